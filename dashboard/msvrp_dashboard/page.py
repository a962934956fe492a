"""The page: data, compare, hand out."""

from html import escape
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from msvrp.language import tr
from msvrp_dashboard import assets, language, session, text
from msvrp_dashboard.compare import step as compare
from msvrp_dashboard.data import step as data
from msvrp_dashboard.hand_out import step as hand_out
from msvrp_dashboard.workspace import Step, Workspace


def main() -> None:
    text.add_styles()
    assets.add_thai_font()
    text.run_script(Path(__file__).with_name("steady_lists.js").read_text("utf-8"), "lists")
    assets.preload_plotly()
    session.start_compiling()
    workspace = session.workspace()
    language.settle(workspace)
    st.set_page_config(tr("msvrp: coordinated deliveries"), "🚚", layout="wide")
    workspace.collect_result()
    toolbar = _header(workspace)
    with text.failure_explained():
        if workspace.step is Step.COMPARE:
            compare.show(workspace, toolbar)
        else:
            motto = escape(tr("Deliveries without queues at the dock"))
            toolbar.html(f'<div class="motto">{motto}</div>')
            (data if workspace.step is Step.DATA else hand_out).show(workspace)


def _header(workspace: Workspace) -> DeltaGenerator:
    """Return the room between the name and the steps."""
    key, names = f"step {workspace.language}", {step: tr(step.value) for step in Step}

    def go_to_chosen_step() -> None:
        workspace.step = st.session_state[key]

    with st.container(key="header", horizontal=True, vertical_alignment="center"):
        st.html('<div class="brand">msvrp</div>', width="content")
        toolbar = st.container(key="toolbar")
        st.session_state[key] = workspace.step
        st.segmented_control(
            tr("Step"),
            list(Step),
            format_func=names.__getitem__,
            required=True,
            key=key,
            on_change=go_to_chosen_step,
            label_visibility="collapsed",
        )
        language.switch(workspace)
    return toolbar
