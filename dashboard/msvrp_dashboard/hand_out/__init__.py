"""Step 3: sheets and files."""
