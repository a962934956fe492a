"""Find which of several firms' customers are the same place, and so share its docks."""

import difflib
import re
from collections import defaultdict
from typing import Literal, NamedTuple

import numpy as np

from msvrp.language import tr
from msvrp.model.network import Customer, Network, Point
from msvrp.roads.estimates import straight_lines
from msvrp.tables.build.orders.places import is_same_address
from msvrp.tables.cells.ids import address_words, loose
from msvrp.tables.problems import Place
from msvrp.tables.questions import Interview, Subject

_SAME_SPOT_KM, _NEXT_DOOR_KM, _NEARBY_KM = 0.005, 0.04, 0.3
_LEGAL_FORMS = {
    "the",
    "co",
    "ltd",
    "inc",
    "llc",
    "plc",
    "gmbh",
    "company",
    "limited",
    "บริษัท",
    "จํากัด",
}

Verdict = Literal["same", "likely", "unlikely", ""]


class Entry(NamedTuple):
    """One firm's customer."""

    firm: int
    customer: Customer
    has_own_number: bool
    """Its id only counts the firm's own list, and says nothing to another."""

    @property
    def name(self) -> tuple[str, ...]:
        """The words of its name; none if it has only a code, an address or a position."""
        customer = self.customer
        is_code = bool(re.fullmatch(r"[^\W\d]{0,6}[-_ ]?\d+|[-\d., ]+", customer.id))
        text = customer.name or ("" if is_code or customer.id == customer.address else customer.id)
        return tuple(word for word in address_words(text) if word not in _LEGAL_FORMS)


def groups_of(entries: list[Entry], names: list[str], ask: Interview) -> list[list[Entry]]:
    """Each place's entries, at most one per firm. `names` are the firms'."""
    pairs = sorted(
        (
            (verdict, km, a, b)
            for a, b, km in _candidates(entries)
            if (verdict := _verdict(entries[a], entries[b], km))
        ),
        key=lambda pair: (("same", "likely", "unlikely").index(pair[0]), np.nan_to_num(pair[1])),
    )
    group_of = {index: [index] for index in range(len(entries))}

    def can_join(a: int, b: int) -> bool:
        return not {entries[i].firm for i in group_of[a]} & {entries[i].firm for i in group_of[b]}

    def join(a: int, b: int) -> None:
        if can_join(a, b):
            both = sorted(group_of[a] + group_of[b])
            group_of.update(dict.fromkeys(both, both))

    for _, _, a, b in (pair for pair in pairs if pair[0] == "same"):
        join(a, b)
    doubtful: dict[tuple[int, int], tuple[Verdict, float, int, int]] = {}
    for verdict, km, a, b in pairs:
        if verdict != "same" and can_join(a, b):
            doubtful.setdefault((group_of[a][0], group_of[b][0]), (verdict, km, a, b))
    for a, b in _confirmed(list(doubtful.values()), entries, names, ask):
        join(a, b)
    return [[entries[i] for i in group] for first, group in group_of.items() if group[0] == first]


def _candidates(entries: list[Entry]) -> list[tuple[int, int, float]]:
    """Pairs from different firms that lie close, or have an id, a name or a street in common."""
    points = [entry.customer.location or Point(np.nan, np.nan) for entry in entries]
    distinct = {
        point: index
        for index, point in enumerate(
            dict.fromkeys(filter(None, (e.customer.location for e in entries)))
        )
    }
    lines = straight_lines(list(distinct))
    near = [np.flatnonzero(row <= _NEARBY_KM).tolist() for row in lines]
    seen: dict[object, list[int]] = defaultdict(list)
    found = []
    for index, entry in enumerate(entries):
        spot = distinct.get(points[index])
        keys: list[object] = [
            loose(entry.customer.id),
            entry.name,
            address_words(entry.customer.address)[:3],
        ]
        around = [*filter(None, keys), *(near[spot] if spot is not None else ())]
        for other in sorted(
            {i for key in around for i in seen[key] if entries[i].firm != entry.firm}
        ):
            there = distinct.get(points[other])
            found.append(
                (
                    other,
                    index,
                    np.nan if spot is None or there is None else float(lines[spot, there]),
                )
            )
        for key in (*filter(None, keys), *([] if spot is None else [spot])):
            seen[key].append(index)
    return found


def _verdict(first: Entry, second: Entry, km: float) -> Verdict:
    """`km` is NaN where either has no position."""
    a, b = first.customer, second.customer
    is_same_id = loose(a.id) == loose(b.id)
    is_counted = first.has_own_number or second.has_own_number
    has_names, has_addresses = bool(first.name and second.name), bool(a.address and b.address)
    is_same_name = has_names and (
        first.name == second.name or "".join(first.name) == "".join(second.name)
    )
    is_like_name = is_same_name or (has_names and _are_alike(first.name, second.name))
    is_named_apart = has_names and not is_like_name
    at_one_address = has_addresses and is_same_address(a.address, b.address)
    is_known_alike = is_same_name or (is_same_id and not is_counted and not is_named_apart)
    if km > _NEARBY_KM:
        return "likely" if at_one_address and not is_named_apart else ""
    if at_one_address or km <= _SAME_SPOT_KM:
        return "likely" if is_named_apart else "same"
    if km <= _NEARBY_KM:
        if is_known_alike:
            return "same"
        if is_like_name or (km <= _NEXT_DOOR_KM and not has_names):
            return "likely"
        return "unlikely" if km <= _NEXT_DOOR_KM else ""
    if has_addresses:
        is_near_miss = _are_alike(address_words(a.address), address_words(b.address))
        return (
            ("likely" if is_near_miss else "unlikely")
            if is_known_alike or (is_like_name and is_near_miss)
            else ""
        )
    if is_known_alike:
        return "same"
    return "unlikely" if is_same_id and not has_names else ""


def _are_alike(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    short, long = sorted(("".join(first), "".join(second)), key=len)
    return (len(short) > 3 and short in long) or difflib.SequenceMatcher(
        None, short, long
    ).ratio() > 0.8


def _confirmed(
    doubtful: list[tuple[Verdict, float, int, int]],
    entries: list[Entry],
    names: list[str],
    ask: Interview,
) -> list[tuple[int, int]]:
    def key(index: int) -> str:
        return f"{names[entries[index].firm]}:{entries[index].customer.id}".replace(";", ",")

    def words(index: int) -> str:
        firm, customer, _ = entries[index]
        parts = dict.fromkeys(filter(None, (customer.label, customer.address)))
        return f"{', '.join(parts)} ({names[firm]})"

    def pair_in_words(a: int, b: int, km: float) -> str:
        both = tr("{first} and {second}", first=words(a), second=words(b))
        return tr("{pair}, {metres:,.0f} m apart", pair=both, metres=1000 * km) if km >= 0 else both

    pairs = {f"{key(a)}={key(b)}": (verdict, km, a, b) for verdict, km, a, b in doubtful}
    if not pairs:
        return []
    same = ask.tick(
        "same-customer",
        Subject(Place()),
        tr("Which of these pairs are one customer, at whose docks both suppliers unload?"),
        {name: pair_in_words(a, b, km) for name, (_, km, a, b) in pairs.items()},
        {name for name, (verdict, *_) in pairs.items() if verdict == "likely"},
    )
    return [(a, b) for name, (_, _, a, b) in pairs.items() if name in same]


def has_own_numbers(network: Network) -> bool:
    """Whether the customers' ids only count them: 1, 2, 3..."""
    ids = [customer.id for customer in network.customers]
    return all(each.isdecimal() and len(each) < 6 and int(each) <= 2 * len(ids) + 5 for each in ids)
