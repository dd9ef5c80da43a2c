(** A checker for the cells of section 5, and its soundness. It follows docs/format.md, with the same rounding. *)
From Coq Require Import BinInt BinNat.
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Ranges Rounding Star Fractions Earnings Inequality.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Record cell := Cell { stop : option fraction; plan : option (fraction * fraction); linear : bool; root : fraction; root' : fraction }.

Section Checker.
(** N is that of the bound on E. *)
Variables (N d0 : nat) (d1 : option nat).
Local Open Scope fraction_scope.

Let single := d1 == Some d0.
Let most_h := $1 / $d0.
Let least_h := if d1 is Some last then $1 / $last else $0.

Definition slope r := rounded_power up r (2 * d0)%N.-1.
Definition cap r := $1 - rounded_power down r (2 * d0)%N.-1 * (r + $(2 * d0) * ($1 - r)).

Fixpoint choose k := if k is k.+1 then choose k * ($(d0.+1) - $k) / $(k.+1) else $1.
Fixpoint lacks (p1 p2 c : fraction) k j :=
  if k is k.+1 then p2 * lacks p1 p2 c k j.+1 + p1 * lacks p1 p2 c k j.+2 else larger (c - $j / $2) $0.

Definition g_at x1 x2 :=
  let term k := choose k * rounded_power up ($1 - (x1 + x2) / $d0) (d0.+1 - k)%N * lacks (x1 / $d0) (x2 / $d0) ($2 + $2 / $d0) k 0 in
  $2 - $d0 / $(d0.+1) * foldr (fun k sum => term k + sum) $0 (iota 0 6).

Definition g_over x1 x2 :=
  let sigma := x1 + x2 in let h := most_h in let z := inverse ($1 - sigma / $d0) in
  let E := if d1 is Some last then rounded_power up ($1 - sigma / $last) last else rounded_power up (inverse ($1 + sigma / $N)) N in
  $2 - E * ($2 + x1 + $3 * x2 / $2 + sigma * (x2 / $2 + h * sigma) * z
            + x2 * x2 * (($1 + $4 * h) * x2 / $12 + h * x1) * z * z + h * x2 * x2 * x2 * x2 / $12 * z * z * z).

Definition least_g x1 x2 := if single then g_at x1 x2 else g_over x1 x2.
Definition allowed x1 x2 := [&& $0 <= x1, $0 <= x2 & if single then x1 + x2 <= $d0 else ~~ ($d0 <= x1 + x2)].

Section OneCell.
Variable c : cell.
Let plan_at x := odflt (x, $0) (plan c).
Let nu0 := if linear c then $0 else $1.
Let nu1 := if linear c then $1 - least_h else $0.
Let top0 := if stop c is Some _ then cap (root c) else $1.
Let top1 := if stop c is Some _ then slope (root c) else $0.
Let b := larger ($1 / $2) (slope (root' c)).

Definition corners x :=
  let x1 := (plan_at x).1 in let x2 := (plan_at x).2 in
  let earned := least_g x1 x2 - (x1 + x2 / $2) / $2 in let floor := cap (root' c) in let twice_b := $2 * b in
  let holds t kappa h :=
    (t - kappa * ($1 - t)) / $2 - h * (kappa * ($1 - $2 * (nu0 + nu1 * x)) / $6 - $1 / $144) <= earned in
  allowed x1 x2 && all (fun t => all (fun kappa => holds t kappa least_h && holds t kappa most_h) [:: (t - floor) / twice_b; t])
                       [:: $0; top0 + $2 * top1 * x].

Definition check_cell u :=
  [&& all (fun r => ($0 <= r) && (r <= $1)) [:: root c; root' c],
      if plan c is Some (x1, x2) then ($1 <= x1) && (x1 + x2 <= u) else true, corners u
    & if stop c is Some v then [&& ~~ (v <= u), v <= $d0 & corners v] else isSome (plan c) && ~~ linear c].
End OneCell.

Fixpoint check_from u (cells : seq cell) :=
  if cells is c :: cells then check_cell c u && if stop c is Some v then check_from v cells else nilp cells
  else single && ($d0 <= u).

Definition check_range cells := [&& (0 < N)%N, (2 <= d0)%N, single || (4 <= d0)%N & check_from ($1 / $12) cells].

Section Soundness.
Local Open Scope ring_scope.
Variables (R : realFieldType) (d : nat).
Hypotheses (N0 : (0 < N)%N) (d2 : (2 <= d0)%N) (four : single || (4 <= d0)%N) (held : holds (d0, d1) d).
Local Notation real := (real R).
Local Notation at_mostE := (real_at_most R).

Let d0d : (d0 <= d)%N. Proof. by case/andP: held. Qed.
Let single_d : single -> d = d0. Proof. by move: held; rewrite /holds /single => + /eqP same; rewrite same /=; clear; lia. Qed.
Let d0_0 : 0 < d0%:R :> R. Proof. by rewrite ltr0n ltnW. Qed.

Let h_between : real least_h <= d%:R^-1 <= real most_h.
Proof.
have order a b : (0 < a <= b)%N -> b%:R^-1 <= a%:R^-1 :> R by move=> ?; rewrite lef_pinv ?posrE ?ler_nat ?ltr0n; arith.
rewrite /most_h !valueE mul1r order ?d0d ?(ltnW d2) // andbT /least_h; case/andP: held => /= _.
by case: (d1) => [last ?|_]; rewrite !valueE ?invr_ge0 // mul1r order //; arith.
Qed.

Lemma line_caps r : (($0 <= r) && (r <= $1))%F -> 0 <= real (slope r) /\ forall a, real (slope r) <= a -> caps d a (real (cap r)).
Proof.
rewrite !at_mostE !valueE => /andP[r0 r1]; have /andP[below above] := power_bounds (2 * d0)%N.-1 r0.
split=> [|a steep mu mu0]; first by apply: le_trans above; apply: exprn_ge0.
apply: le_trans (@root_caps R d (2 * d0) _ a _ r0 (le_trans above steep) mu mu0) _; first by arith.
by rewrite ler_add2r ler_sub // ler_wpmul2r //; nonneg.
Qed.

Let real_lacks p1 p2 c k j : real (lacks p1 p2 c k j) = lack (real p1) (real p2) (real c) k j.
Proof. by elim: k j => [|k IH] j; rewrite /= !valueE ?IH. Qed.

Let real_choose k : real (choose k) = 'C(d0.+1, k)%:R.
Proof. by elim: k => [|k IH]; rewrite ?binomial_step ?bin0 /= !valueE ?IH. Qed.

Lemma least_g_below x1 x2 : allowed x1 x2 -> real (least_g x1 x2) <= g d (real x1) (real x2).
Proof.
rewrite /allowed /least_g !at_mostE !valueE => /and3P[x1_0 x2_0]; case: ifP four single_d => [_ _ -> // light|_ /= d4 _].
  rewrite g_closed // /g_at; move termsE: (foldr _ _ _) => terms; rewrite !valueE ler_sub // ler_wpmul2l ?divr_ge0 //.
  pose term k := 'C(d0.+1, k)%:R * (1 - (real x1 + real x2) / d0%:R) ^+ (d0.+1 - k)
    * lack (real x1 / d0%:R) (real x2 / d0%:R) (2%:R + 2%:R / d0%:R) k 0.
  rewrite -(big_mkord xpredT term) -termsE /index_iota subn0; elim: (iota 0 6) => [|k ks IH]; first by rewrite big_nil valueE.
  rewrite big_cons [foldr _ _ _]/= real_plus ler_add // 2!real_times real_choose real_lacks !valueE.
  rewrite ler_wpmul2r ?lack_ge0 ?divr_ge0 // ler_wpmul2l //.
  have := @power_bounds R ($1 - (x1 + x2) / $d0) (d0.+1 - k); rewrite !valueE subr_ge0 ler_pdivr_mulr // mul1r.
  by move=> /(_ light)/andP[].
rewrite -ltNge => light; rewrite /g_over; set E := (if d1 is Some _ then _ else _).
have range : 0 <= real x1 + real x2 <= d%:R by rewrite addr_ge0 // (le_trans (ltW light)) // ler_nat.
apply: le_trans (@g_range R d0 d _ _ (real E) _ x1_0 x2_0 light _); rewrite ?d4 //.
  by apply: le_eq; rewrite /most_h /bracket !valueE !mul1r.
have [d_0 /andP[sigma0 sigma_d]] := (leq_trans (ltnW d2) d0d, range).
rewrite /E; case/andP: held => /= _; case: (d1) => [last inside|_].
  apply: le_trans (@miss_rises R d last _ _ range) _; first by rewrite d_0.
  have := @power_bounds R ($1 - (x1 + x2) / $last) last; rewrite !valueE subr_ge0 ler_pdivr_mulr ?ltr0n ?(leq_trans d_0) //.
  by rewrite mul1r (le_trans sigma_d) ?ler_nat // => /(_ isT)/andP[].
apply: le_trans (miss_limit d_0 N0 range) _; have := @power_bounds R (inverse ($1 + (x1 + x2) / $N)) N.
by rewrite !valueE invr_ge0 addr_ge0 ?divr_ge0 // => /(_ isT)/andP[].
Qed.

Variables x t kappa : R.
Hypothesis is_node : node d x t kappa.

(** Section 5, for one cell. *)
Lemma cell_sound c u : check_cell c u -> 0 <= real u -> real u <= x ->
  (if stop c is Some v then x <= real v else true) -> settled d x t kappa.
Proof.
case/and4P => /and3P[/line_caps[slope0 by_root] /line_caps[_ by_root'] _] planned at_u rest u0 ux xv.
have [k0 kx kt t1 xd by_x by_kappa] := is_node; have d_2 := leq_trans d2 d0d.
pose plan_at (z : R) := if plan c is Some (x1, x2) then (real x1, real x2) else (z, 0).
pose earned z := g d (plan_at z).1 (plan_at z).2 - ((plan_at z).1 + (plan_at z).2 / 2%:R) / 2%:R.
pose nu0 := if linear c then ($0)%F else ($1)%F; pose nu1 := if linear c then ($1 - least_h)%F else ($0)%F.
pose top0 := if stop c is Some _ then cap (root c) else ($1)%F; pose top1 := if stop c is Some _ then slope (root c) else ($0)%F.
pose b := real (larger ($1 / $2) (slope (root' c))).
have [half steep] : 1 / 2%:R <= b /\ real (slope (root' c)) <= b by rewrite /b !valueE !le_maxr !lexx orbT.
have b0 : 0 < b by apply: lt_le_trans half; rewrite divr_gt0 ?ltr01 ?ltr0n.
have corner z s k : corners c z -> s \in [:: 0; real top0 + 2%:R * real top1 * real z] ->
    k \in [:: (s - real (cap (root' c))) / (2%:R * b); s] -> 0 <= margin (earned (real z)) (real nu0 + real nu1 * real z) d%:R^-1 s k.
  rewrite /corners -/nu0 -/nu1 -/top0 -/top1; move: (cap (root' c)) => floor; set p := odflt _ _.
  case/andP => /least_g_below below all_t some_t some_k; have plan_z : plan_at (real z) = (real p.1, real p.2).
    by rewrite /plan_at /p; case: (plan c) => [[]|] //=; rewrite valueE.
  have /(all_has all_t)[s' [all_k /eqP sE]] : has (fun s' => real s' == s) [:: ($0)%F; (top0 + $2 * top1 * z)%F].
    by move: some_t; rewrite /= !valueE !inE orbF !(eq_sym s).
  have /(all_has all_k)[k' [/andP[low high] /eqP<-]] :
      has (fun k' => real k' == k) [:: ((s' - floor) / ($2 * larger ($1 / $2) (slope (root' c))))%F; s'].
    by move: some_k; rewrite /= /b !valueE sE !inE orbF !(eq_sym k).
  apply: (margin_between h_between); [move: low | move: high]; move: (least_g _ _) (least_h) (most_h) below => least ? ? below;
    rewrite at_mostE !valueE sE /margin /earned plan_z /= subr_ge0 => /le_trans bound; by rewrite -ler_subl_addr bound // ler_add2r.
pose v := odflt u (stop c); pose z := if stop c is Some _ then x else real u.
have [at_v inside same_plan] : [/\ corners c v, real u <= z <= real v & plan_at z = plan_at x].
  move: rest xv; rewrite /v /z /plan_at; case: (stop c) => [v' /and3P[_ _ ?] ?|] /=; first by split; rewrite ?ux.
  by case: (plan c); rewrite ?lexx.
have [x1_k x2_0 fits] : [/\ kappa <= (plan_at x).1, 0 <= (plan_at x).2 & (plan_at x).1 + (plan_at x).2 <= x].
  case/andP: at_u planned => /and3P[_ + _] _; rewrite /plan_at; case: (plan c) => [[x1 x2]|] /=; last by rewrite addr0.
  by rewrite !at_mostE !valueE => x2_0 /andP[/(le_trans (le_trans kt t1)) ? /le_trans ?]; split; auto.
have /andP[least_le most_ge] := h_between; have h1 : d%:R^-1 <= 1 :> R by rewrite invf_le1 ?ler1n ?ltr0n ltnW.
apply: (@margin_settles R d _ _ (real nu0 + real nu1 * z) _ _ _ k0 x1_k x2_0 fits).
  move: rest; rewrite /nu0 /nu1 /z le_minl; case: (linear c); rewrite !valueE ?mul0r ?addr0 ?lexx // add0r.
  by case: (stop c) => [_ _|]; rewrite ?andbF // ler_wpmul2r ?orbT ?ler_sub // (le_trans k0).
rewrite -same_plan -/(earned z); apply: (@by_corners R d earned _ _ (real top0) (real top1) (real (cap (root' c))) b _ _ _ _ _ _ _ b0 inside).
- by rewrite /nu1; case: (linear c); rewrite !valueE // subr_ge0 (le_trans least_le).
- by rewrite /top1; case: (stop c); rewrite ?valueE.
- rewrite /earned /plan_at; case: (plan c) rest => [[x1 x2] _|] /=; first by apply: le_eq; move: (g _ _ _ - _) => ?; ring.
  rewrite /v in inside *; case: (stop c) inside => // v' /= inside /and3P[_ + _]; rewrite at_mostE valueE => vd.
  have := @g_chord R d _ _ _ d_2 u0 inside (le_trans vd _); rewrite ler_nat -subr_ge0 => /(_ d0d).
  by apply: le_by; move: (g _ _ _) (g _ _ _) (g _ _ _) (2%:R^-1) => *; ring.
- by move=> m s k; rewrite 2!inE => /orP[]/eqP->; apply: corner.
- rewrite (le_trans k0 kt) /top0 /top1 /z; case: (stop c) => [_|]; first exact/by_x/by_root.
  by rewrite !valueE mulr0 mul0r addr0.
by rewrite kt andbT ler_pdivr_mulr ?mulr_gt0 ?ltr0n // ler_subl_addl mulrC by_kappa //; apply: by_root'.
Qed.

Lemma cells_sound cells u : check_from u cells -> 0 <= real u -> real u < x -> settled d x t kappa.
Proof.
elim: cells u => [|c cells IH] u /=.
  case/andP => /single_d<-; rewrite at_mostE valueE => /(le_trans (x_le_d is_node)).
  by rewrite leNgt => /negPf->.
case/andP => ok rest u0 ux; have := cell_sound ok u0 (ltW ux); case/and4P: ok rest => _ _ _.
case: (stop c) => [v /andP[uv _] /IH later|_ _]; last exact.
by case: lerP => [_|vx _]; [apply | apply: later vx; apply: le_trans u0 (ltW _); rewrite ltNge -at_mostE].
Qed.
End Soundness.

(** Valid cells give (N) for every node, at each deadline of their range. *)
Theorem range_sound (R : realFieldType) d cells (x t kappa : R) :
  check_range cells -> holds (d0, d1) d -> node d x t kappa -> settled d x t kappa.
Proof.
case/and4P => N0 d2 four ok held is_node; have [small|large] := lerP x (1 / 12%:R).
  by apply: small_node => //; case/andP: held => /(leq_trans d2).
by apply: (cells_sound N0 d2 four held is_node ok); rewrite !valueE // divr_ge0.
Qed.
End Checker.
