"""Figures with their units. Each kind has the same decimals wherever it is shown."""

from functools import lru_cache

from msvrp.language import current, joined, marked, tr
from msvrp.model.network import Network

MONEY_DECIMALS = 2
KM_DECIMALS = 1
_KNOWN_UNITS = frozenset({
    marked("kg"), marked("tonnes"), marked("grams"), marked("pounds"),
    marked("m³"), marked("litres"), marked("ft³"), marked("cm³"),
    marked("pallets"), marked("boxes"), marked("pieces"), marked("THB"),
})  # fmt: skip


def unit_name(unit: str) -> str:
    """A network's unit or currency in the present language. A planner's own word stays as it is."""
    return tr(unit) if unit in _KNOWN_UNITS else unit


def money(network: Network, amount: float, *, signed: bool = False) -> str:
    """Return `5,966.10 THB`, or `5,966.10` where nobody has named a currency."""
    return joined(figure(amount, MONEY_DECIMALS, signed=signed), unit_name(network.currency))


def km(distance: float, *, signed: bool = False) -> str:
    return tr("{number} km", number=figure(distance, KM_DECIMALS, signed=signed))


def weight(network: Network, quantity: float) -> str:
    """Return `1,200 kg`, or `1,200` where nobody has named the unit."""
    return _measure(quantity, network.load_unit, current())


def space(network: Network, volume: float) -> str:
    return _measure(volume, network.volume_unit, current())


@lru_cache(maxsize=4096)
def _measure(amount: float, unit: str, _language: str) -> str:
    """Thousands of reasons and rows name the same few loads and capacities."""
    return joined(exact(amount), unit_name(unit))


def with_unit(label: str, unit: str) -> str:
    """Return `Cost (THB)`, for the head of a column or an axis."""
    return tr("{label} ({unit})", label=label, unit=unit_name(unit)) if unit else label


def figure(value: float, decimals: int, *, signed: bool = False) -> str:
    """What rounds to nothing has no sign."""
    rounded = round(value, decimals) or 0
    return f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}"


def exact(value: float) -> str:
    """A load is never rounded: it must match the delivery note, and show why it does not fit."""
    return f"{value:,.6f}".rstrip("0").rstrip(".")
