"""The Gantt pair: both plans on one clock axis, with the same rows, zooming together."""

import datetime
import math
from collections.abc import Callable, Collection, Sequence
from typing import Any

import plotly.graph_objects as go

from msvrp.model.clock import MINUTES_PER_DAY, duration
from msvrp.model.plan import Plan
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.look import MUTED, QUEUE, literal
from msvrp_dashboard.timetable.bars import Bar, Panel
from msvrp_dashboard.timetable.rows import Row
from msvrp_dashboard.timetable.spells import Kind

_MIDNIGHT = datetime.datetime(2001, 1, 1)
"""The first of a month, so that the day of the month counts the days of the plan."""
_TITLE_HEIGHT, _AXIS_HEIGHT, _TOOLBAR_HEIGHT = 38, 22, 14
_TYPICAL_WIDTH, _LETTER_WIDTH = 1000, 6.2
_OUTLINE = {"color": "#222", "width": 1}
_MOST_ENTRIES_BESIDE_TITLE, _ENTRIES_A_LINE, _LEGEND_HEIGHT = 4, 9, 24


def _hatched(ground: str, lines: str, shape: str) -> dict[str, Any]:
    pattern = {"shape": shape, "size": 5, "solidity": 0.3, "bgcolor": ground, "fgcolor": lines}
    return {"color": ground, "pattern": pattern}


_MARKERS: dict[Kind, dict[str, Any]] = {
    Kind.CLOSED: {"color": "rgba(138, 151, 156, 0.2)"},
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
    Kind.LATE: {"symbol": "triangle-down", "size": 13, "color": "#FFC400", "line": _OUTLINE},
    Kind.QUEUE: _hatched(QUEUE, "#FFE3E6", "/"),
    Kind.UNLOADING: {"line": {"color": "rgba(255, 255, 255, 0.85)", "width": 1}},
}


def dock_pair(
    comparison: Comparison, rows: Sequence[Row], in_focus: Collection[str] = ()
) -> go.Figure:
    """A row per customer. Suppliers not in focus stay, faded, since they cause the queues."""
    return _figure(
        {
            title: Panel(comparison.network, plan).add_customers(rows, in_focus)
            for title, plan in _titled(comparison)
        }
    )


def depot_pair(comparison: Comparison, rows: Sequence[Row]) -> go.Figure:
    return _figure(
        {
            title: Panel(comparison.network, plan).add_depots(rows)
            for title, plan in _titled(comparison, _waiting_at_depots)
        }
    )


def truck_pair(comparison: Comparison, rows: Sequence[Row]) -> go.Figure:
    return _figure(
        {
            title: Panel(comparison.network, plan).add_trucks(rows)
            for title, plan in _titled(comparison)
        }
    )


def coordinated_trucks(comparison: Comparison, rows: Sequence[Row]) -> go.Figure:
    title, plan = _titled(comparison)[1]
    locked = {(truck.supplier, truck.id) for truck in comparison.locked}
    return _figure({title: Panel(comparison.network, plan).add_trucks(rows, locked)})


def _queueing(plan: Plan) -> str:
    return f"{duration(plan.totals.queueing)} of queueing in all"


def _waiting_at_depots(plan: Plan) -> str:
    minutes = sum(loading.waiting for route in plan.routes for loading in route.loadings)
    return f"{duration(minutes)} of waiting before loading in all"


def _titled(
    comparison: Comparison, figure: Callable[[Plan], str] = _queueing
) -> list[tuple[str, Plan]]:
    plans = {"Independent": comparison.independent, "Coordinated": comparison.coordinated}
    return [(f"<b>{name}</b>   {figure(plan)}", plan) for name, plan in plans.items()]


