from msvrp.model.orders import Line, Order
from msvrp.rules.wording import visit_labels
from tests.networks import small_network
from tests.retelling import assert_retold_in_thai


def test_several_visits_to_one_customer_are_told_apart():
    orders = [
        Order("X", "A", 1, lines=(Line(1, id="SO9"),)),
        Order("X", "C", 1, closes=600, lines=(Line(1, id="SO1"), Line(0, id="SO2"))),
        Order("X", "C", 1, visit=2, opens=780, part=1, parts=2),
        Order("X", "C", 1, visit=3),
        Order("X", "C", 1, visit=4, lines=tuple(Line(0, id=name) for name in "abc")),
        Order("Y", "A", 1),
    ]
    labels = list(visit_labels(small_network(orders), "X").values())
    assert_retold_in_thai(*labels)
    assert labels == [
        "A",
        "C, visit 1 (SO1, SO2, until 10:00)",
        "C, visit 2 (part 1 of 2, from 13:00)",
        "C, visit 3",
        "C, visit 4 (a and 2 more)",
    ]
