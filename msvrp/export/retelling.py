"""A saved file holds its messages in English. This lets a reopened plan say them in any language.

Nothing is worked out until another language is asked for.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from string import Formatter

from msvrp.language import current, joined, retold, speaking, tr
from msvrp.language.catalogue import translations
from msvrp.language.choice import ENGLISH
from msvrp.language.words import Said
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan, Unserved
from msvrp.model.settings import Settings
from msvrp.rules.schedule import as_planned
from msvrp.rules.unserved import plan_of

_FIGURE = r"[\d,.%e+-]{1,30}(?: [^\s.]{1,20})?"
"""A number, and perhaps its unit."""
_LONGEST_NOTE = 2000


def in_english(message: str) -> str:
    with speaking(ENGLISH):
        return retold(message)


def note(english: str) -> str:
    """For whole sentences whose values are figures. What no catalogue knows stays as it is."""
    return english and _kept(english, partial(_recognised, english))


def with_reasons(
    plan: Plan, network: Network, settings: Settings, *, alone: bool = False, booked: bool = False
) -> Plan:
    """The plan was made `alone` or `booked` as in `plan_of`, which explains it once more."""
    anew = _Explanations(plan, network, settings, alone, booked)
    unserved = (
        Unserved(
            each.order,
            _kept(each.reason, partial(anew.of, each, "reason")),
            _kept(each.remedy, partial(anew.of, each, "remedy")),
        )
        for each in plan.unserved
    )
    return replace(plan, unserved=tuple(unserved)) if plan.unserved else plan


def _kept(english: str, translated: Callable[[], str], text: str | None = None) -> Said:
    said = Said(english if text is None else text)
    said.again = partial(_again, english, translated)
    return said


def _again(english: str, translated: Callable[[], str]) -> Said:
    return _kept(english, translated, None if current() == ENGLISH else translated())


class _Explanations:
    def __init__(
        self, plan: Plan, network: Network, settings: Settings, alone: bool, booked: bool
    ) -> None:
        self._plan, self._network, self._settings = plan, network, settings
        self._alone, self._booked = alone, booked

    def of(self, saved: Unserved, part: str) -> str:
        """A reason that needs no working out, as for today's routes, is only looked up."""
        if translations(current()).gettext(saved.reason) != saved.reason:
            wording = translations(current()).gettext(english := getattr(saved, part))
            if wording != english:
                return wording
        return retold(getattr(self._by_order[saved.order], part))

    @cached_property
    def _by_order(self) -> dict[Order, Unserved]:
        network, settings, routes = self._network, self._settings, self._plan.routes
        if self._alone:
            routes = tuple(as_planned(network, route, settings) for route in routes)
        plan = plan_of(network, routes, settings, self._alone, self._booked)
        return {each.order: each for each in plan.unserved}


class _Written(str):
    """A figure that has its format already."""

    def __format__(self, _: str) -> str:
        return str(self)


def _recognised(english: str) -> str:
    return english if len(english) > _LONGEST_NOTE else _recognised_in(current(), english)


@lru_cache(maxsize=256)
def _recognised_in(language: str, english: str) -> str:
    parts, rest = list[str](), english
    while rest:
        found = [(m, each) for each in _sentences(language) if (m := _match(each, rest))]
        if found:
            match, message = max(found, key=lambda each: each[0].end())
            parts.append(tr(message, **{k: _Written(v) for k, v in match.groupdict().items()}))
            rest = rest[match.end() :]
        else:
            unknown, stop, rest = rest.partition(". ")
            parts.append(unknown + stop.strip())
    return joined(*parts)


@cache
def _sentences(language: str) -> list[str]:
    known = vars(translations(language))["_catalog"]  # gettext has no other way to list them
    return [each for each in known if isinstance(each, str) and each.endswith(".")]


def _match(message: str, text: str) -> re.Match[str] | None:
    opening = message.partition("{")[0]
    if not opening or not text.startswith(opening):
        return None
    pattern, seen = "", set[str]()
    for words, name, _, _ in Formatter().parse(message):
        pattern += re.escape(words)
        if name:
            pattern += f"(?P={name})" if name in seen else f"(?P<{name}>{_FIGURE})"
            seen.add(name)
    return re.match(f"{pattern}(?: |$)", text)
