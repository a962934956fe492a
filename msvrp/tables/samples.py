"""The networks that ship with msvrp."""

from pathlib import Path

from msvrp.language import marked
from msvrp.tables.files.grid import File
from msvrp.tables.files.load import load_files

_INSTALLED = Path(__file__).parents[1] / "sample_data"
FOLDER = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parents[2] / "sample_data"

SAMPLES = {
    "bangkok-hotels": marked("Bangkok hotel district (made up)"),
    "full-day": marked("A full working day (made up)"),
    "week-of-orders": marked("A week's order export (made up)"),
    "report-example": marked("The report's example"),
}


def sample_files(name: str) -> list[File]:
    return load_files([FOLDER / name])
