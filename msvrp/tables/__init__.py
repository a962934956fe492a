"""Read planners' spreadsheets. Start at `reading.py`; the words it knows are `vocabulary.toml`."""
