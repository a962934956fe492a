"""Plan several suppliers' deliveries together, so that trucks do not queue at docks.

The names below, and the attributes of what they return, are the public interface.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing `typing` for it would delay the command's care of Ctrl+C
if TYPE_CHECKING:
    from msvrp.export.saved import SavedFileError, open_comparison, save_comparison
    from msvrp.language import speaking
    from msvrp.model.network import Network
    from msvrp.model.plan import Plan
    from msvrp.model.settings import Settings
    from msvrp.planning.compare import compare_plans
    from msvrp.planning.comparison import Comparison
    from msvrp.solvers.task import UnsuitableSolverError
    from msvrp.tables.defaults import Defaults
    from msvrp.tables.problems import InputError
    from msvrp.tables.reading import read_network

__all__ = [
    "Comparison",
    "Defaults",
    "InputError",
    "Network",
    "Plan",
    "SavedFileError",
    "Settings",
    "UnsuitableSolverError",
    "compare_plans",
    "open_comparison",
    "read_network",
    "save_comparison",
    "speaking",
]

_HOMES = {
    "Comparison": "msvrp.planning.comparison",
    "Defaults": "msvrp.tables.defaults",
    "InputError": "msvrp.tables.problems",
    "Network": "msvrp.model.network",
    "Plan": "msvrp.model.plan",
    "SavedFileError": "msvrp.export.saved",
    "Settings": "msvrp.model.settings",
    "UnsuitableSolverError": "msvrp.solvers.task",
    "compare_plans": "msvrp.planning.compare",
    "open_comparison": "msvrp.export.saved",
    "read_network": "msvrp.tables.reading",
    "save_comparison": "msvrp.export.saved",
    "speaking": "msvrp.language",
}


def __getattr__(name: str) -> object:
    """Import a name when it is first used, so that the command starts before the slow imports."""
    if name not in _HOMES:
        raise AttributeError(f"module 'msvrp' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
