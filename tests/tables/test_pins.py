"""Positions that the planner gave on a map."""

import numpy as np
import pytest

from msvrp.tables.cells import values
from tests.tables.sheets import read, report_tables, said

ELSEWHERE = (13.8, 100.6)


def located(b=(13.72, 100.52)):
    return {
        "orders": [["supplier", "customer", "quantity"], *(["S", each, 1] for each in "ABC")],
        "suppliers": [["id", "lat", "lon"], ["S", 13.7, 100.5]],
        "customers": [["id", "lat", "lon"], ["A", 13.71, 100.51], ["B", *b], ["C", 13.73, 100.5]],
    }


def moving(reading, label, to=ELSEWHERE):
    (pin,) = (pin for pin in reading.pins if pin.label == label)
    return dict.fromkeys(pin.keys, "{}, {}".format(*to))


def test_a_pin_does_what_correcting_the_file_would():
    moved = read(located(), answers=moving(read(located()), "B"))
    corrected = read(located(ELSEWHERE)).network
    np.testing.assert_array_equal(moved.network.times, corrected.times)
    assert moved.network.customers == corrected.customers
    assert moved.pins[2][4:] == (ELSEWHERE, (13.72, 100.52), True, True)
    assert "your own pins, and not by the files: B." in said(moved, "note")


def test_a_file_that_has_been_corrected_since_is_believed():
    answers = moving(read(located()), "B")
    assert read(located((13.6, 100.4)), answers=answers).pins[2].at == (13.6, 100.4)


@pytest.mark.parametrize("answer", ["nowhere", "113, 100", {"a": True}])
def test_a_damaged_pin_is_no_pin(answer):
    answers = dict.fromkeys(moving(read(located()), "B"), answer)
    assert read(located(), answers=answers).network.customer("B").location == (13.72, 100.52)


def test_placing_a_customer_settles_the_question_about_it():
    asked = read(located(("", "")))
    assert (asked.network, [pin.label for pin in asked.pins if not pin.at]) == (None, ["B"])
    assert read(located(("", "")), answers=moving(asked, "B")).network is not None


def test_a_pin_follows_its_address_when_the_stops_are_numbered_afresh():
    def stops(*addresses):
        rows = [["S", number, each, 1] for number, each in enumerate(addresses, 1)]
        orders = [["supplier", "customer", "address", "quantity"], *rows]
        return {"orders": orders, "suppliers": located()["suppliers"]}

    answers = moving(read(stops("1 Silom Road", "9 Rama IV Road")), "1 Silom Road")
    tomorrow = read(stops("5 Sathon Road", "1 Silom Rd"), answers=answers)
    assert [pin.at for pin in tomorrow.pins[1:]] == [None, ELSEWHERE]


def test_a_matrix_keeps_its_figures_even_if_labelled_by_position():
    tables = located()
    labels = [f"{lat}, {lon}" for _, lat, lon in tables["suppliers"][1:] + tables["customers"][1:]]
    rows = ([a, *(0 if a == b else 4 for b in labels)] for a in labels)
    tables["distances"] = [["", *labels], *rows]
    before = read(tables)
    after = read(tables, answers=moving(before, "B"))
    np.testing.assert_array_equal(after.network.distances, before.network.distances)
    assert (after.network.customer("B").location, after.pins[2].sets_travel) == (ELSEWHERE, False)


def test_a_customer_that_the_matrix_lacks_is_estimated_once_it_is_placed():
    tables = located(("", ""))
    tables["distances"] = [["", *"SAC"], ["S", 0, 2, 4], ["A", 2, 0, 3], ["C", 4, 3, 0]]
    asked = read(tables)
    assert [pin.label for pin in asked.pins if pin.sets_travel] == ["B"]
    network = read(tables, answers=moving(asked, "B")).require_network()
    assert network.distances[0, 1] == 2
    assert 15 < network.distances[0, 2] < 25


def test_one_pin_among_sites_without_coordinates_changes_no_travel():
    before = read(report_tables())
    after = read(report_tables(), answers=moving(before, "C1"))
    np.testing.assert_array_equal(after.network.times, before.network.times)


def test_a_flat_map_has_no_pins():
    tables = located()
    for name in ("suppliers", "customers"):
        tables[name][0][1:] = ["x (km)", "y (km)"]
        tables[name][1:] = [
            [row[0], 200 + 3 * n, 300 - n] for n, row in enumerate(tables[name][1:])
        ]
    reading = read(tables)
    assert (reading.network is not None, reading.pins) == (True, ())


def test_a_moved_customer_is_served_from_the_depot_that_is_now_nearest():
    tables = located()
    tables["orders"] = [row[1:] for row in tables["orders"]]
    tables["suppliers"].append(["T", 13.81, 100.61])
    answers = {"supplier": "nearest"}
    answers |= moving(read(tables, answers=answers), "B")
    assert [o.customer for o in read(tables, answers=answers).network.orders_of["T"]] == ["B"]


def test_a_customer_of_two_firms_stays_one_when_it_is_moved():
    head = ["supplier", "customer", "quantity", "lat", "lon"]
    tables = {
        "Ice orders": [head, ["Ice", "River Hotel", 1, 13.72, 100.52]],
        "Ice suppliers": [["id", "lat", "lon"], ["Ice", 13.7, 100.5]],
        "Rice orders": [head, ["Rice", "River Hotel", 1, 13.7201, 100.52]],
        "Rice suppliers": [["id", "lat", "lon"], ["Rice", 13.6, 100.5]],
    }
    answers = moving(read(tables), "River Hotel")
    assert len(answers) == 2
    assert [each.location for each in read(tables, answers=answers).network.customers] == [
        ELSEWHERE
    ]


@pytest.mark.parametrize(
    "text",
    [
        "N 13° 45.000' E 100° 30.000'",
        "13°45′0″ N, 100°30′0″ E",
        "13°45’00”N 100°30’00”E",
        "100.5E 13.75N",
        "https://www.google.com/maps/place/Inn/@13.7,100.4,15z/data=!8m2!3d13.75!4d100.5",
    ],
)
def test_positions_as_they_are_pasted(text):
    assert values.point(text) == (13.75, 100.5)
