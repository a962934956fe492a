from streamlit.testing.v1 import AppTest

from msvrp import save_comparison
from msvrp.model.orders import Line, Order
from msvrp.tables.files.grid import File
from msvrp_dashboard.workspace import Workspace
from tests.networks import comparison_of, small_network


def page(workspace):
    from msvrp_dashboard.editor import view as editing

    editing.show(workspace, workspace.comparison)


def test_the_planner_can_tell_visits_to_one_customer_apart_and_move_one():
    orders = [Order("X", "C", 1, visit=n, lines=(Line(1, id=f"SO{n}"),)) for n in (1, 2, 3)]
    workspace = Workspace()
    start = comparison_of(small_network(orders), ["X C"], ["X C"])
    workspace.upload([File("plan.msvrp", save_comparison(start))])
    app = AppTest.from_function(page, args=(workspace,), default_timeout=120).run()
    stop = next(box for box in app.selectbox if box.label == "Stop")
    assert stop.options == [
        "C, visit 1 (SO1) (X-1, stop 1)",
        "C, visit 2 (SO2) (not served)",
        "C, visit 3 (SO3) (not served)",
    ]
    stop.select(orders[2]).run()
    next(button for button in app.button if button.label == "Move stop").click().run()
    assert workspace.comparison.coordinated.routes[0].itinerary.orders == (orders[2], orders[0])
