(** The two means as programs, proved equal to the definitions, so that small graphs can be computed. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra ring zify.
From Batching Require Import Statement Tools Matchings.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Programs.
Local Open Scope nat_scope.
(** [W u v] is the weight of the edge between u < v. *)
Variables (n d : nat) (W : nat -> nat -> nat).

Fixpoint search (edges : seq (nat * nat)) (ok : rel nat) : nat :=
  if edges is (u, v) :: edges then
    let apart a b := [&& ok a b, a \notin [:: u; v] & b \notin [:: u; v]] in
    if ok u v then maxn (search edges ok) (W u v + search edges apart) else search edges ok
  else 0.

Definition edges := [seq (u, v) | v <- iota 0 n, u <- iota 0 v].

Definition over_orders (f : (nat -> nat) -> nat) := sumn [seq f (nth 0 s) | s <- permutations (iota 0 n)].
Definition total_OFF := over_orders (fun s => search edges (fun u v => (s u <= s v + d) && (s v <= s u + d))).
Definition total_BAT :=
  over_orders (fun s => sumn [seq search edges (fun u v => (s u %/ d.+1 == b) && (s v %/ d.+1 == b)) | b <- iota 0 n]).
End Programs.

Section Evaluate.
Variables (R : realFieldType) (n d : nat) (W : nat -> nat -> nat).
Implicit Types (e f : {set 'I_n}) (u v : 'I_n).

Definition weight e : R := \sum_(u in e) \sum_(v in e | (u < v)%N) (W u v)%:R.

Lemma weight_pair u v : (u < v)%N -> weight [set u; v] = (W u v)%:R.
Proof.
move=> uv; have apart : u \notin [set v] by rewrite inE -val_eqE neq_ltn uv.
by rewrite /weight big_setU1 //= big_set1 !big_mkcondr !big_setU1 //= !big_set1 !ltnn uv ltnNge ltnW // !add0r addr0.
Qed.

(** A best matching has the edge f, or has not. *)
Lemma best_step (w : {set 'I_n} -> R) (allowed : pred {set 'I_n}) f : #|f| = 2%N ->
  best w (fun e => (e == f) || allowed e) = Num.max (best w allowed) (w f + best w (fun e => allowed e && [disjoint f & e])).
Proof.
move=> f2; apply/le_anti/andP; split.
  have [M [mM aM ->]] := best_attained w (fun e => (e == f) || allowed e); rewrite le_maxr.
  have [fM|fM] := boolP (f \in M); apply/orP; [right | left]; last first.
    by apply: best_ge => // e eM; case/predU1P: (aM _ eM) => // ef; rewrite -ef eM in fM.
  rewrite (big_setD1 f) //= ler_add2l; apply: best_ge (matchingS (subsetDl _ _) mM) _ => e /setD1P[ef eM].
  by have := aM _ eM; rewrite (negPf ef) /= => ->; case/andP: mM => _ /trivIsetP; apply; rewrite // eq_sym.
rewrite le_maxl best_le => [/=|e _ ->]; last exact: orbT.
have [M [mM aM ->]] := best_attained w (fun e => allowed e && [disjoint f & e]); rewrite -big_setU1 /=.
  apply: best_ge => [|e /setU1P[->|/aM/andP[-> _]]]; rewrite ?eqxx ?orbT //.
  by apply: matchingU1 => // e u /aM/andP[_ /disjointFr] apart /apart->.
by apply/negP => /aM/andP[_]; rewrite -setI_eq0 setIid -cards_eq0 f2.
Qed.

Let ends (p : nat * nat) : {set 'I_n} := [set u : 'I_n | (u : nat) \in [:: p.1; p.2]].
Let endsE u v : ends (u : nat, v : nat) = [set u; v]. Proof. by apply/setP => z; rewrite !inE. Qed.

Lemma search_listed (listed : seq (nat * nat)) (ok : rel nat) (allowed : pred {set 'I_n}) :
  all (fun p => p.1 < p.2 < n)%N listed -> (forall u v, allowed [set u; v] = ok u v) ->
  best weight (fun e => (e \in map ends listed) && allowed e) = (search W listed ok)%:R.
Proof.
elim: listed ok allowed => [|[a b] listed IH] ok allowed /=.
  move=> _ _; have [M [_ aM ->]] := best_attained weight (fun=> false).
  by rewrite big1 // => e /aM.
move=> /andP[/andP[ab bn] rest] same; pose u := Ordinal (ltn_trans ab bn); pose v := Ordinal bn.
rewrite (endsE u v) -(same u v); case: ifP => take; last first.
  by rewrite -(IH _ allowed) //; apply: eq_best => e _; rewrite inE; case: eqP => // ->; rewrite take !andbF.
rewrite (@eq_best _ _ _ _ (fun e => (e == [set u; v]) || (e \in map ends listed) && allowed e)); last first.
  by move=> e _; rewrite inE; case: eqP => // ->.
rewrite best_step ?cards2 -?val_eqE ?neq_ltn ?ab // (IH ok) // weight_pair //.
rewrite (eq_best _ (fun e _ => esym (andbA _ _ _))) (IH (fun x y => [&& ok x y, x \notin [:: a; b] & y \notin [:: a; b]])) //.
  by rewrite -natrD /Num.max ltr_nat /maxn; case: ifP.
by move=> x y; rewrite same disjoint_sym disjoints_subset subUset !sub1set !inE.
Qed.

Lemma searchE (ok : rel nat) (allowed : pred {set 'I_n}) : (forall u v, allowed [set u; v] = ok u v) ->
  best weight allowed = (search W (edges n) ok)%:R.
Proof.
move=> same; rewrite -(search_listed _ same); last first.
  by apply/allP => _ /allpairsPdep[v [u [+ + ->]]]; rewrite !mem_iota /=; lia.
apply: eq_best => _ /eqP/cards2P[u [v [+ ->]]]; rewrite -val_eqE neq_ltn => uv; apply/esym/andb_idl => _.
wlog {}uv : u v {uv} / (u < v)%N; last by rewrite -endsE map_f // allpairs_f_dep // mem_iota /= add0n.
by move=> sorted; case/orP: uv => /sorted //; rewrite setUC.
Qed.

Lemma over_ordersE (f : {perm 'I_n} -> R) (g : (nat -> nat) -> nat) :
  (forall (s : {perm 'I_n}) (period : nat -> nat), (forall u, period u = s u) -> f s = (g period)%:R) ->
  mean f = (over_orders n g)%:R / n`!%:R.
Proof.
move=> same; pose listed (s : {perm 'I_n}) := [seq val (s u) | u <- enum 'I_n].
have at_u s u : nth 0%N (listed s) u = s u by rewrite (nth_map u) ?size_enum_ord // nth_ord_enum.
have once : uniq (map listed (enum {perm 'I_n})).
  by rewrite map_inj_uniq ?enum_uniq // => s s' eq; apply/permP => u; apply: ord_inj; rewrite -!at_u eq.
have [||_ all] := @uniq_min_size _ _ (permutations (iota 0 n)) once.
- move=> _ /mapP[s _ ->]; rewrite mem_permutations -val_enum_ord /listed (map_comp val) perm_map //.
  apply: uniq_perm => [||u]; rewrite ?(map_inj_uniq perm_inj) ?enum_uniq //.
  by rewrite -(permKV s u) map_f ?mem_enum.
- by rewrite size_permutations ?iota_uniq // size_iota size_map -cardE card_Sn.
rewrite /over_orders sumnE big_map -(perm_big _ (uniq_perm once (permutations_uniq _) all)) big_map big_enum natr_sum.
by congr (_ / _); apply: eq_bigr => s _; apply: same.
Qed.

(** The program gives the mean of OFF, *)
Theorem evaluate_OFF : mean (OFF d weight) = (total_OFF n d W)%:R / n`!%:R.
Proof.
apply: over_ordersE => s period same; apply: searchE => u v; rewrite !same.
apply/forall_inP/andP => [both|[? ?] a /set2P[]->]; try by apply/forall_inP => b /set2P[]->; rewrite ?leq_addr.
by split; [have /forall_inP := both u (set21 _ _) | have /forall_inP := both v (set22 _ _)]; apply; rewrite ?set21 ?set22.
Qed.

(** and of BAT. *)
Theorem evaluate_BAT : mean (BAT d weight) = (total_BAT n d W)%:R / n`!%:R.
Proof.
apply: over_ordersE => s period same; rewrite sumnE big_map -{2}[n]subn0 big_mkord natr_sum.
by apply: eq_bigr => b _; apply: searchE => u v; rewrite !same subUset !sub1set !inE.
Qed.
End Evaluate.
