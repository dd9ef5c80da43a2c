(** A checker for lotteries in plain integers, and its soundness. Each power is rounded to its safe side. *)
From Coq Require Import BinInt BinNat.
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify ssrZ.
From Batching Require Import Statement Tools Ranges Rounding Star Lottery Rounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** Every number is a count of units: z stands for z/unit. The classes include the one of level 0. *)
Record class := Class { level : Z; root : Z; tickets : seq Z; tangents : seq Z; dual : seq Z }.
Record lottery := Lottery { unit : Z; from : nat; to : option nat; rounds : nat; classes : seq class }.

Definition deadlines (L : lottery) : range := (from L, to L).

Definition sum (n : nat) (f : nat -> Z) : Z := foldr (fun i a => f i + a) 0 (iota 0 n).
Definition each (n : nat) (P : pred nat) : bool := all P (iota 0 n).
(** f, worked out once for each i < n. *)
Definition table (n : nat) (f : nat -> Z) : nat -> Z := nth 0 (mkseq f n).

Section Checker.
Variables (p q : N) (L : lottery).
Let U := unit L.
Let m := size (classes L).
Let S := rounds L.
Let k := (from L).-1.
Let row i := nth (Class 0 0 [::] [::] [::]) (classes L) i.
Let y i := level (row i).
Let t i := nth 0 (tickets (row i)).
Let tangent i := nth 0 (tangents (row i)).
Let pi i := nth 0 (dual (row i)).

Local Notation power := (power U).

Definition height_down (e : nat) x := down (power down x e.-1 * (x + e%:R * (U - x))) U.
Definition high x := if k is 0 then U else height_down k x.
Definition slope x :=
  if k is 0 then 0 else if to L is Some last then up (last.-1%:R * power up x k.-1) last%:R else power up x k.-1.
Definition cap l := U - height_down (2 * from L) (root (row l)).

Definition well_formed i :=
  [&& 0 <= root (row i) <= U, power up (root (row i)) (2 * from L).-1 <= y i, sum S (t i) <= U,
      each S (fun s => (0 <= t i s) && (0 <= tangent i s <= U)) & each m (fun l => 0 <= pi i l)].

Definition first_condition (ticks : nat) i :=
  let exposure := table S (fun s => t i s * slope (tangent i s)) in
  let own : Z := ticks.+1%:R in let whole : Z := (2 * ticks)%:R in
  each m (fun j => sum S (fun s => exposure s * (whole * sum s (t j) + own * t j s))
                   <= whole * U * sum m (fun l => pi i l * Z.max (y j - y l) 0)).

Definition second_condition (c : nat -> Z) i :=
  2%:R * Z.of_N p * y i * U <= Z.of_N q * (sum S (fun s => t i s * high (tangent i s)) - sum m (fun l => pi i l * c l)).

(** Whether L proves the ratio p/q. *)
Definition check (ticks : nat) :=
  let c := table m cap in
  [&& 0 < U, (0 < ticks)%N && (0 < Z.of_N q), (1 < from L)%N || (from L == 1%N) && (to L == Some 1%N),
      has (fun i => y i == 0) (iota 0 m) && has (fun i => y i == U) (iota 0 m)
    & each m (fun i => [&& well_formed i, first_condition ticks i & second_condition c i])].

Section Soundness.
Variable R : realFieldType.
Hypothesis U0 : 0 < U.

Local Notation embed := (embed R).
Let real z := embed z / embed U.

Let u0 : 0 < embed U. Proof. by rewrite embed_gt0. Qed.
Let un0 : embed U != 0. Proof. exact: lt0r_neq0. Qed.
Let real_le a b : (real a <= real b) = (a <= b). Proof. exact: units_le. Qed.
Let real0 : real 0 = 0. Proof. by rewrite /real rmorph0 mul0r. Qed.
Let real1 : real U = 1. Proof. exact: divff. Qed.
Let real_ge0 a : (0 <= real a) = (0 <= a). Proof. by rewrite -real_le real0. Qed.
Let realB a b : real (a - b) = real a - real b. Proof. by rewrite /real rmorphB mulrBl. Qed.

