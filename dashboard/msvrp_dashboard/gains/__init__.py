"""Who gains, and whether it holds under delays."""
