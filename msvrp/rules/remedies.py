"""Changes to the input that are sure to serve an order.

`spare.py` finds them, and `remedy_words.py` puts them in a planner's words.
"""

from typing import NamedTuple

from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType


class NewRoad(NamedTuple):
    here: int
    there: int
    minutes: float
    km: float
    """The longest that it may be, like `minutes`."""


class NewTruck(NamedTuple):
    """One that suits the order, works these hours and drives so far."""

    order: Order
    start: float
    end: float
    km: float
    like: TruckType
    """Whose loading time, break and bans it has."""


class LargerTrucks(NamedTuple):
    customer: str
    capacity: float


class LaterClosing(NamedTuple):
    order: Order
    closes: float


class NewPeriod(NamedTuple):
    order: Order
    period: Period


class EarlierGoods(NamedTuple):
    order: Order
    ready: float


class LaterShiftEnd(NamedTuple):
    kind: TruckType
    end: float


class LongerDuty(NamedTuple):
    kind: TruckType
    minutes: float


class LongerDistance(NamedTuple):
    kind: TruckType
    km: float


class MoreTrips(NamedTuple):
    kind: TruckType
    trips: int


class NewDock(NamedTuple):
    customer: str


class NewDepotDock(NamedTuple):
    supplier: str


Change = (
    NewRoad
    | NewTruck
    | LargerTrucks
    | LaterClosing
    | NewPeriod
    | EarlierGoods
    | LaterShiftEnd
    | LongerDuty
    | LongerDistance
    | MoreTrips
    | NewDock
    | NewDepotDock
)
Remedy = tuple[Change, ...]
"""Changes to make together; none if the order fits as things are."""
