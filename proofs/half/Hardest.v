(** Section 2: from (N) for every node to the bound on batching, by way of the hardest weights. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Subsets Star Pairings Duality Inequality Nodes.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Hardest.
Variables (R : realFieldType) (N d : nat).
Local Notation n := N.+1.
Local Notation T := 'I_n.
Variable w : {set T} -> R.
Hypotheses (w0 : forall e, 0 <= w e) (d2 : (2 <= d)%N) (dn : (2 * d < n)%N).
Hypothesis holds : forall x t kappa : R, node d x t kappa -> settled d x t kappa.
Implicit Types (u v : T) (H Q : {set T}).

Let d0 : 0 < d%:R :> R. Proof. by rewrite ltr0n ltnW. Qed.
Let N0 : 0 < N%:R :> R. Proof. by rewrite ltr0n; arith. Qed.
Let n'0 : 0 < (n - 2 * d)%:R :> R. Proof. by rewrite ltr0n subn_gt0. Qed.
Let y u v := level d w [set u; v].
Let edge u v := (u != v)%:R * w [set u; v].

Let pairing_weight H mu : pairing H mu -> \sum_(u in H) edge u (mu u) <= 2%:R * within w H.
Proof.
move=> /pairingP ok; pose M := [set [set u; mu u] | u in H & mu u != u].
have ends e u : e \in M -> u \in e -> [/\ u \in H, #|e| = 2%N & e = [set u; mu u]].
  case/imsetP => v /setIdP[vH other] -> ; rewrite cards2 eq_sym other; have [? back] := ok v vH.
  by case/set2P => ->; rewrite // back setUC.
have two e : e \in M -> #|e| = 2%N by case/imsetP => v /setIdP[_ other] ->; rewrite cards2 eq_sym other.
have /(ler_wpmul2l (ler0n R 2)) : \sum_(e in M) w e <= within w H.
  apply: best_ge => [|e eM]; last by apply/subsetP => u /(ends _ _ eM)[].
  by apply/matchingP; split=> // e f u eM fM /(ends _ _ eM)[_ _ ->] /(ends _ _ fM)[_ _ ->].
apply: le_trans; rewrite [X in _ * X]sum_cond -from_both_ends => [|e]; last first.
  by case: (boolP (e \in M)) => [/two->|]; rewrite ?mul0r.
apply: le_trans (sum_le_all (mem H) _) => [|u]; last by nonneg.
apply: ler_sum => u uH; rewrite (bigD1 (mu u)) //= ler_paddr //; first by nonneg.
rewrite ler_wpmul2r // ler_nat eq_sym; case: (boolP (_ != _)) => //= other.
by rewrite lt0b; apply/imsetP; exists u; rewrite // inE other andbT.
Qed.

Let levels_OFF : \sum_u \sum_v edge u v * y u v = mean (OFF d w) * (n - 2 * d)%:R / d%:R.
Proof.
pose F (e : {set T}) := (#|e| == 2%N)%:R * (w e * usage d w e).
transitivity ((\sum_u \sum_v F [set u; v]) * ((n - 2 * d)%:R / (2 * d)%:R)).
  rewrite mulr_suml; apply: eq_bigr => u _; rewrite mulr_suml; apply: eq_bigr => v _.
  by rewrite /F /edge /y /level cards2 !mulrA; case: (u != v).
rewrite from_both_ends => [|e]; last by rewrite /F => /negPf->; rewrite mul0r.
by rewrite -sum_cond -mean_OFF; move: (mean _) (n - 2 * d)%N => *; field; rewrite lt0r_neq0.
Qed.

Let sets_worth Q : #|Q| = d.+1 -> \sum_(H | drawn setT d.+1 H) within w H <= 'C(n, d.+1)%:R * worth w Q.
Proof.
move=> size; rewrite -[in 'C(n, _)](card_ord n) -cardsT -drawn_const.
apply: le_trans (_ : \sum_(H | drawn setT d.+1 H) worth w H <= _); last first.
  by apply: ler_sum => H /andP[_ /eqP sizeH]; rewrite worth_rises // size sizeH.
rewrite -mean_sum -[leLHS](mean_const n); apply: mean_le => s; apply: le_eq.
rewrite (reindex_inj (h := fun H => s @^-1: H)) /=.
  by apply: eq_bigl => H; rewrite /drawn !subsetT card_preimset //; apply: perm_inj.
by move=> H H' /setP same; apply/setP => u; have := same (s^-1 u)%g; rewrite !inE permKV.
Qed.

Let choice := [finType of {ffun {set T} -> {ffun T -> T}}].
Let valid (r : choice) := [forall H, pairing H (r H)].
Let picks (r : choice) (e : T * T) := (\sum_(H | drawn setT d.+1 H) ((e.1 \in H) && (r H e.1 == e.2)))%N.
Let need (e : T * T) := (\sum_s ([set e.1; e.2] \in optimum d w s))%N.
Let per_need : R := (n - 2 * d)%:R / (2 * d)%:R / n`!%:R.
Let per_need0 : 0 < per_need. Proof. by rewrite !divr_gt0 // ltr0n ?fact_gt0 //; arith. Qed.

Let y_need u v : y u v = per_need * (need (u, v))%:R.
Proof. by rewrite /y /level /usage /mean /per_need natr_sum /=; move: (\sum_s _) (_^-1) (_^-1) (n - _)%N => *; ring. Qed.

Let by_picks (f : T -> T -> R) r : \sum_e f e.1 e.2 * (picks r e)%:R = \sum_(H | drawn setT d.+1 H) \sum_(u in H) f u (r H u).
Proof.
under eq_bigr do rewrite natr_sum mulr_sumr; rewrite exchange_big; apply: eq_bigr => H _.
rewrite -(pair_bigA _ (fun u v => f u v * ((u \in H) && (r H u == v))%:R)) [RHS]big_mkcond; apply: eq_bigr => u _ /=.
case: (u \in H); last by rewrite big1 // => v _; rewrite mulr0.
by under eq_bigr do rewrite /= mulrC eq_sym; rewrite sum_pick.
Qed.

Let scoreE W r : score picks W r = (\sum_(H | drawn setT d.+1 H) value (fun u v => W (u, v)) H (r H))%N.
Proof.
apply/eqP; rewrite -(eqr_nat R) !natr_sum; under [X in _ == X]eq_bigr do rewrite natr_sum.
by rewrite -(by_picks (fun u v => (W (u, v))%:R)); apply/eqP/eq_bigr => -[u v] _; rewrite natrM.
Qed.

Let picksC r u v : valid r -> picks r (u, v) = picks r (v, u).
Proof.
move=> /forallP ok; apply: eq_bigr => H _ /=; congr nat_of_bool.
by apply/andP/andP => -[/(pairingP _ _ (ok H))[+ back] /eqP<-]; rewrite back.
Qed.

(** The load of an edge over its level, when rho is 1/2 - 1/(n-1). *)
Let per_level (rho : R) := 2%:R * rho * (d.+1%:R / d%:R * 'C(N, d.+1)%:R) * (d%:R / N%:R) ^+ 2.

(** Some rule serves every edge in proportion to its level. *)
Lemma good_rule e0 : (0 < need e0)%N -> exists (p : choice -> R) (rho : R),
  [/\ forall r, 0 <= p r, \sum_r p r = 1, forall r, p r != 0 -> valid r, 1 / 2%:R - 1 / N%:R <= rho
    & forall e, per_level rho * y e.1 e.2 <= \sum_r p r * (picks r e)%:R].
Proof.
move=> needed; have valid0 : valid [ffun=> [ffun u => u]] by apply/forallP => H; apply/pairingP => u; rewrite !ffunE.
have [W' [P [best [[some total] unused top chosen served]]]] := @hardest _ _ valid need picks _ _ needed valid0.
pose W u v := W' (u, v); pose all : R := (\sum_r P r)%:R; have all0 : 0 < all by rewrite ltr0n.
have dN : (d < N)%N by clear -d2 dn; lia.
have one0 : 0 < per_level 1 by rewrite /per_level mulr1 !mulr_gt0 ?invr_gt0 // ltr0n ?bin_gt0.
pose p r : R := (P r)%:R / all; pose rho := best%:R / all / per_need / per_level 1.
have rhoE u v : per_level rho * y u v = (best * need (u, v))%:R / all.
  rewrite (_ : per_level rho = rho * per_level 1); last by rewrite /per_level; move: (_ * 'C(_, _)%:R) (_ ^+ 2) (rho) => *; ring.
  by rewrite divfK ?lt0r_neq0 // y_need mulrA divfK ?lt0r_neq0 // natrM mulrAC.
have loadE e : \sum_r p r * (picks r e)%:R = (\sum_r P r * picks r e)%:R / all.
  by rewrite natr_sum mulr_suml; apply: eq_bigr => r _; rewrite natrM mulrAC.
have p0 r : 0 <= p r by rewrite divr_ge0 // ltW.
have p1 : \sum_r p r = 1 by rewrite -mulr_suml -natr_sum divff // lt0r_neq0.
have used r : p r != 0 -> (0 < P r)%N by apply: contraNT; rewrite lt0n negbK /p => /eqP->; rewrite mul0r.
exists p, rho; split=> // [r /used/chosen[] //||[u v]]; last first.
  by rewrite rhoE loadE ler_pmul2r ?invr_gt0 // ler_nat; case: (served (u, v)).
have no_loops u : W u u = 0%N.
  apply: unused; rewrite /need big1 //= => s _; have [/matchingP[two _] _ _] := optimumP d w s.
  by case: (boolP (_ \in _)) => // /two; rewrite cards2 eqxx.
have /fin_all_exists[mu opt] H := m_attained W H.
have sum_m : (\sum_(H | drawn setT d.+1 H) m W H <= best)%N.
  apply: leq_trans (top [ffun H => mu H] _); last by apply/forallP => H; rewrite ffunE; case: (opt H).
  by rewrite scoreE; apply: leq_sum => H _; rewrite ffunE; case: (opt H).
have weights : \sum_u \sum_v (W u v)%:R * y u v = per_need * all.
  rewrite /all -total natr_sum mulr_sumr pair_bigA; apply: eq_bigr => -[u v] _.
  by rewrite y_need natrM mulrCA.
apply: (@large_loads R _ d N (\max_(e : T * T) weight W e.1 e.2) W y d2 dN (card_ord n) no_loops _ _ _ _ _ p (fun r H => r H) rho p0 p1).
- by move=> u v; apply: (leq_bigmax (u, v)).
- by move=> u v; apply: level_ge0.
- by move=> u v; rewrite /y setUC.
- move=> u a cap /(level_excess w (ltnW d2) dn u); apply: le_trans; rewrite ler_wpmul2r ?sumr_ge0 // mulrA -natrM.
  by rewrite ler_wpmul2l // lef_pinv ?posrE // ler_nat; clear -d2; lia.
- by rewrite /rho; move: (per_level 1) one0 => *; nonneg.
- move=> r H /used/chosen[/forallP ok] + size; rewrite scoreE => scored; split=> //.
  have sized : drawn setT d.+1 H by rewrite /drawn subsetT size eqxx.
  move: sum_m; rewrite -scored !(bigD1 H sized) /=; set ms := (\sum_(G | _) m _ _)%N; set values := (\sum_(G | _) _)%N.
  have : (values <= ms)%N by apply: leq_sum => G _; apply: value_le.
  by rewrite -/W; clear; lia.
- move=> u v heavy; rewrite -/(per_level rho) rhoE /load; under eq_bigr do rewrite -natr_sum -/(picks _ (u, v)).
  rewrite loadE; apply: le_eq; congr (_%:R / _); move: heavy; rewrite addn_gt0 => /orP[] heavy; first by case: (served (u, v)) => _ ->.
  rewrite (_ : need (u, v) = need (v, u)); last by rewrite /need setUC.
  have [_ <- //] := served (v, u); apply: eq_bigr => r _.
  by have [->|/chosen[/picksC-> _]] := posnP (P r).
- rewrite -/(per_level rho) mulr_sumr; under [leRHS]eq_bigr do (rewrite mulr_sumr; under eq_bigr do rewrite mulrCA rhoE natrM).
  rewrite pair_bigA /= (eq_bigr (fun e => (W' e * need e)%:R * (best%:R / all))) => [|[u v] _]; last by rewrite natrM /W /=; move: (all^-1) => ?; ring.
  by rewrite -mulr_suml -!natr_sum total mulrC divfK ?lt0r_neq0 // ler_nat.
- exact: holds.
by rewrite weights mulr_gt0.
Qed.

(** The bound on one batch. *)
Lemma batch_worth Q : #|Q| = d.+1 ->
  per_level (1 / 2%:R - 1 / N%:R) * (mean (OFF d w) * (n - 2 * d)%:R / d%:R) <= 2%:R * ('C(n, d.+1)%:R * worth w Q).
Proof.
move=> /sets_worth /(ler_wpmul2l (ler0n R 2)); apply: le_trans; rewrite -levels_OFF pair_bigA /=.
have edge0 u v : 0 <= edge u v by rewrite mulr_ge0.
have [e0 /good_rule[p [rho [p0 p1 chosen large served]]]|none] := pickP (fun e => 0 < need e)%N; last first.
  rewrite big1 ?mulr0 ?mulr_ge0 ?sumr_ge0 // => [H _|[u v] _]; first exact: best_ge0.
  by rewrite y_need /=; case: (need _) (none (u, v)) => //; rewrite !mulr0.
apply: le_trans (_ : \sum_e edge e.1 e.2 * (\sum_r p r * (picks r e)%:R) <= _).
  rewrite mulr_sumr; apply: ler_sum => e _; rewrite mulrCA ler_wpmul2l //; apply: le_trans (served e).
  rewrite ler_wpmul2r ?level_ge0 // ler_wpmul2r ?sqr_ge0 // ler_wpmul2r ?ler_wpmul2l //; nonneg.
under eq_bigr do rewrite mulr_sumr; rewrite exchange_big -[leRHS]mul1r -[X in X * _]p1 mulr_suml; apply: ler_sum => r _ /=.
under eq_bigr do rewrite mulrCA; rewrite -mulr_sumr by_picks.
have [->|/chosen/forallP ok] := eqVneq (p r) 0; rewrite ?mul0r // ler_wpmul2l // mulr_sumr.
by apply: ler_sum => H _; apply: pairing_weight.
Qed.
End Hardest.

(** The bound by cells, at a deadline where (N) holds. *)
Theorem half_bound (R : realFieldType) d : (2 <= d)%N ->
  (forall x t kappa : R, node d x t kappa -> settled d x t kappa) -> bound_B (1 / 2%:R : R) d.
Proof.
move=> d2 holds [|N] // w w0 dn /=; have sets0 : 0 < 'C(N.+1, d.+1)%:R :> R by rewrite ltr0n bin_gt0; arith.
have each Q := @batch_worth R N d w w0 d2 dn holds Q; move: each; set least := _ * (_ / d%:R) => each.
apply: le_trans (@full_batches R _ d w (least / 2%:R / 'C(N.+1, d.+1)%:R) _) => [|Q /each]; last first.
  by rewrite ler_pdivr_mulr // ler_pdivr_mulr ?ltr0n // [worth _ _ * _]mulrC [leRHS]mulrC.
have fewer : 'C(N, d.+1)%:R = (N.+1 - d.+1)%:R * 'C(N.+1, d.+1)%:R / N.+1%:R :> R.
  by rewrite -natrM -mul_bin_down natrM mulrC mulKf // natr_neq0.
have N2 : (2 <= N)%N by arith.
apply: le_eq; rewrite /least /full fewer subn1 (subSS 2) (natrB _ N2) /=.
move: (N.+1 - _)%N (N.+1 - _)%N (_ %/ _)%N (mean _) 'C(_, _)%:R sets0 => ? ? ? ? c /lt0r_neq0 c0.
by field; rewrite c0 nat1r !natr_neq0 // ltnW.
Qed.
