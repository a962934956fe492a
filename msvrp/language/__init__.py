"""Everything that a planner reads, in the planner's language. See `docs/translating.md`."""

from msvrp.language.choice import LANGUAGES, current, in_present_language, speaking
from msvrp.language.words import joined, marked, retold, tr, tr_as, tr_n

__all__ = [
    "LANGUAGES",
    "current",
    "in_present_language",
    "joined",
    "marked",
    "retold",
    "speaking",
    "tr",
    "tr_as",
    "tr_n",
]
