"""The Gantt pair, and its filters."""

import streamlit as st

from msvrp.model.day_rules import DayRule, rules_in
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.look import supplier_colours
from msvrp_dashboard.timetable import gantt, rows
from msvrp_dashboard.workspace import Workspace

CHART = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}
_ROWS = {"Customer": rows.customer_rows, "Depot": rows.depot_rows, "Truck": rows.truck_rows}
_PAGE_ROWS = {"Customer": 6, "Depot": 6, "Truck": 10}
_MOST_ROWS = 150
_RUNS_ON = " Unloading that has begun may run into closed hours; Settings can forbid that."


def show(workspace: Workspace, comparison: Comparison) -> None:
    network, rules = comparison.network, rules_in(comparison.network)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        views = [each for each in _ROWS if each != "Depot" or DayRule.LOADING in rules]
        view = st.segmented_control("One row per", views, default="Customer", required=True)
        suppliers = st.multiselect(
            "Suppliers",
            list(network.depot_of),
            format_func=lambda s: network.supplier(s).label,
            placeholder="All",
        )
        customers = st.multiselect(
            "Customers",
            list(network.site_of),
            format_func=lambda c: network.customer(c).label,
            placeholder="All",
        )
        order = st.selectbox("Order", ["Most queueing first", "As listed"], width=200)
        choice = rows.Choice(frozenset(suppliers), frozenset(customers), order != "As listed")
        found = _ROWS[view](comparison, choice)
        shown = _page_of(found, _PAGE_ROWS[view])
    if not shown:
        st.info("No delivery matches this choice.")
        return
    figure = (
        gantt.dock_pair(comparison, shown, choice.suppliers)
        if view == "Customer"
        else (gantt.depot_pair if view == "Depot" else gantt.truck_pair)(comparison, shown)
    )
    st.plotly_chart(figure, config=CHART, key="gantt")
    colours = supplier_colours(network)
    if len(colours) <= 40 and view != "Depot":
        text.colour_key({network.supplier(each).label: colour for each, colour in colours.items()})
    has_periods = view == "Customer" and DayRule.HOURS in rules
    st.caption(
        "Point at a bar for its times. Drag to zoom both plans; double-click to return."
        + _RUNS_ON * (has_periods and not comparison.settings.finish_in_hours)
    )


def _page_of(found: list[rows.Row], size: int) -> list[rows.Row]:
    """A few rows at a time keep both plans on one screen."""
    total = len(found)
    if total <= size + 2:
        return found
    pages = {
        f"{at + 1}–{min(at + size, total)} of {total:,}": found[at : at + size]
        for at in range(0, total, size)
    }
    if total <= _MOST_ROWS:
        pages[f"All {total}"] = found
    return pages[st.selectbox("Rows", list(pages), width=170)]
