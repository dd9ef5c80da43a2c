(** Links that are found online form paths, and a coin for each path gives an online rule with half their weight. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools AnyOrder Averages.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma pairs_mkseq d (f : nat -> 'I_d.+1) n : pairs (mkseq f n) = [seq (i, i + f i)%N | i <- iota 0 n & f i != ord0].
Proof.
rewrite /pairs size_mkseq (@eq_in_filter _ _ (fun i => f i != ord0)) => [|i]; last by rewrite mem_iota => /= lt; rewrite nth_mkseq.
by apply/eq_in_map => i; rewrite mem_filter mem_iota => /andP[_ /= lt]; rewrite nth_mkseq.
Qed.

(** A sum over the plays that picks out one. *)
Lemma sum_play (R : ringType) d n (f : nat -> 'I_d.+1) (F : seq 'I_d.+1 -> R) :
  \sum_(s : n.-tuple _) (s == mkseq f n :> seq _)%:R * F s = F (mkseq f n).
Proof.
have /eqP fits := size_mkseq f n; rewrite (bigD1 (Tuple fits)) //= eqxx mul1r big1 ?addr0 // => s.
by rewrite -val_eqE => /negbTE->; rewrite mul0r.
Qed.

Section Paths.
Variables (d n : nat) (link : nat -> option nat).
Hypothesis near : forall i j, (i < n)%N -> link i = Some j -> (i < j <= i + d)%N /\ (j < n)%N.
Hypothesis once : forall i i' j, (i < n)%N -> (i' < n)%N -> link i = Some j -> link i' = Some j -> i = i'.

Lemma stepE coin i : (i < n)%N -> step d link coin i = oapp (fun j => sells link coin i i * (j - i))%N 0%N (link i) :> nat.
Proof. by move=> /near; rewrite /step; case: (link i) => //= j /(_ j erefl) ij; rewrite inordK //; case: (sells _ _ _ _); lia. Qed.

Lemma steps coin i : (i < n)%N -> step d link coin i != ord0 -> sells link coin i i /\ link i = Some (i + step d link coin i)%N.
Proof.
move=> iN; rewrite -val_eqE /= stepE //; case E: (link i) => [j|] //=; have [ij _] := near iN E.
by case: (sells _ _ _ _) => // _; split=> //; congr Some; clear -ij; lia.
Qed.

Lemma other_side coin i j t : (i < t <= n)%N -> link i = Some j -> sells link coin t j = ~~ sells link coin i i.
Proof.
move=> + E; elim: t => // t IH /andP[it tn] /=; have iN := leq_trans it tn.
case: eqP => [/(once iN tn E)-> //|other]; apply: IH; rewrite (ltnW tn) andbT ltn_neqAle -ltnS it andbT.
by apply/eqP => eq; apply: other; rewrite -eq.
Qed.

Lemma steps_legal coin : legal n (mkseq (step d link coin) n).
Proof.
rewrite /legal /apart pairs_mkseq /unzip1 /unzip2 -!map_comp map_id; set S := filter _ _.
have inS i : i \in S -> [/\ (i < n)%N, sells link coin i i & link i = Some (i + step d link coin i)%N].
  by rewrite mem_filter mem_iota /= => /andP[+ iN] => /(steps iN)[].
have uS : uniq S by rewrite filter_uniq ?iota_uniq.
rewrite cat_uniq uS map_inj_in_uniq ?uS ?andbT /= => [|i k /inS[iN _ E] /inS[kn _ E'] /= eq]; last by apply: once E _; rewrite // eq.
apply/andP; split; last by apply/allP => _ /mapP[i /inS[iN _ /(near iN)[_ ?]] ->].
apply/hasPn => _ /mapP[i /inS[iN si E] ->] /=; have [/andP[ij _] jn] := near iN E.
by apply/negP => /inS[_ + _]; rewrite (other_side _ _ E) ?si // ij ltnW.
Qed.

Lemma sells_turned coin coin' t v : (forall u, (u < n)%N -> coin' u = ~~ coin u) -> (t <= n)%N -> (v < n)%N ->
  sells link coin' t v = ~~ sells link coin t v.
Proof. by move=> turned; elim: t v => [v _ /turned|t IH v tn vn] //=; rewrite !IH ?(ltnW tn) //; case: ifP. Qed.

Lemma weight_steps (R : ringType) (w : nat -> nat -> R) coin :
  weight w (pairs (mkseq (step d link coin) n)) = \sum_(0 <= i < n) (sells link coin i i)%:R * oapp (w i) 0 (link i).
Proof.
rewrite /weight pairs_mkseq big_map big_filter big_mkcond -[n in iota _ n]subn0; apply: eq_big_nat => i /= iN.
case: ifP => [/(steps iN)[-> ->]|/negbFE]; first by rewrite mul1r.
rewrite -val_eqE /= stepE //; case E: (link i) => [j|] /=; last by rewrite mulr0.
by have [ij _] := near iN E; case: (sells _ _ _ _); rewrite ?mul0r //; clear -ij; lia.
Qed.
End Paths.

Section Postponing.
Variables (R : realFieldType) (d : nat) (T : finType) (t0 : T) (side : T -> bool) (turn : T -> T).
Variable link : nat -> (nat -> nat -> R) -> seq T -> nat -> option nat.
Hypotheses (turnK : involutive turn) (turned : forall t, side (turn t) = ~~ side t).
Hypothesis blind : forall n w ts, link n w (map turn ts) = link n w ts.
Hypothesis near : forall n w ts i j, (i < n)%N -> link n w ts i = Some j -> (i < j <= i + d)%N /\ (j < n)%N.
Hypothesis once : forall n w ts i i' j, (i < n)%N -> (i' < n)%N -> link n w ts i = Some j -> link n w ts i' = Some j -> i = i'.
(** The link of i depends only on the h vertices that have come by its turn. *)
Hypothesis causal : forall n n' w w' ts ts' i, (i < n)%N -> minn n (i + d.+1) = minn n' (i + d.+1) ->
  (forall u v, (u < v <= u + d)%N -> (v < minn n (i + d.+1))%N -> w u v = w' u v) ->
  (forall v, (v < minn n (i + d.+1))%N -> nth t0 ts v = nth t0 ts' v) -> link n w ts i = link n' w' ts' i.

Definition play n w ts := mkseq (step d (link n w ts) (fun v => side (nth t0 ts v))) n.
Definition postponing : rule R d := fun n w s => draws n (fun ts => (s == play n w ts :> seq _)%:R).

Lemma over_plays n w (F : seq 'I_d.+1 -> R) : \sum_(s : n.-tuple _) postponing w s * F s = draws n (fun ts => F (play n w ts)).
Proof.
under eq_bigr do rewrite mulrC -averageZ; rewrite -average_sum; apply: eq_average => ts.
by under eq_bigr do rewrite mulrC; rewrite sum_play.
Qed.

Lemma opens_agree n n' w w' h : minn n (size h + d) = minn n' (size h + d) ->
  (forall u v, (u < v <= u + d)%N -> (v < minn n (size h + d))%N -> w u v = w' u v) ->
  opens postponing n w h = opens postponing n' w' h.
Proof.
move=> horizon same; rewrite /opens; set t := size h in horizon same *.
rewrite sum_cond [RHS]sum_cond; under eq_bigr do rewrite mulrC; under [RHS]eq_bigr do rewrite mulrC.
rewrite !(over_plays _ _ (fun s => (take t s == h)%:R)).
apply: (draws_prefix (t0 := t0) (h := minn n (t + d))) => [||ts ts' coins]; [exact: geq_minl | by rewrite horizon geq_minl |].
congr ((_ == h)%:R); rewrite /play /mkseq -!map_take !take_iota (_ : minn t n' = minn t n); last by clear -horizon; lia.
have links i : (i < minn t n)%N -> link n w ts i = link n' w' ts' i.
  by move=> it; apply: causal => [||u v uv lt|v lt]; rewrite ?same ?coins //; arith.
apply/eq_in_map => i; rewrite mem_iota /= add0n => it; rewrite /step -links //.
suff -> : forall k v, (k <= i)%N -> (v <= i)%N ->
    sells (link n w ts) (fun v => side (nth t0 ts v)) k v = sells (link n' w' ts') (fun v => side (nth t0 ts' v)) k v by [].
by elim=> [|k IH] v ki vi /=; rewrite ?coins ?links ?IH //; arith.
Qed.

Theorem postponing_reaches c :
  (forall n w, (forall i j, 0 <= w i j) ->
     2%:R * (ratr c * Statement.OFF d (@on_sets R n w) 1%g) <= draws n (fun ts => \sum_(0 <= i < n) oapp (w i) 0 (link n w ts i))) ->
  reaches postponing c.
Proof.
move=> links; split=> [n w|n n' w h early|n w w0]; first split=> [s||s|w' h].
- by rewrite -(draws_const t0 n 0); apply: ler_average.
- by under eq_bigr do rewrite -[postponing _ _]mulr1; rewrite (over_plays _ _ (fun=> 1)) (draws_const t0).
- apply: contraNT => illegal; rewrite -[X in _ == X](draws_const t0 n); apply/eqP/eq_average => ts.
  by case: eqP illegal => // ->; rewrite steps_legal //; [apply: near | apply: once].
- exact: opens_agree.
- by apply: opens_agree => //; clear -early; lia.
rewrite /earns (over_plays _ _ (fun s => weight w (pairs s))) -(@ler_pmul2l _ 2%:R) ?ltr0n //.
apply: le_trans (links n w w0) (le_eq _); rewrite mulr_natl mulr2n -[X in _ = _ + X](@draws_map _ _ _ turn); last first.
  by move=> F; apply/average_inj/inv_inj.
rewrite -averageD; apply: eq_average => ts; rewrite /play blind !weight_steps; try exact: near.
rewrite -big_split; apply: eq_big_nat => i /= iN; rewrite -mulrDl.
rewrite [in X in _ + X](@sells_turned n _ (fun v => side (nth t0 ts v))) ?(ltnW iN) // => [|u un].
  by case: (sells _ _ _ _); rewrite ?addr0 ?add0r mul1r.
by rewrite (nth_map t0) ?size_tuple.
Qed.
End Postponing.

Theorem peeking_is_not_online : Peeking_is_not_online.
Proof.
move=> R /(_ 3%N (fun _ _ => 0))[_ _ _ /(_ (fun _ j => (j == 2%N)%:R) [:: ord_max])] same.
have /same : forall i j, (i < j <= i + 1)%N -> (j < 2)%N -> 0 = (j == 2%N)%:R :> R by move=> i [|[|]].
rewrite /opens sum_cond [RHS]sum_cond; under eq_bigr do rewrite mulrC; under [RHS]eq_bigr do rewrite mulrC.
rewrite !(sum_play _ _ (fun s => (take 1 s == [:: ord_max])%:R)) /= eqxx oner_eq0 /=.
by move/eqP; rewrite oner_eq0.
Qed.
