"""The reader's own names for things, as a planner reads them. In logic they stay English."""

from collections.abc import Callable
from functools import partial

from msvrp.language import marked, tr
from msvrp.language.words import Said
from msvrp.model import units

TERMS = (
    # The kinds of table.
    marked("orders"),
    marked("products"),
    marked("routes"),
    marked("legs"),
    marked("traffic"),
    marked("sites"),
    marked("suppliers"),
    marked("customers"),
    marked("trucks"),
    marked("distances"),
    marked("times"),
    # Fields. Remedies give them as headers to type, so each translation must be read as one.
    marked("supplier"),
    marked("customer"),
    marked("truck"),
    marked("product"),
    marked("quantity"),
    marked("capacity"),
    marked("id"),
    marked("from"),
    marked("to"),
    marked("from_time"),
    marked("factor"),
    marked("distance"),
    marked("time"),
)
_OTHER_UNITS = (
    marked("km"),
    marked("metres"),
    marked("miles"),
    marked("feet"),
    marked("minutes"),
    marked("seconds"),
    marked("hours"),
    marked("lowest number first"),
    marked("highest number first"),
    marked("times as long"),
    marked("extra time"),
    marked("share of the usual speed"),
)


def term(name: str) -> str:
    """A kind of table or a field, within a sentence."""
    return tr(name) if name in TERMS else name


def unit_name(unit: str) -> str:
    """Of any measure in the vocabulary. A planner's own word, such as `bag`, stays as it is."""
    return tr(unit) if unit in _OTHER_UNITS else units.unit_name(unit)


def delivery(ends: tuple[str, str]) -> str:
    return tr("{supplier} to {customer}", supplier=ends[0], customer=ends[1])


def composed(compose: Callable[..., str], *arguments: object) -> Said:
    """Text that a function makes anew in each language, so that it too can be `retold`."""
    said = Said(compose(*arguments))
    said.again = partial(composed, compose, *arguments)
    return said
