(** A theorem from covers: the checker finds a derivation for each batch size below the tail. It follows docs/format.md. *)
From Coq Require Import BinNat Hexadecimal.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Batching Require Import Statement Tools Ranges Blocks Translates Derivations Coverage.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Record rules := Rules { may_contract : bool; may_round : bool; may_shrink : bool }.
(** The converter proposes where the tail starts. *)
Record theorem := Theorem_ { allowed : rules; tail : N; cited : seq block_cover }.

(** All that a derivation uses of a cover, which takes the part used/whole of the budget. *)
Record premise := Premise { k : N; r : N; used : N; whole : N }.

Section Checker.
Local Open Scope N_scope.
Variable rule : rules.

Definition affords P a b := used P * a <=? whole P * b.
Definition contracts P := may_contract rule && (k P <=? r P).

Definition derives D P :=
  if D <=? k P then [&& D - 1 <=? r P, (D =? k P) || may_shrink rule & affords P (k P - 1) (D - 1)] else
  let m := k P * (D / k P) in
  contracts P && (((m =? D) || may_round rule) && affords P (D * (D - 1)) (m * (m - 1))
                  || may_shrink rule && affords P (m + k P - 1) (D - 1)).

Definition starts_tail D P := [&& contracts P, k P <? D &
  may_shrink rule && affords P (D + k P - 2) (D - 1) || may_round rule && affords P (D * (D - 1)) ((D - k P + 1) * (D - k P))].

(** Unlike [has], this stops at the first that serves. *)
Fixpoint derived D Ps := if Ps is P :: Ps then (if derives D P then true else derived D Ps) else false.
Fixpoint derive_all Ps (more : nat) D :=
  if more is S more then (if derived D Ps then derive_all Ps more (N.succ D) else false) else true.
End Checker.

Definition premise_of (p q : N) C := Premise (size_of C) (reach_of C) (N.mul p (cost C)) (N.mul q (unit C)).

Definition check_theorem (p q : N) (T : theorem) :=
  let Ps := map (premise_of p q) (cited T) in
  if [&& N.ltb 0 p && N.ltb 0 q, has (starts_tail (allowed T) (tail T)) Ps & derive_all (allowed T) Ps (N.sub (tail T) N.two) N.two]
  then every check_cover (cited T) else false.

Section Soundness.
Variables (R : realFieldType) (p q : N) (rule : rules) (C : block_cover).
Hypotheses (p0 : 0 < p) (valid : check_cover C).
Let P := premise_of p q C.
Let budget : R := (q%:R / p%:R)%R.
Let k2 : 2 <= size_of C. Proof. by case/andP: valid => + _; lia. Qed.
Let covered := check_cover_sound R valid.

Let scale a b : used P * a <= whole P * b -> ((cost C)%:R / (unit C)%:R * a%:R <= budget * b%:R)%R.
Proof.
have U0 : 0 < unit C by case/and3P: valid => _ + _; lia.
rewrite [leLHS]mulrAC [leRHS]mulrAC ler_pdivr_mulr ?ltr0n // [leRHS]mulrAC ler_pdivl_mulr ?ltr0n // -!natrM ler_nat /=.
by move: (cost C); clear; lia.
Qed.

Lemma derives_sound (D : N) : 2 <= D -> derives rule D P -> cover D D.-1 budget.
Proof.
rewrite /derives /contracts /affords [k P]/= [r P]/= => D2; have := k2; case: N.leb_spec => [small _ /and3P[near _ fits]|large two].
  by apply: (as_it_is covered scale); move: (used P) (whole P) fits; clear -D2 small near; nia.
case/andP => /andP[_ reach]; have kr : size_of C <= reach_of C by clear -reach; lia.
have := N.mul_div_le D (size_of C); have := N.mul_succ_div_gt D (size_of C); move: (N.div _ _) => u above below.
case/orP => /andP[_ fits]; [apply: (from_below k2 covered scale kr (u := u)) | apply: (from_above k2 covered scale kr (u := u.+1))];
  move: (used P) (whole P) fits; clear -D2 large two above below; nia.
Qed.

(** The tail. *)
Lemma tail_sound (start : N) D : starts_tail rule start P -> start <= D -> cover D D.-1 budget.
Proof.
rewrite /starts_tail /contracts /affords [k P]/= [r P]/= => /and3P[/andP[_ reach] large] + later.
have [kr sizes] : size_of C <= reach_of C /\ size_of C < start <= D by clear -reach large later; lia.
case/orP => /andP[_ fits]; [apply: (tail_by_shrinking k2 covered scale kr sizes) | apply: (tail_by_rounding k2 covered scale kr sizes)];
  move: (used P) (whole P) fits k2; clear -large; nia.
Qed.
End Soundness.

(** Section 4, from a theorem's covers. *)
Theorem check_theorem_sound (p q : N) T : check_theorem p q T -> Theorem_from_covers p q.
Proof.
rewrite /check_theorem everyE; case: and3P => // -[positive + derived_all] valid R d d0; rewrite has_map => /(all_has valid)[C [ok starts]].
have [p0 q0] : 0 < p /\ 0 < q by clear -positive; lia.
rewrite -invf_div; apply: cover_competitive => //; first by rewrite divr_gt0 // ltr0n.
have [|early] := leqP (tail T) d.+1; first exact: tail_sound starts.
have {}early : N.two <= d.+1 < N.two + N.sub (tail T) N.two by rewrite /N.two; clear -early d0; lia.
have : derived (allowed T) (N.of_nat d.+1) (map (premise_of p q) (cited T)).
  move: derived_all early; move: (nat_of_bin (N.sub _ _)) => more; elim: more N.two => [D _|more IH D]; first by clear; lia.
  rewrite [derive_all _ _ _ _]/=; case: ifP => // own /IH later range.
  by have [->|other] := N.eq_dec (N.of_nat d.+1) D; last by apply: later; clear -range other; lia.
have back : nat_of_bin (N.of_nat d.+1) = d.+1 by clear; lia.
move: (N.of_nat d.+1) back => D back; elim: (cited T) valid => //= C' rest IH /andP[ok' /IH]; case: ifP => // own _ _.
by have := derives_sound R p0 ok' _ own; rewrite back; apply.
Qed.

(** How the converter writes a column, since Coq is slow to read many numbers: its weight and then its runs, each in
    base 15 and followed by f. Nothing rests on this, as the checker takes whatever comes out. *)
Fixpoint numbers (digits : Hexadecimal.uint) (so_far : N) : seq N :=
  let next rest digit := numbers rest (N.add digit (N.mul 15 so_far)) in
  match digits with
  | Hexadecimal.Nil => [::] | Df rest => so_far :: numbers rest 0
  | D0 s => next s 0 | D1 s => next s 1 | D2 s => next s 2 | D3 s => next s 3 | D4 s => next s 4
  | D5 s => next s 5 | D6 s => next s 6 | D7 s => next s 7 | D8 s => next s 8 | D9 s => next s 9
  | Da s => next s 10 | Db s => next s 11 | Dc s => next s 12 | Dd s => next s 13 | De s => next s 14
  end%num.
Fixpoint in_twos (ns : seq N) : runs := if ns is gap :: len :: ns then (gap, len) :: in_twos ns else [::].
Definition unpack (literal : Number.uint) : N * runs :=
  let digits := if literal is Number.UIntHexadecimal digits then digits else Hexadecimal.Nil in
  if numbers digits 0 is weight :: ns then (weight, in_twos (0%num :: ns)) else (0%num, [::]).
Arguments unpack literal%huint.
