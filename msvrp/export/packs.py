"""A zip with one pack per supplier. Suppliers may be competitors, so a pack holds only its own."""

import io
import zipfile
from concurrent.futures import ThreadPoolExecutor

from msvrp.export.names import folder_name
from msvrp.export.pdf import loading_lists_pdf, loading_pdf, route_pdf
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp.language import in_present_language
from msvrp.model.network import Supplier
from msvrp.planning.comparison import Comparison


def supplier_packs(comparison: Comparison, *, loading_lists: bool = True) -> bytes:
    file, taken = io.BytesIO(), set[str]()
    suppliers = comparison.network.suppliers

    @in_present_language
    def pack(supplier: Supplier) -> dict[str, bytes]:
        own = comparison, supplier.id
        made = {
            "route-sheets.pdf": route_pdf(*own, loading_lists=False),
            "route-sheets.xlsx": route_workbook(*own, loading_lists=loading_lists),
            "stops.csv": stops_csv(*own),
            "loading-schedule.pdf": loading_pdf(*own),
            "loading-lists.pdf": loading_lists_pdf(*own) if loading_lists else b"",
        }
        return {name: content for name, content in made.items() if content}

    # One thread writes a workbook while Typst, which frees the GIL, draws the other's pages.
    with ThreadPoolExecutor(2) as pool, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for supplier, files in zip(suppliers, pool.map(pack, suppliers), strict=True):
            folder = folder_name(supplier.label, taken)
            for name, content in files.items():
                archive.writestr(f"{folder}/{name}", content)
    return file.getvalue()
