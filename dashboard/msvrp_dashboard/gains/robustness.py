"""Will the plan hold when driving and unloading times vary?"""

import numpy as np
import streamlit as st

from msvrp.export.table import Heading, Sheet
from msvrp.findings.expected import DAYS, USUAL_SPREAD, percent
from msvrp.findings.replay import BEHIND_MINUTES, Outcome, Replay, replay
from msvrp.language import tr
from msvrp.model.units import MONEY_DECIMALS, figure, with_unit
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.compare.settings import spread_slider
from msvrp_dashboard.gains.charts import saving_spread
from msvrp_dashboard.gains.view import PLAIN_CHART
from msvrp_dashboard.kept import kept
from msvrp_dashboard.workspace import Workspace

_STOPS_LISTED = 10


def show(workspace: Workspace, comparison: Comparison) -> None:
    left, middle, right = st.columns([5, 3, 4], gap="medium", vertical_alignment="bottom")
    with left.container(horizontal=True, vertical_alignment="bottom"):
        spread = _spread(workspace, comparison)
    keep_order = middle.toggle(
        tr("Docks wait for the booked truck"),
        key="docks wait",
        help=tr("Otherwise a dock serves whoever is there, and prefers the truck booked earliest."),
    )
    with right.container(horizontal=True, vertical_alignment="bottom"):
        _buffer(workspace, comparison)
    with st.spinner(tr("Replaying…")):
        days = _replayed(comparison, spread, keep_order)
    _figures(comparison, days)
    chart, stops = st.columns(2, gap="medium")
    with chart:
        _savings(comparison, days)
    with stops:
        _least_reliable(comparison, days.coordinated)


@kept
def _replayed(comparison: Comparison, spread: float, keep_order: bool) -> Replay:
    return replay(comparison, spread, DAYS, keep_order=keep_order)


def _spread(workspace: Workspace, comparison: Comparison) -> float:
    spread = spread_slider(0, comparison.settings.spread or USUAL_SPREAD)
    if st.button(
        tr("Plan for {spread}", spread=percent(spread)) if spread else tr("Plan for no delays"),
        key="plan for delays",
        help=tr("Solve again, for a coordinated plan that stays on time when times vary so much."),
        disabled=spread == comparison.settings.spread or not workspace.inputs.can_be_planned,
    ):
        workspace.solve(spread=spread)
        st.rerun()
    return spread


def _buffer(workspace: Workspace, comparison: Comparison) -> None:
    buffer = st.number_input(
        tr("Buffer between slots (min)"),
        0.0,
        value=float(comparison.settings.buffer_minutes),
        step=1.0,
        format="%g",
        help=tr("Slack at the docks costs money, and absorbs delays."),
    )
    is_due = buffer != comparison.settings.buffer_minutes and workspace.inputs.can_be_planned
    if st.button(tr("Solve with it"), key="solve with buffer", disabled=not is_due):
        workspace.solve(buffer_minutes=buffer)
        st.rerun()


def _figures(comparison: Comparison, days: Replay) -> None:
    figures: dict[str, str] = {}
    if comparison.same_orders:
        savings = np.percentile(days.savings, [5, 50, 95]).tolist()
        low, middle, high = (figure(each, MONEY_DECIMALS) for each in savings)
        currency = text.literal(comparison.network.currency)
        figures = {
            tr("Coordination wins on"): tr("{share:.0%} of days", share=days.win_share),
            with_unit(tr("Typical saving"), currency): middle,
            with_unit(tr("Saving on 9 days in 10"), currency): tr(
                "{low} to {high}", low=low, high=high
            ),
        }
    before, after = (each.late_deliveries.mean() for each in (days.independent, days.coordinated))
    figures[tr("Late deliveries a day")] = f"{before:,.1f} → {after:,.1f}"
    with st.container(horizontal=True):
        for label, value in figures.items():
            st.metric(label, value, border=True, width="content")


def _savings(comparison: Comparison, days: Replay) -> None:
    if comparison.saving is None:
        text.callout("note", tr("The plans serve different orders, so no saving is claimed."))
        return
    st.markdown("##### " + tr("The saving on each of {days} simulated days", days=DAYS))
    chart = saving_spread(days, comparison.saving, comparison.network.currency)
    st.plotly_chart(chart, config=PLAIN_CHART)
    st.caption(tr("Left of the red line, coordination loses."))


def _least_reliable(comparison: Comparison, outcome: Outcome) -> None:
    network, late, behind = comparison.network, outcome.late_share, outcome.behind_share
    worst = sorted(late, key=lambda order: (late[order], behind[order]), reverse=True)
    headings = (
        Heading(tr("Customer")),
        Heading(tr("Supplier")),
        Heading(tr("After closing time"), "whole"),
        Heading(tr("Over {minutes} min behind", minutes=BEHIND_MINUTES), "whole"),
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
    st.markdown("##### " + tr("Coordinated stops most often late, by share of days"))
    if sheet.rows:
        text.table(sheet)
    else:
        st.write(tr("None was late on any day."))
