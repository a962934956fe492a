"""Work a thing out once for each comparison and language, and not on every redraw."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import finalize

from msvrp.language import current
from msvrp.planning.comparison import Comparison

_P = ParamSpec("_P")
_R = TypeVar("_R")

_known: dict[int, dict[Hashable, Any]] = {}
"""By the `id` of a comparison that is still in use. Its hash would read every stop."""


def kept(
    work: Callable[Concatenate[Comparison, _P], _R],
) -> Callable[Concatenate[Comparison, _P], _R]:
    """The other arguments must be hashable. A result that held its comparison would never go."""

    @wraps(work)
    def remembering(comparison: Comparison, /, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        if (found := _known.get(id(comparison))) is None:
            found = _known[id(comparison)] = {}
            finalize(comparison, _known.pop, id(comparison), None)
        key = work, current(), args, tuple(kwargs.items())
        if key not in found:
            found[key] = work(comparison, *args, **kwargs)
        return found[key]

    return remembering
