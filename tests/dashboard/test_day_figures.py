"""Charts, maps and lists of a day with every rule. `working_day` tells its story."""

import html
from dataclasses import replace

import pytest

from msvrp.model.clock import Period, clock_time
from msvrp.model.orders import Order
from msvrp.model.route import Stop
from msvrp.planning.edit import places_for
from msvrp_dashboard.editor.forms import place_labels
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.timetable import gantt
from msvrp_dashboard.timetable.bars import Panel
from msvrp_dashboard.timetable.rows import Choice, rows_of
from msvrp_dashboard.timetable.spells import Kind, before_unloading
from tests.export.working_day import working_day

TRUCKS = Choice("truck", most_queueing_first=False)


@pytest.fixture
def day():
    return working_day()


def panel(day):
    return Panel(day.network, day.coordinated)


def told(bars):
    ordered = sorted(bars, key=lambda bar: (bar.start, bar.end))
    return [f"{clock_time(b.start)}-{clock_time(b.end)} {b.kind.name.lower()}" for b in ordered]


def test_a_trucks_row_tells_its_whole_day(day):
    assert told(panel(day).bars(rows_of(day, TRUCKS)[0].key)) == [
        "08:00-08:20 loading",
        "08:20-08:30 driving",
        "08:30-09:00 unloading",
        "09:00-09:10 driving",
        "09:10-09:40 unloading",
        "09:40-09:50 driving",
        "09:50-09:50 back",
        "09:50-10:30 goods",
        "10:30-10:50 loading",
        "10:50-11:00 driving",
        "11:00-11:30 unloading",
        "11:30-11:40 driving",
        "11:40-12:25 break",
        "12:25-12:55 unloading",
        "12:55-14:00 held",
        "13:00-14:00 banned",
        "14:00-14:10 driving",
        "14:10-14:10 back",
    ]


def test_only_depots_that_load_have_a_row_and_it_shows_who_waits_for_what(day):
    found = rows_of(day, Choice("depot"))
    assert [row.label for row in found] == ["ICE, 1 dock"]
    bars = panel(day).bars(found[0].key)
    loadings = [bar for bar in bars if bar.kind is Kind.LOADING]
    assert [(bar.name.full, bar.start) for bar in loadings] == [
        ("T1", 480),
        ("T1", 630),
        ("T2", 500),
    ]
    assert len({bar.top for bar in loadings}) == 1
    goods, dock = (html.unescape(bar.hover) for bar in bars if bar.kind is not Kind.LOADING)
    assert "Waiting for goods, 40 min" in goods
    assert "Waiting to load, 20 min" in dock


def test_the_hours_between_receiving_periods_are_closed(day):
    bars = panel(day).bars(Selection(customer="Hotel"))
    closed = [(bar.start, bar.end) for bar in bars if bar.kind is Kind.CLOSED]
    assert (len(closed), closed[0][1], closed[1], closed[2][0]) == (3, 480, (540, 780), 960)


def test_a_queue_that_runs_into_lunch_is_not_drawn_as_queueing_throughout():
    order = Order("X", "C", 1, hours=(Period(480, 690), Period(780, 960)))
    stop = Stop(order, 0, 680, 800, 830)
    assert told(before_unloading(stop)) == [
        "11:20-11:30 queue",
        "11:30-13:00 early",
        "13:00-13:20 queue",
    ]
    assert told(before_unloading(replace(stop, rest=Period(685, 730)))) == [
        "11:20-11:25 idle",
        "11:25-12:10 break",
        "12:10-13:00 early",
        "13:00-13:20 queue",
    ]


def test_hovers_tell_the_trip_returns_needs_and_periods(day):
    bars = panel(day).bars(rows_of(day, TRUCKS)[0].key)
    tips = {bar.kind: html.unescape(bar.hover) for bar in reversed(bars)}
    for words in ("at Hotel, trip 1 of 2", "Collect 40 kg", "Needs chilled, tail lift", "13:00–16"):
        assert words in tips[Kind.UNLOADING]
    for words in ("Leaves 08:20, back 09:50", "30.0 km, load 400 of 500 kg", "Returns of 40 kg"):
        assert words in tips[Kind.BACK]
    assert "No driving 13:00–14:00" in tips[Kind.HELD]


def test_what_lies_outside_the_clock_is_not_sent_and_so_not_in_the_legend(day):
    early = replace(TRUCKS, suppliers=frozenset(["ICE"]), customers=frozenset(["Park"]))
    for choice, has_ban in ((TRUCKS, True), (early, False)):
        bars = [bar for row in gantt.tile(day, choice, 0) for plan in row for bar in plan]
        assert any(bar["kind"] == "banned" for bar in bars) == has_ban


def test_places_speak_of_trips_only_where_there_is_a_choice(day):
    first, second, third = day.coordinated.routes
    order = first.stops[0].order

    def labels(order, route, others):
        return list(place_labels(places_for(day, order, route.truck), others).values())

    assert labels(order, first, ["Mall", "Cafe", "Shop"]) == [
        "1: trip 1, first",
        "2: trip 1, after Mall",
        "2: trip 2, first",
        "3: trip 2, after Cafe",
        "4: trip 2, after Shop",
    ]
    assert labels(order, second, ["Hotel"]) == [
        "1: on a new trip, before trip 1",
        "1: trip 1, first",
        "2: trip 1, after Hotel",
        "2: on a new trip, after trip 1",
    ]
    assert labels(day.coordinated.unserved[0].order, third, ["Park"]) == [
        "1: first",
        "2: after Park",
    ]
