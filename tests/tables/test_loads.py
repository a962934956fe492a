"""Weight, volume, counts and money."""

import math

import pytest

from msvrp.tables.build.measures import rate_between
from tests.tables.exports import asked, loads, read
from tests.tables.sheets import said


def fleet(header, cells):
    return {"suppliers": f"id,lat,lon,{header}\nIce,13.8,100.55,{cells}"}


@pytest.mark.parametrize(
    ("header", "line", "load"),
    [
        ("Qty,Unit weight (kg)", "10,12.5", 125),
        ("Menge,Gewicht pro Stück", "10,12.5", 125),
        ("จำนวน,น้ำหนักต่อหน่วย (กก.)", "10,12.5", 125),
        ("Cases,kg per case", "10,12.5", 125),
        ("Cases,Kg/case,Price/case", "10,12.5,3", 125),
        ("Qty,Unit gross weight", "10,12.5", 125),
        ("Xyzzy,Unit weight", "10,12.5", 125),
        ("Ordered (kg),Remaining (kg)", "200,120", 120),
        ("Qty,Gross Wt", "10,120", 120),
        ("Cantidad,Peso total", "10,120", 120),
        ("数量,总重量", "10,120", 120),
        ("Net weight,Gross weight", "100,120", 120),
        ("Qty,Unit weight,Line weight", "10,12,120", 120),
        ("Qty,Weight,Shipping weight", "10,12,120", 120),
        ("Qty,Unit price,Amount", "10,12,120", 10),
        ("Weight,Invoice value", "120,9000", 120),
    ],
)
def test_the_load_among_several_figures(header, line, load):
    assert loads(read(f"customer,{header}\nInn,{line}")) == {"Inn": load}


def test_a_weight_that_stays_with_its_product_is_asked_about():
    orders = "customer,SKU,Qty,Weight\nInn,x,2,5\nCafe,x,3,5"
    assert asked(read(orders)) == {"weight-of": "piece"}
    assert loads(read(orders, weight_of="piece")) == {"Inn": 10, "Cafe": 15}
    assert loads(read("customer,SKU,Qty,Weight\nInn,x,2,10\nCafe,x,3,15")) == {
        "Inn": 10,
        "Cafe": 15,
    }


def test_weights_may_come_from_a_list_of_products():
    products = {"items": "Item code,Weight (kg),Volume (l)\nx,5,20\ny,2,1"}
    reading = read("customer,item code,qty\nInn,x,2\nInn,y,3", products)
    assert (loads(reading), loads(reading, "volume")) == ({"Inn": 16}, {"Inn": 0.043})


def test_units_in_a_column_of_their_own():
    reading = read("customer,Weight,UoM\nInn,0.4,t\nCafe,2500,g\nMart,3,KG")
    assert (loads(reading), reading.network.load_unit) == (
        {"Inn": 400, "Cafe": 2.5, "Mart": 3},
        "kg",
    )


def test_a_column_of_weight_units_is_known_by_its_cells():
    orders = "customer,Qty,SU,Xyzzy,Plugh\nInn,3,CS,0.4,TO\nCafe,9,CS,2500,G"
    assert loads(read(orders, fleet("Payload (kg)", 900))) == {"Inn": 400, "Cafe": 2.5}


def test_an_orders_weight_on_each_of_its_lines_counts_once():
    orders = "Order no,customer,Item,Order weight\n1,Inn,x,120\n1,Inn,y,120\n2,Inn,x,30"
    assert loads(read(orders)) == {"Inn": 150}
    assert loads(read(orders, repeated_load="line")) == {"Inn": 270}


def test_the_unit_of_the_pieces_is_not_that_of_the_weight():
    assert loads(read("customer,Qty,Unit,Weight\nInn,3,box,40")) == {"Inn": 40}


def test_a_count_is_not_taken_for_a_weight():
    orders, trucks = "customer,Qty,Unit\nInn,3,bag\nCafe,40,kg", fleet("Payload (kg)", 900)
    assert asked(read(orders, trucks)) == {"size-of-bag-in-kg": ""}
    assert loads(read(orders, trucks, size_of_bag_in_kg="20")) == {"Inn": 60, "Cafe": 40}


