"""The editor without a browser: its forms, and what it makes of the timeline's requests."""

import datetime

import pytest
from streamlit.testing.v1 import AppTest

from msvrp import save_comparison
from msvrp.language import retold, speaking
from msvrp.model.orders import Line, Order
from msvrp.tables.files.grid import File
from msvrp_dashboard.editor.actions import Editor
from msvrp_dashboard.editor.forms import nearest_minute
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.workspace import Workspace
from tests.networks import comparison_of, small_network

ORDERS = [Order("X", "A", 1), Order("X", "B", 1), Order("Y", "B", 1), Order("Y", "C", 1)]


def opened(orders=ORDERS, routes=("X A B", "Y B C")):
    workspace = Workspace()
    start = comparison_of(small_network(orders), routes, routes)
    workspace.upload([File("plan.msvrp", save_comparison(start))])
    return workspace


def page(workspace):
    from msvrp_dashboard.editor import view as editing

    editing.show(workspace, workspace.comparison)


def shown(workspace):
    return AppTest.from_function(page, args=(workspace,), default_timeout=120).run()


def labelled(widgets, label):
    return next(each for each in widgets if each.label == label)


def test_the_planner_can_tell_visits_to_one_customer_apart_and_move_one():
    orders = [Order("X", "C", 1, visit=n, lines=(Line(1, id=f"SO{n}"),)) for n in (1, 2, 3)]
    app = shown(workspace := opened(orders, ["X C"]))
    stop = labelled(app.selectbox, "Stop")
    assert stop.options == [
        "C, visit 1 (SO1) (X-1, stop 1)",
        "C, visit 2 (SO2) (not served)",
        "C, visit 3 (SO3) (not served)",
    ]
    stop.select(orders[2]).run()
    labelled(app.button, "Move stop").click().run()
    assert workspace.comparison.coordinated.routes[0].itinerary.orders == (orders[2], orders[0])


def test_a_slot_is_pinned_and_unpinned_by_keyboard_or_refused_with_a_reason():
    app = shown(workspace := opened())
    app.time_input[0].set_value(datetime.time(8, 5))
    labelled(app.button, "Pin slot").click().run()
    assert "would not unload at A until 08:10" in app.get("html")[-1].proto.body
    app.time_input[0].set_value(datetime.time(9, 20))
    labelled(app.button, "Pin slot").click().run()
    assert (workspace.comparison.pins, len(app.get("html"))) == ({ORDERS[0]: 560}, 0)
    labelled(app.button, "Unpin").click().run()
    assert (workspace.comparison.pins, app.time_input[0].value) == ({}, datetime.time(8, 10))


@pytest.mark.parametrize(
    ("hour", "present", "expected"),
    [(7, 9, 7), (22, 8, 22), (1, 23, 25), (23, 25, 23), (2, 25, 26)],
)
def test_a_typed_time_may_lie_on_the_other_side_of_midnight(hour, present, expected):
    assert nearest_minute(datetime.time(hour), 60 * present) == 60 * expected


def test_the_editor_follows_what_is_picked_elsewhere_until_another_supplier_is_chosen():
    editor = Editor(workspace := opened())
    for picked, supplier, order in [
        (Selection(customer="C"), "Y", ORDERS[3]),
        (Selection(customer="B"), "Y", ORDERS[2]),
        (Selection(), "Y", None),
        (Selection("X", "X-1"), "X", None),
        (Selection("Gone", customer="Gone"), "X", None),
        (Selection(customer="A"), "X", ORDERS[0]),
    ]:
        workspace.selection = picked
        assert (editor.supplier, editor.order) == (supplier, order)
    editor.choose_supplier("Y")
    assert (editor.supplier, workspace.selection) == ("Y", Selection(customer="A"))


def request(revision, action, **details):
    return {"id": action, "supplier": "X", "revision": revision, "action": action, **details}


def test_a_click_picks_for_the_other_views():
    editor = Editor(workspace := opened())
    for clicked, picked in [
        ({"order": 1}, Selection("X", customer="B")),
        ({"truck": "X-1"}, Selection("X", "X-1")),
        ({"truck": "X-1"}, Selection()),
    ]:
        editor.answer(request(workspace.revision, "choose", **clicked))
        assert workspace.selection == picked


def test_a_drop_on_a_plan_that_has_changed_since_is_not_made():
    editor = Editor(workspace := opened())
    start, drop = workspace.comparison, {"order": 0, "truck": "X-1", "place": [1, 1, False]}
    editor.answer(request(workspace.revision - 1, "move", **drop))
    assert workspace.comparison is start
    assert "changed meanwhile" in editor.refusal
    editor.answer(request(workspace.revision, "move", **drop))
    assert (workspace.previous, editor.refusal) == (start, "")


def test_a_refusal_is_retold_in_another_language():
    editor = Editor(opened())
    editor.pin(ORDERS[0], 480)
    assert editor.refusal.startswith("That slot was not pinned. Even without queues")
    with speaking("th"):
        assert retold(editor.refusal).startswith("ตรึงเวลานี้ไม่ได้ แม้ไม่ต้องรอคิว")
