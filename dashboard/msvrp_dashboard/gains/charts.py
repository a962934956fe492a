"""Suppliers' costs, and the spread of the saving."""

import plotly.graph_objects as go

from msvrp.export.phrases import with_unit
from msvrp.findings.replay import Replay
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.look import MUTED, QUEUE, literal, shortened, supplier_colours

_MARGIN = {"l": 10, "r": 10, "t": 30, "b": 10}


def supplier_costs(comparison: Comparison) -> go.Figure:
    """Before and after, the biggest loser first."""
    network, colours = comparison.network, supplier_colours(comparison.network)
    currency = literal(network.currency)
    before, after = (
        {supplier: plan.totals_of(supplier).cost for supplier in colours}
        for plan in (comparison.independent, comparison.coordinated)
    )
    change = {each: after[each] / before[each] - 1 if before[each] else 0.0 for each in colours}
    suppliers = sorted(colours, key=change.__getitem__, reverse=True)
    labels = [literal(shortened(network.supplier(each).label, 26)) for each in suppliers]
    verdicts = [
        f'<span style="color:{QUEUE}"><b>▲ pays {change[each]:.1%} more</b></span>'
        if each in comparison.worse_off
        else f"saves {abs(change[each]):.1%}"
        for each in suppliers
    ]
    common = {
        "y": list(range(len(suppliers))),
        "orientation": "h",
        "customdata": labels,
        "hovertemplate": f"%{{customdata}}: %{{x:,.1f}} {currency}".rstrip(),
    }
    return go.Figure(
        [
            go.Bar(
                name="Independent (grey)",
                x=[before[each] for each in suppliers],
                marker_color=MUTED,
                opacity=0.55,
                **common,
            ),
            go.Bar(
                name="Coordinated (in colour)",
                x=[after[each] for each in suppliers],
                marker_color=[colours[each] for each in suppliers],
                text=verdicts if comparison.same_orders else None,
                textposition="outside",
                constraintext="none",
                textfont_size=12,
                **common,
            ),
        ],
        {
            "height": 100 + 36 * len(suppliers),
            "margin": _MARGIN,
            "legend": {"orientation": "h", "y": 1, "yanchor": "bottom"},
            "xaxis": {
                "title": with_unit("Cost", currency),
                "tickformat": ",",
                "range": [0, 1.25 * max(*before.values(), *after.values(), 1)],
            },
            "yaxis": {
                "tickvals": common["y"],
                "ticktext": labels,
                "range": [len(labels) - 0.5, -0.5],
                "showgrid": False,
                "zeroline": False,
            },
        },
    )


def saving_spread(days: Replay, planned: float, currency: str = "") -> go.Figure:
    money = currency and f" in {literal(currency)}"
    bars = go.Histogram(
        x=days.savings.round(2),
        nbinsx=40,
        marker_color="#14848F",
        hovertemplate="%{y} days: %{x}<extra></extra>",
    )
    figure = go.Figure(
        bars,
        {
            "height": 340,
            "margin": _MARGIN,
            "bargap": 0.05,
            "xaxis": {"title": f"Saving{money} (below 0, coordination loses)", "tickformat": ","},
            "yaxis": {"title": "Days"},
        },
    )
    figure.add_vline(0, line={"color": QUEUE, "width": 2})
    figure.add_vline(
        planned,
        line={"color": MUTED, "dash": "dash"},
        annotation_text="As planned",
        annotation_position="top",
    )
    return figure
