"""Everything that a planner has given, as one value, and the network that it comes to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

import numpy as np

from msvrp.model.network import Network, Point
from msvrp.roads import moving, osrm
from msvrp.roads.links import written
from msvrp.tables.answers import lasting
from msvrp.tables.build.pins import Pin, is_pin
from msvrp.tables.defaults import Defaults
from msvrp.tables.files.grid import File
from msvrp.tables.problems import Place, Problem
from msvrp.tables.questions import Answers
from msvrp.tables.reading import Reading, read_files
from msvrp.tables.recognise.upload import Corrections
from msvrp_dashboard.edits.columns import Fault
from msvrp_dashboard.edits.edits import Edited, Edits


@dataclass(frozen=True)
class Inputs:
    files: tuple[File, ...] = ()
    corrections: Corrections = field(default_factory=dict)
    """Edited cells, and sheets set aside. Other corrections last, and so are among the answers."""
    defaults: Defaults = field(default_factory=Defaults)
    edits: Edits = field(default_factory=Edits)
    """Trucks and rules as typed on the page. They replace those of the tables."""
    reopened: Network | None = None
    """From a saved comparison, in place of files."""
    sample: str = ""
    answers: Answers = field(default_factory=dict)
    moved: Mapping[int, Point] = field(default_factory=dict)
    """The pins of a `reopened` network, by matrix index. Those of files are among the answers."""

    @property
    def is_empty(self) -> bool:
        return not (self.files or self.reopened)

    @cached_property
    def reading(self) -> Reading:
        if self.reopened and self.moved:
            try:
                return Reading(moving.moved(self.reopened, self.moved))
            except osrm.OsrmError as error:
                return Reading(None, problems=(Problem("error", Place(), error.message),))
        if self.reopened or not self.files:
            return Reading(self.reopened)
        return read_files(self.files, self.defaults, self.corrections, answers=self.answers)

    @cached_property
    def _edited(self) -> Edited | None:
        as_read = self.reading.network
        return self.edits.applied_to(as_read, self.defaults) if as_read else None

    @property
    def network(self) -> Network | None:
        return self._edited.network if self._edited else None

    @property
    def faults(self) -> tuple[Fault, ...]:
        """Of the edits."""
        return self._edited.faults if self._edited else ()

    @property
    def can_be_planned(self) -> bool:
        return self.network is not None and not self.faults

    def afresh(self, files: Sequence[File] = (), **changes: object) -> "Inputs":
        """Other data, with the answers that last."""
        return Inputs(_named_apart((), files), answers=lasting(self.answers), **changes)  # type: ignore[arg-type]

    def with_edits(self, edits: Edits) -> "Inputs":
        changed = replace(self, edits=edits)
        vars(changed)["reading"] = self.reading  # the files are the same, and may be slow to read
        return changed

    @cached_property
    def pins(self) -> tuple[Pin, ...]:
        if not self.reopened:
            return self.reading.pins
        sets_travel = moving.source_of(self.reopened) is not None
        return tuple(
            Pin(
                keys=(str(index),),
                label=site.label,
                address=getattr(site, "address", ""),
                is_depot=index < len(self.reopened.suppliers),
                at=self.moved.get(index, site.location),
                given=site.location,
                is_moved=index in self.moved,
                sets_travel=sets_travel,
            )
            for index, site in enumerate(self.reopened.sites)
        )

    def with_pin(self, pin: Pin, point: Point | None) -> "Inputs":
        """None puts it back."""
        if self.reopened:
            both = {**self.moved, int(pin.keys[0]): point}
            return replace(self, moved={site: at for site, at in both.items() if at})
        others = {key: answer for key, answer in self.answers.items() if key not in pin.keys}
        return replace(
            self, answers=others | (dict.fromkeys(pin.keys, written(point)) if point else {})
        )

    def differs_in_pins_only(self, other: "Inputs") -> bool:
        return self != other and self._without_pins() == other._without_pins()

    def _without_pins(self) -> "Inputs":
        answers = {key: answer for key, answer in self.answers.items() if not is_pin(key)}
        return replace(self, answers=answers, moved={})

    def repinned(self, earlier: "Inputs", planned: Network) -> Network | None:
        """The network `planned` from `earlier`, at these pins, if its plans still hold."""
        if not (
            self.differs_in_pins_only(earlier)
            and (old := earlier.network)
            and (new := self.network)
        ):
            return None
        ids = [[site.id for site in each.sites] for each in (planned, old, new)]
        is_same = (
            ids[0] == ids[1] == ids[2]
            and old.orders == new.orders
            and np.array_equal(old.distances, new.distances)
            and np.array_equal(old.times, new.times)
        )
        points = {index: site.location for index, site in enumerate(new.sites)}
        return moving.with_locations(planned, points) if is_same else None

    def without(self, names: Sequence[str]) -> "Inputs":
        return replace(
            self,
            files=tuple(file for file in self.files if file.name not in names),
            corrections={
                key: each for key, each in self.corrections.items() if key[0] not in names
            },
        )

    def is_superseded_by(self, new: "Inputs") -> bool:
        """Whether new files are a fresh start, and not an addition to these or a new version."""
        has_orders = any(table.kind == "orders" for table in new.reading.tables)
        if self.sample or self.reopened:
            return bool(self.reopened) or has_orders
        is_new_version = {file.name for file in new.files} & {file.name for file in self.files}
        return self.reading.is_complete and new.reading.is_complete and not is_new_version

    def plus(self, files: Sequence[File]) -> "Inputs":
        """A file replaces the one of its name."""
        return self.without([file.name for file in files]).beside(files)

    def beside(self, files: Sequence[File]) -> "Inputs":
        return replace(self, files=_named_apart(self.files, files))


def _named_apart(kept: Sequence[File], new: Sequence[File]) -> tuple[File, ...]:
    """Every supplier may call its export `orders.csv`."""
    found = {file.name: file for file in kept}
    for name, content in new:
        stem, dot, suffix = name.rpartition(".")
        numbered = (
            f"{stem or name} ({number}){dot and stem and dot + suffix}" for number in count(2)
        )
        free = next(each for each in numbered if each not in found) if name in found else name
        found[free] = File(free, content)
    return tuple(found.values())
