"""Settle the distance and time of every leg: from tables, from a road server, or by estimate."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.language import joined, tr
from msvrp.roads import osrm
from msvrp.tables import limits
from msvrp.tables.build import plausibility
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel import gaps
from msvrp.tables.build.travel.matrices import Matrix, check_blanks
from msvrp.tables.build.travel.sources import read_matrices
from msvrp.tables.build.travel.units import agrees_with_positions, settle_units
from msvrp.tables.defaults import Defaults
from msvrp.tables.problems import Log, Place
from msvrp.tables.questions import Question, Subject
from msvrp.tables.recognise.blocks import TRAVEL_KINDS
from msvrp.tables.recognise.contents import number_in
from msvrp.tables.wording import term


class Roads(NamedTuple):
    distances: NDArray[np.float64]
    times: NDArray[np.float64]
    note: str = ""


def read_roads(roster: Roster, reader: Reader, defaults: Defaults) -> Roads | None:
    """Returns None once an error is logged."""
    if not any(table.kind in TRAVEL_KINDS for table in reader.tables):
        return _from_positions(roster, reader, defaults)
    matrices = read_matrices(roster, reader)
    if not matrices:
        return None
    matrices = {k: m for k, m in matrices.items() if agrees_with_positions(m, roster, reader)}
    if not matrices:
        return _from_positions(roster, reader, defaults)
    settle_units(matrices, roster, reader)
    lacking = {site for matrix in matrices.values() for site in matrix.absent}
    roster.take_pins(reader.ask, set(range(len(roster))) - lacking)
    notes = [_fill_gaps(matrices, roster, reader, defaults)]
    no_road = np.logical_or.reduce([np.isinf(matrix.values) for matrix in matrices.values()])
    for matrix in matrices.values():
        check_blanks(matrix, no_road, roster, reader)
    plausibility.check_matrices(matrices, roster, reader.log)
    found = {
        kind: np.nan_to_num(m.values, nan=math.inf, posinf=math.inf) for kind, m in matrices.items()
    }
    pace, speed = 60 / defaults.speed, defaults.speed
    if "times" not in found:
        found["times"] = found["distances"] * pace
        notes.append(
            tr("Driving times are an estimate from the distances, at {speed:g} km/h.", speed=speed)
        )
    if "distances" not in found:
        found["distances"] = found["times"] / pace
        notes.append(
            tr("Distances are an estimate from the driving times, at {speed:g} km/h.", speed=speed)
        )
    return Roads(found["distances"], found["times"], joined(*notes))


def _fill_gaps(
    matrices: dict[str, Matrix], roster: Roster, reader: Reader, defaults: Defaults
) -> str:
    """Deal with the sites that a matrix lacks. Return what the plan must say of it."""
    absent = sorted({site for matrix in matrices.values() for site in matrix.absent})
    if not absent:
        return ""
    worst = max(matrices.values(), key=lambda matrix: (len(matrix.absent), matrix.kind))
    nowhere = [site for site in absent if all(site in m.absent for m in matrices.values())]
    if nowhere and nowhere[0] < len(roster.suppliers.ids):
        gaps.place_depots(roster, reader)
    lines = roster.straight_lines()
    can_estimate = not np.isnan(lines[nowhere][:, [0]]).any()
    if can_estimate and roster.pins and all(roster.pins[site].is_moved for site in absent):
        choice = "estimate"  # which is what they were placed for
    else:
        choice = gaps.what_to_do(absent, worst.table.grid.place(), can_estimate, roster, reader)
    paces = {"distances": 1.0, "times": 60 / defaults.speed}
    given = {kind: matrix.values.copy() for kind, matrix in matrices.items()}
    for kind, matrix in matrices.items():
        missing = gaps.legs_of(matrix.absent, len(roster))
        guides = [
            (legs, paces[kind] / paces[other]) for other, legs in given.items() if other != kind
        ]
        guides.append((lines, defaults.detour * paces[kind]))
        estimate = gaps.filled(matrix.values, missing, guides) if choice == "estimate" else math.inf
        matrix.values[:] = np.where(
            missing, np.nan_to_num(estimate, nan=math.inf, posinf=math.inf), matrix.values
        )
    return _gap_note(len(absent), roster, can_estimate) if choice == "estimate" else ""


def _gap_note(count: int, roster: Roster, can_estimate: bool) -> str:
    total = len(roster)
    if can_estimate:
        return tr(
            "For {count:,} of the {total:,} places, travel is an estimate.",
            count=count,
            total=total,
        )
    return tr(
        "For {count:,} of the {total:,} places, travel is a rough guess: a typical leg each way.",
        count=count,
        total=total,
    )


def _from_positions(roster: Roster, reader: Reader, defaults: Defaults) -> Roads | None:
    roster.take_pins(reader.ask)
    gaps.place_depots(roster, reader)
    lines = roster.straight_lines()
    unplaced = np.flatnonzero(np.isnan(lines.diagonal())).tolist()
    if len(unplaced) >= len(roster) - 1:
        return _from_a_typical_leg(roster, reader, defaults)
    choice = gaps.what_to_do(unplaced, None, False, roster, reader) if unplaced else ""
    km = np.round(lines * defaults.detour, 3)
    roads: Roads | None = Roads(
        km,
        np.round(km / defaults.speed * 3600) / 60,
        tr(
            "Distances and times are an estimate: straight lines × {detour:g}, at {speed:g} km/h.",
            detour=defaults.detour,
            speed=defaults.speed,
        ),
    )
    if (url := osrm.server_url()) and any(roster.locations) and not reader.log.failed:
        roads = _from_server(url, roster, reader.log)
    if not (roads and unplaced):
        return roads
    missing = gaps.legs_of(unplaced, len(roster))
    km, minutes = (
        np.nan_to_num(
            gaps.filled(legs, missing, [])
            if choice == "estimate"
            else np.where(missing, math.inf, legs),
            posinf=math.inf,
        )
        for legs in roads[:2]
    )
    note = _gap_note(len(unplaced), roster, False) if choice == "estimate" else ""
    return Roads(km, minutes, joined(roads.note, note))


def _from_a_typical_leg(roster: Roster, reader: Reader, defaults: Defaults) -> Roads | None:
    """Addresses alone cannot be routed, but the docks and the loads can still be planned."""
    question = Question(
        "typical-leg",
        Subject(Place()),
        tr(
            "There is no source of travel: no matrix and no coordinates. Add a distances or a "
            "times table, or give every site a latitude and longitude. For a rough plan without "
            "them: how many km is a typical drive between two stops?"
        ),
        {},
        (),
        typed=tr("a number"),
    )
    told = reader.ask.told(question.topic)
    km = min(number_in(told) or 0, limits.LONGEST_KM) if isinstance(told, str) else 0
    reader.ask.settle(question, (f"{km:g}",) if km else None)
    legs = km * (1 - np.eye(len(roster)))
    note = tr(
        "Travel is a rough guess: every leg is taken as {km:g} km, at {speed:g} km/h.",
        km=km,
        speed=defaults.speed,
    )
    return Roads(legs, np.round(legs / defaults.speed * 3600) / 60, note) if km else None


def _from_server(url: str, roster: Roster, log: Log) -> Roads | None:
    placed = {site: point for site, point in enumerate(roster.locations) if point}
    sites, (km, minutes) = list(placed), np.full((2, len(roster), len(roster)), math.nan)
    try:
        known = np.ix_(sites, sites)
        km[known], minutes[known] = osrm.road_matrices(url, tuple(placed.values()))
        return Roads(km, minutes, tr("Distances and times are from the road server."))
    except osrm.OffTheMapError as error:
        for index, away in error.km_from_road.items():
            register, site_id = roster.sites[sites[index]]
            log.error(
                register.place(site_id, "lat"),
                tr(
                    'The {role} "{name}" is off the map: '
                    "the road server's nearest road is {away:,.1f} km away.",
                    role=term(register.role),
                    name=site_id,
                    away=away,
                ),
                tr("Correct its coordinates, or load a map that covers it."),
            )
    except osrm.OsrmError as error:
        remedy = tr(
            "Start the server, upload matrices, or unset {variable} to get estimates.",
            variable=osrm.URL_VARIABLE,
        )
        log.error(Place(), error.args[0], remedy)
    return None
