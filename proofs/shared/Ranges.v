(** Ranges of deadlines, and whether some of them hold every deadline. *)
From mathcomp Require Import all_ssreflect zify.
Set Implicit Arguments.
Unset Strict Implicit.

(** The first deadline, and the last if there is one. *)
Definition range := (nat * option nat)%type.
Definition holds (r : range) (d : nat) := (r.1 <= d) && if r.2 is Some last then d <= last else true.

(** The first deadline that no range holds would be 1, or would follow the end of one. *)
Definition hold_all (rs : seq range) := all (fun d => has (holds^~ d) rs) (1 :: [seq (odflt 0 r.2).+1 | r <- rs]).

Lemma hold_allP rs : hold_all rs -> forall d, 1 <= d -> has (holds^~ d) rs.
Proof.
move=> /andP[one /allP next]; elim=> [|[|d] IH] // _; have /hasP[[from to] inside held] := IH isT.
have [still|ended] := boolP (holds (from, to) d.+2); first by apply/hasP; exists (from, to).
apply/next/mapP; exists (from, to) => //; move: held ended; rewrite /holds /=.
by case: (to) => [last|] /=; lia.
Qed.

Lemma all_has (T : Type) (P Q : pred T) (s : seq T) : all P s -> has Q s -> exists x, P x /\ Q x.
Proof. by elim: s => //= x s IH /andP[Px /IH rest] /orP[Qx|/rest //]; exists x. Qed.

(** The same as [all], but when it is run it stops at the first failure. So does [if], where [&&] does not. *)
Fixpoint every (T : Type) (P : pred T) (s : seq T) := if s is x :: s then (if P x then every P s else false) else true.

Lemma everyE (T : Type) (P : pred T) (s : seq T) : every P s = all P s.
Proof. by elim: s => //= x s ->. Qed.
