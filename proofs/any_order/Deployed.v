(** The theorems on the rules that we ship. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools AnyOrder Averages Largest Pairs Pricing Ladder Guard.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Theorem shipped_pricing : Shipped_pricing.
Proof.
move=> R n last w order; split=> [|sides c]; first exact: shipped_earns.
move: (prices R last w c) (prices_ge0 R last w c) => p p0; set W := fun i j => _%:R.
suff /(_ n (leqnn n))[ap ok] : forall t, (t <= n)%N -> apart (bought last W p t) /\
    {in bought last W p t, forall e, [/\ (e.1 < t)%N, e.2 \in later last e.1 & (0 < w e.1 e.2)%N]}.
  by rewrite /valid ap; apply/allP => -[i j] /ok/= [/order.2 + + ->]; rewrite mem_later; clear; lia.
elim=> // t IH /ltnW/IH[ap ok]; rewrite boughtS; case E: (choice _ _ _ t) => [j|] /=; last by split=> // e /ok[/ltnW].
have [jl /negbTE unsold /(le_lt_trans (p0 j))] := chosen E; rewrite ltr0n => pos.
split=> [|e /predU1P[->|/ok[/ltnW]] //]; have := jl; rewrite mem_later => /andP[tj _].
rewrite apart_cons ap !mem_cat [j \in unzip2 _]unsold ltn_eqF // orbF andbT negb_or -andbA /=.
apply/and3P; split; apply/mapP => -[[u v] /ok/= [lt el pe] eq]; try by clear -lt eq tj; lia.
by rewrite -eq in el pe; case: (sides _ _ _ el jl) => none; rewrite none in pe pos.
Qed.

Theorem shipped_guard : Shipped_guard.
Proof.
move=> R n last w order cap advice M mean; pose W i j : R := (w i j)%:R.
have bound d excess : (forall i, i < n -> last i <= i + d)%N ->
    (forall i j C, i < n -> j \in later last i -> cap i = Some C -> w i j <= C + excess)%N ->
    315%:R / 1000%:R * optimum R n last w - (d * excess)%:R / 2%:R <= mean.
  move=> few capped; pose P (c : coins n) := weight W (bought last W (prices R last w c) n).
  apply: (@le_trans _ _ (average (fun c => 2%:R^-1 * (P c - (d * excess)%:R)))).
    rewrite averageZ averageB (@average_const _ (coins n) (ord0, [tuple of nseq n ord0])).
    have := shipped_earns R w order; rewrite -/(average P) -subr_ge0; move: (average _) (optimum _ _ _ _) (d * excess)%N => a b k gap.
    by apply: (le_by ((a - 63%:R / 100%:R * b) / 2%:R)); [field | apply: divr_ge0].
  apply: ler_average => c; rewrite /average big_bool card_bool mulrC ler_wpmul2r ?invr_ge0 // natrM [leRHS]addrC.
  apply: worlds_keep_up => // [i j C iN jl|i]; last by case: (cap i) => [C|] /=.
  by case E: (cap i) => [C'|] //= [<-]; rewrite -natrD ler_nat (capped i).
split=> [c real|true_caps|d top few heaviest].
- have [ap ok] : sound last W n (M c real) n by apply: worlds_sound order _ _.
  by rewrite /valid ap; apply/allP => -[i j] /ok/= [/order.2 + + _]; rewrite ltr0n; clear; lia.
- apply: le_trans (bound n 0%N _ _) => [|i /order.2|i j C]; first by rewrite muln0 mul0r subr0.
    by clear; lia.
  by rewrite addn0; apply: true_caps.
by apply: bound => // i j C iN jl _; apply: leq_trans (heaviest _ _ iN jl) (leq_addl _ _).
Qed.
