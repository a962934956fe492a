"""The tables of trucks and rules, from cells to a network."""

import datetime
import math
from dataclasses import replace

import pytest

from msvrp import Defaults, read_network
from msvrp.export.saved import save_comparison
from msvrp.language import retold, speaking
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Traffic
from msvrp.model.orders import Order
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.tables.files.grid import File
from msvrp.tables.questions import DAY
from msvrp.tables.samples import FOLDER
from msvrp_dashboard.edits import labels, presets, traffic, trucks
from msvrp_dashboard.edits.edits import Edits
from msvrp_dashboard.edits.listings import CUSTOMERS, DEPOTS, ORDERS, strays
from msvrp_dashboard.workspace import Workspace
from tests.day_networks import day_network
from tests.export.working_day import working_day
from tests.networks import report_network, small_network
from tests.retelling import assert_retold_in_thai

LISTINGS = {each.title: each for each in (DEPOTS, CUSTOMERS, ORDERS)}


def rows_in(table, network, edits):
    if table in LISTINGS:
        frame = LISTINGS[table].frame(network, edits.typed_in(LISTINGS[table]))
    elif table == "Traffic":
        frame = traffic.frame(network, edits.traffic)
    else:
        frame = trucks.frame(network, edits.fleets)
    return frame.to_dict("records")


def typed(network, table, row, cells, edits=None):
    """What an editor hands over after these cells are typed. A row past the last is added."""
    edits = edits or Edits()
    rows = rows_in(table, network, edits)
    rows[row : row + 1] = [[*rows, {}][row] | cells]
    if listing := LISTINGS.get(table):
        return edits.with_typed(listing, listing.taken(rows, network, edits.typed_in(listing)))
    if table == "Traffic":
        return replace(edits, traffic=traffic.taken(rows, network))
    return replace(edits, fleets=trucks.taken(rows, network, edits.fleets))


def edited(network, *change):
    network, faults = typed(network, *change).applied_to(network, Defaults())
    assert faults == ()
    return network


def type_on_page(workspace, *change):
    inputs = workspace.inputs
    workspace.take_edits(typed(inputs.reading.network, *change, inputs.edits))


@pytest.mark.parametrize("table", ["Trucks", *LISTINGS, "Traffic"])
def test_a_table_that_is_only_looked_at_changes_nothing(table):
    assert typed(read_network(FOLDER / "full-day"), table, 0, {}) == Edits()


def test_times_are_shown_in_thai_and_kept_in_english():
    kind = TruckType("X", start=1200, end=1900, load_minutes=20, max_minutes=600)
    network = small_network([Order("X", "C", 1)], [kind])
    network = replace(network, customers=(replace(network.customers[0], opens=480),))
    with speaking("th"):
        (truck,), (customer,) = (rows_in(t, network, Edits()) for t in ("Trucks", "Customers"))
        assert typed(network, "Trucks", 0, {}) == typed(network, "Customers", 0, {}) == Edits()
        edits = typed(network, "Trucks", 0, {"Loading": "25 นาที"})
    shown = truck["Shift ends"], truck["Longest duty"], customer["Receiving periods"]
    assert shown == ("07:40 (+1 วัน)", "10 ชม.", "ตั้งแต่ 08:00")
    assert edits == typed(network, "Trucks", 0, {"Loading": "25 min"})
    assert edited(network, "Trucks", 0, {"Trips": "2"}).truck_types == (replace(kind, trips=2),)


@pytest.mark.parametrize("seed", range(12))
def test_a_change_of_cost_keeps_every_rule_of_the_fleet(seed):
    network = day_network(seed)
    first, *others = kinds = tuple(
        kind if kind.break_minutes else replace(kind, break_from=0, break_to=0)
        for kind in network.truck_types
    )
    new = edited(replace(network, truck_types=kinds), "Trucks", 0, {"Fixed cost": 77})
    assert new.truck_types == (replace(first, fixed_cost=77), *others)


def test_a_blank_count_is_any_number_and_an_early_end_is_tomorrows():
    network = read_network(FOLDER / "bangkok-hotels")
    kind = edited(network, "Trucks", 0, {"Trucks": None, "Shift ends": "2:00"}).truck_types[0]
    assert (kind.count, kind.end) == (None, 1560)


