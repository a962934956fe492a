"""What moving a pin does to the inputs and to a result."""

from dataclasses import replace

import numpy as np
import pytest

from msvrp import Settings, compare_plans
from msvrp.model.network import Point
from msvrp.roads import osrm
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.maps import pasting, pin_words
from msvrp_dashboard.memory import Memory
from msvrp_dashboard.workspace import Result, Workspace
from tests.roads import test_osrm
from tests.servers import crossing
from tests.tables.sheets import read, text_file
from tests.tables.test_pins import ELSEWHERE, located

MATRIX = [["", *"SABC"], *([a, *(4 * (a != b) for b in "SABC")] for a in "SABC")]


def files(tables):
    return [text_file(name, rows) for name, rows in tables.items()]


def solved(tables, **options):
    workspace = Workspace(**options)
    workspace.upload(files(tables))
    comparison = compare_plans(workspace.inputs.network, Settings(iterations=1))
    workspace.results.append(Result(comparison, workspace.inputs, workspace.settings))
    return workspace


def with_b_at(inputs, point=ELSEWHERE):
    return inputs.with_pin(inputs.pins[2], point and Point(*point))


def test_a_move_that_changes_travel_makes_the_result_stale_until_it_is_put_back():
    workspace = solved(located())
    workspace.edit_inputs(with_b_at(workspace.inputs))
    assert workspace.is_stale
    assert workspace.comparison.network.customer("B").location == (13.72, 100.52)
    workspace.edit_inputs(with_b_at(workspace.inputs, None))
    assert not workspace.is_stale


def test_with_a_matrix_a_move_and_its_undoing_go_straight_into_the_result():
    workspace = solved(located() | {"distances": MATRIX})
    plan = workspace.comparison.coordinated
    workspace.edit_inputs(with_b_at(workspace.inputs))
    assert (workspace.is_stale, workspace.comparison.coordinated) == (False, plan)
    assert workspace.comparison.network.customer("B").location == ELSEWHERE
    workspace.undo_inputs()
    assert not workspace.is_stale
    assert workspace.comparison.network.customer("B").location == (13.72, 100.52)


def test_a_moved_pin_is_remembered_for_tomorrows_orders(tmp_path):
    today = solved(located(), memory=Memory("a", tmp_path))
    today.edit_inputs(with_b_at(today.inputs))
    tomorrow, tables = Workspace(memory=Memory("a", tmp_path)), located()
    del tables["orders"][1]
    tomorrow.upload(files(tables))
    assert tomorrow.inputs.network.customer("B").location == ELSEWHERE


def test_only_a_pin_that_changes_no_travel_can_be_put_into_a_plan():
    for tables, fits in ((located(), False), (located() | {"distances": MATRIX}, True)):
        before = Inputs(tuple(files(tables)))
        after = with_b_at(before)
        assert (after.repinned(before, before.network) is not None) == fits
    assert after.repinned(before, before.network).customer("B").location == ELSEWHERE
    slower = replace(after, defaults=replace(after.defaults, capacity=5))
    assert slower.repinned(before, before.network) is None


def test_the_page_says_whether_a_pin_changes_travel():
    for tables, words in (
        (located(), "follow the pin"),
        (located() | {"distances": MATRIX}, "changes only the map and the navigation links"),
    ):
        workspace = Workspace(inputs=Inputs(tuple(files(tables))))
        assert words in pin_words.effect(workspace, workspace.inputs.pins[2])


def test_a_saved_estimate_is_made_again_as_the_reader_would():
    inputs = with_b_at(Inputs(reopened=read(located()).network))
    corrected = read(located(ELSEWHERE)).network
    assert (inputs.pins[2].sets_travel, inputs.answers) == (True, {})
    np.testing.assert_allclose(inputs.network.distances, corrected.distances, atol=0.01)
    np.testing.assert_allclose(inputs.network.times, corrected.times, atol=0.05)


def test_a_saved_matrix_is_kept():
    saved = read(located() | {"distances": MATRIX}).network
    inputs = with_b_at(Inputs(reopened=saved))
    assert (inputs.pins[2].sets_travel, inputs.network.sites[2].location) == (False, ELSEWHERE)
    np.testing.assert_array_equal(inputs.network.distances, saved.distances)


def test_a_saved_plan_asks_the_road_server_again(osrm_url, monkeypatch):
    def network(second):
        return read(test_osrm.tables(crossing(5, 7), second, crossing(2, 9))).network

    monkeypatch.setenv(osrm.URL_VARIABLE, osrm_url)
    inputs = Inputs(reopened=network(crossing(3, 3)))
    moved = with_b_at(inputs, crossing(9, 2)).network
    np.testing.assert_allclose(moved.times, network(crossing(9, 2)).times)
    at_sea = with_b_at(inputs, (10, 101))
    assert "not on the road server's map" in str(at_sea.reading.problems[0])
    assert with_b_at(at_sea, None) == inputs


@pytest.mark.parametrize(
    "text",
    [" 13.75,100.5\n", "100.5, 13.75", "13º45'N 100º30'E", "ร้านป้าแดง (13.75000, 100.50000)"],
)
def test_pasted_coordinates(text):
    assert pasting.spot_in(text) == ((13.75, 100.5), False)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("https://maps.app.goo.gl/AbCdEf123", "paste the long address"),
        ("https://www.google.com/maps/place/River+Hotel", "press and hold"),
        ("9/1", "Addresses are not looked up"),
        ("120.5, 130.5", "neither"),
        ("0.0, 0.0", "neither"),
        ("", "neither"),
    ],
)
def test_what_holds_no_position_gets_advice(text, advice):
    with pytest.raises(pasting.PasteError, match=advice):
        pasting.spot_in(text)
