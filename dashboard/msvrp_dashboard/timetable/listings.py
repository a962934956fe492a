"""The timetable in figures: a line for each of its rows, and the stops of what is chosen."""

import secrets
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from msvrp.language import tr
from msvrp.model.clock import clock_time
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.route import Route, Stop
from msvrp.model.units import KM_DECIMALS, MONEY_DECIMALS, exact, figure, with_unit
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.kept import kept
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.timetable.hovers import time_span
from msvrp_dashboard.timetable.rows import Choice, rows_of, truck_label

Cell = tuple[str, float | str]
"""What is shown, and what it is sorted by."""
Line = tuple[Selection, list[Cell]]
"""What a click on it chooses, and its cells."""
_whole = partial(figure, decimals=0)


class _Work(NamedTuple):
    """What one plan has in one row. A customer has stops only."""

    routes: list[Route]
    stops: list[Stop]


class _Column(NamedTuple):
    title: str
    of: Callable[[_Work], float]
    shown: Callable[[float], str] = _whole

    def cell(self, pair: list[_Work | None]) -> Cell:
        values = [None if work is None else self.of(work) for work in pair]
        words = " → ".join("–" if value is None else self.shown(value) for value in values)
        return words, values[1] or 0


@kept
def totals(comparison: Comparison, choice: Choice) -> dict[str, Any]:
    """Each cell gives the independent plan's figure, then the coordinated plan's."""
    columns = _columns(comparison.network, choice)
    plans = [_by_row(plan, choice) for plan in (comparison.independent, comparison.coordinated)]
    lines: list[Line] = []
    for key, label in rows_of(comparison, choice):
        pair = [plan.get(key) for plan in plans]
        lines.append((key, [(label, label), *(column.cell(pair) for column in columns)]))
    first = {"customer": tr("Customer"), "truck": tr("Truck"), "depot": tr("Depot")}[choice.row_per]
    titles = [first, *(column.title for column in columns)]
    return _listing(tr("Independent → coordinated"), titles, lines, texts=1)


def _by_row(plan: Plan, choice: Choice) -> dict[Selection, _Work]:
    found: dict[Selection, _Work] = defaultdict(lambda: _Work([], []))
    for route in plan.routes:
        if choice.row_per == "customer":
            for stop in route.stops:
                found[choice.row_of(route, stop)].stops.append(stop)
        else:
            work = found[choice.row_of(route, route.stops[0])]
            work.routes.append(route)
            work.stops.extend(route.stops)
    return found


def _columns(network: Network, choice: Choice) -> list[_Column]:
    stops = _Column(tr("Stops"), lambda work: len(work.stops))
    queueing = _Column(tr("Queueing (min)"), lambda work: sum(s.queueing for s in work.stops))
    if choice.row_per == "customer":
        late = _Column(tr("Late deliveries"), lambda work: sum(s.lateness > 0 for s in work.stops))
        done = _Column(tr("Last unloading ends"), lambda w: max(s.end for s in w.stops), clock_time)
        return [stops, queueing, late, done]
    distance = _Column(
        tr("Distance (km)"),
        lambda work: sum(route.distance for route in work.routes),
        partial(figure, decimals=KM_DECIMALS),
    )
    cost = _Column(
        with_unit(tr("Cost"), network.currency),
        lambda work: sum(route.cost for route in work.routes),
        partial(figure, decimals=MONEY_DECIMALS),
    )
    return [stops, queueing, distance, cost]


@kept
def stops_of(comparison: Comparison, selection: Selection, name: str) -> dict[str, Any]:
    """In both plans: a customer's in order of arrival, and others as they are driven."""
    network, lines = comparison.network, list[Line]()
    plans = {tr("Independent"): comparison.independent, tr("Coordinated"): comparison.coordinated}
    at_customer = selection.customer is not None
    for title, plan in plans.items():
        visits = [(r, s) for r in plan.routes for s in r.stops if selection.includes(r, s)]
        if at_customer:
            visits.sort(key=lambda visit: visit[1].arrival)
        lines += (_stop_line(network, title, *visit, selection) for visit in visits)
    texts = [tr("Truck") if at_customer else tr("Customer"), tr("Plan")]
    texts += [tr("Truck")] * _names_both(selection)
    figures = tr("Arrives"), tr("Unloads"), tr("Queueing (min)")
    titles = [*texts, *figures, with_unit(tr("Load"), network.load_unit)]
    return _listing(tr("Stops of {name}", name=name), titles, lines, len(texts))


def _names_both(selection: Selection) -> bool:
    return selection.customer is None and selection.truck is None


def _stop_line(network: Network, plan: str, route: Route, stop: Stop, selection: Selection) -> Line:
    truck, customer = truck_label(network, route.truck), network.customer(stop.customer).label
    if selection.customer is None:
        key, texts = Selection(customer=stop.customer), [customer, plan]
    else:
        key, texts = Selection.of_truck(route.truck), [truck, plan]
    unloading = time_span(stop.start, stop.end)
    return key, [
        *((text, text) for text in texts + [truck] * _names_both(selection)),
        (clock_time(stop.arrival), stop.arrival),
        (tr("{period}, late", period=unloading) if stop.lateness else unloading, stop.start),
        (_whole(stop.queueing), stop.queueing),
        (exact(stop.order.quantity), stop.order.quantity),
    ]


def _listing(caption: str, titles: list[str], lines: Iterable[Line], texts: int) -> dict[str, Any]:
    """The first `texts` columns hold words, and the others figures."""
    return {
        "edition": secrets.token_hex(8),
        "caption": caption,
        "titles": titles,
        "texts": texts,
        "lines": [[key.ids, cells] for key, cells in lines],
    }
