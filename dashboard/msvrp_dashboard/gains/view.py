"""Who gains and who loses, and two remedies."""

import streamlit as st

from msvrp.export import accounts
from msvrp.findings.fairness import lost_deliveries
from msvrp.language import tr, tr_n
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.gains.charts import supplier_costs
from msvrp_dashboard.kept import kept
from msvrp_dashboard.workspace import Workspace

PLAIN_CHART = {"displayModeBar": False}
_MOST_SUPPLIERS_UNSCROLLED, _SCROLLED_PIXELS = 12, 520


def show(workspace: Workspace, comparison: Comparison) -> None:
    transfers = accounts.transfer_sheet(comparison)
    if not comparison.same_orders:
        unlike = tr(
            "The plans serve different orders, so suppliers' costs do not compare like for like."
        )
        text.callout("note", unlike)
    chart, remedy = st.columns([5, 2], gap="medium")
    if len(comparison.network.suppliers) > _MOST_SUPPLIERS_UNSCROLLED:
        chart = chart.container(height=_SCROLLED_PIXELS, border=False)
    chart.plotly_chart(_chart(comparison), config=PLAIN_CHART)
    with remedy:
        _remedies(workspace, comparison, has_payments=bool(transfers.rows))
    for sheet in (accounts.steps_sheet(comparison), transfers):
        if sheet.rows:
            st.markdown(f"##### {sheet.title}")
            text.remarks(sheet.remarks)
            text.table(sheet)
    st.markdown("##### " + tr("Totals"))
    text.table(accounts.totals_sheet(comparison))
    st.markdown("##### " + tr("By supplier"))
    text.table(accounts.supplier_sheet(comparison))


_chart = kept(supplier_costs)


def _remedies(workspace: Workspace, comparison: Comparison, has_payments: bool) -> None:
    losers = len(comparison.worse_off)
    title = tr_n("{count:,} supplier pays more", "{count:,} suppliers pay more", losers)
    st.markdown("##### " + (title if losers else tr("No supplier pays more")))
    if lost := lost_deliveries(comparison):
        text.callout("warning", lost)
    if losers and not comparison.settings.no_worse_off:
        st.write(
            tr("The search can try to rule that out, at some cost to the network."),
            tr("Or suppliers can even it out by the payments below.") if has_payments else "",
        )
        st.button(
            tr("Solve with no supplier worse off"),
            key="solve fairly",
            on_click=workspace.solve,
            kwargs={"no_worse_off": True},
            disabled=not workspace.inputs.can_be_planned,
        )
