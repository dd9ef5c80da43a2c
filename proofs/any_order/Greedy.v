(** The paper's Postponed Greedy is online, and has 1/4. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools AnyOrder Averages Largest Pairs Plays.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Bids.
Variables (R : realFieldType) (d : nat) (w : nat -> nat -> R).
Definition asked t i := oapp (w i) 0 (holder d w t i).
Definition bid j := first_best (fun i => w i j - asked j i) (index_iota (j - d) j).
Definition kept j := oapp (fun i => w i j - asked j i) 0 (bid j).

Lemma holderS j i : holder d w j.+1 i = if bid j == Some i then Some j else holder d w j i.
Proof. by []. Qed.

Lemma bid_near j i : bid j = Some i -> (i < j <= i + d)%N.
Proof. by case/first_best_some; rewrite mem_index_iota => + _ _; clear; lia. Qed.

Lemma holder_bid t i j : holder d w t i = Some j -> bid j = Some i /\ (j < t)%N.
Proof. by elim: t => // t IH; rewrite holderS; case: eqP => [E [<-]|_ /IH[E /ltnW]]. Qed.

Lemma holder_final n i : holder d w (minn n (i + d.+1)) i = holder d w n i.
Proof.
have [//|/ltnW/subnK<-] := leqP n (i + d.+1); elim: (n - _)%N => // k ->.
by rewrite addSn holderS; case: eqP => // /bid_near; clear; lia.
Qed.

Lemma askedS j i : asked j.+1 i = asked j i + (bid j == Some i)%:R * kept j.
Proof. by rewrite {1}/asked holderS /kept; case: eqP => [->|_] /=; rewrite -/(asked _ _); ring. Qed.

Lemma asked_rises t t' i : (t <= t')%N -> asked t i <= asked t' i.
Proof.
move=> /subnK<-; elim: (t' - t)%N => // k IH.
by rewrite addSn askedS ler_paddr // mulr_ge0 ?first_best_ge0.
Qed.

Lemma prices_are_margins n t : (t <= n)%N -> \sum_(0 <= i < n) asked t i = \sum_(0 <= j < t) kept j.
Proof.
elim: t => [_|t IH tn]; first by rewrite big1 // big_geq.
rewrite big_nat_recr //= -(IH (ltnW tn)); case E: (bid t) => [i|].
  rewrite (@sum_change _ (asked t) _ _ _ i) => [||k ki]; rewrite ?askedS ?E ?eqxx /=; first by sum_ring.
    by have := bid_near E; clear -tn; lia.
  by rewrite (inj_eq Some_inj) eq_sym (negbTE ki) mul0r addr0.
by rewrite /kept E addr0; apply: eq_bigr => i _; rewrite askedS E mul0r addr0.
Qed.

Lemma greedy_half n : OFF d (@on_sets R n w) 1%g <= 2%:R * \sum_(0 <= i < n) asked n i.
Proof.
have [M [u1 u2 ok ->]] := OFF_listed n w d; rewrite mulr_natl mulr2n {2}prices_are_margins //.
apply: weak_duality => // [i|j|[i j] /ok/= [ijn near]]; [exact: (@asked_rises 0) | exact: first_best_ge0 |].
rewrite !mem_index_iota; split; try by clear -ijn; lia.
apply: le_trans (ler_add (@asked_rises j n i _) (lexx _)); last by clear -ijn; lia.
by rewrite -ler_subl_addl (first_best_ge (fun i => w i j - asked j i)) // mem_index_iota; clear -ijn near; lia.
Qed.
End Bids.

Lemma eq_holder (R : realFieldType) d (w w' : nat -> nat -> R) t :
  (forall u v, (u < v <= u + d)%N -> (v < t)%N -> w u v = w' u v) -> holder d w t =1 holder d w' t.
Proof.
elim: t => // t IH same i; have {}IH := IH (fun u v uv vt => same u v uv (ltnW vt)).
rewrite !holderS IH (_ : bid d w t = bid d w' t) //; apply: eq_first_best => u; rewrite mem_index_iota => ut.
rewrite same // /asked -?IH; last by clear -ut; lia.
by case E: (holder d w t u) => [v|] //=; have [/bid_near uv /ltnW vt] := holder_bid E; rewrite same.
Qed.

Theorem postponed_greedy_quarter : Postponed_greedy_quarter.
Proof.
move=> R d; apply: (@postponing_reaches R d _ false id negb (fun n w _ i => holder d w (minn n (i + d.+1)) i)) => //.
- exact: negbK.
- by move=> n w _ i j _ /holder_bid[/bid_near ->]; rewrite leq_min => /andP[].
- by move=> n w _ i i' j _ _ /holder_bid[+ _] /holder_bid[+ _] => -> [].
- by move=> n n' w w' _ _ i _ <- same _; apply: eq_holder.
move=> n w _; rewrite (draws_const false); under eq_bigr do rewrite holder_final.
have := greedy_half d w n; rewrite /asked fmorph_div rmorph1 rmorph_nat; move: (OFF _ _ _) (\sum_(_ <= _ < _) _) => a b half.
by apply: (le_by ((2%:R * b - a) / 2%:R)); [field | nonneg].
Qed.
