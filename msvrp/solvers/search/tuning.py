"""The search's constants, fitted on made-up networks like those of `benchmarks/`.

Those for a working day and for mixed fleets were also fitted on published instances of such kinds.
"""

from typing import NamedTuple


class Profile(NamedTuple):
    cooling: tuple[float, float]
    """Temperatures in units of `Problem.scale`: at the start and at the end."""
    removed: float
    """The mean number of orders that a move takes off."""
    longest_string: float = 10
    nearby: int = 12
    """How many of an order's nearest customers lend their trucks; see LARGE_SUPPLIER."""
    swap_rate: float = 0.1
    """Two trucks trade routes."""
    trade_rate: float = 0.1
    """A trip moves to another truck, or changes places with one of its trips."""
    rival_rate: float = 0.25
    """Other trucks at a dock give up their slots too."""
    eject_rate: float = 0.0
    """They give up only a few."""
    tail_rate: float = 0.0
    """Two trucks trade the rest of their routes."""
    same_time_rate: float = 0.0
    """Orders are taken off for being served at the same time, and not for being near."""
    focus_rate: float = 0.0
    """The seed is an order that is unserved."""

    def cooling_through(self, first: float, last: float) -> "Profile":
        """The same, over only this part of the way from hot to cold."""
        return self._replace(cooling=(between(self.cooling, first), between(self.cooling, last)))


def between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] * (ends[1] / ends[0]) ** fraction


ALONE = Profile((0.9, 0.03), 10)
# Changing the types of truck is a large step, which takes heat.
MIXED_ALONE = Profile((3.0, 0.08), 10, swap_rate=0.25)
# At contested docks a long string seldom finds slots again, so strings are short.
TOGETHER = Profile(
    (0.45, 0.055), 4, 5, rival_rate=0.15, eject_rate=0.18, tail_rate=0.12, same_time_rate=0.08
)
# Fewer places fit an order in a working day, so it takes more heat and a wider look. Timing costs
# more too, so where docks are shared many small moves do better than a few large ones.
DAY_ALONE = Profile((2.0, 0.08), 12, nearby=30)
DAY_TOGETHER = Profile((0.8, 0.1), 4, 3.5, 30, swap_rate=0.04, trade_rate=0.03, rival_rate=0.1)
DAY_ALONE_WITH_FEW = Profile((2.0, 0.08), 6, 4, 30)
_FEW_ORDERS = 60


def profile_for(is_plain: bool, has_rivals: bool, is_mixed: bool, orders: int) -> Profile:
    if has_rivals:
        return TOGETHER if is_plain else DAY_TOGETHER
    if is_plain:
        return MIXED_ALONE if is_mixed else ALONE
    return DAY_ALONE_WITH_FEW if orders <= _FEW_ORDERS else DAY_ALONE


def serving_profile(usual: Profile, is_plain: bool, has_rivals: bool) -> Profile:
    """At full docks, room is made by many small moves that eject rivals."""
    if not has_rivals:
        return usual
    small = usual._replace(removed=3, longest_string=3, rival_rate=0.05, same_time_rate=0.35)
    return small._replace(eject_rate=0.65, tail_rate=0.3 * is_plain, focus_rate=0.8)


MOVES_PER_ORDER_SQUARED = 600
"""More moves than this no longer help, so a small network ends early."""
MOVES_PER_SECOND = 100_000
"""Roughly, on one thread."""
CAP_PENALTY = 1.0, 30.0
"""Per unit of money by which a supplier passes its cap: at the start and at the end."""

# Serving. Shares are of the budget.
SERVING_SHARE, MOST_SERVING_SHARE = 0.3, 0.9
FEW_UNSERVED, SERVING_PATIENCE = 0.02, 5
"""With at most that part of the orders out, each one that is fitted in earns so many times
the time so far."""
URGING = 0.3, 0.04
"""What an order gains at each try, times the number of orders: at the share's start and end."""
URGENCY_HALF_LIFE = 300
"""In moves an order."""
URGENT_FIRST_RATE = 0.6
ROOM_WEIGHT = 0.8

# Absences, adjusted at each call of the kernel
URGENCY_GROWTH, URGENCY_DECAY = 1.3, 0.99
PRICE_STEP = 1.1
INCOMPLETE_SHARE = 0.9
"""Of the time, how long some order is meant to be out at the start. At the end it is none."""

# Threads
SYNCS = 10
"""How often racing threads all take up the leader's solution."""
ORDERS_PER_REGION = 2000
"""With fewer, too many routes cross between regions, and racing does better."""
DIVISIONS = 100

# Ruin
MOVES_PER_SUPPLIER = 200
"""Staying with one supplier for a while keeps its legs in the cache."""
SPLIT_RATE = 0.5
SPLIT_END_RATE = 0.01
VISITS_DRAWN = 3
"""Of the visits to one customer, so that its many trucks do not crowd out its neighbours'."""
SCATTER_RATE = 0.02
UNSERVED_PER_MOVE = 5
LONGEST_TIMED_STRING = 2.5

# A route changes its truck
SPARE_RATE = 0.5
MERGE_OR_SPLIT_RATE = 0.5
MOST_MERGED = 1.5
"""The load of a route that is taken in, against the room for it."""

# Rivals: other trucks at a dock, which give up their slots too.
MORE_RIVALS_RATE = 0.4
OTHER_DOCK_RATE = 0.3
EARLIER_RIVAL_RATE = 0.4
FARTHER_RIVAL_RATE = 0.3
RIVAL_STRING_RATE = 0.25
LONGEST_RIVAL_STRING = 3.0
ONLY_REBOOK_RATE = 0.2
LONGEST_EJECTED_STRING = 1.5
MORE_EJECTED_RATE = 0.6
"""After each rival's stop that is ejected from the seed's dock, so is another."""
EJECT_NEARBY_RATE = 0.3
"""The seed's own supplier then gives up orders near it, and not those served at its time."""
ROUTES_FIRST_RATE = 0.3
"""All routes are booked before any order is placed: a rival can then get between two siblings."""

# Recreate
BLINK_RATE = 0.01
PRIORITY_RATE = 0.7
"""How often, where orders are unserved, those of higher priority are placed first."""
LARGE_SUPPLIER = 100
"""With more orders, only the trucks that serve an order's nearest neighbours are tried."""

# The working day
RECUT_RATE = 0.05
"""A trip is cut in two, or joined to the one before."""
DEPOT_RIVAL_RATE = 0.05
"""Trucks give up their turns at their depot, and take them anew."""

# Ripple
SQUEEZE_RATE = 0.6
MOST_SQUEEZE = 0.86
"""The largest part of a slot that may overlap the next one, until that is pushed back."""
RIPPLE_TRUCKS = 15
RIPPLE_HOPE = 0.2
"""In units of scale, what a move may still gain from trucks that move up."""
