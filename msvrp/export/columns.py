"""The columns that several sheets share, and what a stop puts into them."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from msvrp.export import phrases
from msvrp.export.phrases import joined
from msvrp.export.table import Heading, Value
from msvrp.language import tr, tr_as
from msvrp.model.clock import duration
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Call, Stop
from msvrp.model.units import with_unit


class Detail(NamedTuple):
    """A column about an order."""

    heading: Heading
    of: Callable[[Order], Value]


def stop_heading() -> Heading:
    return Heading(tr_as("column", "Stop"), "whole", 5)


def km_heading() -> Heading:
    return Heading(tr("km"), "decimal", 7)


def time_headings() -> tuple[Heading, ...]:
    return (
        Heading(tr_as("column", "Arrive"), "clock"),
        Heading(tr_as("column", "Wait (min)"), "whole", 7),
        Heading(tr_as("column", "Start"), "clock"),
        Heading(tr_as("column", "Leave"), "clock"),
    )


def times(call: Call) -> list[Value]:
    return [call.arrival, round(call.waiting, 1), call.start, call.leave]


def numbers() -> Detail:
    return Detail(Heading(tr_as("column", "Orders"), width=18), lambda order: "; ".join(order.ids))


def person() -> Detail:
    heading = Heading(tr("Contact"), width=20)
    return Detail(heading, lambda order: joined(order.contact, order.phone, between="\n"))


def priority() -> Detail:
    return Detail(Heading(tr("Priority"), "whole"), lambda order: order.priority)


def load(unit: str) -> Detail:
    heading = Heading(with_unit(tr_as("column", "Load"), unit), "amount")
    return Detail(heading, lambda order: order.quantity)


def volume(unit: str) -> Detail:
    heading = Heading(with_unit(tr("Volume"), unit), "amount", 10)
    return Detail(heading, lambda order: order.volume or None)


def collect(unit: str) -> Detail:
    heading = Heading(with_unit(tr("Collect"), unit), "amount")
    return Detail(heading, lambda order: order.collect or None)


def needs(network: Network) -> Detail:
    heading = Heading(tr("Needs"), width=14)
    return Detail(heading, lambda order: "; ".join(phrases.needs_of(network, order)))


def in_use(orders: Sequence[Order], *details: Detail) -> list[Detail]:
    """A planner whose orders lack a detail never sees its column."""
    return [detail for detail in details if any(map(detail.of, orders))]


def goods(network: Network, orders: Sequence[Order]) -> list[Detail]:
    others = volume(network.volume_unit), collect(network.load_unit), numbers()
    return [load(network.load_unit), *in_use(orders, *others)]


def headings(details: Iterable[Detail]) -> list[Heading]:
    return [detail.heading for detail in details]


def values(details: Iterable[Detail], order: Order | None) -> list[Value]:
    return [detail.of(order) if order else None for detail in details]


def notes(stop: Stop, *more: str) -> str:
    order = stop.order
    late = tr("LATE by {duration}", duration=duration(stop.lateness)) if stop.lateness else ""
    window = phrases.window_text(order)
    receives = window and tr("Receives {hours}", hours=window)
    return joined(late, phrases.part_text(order), receives, *more, order.notes)
