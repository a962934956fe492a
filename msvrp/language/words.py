"""Messages by their English wording. Values go in by name, as in `str.format`."""

from collections.abc import Callable
from functools import partial
from typing import Any

from msvrp.language.catalogue import translations
from msvrp.language.choice import current


class Said(str):
    """Text that remembers how it was made. A plan outlives the choice of language."""

    again: Callable[[], "Said"]
    language = ""


def tr(message: str, /, **values: Any) -> Said:
    wording = translations(current()).gettext(message)
    return _said(_filled(wording, values), partial(tr, message, **values))


def tr_n(singular: str, plural: str, count: float, /, **values: Any) -> Said:
    """The wording depends on `count`, which is also a value: `{count:,} orders`."""
    wording = translations(current()).ngettext(singular, plural, _many(count))
    again = partial(tr_n, singular, plural, count, **values)
    return _said(_filled(wording, {"count": count, **values}), again)


def tr_as(sense: str, message: str, /, **values: Any) -> Said:
    """For an English word with two meanings: `tr_as("sequence", "Order")`."""
    wording = translations(current()).pgettext(sense, message)
    return _said(_filled(wording, values), partial(tr_as, sense, message, **values))


def marked(message: str) -> str:
    """Enter a constant in the catalogues as it is. It goes through `tr` where it is shown."""
    return message


def joined(*parts: str, between: str = " ") -> Said:
    """Like `str.join` on the parts that are not empty, but the whole can be `retold`."""
    given = [*filter(None, parts)]
    if len(given) == 1 and isinstance(given[0], Said):
        return given[0] if given[0].language == current() else given[0].again()
    text = retold(between).join(map(retold, given))
    return _said(text, partial(joined, *parts, between=between))


def retold(text: str) -> str:
    """Return a kept message in the present language, and any other text as it is."""
    return text.again() if isinstance(text, Said) and text.language != current() else text


def _said(text: str, again: Callable[[], Said]) -> Said:
    said = Said(text)
    said.again, said.language = again, current()
    return said


def _filled(wording: str, values: dict[str, Any]) -> str:
    return wording.format_map({name: retold(value) for name, value in values.items()})


def _many(count: float) -> int:
    """gettext counts in whole numbers, and 1.5 is a plural."""
    return int(count) if float(count).is_integer() else 2
