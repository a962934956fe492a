"""The maps' street background, which each planner's browser fetches from a tile server."""

import os
import re
from typing import Any
from urllib.parse import quote

from msvrp.language import tr
from msvrp_dashboard.look import literal

URL_VARIABLE = "MSVRP_TILE_URL"
CREDIT_VARIABLE = "MSVRP_TILE_ATTRIBUTION"
_PLACEHOLDERS = {"{x}", "{y}", "{-y}", "{z}", "{s}", "{r}"}
_EXAMPLE = "https://tiles.example.com/{z}/{x}/{y}.png"


class TileSettingError(ValueError):
    """The tile server's address cannot be used."""


def street_background() -> dict[str, Any]:
    """Return the arguments that give a Folium map its tiles."""
    url = os.environ.get(URL_VARIABLE, "").strip()
    if not url:
        return {"tiles": "OpenStreetMap"}
    if url.lower() == "none":
        return {"tiles": None}
    named = set(re.findall(r"{[^}]*}", url))
    is_whole = {"{x}", "{z}"} <= named <= _PLACEHOLDERS and named & {"{y}", "{-y}"}
    if not (is_whole and url.startswith(("http://", "https://"))):
        raise TileSettingError(
            tr(
                "{variable} must be none, or like {example}.",
                variable=URL_VARIABLE,
                example=_EXAMPLE,
            )
        )
    credit = os.environ.get(CREDIT_VARIABLE, "").strip() or "© OpenStreetMap contributors"
    return {"tiles": quote(url, safe="%/:?&=@,;+{}[]"), "attr": literal(credit)}