def test_the_load_is_what_the_trucks_are_limited_in():
    reading = read("customer,Weight (kg),Pallets\nInn,900,3", fleet("Capacity (pallets)", 12))
    assert (loads(reading), reading.network.load_unit) == ({"Inn": 3}, "pallets")


def test_weight_and_volume_are_both_read_in_their_units():
    trucks = fleet("Max volume (cu ft),Max weight (t),Cost per km (€)", "100,1.5,2")
    network = read("customer,Volumen (l),Peso (kg)\nInn,500,120", trucks).require_network()
    (order,), (kind,) = network.orders, network.truck_types
    assert (order.quantity, order.volume, kind.capacity) == (120, 0.5, 1500)
    assert kind.volume == pytest.approx(2.8317, abs=1e-4)
    assert (network.load_unit, network.volume_unit, network.currency) == ("kg", "m³", "EUR")


def test_volume_alone_is_the_load():
    network = read("customer,CBM\nInn,2.5", fleet("Capacity (m3)", 9)).require_network()
    (order,), (kind,) = network.orders, network.truck_types
    assert (order.quantity, kind.capacity, kind.volume, network.load_unit) == (
        2.5,
        9,
        math.inf,
        "m³",
    )


def test_a_volume_is_no_capacity_for_a_weight():
    reading = read("customer,Weight (kg)\nInn,120", fleet("Capacity (m3)", 9))
    assert reading.require_network().truck_types[0].capacity == 1000
    assert "is a volume, but the orders give only weight" in said(reading, "warning")


def test_two_loads_with_a_capacity_each_both_bind():
    trucks = {"vehicles": "Vehicle,Frozen capacity,Dry capacity\nVan,20,300"}
    network = read("customer,Dry demand,Frozen demand\nInn,100,5", trucks).require_network()
    (order,), (kind,) = network.orders, network.truck_types
    assert (order.quantity, kind.capacity, order.volume, kind.volume) == (100, 300, 5, 20)


@pytest.mark.parametrize(
    "column",
    ["Amount\nInn,$120.00", "Importe\nInn,120", "quantity\nInn,120 บาท", "Amount\nInn,119.95"],
)
def test_money_is_never_a_load(column):
    reading = read(f"customer,{column}")
    assert list(asked(reading)) == ["load"]
    assert "money" in said(reading, "error")
    assert loads(read(f"customer,{column}", load="none")) == {"Inn": 1}


def test_two_columns_that_could_each_be_the_load_are_asked_about():
    orders = "customer,Ordered qty,Picked qty\nInn,5,4"
    assert list(asked(read(orders))) == ["load"]
    assert loads(read(orders, load="Picked qty")) == {"Inn": 4}


def test_trucks_limited_in_pallets_make_pallets_the_load():
    trucks = {"trucks": "Truck,Capacity (pallets)\nVan,8"}
    assert loads(read("Customer,Weight (kg),Pallets\nInn,900,2", trucks)) == {"Inn": 2}


def test_a_second_load_is_named_for_its_column_and_is_no_volume():
    trucks = {"trucks": "Truck,Dry capacity,Frozen capacity\nVan,80,30"}
    network = read("Customer,Dry demand,Frozen demand\nInn,9,2", trucks).require_network()
    assert (network.orders[0].volume, network.volume_unit) == (2, "frozen")


def test_a_planners_own_unit_converts_to_itself_only():
    assert (rate_between("bag", "bag"), rate_between("bag", "kg")) == (1, None)


@pytest.mark.parametrize(
    ("header", "line", "pieces"),
    [
        ("Qty,Unit weight (kg)", "5,20", 5),
        ("Qty,Unit,Unit weight (kg)", "5,bag,20", 5),
        ("Qty,Unit,Unit weight (kg)", "5,kg,1", 0),
        (
            "Qty,Unit volume (m3)",
            "5,0.1",
            0,
        ),  # trucks are limited in kg, so the count is itself the load
        ("Weight (kg)", "100", 0),
    ],
)
def test_a_line_keeps_its_count_for_the_loader(header, line, pieces):
    reading = read(f"order,customer,{header}\nA1,Inn,{line}", {"trucks": "id,payload (kg)\nT,900"})
    (order,) = reading.require_network().orders
    assert [each.pieces for each in order.lines] == [pieces]
