(** The star inequality (S), and its consequence (C) for levels. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Star.
Variables (R : realFieldType) (n d : nat) (w : {set 'I_n} -> R).
Hypotheses (d0 : (0 < d)%N) (dn : (2 * d < n)%N).
Implicit Types (s : {perm 'I_n}) (u z : 'I_n) (e : {set 'I_n}).
Notation n' := (n - 2 * d)%:R.

Let n'0 : 0 < n' :> R. Proof. by rewrite ltr0n subn_gt0. Qed.

Definition near s e := [forall u in e, forall v in e, (s u <= s v + d)%N].

(** One offline optimum for each order. *)
Definition optimum s : {set {set 'I_n}} :=
  odflt set0 [pick M | [&& matching M, [forall e in M, near s e] & OFF d w s == \sum_(e in M) w e]].

Lemma optimumP s :
  [/\ matching (optimum s), {in optimum s, forall e, near s e} & OFF d w s = \sum_(e in optimum s) w e].
Proof.
rewrite /optimum; case: pickP => [M /and3P[? /forall_inP ? /eqP] //|none].
have [M [mM /forall_inP aM eq]] := best_attained w (near s).
by have := none M; rewrite mM aM -eq eqxx.
Qed.

(** x(e) *)
Definition usage e : R := mean (fun s => (e \in optimum s)%:R).

Lemma usage_ge0 e : 0 <= usage e. Proof. exact: mean_ge0. Qed.

Lemma usage_pair e : #|e| != 2%N -> usage e = 0.
Proof.
move=> e2; rewrite -[RHS](mean_const n); apply: eq_mean => s.
by have [/matchingP[two _] _ _] := optimumP s; rewrite (contraNF (fun eM => introT eqP (two e eM)) e2).
Qed.

Lemma mean_OFF : mean (OFF d w) = \sum_(e : {set 'I_n} | #|e| == 2%N) w e * usage e.
Proof.
under eq_bigr do rewrite -meanZ; rewrite -mean_sum; apply: eq_mean => s.
have [/matchingP[two _] _ ->] := optimumP s; rewrite sum_cond [RHS]sum_cond; apply: eq_bigr => e _.
by case: (boolP (e \in optimum s)) => [/two->|_]; rewrite /= ?mul1r ?mulr1 ?mul0r ?mulr0.
Qed.

(** (S), for the edges from u to the vertices Z. *)
Lemma star u (Z : {set 'I_n}) : \sum_(z in Z) usage [set u; z] <= 1 - pos (1 - #|Z|%:R / n') ^+ (2 * d).
Proof.
pose around (F : {set 'I_n}) := [set p : 'I_n | [exists q in F, q - d <= p < q + d.+1]%N].
have c01 z : 0 <= ((z \in Z)%:R : R) <= 1 by rewrite ler0n bool_le1.
have few s : true -> (#|around (s @: [set u]) :\: s @: [set u]| <= 2 * d)%N.
  move=> _; rewrite imset_set1; have := cardsD1 (s u) (around [set s u]).
  have -> : around [set s u] = [set p : 'I_n | s u - d <= p < s u + d.+1]%N.
    by apply/setP => p; rewrite !inE; apply/exists_inP/idP => [[q /set1P->] //|]; exists (s u); rewrite ?inE.
  by rewrite card_interval inE; move: #|_| => k; lia.
have := @reveal R n _ #|Z|%:R (n - 2 * d) c01 _ _ [set u] xpredT around (2 * d) few.
rewrite sum_bool subn_gt0 cards1 mean_const mulr1 => /(_ (lexx _) dn) missed.
rewrite ler_subr_addl -ler_subr_addr; apply: le_trans (missed _) _; first by lia.
rewrite -mean_sum -[X in _ <= X - _](mean_const n) -meanB; apply: mean_le => s; rewrite mul1r.
have [/matchingP[two apart] close _] := optimumP s.
have [z /andP[zZ zM]|none] := pickP (fun z => (z \in Z) && ([set u; z] \in optimum s)); last first.
  rewrite [X in _ - X]big1 ?subr0 => [|z zZ]; last by have := none z; rewrite zZ /= => ->.
  by apply: prod_le1 => z; case: (z \in Z); rewrite ?subr0 ?subrr ?lexx ?ler01.
rewrite (bigD1 z) /=; last first.
  have := two _ zM; rewrite cards2 !inE eq_sym; case: (z == u) => //= _; apply/exists_inP; exists (s u).
    by rewrite imset_set1 inE.
  have /forall_inP both := close _ zM.
  by have /forall_inP/(_ z (set22 _ _)) := both u (set21 _ _); have /forall_inP/(_ u (set21 _ _)) := both z (set22 _ _); lia.
rewrite zZ subrr mul0r (bigD1 z) //= zM big1 ?addr0 ?subrr // => v /andP[_ vz].
case: (boolP (_ \in _)) => // vM; case/eqP: vz; apply: (@pair_inj _ u).
exact: apart vM zM (set21 _ _) (set21 _ _).
Qed.

(** y(e) *)
Definition level e : R := usage e * n' / (2 * d)%:R.

Lemma level_ge0 e : 0 <= level e.
Proof. by have := usage_ge0 e; rewrite /level => ?; nonneg. Qed.

(** The line cap + a * mu lies above the right side of (S). *)
Definition caps (a cap : R) := forall mu, 0 <= mu -> 1 - pos (1 - mu / (2 * d)%:R) ^+ (2 * d) <= cap + a * mu.

Lemma root_caps j r a : (0 < j <= 2 * d)%N -> 0 <= r -> r ^+ j.-1 <= a -> caps a (1 - height j r).
Proof.
move=> jd r0 ra mu mu0; rewrite -addrA ler_add2l ler_oppl opprD opprK.
by apply: le_trans (power_above_line jd r0 mu0); rewrite ler_sub // ler_wpmul2r.
Qed.

(** (C) *)
Lemma level_excess u a cap : caps a cap -> (2 * d)%:R / n' * (\sum_z pos (level [set u; z] - a)) <= cap.
Proof.
move=> above; pose Z := [set z | a <= level [set u; z]]; pose mu : R := (2 * d)%:R / n' * #|Z|%:R.
have dR : d%:R != 0 :> R by apply: natr_neq0.
have -> : (2 * d)%:R / n' * (\sum_z pos (level [set u; z] - a)) = \sum_(z in Z) usage [set u; z] - a * mu.
  rewrite (bigID (mem Z)) /= [X in _ + X]big1 => [|z]; last by rewrite inE -ltNge -subr_lt0 => /ltW/pos_eq0.
  rewrite (eq_bigr (fun z => level [set u; z] - a)) => [|z]; last by rewrite inE -subr_ge0 => /pos_id.
  rewrite sumrB sumr_const -[a *+ _]mulr_natr -2!mulr_suml /mu.
  move: (\sum_(z in Z) _) (n - 2 * d)%N n'0 => x k /lt0r_neq0 k0.
  by field; rewrite k0 dR.
rewrite ler_subl_addr; apply: le_trans (star u Z) (le_trans _ (above mu _)); last by rewrite /mu; nonneg.
suff -> : mu / (2 * d)%:R = #|Z|%:R / n' by [].
by rewrite /mu; move: (n - 2 * d)%N n'0 => k /lt0r_neq0 k0; field; rewrite k0 dR.
Qed.

Lemma level_le1 e : level e <= 1.
Proof.
have [/eqP/cards2P[u [v [_ ->]]]|e2] := eqVneq #|e| 2%N; last by rewrite /level usage_pair // !mul0r.
have: caps 1 (1 - height 1 1) by apply: root_caps => //; lia.
move=> /(level_excess u); rewrite /height subrr mulr0 addr0 mulr1 subrr pmulr_rle0; last by rewrite divr_gt0 // ltr0n; lia.
rewrite -[level _ <= 1]subr_le0; apply: le_trans; rewrite (bigD1 v) //=.
by apply: le_trans (pos_ge _) _; rewrite ler_addl sumr_ge0.
Qed.
End Star.
