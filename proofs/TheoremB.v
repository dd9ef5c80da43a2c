(** Theorem B: the explicit bound, and from it the simple form. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement StatementB Tools Matchings Orders Sample Affordable Resize.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Theorem theorem_B : Theorem_B.
Proof.
move=> R n d w _ d0 dn; rewrite /beta; set root := Num.sqrt _.
have root0 : 0 < root by rewrite sqrtr_gt0 ltr0n addn3.
have rootE : root ^+ 2 = (4 * d + 3)%:R by rewrite sqr_sqrtr.
have spread0 : 0 < (2 * d + 1)%:R + root by rewrite ltr_paddl.
have [p0 p1] := (ltW (chance_gt0 R d0 dn), ltW (chance_lt1 R d0 dn)).
pose least := (d.+1 ^_ 2)%:R * (scale R n d * (chance R n d * (1 - chance R n d) / 2%:R) * mean (OFF d w))
  / (d%:R * ((2 * d + 1)%:R + root) / 2%:R).
apply: le_trans (@full_batches R n d w least _) => [|Q Qd].
  rewrite /least /scale /chance /full (@natrB _ n d) ?ffactnS ?ffactn0 ?le_eqVlt /=; last by lia.
  apply/predU1l; move: (n - 2 * d)%N (n %/ _)%N (mean _) => a b off.
  by field; rewrite -!natrM ![1 + _]addrC -!(natrD _ _ 1) -natrD (lt0r_neq0 spread0) !natr_neq0 //; lia.
rewrite ler_pdivr_mulr ?mulr_gt0 ?invr_gt0 ?ltr0n //.
apply: le_trans (ler_wpmul2l _ (sample_worth w d0 dn)) _ => //.
apply: le_trans (ler_wpmul2l (worth_ge0 w Q) (mean_of_max d0 dn root0 rootE)).
rewrite sample_within -!sampleZ; apply: sample_le => // P.
by rewrite [leRHS]mulrC -Qd worth_by_size // Qd.
Qed.

Section Simple.
Variables (R : rcfType) (d : nat).
Hypothesis d0 : (0 < d)%N.

Lemma beta_ge0 : 0 <= beta R d.
Proof. by have := @sqrtr_ge0 R (4 * d + 3)%:R; rewrite /beta => ?; nonneg. Qed.

(** beta exceeds the simple form by a fixed part, which absorbs the O(1/n) even if epsilon is infinitesimal. *)
Lemma beta_above : (1 - 1 / Num.sqrt d%:R) / 2%:R <= beta R d * (1 - 1 / (4 * d * d)%:R).
Proof.
have s1 : 1 <= Num.sqrt d%:R :> R by rewrite -[leLHS]sqrtr1 ler_wsqrtr // ler1n.
have dE : d%:R = Num.sqrt d%:R ^+ 2 :> R by rewrite sqr_sqrtr.
rewrite /beta; move: (Num.sqrt d%:R) s1 dE => s s1 dE; have s0 : 0 < s by apply: lt_le_trans ltr01 s1.
have close : Num.sqrt (4 * d + 3)%:R <= 2%:R * s + 3%:R / (4%:R * s).
  rewrite -[leRHS]ger0_norm -?sqrtr_sqr ?ler_wsqrtr //; last by nonneg.
  by rewrite natrD natrM dE; apply: (le_by ((3%:R / (4%:R * s)) ^+ 2)); [field; rewrite lt0r_neq0 | nonneg].
move: (Num.sqrt _) (@sqrtr_ge0 R (4 * d + 3)%:R) close => r r0 close; rewrite !natrM natrD natrM dE.
have odd0 : 0 < 2%:R * s ^+ 2 + 1 by rewrite ltr_paddl //; nonneg.
have wide0 : 0 < 2%:R * s ^+ 2 + 1 + r by rewrite ltr_paddr.
apply: (le_by (((s - 1) * (2%:R * s + 3%:R / (4%:R * s) - r) + 1 / 4%:R + 3%:R / (4%:R * s)) / (2%:R * s * (2%:R * s ^+ 2 + 1 + r)))).
  by field; rewrite !lt0r_neq0.
by nonneg.
Qed.

Lemma finite_factor n : (28 * d * d * d <= n)%N ->
  1 - 1 / (4 * d * d)%:R <= full R n d * ((n - d)%:R / n%:R) * ((n - 2 * d)%:R / (n + 3 * d)%:R).
Proof.
move=> large; have dn : (28 * d <= n)%N by apply: leq_trans large; rewrite -mulnA leq_pmulr ?muln_gt0 ?d0.
have n0 : 0 < n%:R :> R by rewrite ltr0n; lia. have n3 : 0 < n%:R + 3%:R * d%:R :> R by rewrite ltr_paddr //; nonneg.
apply: le_trans (_ : 1 - (7 * d)%:R / n%:R <= _).
  by rewrite ler_sub // ler_pdivr_mulr // mul1r ler_pdivl_mull ?ltr0n ?muln_gt0 ?d0 // -natrM ler_nat; lia.
apply: le_trans (_ : (n - d)%:R / n%:R * ((n - d)%:R / n%:R) * ((n - 2 * d)%:R / (n + 3 * d)%:R) <= _); last first.
  rewrite /full; do 3 (apply: ler_wpmul2r; first by nonneg).
  by rewrite ler_nat; have := divn_eq n d.+1; have := ltn_pmod n (ltn0Sn d); rewrite mulnC; lia.
apply: (le_by (d%:R ^+ 2 * (24%:R * n%:R + 2%:R * (n - d)%:R) / (n%:R ^+ 2 * (n%:R + 3%:R * d%:R)))); last by nonneg.
by rewrite !natrB; [field; rewrite !lt0r_neq0 | lia..].
Qed.
End Simple.

Theorem theorem_B_simple : Theorem_B_simple.
Proof.
move=> R d epsilon d0 epsilon0; exists (28 * d * d * d)%N => n w w0 large.
have dn : (2 * d < n)%N by apply: leq_trans large; clear -d0; nia.
apply: le_trans (theorem_B w0 d0 dn); rewrite ler_wpmul2r //; first by apply: mean_ge0 => s; apply: best_ge0.
rewrite ler_subl_addr ler_paddr ?(ltW epsilon0) //; apply: le_trans (beta_above R d0) _.
by apply: le_trans (ler_wpmul2l (beta_ge0 R d) (finite_factor R d0 large)) _; rewrite !mulrA.
Qed.
