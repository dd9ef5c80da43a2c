(** Lemma 1 and Theorem 1, for any ladder and any worths from weights that are no larger than the true ones. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools AnyOrder Averages Largest Pairs Worths.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Purchases.
Variables (R : realFieldType) (n : nat) (last : nat -> nat) (w : nat -> nat -> R).
Hypothesis within : forall i, (i < n)%N -> (last i < n)%N.
Implicit Type p : nat -> R.

Definition offer p i := margin w p (bought last w p i) i.
Definition choice p i := first_best (offer p i) (later last i).
Definition sold p t j := j \in unzip2 (bought last w p t).
Definition utility p i := oapp (offer p i) 0 (choice p i).
Definition dual p j := \big[Num.max/0]_(0 <= i < n | j \in later last i) (w i j - utility p i).

Lemma boughtS p i : bought last w p i.+1 = add i (choice p i) (bought last w p i).
Proof. by []. Qed.

Lemma offerE p i j : offer p i j = if sold p i j then 0 else w i j - p j.
Proof. by []. Qed.

Lemma soldS p i j : sold p i.+1 j = (choice p i == Some j) || sold p i j.
Proof. by rewrite /sold boughtS; case: (choice p i) => //= k; rewrite inE eq_sym. Qed.

Lemma sold_stays p t t' j : (t <= t')%N -> sold p t j -> sold p t' j.
Proof. by move=> /subnK<- s; elim: (t' - t)%N => // k IH; rewrite addSn soldS IH orbT. Qed.

Lemma chosen p i j : choice p i = Some j -> [/\ j \in later last i, ~~ sold p i j & p j < w i j].
Proof. by case/first_best_some => jl + _; rewrite offerE; case: ifP; rewrite ?ltxx ?subr_gt0. Qed.

Lemma choice_inj p i i' j : choice p i = Some j -> choice p i' = Some j -> i = i'.
Proof.
wlog lt : i i' / (i < i')%N => [both a b|a /chosen[_ /negP[]]]; last by apply: sold_stays lt _; rewrite soldS a eqxx.
by case: (ltngtP i i') => // lt; [apply: both | apply/esym/both].
Qed.

Lemma weight_bought p t : weight w (bought last w p t) = \sum_(0 <= i < t) oapp (w i) 0 (choice p i).
Proof. by elim: t => [|t IH]; rewrite ?big_nat_recr ?boughtS ?weight_add ?IH 1?addrC // big_geq // /weight big_nil. Qed.

Lemma split_purchases p t : (t <= n)%N ->
  weight w (bought last w p t) = \sum_(0 <= i < t) utility p i + \sum_(0 <= j < n) (sold p t j)%:R * p j.
Proof.
elim: t => [_|t IH tn]; first by rewrite /weight big_nil big_geq // big1 ?addr0 // => j _; rewrite mul0r.
rewrite big_nat_recr // boughtS weight_add (IH (ltnW tn)) {3}/utility; case E: (choice p t) => [j|] /=; last first.
  by rewrite add0r addr0; congr (_ + _); apply: eq_bigr => j _; rewrite soldS E.
have [jl /negbTE unsold _] := chosen E.
rewrite (@sum_change _ (fun k => (sold p t k)%:R * p k) (fun k => (sold p t.+1 k)%:R * p k) _ _ j).
- by rewrite offerE soldS E eqxx unsold /=; sum_ring.
- by move: jl (within tn); rewrite mem_later; clear; lia.
by move=> k kj; rewrite soldS E (inj_eq Some_inj) eq_sym (negbTE kj).
Qed.

(** The run with the prices p' is the one in which j is never for sale. *)
Section Without.
Variables (p p' : nat -> R) (j : nat).
Hypotheses (same : forall k, k != j -> p k = p' k) (dear : forall i, (i < n)%N -> w i j <= p' j).

Lemma offers_agree i k : (i < n)%N -> (forall l, l != j -> sold p i l -> sold p' i l) -> 0 < offer p' i k -> offer p' i k = offer p i k.
Proof.
move=> iN sub; rewrite !offerE; case: ifP => [_|unsold]; first by rewrite ltxx.
have [->|kj _] := eqVneq k j; first by rewrite subr_gt0 ltNge dear.
by rewrite (contraFF (sub _ kj) unsold) same.
Qed.

Lemma sold_without t k : (t <= n)%N -> k != j -> sold p t k -> sold p' t k.
Proof.
elim: t k => // t IH k tn kj; have {}IH := IH _ (ltnW tn); rewrite !soldS => /orP[/eqP E|/IH-> //]; last by rewrite orbT.
case: (boolP (sold p' t k)) => [|/negbTE unsold']; rewrite ?orbT // orbF; have [_ /negbTE unsold _] := chosen E.
by apply/eqP/(first_best_fewer _ _ E) => [l _|]; [apply: offers_agree | rewrite !offerE unsold unsold' same].
Qed.

Lemma utility_without i : (i < n)%N -> utility p' i <= utility p i.
Proof.
move=> iN; rewrite {1}/utility; case E: (choice p' i) => [k|] /=; last exact: first_best_ge0.
have [kl pos _] := first_best_some E; rewrite offers_agree ?first_best_ge // => l.
exact/sold_without/ltnW.
Qed.

Lemma runs_agree t : (t <= n)%N -> ~~ sold p t j -> bought last w p' t = bought last w p t.
Proof.
elim: t => // t IH tn; rewrite soldS !boughtS => /norP[other /(IH (ltnW tn)) eq]; rewrite eq; congr add.
have agree l : 0 < offer p' t l -> offer p' t l = offer p t l by apply: offers_agree => // k _; rewrite /sold eq.
case E: (choice p t) other => [k|] other.
  by apply: first_best_fewer E => [l _ /agree //|]; rewrite !offerE /sold eq same.
case E': (choice p' t) => [k|] //; have [kl pos _] := first_best_some E'.
by have := first_best_none E kl; rewrite -agree // leNgt pos.
Qed.

Lemma dual_without : dual p j <= dual p' j.
Proof.
apply: largest_le (largest_start _ _ _ _) _ => i iN jl; apply: le_trans (largest_ge _ _ iN jl).
by rewrite ler_sub // utility_without //; move: iN; rewrite mem_index_iota.
Qed.

Lemma cheap_is_sold : 0 <= p j -> p j < dual p' j -> sold p n j.
Proof.
move=> p0; apply: contraTT => unsold; rewrite -leNgt; apply: largest_le => // i; rewrite mem_index_iota /= => iN jl.
have early t : (t <= n)%N -> ~~ sold p t j by move=> tn; apply: contra (sold_stays tn) unsold.
have -> : utility p' i = utility p i.
  have := runs_agree iN (early _ iN); have eq := runs_agree (ltnW iN) (early _ (ltnW iN)).
  rewrite !boughtS eq /utility; have := early _ iN; rewrite soldS => /norP[+ _].
  case: (choice p i) (choice p' i) => [k|] [l|] //= kj; try by move/(congr1 size) => /=; clear; lia.
  by case=> ->; rewrite !offerE /sold eq same.
rewrite ler_subl_addl -ler_subl_addr; apply: le_trans (first_best_ge (offer p i) jl).
by rewrite offerE (negbTE (early _ (ltnW iN))).
Qed.
End Without.

(** The ladder has the rungs c 1 to c m. *)
Variables (m' : nat) (c : nat -> R) (v : nat -> nat -> R).
Notation m := m'.+1.
Hypotheses (top : c 0%N = 1) (c0 : forall k, 0 <= c k) (gentle : forall k, m%:R * c k <= m.+1%:R * c k.+1).
Hypothesis smaller : forall i j, (i < j < n)%N -> v i j <= if (j <= last i)%N then w i j else 0.

Lemma ladder N x : 0 <= N -> Num.min x N - c m * N <= average (fun k : 'I_m => (N * c k.+1 < x)%R%:R * (N * c k.+1)).
Proof.
move=> N0; apply: (@le_trans _ _ (Num.min x (N * c 0%N) - Num.min x (N * c m))).
  by rewrite top mulr1 ler_sub // mulrC le_minl lexx orbT.
rewrite -opprB -(telescope_sumr (fun k => Num.min x (N * c k))) // -sumrN big_mkord /average card_ord mulr_suml.
apply: ler_sum => k _; rewrite opprB; case: (ltrP (N * c k.+1) x) => _; last by rewrite !mul0r subr_le0 le_minl lexx.
rewrite ler_subl_addr le_minl mul1r; apply/orP; right.
apply: (le_by (N * (m.+1%:R * c k.+1 - m%:R * c k) / m%:R)); last by have := gentle k; move=> ?; nonneg.
by rewrite (natrS _ m); field; rewrite nat1r natr_neq0.
Qed.

Definition priced (ks : seq 'I_m) j := worth v j * c (nth ord0 ks j).+1.

(** Lemma 1. *)
Lemma buyer_is_paid j : (j < n)%N ->
  - (c m * worth v j) <= draws n (fun ks => (sold (priced ks) n j)%:R * priced ks j - Num.min (dual (priced ks) j) (worth v j)).
Proof.
move=> jn; rewrite (draws_again ord0 _ jn) -[leLHS](draws_const (ord0 : 'I_m) n); apply: ler_average => ks.
pose p' k := if k == j then \big[Num.max/0]_(0 <= i < n) w i j else priced ks k.
have dear i : (i < n)%N -> w i j <= p' j by move=> iN; rewrite /p' eqxx (largest_ge _ (w^~ j)) ?mem_index_iota.
have := ladder (dual p' j) (worth_ge0 v j); rewrite addrC -ler_subr_addr => /le_trans; apply.
rewrite -[Num.min _ _](average_const (ord0 : 'I_m)) -averageB; apply: ler_average => k.
set p := priced _; have same l : l != j -> p l = p' l by move=> /negbTE lj; rewrite /p /p' /priced nth_set_nth /= lj.
have own : p j = worth v j * c k.+1 by rewrite /p /priced nth_set_nth /= eqxx.
have p0 : 0 <= p j by rewrite own mulr_ge0 ?worth_ge0.
rewrite -own ler_sub //; last by rewrite le_minr !le_minl lexx (dual_without same dear) orbT.
by rewrite ler_wpmul2r // ler_nat; case: ltrP => // /(cheap_is_sold same dear p0)->.
Qed.

(** Theorem 1. *)
Theorem pricing_earns : (1 - c m) * (\sum_(0 <= j < n) worth v j) <= draws n (fun ks => weight w (bought last w (priced ks) n)).
Proof.
pose rest ks j := (sold (priced ks) n j)%:R * priced ks j - Num.min (dual (priced ks) j) (worth v j).
apply: (@le_trans _ _ (draws n (fun ks => \sum_(0 <= j < n) worth v j + \sum_(0 <= j < n) rest ks j))).
  rewrite /draws averageD (average_const [tuple of nseq n (ord0 : 'I_m)]) average_sum mulrBl mul1r ler_add2l mulr_sumr -sumrN.
  by apply: ler_sum_nat => j /buyer_is_paid.
apply: ler_average => ks; rewrite split_purchases // /rest [X in _ + X <= _]sumrB addrCA addrC ler_add2r ler_subl_addr.
apply: worths_are_paid => [i|j|i j ijn]; [exact: first_best_ge0 | exact: largest_start | apply: le_trans (smaller ijn) _].
case: ifP => jl; last by rewrite addr_ge0 ?first_best_ge0 ?largest_start.
rewrite -ler_subl_addl (largest_ge _ (fun i => w i j - utility (priced ks) i)) ?mem_index_iota ?mem_later //; clear -ijn jl; lia.
Qed.
End Purchases.
