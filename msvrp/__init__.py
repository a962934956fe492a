"""Plan several suppliers' deliveries together, so that trucks do not queue at docks.

The names below, and the attributes of what they return, are the public interface.
"""

from msvrp.compare import compare_plans
from msvrp.comparison import Comparison
from msvrp.network import Network
from msvrp.plan import Plan
from msvrp.saved import SavedFileError, open_comparison, save_comparison
from msvrp.settings import Settings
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
]
