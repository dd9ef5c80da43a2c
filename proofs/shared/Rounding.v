(** Integers in an ordered field, and powers in fixed point, rounded to either side. *)
From Coq Require Import BinInt BinNat.
From mathcomp Require Import all_ssreflect all_algebra ring zify ssrZ.
From Batching Require Import Tools.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition down (a b : Z) : Z := Z.div a b.
Definition up (a b : Z) : Z := - Z.div (- a) b.

Section Rounding.
Variable R : realFieldType.

Definition embed : {rmorphism Z -> R} := [rmorphism of intr \o int_of_Z].

Lemma embed_le a b : (embed a <= embed b) = (a <= b).
Proof. by rewrite /embed /= ler_int; lia. Qed.
Lemma embed_ge0 a : (0 <= embed a) = (0 <= a). Proof. by rewrite -embed_le rmorph0. Qed.
Lemma embed_gt0 a : (0 < embed a) = (0 < a). Proof. by rewrite !ltNge -embed_le rmorph0. Qed.

Lemma embed_bin (k : N) : embed (Z.of_N k) = (nat_of_bin k)%:R.
Proof. by rewrite -(rmorph_nat embed); congr (embed _); lia. Qed.

Lemma downP a b : 0 < b -> embed (down a b) <= embed a / embed b.
Proof.
move=> b0; rewrite ler_pdivl_mulr ?embed_gt0 // -rmorphM embed_le /down.
by have := Z.mul_div_le a b; move: (Z.div a b) => c; lia.
Qed.

Lemma upP a b : 0 < b -> embed a / embed b <= embed (up a b).
Proof. by move=> b0; rewrite /up rmorphN ler_oppr -mulNr -rmorphN downP. Qed.

(** The integer z stands for z/U. *)
Variable U : Z.
Hypothesis U0 : 0 < U.
Let units z := embed z / embed U.
Let u0 : 0 < embed U. Proof. by rewrite embed_gt0. Qed.

Lemma units_le a b : (units a <= units b) = (a <= b). Proof. by rewrite ler_pmul2r ?invr_gt0 // embed_le. Qed.
Let units1 : units U = 1. Proof. exact/divff/lt0r_neq0. Qed.
Let units_ge0 a : (0 <= units a) = (0 <= a). Proof. by rewrite pmulr_lge0 ?invr_gt0 // embed_ge0. Qed.

Fixpoint power_pos (round : Z -> Z -> Z) (x : Z) (e : positive) : Z :=
  match e with
  | xH => x
  | xO e => let half := power_pos round x e in round (half * half) U
  | xI e => let half := power_pos round x e in round (round (half * half) U * x) U
  end.
Definition power round x (e : nat) := if e is e.+1 then power_pos round x (Pos.of_succ_nat e) else U.

Lemma mul_down a b : units (down (a * b) U) <= units a * units b.
Proof. by rewrite /units mulrACA mulrA -rmorphM ler_wpmul2r ?invr_ge0 ?downP // ltW. Qed.

Lemma mul_up a b : units a * units b <= units (up (a * b) U).
Proof. by rewrite /units mulrACA mulrA -rmorphM ler_wpmul2r ?invr_ge0 ?upP // ltW. Qed.

Lemma power_between x e : 0 <= x -> 0 <= units (power down x e) <= units x ^+ e /\ units x ^+ e <= units (power up x e).
Proof.
pose between lo v hi := 0 <= units lo <= v /\ v <= units hi.
have times a v b a' v' b' : between a v b -> between a' v' b' -> between (down (a * a') U) (v * v') (up (b * b') U).
  move=> [/andP[a0 av] vb] [/andP[a0' av'] vb']; split; last first.
    by apply: le_trans (mul_up _ _); apply: ler_pmul vb vb'; [apply: le_trans av | apply: le_trans av'].
  rewrite (le_trans (mul_down _ _)) ?ler_pmul // andbT; move: a0 a0'; rewrite !units_ge0 /down => a0 a0'.
  by have := Z.div_pos (a * a') U; have := mulr_ge0 a0 a0'; move: (a * a') (Z.div _ _) => c c'; lia.
rewrite -units_ge0 => x0; have itself : between x (units x) x by rewrite /between x0 lexx.
case: e => [|e]; first by rewrite /= units1 expr0 lexx ler01.
rewrite /power; have -> : e.+1 = Pos.to_nat (Pos.of_succ_nat e) by lia.
elim: (Pos.of_succ_nat e) => [h IH|h IH|] //=.
  by rewrite (_ : Pos.to_nat h~1 = (Pos.to_nat h + Pos.to_nat h).+1) ?exprSr ?exprD; [do 2 apply: (times) => // | lia].
by rewrite (_ : Pos.to_nat h~0 = (Pos.to_nat h + Pos.to_nat h)%N) ?exprD; [apply: times | lia].
Qed.
End Rounding.
