"""The planner has the last word: move stops, pin slots, lock trucks, and re-solve the rest."""

import streamlit as st

from msvrp.language import tr
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.editor import forms, timeline
from msvrp_dashboard.editor.actions import Editor
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace, comparison: Comparison) -> None:
    editor = st.session_state.setdefault("editor", Editor(workspace))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        _supplier(editor)
        st.button(
            tr("Undo"),
            on_click=workspace.undo,
            disabled=not workspace.previous,
            icon=":material/undo:",
            key="undo edit",
        )
        st.button(
            tr("Redo"),
            on_click=workspace.redo,
            disabled=not workspace.undone,
            icon=":material/redo:",
            key="redo edit",
        )
        st.button(
            tr("Re-solve the rest"),
            on_click=workspace.solve_around_locks,
            icon=":material/play_arrow:",
            key="re-solve",
        )
    timeline.show(editor)
    moving, locking = st.columns([2, 1], border=True)
    with moving:
        st.markdown(f"##### {tr('Move or pin a stop')}")
        forms.stop_form(editor)
    with locking:
        st.markdown(f"##### {tr('Lock trucks')}")
        forms.locks(editor)


def _supplier(editor: Editor) -> None:
    network, key = editor.comparison.network, "edited supplier"
    st.session_state[key] = editor.supplier
    st.selectbox(
        tr("Supplier"),
        list(network.depot_of),
        format_func=lambda each: network.supplier(each).label,
        key=key,
        on_change=lambda: editor.choose_supplier(st.session_state[key]),
        label_visibility="collapsed",
        width=330,
    )
