"""Step 1: get the tables in, and see what was understood."""

from collections.abc import Callable

import streamlit as st

from msvrp.language import marked, tr
from msvrp.roads import osrm
from msvrp.tables.answers import lasting
from msvrp_dashboard import text
from msvrp_dashboard.compare import solve_bar
from msvrp_dashboard.data import (
    assumptions,
    choices,
    date_and_units,
    day_rules,
    faults,
    fleet,
    intake,
    questions,
    styles,
    summary,
    tables,
)
from msvrp_dashboard.edits.trucks import FLEET
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.maps import pins
from msvrp_dashboard.workspace import Workspace

_VIEW = "data view"


def show(workspace: Workspace) -> None:
    styles.add()
    intake.show(workspace)
    inputs = workspace.inputs
    if inputs.is_empty:
        st.session_state.pop(_VIEW, None)
        intake.welcome()
        return
    with st.spinner(tr("Reading the tables…")):
        network = inputs.network
    reading = inputs.reading.retold()
    if network:
        with st.container(horizontal=True, vertical_alignment="center", key="size"):
            text.lead(summary.size_of(network))
            questions.day_picker(workspace, reading)
            date_and_units.show(workspace, network)
        text.remarks(summary.remarks(inputs, network))
        solve_bar.show(workspace)
    elif reading.open_questions:
        questions.ask_next(workspace, reading)
    else:
        text.lead(tr("These tables cannot be planned yet."))
    text.problems(questions.problems_to_show(reading))
    if not network and osrm.server_url():
        st.button(tr("Try again"), on_click=workspace.replace_inputs, args=(inputs.without([]),))
    views = _views(inputs)
    if pins.are_wanted(inputs) and st.session_state.get(_VIEW) not in views:
        st.session_state[_VIEW] = pins.TITLE
    title, tab = choices.open_tab(_VIEW, list(views))
    with tab:
        views[title](workspace)


def _views(inputs: Inputs) -> dict[str, Callable[[Workspace], None]]:
    """By their `marked` titles."""
    views: dict[str, Callable[[Workspace], None]] = {}
    if inputs.network:
        views |= {FLEET: fleet.show, faults.RULES: day_rules.show}
    if inputs.files:
        views[marked("Tables as read")] = tables.show
        views[marked("Where the tables are silent")] = assumptions.show
        if lasting(inputs.answers) or any(q.state == "assumed" for q in inputs.reading.questions):
            views[marked("Answers")] = questions.review
    if inputs.reopened or inputs.reading.pins:
        views[pins.TITLE] = pins.show
    return views