Lemma height_below e x : 0 <= x <= U -> real (height_down e x) <= height e (real x).
Proof.
move=> /andP[x0 xU]; have [/andP[_ low] _] := power_between R U0 e.-1 x0; apply: le_trans (mul_down R U0 _ _) _.
rewrite -!/(real _); have -> : real (x + e%:R * (U - x)) = real x + e%:R * (1 - real x).
  by rewrite /real rmorphD rmorphM rmorph_nat rmorphB; move: (embed x) (embed U) un0 => a b b0; field.
by move: x0 xU; rewrite -real_ge0 -real_le real1 => x0 x1; rewrite ler_wpmul2r // addr_ge0 // mulr_ge0 // subr_ge0.
Qed.

Lemma line_below d x A : (1 < from L)%N || (from L == 1%N) && (to L == Some 1%N) -> holds (deadlines L) d ->
  0 <= x <= U -> 0 <= A -> real (high x) - real (slope x) * A <= survival d A.
Proof.
rewrite /holds /= /high /slope /k => /orP[from2|/andP[/eqP-> /eqP->]] range xU A0; last first.
  by rewrite /= real0 real1 mul0r subr0 (_ : d = 1%N) //; lia.
have kd : (0 < (from L).-1 < d)%N by lia.
have x0 : 0 <= x by case/andP: xU.
case: (from L).-1 kd => // j kd; have [_ above] := power_between R U0 j x0.
pose theta : R := if to L is Some last then last.-1%:R / last%:R else 1.
apply: le_trans (@tangent_line R d j.+1 (real x) theta A kd _ _ A0); rewrite ?real_ge0 // /theta.
  rewrite ler_sub ?height_below // ler_wpmul2r //; case: (to L) range => [last|] range; last by rewrite mul1r.
  apply: le_trans (ler_wpmul2l _ above) _; first by nonneg.
  rewrite /real mulrA ler_wpmul2r ?invr_ge0 ?(ltW u0) //; apply: le_trans (upP R _ _); last by rewrite ltr0n; lia.
  by rewrite rmorphM !rmorph_nat mulrAC.
rewrite ler_pdivr_mulr ?ltr0n; last by lia.
case: (to L) range => [last|] range; last by rewrite mul1r ler_nat leq_pred.
by rewrite mulrAC ler_pdivl_mulr ?ltr0n -?natrM ?ler_nat; nia.
Qed.

Lemma sumE n f : embed (sum n f) = \sum_(i < n) embed (f i).
Proof.
rewrite -(big_mkord xpredT (fun i => embed (f i))) /sum /index_iota subn0.
by elim: (iota 0 n) => [|i r IH]; rewrite ?big_nil ?rmorph0 // big_cons -IH -rmorphD.
Qed.

Lemma eachP n P : each n P -> forall i : 'I_n, P i.
Proof. by move=> /allP all i; apply: all; rewrite mem_iota /= add0n. Qed.

