"""Why a truck stands at a site without working, and from when until when."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from msvrp.language import marked, tr
from msvrp.model.clock import Period, clock_time, duration, periods_text, to_seconds
from msvrp.model.network import Network
from msvrp.model.route import Call, Route, Trip


class Cause(Enum):
    """Each value names it for a planner, through `tr`."""

    GOODS = marked("Waiting for goods")
    DEPOT_DOCK = marked("Waiting to load")
    BREAK = marked("Break")
    BAN = marked("No driving")
    OTHER = marked("Standing by")


class Pause(NamedTuple):
    cause: Cause
    start: float
    end: float
    bans: tuple[Period, ...] = ()
    """Those that keep the truck there. It also stands before one, if its leg would run into it."""

    @property
    def title(self) -> str:
        """`Break, 45 min` or `No driving 16:00–20:00`."""
        if self.bans:
            return tr("No driving {periods}", periods=periods_text(self.bans))
        return f"{tr(self.cause.value)}, {duration(self.end - self.start)}"


def before_loading(network: Network, route: Route, trip: Trip) -> list[Pause]:
    """From arriving at the depot until loading starts."""
    loading, ready = trip.loading, max(order.ready for order in trip.orders)
    has_turns = network.supplier(route.supplier).docks and loading.end > loading.start
    pauses = []
    for pause in _around_break(loading, loading.arrival, loading.start):
        if pause.cause is Cause.BREAK:
            pauses.append(pause)
            continue
        goods_in = min(max(pause.start, ready), pause.end)
        cause = Cause.DEPOT_DOCK if has_turns and pause.end == loading.start else Cause.OTHER
        pauses += Pause(Cause.GOODS, pause.start, goods_in), Pause(cause, goods_in, pause.end)
    return list(filter(_lasts, pauses))


def after_work(route: Route, call: Call) -> list[Pause]:
    """From the end of loading or unloading until the truck drives on."""
    if not call.stays:
        return []
    pauses = list(_around_break(call, call.end, call.leave))
    for index, pause in enumerate(pauses):
        start, end = to_seconds(pause.start), to_seconds(pause.end)
        bans = tuple(
            ban
            for ban in route.truck.type.no_driving
            if to_seconds(ban.start) < end and start < to_seconds(ban.end)
        )
        if pause.cause is Cause.OTHER and bans and end <= to_seconds(bans[-1].end):
            pauses[index] = pause._replace(cause=Cause.BAN, bans=bans)
    return pauses


def in_brief(route: Route, call: Call) -> str:
    """For a sheet with one row to a call: its break, and why it stays once its dock is free."""
    said: list[str] = (
        [tr("Break {periods}", periods=periods_text((call.rest,)))] if call.rest else []
    )
    if call.stays:
        said.insert(call.rests_first, tr("Dock free at {time}", time=clock_time(call.end)))
    said += (pause.title for pause in after_work(route, call) if pause.bans)
    return " · ".join(dict.fromkeys(said))


def _around_break(call: Call, start: float, end: float) -> Iterator[Pause]:
    """Cut a stretch of standing at the call's break, if that lies within it."""
    rest = call.rest
    if rest and start < (rest.start + rest.end) / 2 < end:
        parts = [(Cause.OTHER, start, rest.start), (Cause.BREAK, *rest)]
        parts.append((Cause.OTHER, rest.end, end))
    else:
        parts = [(Cause.OTHER, start, end)]
    return filter(_lasts, (Pause(*part) for part in parts))


def _lasts(pause: Pause) -> bool:
    return to_seconds(pause.end) > to_seconds(pause.start)
