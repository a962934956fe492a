"""Fonts and scripts, served by this app from installed packages, so that no network is needed."""

from pathlib import Path

import fontpkg
import plotly
import streamlit as st
from streamlit.components.v1 import declare_component

from msvrp_dashboard import text

_THAI_WEIGHTS = {"Regular": "400", "SemiBold": "500 600", "Bold": "700 900"}


def add_thai_font() -> None:
    """The theme names it after its own font, which has no Thai."""
    folder = _served("sarabun", fontpkg.path("Sarabun").parent)
    faces = (
        f"@font-face {{ font-family: Sarabun; src: url({folder}/Sarabun-{name}.ttf); "
        f"font-weight: {weights}; unicode-range: U+0E00-0E7F; font-display: swap; }}"
        for name, weights in _THAI_WEIGHTS.items()
    )
    st.html(f"<style>{''.join(faces)}</style>")


def plotly_address() -> str:
    return _served("plotly", Path(plotly.__file__).with_name("package_data")) + "/plotly.min.js"


def preload_plotly() -> None:
    """Have the browser fetch it while the planner is busy, and not when results are due."""
    loader = Path(__file__).with_name("load_plotly.js").read_text("utf-8")
    text.run_script(f'{{ {loader} loadPlotly("{plotly_address()}"); }}', "plotly")


def _served(name: str, folder: Path) -> str:
    """Return its address from the page. Streamlit serves a folder only as a component's."""
    return f"component/{declare_component(name, path=folder).name}"
