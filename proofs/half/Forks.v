(** Nodes, forks, and Lemma 2. The node (z, k) stands at tau = k + 1/2, where no two weights tie. *)
From mathcomp Require Import all_ssreflect zify.
From Batching Require Import Pairings.
From Batching Require Tools.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma count_between K a b : \sum_(k < K) (a <= k < b) <= b - a.
Proof. by have := Tools.count_interval K a b; rewrite big_mkord => ->; lia. Qed.

Lemma at_most_one (I : finType) (P Q : pred I) :
  (forall i j, P i -> Q i -> P j -> Q j -> j = i) -> \sum_(i | P i) Q i <= [exists (i | P i), Q i].
Proof.
move=> unique; case: exists_inP => [[i Pi Qi]|none]; last by rewrite big1 // => i Pi; case Qi: (Q i) => //; case: none; exists i.
by rewrite (bigD1 i) //= Qi big1 // => j /andP[Pj]; case Qj: (Q j); rewrite // (unique i j) ?eqxx.
Qed.

Section Forks.
Variables (T : finType) (W : T -> T -> nat) (K : nat).
Local Notation w := (weight W).
Hypotheses (no_loops : forall u, W u u = 0) (light : forall u v, w u v <= K).
Implicit Types (C H : {set T}) (u v z : T) (k : nat).

(** The edge zu leads from the node (z, k) to the node (u, far z k u). *)
Definition far z k u := w z u - k.+1.

(** Every symmetry in the proof is this one. *)
Lemma flip (M : Type) (zero : M) (plus : Monoid.com_law zero) (P : pred T) (F : T -> nat -> T -> M) :
  \big[plus/zero]_(z | P z) \big[plus/zero]_(k < K) \big[plus/zero]_(u | P u && (k < w z u)) F z k u =
  \big[plus/zero]_(z | P z) \big[plus/zero]_(k < K) \big[plus/zero]_(u | P u && (k < w z u)) F u (far z k u) z.
