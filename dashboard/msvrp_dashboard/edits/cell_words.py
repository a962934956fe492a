"""The words among a cell's figures, as in `45 min`: kept in English, and shown as the page speaks.

A cell that was only looked at must come back the same, or it would count as a change.
"""

import re
from collections.abc import Mapping

from msvrp.language import tr_as


def as_shown(cell: str) -> str:
    return _swapped(cell, _words())


def as_kept(cell: str) -> str:
    return _swapped(cell, {shown: kept for kept, shown in _words().items()})


def _words() -> dict[str, str]:
    return {
        "min": tr_as("in a cell", "min"),
        "h": tr_as("in a cell", "h"),
        "from": tr_as("in a cell", "from"),
        "day": tr_as("in a cell", "day"),
    }


def _swapped(cell: str, words: Mapping[str, str]) -> str:
    return re.sub(r"[^\s()]+", lambda word: words.get(word[0], word[0]), cell)
