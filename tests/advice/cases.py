"""Networks whose best plans are known with a change and without. A leg costs 60, and a stop 90."""

import math
from dataclasses import replace

from msvrp import Settings, compare_plans
from msvrp.advice.trial import try_changes
from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.rules.visits import with_customer_hours
from tests.networks import small_network


def one_dock(*more, **options):
    """X, Y and Z all reach C at 08:10, and queue for 0, 30 and 60 min. Two docks leave 30."""
    return small_network([*(Order(name, "C", 1) for name in "XYZ"), *more], **options)


def opening_at(network, opens, closes=math.inf, customer="C"):
    return with_customer_hours(network, {customer: [Period(opens, closes)]})


def solved(network, **rules):
    return compare_plans(network, Settings(iterations=2000, threads=1, **rules))


def under(comparison, **rules):
    return replace(comparison, settings=replace(comparison.settings, threads=1, **rules))


def tried(comparison, change, **options):
    (outcome,) = try_changes(comparison, [change], **options)
    return outcome
