(** Each statement has a proof, and that proof assumes nothing. *)
From Batching Require Statement TheoremA TheoremB Ceiling Evaluate.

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
Print Assumptions Evaluate.evaluate_OFF.
Print Assumptions Evaluate.evaluate_BAT.
