import pytest

from msvrp import Settings, compare_plans
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp.language import LANGUAGES, speaking
from msvrp.tables.files.grid import File
from msvrp.tables.reading import read_files
from tests.tables.exports import PLACES, files_of, read

ORDERS = "customer,quantity\nInn,600\nCafe,600\nMart,300"


def trips(routes):
    (route,) = read(ORDERS, {"routes": routes}).require_network().current_routes
    return [[order.customer for order in trip] for trip in route.trips]


@pytest.mark.parametrize(
    "routes",
    [
        "truck,customer,trip\nT,Inn,1\nT,Cafe,2\nT,Mart,2",
        "truck,customer,trip\nT,Inn,am\nT,Cafe,pm\nT,Mart,",
        "truck,customer,เที่ยวที่,stop\nT,Mart,10,2\nT,Cafe,10,1\nT,Inn,9,1",
        "truck,customer\nT,Ice\nT,Inn\nT,Ice\nT,Ice\nT,Cafe\nT,Mart\nT,Ice",
        "truck,customer,stop\nT,Mart,4\nT,Cafe,3\nT,Inn,1\nT,Depot,2",
        "truck,customer,stop\nT,Depot,start\nT,Inn,1\nT,Reload,\nT,Cafe,1\nT,Mart,2",
    ],
)
def test_a_trip_column_or_a_call_at_the_depot_is_a_reload(routes):
    assert trips(routes) == [["Inn"], ["Cafe", "Mart"]]


def test_the_depot_at_either_end_is_no_reload():
    assert trips("truck,customer,stop\nT,Ice,0\nT,Cafe,2\nT,Inn,1\nT,Ice,0\nU,Ice,1") == [
        ["Inn", "Cafe"]
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_our_own_workbook_reads_back_with_its_trips_orders_and_parts(language):
    orders = "order,customer,kg\nA,Inn,800\nB,Inn,700\nC,Cafe,1300\nD,Mart,100"
    files = files_of({**PLACES, "orders": orders, "trucks": "id,capacity,trips\nVan,900,5"})
    comparison = compare_plans(
        read_files(files).network, Settings(iterations=100, split_orders=True)
    )
    (route,) = comparison.coordinated.routes
    assert route.itinerary.reloads
    with speaking(language):
        book = File("routes.xlsx", route_workbook(comparison))
    reading = read_files(files, routes=[book])
    assert reading.network.current_routes == (route.itinerary,)
    (table,) = (table for table in reading.tables if table.kind == "routes")
    assert table.by_field.keys() >= {"supplier", "sequence", "order", "part", "trip"}


def test_a_thai_column_of_stops_may_number_them_or_name_them():
    assert trips("รถ,ลูกค้า,จุดส่ง\nT,Cafe,2\nT,Inn,1") == [["Inn", "Cafe"]]
    assert trips("รถ,ลูกค้า,จุดส่ง\nT,Cafe,ครัว\nT,Inn,ประตูหลัง") == [["Cafe", "Inn"]]


def test_our_own_stop_list_reads_back_with_its_trips():
    tables = {"trucks": "id,capacity,trips\nVan,900,2"}
    comparison = compare_plans(read(ORDERS, tables).network, Settings(iterations=100))
    (route,) = comparison.coordinated.routes
    reading = read(ORDERS, tables | {"current": File("current.csv", stops_csv(comparison))})
    assert route.itinerary.reloads
    assert (reading.network.current_routes, reading.problems) == ((route.itinerary,), ())
