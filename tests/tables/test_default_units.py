"""The currency and units that a planner names for files that name none."""

import pytest

from msvrp import Defaults
from msvrp.tables.reading import read_files
from msvrp.tables.samples import sample_files
from tests.tables.exports import PLACES, files_of

NAMED = Defaults(currency=" EUR ", load_unit="crates", volume_unit="litres")


def units(files, defaults=NAMED):
    network = read_files(files, defaults, trusting=True).require_network()
    return network.currency, network.load_unit, network.volume_unit


def test_they_label_the_figures_of_silent_files():
    assert units(sample_files("report-example"), Defaults()) == ("", "", "")
    assert units(sample_files("report-example")) == ("EUR", "crates", "litres")


@pytest.mark.parametrize(
    ("sample", "volume_unit"),
    [("bangkok-hotels", "litres"), ("full-day", "litres"), ("week-of-orders", "m³")],
)
def test_what_the_files_say_stands(sample, volume_unit):
    assert units(sample_files(sample)) == ("THB", "kg", volume_unit)


def test_boxes_and_bags_added_up_take_no_unit():
    orders = "customer,quantity,unit\nInn,4,box\nCafe,2,bag"
    assert units(files_of({**PLACES, "orders": orders}))[1] == ""


def test_firms_that_measure_differently_take_no_unit():
    rows = "id,lat,lon,quantity ({})\nDepot,13.8,100.{},\nInn,13.74,100.53,4\nCafe,13.72,100.51,2"
    firms = {"ice": rows.format("kg", 55), "linen": rows.format("pallets", 45)}
    assert units(files_of(firms))[:2] == ("EUR", "")
