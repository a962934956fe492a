"""A Folium map on the page, drawn by one of `scripts/`, and changed without being loaded again."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import folium
import streamlit as st
import streamlit.components.v1 as components
from folium.template import Template
from streamlit_folium import st_folium
from xstatic.pkg import leaflet

from msvrp.language import current, tr
from msvrp_dashboard.maps.tiles import street_background

HEIGHT = 460
_FOLDER = Path(__file__).with_name("scripts")
_REWRITTEN = "_'(/"
"""streamlit-folium searches a script for names and patterns that hold these, and acts on them."""


class _Script(folium.MacroElement):
    """All lines and marks in one element: one Folium object each is too slow for large plans."""

    _template = Template("{% macro script(this, kwargs) %}{{ this.code }}{% endmacro %}")

    def __init__(self, code: str) -> None:
        super().__init__()
        self.code = code

    def render(self, **kwargs: Any) -> None:  # type: ignore[override]
        """Folium would run the code, and users' text in it, as a template for a page of its own."""


def as_script(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    for sign in _REWRITTEN:
        text = text.replace(sign, f"\\u{ord(sign):04x}")
    return text


def base_map(is_schematic: bool) -> folium.Map:
    options: dict[str, Any] = {"zoom_control": False, "zoomSnap": 0.25, "trackResize": False}
    if is_schematic:
        return folium.Map(crs="Simple", tiles=None, minZoom=-5, maxZoom=10, **options)
    return folium.Map(**street_background(), **options)


def show(
    script: str,
    *,
    key: str,
    title: str,
    ground: str,
    state: object,
    on_click: Callable[[dict[str, Any]], None],
    scene: str = "null",
    is_schematic: bool = False,
) -> None:
    """A new `scene`, which is from `as_script`, loads the map again. A new `state` does not.

    Maps of one `ground` pan and zoom together, and open where the last of them was left.
    """
    words = {
        "title": title,
        "zoomIn": tr("Zoom in"),
        "zoomOut": tr("Zoom out"),
        "showAll": tr("Show the whole map"),
        "showChosen": tr("Zoom to what is chosen"),
    }
    fixed = {"name": ground, "words": words, "language": current(), "styles": _read("map.css")}
    code = "\n".join(map(_read, ("frame.js", "signs.js", script)))
    figure, changing = base_map(is_schematic), folium.FeatureGroup()
    start = f"start(map_div, {{...{as_script(fixed)}, scene: {scene}}});"
    _Script(f"(() => {{\n{code}\n{start}\n}})();").add_to(figure)
    _Script(f"window.update({as_script(state)});").add_to(changing)
    # Leaflet is served by this app, so that maps draw with no internet.
    served = components.declare_component(leaflet.NAME, path=Path(leaflet.BASE_DIR)).name
    figure.default_js = [("leaflet", f"../{served}/leaflet.js")]
    figure.default_css = [("leaflet_css", f"../{served}/leaflet.css")]
    st_folium(
        figure,
        key=key,
        height=HEIGHT,
        use_container_width=True,
        returned_objects=[],
        feature_group_to_add=changing,
        render=False,
        on_change=lambda: on_click(click) if (click := st.session_state[key]) else None,
    )


@cache
def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")
