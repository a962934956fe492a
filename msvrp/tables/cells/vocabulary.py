"""Look words up in `vocabulary.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from msvrp.language import tr_as

_DATA = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text(encoding="utf-8"))
_WORD = re.compile(r"(?:[^\W_]|[ั-๎])+")

LIST_KINDS: tuple[str, ...] = tuple(_DATA["tables"])
MATRIX_KINDS = ("distances", "times")
MATRIX_FIELDS = {"distances": "distance", "times": "time"}
"""What one cell of a matrix is called."""
BLOCK_MEASURES = {"distances": "distance", "times": "duration", "orders": "load"}
"""Which `[units]` apply to the cells of a matrix, or of wide orders."""
_WORDS = {group: frozenset(words) for group, words in _DATA["words"].items()}
_CURRENCIES = {word: code for code, words in _DATA["currencies"].items() for word in words}


def _as_whole_word(word: str) -> str:
    letter = "[a-zà-ÿа-я]"
    is_spaced = re.match(letter, word) and re.match(letter, word[-1])
    return f"(?<!{letter}){re.escape(word)}(?!{letter})" if is_spaced else re.escape(word)


MONEY = re.compile("|".join(map(_as_whole_word, _CURRENCIES)))


def words_of(text: str) -> list[str]:
    """Split on punctuation, underscores and camelCase, and fold case and look-alikes."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return _WORD.findall(spaced.casefold())


@lru_cache(maxsize=10_000)
def squash(text: str) -> str:
    return "".join(words_of(text))


def is_word(group: str, text: str) -> bool:
    """Whether a cell is exactly one of the `[words]`, punctuation included."""
    return text.casefold() in _WORDS[group]


def words_in(group: str) -> frozenset[str]:
    return _WORDS[group]


@cache
def pattern_of(group: str) -> str:
    """A pattern for any of the `[words]`, where it is not part of a longer word."""
    words = map(_as_whole_word, _DATA["words"][group])
    return f"(?:{'|'.join(words)})"


@lru_cache(maxsize=10_000)
def is_total(text: str) -> bool:
    """Whether a label reads `Total`, `S1 total` or `Total (kg)`."""
    words = words_of(text)
    totals = _squashed_words("total")
    is_run_on = bool(re.search("^(?:รวม|ยอดรวม)|(?:合计|合計|小计|小計|汇总)$", text))
    return is_run_on or (
        bool(words) and not totals.isdisjoint((words[0], words[-1], "".join(words)))
    )


def is_index_header(text: str) -> bool:
    return squash(text) in _squashed_words("index")


@cache
def _squashed_words(group: str) -> frozenset[str]:
    return frozenset(map(squash, _DATA["words"][group]))


def kinds_named_in(text: str) -> list[str]:
    """The table kinds that a name or title mentions. Thai has no spaces, so any part counts."""
    spaced = f" {' '.join(re.sub(r'[0-9]+', ' ', word).strip() for word in words_of(text))} "
    return [
        kind
        for kind, names in _DATA["names"].items()
        if any(
            f" {name} " in spaced if name.isascii() else squash(name) in spaced for name in names
        )
    ]


def required_fields(kind: str) -> list[str]:
    return list(_DATA["tables"][kind]["required"])


def fields_of(kind: str) -> list[str]:
    return [*required_fields(kind), *_DATA["tables"][kind]["optional"], *day_fields(kind)]


def day_fields(kind: str) -> list[str]:
    """The fields for the rules of a working day."""
    return list(_DATA["tables"][kind].get("day", ()))


def tick_fields() -> list[str]:
    """The features that may have a column of their own."""
    return [field for field in day_fields("trucks") if holds(field) == "tick"]


def words_for(field: str) -> list[str]:
    return list(_DATA["fields"][field]["headers"])


def is_percent(header: str) -> bool:
    return bool(re.search("(?i)%|percent|pct|ร้อยละ|เปอร์เซ็นต์", header))


def rules_for(kind: str, field: str) -> tuple[list[str], list[str]]:
    """The rules by which a header's ideas make a field, and the ideas that rule it out."""
    rules = _DATA["rules"].get(f"{kind}.{field}") or _DATA["rules"].get(field, {})
    return rules.get("when", []), rules.get("never", "").split()


def naming_ideas() -> dict[str, list[str]]:
    return {kind: ideas.split() for kind, ideas in _DATA["named_by"].items()}


def label(field: str) -> str:
    return tr_as("label", english_label(field))


def english_label(field: str) -> str:
    return str(_DATA["fields"][field]["label"])


def holds(field: str) -> str:
    return str(_DATA["fields"][field]["holds"])


