"""The page: data, compare, hand out."""

import logging
from pathlib import Path

import streamlit as st

from msvrp.language import tr
from msvrp_dashboard import language, session, text
from msvrp_dashboard.compare import step as compare
from msvrp_dashboard.data import step as data
from msvrp_dashboard.hand_out import step as hand_out
from msvrp_dashboard.workspace import Step

_PAGES = {Step.DATA: data.show, Step.COMPARE: compare.show, Step.HAND_OUT: hand_out.show}


def _preload_charts() -> None:
    """Have the browser fetch Plotly while the planner is busy, and not when results are due."""
    with st.container(key="preloaded"):
        st.plotly_chart({"data": [{"type": "bar"}]}, height=10)


def main() -> None:
    st.set_page_config("msvrp: coordinated deliveries", "🚚", layout="wide")
    text.add_styles()
    text.run_script(Path(__file__).with_name("steady_lists.js").read_text("utf-8"), "lists")
    session.start_compiling()
    workspace = session.workspace()
    language.settle(workspace)
    workspace.collect_result()

    def go_to_chosen_step() -> None:
        workspace.step = st.session_state.step

    with st.container(horizontal=True, vertical_alignment="center"):
        st.html('<div class="brand"><b>msvrp</b> Deliveries without queues at the dock</div>')
        st.session_state.step = workspace.step
        st.segmented_control(
            "Step",
            list(Step),
            format_func=lambda step: tr(step.value),
            required=True,
            key="step",
            on_change=go_to_chosen_step,
            label_visibility="collapsed",
        )
        language.switch(workspace)
    try:
        _PAGES[workspace.step](workspace)
        if workspace.comparison is None:
            _preload_charts()
    except Exception:
        logging.getLogger("msvrp").exception("A page could not be drawn")
        text.callout(
            "error",
            "This view could not be drawn. Your data and plans are safe, and "
            "the other steps still work.",
        )
