(** The offline optimum, in terms of lists of pairs. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings AnyOrder.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** [ring], which does not see by itself that two sums are the same. *)
Ltac sum_ring := repeat match goal with
  | |- context [BigOp.bigop ?a ?s ?f] => move: (BigOp.bigop a s f) => ?
  | |- context [weight ?w ?M] => move: (weight w M) => ?
  | |- context [oapp ?f ?x ?o] => move: (oapp f x o) => ?
  end; ring.

Lemma mem_later last i j : (j \in later last i) = (i < j <= last i)%N.
Proof. by rewrite mem_iota; lia. Qed.

Lemma apart_cons i j M : apart ((i, j) :: M) = [&& i != j, i \notin unzip1 M ++ unzip2 M, j \notin unzip1 M ++ unzip2 M & apart M].
Proof. by rewrite /apart /= -cat1s uniq_catCA /= !mem_cat inE; case: (i == j); rewrite ?orbT. Qed.

Section Sums.
Variable R : realDomainType.

Lemma weight_cons (w : nat -> nat -> R) i j M : weight w ((i, j) :: M) = w i j + weight w M.
Proof. exact: big_cons. Qed.

Lemma weight_add (w : nat -> nat -> R) i o M : weight w (add i o M) = oapp (w i) 0 o + weight w M.
Proof. by case: o => [j|]; rewrite /= ?weight_cons ?add0r. Qed.

