"""Try changes, and read what each would give."""

from functools import partial

import streamlit as st

from msvrp.advice import report
from msvrp.advice.candidates import promising
from msvrp.advice.changes import MoreTrucks
from msvrp.advice.outcome import Outcome
from msvrp.language import in_present_language, retold, tr, tr_as
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.kept import kept
from msvrp_dashboard.what_if import own_change, sheets
from msvrp_dashboard.what_if.state import WhatIf
from msvrp_dashboard.workspace import Workspace

_THOROUGH = 5.0
_promising = kept(promising)


def show(workspace: Workspace, comparison: Comparison) -> None:
    state = workspace.what_if
    outcomes = state.outcomes
    if state.job:
        _progress(state, outcomes)
    else:
        _offer(workspace, comparison)
    if state.failure:
        text.callout("error", retold(state.failure))
    if not (outcomes and state.basis):
        return
    tried_on = state.basis.comparison
    if tried_on is not comparison:
        text.callout("note", tr("These changes were tried on another plan than the present one."))
    ranking, details = st.columns([2, 5], gap="medium")
    with ranking.container(key="outcomes"):
        outcome = _ranking(state, tried_on, outcomes)
    with details.container(border=True):
        _details(tried_on, outcome)
        _actions(workspace, tried_on, outcome)


def _offer(workspace: Workspace, comparison: Comparison) -> None:
    state, result = workspace.what_if, workspace.results[-1]
    has_ideas = bool(_promising(comparison))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            tr("Find what would help most"),
            key="find advice",
            type="secondary" if state.outcomes else "primary",
            icon=":material/lightbulb:",
            on_click=state.start_trying,
            args=(result,),
            disabled=not has_ideas,
        )
        with st.popover(tr("Try a change of your own"), icon=":material/edit:", key="own change"):
            own_change.show(state, result)
        st.caption(
            tr("Tries more docks, earlier opening and more trucks, each by a short re-solve.")
            if has_ideas
            else tr("Nothing in this plan points to a lack of docks, hours or trucks.")
        )


@st.fragment(run_every=0.5)
def _progress(state: WhatIf, shown: list[Outcome]) -> None:
    job = state.job
    if job is None or not job.running or state.outcomes is not shown:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            tr_as("button", "Stop"),
            key="stop trying",
            icon=":material/stop:",
            on_click=state.stop,
            disabled=job.stop.is_set(),
        )
        st.progress(job.progress.fraction, text.literal(retold(job.progress.stage)))


def _ranking(state: WhatIf, comparison: Comparison, outcomes: list[Outcome]) -> Outcome:
    changes = [outcome.change for outcome in outcomes]
    key = f"outcome {hash(tuple(changes))}"
    shown = st.session_state[key] = changes.index(state.chosen) if state.chosen in changes else 0
    titles = [text.literal(change.title(comparison.network)) for change in changes]

    def choose() -> None:
        """Until the planner picks one, the best so far is shown."""
        if st.session_state[key] != shown:
            state.chosen = changes[st.session_state[key]]

    index = st.radio(
        tr("Changes tried, the best first"),
        range(len(changes)),
        format_func=titles.__getitem__,
        captions=[text.literal(report.in_brief(comparison, each)) for each in outcomes],
        key=key,
        on_change=choose,
    )
    st.caption(tr("A short search may find only part of a gain. Try close rivals for longer."))
    return outcomes[index]


def _details(comparison: Comparison, outcome: Outcome) -> None:
    network, change = comparison.network, outcome.change
    text.lead(f"{change.title(network)} — {report.in_brief(comparison, outcome)}")
    whole, own = st.columns(2)
    with whole:
        rows = report.plan_rows(comparison, outcome)
        text.table(sheets.without_and_with(tr("Coordinated plan"), rows))
    with own:
        text.table(sheets.case_sheet(comparison, outcome))
    text.remarks([*report.who_gains(comparison, outcome), *report.how_sure(comparison, outcome)])


def _actions(workspace: Workspace, comparison: Comparison, outcome: Outcome) -> None:
    state = workspace.what_if
    is_busy, is_for_supplier = state.job is not None, isinstance(outcome.change, MoreTrucks)
    with st.container(horizontal=True):
        st.download_button(
            tr("Page for the supplier (PDF)")
            if is_for_supplier
            else tr("Page for the customer (PDF)"),
            in_present_language(partial(sheets.case_pdf, comparison, outcome)),
            "what-if.pdf",
            key="print outcome",
            on_click="ignore",
            icon=":material/download:",
        )
        st.button(
            tr("Keep as a run"),
            key="keep outcome",
            help=tr("Solve with the change, and keep it below beside the plan without it."),
            on_click=state.start_keeping,
            args=(outcome,),
            disabled=is_busy,
        )
        can_adopt = state.can_adopt(workspace)
        st.button(
            tr("Adopt into the data"),
            key="adopt outcome",
            help=tr("Make the change in the data, and solve. The present result is kept as a run.")
            if can_adopt
            else tr("The data has changed since this was tried."),
            on_click=state.adopt,
            args=(workspace, outcome),
            disabled=is_busy or not can_adopt,
        )
        st.button(
            tr("Try it for longer"),
            key="try longer",
            help=tr("Search {times:g} times as long, for a surer figure.", times=_THOROUGH),
            on_click=state.start_trying,
            args=(state.basis, [outcome.change], _THOROUGH),
            disabled=is_busy,
        )
