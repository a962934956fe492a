"""The Gantt pair, the maps and the tables, which all mark what the planner has chosen."""

from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v2 import component
from streamlit.components.v2.types import ComponentRenderer

from msvrp.language import tr
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import assets
from msvrp_dashboard.maps import view as maps
from msvrp_dashboard.selection import RESULT, Selection
from msvrp_dashboard.timetable import controls, gantt, listings
from msvrp_dashboard.timetable.rows import Choice, marked_rows, rows_of
from msvrp_dashboard.workspace import Workspace

_FIRST_TILES, _MOST_TILES = range(3), 16


def _component(name: str, *scripts: str) -> ComponentRenderer:
    """A component's script is one module, so its files are joined. Plotly needs the page's DOM."""
    folder = Path(__file__).with_name("scripts")
    script = "\n".join((folder / each).read_text("utf-8") for each in ("parts.js", *scripts))
    styles = (folder / f"{name}.css").read_text("utf-8")
    return component(f"msvrp_{name}", js=script, css=styles, isolate_styles=False)


_GANTT = _component(
    "gantt", "../../load_plotly.js", "clock.js", "figure.js", "surround.js", "tiles.js", "gantt.js"
)
_LISTING = _component("listing", "listing.js")


def show(workspace: Workspace, comparison: Comparison) -> None:
    choice, selection = controls.show(workspace, comparison), workspace.selection
    marked = marked_rows(comparison, choice, selection)
    with st.container():  # so that the maps keep their place, and are not drawn anew
        if rows_of(comparison, choice):
            _chart(workspace, comparison, choice, marked)
        else:
            st.info(tr("No delivery matches this choice."))
    with st.container(key="below-gantt"):
        maps.show(workspace, comparison)
    with st.container(key="listings", horizontal=True):
        _listing(workspace, "totals", listings.totals(comparison, choice), marked)
        if selection:
            name = controls.name_of(comparison, selection)
            _listing(workspace, "stops", listings.stops_of(comparison, selection, name), [])
        else:
            st.caption(tr("Choose a truck, customer or supplier to list its stops here."))


@st.fragment
def _chart(workspace: Workspace, comparison: Comparison, choice: Choice, marked: list[int]) -> None:
    """A fragment, since scrolling asks for more rows and concerns no other view."""
    frame = gantt.frame(comparison, choice)
    wanted = st.session_state.get("gantt", {}).get("wanted") or {}
    tiles = wanted["tiles"] if wanted.get("edition") == frame["edition"] else _FIRST_TILES
    _GANTT(
        key="gantt",
        data={
            "frame": frame,
            "tiles": {n: gantt.tile(comparison, choice, n) for n in tiles[:_MOST_TILES]},
            "selection": workspace.selection.ids,
            "marked": marked,
            "plotly": assets.plotly_address(),
            "words": _words(comparison),
        },
        on_wanted_change=lambda: None,
        on_chosen_change=lambda: _choose(workspace, "gantt"),
    )


def _listing(workspace: Workspace, key: str, listing: dict[str, Any], marked: list[int]) -> None:
    _LISTING(
        key=key,
        data={"listing": listing, "selection": workspace.selection.ids, "marked": marked},
        on_chosen_change=lambda: _choose(workspace, key),
    )


def _choose(workspace: Workspace, key: str) -> None:
    if ids := st.session_state[key].get("chosen"):
        workspace.selection = Selection(*ids)
        st.rerun(RESULT)


def _words(comparison: Comparison) -> dict[str, str]:
    runs_on = tr("Unloading that has begun may run into closed hours; Settings can forbid that.")
    return {
        "timetable": tr("Timetable of both plans"),
        "zoomIn": tr("Zoom in"),
        "zoomOut": tr("Zoom out"),
        "earlier": tr("Earlier hours"),
        "later": tr("Later hours"),
        "taller": tr("Taller rows"),
        "upper": tr("Upper lane:"),
        "lower": tr("Lower lane:"),
        "onward": tr("Maps and tables"),
        "hint": tr("Click a bar or a name to mark it. Drag to zoom; double-click to return."),
        "runsOn": "" if comparison.settings.finish_in_hours else runs_on,
        "failed": tr("The chart could not be loaded. Reload the page; your plans are safe."),
    }
