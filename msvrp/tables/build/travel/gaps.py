"""Sites that have no travel figures: ask where the depot is, and what to do about the others."""

import math
from collections import Counter
from contextlib import suppress
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from msvrp.language import joined, tr
from msvrp.model.network import Point
from msvrp.roads.links import written
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.ids import suggestion
from msvrp.tables.problems import Place, Problem, some
from msvrp.tables.questions import Question, Subject, key_of
from msvrp.tables.wording import term

Legs = NDArray[np.float64]
_MOST_NAMED = 5
_MOST_DEPOTS_ASKED = 10


def place_depots(roster: Roster, reader: Reader) -> None:
    """Ask for the position of each depot that has none. An order export seldom gives it."""
    customers = [point for point in roster.locations[len(roster.suppliers.ids) :] if point]
    unplaced = [site for site in range(len(roster.suppliers.ids)) if not roster.locations[site]]
    for site in unplaced if customers and len(unplaced) <= _MOST_DEPOTS_ASKED else ():
        register, site_id = roster.sites[site]
        choices = {
            written(point): tr("Where the trucks' table has a truck")
            for point in _truck_positions(reader)
        }
        middle = Point(*np.median(customers, axis=0))
        choices.setdefault(written(middle), tr("In the middle of the customers, as a rough guess"))
        choices.setdefault(written(customers[0]), tr("At the first stop of the list"))
        table = reader.of_kind("orders")[0]
        is_named = (
            len(roster.suppliers.ids) > 1 or table.has("supplier") or register.is_listed(site_id)
        )
        question = Question(
            "depot-position" + f"-{vocabulary.squash(site_id)}" * is_named,
            Subject(register.place(site_id, "lat"), table.grid.named_shape),
            tr('The supplier "{name}" has no coordinates. Where is its depot?', name=site_id)
            if is_named
            else tr("The files give no coordinates for the depot. Where do the trucks start?"),
            choices,
            (next(iter(choices)),),
            typed=tr("a latitude and longitude, or a map link"),
        )
        answer, told = None, reader.ask.told(question.topic, question.subject.shape)
        with suppress(values.CellError):
            point = Point(*values.point(told if isinstance(told, str) else ""))
            answer = (written(point),) if abs(point.lat) <= 90 else None
        roster.locations[site] = Point(*values.point(reader.ask.settle(question, answer)[0]))
        if roster.pins and not reader.ask.is_open(question.topic, question.subject):
            roster.pins[site] = roster.pins[site]._replace(at=roster.locations[site])


def _truck_positions(reader: Reader) -> list[Point]:
    records = [
        reader.record(t, row, ("lat", "lon")).values
        for t in reader.of_kind("trucks")
        for row in t.body[:200]
    ]
    counts = Counter(Point(each["lat"], each["lon"]) for each in records if len(each) == 2)
    return [point for point, _ in counts.most_common(3)]


def what_to_do(
    absent: list[int], source: Place | None, can_estimate: bool, roster: Roster, reader: Reader
) -> Literal["estimate", "unserved"]:
    """`source` is the table that lacks the sites; None if it is their coordinates that lack."""
    names = some(absent, 3, worded=lambda site: f'"{roster.label(site)}"')
    lacking = {"count": len(absent), "names": names, "table": source}
    choices = {
        "unserved": tr("Plan the rest, and list their orders as not served"),
        "estimate": tr("Estimate their legs from coordinates or the other table")
        if can_estimate
        else tr("Plan them too, taking a typical leg to and from each: a rough guess"),
    }
    lack = (
        tr(
            "{count:,} of {total:,} places are not in {table}: {names}.",
            total=len(roster),
            **lacking,
        )
        if source
        else tr(
            "{count:,} of {total:,} places have no coordinates: {names}.",
            total=len(roster),
            **lacking,
        )
    )
    question = joined(lack, tr("How are they to be planned?"))
    table = reader.of_kind("orders")[0]
    subject = Subject(source or table.grid.place(), table.grid.shape)
    answer = reader.ask.choose(
        "unplaced", subject, question, choices, likeliest="estimate" if can_estimate else ""
    )
    if reader.ask.is_open("unplaced", subject):
        key = key_of("unplaced", subject.shape)
        for site in absent[:_MOST_NAMED]:
            reader.log.add(Problem("error", *_what_is_lacking(site, source, roster), key))
    else:
        lack = (
            tr("{count:,} place(s) are not in {table}: {names}.", **lacking)
            if source
            else tr("{count:,} place(s) have no coordinates: {names}.", **lacking)
        )
        message = joined(lack, tr("Chosen for them: {answer}.", answer=choices[answer]))
        reader.log.warn(subject.place, message, tr("Add them there for a true plan."))
    roster.absent.update(map(roster.id, absent))
    return "estimate" if answer == "estimate" else "unserved"


def _what_is_lacking(site: int, source: Place | None, roster: Roster) -> tuple[Place, str, str]:
    """The cell, the fault and its remedy."""
    register, site_id = roster.sites[site]
    who = {"role": term(register.role), "name": roster.label(site)}
    if source:
        message = tr(
            'The {role} "{name}" is in the orders, but not in {table}.', table=source, **who
        )
        message = joined(message, suggestion(site_id, roster.labels))
        return (
            register.first_named_at[site_id],
            message,
            tr("Correct the id, or add the site there."),
        )
    others = (other for other in register.directory.ids if register.is_listed(other))
    hint = "" if register.is_listed(site_id) else suggestion(site_id, others)
    message = tr('The {role} "{name}" is in the orders, but has no coordinates.', **who)
    remedy = tr(
        "Give its latitude and longitude in the {kind} table, or correct the id.",
        kind=term(f"{register.role}s"),
    )
    return register.place(site_id, "lat"), joined(message, hint), remedy


def median_ratio(top: Legs, bottom: Legs) -> float:
    usable = (top > 0) & (bottom > 0) & np.isfinite(top + bottom)
    return float(np.median(top[usable] / bottom[usable])) if usable.any() else math.nan


def legs_of(sites: list[int], size: int) -> NDArray[np.bool_]:
    """The legs to or from any of these sites."""
    touched = np.zeros(size, bool)
    touched[sites] = True
    return (touched[:, None] | touched) & ~np.eye(size, dtype=bool)


def filled(legs: Legs, gaps: NDArray[np.bool_], guides: list[tuple[Legs, float]]) -> Legs:
    """Fill gaps in proportion to the first guide that has them, and else with a typical leg.

    Each guide comes with the ratio to use if it has no leg in common with these.
    """
    known = np.where(gaps, math.nan, legs)
    found = known.copy()
    for guide, usual in guides:
        ratio = median_ratio(known, guide)
        found = np.where(
            np.isnan(found) & gaps, guide * (usual if math.isnan(ratio) else ratio), found
        )
    typical = median_ratio(found, np.ones_like(found))
    return np.where(np.isnan(found) & gaps, typical, found).round(3)
