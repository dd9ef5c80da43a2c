(** The guard of AnyOrder.v, run on given coins. Weights are counted in units of the ladder, so that prices are whole. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ.
From Batching Require Import AnyOrder Ladder.

Definition replay (lasts : seq nat) (w : nat -> nat -> nat) (caps : seq (option nat)) (advice : seq (option nat * option nat))
    (offset : nat) (rungs : seq nat) :=
  let n := size lasts in let last := nth 0 lasts in
  let worths := mkseq (worth (fun u v => Z.of_nat (seen last w offset u v))) n in
  let prices := mkseq (fun j => Z.mul (nth Z0 worths j) (Z.of_N (binary_rung (nth 0 rungs j).+1))) n in
  let scaled x := Z.mul (Z.of_nat x) (Z.of_N (binary_rung 0)) in
  let told i (x : bool) := let both := nth (None, None) advice i in if x then both.2 else both.1 in
  let W := worlds last (fun i j => scaled (w i j)) (nth Z0 prices) (fun v => omap scaled (nth None caps v)) told n in
  (worths, [:: rev (W false); rev (W true)]).

(** MathComp keeps its sums and maxima from computing until they are unlocked. *)
Lemma unlocked : {open | @move = open}.
Proof. by eexists; cbv delta [move accepts fallback balance reserve threat weight]; rewrite BigOp.bigopE. Defined.

Ltac run_the_guard := cbv delta [replay worth nu worlds]; rewrite (svalP unlocked) BigOp.bigopE; vm_compute; reflexivity.
