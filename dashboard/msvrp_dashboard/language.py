"""The page's language: the browser's, until the planner picks another."""

import os

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from msvrp.language import LANGUAGES, choice, tr
from msvrp_dashboard import session, text
from msvrp_dashboard.workspace import Workspace

_KEY, _COOKIE = "language", "msvrp_language"
_PICKED = "language picked"


def settle(workspace: Workspace) -> None:
    """Call before any word is drawn."""
    workspace.language = workspace.language or choice.nearest(
        st.context.cookies.get(_COOKIE) or os.environ.get("MSVRP_LANGUAGE") or st.context.locale
    )
    st.session_state[_KEY] = workspace.language
    script = f'document.documentElement.lang = "{workspace.language}";'
    if st.session_state.get(_PICKED):  # so that tomorrow's page opens in it too
        script += session.cookie_script(_COOKIE, workspace.language)
    text.run_script(script, _KEY)


def switch(workspace: Workspace) -> None:
    def pick() -> None:
        workspace.speak(st.session_state[_KEY])
        st.session_state[_PICKED] = True

    st.segmented_control(
        tr("Language"),
        list(LANGUAGES),
        format_func=LANGUAGES.__getitem__,
        required=True,
        key=_KEY,
        on_change=pick,
        label_visibility="collapsed",
    )


def _of_this_thread() -> str | None:
    """Callbacks and fragments run without the page's script, so no block can enclose them."""
    return st.session_state.get(_KEY) if get_script_run_ctx(suppress_warning=True) else None


choice.ask_outside_blocks(_of_this_thread)
