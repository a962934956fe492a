import html
import weakref
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from msvrp import Settings, compare_plans
from msvrp.language import speaking
from msvrp.model.network import Customer
from msvrp.model.orders import Order
from msvrp_dashboard.gains.charts import supplier_costs
from msvrp_dashboard.kept import kept
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.timetable import gantt, listings
from msvrp_dashboard.timetable.bars import DOCKS_ROW, Panel
from msvrp_dashboard.timetable.rows import Choice, rows_of
from msvrp_dashboard.timetable.spells import Kind
from tests.export.plans import detailed_comparison
from tests.networks import queued_plan, report_comparison, small_network


def test_three_trucks_in_a_queue_are_three_bars_that_say_whom_they_wait_for():
    network = small_network([Order(name, "C", 1) for name in "WXYZ"])
    plan = queued_plan(network, [f"{name} C" for name in "WXYZ"])
    queue = [b for b in Panel(network, plan).bars(Selection(customer="C")) if b.kind is Kind.QUEUE]
    assert len({bar.top for bar in queue}) == 3
    assert "Queues 1 h 00 min behind W-1, X-1" in html.unescape(queue[1].hover)


def test_a_long_queue_stays_within_its_row_and_no_lane_hides_another():
    names = "ABDEFGHIJKLM"
    network = small_network([Order(name, "C", 1) for name in names])
    plan = queued_plan(network, [f"{name} C" for name in names])
    bars = Panel(network, plan).bars(Selection(customer="C"))
    lanes = sorted({(bar.top, bar.top + bar.height) for bar in bars})
    assert len(lanes) == len(names)
    assert all(above[1] <= below[0] + 1e-9 for above, below in pairwise(lanes))
    assert lanes[-1][1] <= DOCKS_ROW


def test_closed_hours_and_early_arrival_are_not_drawn_as_queueing():
    network = small_network([Order("X", "C", 1, opens=1380, closes=1500)])
    vars(network)["customers"] = (Customer("C", opens=1380, closes=1500),)
    result = compare_plans(network, Settings(iterations=10))
    ((bars, _),) = gantt.tile(result, Choice(), 0)
    assert {bar["kind"] for bar in bars} == {"closed", "early", "unloading"}
    assert min(bar["start"] for bar in bars) == gantt.frame(result, Choice())["span"][0]


def test_the_worst_queue_comes_first():
    result = report_comparison()
    stops = (stop for route in result.independent.routes for stop in route.stops)
    worst = max(stops, key=lambda stop: stop.queueing).customer
    assert rows_of(result, Choice())[0].label == worst != "C1"
    assert rows_of(result, Choice(most_queueing_first=False))[0].label == "C1"


def test_filters():
    def labels(row_per):
        choice = Choice(row_per, frozenset(["S2"]), frozenset(["C5"]), most_queueing_first=False)
        return [row.label for row in rows_of(report_comparison(), choice)]

    assert (labels("truck"), labels("customer")) == (["S2-1", "S2-2"], ["C5"])


def test_the_table_adds_up_to_the_plans():
    result = report_comparison()
    listing = listings.totals(result, Choice("truck"))
    for title, total in (("Cost", "cost"), ("Distance (km)", "distance"), ("Stops", "deliveries")):
        cells = [line[listing["titles"].index(title)][0] for _, line in listing["lines"]]
        pairs = [cell.replace(",", "").split(" → ") for cell in cells]
        totals = [getattr(plan.totals, total) for plan in (result.independent, result.coordinated)]
        assert np.array(pairs, float).sum(axis=0) == pytest.approx(totals)


def test_a_selection_from_another_network_is_dropped():
    network, known = report_comparison().network, Selection("S1", customer="C1")
    assert known.within(network) == known
    assert not Selection("S9").within(network)
    assert not Selection("S1", customer="C9").within(network)


def test_what_is_kept_is_kept_by_language_and_goes_with_its_comparison():
    class Answer:
        pass

    result, answer = replace(report_comparison()), kept(lambda comparison: Answer())
    english = weakref.ref(answer(result))
    assert answer(result) is english()
    with speaking("th"):
        assert answer(result) is not english()
    del result
    assert english() is None


def test_losers_are_marked_in_words():
    result = report_comparison()
    turned = type(result)(result.network, result.settings, result.coordinated, result.independent)
    marked = [text for text in supplier_costs(turned).data[1].text if "pays" in text]
    assert len(marked) == len(turned.worse_off) > 0


def test_tooltips_tell_visits_apart_and_stay_short():
    result = detailed_comparison()
    panel = Panel(result.network, result.coordinated)
    trucks = rows_of(result, Choice("truck", most_queueing_first=False))
    bars = [bar for row in trucks for bar in panel.bars(row.key)]
    tips = [html.unescape(bar.hover) for bar in bars if bar.kind is Kind.UNLOADING]
    assert "Orders A1, A2<br>Load 100 kg, volume 1.25 m³<br>Khun Noi, 0812345678" in tips[0]
    assert "<br>Tuesday 17 March 2026" in tips[0]
    assert "SO-2026-00004 and 195 more<br>" in tips[1]
    assert "<br>Order A3<br>" in tips[2]
    assert "<br>Order B7, part 1 of 3<br>" in tips[3]
    assert "load 550 of 1,000 kg · volume 3.25 of 8 m³" in html.unescape(bars[0].hover)
    assert supplier_costs(result).layout.xaxis.title.text == "Cost (THB)"
