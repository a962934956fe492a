"""Who gains and who loses, and two remedies."""

import streamlit as st

from msvrp.export import accounts
from msvrp.findings.fairness import lost_deliveries
from msvrp.findings.summary import counted
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.gains.charts import supplier_costs
from msvrp_dashboard.timetable.view import CHART
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace, comparison: Comparison) -> None:
    losers, transfers = len(comparison.worse_off), accounts.transfer_sheet(comparison)
    if not comparison.same_orders:
        st.info(
            "The plans serve different orders, so suppliers' costs do not compare like for like."
        )
    chart, remedy = st.columns([5, 2], gap="large")
    chart.plotly_chart(supplier_costs(comparison), config=CHART)
    with remedy:
        st.markdown(
            f"##### {counted(losers, 'supplier pays', 'suppliers pay')} more"
            if losers
            else "##### No supplier pays more"
        )
        if lost := lost_deliveries(comparison):
            text.callout("warning", lost)
        if losers and not comparison.settings.no_worse_off:
            st.write(
                "The search can try to rule that out, at some cost to the network."
                + (" Or suppliers can even it out by the payments below." if transfers.rows else "")
            )
            st.button(
                "Solve with no supplier worse off",
                on_click=workspace.solve,
                kwargs={"no_worse_off": True},
                disabled=not workspace.inputs.can_be_planned,
            )
    for sheet in (accounts.steps_sheet(comparison), transfers):
        if sheet.rows:
            st.markdown(f"##### {sheet.title}")
            text.remarks(sheet.remarks)
            text.table(sheet)
    st.markdown("##### Totals")
    text.table(accounts.totals_sheet(comparison))
    st.markdown("##### By supplier")
    text.table(accounts.supplier_sheet(comparison))
