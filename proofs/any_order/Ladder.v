(** Our own ladder, epochs and coarse weights leave pricing 0.63. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools AnyOrder Averages Largest Pairs Worths Pricing.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** The rungs in binary, so that they can be computed. *)
Definition binary_rung k : N := iter k (fun r => N.div (N.add (N.mul r 1024) 1024) 1025) (N.pow 2 32).

Lemma rungS k : rung k.+1 = ((rung k * 1024 + 1024) %/ 1025)%N.
Proof. by []. Qed.

Lemma rung_binary k : rung k = binary_rung k.
Proof.
elim: k => [|k IH]; first by rewrite /binary_rung [rung _]/= [iter _ _ _]/iter; lia.
have -> : binary_rung k.+1 = N.div (N.add (N.mul (binary_rung k) 1024) 1024) 1025 by [].
rewrite rungS IH; move: (binary_rung k) => r {IH}; have := N.div_mod' (N.add (N.mul r 1024) 1024) 1025.
by have := @N.mod_lt (N.add (N.mul r 1024) 1024) 1025; move: (N.div _ _) (N.modulo _ _) => a b; lia.
Qed.

Lemma rung_gentle k : (1024 * rung k <= 1025 * rung k.+1)%N.
Proof. by rewrite rungS; lia. Qed.

Lemma rung_ends : (0 < rung 0)%N /\ (rung 1024 * 163 <= 60 * rung 0)%N.
Proof.
have : N.ltb 0 (binary_rung 0) && N.leb (N.mul (binary_rung 1024) 163) (N.mul 60 (binary_rung 0)) by vm_compute.
by rewrite !rung_binary; move: (binary_rung 0) (binary_rung 1024) => a b; lia.
Qed.

Lemma coarse_close x : (coarse x <= x)%N /\ (1023 * x <= 1024 * coarse x)%N.
Proof.
split; first exact: leq_trunc_div.
rewrite /coarse; have [->|x0] := posnP x; first by [].
have [/eqP->|/ltnW/subnK big] := leqP (trunc_log 2 x) 10; first by rewrite divn1; lia.
have := @trunc_logP 2 x isT x0; rewrite -{1}big expnD; set unit := (2 ^ (_ - _))%N.
by have := divn_eq x unit; have := @ltn_pmod x unit (expn_gt0 _ _); move: unit (_ %/ _ * _)%N (_ %% _)%N => u a b; lia.
Qed.

(** An edge spans at most one change of generation. *)
Lemma generations last i j : {homo last : a b / (a <= b)%N} -> (i <= j <= last i)%N ->
  (generation last j).1 = (generation last i).1 \/ (generation last j).1 = (generation last i).1.+1 /\ (i <= (generation last j).2)%N.
Proof.
move=> rises; elim: j => [/andP[]|j IH /andP[]]; first by rewrite leqn0 => /eqP->; left.
rewrite leq_eqVlt ltnS => /predU1P[->|ij jl]; first by left.
rewrite /=; case: IH => [|eq|[eq founder]]; first by rewrite ij ltnW.
  by case: ifP => _; [left | right; rewrite /= eq leqW].
by rewrite (leq_trans jl (rises _ _ founder)); right.
Qed.

Section Ladder.
Variable R : realFieldType.
Definition share k : R := (rung k)%:R / (rung 0)%:R.

Lemma share_ladder : [/\ share 0 = 1, forall k, 0 <= share k & forall k, 1024%:R * share k <= 1025%:R * share k.+1].
Proof.
have [pos _] := rung_ends; split=> [|k|k]; rewrite /share; first exact: divff (natr_neq0 _ pos).
  exact: divr_ge0 (ler0n _ _) (ler0n _ _).
by rewrite !mulrA ler_wpmul2r ?invr_ge0 ?ler0n -?natrM ?ler_nat ?rung_gentle.
Qed.

Lemma share_kept : 63%:R / 100%:R <= (1 - share 1024) * (511%:R / 512%:R * (1023%:R / 1024%:R)).
Proof.
have : share 1024 <= 60%:R / 163%:R.
  have [] := rung_ends; rewrite /share; move: (rung 0) (rung 1024) => a b pos low.
  by rewrite ler_pdivr_mulr ?ltr0n // mulrAC ler_pdivl_mulr ?ltr0n // -!natrM ler_nat.
move: (share _) => x low.
apply: (le_by ((60%:R / 163%:R - x) * (511%:R / 512%:R * (1023%:R / 1024%:R)) + 483%:R * 229%:R / 25%:R / 163%:R / 512%:R / 1024%:R)).
  by field.
