(** Section 3: the three rules. [shrink] and [round] go one point at a time, and their factors telescope. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Blocks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** Two distances of a block make up one of another. *)
Lemma mixes_pairs S (F : nat -> nat -> nat) a s b t : (forall i j, a * (j == i + s) + b * (j == i + t) <= F i j) ->
  a * pairs S s + b * pairs S t <= \sum_(i <- S) \sum_(j <- S) F i j.
Proof.
move=> each; rewrite !big_distrr -big_split; apply: leq_sum => i _.
by rewrite !big_distrr -big_split; apply: leq_sum => j _; apply: each.
Qed.

(** Each point becomes u. *)
Definition contracted u (S : seq nat) := [seq i * u + a | i <- S, a <- index_iota 0 u].

Lemma contracted_pairs u S q s : s < u -> (u - s) * pairs S q + s * pairs S q.+1 <= pairs (contracted u S) (q * u + s).
Proof.
move=> su; rewrite [X in _ <= X]/pairs /links big_allpairs_dep.
under eq_bigr do (under eq_bigr do rewrite big_allpairs_dep; rewrite exchange_big); apply: mixes_pairs => i j /=.
have lands lo hi : (forall a, a < u -> lo <= a < hi -> j * u <= i * u + a + (q * u + s) < j * u + u) ->
    minn u hi - lo <= \sum_(0 <= a < u) \sum_(0 <= b < u) (j * u + b == i * u + a + (q * u + s)).
  move=> within; rewrite -count_interval !big_nat; apply: leq_sum => a /= /within; case: (lo <= a < hi) => // /(_ isT) near.
  by rewrite sum_count -has_count; apply/hasP; exists (i * u + a + (q * u + s) - j * u); rewrite ?mem_index_iota; lia.
have [same|_] := eqVneq j (i + q); first by apply: leq_trans (lands 0 (u - s) _) => [|a]; rewrite same; lia.
have [next|_] := eqVneq j (i + q.+1); last by rewrite !muln0.
by apply: leq_trans (lands (u - s) u _) => [|a]; rewrite ?next; lia.
Qed.

(** The kept integers, in order, when one residue mod m + 1 is dropped. *)
Definition kept m j := j + j %/ m.

Lemma kept_inj m : injective (kept m).
Proof. by move=> i j; rewrite /kept; case: (ltngtP i j) => // /[dup] /ltnW/(leq_div2r m); move: (i %/ m) (j %/ m); lia. Qed.

(** Over the m phases, a distance s stays s in m - s of them, and becomes s + 1 in the others. *)
Lemma kept_pairs m S t : t < m ->
  (m - t.+1) * pairs S t.+1 + t * pairs S t <= \sum_(0 <= a < m) pairs [seq kept m (i + a) | i <- S] t.+1.
Proof.
move=> tm; under eq_bigr do rewrite pairs_map; rewrite exchange_big; under eq_bigr do rewrite exchange_big.
apply: mixes_pairs => i j /=; have m0 : 0 < m by lia.
have turn (f : nat -> nat) : \sum_(0 <= a < m) f ((i + a) %% m) = \sum_(0 <= a < m) f a.
  elim: (i) => [|k <-]; first by apply: eq_big_nat => a /modn_small->.
  apply/eqP; rewrite -(eqn_add2l (f ((k + 0) %% m))); under eq_bigr do rewrite addSnnS.
  by rewrite -(big_nat_recl m 0 (fun a => f ((k + a) %% m))) // big_nat_recr //= modnDr addn0 addnC.
have step a s : s <= m -> kept m (i + s + a) = kept m (i + a) + s + (m <= (i + a) %% m + s).
  move=> sm; rewrite /kept (addnAC i) [in (_ + s) %/ m](divn_eq (i + a) m) -(addnA (_ * m)) divnMDl //; have := ltn_pmod (i + a) m0.
  move: ((i + a) %% m) ((i + a) %/ m) => b q bm; case: leqP => [far|/divn_small->]; last by lia.
  by rewrite -(subnKC far) -{1}[m]mul1n divnMDl // divn_small; lia.
have [->|_] := eqVneq j (i + t.+1).
  apply: (@leq_trans (minn m (m - t.+1) - 0)); first by lia.
  rewrite -count_interval -(turn (fun b => 0 <= b < m - t.+1)); apply: leq_sum => a _.
  by rewrite step //; move: (kept _ _) (_ %% m); clear; lia.
