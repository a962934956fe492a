"""Warn of what can be read, but is probably wrong."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from msvrp.language import joined, marked, tr
from msvrp.model.clock import clock_time, duration
from msvrp.model.network import Network, Point
from msvrp.roads.estimates import straight_lines
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.gaps import median_ratio
from msvrp.tables.build.travel.matrices import Matrix
from msvrp.tables.cells.ids import suggestion
from msvrp.tables.problems import Log, Place, some
from msvrp.tables.wording import delivery, unit_name

SLOWEST_KMH, FASTEST_KMH = 3, 120
_NAME_THE_UNIT = marked(
    "If the unit is wrong, put it in the table's name or title, such as (metres) or (seconds)."
)


def typical_speed(km: NDArray[np.float64], minutes: NDArray[np.float64]) -> float:
    return 60 * median_ratio(km, minutes)


def is_sane(speed: float) -> bool:
    return not (speed < SLOWEST_KMH or speed > FASTEST_KMH)


def check_matrices(matrices: dict[str, Matrix], roster: Roster, log: Log) -> None:
    for matrix in matrices.values():
        _check_size(matrix, roster, log)
        _check_zeros(matrix, roster, log)
    if "distances" not in matrices:
        return
    km, place = matrices["distances"].values, matrices["distances"].table.grid.place()
    if times := matrices.get("times"):
        if not is_sane(speed := typical_speed(km, times.values)):
            message = tr(
                "With {place}, trucks would drive at an implausible speed: {speed:,.1f} km/h.",
                place=place,
                speed=speed,
            )
            log.warn(times.table.grid.place(), message, tr(_NAME_THE_UNIT))
        for matrix, other, far in ((times, km, 2), (matrices["distances"], times.values, 10)):
            odd = (matrix.values == 0) & (other > far) & np.isfinite(other) & roster.needed
            for here, there in np.argwhere(odd)[:5]:
                message = tr(
                    'From "{here}" to "{there}" is 0 here, but far in the other table.',
                    here=roster.id(here),
                    there=roster.id(there),
                )
                log.warn(matrix.place(here, there), message, tr('Enter the figure, or "no road".'))
    sites = [site for site, point in enumerate(roster.locations) if point][:300]
    lines = straight_lines([point for point in roster.locations if point][:300])
    ratio = median_ratio(km[np.ix_(sites, sites)], lines)
    if ratio < 0.85 or ratio > 4:
        message = tr(
            "Its distances are about {ratio:,.3g} times the straight lines between the sites.",
            ratio=ratio,
        )
        log.warn(place, message, joined(tr("Check the coordinates."), tr(_NAME_THE_UNIT)))


def _check_zeros(matrix: Matrix, roster: Roster, log: Log) -> None:
    """Programs write 0 for a leg that they could not find."""
    zero = (matrix.values == 0) & roster.needed
    if not zero.any() or not (matrix.values[roster.needed] > 0).any():
        return
    remedy = tr('Enter the figures, or "no road".')
    legs = roster.needed.sum(axis=1)
    nowhere = np.flatnonzero((zero.sum(axis=1) == legs) & (legs > 1))
    for site in nowhere[:5]:
        message = tr(
            '"{name}" is 0 from every other site, so reaching it seems free.', name=roster.id(site)
        )
        log.warn(matrix.place(site, site), message, remedy)
    zero[nowhere] = zero[:, nowhere] = False
    if any(roster.locations) and len(far := np.argwhere(zero & (roster.straight_lines() > 1))):
        here, there = far[0]
        message = tr(
            'From "{here}" to "{there}" is 0, but their coordinates are over 1 km apart. '
            "{count:,} legs are like this.",
            here=roster.id(here),
            there=roster.id(there),
            count=len(far),
        )
        log.warn(matrix.place(here, there), message, remedy)


def _check_size(matrix: Matrix, roster: Roster, log: Log) -> None:
    legs = np.where(roster.needed & np.isfinite(matrix.values), matrix.values, 0)
    if not legs.any():
        return
    typical = np.median(legs[legs > 0])
    unit = unit_name("km" if matrix.kind == "distances" else "minutes")
    if typical > 600:
        message = tr(
            "A typical leg is {typical:,.0f} {unit}, which is implausibly long.",
            typical=typical,
            unit=unit,
        )
        log.warn(matrix.table.grid.place(), message, tr(_NAME_THE_UNIT))
    elif legs.max() > max(30 * typical, 900):
        here, there = map(int, np.unravel_index(legs.argmax(), legs.shape))
        message = tr(
            'From "{here}" to "{there}" is {size:,g} {unit}, far more than most legs.',
            here=roster.id(here),
            there=roster.id(there),
            size=legs.max(),
            unit=unit,
        )
        log.warn(matrix.place(here, there), message, tr('Correct it, or write "no road".'))


def check_positions(roster: Roster, log: Log) -> None:
    """Name sites that lie very far from all the others."""
    points = {site: point for site, point in enumerate(roster.locations) if point}
    if len(points) < 3:
        return
    centre = Point(*np.median(list(points.values()), axis=0))
    km = {site: straight_lines([centre, point])[0, 1] for site, point in points.items()}
    far = max(300.0, 20 * float(np.median(list(km.values()))))
    for site in (site for site in points if km[site] > far):
        (register, site_id), (lat, lon) = roster.sites[site], points[site]
        swapped = straight_lines([centre, Point(lon, lat)])[0, 1] < far
        log.warn(
            register.place(site_id, "lat"),
            tr('"{name}" lies {km:,.0f} km from the other sites.', name=site_id, km=km[site]),
            tr("Its latitude and longitude look swapped.")
            if swapped
            else tr("Check its coordinates."),
        )


def check_orders(network: Network, place: Place, log: Log) -> None:
    unloading = float(np.median([order.unload_minutes for order in network.orders]))
    if unloading > 240 or 0 < unloading < 1:
        message = tr(
            "A typical unloading takes {length}, which is implausible.", length=duration(unloading)
        )
        log.warn(place, message, tr("Put the unit in the header, such as (hours) or (seconds)."))
    starts = {
        name: min((k.start for k in fleet), default=0) for name, fleet in network.fleet_of.items()
    }
    if early := [order for order in network.orders if order.closes < starts[order.supplier]]:
        log.warn(
            place,
            tr(
                "{count:,} order(s) close before the trucks start at {time}.",
                count=len(early),
                time=clock_time(starts[early[0].supplier]),
            ),
            tr(
                "If trucks leave earlier, set the start of the shift: "
                "with the fleet, or by --start."
            ),
        )
    heavy = sum(
        not any(
            kind.holds(order.quantity, order.volume) for kind in network.fleet_of[order.supplier]
        )
        for order in network.orders
    )
    if heavy:
        log.warn(
            place,
            tr(
                "{count:,} order(s) are heavier than their supplier's largest truck, "
                "or too bulky for it.",
                count=heavy,
            ),
            tr(
                "They can be served only in parts, if orders may be split. "
                "Check the capacities and their unit."
            ),
        )
    _check_admission(network, place, log)


def _check_admission(network: Network, place: Place, log: Log) -> None:
    unmet: dict[tuple[str, str], list[str]] = defaultdict(list)
    barred = []
    for order in (order for order in network.orders if network.fleet_of[order.supplier]):
        fleet, customer = network.fleet_of[order.supplier], network.customer(order.customer)
        lacking = {*order.needs, *customer.needs}.difference(*(kind.features for kind in fleet))
        for need in sorted(lacking):
            unmet[order.supplier, need].append(customer.label)
        is_held = any(kind.holds(order.quantity, order.volume) for kind in fleet)
        if is_held and not lacking and not any(network.can_carry(kind, order) for kind in fleet):
            barred.append((network.supplier(order.supplier).label, customer.label))
    for (supplier, need), customers in unmet.items():
        features = [name for kind in network.fleet_of[supplier] for name in kind.features]
        message = tr(
            'No truck of {supplier} has "{need}", '
            "so it cannot serve {count:,} order(s), for {names}.",
            supplier=network.supplier(supplier).label,
            need=need,
            count=len(customers),
            names=some(list(dict.fromkeys(customers)), 3),
        )
        log.warn(
            place,
            joined(message, suggestion(need, features)),
            tr("Correct the need, or add it to a truck's features."),
        )
    if barred:
        log.warn(
            place,
            tr(
                "{count:,} order(s) fit no truck that may deliver them: {names}.",
                count=len(barred),
                names=some(barred, 3, worded=delivery),
            ),
            tr("Check their needs and returns, and the largest truck that the customer admits."),
        )
