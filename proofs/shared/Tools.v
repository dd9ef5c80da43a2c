(** Inequalities in an ordered field, and inequality (T) on powers. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma count_interval m a b : \sum_(0 <= x < m) (a <= x < b) = minn m b - a.
Proof. by elim: m => [|m IH]; rewrite ?big_nat_recr ?IH ?big_geq //=; lia. Qed.

Local Open Scope ring_scope.

(** There is no decision procedure for inequalities here. So to prove a <= b, name the gap. *)
Lemma le_by (R : numDomainType) (gap a b : R) : b - a = gap -> 0 <= gap -> a <= b.
Proof. by move=> <-; rewrite subr_ge0. Qed.
Arguments le_by {R} gap {a b}.

Lemma le_eq (R : numDomainType) (a b : R) : a = b -> a <= b.
Proof. by move->. Qed.

#[global] Hint Extern 0 (is_true (0 <= _%:R)) => exact: ler0n : core.
#[global] Hint Extern 0 (is_true (0 <= 1)) => exact: ler01 : core.

Ltac nonneg := repeat first
  [ done | exact: ltW | exact: sqr_ge0 | by rewrite subr_ge0 | by rewrite subr_ge0 ltW
  | apply: mulr_ge0 | rewrite invr_ge0 | apply: exprn_ge0 | apply: addr_ge0
  | apply: sumr_ge0 => ? ? | apply: prodr_ge0 => ? ? ].

(** [lia], without the facts about the field and the local definitions, which can cost it minutes. *)
Ltac arith := repeat match goal with
  | H : context [GRing.Zmodule.sort] |- _ => clear H
  | H : context [Order.POrder.sort] |- _ => clear H
  | H : context [@Order.le] |- _ => clear H
  | H : context [@Order.lt] |- _ => clear H
  | H := _ |- _ => clear H
  | H : forall _, _ |- _ => clear H
  end; lia.

Lemma card_interval n a b : #|[set p : 'I_n | (a <= p < b)%N]| = (minn b n - a)%N.
Proof.
rewrite -sum1dep_card big_mkcond; elim: n => [|n IH]; first by rewrite big_ord0; lia.
by rewrite big_ord_recr /= IH; case: ifP; lia.
Qed.

Section Tools.
Variable R : realFieldType.
Implicit Types x q z mu : R.

Lemma natr_neq0 k : (0 < k)%N -> k%:R != 0 :> R.
Proof. by rewrite pnatr_eq0 -lt0n. Qed.

Lemma natrS k : k.+1%:R = k%:R + 1 :> R.
Proof. by rewrite -addn1 natrD. Qed.

Lemma nat1r k : 1 + k%:R = k.+1%:R :> R.
Proof. by rewrite natrS addrC. Qed.

Lemma bool_le1 (b : bool) : b%:R <= 1 :> R.
Proof. by rewrite (ler_nat _ b 1) leq_b1. Qed.

Lemma sum_bool (I : finType) (P : pred I) : \sum_i (P i)%:R = #|P|%:R :> R.
Proof. by rewrite -sum1_card natr_sum [RHS]big_mkcond; apply: eq_bigr => i _; rewrite unfold_in; case: (P i). Qed.

Lemma sum_cond (I : finType) (P : pred I) (F : I -> R) : \sum_(i | P i) F i = \sum_i (P i)%:R * F i.
Proof. by rewrite big_mkcond; apply: eq_bigr => i _; case: (P i); rewrite ?mul1r ?mul0r. Qed.

Lemma sum_pick (I : finType) (j : I) (F : I -> R) : \sum_i (i == j)%:R * F i = F j.
Proof. by rewrite -sum_cond big_pred1_eq. Qed.

Lemma sum_le_all (I : finType) (P : pred I) (F : I -> R) : (forall i, 0 <= F i) -> \sum_(i | P i) F i <= \sum_i F i.
Proof. by move=> F0; rewrite [leRHS](bigID P) ler_addl sumr_ge0. Qed.

Lemma prod_le1 (I : finType) (P : pred I) (F : I -> R) : (forall i, 0 <= F i <= 1) -> \prod_(i | P i) F i <= 1.
Proof. by move=> F01; apply: le_trans (ler_prod _ (fun i _ => F01 i)) _; rewrite big1_eq. Qed.

(** The positive part. *)
Definition pos x := Num.max x 0.

Lemma pos_ge0 x : 0 <= pos x. Proof. by rewrite le_maxr lexx orbT. Qed.
Lemma pos_ge x : x <= pos x. Proof. by rewrite le_maxr lexx. Qed.
Lemma pos_id x : 0 <= x -> pos x = x. Proof. exact: max_l. Qed.
Lemma pos_eq0 x : x <= 0 -> pos x = 0. Proof. exact: max_r. Qed.
Lemma pos_le x z : x <= z -> 0 <= z -> pos x <= z. Proof. by rewrite le_maxl => ->. Qed.
Hint Resolve pos_ge0 : core.

Lemma tangent_below k q z : 0 <= q -> 0 <= z -> q ^+ k * (q + k.+1%:R * (z - q)) <= z ^+ k.+1.
Proof.
move=> q0 z0; elim: k => [|k IH]; first by rewrite !mul1r addrC subrK.
rewrite [leRHS]exprS; apply: le_trans (ler_wpmul2l z0 IH); rewrite exprS (natrS k.+1).
by move: (q ^+ k) (exprn_ge0 k q0) => a a0; apply: (le_by (a * k.+1%:R * (z - q) ^+ 2)); [ring | nonneg].
Qed.

Lemma power_rises j mu : (0 < j)%N -> 0 <= mu -> pos (1 - mu / j%:R) ^+ j <= pos (1 - mu / j.+1%:R) ^+ j.+1.
Proof.
move=> j0 mu0; have [low|/ltW q0] := lerP (1 - mu / j%:R) 0.
  by rewrite pos_eq0 // expr0n eqn0Ngt j0 exprn_ge0.
apply: le_trans (tangent_below j q0 (pos_ge0 _)); rewrite pos_id // -[leLHS]mulr1 ler_wpmul2l ?exprn_ge0 //.
move: (pos _) (pos_ge (1 - mu / j.+1%:R)) => z zge.
apply: (le_by (j.+1%:R * (z - (1 - mu / j.+1%:R)))); last by nonneg.
by field; rewrite [1 + _]addrC -natrS !natr_neq0.
Qed.

Definition height k q := q ^+ k.-1 * (q + k%:R * (1 - q)).

(** (T) *)
Lemma power_above_line k j q mu : (0 < k <= j)%N -> 0 <= q -> 0 <= mu ->
  height k q - q ^+ k.-1 * mu <= pos (1 - mu / j%:R) ^+ j.
Proof.
case: k => // k /= /subnK <- q0 mu0; elim: (j - k.+1)%N => [|i IH]; last first.
  by apply: le_trans IH (power_rises _ mu0); rewrite addnS.
apply: le_trans (tangent_below k q0 (pos_ge0 _)); rewrite -mulrBr ler_wpmul2l ?exprn_ge0 // add0n.
move: (pos _) (pos_ge (1 - mu / k.+1%:R)) => z zge.
apply: (le_by (k.+1%:R * (z - (1 - mu / k.+1%:R)))); last by nonneg.
by field; rewrite [1 + _]addrC -natrS natr_neq0.
Qed.
End Tools.

#[global] Hint Resolve pos_ge0 bool_le1 : core.
