(** Theorem B, on the definitions of Statement.v. A real closed field is an ordered field such as the reals. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Batching Require Import Statement.
Local Open Scope ring_scope.

Definition beta (R : rcfType) (d : nat) : R :=
  (2 * d * d)%:R / ((2 * d + 1)%:R * ((2 * d + 1)%:R + Num.sqrt (4 * d + 3)%:R)).

(** The explicit bound, which [coverprove bound] prints. *)
Definition Theorem_B : Prop :=
  forall (R : rcfType) (n d : nat) (w : {set 'I_n} -> R), (forall e, 0 <= w e) -> (1 <= d)%N -> (2 * d < n)%N ->
  beta R d * full R n d * ((n - d)%:R / n%:R) * ((n - 2 * d)%:R / (n + 3 * d)%:R) * mean (OFF d w) <= mean (BAT d w).

(** The simple form, which tends to 1/2. *)
Definition Theorem_B_simple : Prop :=
  forall (R : rcfType) (d : nat) (epsilon : R), (1 <= d)%N -> 0 < epsilon ->
  exists n0 : nat, forall (n : nat) (w : {set 'I_n} -> R), (forall e, 0 <= w e) -> (n0 <= n)%N ->
  ((1 - 1 / Num.sqrt d%:R) / 2%:R - epsilon) * mean (OFF d w) <= mean (BAT d w).
