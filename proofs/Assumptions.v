(** Each statement has a proof, and that proof assumes nothing. *)
From Batching Require Statement TheoremA Ceiling Evaluate.

Check TheoremA.theorem_A : Statement.Theorem_A.
Print Assumptions TheoremA.theorem_A.
Check TheoremA.theorem_A_sharper : Statement.Theorem_A_sharper.
Print Assumptions TheoremA.theorem_A_sharper.
Check Ceiling.ceiling : Statement.Ceiling.
Print Assumptions Ceiling.ceiling.
Print Assumptions Evaluate.evaluate_OFF.
Print Assumptions Evaluate.evaluate_BAT.