Proof.
have by_edge (E : T -> nat -> T -> M) z : \big[plus/zero]_(k < K) \big[plus/zero]_(u | P u && (k < w z u)) E z k u
    = \big[plus/zero]_(u | P u) \big[plus/zero]_(k < w z u) E z k u.
  rewrite (exchange_big_dep P) /= => [|k u _ /andP[] //]; apply: eq_bigr => u ->.
  by rewrite [RHS](big_ord_widen K (E z ^~ u)).
under eq_bigr do rewrite by_edge; under [RHS]eq_bigr do rewrite (by_edge (fun z k u => F u (far z k u) z)).
rewrite exchange_big; apply: eq_bigr => z _; apply: eq_bigr => u _.
by rewrite weightC (reindex_inj rev_ord_inj).
Qed.

(** X, where nu is a best matching of H. *)
Definition open z k H (nu : T -> T) := \sum_(u in H) (k < gain W z nu u).

(** u is a neighbour, and C holds no neighbour of this node or of the one that zu leads to. *)
Definition clear z k C u := (k < w z u) && [forall c in C, (w z c <= k) && (w u c <= far z k u)].
Definition fork z k H u v := clear z k (H :\ u :\ v) u && clear z k (H :\ u :\ v) v.
(** 2 at a fork, and otherwise 0. *)
Definition forks z k H := \sum_(u in H) \sum_(v in H :\ u) fork z k H u v.

Lemma forkC z k H u v : fork z k H u v = fork z k H v u.
Proof. by rewrite /fork andbC !setDDl setUC. Qed.

Lemma forkP z k H u v : fork z k H u v -> k < w z u /\
  forall c, c \in H -> c != u -> c != v -> w z c <= k /\ w u c <= far z k u.
Proof. by case/andP => /andP[-> /forall_inP rest] _; split=> // c cH cu cv; apply/andP/rest; rewrite !inE cu cv. Qed.

Section OneGraph.
Variables (d : nat) (G : {set T}) (mu : T -> T) (nu : T -> T -> T).
Hypotheses (d0 : 0 < d) (size : #|G| = d.+2) (opt : optimal W G mu).
Hypothesis opts : forall z, z \in G -> optimal W (G :\ z) (nu z).
Local Notation m := (m W).
Local Notation epsilon := (epsilon W G mu).
Let X z k := open z k (G :\ z) (nu z).
Let tine z k u := (u \in G :\ z) && [exists v in G :\ z :\ u, fork z k (G :\ z) u v].

Let tine_near z k u : tine z k u -> (u \in G) && (k < w z u).
Proof. by case/andP => /setD1P[_ ->] /exists_inP[v _ /forkP[]]. Qed.

Let forks_tines z k : forks z k (G :\ z) <= \sum_(u | (u \in G) && (k < w z u)) tine z k u.
Proof.
rewrite /forks big_mkcond [X in _ <= X]big_mkcond; apply: leq_sum => u _; case: ifP => // uA.
apply: (@leq_trans (tine z k u)); last by case tu: (tine z k u); rewrite // tine_near.
rewrite /tine uA; apply: at_most_one => v v' _ /forkP[_ rest] /setD1P[v'u v'A]; rewrite forkC => /forkP[near _].
by apply/eqP; apply: contraTT near => v'v; rewrite -leqNgt; case: (rest v').
Qed.

Let two_neighbours z k u : tine z k u -> \sum_(c | (c \in G) && (k < w z c)) 1 <= 2.
Proof.
case/andP => _ /exists_inP[v _ /forkP[_ rest]]; rewrite sum1dep_card.
apply: (@leq_trans #|[set u; v]|); last by rewrite cards2; case: (_ != _).
apply/subset_leq_card/subsetP => c; rewrite !inE => /andP[cG near]; apply: contraTT (near) => /norP[cu cv].
by rewrite -leqNgt; case: (rest c); rewrite // !inE cG andbT; apply: contraTneq near => ->; rewrite weight0.
Qed.

Let open_near z k : X z k <= \sum_(c | (c \in G) && (k < w z c)) 1.
Proof.
rewrite /X /open big_mkcond [X in _ <= X]big_mkcond; apply: leq_sum => u _; rewrite !inE /gain.
by case: (u \in G); rewrite ?andbF //=; do 2 case: ifP; lia.
Qed.

Section NotGood.
(** A fork that is not good. *)
Variables (z : T) (k : nat).
Hypotheses (zG : z \in G) (not_good : epsilon z <= k).

Let not_partner u v : u \in G :\ z -> v \in G :\ z :\ u -> fork z k (G :\ z) u v -> mu z != u.
Proof.
rewrite forkC => /setD1P[uz uG] vA /forkP[near rest]; apply: contraTneq not_good; rewrite /Pairings.epsilon => ->.
have : m (G :\ z :\ u) <= far z k v + m (G :\ z :\ u :\ v).
  by apply: (m_light no_loops vA) => // c /setD1P[cv /setD1P[cu cA]]; case: (rest c).
suff : w z v + m (G :\ z :\ u :\ v) <= m (G :\ u) by rewrite /far; clear -near; lia.
by move: vA; rewrite !inE => /and3P[vu _ vG]; apply: m_add; rewrite // ?inE ?vu 1?eq_sym ?uz //; inclusion.
Qed.

Lemma far_node u : tine z k u ->
  [/\ far z k u < epsilon u, X u (far z k u) <= 1, mu u != z
    & forall c, c \in G -> c != z -> c != mu u -> w u c <= far z k u].
Proof.
case/andP => uA /exists_inP[v vA uv]; have := uv; rewrite forkC => vu.
have [/setD1P[uz uG] /setD1P[v_u /[dup] vGz /setD1P[vz vG]]] := (uA, vA).
have [[near_u rest_u] [near_v rest_v]] := (forkP uv, forkP vu).
have [zu zv] : mu z != u /\ mu z != v.
  by split; [apply: not_partner uv | apply: not_partner vu; rewrite // in_setD1 eq_sym v_u].
have from_z c : c \in G -> c != u -> c != v -> w z c <= k.
  by move=> cG cu cv; have [->|cz] := eqVneq c z; [rewrite weight0 | case: (rest_u c); rewrite ?inE ?cz].
have from_u c : c \in G -> c != z -> c != v -> w u c <= far z k u.
  by move=> cG cz cv; have [->|cu] := eqVneq c u; [rewrite weight0 | case: (rest_u c); rewrite ?inE ?cz].
have paired : mu u = v.
  have [[z'G _] [u'G back]] := (partner opt zG, partner opt uG); apply/eqP; apply: contraT => other.
  have u'z : mu u != z by apply: contra_neq zu => <-.
  have := displaced no_loops opt zG uG zu; have := from_z _ z'G zu zv; have := from_u _ u'G u'z other.
  by rewrite /far; clear -near_u; lia.
have [zA vA'] : z \in G :\ u /\ v \in G :\ u by rewrite !inE v_u eq_sym uz.
rewrite /Pairings.epsilon paired; split=> //.
  have : m (G :\ u :\ v) <= k + m (G :\ u :\ v :\ z).
    by apply: (m_light no_loops (u := z)) => // [|c]; [rewrite in_setD1 eq_sym vz | rewrite !inE => /and4P[*]; apply: from_z].
  suff : w z u + m (G :\ u :\ v :\ z) <= m (G :\ v) by rewrite /far; clear -near_u; lia.
  by apply: m_add; rewrite // ?inE 1?eq_sym ?vz ?v_u //; inclusion.
have best := opts uG; have held : nu u z = v.
  have [[/setD1P[z'u z'G] _] [/setD1P[c_u cG] back]] := (partner best zA, partner best vA'); apply/eqP; apply: contraT => other.
  have := displaced no_loops best zA vA' other; have := from_z _ z'G z'u other.
  suff : w v (nu u v) <= far z k v by rewrite /far; clear -near_v; lia.
  have [->|cv] := eqVneq (nu u v) v; first by rewrite weight0.
  by case: (rest_v (nu u v)); rewrite // !inE cG andbT; apply: contra_neq other => <-.
rewrite /X /open (bigD1 v) //= big1 ?addn0 ?leq_b1 // => c /andP[/setD1P[_ cG] cv]; rewrite /gain.
have [->|cz] := eqVneq c z; first by rewrite held (weightC W u) /far; clear -near_v; lia.
by have := from_u c cG cz cv; clear; lia.
Qed.
End NotGood.

Let pays z k u := (epsilon z <= k) && tine z k u.
(** What the forks that are not good ask of the node (u, j). *)
Let charge u j := \sum_(z | (z \in G) && (j < w u z)) pays z (far u j z) u.

Let charged u j : 0 < charge u j -> [/\ charge u j <= 1, j < epsilon u & X u j <= 1].
Proof.
have back z : j < w u z -> far z (far u j z) u = j by rewrite /far (weightC W z); lia.
have : charge u j <= [exists (z | (z \in G) && (j < w u z)), pays z (far u j z) u].
  apply: at_most_one => z z' /andP[zG near] /andP[bad /(far_node zG bad)[_ _ _ rest]].
  move=> /andP[z'G near'] /andP[bad' /(far_node z'G bad')[_ _ other _]].
  by apply/eqP; apply: contraTT near' => z'z; rewrite -leqNgt -(back z) // rest // eq_sym.
case: exists_inP => [[z /andP[zG near] /andP[bad /(far_node zG bad)[]]]|_]; last by lia.
by rewrite back.
Qed.

(** V, times d. *)
Let V z k := if k < epsilon z then d.+2 + d * minn 1 (X z k) else d * X z k.

Let surplus z k : minn (2 * d + 2) (d * X z k) + forks z k (G :\ z) + charge z k
  <= V z k + \sum_(u | (u \in G) && (k < w z u)) pays z k u.
Proof.
have := forks_tines z k; have := @charged z k; rewrite /V /pays; case: (ltnP k (epsilon z)) => /= _; last first.
  by case: (charge z k) => [_|c /(_ isT)[] //]; lia.
set tines := \sum_(u | _) tine z k u; have : tines = 0 \/ tines <= 2 /\ X z k <= 2.
  have [u /two_neighbours two|none] := pickP (tine z k); last by left; rewrite /tines big1 // => u; rewrite none.
  by right; split; apply: leq_trans two; rewrite ?open_near // leq_sum // => c _; apply: leq_b1.
case: (charge z k) => [few _|c few /(_ isT)[c1 _]]; case: (X z k) few => [|[|[|x]]] //=; lia.
Qed.

Let V_total z : z \in G -> \sum_(k < K) V z k <= d * delta W G z + d.+2 * epsilon z.
Proof.
move=> zG; set e := epsilon z; set dl := delta W G z; pose gamma := gain W z (nu z).
apply: (@leq_trans (\sum_(k < K) (d.+2 * (0 <= k < e) + d * ((0 <= k < minn e dl) + \sum_(u in G :\ z) (e <= k < gamma u))))).
  apply: leq_sum => k _; rewrite /V -/e leq_min; case: (ltnP k e) => _ /=; last by rewrite muln0.
  rewrite muln1 leq_add2l leq_mul //; case: (ltnP k dl) => [_|high]; first by lia.
  by rewrite /X /open big1 // => u /(gain_le no_loops zG (opts zG)); lia.
rewrite big_split -!big_distrr big_split addnC /= leq_add ?leq_mul //; first by have := count_between K 0 e; rewrite subn0.
have := count_between K 0 (minn e dl); suff : \sum_(k < K) \sum_(u in G :\ z) (e <= k < gamma u) <= dl - e by rewrite /=; clear; lia.
by apply: leq_trans (options no_loops opt zG (opts zG)); rewrite exchange_big leq_sum // => u _; apply: count_between.
Qed.

(** Lemma 2, times d. *)
Lemma nodes_of_graph :
  \sum_(z in G) \sum_(k < K) (minn (2 * d + 2) (d * open z k (G :\ z) (nu z)) + forks z k (G :\ z))
  <= 2 * \sum_(z in G) m (G :\ z).
Proof.
rewrite (without_each no_loops opt size); apply: leq_trans (leq_sum _ V_total).
have same : \sum_(z in G) \sum_(k < K) charge z k = _ := esym (flip addn_comoid (fun z => z \in G) pays).
rewrite -(leq_add2r (\sum_(z in G) \sum_(k < K) charge z k)) {2}same /= -!big_split /=.
by apply: leq_sum => z _; rewrite -!big_split; apply: leq_sum => k _; apply: surplus.
Qed.
End OneGraph.
End Forks.
