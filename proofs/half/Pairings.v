(** Best matchings under whole weights, as maps from each vertex to its partner, and Lemma 1. *)
From mathcomp Require Import all_ssreflect zify.
Set Implicit Arguments.
Unset Strict Implicit.

(** Proves an inclusion between two sets, each of them one set less some vertices. *)
Ltac inclusion := apply/subsetP => ?; rewrite !inE; do ![case: (_ == _); rewrite /= ?andbF //].

Section Pairings.
(** Each edge's weight is split between its two directions, so that no sum has to be halved. *)
Variables (T : finType) (W : T -> T -> nat).
Hypothesis no_loops : forall u, W u u = 0.
Implicit Types (A B : {set T}) (u v z : T) (mu : T -> T).

Definition weight u v := W u v + W v u.
Local Notation w := weight.

Lemma weightC u v : w u v = w v u. Proof. exact: addnC. Qed.
Lemma weight0 u : w u u = 0. Proof. by rewrite /w no_loops. Qed.

(** A vertex with no partner maps to itself. *)
Definition pairing A mu := [forall u in A, (mu u \in A) && (mu (mu u) == u)].
Definition value A mu := \sum_(u in A) W u (mu u).
Definition m A := \max_(mu : {ffun T -> T} | pairing A mu) value A mu.
Definition optimal A mu := pairing A mu /\ m A <= value A mu.

Lemma pairingP A mu : reflect (forall u, u \in A -> mu u \in A /\ mu (mu u) = u) (pairing A mu).
Proof. by apply: (iffP forall_inP) => all u /all; [case/andP=> -> /eqP | case=> -> ->; rewrite eqxx]. Qed.

Lemma value_le A mu : pairing A mu -> value A mu <= m A.
Proof.
move=> /pairingP ok; apply: (bigmax_sup (finfun mu)); first by apply/pairingP => u /ok; rewrite !ffunE.
by apply: leq_sum => u _; rewrite ffunE.
Qed.

Lemma m_attained A : exists mu : {ffun T -> T}, optimal A mu.
Proof.
have none : pairing A [ffun u => u] by apply/pairingP => u; rewrite !ffunE.
by rewrite /optimal /m (bigmax_eq_arg [ffun u => u]) //; case: arg_maxnP => // mu; exists mu.
Qed.

Lemma pairing_rest A mu u : pairing A mu -> u \in A -> pairing (A :\ u :\ mu u) mu.
Proof.
move=> /pairingP ok /ok[_ back]; apply/pairingP => v; rewrite !inE => /and3P[vm vu /ok[-> same]]; split=> //.
by rewrite andbT; apply/andP; split; [move: vu | move: vm]; apply: contra_neq => eq; rewrite -same eq.
Qed.

Lemma value_rest A mu u : pairing A mu -> u \in A -> value A mu = w u (mu u) + value (A :\ u :\ mu u) mu.
Proof.
move=> /pairingP ok uA; have [vA back] := ok u uA; rewrite /value (big_setD1 u) //= /w -addnA; congr (_ + _).
have [->|vu] := eqVneq (mu u) u; first by rewrite no_loops setDDl setUid.
by rewrite (big_setD1 (mu u)) ?inE ?vu //= back.
Qed.

Lemma m_edge A u v : u \in A -> v \in A -> w u v + m (A :\ u :\ v) <= m A.
Proof.
move=> uA vA; have [mu [/pairingP ok best]] := m_attained (A :\ u :\ v).
pose nu z := if z == u then v else if z == v then u else mu z.
have same z : z \in A :\ u :\ v -> nu z = mu z by rewrite !inE /nu => /and3P[/negPf-> /negPf->].
have [nu_u nu_v] : nu u = v /\ nu v = u by rewrite /nu !eqxx; case: eqP.
have paired : pairing A nu.
  apply/pairingP => z zA; have [->|zu] := eqVneq z u; first by rewrite nu_u.
  have [->|zv] := eqVneq z v; first by rewrite nu_v.
  have rest : z \in A :\ u :\ v by rewrite !inE zu zv.
  by have [inside back] := ok z rest; rewrite (same z) // same //; move: inside; rewrite !inE => /and3P[].
apply: leq_trans (value_le paired); rewrite (value_rest paired uA) nu_u leq_add2l (leq_trans best) //.
by apply: leq_sum => z /same->.
Qed.

Lemma m_rises A B : B \subset A -> m B <= m A.
Proof.
have [size] := ubnP #|A|; elim: size A => // size IH A few BA.
have [AB|/subsetPn[u uA uB]] := boolP (A \subset B); first by rewrite (eqP (_ : A == B)) // eqEsubset AB.
apply: leq_trans (m_edge uA uA); rewrite weight0 setDDl setUid; apply: IH; last by rewrite subsetD1 BA.
by move: few; rewrite (cardsD1 u) uA.
Qed.

Lemma m_add A B u v : u \in A -> v \in A -> B \subset A :\ u :\ v -> w u v + m B <= m A.
Proof. by move=> uA vA /m_rises sub; apply: leq_trans (m_edge uA vA); rewrite leq_add2l. Qed.

Lemma partner A mu u : optimal A mu -> u \in A -> mu u \in A /\ mu (mu u) = u.
Proof. by case=> /pairingP ok _ /ok. Qed.

(** Without one of its edges, a best matching is still best. *)
Lemma optimal_rest A mu u : optimal A mu -> u \in A ->
  optimal (A :\ u :\ mu u) mu /\ m A = w u (mu u) + m (A :\ u :\ mu u).
Proof.
move=> opt uA; have [vA _] := partner opt uA; case: opt => ok; rewrite (value_rest ok uA) => best.
by have rest := pairing_rest ok uA; have := m_edge uA vA; have := value_le rest; do !split=> //; lia.
Qed.

Lemma m_drop A B mu u : optimal A mu -> u \in A -> A :\ u \subset B -> m A <= w u (mu u) + m B.
Proof.
move=> opt uA sub; have [_ ->] := optimal_rest opt uA.
by rewrite leq_add2l m_rises // (subset_trans _ sub) ?subD1set.
Qed.

(** The same, when no edge at u weighs more than k. *)
Lemma m_light A B u k : u \in A -> (forall v, v \in A :\ u -> w u v <= k) -> A :\ u \subset B -> m A <= k + m B.
Proof.
move=> uA light sub; have [mu opt] := m_attained A; apply: leq_trans (m_drop opt uA sub) _; rewrite leq_add2r.
have [->|other] := eqVneq (mu u) u; first by rewrite weight0.
by apply: light; rewrite !inE other; case: (partner opt uA).
Qed.

(** An edge outside a best matching weighs no more than the two edges that it would displace. *)
Lemma displaced A mu u v : optimal A mu -> u \in A -> v \in A -> mu u != v -> w u v <= w u (mu u) + w v (mu v).
Proof.
move=> opt uA vA other; have [->|vu] := eqVneq v u; first by rewrite weight0.
have [rest whole] := optimal_rest opt uA; have := m_edge uA vA.
suff : m (A :\ u :\ mu u) <= w v (mu v) + m (A :\ u :\ v) by lia.
by apply: m_drop rest _ _; [rewrite !inE vu eq_sym other | inclusion].
Qed.

(** The induction behind Lemma 1, which follows an alternating path from v. *)
Lemma along_path mu (f : T -> nat) A v c : optimal A mu -> v \in A ->
  (forall u, u \in A -> 0 < f u -> f u + w u (mu u) + m (A :\ u) <= m A + c) ->
  (forall u, u \in A :\ v -> 0 < f u -> f u + w u (mu u) + m (A :\ v :\ u) <= m (A :\ v)) ->
  \sum_(u in A) f u <= c.
Proof.
have [size] := ubnP #|A|; elim: size A v c => // size IH A v c few opt vA first second.
have [v'A _] := partner opt vA; have [rest whole] := optimal_rest opt vA; set A' := A :\ v :\ mu v in rest whole.
have less : m (A :\ v) <= m A by rewrite m_rises ?subD1set.
have fv : f v <= c by have := first v vA; have := m_drop opt vA (subxx _); lia.
rewrite (big_setD1 v) //=; have -> : \sum_(u in A :\ v) f u = \sum_(u in A') f u.
  have [alone|other] := eqVneq (mu v) v; first by rewrite /A' alone setDDl setUid.
  have inside : mu v \in A :\ v by rewrite !inE other.
  have [_ back] := partner opt vA; have := second _ inside.
  by rewrite (big_setD1 _ inside) /= back weightC -/A'; clear -less whole; lia.
have A'A u : u \in A' -> u \in A :\ v by case/setD1P.
have smaller u : m (A' :\ u) <= m (A :\ v :\ u) by apply: m_rises; inclusion.
have [same|gains] := leqP (m (A :\ v)) (m A').
  rewrite big1 ?addn0 // => u uA'; have := second u (A'A u uA').
  by have := m_drop rest uA' (subxx _); have := smaller u; lia.
have inside : mu v \in A :\ v.
  by rewrite !inE v'A andbT; apply: contraTneq gains => alone; rewrite /A' alone setDDl setUid ltnn.
have [nu opt'] := m_attained (A :\ v); have [next _] := partner opt' inside.
have [_] := optimal_rest opt' inside; rewrite -/A'; move: (nu (mu v)) next => v'' next split.
have v''A' : v'' \in A'.
  rewrite in_setD1 next andbT; apply: contraTneq gains => alone.
  by rewrite split alone weight0 -leqNgt m_rises ?subD1set.
suff : \sum_(u in A') f u <= c - f v by lia.
apply: (IH A' v'') => // [|u uA' fu|u /setD1P[uv'' uA'] fu].
- by move: few; rewrite (cardsD1 v) vA (cardsD1 (mu v)) inside -/A'; clear; lia.
- have := second u (A'A u uA') fu; have := first v vA; have := smaller u.
  move: uA'; rewrite !inE => /and3P[uv' uv uA]; have := first u uA fu.
  suff : w v (mu v) + m (A' :\ u) <= m (A :\ u) by clear -whole; lia.
  by apply: m_add; rewrite ?inE 1?eq_sym ?uv ?uv' //; inclusion.
have := second u (A'A u uA') fu; suff : w (mu v) v'' + m (A' :\ v'' :\ u) <= m (A :\ v :\ u) by clear -split; lia.
by case/setD1P: uA' => uv' _; apply: m_add; rewrite 1?in_setD1 1?eq_sym ?uv' ?uv'' //; inclusion.
Qed.

Section Options.
Variables (G : {set T}) (mu : T -> T).
Hypothesis opt : optimal G mu.

Definition delta z := m G - m (G :\ z).
Definition epsilon z := m (G :\ mu z) - m (G :\ z :\ mu z).
(** gamma(u), where nu is a best matching of G - z. *)
Definition gain z (nu : T -> T) u := w z u - w u (nu u).

Lemma gain_le z nu u : z \in G -> optimal (G :\ z) nu -> u \in G :\ z -> gain z nu u <= delta z.
Proof.
move=> zG best uA; have /setD1P[_ uG] := uA.
by have := m_edge zG uG; have := m_drop best uA (subxx _); rewrite /gain /delta; lia.
Qed.

(** Lemma 1. *)
Lemma options z nu : z \in G -> optimal (G :\ z) nu ->
  \sum_(u in G :\ z) (gain z nu u - epsilon z) <= delta z - epsilon z.
Proof.
move=> zG best; have [vG _] := partner opt zG; have [alone|other] := eqVneq (mu z) z.
  rewrite big1 // => u /(gain_le zG best); have [_] := optimal_rest opt zG.
  by rewrite /delta alone weight0 setDDl setUid; lia.
apply: (along_path (v := mu z) best) => [|u /setD1P[_ uG]|u]; first by rewrite !inE other.
  by have := m_edge zG uG; rewrite /gain /delta; lia.
rewrite !inE => /and3P[uv _ uG]; rewrite /gain /epsilon.
suff : w z u + m (G :\ z :\ mu z :\ u) <= m (G :\ mu z) by lia.
by apply: m_add; rewrite ?inE ?uv 1?eq_sym ?other //; inclusion.
Qed.

(** (I), times d. *)
Lemma without_each d : #|G| = d.+2 -> 2 * (\sum_(z in G) m (G :\ z)) = \sum_(z in G) (d * delta z + d.+2 * epsilon z).
Proof.
have swap (F : T -> nat) : \sum_(z in G) F (mu z) = \sum_(z in G) F z.
  rewrite [RHS](reindex_onto mu mu) => [|z /(partner opt)[] //]; apply: eq_bigl => z.
  by apply/idP/andP => [/(partner opt)[-> ->]|[/(partner opt)[+ _] /eqP back]]; rewrite ?back.
move=> size; have : \sum_(z in G) (m (G :\ z) + delta z) = d.+2 * m G.
  by rewrite -size -sum_nat_const; apply: eq_bigr => z _; rewrite subnKC // m_rises ?subD1set.
have : \sum_(z in G) (delta z + epsilon (mu z)) = value G mu + value G mu.
  rewrite {2}/value -(swap (fun z => W z (mu z))) -big_split; apply: eq_bigr => z zG /=.
  have [_ back] := partner opt zG; have [_] := optimal_rest opt zG.
  rewrite /delta /epsilon back (_ : G :\ mu z :\ z = G :\ z :\ mu z) /w; last by rewrite !setDDl setUC.
  by have := m_rises (subD1set G z); have := m_rises (subD1set (G :\ z) (mu z)); lia.
have -> : value G mu = m G by case: opt => /value_le; lia.
by rewrite !big_split /= -!big_distrr /= swap; nia.
Qed.
End Options.
End Pairings.
