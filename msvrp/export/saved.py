"""Save a comparison to one JSON file, and reopen it. See `docs/command-line-and-python.md`."""

import json
from typing import Any, get_type_hints

import numpy as np

from msvrp.export import matrices, retelling
from msvrp.export.records import Decoder, Record, decode, decoder_of, encode, item_at, typed
from msvrp.export.saved_plans import Writer, read_itinerary, read_plan
from msvrp.language import tr
from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.settings import Settings
from msvrp.model.trucks import TruckType
from msvrp.planning.comparison import Comparison
from msvrp.rules.verify import BrokenPlanError

FORMAT = 4
SUFFIX = ".msvrp"
_MARK = "msvrp saved comparison"

_FIRST_WITH_PINS = 4
_BOOKED_MAY_BE = "independent", "own_best"
_RECORD_LISTS = ("suppliers", "customers", "truck_types", "orders")
_NETWORK_TABLES = (*_RECORD_LISTS, "distances", "times", "current_routes")
_ALWAYS_SAVED: dict[type, str] = {
    Supplier: "id name location",
    Customer: "id name location address docks opens closes",
    Order: "supplier customer quantity unload_minutes opens closes notes",
    TruckType: "supplier capacity count cost_per_km cost_per_minute fixed_cost start end name",
    Settings: "solver time_limit iterations seed threads baseline departure use_all_trucks "
    "no_worse_off buffer_minutes",
}
"""The fields of format 1: a file without one is damaged. Later ones may be left at defaults."""

_MOST_MARKS = {b"[{": 2_000_000, b'"': 12_000_000, b",": 25_000_000}
"""Room for the reader's limits, with both matrices written out as in format 1."""


class SavedFileError(ValueError):
    """The file is not a saved comparison, is from a newer release, or is damaged."""


def is_saved_comparison(name: str, content: bytes) -> bool:
    return name.lower().endswith(SUFFIX) or _MARK.encode() in content[:200]


def save_comparison(comparison: Comparison) -> bytes:
    network, writer = comparison.network, Writer(comparison.network)
    document = {
        "type": _MARK,
        "format": FORMAT,
        "settings": _written(comparison.settings),
        "network": {
            **{
                name: [_written(record) for record in getattr(network, name)]
                for name in _RECORD_LISTS
            },
            "distances": matrices.pack(network.distances),
            "times": matrices.pack(network.times),
            "current_routes": [writer.itinerary(each) for each in network.current_routes],
            **{name: encode(getattr(network, name)) for name in _network_facts()},
            "travel_note": retelling.in_english(network.travel_note),
        },
        "independent": writer.plan(comparison.independent),
        "coordinated": writer.plan(comparison.coordinated),
        "own_best": comparison.own_best and writer.plan(comparison.own_best),
        "unconstrained_cost": comparison.unconstrained_cost,
        "locked": [
            i for i, r in enumerate(comparison.coordinated.routes) if r.truck in comparison.locked
        ],
        "pinned": sorted(writer.positions(comparison.pinned)),
        "notes": [retelling.in_english(note) for note in comparison.notes],
        "baseline_effort": comparison.baseline_effort,
        "edited": comparison.edited,
        "booked": _same_as(comparison) or (comparison.booked and writer.plan(comparison.booked)),
        "booking_effort": comparison.booking_effort,
    }
    text = json.dumps(document, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    content = text.encode()
    if len(network.sites) > matrices.MOST_SITES or _is_too_long(content):
        raise SavedFileError(tr("This plan is too large to be opened again, so it was not saved."))
    return content


def open_comparison(content: bytes) -> Comparison:
    """Restore a comparison without solving. Both plans are verified against the network."""
    try:
        if _is_too_long(content):
            raise ValueError("it holds more than any plan does")
        document = json.loads(content, parse_constant=_refuse_constant)
        if not isinstance(document, dict) or document.get("type") != _MARK:
            raise SavedFileError(
                tr("This is not a saved comparison. Use the file from Save, ending in .msvrp.")
            )
        if typed(document["format"], int) > FORMAT:
            raise SavedFileError(
                tr(
                    "This file is in format {found}, from a newer release of msvrp; this release "
                    "reads up to format {known}. Upgrade msvrp to open it.",
                    found=document["format"],
                    known=FORMAT,
                )
            )
        with np.errstate(all="raise", under="ignore"):
            return _read_comparison(document)
    except SavedFileError:
        raise
    except (
        BrokenPlanError,
        ValueError,
        LookupError,
        TypeError,
        ArithmeticError,
        RecursionError,
    ) as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".")
        raise SavedFileError(
            tr(
                "This saved comparison is damaged ({fault}). Ask for a fresh copy.",
                fault=fault[:300],
            )
        ) from error


