(** Plans, and the one-step bound. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Sample Loads.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Runs.
Variable n : nat.
(** L lists the edges whose attempt is live, the latest first. *)
Implicit Types (B e f : {set 'I_n}) (L : seq {set 'I_n}) (M : {set {set 'I_n}}) (u v : 'I_n).

Definition free B M e := (#|e| == 2%N) && (e \subset B :\: cover M).
Fixpoint run B L := if L is e :: L then if free B (run B L) e then e |: run B L else run B L else set0.

Lemma run_matching B L : matching (run B L) /\ {in run B L, forall e, e \subset B}.
Proof.
elim: L => [|e L [mM inside]] /=; first by split=> [|e]; rewrite ?matching0 ?inE.
case: ifP => // /andP[/eqP e2 /subsetDP[eB apart]]; split=> [|f /setU1P[->|/inside] //].
by apply: matchingU1 => // f u fM /(disjointFr apart); apply: contraFN => uf; apply/bigcupP; exists f.
Qed.

Lemma free_new B M e : free B M e -> e \notin M.
Proof.
move=> /andP[/cards2P[u [v [_ ->]]] /subsetP/(_ u (set21 _ _))/setDP[_]].
by apply: contra => eM; apply/bigcupP; exists [set u; v]; rewrite ?set21.
Qed.

Lemma run_ignores B e L : ~~ (e \subset B) -> run B (filter (predC1 e) L) = run B L.
Proof.
move=> out; elim: L => //= f L IH; have [->|_] /= := eqVneq f e; rewrite IH //.
by rewrite /free subsetD (negPf out) andbF.
Qed.

Lemma runs_agree B u v L : u != v -> [set u; v] \notin L ->
  u \notin cover (run (B :\ v) L) -> v \notin cover (run (B :\ u) L) ->
  run (B :\ v) L = run B L /\ run (B :\ u) L = run B L.
Proof.
move=> uv; elim: L => // f L IH; rewrite inE => /norP[other /IH{}IH] ufree vfree.
have grows B' : {subset cover (run B' L) <= cover (run B' (f :: L))}.
  by move=> z /bigcupP[g gM zg]; apply/bigcupP; exists g => //=; case: ifP; rewrite // inE gM orbT.
have [same_v same_u] := IH (contra (grows _ _) ufree) (contra (grows _ _) vfree).
have less z : free (B :\ z) (run B L) f = free B (run B L) f && (z \notin f).
  by rewrite /free !subsetD disjoint_sym disjoints1 andbAC !andbA.
move: ufree vfree => /=; rewrite same_v same_u !less; case: (boolP (free B _ f)) => //= /andP[/eqP f2 _].
have covered z : z \in f -> z \in cover (f |: run B L) by move=> zf; apply/bigcupP; exists f; rewrite ?setU11.
case: (boolP (u \in f)) => uf; case: (boolP (v \in f)) => vf //=; rewrite ?(covered _ uf) ?(covered _ vf) //.
by case/negP: other; rewrite eqEcard f2 cards2 uv subUset !sub1set uf vf.
Qed.
End Runs.

Section Coins.
Variables (R : realFieldType) (n : nat).
(** An attempt is an edge and the part of its coin's unused range that the interval takes. The latest is first. *)
Implicit Types (plan : seq ({set 'I_n} * R)) (F G : seq {set 'I_n} -> R) (e : {set 'I_n}).

Definition attempt e (h : R) F L := F L + (e \notin L)%:R * h * (F (e :: L) - F L).
Fixpoint coins plan F : R := if plan is (e, h) :: plan then coins plan (attempt e h F) else F [::].
Definition proper plan := all (fun eh => 0 <= eh.2 <= 1) plan.

Lemma eq_coins plan F G : F =1 G -> coins plan F = coins plan G.
Proof. by elim: plan F G => [|[e h] plan IH] F G eq //=; apply: IH => L; rewrite /attempt !eq. Qed.

Lemma coins_linear plan c F G : coins plan (fun L => F L + c * G L) = coins plan F + c * coins plan G.
Proof. by elim: plan F G => [|[e h] plan IH] F G //=; rewrite -IH; apply: eq_coins => L; rewrite /attempt; ring. Qed.

Lemma coins_const plan c : coins plan (fun=> c) = c.
Proof. by elim: plan => [|[e h] plan IH] //=; rewrite -[RHS]IH; apply: eq_coins => L; rewrite /attempt; ring. Qed.

Lemma coinsZ plan c F : coins plan (fun L => c * F L) = c * coins plan F.
Proof. by rewrite -[RHS]add0r -(coins_const plan 0) -coins_linear; apply: eq_coins => L; rewrite add0r. Qed.

Lemma coins_sum plan (I : finType) (P : pred I) (F : I -> seq {set 'I_n} -> R) :
  coins plan (fun L => \sum_(i | P i) F i L) = \sum_(i | P i) coins plan (F i).
Proof.
elim: plan F => [|[e h] plan IH] F //=; rewrite -IH; apply: eq_coins => L.
by rewrite /attempt big_split -mulr_sumr sumrB.
Qed.

Lemma coins_le plan F G : proper plan -> (forall L, F L <= G L) -> coins plan F <= coins plan G.
Proof.
elim: plan F G => [|[e h] plan IH] F G //= /andP[/andP[h0 h1] /IH] + le; apply=> L.
rewrite /attempt; case: (e \in L) => /=; first by rewrite !mul0r !addr0.
by apply: (le_by ((1 - h) * (G L - F L) + h * (G (e :: L) - F (e :: L)))); [ring | rewrite addr_ge0 ?mulr_ge0 ?subr_ge0].
Qed.

Lemma coins_ge0 plan F : proper plan -> (forall L, 0 <= F L) -> 0 <= coins plan F.
Proof. by move=> ok /(coins_le ok); rewrite coins_const. Qed.

(** The length of e's coin that no interval has taken. *)
Definition unused plan e : R := \prod_(eh <- plan | eh.1 == e) (1 - eh.2).

(** The coins of different edges are independent. *)
Lemma coins_given plan e F :
  coins plan (fun L => (e \notin L)%:R * F L) = unused plan e * coins plan (fun L => F (filter (predC1 e) L)).
Proof.
rewrite /unused; elim: plan F => [|[f h] plan IH] F; rewrite ?big_nil // big_cons /=; have [->|fe] := eqVneq f e.
  rewrite [in RHS](@eq_coins _ _ (fun L => F (filter (predC1 e) L))) => [|L]; last by rewrite /attempt /= eqxx /=; ring.
  rewrite -mulrA -IH -coinsZ; apply: eq_coins => L; rewrite /attempt mem_head.
  by case: (e \in L) => /=; ring.
rewrite [in RHS](@eq_coins _ _ (fun L => attempt f h F (filter (predC1 e) L))) => [|L]; last first.
  by rewrite /attempt /= mem_filter /= fe.
by rewrite -IH; apply: eq_coins => L; rewrite /attempt inE eq_sym (negPf fe) /=; ring.
Qed.
End Coins.

Section Step.
Variables (R : realFieldType) (n : nat) (p : R).
Hypotheses (p0 : 0 < p) (p1 : p < 1).
Implicit Types (plan : seq ({set 'I_n} * R)) (B e f : {set 'I_n}) (a : {ffun {set 'I_n} -> R}) (u v : 'I_n).

Definition kappa : R := 2%:R * p / (1 - p).
Let p0' := ltW p0.
Let p1' := ltW p1.
Let q0 : 0 < 1 - p. Proof. by rewrite subr_gt0. Qed.
Lemma kappa_gt0 : 0 < kappa. Proof. by rewrite !mulr_gt0 ?invr_gt0 ?ltr0n. Qed.

Definition taken plan e := sample p (fun B => coins plan (fun L => (e \in run B L)%:R)).
Definition has_loads plan a := forall e, taken plan e = p ^+ 2 / kappa * a e.
(** The chance that e's coin is in no interval so far, and that both its ends are free. *)
Definition open plan e := sample p (fun B => coins plan (fun L => (e \notin L)%:R * (free B (run B L) e)%:R)).

Lemma taken_step plan e h f : taken ((e, h) :: plan) f = taken plan f + (f == e)%:R * h * open plan e.
Proof.
rewrite -sampleZ -sampleD; apply: eq_sample => B; rewrite -coins_linear /=; apply: eq_coins => L; rewrite /attempt /=.
case: ifP => [/free_new/negPf new|_] /=; last by ring.
by rewrite in_setU1; have [->|_] := eqVneq f e; rewrite ?new /=; ring.
Qed.

Let matched plan u B := coins plan (fun L => (u \in cover (run B L))%:R).

Lemma matched_without plan a u v : proper plan -> has_loads plan a ->
  sample p (fun B => (v \in B)%:R * matched plan u (B :\ v)) <= p ^+ 2 * (1 - room a u) / 2%:R.
Proof.
move=> ok loads; have all : sample p (matched plan u) <= p ^+ 2 / kappa * (1 - room a u).
  rewrite /room opprB addrC subrK mulr_sumr -(eq_bigr _ (fun e _ => loads e)) -sample_sum; apply: sample_le => // B.
  rewrite -coins_sum; apply: coins_le => // L; case: bigcupP => [[e eM ue]|_]; last exact: sumr_ge0.
  by rewrite (bigD1 e) //= eM ler_addl sumr_ge0.
have : (1 - p) * sample p (fun B => matched plan u (B :\ v)) <= p ^+ 2 / kappa * (1 - room a u).
  apply: le_trans all; rewrite -(sample_given p v false); apply: sample_le => // B.
  have [vB|vB] := boolP (v \in B); first by rewrite mul0r coins_ge0.
  by rewrite mul1r (setDidPl _) // disjoint_sym disjoints1.
under [in X in _ -> X]eq_sample do rewrite -[v \in _]eqb_id; rewrite sample_given -ler_pdivl_mull // => bound.
apply: le_trans (ler_wpmul2l p0' bound) _; rewrite le_eqVlt /kappa; apply/predU1l.
by field; rewrite !lt0r_neq0.
Qed.

(** One step: a new attempt succeeds with chance at least (b(u) + b(v))/2. *)
Lemma one_step plan a u v : proper plan -> has_loads plan a -> u != v ->
  unused plan [set u; v] * (p ^+ 2 * (room a u + room a v) / 2%:R) <= open plan [set u; v].
Proof.
move=> ok loads uv; set e := [set u; v].
pose lost B u v L : R := (v \in B)%:R * (u \in cover (run (B :\ v) L))%:R.
pose sure B L := (e \subset B)%:R + -1 * lost B u v L + -1 * lost B v u L.
apply: le_trans (_ : sample p (fun B => coins plan (fun L => (e \notin L)%:R * sure B L)) <= _); last first.
  apply: sample_le => // B; apply: coins_le => // L; have [_|new] := boolP (e \in L); rewrite ?mul0r // !mul1r.
  rewrite /sure /lost !mulN1r -!natrM !ler_subl_addr -!natrD ler_nat /free subsetD cards2 uv disjoints_subset.
  have := @runs_agree _ B u v L uv new; rewrite !subUset !sub1set !in_setC.
  case: (u \in B); case: (v \in B) => //=; rewrite !mul1n.
  case ufree: (u \in cover (run (B :\ v) L)); first by rewrite addn1.
  case vfree: (v \in cover (run (B :\ u) L)); first by rewrite addn1.
  by move=> /(_ isT isT)[same_v same_u]; rewrite -{1}same_v -same_u ufree vfree.
have ignores B L : sure B (filter (predC1 e) L) = sure B L.
  by rewrite /sure /lost !run_ignores // subUset !sub1set !setD11 ?andbF.
under eq_sample => B do rewrite coins_given (eq_coins _ (ignores B)) !coins_linear coins_const !coinsZ.
rewrite sampleZ ler_wpmul2l //; first by rewrite /unused big_seq_cond prodr_ge0 // => eh /andP[/(allP ok)/andP[_]]; rewrite subr_ge0.
rewrite !sampleD !sampleZ sample_subset cards2 uv !mulN1r.
apply: le_trans (ler_sub (ler_sub (lexx _) (matched_without u v ok loads)) (matched_without v u ok loads)).
by rewrite le_eqVlt /=; apply/predU1l; field.
Qed.

(** Some plan has the loads a, and each edge has this much of its budget left, or more. *)
Definition reached a (budget : {set 'I_n} -> R) := exists plan,
  [/\ proper plan, has_loads plan a & forall e, (1 + 2%:R * kappa * (1 - unused plan e)) * budget e <= 1 + 2%:R * kappa].

Lemma reached0 : reached [ffun=> 0] (fun=> 1 + 2%:R * kappa).
Proof.
exists [::]; split=> // e; last by rewrite /unused big_nil subrr mulr0 addr0 mul1r.
by rewrite ffunE mulr0 -[RHS](sample_const n p); apply: eq_sample => B; rewrite /= inE.
Qed.

(** A step that takes an interval of this length divides Pi by 1 + 2 kappa length or more. *)
Lemma step_cost (b b' delta : R) : 0 <= delta -> delta < b -> delta < b' ->
  (1 + 4%:R * delta / (b + b')) * ((b - delta) * (b' - delta) / (b * b')) <= 1.
Proof.
move=> d0 db db'; have [b0 b'0] := (le_lt_trans d0 db, le_lt_trans d0 db'); have both := addr_gt0 b0 b'0.
apply: (le_by (delta * ((b - b') ^+ 2 + delta * (b + b' + 2%:R * ((b - delta) + (b' - delta)))) / (b * b' * (b + b')))).
  by field; rewrite !lt0r_neq0.
by nonneg.
Qed.

Lemma Pi_raise a u v delta : u != v -> (forall z, 0 < room a z) ->
  Pi (raise a [set u; v] delta) / Pi a = (room a u - delta) * (room a v - delta) / (room a u * room a v).
Proof.
move=> uv open; rewrite -prodf_div (bigID (mem [set u; v])) /= [X in _ * X = _]big1 => [|z /negPf out].
  by rewrite mulr1 big_setU1 ?inE //= big_set1 !room_raise set21 set22 mul1r mulf_div.
by rewrite room_raise out mul0r subr0 divff ?lt0r_neq0.
Qed.

Lemma reached_step a budget e delta : reached a budget -> #|e| = 2%N -> 0 <= delta ->
  (forall z, 0 < room (raise a e delta) z) -> 1 <= charge budget a e delta e ->
  reached (raise a e delta) (charge budget a e delta).
Proof.
move=> [plan [ok loads within]] /eqP/cards2P[u [v [uv ->]]] delta0 after; have k0 := kappa_gt0.
have before z : 0 < room a z by apply: lt_le_trans (after z) _; rewrite room_raise ger_addl oppr_le0 mulr_ge0.
have [du dv] : delta < room a u /\ delta < room a v.
  by have := after u; have := after v; rewrite !room_raise set21 set22 mul1r !subr_gt0.
have := one_step ok loads uv; have := step_cost delta0 du dv; rewrite -Pi_raise // {1}/charge eqxx.
have := within [set u; v]; have b0 := addr_gt0 (before u) (before v); have: 0 < Pi (raise a [set u; v] delta) / Pi a.
  by rewrite divr_gt0 ?prodr_gt0.
have: unused plan [set u; v] <= 1.
  by rewrite /unused big_seq_cond (le_trans (ler_prod (E2 := fun=> 1) _ _)) ?big1_eq // => eh /andP[/(allP ok)/andP[? ?] _];
     rewrite subr_ge0 ger_addl oppr_le0; apply/andP.
set q := unused _ _; set X := open _ _; set shrinks := Pi _ / _; set b := room a u + _ in b0 *.
move=> q1 s0 paid cost success enough; pose need := p ^+ 2 / kappa * delta; pose rate := p ^+ 2 * b / 2%:R.
have rate0 : 0 < rate by rewrite !mulr_gt0 ?invr_gt0 ?ltr0n.
have need0 : 0 <= need by rewrite /need; nonneg.
have budget0 : 0 <= budget [set u; v] by rewrite -(pmulr_lge0 _ s0) (le_trans ler01).
(* Any length up to need/rate is paid for. *)
have afford length : length <= need / rate ->
    (1 + 2%:R * kappa * (1 - q + length)) * (budget [set u; v] * shrinks) <= 1 + 2%:R * kappa.
  move=> short; apply: le_trans paid; rewrite mulrA mulrAC ler_wpmul2r // -[leRHS]mulr1.
  apply: le_trans (ler_wpmul2l _ cost); last by nonneg.
  rewrite [leRHS]mulrA ler_wpmul2r ?(ltW s0) //.
  apply: (le_by (2%:R * kappa * (need / rate - length) + 2%:R * kappa * (1 - q) * (4%:R * delta / b))); last by nonneg.
  by rewrite /need /rate; field; rewrite !lt0r_neq0.
have fits : need <= q * rate.
  rewrite -ler_pdivr_mulr //; have two0 : 0 < 2%:R * kappa by rewrite mulr_gt0 ?ltr0n.
  have : 1 + 2%:R * kappa * (1 - q + need / rate) <= 1 + 2%:R * kappa.
    by apply: le_trans (afford _ (lexx _)); rewrite ler_pemulr //; nonneg.
  by rewrite ler_add2l ger_pmulr // -addrA ger_addl addrC subr_le0.
have needX : need <= X := le_trans fits success; have X0 := le_trans need0 needX.
have [h0 h1 exact] : [/\ 0 <= need / X, need / X <= 1 & need / X * X = need].
  have [Xeq|Xneq] := eqVneq X 0; first by rewrite Xeq invr0 !mulr0; split=> //; apply/le_anti; rewrite need0 -Xeq.
  by rewrite divfK // ler_pdivr_mulr ?mul1r ?divr_ge0 // lt_def Xneq.
exists (([set u; v], need / X) :: plan); split=> [|f|f]; first by rewrite /= h0 h1.
  by rewrite taken_step -[_ * _ * open _ _]mulrA exact loads ffunE mulrDr [in RHS]mulrCA.
rewrite /charge /unused big_cons /= eq_sym; have [->|_] := eqVneq f [set u; v]; last exact: within.
rewrite -/(unused _ _) -/q -/shrinks (_ : 1 - _ * q = 1 - q + need / X * q); last by move: (need / X) => h; ring.
by apply: afford; rewrite ler_pdivl_mulr // -[leRHS]exact -[leLHS]mulrA ler_wpmul2l.
Qed.

Lemma reached_worth (w : {set 'I_n} -> R) a budget : reached a budget ->
  p ^+ 2 / kappa * (\sum_e w e * a e) <= sample p (within w).
Proof.
move=> [plan [ok loads _]]; rewrite mulr_sumr; under eq_bigr do rewrite mulrCA -loads -sampleZ.
rewrite -sample_sum; apply: sample_le => // B; under eq_bigr do rewrite -coinsZ.
rewrite -coins_sum -[leRHS](coins_const plan); apply: coins_le => // L; have [mM inside] := run_matching B L.
by apply: le_trans (best_ge w mM inside); rewrite [leRHS]sum_cond; apply: ler_sum => e _; rewrite mulrC.
Qed.
End Step.
