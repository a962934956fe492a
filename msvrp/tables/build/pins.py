"""Positions that the planner gave on a map. They are answers, and so hold for tomorrow's files."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from msvrp.model.network import Point
from msvrp.roads.links import is_on_earth
from msvrp.tables.cells import values
from msvrp.tables.cells.ids import address_words, loose
from msvrp.tables.questions import Answers, key_of

TOPIC = "pin"


class Pin(NamedTuple):
    """Where a depot or a customer is on the map, and how to say that it is elsewhere."""

    keys: tuple[str, ...]
    """Of the answers that move it: one for each firm whose files name it."""
    label: str
    address: str
    is_depot: bool
    at: Point | None
    given: Point | None
    """Where the files have it."""
    is_moved: bool
    sets_travel: bool
    """Its legs are worked out from where it is, and not read from a matrix."""

    @classmethod
    def of_one_place(cls, pins: Sequence["Pin"]) -> "Pin":
        """Several firms' pins move together, or their customer would be taken for two."""
        return next((pin for pin in pins if pin.at), pins[0])._replace(
            keys=tuple(dict.fromkeys(key for pin in pins for key in pin.keys)),
            is_moved=any(pin.is_moved for pin in pins),
            sets_travel=any(pin.sets_travel for pin in pins),
        )


def key_for(role: str, site_id: str, details: dict[str, Any], file_shape: str) -> str:
    """It names all that the files say of a place. Once they say otherwise, they are believed.

    `site_id` is "" if it only numbers a row. `file_shape` tells apart those known by an id alone.
    """
    name, address = (address_words(str(details.get(each, ""))) for each in ("name", "address"))
    known = name, address, details.get("lat"), details.get("lon")
    whole = repr((role, loose(site_id), known if any(known) else file_shape))
    return key_of(TOPIC, hashlib.sha256(whole.encode(errors="replace")).hexdigest()[:16])


def is_pin(key: str) -> bool:
    return key.startswith(f"{TOPIC}@")


def pinned_at(answers: Answers, key: str) -> Point | None:
    if isinstance(told := answers.get(key), str):
        with suppress(values.CellError):
            point = Point(*values.point(told))
            return point if is_on_earth(point) else None
    return None
