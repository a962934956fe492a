"""A plan's details in words. Each phrase is empty where the network does not give its detail."""

import math

from msvrp.language import tr, tr_n
from msvrp.model import units
from msvrp.model.clock import Period, clock_time, common_periods, duration, periods_text
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Trip
from msvrp.model.trucks import TruckType
from msvrp.model.units import exact, space, weight
from msvrp.tables.problems import some


def joined(*phrases: str, between: str = " · ") -> str:
    """For text that is shown at once. A message that is kept needs `msvrp.language.joined`."""
    return between.join(filter(None, phrases))


def window_text(order: Order) -> str:
    """When the order is received: its window, or what that leaves of its customer's periods."""
    if order.hours:
        window = Period(order.opens, order.closes)
        text = periods_text(common_periods(order.hours, [window]) or order.hours)
    elif order.closes == math.inf:
        return tr("from {time}", time=clock_time(order.opens)) if order.opens else ""
    elif order.opens:
        text = f"{clock_time(order.opens)}–{clock_time(order.closes)}"
    else:
        text = tr("by {time}", time=clock_time(order.closes))
    if order.ends_in_hours and order.unload_minutes:
        return tr("{hours}, unloading included", hours=text)
    return text


def needs_of(network: Network, order: Order) -> tuple[str, ...]:
    """The features that the order and its customer need."""
    return tuple(dict.fromkeys(order.needs + network.customer(order.customer).needs))


def needs_text(network: Network, order: Order) -> str:
    needs = needs_of(network, order)
    return tr("needs {features}", features=", ".join(needs)) if needs else ""


def collect_text(network: Network, order: Order) -> str:
    return tr("collect {load}", load=weight(network, order.collect)) if order.collect else ""


def ready_text(*orders: Order) -> str:
    ready = max(order.ready for order in orders)
    return tr("goods ready at {time}", time=clock_time(ready)) if ready else ""


def priority_text(order: Order) -> str:
    return tr("priority {rank}", rank=order.priority) if order.priority else ""


def part_text(order: Order) -> str:
    if order.parts == 1:
        return ""
    return tr("part {part} of {parts}", part=order.part, parts=order.parts)


def details(network: Network, order: Order) -> list[str]:
    """What tells a visit from others: its first order numbers, its load and rules, whom to ring."""
    ids = list(order.ids)
    numbers = tr_n("order {ids}", "orders {ids}", len(ids), ids=some(ids)) if ids else ""
    load = tr("load {load}", load=weight(network, order.quantity))
    volume = _volume_text(network, order.volume)
    found = (
        joined(numbers, part_text(order), between=", "),
        joined(load, volume, between=", ") if network.load_unit or volume else "",
        collect_text(network, order),
        needs_text(network, order),
        ready_text(order),
        priority_text(order),
        joined(order.contact, order.phone, between=", "),
    )
    return [phrase for phrase in found if phrase]


def fill_text(network: Network, route: Route) -> str:
    """How full a truck leaves; with several trips, `trip 1: load 900 of 1,000 kg; trip 2: …`."""
    fills = [trip_fill_text(network, route.truck.type, trip) for trip in route.trips]
    if len(fills) == 1:
        return fills[0]
    return "; ".join(
        tr("trip {number}: {fill}", number=number, fill=fill)
        for number, fill in enumerate(fills, 1)
    )


def trip_fill_text(network: Network, kind: TruckType, trip: Trip) -> str:
    """`load 900 of 1,000 kg · volume 2.5 of 8 m³`."""
    load = tr("load {load} of {most}", load=exact(trip.load), most=weight(network, kind.capacity))
    return joined(load, _volume_text(network, trip.volume, kind.volume))


def _volume_text(network: Network, volume: float, most: float = math.inf) -> str:
    if not volume:
        return ""
    if most == math.inf:
        return tr("volume {volume}", volume=space(network, volume))
    return tr("volume {volume} of {most}", volume=exact(volume), most=space(network, most))


def returns_text(network: Network, trip: Trip) -> str:
    """What a trip brings back to the depot."""
    collected = sum(order.collect for order in trip.orders)
    return tr("returns of {load}", load=weight(network, collected)) if collected else ""


def duty_text(route: Route) -> str:
    """The rules of a truck's day that its crew must mind if it falls behind the plan."""
    kind = route.truck.type
    found = (
        kind.no_driving and tr("No driving {periods}", periods=periods_text(kind.no_driving)),
        capitalised(_break_rule(route)),
        kind.max_minutes < math.inf
        and tr("At most {duration} on duty", duration=duration(kind.max_minutes)),
        kind.max_km < math.inf and tr("At most {distance}", distance=units.km(kind.max_km)),
    )
    return joined(*(phrase for phrase in found if phrase))


def _break_rule(route: Route) -> str:
    kind = route.truck.type
    if not (route.breaks or (kind.break_minutes and route.departure < kind.break_from)):
        return ""
    last = clock_time(kind.break_to)
    rule = tr(
        "a break of {duration} starts between {first} and {last}",
        duration=duration(kind.break_minutes),
        first=clock_time(kind.break_from),
        last=last,
    )
    if route.breaks:
        return rule
    return tr("only if the day runs past {last}, {rule}", last=last, rule=rule)


def capitalised(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]
