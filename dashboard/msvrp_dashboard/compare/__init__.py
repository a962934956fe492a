"""Step 2: solve, and compare the plans."""
