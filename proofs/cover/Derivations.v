(** Section 4: the batch sizes that one cover serves within a budget, and the tail. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From Batching Require Import Tools Blocks Rules.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Section Derivations.
(** The cover takes the part used/whole of the budget. *)
Variables (R : realFieldType) (k r used whole : nat) (c budget : R).
Hypotheses (k2 : 2 <= k) (covered : cover k r c).
Hypothesis scale : forall a b, used * a <= whole * b -> (c * a%:R <= budget * b%:R)%R.

Let serves D := cover D D.-1 budget.
Let within a b : 0 < b -> used * a <= whole * b -> (c * (a%:R / b%:R) <= budget)%R.
Proof. by move=> b0 /scale; rewrite mulrA ler_pdivr_mulr ?ltr0n. Qed.

Let shrunk M reach D : cover M reach c -> 2 <= D <= M -> D.-1 <= reach -> used * M.-1 <= whole * D.-1 -> serves D.
Proof.
move=> large sizes near /within cheap; apply: cover_weaken (shrink _ sizes large) (near) (cheap _); clear -sizes near; lia.
Qed.

Lemma as_it_is D : 2 <= D <= k -> D.-1 <= r -> used * k.-1 <= whole * D.-1 -> serves D.
Proof. exact: shrunk. Qed.

Hypothesis kr : k <= r.
Let contracted u : 0 < u -> cover (k * u) (k * u) c.
Proof. by move=> u0; apply: contract (ltnW k2) u0 (cover_weaken covered kr (lexx _)). Qed.

(** Contract to a multiple of k above D, and shrink. *)
Lemma from_above u D : 2 <= D <= k * u -> used * (k * u).-1 <= whole * D.-1 -> serves D.
Proof. by move=> sizes; apply: (shrunk (contracted _) sizes); clear -sizes; nia. Qed.

(** Contract to a multiple of k below D, and round. *)
Lemma from_below u D : 0 < u -> k * u <= D -> used * (D * D.-1) <= whole * (k * u * (k * u).-1) -> serves D.
Proof.
move=> u0 below /within cheap; have two : 2 <= k * u by clear -k2 u0; nia.
apply: cover_weaken (round _ (cover_weaken (contracted u0) (leq_pred _) (lexx _))) (leqnn _) (cheap _); first by rewrite two.
by move: (k * u) two; clear; nia.
Qed.

Let falls a b a' b' : 0 < b -> used * a <= whole * b -> a' * b <= a * b' -> used * a' <= whole * b'.
Proof.
move=> b0 fits less; rewrite -(leq_pmul2r b0) -mulnA (leq_trans (leq_mul (leqnn _) less)) //.
by rewrite mulnA (mulnAC whole) leq_mul.
Qed.

(** The tail, by shrinking from the next multiple of k. *)
Lemma tail_by_shrinking D0 D : k < D0 <= D -> used * (D0 + k - 2) <= whole * D0.-1 -> serves D.
Proof.
move=> sizes fits; have := divn_eq D.-1 k; have := ltn_pmod D.-1 (ltnW k2); move: (D.-1 %/ k) (D.-1 %% k) => u s sk DE.
by apply: (@from_above u.+1); [|apply: falls fits _]; clear -sizes sk DE k2; nia.
Qed.

(** The tail, by rounding from the last multiple of k. *)
Lemma tail_by_rounding D0 D : k < D0 <= D -> used * (D0 * D0.-1) <= whole * ((D0 - k).+1 * (D0 - k)) -> serves D.
Proof.
move=> sizes fits; have := divn_eq D k; have := ltn_pmod D (ltnW k2); move: (D %/ k) (D %% k) => u s sk DE.
apply: (@from_below u); [| |apply: falls fits _]; clear -sizes sk DE k2; [nia..|].
by rewrite mulnACA [X in _ <= X]mulnACA (mulnC k); move: (u * k) DE => m DE; apply: leq_mul; nia.
Qed.
End Derivations.