Lemma tableE n f (i : 'I_n) : table n f i = f i.
Proof. exact: nth_mkseq. Qed.

Let dot n (f g : nat -> Z) : \sum_(i < n) real (f i) * real (g i) = embed (sum n (fun i => f i * g i)) / (embed U * embed U).
Proof. by rewrite sumE mulr_suml; apply: eq_bigr => i _; rewrite mulf_div rmorphM. Qed.

Lemma first_sound ticks i (j : 'I_m) : (0 < ticks)%N -> first_condition ticks i ->
  \sum_(s < S) real (t i s) * real (slope (tangent i s)) * ahead ticks (fun (j : 'I_m) s => real (t j s)) j s
  <= \sum_(l < m) real (pi i l) * pos (real (y j) - real (y l)).
Proof.
move=> ticks0 /eachP/(_ j); rewrite -(embed_le R) 2!rmorphM rmorph_nat; set paid := sum m _ => holds.
have whole0 : 0 < (2 * ticks)%:R * embed U by rewrite mulr_gt0 // ltr0n; lia.
have posE a : pos (real a) = real (Z.max a 0).
  by have [a0|a0] := lerP a 0; [rewrite pos_eq0 -?real0 ?real_le | rewrite pos_id ?real_ge0 ?ltW] => //; congr real; lia.
under [leRHS]eq_bigr do rewrite -realB posE.
rewrite (dot m (pi i) (fun l => Z.max (y j - y l) 0)) -/paid ler_pdivl_mulr ?mulr_gt0 // -(ler_pmul2l whole0).
apply: le_trans holds; rewrite sumE mulr_suml mulr_sumr; apply: ler_sum => s _.
rewrite tableE /ahead /real -mulr_suml -sumE rmorphM rmorphD !rmorphM !rmorph_nat le_eqVlt; apply/predU1l.
move: (embed U) un0 (embed (sum _ _)) (embed (t i s)) (embed (t j s)) (embed (slope _)) => u un0' a b c e.
by field; rewrite un0' natr_neq0.
Qed.

Lemma second_sound i : 0 < Z.of_N q -> second_condition (table m cap) i ->
  2%:R * (p%:R / q%:R) * real (y i)
  <= \sum_(s < S) real (t i s) * real (high (tangent i s)) - \sum_(l < m) real (pi i l) * real (cap l).
Proof.
move=> positive; have q0 : (0 < q)%N by clear -positive; lia.
under [X in _ - X]eq_bigr do rewrite -(tableE cap).
rewrite /second_condition (dot S (t i) (fun s => high (tangent i s))) dot -mulrBl -rmorphB -(embed_le R).
rewrite ler_pdivl_mulr ?mulr_gt0 // 4!rmorphM rmorph_nat !embed_bin -ler_pdivr_mull ?ltr0n //; apply: le_trans.
rewrite le_eqVlt /real; apply/predU1l; move: (embed U) un0 (embed _) => u un0' a.
by field; rewrite un0' natr_neq0.
Qed.

Lemma check_sound_at ticks d : check ticks -> holds (deadlines L) d -> competitive (p%:R / q%:R : R) d.
Proof.
move=> /and5P[_ /andP[ticks0 q0] start /andP[/hasP[lo + /eqP y0] /hasP[hi + /eqP y1]] /eachP all] range.
rewrite !mem_iota /= !add0n => lom him; have [from0 fromd] : (0 < from L)%N /\ (from L <= d)%N by case/andP: range => /=; lia.
apply: (@rounds_competitive R d _ [finType of 'I_m] S ticks (fun i => real (y i)) (fun l => real (cap l))
  (fun i s => real (t i s)) (fun i s => real (high (tangent i s))) (fun i s => real (slope (tangent i s)))
  (fun i l => real (pi i l))) => //.
- by lia.
- by exists (Ordinal lom); rewrite /= y0.
- by exists (Ordinal him); rewrite /= y1.
all: move=> i; have /and3P[/and5P[root01 root_low total /eachP cells /eachP dual0] first second] := all i.
- by move=> s; rewrite real_ge0; case/andP: (cells s).
- by rewrite -mulr_suml -sumE -real1 real_le.
- by move=> l; rewrite real_ge0 dual0.
- have root0 : 0 <= root (row i) by case/andP: root01.
  move=> mu mu0; apply: le_trans (@root_caps R d (2 * from L) (real (root (row i))) (real (y i)) _ _ _ mu mu0) _.
  + by lia.
  + by rewrite real_ge0.
  + by have [_ /le_trans] := power_between R U0 (2 * from L).-1 root0; apply; rewrite real_le.
  by rewrite ler_add2r realB real1 ler_sub // height_below.
- by move=> s A A0; apply: line_below => //; case/andP: (cells s).
- by move=> j; apply: first_sound.
exact: second_sound.
Qed.
End Soundness.

Theorem check_sound (R : realFieldType) ticks d : check ticks -> holds (deadlines L) d -> competitive (p%:R / q%:R : R) d.
Proof. by move=> ok; apply: check_sound_at (ok); case/andP: ok. Qed.
End Checker.

Definition check_theorem (p q : N) (Ls : seq lottery) :=
  if hold_all (map deadlines Ls) then every (fun L => check p q L 512) Ls else false.

(** Section 5, from a theorem's lotteries. *)
Theorem check_theorem_sound (p q : N) Ls : check_theorem p q Ls -> Theorem_from_lotteries p q.
Proof.
rewrite /check_theorem everyE; case: ifP => // /hold_allP held valid R d /held; rewrite has_map => /(all_has valid)[L []].
exact: check_sound.
Qed.
