"""Step 2: solve, and compare the two plans."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from msvrp.language import current, marked, retold, tr
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.compare import outcome, solve_bar
from msvrp_dashboard.editor import view as editing
from msvrp_dashboard.gains import robustness
from msvrp_dashboard.gains import view as gains
from msvrp_dashboard.selection import RESULT
from msvrp_dashboard.timetable import view as timetable
from msvrp_dashboard.what_if import view as what_if
from msvrp_dashboard.workspace import Step, Workspace

_EDITOR = marked("Edit and lock")
_VIEWS = {
    marked("Timetable and maps"): timetable.show,
    marked("Who gains"): gains.show,
    marked("Will it hold?"): robustness.show,
    _EDITOR: editing.show,
    marked("What if"): what_if.show,
}


def show(workspace: Workspace, toolbar: DeltaGenerator) -> None:
    """The solve button goes in the header's `toolbar`, which leaves the screen to the result."""
    comparison = workspace.comparison
    if workspace.inputs.network is None and comparison is None and not workspace.job:
        st.info(tr("Load your tables, or a sample, first."))
        st.button(tr("Go to the data"), on_click=setattr, args=(workspace, "step", Step.DATA))
        return
    with st.container():
        solve_bar.show(workspace, toolbar)
    if comparison and not workspace.job:
        _result(workspace, workspace.is_stale)


@st.fragment(key=RESULT)
def _result(workspace: Workspace, was_stale: bool) -> None:
    """One fragment, so that a choice or an edit in any view reaches the others and the headline."""
    comparison = workspace.comparison
    is_elsewhere = workspace.job or workspace.step is not Step.COMPARE
    if comparison is None or is_elsewhere or workspace.is_stale != was_stale:
        st.rerun()
    workspace.selection = workspace.selection.within(comparison.network)
    with text.failure_explained(), st.container(key="result", gap="xxsmall"):
        above = st.container(key="outcome", gap="xxsmall")  # however long, it moves no view
        is_editing = workspace.viewing.tab == _EDITOR
        if is_editing:  # a drop is answered without waiting for the headline's replay
            _open_view(workspace, comparison)
        with above:
            outcome.show(comparison)
            warnings(workspace, comparison, of_edits=not is_editing)
        if not is_editing:
            _open_view(workspace, comparison)


def _open_view(workspace: Workspace, comparison: Comparison) -> None:
    names, viewing, key = {tr(name): name for name in _VIEWS}, workspace.viewing, f"tab {current()}"

    def open_tab() -> None:
        viewing.tab = names[st.session_state[key]]

    viewing.tab = viewing.tab or next(iter(_VIEWS))
    st.session_state[key] = str(tr(viewing.tab))
    tabs = st.tabs(list(names), key=key, on_change=open_tab)
    with tabs[list(_VIEWS).index(viewing.tab)]:
        _VIEWS[viewing.tab](workspace, comparison)


def warnings(workspace: Workspace, comparison: Comparison, *, of_edits: bool = True) -> None:
    """The editor lists what edits break itself: here it would move the rows under the hand."""
    if workspace.is_stale:
        stale = tr(
            "The data or settings have changed since this result was made. Compare "
            "again to bring it up to date."
        )
        text.callout("warning", stale)
    broken = outcome.broken_rules(comparison)
    if not of_edits:
        edits = {retold(violation.message) for violation in comparison.violations}
        broken = [fault for fault in broken if fault not in edits]
    if broken:
        text.callout("error", tr("Rules that are broken"), broken)
