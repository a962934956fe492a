"""The ways in which a matrix may name sites: by id, address, position, postcode, code or row."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from msvrp.language import tr
from msvrp.tables.build.orders.depots import UNNAMED_DEPOT
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.cells import values
from msvrp.tables.cells.ids import address_words, loose
from msvrp.tables.recognise.depot_rows import is_depot_word
from msvrp.tables.recognise.table import Table

Found = TypeVar("Found")

_AFFIXES = (
    re.compile(r"^(?:[^\W\d_]+[ _:.#\-]+|[^\W\d_]+(?=\d+$))"),
    re.compile(r"[ _]\(?[^\W\d_]+\)?$"),
)


@dataclass(frozen=True)
class Scheme:
    find: Callable[[str], list[int]]
    sites: int
    """How many there are to find."""
    rows: int = 0
    """Where labels count the rows of a list: how many it has."""

    def along(self, labels: list[str]) -> list[list[int]]:
        """The sites of each label. A word that most labels carry, as in `to_A`, may be dropped."""
        best = [self.find(label) for label in labels]
        for affix in _AFFIXES if 2 * sum(map(bool, best)) <= len(labels) else ():
            bare = _without_common(affix, labels)
            found = [own or self.find(label) for own, label in zip(best, bare, strict=True)]
            best = max(best, found, key=lambda each: sum(map(bool, each)))
        return best

    def suits(self, sites: Iterable[list[int]], labels: Iterable[str]) -> bool:
        """Row numbers are trusted only where there are as many as rows, or one more for a depot."""
        numbered = {label for label in labels if any(map(str.isdigit, label))}
        return not self.rows or (any(sites) and 0 <= len(numbered) - self.rows <= 1)


def _without_common(affix: re.Pattern[str], labels: list[str]) -> list[str]:
    found = [match[0] if (match := affix.search(label)) else "" for label in labels]
    common, count = (Counter(filter(None, found)).most_common(1) or [("", 0)])[0]
    if 2 * count < len(labels):
        return labels
    return [affix.sub("", x) if own == common else x for x, own in zip(labels, found, strict=True)]


def best_scheme(
    roster: Roster, attempt: Callable[[Scheme], tuple[int, Found]]
) -> tuple[Scheme, Found]:
    """The first of the schemes that find the most sites, as `attempt` counts them."""
    tried = []
    for scheme in _schemes(roster):
        covered, found = attempt(scheme)
        tried.append((covered, scheme, found))
        # A firm's one depot may go by another name, and is found afterwards.
        if covered >= len(roster) - (len(roster.suppliers.ids) == 1 and not scheme.rows):
            break
    return max(tried, key=lambda each: each[0])[1:]


def _schemes(roster: Roster) -> Iterator[Scheme]:
    """The surest first. Each is made only if those before it leave sites unfound."""

    def scheme(find: Callable[[str], list[int]], rows: int = 0) -> Scheme:
        # Whatever else the labels are, a depot or a branch may go by its name.
        return Scheme(
            cache(
                lambda label: (
                    find(label) or ([] if values.looks_numeric(label) else roster.find(label))
                )
            ),
            len(roster),
            rows,
        )

    def by_key(keys: Iterable[tuple[int, str]], rows: int = 0) -> Scheme:
        index = defaultdict(list)
        for site, key in dict.fromkeys(keys):
            index[loose(key)].append(site)
        index.pop("", None)
        return scheme(lambda label: index.get(loose(label), []), rows)

    yield Scheme(roster.find, len(roster))
    yield scheme(_by_address(roster))
    yield scheme(_by_position(roster))
    yield by_key((site, own.get("postcode", "")) for site, own in enumerate(roster.details))
    for codes in _other_codes(roster):
        yield by_key(codes)
    by_row = sites_by_row(roster)
    for first in (0, 1) if [0] in by_row else (1, 0):
        yield by_key(
            ((s, str(n)) for n, sites in enumerate(by_row, first) for s in sites), len(by_row)
        )


def _by_address(roster: Roster) -> Callable[[str], list[int]]:
    """A label may have a name before the address, or leave the town off after it."""
    whole: dict[tuple[str, ...], list[int]] = defaultdict(list)
    streets = defaultdict(list)
    for site, details in enumerate(roster.details):
        for text in dict.fromkeys(filter(None, (details.get("address"), roster.id(site)))):
            if len(words := address_words(text)) > 1 and site not in whole[words]:
                whole[words].append(site)
                streets[address_words(text.partition(",")[0])].append(site)

    def find(label: str) -> list[int]:
        words = address_words(label)[:30]
        for size in range(len(words), 1, -1):
            for start in range(len(words) - size + 1):
                part = words[start : start + size]
                is_placed = size == len(words) or any(map(str.isdigit, part))
                if is_placed and (sites := whole.get(part)):
                    return sites
        return streets.get(words, []) if len(words) > 1 else []

    return find


def _by_position(roster: Roster) -> Callable[[str], list[int]]:
    index = defaultdict(list)
    for site, point in enumerate(roster.locations):
        if point:
            index[frozenset(round(degrees, 5) for degrees in point)].append(site)

    def find(label: str) -> list[int]:
        try:
            return index.get(frozenset(round(each, 5) for each in values.point(label)), [])
        except values.CellError:
            return []

    return find


def _other_codes(roster: Roster) -> Iterator[list[tuple[int, str]]]:
    """Each unused column of the lists in which no two sites have the same value."""
    codes = defaultdict(list)
    for site, (register, site_id) in enumerate(roster.sites):
        for table, row in register.rows(site_id):
            for column in (c for c in table.columns if c.field in ("", "order")):
                codes[column.header].append((site, table.grid.text(row, column.index)))
    return (own for own in codes.values() if len({code for _, code in own}) == len(own))


def sites_by_row(roster: Roster) -> list[list[int]]:
    """Where one list has all the customers, the sites in each of its rows."""
    found = defaultdict(list)
    for site, (register, site_id) in enumerate(roster.sites):
        for table, row in register.rows(site_id):
            found[table].append((row, site))
    for table, own in found.items():
        if len({site for _, site in own if site >= len(roster.suppliers.ids)}) == len(
            roster.customers.ids
        ):
            by_row = defaultdict(list)
            for row, site in own:
                by_row[row].append(site)
            return [by_row[row] for row in table.body if table.columns and table.site_in(row)]
    return []


def complete(
    labels: list[str],
    found: list[list[int]],
    table: Table,
    scheme: Scheme,
    roster: Roster,
    reader: Reader,
) -> list[list[int]]:
    """Find the depot among the labels that are left over, and each branch at its customer's."""
    found, placed = [list(sites) for sites in found], {site for sites in found for site in sites}
    if scheme.rows:
        roster.guessed.add(table)
        message = tr(
            "Its labels are numbers, which were taken to count the rows of the list of sites."
        )
        reader.log.warn(table.grid.place(), message, tr("Label it with ids if that is wrong."))
    spare = list(
        dict.fromkeys(label for label, sites in zip(labels, found, strict=True) if not sites)
    )
    is_depot_lost = len(roster.suppliers.ids) == 1 and 0 not in placed
    if is_depot_lost and spare and (label := _depot_label(spare, table, roster, reader)):
        found[labels.index(label)].append(0)
    for branch, parent in roster.customers.branches.items():
        site, head = (roster.index(roster.customers, each) for each in (branch, parent))
        for sites in (sites for sites in found if site not in placed and head in sites):
            if site is not None and not roster.locations[site]:
                sites.append(site)
                message = tr(
                    '"{name}" has several addresses, but one row here, which all were given.',
                    name=parent,
                )
                reader.log.warn(
                    table.grid.place(), message, tr("Give each branch an id and a row.")
                )
    return found


