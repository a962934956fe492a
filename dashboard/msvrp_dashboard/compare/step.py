"""Step 2: solve, and compare the two plans."""

import streamlit as st

from msvrp.export.phrases import with_unit
from msvrp.export.sheets import unserved_sheet
from msvrp.findings import summary
from msvrp.findings.expected import expected, percent
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay.outlook import has_closing_times
from msvrp_dashboard import text
from msvrp_dashboard.compare import solve_bar
from msvrp_dashboard.editor import view as editing
from msvrp_dashboard.gains import robustness
from msvrp_dashboard.gains import view as gains
from msvrp_dashboard.maps import view as maps
from msvrp_dashboard.timetable import view as timetable
from msvrp_dashboard.what_if import view as what_if
from msvrp_dashboard.workspace import Step, Workspace

_MOST_UNSERVED_SHOWN = 200


def show(workspace: Workspace) -> None:
    comparison = workspace.comparison
    if workspace.inputs.network is None and comparison is None and not workspace.job:
        st.info("Load your tables, or a sample, first.")
        st.button("Go to the data", on_click=setattr, args=(workspace, "step", Step.DATA))
        return
    solve_bar.show(workspace)
    if comparison and not workspace.job:
        _result(workspace, workspace.is_stale)


@st.fragment
def _result(workspace: Workspace, was_stale: bool) -> None:
    """One fragment, so that a choice or an edit in any view reaches the others and the headline."""
    comparison = workspace.comparison
    is_elsewhere = workspace.job or workspace.step is not Step.COMPARE
    if comparison is None or is_elsewhere or workspace.is_stale != was_stale:
        st.rerun()
    text.lead(summary.headline(comparison))
    _figures(comparison)
    text.remarks(summary.findings(comparison))
    warnings(workspace, comparison)
    _unserved(comparison)
    views = {
        "Timetable and maps": (timetable.show, maps.show),
        "Who gains": (gains.show,),
        "Will it hold?": (robustness.show,),
        "Edit and lock": (editing.show,),
        "What if": (what_if.show,),
    }
    if "compare view" not in st.session_state:  # a widget is forgotten while a solve hides it
        st.session_state["compare view"] = st.session_state.get("last view", next(iter(views)))
    tabs = st.tabs(list(views), key="compare view", on_change="rerun")
    for tab, (name, parts) in zip(tabs, views.items(), strict=True):
        if tab.open:
            st.session_state["last view"] = name
            with tab:
                for part in parts:
                    part(workspace, comparison)


def warnings(workspace: Workspace, comparison: Comparison) -> None:
    if workspace.is_stale:
        text.callout(
            "warning",
            "The data or settings have changed since this result was made. Compare "
            "again to bring it up to date.",
        )
    if broken := summary.broken_rules(comparison):
        text.callout("error", "Rules that are broken", broken)


def _figures(comparison: Comparison) -> None:
    before, after = comparison.independent.totals, comparison.coordinated.totals
    cost = with_unit("Cost", text.literal(comparison.network.currency))
    figures = [
        (cost, before.cost, after.cost, 1 if before.cost < 1e5 else 0),
        ("Queueing (min)", before.queueing, after.queueing, 0),
        ("Distance (km)", before.distance, after.distance, 1 if before.distance < 1e4 else 0),
        ("Trucks", before.trucks, after.trucks, 0),
    ]
    helps = {cost: "Independent → coordinated"}
    if has_closing_times(comparison.network) and (outlook := expected(comparison)):
        late = outlook.independent.late_deliveries, outlook.coordinated.late_deliveries
        figures.insert(0, ("Late deliveries", *late, 1 if max(late) < 100 else 0))
        helps["Late deliveries"] = (
            f"On an average day, when times vary by {percent(outlook.spread)}"
        )
    widths = [1.35 if label == cost else 0.7 if label == "Trucks" else 1.1 for label, *_ in figures]
    for column, (label, old, new, decimals) in zip(st.columns(widths), figures, strict=True):
        change = round(new - old, decimals)
        column.metric(
            label,
            f"{old:,.{decimals}f} → {new:,.{decimals}f}",
            f"{change:+,.{decimals}f}" if change and comparison.same_orders else None,
            delta_color="inverse",
            border=True,
            height="stretch",
            help=helps.get(label),
        )


def _unserved(comparison: Comparison) -> None:
    for name, plan in (
        ("coordinated", comparison.coordinated),
        ("independent", comparison.independent),
    ):
        if plan.unserved and (plan is comparison.coordinated or not comparison.same_orders):
            title = f"{summary.counted(len(plan.unserved), 'order')} not served in the {name} plan"
            with st.expander(
                title, expanded=plan is comparison.coordinated, icon=":material/warning:"
            ):
                text.table(unserved_sheet(comparison.network, plan.unserved[:_MOST_UNSERVED_SHOWN]))
                if len(plan.unserved) > _MOST_UNSERVED_SHOWN:
                    st.caption(
                        f"These are the first {_MOST_UNSERVED_SHOWN}; the JSON file lists all."
                    )
