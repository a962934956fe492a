"""What differs between two runs."""

import datetime
import re
from dataclasses import replace

import pytest

from msvrp.advice.changes import EarlierOpening, MoreDocks, MoreTrucks
from msvrp.advice.differences import differences
from msvrp.language import speaking
from msvrp.model.network import Point, Traffic
from msvrp.model.trucks import TruckType
from msvrp.planning.edit import move_stop
from tests.advice.cases import opening_at, under
from tests.networks import OPPOSITE, SAME_WAY, comparison_of, crossing_network

FLEET = [TruckType(name, count=2) for name in "XY"]
NETWORK = opening_at(crossing_network(trucks=FLEET), 485, 1000, "A")
FIRST = comparison_of(NETWORK, SAME_WAY, OPPOSITE)
A, B = NETWORK.customers


def slower(site):
    times = NETWORK.times.copy()
    times[site] += 5
    return times


CASES = {
    "Docks: B 1 → 2": MoreDocks("B").made_in(NETWORK),
    "Receiving hours: A 08:05–16:40 → 07:05–16:40": EarlierOpening("A").made_in(NETWORK),
    "Trucks: Y 2 → 3": MoreTrucks(FLEET[1]).made_in(NETWORK),
    "Other kinds of truck, rates, shifts or rules: X": replace(
        NETWORK, truck_types=(replace(FLEET[0], end=900), FLEET[1])
    ),
    "1 order line changed: B": replace(
        NETWORK, orders=(*NETWORK.orders[:3], replace(NETWORK.orders[3], quantity=7))
    ),
    "1 order line added: B": replace(
        NETWORK, orders=(*NETWORK.orders, replace(NETWORK.orders[3], visit=2))
    ),
    "Moved on the map: B": replace(
        NETWORK, customers=(A, replace(B, location=Point(13, 100))), times=slower(3)
    ),
    "Distances or travel times differ.": replace(NETWORK, times=slower(3)),
    "The traffic by hour differs.": replace(NETWORK, traffic=(Traffic(900, 2),)),
    "It is for another day.": replace(NETWORK, date=datetime.date(2026, 1, 5)),
}


@pytest.mark.parametrize(("words", "network"), CASES.items())
def test_each_change_to_the_data_is_named_and_nothing_else(words, network):
    other = comparison_of(network, SAME_WAY, OPPOSITE)
    assert differences(FIRST, other) == [words]
    with speaking("th"):
        assert not re.search("[a-z]", *differences(FIRST, other))


def test_the_same_data_read_again_does_not_differ():
    assert differences(FIRST, comparison_of(replace(NETWORK), SAME_WAY, SAME_WAY)) == []


def test_settings_are_given_from_old_to_new():
    assert differences(FIRST, under(FIRST, spread=0.2, no_worse_off=True, time_limit=30)) == [
        "Time limit: 10 s → 30 s",
        "Plan for delays: off → 20%",
        "No supplier worse off: off → on",
    ]


def test_hand_edits_and_locks_are_named():
    route = FIRST.coordinated.routes[0]
    edited = move_stop(FIRST, route.stops[1].order, route.truck, 0)
    edited = replace(edited, locked=frozenset({route.truck}))
    by_hand, locks = differences(FIRST, edited)
    assert re.fullmatch(r"Changed by hand. \d stops have another truck or time.", by_hand)
    assert locks == "Locked trucks: X-1"
    assert differences(edited, FIRST)[0].startswith("Without the changes made by hand.")
