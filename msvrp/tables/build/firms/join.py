"""Put several firms' networks together into one."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from msvrp.language import joined, tr
from msvrp.model.network import Customer, Network, Supplier, Traffic
from msvrp.model.orders import Line, Order
from msvrp.model.trucks import TruckType
from msvrp.rules.visits import regrouped
from msvrp.tables.build.assemble import check_size
from msvrp.tables.build.firms.shared_customers import Entry, groups_of, has_own_numbers
from msvrp.tables.build.measures import rate_between
from msvrp.tables.build.pins import Pin
from msvrp.tables.problems import Place, some
from msvrp.tables.questions import Interview, Subject
from msvrp.tables.recognise.depot_rows import is_depot_word
from msvrp.tables.wording import unit_name


class Part(NamedTuple):
    firm: str
    network: Network
    keeps_own_ids: bool
    """Its customers are not from a list or a matrix that all firms share."""
    pins: list[Pin]


def join(parts: list[Part], ask: Interview) -> tuple[Network, list[Pin]]:
    suppliers = _named_suppliers(parts)
    names = [next(iter(own.values())).label for own in suppliers]
    entries = [
        Entry(index, customer, is_counted)
        for index, part in enumerate(parts)
        for is_counted in [part.keeps_own_ids and has_own_numbers(part.network)]
        for customer in part.network.customers
    ]
    check_size(sum(len(part.network.orders) for part in parts), 0, [])
    groups = groups_of(entries, names, ask)
    everyone = {supplier.id: supplier for own in suppliers for supplier in own.values()}
    check_size(0, len(everyone) + len(groups), [])
    unit, rates = _common_unit(parts, ask)
    customers = _merged(groups, names, rates)
    place_of = {(e.firm, e.customer.id): n for n, group in enumerate(groups) for e in group}
    legs = np.full((2, len(everyone) + len(groups), len(everyone) + len(groups)), np.nan)
    orders: list[Order] = []
    kinds: dict[TruckType, None] = {}
    visits: Counter[tuple[str, str]] = Counter()
    pins: dict[int, list[Pin]] = defaultdict(list)
    for index, (_, network, _, own_pins) in enumerate(parts):
        owner = {old: new.id for old, new in suppliers[index].items()}
        for order in network.orders:
            pair = owner[order.supplier], customers[place_of[index, order.customer]].id
            visits[pair] += 1
            orders.append(
                replace(
                    _scaled(order, rates[index]),
                    supplier=pair[0],
                    customer=pair[1],
                    visit=visits[pair],
                )
            )
        for kind in network.truck_types:
            kinds[
                replace(
                    kind,
                    supplier=owner[kind.supplier],
                    capacity=round(kind.capacity * rates[index], 9),
                )
            ] = None
        sites = [list(everyone).index(owner[supplier.id]) for supplier in network.suppliers]
        sites += [len(everyone) + place_of[index, customer.id] for customer in network.customers]
        for site, pin in zip(sites, own_pins, strict=False):
            pins[site].append(pin)
        for common, own in zip(legs, (network.distances, network.times), strict=True):
            # Where two firms give one leg, the longer figure is the one that both can keep.
            block = np.ix_(sites, sites)
            common[block] = np.fmax(common[block], np.where(np.isinf(own), np.nan, own))
    shared = sum(len(group) > 1 for group in groups)
    ask.log.note(
        Place(),
        tr(
            "The suppliers' files were joined. {count:,} customer(s) are in more than one.",
            count=shared,
        ),
    )
    networks = [part.network for part in parts]
    joined_up = replace(
        networks[0],
        suppliers=tuple(everyone.values()),
        customers=tuple(customers),
        truck_types=tuple(kinds),
        orders=tuple(orders),
        distances=np.where(np.isnan(legs[0]), np.inf, legs[0]),
        times=np.where(np.isnan(legs[1]), np.inf, legs[1]),
        travel_note=joined(*_distinct(network.travel_note for network in networks)),
        load_unit=unit,
        volume_unit=_only(_distinct(network.volume_unit for network in networks)),
        currency=_common_currency(networks, ask),
        traffic=_common_traffic(parts, ask),
    )
    if not unit and len(_distinct(each.load_unit for each in networks)) > 1:
        _warn_of_size_limits(groups, customers, ask)
    # One firm's lines may now have to keep what another said of a customer, or of the roads.
    is_ruled = any(c.needs or c.max_capacity < math.inf for c in customers) or joined_up.traffic
    network = regrouped(joined_up) if is_ruled else joined_up
    return network, [Pin.of_one_place(pins[site]) for site in sorted(pins)]


def _common_traffic(parts: list[Part], ask: Interview) -> tuple[Traffic, ...]:
    """All drive on the same roads."""
    firms = {part.network.traffic: part.firm for part in reversed(parts) if part.network.traffic}
    tables = {firm: traffic for traffic, firm in reversed(firms.items())}
    if len(tables) < 2:
        return next(iter(firms), ())
    text = tr("The suppliers' tables of traffic differ. Whose holds for all?")
    return tables[ask.choose("whose-traffic", Subject(Place()), text, {f: f for f in tables})]


def _warn_of_size_limits(
    groups: list[list[Entry]], customers: list[Customer], ask: Interview
) -> None:
    pairs = zip(groups, customers, strict=True)
    if names := [c.label for group, c in pairs if len(group) > 1 and c.max_capacity < math.inf]:
        ask.log.warn(
            Place(),
            tr(
                "The limit on trucks at {names} is compared with capacities in other units.",
                names=some(names),
            ),
            tr("Give every supplier's loads in one."),
        )


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def _only(texts: list[str]) -> str:
    return texts[0] if len(texts) == 1 else ""


def _named_suppliers(parts: list[Part]) -> list[dict[str, Supplier]]:
    """By its id in each part. One that is only called `Depot` or `0` is named for its file."""
    places = Counter(
        supplier.id for supplier in {s for part in parts for s in part.network.suppliers}
    )
    named = []
    for firm, network, *_ in parts:
        own = {}
        for supplier in network.suppliers:
            is_vague = is_depot_word(supplier.id) or not any(map(str.isalpha, supplier.id))
            own[supplier.id] = supplier
            if is_vague or places[supplier.id] > 1:
                new_id = firm if len(network.suppliers) == 1 else f"{firm} {supplier.id}"
                own[supplier.id] = replace(
                    supplier, id=new_id, name="" if is_depot_word(supplier.name) else supplier.name
                )
        named.append(own)
    return named


def _merged(groups: list[list[Entry]], firms: list[str], rates: list[float]) -> list[Customer]:
    """The first firm's word stands, and the others fill in what it lacks. Every limit holds."""
    taken = Counter(group[0].customer.id for group in groups)
    customers = []
    for group in groups:
        first, own = group[0], [entry.customer for entry in group]
        name = next(
            (c.name for c in own if c.name),
            "" if first.name else next((e.customer.id for e in group if e.name), ""),
        )
        new_id = first.customer.id
        customers.append(
            replace(
                first.customer,
                id=f"{new_id} ({firms[first.firm]})" if taken[new_id] > 1 else new_id,
                name=name,
                location=next((each.location for each in own if each.location), None),
                address=next((each.address for each in own if each.address), ""),
                docks=max(each.docks for each in own),
                needs=tuple(sorted({need for each in own for need in each.needs})),
                max_capacity=min(round(e.customer.max_capacity * rates[e.firm], 9) for e in group),
            )
        )
    return customers


