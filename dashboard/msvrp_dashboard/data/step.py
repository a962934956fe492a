"""Step 1: get the tables in, and see what was understood."""

import streamlit as st

from msvrp.export.table import shown
from msvrp.export.template import template_workbook
from msvrp.findings.summary import counted
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Network
from msvrp.roads import osrm
from msvrp.tables.answers import lasting
from msvrp.tables.files.grid import File
from msvrp.tables.samples import SAMPLES
from msvrp_dashboard import session, text
from msvrp_dashboard.compare import solve_bar
from msvrp_dashboard.data import (
    assumptions,
    day_rules,
    faults,
    fleet,
    questions,
    tables,
)
from msvrp_dashboard.edits.trucks import FLEET
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace) -> None:
    _drop_zone(workspace)
    _shortcuts(workspace)
    text.problems(workspace.notices)
    if workspace.both:
        st.button(
            "They are another supplier's: keep the earlier files too",
            on_click=workspace.replace_inputs,
            args=(workspace.both,),
            icon=":material/add:",
        )
    inputs = workspace.inputs
    if inputs.is_empty:
        _welcome()
        return
    with st.spinner("Reading the tables…"):
        network = inputs.network
    reading = inputs.reading
    if reading.open_questions:
        questions.ask_next(workspace)
    else:
        text.lead(_size_of(network) if network else "These tables cannot be planned yet.")
    if network:
        text.remarks(_what_was_assumed(inputs, network))
        questions.day_picker(workspace)
        solve_bar.show(workspace)
    text.problems(questions.problems_to_show(reading))
    if not network and osrm.server_url():
        st.button("Try again", on_click=workspace.replace_inputs, args=(inputs.without([]),))
    views = {FLEET: fleet.show, faults.RULES: day_rules.show} if network else {}
    if inputs.files:
        views |= {"Tables as read": tables.show, "Where the tables are silent": assumptions.show}
    if inputs.files and (
        lasting(inputs.answers) or any(q.state == "assumed" for q in reading.questions)
    ):
        views["Answers"] = questions.review
    for tab, view in zip(
        st.tabs(list(views), key="data view", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab:
                view(workspace)


def _drop_zone(workspace: Workspace) -> None:
    # The workspace keeps the files, so the zone is emptied after each drop by a new key.
    key = f"upload {st.session_state.setdefault('uploads', 0)}"

    def take() -> None:
        workspace.upload([File(each.name, each.getvalue()) for each in st.session_state[key]])
        st.session_state.uploads += 1

    st.file_uploader(
        "Drop your spreadsheets here (XLSX, XLS, ODS or CSV, up to 50 MB each), or a saved plan",
        accept_multiple_files=True,
        key=key,
        on_change=take,
    )


def _shortcuts(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption("Or try a sample:", width="content")
        for name, title in SAMPLES.items():
            st.button(title, on_click=workspace.load_sample, args=(name,))
        st.download_button(
            "Template",
            template_workbook,
            "msvrp-template.xlsx",
            icon=":material/download:",
            on_click="ignore",
        )
        st.space("stretch")
        if workspace.earlier_inputs and not workspace.earlier_inputs.is_empty:
            st.button(
                "Undo last change",
                on_click=workspace.undo_inputs,
                type="tertiary",
                icon=":material/undo:",
            )
        if not workspace.inputs.is_empty:
            st.button(
                "Clear data",
                on_click=workspace.clear,
                type="tertiary",
                icon=":material/delete:",
            )


def _welcome() -> None:
    steps = {
        "1 · Data": "Give your **orders** as your system exports them, and either **distance "
        "and time tables** or **coordinates**. One workbook, or each supplier's own files.",
        "2 · Compare": "See where trucks queue when each supplier plans alone, and how one "
        "**coordinated plan** removes the queues.",
        "3 · Hand out": "Download route sheets for drivers, dock schedules for customers, and a "
        "pack for each supplier.",
    }
    for column, (title, words) in zip(st.columns(3, border=True), steps.items(), strict=True):
        column.markdown(f"##### {title}\n{words}")
    if session.start_compiling().is_alive():
        st.caption(solve_bar.COMPILING)


def _size_of(network: Network) -> str:
    numbers = {(order.supplier, number) for order in network.orders for number in order.ids}
    is_numbered = all(order.ids for order in network.orders) and len(numbers) != len(network.orders)
    orders = counted(len(network.orders), "order")
    if is_numbered:
        orders = f"{counted(len(numbers), 'order')} at {counted(len(network.orders), 'stop')}"
    load = shown(sum(order.quantity for order in network.orders), "amount")
    return (
        f"Ready: {counted(len(network.suppliers), 'supplier')}, "
        f"{counted(len(network.customers), 'customer')} and {orders}, "
        + (
            f"{load} {network.load_unit} in all."
            if network.load_unit
            else f"a load of {load} in all."
        )
    )


def _what_was_assumed(inputs: Inputs, network: Network) -> list[str]:
    assumed = "; ".join(inputs.reading.assumed.values())
    strays = inputs.edits.strays(inputs.reading.network or network)
    rules = "; ".join(rule.value for rule in rules_in(network))
    sentences = (
        inputs.sample and f"Sample: {SAMPLES[inputs.sample]}.",
        inputs.reopened and "From a saved comparison.",
        assumed and f"Assumed: {assumed}.",
        network.travel_note,
        strays and f"The files no longer hold {counted(strays, 'order line')} that you changed.",
        rules and f"{faults.RULES}: {rules}.",
        network.current_routes
        and f"Today's routes were given: {counted(len(network.current_routes), 'truck')}.",
    )
    return [str(sentence) for sentence in sentences if sentence]
