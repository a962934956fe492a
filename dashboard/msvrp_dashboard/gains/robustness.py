"""Will the plan hold when driving and unloading times vary?"""

import numpy as np
import streamlit as st

from msvrp.export.sheets import Heading, Sheet
from msvrp.findings.expected import DAYS, USUAL_SPREAD, percent
from msvrp.findings.replay import BEHIND_MINUTES, Outcome, Replay, replay
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.compare.solve_bar import spread_slider
from msvrp_dashboard.gains.charts import saving_spread
from msvrp_dashboard.timetable.view import CHART
from msvrp_dashboard.workspace import Workspace

_STOPS_LISTED = 10


def show(workspace: Workspace, comparison: Comparison) -> None:
    left, middle, right = st.columns([5, 3, 4], gap="large", vertical_alignment="bottom")
    with left.container(horizontal=True, vertical_alignment="bottom"):
        spread = spread_slider(0, comparison.settings.spread or USUAL_SPREAD)
        if st.button(
            f"Plan for {percent(spread)}" if spread else "Plan for no delays",
            key="plan for delays",
            help="Solve again, for a coordinated plan that stays on time when times vary so much.",
            disabled=spread == comparison.settings.spread or not workspace.inputs.can_be_planned,
        ):
            workspace.solve(spread=spread)
            st.rerun()
    keep_order = middle.toggle(
        "Docks wait for the booked truck",
        help="Otherwise a dock serves whoever is there, and prefers the truck booked earliest.",
    )
    with right.container(horizontal=True, vertical_alignment="bottom"):
        buffer = st.number_input(
            "Buffer between slots (min)",
            0.0,
            value=float(comparison.settings.buffer_minutes),
            step=1.0,
            format="%g",
            help="Slack at the docks costs money, and absorbs delays.",
        )
        is_same = buffer == comparison.settings.buffer_minutes
        if st.button("Solve with it", disabled=is_same or not workspace.inputs.can_be_planned):
            workspace.solve(buffer_minutes=buffer)
            st.rerun()
    with st.spinner("Replaying…"):
        days = replay(comparison, spread, DAYS, keep_order=keep_order)
    _figures(comparison, days)
    chart, stops = st.columns(2, gap="large")
    if comparison.same_orders:
        chart.markdown(f"##### The saving on each of {DAYS} simulated days")
        spread_chart = saving_spread(days, comparison.saving or 0, comparison.network.currency)
        chart.plotly_chart(spread_chart, config=CHART)
    else:
        chart.info("The plans serve different orders, so no saving is claimed.")
    with stops:
        _least_reliable(comparison, days.coordinated)


def _figures(comparison: Comparison, days: Replay) -> None:
    figures = {}
    if comparison.same_orders:
        low, middle, high = np.percentile(days.savings, [5, 50, 95])
        figures = {
            "Coordination wins on": f"{days.win_share:.0%} of days",
            "Typical saving": f"{middle:,.0f}",
            "Saving on 9 days in 10": f"{low:,.0f} to {high:,.0f}",
        }
    before, after = (each.late_deliveries.mean() for each in (days.independent, days.coordinated))
    figures["Late deliveries a day"] = f"{before:,.1f} → {after:,.1f}"
    for column, figure in zip(st.columns(4), figures.items(), strict=False):
        column.metric(*figure, border=True)


def _least_reliable(comparison: Comparison, outcome: Outcome) -> None:
    network, late, behind = comparison.network, outcome.late_share, outcome.behind_share
    worst = sorted(late, key=lambda order: (late[order], behind[order]), reverse=True)
    headings = (
        Heading("Customer"),
        Heading("Supplier"),
        Heading("After closing time", "whole"),
        Heading(f"Over {BEHIND_MINUTES} min behind", "whole"),
    )
    sheet = Sheet(
        "",
        headings,
        [
            [
                network.customer(order.customer).label,
                network.supplier(order.supplier).label,
                f"{late[order]:.0%}",
                f"{behind[order]:.0%}",
            ]
            for order in worst[:_STOPS_LISTED]
            if late[order] or behind[order]
        ],
    )
    st.markdown("##### Coordinated stops most often late, by share of days")
    if sheet.rows:
        text.table(sheet)
    else:
        st.write("None was late on any day.")
