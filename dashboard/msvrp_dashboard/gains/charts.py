"""Suppliers' costs, and the spread of the saving."""

import plotly.graph_objects as go

from msvrp.findings.replay import Replay
from msvrp.language import tr
from msvrp.model.units import money, with_unit
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.look import MUTED, QUEUE, literal, shortened, supplier_colours

_MARGIN = {"l": 10, "r": 10, "t": 30, "b": 10}
_ROW_PIXELS, _BAR = 50, 0.24
"""A row holds a line of words over two bars, so that a narrow screen leaves the bars its width."""


def supplier_costs(comparison: Comparison) -> go.Figure:
    """Before and after, the biggest loser first."""
    network, colours = comparison.network, supplier_colours(comparison.network)
    before, after = (
        {supplier: plan.cost_of(supplier) for supplier in colours}
        for plan in (comparison.independent, comparison.coordinated)
    )
    change = {each: after[each] / before[each] - 1 if before[each] else 0.0 for each in colours}
    suppliers = sorted(colours, key=change.__getitem__, reverse=True)
    labels = [literal(shortened(network.supplier(each).label, 26)) for each in suppliers]
    rows = list(range(len(suppliers)))

    def bars(name: str, costs: dict[str, float], offset: float, **look: object) -> go.Bar:
        return go.Bar(
            name=name,
            x=[costs[each] for each in suppliers],
            y=rows,
            orientation="h",
            width=_BAR,
            offset=offset,
            hovertext=[
                f"{label}: {literal(money(network, costs[each]))}"
                for label, each in zip(labels, suppliers, strict=True)
            ],
            hoverinfo="text",
            **look,
        )

    captions = go.Scatter(
        x=[0] * len(rows),
        y=[row - 0.25 for row in rows],
        text=[
            f"{label}  {_verdict(comparison, each, change[each])}"
            for label, each in zip(labels, suppliers, strict=True)
        ],
        mode="text",
        textposition="middle right",
        textfont_size=13,
        hoverinfo="skip",
        showlegend=False,
    )
    own_colours = [colours[each] for each in suppliers]
    return go.Figure(
        [
            bars(tr("Independent (grey)"), before, -0.05, marker_color=MUTED, opacity=0.55),
            captions,
            bars(tr("Coordinated (in colour)"), after, _BAR - 0.05, marker_color=own_colours),
        ],
        {
            "height": 110 + _ROW_PIXELS * len(suppliers),
            "margin": _MARGIN,
            "dragmode": False,  # a finger on the chart scrolls the page
            "legend": {"orientation": "h", "y": 1, "yanchor": "bottom"},
            "xaxis": {
                "title": with_unit(tr("Cost"), literal(network.currency)),
                "tickformat": ",",
                "range": [0, 1.02 * max(*before.values(), *after.values(), 1)],
            },
            "yaxis": {"range": [len(rows) - 0.5, -0.5], "visible": False},
        },
    )


def _verdict(comparison: Comparison, supplier: str, change: float) -> str:
    """Bold and a sign mark a loser: no red reads well in both themes."""
    if not comparison.same_orders:
        return ""
    if supplier in comparison.worse_off:
        return f"<b>▲ {tr('pays {share:.1%} more', share=change)}</b>"
    return "▽ " + tr("saves {share:.1%}", share=abs(change))


def saving_spread(days: Replay, planned: float, currency: str = "") -> go.Figure:
    saving = with_unit(tr("Saving"), literal(currency))
    bars = go.Histogram(
        x=days.savings.round(2),
        nbinsx=40,
        marker_color="#14848F",
        hovertemplate=f"{saving}: %{{x}}<br>{tr('Days')}: %{{y}}<extra></extra>",
    )
    figure = go.Figure(
        bars,
        {
            "height": 340,
            "margin": _MARGIN,
            "dragmode": False,
            "bargap": 0.05,
            "xaxis": {"title": saving, "tickformat": ","},
            "yaxis": {"title": tr("Days")},
        },
    )
    figure.add_vline(0, line={"color": QUEUE, "width": 2})
    figure.add_vline(
        planned,
        line={"color": MUTED, "dash": "dash"},
        annotation_text=tr("As planned"),
        annotation_position="top",
    )
    return figure
