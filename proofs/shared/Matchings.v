(** Matchings, and the best one. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Matchings.
Variables (R : realFieldType) (n : nat) (w : {set 'I_n} -> R).
Implicit Types (M : {set {set 'I_n}}) (e f A : {set 'I_n}) (allowed : pred {set 'I_n}) (u v : 'I_n).

Lemma matchingP M :
  reflect ({in M, forall e, #|e| = 2%N} /\ forall e f u, e \in M -> f \in M -> u \in e -> u \in f -> e = f)
          (matching M).
Proof.
apply: (iffP andP) => [[/forall_inP two /trivIsetP apart]|[two apart]]; split.
- by move=> e /two/eqP.
- move=> e f u eM fM ue uf; have [//|/(apart _ _ eM fM) ef] := eqVneq e f.
  by rewrite (disjointFr ef ue) in uf.
- by apply/forall_inP => e /two ->.
apply/trivIsetP => e f eM fM ef; apply/pred0P => u /=; apply: contraNF ef => /andP[ue uf].
by rewrite (apart e f u).
Qed.

Lemma matching0 : matching (set0 : {set {set 'I_n}}).
Proof. by apply/matchingP; split=> [e|e f u]; rewrite inE. Qed.

Lemma matchingS M M' : M' \subset M -> matching M -> matching M'.
Proof.
move=> /subsetP sub /matchingP[two apart]; apply/matchingP; split=> [e /sub/two //|e f u /sub eM /sub].
exact: apart.
Qed.

Lemma matchingU1 M e : matching M -> #|e| = 2%N -> (forall f u, f \in M -> u \in e -> u \notin f) -> matching (e |: M).
Proof.
move=> /matchingP[two apart] e2 free; apply/matchingP; split=> [f /setU1P[->|/two] //|f g u].
move=> /setU1P[->|fM] /setU1P[->|gM] uf ug //; last exact: apart uf ug.
  by case/negP: (free g u gM uf).
by case/negP: (free f u fM ug).
Qed.

Lemma pair_at e u : #|e| = 2%N -> u \in e -> exists2 v, v != u & e = [set u; v].
Proof.
move=> /eqP/cards2P[a [b [ab ->]]] /set2P[]->; first by exists b; rewrite 1?eq_sym.
by exists a; rewrite 1?setUC.
Qed.

Lemma pair_inj u : injective (fun v => [set u; v]).
Proof.
move=> a b /= ab; have /set2P[au|//] : a \in [set u; b] by rewrite -ab set22.
by have /set2P[->|] : b \in [set u; a] by rewrite ab set22.
Qed.

(** Each edge is seen from both of its ends. *)
Lemma from_both_ends (F : {set 'I_n} -> R) : (forall e, #|e| != 2%N -> F e = 0) ->
  \sum_u \sum_v F [set u; v] = 2%:R * \sum_e F e.
Proof.
move=> pairs; transitivity (\sum_(e : {set 'I_n}) \sum_(u in e) F e); last first.
  rewrite mulr_sumr; apply: eq_bigr => e _; rewrite sumr_const mulr_natl.
  by have [->|/pairs->] := eqVneq #|e| 2%N; rewrite ?mul0rn.
rewrite [RHS](exchange_big_dep xpredT) //=; apply: eq_bigr => u _; rewrite -(big_imset F (in2W (@pair_inj u))) /=.
rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => e _; case: imsetP => [[v _ ->]|none]; first by rewrite set21.
by case: ifP => // ue; apply/esym/pairs/eqP => /pair_at/(_ ue)[v _ same]; case: none; exists v.
Qed.

(** m is at least the weight of any allowed matching, *)
Lemma best_ge allowed M : matching M -> {in M, forall e, allowed e} -> \sum_(e in M) w e <= best w allowed.
Proof.
move=> mM /forall_inP aM; rewrite /best -[leRHS]big_filter.
have: M \in [seq M <- index_enum _ | matching M && [forall e in M, allowed e]].
  by rewrite mem_filter mM aM mem_index_enum.
elim: (filter _ _) => // M' Ms IH; rewrite inE big_cons le_maxr => /orP[/eqP->|/IH->]; by rewrite ?lexx ?orbT.
Qed.

(** and some such matching attains it. *)
Lemma best_attained allowed :
  exists M, [/\ matching M, {in M, forall e, allowed e} & best w allowed = \sum_(e in M) w e].
Proof.
rewrite /best; elim/big_ind: _ => [|x y [M ?] [M' ?]|M /andP[mM /forall_inP aM]]; last by exists M.
  by exists set0; split; rewrite ?matching0 ?big_set0 // => e; rewrite inE.
by case: lerP => _; [exists M' | exists M].
Qed.

Lemma best_ge0 allowed : 0 <= best w allowed.
Proof. by apply: le_trans (best_ge matching0 _); rewrite ?big_set0 // => e; rewrite inE. Qed.

Lemma best_le allowed allowed' : (forall e, #|e| = 2%N -> allowed e -> allowed' e) -> best w allowed <= best w allowed'.
Proof.
move=> sub; have [M [mM aM ->]] := best_attained allowed; apply: best_ge => // e eM.
by apply: sub (aM _ eM); case/matchingP: mM => ->.
Qed.

Lemma eq_best allowed allowed' : (forall e, #|e| = 2%N -> allowed e = allowed' e) -> best w allowed = best w allowed'.
Proof. by move=> eq; apply/le_anti; rewrite !best_le // => e /eq->. Qed.

(** m(A) *)
Definition within A : R := best w (fun e => e \subset A).

Lemma within_le A A' : A \subset A' -> within A <= within A'.
Proof. by move=> sub; apply: best_le => e _ /subset_trans; apply. Qed.
End Matchings.
