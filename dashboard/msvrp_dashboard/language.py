"""The page's language: the browser's, until the planner picks another."""

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from msvrp.language import LANGUAGES, choice, tr
from msvrp_dashboard import text
from msvrp_dashboard.workspace import Workspace

_KEY = "language"


def settle(workspace: Workspace) -> None:
    """Call before any word is drawn."""
    workspace.language = workspace.language or choice.nearest(st.context.locale)
    st.session_state[_KEY] = workspace.language
    text.run_script(f'document.documentElement.lang = "{workspace.language}"', _KEY)


def switch(workspace: Workspace) -> None:
    st.segmented_control(
        tr("Language"),
        list(LANGUAGES),
        format_func=LANGUAGES.__getitem__,
        required=True,
        key=_KEY,
        on_change=lambda: workspace.speak(st.session_state[_KEY]),
        label_visibility="collapsed",
    )


def _of_this_thread() -> str | None:
    """Callbacks and fragments run without the page's script, so no block can enclose them."""
    return st.session_state.get(_KEY) if get_script_run_ctx(suppress_warning=True) else None


choice.ask_outside_blocks(_of_this_thread)
