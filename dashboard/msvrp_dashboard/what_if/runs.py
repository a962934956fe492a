"""The kept runs side by side, with what differs between them."""

from weakref import ref

import streamlit as st

from msvrp.advice.differences import differences
from msvrp.language import retold, tr
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.kept import kept
from msvrp_dashboard.what_if import sheets
from msvrp_dashboard.what_if.state import LONGEST_NAME, Run
from msvrp_dashboard.workspace import Workspace

_CARD_PIXELS = 340


def show(workspace: Workspace) -> None:
    state, present = workspace.what_if, workspace.results[-1]
    st.markdown("##### " + tr("Runs side by side"))
    is_kept = state.run_of(present) is not None
    if not is_kept:
        _keeper(workspace)
    if not state.runs:
        st.caption(
            tr("Keep this result, change the data or the settings, and compare again to see both.")
        )
        return
    runs = state.runs + [Run(tr("Present result"), present, key=-1)] * (not is_kept)
    comparisons = [run.result.comparison for run in runs]
    with st.container(key="runs"):
        text.table(sheets.runs_sheet([retold(run.name) for run in runs], comparisons))
    with st.container(horizontal=True):
        for run in runs:
            with st.container(border=True, width=_CARD_PIXELS, key=f"run-{run.key}"):
                _card(workspace, run)
    st.caption(
        tr(
            "Runs are kept for as long as this page's other work. On a large network, two solves "
            "of the same data differ a little too."
        )
    )


def _keeper(workspace: Workspace) -> None:
    state = workspace.what_if
    with (
        st.form("keep run", clear_on_submit=True, border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_input(
            tr("Name for the present result"),
            key="run name",
            max_chars=LONGEST_NAME,
            placeholder=state.next_name,
            width=_CARD_PIXELS,
        )
        st.form_submit_button(
            tr("Keep this run"),
            icon=":material/bookmark_add:",
            on_click=lambda: state.keep(workspace.results[-1], st.session_state["run name"]),
        )


def _card(workspace: Workspace, run: Run) -> None:
    state = workspace.what_if
    first, is_present = state.runs[0], run.result.comparison is workspace.comparison
    if run not in state.runs:
        st.markdown(f"**{run.name}**")
        text.remarks(_how_it_differs(first, run))
        return
    key = f"name {run.key}"
    st.session_state[key] = str(retold(run.name))
    st.text_input(
        tr("Name of the run"),
        key=key,
        max_chars=LONGEST_NAME,
        on_change=lambda: state.rename(run, st.session_state[key]),
        label_visibility="collapsed",
    )
    text.remarks(
        [tr("The others are compared with this run.")]
        if run is first
        else _how_it_differs(first, run)
    )
    with st.container(horizontal=True):
        st.button(
            tr("Shown now") if is_present else tr("Open this run"),
            key=f"open {run.key}",
            on_click=state.open,
            args=(workspace, run),
            disabled=is_present,
        )
        if run is not first:
            st.button(
                tr("Put first"), key=f"first {run.key}", on_click=state.put_first, args=(run,)
            )
        st.button(tr("Remove"), key=f"remove {run.key}", on_click=state.remove, args=(run,))


def _how_it_differs(first: Run, run: Run) -> list[str]:
    old, new = first.result.comparison, run.result.comparison
    found = _differences(new, ref(first)) or [tr("The same data and settings.")]
    if not sheets.serve_alike(old, new):
        return [
            *found,
            tr("It serves other orders than the first run, so the costs do not compare."),
        ]
    return found


@kept
def _differences(comparison: Comparison, first: "ref[Run]") -> list[str]:
    """The reference is weak, so that a run which is removed frees its memory."""
    run = first()
    return differences(run.result.comparison, comparison) if run else []
