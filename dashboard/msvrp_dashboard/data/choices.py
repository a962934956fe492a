"""Choices that outlast a switch of language. A widget knows its own only by its words."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from msvrp.language import current, tr


def held(name: str, options: Sequence[object], first: object = None) -> dict[str, Any]:
    """The arguments that make a widget for one of the options show and keep the choice."""
    key, chosen = f"{name} {current()}", st.session_state.get(name)
    st.session_state[key] = st.session_state[name] = chosen if chosen in options else first
    return {"key": key, "on_change": lambda: _keep(name, st.session_state[key])}


def open_tab(name: str, titles: Sequence[str]) -> tuple[str, DeltaGenerator]:
    """Draw tabs with these `marked` titles, and return the one that is open."""
    by_label = {str(tr(title)): title for title in titles}
    key, chosen = f"{name} {current()}", st.session_state.get(name)
    index = titles.index(chosen) if chosen in titles else 0
    st.session_state[key] = list(by_label)[index]
    tabs = st.tabs(
        list(by_label), key=key, on_change=lambda: _keep(name, by_label[st.session_state[key]])
    )
    return titles[index], tabs[index]


def _keep(name: str, choice: object) -> None:
    st.session_state[name] = choice
