"""The arrays that the compiled search works on. Times are seconds, distances metres.

Orders are numbered supplier by supplier, and so are trucks. `stops` has one record per order,
then one per truck for its depot; a route is a ring of stops through that depot record.
"""

from typing import Any, NamedTuple

from msvrp.rules.compiled import FLAG, INDEX, LONG, REAL, WHOLE, Records, record

IN_HAND = -2
"""As a stop's truck: the order is in the pool, or is unserved and belongs to another thread.
Any other unserved order's truck is NOBODY."""
UNBOOKED = 2**30

# Both directions share a record, so that placing an order reads one row of the matrix.
LEG = record(metres=WHOLE, seconds=WHOLE, metres_back=WHOLE, seconds_back=WHOLE)

ORDER = record(
    quantity=REAL,
    volume=REAL,
    supplier=INDEX,
    level=INDEX,  # of priority, from 0 for the highest
    dock=INDEX,
    unloading=WHOLE,
    opens=WHOLE,
    closes=WHOLE,
    slot_length=WHOLE,  # unloading plus buffer; 0 where no dock is needed
    visits=WHOLE,  # how many its supplier makes to this customer; they are numbered in a row
    has_sibling=FLAG,  # another of those can be in its way at the dock; see `docks.py`
)
TRUCK = record(
    capacity=REAL,
    volume=REAL,
    per_metre=REAL,
    per_second=REAL,
    fixed_cost=REAL,
    idle_penalty=REAL,  # above 0 for a truck that must be used
    supplier=WHOLE,
    start=WHOLE,
    end=WHOLE,
    trips=WHOLE,
)
FLEET = record(  # the trucks of one type
    first_truck=WHOLE,
    end_truck=WHOLE,
    end_in_use=WHOLE,  # no truck from here on has a route, so scans may stop
)
SUPPLIER = record(
    cost=REAL,
    cap=REAL,
    density=REAL,  # the weight that fills as much of its trucks as one unit of volume does
    first_order=WHOLE,
    end_order=WHOLE,
    first_fleet=WHOLE,
    end_fleet=WHOLE,
    unserved=WHOLE,
)

STOP = record(
    previous=INDEX,
    next=INDEX,
    row=INDEX,  # the leg from a to b is `legs[a.row + b.column]`
    column=INDEX,
    truck=WHOLE,
    start=WHOLE,
    leave=WHOLE,  # the earliest that the truck can drive on
    metres=WHOLE,  # of the leg to the next stop
    seconds=WHOLE,
    rest=WHOLE,  # driving and unloading from arrival here to the depot, waiting left out
    deadline=WHOLE,  # the latest arrival that keeps this and all later windows, queues left out
)
ROUTE = record(
    load=REAL,
    volume=REAL,
    cost=REAL,
    size=WHOLE,
    revisits=WHOLE,  # how many of its orders come after a sibling on this route
    ready=WHOLE,  # the earliest departure that is tried; the shift's start unless flexible
    departure=WHOLE,
    finish=WHOLE,
    touched=FLAG,  # changed by the move under way
    queued=FLAG,  # waiting to be timed again by the ripple
    frozen=FLAG,  # belongs to another thread
)

DOCK = record(doors=INDEX, first_slot=INDEX, booked=WHOLE)
# `start` (with its `order`) and `end` are sorted separately; see `docks.py`.
SLOT = record(start=WHOLE, end=WHOLE, order=WHOLE)

PLACE = record(bound=REAL, place=WHOLE)
POOLED = record(key=REAL, order=WHOLE)

SCORE = record(over_caps=REAL, cost=REAL, unserved=WHOLE, idle_trucks=WHOLE)
CURRENT, ACCEPTED, BEST = range(3)
LEVEL = record(  # the unserved orders of one priority
    change=REAL,  # by the move under way, each order weighed by its urgency
    current=WHOLE,
    accepted=WHOLE,
    best=WHOLE,
)

STATUS = record(
    random=LONG,
    lookups=LONG,
    # How much of each list of the same name is filled.
    pooled=LONG,
    touched=LONG,
    turns=LONG,
    queued=LONG,
    unsaved=LONG,
    change=REAL,  # what the move under way has added to the cost and the penalties
    shortfall=REAL,  # the change at the highest level that has one: only that is penalised
    hope=REAL,  # by how much `change` may yet fall before the move ends
    squeeze=REAL,  # the part of a slot that may overlap the next; see `ripple.py`
    unserved_penalty=REAL,
    cap_penalty=REAL,
    urging=REAL,  # what an unserved order gains in urgency each time that it is tried
    # As in `tuning.Profile`.
    removed=REAL,
    longest_string=REAL,
    nearby=LONG,
    swap_rate=REAL,
    trade_rate=REAL,
    rival_rate=REAL,
    eject_rate=REAL,
    tail_rate=REAL,
    same_time_rate=REAL,
    focus_rate=REAL,
    # What the network and the phase ask for.
    flexible=FLAG,
    repeats=FLAG,  # some supplier visits a customer more than once
    has_rivals=FLAG,  # suppliers meet each other's trucks, and can move them
    siblings=FLAG,  # some supplier meets its own
    queues=FLAG,  # either
    exact_bounds=FLAG,  # a place costs what its bound says
    sees_all=FLAG,  # no route is frozen, so the solution can be the best
)


class Search(NamedTuple):
    """One thread's view of the problem, and its solution in the making."""

    legs: Records
    neighbours: Records
    """Per order, its supplier's first visit to each customer, nearest first; padded with NOBODY."""
    steps: Records
    """Per order, its place in a walk that keeps near customers together."""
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
    levels: Records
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
    day: Any
    """None, or the `day.state.Day` of a network with such rules."""
