(** A graph with one edge holds batching to 1/2 + O(1/n). *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Counting.
Local Open Scope nat_scope.

Lemma count_symmetric n (r : rel nat) : symmetric r ->
  \sum_(p < n) \sum_(q < n | q != p) r p q = 2 * \sum_(p < n) \sum_(q < p) r p q.
Proof.
move=> sym; under eq_bigr do rewrite big_mkcond /=; under eq_bigr do under eq_bigr do rewrite -val_eqE /=.
elim: n => [|n IH]; first by rewrite !big_ord0.
rewrite !big_ord_recr /=; under eq_bigr => p _ do rewrite big_ord_recr /= (gtn_eqF (ltn_ord p)) sym.
rewrite big_split /= IH eqxx; under [X in _ + (X + _) = _]eq_bigr => q _ do rewrite (ltn_eqF (ltn_ord q)).
by rewrite /= addn0 mulnDr -addnA addnn -mul2n.
Qed.

Lemma count_from p a : \sum_(q < p) (a <= q) = p - a.
Proof. by elim: p => [|p IH]; rewrite ?big_ord0 // big_ord_recr /= IH; lia. Qed.

Lemma count_near n d : d < n -> \sum_(p < n) \sum_(q < n | q != p) ((p <= q + d) && (q <= p + d)) = d * (2 * n - d.+1).
Proof.
rewrite (@count_symmetric n (fun p q => (p <= q + d) && (q <= p + d))) => [|p q]; last exact: andbC.
rewrite (eq_bigr (fun p : 'I_n => p - (p - d))) => [|p _]; last first.
  by rewrite -count_from; apply: eq_bigr => q _; have := ltn_ord q; lia.
suff -> : 2 * (\sum_(p < n) (p - (p - d))) = if n <= d then n * n.-1 else d * (2 * n - d.+1) by case: leqP.
by elim: n => [|n IH]; rewrite ?big_ord0 // big_ord_recr /= mulnDr IH; do 2 case: ifP; nia.
Qed.

Lemma count_together n d : let r := n %% d.+1 in
  \sum_(p < n) \sum_(q < n | q != p) (p %/ d.+1 == q %/ d.+1) = (n - r) * d + r * (r - 1).
Proof.
rewrite /= (@count_symmetric n (fun p q => p %/ d.+1 == q %/ d.+1)) => [|p q]; last exact: eq_sym.
rewrite (eq_bigr (fun p : 'I_n => p %% d.+1)) => [|p _]; last first.
  rewrite (_ : p %% d.+1 = p - p %/ d.+1 * d.+1); last by rewrite {2}(divn_eq p d.+1) addKn.
  by rewrite -count_from; apply: eq_bigr => q _; rewrite eqn_leq leq_divRL // leq_div2r ?andbT // ltnW.
elim: n => [|n IH]; rewrite ?big_ord0 ?mod0n // big_ord_recr /= mulnDr IH -[n.+1]addn1 -modnDml.
move: (n %% d.+1) (leq_mod n d.+1) (ltn_pmod n (ltn0Sn d)) => r rn; rewrite ltnS leq_eqVlt => /predU1P[<-|rd].
  rewrite !addn1 modnn subn0 addn0; clear IH; move: (n - r) (subnK rn) => k <-.
  by case: r {rn} => *; rewrite ?subSS; lia.
by rewrite !addn1 modn_small // !subSS; move: (n - r) => k; case: r {rn rd IH} => *; rewrite ?subSS ?subn0; lia.
Qed.
End Counting.

Section OneEdge.
Variables (R : realFieldType) (n d : nat) (u v : 'I_n).
Hypothesis uv : u != v.
Let w e : R := (e == [set u; v])%:R.

Lemma best_one_edge allowed : best w allowed = (allowed [set u; v])%:R.
Proof.
have weight (M : {set {set 'I_n}}) : \sum_(e in M) w e = ([set u; v] \in M)%:R.
  by rewrite sum_cond; under eq_bigr do rewrite mulrC; rewrite sum_pick.
apply/le_anti/andP; split.
  by have [M [_ aM ->]] := best_attained w allowed; rewrite weight ler_nat; case: (boolP (_ \in M)) => // /aM->.
have [ok|_] := boolP (allowed _); last exact: best_ge0.
apply: le_trans (best_ge w (matchingU1 (e := [set u; v]) (matching0 n) _ _) _); rewrite ?weight ?setU11 ?cards2 ?uv //.
  by move=> f z; rewrite inE.
by move=> e; rewrite !inE orbF => /eqP->.
Qed.

Let counted (r : rel nat) (f : {perm 'I_n} -> R) : (forall s, f s = (r (s u) (s v))%:R) ->
  mean f = (\sum_(p < n) \sum_(q < n | q != p) r p q)%:R / (n * (n - 1))%:R.
Proof.
move=> /eq_mean->; rewrite (mean_pair (fun p q => (r p q)%:R) uv) natr_sum.
by congr (_ / _); apply: eq_bigr => p _; rewrite natr_sum.
Qed.

Lemma one_edge_OFF : (d < n)%N -> mean (OFF d w) = (d * (2 * n - d.+1))%:R / (n * (n - 1))%:R.
Proof.
move=> /count_near<-; apply: (@counted (fun p q => (p <= q + d) && (q <= p + d))%N) => s.
rewrite /OFF best_one_edge; congr ((nat_of_bool _)%:R); apply/forall_inP/andP => [both|[? ?] a /set2P[]->].
- by split; [have /forall_inP := both u (set21 _ _) | have /forall_inP := both v (set22 _ _)]; apply; rewrite ?set21 ?set22.
- by apply/forall_inP => b /set2P[]->; rewrite ?leq_addr.
by apply/forall_inP => b /set2P[]->; rewrite ?leq_addr.
Qed.

Lemma one_edge_BAT : let r := (n %% d.+1)%N in mean (BAT d w) = ((n - r) * d + r * (r - 1))%:R / (n * (n - 1))%:R.
Proof.
rewrite /= -count_together; apply: (@counted (fun p q => p %/ d.+1 == q %/ d.+1)%N) => s.
have fits : (s u %/ d.+1 < n)%N := leq_ltn_trans (leq_div _ _) (ltn_ord _).
rewrite eq_sym -(sum_pick (Ordinal fits) (fun b => (s v %/ d.+1 == b)%N%:R)); apply: eq_bigr => b _.
by rewrite best_one_edge subUset !sub1set !inE -natrM mulnb -val_eqE /= (eq_sym (b : nat)).
Qed.
End OneEdge.

(** The ceiling: both means on one edge, and their ratio. *)
Theorem ceiling : Ceiling.
Proof.
move=> R n d u v uv /andP[d0 dn] /=; rewrite one_edge_OFF // one_edge_BAT //; split=> //.
have pairs : (0 < n * (n - 1))%N by nia. have close : (0 < d * (2 * n - d.+1))%N by nia.
rewrite invf_div mulrA divfK ?natr_neq0 // addf_div ?natr_neq0 //; last by lia.
rewrite mul1r -!natrM -natrD ler_pdivr_mulr ?ltr0n // mulrAC ler_pdivl_mulr ?ltr0n -?natrM ?ler_nat; last by lia.
apply: (@leq_trans (d * n * (2 * n))).
  apply: leq_mul => //; move: (n %% d.+1)%N (leq_mod n d.+1) (ltn_pmod n (ltn0Sn d)) => r rn rd.
  by rewrite -[in (d * n)%N](subnK rn) mulnDr mulnC leq_add2l mulnC leq_mul //; lia.
by rewrite -mulnA [X in (_ <= X)%N]mulnCA leq_mul //; clear -dn; nia.
Qed.
