from dataclasses import replace

from msvrp import Settings
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.trucks import TruckType
from msvrp.rules import verify
from msvrp.rules.verify import Rule, find_violations
from tests.networks import queued_plan, small_network

ORDERS = [Order("X", "A", 5), Order("Y", "A", 1, closes=525)]
FLEET = [TruckType("X", capacity=4), TruckType("Y")]


def rules(network, plan, **settings):
    return [each.rule for each in find_violations(network, plan, Settings(**settings))]


def test_only_a_route_without_fault_is_spared_a_second_check(monkeypatch):
    network, followed = small_network(ORDERS, FLEET), []
    plan = queued_plan(network, ["X A", "Y A"])
    assert rules(network, plan) == [Rule.CAPACITY]
    monkeypatch.setattr(verify, "check_timeline", lambda _, route, __: followed.append(route) or ())
    assert rules(network, plan) == rules(network, Plan(plan.routes)) == [Rule.CAPACITY]
    assert followed == [plan.routes[0]]


def test_what_passed_is_checked_again_under_other_rules_or_on_other_roads():
    network = small_network(ORDERS)
    plan = queued_plan(network, ["X A", "Y A"])
    assert rules(network, plan) == []
    assert rules(network, plan, finish_in_hours=True) == [Rule.WINDOW]
    assert Rule.TIMING in rules(replace(network, times=2 * network.times), plan)


def test_a_plan_with_an_order_missing_vouches_for_none_of_its_routes():
    network = small_network(ORDERS, FLEET)
    plan = queued_plan(network, ["X A", "Y A"])
    assert rules(network, Plan(plan.routes[:1])) == [Rule.ORDERS]
    assert rules(network, plan) == [Rule.CAPACITY]