def _depot_label(spare: list[str], table: Table, roster: Roster, reader: Reader) -> str:
    marked = [label for label in spare if is_depot_word(label)]
    is_nameless = is_depot_word(roster.id(0)) or roster.id(0) == UNNAMED_DEPOT
    is_numbered = all(label.isdigit() for label in spare) and len(spare) == 1
    if len(marked) == 1 or (len(spare) == 1 and (is_nameless or is_numbered)):
        label = (marked or spare)[0]
        reader.log.note(
            table.grid.place(), tr('"{name}" was taken as the depot.', name=" ".join(label.split()))
        )
        return label
    if not is_nameless:
        return ""
    text = tr(
        "Of the places in {place} that have no orders, which is the depot?",
        place=table.grid.place(),
    )
    choices = {label: label for label in (*marked, *spare[:200])} | {"none": tr("None of these")}
    subject = reader.of_kind("orders")[0].grid.subject(by_name=True)
    answer = reader.ask.choose("depot-label", subject, text, choices)
    return answer if answer in spare else ""


def best_match(labels: list[str], table: Table, roster: Roster, reader: Reader) -> list[list[int]]:
    """The sites of each of a list of labels."""

    def attempt(scheme: Scheme) -> tuple[int, list[list[int]]]:
        found = scheme.along(labels)
        return len({site for sites in found for site in sites}) * scheme.suits(found, labels), found

    scheme, found = best_scheme(roster, attempt)
    return complete(labels, found, table, scheme, roster, reader)
