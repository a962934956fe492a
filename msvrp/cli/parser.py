"""argparse in the present language. Its own catalogue goes by the environment, so is not used."""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from msvrp.language import LANGUAGES, marked, tr
from msvrp.language.choice import ENGLISH

_FAULTS = (
    marked("argument {flag}: invalid choice: {value} (choose from {choices})"),
    marked("argument {flag}: invalid int value: {value}"),
    marked("argument {flag}: expected one argument"),
    marked("argument {flag}: {fault}"),
    marked("the following arguments are required: {names}"),
    marked("unrecognized arguments: {words}"),
)
"""As argparse words them. Any other is shown as it comes."""


class _Formatter(argparse.HelpFormatter):
    def add_usage(
        self, usage: str | None, actions: Iterable[Any], groups: Iterable[Any], prefix: Any = None
    ) -> None:
        super().add_usage(usage, actions, groups, f"{tr('usage')}: " if prefix is None else prefix)


class Parser(argparse.ArgumentParser):
    """Every command has `--help` and `--language`. Its other flags go in `options`, or a group."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(add_help=False, formatter_class=_Formatter, **settings)
        self.positionals = self.add_argument_group(tr("positional arguments"))
        self.options = self.add_argument_group(tr("options"))
        add = self.options.add_argument
        add("-h", "--help", action="help", help=tr("show this help message and exit"))
        # With no default, a command does not undo the flag that stands before it.
        add(
            "--language",
            choices=tuple(LANGUAGES),
            default=argparse.SUPPRESS,
            help=tr("of the messages and the sheets; default: en"),
        )

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}: {tr('error: {message}', message=_translated(message))}\n")


def _translated(message: str) -> str:
    for fault in _FAULTS:
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+?)", re.escape(fault))
        if match := re.fullmatch(pattern, message, re.DOTALL):
            return tr(fault, **match.groupdict())
    return message


def language_in(words: Sequence[str]) -> str:
    """Looked for before the rest is parsed, since the help and the errors come in it."""
    scout = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    scout.add_argument("--language", nargs="?")
    asked = scout.parse_known_args(words)[0].language
    return asked if asked in LANGUAGES else ENGLISH
