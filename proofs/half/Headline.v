(** From the bound by cells and the ceiling to the headline. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Ceiling.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** The four factors in n lose at most 4(d+1)/n. *)
Lemma finite_factor (R : realFieldType) n d : (0 < d)%N -> (2 * d < n)%N -> let part k : R := (n - k)%:R / (n - 1)%:R in
  1 - (4 * d.+1)%:R / n%:R <= full R n d * part (2 * d)%N * part d.+1 * part 3%N.
Proof.
move=> d0 dn; cbv zeta; have n0 : 0 < n%:R :> R by rewrite ltr0n; arith.
pose part k : R := (n - k)%:R / (n - 1)%:R; pose loses (x : R) k := 0 <= x <= 1 /\ 1 - k%:R / n%:R <= x.
have both x j y k : loses x j -> loses y k -> loses (x * y) (j + k)%N.
  move=> [/andP[x0 x1] xj] [/andP[y0 y1] yk]; rewrite /loses mulr_ge0 ?mulr_ile1 //; split=> //.
  apply: (le_by ((1 - x) * (1 - y) + (x - (1 - j%:R / n%:R)) + (y - (1 - k%:R / n%:R)))); last by do 2 (apply: addr_ge0; last by nonneg); nonneg.
  by move: (n%:R^-1) => ?; ring.
have share a b k : (0 < b <= n)%N -> (a <= b)%N -> (n <= a + k)%N -> loses (a%:R / b%:R) k.
  case/andP => b0 bn ab close; rewrite /loses divr_ge0 // ler_pdivr_mulr ?mul1r ?ltr0n ?ler_nat //; split=> //.
  apply: le_trans (_ : a%:R / n%:R <= _); last by rewrite ler_wpmul2l // lef_pinv ?posrE ?ler_nat // ltr0n.
  by rewrite ler_subl_addr -mulrDl ler_pdivl_mulr // mul1r -natrD ler_nat.
suff [] : loses (full R n d * part (2 * d)%N * part d.+1 * part 3%N) (d + 2 * d + d.+1 + 3)%N.
  by rewrite (_ : (4 * d.+1 = d + 2 * d + d.+1 + 3)%N) //; arith.
do 3 (apply: (both); last by apply: share; arith).
by have := divn_eq n d.+1; have := ltn_pmod n (ltn0Sn d); rewrite [(_ * d.+1)%N]mulnC => *; apply: share; arith.
Qed.

(** The two halves of the headline. *)
Theorem headline : Theorem_B -> Exactly_half.
Proof.
move=> B R n d /[dup] range /andP[d0 dn]; have n0 : 0 < n%:R :> R by rewrite ltr0n; arith.
split=> [w w0|].
  have off0 := OFF_ge0 d w.
  have [long|short] := ltnP (2 * d) n.
    apply: le_trans (B R d d0 n w w0 long); rewrite ler_wpmul2r // -!(mulrA (1 / _)).
    apply: le_trans (ler_wpmul2l _ (finite_factor R d0 long)); last exact: divr_ge0.
    by apply: le_eq; field; rewrite lt0r_neq0.
  apply: le_trans (BAT_ge0 d w).
  rewrite mulr_le0_ge0 // subr_le0 ler_pdivl_mulr // div1r ler_pdivr_mull ?ltr0n // -natrM ler_nat; arith.
pose u := Ordinal (ltn_trans d0 dn); pose v := Ordinal (leq_ltn_trans d0 dn).
have [off _ ratio] := @ceiling R n d u v isT range; exists (fun e => (e == [set u; v])%:R).
have off0 : 0 < mean (OFF d (fun e => (e == [set u; v])%:R : R)) by rewrite off divr_gt0 // ltr0n muln_gt0; arith.
by split; rewrite // -ler_pdivr_mulr.
Qed.
