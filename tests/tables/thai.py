"""Compare a reading in English with the same in Thai."""

import re
from dataclasses import fields

import numpy as np

from msvrp.language import retold

_AS_TYPED = re.compile(
    r'--answer "[^"]*"|--date \w+|--[a-z-]+|UTF-8|UTC|CSV|XLSX|MB|Ctrl\+End|msvrp'
    r"|MSVRP_\w+|break_\w+|Depot|Windows|Mac|DOS|KOI8|EUC|Shift JIS|#FORMULA NOT CALCULATED"
)
"""Flags, formats, headers and ids, which are the same in every language."""


def what_was_read(reading):
    """All that the language must leave alone."""
    network = reading.network
    parts = [getattr(network, field.name) for field in fields(network)] if network else []
    return (
        [part.tobytes() if isinstance(part, np.ndarray) else part for part in parts],
        [(q.key, list(q.choices), q.chosen, q.state) for q in reading.questions],
        [(p.severity, p.place, p.question) for p in reading.problems],
        list(reading.assumed),
    )


def texts_of(reading):
    """All that a planner may be shown, in the present language."""
    reading = reading.retold()
    yield from map(str, reading.problems)
    yield from reading.assumed.values()
    for question in reading.questions:
        yield from (question.text, question.typed, question.chosen_words)
        yield from question.choices.values()
    if reading.network:
        yield retold(reading.network.travel_note)


def english_in(reading, files):
    """The texts that have Latin words other than the planner's own."""
    own = [file.name for file in files]
    for grid in (table.grid for table in reading.tables):
        own += [grid.sheet, *(str(cell) for row in grid.rows for cell in row)]
    known = _words(" ".join(own))
    values = {value for question in reading.questions for value in question.choices}
    found = []
    for text in texts_of(reading):
        bare = _AS_TYPED.sub(" ", text)
        for value in sorted(values, key=len, reverse=True):  # the command line lists them
            bare = bare.replace(f"{value} (", "(")
        if _words(re.sub(r"\b[A-Z]+\d+\b", "", bare)) - known:
            found.append(text)
    return found


def _words(text):
    return set(re.findall("[a-z]{2,}", text.casefold()))
