"""The result as JSON, for other programs. Times are minutes after midnight."""

import json
from dataclasses import asdict
from typing import Any

from msvrp.findings.expected import expected
from msvrp.findings.steps import Step, steps
from msvrp.findings.summary import broken_rules, findings
from msvrp.findings.transfers import transfer_payments
from msvrp.language import retold
from msvrp.model.orders import Order
from msvrp.model.plan import Plan, Totals
from msvrp.model.route import Route, Trip
from msvrp.planning.comparison import Comparison

FORMAT = 1


def result_json(comparison: Comparison) -> bytes:
    network = comparison.network
    result = {
        "format": FORMAT,
        "date": network.date and network.date.isoformat(),
        "weekday": network.weekday or None,
        "load_unit": network.load_unit or None,
        "volume_unit": network.volume_unit or None,
        "currency": network.currency or None,
        "settings": asdict(comparison.settings),
        "independent": _plan(comparison, comparison.independent),
        "coordinated": _plan(comparison, comparison.coordinated),
        "saving": {
            "total": comparison.saving,
            "alone": comparison.saving_alone,
            "by_coordination": comparison.saving_by_coordination,
            "over_booking": comparison.saving_over_booking,
        },
        "steps": {step.key: _step(step) for step in steps(comparison)} or None,
        "expected": _expected(comparison),
        "no_queue_cost": comparison.no_queue_cost,
        "unconstrained_cost": comparison.unconstrained_cost,
        "transfers": [
            {"supplier": each.supplier, "pays": each.cents / 100}
            for each in transfer_payments(comparison)
        ],
        "notes": [*findings(comparison), *broken_rules(comparison)],
    }
    return json.dumps(_rounded(result), ensure_ascii=False, indent=1, allow_nan=False).encode()


def _expected(comparison: Comparison) -> dict[str, Any] | None:
    if (found := expected(comparison)) is None:
        return None
    plans = {
        name: {
            "cost": outlook.cost,
            "late_deliveries": outlook.late_deliveries,
            "worst_stop_late_share": outlook.worst_late_share,
            "overrun_shifts": outlook.overrun_shifts,
            "stays_on_time": outlook.stays_on_time,
        }
        for name, outlook in (
            ("independent", found.independent),
            ("coordinated", found.coordinated),
        )
    }
    return {"spread": found.spread, "days": found.days, **plans}


def _plan(comparison: Comparison, plan: Plan) -> dict[str, Any]:
    return {
        **_totals(plan.totals),
        "status": plan.status,
        "lower_bound": plan.lower_bound,
        "suppliers": [
            {"supplier": supplier, **_totals(plan.totals_of(supplier))}
            for supplier in comparison.network.depot_of
        ],
        "routes": [_route(route) for route in plan.routes],
        "unserved": [
            {
                "supplier": each.order.supplier,
                **_order(each.order),
                "reason": f"{retold(each.reason)} {retold(each.remedy)}",
                "remedy": retold(each.remedy),
            }
            for each in plan.unserved
        ],
    }


def _step(step: Step) -> dict[str, Any]:
    return {**_totals(step.plan.totals), "unserved": len(step.plan.unserved), "saving": step.saving}


def _totals(totals: Totals) -> dict[str, float]:
    return {**asdict(totals), "waiting": totals.waiting}


def _order(order: Order) -> dict[str, Any]:
    return {
        "customer": order.customer,
        "quantity": order.quantity,
        "volume": order.volume,
        "orders": order.ids,
        "part": order.part,
        "parts": order.parts,
        "contact": order.contact or None,
        "phone": order.phone or None,
        "collect": order.collect,
        "priority": order.priority,
    }


def _route(route: Route) -> dict[str, Any]:
    return {
        "supplier": route.supplier,
        "truck": route.truck.id,
        "capacity": route.truck.type.capacity,
        "load": route.load,
        "volume": route.volume,
        "departure": route.departure,
        "finish": route.finish,
        "overtime": route.overtime,
        "distance": route.distance,
        "cost": route.cost,
        "trips": [_trip(trip) for trip in route.trips],
        "breaks": [rest._asdict() for rest in route.breaks],
        "stops": [
            {
                **_order(stop.order),
                "arrival": stop.arrival,
                "start": stop.start,
                "end": stop.end,
                "leave": stop.leave,
                "trip": stop.trip,
                "queueing": stop.queueing,
                "early": stop.early,
                "lateness": stop.lateness,
            }
            for stop in route.stops
        ],
    }


def _trip(trip: Trip) -> dict[str, float]:
    return {
        "load_start": trip.loading.start,
        "load_end": trip.loading.end,
        "departure": trip.departure,
        "return": trip.back,
        "load": trip.load,
        "volume": trip.volume,
    }


def _rounded(value: Any) -> Any:
    """Drop the last digits of floating point, so that 5966.1 reads as such."""
    match value:
        case dict():
            return {key: _rounded(item) for key, item in value.items()}
        case list():
            return [_rounded(item) for item in value]
        case float():
            return round(value, 6) + 0.0
    return value