Lemma sum_sub (F : nat -> R) s t : (forall i, 0 <= F i) -> uniq s -> {subset s <= t} -> \sum_(i <- s) F i <= \sum_(i <- t) F i.
Proof.
move=> F0; elim: s t => [|i s IH] t; first by rewrite big_nil sumr_ge0.
move=> /= /andP[new us] sub; rewrite big_cons (big_rem i (sub _ (mem_head _ _))) ler_add2l IH // => k ks.
have := sub k; rewrite inE ks orbT (perm_mem (perm_to_rem (sub _ (mem_head _ _)))) inE => /(_ isT)/orP[/eqP ki|//].
by rewrite -ki ks in new.
Qed.

(** One term of a sum changes. *)
Lemma sum_change (F G : nat -> R) a b j : (a <= j < b)%N -> (forall k, k != j -> G k = F k) ->
  \sum_(a <= k < b) G k = \sum_(a <= k < b) F k + (G j - F j).
Proof.
rewrite -mem_index_iota => jab same; rewrite !(bigD1_seq j) ?iota_uniq //= (eq_bigr _ same).
by sum_ring.
Qed.

Lemma weak_duality (w : nat -> nat -> R) (U x : nat -> R) M sellers buyers :
  (forall i, 0 <= U i) -> (forall j, 0 <= x j) -> uniq (unzip1 M) -> uniq (unzip2 M) ->
  {in M, forall e, [/\ e.1 \in sellers, e.2 \in buyers & w e.1 e.2 <= U e.1 + x e.2]} ->
  weight w M <= \sum_(i <- sellers) U i + \sum_(j <- buyers) x j.
Proof.
move=> U0 x0 u1 u2 paid; apply: le_trans (ler_add (sum_sub U0 u1 _) (sum_sub x0 u2 _)).
- by rewrite !big_map -big_split /weight !big_seq ler_sum // => e /paid[].
- by move=> _ /mapP[e /paid[? _ _] ->].
by move=> _ /mapP[e /paid[_ ? _] ->].
Qed.
End Sums.

Section Optimum.
Variables (R : realFieldType) (n : nat) (w : nat -> nat -> R).

Lemma on_pair (u v : 'I_n) : (u < v)%N -> on_sets w [set u; v] = w u v.
Proof.
move=> uv; have apart : u \notin [set v] by rewrite inE -val_eqE neq_ltn uv.
by rewrite /on_sets big_setU1 //= big_set1 !big_mkcondr !big_setU1 //= !big_set1 !ltnn uv ltnNge ltnW // !add0r addr0.
Qed.

Lemma best_listed (allowed : pred {set 'I_n}) (ok : rel nat) : (forall u v, allowed [set u; v] -> ok u v) ->
  exists M, [/\ uniq (unzip1 M), uniq (unzip2 M), {in M, forall e, (e.1 < e.2 < n)%N /\ ok e.1 e.2}
              & best (on_sets w) allowed = weight w M].
Proof.
move=> is_ok; have [S [/matchingP[two one] aS ->]] := best_attained (on_sets w) allowed.
suff /(_ (enum S) (enum_uniq _)) [e|M [u1 u2 from sum]] : forall es, uniq es -> {subset es <= S} -> exists M,
    [/\ uniq (unzip1 M), uniq (unzip2 M), {in M, forall e, exists u v : 'I_n, [/\ e = (u : nat, v : nat), (u < v)%N & [set u; v] \in es]}
      & \sum_(e <- es) on_sets w e = weight w M].
- by rewrite mem_enum.
- exists M; split=> //; last by rewrite -sum big_enum.
  by move=> e /from[u [v [-> uv]]]; rewrite mem_enum /= uv ltn_ord => /aS/is_ok.
elim=> [|e es IH] /=; first by exists [::]; split; rewrite /weight ?big_nil.
move=> /andP[new ues] sub; have eS := sub _ (mem_head _ _).
have {}sub : {subset es <= S} by move=> f fs; rewrite sub // inE fs orbT.
have [M [u1 u2 from sum]] := IH ues sub.
have [u [v [uv E]]] : exists u v : 'I_n, (u < v)%N /\ e = [set u; v].
  have /eqP/cards2P[a [b [+ ->]]] := two e eS; rewrite -val_eqE neq_ltn => /orP[] lt; first by exists a, b.
  by exists b, a; rewrite setUC.
have clash (x : 'I_n) f : x \in e -> x \in (f : {set _}) -> f \in es -> False.
  by move=> xe xf fs; rewrite (one e f x) ?fs // in new; apply: sub.
exists ((u : nat, v : nat) :: M); split=> /=; rewrite ?u1 ?u2 ?andbT.
- by apply/mapP => -[_ /from[a [b [-> _ fs]]] /val_inj ua]; apply: (clash u _ _ _ fs); rewrite ?E ?ua set21.
- by apply/mapP => -[_ /from[a [b [-> _ fs]]] /val_inj vb]; apply: (clash v _ _ _ fs); rewrite ?E ?vb set22.
- move=> p /predU1P[->|/from[a [b [-> ab fs]]]]; first by exists u, v; rewrite E mem_head.
  by exists a, b; rewrite inE fs orbT.
by rewrite big_cons weight_cons sum E on_pair.
Qed.

Variable d : nat.

Lemma OFF_listed : exists M, [/\ uniq (unzip1 M), uniq (unzip2 M), {in M, forall e, (e.1 < e.2 < n)%N /\ (e.2 <= e.1 + d)%N}
                               & OFF d (@on_sets R n w) 1%g = weight w M].
Proof.
apply: (@best_listed _ (fun i j => j <= i + d)%N) => u v /forall_inP/(_ v (set22 _ _))/forall_inP/(_ u (set21 _ _)).
by rewrite !perm1.
Qed.

Lemma short_pair (u v : 'I_n) : (u < v <= u + d)%N ->
  #|[set u; v]| = 2%N /\ [forall a in [set u; v], forall b in [set u; v], ((1%g : {perm 'I_n}) a <= (1%g : {perm 'I_n}) b + d)%N].
Proof.
move=> uv; split; first by rewrite cards2 -val_eqE /=; arith.
by apply/forall_inP => a /set2P au; apply/forall_inP => b /set2P bu; rewrite !perm1; case: au bu => -> [] ->; arith.
Qed.

Lemma OFF_one i j : (i < j <= i + d)%N -> (j < n)%N -> w i j <= OFF d (@on_sets R n w) 1%g.
Proof.
move=> ij jn; have iN : (i < n)%N by arith.
have [two ok] := @short_pair (Ordinal iN) (Ordinal jn) ij.
apply: le_trans (best_ge _ (matchingU1 (matching0 n) two _) _) => [|f u|f]; last 2 first.
- by rewrite inE.
- by rewrite setU0 => /set1P->.
by rewrite setU0 big_set1 on_pair //; case/andP: ij.
Qed.

Lemma OFF_two i j k l : (i < k < j)%N -> (j < l < n)%N -> (j <= i + d)%N -> (l <= k + d)%N ->
  w i j + w k l <= OFF d (@on_sets R n w) 1%g.
Proof.
move=> ikj jln ji lk; have [iN jN kN lN] : [/\ i < n, j < n, k < n & l < n]%N by split; arith.
have [|two ok] := @short_pair (Ordinal iN) (Ordinal jN); first by rewrite /=; arith.
have [|two' ok'] := @short_pair (Ordinal kN) (Ordinal lN); first by rewrite /=; arith.
have out u : u \in [set Ordinal iN; Ordinal jN] -> u \notin [set Ordinal kN; Ordinal lN].
  by rewrite !inE -!val_eqE /=; clear -ikj jln; lia.
apply: le_trans (best_ge _ (matchingU1 (matchingU1 (matching0 n) two' _) two _) _) => [|f u|f u|f].
- rewrite setU0 big_setU1 ?big_set1 /= ?on_pair //=; try by clear -ikj jln; lia.
  by apply/set1P => E; have := out _ (set21 _ _); rewrite -E set21.
- by rewrite inE.
- by rewrite setU0 => /set1P-> /out.
by rewrite setU0 => /set2P[]->.
Qed.
End Optimum.
