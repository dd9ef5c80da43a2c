(** The hardest weights, by linear programming duality. Working in the integers makes them whole. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Farkas.
Variables I J : finType.
Implicit Types (S : {set I}) (a : I -> J -> int) (b x y : J -> int).

Definition inner b x := \sum_j b j * x j.
Definition separates S a b x := inner b x < 0 /\ {in S, forall i, 0 <= inner (a i) x}.
(** A positive multiple of b is a sum of vectors from S. *)
Definition in_cone S a b := exists (c : int) (times : I -> int),
  [/\ 0 < c, {in S, forall i, 0 <= times i} & forall j, c * b j = \sum_(i in S) times i * a i j].

Let innerC b x : inner b x = inner x b.
Proof. by apply: eq_bigr => j _; rewrite mulrC. Qed.

(** b, moved along v until it is square to x, and scaled. *)
Let project v x b j := inner b x * v j - inner v x * b j.

Let inner_project v x b y : inner (project v x b) y = inner b x * inner v y - inner v x * inner b y.
Proof. by rewrite [inner v y]/inner [inner b y]/inner !mulr_sumr -sumrB; apply: eq_bigr => j _; rewrite mulrBl !mulrA. Qed.

(** Farkas's lemma, the duality behind section 2. *)
Lemma farkas S a b : (exists x, separates S a b x) \/ in_cone S a b.
Proof.
have [size] := ubnP #|S|; elim: size S a b => // size IH S a b few.
have [->|[k kS]] := set_0Vmem S.
  have squares j : true -> 0 <= b j * b j by rewrite -expr2 sqr_ge0.
  have [/(psumr_eq0P squares) zero|some] := eqVneq (inner b b) 0.
    by right; exists 1, (fun=> 0); split=> // j; rewrite big_set0; have := zero j isT; nia.
  left; exists (fun j => - b j); split=> [|i]; rewrite ?inE // /inner.
  by under eq_bigr do rewrite mulrN; rewrite sumrN oppr_lt0 lt_def some sumr_ge0.
have fewer : (#|S :\ k| < size)%N by move: few; rewrite (cardsD1 k) kS.
have with_k b' c times extra : 0 < c -> 0 <= extra -> {in S :\ k, forall i, 0 <= times i} ->
    (forall j, c * b' j = extra * a k j + \sum_(i in S :\ k) times i * a i j) -> in_cone S a b'.
  move=> c0 extra0 times0 sum; exists c, (fun i => if i == k then extra else times i); split=> // [i iS|j].
    by case: ifPn => // ik; rewrite times0 // !inE ik.
  by rewrite sum (big_setD1 k kS) eqxx; congr (_ + _); apply: eq_bigr => i /setD1P[/negPf->].
have [[x [bx ax]]|[c [times [c0 times0 sum]]]] := IH _ a b fewer; last first.
  by right; apply: (with_k b c times 0) => // j; rewrite mul0r add0r.
have [kx|kx] := lerP 0 (inner (a k) x).
  by left; exists x; split=> // i iS; have [->|ik] := eqVneq i k; rewrite // ax // !inE ik.
have [[y [b_y ay]]|[c [times [c0 times0 sum]]]] := IH _ (fun i => project (a k) x (a i)) (project (a k) x b) fewer.
  have adjoint v : inner v (project x (a k) y) = inner (project (a k) x v) y.
    by rewrite innerC !inner_project !(innerC y) !(innerC x) mulrC.
  left; exists (project x (a k) y); split=> [|i iS]; rewrite adjoint //.
  by have [->|ik] := eqVneq i k; [rewrite inner_project subrr | rewrite ay // !inE ik].
pose seen := \sum_(i in S :\ k) times i * inner (a i) x.
have seen0 : 0 <= seen by apply: sumr_ge0 => i iS; rewrite mulr_ge0 ?times0 ?ax.
right; apply: (with_k b (c * - inner (a k) x) (fun i => - inner (a k) x * times i) (seen - c * inner b x)).
- by nia.
- by nia.
- by move=> i /times0; nia.
move=> j; have -> : c * - inner (a k) x * b j = c * project (a k) x b j - c * inner b x * a k j by rewrite /project; ring.
rewrite sum mulrBl addrAC mulr_suml -big_split /=; congr (_ - _).
by apply: eq_bigr => i _; rewrite /project; ring.
Qed.
End Farkas.

(** In a fair game, some mixed strategy never loses. *)
Lemma fair_game (J : finType) (j0 : J) (pay : J -> J -> int) : (forall i j, pay i j = - pay j i) ->
  exists2 mix : J -> nat, (0 < \sum_j mix j)%N & forall i, 0 <= \sum_j (mix j)%:R * pay j i.
Proof.
move=> fair; suff [x x0 [[j1 some] safe]] : exists2 x : J -> int, forall j, 0 <= x j &
    (exists j, x j != 0) /\ forall i, 0 <= \sum_j x j * pay j i.
  exists (fun j => `|x j|%N) => [|i]; first by rewrite (bigD1 j1) //=; lia.
  by under eq_bigr do rewrite natz gez0_abs //.
have nonzero (x f : J -> int) : \sum_j x j * f j != 0 -> exists j, x j != 0.
  move=> some; apply/existsP; apply: contraNT some => /existsPn zero.
  by rewrite big1 // => j _; rewrite (eqP (negbNE (zero j))) mul0r.
pose a (row : J + J) j : int := match row with inl i => pay j i | inr i => (i == j)%:R end.
have unit (x : J -> int) i : \sum_j x j * (j == i)%:R = x i.
  by rewrite (bigD1 i) //= eqxx mulr1 big1 ?addr0 // => j /negPf->; rewrite mulr0.
have [[x [some ax]]|[c [times [c0 times0 sum]]]] := farkas setT a (fun=> -1).
  have row i : 0 <= \sum_j x j * a i j by under eq_bigr do rewrite mulrC; apply: ax; rewrite inE.
  exists x => [j|]; first by rewrite -unit; under eq_bigr do rewrite eq_sym; apply: (row (inr j)).
  split=> [|i]; last exact: (row (inl i)).
  by apply: (nonzero x (fun=> -1)); under eq_bigr do rewrite mulrC; rewrite ltr0_neq0.
have wins i : 0 < \sum_j times (inl j) * pay j i.
  have := sum i; under eq_bigl do rewrite inE; rewrite big_sumType /= (unit (fun j => times (inr j))).
  under eq_bigr do rewrite fair mulrN; rewrite sumrN; have := times0 (inr i) (in_setT _).
  by move: (\sum_j _) => total; lia.
exists (fun j => times (inl j)) => [j|]; first by rewrite times0.
by split=> [|i]; [apply: (nonzero _ (pay^~ j0)); apply: lt0r_neq0 | apply: ltW].
Qed.

Section Hardest.
Local Open Scope nat_scope.
(** The choice r picks the edge e [picks r e] times, and e's level is in proportion to [need e]. *)
Variables (E C : finType) (valid : pred C) (need : E -> nat) (picks : C -> E -> nat) (e0 : E) (r0 : C).
Hypotheses (needed : 0 < need e0) (valid0 : valid r0).

Definition score (W : E -> nat) r := \sum_e W e * picks r e.

(** Section 2: weights W, and a rule that takes the choice r with a chance in proportion to [P r]. *)
Lemma hardest : exists (W : E -> nat) (P : C -> nat) (best : nat),
  [/\ 0 < \sum_r P r /\ \sum_e W e * need e = \sum_r P r, forall e, need e = 0 -> W e = 0,
      forall r, valid r -> score W r <= best, forall r, 0 < P r -> valid r /\ score W r = best
    & forall e, best * need e <= \sum_r P r * picks r e /\ (0 < W e -> \sum_r P r * picks r e = best * need e)].
Proof.
pose J := [finType of {j : E * C | (0 < need j.1) && valid j.2}].
pose edge (j : J) := (val j).1; pose choice (j : J) := (val j).2.
pose gets (i j : J) := need (edge i) * picks (choice i) (edge j).
have strategy e r : 0 < need e -> valid r -> exists j : J, edge j = e /\ choice j = r.
  move=> e_ok r_ok; have ok : (0 < need (e, r).1) && valid (e, r).2 by rewrite e_ok.
  by exists (exist _ (e, r) ok).
have [j0 _] := strategy _ _ needed valid0.
have [i j|mix some safe] := @fair_game J j0 (fun i j => (gets i j)%:R - (gets j i)%:R)%R; first by rewrite opprB.
pose W e := \sum_(j | edge j == e) mix j; pose P r := \sum_(j | choice j == r) mix j * need (edge j).
have by_edge f : \sum_e W e * f e = \sum_j mix j * f (edge j).
  by rewrite [RHS](partition_big edge xpredT) //; apply: eq_bigr => e _; rewrite big_distrl; apply: eq_bigr => j /eqP->.
have by_choice f : \sum_r P r * f r = \sum_j mix j * need (edge j) * f (choice j).
  by rewrite [RHS](partition_big choice xpredT) //; apply: eq_bigr => r _; rewrite big_distrl; apply: eq_bigr => j /eqP->.
have ok (j : J) : 0 < need (edge j) /\ valid (choice j) by apply/andP/(valP j).
have total : \sum_e W e * need e = \sum_r P r by rewrite by_edge (partition_big choice xpredT).
have [top top_valid top_best] := arg_maxnP (score W) valid0; set best := score W top in top_best.
have chosen r : 0 < P r -> valid r.
  by apply: contraTT => bad; rewrite -leqNgt /P big_pred0 // => j; apply: contraNF bad => /eqP<-; case: (ok j).
have served e : best * need e <= \sum_r P r * picks r e.
  have [->|/strategy/(_ top_valid)[i [<- tops]]] := posnP (need e); first by rewrite muln0.
  have := safe i; under eq_bigr do rewrite mulrBr -!natrM; rewrite sumrB -!natr_sum subr_ge0 ler_nat.
  rewrite /best /score by_edge by_choice big_distrl /gets tops; congr (_ <= _); apply: eq_bigr => j _ /=; lia.
have below r : P r * score W r <= P r * best ?= iff (P r * score W r == P r * best).
  by apply: leqif_eq; have [->|/chosen/top_best ?] := posnP (P r); rewrite // leq_mul.
have above e : W e * (best * need e) <= W e * \sum_r P r * picks r e ?= iff _ := leqif_eq (leq_mul (leqnn _) (served e)).
have [upper upperE] := @leqif_sum _ xpredT _ _ _ (fun r _ => below r).
have [lower lowerE] := @leqif_sum _ xpredT _ _ _ (fun e _ => above e).
have middle : \sum_e W e * (\sum_r P r * picks r e) = \sum_r P r * score W r.
  under eq_bigr do rewrite big_distrr; rewrite exchange_big; apply: eq_bigr => r _.
  by rewrite big_distrr; apply: eq_bigr => e _; apply: mulnCA.
have ends : \sum_e W e * (best * need e) = \sum_r P r * best.
  by rewrite -big_distrl -total big_distrl; apply: eq_bigr => e _ /=; lia.
rewrite middle ends in lower lowerE; move: upperE lowerE; rewrite !eqn_leq upper lower => /esym/forallP tight /esym/forallP equal.
exists W, P, best; split=> // [|e unused|r used|e].
- by rewrite -total by_edge; split=> //; apply: leq_trans some (leq_sum _ _) => j _; rewrite leq_pmulr //; case: (ok j).
- by rewrite /W big_pred0 // => j; apply/eqP => same; have [] := ok j; rewrite same unused.
- by split; [apply: chosen | apply/eqP; rewrite -(eqn_pmul2l used); apply: tight].
by split=> // used; apply/eqP; rewrite eq_sym -(eqn_pmul2l used); apply: equal.
Qed.
End Hardest.
