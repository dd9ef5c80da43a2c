(** The checker accepts the shipped cells. Shipped.v is written from their JSON at build time. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Batching Require Import Statement Headline half.Checker half.Shipped.

(** The theorem, on the shipped cells. *)
Theorem theorem_B : Theorem_B.
Proof. by apply: (@check_theorem_sound 1 2 half); vm_cast_no_check (erefl true). Qed.

(** The headline. *)
Theorem exactly_half : Exactly_half.
Proof. exact: headline theorem_B. Qed.
