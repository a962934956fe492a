"""Examples for Bangkok. They come from old sources, so a planner has to check them."""

from collections.abc import Collection
from dataclasses import replace

from msvrp.language import marked
from msvrp.model.network import Network, Traffic
from msvrp_dashboard.edits import traffic, trucks
from msvrp_dashboard.edits.edits import Edits

BANS = {
    marked("Six-wheel"): "06:00-09:00; 16:00-20:00",
    marked("Ten-wheel"): "06:00-10:00; 15:00-21:00",
}
RUSH_HOURS = Traffic(6 * 60, 1.8), Traffic(9 * 60, 1), Traffic(16 * 60, 2), Traffic(20 * 60, 1)


def with_ban(edits: Edits, as_read: Network, ban: str, chosen: Collection[int]) -> Edits:
    """`chosen` are positions among `trucks.rows`."""
    rows = [
        row | {trucks.NO_DRIVING.title: BANS[ban]} if index in chosen else row
        for index, row in enumerate(trucks.rows(as_read, edits.fleets))
    ]
    return replace(edits, fleets=trucks.taken(rows, as_read, edits.fleets))


def with_rush_hours(edits: Edits, as_read: Network) -> Edits:
    return replace(edits, traffic=traffic.taken(traffic.rows_of(RUSH_HOURS), as_read))
