(** A lottery that meets conditions (1) and (2) bounds batching. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Star Winners.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Lottery.
(** I is the classes, with the one of level 0. T is the tickets: here a round and a tick are one thing. *)
Variables (R : realFieldType) (d : nat) (rho : R) (I T : finType) (no_later : rel T).
Variables (y cap : I -> R) (t high slope : I -> T -> R) (dual : I -> I -> R).
Implicit Types (i j l : I) (k : T).

Let ahead j k := \sum_(k' | no_later k' k) t j k'.

(** The least chance that a ticket wins, if A tickets are expected to be as early. *)
Definition survival (A : R) := pos (1 - A / d%:R) ^+ d.-1.

Hypotheses (d0 : (0 < d)%N) (comparable : total no_later).
Hypotheses (bottom : exists i, y i = 0) (top : exists i, y i = 1).
Hypotheses (t0 : forall i k, 0 <= t i k) (t1 : forall i, \sum_k t i k <= 1) (dual0 : forall i l, 0 <= dual i l).
Hypothesis capped : forall l, caps d (y l) (cap l).
Hypothesis lines : forall i k A, 0 <= A -> high i k - slope i k * A <= survival A.
Hypothesis condition1 : forall i j, \sum_k t i k * slope i k * ahead j k <= \sum_l dual i l * pos (y j - y l).
Hypothesis condition2 : forall i, 2%:R * rho * y i <= \sum_k t i k * high i k - \sum_l dual i l * cap l.

Definition mixes (v : R) (share : I -> R) :=
  [/\ forall j, 0 <= share j, \sum_j share j = 1, \sum_j share j * y j = v
    & forall l, \sum_j share j * pos (y j - y l) = pos (v - y l)].

(** Step 1 of the draw. *)
Lemma draw_class v : 0 <= v <= 1 -> exists share, mixes v share.
Proof.
case: bottom top => i0 y0 [i1 y1] /andP[]; rewrite -[in 0 <= v]y0 -[in v <= 1]y1 => v0 v1.
have [lo lov below] := @arg_maxP _ _ _ i0 (fun j => y j <= v) y v0.
have [hi vhi above] := @arg_minP _ _ _ i1 (fun j => v <= y j) y v1.
have [a /andP[a0 a1] mid] : exists2 a, 0 <= a <= 1 & (1 - a) * y lo + a * y hi = v.
  have [->|lt] := eqVneq v (y lo); first by exists 0; rewrite ?lexx ?ler01 //; ring.
  have gap : 0 < y hi - y lo by rewrite subr_gt0 (lt_le_trans _ vhi) // lt_def lt.
  exists ((v - y lo) / (y hi - y lo)); last by field; rewrite lt0r_neq0.
  by rewrite ler_pdivr_mulr // mul1r ler_sub // andbT; nonneg.
pose share j := (j == lo)%:R * (1 - a) + (j == hi)%:R * a.
have two (f : I -> R) : \sum_j share j * f j = (1 - a) * f lo + a * f hi.
  by under eq_bigr do rewrite mulrDl -!mulrA; rewrite big_split /= !sum_pick.
exists share; split=> [j|||l]; rewrite ?two //; first by rewrite /share; nonneg.
  by rewrite big_split /= !sum_pick subrK.
have [lv|/ltW vl] := lerP (y l) v.
  by rewrite !pos_id ?subr_ge0 ?(le_trans lv vhi) //; [rewrite -mid; ring | apply: below].
by rewrite !pos_eq0 ?subr_le0 ?(le_trans lov vl) ?above //; ring.
Qed.

(** Against any counts nu that obey (P), a class wins often enough. *)
Lemma class_wins (nu : I -> R) i : (forall j, 0 <= nu j) -> (forall l, \sum_j nu j * pos (y j - y l) <= cap l) ->
  2%:R * rho * y i <= \sum_k t i k * survival (\sum_j nu j * ahead j k).
Proof.
move=> nu0 obeys; apply: le_trans (condition2 i) _.
apply: le_trans (_ : \sum_k t i k * (high i k - slope i k * \sum_j nu j * ahead j k) <= _); last first.
  by apply: ler_sum => k _; rewrite ler_wpmul2l // lines //; rewrite /ahead; nonneg.
under [leRHS]eq_bigr do rewrite mulrBr mulrA mulr_sumr; rewrite sumrB ler_sub // exchange_big /=.
apply: le_trans (_ : \sum_j nu j * (\sum_l dual i l * pos (y j - y l)) <= _).
  apply: ler_sum => j _; under eq_bigr do rewrite mulrCA.
  by rewrite -mulr_sumr ler_wpmul2l.
under eq_bigr do rewrite mulr_sumr; rewrite exchange_big /=; apply: ler_sum => l _.
by under eq_bigr do rewrite mulrCA; rewrite -mulr_sumr ler_wpmul2l.
Qed.

Section Graph.
Variables (n : nat) (w : {set 'I_n} -> R) (share : {set 'I_n} -> I -> R).
Hypotheses (dn : (2 * d < n)%N) (mixed : forall e, mixes (level d w e) (share e)).
Implicit Types (e Q : {set 'I_n}).
Notation n' := (n - 2 * d)%:R.

Let share0 e j : 0 <= share e j. Proof. by case: (mixed e). Qed.
Let ticket e k : R := \sum_j share e j * t j k.
Let ticket0 e k : 0 <= ticket e k. Proof. by rewrite /ticket; nonneg. Qed.
Let ticket1 e : \sum_k ticket e k <= 1.
Proof.
have [_ <- _ _] := mixed e; rewrite exchange_big; apply: ler_sum => j _.
by rewrite -mulr_sumr ler_pimulr.
Qed.

(** A *)
Let threat e k : R := d%:R / n' * \sum_(u in e) \sum_z early no_later ticket [set u; z] k.

Lemma edge_wins e : #|e| = 2%N -> 2%:R * rho * level d w e <= \sum_k ticket e k * survival (threat e k).
Proof.
move=> e2; pose nu j : R := d%:R / n' * \sum_(u in e) \sum_z share [set u; z] j.
have weigh (f : I -> R) : \sum_j nu j * f j = d%:R / n' * \sum_(u in e) \sum_z \sum_j share [set u; z] j * f j.
  under eq_bigr do rewrite -mulrA mulr_suml; rewrite -mulr_sumr exchange_big /=; congr (_ * _).
  by apply: eq_bigr => u _; under eq_bigr do rewrite mulr_suml; rewrite exchange_big.
have obeys l : \sum_j nu j * pos (y j - y l) <= cap l.
  rewrite weigh -(ler_pmuln2r (isT : 0 < 2)%N) -[in leRHS]e2 -[leRHS]sumr_const mulr_sumr -sumrMnl; apply: ler_sum => u _.
  apply: le_trans (level_excess w d0 dn u (capped l)); rewrite -[_ *+ 2]mulr_natl !mulrA natrM le_eqVlt; apply/predU1l.
  by congr (_ * _); apply: eq_bigr => z _; case: (mixed [set u; z]).
have threatE k : threat e k = \sum_j nu j * ahead j k.
  rewrite weigh; congr (_ * _); apply: eq_bigr => u _; apply: eq_bigr => z _.
  by rewrite /early exchange_big; apply: eq_bigr => j _; rewrite mulr_sumr.
under [leRHS]eq_bigr do rewrite threatE mulr_suml; have [_ _ <- _] := mixed e.
rewrite exchange_big mulr_sumr; apply: ler_sum => i _; under [leRHS]eq_bigr do rewrite -mulrA.
by rewrite -mulr_sumr mulrCA ler_wpmul2l // class_wins // => j; rewrite /nu; nonneg.
Qed.

(** The chance that an edge is in a given full batch. *)
Let inside : R := (d.+1 * d)%:R / (n * (n - 1))%:R.

(** Section 4: (R) bounds a ticket's chance of winning. *)
Lemma ticket_survives Q e k : #|Q| = d.+1 -> #|e| = 2%N ->
  survival (threat e k) * inside <=
  mean (fun s => (e \subset s @^-1: Q)%:R * \prod_(z in s @^-1: Q :\: e) \prod_(u in e) (1 - early no_later ticket [set u; z] k)).
Proof.
move=> Qd e2; pose risk u z := early no_later ticket [set u; z] k; pose c z := 1 - \prod_(u in e) (1 - risk u z).
have risk01 u z : 0 <= risk u z <= 1 by apply: early01.
have safe01 u z : 0 <= 1 - risk u z <= 1 by rewrite subr_ge0 ger_addl oppr_le0 andbC.
have c01 z : 0 <= c z <= 1.
  by rewrite subr_ge0 prod_le1 //= ger_addl oppr_le0 prodr_ge0 // => u _; case/andP: (safe01 u z).
have cC : \sum_z c z <= \sum_(u in e) \sum_z risk u z.
  rewrite exchange_big; apply: ler_sum => z _; rewrite /c; have /eqP/cards2P[u [v [uv ->]]] := e2.
  rewrite !big_setU1 ?inE //= !big_set1; case/andP: (risk01 u z) => ? _; case/andP: (risk01 v z) => ? _.
  by apply: (le_by (risk u z * risk v z)); [ring | apply: mulr_ge0].
have left0 : (0 < n - 2 * d)%N by rewrite subn_gt0.
have := @reveal R n c _ _ c01 cC left0 e (fun F => F \subset Q) (fun=> Q) d.-1.
rewrite mean_inside // Qd subSS subn0 -/inside => revealed; apply: le_trans (le_trans (revealed _ _) _).
- by rewrite /survival /threat mulrAC [d%:R / _ / _]mulrAC divff ?natr_neq0 // mul1r [_^-1 * _]mulrC.
- by move=> s sub; rewrite cardsD (setIidPr sub) card_imset ?Qd ?e2 ?subn2 //; apply: perm_inj.
- by lia.
apply: mean_le => s; rewrite sub_imset_pre le_eqVlt; apply/predU1l; congr (_ * _).
by apply: eq_bigr => z _; rewrite /c opprB addrC subrK.
Qed.

Lemma batch_worth Q : (forall e, 0 <= w e) -> #|Q| = d.+1 -> rho * n' / d%:R * inside * mean (OFF d w) <= worth w Q.
Proof.
move=> w0 Qd; apply: le_trans (mean_le (fun s => winners_weight (s @^-1: Q) comparable ticket0 ticket1 w0)).
rewrite mean_OFF mean_sum mulr_sumr; apply: ler_sum => e /eqP e2; rewrite meanZ mulrCA ler_wpmul2l // mean_sum.
apply: le_trans (_ : (\sum_k ticket e k * survival (threat e k)) * inside <= _); last first.
  by rewrite mulr_suml; apply: ler_sum => k _; rewrite meanZ -mulrA ler_wpmul2l // ticket_survives.
rewrite mulrAC ler_wpmul2r //; first by rewrite /inside; nonneg.
apply: le_trans (edge_wins e2); rewrite /level le_eqVlt; apply/predU1l; move: (n - 2 * d)%N => k.
by field; rewrite natr_neq0.
Qed.
End Graph.

(** Section 5, for one lottery. *)
Theorem lottery_competitive : competitive rho d.
Proof.
move=> n w w0 dn; have /fin_all_exists[share mixed] e : exists share, mixes (level d w e) share.
  by apply: draw_class; rewrite level_ge0 // level_le1.
apply: le_trans (full_batches (fun Q => batch_worth dn mixed (Q := Q) w0)); rewrite le_eqVlt; apply/predU1l.
have n0 : (0 < n)%N by lia. have : (0 < n - 1)%N by lia.
rewrite /full; move: (n - 1)%N (n - 2 * d)%N (n %/ _)%N (mean _) => a b c m a0.
by field; rewrite !natr_neq0.
Qed.
End Lottery.
