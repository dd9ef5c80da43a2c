(** From the sample back to a batch of exactly d + 1 vertices. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings Orders Sample.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Resize.
Variables (R : realFieldType) (n : nat) (w : {set 'I_n} -> R).
Implicit Types (A P Q : {set 'I_n}).

Lemma worth_ge0 Q : 0 <= worth w Q.
Proof. by apply: mean_ge0 => s; apply: best_ge0. Qed.

Lemma worth_rises P Q : (#|P| <= #|Q|)%N -> worth w P <= worth w Q.
Proof.
have [size] := ubnP #|P :\: Q|; elim: size P => // size IH P few smaller.
have [sub|/subsetPn[p pP pQ]] := boolP (P \subset Q); first by apply: mean_le => s; apply/within_le/preimsetS.
have /subsetPn[q qQ qP] : ~~ (Q \subset P).
  by apply: contra pQ => sub; rewrite (eqP (_ : Q == P)) // eqEcard sub.
apply: le_trans (IH (tperm p q @^-1: P) _ _); last by rewrite card_preimset //; apply: perm_inj.
  rewrite /worth (mean_swap_periods p q); apply: mean_le => s; apply/within_le/subsetP => u.
  by rewrite !inE permM.
apply: leq_trans (proper_card _) (few : #|P :\: Q| <= size)%N; apply/properP; split; last first.
  by exists p; rewrite !inE ?pP ?pQ ?tpermL.
by apply/subsetP => u; rewrite !inE; case: tpermP => [->|->|] //; rewrite ?pP ?qQ ?(negPf qP) ?andbF.
Qed.

Lemma within_drop A : (#|A| - 2)%:R * within w A <= \sum_(u in A) within w (A :\ u).
Proof.
rewrite {1}/within; have [M [mM inside ->]] := best_attained w (fun e => e \subset A).
apply: le_trans (_ : \sum_(u in A) \sum_(e in [set e in M | u \notin e]) w e <= _); last first.
  apply: ler_sum => u _; apply: best_ge => [|e /setIdP[/inside eA ue]]; last by rewrite subsetD1 eA.
  by apply: matchingS mM; apply/subsetP => e /setIdP[].
rewrite (exchange_big_dep (mem M)) /= => [|u e _ /setIdP[] //]; rewrite mulr_sumr; apply: ler_sum => e eM.
rewrite (eq_bigl (mem (A :\: e))) => [|u]; last by rewrite !inE eM andbC.
by case/matchingP: mM => two _; rewrite sumr_const cardsD (setIidPr (inside e eM)) (two e eM) mulr_natl.
Qed.

Lemma worth_drop Q : (#|Q| - 2)%:R * worth w Q <= \sum_(p in Q) worth w (Q :\ p).
Proof.
rewrite -meanZ -mean_sum; apply: mean_le => s; rewrite -(card_preimset Q (@perm_inj _ s)).
apply: le_trans (within_drop _) _; rewrite [leRHS](reindex_inj (@perm_inj _ s)) /=; under eq_bigl do rewrite inE.
by apply: ler_sum => u _; apply/within_le/subsetP => v; rewrite !inE (inj_eq perm_inj).
Qed.

Lemma worth_by_size P Q : (2 <= #|Q|)%N -> (#|Q| ^_ 2)%:R * worth w P <= (maxn (#|P| ^_ 2) (#|Q| ^_ 2))%:R * worth w Q.
Proof.
move=> Q2; have [size] := ubnP #|P|; elim: size P => // size IH P few.
have [smaller|larger] := leqP #|P| #|Q|; first by rewrite ler_pmul ?worth_ge0 ?worth_rises // ler_nat leq_maxr.
rewrite -(@ler_pmul2l _ (#|P| - 2)%:R) ?ltr0n; last by lia.
rewrite mulrCA; apply: le_trans (ler_wpmul2l _ (worth_drop P)) _ => //; rewrite mulr_sumr.
apply: le_trans (_ : \sum_(p in P) (#|P|.-1 ^_ 2)%:R * worth w Q <= _).
  apply: ler_sum => p pP; have less : #|P :\ p| = #|P|.-1 by rewrite (cardsD1 p P) pP.
  apply: le_trans (IH _ _) _; rewrite less; first by lia.
  by rewrite (maxn_idPl _) // !ffactnS !ffactn0 !muln1 leq_mul //; lia.
rewrite -mulr_suml sumr_const -mulrnA [leRHS]mulrA -natrM ler_wpmul2r ?worth_ge0 // ler_nat.
by apply: leq_trans (leq_mul (leqnn _) (leq_maxl _ _)); rewrite !ffactnS !ffactn0 subn2; lia.
Qed.

Lemma sample_within p : sample p (within w) = sample p (worth w).
Proof.
rewrite -[LHS](mean_const n) -(eq_mean (fun s => sample_relabel p s (within w))) mean_sum.
by apply: eq_bigr => Q _; rewrite meanZ.
Qed.
End Resize.

Section Moments.
Variables (R : realFieldType) (n d : nat) (root : R).
Hypotheses (d0 : (0 < d)%N) (dn : (2 * d < n)%N) (root0 : 0 < root) (rootE : root ^+ 2 = (4 * d + 3)%:R).

Let falling N k : (N ^_ k.+1)%:R = (N ^_ k)%:R * (N%:R - k%:R) :> R.
Proof. by rewrite ffactnSr natrM; have [/natrB->|/ffact_small->] := leqP k N; rewrite ?mul0r. Qed.

Let max_le (x c t : R) : 0 < t -> Num.max x c <= (x + c) / 2%:R + t / 4%:R + (x - c) ^+ 2 / (4%:R * t).
Proof.
move=> t0; rewrite le_maxl; apply/andP; split.
  by apply: (le_by ((x - c - t) ^+ 2 / (4%:R * t))); [field; rewrite lt0r_neq0 | nonneg].
by apply: (le_by ((x - c + t) ^+ 2 / (4%:R * t))); [field; rewrite lt0r_neq0 | nonneg].
Qed.

Lemma mean_of_max : sample (d%:R / n%:R) (fun B : {set 'I_n} => (maxn (#|B| ^_ 2) (d.+1 ^_ 2))%:R)
  <= d%:R * ((2 * d + 1)%:R + root) / 2%:R.
Proof.
have n0 : 0 < n%:R :> R by rewrite ltr0n; lia. have dR : 0 < d%:R :> R by rewrite ltr0n.
pose t := d%:R * root; pose c : R := (d%:R + 1) * d%:R; pose u := (4%:R * t)^-1; have t0 : 0 < t by rewrite mulr_gt0.
pose bound N := (c / 2%:R + t / 4%:R + c ^+ 2 * u) + (1 / 2%:R + (2%:R - 2%:R * c) * u) * (N ^_ 2)%:R
  + 4%:R * u * (N ^_ 3)%:R + u * (N ^_ 4)%:R.
apply: le_trans (@sample_le _ _ _ _ _ _ (fun B => bound #|B|) _) _; first by nonneg.
- by rewrite ler_pdivr_mulr // mul1r ler_nat; lia.
- move=> B; move: #|B| => N; have -> : forall a b, (maxn a b)%:R = Num.max a%:R b%:R :> R.
    by move=> a b; rewrite /Num.max ltr_nat /maxn; case: ifP.
  apply: le_trans (max_le _ _ t0) _; rewrite /bound -/u !falling !ffactn0 /c le_eqVlt; apply/predU1l.
  by move: (u) (t) => u' t'; field.
rewrite /bound 3!sampleD sample_const !sampleZ !factorial_moment !falling ffactn0.
have [m large] : exists2 m : R, 0 <= m & n%:R = m + 3%:R by exists (n - 3)%:R; rewrite // -natrD subnK //; lia.
move=> nE; rewrite nE in n0 *.
apply: (le_by (d%:R ^+ 2 / (m + 3%:R) * (1 / 2%:R + u * (2%:R + d%:R * (10%:R * m + 22%:R) / (m + 3%:R)
  + d%:R ^+ 2 * (4%:R * m ^+ 2 + 13%:R * m + 9%:R) / (m + 3%:R) ^+ 2)) + d%:R ^+ 2 * u * (root ^+ 2 - (4 * d + 3)%:R))).
  by rewrite /u /c /t; field; rewrite !lt0r_neq0.
by rewrite rootE subrr mulr0 addr0 /u; nonneg.
Qed.
End Moments.
