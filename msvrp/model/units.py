"""Figures with their units. Each kind has the same decimals wherever it is shown."""

from msvrp.language import joined, tr
from msvrp.model.network import Network

MONEY_DECIMALS = 2
KM_DECIMALS = 1


def money(network: Network, amount: float, *, signed: bool = False) -> str:
    """Return `5,966.10 THB`, or `5,966.10` where nobody has named a currency."""
    return joined(figure(amount, MONEY_DECIMALS, signed=signed), network.currency)


def km(distance: float, *, signed: bool = False) -> str:
    return tr("{number} km", number=figure(distance, KM_DECIMALS, signed=signed))


def weight(network: Network, quantity: float) -> str:
    """Return `1,200 kg`, or `1,200` where nobody has named the unit."""
    return joined(exact(quantity), network.load_unit)


def space(network: Network, volume: float) -> str:
    return joined(exact(volume), network.volume_unit)


def with_unit(label: str, unit: str) -> str:
    """Return `Cost (THB)`, for the head of a column or an axis."""
    return joined(label, f"({unit})" if unit else "")


def figure(value: float, decimals: int, *, signed: bool = False) -> str:
    """What rounds to nothing has no sign."""
    rounded = round(value, decimals) or 0
    return f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}"


def exact(value: float) -> str:
    """A load is never rounded: it must match the delivery note, and show why it does not fit."""
    return f"{value:,.6f}".rstrip("0").rstrip(".")
