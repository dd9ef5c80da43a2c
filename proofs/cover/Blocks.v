(** Blocks and covers, and closing gaps. A block may have fewer points than the cover's size, which spares padding it. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From Batching Require Import Tools.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** The count of points of A that have one of B at distance t after them. *)
Definition links (A B : seq nat) t := \sum_(i <- A) \sum_(j <- B) (j == i + t).
(** The share of S at distance t, times the size. *)
Definition pairs S t := links S S t.

Lemma sum_count (T : Type) (P : pred T) (s : seq T) : \sum_(x <- s) P x = count P s.
Proof. by rewrite -sum1_count [RHS]big_mkcond. Qed.

Lemma pairs_count S t : uniq S -> pairs S t = count (fun i => i + t \in S) S.
Proof. by move=> once; rewrite -sum_count; apply: eq_bigr => i _; rewrite (sum_count (pred1 _)) count_uniq_mem. Qed.

Lemma pairs_map (f : nat -> nat) S t : pairs (map f S) t = \sum_(i <- S) \sum_(j <- S) (f j == f i + t).
Proof. by rewrite /pairs /links big_map; apply: eq_bigr => i _; rewrite big_map. Qed.

Section Gaps.
Variables (S : seq nat) (r : nat).
Hypotheses (r0 : 0 < r) (once : uniq S).

(** Where i lands once every gap is cut to r: only what lies within r after a point is counted. *)
Definition closed i := \sum_(0 <= x < i) has (fun s => s <= x < s + r) S.

Lemma closed_step i t : i \in S -> t <= r -> closed (i + t) = closed i + t.
Proof.
move=> iS; elim: t => [|t IH] near; rewrite ?addn0 // addnS {1}/closed big_nat_recr //= -/(closed (i + t)) IH; last exact: ltnW.
by rewrite (_ : has _ S = true); [lia | apply/hasP; exists i => //; lia].
Qed.

Lemma closed_uniq : uniq (map closed S).
Proof.
have rises i j : i \in S -> i < j -> closed i < closed j.
  by move=> iS ij; rewrite {2}/closed (@big_cat_nat _ _ _ (i + 1)) -?/(closed _) ?closed_step //=; lia.
rewrite map_inj_in_uniq // => i j /(rises _ j) ij /(rises _ i) ji; lia.
Qed.

Lemma closed_span i : i \in S -> closed i <= (size S).-1 * r.
Proof.
move=> iS; apply: (@leq_trans (\sum_(0 <= x < i) \sum_(s <- rem i S) (s <= x < s + r))).
  rewrite /closed !big_nat; apply: leq_sum => x /= xi; rewrite (perm_has _ (perm_to_rem iS)) /= (leqNgt i x) xi /=.
  by rewrite sum_count has_count; case: count.
rewrite exchange_big -(size_rem iS) -sum1_size big_distrl; apply: leq_sum => s _ /=.
by rewrite count_interval; lia.
Qed.

Lemma closed_pairs t : t <= r -> pairs S t <= pairs (map closed S) t.
Proof.
move=> near; rewrite pairs_map /pairs /links !big_seq; apply: leq_sum => i iS; apply: leq_sum => j _.
by case: eqP => // ->; rewrite closed_step // eqxx.
Qed.
End Gaps.

Local Open Scope ring_scope.

Section Covers.
Variable R : realFieldType.

Record is_cover (k r : nat) (c : R) (I : finType) (weight : I -> R) (block : I -> seq nat) : Prop := IsCover {
  weight_ge0 : forall b, 0 <= weight b;
  block_uniq : forall b, uniq (block b);
  block_size : forall b, (size (block b) <= k)%N;
  cost_le : \sum_b weight b <= c;
  covers : forall t, (0 < t <= r)%N -> k%:R <= \sum_b weight b * (pairs (block b) t)%:R }.

(** There is a block cover of size k and reach r that costs at most c. *)
Definition cover k r c := exists (I : finType) weight block, @is_cover k r c I weight block.

Lemma cover_weaken k r c r' c' : cover k r c -> (r' <= r)%N -> c <= c' -> cover k r' c'.
Proof.
move=> [I [weight [block [? ? ? cheap covered]]]] shorter dearer; exists I, weight, block.
by split=> // [|t ?]; [apply: le_trans dearer | apply: covered; arith].
Qed.

(** Closing gaps. *)
Lemma close_gaps k r c : (0 < r)%N -> cover k r c ->
  exists (I : finType) weight block, @is_cover k r c I weight block /\ forall b i, i \in block b -> (i <= k.-1 * r)%N.
Proof.
move=> r0 [I [weight [block [w0 once small cheap covered]]]].
exists I, weight, (fun b => map (closed (block b) r) (block b)); split; last first.
  move=> b _ /mapP[i /(closed_span r0 (once b)) short ->]; apply: leq_trans short (leq_mul _ _) => //.
  by have := small b; arith.
split=> // [b|b|t /[dup] /andP[_ near] /covered /le_trans]; rewrite ?size_map ?closed_uniq //; apply.
by apply: ler_sum => b _; rewrite ler_wpmul2l // ler_nat closed_pairs.
Qed.
End Covers.
