(** The first term: the counts of a set of vertices are worth at least as much as independent ones. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Subsets.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Counts.
(** One count is 1 with chance p1, and 1/2 with chance p2. *)
Variables (R : realFieldType) (p1 p2 : R).
Implicit Types (phi : R -> R) (s : R).

Definition concave phi := forall s, exists slope, forall s', phi s' <= phi s + slope * (s' - s).
Definition add_count phi s := (1 - (p1 + p2)) * phi s + p2 * phi (s + 1 / 2%:R) + p1 * phi (s + 1).

Lemma min_concave c : concave (Num.min c).
Proof.
move=> s; case: (lerP c s) => _; [exists 0 | exists 1] => s'.
  by rewrite mul0r addr0 le_minl lexx.
by rewrite mul1r addrC subrK le_minl lexx orbT.
Qed.

Hypotheses (p1_0 : 0 <= p1) (p2_0 : 0 <= p2) (p_1 : p1 + p2 <= 1).

Lemma add_concave phi : concave phi -> concave (add_count phi).
Proof.
move=> cave s; have [[a above_a] [b above_b]] := (cave s, cave (s + 1 / 2%:R)); have [c above_c] := cave (s + 1).
exists ((1 - (p1 + p2)) * a + p2 * b + p1 * c) => s'; have q0 : 0 <= 1 - (p1 + p2) by rewrite subr_ge0.
apply: le_trans (ler_add (ler_add (ler_wpmul2l q0 (above_a _)) (ler_wpmul2l p2_0 (above_b _))) (ler_wpmul2l p1_0 (above_c _))) _.
by apply: le_eq; rewrite /add_count; move: (1 / 2%:R) => half; ring.
Qed.

Variables (T : finType) (V : {set T}).
Local Notation N := #|V|.

Definition spreads (theta : T -> R) := forall phi s, concave phi -> N%:R * add_count phi s <= \sum_(u in V) phi (s + theta u).

(** Counts between psi and chi exist for every plan. *)
Lemma counts_exist (psi chi : T -> R) : (forall u, 0 <= psi u <= chi u) -> (forall u, chi u <= 1) ->
  \sum_(u in V) psi u <= N%:R * p1 -> N%:R * (p1 + p2) <= \sum_(u in V) chi u ->
  exists theta, [/\ forall u, psi u <= theta u <= chi u, \sum_(u in V) theta u = N%:R * (p1 + p2 / 2%:R) & spreads theta].
Proof.
move=> between chi1; set least := \sum_(u in V) psi u => low high; pose room := \sum_(u in V) chi u - least.
have [a [b [a0 b0 ab1 aE bE]]] : exists a b : R, [/\ 0 <= a, 0 <= b, a + b <= 1, room * a = N%:R * p1 - least & room * b = N%:R * p2].
  have first0 : 0 <= N%:R * p1 - least by rewrite subr_ge0. have second0 : 0 <= N%:R * p2 by nonneg.
  have fits : N%:R * p1 - least + N%:R * p2 <= room by rewrite addrAC -mulrDr ler_sub.
  have [some|none] := ltrP 0 room.
    exists ((N%:R * p1 - least) / room), (N%:R * p2 / room).
    by split; rewrite ?(mulrC room) ?divfK ?lt0r_neq0 -?mulrDl ?ler_pdivr_mulr ?mul1r // divr_ge0 // ltW.
  have /eqP : N%:R * p1 - least + N%:R * p2 = 0 by apply/le_anti; rewrite (le_trans fits) // addr_ge0.
  by rewrite paddr_eq0 // => /andP[/eqP-> /eqP->]; exists 0, 0; rewrite mulr0 addr0.
pose one u := psi u + (chi u - psi u) * a; pose half u := (chi u - psi u) * b.
have ones : \sum_(u in V) one u = N%:R * p1 by rewrite big_split /= -mulr_suml sumrB aE addrC subrK.
have halves : \sum_(u in V) half u = N%:R * p2 by rewrite -mulr_suml sumrB.
exists (fun u => one u + half u / 2%:R); split=> [u||phi s cave].
- have /andP[psi0 below] := between u; rewrite /one /half -addrA ler_addl; apply/andP; split; first by nonneg.
  by apply: (le_by ((chi u - psi u) * (1 - (a + b) + b / 2%:R))); [field | nonneg].
- by rewrite big_split /= -[X in _ + X]mulr_suml ones halves; ring.
apply: le_trans (_ : \sum_(u in V) ((1 - (one u + half u)) * phi s + half u * phi (s + 1 / 2%:R) + one u * phi (s + 1)) <= _).
  rewrite 2!big_split /= -!(mulr_suml _ _ _ (phi _)) sumrB big_split /= ones halves sumr_const.
  by apply: le_eq; rewrite /add_count; ring.
apply: ler_sum => u _; have /andP[psi0 below] := between u; have [slope above] := cave (s + (one u + half u / 2%:R)).
have [one0 half0] : 0 <= one u /\ 0 <= half u by rewrite /one /half; split; nonneg.
have rest0 : 0 <= 1 - (one u + half u).
  by have := chi1 u; rewrite /one /half => ?; apply: (le_by (1 - chi u + (chi u - psi u) * (1 - (a + b)))); [ring | nonneg].
apply: le_trans (ler_add (ler_add (ler_wpmul2l rest0 (above _)) (ler_wpmul2l half0 (above _))) (ler_wpmul2l one0 (above _))) _.
by apply: le_eq; move: (phi _) => at_mean; field.
Qed.

Section Drawing.
Variable theta : T -> R.
Hypothesis spread : spreads theta.
Let total (H : {set T}) := \sum_(u in H) theta u.
Let S j phi := \sum_(H | drawn V j H) phi (total H).

Let totalD1 (H : {set T}) u : u \in H -> total (H :\ u) + theta u = total H.
Proof. by move=> uH; rewrite [RHS](big_setD1 u) // addrC. Qed.

Let card_rest j (C : {set T}) : drawn V j C -> #|V :\: C| = (N - j)%N.
Proof. by case/andP => /setIidPr sub /eqP<-; rewrite cardsD sub. Qed.

(** Drawing a vertex twice is worse than drawing two. *)
Let repeats j phi : concave phi ->
  (N - j)%:R * (\sum_(H | drawn V j H) \sum_(u in H) phi (total H + theta u)) <= j%:R * (j.+1%:R * S j.+1 phi).
Proof.
case: j => [|j] cave; first by rewrite big1 ?mulr0 ?mul0r // => H /andP[_ /eqP/cards0_eq->]; rewrite big_set0.
have -> : j.+1%:R * (j.+2%:R * S j.+2 phi) =
    \sum_(H | drawn V j.+2 H) \sum_(u in H) \sum_(v in H :\ u) phi (total (H :\ u :\ v) + theta v + theta u).
  rewrite mulrCA !mulr_sumr; apply: eq_bigr => H /andP[_ /eqP size]; rewrite -size mulr_natl -sumr_const.
  apply: eq_bigr => u uH; rewrite (eq_bigr (fun=> phi (total H))) => [|v vH]; last by rewrite !totalD1.
  by move: size; rewrite (cardsD1 u) uH sumr_const mulr_natl => -[->].
under eq_bigr => H _ do under eq_bigr => u uH do rewrite -(totalD1 uH).
rewrite (drawn_step V j (fun C u => phi (total C + theta u + theta u))).
rewrite (drawn_step2 V j (fun C u v => phi (total C + theta v + theta u))) mulr_sumr; apply: ler_sum => C /card_rest.
move: (V :\: C) (total C) => U s size; pose twice u := phi (s + theta u + theta u).
have -> : (N - j.+1)%:R * (\sum_(u in U) twice u) = \sum_(v in U) \sum_(u in U :\ v) twice v.
  by rewrite mulr_sumr; apply: eq_bigr => v vU; rewrite sumr_const mulr_natl subnS -size (cardsD1 v U) vU.
have swap : \sum_(v in U) \sum_(u in U :\ v) twice v = \sum_(v in U) \sum_(u in U :\ v) twice u.
  rewrite (exchange_big_dep (mem U)) /= => [|v u _ /setD1P[] //]; apply: eq_bigr => u uU.
  by apply: eq_bigl => v; rewrite !inE uU andbT andbC eq_sym.
rewrite -(ler_pmuln2r (isT : 0 < 2)%N) !mulr2n {2}swap -!big_split; apply: ler_sum => v _.
rewrite -!big_split; apply: ler_sum => u _ /=; have [slope above] := cave (s + theta v + theta u).
by apply: le_trans (ler_add (above _) (above _)) _; apply: le_eq; ring.
Qed.

(** The first term, for sets of any size. *)
Lemma first_term j phi : concave phi -> 'C(N, j)%:R * iter j add_count phi 0 <= \sum_(H | drawn V j H) phi (\sum_(u in H) theta u).
Proof.
elim: j phi => [|j IH] phi cave.
  by rewrite -drawn_const; apply: ler_sum => H /andP[_ /eqP/cards0_eq->]; rewrite big_set0.
have [jN|Nj] := ltnP j N; last first.
  by rewrite bin_small // mul0r big_pred0 // => H; apply/negP => /andP[/subset_leq_card]; arith.
rewrite -(@ler_pmul2l _ j.+1%:R) ?ltr0n // iterSr mulrA -natrM mul_bin_left natrM -mulrA -/(S j.+1 phi).
apply: le_trans (ler_wpmul2l _ (IH _ (add_concave cave))) _ => //.
rewrite -(@ler_pmul2l _ N%:R) ?ltr0n ?(leq_ltn_trans _ jN) // mulrCA -[in leRHS](subnKC (ltnW jN)) natrD mulrDl.
apply: le_trans (ler_add (repeats j cave) (lexx _)); rewrite -mulrDr ler_wpmul2l //.
have -> : j.+1%:R * S j.+1 phi = \sum_(C | drawn V j C) \sum_(u in V :\: C) phi (total C + theta u).
  rewrite -drawn_step mulr_sumr; apply: eq_bigr => H /andP[_ /eqP<-]; rewrite mulr_natl -sumr_const.
  by apply: eq_bigr => u /totalD1->.
rewrite mulr_sumr -big_split; apply: ler_sum => H /andP[/setIidPr sub _] /=.
by apply: le_trans (spread _ cave) _; rewrite (big_setID H) sub.
Qed.
End Drawing.
End Counts.