have [->|_] := eqVneq j (i + t); last by rewrite !muln0.
apply: (@leq_trans (minn m m - (m - t))); first by lia.
rewrite -count_interval -(turn (fun b => m - t <= b < m)); apply: leq_sum => a _.
by rewrite step ?(ltnW tm) //; move: (kept _ _) (_ %% m); clear; lia.
Qed.

(** S without its point number x, if it has so many. *)
Definition dropped (S : seq nat) x := [seq i <- S | index i S != x].

Lemma dropped_pairs m S t : (m - 2) * pairs S t <= \sum_(0 <= x < m) pairs (dropped S x) t.
Proof.
under eq_bigr do (rewrite /pairs /links big_filter big_mkcond; under eq_bigr do rewrite big_filter big_mkcond).
rewrite exchange_big big_distrr; apply: leq_sum => i _ /=.
apply: (@leq_trans (\sum_(j <- S) \sum_(0 <= x < m) ((index i S != x) && (index j S != x)) * (j == i + t))).
  rewrite big_distrr; apply: leq_sum => j _; rewrite -big_distrl leq_mul //; move: (index i S) (index j S) => a b.
  suff /= : m <= \sum_(0 <= x < m) ((a != x) && (b != x)) + (a < m) + (b < m) by move: (\sum_(_ <= _ < _) _); lia.
  by elim: m => // m; rewrite big_nat_recr //=; lia.
rewrite exchange_big; apply: leq_sum => x _; case: ifP => _; last by rewrite big1.
by apply: leq_sum => j _; case: ifP; rewrite /= ?mul1n.
Qed.

Local Open Scope ring_scope.

Section Rules.
Variable R : realFieldType.
Implicit Types c : R.

