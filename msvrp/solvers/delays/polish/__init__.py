"""Anneal on the expected cost itself, judging each move by driving random days.

The search fits trucks into each other's gaps to the minute, which no real day keeps to. This undoes
what that costs, and mends lateness where margins cannot. It takes networks without day rules.
"""
