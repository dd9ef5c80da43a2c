(** Each statement has a proof, and that proof assumes nothing. *)
From Batching Require Statement TheoremA TheoremB Theorems Ceiling Evaluate.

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
