"""What the command says beside its summary. It goes to standard error."""

import io
import sys

from msvrp.language import marked, tr
from msvrp.tables.problems import Severity

_WORDINGS = {
    "error": marked("error: {message}"),
    "warning": marked("warning: {message}"),
    "note": marked("note: {message}"),
}
_SYSTEM_FAULTS = (
    marked("No such file or directory"),
    marked("Not a directory"),
    marked("Is a directory"),
    marked("Permission denied"),
    marked("File name too long"),
    marked("No space left on device"),
)


def system_fault(error: OSError) -> str:
    """The system says it in English, or in the environment's language."""
    words = error.strerror or str(error)
    return tr(words) if words in _SYSTEM_FAULTS else words


def tell(severity: Severity, message: object) -> None:
    print(tr(_WORDINGS[severity], message=str(message)), file=sys.stderr)


def prepare_streams() -> None:
    """A Thai name may be lost in a Western code page, but a summary that is all Thai must not."""
    sample = tr(_WORDINGS["note"], message="")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_lost = not _can_encode(sample, stream.encoding)
            stream.reconfigure(encoding="utf-8" if is_lost else None, errors="replace")


def _can_encode(text: str, encoding: str) -> bool:
    return text.encode(encoding, "ignore").decode(encoding) == text
