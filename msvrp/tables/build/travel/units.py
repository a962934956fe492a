"""Ask for the unit of a matrix that states none, where km or minutes cannot be right."""

import math

import numpy as np

from msvrp.language import tr
from msvrp.tables.build.plausibility import is_sane
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.gaps import median_ratio
from msvrp.tables.build.travel.matrices import Matrix
from msvrp.tables.cells import vocabulary
from msvrp.tables.wording import unit_name

_USUAL_DETOUR, _USUAL_KMH = 1.3, 35
_LONGEST_TYPICAL_LEG = 600


def settle_units(matrices: dict[str, Matrix], roster: Roster, reader: Reader) -> None:
    distances, times = matrices.get("distances"), matrices.get("times")
    lines = roster.straight_lines()[:300, :300] if any(roster.locations) else None
    if distances:
        _rescale(distances, "distance", _distance_unit(distances, times, lines), reader)
    if times:
        km = distances.values[:300, :300] if distances else lines
        _rescale(times, "duration", _time_unit(times, km), reader)


def agrees_with_positions(matrix: Matrix, roster: Roster, reader: Reader) -> bool:
    """A matrix whose labels had to be guessed is checked against the map."""
    if matrix.table not in roster.guessed or not any(roster.locations):
        return True
    legs, lines = matrix.values[:300, :300], roster.straight_lines()[:300, :300]
    both = np.isfinite(legs + lines) & (legs > 0)
    with np.errstate(all="ignore"):
        if both.sum() < 20 or not np.corrcoef(legs[both], lines[both])[0, 1] < 0.5:
            return True
    text = tr("Taken row by row, its figures do not fit the coordinates. Is it for these places?")
    choices = {"no": tr("No: estimate travel from the coordinates"), "yes": tr("Yes: use it")}
    subject = matrix.table.grid.subject(by_name=True)
    return reader.ask.choose("fits", subject, text, choices) == "yes"


def _typical(matrix: Matrix) -> float:
    legs = matrix.values[:300, :300]
    return median_ratio(legs, np.ones_like(legs))


def _distance_unit(distances: Matrix, times: Matrix | None, lines: np.ndarray | None) -> str:
    """The unit that fits better than km; "" if there is none."""
    km = distances.values[:300, :300]
    detour = math.nan if lines is None else median_ratio(km, lines)
    if not math.isnan(detour):
        # No road is shorter than the straight line.
        return "miles" if 0.6 < detour < 0.95 else "metres" if 900 < detour < 4000 else ""
    if times and is_sane(60 * median_ratio(km, times.values[:300, :300])):
        return ""
    return "metres" if _typical(distances) > _LONGEST_TYPICAL_LEG else ""


def _time_unit(times: Matrix, km: np.ndarray | None) -> str:
    speed = math.nan if km is None else 60 * median_ratio(km, times.values[:300, :300])
    if math.isnan(speed):
        return "seconds" if _typical(times) > _LONGEST_TYPICAL_LEG else ""
    if is_sane(speed):
        return ""
    unit = "seconds" if speed < _USUAL_KMH else "hours"
    return unit if is_sane(speed / vocabulary.unit_size("duration", unit)) else ""


def _rescale(matrix: Matrix, measure: str, likeliest: str, reader: Reader) -> None:
    if matrix.unit or not likeliest:
        return
    units = vocabulary.unit_names(measure)
    unit = reader.ask.choose(
        f"{measure}-unit",
        matrix.table.grid.subject(by_name=True),
        tr(
            "A typical leg here is {size:,g}. As {unit}, that does not fit "
            "the coordinates, the other table or a day's work. In which unit is it?",
            size=round(_typical(matrix), 1),
            unit=unit_name(units[0]),
        ),
        {name: unit_name(name) for name in units},
        likeliest=likeliest,
    )
    matrix.values[:] = np.round(matrix.values * vocabulary.unit_size(measure, unit), 9)
