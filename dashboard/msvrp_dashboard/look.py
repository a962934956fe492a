"""Colours, and safe text for libraries that would render it as HTML."""

import colorsys
from functools import lru_cache

from msvrp.model.network import Network

QUEUE = "#D7263D"
MUTED = "#8A979C"

# Dark enough for white lettering, and none of them red: red means queueing.
_PALETTE = (
    "#1F6FB5", "#2E8540", "#8452B5", "#B36B00", "#0F8A8A", "#A6458F",
    "#6B7A1E", "#4A56C8", "#8A5A3C", "#4F7088", "#0B6B53", "#6A3D7A",
)  # fmt: skip


def supplier_colours(network: Network) -> dict[str, str]:
    return {supplier: _colour(index) for supplier, index in network.depot_of.items()}


def _colour(index: int) -> str:
    if index < len(_PALETTE):
        return _PALETTE[index]
    hue = 0.09 + 0.76 * (index * 0.618 % 1)
    red, green, blue = colorsys.hls_to_rgb(hue, 0.3 + 0.06 * (index % 3), 0.5)
    return f"#{int(255 * red):02X}{int(255 * green):02X}{int(255 * blue):02X}"


def literal(text: str) -> str:
    """Write ASCII punctuation as entities: Plotly renders HTML, and Folium runs `${...}`."""
    return "".join(map(_written, text))


@lru_cache(maxsize=4096)
def _written(char: str) -> str:
    is_plain = char.isalnum() or char == " " or (char > "\x7f" and char.isprintable())
    return char if is_plain else f"&#{ord(char)};"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"
