"""What differs between two runs, in a planner's words. Each reads from the first to the second."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from msvrp.advice.carrying import uncounted
from msvrp.advice.changes import receiving_periods
from msvrp.advice.other_settings import other_settings
from msvrp.language import joined, tr, tr_n
from msvrp.model.clock import clock_time, periods_text
from msvrp.model.network import Customer, Network
from msvrp.model.orders import Line
from msvrp.model.plan import Plan
from msvrp.model.trucks import TruckType
from msvrp.planning.comparison import Comparison
from msvrp.rules.sharing import lines_of
from msvrp.tables.problems import some

_MOST_NAMED = 4
_LineKey = tuple[object, ...]


def differences(old: Comparison, new: Comparison) -> list[str]:
    """Empty where the data and settings are the same, and neither plan was changed by hand."""
    found = list(other_settings(old.settings, new.settings))
    if old.network is not new.network:
        parts = _day, _sites, _docks, _hours, _fleets, _orders, _travel
        found += (sentence for part in parts for sentence in part(old.network, new.network))
    return [*filter(None, (*found, *_by_hand(old, new)))]


def _listing(title: str, items: list[str], between: str = ", ") -> str:
    return joined(title, some(items, _MOST_NAMED, between), between=": ") if items else ""


def _from_to(name: str, old: object, new: object) -> str:
    return f"{name} {old} → {new}" if old != new else ""


def _in_both(old: Network, new: Network) -> list[tuple[Customer, Customer]]:
    return [(old.customer(each.id), each) for each in new.customers if each.id in old.site_of]


def _day(old: Network, new: Network) -> Iterator[str]:
    if (old.date, old.weekday) != (new.date, new.weekday):
        yield tr("It is for another day.")


def _sites(old: Network, new: Network) -> Iterator[str]:
    for title, here, there in ((tr("Added"), new, old), (tr("No longer there"), old, new)):
        names = [each.label for each in here.suppliers if each.id not in there.depot_of]
        names += [each.label for each in here.customers if each.id not in there.site_of]
        yield _listing(title, names)


def _docks(old: Network, new: Network) -> Iterator[str]:
    changes = [_from_to(b.label, a.docks, b.docks) for a, b in _in_both(old, new)]
    yield _listing(tr("Docks"), list(filter(None, changes)))
    unlimited = tr("no limit")
    changes = [
        _from_to(each.label, old.supplier(each.id).docks or unlimited, each.docks or unlimited)
        for each in new.suppliers
        if each.id in old.depot_of
    ]
    yield _listing(tr("Docks at depots"), list(filter(None, changes)))


def _hours(old: Network, new: Network) -> Iterator[str]:
    pairs = [(a, b) for a, b in _in_both(old, new) if a != b]
    changes = [_from_to(b.label, _hours_text(a), _hours_text(b)) for a, b in pairs]
    yield _listing(tr("Receiving hours"), list(filter(None, changes)), "; ")
    fussy = [b.label for a, b in pairs if (a.needs, a.max_capacity) != (b.needs, b.max_capacity)]
    yield _listing(tr("Other demands on trucks"), fussy)


def _hours_text(customer: Customer) -> str:
    periods = receiving_periods(customer)
    if periods[-1].end < math.inf:
        return periods_text(periods)
    opens = periods[0].start
    return tr("from {time}", time=clock_time(opens)) if opens else tr("any hour")


def _fleets(old: Network, new: Network) -> Iterator[str]:
    counts, others = [], []
    for supplier in (each for each in new.suppliers if each.id in old.depot_of):
        before, after = old.fleet_of[supplier.id], new.fleet_of[supplier.id]
        recount = _from_to(supplier.label, _count(before), _count(after))
        counts += [recount] * bool(recount)
        has_other_kinds = set(map(uncounted, before)) != set(map(uncounted, after))
        if has_other_kinds or (set(before) != set(after) and not recount):
            others.append(supplier.label)
    yield _listing(tr("Trucks"), counts)
    yield _listing(tr("Other kinds of truck, rates, shifts or rules"), others)


def _count(fleet: tuple[TruckType, ...]) -> str:
    if any(kind.count is None for kind in fleet):
        return tr("no limit")
    return f"{sum(kind.count or 0 for kind in fleet):,}"


def _orders(old: Network, new: Network) -> Iterator[str]:
    """What follows from a customer's new hours has been said with those."""
    retimed = {b.id for a, b in _in_both(old, new) if receiving_periods(a) != receiving_periods(b)}
    before, after = (_lines(network, retimed) for network in (old, new))
    altered = [key for key in after if key in before and after[key] != before[key]]
    titles: list[tuple[Callable[[int], str], list[_LineKey], Network]] = [
        (
            lambda n: tr_n("{count:,} order line added", "{count:,} order lines added", n),
            [key for key in after if key not in before],
            new,
        ),
        (
            lambda n: tr_n("{count:,} order line removed", "{count:,} order lines removed", n),
            [key for key in before if key not in after],
            old,
        ),
        (
            lambda n: tr_n("{count:,} order line changed", "{count:,} order lines changed", n),
            altered,
            new,
        ),
    ]
    for title, keys, network in titles:
        customers = dict.fromkeys(network.customer(str(key[1])).label for key in keys)
        yield _listing(title(len(keys)), list(customers))