by nonneg.
Qed.

Lemma share_left : 63%:R / 100%:R <= 1 - share 1024.
Proof.
have := share_kept; move: (1 - _) => x kept; have part p q : (0 < p <= q)%N -> 0 < (p%:R / q%:R : R) <= 1.
  by move=> /andP[p0 pq]; have q0 := leq_trans p0 pq; rewrite divr_gt0 ?ler_pdivr_mulr ?mul1r ?ltr0n ?ler_nat.
move: kept (part 63 100 isT)%N (part 511 512 isT)%N (part 1023 1024 isT)%N.
move: (63%:R / _) (511%:R / _) (1023%:R / _) => c a b kept /andP[c0 _] /andP[a0 a1] /andP[b0 b1].
have x0 : 0 < x by rewrite -(pmulr_lgt0 _ (mulr_gt0 a0 b0)) (lt_le_trans c0).
by apply: le_trans kept _; rewrite ger_pmulr // mulr_ile1 // ltW.
Qed.

Variables (n : nat) (last : nat -> nat) (w : nat -> nat -> nat).
Hypothesis order : in_order n last.
Let W i j : R := (w i j)%:R.

Lemma seen_on_average i j : (i < j <= last i)%N ->
  511%:R / 512%:R * (1023%:R / 1024%:R) * W i j <= average (fun offset : 'I_512 => (seen last w offset i j)%:R).
Proof.
move=> /andP[/ltnW ij jl]; have := @generations last i j order.1; rewrite ij jl => /(_ isT) near.
pose cut : 'I_512 := inord (511 - (generation last i).1 %% 512).
rewrite /average card_ord (bigD1 cut) //= (eq_bigr (fun=> (coarse (w i j))%:R)) => [|o]; last first.
  rewrite -val_eqE /= inordK ?ltnS ?leq_subr // /seen jl /= => other; rewrite ifT //.
  by move: (ltn_ord o) other near; move: (generation _ i) (generation _ j) (nat_of_ord o); clear => a b c; lia.
rewrite sumr_const cardC1 card_ord -[_ *+ _.-1]mulr_natl; have [_] := coarse_close (w i j).
rewrite /W; move: (seen _ _ _ _ _) (coarse (w i j)) => a b; move: (w i j) => x; rewrite -(ler_nat R) (natrM _ 1023) (natrM _ 1024) => close.
apply: (le_by (a%:R / 512%:R + 511%:R * (1024%:R * b%:R - 1023%:R * x%:R) / 512%:R / 1024%:R)); last by nonneg.
by rewrite [512.-1]/=; field.
Qed.

Theorem shipped_earns : 63%:R / 100%:R * optimum R n last w <= average (fun c : coins n => weight W (bought last W (prices R last w c) n)).
Proof.
have [u v /forall_inP/(_ u (set21 _ _))/forall_inP/(_ v (set22 _ _)) //|M [u1 u2 ok eq]] :=
  @best_listed R n W (fun e => [forall u in e, forall v in e, (v <= last u)%N]) (fun i j => j <= last i)%N.
have [top c0 gentle] := share_ladder; rewrite [optimum _ _ _ _]eq average_pair.
have M0 : 0 <= weight W M by apply: sumr_ge0 => e _; apply: ler0n.
have kept : 0 <= 1 - share 1024 := le_trans (divr_ge0 (ler0n _ _) (ler0n _ _)) share_left.
apply: le_trans (ler_wpmul2r M0 share_kept) _; rewrite -[leLHS]mulrA.
apply: (@le_trans _ _ ((1 - share 1024) * average (fun o : 'I_512 => weight (fun i j => (seen last w o i j)%:R) M))).
  apply: (ler_wpmul2l kept); rewrite average_sum mulr_sumr !big_seq; apply: ler_sum => e /ok[/andP[lt _] jl].
  by apply: seen_on_average; rewrite lt.
rewrite -averageZ; apply: ler_average => o.
apply: le_trans (@pricing_earns R n last W _ 1023 share (fun i j => (seen last w o i j)%:R) top c0 gentle _).
- by apply: (ler_wpmul2l kept); apply: worths_ge => // e /ok[].
- by move=> i /order.2/andP[].
move=> i j _; rewrite /seen; case: (j <= last i)%N => //=; rewrite ler_nat.
by case: ifP => // _; case: (coarse_close (w i j)).
Qed.

Lemma prices_ge0 (c : coins n) j : 0 <= prices R last w c j.
Proof. by have [_ c0 _] := share_ladder; apply: mulr_ge0 (worth_ge0 _ _) (c0 _). Qed.
End Ladder.
