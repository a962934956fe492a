"""The ways in: the planner's own files, a sample, or the template."""

import streamlit as st

from msvrp.export.template import template_workbook
from msvrp.language import in_present_language, tr
from msvrp.tables.files.grid import File
from msvrp.tables.samples import SAMPLES
from msvrp_dashboard import session, text
from msvrp_dashboard.compare import solve_bar
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace) -> None:
    if workspace.inputs.is_empty:
        _drop_zone(workspace)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.caption(tr("Or try a sample:"), width="content")
            _samples(workspace)
            _undo(workspace)
    else:
        _in_one_row(workspace)
    text.problems(workspace.notices)
    if workspace.both:
        st.button(
            tr("They are another supplier's: keep the earlier files too"),
            on_click=workspace.replace_inputs,
            args=(workspace.both,),
            icon=":material/add:",
        )


def _in_one_row(workspace: Workspace) -> None:
    """Once there is data, the screen is for that."""
    with st.container(horizontal=True, vertical_alignment="center", key="intake"):
        _drop_zone(workspace)
        with st.popover(tr("Samples"), type="tertiary", key=f"samples {workspace.revision}"):
            _samples(workspace)
        _undo(workspace)
        st.button(
            tr("Clear data"), on_click=workspace.clear, type="tertiary", icon=":material/delete:"
        )


def _drop_zone(workspace: Workspace) -> None:
    # The workspace keeps the files, so the zone is emptied after each drop by a new key.
    key = f"upload {st.session_state.setdefault('uploads', 0)}"

    def take() -> None:
        with st.spinner(tr("Reading the tables…")):
            workspace.upload([File(each.name, each.getvalue()) for each in st.session_state[key]])
        st.session_state.uploads += 1

    st.file_uploader(
        tr(
            "Drop your spreadsheets here (XLSX, XLS, ODS or CSV, up to 50 MB each), or a saved plan"
        ),
        accept_multiple_files=True,
        key=key,
        on_change=take,
        label_visibility="visible" if workspace.inputs.is_empty else "collapsed",
    )


def _samples(workspace: Workspace) -> None:
    for name, title in SAMPLES.items():
        st.button(tr(title), on_click=workspace.load_sample, args=(name,))
    st.download_button(
        tr("Template"),
        in_present_language(template_workbook),
        "msvrp-template.xlsx",
        icon=":material/download:",
        on_click="ignore",
    )


def _undo(workspace: Workspace) -> None:
    if workspace.earlier_inputs and not workspace.earlier_inputs.is_empty:
        st.button(
            tr("Undo last change"),
            on_click=workspace.undo_inputs,
            type="tertiary",
            icon=":material/undo:",
        )


def welcome() -> None:
    steps = {
        tr("1 · Data"): tr(
            "Give your **orders** as your system exports them, and either **distance and time "
            "tables** or **coordinates**. One workbook, or each supplier's own files."
        ),
        tr("2 · Compare"): tr(
            "See where trucks queue when each supplier plans alone, and how one **coordinated "
            "plan** removes the queues."
        ),
        tr("3 · Hand out"): tr(
            "Download route sheets for drivers, dock schedules for customers, and a pack for each "
            "supplier."
        ),
    }
    for column, (title, words) in zip(st.columns(3, border=True), steps.items(), strict=True):
        column.markdown(f"##### {title}\n{words}")
    if session.start_compiling().is_alive():
        st.caption(tr(solve_bar.COMPILING))
