(** The inequality (N): what a node is known to obey, small nodes by hand, and the corners of a cell. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Batching Require Import Tools Star Earnings.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Inequality.
Variables (R : realFieldType) (d : nat).
Implicit Types (x t kappa a b cap u v : R).

(** (0): what the star inequality says of a node's mass x, its total t, and kappa. *)
Record node x t kappa : Prop := Node {
  kappa_ge0 : 0 <= kappa; kappa_le_x : kappa <= x; kappa_le_t : kappa <= t; t_le1 : t <= 1; x_le_d : x <= d%:R;
  t_by_x : forall a cap, caps d a cap -> t <= cap + 2%:R * a * x;
  t_by_kappa : forall b cap, caps d b cap -> 1 / 2%:R <= b -> t <= cap + 2%:R * b * kappa }.

Definition nu x := Num.min 1 ((1 - d%:R^-1) * x).
Definition beta x kappa a := 2%:R * a * kappa * (1 - nu x) - a ^+ 2 - kappa * nu x / 6%:R.

(** (N) *)
Definition settled x t kappa := exists x1 x2 a, [/\ kappa <= x1, 0 <= x2, x1 + x2 <= x, 0 <= a <= 1 / 12%:R
  & (x1 + x2 / 2%:R + t - kappa * (1 - t)) / 2%:R <= g d x1 x2 + d%:R^-1 * beta x kappa a].

Hypothesis d2 : (2 <= d)%N.
Let d0 : d%:R != 0 :> R. Proof. by apply: natr_neq0; arith. Qed.

Let bonferroni k (p : R) : 0 <= p <= 1 ->
  1 - 'C(k, 1)%:R * p + 'C(k, 2)%:R * p ^+ 2 - 'C(k, 3)%:R * p ^+ 3 <= (1 - p) ^+ k.
Proof.
case/andP => p0; rewrite -(subr_ge0 p) => q0; elim: k => [|k IH]; first by rewrite !mul0r subr0 addr0 subr0.
rewrite (exprS _ k) !binS bin0 !natrD; apply: le_trans (ler_wpmul2l q0 IH).
by apply: (le_by ('C(k, 3)%:R * p ^+ 4)); [move: 'C(k, 1) 'C(k, 2) 'C(k, 3) => *; ring | nonneg].
Qed.

(** Section 4. *)
Lemma small_node x t kappa : node x t kappa -> x <= 1 / 12%:R -> settled x t kappa.
Proof.
case=> k0 kx _ _ _ _ by_kappa small; have x0 := le_trans k0 kx.
exists x, 0, kappa; rewrite addr0 mul0r addr0 k0 (le_trans kx small); split=> //.
pose h : R := d%:R^-1; pose eta := 1 - h / 2%:R; have h0 : 0 <= h by rewrite /h; nonneg.
have half : 0 <= 1 / 2%:R - h by rewrite subr_ge0 div1r lef_pinv ?posrE ?ler_nat ?ltr0n //; arith.
have [room extra] : 0 <= 1 / 12%:R - x /\ 0 <= x - kappa by rewrite !subr_ge0.
have eta0 : 0 <= eta by apply: (le_by (3%:R / 4%:R + (1 / 2%:R - h) / 2%:R)); [rewrite /eta; field | nonneg].
have x1 : x <= 1 by apply: (le_by (11%:R / 12%:R + (1 / 12%:R - x))); [field | nonneg].
have p01 : 0 <= kappa * h <= 1.
  by rewrite mulr_ge0 // mulr_ile1 // ?(le_trans kx) // invf_le1 ?ler1n ?ltr0n; arith.
have star : t <= 2%:R * (kappa - eta * kappa ^+ 2 + 2%:R / 3%:R * eta * kappa ^+ 3).
  pose r := 1 - kappa * h; have r0 : 0 <= r by rewrite subr_ge0; case/andP: p01.
  have [j jE] : exists j, (2 * d = j.+2)%N by exists (2 * d - 2)%N; arith.
  have jR : j%:R = 2%:R * d%:R - 2%:R :> R by rewrite -natrM jE; ring.
  have steep : 1 / 2%:R <= r ^+ j.+1.
    apply: le_trans (tangent_below j ler01 r0); rewrite expr1n natrS jR.
    by apply: (le_by (1 / 3%:R + 2%:R * (1 / 12%:R - x) + 2%:R * (x - kappa) + kappa * h)); [rewrite /r /h; field; apply: d0 | nonneg].
  apply: le_trans (by_kappa _ _ (@root_caps R d j.+2 r _ _ r0 (lexx _)) steep) _; first by arith.
  have := bonferroni j.+2 p01; rewrite -subr_ge0 -/r => above.
  apply: (@le_by _ (_ + 4%:R / 3%:R * eta * h * kappa ^+ 3)); last by apply: addr_ge0 above _; nonneg.
  rewrite /height !binomial_step bin0 (exprS r j.+1) /= (natrS _ j.+1) (natrS _ j) jR; move: (r ^+ j.+1) => power.
  by rewrite /r /eta /h; field; apply: d0.
have earns := @g_small R d x d2 (introT andP (conj x0 x1)).
have seldom : nu x <= x by rewrite le_minl ler_pimull ?orbT // ger_addl oppr_le0.
move: star earns seldom; rewrite /beta -/h -(subr_ge0 t) -(subr_ge0 (x - _)) -(subr_ge0 (nu x)).
set above_t := _ - t; set above_g := g _ _ _ - _; set above_nu := x - nu x => t0 g0 nu0.
pose slope := 139%:R / 288%:R + (1 / 12%:R - x) * (1 / 4%:R + x / 2%:R - 1 / 24%:R) + (x - kappa) * (1 + 2%:R * x + kappa) / 6%:R
  + (1 / 2%:R - h) * kappa / 3%:R.
have slope0 : 0 <= slope.
  by rewrite /slope (_ : _ + x / 2%:R - _ = 5%:R / 24%:R + x / 2%:R); [nonneg | field].
pose spare := 1 / 12%:R - x + (x - kappa); have spare0 : 0 <= spare by rewrite addr_ge0.
apply: (le_by (above_g + (1 + kappa) * above_t / 2%:R + h * kappa * (above_nu * (2%:R * kappa + 1 / 6%:R) + 2%:R * x * spare)
  + (x - kappa) * slope + h * kappa ^+ 2 / 6%:R + kappa ^+ 3 * (1 / 24%:R + 5%:R / 36%:R * (1 / 2%:R - h) + 2%:R / 3%:R * eta * spare))).
  by rewrite /above_g /above_t /above_nu /slope /spare /eta; move: (g _ _ _) (nu x) (h) => *; field.
by clearbody above_g above_t above_nu slope spare eta h; nonneg.
Qed.

(** The margin in (N) with a = 1/12, where [earned] stands for g - (x1 + x2/2)/2. *)
Definition margin (earned nu h t kappa : R) :=
  earned + h * (kappa * (1 - 2%:R * nu) / 6%:R - 1 / 144%:R) - (t - kappa * (1 - t)) / 2%:R.

(** A function that lies above its chord is no lower inside than at both ends. *)
Let from_ends (f : R -> R) u x v : u <= x <= v -> 0 <= f u -> 0 <= f v ->
  (v - x) * f u + (x - u) * f v <= (v - u) * f x -> 0 <= f x.
Proof.
move=> /andP[ux xv] fu fv; have [->|other] := eqVneq x u => // chord.
have wide : 0 < v - u by rewrite subr_gt0 (lt_le_trans _ xv) // lt_def other.
by rewrite -(pmulr_rge0 _ wide); apply: le_trans chord; nonneg.
Qed.

Lemma margin_between earned nu' (low h high : R) t kappa : low <= h <= high ->
  0 <= margin earned nu' low t kappa -> 0 <= margin earned nu' high t kappa -> 0 <= margin earned nu' h t kappa.
Proof.
move=> range lo hi; apply: (@from_ends (fun h => margin earned nu' h t kappa) _ _ _ range) => //.
by apply: le_eq; rewrite /margin; move: (_ - 1 / _) ((t - _) / _) => *; ring.
Qed.

(** Section 5: the eight corners settle a cell. The bounds on nu and t are lines in the mass. *)
Lemma by_corners (earned : R -> R) (nu0 nu1 cap slope floor b : R) u v x t kappa : let h := d%:R^-1 in
  0 <= nu1 -> 0 <= slope -> 0 < b -> u <= x <= v -> (v - x) * earned u + (x - u) * earned v <= (v - u) * earned x ->
  (forall x t kappa, x \in [:: u; v] -> t \in [:: 0; cap + 2%:R * slope * x] -> kappa \in [:: (t - floor) / (2%:R * b); t] ->
     0 <= margin (earned x) (nu0 + nu1 * x) h t kappa) ->
  0 <= t <= cap + 2%:R * slope * x -> (t - floor) / (2%:R * b) <= kappa <= t ->
  0 <= margin (earned x) (nu0 + nu1 * x) h t kappa.
Proof.
move=> h nu1_0 slope0 b0 mass chord corners total share; have h0 : 0 <= h by rewrite /h; nonneg.
pose M x := margin (earned x) (nu0 + nu1 * x) h; rewrite -/(M x t kappa); clearbody h.
have in_mass (t0 t1 k0 k1 : R) : 0 <= t1 -> 0 <= k1 -> let f x := M x (t0 + t1 * x) (k0 + k1 * (t0 + t1 * x)) in
    0 <= f u -> 0 <= f v -> 0 <= f x.
  move=> t1_0 k1_0 f fu fv; apply: (from_ends mass fu fv); move: chord; rewrite -subr_ge0 => chord.
  have /andP[ux xv] := mass; have uv := le_trans ux xv.
  apply: (@le_by _ (_ + k1 * t1 * (t1 / 2%:R + h * nu1 / 3%:R) * (v - u) * (x - u) * (v - x))); last by apply: addr_ge0 chord _; nonneg.
  by rewrite /f /M /margin; move: (earned u) (earned v) (earned x) (1 / 144%:R) => *; field.
have on_line (k0 k1 : R) : 0 <= k1 -> (forall t, k0 + k1 * t \in [:: (t - floor) / (2%:R * b); t]) -> 0 <= M x t (k0 + k1 * t).
  move=> k1_0 line; apply: (@from_ends (fun t => M x t (k0 + k1 * t)) _ _ _ total).
  - by have /= := in_mass 0 0 k0 k1 (lexx _) k1_0; rewrite !mul0r !add0r; apply; apply: corners; rewrite ?line // !inE eqxx ?orbT.
  - by apply: in_mass; [nonneg | | apply: corners; rewrite ?line // !inE eqxx ?orbT..].
  move: (cap + _) total => top /andP[t0 below]; have top0 := le_trans t0 below.
  by apply: (le_by (k1 / 2%:R * top * t * (top - t))); [rewrite /M /margin; move: (earned x) (1 / 144%:R) => *; field | nonneg].
apply: (@from_ends (M x t) _ _ _ share); last by apply: le_eq; rewrite /M /margin; move: (earned x) ((t - _) / (_ * b)) (1 / 144%:R) => *; field.
  have lineE s : (s - floor) / (2%:R * b) = - floor / (2%:R * b) + (2%:R * b)^-1 * s by field; rewrite lt0r_neq0.
  by rewrite lineE; apply: on_line => [|s]; [nonneg | rewrite lineE mem_head].
by have := on_line 0 1 ler01; rewrite add0r mul1r; apply=> s; rewrite add0r mul1r !inE eqxx orbT.
Qed.

(** Section 5: a margin of 0 or more, under any upper bound on nu, gives (N). *)
Lemma margin_settles (x1 x2 nu' : R) x t kappa : 0 <= kappa -> kappa <= x1 -> 0 <= x2 -> x1 + x2 <= x -> nu x <= nu' ->
  0 <= margin (g d x1 x2 - (x1 + x2 / 2%:R) / 2%:R) nu' d%:R^-1 t kappa -> settled x t kappa.
Proof.
move=> k0 k1 x2_0 fits seldom holds; exists x1, x2, (1 / 12%:R); split; rewrite ?lexx ?andbT //; first by nonneg.
apply: (@le_by _ (_ + d%:R^-1 * kappa * (nu' - nu x) / 3%:R)); last by apply: addr_ge0 holds _; nonneg.
by rewrite /margin /beta; move: (g _ _ _) (nu x) (d%:R^-1) => *; field.
Qed.
End Inequality.
