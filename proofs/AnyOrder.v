(** Any order of arrival: the model, our rules and the theorems. It uses only [best] and [OFF] of Statement.v.
    Vertices count from 0 in order of arrival, and the edge i < j weighs [w i j]. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra.
From Batching Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition apart (M : seq (nat * nat)) : bool := uniq (unzip1 M ++ unzip2 M).
Definition weight (R : zmodType) (w : nat -> nat -> R) (M : seq (nat * nat)) : R := \sum_(e <- M) w e.1 e.2.
Definition on_sets (R : zmodType) n (w : nat -> nat -> R) (e : {set 'I_n}) : R := \sum_(u in e) \sum_(v in e | (u < v)%N) w u v.
Definition average (R : fieldType) (T : finType) (f : T -> R) : R := (\sum_t f t) / #|T|%:R.
(** The first j of s with the largest f j, if that is positive. *)
Definition first_best (R : realDomainType) (f : nat -> R) (s : seq nat) : option nat :=
  ohead [seq j <- s | (0 < f j) && all (fun k => f k <= f j) s].

Section Rules.
Variables (R : realFieldType) (d : nat).
(** A play has an entry for each turn: k if the vertex i takes i + k, and 0 if it takes nobody.
    A match that is made early counts at the turn of its earlier end. *)
Definition pairs (s : seq 'I_d.+1) := [seq (i, i + nth ord0 s i)%N | i <- iota 0 (size s) & nth ord0 s i != ord0].
Definition legal n s : bool := apart (pairs s) && all (fun e => e.2 < n)%N (pairs s).
(** Whatever its randomness, a rule gives each play on each graph some chance. So this leaves no rule out. *)
Definition rule := forall n : nat, (nat -> nat -> R) -> n.-tuple 'I_d.+1 -> R.
Definition opens (r : rule) n w (h : seq 'I_d.+1) : R := \sum_(s : n.-tuple _ | take (size h) s == h) r n w s.
(** It cannot peek: two graphs that agree until the last turn of h give the opening h the same chance. *)
Definition online (r : rule) : Prop := forall n w,
  [/\ forall s, 0 <= r n w s, \sum_s r n w s = 1, forall s, r n w s != 0 -> legal n s
    & forall w' h, (forall i j, (i < j <= i + d)%N -> (j < minn n (size h + d))%N -> w i j = w' i j) ->
      opens r n w h = opens r n w' h].
Definition ignores_n (r : rule) : Prop := forall n n' w h, (size h + d <= minn n n')%N -> opens r n w h = opens r n' w h.
Definition earns (r : rule) (c : rat) n w : Prop := ratr c * OFF d (@on_sets R n w) 1%g <= \sum_s r n w s * weight w (pairs s).
(** A rule that reaches c is not told n, and faces all weights. The ceilings bind even one that knows n and faces whole weights. *)
Definition reaches (r : rule) (c : rat) : Prop := [/\ online r, ignores_n r & forall n w, (forall i j, 0 <= w i j) -> earns r c n w].
Definition unpassed (top : rat) : Prop :=
  forall r c, online r -> (forall n (w : nat -> nat -> nat), earns r c n (fun i j => (w i j)%:R)) -> c <= top.

(** Postponed Greedy. Each arrival bids for its best margin. [holder w t i] is the last bidder for i before t. *)
Fixpoint holder (w : nat -> nat -> R) t : nat -> option nat := if t is j.+1 then fun i =>
  if first_best (fun u => w u j - oapp (w u) 0 (holder w j u)) (index_iota (j - d) j) == Some i then Some j else holder w j i
  else fun=> None.
(** At its turn a vertex gives its link the other side. One that nobody links to takes its side from its coin. *)
Fixpoint sells (link : nat -> option nat) (coin : nat -> bool) t : nat -> bool :=
  if t is i.+1 then fun v => if link i == Some v then ~~ sells link coin i i else sells link coin i v else coin.
Definition step link coin i : 'I_d.+1 := if link i is Some j then inord (sells link coin i i * (j - i)) else ord0.
Definition postponed_greedy : rule := fun n w s => average (fun coins : n.-tuple bool =>
  (s == mkseq (step (fun i => holder w (minn n (i + d.+1)) i) (nth false coins)) n :> seq _)%:R).
End Rules.

(** At d = 1, this takes the first edge only if there will be no second. *)
Definition peeker (R : realFieldType) : rule R 1 := fun n w s =>
  (s == mkseq (fun i => if [&& i == 0%N, (1 < n)%N & w 1%N 2%N == 0] then ord_max else ord0) n :> seq _)%:R.

Definition Any_order_ceiling_two : Prop := forall R, unpassed R 2 (4%:R / 9%:R).
Definition Any_order_ceiling : Prop := forall R d, (3 <= d)%N -> unpassed R d (2%:R / 5%:R).
Definition Any_order_floor : Prop := forall R d, exists r : rule R d, reaches r (315%:R / 1000%:R).
Definition Postponed_greedy_quarter : Prop := forall R d, reaches (@postponed_greedy R d) (1 / 4%:R).
Definition Peeking_is_not_online : Prop := forall R, ~ online (@peeker R).

(** The rules that we ship, as in docs/any-order.md. The turn of i follows the arrival of [last i]. The worlds are [false] and [true]. *)
Section Guard.
Variables (R : realDomainType) (last : nat -> nat) (w : nat -> nat -> R) (price : nat -> R).
Variables (cap : nat -> option R) (advice : nat -> bool -> option nat).
Implicit Type W : bool -> seq (nat * nat).
Definition later i := iota i.+1 (last i - i).
Definition add (i : nat) (partner : option nat) M := if partner is Some j then (i, j) :: M else M.
Definition margin (M : seq (nat * nat)) i j := if j \in unzip2 M then 0 else w i j - price j.
Fixpoint bought t := if t is i.+1 then let M := bought i in add i (first_best (margin M i) (later i)) M else [::].
Definition threat t v := \big[Num.max/0]_(t <= u < v | 0 < margin (bought t) u v) w u v.
Definition taken W v : nat := (v \in unzip2 (W false)) + (v \in unzip2 (W true)).
Definition reserve t W v := (if taken W v is 0%N then 0 else threat t v) + (if taken W v is 2%N then odflt 0 (cap v) else 0).
Definition balance i W := weight w (W false) + weight w (W true) - weight w (bought i.+1) - \sum_(v <- later i) reserve i.+1 W v.
Definition accepts i W x : bool := if advice i x is Some j then [&& j \in later i, 0 < w i j, j \notin unzip2 (W x) &
  oapp (fun cost => cost <= balance i W + w i j) false (if taken W j is 0%N then Some (threat i.+1 j) else cap j)] else 0 <= balance i W.
Definition fallback i W := first_best (fun j => if taken W j is 0%N then w i j - threat i.+1 j else 0) (later i).
Definition update W x M y := if y == x then M else W y.
Definition move i x W := if i \in unzip2 (W x) then W else update W x (add i (if accepts i W x then advice i x else fallback i W) (W x)).
Fixpoint worlds t := if t is i.+1 then move i (~~ odd i) (move i (odd i) (worlds i)) else fun=> [::].

(** The best matching of the buyers js to earlier sellers that are not used, and what the buyer j adds to it. *)
Fixpoint nu (used js : seq nat) : R :=
  if js is j :: js then \big[Num.max/nu used js]_(0 <= i < j | i \notin used) (w i j + nu (i :: used) js) else 0.
Definition worth j := nu [::] (iota 0 j.+1) - nu [::] (iota 0 j).
End Guard.

Fixpoint rung k : nat := if k is k.+1 then (rung k * 1024 + 1024) %/ 1025 else 2 ^ 32.
Definition coarse (x : nat) : nat := let unit := (2 ^ (trunc_log 2 x - 10))%N in x %/ unit * unit.
(** A vertex's generation, and the founder of that. *)
Fixpoint generation (last : nat -> nat) v : nat * nat :=
  if v is u.+1 then let g := generation last u in if (v <= last g.2)%N then g else (g.1.+1, v) else (0, 0)%N.
Definition seen last (w : nat -> nat -> nat) offset i j : nat :=
  let epoch v := (((generation last v).1 + offset) %/ 512)%N in if (j <= last i)%N && (epoch i == epoch j) then coarse (w i j) else 0%N.

Section Shipped.
Variables (R : realFieldType) (n : nat) (last : nat -> nat) (w : nat -> nat -> nat).
Notation W := (fun i j => (w i j)%:R : R).
Definition coins : finType := [finType of 'I_512 * n.-tuple 'I_1024].
Definition prices (c : coins) j : R := worth (fun u v => (seen last w c.1 u v)%:R) j * ((rung (nth ord0 c.2 j).+1)%:R / (rung 0)%:R).
Definition in_order : Prop := {homo last : i j / (i <= j)%N} /\ forall i, (i < n)%N -> (i <= last i < n)%N.
Definition valid M : bool := apart M && all (fun e => [&& e.1 < e.2 <= last e.1, e.2 < n & 0 < w e.1 e.2])%N M.
Definition optimum : R := best (@on_sets R n W) (fun e => [forall u in e, forall v in e, (v <= last u)%N]).

Definition pricing_holds : Prop := let M c := bought last W (prices c) n in
  63%:R / 100%:R * optimum <= average (fun c => weight W (M c)) /\
  ((forall i j k, j \in later last i -> k \in later last j -> w i j = 0 \/ w j k = 0)%N -> forall c, valid (M c)).
(** The advice may depend on the whole graph and on every coin but the one that picks the real world. *)
Definition guard_holds : Prop := forall (cap : nat -> option nat) (advice : coins -> nat -> bool -> option nat),
  let M c := worlds last W (prices c) (fun v => omap (fun C => C%:R) (cap v)) (advice c) n in
  let mean := average (fun c => average (fun real => weight W (M c real))) in
  [/\ forall c real, valid (M c real),
      (forall i j C, (i < n)%N -> j \in later last i -> cap i = Some C -> w i j <= C)%N -> 315%:R / 1000%:R * optimum <= mean
    & forall d top, (forall i, i < n -> last i <= i + d)%N -> (forall i j, i < n -> j \in later last i -> w i j <= top)%N ->
      315%:R / 1000%:R * optimum - (d * top)%:R / 2%:R <= mean].
End Shipped.

Definition Shipped_pricing : Prop := forall R n last w, in_order n last -> pricing_holds R n last w.
Definition Shipped_guard : Prop := forall R n last w, in_order n last -> guard_holds R n last w.
