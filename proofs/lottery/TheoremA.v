(** The checker accepts the shipped lotteries. Shipped.v is written from their JSON at build time.
    [vm_cast_no_check] leaves the computation to the kernel, at [Qed], so that it runs only once. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Batching Require Import Statement lottery.Checker lottery.Shipped.

(** Section 5, on the shipped lotteries. *)
Theorem theorem_A : Theorem_A.
Proof. by apply: (@check_theorem_sound 45 100 usual); vm_cast_no_check (erefl true). Qed.

Theorem theorem_A_sharper : Theorem_A_sharper.
Proof. by apply: (@check_theorem_sound 456 1000 sharper); vm_cast_no_check (erefl true). Qed.
