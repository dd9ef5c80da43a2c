(** Means over a random order, and inequality (R) on revealing it. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Orders.
Variables (R : realFieldType) (n : nat).
Implicit Types (s : {perm 'I_n}) (f g G : {perm 'I_n} -> R) (u v p q : 'I_n) (F P Q U : {set 'I_n}).

Lemma eq_mean f g : f =1 g -> mean f = mean g.
Proof. by move=> eq; congr (_ / _); apply: eq_bigr. Qed.

Lemma mean_le f g : (forall s, f s <= g s) -> mean f <= mean g.
Proof. by move=> le; rewrite ler_wpmul2r ?invr_ge0 // ler_sum. Qed.

Lemma mean_ge0 f : (forall s, 0 <= f s) -> 0 <= mean f.
Proof. by move=> f0; nonneg. Qed.

Lemma mean_const (c : R) : mean (fun _ : {perm 'I_n} => c) = c.
Proof. by rewrite /mean sumr_const card_Sn -[c *+ _]mulr_natr mulfK // natr_neq0 ?fact_gt0. Qed.

Lemma meanZ c f : mean (fun s => c * f s) = c * mean f.
Proof. by rewrite /mean -mulr_sumr mulrA. Qed.

Lemma meanB f g : mean (fun s => f s - g s) = mean f - mean g.
Proof. by rewrite /mean sumrB mulrBl. Qed.

Lemma mean_sum (I : finType) (P : pred I) (f : I -> {perm 'I_n} -> R) :
  mean (fun s => \sum_(i | P i) f i s) = \sum_(i | P i) mean (f i).
Proof. by rewrite /mean exchange_big mulr_suml. Qed.

Lemma mean_swap_periods p q f : mean f = mean (fun s => f (s * tperm p q)%g).
Proof. by rewrite /mean (reindex_inj (mulIg (tperm p q))). Qed.

Lemma mean_swap_vertices u v f : mean f = mean (fun s => f (tperm u v * s)%g).
Proof. by rewrite /mean (reindex_inj (mulgI (tperm u v))). Qed.

(** Two vertices arrive in any two periods equally often. *)
Lemma mean_pair u v (h : 'I_n -> 'I_n -> R) : u != v ->
  mean (fun s => h (s u) (s v)) = (\sum_p \sum_(q | q != p) h p q) / (n * (n - 1))%:R.
Proof.
move=> uv; have n1 : (1 < n)%N by move: uv (ltn_ord u) (ltn_ord v); rewrite -val_eqE /=; lia.
apply: canRL (mulfK _) _; first by rewrite natr_neq0 //; lia.
pose row p := \sum_(q | q != p) h p q.
have one : mean (fun s => h (s u) (s v)) *+ (n - 1) = mean (fun s => row (s u)).
  rewrite [RHS](@eq_mean _ (fun s => \sum_(z | z != u) h (s u) (s z))); last first.
    by move=> s; rewrite /row (reindex_inj (@perm_inj _ s)); apply: eq_bigl => z; rewrite /= (inj_eq perm_inj).
  rewrite mean_sum subn1 -[in n.-1](card_ord n) -(cardC1 u) -sumr_const; apply: eq_bigr => z zu.
  by rewrite (mean_swap_vertices v z); apply: eq_mean => s; rewrite !permM tpermL tpermD // eq_sym.
rewrite mulr_natr mulnC mulrnA one -[in X in _ *+ X](card_ord n) -sumr_const -[RHS]mean_const.
rewrite [RHS](@eq_mean _ (fun s => \sum_z row (s z))); last by move=> s; rewrite (reindex_inj (@perm_inj _ s)).
rewrite [RHS]mean_sum; apply: eq_bigr => z _.
by rewrite (mean_swap_vertices u z); apply: eq_mean => s; rewrite permM tpermL.
Qed.

(** The chance that an edge arrives within the periods Q. *)
Lemma mean_inside (e : {set 'I_n}) Q : #|e| = 2%N ->
  mean (fun s => (s @: e \subset Q)%:R) = (#|Q| * (#|Q| - 1))%:R / (n * (n - 1))%:R :> R.
Proof.
move=> /eqP/cards2P[u [v [uv ->]]]; pose h p q : R := (p \in Q)%:R * (q \in Q)%:R.
rewrite (@eq_mean _ (fun s => h (s u) (s v))) ?mean_pair //; last first.
  by move=> s; rewrite imsetU1 imset_set1 subUset !sub1set /h -natrM mulnb.
congr (_ / _); rewrite natrM mulr_natl -sumr_const [RHS]sum_cond; apply: eq_bigr => p _.
rewrite -mulr_sumr; case pQ: (p \in Q); rewrite ?mul0r // (cardsD1 p Q) pQ addKn -sum_bool sum_cond.
by congr (_ * _); apply: eq_bigr => q _; rewrite -natrM mulnb -in_setD1.
Qed.

Section Revealing.
(** [c z] is the chance that z is bad, and [left] vertices or more are always still to come. *)
Variables (c : 'I_n -> R) (C : R) (left : nat).
Hypotheses (c01 : forall z, 0 <= c z <= 1) (cC : \sum_z c z <= C) (left0 : (0 < left)%N).

(** G depends only on who arrives in the periods F. *)
Definition settled F G := forall s p q, p \notin F -> q \notin F -> G (s * tperm p q)%g = G s.

Let c0 z : 0 <= c z. Proof. by case/andP: (c01 z). Qed.
Let c1 z : c z <= 1. Proof. by case/andP: (c01 z). Qed.

Lemma reveal_one F G p : (forall s, 0 <= G s) -> settled F G -> p \notin F -> (#|F| + left <= n)%N ->
  pos (1 - C / left%:R) * mean G <= mean (fun s => G s * (1 - c (s^-1 p)%g)).
Proof.
move=> G0 GF pF room; pose bad q := mean (fun s => G s * c (s^-1 q)%g).
have same q : q \in ~: F -> bad q = bad p.
  rewrite inE => qF; rewrite /bad (mean_swap_periods p q); apply: eq_mean => s.
  by rewrite GF // invMg permM tpermV tpermR.
have: left%:R * bad p <= C * mean G.
  apply: le_trans (_ : \sum_(q in ~: F) bad q <= _).
    rewrite (eq_bigr _ same) sumr_const -[leRHS]mulr_natl ler_wpmul2r ?ler_nat //.
      by apply: mean_ge0 => s; nonneg.
    by have := cardsC F; rewrite card_ord; lia.
  rewrite -mean_sum -meanZ; apply: mean_le => s; rewrite -mulr_sumr mulrC ler_wpmul2r //.
  by apply: le_trans cC; rewrite [leRHS](reindex_inj (@perm_inj _ s^-1%g)); apply: sum_le_all.
rewrite -ler_pdivl_mull ?ltr0n // => few; rewrite /pos maxr_pmull ?mean_ge0 // le_maxl mul0r.
apply/andP; split; last by apply: mean_ge0 => s; nonneg.
rewrite [leRHS](@eq_mean _ (fun s => G s - G s * c (s^-1 p)%g)) => [|s]; last by rewrite mulrBr mulr1.
by rewrite meanB mulrBl mul1r ler_sub // [C / _]mulrC -mulrA.
Qed.

Lemma reveal_periods F G P : (forall s, 0 <= G s) -> settled F G -> (#|F| + #|P :\: F| + left <= n.+1)%N ->
  pos (1 - C / left%:R) ^+ #|P :\: F| * mean G <= mean (fun s => G s * \prod_(p in P :\: F) (1 - c (s^-1 p)%g)).
Proof.
move=> G0 GF; move size: #|P :\: F| => j; elim: j P size => [|j IH] P size room.
  by rewrite mul1r (cards0_eq size); apply: mean_le => s; rewrite big_set0 mulr1.
have /card_gt0P[p pP] : (0 < #|P :\: F|)%N by rewrite size.
have rest : P :\ p :\: F = (P :\: F) :\ p by rewrite !setDDl setUC.
have size' : #|P :\ p :\: F| = j by move: size; rewrite rest (cardsD1 p) pP => -[].
rewrite exprS -mulrA; apply: le_trans (ler_wpmul2l (pos_ge0 _) (IH _ size' _)) _; first by lia.
apply: le_trans (@reveal_one (F :|: (P :\ p :\: F)) _ p _ _ _ _) _.
- by move=> s; nonneg.
- move=> s a b; rewrite !in_setU => /norP[aF aP] /norP[bF bP]; rewrite GF //; congr (_ * _).
  apply: eq_bigr => q qP; rewrite invMg permM tpermV tpermD //.
    by apply: contraNneq aP => ->.
  by apply: contraNneq bP => ->.
- by move: pP; rewrite !inE eqxx andbF orbF => /andP[].
- by rewrite cardsU size'; lia.
by apply: mean_le => s; rewrite [in leRHS](big_setD1 p pP) /= rest mulrAC mulrA.
Qed.

(** (R). The vertices U arrive in the periods F; if [event F] holds, at most j more periods are revealed. *)
Lemma reveal U (event : pred {set 'I_n}) (periods : {set 'I_n} -> {set 'I_n}) j :
  (forall s, event (s @: U) -> #|periods (s @: U) :\: s @: U| <= j)%N -> (#|U| + j + left <= n.+1)%N ->
  pos (1 - C / left%:R) ^+ j * mean (fun s => (event (s @: U))%:R)
  <= mean (fun s => (event (s @: U))%:R * \prod_(z in s @^-1: periods (s @: U) :\: U) (1 - c z)).
Proof.
move=> few room; pose G F s : R := (F == s @: U)%:R * (event F)%:R.
have by_F (h : {set 'I_n} -> {perm 'I_n} -> R) :
    mean (fun s => h (s @: U) s) = \sum_F mean (fun s => (F == s @: U)%:R * h F s).
  by rewrite -mean_sum; apply: eq_mean => s; rewrite sum_pick.
rewrite (by_F (fun F _ => (event F)%:R)).
rewrite (by_F (fun F s => (event F)%:R * \prod_(z in s @^-1: periods F :\: U) (1 - c z))).
rewrite mulr_sumr; apply: ler_sum => F _.
have [s0 /andP[/eqP F0 holds]|never] := pickP (fun s => (F == s @: U) && event F); last first.
  rewrite (@eq_mean _ (fun=> 0)) => [|s]; last by rewrite -natrM mulnb never.
  by rewrite mean_const mulr0; apply: mean_ge0 => s; nonneg.
have G0 s : 0 <= G F s by rewrite /G; nonneg.
have sizeF : #|F| = #|U| by rewrite F0 card_imset //; apply: perm_inj.
have sizeP : (#|periods F :\: F| <= j)%N by move: holds; rewrite F0 => /few.
apply: le_trans (le_trans _ (@reveal_periods F (G F) (periods F) G0 _ _)) _.
- rewrite ler_wpmul2r ?mean_ge0 // ler_wiexpn2l // pos_le // ger_addl oppr_le0 divr_ge0 //.
  by apply: le_trans cC; nonneg.
- move=> s p q pF qF; have fixed : tperm p q @: F = F.
    by rewrite -[RHS]imset_id; apply: eq_in_imset => z zF; apply: tpermD; [move: pF | move: qF]; apply: contraNneq => ->.
  by rewrite /G (eq_imset _ (permM _ _)) (imset_comp (tperm p q)) -{1}fixed (inj_eq (imset_inj perm_inj)).
- by lia.
apply: mean_le => s; rewrite /G -mulrA; have [->|] := eqVneq F (s @: U); rewrite ?mul0r // !mul1r.
rewrite (reindex_inj (@perm_inj _ s)) /= le_eqVlt; apply/predU1l; congr (_ * _).
by apply: eq_big => z; rewrite ?permK // !inE mem_imset //; apply: perm_inj.
Qed.
End Revealing.

Lemma OFF_ge0 d (w : {set 'I_n} -> R) : 0 <= mean (OFF d w).
Proof. by apply: mean_ge0 => s; apply: best_ge0. Qed.

Lemma BAT_ge0 d (w : {set 'I_n} -> R) : 0 <= mean (BAT d w).
Proof. by apply: mean_ge0 => s; apply: sumr_ge0 => b _; apply: best_ge0. Qed.

(** The mean of m over the vertices that arrive in the periods Q. *)
Definition worth (w : {set 'I_n} -> R) Q : R := mean (fun s => within w (s @^-1: Q)).

Lemma worth_ge0 w Q : 0 <= worth w Q.
Proof. by apply: mean_ge0 => s; apply: best_ge0. Qed.

(** It depends only on the count of periods, and rises with that. *)
Lemma worth_rises w P Q : (#|P| <= #|Q|)%N -> worth w P <= worth w Q.
Proof.
have [size] := ubnP #|P :\: Q|; elim: size P => // size IH P few smaller.
have [sub|/subsetPn[p pP pQ]] := boolP (P \subset Q); first by apply: mean_le => s; apply/within_le/preimsetS.
have /subsetPn[q qQ qP] : ~~ (Q \subset P).
  by apply: contra pQ => sub; rewrite (eqP (_ : Q == P)) // eqEcard sub.
apply: le_trans (IH (tperm p q @^-1: P) _ _); last by rewrite card_preimset //; apply: perm_inj.
  rewrite /worth (mean_swap_periods p q); apply: mean_le => s; apply/within_le/subsetP => u.
  by rewrite !inE permM.
apply: leq_trans (proper_card _) (few : #|P :\: Q| <= size)%N; apply/properP; split; last first.
  by exists p; rewrite !inE ?pP ?pQ ?tpermL.
by apply/subsetP => u; rewrite !inE; case: tpermP => [->|->|] //; rewrite ?pP ?qQ ?(negPf qP) ?andbF.
Qed.

(** Each full batch is worth as much as any d + 1 periods. *)
Lemma full_batches d w (least : R) :
  (forall Q, #|Q| = d.+1 -> least <= worth w Q) -> (n %/ d.+1)%:R * least <= mean (BAT d w).
Proof.
move=> each; rewrite mean_sum mulr_natl -[in X in _ *+ X](card_ord (n %/ d.+1)) -sumr_const.
rewrite (big_ord_widen n (fun=> least)) ?leq_div //.
apply: le_trans (sum_le_all (fun b : 'I_n => b < n %/ d.+1)%N _); last by move=> b; apply: mean_ge0 => s; apply: best_ge0.
apply: ler_sum => b; rewrite leq_divRL // => fits.
apply: le_trans (each [set p : 'I_n | b * d.+1 <= p < b.+1 * d.+1]%N _) _; first by rewrite card_interval; lia.
by apply: mean_le => s; apply/within_le/subsetP => u; rewrite !inE eqn_leq leq_divRL // -(ltnS _ b) ltn_divLR // andbC.
Qed.
End Orders.
