(** Affordable demands can all be met, as in Hall's theorem. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Tools Loads.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section FirstRoot.
Variables (R : rcfType) (I : eqType) (slack : I -> {poly R}) (most : R).

(** Go right from 0 until some polynomial is about to turn negative. *)
Lemma first_root (all : seq I) : 0 <= most -> {in all, forall i, 0 <= (slack i).[0]} ->
  {in all, forall i x z, 0 <= x <= z -> z <= most -> 0 <= (slack i).[z] -> 0 <= (slack i).[x]} ->
  exists x, [/\ 0 <= x <= most, {in all, forall i, 0 <= (slack i).[x]}
              & x = most \/ exists2 i, i \in all & (slack i).[x] = 0].
Proof.
move=> most0; elim: all => [|i all IH] start falls; first by exists most; split=> //; [rewrite most0 lexx | left].
have sub : {subset all <= i :: all} by move=> j; rewrite inE orbC => ->.
have [x [/andP[x0 xm] ok stop]] := IH (sub_in1 sub start) (sub_in1 sub falls).
have [oki|/ltW past] := lerP 0 (slack i).[x].
  exists x; split=> [|j /predU1P[->|/ok]|] //; first by rewrite x0.
  by case: stop => [|[j /sub]]; [left | right; exists j].
have [|z /andP[z0 zx]] := @poly_ivt R (- slack i) 0 x x0; first by rewrite !hornerN oppr_le0 oppr_ge0 past start ?mem_head.
rewrite rootN => /rootP zero; exists z; split; [by rewrite z0 (le_trans zx) | | by right; exists i; rewrite ?mem_head].
by move=> j /predU1P[->|jall]; [rewrite zero | apply: (falls j (sub j jall) z x); rewrite ?z0 ?ok].
Qed.
End FirstRoot.

Section Demands.
Variables (R : rcfType) (n : nat) (g : {ffun {set 'I_n} -> R}).
Variable reached : {ffun {set 'I_n} -> R} -> ({set 'I_n} -> R) -> Prop.
Implicit Types (a : {ffun {set 'I_n} -> R}) (budget : {set 'I_n} -> R) (S T : {set {set 'I_n}}) (e f : {set 'I_n}).

Hypothesis spare : forall u, 0 < room g u.
Hypothesis step : forall a budget e delta, reached a budget -> #|e| = 2%N -> 0 <= delta ->
  (forall u, 0 < room (raise a e delta) u) -> 1 <= charge budget a e delta e ->
  reached (raise a e delta) (charge budget a e delta).

Definition below a := forall e, a e <= g e.
Definition served T a := [ffun e => if e \in T then g e else a e].
Definition affordable a budget T := Pi a <= Pi (served T a) * \prod_(e in T) budget e.

Let room_gt0 a u : below a -> 0 < room a u.
Proof. by move=> low; apply: lt_le_trans (spare u) (room_le _ low). Qed.
Let Pi_gt0 a : below a -> 0 < Pi a. Proof. by move=> low; apply: prodr_gt0 => u _; apply: room_gt0. Qed.
Let below_served T a : below a -> below (served T a). Proof. by move=> low e; rewrite ffunE; case: ifP. Qed.
Let served_ge T a e : below a -> a e <= served T a e. Proof. by move=> low; rewrite ffunE; case: ifP. Qed.
Let below_raise a e delta : below a -> delta <= g e - a e -> below (raise a e delta).
Proof. by move=> low small f; rewrite ffunE; case: eqP => [->|_]; rewrite ?mul0r ?addr0 // mul1r -ler_subr_addl. Qed.
Let served_in T a e delta : e \in T -> served T (raise a e delta) = served T a.
Proof. by move=> eT; apply/ffunP => f; rewrite !ffunE; case: eqP => [->|_]; rewrite ?eT // mul0r addr0. Qed.
Let served_out T a e delta : e \notin T -> served T (raise a e delta) = raise (served T a) e delta.
Proof. by move=> /negPf eT; apply/ffunP => f; rewrite !ffunE; case: eqP => [->|_]; rewrite ?eT // mul0r !addr0. Qed.
Let served_served T T' a : served T' (served T a) = served (T :|: T') a.
Proof. by apply/ffunP => e; rewrite !ffunE inE orbC; case: (e \in T'). Qed.
Let served0 a : served set0 a = a. Proof. by apply/ffunP => e; rewrite ffunE inE. Qed.

(** Raising an edge outside T only makes T harder to afford. *)
Lemma affordable_sooner a budget T e x z : below a -> e \notin T -> 0 <= x <= z -> z <= g e - a e ->
  affordable (raise a e z) budget T -> affordable (raise a e x) budget T.
Proof.
move=> low eT /andP[x0 xz] small; have [lowx lowz] := (below_raise low (le_trans xz small), below_raise low small).
rewrite /affordable -!ler_pdivr_mull ?Pi_gt0 //; try exact: below_served.
apply: le_trans; rewrite ![_^-1 * _]mulrC -!prodf_div; apply: ler_prod => u _.
have [sx sz] := (room_gt0 u (below_served T lowx), room_gt0 u (below_served T lowz)).
rewrite divr_ge0 ?(ltW sx) ?(ltW (room_gt0 u lowx)) //= ler_pdivr_mulr // mulrAC ler_pdivl_mulr // !served_out // !room_raise.
have less := room_le u (fun f => served_ge T f low).
move: (room a u) (room (served T a) u) (u \in e) less => b b' at_e less.
by apply: (le_by (at_e%:R * (z - x) * (b - b'))); [ring | nonneg].
Qed.

(** Raise e until it is served, or a set without it is tight. *)
Lemma raise_until a budget S e : below a -> e \in S -> (forall T, T \subset S -> affordable a budget T) ->
  exists delta, let a' := raise a e delta in let budget' := charge budget a e delta in
  [/\ 0 <= delta <= g e - a e, forall T, T \subset S -> affordable a' budget' T
    & delta = g e - a e \/
      exists T, [/\ T \subset S :\ e, T != set0 & Pi a' = Pi (served T a') * \prod_(f in T) budget' f]].
Proof.
move=> low eS afford; pose along a' : {poly R} := \prod_u ((room a' u)%:P - (u \in e)%:R *: 'X).
have alongE a' x : (along a').[x] = Pi (raise a' e x).
  by rewrite horner_prod; apply: eq_bigr => u _; rewrite room_raise hornerD hornerN hornerZ hornerC hornerX.
pose slack T := along (served T a) * (\prod_(f in T) budget f)%:P - along a.
have slackE T x : e \notin T -> (slack T).[x] = Pi (served T (raise a e x)) * (\prod_(f in T) budget f) - Pi (raise a e x).
  by move=> eT; rewrite hornerD hornerN hornerM hornerC !alongE served_out.
pose sets := enum [pred T : {set {set 'I_n}} | [&& T \subset S, e \notin T & T != set0]].
have [||| x [range ok stop]] := @first_root R _ slack (g e - a e) sets; first by rewrite subr_ge0.
- by move=> T; rewrite mem_enum => /and3P[TS eT _]; rewrite slackE // raise0 subr_ge0; apply: afford.
- by move=> T; rewrite mem_enum => /and3P[_ eT _] x z; rewrite !slackE // !subr_ge0; apply: affordable_sooner.
have same T : e \notin T -> \prod_(f in T) charge budget a e x f = \prod_(f in T) budget f.
  by move=> eT; apply: eq_bigr => f fT; rewrite /charge; case: eqP fT eT => // -> ->.
exists x; split=> // [T TS|]; last first.
  case: stop => [|[T]]; [by left | rewrite mem_enum => /and3P[TS eT some] /eqP; rewrite slackE // subr_eq0 => /eqP tight].
  by right; exists T; rewrite same // subsetD1 TS.
have [eT|eT] := boolP (e \in T); rewrite /affordable.
  have := afford T TS; rewrite /affordable served_in // !(big_setD1 e eT) /= same ?setD11 // /charge eqxx.
  rewrite [budget e * (_ / _) * _]mulrAC !mulrA ler_pdivl_mulr ?Pi_gt0 // [in X in _ -> X]mulrC => old.
  by rewrite ler_wpmul2r // ltW // Pi_gt0 //; apply: below_raise; case/andP: range.
have [->|some] := eqVneq T set0; first by rewrite served0 big_set0 mulr1.
by rewrite same // -subr_ge0 -slackE // ok // mem_enum inE TS eT.
Qed.

Theorem meet_demands S a budget : {in S, forall e, #|e| = 2%N} -> reached a budget -> below a ->
  (forall T, T \subset S -> affordable a budget T) ->
  exists2 budget', reached (served S a) budget' & forall f, f \notin S -> budget' f = budget f.
Proof.
have [size] := ubnP #|S|; elim: size S a budget => // size IH S a budget small pairs now low afford.
have [->|[e eS]] := set_0Vmem S; first by exists budget; rewrite ?served0.
have [delta /= [/andP[delta0 most] afford' stop]] := raise_until low eS afford.
have low' := below_raise low most; rewrite -(served_in a delta eS).
have : reached (raise a e delta) (charge budget a e delta).
  apply: step => // [|u|]; [exact: pairs | exact: room_gt0 |].
  have := afford' [set e]; rewrite sub1set /affordable big_set1 => /(_ eS).
  rewrite -ler_pdivr_mull ?Pi_gt0 //; last exact: below_served.
  apply: le_trans; rewrite ler_pdivl_mull ?mulr1; last exact/Pi_gt0/below_served.
  by apply: ler_prod => u _; rewrite (ltW (room_gt0 _ (below_served _ low'))) room_le // => f; apply: served_ge.
have others f : f \notin S -> charge budget a e delta f = budget f by rewrite /charge; case: eqP => // ->; rewrite eS.
have done : delta = g e - a e -> served S (raise a e delta) = served (S :\ e) (raise a e delta).
  by move=> ->; apply/ffunP => f; rewrite !ffunE !inE; case: eqP => // ->; rewrite eS /= mul1r addrC subrK.
move: (raise a e delta) (charge _ _ _ _) low' afford' stop others done => {now low afford} a1 b1 low afford stop others done now.
have part T a' b : T \proper S -> reached a' b -> below a' -> (forall T', T' \subset T -> affordable a' b T') ->
    exists2 b', reached (served T a') b' & forall f, f \notin T -> b' f = b f.
  move=> TS; apply: IH => [|f /(subsetP (proper_sub TS))/pairs //]; exact: leq_trans (proper_card TS) _.
have first T : T \subset S :\ e -> exists2 b', reached (served T a1) b' & forall f, f \notin T -> b' f = b1 f.
  move=> TS; have proper := sub_proper_trans TS (properD1 eS); apply: part => // T' sub.
  exact/afford/(subset_trans sub)/proper_sub.
case: stop => [/done->|[T [TS some tight]]].
  have [b2 then2 keeps] := first _ (subxx _); exists b2 => // f fS.
  by rewrite keeps ?others // inE (negPf fS) andbF.
have [b2 then2 keeps] := first T TS; have {}TS := subset_trans TS (subsetDl _ _).
have [||| b3] := part (S :\: T) (served T a1) b2 _ then2.
- rewrite properE subsetDl subsetD subxx /=; case/set0Pn: some => f fT.
  by apply/negP => /disjointFl/(_ fT); rewrite (subsetP TS).
- exact: below_served.
- move=> T' /subsetDP[T'S apart]; have := afford (T :|: T'); rewrite subUset TS T'S => /(_ isT).
  have paid0 : 0 < \prod_(f in T) b1 f by rewrite -(pmulr_rgt0 _ (Pi_gt0 (below_served T low))) -tight Pi_gt0.
  rewrite /affordable tight served_served (eq_bigl _ _ (fun f => in_setU f T T')) bigU 1?disjoint_sym //=.
  by rewrite mulrCA [in leLHS]mulrC ler_pmul2l // [\prod_(f in T') b2 f](eq_bigr b1) // => f /(disjointFr apart)/negbT/keeps.
rewrite served_served -{1}(setIidPr TS) setID => then3 keeps'; exists b3 => // f fS.
by rewrite keeps' ?keeps ?others //; [apply: contra fS; apply: subsetP | rewrite inE (negPf fS) andbF].
Qed.
End Demands.
