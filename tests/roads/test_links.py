"""The links have the forms that these services give out."""

import pytest

from msvrp.roads import links

GOOGLE = "https://www.google.com/maps"
HERE = (13.7203, 100.5336)


@pytest.mark.parametrize(
    "link",
    [
        f"{GOOGLE}/place/Hotel/@13.7498,100.489,15z/data=!3m1!4b1!8m2!3d13.7203!4d100.5336!16s%2Fg",
        f"{GOOGLE}/place/Inn/@13.73,100.77,19z/data=!8m2!3d13.6!4d100.7!3m4!8m2!3d13.7203!4d100.5336",
        f"{GOOGLE}/place/13%C2%B043'13.1%22N+100%C2%B032'01.0%22E/data=!3d13.7203!4d100.5336?entry=ttu",
        f"{GOOGLE}/place/13.7203,100.5336/@13.7,100.5,17z",
        f"{GOOGLE}/search/13.7203,+100.5336?entry=tts",
        f"{GOOGLE}/search/?api=1&query=13.7203%2C100.5336",
        f"{GOOGLE}/dir/?api=1&origin=13.1,100.1&destination=13.7203%2C100.5336",
        f"{GOOGLE}/dir//13.7203,100.5336/",
        f"{GOOGLE}/dir/Depot/13.7203,100.5336/@13.7,100.5,12z/data=!4m9!2m2!1d100.1!2d13.1!1m0",
        f"{GOOGLE}/dir/13.1,100.1/Hotel/@13.7,100.5,12z/data=!4m8!1m0!2m2!1d100.5336!2d13.7203",
        f"{GOOGLE}/dir/A/B/@13.7,100.5,9z/data=!2m2!1d100.1!2d13.1!1m5!2m2!1d100.5336!2d13.7203",
        "https://maps.google.com/?ll=13.7,100.5&q=loc:13.7203,100.5336(Hotel)",
        "maps.google.co.th/maps?saddr=13.1,100.1&daddr=13.7203,100.5336",
        "https://consent.google.com/m?continue=https://maps.google.com/?q%3D13.7203%252C100.5336",
        "https://maps.apple.com/?address=Silom&ll=13.7203,100.5336&q=Hotel",
        "https://maps.apple.com/place?auid=27&coordinate=13.7203%2C100.5336&name=Hotel",
        "https://www.openstreetmap.org/?mlat=13.7203&amp;mlon=100.5336#map=17/13.7/100.5",
        "https://www.openstreetmap.org/directions?route=13.1%2C100.1%3B13.7203%2C100.5336",
        "https://waze.com/ul?ll=13.7203%2C100.5336&navigate=yes",
        "https://www.waze.com/live-map/directions?from=ll.13.1%2C100.1&to=ll.13.7203%2C100.5336",
        "https://map.longdo.com/?mode=d&lon=100.5336&lat=13.7203",
        "https://map.longdo.com/?lat=13.7203&long=100.5336",
        "geo:13.7203,100.5336;u=35",
        "geo:0,0?q=13.7203,100.5336(Hotel)",
        "โรงแรมริมน้ำ 12/3 ถนนสีลม\nhttps://maps.google.com/?q=13.7203,100.5336 ขอบคุณ",
    ],
)
def test_a_links_own_place_comes_before_its_view(link):
    assert links.is_link(link)
    assert links.spot_in(link) == (HERE, False)


@pytest.mark.parametrize(
    "link",
    [
        f"{GOOGLE}/@13.7203,100.5336,15z",
        f"{GOOGLE}/place/Hotel/@13.7203,100.5336,70m/data=!3m1!1e3",
        f"{GOOGLE}/embed?pb=!1m18!1m12!1m3!1d3875.5!2d100.5336!3d13.7203!2m3!1f0!4f13.1",
        "https://maps.google.com/?ll=13.7203,100.5336&z=15",
        "https://www.openstreetmap.org/way/12#map=17/13.7203/100.5336",
        "https://www.bing.com/maps?cp=13.7203%7E100.5336&lvl=16",
    ],
)
def test_a_link_that_marks_no_place_gives_its_middle_and_says_so(link):
    assert links.spot_in(link) == (HERE, True)


def test_the_south_and_the_west():
    assert links.spot_in(f"{GOOGLE}/place/Lima/data=!3d-12.04!4d-77.03").point == (-12.04, -77.03)


@pytest.mark.parametrize(
    ("link", "is_short"),
    [
        ("https://maps.app.goo.gl/AbCdEf123?g_st=il", True),
        ("https://maps.apple/p/AbCdEf", True),
        ("https://osm.org/go/4TuRq", True),
        ("https://waze.com/ul/hw4rqpz", True),
        (f"{GOOGLE}/place/Hotel", False),
        (f"{GOOGLE}?q=12,+100+Silom+Road", False),
        (f"{GOOGLE}/@113.7,100.5,15z", False),
        ("geo:0,0?q=Silom+22", False),
    ],
)
def test_links_without_a_position(link, is_short):
    assert (links.spot_in(link), links.is_short(link)) == (None, is_short)