def _common_unit(parts: list[Part], ask: Interview) -> tuple[str, list[float]]:
    """Trucks carry only their own firm's goods, so units that do not convert can stay."""
    units = _distinct(part.network.load_unit for part in parts)
    rates = [
        rate_between(part.network.load_unit or units[0], units[0]) if units else 1.0
        for part in parts
    ]
    if None not in rates:
        return next(iter(units), ""), [rate or 1.0 for rate in rates]
    ask.log.note(
        Place(),
        tr(
            "The suppliers measure loads differently ({names}); each keeps its own.",
            names=some(units, worded=unit_name),
        ),
    )
    return "", [1.0] * len(parts)


def _common_currency(networks: list[Network], ask: Interview) -> str:
    currencies = _distinct(network.currency for network in networks)
    if len(currencies) > 1:
        message = tr(
            "Costs are in several currencies ({names}), and are simply added up.",
            names=some(currencies),
        )
        ask.log.warn(Place(), message, tr("Give every supplier's costs in one."))
    return _only(currencies)


def _scaled(order: Order, rate: float) -> Order:
    def loads(each: Order | Line) -> dict[str, Any]:
        return {name: round(getattr(each, name) * rate, 9) for name in ("quantity", "collect")}

    if rate == 1:
        return order
    lines = tuple(replace(line, **loads(line)) for line in order.lines)
    return replace(order, **loads(order), lines=lines)
