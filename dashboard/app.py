"""The page: data, compare, hand out."""

import logging

import streamlit as st

from dashboard import session, text
from dashboard.steps import compare, data, hand_out
from dashboard.workspace import Step

_PAGES = {Step.DATA: data.show, Step.COMPARE: compare.show, Step.HAND_OUT: hand_out.show}


def main() -> None:
    st.set_page_config("msvrp: coordinated deliveries", "🚚", layout="wide")
    text.add_styles()
    session.start_compiling()
    workspace = session.workspace()
    workspace.collect_result()

    def go_to_chosen_step() -> None:
        workspace.step = st.session_state.step

    with st.container(horizontal=True, vertical_alignment="center"):
        st.html('<div class="brand"><b>msvrp</b> Deliveries without queues at the dock</div>')
        st.session_state.step = workspace.step
        st.segmented_control(
            "Step",
            list(Step),
            format_func=lambda step: step.value,
            required=True,
            key="step",
            on_change=go_to_chosen_step,
            label_visibility="collapsed",
        )
    try:
        _PAGES[workspace.step](workspace)
    except Exception:
        logging.getLogger("msvrp").exception("A page could not be drawn")
        text.callout(
            "error",
            "This view could not be drawn. Your data and plans are safe, and "
            "the other steps still work.",
        )


main()
