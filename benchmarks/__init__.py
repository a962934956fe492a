"""Measurements of plan quality, speed and memory. Run `python -m benchmarks --help`."""
