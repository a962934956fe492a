"""Step 1: the planner's files, the reader's questions, and what is typed in."""
