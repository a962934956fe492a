"""A workbook to fill in. Its made-up rows form a network that solves as it is.

Its advice is in the present language. Its tables' names and headers are always English.
"""

import io

import xlsxwriter

from msvrp.language import marked, tr

_READ_ME = (
    marked("Replace the made-up rows with your own, and drop this file on the dashboard."),
    marked("Needed: the orders, and either coordinates or the distances and times sheets."),
    marked("A blank cell, or a deleted column or sheet, takes its value from the settings."),
    marked("Units are km, minutes, and any one unit of load and of money."),
    marked(
        "Unloading must start between opens and closes. A truck is back by the end of its shift."
    ),
    marked(
        "In distances and times, a row is where the truck comes from. Delete both sheets to have "
        "travel estimated from coordinates."
    ),
    marked(
        "Orders may also have the columns id, date, volume, contact and phone; trucks, a volume."
    ),
    marked("The trucks sheet is for mixed fleets: its rows replace that supplier's own trucks."),
    marked(
        "To compare with today's plan, add a sheet named routes with the columns supplier, truck "
        "and customer, in driving order, and trip where a truck reloads."
    ),
    "",
    marked(
        "That is all that most plans need. The grey columns and the traffic sheet add the rules "
        "of a working day. Leave them blank or delete them; click a grey header to see what it "
        "takes."
    ),
)
_OF_A_TRUCK = {
    "trips": marked("The most trips that a truck makes in the day. Blank is 1."),
    "load_minutes": marked("How long loading takes, before each trip."),
    "features": marked("What the truck has, such as: chilled; tail lift"),
    "max_minutes": marked("The longest that its crew works."),
    "max_km": marked("The farthest that it drives in the day."),
    "break_minutes": marked("The length of the crew's break. Also give break_from and break_to."),
    "break_from": marked("The earliest that the break starts, such as 11:00."),
    "break_to": marked("The latest that the break starts, such as 13:00."),
    "no_driving": marked("When it may not drive, such as: 06:00-09:00; 16:00-20:00"),
}
_NEEDS = marked("Features that the truck must have, such as: chilled; tail lift")
_DAY_COLUMNS = {
    "orders": {
        "ready": marked("When the goods can be loaded, such as 10:00."),
        "needs": _NEEDS,
        "collect": marked("The load to take back, in the unit of the quantity."),
        "priority": marked(
            "What goes first if not all fits. 1 is the highest, and blank the lowest."
        ),
    },
    "suppliers": {
        "docks": marked("How many trucks the depot loads at once. Blank is any."),
        **_OF_A_TRUCK,
    },
    "customers": {
        "hours": marked("Several periods, in place of opens and closes: 08:00-11:30; 13:00-16:00"),
        "needs": _NEEDS,
        "max_capacity": marked("The capacity of the largest truck that can get in."),
    },
    "trucks": _OF_A_TRUCK,
    "traffic": {
        "from": marked("A time of day, such as 07:00. The row holds until the next row's time."),
        "factor": marked("How many times as long driving then takes, such as 1.8. Usual is 1."),
    },
}
_RATES = ["cost_per_km", "cost_per_minute", "fixed_cost", "start", "end"]
_SITES = ["from", "ICE", "VEG", "H1", "H2"]
_SHEETS: dict[str, list[list[str | float]]] = {
    "orders": [
        ["supplier", "customer", "quantity", "unload_minutes", "opens", "closes", "notes"],
        ["ICE", "H1", 400, "", "", "09:30", "Use the side gate"],
        ["ICE", "H2", 250],
        ["VEG", "H1", 180, 15],
        ["VEG", "H2", 320],
    ],
    "suppliers": [
        ["id", "name", "lat", "lon", "trucks", "capacity", *_RATES],
        ["ICE", "Ice works", 13.71, 100.56, 2, 1000, 3, 3, 0, "08:00", "17:00"],
        ["VEG", "Greengrocer", 13.77, 100.55, "", "", 3, 3, 0, "08:00", "17:00"],
    ],
    "customers": [
        ["id", "name", "address", "lat", "lon", "docks", "unload_minutes", "opens", "closes"],
        ["H1", "Garden hotel", "1 Example Road", 13.74, 100.55, 1, 30, "08:00", "12:00"],
        ["H2", "Corner shop", "2 Example Road", 13.73, 100.58, 1, 20],
    ],
    "trucks": [
        ["supplier", "id", "count", "capacity", *_RATES],
        ["VEG", "Van", 2, 400, 2],
        ["VEG", "Lorry", 1, 1500, 5, "", 100],
    ],
    "distances": [
        [*_SITES],
        ["ICE", 0, "", 4.7, 4.2],
        ["VEG", "", 0, 4.5, 7.4],
        ["H1", 4.9, 4.5, 0, 4.6],
        ["H2", 4.2, 7.6, 4.8, 0],
    ],
    "times": [
        [*_SITES],
        ["ICE", 0, "", 14, 12],
        ["VEG", "", 0, 13, 22],
        ["H1", 15, 13, 0, 14],
        ["H2", 12, 23, 15, 0],
    ],
    "traffic": [[]],
}


def template_workbook() -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        header = book.add_format({"bold": True, "bg_color": "#E3EEF0", "bottom": 1})
        optional = book.add_format({"font_color": "#595959", "bg_color": "#F2F2F2", "bottom": 1})
        page = book.add_worksheet(tr("Read me"))
        page.set_column(0, 0, 110)
        advice = [line and tr(line) for line in _READ_ME]
        page.write_column(0, 0, advice, book.add_format({"text_wrap": True}))
        for name, rows in _SHEETS.items():
            page = book.add_worksheet(name)
            notes = _DAY_COLUMNS.get(name, {})
            page.set_column(0, len(rows[0]) + len(notes) - 1, 16)
            page.freeze_panes(1, 0)
            for index, row in enumerate(rows):
                page.write_row(index, 0, row, None if index else header)
            for column, (title, note) in enumerate(notes.items(), len(rows[0])):
                page.write(0, column, title, optional)
                hint = {"validate": "any", "input_title": tr("Optional"), "input_message": tr(note)}
                page.data_validation(0, column, 0, column, hint)
    return file.getvalue()
