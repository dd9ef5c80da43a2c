(** Pricing, with a coin for each path of purchases, is online and has 0.315 on weights from any ordered field. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools AnyOrder Averages Largest Pairs Worths Pricing Ladder Plays.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Floor.
Variables (R : realFieldType) (d : nat).
Implicit Types (w : nat -> nat -> R) (ts : seq ('I_1024 * bool)).
Definition last_of n i := minn (i + d) n.-1.
Definition usable w i j := if (j <= i + d)%N then w i j else 0.
Definition purchase n w ts := choice (last_of n) w (priced (@share R) (usable w) (unzip1 ts)).

Lemma purchase_causal n n' w w' ts ts' i : (i < n)%N -> minn n (i + d.+1) = minn n' (i + d.+1) ->
  (forall u v, (u < v <= u + d)%N -> (v < minn n (i + d.+1))%N -> w u v = w' u v) ->
  (forall v, (v < minn n (i + d.+1))%N -> nth (ord0, false) ts v = nth (ord0, false) ts' v) -> purchase n w ts i = purchase n' w' ts' i.
Proof.
move=> iN horizon same coins; rewrite /purchase; set p := priced _ _ _; set p' := priced _ _ _.
have prices v : (v < minn n (i + d.+1))%N -> p v = p' v.
  have rungs us : nth ord0 (unzip1 us) v = (nth (ord0 : 'I_1024, false) us v).1 by elim: us (v) => [|u us IH] [|k] //=.
  move=> seen; rewrite /p /p' /priced !rungs coins //; congr (_ * _); apply: eq_worth => a b ab; rewrite /usable.
  by case: ifP => // near; apply: same; clear -ab near seen; lia.
have next t : (t <= i)%N -> bought (last_of n) w p t = bought (last_of n') w' p' t -> choice (last_of n) w p t = choice (last_of n') w' p' t.
  move=> ti eq; rewrite /choice /offer eq /later (_ : last_of n' t = last_of n t); last by rewrite /last_of; clear -ti iN horizon; lia.
  by apply: eq_first_best => j; rewrite mem_iota /last_of /margin => jl; rewrite prices ?same //; clear -jl ti iN; lia.
suff /(_ i (leqnn i))/next : forall t, (t <= i)%N -> bought (last_of n) w p t = bought (last_of n') w' p' t by apply.
by elim=> // t IH /ltnW ti; rewrite !boughtS (next t ti (IH ti)) (IH ti).
Qed.
End Floor.

Lemma twice_the_floor (R : numFieldType) : 2%:R * ratr (315%:R / 1000%:R) = 63%:R / 100%:R :> R.
Proof.
have cast p q : ratr (p%:R / q%:R) = p%:R / q%:R :> R by rewrite fmorph_div !rmorph_nat.
by rewrite cast; field.
Qed.

Theorem any_order_floor : Any_order_floor.
Proof.
move=> R d; pose turn (t : 'I_1024 * bool) := (t.1, ~~ t.2).
exists (@postponing R d _ (ord0, false) snd (@purchase R d)); apply: (@postponing_reaches R d _ _ _ turn) => //.
- by move=> [k b]; rewrite /turn negbK.
- by move=> n w ts; rewrite /purchase /unzip1 -map_comp.
- by move=> n w ts i j iN /chosen[+ _ _]; rewrite mem_later /last_of; clear -iN; lia.
- by move=> n w ts i i' j _ _; apply: choice_inj.
- exact: purchase_causal.
move=> n w w0; have [top c0 gentle] := share_ladder R.
rewrite (@draws_map _ _ _ fst n (fun ks => \sum_(0 <= i < n) oapp (w i) 0 (choice (last_of d n) w (priced (@share R) (usable d w) ks) i))); last first.
  by move=> F; rewrite average_pair; apply: eq_average => k; rewrite /= (average_const false).
rewrite /draws -(eq_average (fun ks : n.-tuple 'I_1024 => weight_bought _ _ (priced _ _ ks) _)).
apply: le_trans (@pricing_earns R n (last_of d n) w _ 1023 _ (usable d w) top c0 gentle _); first 1 last.
- by move=> i; rewrite /last_of; clear; lia.
- by move=> i j ijn; rewrite /usable (_ : (j <= last_of d n i) = (j <= i + d))%N // /last_of; clear -ijn; lia.
have [M [u1 u2 ok ->]] := OFF_listed n w d; rewrite [leLHS]mulrA twice_the_floor.
apply: ler_pmul (divr_ge0 (ler0n _ _) (ler0n _ _)) _ (share_left R) _; first exact: sumr_ge0.
apply: le_trans (worths_ge _ u1 u2 _) => [|e /ok[] //].
by rewrite /weight !big_seq ler_sum // => e /ok[_ near]; rewrite /usable near.
Qed.
