"""Plans and itineraries as a saved file holds them. What a route does not use is left out."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from msvrp.export.records import item_at, typed
from msvrp.export.retelling import in_english
from msvrp.model.clock import Period
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import HALF_CENT, Plan, Unserved
from msvrp.model.route import Call, Loading, Route, Stop
from msvrp.model.trucks import Itinerary, Truck, TruckType


class Writer:
    """Orders and truck types are referred to by their position in the network."""

    def __init__(self, network: Network) -> None:
        self._orders = {order: index for index, order in enumerate(network.orders)}
        self._types = {kind: index for index, kind in enumerate(network.truck_types)}

    def positions(self, orders: Iterable[Order]) -> list[int]:
        return [self._orders[order] for order in orders]

    def itinerary(self, itinerary: Itinerary) -> dict[str, Any]:
        return {
            "truck": itinerary.truck.id,
            "type": self._types[itinerary.truck.type],
            "orders": self.positions(itinerary.orders),
            **({"reloads": itinerary.reloads} if itinerary.reloads else {}),
        }

    def plan(self, plan: Plan) -> dict[str, Any]:
        return {
            "cost": plan.cost,
            "status": plan.status,
            "lower_bound": plan.lower_bound,
            "routes": [self._route(route) for route in plan.routes],
            "unserved": [
                [self._orders[each.order], in_english(each.reason), in_english(each.remedy)]
                for each in plan.unserved
            ],
        }

    def _route(self, route: Route) -> dict[str, Any]:
        optional = {
            "intended": route.intended,
            "intended_rest": route.intended_rest,
            "loadings": tuple(map(_figures, route.loadings)),
        }
        return {
            **self.itinerary(route.itinerary),
            "departure": route.departure,
            "stops": [_figures(stop) for stop in route.stops],
            "finish": route.finish,
            "distance": route.distance,
            **{name: value for name, value in optional.items() if value not in ((), None)},
        }


def _figures(call: Call) -> list[float]:
    """Four; then `stays`, if it stays or rests; then the start and end of its break, if any."""
    pause = [call.stays, *(call.rest or ())] if call.stays or call.rest else []
    return [call.distance, call.arrival, call.start, call.end, *pause]


def _read_call(figures: Any) -> dict[str, Any]:
    distance, arrival, start, end, *pause = (typed(each, float) for each in typed(figures, list))
    stays, *rest = pause or [0.0]
    times = {"arrival": arrival, "start": start, "end": end, "stays": stays}
    return {"distance": distance, **times, "rest": Period(*rest) if rest else None}


def read_itinerary(
    data: dict[str, Any], types: tuple[TruckType, ...], orders: tuple[Order, ...]
) -> Itinerary:
    return Itinerary(
        Truck(typed(data["truck"], str), item_at(types, data["type"])),
        tuple(item_at(orders, index) for index in data["orders"]),
        tuple(typed(position, int) for position in typed(data.get("reloads", []), list)),
    )


def _read_route(data: dict[str, Any], network: Network) -> Route:
    itinerary = read_itinerary(data, network.truck_types, network.orders)
    visits = ((order, number) for number, trip in enumerate(itinerary.trips, 1) for order in trip)
    stops = tuple(
        Stop(order, **_read_call(figures), trip=number)
        for (order, number), figures in zip(visits, data["stops"], strict=True)
    )
    departure, finish, km = (
        typed(data[name], float) for name in ("departure", "finish", "distance")
    )
    intended = tuple(typed(start, float) for start in data.get("intended", ()))
    loadings = tuple(Loading(**_read_call(figures)) for figures in data.get("loadings", ()))
    rest_place = typed(data.get("intended_rest"), int, type(None))
    if rest_place is not None and not 0 <= rest_place < 2 * len(intended):
        raise ValueError(f"truck {itinerary.truck.id} was meant to rest where it does not call")
    return Route(itinerary.truck, departure, stops, finish, km, intended, loadings, rest_place)


def read_plan(data: dict[str, Any], network: Network) -> Plan:
    plan = Plan(
        tuple(_read_route(route, network) for route in data["routes"]),
        tuple(
            Unserved(item_at(network.orders, order), typed(reason, str), typed(remedy, str))
            for order, reason, remedy in data["unserved"]
        ),
        data["status"],
        typed(data["lower_bound"], float, type(None)),
    )
    if abs(plan.cost - typed(data["cost"], float)) > HALF_CENT:
        raise ValueError(f"a plan is said to cost {data['cost']:,.2f}, but costs {plan.cost:,.2f}")
    if plan.status == "optimal" and plan.lower_bound is None and plan.cost:
        # The first release could save this after an edit. The plan is sound; only the claim goes.
        plan = replace(plan, status="feasible")
    gap = plan.cost - (plan.lower_bound or 0)
    if gap < -HALF_CENT or plan.status not in (
        ("optimal", "feasible") if gap < HALF_CENT else ("feasible",)
    ):
        raise ValueError("a plan's status does not agree with its bound")
    return plan
