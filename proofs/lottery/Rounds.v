(** Tickets as rounds and ticks, with the tangents and roots that a certificate gives. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Star Lottery.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Rounds.
Variables (R : realFieldType) (d : nat).

(** The line of a tangent q, for a range that starts at k + 1 and whose theta is large enough for d. *)
Lemma tangent_line k (q theta A : R) : (0 < k < d)%N -> 0 <= q -> d.-1%:R / d%:R <= theta -> 0 <= A ->
  height k q - theta * q ^+ k.-1 * A <= survival d A.
Proof.
move=> kd q0 large A0; have mu0 : 0 <= d.-1%:R / d%:R * A by nonneg.
apply: le_trans (le_trans (@power_above_line R k d.-1 q _ _ q0 mu0) _); last 2 first.
- by lia.
- by rewrite mulrAC [_ / _ / _]mulrAC divff ?natr_neq0 ?mul1r 1?[_^-1 * _]mulrC //; lia.
by rewrite ler_sub // [theta * _]mulrC -[leRHS]mulrA ler_wpmul2l ?exprn_ge0 // ler_wpmul2r.
Qed.

Variables (rho : R) (I : finType) (S ticks : nat).
Variables (y cap : I -> R) (t high slope : I -> nat -> R) (dual : I -> I -> R).

Definition ahead j s := \sum_(r < s) t j r + ticks.+1%:R / (2 * ticks)%:R * t j s.

Hypotheses (d0 : (0 < d)%N) (ticks0 : (0 < ticks)%N) (bottom : exists i, y i = 0) (top : exists i, y i = 1).
Hypotheses (t0 : forall i (s : 'I_S), 0 <= t i s) (t1 : forall i, \sum_(s < S) t i s <= 1).
Hypotheses (dual0 : forall i l, 0 <= dual i l) (capped : forall l, caps d (y l) (cap l)).
Hypothesis lines : forall i (s : 'I_S) A, 0 <= A -> high i s - slope i s * A <= survival d A.
Hypothesis condition1 : forall i j, \sum_(s < S) t i s * slope i s * ahead j s <= \sum_l dual i l * pos (y j - y l).
Hypothesis condition2 : forall i, 2%:R * rho * y i <= \sum_(s < S) t i s * high i s - \sum_l dual i l * cap l.

Let ticket := [finType of 'I_S * 'I_ticks].
Let no_later (a b : ticket) := ((a.1 < b.1) || (a.1 == b.1 :> nat) && (a.2 <= b.2))%N.
Let chance j (k : ticket) := t j k.1 / ticks%:R.

Let sum_tickets (F : ticket -> R) : \sum_k F k = \sum_s \sum_tick F (s, tick).
Proof. by rewrite pair_big; apply: eq_bigr => -[]. Qed.

Let sum_ticks (x : R) : \sum_(tick < ticks) x / ticks%:R = x.
Proof. by rewrite sumr_const card_ord -[_ *+ ticks]mulr_natr divfK ?natr_neq0. Qed.

Lemma ahead_of_tick j (s : 'I_S) (tick : 'I_ticks) :
  \sum_(k | no_later k (s, tick)) chance j k = \sum_(r < s) t j r + tick.+1%:R * (t j s / ticks%:R).
Proof.
rewrite big_mkcond sum_tickets (bigD1 s) //= addrC; congr (_ + _); rewrite /no_later /chance /=.
  rewrite (big_ord_widen S (t j)) 1?ltnW // big_mkcond [RHS]big_mkcond; apply: eq_bigr => r _.
  by rewrite -[r == s]/(r == s :> nat); case: (ltngtP r s) => //= _; rewrite ?sum_ticks // big1.
rewrite ltnn eqxx /= -big_mkcond /= -(big_ord_widen ticks (fun=> t j s / ticks%:R) (ltn_ord tick)).
by rewrite sumr_const card_ord mulr_natl.
Qed.

(** Section 4: the mean of A over the ticks of a round. *)
Lemma ahead_of_round j (s : 'I_S) : (\sum_tick \sum_(k | no_later k (s, tick)) chance j k) / ticks%:R = ahead j s.
Proof.
under eq_bigr do rewrite ahead_of_tick; rewrite big_split /= sumr_const card_ord -mulr_suml -[_ *+ ticks]mulr_natr.
have -> : \sum_(tick < ticks) tick.+1%:R = ticks%:R * ticks.+1%:R / 2%:R :> R.
  by elim: (ticks) => [|k IH]; rewrite ?big_ord0 ?mul0r // big_ord_recr /= IH; field.
by rewrite /ahead; move: (\sum_(r < s) _) => before; field; rewrite natr_neq0.
Qed.

Theorem rounds_competitive : competitive rho d.
Proof.
apply: (@lottery_competitive R d rho I ticket no_later y cap chance (fun i k => high i k.1) (fun i k => slope i k.1) dual) => //.
- by move=> [a b] [a' b']; rewrite /no_later /=; lia.
- by move=> i k; rewrite /chance divr_ge0.
- by move=> i; rewrite sum_tickets /chance /=; under eq_bigr do rewrite sum_ticks.
- by move=> i k; apply: lines.
- move=> i j; apply: le_trans (condition1 i j); rewrite sum_tickets; apply: ler_sum => s _.
  by rewrite -ahead_of_round {1}/chance /= -mulr_sumr le_eqVlt; apply/predU1l; move: (\sum_tick _) => a; ring.
move=> i; apply: le_trans (condition2 i) _; rewrite ler_sub // sum_tickets; apply: ler_sum => s _.
by rewrite /chance /= -mulr_suml sum_ticks.
Qed.
End Rounds.
