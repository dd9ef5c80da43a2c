(** Each statement has a proof, and that proof assumes nothing. *)
From Batching Require Statement StatementB TheoremA TheoremB Ceiling Evaluate.

Check TheoremA.theorem_A : Statement.Theorem_A.
Print Assumptions TheoremA.theorem_A.
Check TheoremA.theorem_A_sharper : Statement.Theorem_A_sharper.
Print Assumptions TheoremA.theorem_A_sharper.
Check TheoremB.theorem_B : StatementB.Theorem_B.
Print Assumptions TheoremB.theorem_B.
Check TheoremB.theorem_B_simple : StatementB.Theorem_B_simple.
Print Assumptions TheoremB.theorem_B_simple.
Check Ceiling.ceiling : Statement.Ceiling.
Print Assumptions Ceiling.ceiling.
Print Assumptions Evaluate.evaluate_OFF.
Print Assumptions Evaluate.evaluate_BAT.