def test_a_trucks_rules_are_read_as_people_write_them():
    cells = {
        "Trips": "3",
        "Loading": "20",
        "Features": "Tail lift, chilled",
        "Longest duty": "9.5 h",
        "Most km": "180 km",
        "Break": "45 min",
        "Break starts": "11-13.30",
        "No driving": "6-9 and 16:00-20:00",
    }
    first, *others = edited(report_network(), "Trucks", 0, cells).truck_types
    assert first == TruckType(
        "S1",
        count=2,
        trips=3,
        load_minutes=20,
        features=("Tail lift", "chilled"),
        max_minutes=570,
        max_km=180,
        break_minutes=45,
        break_from=660,
        break_to=810,
        no_driving=((360, 540), (960, 1200)),
    )
    assert tuple(others) == report_network().truck_types[1:]


def test_a_night_shifts_small_hours_are_tomorrows():
    network = small_network([Order("X", "C", 1)], [TruckType("X", start=1200, end=1900)])
    cells = {"Break": "30", "Break starts": "01:00-02:00", "No driving": "06:00-07:00"}
    kind = edited(network, "Trucks", 0, cells).truck_types[0]
    assert (kind.break_from, kind.break_to, kind.no_driving[-1]) == (1500, 1560, (1800, 1860))
    assert edited(network, "Orders", 0, {"Ready at": "01:00"}).orders[0].ready == 1500


def test_a_customers_rules_reach_its_orders_and_can_be_taken_away():
    cells = {"Receiving periods": "8-11.30; 13-16", "Needs": "tail lift", "Largest truck": "900"}
    network = edited(report_network(), "Customers", 1, cells)
    hours, customer = ((480, 690), (780, 960)), network.customer("C2")
    assert (customer.hours, customer.needs, customer.max_capacity) == (hours, ("tail lift",), 900)
    assert [order.customer for order in network.orders if order.hours == hours] == ["C2"] * 3
    assert rules_in(edited(network, "Customers", 1, dict.fromkeys(cells))) == []


def test_one_period_is_shown_and_can_be_widened():
    network = edited(report_network(), "Customers", 0, {"Receiving periods": "9-12"})
    assert rows_in("Customers", network, Edits())[0]["Receiving periods"] == "09:00-12:00"
    order = edited(network, "Customers", 0, {"Receiving periods": "any time"}).orders[0]
    assert (order.opens, order.closes) == (0, math.inf)


def test_an_orders_rules_change_it_alone_on_todays_routes_too():
    first, second = Order("X", "A", 1), Order("X", "B", 1)
    kind = TruckType("X", trips=2, features=("tail lift",))
    today = Itinerary.of(Truck("T", kind), [[first], [second]])
    network = replace(small_network([first, second], [kind]), current_routes=(today,))
    cells = {"Ready at": "9 am", "Needs": "TAIL-LIFT", "Collect": "12.5", "Priority": "3"}
    new = edited(network, "Orders", 1, cells)
    changed = replace(second, ready=540, needs=("tail lift",), collect=12.5, priority=3)
    assert new.orders == (first, changed)
    assert new.current_routes[0].trips == [(first,), (changed,)]


def test_a_depots_docks_can_be_given_and_taken_away():
    network = edited(report_network(), "Depots", 2, {"Docks": "2"})
    assert [supplier.docks for supplier in network.suppliers] == [None, None, 2]
    assert edited(network, "Depots", 2, {"Docks": ""}).supplier("S3").docks is None


def test_traffic_is_sorted_and_may_be_a_percentage():
    network = replace(report_network(), traffic=(Traffic(600, 1.125),))
    new = edited(network, "Traffic", 1, {"From time": "7:00", "Factor": "180%"})
    assert new.traffic == ((420, 1.8), (600, 1.125))


