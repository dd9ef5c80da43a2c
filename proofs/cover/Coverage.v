(** A checker for one block cover, and its soundness.
    The pairs between two runs are a sum of four hinges (t - key)+ in the distance t. So the checker adds up a table of
    hinges, and then sweeps over the distances once. *)
From Coq Require Import BinInt BinNat FMapPositive.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Batching Require Import Tools Blocks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** A block is a list of runs, each an empty length and then a filled one. A weight counts in units of 1/unit. *)
Definition runs := seq (N * N).
Record block_cover := BlockCover { size_of : N; reach_of : N; unit : N; columns : seq (N * runs) }.

Fixpoint points (start : nat) (rs : runs) : seq nat :=
  if rs is (gap, len) :: rs then iota (start + gap) len ++ points (start + gap + len) rs else [::].

Definition table := PositiveMap.t Z.
Definition get (T : table) key := odflt Z0 (PositiveMap.find (N.succ_pos key) T).
Definition hinge key v (T : table) : table := PositiveMap.add (N.succ_pos key) (Z.add (get T key) v) T.

(** The hinges between a run of this length and the later ones, which start [offset] after it. *)
Fixpoint across (v : Z) (len offset : N) (rs : runs) (T : table) : table :=
  if rs is (gap, len') :: rs then
    let near := N.add offset gap in let next := N.add near len' in
    across v len next rs (hinge near v (hinge (N.add near len) (Z.opp v) (hinge next (Z.opp v) (hinge (N.add next len) v T))))
  else T.

Fixpoint add_block (v : Z) (rs : runs) (T : table) : table :=
  if rs is (_, len) :: rs then add_block v rs (across v len 0 rs (hinge 0 (Z.opp v) (hinge len v T))) else T.

Fixpoint sweep (T : table) (least : Z) (more : nat) (t : N) (slope value : Z) : bool :=
  if more is more.+1 then
    let slope := Z.add slope (get T t) in let value := Z.add value slope in
    if Z.leb least value then sweep T least more (N.succ t) slope value else false
  else true.

Definition total (ns : seq N) := foldr N.add 0%num ns.
(** In units. *)
Definition cost (C : block_cover) := total (map fst (columns C)).

Definition check_cover (C : block_cover) :=
  let T := foldr (fun column => add_block (Z.of_N column.1) column.2) (PositiveMap.empty Z) (columns C) in
  [&& N.leb 2 (size_of C), N.ltb 0 (unit C), all (fun column => N.eqb (total (map snd column.2)) (size_of C)) (columns C)
    & sweep T (Z.mul (Z.sub (Z.of_N (unit C)) (Z.of_N (cost C))) (Z.of_N (size_of C))) (reach_of C) 0 0 0].

Section Hinges.
Local Open Scope Z_scope.

Fixpoint slope T t : Z := if t is t.+1 then slope T t + get T (N.of_nat t) else 0.
(** The sum of the hinges at the distance t. *)
Fixpoint value T t : Z := if t is s.+1 then value T s + slope T t else 0.

Lemma value_hinge (key : N) v T t : value (hinge key v T) t = value T t + v * Z.of_nat (t - key)%N.
Proof.
have slopes s : slope (hinge key v T) s = slope T s + if (key < s)%N then v else 0.
  elim: s => //= s ->; rewrite {1}/get /hinge; case: (N.eq_dec (N.of_nat s) key) => [same|other].
    by rewrite same PositiveMap.gss /=; do 2 case: ifP; lia.
  rewrite PositiveMap.gso -/(get _ _) => [|/(congr1 Pos.pred_N)]; last by rewrite !N.pos_pred_succ.
  by do 2 case: ifP; lia.
elim: t => [|t IH]; first by rewrite /=; lia.
rewrite [value _ t.+1]/value -/(value _ t) IH slopes [value T t.+1]/value -/(value T t) ltnS.
by case: leqP => [/subSn->|/[dup] /ltnW/eqP-> /eqP->]; clear; lia.
Qed.

Lemma links_runs a len c len' t : links (iota a len) (iota c len') t = (minn (a + t + len) (c + len') - maxn (a + t) c)%N.
Proof.
rewrite /links; elim: len a => [|len IH] a /=; first by rewrite big_nil; lia.
by rewrite big_cons IH (sum_count (pred1 _)) count_uniq_mem ?iota_uniq // mem_iota; lia.
Qed.

Lemma links_cat A B B' t : links A (B ++ B') t = (links A B t + links A B' t)%N.
Proof. by rewrite -big_split; apply: eq_bigr => i _; rewrite big_cat. Qed.

Lemma value_across v (len offset : N) rs T a t :
  value (across v len offset rs T) t = value T t + v * Z.of_nat (links (iota a len) (points (a + len + offset) rs) t).
Proof.
elim: rs offset T => [|[gap len'] rs IH] offset T /=; first by rewrite /links big1 => [|i _]; rewrite ?big_nil //; lia.
rewrite IH !value_hinge links_cat links_runs (_ : a + len + N.add (N.add offset gap) len' = a + len + offset + gap + len')%N; last by lia.
rewrite !Z.mul_opp_l -!Z.mul_opp_r -!Z.add_assoc -!Z.mul_add_distr_l; congr (_ + v * _); move: (links _ _ _); lia.
Qed.

Lemma value_block v rs T start t : 0 <= v ->
  value (add_block v rs T) t + v * Z.of_nat (size (points start rs)) <= value T t + v * Z.of_nat (pairs (points start rs) t).
Proof.
move=> v0; elim: rs start T => [|[gap len] rs IH] start T /=; first by nia.
have := IH (start + gap + len)%N (across v len 0 rs (hinge 0 (- v) (hinge len v T))).
rewrite (value_across _ _ _ _ _ (start + gap)) !value_hinge size_cat size_iota addn0; set rest := points _ rs; set run := iota _ _.
have : (len - t + links run rest t + pairs rest t <= pairs (run ++ rest) t)%N.
  by rewrite {2}/pairs {2}/links big_cat -!/(links _ _ _) /= !links_cat links_runs /pairs; lia.
move: (value _ t) (value T t) (links _ _ _) (pairs rest t) (pairs _ t) (size rest) => ? ? l p all s.
have -> : Z.of_nat (t - len)%N = Z.of_nat (len - t)%N + Z.of_nat t - Z.of_nat len by lia.
by move: (len - t)%N (nat_of_bin len); rewrite subn0; nia.
Qed.

Lemma sweepP T least more s : sweep T least more (N.of_nat s) (slope T s) (value T s) ->
  forall t, (s < t <= s + more)%N -> least <= value T t.
Proof.
elim: more s => [s _ t|more IH s]; first by lia.
rewrite [sweep _ _ _ _ _ _]/=; case: Z.leb_spec => // next; rewrite -Nnat.Nat2N.inj_succ => /(IH s.+1) later t range.
by have [->|?] := eqVneq t s.+1; last by apply: later; lia.
Qed.
End Hinges.

Lemma points_form start rs : [/\ uniq (points start rs), all (leq start) (points start rs) & size (points start rs) = total (map snd rs)].
Proof.
elim: rs start => // -[gap len] rs IH start /=; have [once /allP later count] := IH (start + gap + len).
rewrite cat_uniq all_cat size_cat size_iota count iota_uniq once andbT /=; split; last by lia.
  by apply/hasPn => i /later /=; rewrite mem_iota; lia.
by apply/andP; split; apply/allP => i; [rewrite mem_iota | move/later]; lia.
Qed.

Local Open Scope ring_scope.

(** A cover that passes is a block cover of its size and reach, at the sum of its weights. *)
Theorem check_cover_sound (R : realFieldType) C : check_cover C -> cover (size_of C) (reach_of C) ((cost C)%:R / (unit C)%:R : R).
Proof.
case: C => k r U cs; rewrite /check_cover /cost /=; set T := foldr _ _ cs => /and4P[_ U0 /(all_nthP (0%num, [::])) sizes /(@sweepP T _ _ 0) swept].
pose column (b : 'I_(size cs)) := nth (0%num, [::]) cs b; have units0 : 0 < U%:R :> R by rewrite ltr0n; clear -U0; lia.
have sum (f : N * runs -> nat) : \sum_b (column b).1%:R / U%:R * (f (column b))%:R = (\sum_(c <- cs) c.1 * f c)%:R / U%:R :> R.
  by rewrite (big_nth (0%num, [::])) big_mkord natr_sum mulr_suml; apply: eq_bigr => b _; rewrite natrM mulrAC.
have sized c : c \in cs -> size (points 0 c.2) = k.
  by case/(nthP (0%num, [::])) => b /sizes + <-; have [_ _ ->] := points_form 0 (nth (0%num, [::]) cs b).2; move/N.eqb_eq->.
exists [finType of 'I_(size cs)], (fun b => (column b).1%:R / U%:R), (fun b => points 0 (column b).2); split=> [b|b|b||t near].
- exact: divr_ge0.
- by case: (points_form 0 (column b).2).
- by rewrite sized ?mem_nth.
- under eq_bigr do rewrite -[_ / _]mulr1; rewrite (sum (fun=> 1%N)) ler_pmul2r ?invr_gt0 // ler_nat.
  by elim: (cs) => [|c rest IH]; rewrite ?big_nil ?big_cons //=; move: (\sum_(_ <- _) _)%N IH; clear; lia.
rewrite (sum (fun c => pairs (points 0 c.2) t)) ler_pdivl_mulr // -natrM ler_nat; have := swept t near.
suff : Z.le (Z.add (value T t) (Z.mul (Z.of_N (total (map fst cs))) (Z.of_N k))) (Z.of_nat (\sum_(c <- cs) c.1 * pairs (points 0 c.2) t)).
  by move: (value T t) (total _) (\sum_(_ <- _) _)%N; clear; lia.
rewrite /T; elim: (cs) sized => [_|c rest IH sized] /=.
  have flat s : slope (PositiveMap.empty Z) s = Z0 by elim: s => //= s ->; rewrite /get PositiveMap.gempty.
  by rewrite big_nil (_ : value _ t = Z0) //; elim: (t) => // s IH; rewrite [value _ _]/value -/(value _ s) IH flat.
have := IH (fun c inside => sized c (@mem_behead _ (_ :: _) _ inside)); move: (foldr _ _ rest) => T'.
have := @value_block (Z.of_N c.1) c.2 T' 0 t (Znat.N2Z.is_nonneg _); rewrite big_cons sized ?mem_head //.
by move: (value _ t) (value T' t) (pairs _ _) (total _) (\sum_(_ <- _) _)%N; clear; lia.
Qed.
