"""The arrays that the compiled search works on. Times are seconds, distances metres.

Orders are numbered supplier by supplier, and so are trucks. `stops` has one record per order,
then one per truck for its depot; a route is a ring of stops through that depot record.
"""

from typing import Any, NamedTuple

import numpy as np

Records = Any
"""A NumPy record array, or one record. Compiled code reads its fields as attributes."""

NOBODY = -1
"""No order, stop or truck; as a stop's truck, an unserved order."""
IN_HAND = -2
"""As a stop's truck: the order is in the pool, or is unserved and belongs to another thread."""
UNBOOKED = 2**30

_REAL, _WHOLE, _LONG, _FLAG = "f8", "i4", "i8", "?"
_INDEX = "u4"
"""Unsigned, which spares Numba the check for counting from the end."""


def _record(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


# Both directions share a record, so that placing an order reads one row of the matrix.
LEG = _record(metres=_WHOLE, seconds=_WHOLE, metres_back=_WHOLE, seconds_back=_WHOLE)

ORDER = _record(
    quantity=_REAL,
    supplier=_INDEX,
    dock=_INDEX,
    unloading=_WHOLE,
    opens=_WHOLE,
    closes=_WHOLE,
    slot_length=_WHOLE,  # unloading plus buffer; 0 where no dock is needed
)
TRUCK = _record(
    capacity=_REAL,
    per_metre=_REAL,
    per_second=_REAL,
    fixed_cost=_REAL,
    idle_penalty=_REAL,  # above 0 for a truck that must be used
    supplier=_WHOLE,
    start=_WHOLE,
    end=_WHOLE,
)
FLEET = _record(  # the trucks of one type
    first_truck=_WHOLE,
    end_truck=_WHOLE,
    end_in_use=_WHOLE,  # no truck from here on has a route, so scans may stop
)
SUPPLIER = _record(
    cost=_REAL,
    cap=_REAL,
    first_order=_WHOLE,
    end_order=_WHOLE,
    first_fleet=_WHOLE,
    end_fleet=_WHOLE,
    unserved=_WHOLE,
)

STOP = _record(
    previous=_INDEX,
    next=_INDEX,
    row=_INDEX,  # the leg from a to b is `legs[a.row + b.column]`
    column=_INDEX,
    truck=_WHOLE,
    start=_WHOLE,
    leave=_WHOLE,  # the earliest that the truck can drive on
    metres=_WHOLE,  # of the leg to the next stop
    seconds=_WHOLE,
    rest=_WHOLE,  # driving and unloading from arrival here to the depot, waiting left out
    deadline=_WHOLE,  # the latest arrival that keeps this and all later windows, queues left out
)
ROUTE = _record(
    load=_REAL,
    cost=_REAL,
    size=_WHOLE,
    ready=_WHOLE,  # the earliest departure that is tried; the shift's start unless flexible
    departure=_WHOLE,
    finish=_WHOLE,
    touched=_FLAG,  # changed by the move under way
    queued=_FLAG,  # waiting to be timed again by the ripple
    frozen=_FLAG,  # belongs to another thread
)

DOCK = _record(doors=_INDEX, first_slot=_INDEX, booked=_WHOLE)
# `start` (with its `order`) and `end` are sorted separately; see `docks.py`.
SLOT = _record(start=_WHOLE, end=_WHOLE, order=_WHOLE)

PLACE = _record(bound=_REAL, after=_WHOLE)
POOLED = _record(key=_REAL, order=_WHOLE)

SCORE = _record(over_caps=_REAL, cost=_REAL, unserved=_WHOLE, idle_trucks=_WHOLE)
CURRENT, ACCEPTED, BEST = range(3)

STATUS = _record(
    random=_LONG,
    lookups=_LONG,
    # How much of each list of the same name is filled.
    pooled=_LONG,
    touched=_LONG,
    turns=_LONG,
    queued=_LONG,
    unsaved=_LONG,
    change=_REAL,  # what the move under way has added to the cost and the penalties
    hope=_REAL,  # by how much `change` may yet fall before the move ends
    squeeze=_REAL,  # the part of a slot that may overlap the next; see `ripple.py`
    unserved_penalty=_REAL,
    cap_penalty=_REAL,
    flexible=_FLAG,
    shared_docks=_FLAG,
    serving=_FLAG,  # orders grow more urgent for as long as they are unserved
    sees_all=_FLAG,  # no route is frozen, so the solution can be the best
)


class Search(NamedTuple):
    """One thread's view of the problem, and its solution in the making."""

    legs: Records
    neighbours: Records
    """Per order, the same supplier's orders, nearest first; padded with NOBODY."""
    orders: Records
    trucks: Records
    fleets: Records
    suppliers: Records

    stops: Records
    routes: Records
    accepted_stops: Records
    """As before the move under way."""
    accepted_routes: Records
    best_stops: Records
    best_routes: Records
    scores: Records
    """Indexed by CURRENT, ACCEPTED and BEST."""
    docks: Records
    slots: Records
    booked_at: Records
    """Per order, the start of the slot that it holds in `slots`, or UNBOOKED."""
    urgency: Records
    """Per order, what it weighs when unserved."""

    pool: Records
    """The orders that the move under way has taken off their routes."""
    touched: Records
    """The trucks that it has changed."""
    turns: Records
    """The suppliers that rebuild, in order."""
    queue: Records
    places: Records
    last_near: Records
    """Per truck, the last look-up for which it served a neighbour."""
    unsaved: Records
    """The trucks whose routes differ from the best solution's."""
    is_unsaved: Records
    status: Records
