"""The step's own styles, which also put our words in place of Streamlit's English ones."""

import json
from pathlib import Path

import streamlit as st

from msvrp.language import tr

_CSS = Path(__file__).with_name("style.css").read_text("utf-8")


def add() -> None:
    words = {
        "choose": tr("Choose files"),
        "drop": tr("Drop the files here"),
        "more": tr("Drop more files here, or a saved plan"),
    }
    variables = "; ".join(
        f"--words-{name}: {json.dumps(each, ensure_ascii=False)}" for name, each in words.items()
    )
    st.html(f"<style>:root {{ {variables} }}\n{_CSS}</style>")
