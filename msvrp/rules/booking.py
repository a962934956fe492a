"""A route as it is asked for, before the docks have had their say."""

from dataclasses import dataclass

from msvrp.model.clock import to_seconds
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary
from msvrp.rules.docks import Work, works_of


@dataclass(frozen=True)
class Booking:
    """An itinerary with the minute at which each call would like to start."""

    itinerary: Itinerary
    turns: tuple[float, ...]
    rest: int | None = None
    """Where the crew means to take its break; see `Route.rest_place`."""

    @classmethod
    def of(cls, route: Route) -> "Booking":
        return cls(route.itinerary, tuple(call.start for call in route.calls), route.rest_place)

    @property
    def slots(self) -> list[tuple[Work, int]]:
        """Each call's work, and the second of its turn."""
        return list(zip(works_of(self.itinerary), map(to_seconds, self.turns), strict=True))