@pytest.mark.parametrize(
    ("table", "cells", "words"),
    [
        ("Trucks", {"Shift starts": "dawn"}, 'S1: Shift starts is "dawn", which is not a clock'),
        ("Trucks", {"Trips": "1.5"}, "not a whole number from 1 up. Write it like 2."),
        ("Trucks", {"Most km": "0"}, "would allow nothing"),
        ("Trucks", {"Break": "45"}, "needs two times to start between"),
        ("Trucks", {"Break": "45", "Break starts": "13:00-09:00"}, "needs two times"),
        ("Trucks", {"Break starts": "11-13"}, "has no length"),
        ("Trucks", {"No driving": "all day"}, "keep it at home"),
        ("Depots", {"Docks": "0"}, 'S1: Docks is "0"'),
        ("Customers", {"Receiving periods": "mornings?"}, "like 08:00-11:30; 13:00-16:00"),
        ("Customers", {"Largest truck": "1,500"}, "could mean 1500 or 1.5"),
        ("Orders", {"Collect": "2 t"}, 'S1 → C1: Collect is "2 t"'),
        ("Orders", {"Collect": "-2"}, "is negative"),
        ("Traffic", {"From time": "07:00"}, "From 07:00: Fill in both"),
        ("Traffic", {"From time": "07:00", "Factor": "80"}, "must be 0.1 to 20"),
    ],
)
def test_a_bad_cell_is_named_and_kept(table, cells, words):
    network = report_network()
    edits = typed(network, table, 0, cells)
    (fault,) = edits.applied_to(network, Defaults()).faults
    assert words in fault.text
    assert rows_in(table, network, edits)[0].items() >= cells.items()
    assert_retold_in_thai(fault.text, besides=cells.values())


def test_every_example_can_be_typed_as_a_thai_planner_reads_it():
    network = report_network()
    for table, columns in ("Trucks", trucks.RULES), ("Orders", ORDERS.columns):
        advice = {column.title: column.advice for column in columns}
        with speaking("th"):
            thai = {title: retold(words).partition(" ")[2] for title, words in advice.items()}
        new = edited(network, table, 0, thai)
        assert table == "Orders" or new.truck_types[0].max_minutes == 600
    assert new.orders[0].needs == ("ลิฟต์ท้าย", "แช่เย็น")


def test_a_customer_can_be_given_a_second_dock():
    network = edited(report_network(), "Customers", 1, {"Docks": "2"})
    assert [customer.docks for customer in network.customers[:3]] == [1, 2, 1]
    assert edited(network, "Customers", 1, {"Docks": ""}).customer("C2").docks == 1


def test_a_time_of_traffic_may_not_come_twice():
    network = replace(report_network(), traffic=(Traffic(420, 2),))
    edits = typed(network, "Traffic", 1, {"From time": "7 am", "Factor": "1.5"})
    assert "listed twice" in edits.applied_to(network, Defaults()).faults[0].text


def test_presets_fill_in_the_chosen_trucks_and_keep_other_edits():
    network = report_network()
    edits = presets.with_ban(typed(network, "Trucks", 0, {"Trips": "2"}), network, "Six-wheel", [0])
    edits = presets.with_rush_hours(presets.with_ban(edits, network, "Ten-wheel", [2]), network)
    new = edits.applied_to(network, Defaults()).network
    assert [(kind.trips, kind.no_driving) for kind in new.truck_types] == [
        (2, ((360, 540), (960, 1200))),
        (1, ()),
        (1, ((360, 600), (900, 1260))),
    ]
    assert new.traffic == ((360, 1.8), (540, 1), (960, 2), (1200, 1))


def test_nothing_is_solved_until_a_bad_cell_is_mended_and_the_good_ones_wait():
    workspace = Workspace()
    workspace.load_sample("report-example")
    type_on_page(workspace, "Trucks", 0, {"Trips": "two", "Loading": "15"})
    workspace.solve()
    assert workspace.job is None
    type_on_page(workspace, "Trucks", 0, {"Trips": "2"})
    assert workspace.inputs.can_be_planned
    assert workspace.inputs.network.truck_types[0].load_minutes == 15


def two_days(first_load=40):
    rows = [
        "supplier,customer,date,quantity",
        f"X,A,2026-03-17,{first_load}",
        "X,B,2026-03-17,50",
        "X,A,2026-03-18,40",
    ]
    return File("orders.csv", "\n".join(rows).encode())


def lost_edits(workspace):
    return strays(workspace.inputs.edits.typed_in(ORDERS), workspace.inputs.reading.network)


def on_tuesday():
    workspace = Workspace()
    sites = {"suppliers": "X,13.7,100.5", "customers": "A,13.71,100.5\nB,13.72,100.5"}
    files = [File(f"{name}.csv", f"id,lat,lon\n{rows}".encode()) for name, rows in sites.items()]
    workspace.upload([two_days(), *files])
    workspace.answer({DAY: "2026-03-17"})
    return workspace


