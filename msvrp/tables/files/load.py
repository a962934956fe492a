"""From paths to files, and from files to grids."""

import errno
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path

from msvrp.language import marked, tr
from msvrp.tables import answers, limits
from msvrp.tables.files import code_pages
from msvrp.tables.files.grid import File, Grid
from msvrp.tables.files.own_files import is_our_stop_list
from msvrp.tables.files.text_files import read_text
from msvrp.tables.files.workbooks import XLS_MARK, ZIP_MARK, read_workbook
from msvrp.tables.problems import InputError, Log, Place, refusal
from msvrp.tables.questions import Interview, Subject

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_REASONS = {
    errno.ENOENT: marked("No such file or directory"),
    errno.EACCES: marked("Permission denied"),
}
"""The system words its errors in English."""


def load_files(paths: Iterable[str | PathLike[str]]) -> list[File]:
    """Read the named files, and the tables in the named folders.

    Files from several folders keep their folder in their name, which tells whose they are.
    """
    try:
        found = {
            member.resolve(): member for path in map(Path, paths) for member in tables_at(path)
        }
        folders = {path.parent for path in found}
        has_own_name = len({folder.name for folder in folders}) == len(folders)
        files = []
        for path, member in found.items():
            name = f"{path.parent.name}/{member.name}" if has_own_name else str(member)
            with member.open("rb") as stream:
                content = stream.read(limits.FILE_BYTES + 1)
            files.append(File(member.name if len(folders) == 1 else name, content))
    except OSError as error:
        place = Place(str(error.filename))
        reason = tr(_REASONS[error.errno]) if error.errno in _REASONS else error.strerror
        raise refusal(
            place, tr("It cannot be read: {reason}.", reason=reason), tr("Check the path.")
        ) from None
    return files


def tables_at(path: Path) -> list[Path]:
    """A file, or a folder's tables. A folder that has none may have a folder per supplier."""
    if not path.is_dir():
        return [path]
    found = sorted(filter(_is_table, path.iterdir()))
    folders = [each for each in path.iterdir() if each.is_dir() and not each.name.startswith(".")]
    if not folders or not all(m.name == answers.FILE_NAME or is_our_plan(m) for m in found):
        return found
    return found + sorted(filter(_is_table, (m for each in folders for m in each.iterdir())))


def is_our_plan(path: Path) -> bool:
    grids = read_grids(load_files([path]), Interview({}, Log(), trusting=True))
    return any(map(is_our_stop_list, grids))


def _is_table(path: Path) -> bool:
    is_litter = path.name.startswith((".", "~$"))
    is_input = path.suffix.lower() in SUFFIXES or path.name == answers.FILE_NAME
    return is_input and not is_litter and path.is_file()


def read_grids(
    files: Sequence[File], ask: Interview, may_be_long: Callable[[Grid], bool] = lambda _: True
) -> list[Grid]:
    """Return every sheet that has anything on it. A file's type is judged by its content."""
    grids, code_page_of = [], _code_pages(files, ask)
    for file in files:
        try:
            sheets = _read(file, code_page_of.get(file.name, ""), ask, may_be_long)
        except InputError as error:
            ask.log.add(*error.problems)
            continue
        if not (sheets := [grid for grid in sheets if grid.filled_rows]):
            ask.log.warn(Place(file.name), tr("It is empty."), tr("Check that it was saved."))
        grids += sheets
    return grids


def _is_workbook(file: File) -> bool:
    return file.content.startswith((ZIP_MARK, XLS_MARK))


def _code_pages(files: Sequence[File], ask: Interview) -> dict[str, str]:
    """Files that share a name in the same bytes share a code page, and are judged together."""
    groups: list[tuple[list[str], dict[bytes, None]]] = []
    for file in files:
        with suppress(InputError):  # it is reported when the file is read
            is_text = not _is_workbook(file) and file.content[:2000].count(0) < 5
            if is_text and not code_pages.is_unicode(file.content):
                names, words = [file.name], dict.fromkeys(code_pages.legacy_words(file.content))
                for group in [each for each in groups if not each[1].keys().isdisjoint(words)]:
                    groups.remove(group)
                    names, words = group[0] + names, group[1] | words
                groups.append((names, words))
    found: dict[str, str] = {}
    for names, words in groups:
        subject = Subject(Place(names[0]), Grid(names[0], "", []).named_shape)
        found |= dict.fromkeys(names, code_pages.code_page_of(list(words), subject, ask))
    return found


def _read(
    file: File, code_page: str, ask: Interview, may_be_long: Callable[[Grid], bool]
) -> list[Grid]:
    if len(file.content) > limits.FILE_BYTES:
        raise refusal(
            Place(file.name),
            tr("It is larger than {limit} MB.", limit=limits.FILE_BYTES >> 20),
            tr("Remove what is not needed, or give coordinates in place of matrices."),
        )
    if not _is_workbook(file):
        text = code_pages.decode(file.content, Place(file.name), code_page or "cp1252", ask)
        return [read_text(file.name, text, may_be_long)]
    return read_workbook(file, may_be_long)