def _lines(network: Network, retimed: set[str]) -> dict[_LineKey, Line]:
    found, seen = dict[_LineKey, Line](), Counter[_LineKey]()
    for order in (order for order in network.orders if order.part == 1):
        for line in lines_of(order):
            seen[key := (order.supplier, order.customer, line.id, line.product)] += 1
            if order.customer in retimed:
                line = replace(line, opens=0.0, closes=math.inf, hours=())
            found[*key, seen[key]] = line
    return found


def _travel(old: Network, new: Network) -> Iterator[str]:
    """The legs of a place that has moved differ as a matter of course."""
    indices = [(old.depot_of[s], at) for s, at in new.depot_of.items() if s in old.depot_of]
    indices += [(old.site_of[c], at) for c, at in new.site_of.items() if c in old.site_of]
    before, after = old.sites, new.sites
    moved = {b: after[b].label for a, b in indices if before[a].location != after[b].location}
    yield _listing(tr("Moved on the map"), list(moved.values()))
    if still := [pair for pair in indices if pair[1] not in moved]:
        was, now = (np.ix_(each, each) for each in zip(*still, strict=True))
        matrices = (old.distances, new.distances), (old.times, new.times)
        if not all(np.array_equal(first[was], second[now]) for first, second in matrices):
            yield tr("Distances or travel times differ.")
    if old.traffic != new.traffic:
        yield tr("The traffic by hour differs.")


def _by_hand(old: Comparison, new: Comparison) -> Iterator[str]:
    if (old.edited or new.edited) and (count := _stops_moved(old.coordinated, new.coordinated)):
        whose = tr("Changed by hand.") if new.edited else tr("Without the changes made by hand.")
        moved = tr_n(
            "{count:,} stop has another truck or time.",
            "{count:,} stops have another truck or time.",
            count,
        )
        yield joined(whose, moved)
    locks = [sorted(truck.id for truck in each.locked) for each in (old, new)]
    if locks[0] != locks[1]:
        yield _listing(tr("Locked trucks"), locks[1] or [tr("none")])
    if {order.key for order in old.pinned} != {order.key for order in new.pinned}:
        yield _from_to(tr("Pinned slots") + ":", len(old.pinned), len(new.pinned))


def _stops_moved(old: Plan, new: Plan) -> int:
    before, after = (
        {s.order.key: (route.truck.id, s.start) for route in plan.routes for s in route.stops}
        for plan in (old, new)
    )
    return sum(before.get(key) != after.get(key) for key in before | after)