@cache
def _ranks(kind: str, field: str) -> dict[str, int]:
    def expand(headers: list[str]) -> Iterator[str]:
        for header in headers:
            if header.startswith("@"):
                yield from expand(_DATA["fields"][header[1:]]["headers"])
            else:
                yield squash(header)

    headers = _DATA["tables"][kind].get(field) or _DATA["fields"][field]["headers"]
    return {header: rank for rank, header in enumerate(dict.fromkeys(expand(headers)))}


def header_rank(kind: str, field: str, header: str) -> int | None:
    """How well a header names a field, 0 being best; None if it does not."""
    ranks = _ranks(kind, field)
    if holds(field) == "tick":
        header = _bare_feature(header)
    return next((ranks[reading] for reading in _readings(header) if reading in ranks), None)


@lru_cache(maxsize=10_000)
def _bare_feature(header: str) -> str:
    return re.sub(pattern_of("of_a_feature"), " ", " ".join(words_of(header)))


@lru_cache(maxsize=10_000)
def _readings(header: str) -> tuple[str, ...]:
    """The header whole, without its brackets or unit, and in each of its two languages."""
    if len(header) > 100:
        return ()
    bare = re.sub(r"[(\[].*?[)\]]", " ", header)
    words = words_of(bare)
    units = {word for measure in _DATA["units"] for word in _unit_words(measure)}
    while len(words) > 1 and words[-1] in {*units, "in", *_CURRENCIES}:
        words.pop()
    readings = [squash(header), squash(bare), "".join(words)]
    if re.search("[ก-๎]", header) and re.search("[A-Za-z]", header):
        readings += [squash(re.sub("[ก-๎]", "", header)), squash(re.sub("[A-Za-z]", "", bare))]
    return tuple(readings)


@cache
def measure_of(field: str) -> str:
    """Which `[units]` apply to a field; "" if none."""
    measure = holds(field).removeprefix("per ").replace("clock", "duration")
    measure = {"span": "duration", "offset": "distance"}.get(measure, measure)
    return measure if measure in _DATA["units"] else ""


def unit_names(measure: str) -> list[str]:
    return list(_DATA["units"].get(measure, ()))


def unit_size(measure: str, unit: str) -> float:
    return float(_DATA["units"][measure][unit]["size"]) if unit else 1.0


def unit_family(unit: str) -> str:
    """What a unit of load measures: `weight`, `volume`, or what it counts; "" for no unit."""
    return str(_DATA["units"]["load"].get(unit, {}).get("of", unit))


def unit_ideas() -> Iterator[tuple[str, str]]:
    """Each unit's and currency's words, with the idea that they stand for in a header."""
    for measure in _DATA["units"]:
        for word, unit in _unit_words(measure).items():
            family = unit_family(unit) if measure == "load" else measure
            yield word, f"{family if family in (measure, 'weight', 'volume') else 'count'}_unit"
    yield from ((word, "money") for word in _CURRENCIES)


def currency_in(text: str) -> str:
    """The currency that a header or a cell names; "" if none."""
    found = MONEY.search(text.casefold())
    return _CURRENCIES[found[0]] if found else ""


@cache
def _unit_words(measure: str) -> dict[str, str]:
    units = _DATA["units"].get(measure, {})
    return {squash(word): name for name, unit in units.items() for word in unit["words"]}


def unit_called(measure: str, word: str) -> str:
    return _unit_words(measure).get(squash(word), "")


def unit_in_cell(word: str) -> str:
    """In a column of units: the unit of load, or else the planner's own word."""
    return unit_called("load", word) or ("tonnes" if word.upper() == "TO" else word.casefold())


def _unit_candidates(text: str) -> list[str]:
    text = re.sub(r"(?i)h+:mm(:ss)?|['’]s\b|24[ -]?h\w*", " ", text)
    text = re.sub(r"(?i)\b(cubic|cu)\.? ", r"\1", text).replace("每", " ")
    return words_of(re.sub("(ต่อ|หน่วย|เป็น)", r" \1 ", re.sub(r"(?<=[ก-๎])\.(?=[ก-๎])", "", text)))


def unit_in_header(measure: str, header: str) -> str:
    """The last unit that a header mentions; "" if none."""
    units = [unit_called(measure, word) for word in _unit_candidates(header)]
    return next(filter(None, reversed(units)), "")


def unit_in_caption(measure: str, caption: str) -> str:
    """The unit that a name or a sentence states: `(hours)` or `in hours`, but not `rush hour`."""
    for phrase in map(_unit_candidates, re.split(r"[()\[\],;:]| [-–] ", caption)):
        for index, word in enumerate(phrase):
            others = (each for each in phrase if each != word)
            is_announced = index > 0 and is_word("before_unit", phrase[index - 1])
            if (unit := unit_called(measure, word)) and (
                is_announced or all(map(_is_plain, others))
            ):
                return unit
    return ""


def _is_plain(word: str) -> bool:
    return is_word("caption", word) or bool(kinds_named_in(word) or re.fullmatch(r"\d{4,}", word))
