"""Match ids across tables, forgiving what people and spreadsheets do to them."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from msvrp.language import tr
from msvrp.tables.cells.values import plain


@lru_cache(maxsize=100_000)
def loose(text: str) -> str:
    """What is left without case, spaces, leading zeros, or the `.0` of a number."""
    key = plain(text).replace(" ", "").lstrip("'")
    number = re.fullmatch(r"0*(\d+)(?:\.0)?", key)
    return number[1] if number else key


_SHORT_FORMS = dict(
    pair.split(":")
    for pair in [
        "road:rd",
        "street:st",
        "avenue:ave",
        "av:ave",
        "boulevard:blvd",
        "drive:dr",
        "lane:ln",
        "place:pl",
        "square:sq",
        "highway:hwy",
        "north:n",
        "south:s",
        "east:e",
        "west:w",
        "station:sta",
        "strasse:str",
        "no:",
        "ถนน:ถ",
        "ซอย:ซ",
    ]
)


@lru_cache(maxsize=100_000)
def address_words(text: str) -> tuple[str, ...]:
    """The words of an address, with those that are often shortened in their short form."""
    spaced = re.sub("(ถนน|ซอย)", r" \1 ", plain(text))
    words = re.findall(r"(?:[^\W_]|[ั-๎])+", re.sub(r"(?<=\w)(strasse|str\.)", r" \1", spaced))
    return tuple(filter(None, (_SHORT_FORMS.get(word, word) for word in words)))


def suggestion(text: str, candidates: Iterable[str]) -> str:
    """Return `Did you mean "C4"?`, or nothing if no candidate is near."""
    spelling = {loose(candidate): candidate for candidate in candidates}
    near = difflib.get_close_matches(loose(text), spelling, n=1)
    return tr('Did you mean "{name}"?', name=spelling[near[0]]) if near else ""


class Directory:
    """Finds an id by its exact spelling, else by a loose one, else by its name."""

    def __init__(self) -> None:
        self.ids: dict[str, None] = {}
        self._by_loose_id: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)

    def add(self, site_id: str, name: str = "") -> None:
        if site_id not in self.ids:
            self.ids[site_id] = None
            self._by_loose_id[loose(site_id)].append(site_id)
        if name and site_id not in self._by_name[loose(name)]:
            self._by_name[loose(name)].append(site_id)

    def matches(self, text: str) -> list[str]:
        if text in self.ids:
            return [text]
        return self._by_loose_id.get(loose(text)) or self._by_name.get(loose(text)) or []

    def find(self, text: str) -> str | None:
        matches = self.matches(text)
        return matches[0] if len(matches) == 1 else None
