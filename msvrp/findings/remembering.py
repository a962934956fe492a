"""A page asks the same of a comparison at every click, and a large one takes long to answer."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import finalize

from msvrp.planning.comparison import Comparison

_T = TypeVar("_T")


def remembered(work_out: Callable[[Comparison], _T]) -> Callable[[Comparison], _T]:
    """Keep the answer while its comparison is in use. The answer must not refer to it."""
    known: dict[int, _T] = {}  # by `id`, since a comparison's hash would read every stop

    @wraps(work_out)
    def recalled(comparison: Comparison) -> _T:
        key = id(comparison)
        if key not in known:
            known[key] = work_out(comparison)
            finalize(comparison, known.pop, key, None)
        return known[key]

    return recalled
