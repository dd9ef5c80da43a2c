(** The checker accepts the shipped covers. Shipped.v is written from their JSON at build time. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From Batching Require Import Statement cover.Checker cover.Shipped.

(** The paper's route takes only contraction and rounding. *)
Lemma papers_rules : allowed paper = {| may_contract := true; may_round := true; may_shrink := false |}.
Proof. by []. Qed.

(** The paper's 0.279. *)
Theorem papers_theorem : Papers_theorem.
Proof. by apply: (@check_theorem_sound 279 1000 paper); vm_cast_no_check (erefl true). Qed.

(** The theorem of docs/covers.md. *)
Theorem theorem_of_covers : Theorem_of_covers.
Proof. by apply: (@check_theorem_sound 373 1000 wider); vm_cast_no_check (erefl true). Qed.
