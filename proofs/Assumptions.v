(** Each statement has a proof, and that proof assumes nothing. *)
From Batching Require Statement TheoremA TheoremB Theorems Ceiling Evaluate.
From Batching Require AnyOrder Ceilings Floor Deployed Greedy Plays.

Check TheoremB.exactly_half : Statement.Exactly_half.
Print Assumptions TheoremB.exactly_half.
Check TheoremB.theorem_B : Statement.Theorem_B.
Print Assumptions TheoremB.theorem_B.
Check Ceiling.ceiling : Statement.Ceiling.
Print Assumptions Ceiling.ceiling.
Check TheoremA.theorem_A : Statement.Theorem_A.
Print Assumptions TheoremA.theorem_A.
Check TheoremA.theorem_A_sharper : Statement.Theorem_A_sharper.
Print Assumptions TheoremA.theorem_A_sharper.
Check Theorems.papers_theorem : Statement.Papers_theorem.
Print Assumptions Theorems.papers_theorem.
Check Theorems.theorem_of_covers : Statement.Theorem_of_covers.
Print Assumptions Theorems.theorem_of_covers.
Print Assumptions Evaluate.evaluate_OFF.
Print Assumptions Evaluate.evaluate_BAT.

Check Ceilings.any_order_ceiling_two : AnyOrder.Any_order_ceiling_two.
Print Assumptions Ceilings.any_order_ceiling_two.
Check Ceilings.any_order_ceiling : AnyOrder.Any_order_ceiling.
Print Assumptions Ceilings.any_order_ceiling.
Check Floor.any_order_floor : AnyOrder.Any_order_floor.
Print Assumptions Floor.any_order_floor.
Check Deployed.shipped_pricing : AnyOrder.Shipped_pricing.
Print Assumptions Deployed.shipped_pricing.
Check Deployed.shipped_guard : AnyOrder.Shipped_guard.
Print Assumptions Deployed.shipped_guard.
Check Greedy.postponed_greedy_quarter : AnyOrder.Postponed_greedy_quarter.
Print Assumptions Greedy.postponed_greedy_quarter.
Check Plays.peeking_is_not_online : AnyOrder.Peeking_is_not_online.
Print Assumptions Plays.peeking_is_not_online.
