(** The winners of a draw are a matching, so m(A) is at least their mean weight. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Winners.
(** The edge e draws the ticket k with chance [t e k], and otherwise none. *)
Variables (R : realFieldType) (n : nat) (w : {set 'I_n} -> R) (A : {set 'I_n}).
Variables (T : finType) (no_later : rel T) (t : {set 'I_n} -> T -> R).
Hypotheses (comparable : total no_later) (t0 : forall e k, 0 <= t e k) (t1 : forall e, \sum_k t e k <= 1).
Implicit Types (e f : {set 'I_n}) (k : T) (o : option T) (draw : {ffun {set 'I_n} -> option T}).

Definition early e k : R := \sum_(k' | no_later k' k) t e k'.

Lemma early01 e k : 0 <= early e k <= 1.
Proof. by rewrite sumr_ge0 //= (le_trans _ (t1 e)) // sum_le_all. Qed.

Let chance e o : R := if o is Some k then t e k else 1 - \sum_k t e k.
Let spoils o k : bool := if o is Some k' then no_later k' k else false.
Let rivals e := [set [set zu.2; zu.1] | zu in setX (A :\: e) e].
Let allows e k f o : bool := if f == e then o == Some k else (f \in rivals e) ==> ~~ spoils o k.
Let wins draw e k := [forall f, allows e k f (draw f)].
Let winners draw := [set e : {set 'I_n} | [&& #|e| == 2%N, e \subset A & [exists k, wins draw e k]]].

Let sum_option (F : option T -> R) : \sum_o F o = F None + \sum_k F (Some k).
Proof.
rewrite (bigD1 None) //= (reindex_omap Some id) /=; last by case.
by congr (_ + _); apply: eq_bigl => k; rewrite eqxx.
Qed.

Let chance1 e : \sum_o chance e o = 1. Proof. by rewrite sum_option subrK. Qed.

Let holds draw e k : wins draw e k -> draw e = Some k.
Proof. by move=> /forallP/(_ e); rewrite /allows eqxx => /eqP. Qed.

(** Section 3: two winners share no end. *)
Lemma winners_matching draw : matching (winners draw).
Proof.
have beats e f u k k' : #|f| = 2%N -> #|e| = 2%N -> f \subset A -> u \in e -> u \in f -> f != e ->
    wins draw e k -> wins draw f k' -> ~~ no_later k' k.
  move=> f2 e2 /subsetP fA ue uf fe /forallP/(_ f) ok /holds drawn.
  move: ok; rewrite /allows (negPf fe) drawn => /implyP; apply; have [z zu fuz] := pair_at f2 uf.
  apply/imsetP; exists (z, u) => //; rewrite !inE /= ue fA ?andbT; last by rewrite fuz set22.
  by apply: contra fe => ze; rewrite eqEcard f2 e2 fuz subUset !sub1set ue ze.
apply/matchingP; split=> [e|e f u]; rewrite !inE => /and3P[/eqP e2 eA /existsP[k ek]] //.
move=> /and3P[/eqP f2 fA /existsP[k' fk']] ue uf; apply/eqP; apply: contraTT (comparable k k') => ef.
by rewrite negb_or (beats f e u) // (beats e f u) // eq_sym.
Qed.

(** The one use of independence. *)
Lemma chance_of_winning e k :
  \sum_(draw : {ffun _}) (\prod_f chance f (draw f)) * (wins draw e k)%:R
  = t e k * \prod_(z in A :\: e) \prod_(u in e) (1 - early [set u; z] k).
Proof.
transitivity (\prod_f \sum_o chance f o * (allows e k f o)%:R).
  rewrite bigA_distr_bigA; apply: eq_bigr => draw _; rewrite big_split /=; congr (_ * _).
  have [/forallP all|/forallPn[f /negPf no]] := boolP (wins draw e k); first by rewrite big1 // => f _; rewrite all.
  by rewrite (bigD1 f) //= no mul0r.
rewrite (bigD1 e) //=; congr (_ * _).
  by rewrite -[RHS](sum_pick (Some k) (chance e)); apply: eq_bigr => o _; rewrite /allows eqxx mulrC.
transitivity (\prod_(f in rivals e) (1 - early f k)); last first.
  rewrite big_imset /= => [|[z u] [z' u']]; first by rewrite pair_big; apply: eq_bigl => -[z u]; rewrite in_setX.
  rewrite !inE /= => /andP[/andP[ze _] ue] /andP[/andP[z'e _] u'e] same.
  have /set2P[uu|uz] : u \in [set u'; z'] by rewrite -same set21.
    by move: same; rewrite uu => /pair_inj->.
  by rewrite -uz ue in z'e.
rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => f _; rewrite /allows; have [->|_] /= := eqVneq f e.
  by case: imsetP => // -[[z u]]; rewrite !inE /= => /andP[/andP[ze _] _] same; rewrite same set22 in ze.
case: (f \in rivals e) => /=; last by rewrite -mulr_suml chance1 mulr1.
rewrite sum_option /= mulr1 (bigID (no_later^~ k)) /= [X in _ + X](eq_bigr (fun k' => (~~ no_later k' k)%:R * t f k')).
  by rewrite -sum_cond opprD addrA subrK.
by move=> k' _; rewrite mulrC.
Qed.

(** Section 3: a batch is worth at least the expected weight of its winners. *)
Lemma winners_weight : (forall e, 0 <= w e) ->
  \sum_(e : {set 'I_n} | #|e| == 2%N) w e * (\sum_k t e k *
    ((e \subset A)%:R * \prod_(z in A :\: e) \prod_(u in e) (1 - early [set u; z] k)))
  <= within w A.
Proof.
move=> w0; pose P draw := \prod_f chance f (draw f).
have P0 draw : 0 <= P draw by apply: prodr_ge0 => f _; case: (draw f) => [k|] /=; rewrite ?subr_ge0.
have P1 : \sum_draw P draw = 1 by rewrite -bigA_distr_bigA big1.
apply: le_trans (_ : \sum_draw P draw * (\sum_(e in winners draw) w e) <= _); last first.
  rewrite -[leRHS]mul1r -P1 mulr_suml; apply: ler_sum => draw _; rewrite ler_wpmul2l //.
  by apply: best_ge (winners_matching draw) _ => e; rewrite inE => /and3P[].
under [leRHS]eq_bigr do rewrite sum_cond mulr_sumr; rewrite exchange_big /=.
apply: le_trans (sum_le_all (fun e : {set 'I_n} => #|e| == 2%N) _); last by move=> e; apply: sumr_ge0 => draw _; rewrite !mulr_ge0.
apply: ler_sum => e e2; under eq_bigr do rewrite mulrCA -chance_of_winning.
rewrite -mulr_sumr exchange_big /= !mulr_sumr; apply: ler_sum => draw _.
rewrite -mulr_sumr [leLHS]mulrC [_ * (_ * \sum_k _)]mulrCA -mulrA ler_wpmul2l ?P0 // ler_wpmul2r // inE e2.
case: (e \subset A); rewrite ?mul0r // mul1r /=.
have [/existsP[k ek]|/existsPn none] := boolP [exists k, wins draw e k]; last by rewrite big1 // => k _; rewrite (negPf (none k)).
rewrite (bigD1 k) //= ek big1 ?addr0 // => k' other; case: (boolP (wins _ _ _)) => // /holds.
by rewrite (holds ek) => -[same]; rewrite same eqxx in other.
Qed.
End Winners.
