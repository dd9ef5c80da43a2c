(** Loads on edges, what they leave at each vertex, and the product Pi. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Loads.
Variables (R : realFieldType) (n : nat).
Implicit Types (a : {ffun {set 'I_n} -> R}) (e f : {set 'I_n}) (u : 'I_n).

(** b(u) *)
Definition room a u : R := 1 - \sum_(e : {set 'I_n} | u \in e) a e.
Definition Pi a : R := \prod_u room a u.
Definition raise a e (delta : R) := [ffun f => a f + (f == e)%:R * delta].

Lemma room_raise a e delta u : room (raise a e delta) u = room a u - (u \in e)%:R * delta.
Proof.
rewrite /room; under eq_bigr do rewrite ffunE; rewrite big_split opprD addrA /=; congr (_ - _).
by rewrite sum_cond; under eq_bigr do rewrite mulrCA; rewrite sum_pick.
Qed.

Lemma room_le a a' u : (forall e, a e <= a' e) -> room a' u <= room a u.
Proof. by move=> le; rewrite ler_sub // ler_sum. Qed.

Lemma raise0 a e : raise a e 0 = a.
Proof. by apply/ffunP => f; rewrite ffunE mulr0 addr0. Qed.

(** What a step that raises e leaves of the budgets. *)
Definition charge (budget : {set 'I_n} -> R) a e delta f : R :=
  if f == e then budget e * (Pi (raise a e delta) / Pi a) else budget f.
End Loads.
