(** Averages over coins, and over lists of them. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools AnyOrder.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Average.
Variables (R : realFieldType) (T : finType).
Implicit Types f g : T -> R.

Lemma eq_average f g : f =1 g -> average f = average g.
Proof. by move=> fg; rewrite /average (eq_bigr _ (fun t _ => fg t)). Qed.

Lemma ler_average f g : (forall t, f t <= g t) -> average f <= average g.
Proof. by move=> fg; rewrite /average ler_wpmul2r ?invr_ge0 // ler_sum. Qed.

Lemma average_const (t : T) (x : R) : average (fun _ : T => x) = x.
Proof. by rewrite /average sumr_const -[x *+ _]mulr_natr mulfK // natr_neq0 //; apply/card_gt0P; exists t. Qed.

Lemma averageD f g : average (fun t => f t + g t) = average f + average g.
Proof. by rewrite /average big_split mulrDl. Qed.

Lemma averageZ x f : average (fun t => x * f t) = x * average f.
Proof. by rewrite /average -mulr_sumr mulrA. Qed.

Lemma averageB f g : average (fun t => f t - g t) = average f - average g.
Proof. by rewrite /average sumrB mulrBl. Qed.

Lemma average_sum I (s : seq I) (P : pred I) (F : I -> T -> R) :
  average (fun t => \sum_(i <- s | P i) F i t) = \sum_(i <- s | P i) average (F i).
Proof. by rewrite /average exchange_big mulr_suml. Qed.

Lemma average_inj (h : T -> T) f : injective h -> average (fun t => f (h t)) = average f.
Proof. by move=> inj; rewrite /average [in RHS](reindex_inj inj). Qed.
End Average.

Section Draws.
Variable R : realFieldType.

Lemma average_pair (A B : finType) (f : A * B -> R) : average f = average (fun a => average (fun b => f (a, b))).
Proof.
rewrite /average -mulr_suml pair_bigA card_prod natrM invfM mulrA mulrAC; congr (_ / _ / _).
by apply: eq_bigr => -[].
Qed.

Lemma exchange_average (A B : finType) (f : A -> B -> R) :
  average (fun a => average (f a)) = average (fun b => average (f^~ b)).
Proof. by rewrite /average -!mulr_suml exchange_big mulrAC. Qed.

Definition draws (T : finType) n (f : seq T -> R) : R := average (fun ts : n.-tuple T => f ts).

Lemma draws_const (T : finType) (t : T) n (x : R) : draws n (fun _ : seq T => x) = x.
Proof. exact: (average_const [tuple of nseq n t]). Qed.

Lemma draws0 (T : finType) (f : seq T -> R) : draws 0 f = f [::].
Proof. by rewrite -[RHS](average_const ([tuple] : 0.-tuple T)); apply: eq_average => ts; rewrite tuple0. Qed.

Lemma drawsS (T : finType) n (f : seq T -> R) : draws n.+1 f = average (fun t => draws n (fun ts => f (t :: ts))).
Proof.
rewrite -(average_pair (fun p : T * n.-tuple T => f (p.1 :: p.2))) /draws /average card_prod !card_tuple expnS.
rewrite (reindex (fun p : T * n.-tuple T => [tuple of p.1 :: p.2])) //.
exists (fun ts : n.+1.-tuple T => (thead ts, [tuple of behead ts])) => [[t ts] _|ts _]; last by rewrite [RHS]tuple_eta.
by congr (_, _); apply: val_inj.
Qed.

(** One coin may be tossed again. *)
Lemma draws_again (T : finType) (t0 : T) n j (f : seq T -> R) : (j < n)%N ->
  draws n f = draws n (fun ts => average (fun t => f (set_nth t0 ts j t))).
Proof.
elim: n j f => // n IH [|j] f jn; rewrite !drawsS /=; last by apply: eq_average => t; rewrite (IH j).
by rewrite (average_const t0) exchange_average.
Qed.

(** Coins that are never read do not matter. *)
Lemma draws_prefix (T : finType) (t0 : T) h n n' (f f' : seq T -> R) : (h <= n)%N -> (h <= n')%N ->
  (forall ts ts', (forall j, (j < h)%N -> nth t0 ts j = nth t0 ts' j) -> f ts = f' ts') -> draws n f = draws n' f'.
Proof.
elim: h n n' f f' => [n n' f f' _ _ same|h IH [|n] // [|n'] // f f' hn hn' same].
  transitivity (f [::]); first by rewrite -[RHS](draws_const t0 n); apply: eq_average => ts; rewrite !(same _ [::]).
  by rewrite -[LHS](draws_const t0 n'); apply: eq_average => ts; apply: same.
by rewrite !drawsS; apply: eq_average => t; apply: IH => // ts ts' eq; apply: same => -[|j] // /eq.
Qed.

Lemma draws_map (T U : finType) (g : T -> U) n (f : seq U -> R) :
  (forall F : U -> R, average (fun t => F (g t)) = average F) -> draws n (fun ts => f (map g ts)) = draws n f.
Proof.
move=> fair; elim: n f => [|n IH] f; rewrite ?draws0 // !drawsS -fair.
by apply: eq_average => t; rewrite -IH.
Qed.
End Draws.
