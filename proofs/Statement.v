(** Random order: the model, and the theorems. A referee needs to read nothing else to know what is proved of it. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Model.
(** The vertices are ['I_n], which is 0..n-1. The edge {u, v} has the weight [w [set u; v]].
    [k%:R] is the natural number k in the ordered field R, and [%/] divides and rounds down. *)
Variables (R : realFieldType) (n d : nat) (w : {set 'I_n} -> R).

(** A matching is a set of disjoint pairs of vertices. *)
Definition matching (M : {set {set 'I_n}}) : bool :=
  [forall e in M, #|e| == 2%N] && trivIset M.

(** The greatest weight of a matching that uses only allowed edges. *)
Definition best (allowed : pred {set 'I_n}) : R :=
  \big[Num.max/0]_(M | matching M && [forall e in M, allowed e]) \sum_(e in M) w e.

(** An order gives each vertex u its period of arrival, [s u].
    The offline optimum may match vertices that arrive at most d periods apart. *)
Definition OFF (s : {perm 'I_n}) : R :=
  best (fun e => [forall u in e, forall v in e, (s u <= s v + d)%N]).

(** Batching cuts the arrivals into batches of d + 1, and matches each one optimally. *)
Definition batch (s : {perm 'I_n}) (b : nat) : {set 'I_n} := [set u | (s u %/ d.+1 == b)%N].
Definition BAT (s : {perm 'I_n}) : R := \sum_(b < n) best (fun e => e \subset batch s b).

(** The mean over all n! orders. *)
Definition mean (f : {perm 'I_n} -> R) : R := (\sum_s f s) / n`!%:R.

(** The share of the arrivals that are in full batches. *)
Definition full : R := (d.+1 * (n %/ d.+1))%:R / n%:R.
End Model.

(** The bound by cells at the deadline d, which [coverprove bound --n] prints. *)
Definition bound_B (R : realFieldType) (ratio : R) (d : nat) : Prop :=
  forall (n : nat) (w : {set 'I_n} -> R), (forall e, 0 <= w e) -> (2 * d < n)%N ->
  let part k : R := (n - k)%:R / (n - 1)%:R in
  ratio * full R n d * part (2 * d)%N * part d.+1 * part 3%N * mean (OFF d w) <= mean (BAT d w).

Definition Theorem_from_cells (p q : nat) : Prop :=
  forall (R : realFieldType) (d : nat), (1 <= d)%N -> bound_B (p%:R / q%:R : R) d.

Definition Theorem_B : Prop := Theorem_from_cells 1 2.

(** The headline. At every deadline the ratio is at least 1/2 - 2(d+1)/n on any weights,
    and one edge holds it to 1/2 + (d+1)/n. *)
Definition Exactly_half : Prop :=
  forall (R : realFieldType) (n d : nat), (1 <= d < n)%N ->
  (forall w : {set 'I_n} -> R, (forall e, 0 <= w e) ->
     (1 / 2%:R - (2 * d.+1)%:R / n%:R) * mean (OFF d w) <= mean (BAT d w)) /\
  (exists w : {set 'I_n} -> R, [/\ forall e, 0 <= w e, 0 < mean (OFF d w)
     & mean (BAT d w) <= (1 / 2%:R + d.+1%:R / n%:R) * mean (OFF d w)]).

(** At the deadline d, batching earns this ratio of the offline optimum, less O(1/n). *)
Definition competitive (R : realFieldType) (ratio : R) (d : nat) : Prop :=
  forall (n : nat) (w : {set 'I_n} -> R), (forall e, 0 <= w e) -> (2 * d < n)%N ->
  ratio * full R n d * ((n - 2 * d)%:R / (n - 1)%:R) * mean (OFF d w) <= mean (BAT d w).

Definition Theorem_from_lotteries (p q : nat) : Prop :=
  forall (R : realFieldType) (d : nat), (1 <= d)%N -> competitive (p%:R / q%:R : R) d.

Definition Theorem_A : Prop := Theorem_from_lotteries 45 100.
Definition Theorem_A_sharper : Prop := Theorem_from_lotteries 456 1000.

(** What covers give at the deadline d: the ratio, less O(1/n). *)
Definition bound_of_covers (R : realFieldType) (ratio : R) (d : nat) : Prop :=
  forall (n : nat) (w : {set 'I_n} -> R), (forall e, 0 <= w e) ->
  ratio * ((d.+1 * (n %/ d.+1))%:R / (n + d * d)%:R) * mean (OFF d w) <= mean (BAT d w).

Definition Theorem_from_covers (p q : nat) : Prop :=
  forall (R : realFieldType) (d : nat), (1 <= d)%N -> bound_of_covers (p%:R / q%:R : R) d.

Definition Papers_theorem : Prop := Theorem_from_covers 279 1000.
Definition Theorem_of_covers : Prop := Theorem_from_covers 373 1000.

(** The ceiling: on a graph with one edge, both means exactly, and a ratio of 1/2 + O(1/n). *)
Definition Ceiling : Prop :=
  forall (R : realFieldType) (n d : nat) (u v : 'I_n), u != v -> (1 <= d < n)%N ->
  let w e : R := (e == [set u; v])%:R in let r := (n %% d.+1)%N in
  [/\ mean (OFF d w) = (d * (2 * n - d.+1))%:R / (n * (n - 1))%:R,
      mean (BAT d w) = ((n - r) * d + r * (r - 1))%:R / (n * (n - 1))%:R
    & mean (BAT d w) / mean (OFF d w) <= 1 / 2%:R + d.+1%:R / n%:R].
