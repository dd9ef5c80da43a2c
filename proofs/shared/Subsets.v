(** Sums over the subsets of one size. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Subsets.
Variables (R : comRingType) (T : finType) (V : {set T}).
Implicit Types (C H : {set T}) (u v : T).

Definition drawn j H := (H \subset V) && (#|H| == j).

Lemma drawn_const j (c : R) : \sum_(H | drawn j H) c = 'C(#|V|, j)%:R * c.
Proof. by rewrite -cards_draws mulr_natl -sumr_const; apply: eq_bigl => H; rewrite inE. Qed.

(** A set with one point marked is a smaller set and a point outside it. *)
Lemma drawn_step j (F : {set T} -> T -> R) :
  \sum_(H | drawn j.+1 H) \sum_(u in H) F (H :\ u) u = \sum_(C | drawn j C) \sum_(u in V :\: C) F C u.
Proof.
rewrite (exchange_big_dep xpredT) // [RHS](exchange_big_dep xpredT) //=; apply: eq_bigr => u _.
rewrite (reindex_onto (fun C => u |: C) (fun H => H :\ u)) /= => [|H /andP[_ /setD1K] //].
apply: eq_big => [C|C /andP[_ /eqP->] //]; rewrite setU11 andbT /drawn subUset sub1set cardsU1 inE.
case: (boolP (u \in C)) => uC /=; last by rewrite setU1K // eqxx andbT add1n eqSS -andbA andbC.
by rewrite andbF; apply: contraTF uC => /andP[_ /eqP<-]; rewrite setD11.
Qed.

Lemma drawn_step2 j (F : {set T} -> T -> T -> R) :
  \sum_(H | drawn j.+2 H) \sum_(u in H) \sum_(v in H :\ u) F (H :\ u :\ v) u v
  = \sum_(C | drawn j C) \sum_(v in V :\: C) \sum_(u in (V :\: C) :\ v) F C u v.
Proof.
rewrite (drawn_step _ (fun H u => \sum_(v in H) F (H :\ v) u v)).
rewrite -(drawn_step j (fun C v => \sum_(u in (V :\: C) :\ v) F C u v)); apply: eq_bigr => H _.
by rewrite exchange_big; apply: eq_bigr => v vH; rewrite setDDl setUC setD1K.
Qed.

(** Each point is in the same share of the sets. *)
Lemma drawn_share j (f : T -> R) :
  #|V|%:R * (\sum_(H | drawn j H) \sum_(u in H) f u) = j%:R * 'C(#|V|, j)%:R * \sum_(u in V) f u.
Proof.
case: j => [|j]; first by rewrite big1 ?mulr0 ?mul0r // => H /andP[_ /eqP/cards0_eq->]; rewrite big_set0.
rewrite (drawn_step j (fun=> f)) (exchange_big_dep (mem V)) /= => [|C u _ /setDP[] //].
rewrite !mulr_sumr; apply: eq_bigr => u uV; rewrite -natrM -mul_bin_diag natrM -mulrA; congr (_ * _).
rewrite (cardsD1 u V) uV /= -cards_draws mulr_natl -sumr_const; apply: eq_bigl => C.
by rewrite !inE subsetD1 uV andbT andbAC.
Qed.
End Subsets.
