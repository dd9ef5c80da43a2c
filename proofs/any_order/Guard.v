(** Lemma 3: the two worlds keep up with the shadow, whatever the prices and the advice. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools AnyOrder Largest Pairs Pricing.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Guard.
Variables (R : realFieldType) (n : nat) (last : nat -> nat) (w : nat -> nat -> R) (price : nat -> R).
Variables (cap : nat -> option R) (advice : nat -> bool -> option nat).
Hypothesis order : in_order n last.
Implicit Types (W : bool -> seq (nat * nat)) (x : bool).
Notation threat := (threat last w price).
Notation reserve := (reserve last w price cap).
Notation balance := (balance last w price cap).
Notation accepts := (accepts last w price cap advice).
Notation fallback := (fallback last w price).
Notation move := (move last w price cap advice).
Notation worlds := (worlds last w price cap advice).
Notation bought := (bought last w price).

Lemma threat_ge0 t v : 0 <= threat t v.
Proof. exact: largest_start. Qed.

Lemma threat_falls t v : threat t.+1 v <= threat t v.
Proof.
apply: largest_le (threat_ge0 _ _) _ => u; rewrite mem_index_iota => /andP[/ltnW tu uv] pos.
apply: (largest_ge _ (w^~ v)); first by rewrite mem_index_iota tu.
move: pos; rewrite /margin -!/(sold _ _ _ _ _) soldS.
by case: (sold _ _ _ t v); case: (_ == _); rewrite //= ltxx.
Qed.

Lemma threat_released i j : choice last w price i = Some j -> w i j <= threat i j /\ threat i.+1 j = 0.
Proof.
move=> E; have [+ pos _] := first_best_some E; rewrite mem_later => /andP[ij _].
split; first by apply: (largest_ge _ (w^~ j)); rewrite // mem_index_iota leqnn.
by apply: big_pred0 => u; rewrite /margin -/(sold _ _ _ _ _) soldS E eqxx ltxx.
Qed.

Definition choose i x W := if accepts i W x then advice i x else fallback i W.
Definition put (i j : nat) x W y := if y == x then (i, j) :: W x else W y.

Lemma untaken W j x : taken W j = 0%N -> j \notin unzip2 (W x).
Proof. by rewrite /taken; case: x; case: (_ \in _); case: (_ \in _). Qed.

Lemma taken_put i j x W v : j \notin unzip2 (W x) -> taken (put i j x W) v = ((v == j) + taken W v)%N.
Proof.
rewrite /taken /put; case: x => /= /negbTE free; rewrite inE; case: eqP => [->|] //=.
  by rewrite free addn0 addnC.
by rewrite free.
Qed.

Lemma fell_back i W j : fallback i W = Some j -> [/\ j \in later last i, taken W j = 0%N & threat i.+1 j < w i j].
Proof. by case/first_best_some => jl + _; case: (taken W j) => [|k]; rewrite ?subr_gt0 ?ltxx. Qed.

Lemma choose_legal i x W j : choose i x W = Some j ->
  [/\ j \in later last i, 0 < w i j, j \notin unzip2 (W x) & taken W j != 0%N -> cap j != None].
Proof.
rewrite /choose /AnyOrder.accepts; case: ifP => [+ E|_ /fell_back[jl none gains]]; last first.
  by rewrite untaken // none (le_lt_trans (threat_ge0 _ _) gains).
by rewrite E => /and4P[-> -> ->]; case: (taken W j) => // k; case: (cap j).
Qed.

(** In the turn of i, the worlds hold only edges that have come, from vertices that have had their turn. *)
Definition sound i M (t : nat) := apart M /\ {in M, forall e, [/\ (e.1 < t)%N, (e.1 < e.2 <= last e.1)%N, (e.2 <= last i)%N & 0 < w e.1 e.2]}.

Lemma move_other i x W : move i x W (~~ x) = W (~~ x).
Proof. by rewrite /AnyOrder.move; case: ifP => //; case: x. Qed.

Lemma move_sound i x W : sound i (W x) i -> sound i (move i x W x) i.+1.
Proof.
move=> [ap ok]; have old : sound i (W x) i.+1 by split=> // e /ok[/ltnW].
rewrite /AnyOrder.move -/(choose _ _ _); case: ifP => // free; rewrite /update eqxx.
case E: (choose i x W) => [j|] //=; have [+ pos /negbTE new _] := choose_legal E; rewrite mem_later => /andP[ij jl].
split=> [|e /predU1P[->|/old.2] //=]; last by rewrite ij.
rewrite apart_cons ap !mem_cat free new ltn_eqF // !orbF andbT /=.
by apply/andP; split; apply/mapP => -[e /ok[lt _ _ _]]; clear -lt ij; lia.
Qed.

Lemma worlds_sound t x : sound t (worlds t x) t.
Proof.
elim: t x => [|t IH] x; first by [].
suff [ap ok] : sound t (worlds t.+1 x) t.+1.
  by split=> // e /ok[a b /leq_trans c d]; split=> //; apply/c/order.1.
have [->|other] /= := eqVneq x (odd t); last have -> : x = ~~ odd t by case: (x) (odd t) other => [] [].
  by rewrite -{3}[odd t]negbK move_other negbK; apply/move_sound/IH.
by apply: move_sound; rewrite move_other; apply: IH.
Qed.

(** No edge passes a cap by more than [excess], and at most d vertices are present after a turn. *)
Variables (excess : R) (d : nat).
Hypotheses (excess0 : 0 <= excess) (few : forall i, (i < n)%N -> (last i <= i + d)%N).
Hypothesis capped : forall i j C, (i < n)%N -> j \in later last i -> cap i = Some C -> w i j <= C + excess.
Hypothesis cap0 : forall i, 0 <= odflt 0 (cap i).

(** The balance before the turn t, with room for d false caps, less those that are in use. *)
Definition held t W v := reserve t W v + (taken W v == 2%N)%:R * excess.
Definition slack t W := weight w (W false) + weight w (W true) - weight w (bought t) + d%:R * excess - \sum_(t <= v < n) held t W v.
Definition tidy i W := forall v, (taken W v != 0%N -> (v <= last i)%N) /\ (taken W v = 2%N -> cap v != None).

Lemma balance_le i W : (i < n)%N -> tidy i W -> balance i W <= slack i.+1 W.
Proof.
move=> iN ok; have /andP[il ln] := order.2 i iN; rewrite /AnyOrder.balance /slack -[leRHS]addrA ler_add2l.
rewrite (@big_cat_nat _ _ _ (last i).+1) //= [X in _ - (_ + X)]big_nat_cond [X in _ - (_ + X)]big1 => [|v]; last first.
  rewrite andbT ltnNge => /andP[/(contra (ok v).1)/negPn/eqP none _].
  by rewrite /held /AnyOrder.reserve none mul0r !addr0.
rewrite addr0 /held [X in _ <= _ - X]big_split /= /index_iota subSS -/(later last i) opprD [leRHS]addrCA ler_addl subr_ge0 -mulr_suml ler_wpmul2r //.
apply: le_trans (ler_sum _ (fun v _ => bool_le1 R _)) _; rewrite -[1]/(1%:R) -natr_sum sum1_size size_iota ler_nat.
by rewrite leq_subLR few.
Qed.

Definition cost i W j := if taken W j is 0%N then threat i.+1 j else odflt 0 (cap j).

Lemma put_gains i j x W : (i < n)%N -> j \in later last i -> j \notin unzip2 (W x) ->
  balance i (put i j x W) = balance i W + w i j - cost i W j /\
  (taken W j = 0%N -> slack i.+1 (put i j x W) = slack i.+1 W + w i j - threat i.+1 j).
Proof.
move=> iN; rewrite mem_later => jl free; have /andP[_ ln] := order.2 i iN.
have total : weight w (put i j x W false) + weight w (put i j x W true) = weight w (W false) + weight w (W true) + w i j.
  by rewrite /put; case: (x); rewrite /= weight_cons; sum_ring.
split=> [|none].
  rewrite /AnyOrder.balance total /later -subSS -/(index_iota _ _) (@sum_change _ (reserve i.+1 W) _ _ _ j) // => [|v /negbTE vj].
    have : (taken W j <= 1)%N by move: free; rewrite /taken; case: (x) => /negbTE->; case: (_ \in _).
    rewrite /cost [reserve _ (put _ _ _ _) j]/AnyOrder.reserve [reserve _ W j]/AnyOrder.reserve taken_put // eqxx.
    by move: (threat _ j) (odflt 0 _) (w i j) => a b c; case: (taken W j) => [|[|]] // _; rewrite add1n /= !addr0; sum_ring.
  by rewrite /AnyOrder.reserve taken_put // vj.
rewrite /slack total (@sum_change _ (held i.+1 W) _ _ _ j) => [||v /negbTE vj]; first 1 last.
- by clear -jl ln; lia.
- by rewrite /held /AnyOrder.reserve taken_put // vj.
by rewrite [held _ (put _ _ _ _) j]/held [held _ W j]/held /AnyOrder.reserve taken_put // eqxx none add1n /=; sum_ring.
Qed.

Lemma put_tidy i x W j : choose i x W = Some j -> tidy i W -> tidy i (put i j x W).
Proof.
case/choose_legal; rewrite mem_later => /andP[_ jl] _ free has ok v; rewrite taken_put //.
by have [->|_] := eqVneq v j; [split=> // -[one]; rewrite has // -[taken _ _]add0n one | apply: ok].
Qed.

Lemma moveE i x W : i \notin unzip2 (W x) -> move i x W =1 if choose i x W is Some j then put i j x W else W.
Proof.
by move=> /negbTE free y; rewrite /AnyOrder.move free /update -/(choose _ _ _); case: (choose _ _ _) => //=; case: eqP => // ->.
Qed.

Lemma eq_worlds i t W W' : W =1 W' -> tidy i W' /\ 0 <= slack t W' -> tidy i W /\ 0 <= slack t W.
Proof.
move=> eq [ok pos]; split=> [v|]; first by rewrite /taken !eq; apply: ok.
by rewrite /slack !eq; under eq_bigr do rewrite /held /AnyOrder.reserve /taken !eq.
Qed.

Definition best_gain i W := oapp (fun j => if taken W j is 0%N then w i j - threat i.+1 j else 0) 0 (fallback i W).

(** An accepted answer leaves the balance at 0 or more, and a fallback adds the best gain. *)
Lemma move_keeps i x W : (i < n)%N -> tidy i W -> 0 <= slack i.+1 W + (i \notin unzip2 (W x))%:R * best_gain i W ->
  tidy i (move i x W) /\ 0 <= slack i.+1 (move i x W).
Proof.
move=> iN ok; have [gone|free] := boolP (i \in _); first by rewrite /AnyOrder.move gone mul0r addr0.
rewrite mul1r => pos; apply: eq_worlds (moveE free) _; case E: (choose i x W) => [j|]; last first.
  split=> //; move: E pos; rewrite /choose /best_gain /AnyOrder.accepts; case: ifP => [+ E _|_ ->]; last by rewrite addr0.
  by rewrite E => /le_trans; apply; apply: balance_le.
have ok' := put_tidy E ok; have [jl _ new _] := choose_legal E; have [onto onto'] := put_gains iN jl new.
split=> //; move: E pos; rewrite /choose /best_gain /AnyOrder.accepts; case: ifP => [+ E _|_ E]; last first.
  by have [_ none _] := fell_back E; rewrite E /= none onto' // addrA.
rewrite E => /and4P[_ _ _ fits]; apply: le_trans (balance_le iN ok'); rewrite onto subr_ge0 /cost.
by case: (taken W j) fits => // k; case: (cap j).
Qed.

(** The shadow's purchase is made up by a threat, by a cap, or by a fallback. *)
Lemma turn_opens i W : (i < n)%N -> tidy i W -> slack i W <= slack i.+1 W + (taken W i != 2%N)%:R * best_gain i W.
Proof.
move=> iN ok; pose fall v := held i W v - held i.+1 W v.
have fall0 v : 0 <= fall v.
  by rewrite subr_ge0 ler_add2r /AnyOrder.reserve ler_add2r; case: (taken W v) => // _; apply: threat_falls.
have held0 : 0 <= held i W i.
  by rewrite /held /AnyOrder.reserve !addr_ge0 ?mulr_ge0 //; case: (taken W i) => [|[|[]]]; rewrite ?threat_ge0.
have gain0 : 0 <= (taken W i != 2%N)%:R * best_gain i W by rewrite mulr_ge0 ?first_best_ge0.
have sum0 : 0 <= \sum_(i.+1 <= v < n) fall v by apply: sumr_ge0.
suff paid : oapp (w i) 0 (choice last w price i) <= held i W i + \sum_(i.+1 <= v < n) fall v + (taken W i != 2%N)%:R * best_gain i W.
  rewrite -subr_ge0 in paid; apply: (le_by _ _ paid).
  by rewrite /slack boughtS weight_add (big_ltn iN) sumrB; sum_ring.
case E: (choice _ _ _ i) => [j|] /=; last by rewrite addr_ge0 // addr_ge0.
have [jl _ _] := chosen E; have [was now] := threat_released E; case Tj: (taken W j) => [|k]; last first.
  apply: ler_paddr gain0 (ler_paddl held0 _); rewrite (big_rem j) /=; last first.
    by move: jl (order.2 i iN); rewrite mem_later mem_index_iota; clear; lia.
  apply: ler_paddr; first exact: sumr_ge0.
  by apply: le_trans was (le_eq _); rewrite /fall /held /AnyOrder.reserve Tj now; sum_ring.
have [twice|_] := eqVneq (taken W i) 2%N; last first.
  apply: ler_paddl (addr_ge0 held0 sum0) _; rewrite mul1r; apply: le_trans (first_best_ge _ jl).
  by rewrite Tj now subr0.
rewrite mul0r addr0; apply: ler_paddr sum0 _; rewrite /held /AnyOrder.reserve twice mul1r -addrA.
apply: ler_paddl (threat_ge0 _ _) _; case C: (cap i) ((ok i).2 twice) => // _.
exact: capped C.
Qed.

Lemma slack_stays t : (t <= n)%N -> tidy t (worlds t) /\ 0 <= slack t (worlds t).
Proof.
elim: t => [_|t IH tn].
  by split=> //; rewrite /slack /weight /= big_nil big1 => [|v _]; rewrite /held /AnyOrder.reserve /= ?mul0r ?(addr0, subr0, add0r) ?mulr_ge0.
have [ok /le_trans/(_ (turn_opens tn ok)) pos] := IH (ltnW tn); rewrite [worlds _]/=; move: (worlds t) (odd t) ok pos => W x ok pos.
suff [ok' pos'] : tidy t (move t (~~ x) (move t x W)) /\ 0 <= slack t.+1 (move t (~~ x) (move t x W)).
  by split=> // v; have [a b] := ok' v; split=> // /a/leq_trans; apply; apply: order.1.
have [gone|free] := boolP (t \in unzip2 (W x)).
  rewrite ![move t x W]/AnyOrder.move gone; apply: move_keeps => //.
  by move: pos gone; rewrite /taken; case: x => + /= gone; rewrite gone; case: (_ \in _).
have [|ok' pos'] := @move_keeps t x W tn ok.
  by move: pos free; rewrite /taken; case: (x) => + /negbTE free; rewrite free; case: (_ \in _).
by apply: move_keeps => //; rewrite addr_ge0 // mulr_ge0 ?first_best_ge0.
Qed.

Theorem worlds_keep_up : weight w (bought n) - d%:R * excess <= weight w (worlds n false) + weight w (worlds n true).
Proof. by have [_ pos] := slack_stays (leqnn n); apply: (le_by _ _ pos); rewrite /slack big_geq //; sum_ring. Qed.
End Guard.
