(** The function g: its closed form, its concavity for the plan (x, 0), and its bound over a range of deadlines. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Counts.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Earnings.
Variable R : realFieldType.
Implicit Types (d k j : nat) (x q z c : R).

Definition g d x1 x2 := d%:R / d.+1%:R * iter d.+1 (add_count (x1 / d%:R) (x2 / d%:R)) (Num.min (2%:R + 2%:R / d%:R)) 0.

(** What a sum of j halves lacks of c, after k more counts that are not 0, weighted by their chances. *)
Fixpoint lack (p1 p2 : R) c k j : R :=
  if k is k.+1 then p2 * lack p1 p2 c k j.+1 + p1 * lack p1 p2 c k j.+2 else pos (c - j%:R / 2%:R).

Lemma lack_ge0 p1 p2 c k j : 0 <= p1 -> 0 <= p2 -> 0 <= lack p1 p2 c k j.
Proof. by move=> *; elim: k j => //= k IH j; nonneg. Qed.

Lemma lack_eq0 p1 p2 c top k j : c <= top%:R / 2%:R -> (top <= k + j)%N -> lack p1 p2 c k j = 0.
Proof.
move=> low; elim: k j => [|k IH] j far /=; last by rewrite !IH ?mulr0 ?addr0 //; arith.
by rewrite pos_eq0 // subr_le0 (le_trans low) // ler_wpmul2r ?invr_ge0 // ler_nat.
Qed.

Lemma binomial_step m k : 'C(m, k.+1)%:R = 'C(m, k)%:R * (m%:R - k%:R) / k.+1%:R :> R.
Proof.
apply: canRL (mulfK (natr_neq0 _ _)) _ => //; rewrite -natrM mulnC mul_bin_left mulnC natrM.
by have [/natrB->|/bin_small->] := leqP k m; rewrite ?mul0r.
Qed.

Lemma counts_closed p1 p2 c m j : c <= 6%:R / 2%:R -> iter m (add_count p1 p2) (Num.min c) (j%:R / 2%:R)
  = c - \sum_(k < 6) 'C(m, k)%:R * (1 - (p1 + p2)) ^+ (m - k) * lack p1 p2 c k j.
Proof.
move=> c3; pose term m k := 'C(m, k)%:R * (1 - (p1 + p2)) ^+ (m - k); elim: m j => [|m IH] j.
  rewrite big_ord_recl big1 => [|k _]; last by rewrite !mul0r.
  rewrite /= !mul1r addr0; case: lerP => [low|/ltW high]; first by rewrite pos_eq0 ?subr0 ?subr_le0.
  by rewrite pos_id ?subr_ge0 // opprB addrC subrK.
have pascal k : term m.+1 k.+1 = (1 - (p1 + p2)) * term m k.+1 + term m k.
  rewrite /term binS natrD mulrDl subSS mulrCA -exprS; congr (_ + _).
  by have [/subnSK->|high] := ltnP k m; rewrite // bin_small ?mul0r.
rewrite iterS {1}/add_count (_ : _ + 1 / 2%:R = j.+1%:R / 2%:R); last by field.
rewrite (_ : j%:R / 2%:R + 1 = j.+2%:R / 2%:R) ?IH; last by field.
rewrite [in RHS]big_ord_recl; under [in RHS]eq_bigr => k _ do rewrite lift0 -/(term _ _) pascal mulrDl.
rewrite big_split /= [\sum_(k < 6) _ * lack _ _ _ k j]big_ord_recl.
rewrite !(big_ord_recr 5) !(@lack_eq0 _ _ _ 6 5) // !mulr0 !big_ord_recl !big_ord0 /term !bin0 !subn0 exprS.
by rewrite /= /bump /= !add1n; ring.
Qed.

Let two_h d : (2 <= d)%N -> 2%:R + 2%:R / d%:R <= 6%:R / 2%:R :> R.
Proof. by move=> d2; apply: (le_by ((d - 2)%:R / d%:R)); [rewrite natrB //; field; rewrite natr_neq0 //; arith | nonneg]. Qed.

(** The finite sum that gives g at one deadline. *)
Lemma g_closed d x1 x2 : (2 <= d)%N -> g d x1 x2 = 2%:R - d%:R / d.+1%:R *
  \sum_(k < 6) 'C(d.+1, k)%:R * (1 - (x1 + x2) / d%:R) ^+ (d.+1 - k) * lack (x1 / d%:R) (x2 / d%:R) (2%:R + 2%:R / d%:R) k 0.
Proof.
move=> d2; rewrite /g -[X in iter _ _ _ X](mul0r 2%:R^-1) (counts_closed _ _ _ 0 (two_h d2)) -mulrDl.
by move: (\sum_(k < 6) _) => lacking; field; rewrite nat1r !natr_neq0 //; arith.
Qed.

Let pos_low d j : (j <= 4)%N -> pos (2%:R + 2%:R / d%:R - j%:R / 2%:R) = 2%:R + 2%:R / d%:R - j%:R / 2%:R :> R.
Proof. by move=> j4; apply: pos_id; apply: (le_by (2%:R / d%:R + (4 - j)%:R / 2%:R)); [rewrite natrB //; move: (2%:R / d%:R) => a; field | nonneg]. Qed.

(** 2 - g(x, 0) at the deadline k + 2, where q = 1 - x/d. *)
Let short k q := q ^+ k.+1 * (k.+2%:R - k%:R * q).

Let g_plain k x : g k.+2 x 0 = 2%:R - short k (1 - x / k.+2%:R).
Proof.
rewrite g_closed // !big_ord_recr big_ord0 mul0r addr0; set q := 1 - _; rewrite /= !mul0r !add0r.
have none j : (6 <= j)%N -> pos (2%:R + 2%:R / k.+2%:R - j%:R / 2%:R) = 0 :> R := @lack_eq0 0 0 _ 6 0 j (@two_h k.+2 isT).
rewrite (none 6%N) // (none 8%N) // (none 10%N) // !mulr0 !addr0 (@pos_low _ 2) // (@pos_low _ 4) // pos_id ?subr0; last by nonneg.
rewrite !binomial_step bin0 /short !subSS !subn0 !(exprS _ k.+2) !(exprS _ k.+1); move: (q ^+ k.+1) => a; rewrite /q.
by field; rewrite -!natrD !natr_neq0.
Qed.

Let short_tangent k q z : 0 <= q <= 1 -> 0 <= z <= 1 ->
  short k q + k.+1%:R * q ^+ k * (k.+2%:R - k%:R * q) * (z - q) - k%:R * q ^+ k.+1 * (z - q) <= short k z.
Proof.
move=> /andP[q0 q1] /andP[z0 z1]; rewrite -subr_ge0; elim: k => [|k IH]; first by apply: le_eq; rewrite /short; ring.
have := tangent_below k.+1 q0 z0; rewrite -subr_ge0; move: IH; set gap := _ - _; set above := _ - _ => gap0 above0.
apply: (le_by (z * gap + (1 - z) * above + k.+2%:R * k.+1%:R * q ^+ k * (1 - q) * (z - q) ^+ 2)).
  by rewrite /gap /above /short !(exprS _ k.+1) !(exprS _ k); move: (z ^+ k) (q ^+ k) => a b; ring.
by clearbody gap above; do 2 (apply: addr_ge0; last by apply: mulr_ge0; nonneg); nonneg.
Qed.

(** g(x, 0) is concave in x. *)
Lemma g_chord d u x v : (2 <= d)%N -> 0 <= u -> u <= x <= v -> v <= d%:R ->
  (v - x) * g d u 0 + (x - u) * g d v 0 <= (v - u) * g d x 0.
Proof.
case: d => [|[|k]] // _ u0 /andP[ux xv] vd; rewrite !g_plain.
have chance z : u <= z -> z <= v -> 0 <= 1 - z / k.+2%:R <= 1.
  move=> uz zv; rewrite subr_ge0 ler_pdivr_mulr ?ltr0n // mul1r (le_trans zv) // ger_addl oppr_le0.
  by rewrite divr_ge0 // (le_trans u0).
have uv := le_trans ux xv; have := short_tangent k (chance x ux xv) (chance u (lexx _) uv).
have := short_tangent k (chance x ux xv) (chance v uv (lexx _)); rewrite -subr_ge0 => at_v; rewrite -subr_ge0 => at_u.
move: ux xv; rewrite -(subr_ge0 u) -(subr_ge0 x) => ux xv.
apply: le_by (addr_ge0 (mulr_ge0 xv at_u) (mulr_ge0 ux at_v)).
by move: (short _ _) (short _ _) (short _ _) => ? ? ?; rewrite exprS; move: (k.+2%:R^-1) (_ ^+ k) => *; ring.
Qed.

(** Bonferroni's bound on g. *)
Lemma g_small d x : (2 <= d)%N -> 0 <= x <= 1 -> x - x ^+ 3 / 6%:R <= g d x 0.
Proof.
case: d => [|[|k]] // _ /andP[x0 x1]; rewrite g_plain; set p := x / k.+2%:R.
have p0 : 0 <= p by rewrite /p; nonneg.
have q0 : 0 <= 1 - p by rewrite subr_ge0 ler_pdivr_mulr ?ltr0n // mul1r (le_trans x1) // ler1n.
have power j : (1 - p) ^+ j <= 1 by rewrite exprn_ile1 // ger_addl oppr_le0.
have two j : 0 <= (1 - p) ^+ j * (1 + j%:R * p) - (1 - j%:R * j.+1%:R / 2%:R * p ^+ 2).
  elim: j => [|j IH]; first by apply: le_eq; field.
  apply: le_trans IH _; apply: (le_by (j.+1%:R * p ^+ 2 * (1 - (1 - p) ^+ j))); last by have := power j => ?; nonneg.
  by rewrite (exprS _ j); move: (_ ^+ j) => a; field.
have three j : 0 <= 2%:R - short j (1 - p) - (j.+2%:R * p - j.+2%:R * j.+1%:R * j%:R / 6%:R * p ^+ 3).
  elim: j => [|j IH]; first by apply: le_eq; rewrite /short; field.
  apply: le_trans IH _; apply: le_by (mulr_ge0 p0 (two j.+1)).
  by rewrite /short (exprS _ j.+1); move: (_ ^+ j.+1) => a; field.
move: (three k); rewrite subr_ge0; apply: le_trans.
apply: (le_by (k.+2%:R * (3%:R * k%:R + 4%:R) / 6%:R * p ^+ 3)); last by nonneg.
by rewrite /p; field; rewrite -natrD natr_neq0.
Qed.

(** The bracket of section 5, with z for 1/q. *)
Definition bracket (x1 x2 h z : R) := 2%:R + x1 + 3%:R * x2 / 2%:R + (x1 + x2) * (x2 / 2%:R + h * (x1 + x2)) * z
  + x2 * x2 * ((1 + 4%:R * h) * x2 / 12%:R + h * x1) * z * z + h * x2 * x2 * x2 * x2 / 12%:R * z * z * z.

Ltac positive := repeat first [assumption | exact: ler0n | exact: ler01 | apply: addr_ge0 | apply: mulr_ge0 | rewrite invr_ge0].

Let bracket_rises (x1 x2 h h' z z' : R) : 0 <= x1 -> 0 <= x2 -> 0 <= h -> h <= h' -> 0 <= z -> z <= z' ->
  bracket x1 x2 h z <= bracket x1 x2 h' z'.
Proof.
by move=> *; rewrite /bracket; repeat lazymatch goal with
  | |- is_true (?a <= ?a) => exact: lexx
  | |- is_true (_ + _ <= _) => apply: ler_add
  | |- is_true (_ * _ <= _) => apply: ler_pmul; [by positive | by positive | |]
  | _ => assumption end.
Qed.

Let g_bracket k (x1 x2 : R) : let d := k.+4 in let q := 1 - (x1 + x2) / d%:R in 0 <= x1 -> 0 <= x2 -> 0 < q ->
  2%:R - q ^+ d * bracket x1 x2 d%:R^-1 q^-1 <= g d x1 x2.
Proof.
move=> d q x1_0 x2_0 q0; rewrite g_closed // -/q !big_ord_recr big_ord0 /=.
have low : 2%:R + 2%:R / d%:R <= 5%:R / 2%:R :> R.
  by apply: (le_by (k%:R / (2%:R * d%:R))); [rewrite /d; field; rewrite -natrD natr_neq0 | nonneg].
have none j : (5 <= j)%N -> pos (2%:R + 2%:R / d%:R - j%:R / 2%:R) = 0 :> R := @lack_eq0 0 0 _ 5 0 j low.
rewrite (none 5%N) // (none 6%N) // (none 7%N) // (none 8%N) // (none 9%N) // (none 10%N) // !pos_low //.
rewrite !(mulr0, addr0) !binomial_step bin0 /d !subSS !subn0 -/d.
pose h : R := d%:R^-1; have h0 : 0 <= h by rewrite /h; nonneg.
apply: (le_by (q ^+ k * h * x2 * x2 * (((1 + 4%:R * h) * x2 / 12%:R + h * x1) * q * q + (1 + 2%:R * k.+3%:R * h) * h * x2 * x2 / 12%:R * q))); last by nonneg.
have -> : x1 = (1 - q) * d%:R - x2 by rewrite /q; field; rewrite natr_neq0.
rewrite /bracket /h /d (exprS _ k.+4) (exprS _ k.+3) (exprS _ k.+2) (exprS _ k.+1) (exprS _ k); move: (q) q0 (q ^+ k) => r r0 a.
by field; rewrite (lt0r_neq0 r0) -!natrD !natr_neq0.
Qed.

(** The bound on g over a range that starts at d0, for any E above (1 - sigma/d)^d. *)
Lemma g_range d0 d (x1 x2 E : R) : (4 <= d0 <= d)%N -> 0 <= x1 -> 0 <= x2 -> x1 + x2 < d0%:R ->
  (1 - (x1 + x2) / d%:R) ^+ d <= E -> 2%:R - E * bracket x1 x2 d0%:R^-1 (1 - (x1 + x2) / d0%:R)^-1 <= g d x1 x2.
Proof.
move=> /andP[four d0d] x1_0 x2_0 light above; have d0_0 : 0 < d0%:R :> R by rewrite ltr0n; arith.
have h_le : d%:R^-1 <= d0%:R^-1 :> R by rewrite lef_pinv ?posrE ?ler_nat // ltr0n; arith.
have q0 : 0 < 1 - (x1 + x2) / d0%:R by rewrite subr_gt0 ltr_pdivr_mulr // mul1r.
have q_le : 1 - (x1 + x2) / d0%:R <= 1 - (x1 + x2) / d%:R by rewrite ler_sub // ler_wpmul2l // addr_ge0.
have dE : (d - 4).+4 = d by clear -four d0d; arith.
have q1 := lt_le_trans q0 q_le; have := @g_bracket (d - 4) x1 x2; rewrite dE; cbv zeta.
move=> /(_ x1_0 x2_0 q1); apply: le_trans; rewrite ler_sub //; move: q_le; rewrite -lef_pinv ?posrE //.
have [h0 z0] : 0 <= d%:R^-1 :> R /\ 0 <= (1 - (x1 + x2) / d%:R)^-1 by rewrite !invr_ge0 (ltW q1).
move=> z_le; apply: ler_pmul (exprn_ge0 d (ltW q1)) _ above (bracket_rises _ _ h0 h_le z0 z_le) => //.
by move: (d%:R^-1) ((1 - _)^-1) h0 z0 => h z h0 z0; rewrite /bracket; positive.
Qed.

(** (1 - sigma/d)^d rises with d, *)
Lemma miss_rises d d1 (sigma : R) : (0 < d <= d1)%N -> 0 <= sigma <= d%:R -> (1 - sigma / d%:R) ^+ d <= (1 - sigma / d1%:R) ^+ d1.
Proof.
move=> /andP[d0 /subnK<-] /andP[sigma0 light].
have inside j : 0 <= 1 - sigma / (j + d)%:R.
  by rewrite subr_ge0 ler_pdivr_mulr ?ltr0n ?ltn_addl // mul1r (le_trans light) // ler_nat leq_addl.
elim: (d1 - d)%N => // j IH; apply: le_trans IH _.
by rewrite -(pos_id (inside j)) -(pos_id (inside j.+1)) power_rises // ltn_addl.
Qed.

(** and stays below (1 + sigma/N)^-N. *)
Lemma miss_limit d N (sigma : R) : (0 < d)%N -> (0 < N)%N -> 0 <= sigma <= d%:R ->
  (1 - sigma / d%:R) ^+ d <= (1 + sigma / N%:R)^-1 ^+ N.
Proof.
move=> d0 N0 /[dup] range /andP[sigma0 light]; apply: le_trans (@miss_rises d (d * N) sigma _ range) _; first by rewrite d0 leq_pmulr.
have q0 : 0 <= 1 - sigma / (d * N)%:R.
  by rewrite subr_ge0 ler_pdivr_mulr ?ltr0n ?muln_gt0 ?d0 // mul1r (le_trans light) // ler_nat leq_pmulr.
have grown : 0 < 1 + sigma / N%:R by rewrite ltr_paddr ?ltr01 ?divr_ge0.
rewrite exprM ler_expn2r ?nnegrE ?exprn_ge0 ?invr_ge0 ?(ltW grown) // -[leRHS]div1r ler_pdivl_mulr //.
have := tangent_below d q0 ler01; rewrite expr1n; apply: le_trans; apply: le_eq; congr (_ * _).
by field; rewrite !natr_neq0.
Qed.
End Earnings.