(** Each block gives way to m others, with [factor] times its weight each. *)
Let replace k r c (m k' r' : nat) (factor : R) (new : seq nat -> nat -> seq nat) : cover k r c -> (0 < r)%N -> 0 <= factor ->
  (forall S x, uniq S -> (size S <= k)%N -> (x < m)%N -> uniq (new S x) /\ (size (new S x) <= k')%N) ->
  (forall t, (0 < t <= r')%N -> exists a s b s', [/\ (a == 0%N) || (s <= r)%N, (b == 0%N) || (s' <= r)%N,
     k'%:R <= factor * ((a + b) * k)%:R & forall S, (a * pairs S s + b * pairs S s' <= \sum_(0 <= x < m) pairs (new S x) t)%N]) ->
  cover k' r' (c * (factor * m%:R)).
Proof.
move=> [I [weight [block [w0 once small cheap covered]]]] r0 f0 form mixes.
exists [finType of I * 'I_m], (fun b => weight b.1 * factor), (fun b : I * 'I_m => new (block b.1) b.2).
split=> [b|b|b||t /mixes[a [s [b [s' [near near' enough more]]]]]]; first by rewrite mulr_ge0.
1,2: by have [] := form _ b.2 (once b.1) (small b.1) (ltn_ord _).
  rewrite -(pair_bigA _ (fun b _ => weight b * factor)) /=; apply: le_trans (ler_wpmul2r _ cheap); last by nonneg.
  by rewrite mulr_suml; apply: ler_sum => i _; rewrite sumr_const card_ord mulr_natr mulrnAr.
have reached j u : (j == 0%N) || (u <= r)%N -> j%:R * k%:R <= \sum_i weight i * (j * pairs (block i) u)%:R.
  under eq_bigr do rewrite natrM mulrCA; rewrite -mulr_sumr => /orP[/eqP->|]; first by rewrite !mul0r.
  case: u => [_|u ?]; rewrite ler_wpmul2l //; last exact: covered.
  apply: le_trans (covered 1%N r0) _.
  apply: ler_sum => i _; rewrite ler_wpmul2l // ler_nat !pairs_count // (leq_trans (count_size _ _)) //.
  by apply/eq_leq/esym/eqP; rewrite -all_count; apply/allP => x; rewrite addn0.
apply: le_trans enough _; rewrite natrM natrD mulrDl; apply: le_trans (ler_wpmul2l f0 (ler_add (reached _ _ near) (reached _ _ near'))) _.
rewrite -(pair_bigA _ (fun i (x : 'I_m) => weight i * factor * (pairs (new (block i) x) t)%:R)) -big_split mulr_sumr /=.
apply: ler_sum => i _; rewrite -mulr_sumr -mulrDr mulrCA -mulrA !ler_wpmul2l // -natrD -natr_sum ler_nat.
by have := more (block i); rewrite big_mkord.
Qed.

(** Contract. *)
Lemma contract k r c u : (0 < r)%N -> (0 < u)%N -> cover k r c -> cover (k * u) (r * u) c.
Proof.
move=> r0 u0 covered; rewrite -[c]mulr1 -[X in c * X]mulr1.
apply: (@replace k r c 1 _ _ 1 (fun S _ => contracted u S)) => // [S _ once small _|t /andP[_ near]].
  rewrite size_allpairs size_iota subn0 leq_mul // allpairs_uniq ?iota_uniq // => -[i a] [j b].
  move=> /allpairsP[[? ?] [_ + [_ ->]]] /allpairsP[[? ?] [_ + [_ ->]]] /=; rewrite !mem_index_iota /= => au bu same.
  by rewrite -(edivn_eq i au) same edivn_eq.
have := divn_eq t u; move: (t %/ u)%N (t %% u)%N (ltn_pmod t u0) => q s su tE; rewrite tE in near *.
exists (u - s)%N, q, s, q.+1; split=> [|||S]; last by rewrite big_nat1 contracted_pairs.
- by clear -near u0; nia.
- by clear -near u0; nia.
by rewrite mul1r subnK 1?mulnC // ltnW.
Qed.

Let shrink_one k r c : (0 < r)%N -> cover k.+3 r c -> cover k.+2 r (c * (k.+2%:R / k.+1%:R)).
Proof.
move=> r0 covered; rewrite -[_ / _](@divfK _ k.+3%:R) ?natr_neq0 //.
apply: (@replace _ r c _ _ _ _ dropped covered) => // [|S x once small xk|t /andP[_ near]]; first by nonneg.
  rewrite filter_uniq // size_filter; split=> //; have [inside|outside] := ltnP x (size S).
    rewrite -ltnS (leq_trans _ small) // -(count_predC (fun i => index i S != x)) -addn1 leq_add2l -has_count.
    by apply/hasP; exists (nth 0%N S x); rewrite ?mem_nth //= index_uniq ?eqxx.
  by rewrite (leq_trans (count_size _ _)) // (leq_trans outside).
exists k.+1, t, 0%N, t; split=> [|||S]; rewrite ?near ?orbT ?addn0 //; last exact: (dropped_pairs k.+3).
by apply: le_eq; field; rewrite nat1r -natrD !natr_neq0.
Qed.

(** Shrink. *)
Lemma shrink M D r c : (0 < r)%N -> (2 <= D <= M)%N -> cover M r c -> cover D r (c * (M.-1%:R / D.-1%:R)).
Proof.
move=> r0; case: D => [|[|D]] // /subnK<-; elim: (M - D.+2)%N c => [|j IH] c; first by rewrite divff ?natr_neq0 // mulr1.
rewrite addSn !addnS in IH * => /(shrink_one r0)/IH /=.
by rewrite -mulrA (mulrA (_ / _)) divfK // natr_neq0.
Qed.

Let round_one m c : cover m.+2 m.+1 c -> cover m.+3 m.+2 (c * (m.+3%:R / m.+1%:R)).
Proof.
move=> covered; rewrite -[_ / _](@divfK _ m.+2%:R) ?natr_neq0 //.
apply: (@replace _ _ c _ _ _ _ (fun S a => [seq kept m.+2 (i + a) | i <- S]) covered) => // [|S a once small _|[|t] //= near]; first by nonneg.
  by rewrite size_map map_inj_uniq ?(leqW small) // => i j /kept_inj/addIn.
exists (m.+2 - t.+1)%N, t.+1, t, t; split=> [|||S]; [by arith | by arith | | exact: kept_pairs].
by rewrite subSS subnK //; apply: le_eq; field; rewrite nat1r -natrD !natr_neq0.
Qed.

(** Round. *)
Lemma round m D c : (2 <= m <= D)%N -> cover m m.-1 c -> cover D D.-1 (c * ((D * D.-1)%:R / (m * m.-1)%:R)).
Proof.
case: m => [|[|m]] // /subnK<- covered; elim: (D - m.+2)%N => [|j]; first by rewrite divff ?natr_neq0 // mulr1.
rewrite addSn !addnS => /round_one; congr cover; move: (j + m)%N (_%:R^-1) => i ? /=.
by field; rewrite nat1r natr_neq0.
Qed.
End Rules.
