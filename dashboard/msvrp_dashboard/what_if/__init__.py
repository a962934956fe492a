"""Several runs of a day, and what would help most."""
