"""Which language is spoken. One process serves many planners, so it is never a global."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import ParamSpec, TypeVar

LANGUAGES = {"en": "English", "th": "ไทย"}
"""By code, each language's own name for itself."""
ENGLISH = "en"
"""That of the source, and so of every program that does not ask for another."""

_P = ParamSpec("_P")
_R = TypeVar("_R")

_spoken: ContextVar[str | None] = ContextVar("language", default=None)
_listener: Callable[[], str | None] | None = None


def current() -> str:
    return _spoken.get() or (_listener and _listener()) or ENGLISH


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Within the block, messages and hand-outs come in this language: `en` or `th`."""
    if language not in LANGUAGES:
        raise ValueError(f"language is {language!r}; choose from {tuple(LANGUAGES)}.")
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def in_present_language(work: Callable[_P, _R]) -> Callable[_P, _R]:
    """For work that runs later or on another thread, which would otherwise speak English."""
    language = current()

    def spoken(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        with speaking(language):
            return work(*args, **kwargs)

    return spoken


def ask_outside_blocks(listener: Callable[[], str | None]) -> None:
    """For a framework that starts its own threads: `listener` knows whom this thread serves."""
    global _listener
    _listener = listener


def nearest(locale: str | None) -> str:
    """Return the language for a browser's locale, such as `th-TH`."""
    code = (locale or "").replace("_", "-").partition("-")[0].lower()
    return code if code in LANGUAGES else ENGLISH
