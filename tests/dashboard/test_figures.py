import html

from msvrp import Settings, compare_plans
from msvrp.model.network import Customer
from msvrp.model.orders import Order
from msvrp_dashboard.gains.charts import supplier_costs
from msvrp_dashboard.timetable import gantt, rows
from msvrp_dashboard.timetable.bars import Panel
from msvrp_dashboard.timetable.spells import Kind
from tests.export.plans import detailed_comparison
from tests.networks import queued_plan, report_comparison, small_network


def test_three_trucks_in_a_queue_are_three_bars_that_say_whom_they_wait_for():
    network = small_network([Order(name, "C", 1) for name in "WXYZ"])
    plan = queued_plan(network, [f"{name} C" for name in "WXYZ"])
    bars = Panel(network, plan).add_customers([rows.Row(("C",), "C")], ()).bars
    queue = [bar for bar in bars if bar.kind is Kind.QUEUE]
    assert len({bar.top for bar in queue}) == 3
    assert "Queues 1 h 00 min behind W&#45;1, X&#45;1" in queue[1].hover


def test_closed_hours_and_early_arrival_are_not_drawn_as_queueing():
    network = small_network([Order("X", "C", 1, opens=1380, closes=1500)])
    vars(network)["customers"] = (Customer("C", opens=1380, closes=1500),)
    result = compare_plans(network, Settings(iterations=10))
    figure = gantt.dock_pair(result, rows.customer_rows(result, rows.Choice()))
    assert {trace.name for trace in figure.data} == {
        "Closed",
        "Waiting for opening time",
        "Unloading",
    }


def test_both_plans_share_rows_and_clock_with_the_worst_queue_first():
    result = report_comparison()
    layout = gantt.dock_pair(result, rows.customer_rows(result, rows.Choice())).layout
    stops = (stop for route in result.independent.routes for stop in route.stops)
    assert layout.yaxis.ticktext[0] == max(stops, key=lambda stop: stop.queueing).customer
    assert layout.yaxis.ticktext == layout.yaxis2.ticktext
    assert layout.xaxis2.matches == "x"


def test_filters():
    choice = rows.Choice(frozenset(["S2"]), frozenset(["C5"]), most_queueing_first=False)
    assert [row.label for row in rows.truck_rows(report_comparison(), choice)] == ["S2-1", "S2-2"]
    assert [row.label for row in rows.customer_rows(report_comparison(), choice)] == ["C5"]


def test_losers_are_marked_in_words():
    result = report_comparison()
    turned = type(result)(result.network, result.settings, result.coordinated, result.independent)
    marked = [text for text in supplier_costs(turned).data[1].text if "pays" in text]
    assert len(marked) == len(turned.worse_off) > 0


def test_tooltips_tell_visits_apart_and_stay_short():
    result = detailed_comparison()
    panel = Panel(result.network, result.coordinated)
    bars = panel.add_trucks(rows.truck_rows(result, rows.Choice(most_queueing_first=False))).bars
    tips = [html.unescape(bar.hover) for bar in bars if bar.kind is Kind.UNLOADING]
    assert "Orders A1, A2<br>Load 100 kg, volume 1.25 m³<br>Khun Noi, 0812345678" in tips[0]
    assert "<br>Tuesday 17 March 2026" in tips[0]
    assert "SO-2026-00004 and 195 more<br>" in tips[1]
    assert "<br>Order A3<br>" in tips[2]
    assert "<br>Order B7, part 1 of 3<br>" in tips[3]
    assert "load 550 of 1,000 kg · volume 3.25 of 8 m³" in html.unescape(bars[0].hover)
    assert supplier_costs(result).layout.xaxis.title.text == "Cost (THB)"
