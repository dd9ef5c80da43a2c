(** Maxima, and the first best choice. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import AnyOrder.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Largest.
Variable R : realDomainType.
Implicit Types (f g : nat -> R) (s : seq nat) (P : pred nat) (x y : R).

Lemma largest_start x s P f : x <= \big[Num.max/x]_(i <- s | P i) f i.
Proof. by elim/big_rec: _ => // i y _ xy; rewrite le_maxr xy orbT. Qed.

Lemma largest_ge x s P f j : j \in s -> P j -> f j <= \big[Num.max/x]_(i <- s | P i) f i.
Proof.
move=> js Pj; elim: s js => // k s IH; rewrite inE big_cons => /orP[/eqP<-|/IH le]; first by rewrite Pj le_maxr lexx.
by case: ifP; rewrite // le_maxr le orbT.
Qed.

Lemma largest_ind (Q : R -> Prop) x s P f : Q x -> (forall i, i \in s -> P i -> Q (f i)) -> Q (\big[Num.max/x]_(i <- s | P i) f i).
Proof. by move=> Qx Qf; rewrite big_seq_cond; elim/big_ind: _ => // [a b|i /andP[]]; [case: (lerP a b) | exact: Qf]. Qed.

Lemma largest_le x y s P f : x <= y -> (forall i, i \in s -> P i -> f i <= y) -> \big[Num.max/x]_(i <- s | P i) f i <= y.
Proof. exact: (@largest_ind (fun z => z <= y)). Qed.

Lemma first_best_some f s j : first_best f s = Some j -> [/\ j \in s, 0 < f j & {in s, forall k, f k <= f j}].
Proof.
rewrite /first_best; case E: (filter _ _) => [|k rest] //= [<-].
by have := mem_head k rest; rewrite -E mem_filter => /andP[/andP[? /allP]].
Qed.

Lemma first_best_none f s : first_best f s = None -> {in s, forall k, f k <= 0}.
Proof.
rewrite /first_best; case E: (filter _ _) => // _ k ks.
have top : {in s, forall k, f k <= \big[Num.max/0]_(i <- s) f i} by move=> l ls; apply: largest_ge.
move: top; elim/largest_ind: _ => [|j js _ /allP top]; first exact.
apply: le_trans (allP top k ks) _; move: (in_nil j); rewrite -E mem_filter js top !andbT => /negbT.
by rewrite leNgt.
Qed.

(** What the choice is worth. *)
Lemma first_best_ge f s k : k \in s -> f k <= oapp f 0 (first_best f s).
Proof. by case E: (first_best _ _) => [j|] /=; [have [_ _] := first_best_some E; apply | apply: first_best_none]. Qed.

Lemma first_best_ge0 f s : 0 <= oapp f 0 (first_best f s).
Proof. by case E: (first_best _ _) => [j|] //=; have [_ /ltW] := first_best_some E. Qed.

(** A choice stays when other options are taken away. *)
Lemma first_best_fewer f g s j : {in s, forall k, 0 < g k -> g k = f k} -> g j = f j ->
  first_best f s = Some j -> first_best g s = Some j.
Proof.
move=> fewer gj E; have [js pos top] := first_best_some E; move: E; rewrite /first_best.
set P := fun _ => _ && _; set Q := fun _ => _ && _.
have Qj : Q j.
  by rewrite /Q gj pos; apply/allP => k ks; have [/le_trans|/(fewer _ ks)->] := lerP (g k) 0; [apply; apply: ltW | apply: top].
have : {in s, forall k, Q k -> P k}.
  move=> k ks /andP[gk /allP/(_ j js) jk]; rewrite /P -fewer // gk; apply/allP => l /top/le_trans.
  by apply; rewrite -gj.
move: P Q Qj => P Q Qj; elim: (s) => //= k t IH sub; case: ifP => [_ [->]|Pk]; first by rewrite Qj.
rewrite (contraFF (sub k (mem_head _ _)) Pk); apply: IH => l lt; apply: sub.
by rewrite inE lt orbT.
Qed.

Lemma eq_first_best f g s : {in s, f =1 g} -> first_best f s = first_best g s.
Proof.
move=> fg; congr ohead; apply: eq_in_filter => j js; rewrite fg //; congr (_ && _).
by apply: eq_in_all => k ks; rewrite fg.
Qed.
End Largest.
