"""The one button, and a solve's progress."""

import time
from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from msvrp.language import marked, retold, tr
from msvrp.model.units import money
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import session, text
from msvrp_dashboard.compare import settings
from msvrp_dashboard.data import faults
from msvrp_dashboard.job import Job
from msvrp_dashboard.workspace import Workspace

_NEARLY_DONE = 0.8
COMPILING = marked(
    "The search is being prepared for this computer. That takes up to a minute the first time, "
    "and does not count against the time limit."
)


def show(workspace: Workspace, toolbar: DeltaGenerator | None = None) -> None:
    compiler = session.start_compiling(workspace.inputs.network)
    if workspace.job:
        _progress(workspace, compiler.is_alive)
        return
    with (toolbar or st).container(key="solve-bar", horizontal=True, vertical_alignment="center"):
        is_due = workspace.comparison is None or workspace.is_stale
        is_pressed = st.button(
            tr("Compare plans"),
            key="compare",  # or a change of colour would make it another button, and lose a click
            type="primary" if is_due else "secondary",
            icon=":material/play_arrow:",
            disabled=not workspace.inputs.can_be_planned,
        )
        settings.show(workspace)
        if to_mend := faults.whereabouts(workspace):
            st.markdown(f":red[{to_mend}]")
        else:
            st.caption(settings.in_brief(workspace))
    if is_pressed:  # not a callback, which would run before a setting typed just now is read
        workspace.solve()
        st.rerun()
    if workspace.failure:
        text.callout("error", retold(workspace.failure))


@st.fragment(run_every=0.25)
def _progress(workspace: Workspace, is_compiling: Callable[[], bool]) -> None:
    job, network = workspace.job, workspace.inputs.network
    if job is None or not job.running:
        st.rerun()
    now = job.progress
    words = f"{retold(now.stage)}…"
    if now.cost is not None and network:
        cost = text.literal(money(network, now.cost))
        words = tr("{stage}: best cost so far {cost}", stage=now.stage, cost=cost)
    with st.container(border=True):
        st.progress(now.fraction, words)
        st.button(
            tr("Stop and keep the best plan"),
            on_click=job.stop.set,
            icon=":material/stop:",
            disabled=job.stop.is_set(),
        )
        if is_compiling():
            st.caption(tr(COMPILING))
    if now.fraction > _NEARLY_DONE:
        _watch_for_the_end(job)


def _watch_for_the_end(job: Job[Comparison]) -> None:
    """Between two redraws of the bar, so that the result does not wait for the next."""
    for _ in range(20):
        time.sleep(0.01)
        if not job.running:
            st.rerun()
