(** Section 1: a cover bounds batching. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Blocks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Translates.
Variables (R : realFieldType) (n d L : nat) (w : {set 'I_n} -> R) (c : R).
Variables (I : finType) (weight : I -> R) (block : I -> seq nat).
Hypotheses (w0 : forall e, 0 <= w e) (covered : is_cover d.+1 d c weight block).
Hypothesis span : forall b i, i \in block b -> (i <= L)%N.

(** The periods S + a - L. The n + L values of a give every translate that meets the arrivals. *)
Let translate b (a : nat) := [set p : 'I_n | (a <= p + L)%N && ((p + L - a)%N \in block b)].

Let translate_size b a : (#|translate b a| <= d.+1)%N.
Proof.
apply: leq_trans (block_size covered b); rewrite cardE -(size_map (fun p : 'I_n => p + L - a)%N).
apply: uniq_leq_size => [|i /mapP[p]]; last by rewrite mem_enum inE => /andP[_ ?] ->.
rewrite map_inj_in_uniq ?enum_uniq // => p q; rewrite !mem_enum !inE => /andP[? _] /andP[? _] ?.
by apply: val_inj => /=; arith.
Qed.

Let holds_both b (p q : 'I_n) : (p < q)%N ->
  (pairs (block b) (q - p) <= \sum_(a < n + L) ((p \in translate b a) && (q \in translate b a)))%N.
Proof.
move=> pq; rewrite pairs_count ?(block_uniq covered) //.
rewrite -(big_mkord xpredT (fun a => nat_of_bool ((p \in translate b a) && (q \in translate b a)))) sum_count -!size_filter.
rewrite -(size_map (fun i => p + L - i)%N); apply: uniq_leq_size => [|a /mapP[i]].
  rewrite map_inj_in_uniq ?filter_uniq ?(block_uniq covered) // => i j.
  by rewrite !mem_filter => /andP[_ /span ?] /andP[_ /span ?]; arith.
rewrite !mem_filter mem_index_iota !inE => /andP[later /[dup] own /span short] ->; have := ltn_ord p.
have [-> ->] : (p + L - (p + L - i) = i /\ q + L - (p + L - i) = i + (q - p))%N by clear -short pq; lia.
by rewrite own later; clear -pq; lia.
Qed.

(** The inequality with the star. *)
Lemma translates_hold_OFF s : d.+1%:R * OFF d w s <= \sum_b weight b * \sum_(a < n + L) within w (s @^-1: translate b a).
Proof.
have weight0 := weight_ge0 covered; rewrite /OFF; set near := fun e => _.
have [M [mM close ->]] := best_attained w near; pose inside b a (e : {set 'I_n}) := e \subset s @^-1: translate b a.
apply: le_trans (_ : \sum_b weight b * (\sum_(a < n + L) \sum_(e in M) (inside b a e)%:R * w e) <= _); last first.
  apply: ler_sum => b _; rewrite ler_wpmul2l // ler_sum // => a _.
  apply: le_trans (best_ge w (M := [set e in M | inside b a e]) _ _); last by move=> e /setIdP[].
    by apply: le_eq; rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => e _; rewrite inE; case: (e \in M); case: inside; rewrite ?mul1r ?mul0r.
  by apply: matchingS mM; apply/subsetP => e /setIdP[].
under [leRHS]eq_bigr do rewrite exchange_big mulr_sumr; rewrite exchange_big mulr_sumr; apply: ler_sum => e eM /=.
under eq_bigr do rewrite -mulr_suml mulrA -natr_sum; rewrite -mulr_suml ler_wpmul2r //.
have [u [v [uv eE]]] : exists u v, (s u < s v)%N /\ e = [set u; v].
  case/matchingP: mM => /(_ e eM)/eqP/cards2P[u [v [other ->]]] _.
  case: (ltngtP (s u) (s v)) => [?|?|/val_inj/perm_inj/eqP]; [by exists u, v | by exists v, u; rewrite setUC | by rewrite (negPf other)].
have := close e eM; rewrite eE => /forall_inP/(_ v (set22 _ _))/forall_inP/(_ u (set21 _ _)) reach.
apply: le_trans (covers covered (t := s v - s u) _) _; first by clear -uv reach; lia.
apply: ler_sum => b _; rewrite ler_wpmul2l // ler_nat (leq_trans (holds_both b uv)) //.
by apply: leq_sum => a _; rewrite /inside subUset !sub1set ![_ \in s @^-1: _]inE.
Qed.

(** The proposition of section 1, for spans of at most L. *)
Theorem cover_bounds : 0 < c -> c^-1 * ((d.+1 * (n %/ d.+1))%:R / (n + L)%:R) * mean (OFF d w) <= mean (BAT d w).
Proof.
move=> c0; apply: le_trans (@full_batches R n d w (d.+1%:R * mean (OFF d w) / (n + L)%:R / c) _) => [|Q size].
  by apply: le_eq; move: (mean _) (c^-1) (_%:R^-1) (n %/ _)%N => *; ring.
have some : (0 < n + L)%N by have := max_card Q; rewrite size card_ord; clear; lia.
rewrite !ler_pdivr_mulr ?ltr0n // -meanZ; apply: le_trans (mean_le translates_hold_OFF) _.
rewrite mulrAC mulrC; apply: le_trans (ler_wpmul2r _ (cost_le covered)); last by rewrite mulr_ge0 ?worth_ge0.
rewrite mean_sum mulr_suml; apply: ler_sum => b _; rewrite meanZ ler_wpmul2l ?(weight_ge0 covered) // mean_sum.
rewrite mulr_natr -[in X in _ *+ X](card_ord (n + L)) -sumr_const; apply: ler_sum => a _.
by apply: (worth_rises w); rewrite size.
Qed.
End Translates.

(** The same once the gaps are closed, which makes L = d^2. *)
Theorem cover_competitive (R : realFieldType) d (c : R) : (0 < d)%N -> 0 < c -> cover d.+1 d c -> bound_of_covers c^-1 d.
Proof. by move=> d0 c0 /(close_gaps d0)[I [weight [block [covered span]]]] n w w0; apply: cover_bounds covered span c0. Qed.
