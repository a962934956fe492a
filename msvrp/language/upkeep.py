"""Keeps the catalogues in step with a checkout's source: `python -m msvrp.language.upkeep`.

Each folder of the source has a catalogue of its own. Entries are sorted and name no lines, so that
a catalogue changes only when its words do.
"""

import ast
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Formatter
from typing import NamedTuple

from babel.messages import Catalog, pofile

from msvrp.language.catalogue import FOLDER
from msvrp.language.choice import ENGLISH, LANGUAGES

_ROOT = FOLDER.parents[1]
_PACKAGES = {"": _ROOT / "msvrp", "dashboard": _ROOT / "dashboard" / "msvrp_dashboard"}
_WORDED_ARGUMENTS = {"tr": 1, "marked": 1, "tr_n": 2, "tr_as": 2}


class Entry(NamedTuple):
    english: tuple[str, ...]
    """The message, or its singular and plural."""
    sense: str = ""


Wordings = dict[Entry, tuple[str, ...]]


def entries_in_source() -> dict[str, set[Entry]]:
    """By the name of their catalogue, such as `tables` or `dashboard-views`."""
    found = defaultdict(set)
    for prefix, package in _PACKAGES.items():
        for path in (*package.rglob("*.py"), *package.rglob("*.toml")):
            name = "-".join(filter(None, (prefix, *path.relative_to(package).parent.parts[:1])))
            for entry in _entries_in(path) if path.suffix == ".py" else _labels_in(path):
                found[name].add(entry)
    return found


def _entries_in(path: Path) -> Iterator[Entry]:
    """Babel's own extractor reads tokens, and stumbles over values that are f-strings or calls."""
    for call in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(call, ast.Call) and (name := ast.unparse(call.func)) in _WORDED_ARGUMENTS:
            given = call.args[: _WORDED_ARGUMENTS[name]]
            if any(isinstance(each, ast.JoinedStr | ast.BinOp | ast.IfExp) for each in given):
                raise ValueError(f"{path}, line {call.lineno}: a message must be plain text.")
            words = tuple(str(each.value) for each in given if isinstance(each, ast.Constant))
            if len(words) == _WORDED_ARGUMENTS[name]:
                yield Entry(words[1:], words[0]) if name == "tr_as" else Entry(words)


def _labels_in(path: Path) -> Iterator[Entry]:
    """A `label` in a data file is shown through `tr_as("label", ...)`."""
    for label in re.findall(r'\blabel = "(.+?)"', path.read_text(encoding="utf-8")):
        yield Entry((label,), "label")


def read(language: str) -> dict[str, Wordings]:
    found = {}
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            messages = [each for each in pofile.read_po(file, abort_invalid=True) if each.id]
        found[path.stem] = {
            Entry(_forms(each.id), each.context or ""): _forms("" if each.fuzzy else each.string)
            for each in messages
        }
    return found


def faults(wanted: dict[str, set[Entry]], written: dict[str, Wordings]) -> Iterator[str]:
    """What is missing, left over, translated in two ways, or has other values than its English."""
    first: Wordings = {}
    for name in sorted(wanted.keys() | written.keys()):
        entries, wordings = wanted.get(name, set()), written.get(name, {})
        for entry in sorted(entries | wordings.keys()):
            wording = wordings.get(entry, ("",))
            if entry not in entries:
                fault = "is no longer in the source"
            elif not all(wording):
                fault = "is not translated"
            elif _fields(wording) != _fields(entry.english):
                fault = "has other {values} than its English"
            elif first.setdefault(entry, wording) != wording:
                fault = "is translated otherwise in another catalogue; agree, or use tr_as"
            else:
                continue
            yield f"{name}.po: “{entry.english[0]}” {fault}"


def write(language: str, wanted: dict[str, set[Entry]], written: dict[str, Wordings]) -> None:
    """Add new entries, with the wording that another catalogue has for them, and drop old ones."""
    known = {e: words for each in written.values() for e, words in each.items() if all(words)}
    for name in written.keys() - wanted.keys():
        (FOLDER / language / f"{name}.po").unlink()
    for name, entries in wanted.items():
        catalogue, own = Catalog(language), written.get(name, {})
        for entry in sorted(entries):
            wording = own[entry] if all(own.get(entry, ("",))) else known.get(entry, ("",))
            forms = (entry.english, wording) if entry.english[1:] else (*entry.english, *wording)
            catalogue.add(forms[0], forms[1], context=entry.sense or None).flags.clear()
        with (FOLDER / language / f"{name}.po").open("wb") as file:
            file.write(_header(catalogue).encode())
            pofile.write_po(file, catalogue, width=0, no_location=True, omit_header=True)


def _header(catalogue: Catalog) -> str:
    """Babel's own would name a time and an author."""
    lines = (
        f"Language: {catalogue.locale}",
        f"Plural-Forms: {catalogue.plural_forms}",
        "Content-Type: text/plain; charset=utf-8",
    )
    return 'msgid ""\nmsgstr ""\n' + "".join(f'"{line}\\n"\n' for line in lines) + "\n"


def _forms(text: str | Iterable[str] | None) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text or ("",))


def _fields(forms: Iterable[str]) -> set[tuple[str, str | None]]:
    parts = (part for form in forms for part in Formatter().parse(form))
    return {(name, style) for _, name, style, _ in parts if name is not None}


def main() -> int:
    wanted, found = entries_in_source(), list[str]()
    for language in LANGUAGES.keys() - {ENGLISH}:
        write(language, wanted, read(language))
        found += faults(wanted, read(language))
    print("\n".join(found) or "Every catalogue is complete.")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
