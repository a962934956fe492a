"""What every group of flags needs: checked numbers in, a record's fields out."""

import argparse
import math
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from msvrp.language import marked, tr

_NOT_WHOLE = marked("{text} is not a whole number from {least:g} to {most:,.0f}")
_NOT_A_NUMBER = marked("{text} is not a number from {least:g} to {most:,.0f}")


def number(kind: type, least: float, most: float = 1e12) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            value = kind(text)
        except ValueError:
            value = math.nan
        if not least <= value <= most:
            fault = _NOT_WHOLE if kind is int else _NOT_A_NUMBER
            raise argparse.ArgumentTypeError(tr(fault, text=repr(text), least=least, most=most))
        return value

    return read


def given_fields(arguments: argparse.Namespace, record: type) -> dict[str, Any]:
    values = {field.name: getattr(arguments, field.name, None) for field in fields(record)}
    return {name: value for name, value in values.items() if value is not None}


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"
