(** The demands that the star inequality makes affordable, and what the sample is then worth. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Star Sample Loads Plans Demands.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Decay.
Variables (R : realFieldType) (j : nat) (left lambda : R).
Hypotheses (left0 : 0 < left) (lambda0 : 0 <= lambda) (lambda1 : lambda <= 1).
Let sigma : R := j.+1%:R / j.+2%:R.
Let epsilon := lambda * j.+1%:R / left.

(** f(k), with j + 1 = 2d. *)
Lemma star_decay k : epsilon <= 1 -> (1 - epsilon) ^+ k <= 1 - lambda * sigma * (1 - pos (1 - k%:R / left) ^+ j.+1).
Proof.
move=> small; elim: k => [|k IH]; first by rewrite mul0r subr0 pos_id // expr1n subrr mulr0 subr0.
rewrite exprS; apply: le_trans (ler_wpmul2l _ IH) _; first by rewrite subr_ge0.
have close : pos (1 - k%:R / left) <= pos (1 - k.+1%:R / left) + left^-1.
  apply: pos_le; last by nonneg.
  by rewrite -ler_subl_addr (le_trans _ (pos_ge _)) // natrS mulrDl mul1r opprD addrA.
have r1 : pos (1 - k%:R / left) <= 1 by rewrite pos_le // ger_addl oppr_le0; nonneg.
move: (pos (1 - k%:R / left)) (pos (1 - k.+1%:R / left)) (pos_ge0 (1 - k%:R / left)) (pos_ge0 (1 - k.+1%:R / left)) close r1.
move=> r r' r0 r'0 close r1; have := tangent_below j r0 r'0; have := tangent_below j r0 ler01.
rewrite expr1n [r ^+ j.+1]exprSr; move: (r ^+ j) (r' ^+ j.+1) (exprn_ge0 j r0) (exprn_ile1 j r0 r1) => x x' x0 x1 means tangent.
have xr1 : x * r <= 1 by rewrite mulr_ile1.
have sigma0 : 0 <= sigma by rewrite /sigma; nonneg. have epsilon0 : 0 <= epsilon by rewrite /epsilon; nonneg.
apply: (le_by (lambda * sigma * (x' - x * (r + j.+1%:R * (r' - r)) + x * j.+1%:R * (r' + left^-1 - r))
  + epsilon * ((1 - x * (r + j.+1%:R * (1 - r)) + x * r) / j.+2%:R + (1 - lambda) * sigma * (1 - x * r)))).
  by rewrite /epsilon /sigma; field; rewrite -natrD !lt0r_neq0 ?ltr0n.
by rewrite addr_ge0 // mulr_ge0 //; nonneg.
Qed.
End Decay.

Section Affordable.
Variables (R : rcfType) (n d : nat) (w : {set 'I_n} -> R).
Hypotheses (d0 : (0 < d)%N) (dn : (2 * d < n)%N).
Implicit Types (T : {set {set 'I_n}}) (e : {set 'I_n}).

Definition chance : R := d%:R / n%:R.
Definition scale : R := (n - 2 * d)%:R / (n + 3 * d)%:R * ((2 * d)%:R / (2 * d).+1%:R).
Let epsilon : R := (2 * d)%:R / (n + 3 * d)%:R.
Let pairs := [set e : {set 'I_n} | #|e| == 2%N].
Let g := [ffun e => scale * usage d w e].

Lemma chance_gt0 : 0 < chance. Proof. by rewrite divr_gt0 ?ltr0n //; lia. Qed.
Lemma chance_lt1 : chance < 1. Proof. by rewrite ltr_pdivr_mulr ?mul1r ?ltr_nat ?ltr0n; lia. Qed.
Let epsilon1 : epsilon < 1. Proof. by rewrite ltr_pdivr_mulr ?mul1r ?ltr_nat ?ltr0n; lia. Qed.
Let scale0 : 0 <= scale. Proof. by rewrite /scale; nonneg. Qed.

Lemma room_left T u : T \subset pairs -> (1 - epsilon) ^+ #|[set e in T | u \in e]| <= room (served g T [ffun=> 0]) u.
Proof.
move=> /subsetP two; pose Z := [set z | [set u; z] \in T].
have at_u : [set e in T | u \in e] = [set [set u; z] | z in Z].
  apply/setP => e; apply/setIdP/imsetP => [[eT ue]|[z]]; last by rewrite inE => zT ->; rewrite set21.
  by have := two e eT; rewrite inE => /eqP/pair_at/(_ ue)[z _ ez]; exists z; rewrite // inE -ez.
have -> : room (served g T [ffun=> 0]) u = 1 - scale * (\sum_(z in Z) usage d w [set u; z]).
  rewrite -(big_imset _ (in2W (@pair_inj _ u))) -at_u mulr_sumr; congr (_ - _).
  by rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => e _; rewrite !ffunE inE; case: (e \in T); case: (u \in e).
apply: le_trans (ler_sub (lexx 1) (ler_wpmul2l scale0 (star w d0 dn u Z))).
rewrite at_u card_imset; last exact: pair_inj.
have left0 : 0 < (n - 2 * d)%:R :> R by rewrite ltr0n; lia.
have := @star_decay R (2 * d).-1 _ ((n - 2 * d)%:R / (n + 3 * d)%:R) left0 _ _ #|Z|.
rewrite prednK ?muln_gt0 // (_ : _ / _ * _ / _ = epsilon); last by rewrite mulrAC [_ / _ / _]mulrAC divff ?lt0r_neq0 // mul1r mulrC.
by apply; [nonneg | rewrite ler_pdivr_mulr ?mul1r ?ler_nat ?ltr0n; lia | apply: ltW].
Qed.

Lemma all_affordable T : T \subset pairs -> affordable g [ffun=> 0] (fun=> 1 + 2%:R * kappa chance) T.
Proof.
move=> two; have k0 := kappa_gt0 chance_gt0 chance_lt1; rewrite /affordable prodr_const [leLHS]big1 => [|u _]; last first.
  by rewrite /room big1 ?subr0 // => e _; rewrite ffunE.
have ends : (\sum_u #|[set e in T | u \in e]| = 2 * #|T|)%N.
  under eq_bigr do rewrite -sum1dep_card big_mkcondr /=; rewrite exchange_big mulnC -sum_nat_const.
  by apply: eq_bigr => e /(subsetP two); rewrite inE -big_mkcond sum1_card => /eqP.
have low : ((1 - epsilon) ^+ 2) ^+ #|T| <= Pi (served g T [ffun=> 0]).
  by rewrite -exprM -ends expr_sum; apply: ler_prod => u _; rewrite room_left // andbT; nonneg.
apply: le_trans (ler_wpmul2r _ low); last by nonneg.
rewrite -exprMn exprn_ege1 //; apply: (le_by (epsilon ^+ 2 * (1 + 2%:R * kappa chance))); last by nonneg.
rewrite /epsilon /kappa /chance; field; rewrite -natrM -natrD -natrB ?natr_neq0 //; lia.
Qed.

Theorem sample_worth : scale * (chance * (1 - chance) / 2%:R) * mean (OFF d w) <= sample chance (within w).
Proof.
have [p0 p1] := (chance_gt0, chance_lt1); have all : served g pairs [ffun=> 0] = g.
  by apply/ffunP => e; rewrite !ffunE inE; case: eqP => // /eqP/usage_pair->; rewrite mulr0.
have spare u : 0 < room g u by rewrite -all (lt_le_trans _ (room_left u (subxx _))) // exprn_gt0 // subr_gt0.
have [||budget + _] := meet_demands spare (reached_step p0 p1) (S := pairs) _ (reached0 n chance) _ all_affordable.
- by move=> e; rewrite inE => /eqP.
- by move=> e; rewrite !ffunE mulr_ge0 ?usage_ge0.
rewrite all => /(reached_worth p0 p1 w); apply: le_trans; rewrite le_eqVlt; apply/predU1l.
have -> : \sum_e w e * g e = scale * mean (OFF d w).
  rewrite mean_OFF mulr_sumr [RHS]big_mkcond; apply: eq_bigr => e _; rewrite ffunE mulrCA.
  by case: eqP => // /eqP/usage_pair->; rewrite !mulr0.
by rewrite /kappa; move: (mean _) => off; field; rewrite !lt0r_neq0 ?subr_gt0.
Qed.
End Affordable.
