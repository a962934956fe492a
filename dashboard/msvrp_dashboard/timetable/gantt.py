"""The Gantt pair as its script is given it: both plans, on the same rows and the same clock.

Rows come in tiles, and only when they are about to be seen, so the size of a network does not
decide how soon its chart appears.
"""

import secrets
from collections.abc import Iterator
from typing import Any

from msvrp.language import tr
from msvrp.model.clock import MINUTES_PER_DAY, duration
from msvrp.model.plan import Plan
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.kept import kept
from msvrp_dashboard.look import MUTED, QUEUE, supplier_colours
from msvrp_dashboard.timetable.bars import DOCKS_ROW, TRUCK_ROW, Bar, Panel
from msvrp_dashboard.timetable.rows import Choice, rows_of
from msvrp_dashboard.timetable.spells import Kind

TILE_ROWS = 8
_MARGIN_MINUTES = 10
_OUTLINE = {"color": "#222", "width": 1}


def _hatched(ground: str, lines: str, shape: str) -> dict[str, Any]:
    pattern = {"shape": shape, "size": 5, "solidity": 0.3, "bgcolor": ground, "fgcolor": lines}
    return {"color": ground, "pattern": pattern}


_MARKERS: dict[Kind, dict[str, Any]] = {
    Kind.CLOSED: {"color": "rgba(138, 151, 156, 0.24)"},
    Kind.BANNED: {"color": "rgba(217, 145, 0, 0.16)"},
    Kind.DRIVING: {"color": "rgba(138, 151, 156, 0.6)"},
    Kind.EARLY: {"color": "rgba(138, 151, 156, 0.15)", "line": {"color": MUTED, "width": 1}},
    Kind.GOODS: {"color": "#B9D4F0", "line": {"color": "#5E8FC2", "width": 1}},
    Kind.DEPOT_DOCK: _hatched("#66757B", "#E3E9EB", "/"),
    Kind.IDLE: _hatched("rgba(138, 151, 156, 0.35)", MUTED, "."),
    Kind.HELD: _hatched("#D99100", "#FFF1D1", "|"),
    Kind.BREAK: {"color": "#7FD1B9", "line": {"color": "#2F8F75", "width": 1}},
    Kind.LOADING: {"color": "#3D4A4F", "line": {"color": "#C9D3D6", "width": 1}},
    Kind.BACK: {"symbol": "diamond", "size": 9, "color": "#FFFFFF", "line": _OUTLINE},
    Kind.LATE: {"symbol": "triangle-down", "size": 10, "color": "#FFC400", "line": _OUTLINE},
    Kind.QUEUE: _hatched(QUEUE, "#FFE3E6", "/"),
    Kind.UNLOADING: {"line": {"color": "rgba(255, 255, 255, 0.85)", "width": 1}},
}
"""In Plotly's terms."""


@kept
def frame(comparison: Comparison, choice: Choice) -> dict[str, Any]:
    """All but the bars. Its `edition` tells the script when the tiles that it holds are old."""
    network, span = comparison.network, _span(comparison, choice)
    names = tr("Independent"), tr("Coordinated")
    plans = comparison.independent, comparison.coordinated
    later_days = range(1, int(span[1] // MINUTES_PER_DAY) + 1)
    colours = supplier_colours(network)
    return {
        "edition": secrets.token_hex(8),
        "rowPer": choice.row_per,
        "rows": [[row.label, row.key.ids] for row in rows_of(comparison, choice)],
        "rowHeight": TRUCK_ROW if choice.row_per == "truck" else DOCKS_ROW,
        "tileRows": TILE_ROWS,
        "plans": [[name, _waiting(plan, choice)] for name, plan in zip(names, plans, strict=True)],
        "span": span,
        "days": ["", *(tr("+{days} d", days=days) for days in later_days)],
        "kinds": [
            {
                "id": kind.name.lower(),
                "name": tr(kind.value),
                "marker": _MARKERS[kind],
                "isGround": kind.is_ground,
            }
            for kind in Kind
        ],
        "suppliers": [[each.id, each.label, colours[each.id]] for each in network.suppliers],
        "inFocus": sorted(choice.suppliers),
    }


@kept
def tile(comparison: Comparison, choice: Choice, number: int) -> list[list[list[dict[str, Any]]]]:
    """For each of its rows, and each plan, the bars."""
    first, last = frame(comparison, choice)["span"]
    rows = rows_of(comparison, choice)[number * TILE_ROWS : (number + 1) * TILE_ROWS]
    return [
        [
            [_sent(b, first, last) for b in panel.bars(row.key) if b.start < last and first < b.end]
            for panel in _panels(comparison)
        ]
        for row in rows
    ]


@kept
def _panels(comparison: Comparison) -> list[Panel]:
    plans = comparison.independent, comparison.coordinated
    return [Panel(comparison.network, plan) for plan in plans]


def _sent(bar: Bar, first: float, last: float) -> dict[str, Any]:
    return {
        "kind": bar.kind.name.lower(),
        "start": round(max(bar.start, first), 2),
        "end": round(min(bar.end, last), 2),
        "top": round(bar.top, 2),
        "height": round(bar.height, 2),
        "hover": bar.hover,
        "of": bar.of.ids,
        "name": bar.name,
    }


def _waiting(plan: Plan, choice: Choice) -> str:
    if choice.row_per != "depot":
        return tr("{duration} of queueing in all", duration=duration(plan.totals.queueing))
    minutes = sum(loading.waiting for route in plan.routes for loading in route.loadings)
    return tr("{duration} of waiting before loading in all", duration=duration(minutes))


def _span(comparison: Comparison, choice: Choice) -> tuple[float, float]:
    moments = list(_moments(comparison, choice)) or [480, 540]
    return min(moments) - _MARGIN_MINUTES, max(moments) + _MARGIN_MINUTES


def _moments(comparison: Comparison, choice: Choice) -> Iterator[float]:
    """When what the rows show begins and ends."""
    shown = {row.key.ids for row in rows_of(comparison, choice)}
    for route in (*comparison.independent.routes, *comparison.coordinated.routes):
        if (route.supplier, route.truck.id, None) in shown:
            yield from (route.departure, route.finish)
        for loading in route.loadings if (route.supplier, None, None) in shown else ():
            yield from (loading.arrival, loading.end)
        for stop in route.stops:
            if (None, None, stop.customer) in shown:
                yield from (stop.arrival, stop.end)
