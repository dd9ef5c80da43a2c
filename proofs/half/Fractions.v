(** Fractions that compute quickly, since they are never reduced, and their values in an ordered field. *)
From Coq Require Import BinInt BinNat.
From mathcomp Require Import all_ssreflect all_algebra ring zify ssrZ.
From Batching Require Import Tools Rounding.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Record fraction := Fraction { num : Z; den : positive }.

Definition whole (k : nat) := Fraction (Z.of_nat k) 1.
Definition plus a b :=
  if num a is Z0 then b else if num b is Z0 then a else
  Fraction (Z.add (Z.mul (Zpos (den b)) (num a)) (Z.mul (Zpos (den a)) (num b))) (Pos.mul (den a) (den b)).
Definition opposite a := Fraction (Z.opp (num a)) (den a).
Definition times a b := Fraction (Z.mul (num a) (num b)) (Pos.mul (den a) (den b)).
Definition inverse a :=
  match num a with Z0 => a | Zpos p => Fraction (Zpos (den a)) p | Zneg p => Fraction (Zneg (den a)) p end.
Definition at_most a b := Z.leb 0 (num (plus b (opposite a))).
Definition larger a b := if at_most a b then b else a.

(** Powers are rounded to multiples of 2^-48. *)
Definition unit : positive := 281474976710656.
Definition rounded_power round a k :=
  Fraction (power (Zpos unit) round (round (num a * Zpos unit) (Zpos (den a))) k) unit.

Declare Scope fraction_scope.
Delimit Scope fraction_scope with F.
Bind Scope fraction_scope with fraction.
Notation "$ k" := (whole k%N) (at level 2, format "$ k") : fraction_scope.
Infix "+" := plus : fraction_scope.
Notation "a - b" := (plus a (opposite b)) : fraction_scope.
Infix "*" := times : fraction_scope.
Notation "a / b" := (times a (inverse b)) : fraction_scope.
Infix "<=" := at_most : fraction_scope.

Section Values.
Variable R : realFieldType.
Local Notation embed := (embed R).

Definition real a : R := locked (embed (num a) / embed (Zpos (den a))).

Let quotient a : real a = embed (num a) / embed (Zpos (den a)). Proof. by rewrite /real -lock. Qed.
Let den0 p : 0 < embed (Zpos p). Proof. by rewrite embed_gt0. Qed.

Lemma real_whole k : real (whole k) = k%:R.
Proof. by rewrite quotient (rmorph1 embed) divr1 -(rmorph_nat embed); congr (embed _) => /=; lia. Qed.

Lemma real_times a b : real (times a b) = real a * real b.
Proof. by rewrite !quotient mulf_div -!rmorphM. Qed.

Lemma real_plus a b : real (plus a b) = real a + real b.
Proof.
have zero c : num c = Z0 -> real c = 0 by rewrite quotient => ->; rewrite (rmorph0 embed) mul0r.
have general : real (Fraction (Zpos (den b) * num a + Zpos (den a) * num b) (Pos.mul (den a) (den b))) = real a + real b.
  by rewrite !quotient addf_div ?lt0r_neq0 // -!rmorphM -rmorphD (mulrC (num a)) (mulrC (num b)).
rewrite /plus; move: (zero a) (zero b) general.
by case: (num a) => [->|p _|p _]; rewrite ?add0r //; case: (num b) => // ->; rewrite ?addr0.
Qed.

Lemma real_opposite a : real (opposite a) = - real a.
Proof. by rewrite !quotient (rmorphN embed) mulNr. Qed.

Lemma real_inverse a : real (inverse a) = (real a)^-1.
Proof.
rewrite !quotient invf_div /inverse; case: a => [[|p|p] q] //; first by rewrite (rmorph0 embed) invr0 mul0r mulr0.
by rewrite (rmorphN embed (Zpos q)) (rmorphN embed (Zpos p)) invrN mulrN mulNr.
Qed.

Lemma real_at_most a b : at_most a b = (real a <= real b).
Proof. by rewrite -subr_ge0 -real_opposite -real_plus quotient pmulr_lge0 ?invr_gt0 // embed_ge0. Qed.

Lemma real_larger a b : real (larger a b) = Num.max (real a) (real b).
Proof. by rewrite /larger real_at_most; case: lerP. Qed.

Lemma power_bounds a k : 0 <= real a -> real (rounded_power down a k) <= real a ^+ k <= real (rounded_power up a k).
Proof.
rewrite /rounded_power; move: unit => U a0; have U0 : 0 < Zpos U by []. pose units z := embed z / embed (Zpos U).
have n0 : 0 <= num a * Zpos U by apply: mulr_ge0 => //; move: a0; rewrite quotient pmulr_lge0 ?invr_gt0 // embed_ge0.
have scaled : real a = embed (num a * Zpos U) / embed (Zpos (den a)) / embed (Zpos U).
  by rewrite quotient rmorphM mulrAC mulfK // lt0r_neq0.
set low := down (num a * Zpos U) (Zpos (den a)); set high := up (num a * Zpos U) (Zpos (den a)).
have below : units low <= real a by rewrite scaled ler_pmul2r ?invr_gt0 // downP.
have above : real a <= units high by rewrite scaled ler_pmul2r ?invr_gt0 // upP.
have low0 : 0 <= low by apply/Z.leb_le/Z.div_pos => //; apply/Z.leb_le.
have high0 := le_trans a0 above; have := high0; rewrite pmulr_lge0 ?invr_gt0 // embed_ge0.
move=> /(power_between R U0 k)[_ top]; have [/andP[_ bottom] _] := power_between R U0 k low0.
rewrite !(quotient (Fraction _ _)) (le_trans bottom) ?(le_trans _ top) // ler_expn2r // nnegrE //.
by rewrite divr_ge0 // embed_ge0.
Qed.
End Values.

(** Rewrites the value of a formula as the formula of the values. *)
Definition valueE := (real_plus, real_opposite, real_times, real_inverse, real_whole, real_larger).
#[global] Opaque plus opposite times inverse whole at_most larger rounded_power.
