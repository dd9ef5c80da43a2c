(** Means over a set B that holds each vertex independently with chance p. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sample.
Variables (R : realFieldType) (n : nat) (p : R).
Hypotheses (p0 : 0 <= p) (p1 : p <= 1).
Implicit Types (B T : {set 'I_n}) (F G : {set 'I_n} -> R) (u : 'I_n).

Let coin (b : bool) : R := if b then p else 1 - p.
Definition sample F : R := \sum_(B : {set 'I_n}) (\prod_u coin (u \in B)) * F B.

Lemma eq_sample F G : F =1 G -> sample F = sample G.
Proof. by move=> eq; apply: eq_bigr => B _; rewrite eq. Qed.

Lemma sample_le F G : (forall B, F B <= G B) -> sample F <= sample G.
Proof.
by move=> le; apply: ler_sum => B _; rewrite ler_wpmul2l // prodr_ge0 // => u _; case: (u \in B); rewrite /= ?subr_ge0.
Qed.

Lemma sampleZ c F : sample (fun B => c * F B) = c * sample F.
Proof. by rewrite mulr_sumr; apply: eq_bigr => B _; rewrite mulrCA. Qed.

Lemma sampleD F G : sample (fun B => F B + G B) = sample F + sample G.
Proof. by rewrite -big_split; apply: eq_bigr => B _; rewrite mulrDr. Qed.

Lemma sample_sum (I : finType) (P : pred I) (F : I -> {set 'I_n} -> R) :
  sample (fun B => \sum_(i | P i) F i B) = \sum_(i | P i) sample (F i).
Proof. by rewrite exchange_big; apply: eq_bigr => B _; rewrite mulr_sumr. Qed.

Lemma sample_subset T : sample (fun B => (T \subset B)%:R) = p ^+ #|T|.
Proof.
transitivity (\prod_u \sum_(b : bool) coin b * ((u \in T) ==> b)%:R); last first.
  rewrite -prodr_const [RHS]big_mkcond; apply: eq_bigr => u _; rewrite big_bool /=.
  by case: (u \in T) => /=; ring.
rewrite bigA_distr_bigA /sample (reindex (fun f : {ffun _ -> bool} => [set u | f u])); last first.
  by exists (fun B => [ffun u => u \in B]) => [f _|B _]; [apply/ffunP | apply/setP] => u; rewrite !(inE, ffunE).
apply: eq_bigr => f _; rewrite big_split /=; congr (_ * _); first by apply: eq_bigr => u _; rewrite inE.
have [/subsetP all|/subsetPn[u uT]] := boolP (T \subset _).
  by rewrite big1 // => u _; case: (boolP (u \in T)) => // /all; rewrite inE => ->.
by rewrite inE => /negPf fu; rewrite (bigD1 u) //= uT fu mul0r.
Qed.

Lemma sample_const c : sample (fun=> c) = c.
Proof.
rewrite -[RHS]mulr1 -(expr0 p) -(cards0 [finType of 'I_n]) -sample_subset -sampleZ.
by apply: eq_sample => B; rewrite sub0set mulr1.
Qed.

(** Whether u is in B is independent of the rest of B. *)
Lemma sample_given u (b : bool) F :
  sample (fun B => ((u \in B) == b)%:R * F (B :\ u)) = (if b then p else 1 - p) * sample (fun B => F (B :\ u)).
Proof.
pose rest := \sum_(B : {set 'I_n} | u \notin B) (\prod_(v | v != u) coin (v \in B)) * F (B :\ u).
have half c : sample (fun B => ((u \in B) == c)%:R * F (B :\ u)) = coin c * rest.
  rewrite /sample; under eq_bigr do rewrite mulrCA; rewrite -sum_cond mulr_sumr; case: c; last first.
    by apply: eq_big => B; rewrite eqbF_neg // => /negPf uB; rewrite (bigD1 u) //= uB mulrA.
  rewrite (reindex_onto (fun B => u |: B) (fun B => B :\ u)) => [|B /eqP]; last exact: setD1K.
  apply: eq_big => B; rewrite setU11 /=; first by apply/eqP/idP => [<-|/setU1K]; rewrite ?setD11.
  move=> /eqP undo; rewrite (bigD1 u) //= setU11 -mulrA undo -[in B :\ u]undo setDDl setUid undo.
  by congr (_ * (_ * _)); apply: eq_bigr => v /negPf vu; rewrite !inE vu.
rewrite half; congr (_ * _); rewrite -[rest]mul1r -(subrK p 1) mulrDl -(half true) -(half false) -sampleD.
by apply: eq_sample => B; case: (u \in B); rewrite /= mul0r mul1r ?addr0 ?add0r.
Qed.

Lemma sample_relabel (s : {perm 'I_n}) F : sample (fun B => F (s @^-1: B)) = sample F.
Proof.
rewrite [RHS](reindex_inj (h := fun B => s @^-1: B)) => [|B B' /setP same]; last first.
  by apply/setP => u; have := same (s^-1 u)%g; rewrite !inE permKV.
apply: eq_bigr => B _; rewrite (reindex_inj (@perm_inj _ s)).
by congr (_ * _); apply: eq_bigr => u _; rewrite inE.
Qed.

Lemma factorial_moment k : sample (fun B => (#|B| ^_ k)%:R) = (n ^_ k)%:R * p ^+ k.
Proof.
rewrite (@eq_sample _ (fun B => k`!%:R * \sum_(T : {set 'I_n} | #|T| == k) (T \subset B)%:R)) => [|B]; last first.
  rewrite -bin_ffact -cards_draws natrM mulrC -sum_bool [in RHS]sum_cond; congr (_ * _).
  by apply: eq_bigr => T _; rewrite -natrM mulnb andbC -[in RHS](in_set (fun T => (T \subset B) && (#|T| == k))).
rewrite sampleZ sample_sum (eq_bigr (fun=> p ^+ k)) => [|T /eqP<-]; last exact: sample_subset.
rewrite -[X in _ * X](eq_bigl _ _ (in_set _)) sumr_const card_draws card_ord -bin_ffact natrM -[_ *+ 'C(_, _)]mulr_natl.
by rewrite mulrCA mulrA.
Qed.
End Sample.
