"""What is delivered. Units are those of `msvrp.model.network`."""

import math
from dataclasses import dataclass
from functools import cached_property

from msvrp.model.checks import require_amounts, require_periods
from msvrp.model.clock import Period, to_seconds

_AMOUNTS = "quantity", "volume", "unload_minutes", "opens", "ready", "collect"


@dataclass(frozen=True)
class Line:
    """One line of a planner's orders. The fields mean what they do on an `Order`."""

    quantity: float
    unload_minutes: float = 30.0
    opens: float = 0.0
    closes: float = math.inf
    notes: str = ""
    volume: float = 0.0
    contact: str = ""
    phone: str = ""
    id: str = ""
    """The order number, which several lines may share."""
    product: str = ""
    hours: tuple[Period, ...] = ()
    ready: float = 0.0
    needs: tuple[str, ...] = ()
    collect: float = 0.0
    priority: int | None = None
    pieces: float = 0.0
    """How many of the product, where the files count them. Only the loading list shows it."""

    def __post_init__(self) -> None:
        require_amounts(self, "An order line", *_AMOUNTS, "pieces")


@dataclass(frozen=True)
class Order:
    """One visit. Unloading starts between `opens` and `closes`; if instant, it needs no dock."""

    supplier: str
    customer: str
    quantity: float
    unload_minutes: float = 30.0
    opens: float = 0.0
    closes: float = math.inf
    notes: str = ""
    visit: int = 1
    """Which of its supplier's visits to this customer it is."""
    volume: float = 0.0
    """The second measure of its load, in the network's `volume_unit`."""
    contact: str = ""
    phone: str = ""
    lines: tuple[Line, ...] = ()
    """The lines that it delivers; none where it is a single line with no number or product."""
    part: int = 1
    parts: int = 1
    """Above 1 where its one line is too large for any truck, and goes in so many visits."""
    hours: tuple[Period, ...] = ()
    """Its customer's receiving periods, if it has any: unloading also starts inside one."""
    ends_in_hours: bool = False
    """Unloading must also end by `closes`, and inside its period. `Settings` decides this."""
    ready: float = 0.0
    """When its goods can be loaded."""
    needs: tuple[str, ...] = ()
    """Features that its truck must have, beside those that its customer needs."""
    collect: float = 0.0
    """The load that is taken back from this stop."""
    priority: int | None = None
    """1 is the highest, and None the lowest."""

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        """When `hours` let unloading start. If all are too short, it starts as one opens, late."""
        usable = tuple(Period(start, end - self._lead) for start, end in self._long_enough)
        return usable or tuple(Period(start, start) for start, _ in self.hours)

    @property
    def latest_start(self) -> float:
        """Unloading that starts after this is late."""
        if not self.hours:
            return self.closes - self._lead
        ends = (period.end for period in self._long_enough or self.hours[:1])
        return min(self.closes, max(ends)) - self._lead

    @cached_property
    def _long_enough(self) -> tuple[Period, ...]:
        lead = self._lead
        return tuple(p for p in self.hours if to_seconds(p.start) <= to_seconds(p.end - lead))

    @property
    def _lead(self) -> float:
        return self.unload_minutes if self.ends_in_hours else 0.0

    def next_start(self, moment: float) -> float:
        """When a truck that is there at `moment` may start. After the last period, at once."""
        moment = max(moment, self.opens)
        for start, end in self.periods if self.hours else ():
            if to_seconds(moment) <= to_seconds(end):
                return max(moment, start)
        return moment

    @property
    def ids(self) -> tuple[str, ...]:
        """Its order numbers."""
        return tuple(dict.fromkeys(line.id for line in self.lines if line.id))

    @property
    def rank(self) -> float:
        """Its priority, as a number to sort by: an order with none comes last."""
        return self.priority or math.inf

    @property
    def key(self) -> tuple[str, str, int]:
        """Its identity: unique in a network, and the same when other details are edited."""
        return self.supplier, self.customer, self.visit

    def __hash__(self) -> int:
        return hash((self.supplier, self.customer, self.visit))

    def __post_init__(self) -> None:
        owner = f"The order of {self.customer} from {self.supplier}"
        require_amounts(self, owner, *_AMOUNTS)
        require_periods(self.hours, owner)
        if self.priority is not None and self.priority < 1:
            raise ValueError(f"{owner} has priority {self.priority}; the highest is 1.")
        if not self.closes >= self.opens:
            raise ValueError(f"{owner} closes ({self.closes}) before it opens ({self.opens}).")
