"""Know the sheets that msvrp writes, which planners leave among their tables."""

import re

from msvrp.tables.files.grid import Grid

_HEADERS = (
    ["Supplier", "Truck", "Stop", "Customer", "Customer name", "Arrive", "Wait (min)"],
    ["ผู้จัดส่ง", "รถ", "จุดส่ง", "ลูกค้า", "ชื่อลูกค้า", "ถึง", "รอ (นาที)"],
)
"""Written out, so that a sheet is still known after a translation has been corrected."""


def is_our_stop_list(grid: Grid) -> bool:
    """The CSV is one, and each workbook has one. Named `current`, it stands for today's routes."""
    if re.search(r"(?i)(?<![a-z])current(?![a-z])", grid.file):
        return False
    return any(grid.rows[row][: len(_HEADERS[0])] in _HEADERS for row in grid.filled_rows[:5])
