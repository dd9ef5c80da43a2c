(** A theorem from cells: they serve each deadline from 2 on, or else a lottery does. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Batching Require Import Statement Tools Matchings Orders Ranges Cells Hardest.
From Batching Require lottery.Checker.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition check_theorem (p q : N) (cited : seq (range * seq cell) * seq lottery.Checker.lottery) :=
  let (cells, lotteries) := cited in
  if [&& N.ltb 0 q && N.leb (N.double p) q, hold_all (map fst cells ++ map lottery.Checker.deadlines lotteries)
       & all (fun L => lottery.Checker.check p q L 512) lotteries]
  then every (fun r => check_range (N.to_nat 65536) r.1.1 r.1.2 r.2) cells else false.

(** Section 5, from a theorem's cells and lotteries. *)
Theorem check_theorem_sound (p q : N) cited : check_theorem p q cited -> Theorem_from_cells p q.
Proof.
case: cited => cells lotteries; rewrite /check_theorem everyE; move: (N.to_nat _) 512%N => large ticks.
case: and3P => // -[small /hold_allP held lotteries_ok] cells_ok R d d0.
have [q0 half] : (0 < q)%N /\ (2 * p <= q)%N by clear -small; lia.
have := held d d0; rewrite has_cat !has_map => /orP[/(all_has cells_ok)[[[from to] own] [ok inside]]|].
  have d2 : (2 <= d)%N by case/and4P: ok => _ two _ _; case/andP: inside => /(leq_trans two).
  move=> n w w0 dn; apply: le_trans (half_bound d2 (fun x t kappa => range_sound ok inside) w0 dn).
  rewrite ler_wpmul2r ?OFF_ge0 //; do 4 (apply: ler_wpmul2r; first exact: divr_ge0).
  by rewrite ler_pdivr_mulr ?ltr0n // div1r ler_pdivl_mull ?ltr0n // -natrM ler_nat.
move=> /(all_has lotteries_ok)[L [ok inside]] n w w0 dn; apply: le_trans (lottery.Checker.check_sound ok inside w0 dn).
have part k : (0 < k)%N -> 0 <= ((n - k)%:R / (n - 1)%:R : R) <= 1.
  by move=> k0; rewrite divr_ge0 // ler_pdivr_mulr ?mul1r ?ltr0n ?ler_nat; arith.
have [/andP[a0 a1] /andP[b0 b1]] := (part d.+1 isT, part 3%N isT).
by rewrite ler_wpmul2r ?OFF_ge0 // -mulrA ler_pimulr ?(mulr_ile1 a0 b0) // /full; nonneg.
Qed.
