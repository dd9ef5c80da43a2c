(** No online rule passes 4/9 at d = 2, or 2/5 from d = 3 on. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools AnyOrder Pairs.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Plays.
Variable d : nat.
Implicit Type s : seq 'I_d.+1.

Lemma mem_pairs s i j : ((i, j) \in pairs s) = (i < j)%N && (i + nth ord0 s i == j)%N.
Proof.
apply/mapP/andP => [[k + [-> ->]]|[ij /eqP eq]]; first by rewrite mem_filter -val_eqE /= => /andP[+ _]; clear; lia.
have moves : nth ord0 s i != ord0 by rewrite -val_eqE /=; clear -ij eq; lia.
exists i; rewrite ?eq // mem_filter moves mem_iota /= ltnNge.
by apply: contra moves => /(nth_default ord0)->.
Qed.

Lemma pairs_uniq s : uniq (pairs s).
Proof. by rewrite map_inj_uniq ?filter_uniq ?iota_uniq // => i k []. Qed.

Lemma legal_apart n s e f : legal n s -> e \in pairs s -> f \in pairs s -> e.2 != f.1 /\ (e.2 = f.2 -> e = f).
Proof.
case/andP; rewrite /apart cat_uniq => /and3P[_ /hasPn out u2] _ es fs; split.
  by apply: contraNneq (out _ (map_f snd es)) => ->; apply: map_f.
elim: (pairs s) u2 es fs => //= g M IH /andP[new /IH{}IH] /predU1P[->|eM] /predU1P[->|fM] //; last exact: IH.
  by move=> eq; rewrite eq map_f in new.
by move=> eq; rewrite -eq map_f in new.
Qed.

(** Whether one of the first t turns takes v. *)
Definition loaded t (v : nat) s := has (fun i => (i, v) \in pairs s) (iota 0 t).
Definition settled t (E : pred (seq 'I_d.+1)) := forall s, E (take t s) = E s.

Lemma edge_settled t i j : (i < t)%N -> settled t (fun s => (i, j) \in pairs s).
Proof. by move=> it s; rewrite !mem_pairs nth_take. Qed.

Lemma load_settled t v : settled t (loaded t v).
Proof. by move=> s; apply: eq_in_has => i; rewrite mem_iota => /= it; apply: edge_settled. Qed.
End Plays.

Section Rounds.
Variables (R : realFieldType) (d' n : nat) (r : rule R d'.+1) (c : rat) (M : nat).
Notation d := d'.+1.
Implicit Types (w : nat -> nat -> nat) (E : pred (seq 'I_d.+1)) (f g : seq 'I_d.+1 -> nat).
Definition real w i j : R := (w i j)%:R.
Hypotheses (blind : online r) (good : forall w, earns r c n (real w)) (c0 : 0 <= c) (M0 : (0 < M)%N).

Definition expect w (f : seq 'I_d.+1 -> nat) : R := \sum_(s : n.-tuple _) r (real w) s * (f s)%:R.
Definition chance w E := expect w (fun s => E s).
Definition takes (e : nat * nat) (s : seq 'I_d.+1) := e \in pairs s.
Definition value w (s : seq 'I_d.+1) := (\sum_(e <- pairs s) w e.1 e.2)%N.
Definition plus w e K i j := (w i j + K * ((i, j) == e))%N.

Lemma expect_le w f g : (forall s : n.-tuple _, legal n s -> f s <= g s)%N -> expect w f <= expect w g.
Proof.
move=> fg; have [pos _ ok _] := blind n (real w); apply: ler_sum => s _.
by have [->|/ok/fg le] := eqVneq (r (real w) s) 0; rewrite ?mul0r // ler_wpmul2l ?ler_nat.
Qed.

Lemma expectD w f g : expect w (fun s => f s + g s)%N = expect w f + expect w g.
Proof. by rewrite -big_split; apply: eq_bigr => s _; rewrite natrD mulrDr. Qed.

Lemma expectZ w K f : expect w (fun s => K * f s)%N = K%:R * expect w f.
Proof. by rewrite mulr_sumr; apply: eq_bigr => s _; rewrite natrM mulrCA. Qed.

Lemma expect_const w K : expect w (fun=> K) = K%:R.
Proof. by have [_ one _ _] := blind n (real w); rewrite /expect -mulr_suml one mul1r. Qed.

(** An edge that comes after the turns that settle an event cannot change its chance. *)
Lemma unseen w i j K t E : settled t E -> (t + d <= j)%N -> (t <= n)%N -> chance (plus w (i, j) K) E = chance w E.
Proof.
move=> early late tn; suff sum w' : chance w' E = \sum_(h : t.-tuple _) opens r n (real w') h * (E h)%:R.
  rewrite !sum; apply: eq_bigr => h _; congr (_ * _); have [_ _ _] := blind n (real (plus w (i, j) K)); apply=> u v _.
  by rewrite size_tuple /real /plus xpair_eqE => vt; rewrite (_ : v == j = false) ?andbF ?muln0 ?addn0 //; clear -vt late; lia.
under [RHS]eq_bigr do rewrite /opens sum_cond mulr_suml size_tuple; rewrite exchange_big; apply: eq_bigr => s _.
have /eqP fits : size (take t s) = t by rewrite size_takel ?size_tuple.
rewrite (bigD1 (Tuple fits)) //= eqxx mul1r early big1 ?addr0 // => h.
by rewrite -val_eqE eq_sym => /negbTE->; rewrite !mul0r.
Qed.

Lemma value_plus w e K s : value (plus w e K) s = (value w s + K * takes e s)%N.
Proof.
rewrite /value big_split /= -big_distrr /= /takes -(count_uniq_mem _ (pairs_uniq s)) -sum1_count [in RHS](big_mkcond (pred1 e)).
by congr (_ + _ * _)%N; apply: eq_bigr => -[i j] _ /=; case: (_ == _).
Qed.

Lemma earned w x f : x%:R <= OFF d (@on_sets R n (real w)) 1%g -> (forall s : n.-tuple _, legal n s -> value w s <= f s)%N ->
  ratr c * x%:R <= expect w f.
Proof.
move=> off /(expect_le w); apply: le_trans; apply: le_trans (ler_wpmul2l _ off) (le_trans (good w) _); first by rewrite ler0q.
by apply: ler_sum => s _; rewrite natr_sum.
Qed.

Lemma bounded w : exists2 T, (0 < T)%N & forall s : n.-tuple _, (value w s <= T)%N.
Proof. by exists (\max_(s : n.-tuple _) value w s).+1 => // s; apply/leqW/(leq_bigmax s). Qed.

Lemma first_round : (2 <= d)%N -> (2 < n)%N -> exists w, ratr c <= chance w (loaded 1 2).
Proof.
move=> d2 n2; exists (plus (fun _ _ => 0%N) (0, 2)%N 1); rewrite -[ratr c]mulr1; apply: (@earned _ 1%N) => [|s _].
  exact: (@OFF_one R n (real (plus (fun _ _ => 0%N) (0, 2)%N 1)) d 0 2).
by rewrite value_plus /value big1_eq /loaded /= orbF mul1n.
Qed.

Lemma own_turn t v j s : legal n s -> (loaded t v s + takes (v, j) s <= 1)%N.
Proof.
move=> ok; case: (boolP (takes _ _)) => [vs|]; last by rewrite addn0 leq_b1.
by case: (boolP (loaded _ _ _)) => // /hasP[i _ iv]; have [/=] := legal_apart ok iv vs; rewrite eqxx.
Qed.

Lemma last_round w t v : (t <= v)%N -> (v + d < n)%N -> ratr c + chance w (loaded t v) <= 1 + M%:R^-1.
Proof.
move=> tv vn; have [T T0 small] := bounded w; pose K := (M * T)%N; pose H := plus w (v, v + d)%N K.
rewrite -(@unseen w v (v + d) K t _ (load_settled _ _)) -/H ?leq_add2r //; last by clear -tv vn; lia.
have : ratr c * K%:R <= expect H (fun s => T + K * takes (v, v + d) s)%N.
  apply: earned => [|s _]; last by rewrite value_plus leq_add2r.
  by apply: le_trans (@OFF_one R n (real H) d v (v + d) _ vn); rewrite ?ler_nat /H /plus ?eqxx; clear; lia.
have := @expect_le H (fun s => loaded t v s + takes (v, v + d) s)%N (fun=> 1%N) (fun s => @own_turn t v (v + d) s).
rewrite !expectD expectZ !expect_const /chance natrM.
set l := expect H (fun s => loaded _ _ _); set z := expect H _; move: l z (ratr c) => l z x one ratio.
apply: (le_by ((1%:R - (l + z)) + (T%:R + M%:R * T%:R * z - x * (M%:R * T%:R)) / (M%:R * T%:R))); last by nonneg.
by field; rewrite !natr_neq0.
Qed.

Lemma round w t u : let v := u.+1 in (2 <= d)%N -> (t < v)%N -> (v + d < n)%N ->
  exists w', 2%:R * chance w (loaded t v) + 5%:R * ratr c - 2%:R * (1 + M%:R^-1) <= 2%:R * chance w' (loaded v.+1 (u + d)).
Proof.
move=> v d2 tv vn; have [T T0 small] := bounded w; pose K := (M * T)%N.
pose G := plus (plus w (u, u + d)%N K) (v, u + d)%N (2 * K); pose H := plus G (v, v + d)%N (2 * K); exists G.
have -> : chance w (loaded t v) = chance H (loaded t v).
  by rewrite !(unseen _ _ _ (load_settled _ _)) //; clear -tv vn; lia.
have on_G : ratr c * (2 * K)%:R <= expect G (fun s => T + K * takes (u, u + d) s + 2 * K * takes (v, u + d) s)%N.
  apply: earned => [|s _]; last by rewrite !value_plus !leq_add2r.
  by apply: le_trans (@OFF_one R n (real G) d v (u + d) _ _); rewrite ?ler_nat /G /plus ?eqxx; clear -d2 vn; lia.
have on_H : ratr c * (K + 2 * K)%:R <= expect H (fun s => T + K * takes (u, u + d) s + 2 * K * (takes (v, u + d) s + takes (v, v + d) s))%N.
  apply: earned => [|s _]; last by rewrite !value_plus mulnDr addnA !leq_add2r.
  apply: le_trans (@OFF_two R n (real H) d u (u + d) v (v + d) _ _ _ _); try by clear -d2 vn; lia.
  by rewrite -natrD ler_nat leq_add // /H /G /plus eqxx; clear; lia.
have leaves : expect H (fun s => loaded t v s + (takes (v, u + d) s + takes (v, v + d) s))%N <= expect H (fun=> 1%N).
  apply: expect_le => s ok; have := own_turn t v (u + d) ok; have := own_turn t v (v + d) ok.
  by rewrite /takes !mem_pairs; clear; lia.
have loads : expect G (fun s => takes (u, u + d) s + takes (v, u + d) s)%N <= chance G (loaded v.+1 (u + d)).
  apply: expect_le => s ok; have has i : (i <= v)%N -> takes (i, u + d)%N s -> loaded v.+1 (u + d) s.
    by move=> iv ?; apply/hasP; exists i; rewrite // mem_iota.
  case: (boolP (takes (u, _) s)) => a; case: (boolP (takes (v, _) s)) => b //; last 2 first.
  - by rewrite (has u _ a) // leqnSn.
  - by rewrite (has v _ b).
  by have [_ /(_ erefl)[]] := legal_apart ok a b; clear; lia.
have same : chance H (takes (u, u + d)%N) = chance G (takes (u, u + d)%N).
  by apply: (unseen _ _ _ (edge_settled _ (ltnSn u))) => //; clear -vn; lia.
move: on_G on_H leaves loads; rewrite !(expectD, expectZ, expect_const) -!/(chance _ _) same natrD !natrM.
move: (chance G (takes (u, u + d)%N)) (chance G (takes (v, u + d)%N)) (chance G (loaded v.+1 (u + d))) (ratr c) => a b l' x.
move: (chance H (takes (v, u + d)%N)) (chance H (takes (v, v + d)%N)) (chance H (loaded t v)) => b' z l.
rewrite -!(subr_ge0 (_ * _)) -!(subr_ge0 (_ + _)) => on_G on_H leaves loads.
have K0 : 0 <= (M%:R * T%:R)^-1 :> R by nonneg.
apply: (le_by _ _ (addr_ge0 (mulr_ge0 (addr_ge0 on_G on_H) K0) (mulr_ge0 (addr_ge0 leaves loads) (ler0n _ 2)))).
by field; rewrite !natr_neq0.
Qed.

Lemma rounds k : (2 <= d)%N -> (k <= 1)%N || (3 <= d)%N -> (2 + k * d' + d < n)%N ->
  (5%:R * k%:R + 4%:R) * c <= (2%:R * k%:R + 2%:R) * (1 + M%:R^-1).
Proof.
move=> d2 many kn; rewrite -(ler_rat R) !(rmorphM, rmorphD, fmorphV, rmorph_nat, rmorph1).
suff [w [t [tv _ load]]] : exists w t, [/\ (t <= 2 + k * d')%N, (k == 0%N) || (3 <= d)%N -> (t < 2 + k * d')%N
    & 2%:R * ratr c + k%:R * (5%:R * ratr c - 2%:R * (1 + M%:R^-1)) <= 2%:R * chance w (loaded t (2 + k * d'))].
  have := last_round w tv kn; move: load; rewrite -subr_ge0 -[_ <= 1 + _]subr_ge0 => load final.
  by apply: (le_by _ _ (addr_ge0 load (mulr_ge0 final (ler0n _ 2)))) => /=; move: (M%:R^-1) (ratr c) (chance _ _) => e x l; ring.
elim: k many kn => [_ kn|k IH many kn].
  have [|w load] := first_round d2; first by clear -kn; lia.
  by exists w, 1%N; rewrite mul0r addr0 ler_wpmul2l.
have [||w [t [_ tv load]]] := IH; try by clear -many kn; lia.
have [||w' next] := @round w t (1 + k * d') d2; [by apply: tv; clear -many; lia | by clear -kn; lia |].
exists w', (2 + k * d').+1; split; try by clear -d2; lia.
rewrite (_ : 2 + k.+1 * d' = 1 + k * d' + d)%N; last by clear; lia.
apply: le_trans next; rewrite -subr_ge0 in load; apply: (le_by _ _ load).
by rewrite (natrS _ k) -[(1 + _).+1]/(2 + k * d')%N; move: (M%:R^-1) (ratr c) (chance _ _) => e x l; ring.
Qed.
End Rounds.

(** The rationals have no infinitesimals. *)
Lemma in_the_limit (c top gap : rat) : 0 <= top -> (forall M, (0 < M)%N -> 0 <= c -> c <= top + gap / M%:R) -> 0 <= gap -> c <= top.
Proof.
move=> top0 near gap0; rewrite leNgt; apply/negP => above; have c0 := le_trans top0 (ltW above); rewrite -subr_gt0 in above.
have := archi_boundP (divr_ge0 gap0 (ltW above)); move: (Num.bound _) => M large.
have M0 : (0 < M)%N by rewrite -(ltr0n [numDomainType of rat]); apply: le_lt_trans large; apply: divr_ge0 (ltW _).
by move: (near M M0 c0) large; rewrite -ler_subl_addl ler_pdivl_mulr ?ltr0n // ltr_pdivr_mulr // mulrC ltNge => ->.
Qed.

Theorem any_order_ceiling_two : Any_order_ceiling_two.
Proof.
move=> R r c blind good; apply: (@in_the_limit _ _ (4%:R / 9%:R)) => // M M0 c0.
have := @rounds R 1 6 r c M blind (good _) c0 M0 1 isT isT isT; rewrite -subr_ge0 => gap.
by apply: (le_by _ _ (divr_ge0 gap (ler0n _ 9))); field; rewrite natr_neq0.
Qed.

Theorem any_order_ceiling : Any_order_ceiling.
Proof.
move=> R [|d] // d3 r c blind good; apply: (@in_the_limit _ _ (6%:R / 5%:R)) => // M M0 c0.
have := @rounds R d _ r c M blind (good _) c0 M0 M (ltnW d3) (introT orP (or_intror d3)) (ltnSn _); rewrite -subr_ge0 => gap.
have small : 0 <= 1 - M%:R^-1 :> rat by rewrite subr_ge0 invf_le1 ?ltr0n ?ler1n.
have all := addr_ge0 gap (addr_ge0 (mulr_ge0 c0 (ler0n _ 4)) (mulr_ge0 small (ler0n _ 2))).
by apply: (le_by _ _ (divr_ge0 (divr_ge0 all (ler0n _ 5)) (ler0n _ M))); field; rewrite natr_neq0.
Qed.
