"""The Gantt pair, and its filters."""

import streamlit as st

from dashboard import text
from dashboard.figures import gantt, rows
from dashboard.figures.look import supplier_colours
from dashboard.workspace import Workspace
from msvrp.comparison import Comparison

CHART = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}
_ROW_COUNTS = (6, 12, 25, 50, 100)


@st.fragment
def show(workspace: Workspace, comparison: Comparison) -> None:
    network = comparison.network
    with st.container(horizontal=True, vertical_alignment="bottom"):
        view = st.segmented_control(
            "One row per", ["Customer", "Truck"], default="Customer", required=True
        )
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
        count = st.selectbox("Rows", _ROW_COUNTS, width=90)
    choice = rows.Choice(frozenset(suppliers), frozenset(customers), order != "As listed")
    found = (rows.customer_rows if view == "Customer" else rows.truck_rows)(comparison, choice)
    if not found:
        st.info("No delivery matches this choice.")
        return
    shown = found[: max(count, len(customers))]
    figure = (
        gantt.dock_pair(comparison, shown, choice.suppliers)
        if view == "Customer"
        else gantt.truck_pair(comparison, shown)
    )
    st.plotly_chart(figure, config=CHART, key="gantt")
    colours = supplier_colours(network)
    if len(colours) <= 40:
        text.colour_key({network.supplier(each).label: colour for each, colour in colours.items()})
    part = (
        f"Showing {len(shown)} of {len(found):,} {view.lower()}s. "
        if len(shown) < len(found)
        else ""
    )
    st.caption(
        f"{part}Point at a bar for its times. Drag to zoom both plans; double-click to return."
    )