def _figure(panels: dict[str, Panel]) -> go.Figure:
    drawn = [bar for panel in panels.values() for bar in panel.bars if not bar.kind.is_ground]
    span = (
        min((b.start for b in drawn), default=480) - 10,
        max((b.end for b in drawn), default=540) + 10,
    )
    axis = _AXIS_HEIGHT * (2 if span[1] > MINUTES_PER_DAY else 1)
    in_view = {
        title: [bar for bar in panel.bars if bar.start < span[1] and span[0] < bar.end]
        for title, panel in panels.items()
    }
    entries = {bar.kind for bars in in_view.values() for bar in bars} - {Kind.UNLOADING}
    is_crowded = len(entries) > _MOST_ENTRIES_BESIDE_TITLE
    above = _LEGEND_HEIGHT * math.ceil(len(entries) / _ENTRIES_A_LINE) * is_crowded
    height = above + sum(_TITLE_HEIGHT + axis + panel.edges[-1] for panel in panels.values())
    layout: dict[str, Any] = {"annotations": []}
    traces, in_legend, top = [], {Kind.UNLOADING}, float(above)
    for number, (title, panel) in enumerate(panels.items()):
        suffix, top = str(number + 1) if number else "", top + _TITLE_HEIGHT + axis
        domain = 1 - (top + panel.edges[-1]) / height, 1 - top / height
        layout[f"xaxis{suffix}"] = _clock_axis(span) | {
            "anchor": f"y{suffix}",
            "matches": "x" if number else None,
        }
        layout[f"yaxis{suffix}"] = _row_axis(panel) | {"anchor": f"x{suffix}", "domain": domain}
        place = {
            "x": 0,
            "y": domain[1],
            "xref": "paper",
            "yref": "paper",
            "xanchor": "left",
            "yanchor": "bottom",
        }
        layout["annotations"].append(
            {"text": title, "showarrow": False, "font": {"size": 15}, "yshift": axis, **place}
        )
        for rank, kind in enumerate(Kind):
            if bars := [bar for bar in in_view[title] if bar.kind is kind]:
                trace = (
                    _marks(kind, bars)
                    if kind in (Kind.BACK, Kind.LATE)
                    else _bars(kind, bars, span)
                )
                naming = {
                    "name": kind.value,
                    "legendgroup": kind.value,
                    "legendrank": rank,
                    "showlegend": kind not in in_legend,
                }
                traces.append(trace | naming | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"})
                in_legend.add(kind)
        top += panel.edges[-1]
    return go.Figure(
        traces,
        layout
        | {
            "height": height + _TOOLBAR_HEIGHT,
            "margin": {"l": 10, "r": 10, "t": _TOOLBAR_HEIGHT, "b": 0},
            "barmode": "overlay",
            "showlegend": True,
            "legend": {
                "orientation": "h",
                "x": 1,
                "xanchor": "right",
                "y": 1 - (above + 12 if is_crowded else _TITLE_HEIGHT) / height,
                "yanchor": "bottom",
                "traceorder": "normal",
            },
            "hoverlabel": {"align": "left"},
        },
    )


def _moment(minutes: float) -> str:
    return (_MIDNIGHT + datetime.timedelta(minutes=minutes)).isoformat(timespec="seconds")


def _clock_axis(span: tuple[float, float]) -> dict[str, Any]:
    pattern = "%H:%M\nday %-d" if span[1] > MINUTES_PER_DAY else "%H:%M"
    return {
        "type": "date",
        "range": [*map(_moment, span)],
        "tickformat": pattern,
        "side": "top",
        "showgrid": True,
        "nticks": 14,
    }


def _row_axis(panel: Panel) -> dict[str, Any]:
    return {
        "range": [panel.edges[-1], 0],
        "tickvals": [middle for middle, _ in panel.labels],
        "ticktext": [label for _, label in panel.labels],
        "minor": {
            "tickvals": panel.edges,
            "showgrid": True,
            "gridcolor": "rgba(138, 151, 156, 0.35)",
        },
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
        "automargin": True,
    }


def _bars(kind: Kind, bars: list[Bar], span: tuple[float, float]) -> dict[str, Any]:
    spans = [(min(max(b.start, span[0]), span[1]), max(min(b.end, span[1]), span[0])) for b in bars]
    trace: dict[str, Any] = {
        "type": "bar",
        "orientation": "h",
        "base": [_moment(start) for start, _ in spans],
        "x": [round(60_000 * (end - start)) for start, end in spans],
        "y": [bar.top + bar.height / 2 for bar in bars],
        "width": [bar.height - 2 * (not kind.is_ground) for bar in bars],
        "marker": _MARKERS[kind] | {"opacity": [0.25 if bar.faded else 1 for bar in bars]},
        "hovertext": [bar.hover for bar in bars],
        "hoverinfo": "skip" if kind.is_ground else "text",
    }
    if kind is Kind.UNLOADING:
        trace["marker"]["color"] = [bar.colour for bar in bars]
    if kind in (Kind.LOADING, Kind.UNLOADING):
        trace |= {
            "text": [_name_that_fits(bar, span[1] - span[0]) for bar in bars],
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textangle": 0,
            "textfont": {"color": "white", "size": 11},
        }
    return trace


def _name_that_fits(bar: Bar, minutes: float) -> str:
    if bar.name is None:
        return ""
    room = int((bar.end - bar.start) / minutes * _TYPICAL_WIDTH / _LETTER_WIDTH)
    name, short = bar.name
    if len(name) > room and bar.kind is Kind.LOADING and short.isdecimal():
        kept = room - len(short) - 1  # trucks of one kind differ in their numbers alone
        name = f"{name[:kept].rstrip(' -')}…{short}" if kept > 0 and "-" in name else short
    elif len(name) > room:
        name = name[: room - 1].rstrip() + "…" if room > 4 or len(short) > 4 else short
    return literal(name if room > 1 else short)


def _marks(kind: Kind, bars: list[Bar]) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [_moment(bar.start) for bar in bars],
        "y": [bar.top + (3 if kind is Kind.LATE else bar.height / 2) for bar in bars],
        "marker": _MARKERS[kind],
        "hovertext": [bar.hover for bar in bars],
        "hoverinfo": "text",
    }
