(** Section 3: if (N) holds for every node, the rule for the hardest weights has large loads. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Subsets Star Pairings Forks Counts Earnings Inequality.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Nodes.
Variables (R : realFieldType) (T : finType) (d N K : nat) (W : T -> T -> nat) (y : T -> T -> R).
Local Notation w := (weight W).
Local Notation far := (far W).
Hypotheses (d2 : (2 <= d)%N) (dN : (d < N)%N) (size : #|T| = N.+1).
Hypotheses (no_loops : forall u, W u u = 0%N) (light : forall u v, (w u v <= K)%N).
Implicit Types (z u v : T) (k : nat) (C H : {set T}).

(** The mass of one edge. *)
Let one : R := d%:R / N%:R.
Hypotheses (y0 : forall z u, 0 <= y z u) (yC : forall z u, y z u = y u z).
Hypothesis star : forall z a cap, caps d a cap -> 2%:R * one * (\sum_u pos (y z u - a)) <= cap.

Let d0 : 0 < d%:R :> R. Proof. by rewrite ltr0n; arith. Qed.
Let N0 : 0 < N%:R :> R. Proof. by rewrite ltr0n; arith. Qed.
Let one0 : 0 < one. Proof. exact: divr_gt0. Qed.
Let others z : #|[set~ z]| = N. Proof. by rewrite cardsC1 size. Qed.

Let over z k (f : T -> R) := one * \sum_(u | (k < w z u)%N) f u.
Let psi z u := Num.min 1 (2%:R * y z u).
Let x z k := over z k (fun=> 1).
Let t z k := 2%:R * over z k (y z).
Let kappa z k := over z k (psi z).
(** The sum of psi times f at the node that each edge leads to. *)
Let beyond (f : T -> nat -> R) z k := over z k (fun u => psi z u * f u (far z k u)).
Let total (f : T -> nat -> R) := \sum_z \sum_(k < K) f z k.

Let psi0 z u : 0 <= psi z u. Proof. by rewrite le_minr ler01 mulr_ge0. Qed.
Let psi1 z u : psi z u <= 1. Proof. by rewrite le_minl lexx. Qed.
Let over_le z k f g : (forall u, f u <= g u) -> over z k f <= over z k g.
Proof. by move=> le; rewrite ler_pmul2l // ler_sum. Qed.
Let overZ z k c f : over z k (fun u => c * f u) = c * over z k f.
Proof. by rewrite /over -mulr_sumr mulrCA. Qed.

Let over_others z k f : over z k f = one * \sum_(u in [set~ z]) (k < w z u)%N%:R * f u.
Proof.
rewrite /over sum_cond (bigD1 z) //= weight0 // mul0r add0r.
by congr (_ * _); apply: eq_bigl => u; rewrite !inE.
Qed.

(** (0), for each node. *)
Lemma is_node z k : node d (x z k) (t z k) (kappa z k).
Proof.
have capped a cap f : caps d a cap -> (forall u, y z u <= pos (y z u - a) + a * f u) -> t z k <= cap + 2%:R * a * over z k f.
  move=> /(star z) capped /(over_le z k) split; rewrite -mulrA -overZ; apply: le_trans (ler_wpmul2l _ split) _ => //.
  rewrite {1}/over big_split /= mulrDr mulrDr ler_add2r mulrA; apply: le_trans capped.
  by rewrite ler_wpmul2l ?sum_le_all //; nonneg.
have by_x a cap : caps d a cap -> t z k <= cap + 2%:R * a * x z k.
  by move/capped; apply=> u; rewrite mulr1 -ler_subl_addr pos_ge.
split=> // [||||| b cap /capped by_kappa half].
- by rewrite /kappa /over; nonneg.
- exact: over_le.
- by rewrite /t -overZ; apply: over_le => u; rewrite le_minl lexx orbT.
- by have := by_x 0 1; rewrite mulr0 mul0r addr0; apply=> mu _; rewrite mul0r addr0 ger_addl oppr_le0 exprn_ge0.
- rewrite /x over_others -mulrA ger_pmulr // ler_pdivr_mull // mulr1 -(others z) -sumr_const.
  by apply: ler_sum => u _; rewrite mulr1 bool_le1.
apply: by_kappa => u; rewrite /psi; case: (lerP 1) => _; first by rewrite mulr1 -ler_subl_addr pos_ge.
by rewrite ler_paddl // mulrA ler_pemull // -ler_pdivr_mulr ?ltr0n.
Qed.

Let total_beyond f : total (beyond f) = total (fun z k => kappa z k * f z k).
Proof.
rewrite /total /beyond /over; under eq_bigr do under eq_bigr do rewrite mulr_sumr.
rewrite (flip light _ xpredT (fun z k u => one * (psi z u * f u (far z k u)))); apply: eq_bigr => z _; apply: eq_bigr => k _.
rewrite -mulrA mulr_suml mulr_sumr; apply: eq_bigr => u /= near.
by rewrite /psi yC (_ : far u _ z = k) // /Forks.far (weightC W u); clear -near; arith.
Qed.

(** D/d times the count of the sets H. *)
Let scale : R := d.+1%:R / d%:R * 'C(N, d.+1)%:R.
Let scale0 : 0 < scale. Proof. by rewrite !mulr_gt0 ?invr_gt0 // ltr0n ?bin_gt0. Qed.

Section ForksOfNode.
Variables (z : T) (k : nat).
Let sets : R := 'C(N, d.-1)%:R.
Let hit u j C := [exists c in C, (j < w u c)%N].

Let hits u j : \sum_(C | drawn [set~ z] d.-1 C) (hit u j C)%:R <= sets * nu d (x u j).
Proof.
rewrite /nu minr_pmulr /sets // le_minr -{1}(others z) -drawn_const; apply/andP; split.
  by apply: ler_sum => C _; apply: bool_le1.
rewrite -(ler_pmul2l N0).
apply: le_trans (_ : N%:R * (\sum_(C | drawn [set~ z] d.-1 C) \sum_(c in C) (j < w u c)%N%:R) <= _).
  rewrite ler_pmul2l //; apply: ler_sum => C _; rewrite /hit; case: exists_inP => [[c cC near]|_]; last by nonneg.
  by rewrite (bigD1 c) //= near ler_addl; nonneg.
rewrite -{1}(others z) drawn_share others; apply: le_trans (ler_wpmul2l _ (sum_le_all _ _)) _ => //; first by nonneg.
rewrite /x /over [in leRHS]sum_cond; under [in leRHS]eq_bigr do rewrite mulr1.
by apply: le_eq; rewrite -subn1 natrB /one; [move: (\sum_i _) 'C(_, _) => *; field; rewrite !lt0r_neq0 | arith].
Qed.

Let f C := over z k (fun u => psi z u * (clear W z k C u)%:R).

Let clear_often : sets * (kappa z k * (1 - nu d (x z k)) - beyond (fun u j => nu d (x u j)) z k) <= \sum_(C | drawn [set~ z] d.-1 C) f C.
Proof.
rewrite -mulr_sumr exchange_big /= -mulrA -mulrBr mulrCA ler_pmul2l // mulr_suml -sumrB mulr_sumr; apply: ler_sum => u near.
rewrite -mulrBr -mulr_sumr mulrCA ler_wpmul2l // 2!mulrBr.
apply: le_trans (ler_sub (ler_sub (lexx _) (hits z k)) (hits u (far z k u))) _.
rewrite /sets -(others z) -drawn_const -!sumrB; apply: ler_sum => C _; rewrite /clear near /=.
case: forall_inP => [_|blocked]; first by rewrite -addrA -opprD ger_addl oppr_le0 addr_ge0.
rewrite -addrA -opprD subr_le0 -natrD ler1n addn_gt0 !lt0b; apply: contra_notT blocked.
by case/norP => /exists_inPn first /exists_inPn second c cC; rewrite leqNgt first // leqNgt second.
Qed.

Let clear_pairs C : f C ^+ 2 - one * kappa z k <=
  one ^+ 2 * \sum_(v in [set~ z] :\: C) \sum_(u in ([set~ z] :\: C) :\ v) (clear W z k C u && clear W z k C v)%:R.
Proof.
pose c u := psi z u * (clear W z k C u)%:R; have c0 u : 0 <= c u by rewrite mulr_ge0.
have c1 u : c u <= (clear W z k C u)%:R by rewrite ler_pimull.
have : f C <= kappa z k by apply: over_le => u; rewrite ler_pimulr ?bool_le1.
move=> /(ler_wpmul2l (ltW one0)) /(ler_sub (lexx (f C ^+ 2))) /le_trans; apply.
have -> : f C = one * \sum_(u in [set~ z] :\: C) c u.
  congr (_ * _); rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => u _; rewrite !inE /c.
  case: (boolP (clear _ _ _ _ _)) => [/andP[near /forall_inP rest]|_]; last by rewrite mulr0 !if_same.
  have -> : u \notin C by apply: contraTN near => /rest/andP[+ _]; rewrite leqNgt.
  by rewrite near; case: eqP near => // ->; rewrite weight0.
rewrite mulrA -expr2 exprMn -mulrBr ler_wpmul2l ?sqr_ge0 // expr2 mulr_suml -sumrB; apply: ler_sum => v vU.
rewrite (big_setD1 v vU) /= mulrDr addrAC ler_naddl ?subr_le0 ?ler_pimulr ?(le_trans (c1 v)) ?bool_le1 // mulr_sumr.
by apply: ler_sum => u _; rewrite -mulnb natrM mulrC ler_pmul.
Qed.

(** The forks. *)
Lemma many_forks a : 0 <= a <= 1 / 12%:R ->
  scale * (2%:R * a * kappa z k * (1 - nu d (x z k)) - a ^+ 2 - beyond (fun u j => nu d (x u j)) z k / 6%:R - one * kappa z k)
  <= \sum_(H | drawn [set~ z] d.+1 H) (forks W z k H)%:R.
Proof.
case/andP => a0 small; set far_nu := beyond _ z k; set least := _ - one * _.
have [none|/ltW least0] := lerP least 0; first by apply: le_trans (_ : 0 <= _); [rewrite pmulr_rle0 | nonneg].
have far0 : 0 <= far_nu.
  have nu0 u j : 0 <= nu d (x u j).
    by rewrite le_minr ler01 mulr_ge0 ?subr_ge0 ?invf_le1 ?ler1n 1?ltnW // /x /over; nonneg.
  by rewrite /far_nu /beyond /over; nonneg.
have few : one ^+ 2 * scale <= sets.
  rewrite (_ : _ * scale = (d * (d.+1 * 'C(N, d.+1)))%:R / (N * N)%:R); last first.
    by rewrite /one /scale; move: 'C(_, _) => c; field; rewrite !lt0r_neq0.
  rewrite ler_pdivr_mulr; last by rewrite natrM mulr_gt0.
  rewrite -natrM ler_nat mul_bin_left mulnCA -{2 3}(ltn_predK d2) mul_bin_left mulnA [X in (_ <= X)%N]mulnC.
  by rewrite leq_mul // leq_mul // leq_subr.
rewrite -(ler_pmul2l (exprn_gt0 2 one0)) mulrA; apply: le_trans (ler_wpmul2r least0 few) _.
under eq_bigr do (rewrite natr_sum; under eq_bigr do rewrite natr_sum).
have -> : d.+1 = d.-1.+2 by rewrite (ltn_predK d2).
rewrite (drawn_step2 _ _ (fun C u v => (clear W z k C u && clear W z k C v)%:R)) mulr_sumr.
apply: le_trans (_ : \sum_(C | drawn [set~ z] d.-1 C) (2%:R * a * f C - (a ^+ 2 + one * kappa z k)) <= _); last first.
  apply: ler_sum => C _; apply: le_trans (clear_pairs C).
  by apply: (le_by ((f C - a) ^+ 2)); [ring | nonneg].
rewrite sumrB drawn_const others -/sets -mulr_sumr; apply: le_trans (ler_sub (ler_wpmul2l _ clear_often) (lexx _)); last by nonneg.
by apply: (le_by (2%:R * sets * far_nu * (1 / 12%:R - a))); [rewrite /least -/far_nu; move: (nu _ _) => ?; field | rewrite /sets; nonneg].
Qed.
End ForksOfNode.

(** The rule takes the choice r with chance [p r], and then pairs each set H by [rule r H]. *)
Variables (choice : finType) (p : choice -> R) (rule : choice -> {set T} -> T -> T) (rho : R).
Hypotheses (p0 : forall r, 0 <= p r) (p1 : \sum_r p r = 1) (rho0 : 0 <= rho).
Hypothesis best : forall r H, p r != 0 -> #|H| = d.+1 -> optimal W H (rule r H).

Definition load u v := \sum_r p r * \sum_(H | drawn setT d.+1 H) ((u \in H) && (rule r H u == v))%:R.

Let per_level := 2%:R * rho * scale * one ^+ 2.
Hypothesis loads : forall u v, (0 < w u v)%N -> load u v <= per_level * y u v.
Hypothesis worth : \sum_(H | drawn setT d.+1 H) (m W H)%:R <= per_level * \sum_u \sum_v (W u v)%:R * y u v.

Let phi := Num.min (2%:R + 2%:R / d%:R : R).
Let on_average (F : choice -> {set T} -> R) z := \sum_r p r * \sum_(H | drawn [set~ z] d.+1 H) F r H.
Let earns z k := on_average (fun r H => phi (open W z k H (rule r H))%:R + d%:R^-1 * (forks W z k H)%:R) z.

Let on_average_le F F' z : (forall r H, drawn [set~ z] d.+1 H -> F r H <= F' r H) -> on_average F z <= on_average F' z.
Proof. by move=> le; apply: ler_sum => r _; rewrite ler_wpmul2l // ler_sum // => H /le. Qed.

Let total_t : total t = 4%:R * one * \sum_u \sum_v (W u v)%:R * y u v.
Proof.
have -> : total t = 2%:R * one * \sum_u \sum_v (w u v)%:R * y u v.
  rewrite mulr_sumr; apply: eq_bigr => z _; rewrite -!mulr_sumr mulrA (exchange_big_dep xpredT) //=; congr (_ * _).
  by apply: eq_bigr => u _; rewrite -(big_ord_widen K (fun=> y z u)) // sumr_const card_ord mulr_natl.
under eq_bigr do (under eq_bigr do rewrite natrD mulrDl; rewrite big_split).
rewrite big_split /= [X in _ + X]exchange_big; under [X in _ + X]eq_bigr do under eq_bigr do rewrite yC.
by move: (\sum_u _) => s; ring.
Qed.

(** (1) *)
Lemma earns_little : total earns <= scale * (rho * total t).
Proof.
have add_one (F : {set T} -> T -> R) : \sum_z \sum_(H | drawn [set~ z] d.+1 H) F H z
    = \sum_(G | drawn setT d.+2 G) \sum_(z in G) F (G :\ z) z.
  rewrite drawn_step [RHS](exchange_big_dep xpredT) //; apply: eq_bigr => z _; apply: eq_bigl => H.
  by rewrite /drawn subsetT subsetC sub1set !inE andbT andbC.
apply: le_trans (_ : \sum_r p r * (2%:R / one * \sum_(H | drawn setT d.+1 H) (m W H)%:R) <= _); last first.
  rewrite -mulr_suml p1 mul1r; apply: le_trans (ler_wpmul2l _ worth) _; first by nonneg.
  by apply: le_eq; rewrite total_t /per_level; move: (\sum_u _) (scale) (one) one0 => ? ? ? /lt0r_neq0 ?; field.
rewrite /total; under eq_bigr do rewrite exchange_big; rewrite exchange_big; apply: ler_sum => r _.
under eq_bigr do rewrite -mulr_sumr exchange_big; rewrite -mulr_sumr /=.
have [->|used] := eqVneq (p r) 0; rewrite ?mul0r // ler_wpmul2l //.
apply: le_trans (_ : 2%:R / d%:R * (\sum_z \sum_(H | drawn [set~ z] d.+1 H) (m W H)%:R) <= _); last first.
  rewrite /one invf_div mulrA [_ * N%:R / _]mulrAC -[leRHS]mulrA ler_wpmul2l ?divr_ge0 //.
  rewrite add_one (drawn_step _ _ (fun H _ => (m W H)%:R)) mulr_sumr; apply: ler_sum => H /andP[_ /eqP sizeH].
  by rewrite sumr_const -[leLHS]mulr_natl ler_wpmul2r // ler_nat setTD cardsCs setCK size sizeH subSS leq_subr.
rewrite !add_one mulr_sumr; apply: ler_sum => G /andP[_ /eqP sizeG]; have [mu opt] := m_attained W G.
have opts z : z \in G -> optimal W (G :\ z) (rule r (G :\ z)).
  by move=> zG; apply: best used _; move: sizeG; rewrite (cardsD1 z) zG => -[].
have := nodes_of_graph no_loops light (ltnW d2) sizeG opt opts; rewrite -(ler_nat R) natrM !natr_sum => lemma2.
rewrite mulrAC ler_pdivl_mulr //; apply: le_trans lemma2; rewrite mulr_suml; apply: ler_sum => z _.
rewrite natr_sum mulr_suml; apply: ler_sum => k _; rewrite natrD mulrDl mulrAC mulVf ?lt0r_neq0 // mul1r ler_add2r.
rewrite /phi minr_pmull // le_minl; case: leqP => _; apply/orP; [left | right]; apply: le_eq; last by rewrite natrM mulrC.
by field; rewrite lt0r_neq0.
Qed.

(** The second term: how often u is in H and taken. *)
Lemma seldom_taken z u j : on_average (fun r H => ((u \in H) && (j < w u (rule r H u))%N)%:R) z <= scale * rho * one * t u j.
Proof.
apply: le_trans (_ : \sum_(v | (j < w u v)%N) load u v <= _); last first.
  apply: le_trans (ler_sum _ (fun v near => loads (leq_ltn_trans (leq0n j) near))) _.
  by apply: le_eq; rewrite -mulr_sumr /t /over /per_level; move: (\sum_(v | _) _) => s; ring.
rewrite exchange_big; apply: ler_sum => r _; rewrite -mulr_sumr ler_wpmul2l // exchange_big /= big_mkcond [leRHS]big_mkcond.
apply: ler_sum => H _; rewrite /drawn subsetT; case: (#|H| == _); rewrite ?andbF //=.
case: ifP => _; last by nonneg.
case: (boolP (_ && (j < _)%N)) => [/andP[uH near]|_]; last by nonneg.
by rewrite (bigD1 (rule r H u)) //= uH eqxx ler_addl; nonneg.
Qed.

Hypothesis holds : forall x t kappa : R, node d x t kappa -> settled d x t kappa.

(** What one node earns, for some Q >= t, before the symmetry is used. *)
Lemma earns_much z k : exists2 Q, t z k <= Q &
  scale * ((1 / 2%:R - 1 / N%:R - rho) * Q + rho * t z k + rho * (kappa z k * t z k - beyond t z k)
    + d%:R^-1 / 6%:R * (kappa z k * nu d (x z k) - beyond (fun u j => nu d (x u j)) z k)) <= earns z k.
Proof.
have [k0 _ kt _ xd _ _] := is_node z k; have [x1 [x2 [a [k1 x2_0 fits small N_holds]]]] := holds (is_node z k).
have [x1_0 t0] := (le_trans k0 k1, le_trans k0 kt).
exists (x1 + x2 / 2%:R + t z k - kappa z k * (1 - t z k)).
  by apply: (le_by (x1 - kappa z k + x2 / 2%:R + kappa z k * t z k)); [move: (x2 / _) => ?; ring | nonneg].
have [p1_0 p2_0] : 0 <= x1 / d%:R /\ 0 <= x2 / d%:R by split; nonneg.
have p_1 : x1 / d%:R + x2 / d%:R <= 1 by rewrite -mulrDl ler_pdivr_mulr // mul1r (le_trans fits).
have massE c : one * (N%:R * (c / d%:R)) = c by rewrite /one; field; rewrite !lt0r_neq0.
pose chi u : R := (k < w z u)%N%:R; have chi0 u : 0 <= chi u by apply: ler0n.
have [u|u|||theta [between sum spread]] := @counts_exist R (x1 / d%:R) _ p2_0 T [set~ z] (fun u => chi u * psi z u) chi.
- by rewrite mulr_ge0 // ler_pimulr.
- exact: bool_le1.
- by rewrite others -(ler_pmul2l one0) massE -over_others.
- rewrite others -(ler_pmul2l one0) -mulrDl massE (le_trans fits) // /x over_others.
  by under eq_bigr do rewrite mulr1.
have theta0 u : 0 <= theta u by case/andP: (between u) => + _; apply: le_trans; rewrite mulr_ge0.
pose taken r H u : R := ((u \in H) && (far z k u < w u (rule r H u))%N)%:R.
have second : on_average (fun r H => \sum_(u in [set~ z]) theta u * taken r H u) z
    <= scale * rho * (beyond t z k + (x1 + x2 / 2%:R) - kappa z k).
  rewrite -[x1 + _]massE mulrDl [x2 / _ / _]mulrAC -(others z) -sum /beyond /kappa !over_others -mulrDr -mulrBr mulrA.
  rewrite -big_split -sumrB /= mulr_sumr /on_average; under eq_bigr do rewrite exchange_big mulr_sumr.
  rewrite exchange_big; apply: ler_sum => u _ /=; under eq_bigr do rewrite -mulr_sumr mulrCA; rewrite -mulr_sumr.
  apply: le_trans (ler_wpmul2l (theta0 u) (seldom_taken z u _)) _; rewrite mulrCA ler_wpmul2l; [done| by nonneg |].
  have [_ _ _ t1 _ _ _] := is_node u (far z k u); have /andP[low _] := between u.
  by apply: (le_by ((theta u - chi u * psi z u) * (1 - t u (far z k u)))); [rewrite /chi; ring | nonneg].
have first : scale * g d x1 x2 <= \sum_(H | drawn [set~ z] d.+1 H) phi (\sum_(u in H) theta u).
  apply: le_trans (first_term p1_0 p2_0 p_1 spread d.+1 (min_concave _)); rewrite others /scale /g; apply: le_eq.
  by move: (iter _ _ _ _) 'C(_, _) => *; field; rewrite nat1r natr_neq0 // lt0r_neq0.
have pointwise r H : drawn [set~ z] d.+1 H ->
    phi (\sum_(u in H) theta u) - \sum_(u in [set~ z]) theta u * taken r H u <= phi (open W z k H (rule r H))%:R.
  case/andP => /setIidPr sub _; set lost := \sum_(u in [set~ z]) _; have lost0 : 0 <= lost by rewrite /lost /taken; nonneg.
  rewrite {2}/phi le_minr !ler_subl_addr ler_paddr ?le_minl ?lexx //=; apply/orP; right.
  rewrite /lost [X in _ + X](big_setID H) sub /= addrA ler_paddr //; first by rewrite /taken; nonneg.
  rewrite natr_sum -big_split; apply: ler_sum => u uH /=; have /andP[_] := between u; rewrite /taken uH /chi /gain /Forks.far /=.
  case: (ltnP (_ - k.+1)) => [_ _|cheap]; first by rewrite mulr1 ler_addr.
  by rewrite mulr0 addr0 => /le_trans; apply; rewrite ler_nat; clear -cheap; arith.
apply: le_trans (on_average_le (fun r H ok => ler_add (pointwise r H ok) (lexx _))); rewrite /on_average.
under eq_bigr do rewrite big_split sumrB /= -mulr_sumr addrAC mulrBr.
rewrite sumrB -mulr_suml p1 [X in _ <= X - _]mul1r; apply: le_trans (ler_sub (ler_add first (ler_wpmul2l _ (many_forks z k small))) second); last by nonneg.
move: N_holds; rewrite -subr_ge0 => N_holds.
apply: (@le_by _ (scale * (_ + (x1 - kappa z k + x2 / 2%:R + (t z k - kappa z k) + kappa z k * t z k) / N%:R))); last first.
  by apply: mulr_ge0 (ltW scale0) (addr_ge0 N_holds _); nonneg.
rewrite /beta /one; move: (scale) (g _ _ _) (nu _ _) (beyond t z k) (beyond _ z k) (kappa z k) (t z k) => *.
by field; rewrite !lt0r_neq0.
Qed.

(** The conclusion of section 3. *)
Lemma large_loads : 0 < \sum_u \sum_v (W u v)%:R * y u v -> 1 / 2%:R - 1 / N%:R <= rho.
Proof.
move=> some; rewrite leNgt; apply/negP; rewrite -subr_gt0; set gap := _ - rho => gap0.
have t0 : 0 < total t by rewrite total_t !mulr_gt0 ?invr_gt0 ?ltr0n //; arith.
suff : scale * ((gap + rho) * total t) <= total earns.
  by move/le_trans/(_ earns_little); rewrite ler_pmul2l // ler_pmul2r // ger_addr leNgt gap0.
pose nus u j := nu d (x u j).
apply: le_trans (_ : total (fun z k => scale * ((gap + rho) * t z k + rho * (kappa z k * t z k - beyond t z k)
  + d%:R^-1 / 6%:R * (kappa z k * nus z k - beyond nus z k))) <= _); last first.
  apply: ler_sum => z _; apply: ler_sum => k _; have [Q tQ] := earns_much z k; apply: le_trans.
  by rewrite ler_pmul2l // ler_add2r ler_add2r (mulrDl gap) ler_add2r ler_pmul2l.
have := total_beyond t; have := total_beyond nus; rewrite /total !pair_big /= => by_nu by_t.
by rewrite -[leRHS]mulr_sumr 2!big_split /= -!(mulr_sumr _ _ _ rho) -(mulr_sumr _ _ _ (gap + rho)) -(mulr_sumr _ _ _ (_ / 6%:R)) !sumrB by_nu by_t !subrr !mulr0 !addr0.
Qed.
End Nodes.
