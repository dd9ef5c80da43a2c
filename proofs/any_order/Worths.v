(** What a buyer adds to the best matching is submodular. That gives Lemma 2. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import AnyOrder Largest Pairs.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Worths.
Variables (R : realDomainType) (w : nat -> nat -> R).
Implicit Types (A B X Y : seq nat) (M : seq (nat * nat)).
Notation nu := (nu w).

(** A matching of the buyers X to earlier sellers outside A. *)
Definition fits A X M := [/\ uniq (unzip1 M), uniq (unzip2 M) & {in M, forall e, [/\ (e.1 < e.2)%N, e.1 \notin A & e.2 \in X]}].
Definition less j X := [seq k <- X | k != j].

Lemma mem_less j X k : (k \in less j X) = (k != j) && (k \in X).
Proof. exact: mem_filter. Qed.

Lemma fits_more A B X Y M : {subset A <= B} -> {subset X <= Y} -> fits B X M -> fits A Y M.
Proof. by move=> AB XY [u1 u2 ok]; split=> // e /ok[lt /(contra (AB _)) free /XY]. Qed.

Lemma fits_cons A X M i j : (i < j)%N -> i \notin A -> j \in X -> fits (i :: A) (less j X) M -> fits A X ((i, j) :: M).
Proof.
move=> ij iA jX [u1 u2 ok]; split; rewrite /= ?u1 ?u2 ?andbT.
- by apply/mapP => -[e /ok[_ + _] ie]; rewrite ie mem_head.
- by apply/mapP => -[e /ok[_ _ +] je]; rewrite je mem_less eqxx.
by move=> e /predU1P[-> //|/ok[lt]]; rewrite inE mem_less => /norP[_ ?] /andP[].
Qed.

Lemma fits_rem A X M e : e \in M -> fits A X M -> fits (e.1 :: A) (less e.2 X) (rem e M).
Proof.
move=> /perm_to_rem p []; rewrite !(perm_uniq (perm_map _ p)) /= => /andP[n1 u1] /andP[n2 u2] ok; split=> // f fM.
have [lt fA fX] := ok f (mem_rem fM); rewrite inE mem_less negb_or fA fX !andbT; split=> //.
  by apply: contraNneq n1 => <-; apply: map_f.
by apply: contraNneq n2 => <-; apply: map_f.
Qed.

Lemma weight_rem M e : e \in M -> weight w M = w e.1 e.2 + weight w (rem e M).
Proof. exact: big_rem. Qed.

Lemma fits_less A X M j : j \notin unzip2 M -> fits A X M -> fits A (less j X) M.
Proof.
move=> out [u1 u2 ok]; split=> // e eM; have [lt eA eX] := ok e eM; split; rewrite // mem_less eX andbT.
by apply: contraNneq out => <-; apply: map_f.
Qed.

Lemma nu_ge A X M : fits A X M -> weight w M <= nu A X.
Proof.
elim: X A M => [|j X IH] A M fit.
  by case: M fit => [|e M [_ _ /(_ e (mem_head _ _))[]]] //; rewrite /weight big_nil.
have sub : {subset less j (j :: X) <= X} by move=> k; rewrite mem_less inE; case: eqP.
have [/mapP[e eM je]|out] /= := boolP (j \in unzip2 M); last first.
  by apply: le_trans (largest_start _ _ _ _); apply/IH/(fits_more _ sub (fits_less out fit)).
have [_ _ /(_ e eM)[lt eA _]] := fit; apply: le_trans (largest_ge _ _ (j := e.1) _ eA); last by rewrite mem_index_iota je.
by have := fits_rem eM fit; rewrite (weight_rem eM) -je ler_add2l => /(fits_more (fun _ => id) sub)/IH.
Qed.

Lemma nu_attained A X : uniq X -> exists2 M, fits A X M & nu A X = weight w M.
Proof.
elim: X A => [|j X IH] A /=; first by exists [::]; rewrite /weight ?big_nil.
move=> /andP[new /IH{}IH]; elim/largest_ind: _ => [|i].
  by have [M fit ->] := IH A; exists M => //; apply: fits_more fit => // k kX; rewrite inE kX orbT.
rewrite mem_index_iota => /= ij iA; have [M fit ->] := IH (i :: A); exists ((i, j) :: M); rewrite ?weight_cons //.
apply: fits_cons (mem_head _ _) (fits_more _ _ fit) => // k kX; rewrite mem_less inE kX orbT andbT.
by apply: contraNneq new => <-.
Qed.

Lemma nu_more A B X Y : uniq X -> {subset A <= B} -> {subset X <= Y} -> nu B X <= nu A Y.
Proof. by move=> /(nu_attained B)[M fit ->] AB XY; apply/nu_ge/(fits_more AB XY). Qed.

Lemma nu_join A X i j : uniq X -> (i < j)%N -> i \notin A -> j \in X -> w i j + nu (i :: A) (less j X) <= nu A X.
Proof.
move=> uX ij iA jX; have [M fit ->] := nu_attained (i :: A) (filter_uniq _ uX : uniq (less j X)).
by rewrite -weight_cons; apply/nu_ge/fits_cons.
Qed.

Lemma at_buyer A X j : uniq X -> nu A X <= nu A (less j X) \/
  exists i, [/\ (i < j)%N, i \notin A & nu A X <= w i j + nu (i :: A) (less j X)].
Proof.
move=> /(nu_attained A)[M fit ->]; have [/mapP[e eM ->]|out] := boolP (j \in unzip2 M); last by left; apply/nu_ge/fits_less.
by right; exists e.1; have [_ _ /(_ e eM)[lt eA _]] := fit; rewrite (weight_rem eM) ler_add2l nu_ge //; apply: fits_rem.
Qed.

Lemma at_seller A X i : uniq X -> nu A X <= nu (i :: A) X \/
  exists j, [/\ (i < j)%N, j \in X & nu A X <= w i j + nu (i :: A) (less j X)].
Proof.
move=> /(nu_attained A)[M fit ->]; have [u1 u2 ok] := fit; have [/mapP[e eM ->]|out] := boolP (i \in unzip1 M).
  by right; exists e.2; have [lt _ eX] := ok e eM; rewrite (weight_rem eM) ler_add2l nu_ge //; apply: fits_rem.
left; apply: nu_ge; split=> // e eM; have [lt eA eX] := ok e eM; split; rewrite // inE negb_or eA andbT.
by apply: contraNneq out => <-; apply: map_f.
Qed.

(** A buyer adds more where there are more sellers and fewer rivals. Each step of the induction takes
    one pair out of each of two best matchings, and so follows the alternating path. *)
Lemma submodular A B X Y j : uniq X -> uniq Y -> {subset A <= B} -> {subset X <= Y} -> j \in X ->
  nu B Y + nu A (less j X) <= nu A X + nu B (less j Y).
Proof.
have [m] := ubnP (size X); elim: m A B X Y j => // m IH A B X Y j small uX uY AB XY jX.
have [uXj uYj] : uniq (less j X) /\ uniq (less j Y) by rewrite !filter_uniq.
have XYj : {subset less j X <= less j Y} by move=> k; rewrite !mem_less => /andP[-> /XY].
have [alone|[i [ij iB held]]] := at_buyer B j uY.
  by rewrite addrC ler_add // nu_more // => k; rewrite mem_less => /andP[].
apply: le_trans (ler_add held (lexx _)) (le_trans _ (ler_add (nu_join uX ij (contra (AB _) iB) jX) (lexx _))).
rewrite -!addrA ler_add2l; have [alone|[k [ik kX held']]] := at_seller A i uXj.
  by rewrite addrC ler_add // nu_more // => k kB; rewrite inE kB orbT.
apply: le_trans (ler_add (lexx _) held') (le_trans _ (ler_add (lexx _) (nu_join uYj ik iB (XYj _ kX)))).
rewrite ![_ + (w i k + _)]addrCA ler_add2l IH //; last by move=> l; rewrite !inE => /orP[->|/AB->]; rewrite ?orbT.
by rewrite /less -(rem_filter j uX) size_rem //; move: small jX; case: (X).
Qed.

Lemma worth_ge0 j : 0 <= worth w j.
Proof. by rewrite subr_ge0 nu_more ?iota_uniq // => k; rewrite !mem_iota; lia. Qed.

Lemma sum_worths n : \sum_(0 <= j < n) worth w j = nu [::] (iota 0 n).
Proof. by rewrite (telescope_sumr (fun j => nu [::] (iota 0 j))) // subr0. Qed.

Lemma some_worths (J : pred nat) n : \sum_(0 <= j < n | J j) worth w j <= nu [::] (filter J (iota 0 n)).
Proof.
rewrite big_mkcond; elim: n => [|n IH]; first by rewrite big_geq.
have before : less n (iota 0 n.+1) = iota 0 n.
  rewrite -addn1 iotaD /less filter_cat /= add0n eqxx cats0; apply/all_filterP/allP => k.
  by rewrite mem_iota; clear; lia.
rewrite big_nat_recr //; apply: le_trans (ler_add IH (lexx _)) _; case: ifP => Jn; last first.
  by rewrite addr0 -addn1 iotaD filter_cat /= add0n Jn cats0.
have -> : filter J (iota 0 n) = less n (filter J (iota 0 n.+1)).
  by rewrite -before /less -!filter_predI; apply: eq_filter => k; apply: andbC.
rewrite /worth -before addrA ler_subl_addr addrC submodular ?filter_uniq ?iota_uniq //.
  by move=> k; rewrite mem_filter => /andP[].
by rewrite mem_filter Jn mem_iota /=.
Qed.

(** Lemma 2. *)
Lemma worths_are_paid n (U x : nat -> R) : (forall i, 0 <= U i) -> (forall j, 0 <= x j) ->
  (forall i j, (i < j < n)%N -> w i j <= U i + x j) ->
  \sum_(0 <= j < n) worth w j <= \sum_(0 <= i < n) U i + \sum_(0 <= j < n) Num.min (x j) (worth w j).
Proof.
move=> U0 x0 paid; pose J j := x j < worth w j.
rewrite (bigID J) [X in _ <= _ + X](bigID J) addrA /= ler_add //; last first.
  by apply: ler_sum => j; rewrite -leNgt => /min_r->.
rewrite [X in _ + X](eq_bigr x) => [|j /ltW/min_l //]; apply: le_trans (some_worths J n) _.
have [M [u1 u2 ok] ->] := nu_attained [::] (filter_uniq J (iota_uniq 0 n)).
rewrite -[X in _ + X]big_filter /index_iota subn0; apply: weak_duality => // e /ok[lt _ eJ].
have en : (e.2 < n)%N by move: eJ; rewrite mem_filter mem_iota => /andP[].
by rewrite mem_iota paid ?lt //= (ltn_trans lt).
Qed.

Lemma worths_ge n M : uniq (unzip1 M) -> uniq (unzip2 M) -> {in M, forall e, (e.1 < e.2 < n)%N} ->
  weight w M <= \sum_(0 <= j < n) worth w j.
Proof. by move=> u1 u2 ok; rewrite sum_worths nu_ge //; split=> // e /ok/andP[]; rewrite mem_iota. Qed.
End Worths.

(** A worth depends only on the past. *)
Lemma eq_worth (R : realDomainType) (w w' : nat -> nat -> R) j :
  (forall u v, (u < v <= j)%N -> w u v = w' u v) -> worth w j = worth w' j.
Proof.
move=> same; suff eq X : all (leq^~ j) X -> forall A, nu w A X = nu w' A X.
  by rewrite /worth !eq //; apply/allP => k; rewrite mem_iota; clear; lia.
elim: X => //= v X IH /andP[vj /IH{}IH] A; rewrite IH [LHS]big_nat_cond [RHS]big_nat_cond.
by apply: eq_bigr => u /andP[/= uv _]; rewrite IH same ?uv.
Qed.
