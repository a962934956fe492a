"""The sheets' date and language, and whether they have loading lists."""

import datetime

import streamlit as st

from msvrp.language import LANGUAGES, tr
from msvrp.model.network import Network
from msvrp_dashboard.workspace import Workspace

_DATE, _LANGUAGE, _LISTS = "sheets-date", "sheets-language", "sheets-loading-lists"
_EARLIEST, _LATEST = datetime.date(2000, 1, 1), datetime.date(2643, 12, 31)
"""Far enough for a Buddhist year to be typed."""


def show(workspace: Workspace, dated: Network) -> None:
    chosen, state = workspace.hand_out, st.session_state
    comparison, inputs, _ = workspace.results[-1]

    def take_language() -> None:
        chosen.language = "" if state[_LANGUAGE] == workspace.language else state[_LANGUAGE]

    state[_DATE], state[_LISTS] = dated.date, chosen.loading_lists
    state[_LANGUAGE] = chosen.language or workspace.language
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.date_input(
            tr("Date on the sheets"),
            None,
            min(_EARLIEST, dated.date or _EARLIEST),
            max(_LATEST, dated.date or _LATEST),
            key=_DATE,
            on_change=lambda: chosen.give_date(state[_DATE], inputs, comparison.network),
            format="DD/MM/YYYY",
            width=170,
        )
        st.selectbox(
            tr("Language of the sheets"),
            list(LANGUAGES),
            format_func=LANGUAGES.__getitem__,
            key=_LANGUAGE,
            on_change=take_language,
            width=150,
        )
        st.checkbox(
            tr("With loading lists"),
            key=_LISTS,
            on_change=lambda: setattr(chosen, "loading_lists", state[_LISTS]),
        )
    if not dated.date:
        st.caption(tr("Your files give no date. Pick one, or the sheets leave a blank for it."))