def test_an_orders_edit_stays_with_its_day_and_the_others_hold_for_every_day():
    workspace = on_tuesday()
    type_on_page(workspace, "Orders", 0, {"Collect": "5"})
    type_on_page(workspace, "Customers", 0, {"Needs": "chilled"})
    workspace.answer({DAY: "2026-03-18"})
    network = workspace.inputs.network
    assert (network.orders[0].collect, network.customer("A").needs) == (0, ("chilled",))
    assert lost_edits(workspace) == 0
    type_on_page(workspace, "Orders", 0, {"Priority": "1"})
    workspace.answer({DAY: "2026-03-17"})
    assert [(o.collect, o.priority) for o in workspace.inputs.network.orders] == [
        (5, None),
        (0, None),
    ]


def test_an_orders_edit_is_the_same_in_every_language():
    workspace = on_tuesday()
    with speaking("th"):
        type_on_page(workspace, "Orders", 0, {"Collect": "5"})
        assert lost_edits(workspace) == 0
    assert workspace.inputs.network.orders[0].collect == 5


def give_date(workspace, date):
    workspace.replace_inputs(labels.with_date(workspace.inputs, workspace.inputs.network, date))
    return workspace.inputs.network


def test_an_undated_day_takes_a_date_and_keeps_its_edits():
    workspace = Workspace()
    workspace.load_sample("report-example")
    type_on_page(workspace, "Orders", 0, {"Collect": "5"})
    for date in datetime.date(2026, 3, 17), datetime.date(2026, 3, 18), None:
        network = give_date(workspace, date)
        assert (network.date, network.orders[0].collect) == (date, 5)
        assert labels.is_date_open(workspace.inputs, network)


def test_a_date_picks_its_weekday_and_takes_no_edits_to_another():
    workspace = on_tuesday()
    rows = "supplier,customer,weekday,quantity\nX,A,Tuesday,40\nX,A,Wednesday,40"
    workspace.upload([File("orders.csv", rows.encode())])
    workspace.answer({DAY: "Tuesday"})
    type_on_page(workspace, "Orders", 0, {"Collect": "5"})
    assert give_date(workspace, datetime.date(2026, 3, 17)).orders[0].collect == 5
    assert give_date(workspace, datetime.date(2026, 3, 18)).orders[0].collect == 0
    assert give_date(workspace, None).weekday == "Wednesday"


def test_only_what_the_files_leave_open_is_asked_for():
    def asked(inputs):
        return labels.is_date_open(inputs, inputs.network), labels.open_units(
            inputs, inputs.network
        )

    workspace = on_tuesday()
    assert asked(workspace.inputs) == (False, ["currency", "load_unit"])
    named = labels.with_units(workspace.inputs, {"currency": " EUR "})
    assert (named.network.currency, asked(named)[1]) == ("EUR", ["currency", "load_unit"])
    workspace.load_sample("bangkok-hotels")
    assert asked(workspace.inputs) == (True, [])


def test_the_trucks_of_a_supplier_with_no_orders_today_stay_as_edited():
    monday, tuesday = (small_network([Order(name, "C", 1)]) for name in "XY")
    edits = typed(tuesday, "Trucks", 0, {"Trips": "3"}, typed(monday, "Trucks", 0, {"Trips": "2"}))
    assert edits.applied_to(monday, Defaults()).network.truck_types[0].trips == 2


def test_an_edit_is_not_given_to_another_line_of_a_new_file():
    workspace = on_tuesday()
    type_on_page(workspace, "Orders", 0, {"Collect": "5"})
    workspace.upload([two_days(first_load=45)])
    workspace.answer({DAY: "2026-03-17"})
    assert not any(order.collect for order in workspace.inputs.network.orders)
    assert lost_edits(workspace) == 1


def test_a_reopened_plan_can_be_edited():
    workspace = Workspace()
    workspace.upload([File("plan.msvrp", save_comparison(working_day()))])
    assert not workspace.is_stale
    type_on_page(workspace, "Depots", 0, {"Docks": "2"})
    assert (workspace.inputs.network.supplier("ICE").docks, workspace.is_stale) == (2, True)