def _same_as(comparison: Comparison) -> str | None:
    """The name of the plan that the booked one is, so that it is not written twice."""
    twins = (name for name in _BOOKED_MAY_BE if getattr(comparison, name) is comparison.booked)
    return next(twins, None) if comparison.booked else None


def _written(record: Any) -> Any:
    return encode(record, _ALWAYS_SAVED[type(record)].split())


def _is_too_long(content: bytes) -> bool:
    """A few bytes of JSON can take a hundred in memory, so its items are counted first."""
    return any(sum(map(content.count, marks)) > most for marks, most in _MOST_MARKS.items())


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a number")


def _read_records(kind: type[Record], rows: list[Any]) -> tuple[Record, ...]:
    required = _ALWAYS_SAVED[kind].split()
    return tuple(decode(kind, typed(row, dict), required) for row in rows)


def _network_facts() -> dict[str, Decoder]:
    """The network's single values, such as its date, and how each is read."""
    hints = get_type_hints(Network).items()
    return {name: decoder_of(hint) for name, hint in hints if name not in _NETWORK_TABLES}


def _read_network(data: dict[str, Any]) -> Network:
    types, orders = (
        _read_records(TruckType, data["truck_types"]),
        _read_records(Order, data["orders"]),
    )
    suppliers, customers = (
        _read_records(Supplier, data["suppliers"]),
        _read_records(Customer, data["customers"]),
    )
    size = len(suppliers) + len(customers)
    distances, times = (matrices.unpack(data[name], size) for name in ("distances", "times"))
    facts = {name: read(data[name]) for name, read in _network_facts().items() if name in data}
    facts["travel_note"] = retelling.note(facts.get("travel_note", ""))
    return Network(
        suppliers,
        customers,
        types,
        orders,
        distances,
        times,
        tuple(read_itinerary(each, types, orders) for each in data["current_routes"]),
        **facts,
    )


def _read_comparison(document: dict[str, Any]) -> Comparison:
    network = _read_network(document["network"])
    settings = _read_records(Settings, [document["settings"]])[0]
    books = settings.baseline == "booking"

    def plan(data: Any, **how: bool) -> Plan:
        return retelling.with_reasons(read_plan(data, network), network, settings, **how)

    coordinated = plan(document["coordinated"])
    own_best, booked = document["own_best"], document.get("booked")
    independent = plan(document["independent"], alone=not books, booked=books)
    own_best = None if own_best is None else plan(own_best, alone=True)
    plans = dict(zip(_BOOKED_MAY_BE, (independent, own_best), strict=True))
    if booked is not None:
        booked = plans[booked] if isinstance(booked, str) else plan(booked, booked=True)
    pinned = document["pinned"] if document["format"] >= _FIRST_WITH_PINS else []
    return Comparison(
        network,
        settings,
        independent,
        coordinated,
        own_best=own_best,
        unconstrained_cost=typed(document["unconstrained_cost"], float, type(None)),
        locked=frozenset(item_at(coordinated.routes, index).truck for index in document["locked"]),
        notes=tuple(retelling.note(typed(note, str)) for note in document["notes"]),
        baseline_effort=typed(document.get("baseline_effort", 1.0), float),
        edited=typed(document.get("edited", False), bool),
        booked=booked,
        booking_effort=typed(document.get("booking_effort", 1.0), float),
        pinned=frozenset(item_at(network.orders, index) for index in typed(pinned, list)),
    )
