import pytest

from msvrp.language import LANGUAGES, upkeep
from msvrp.language.upkeep import Entry

KM = Entry(("{number} km",))


@pytest.mark.parametrize("language", sorted(LANGUAGES.keys() - {"en"}))
def test_every_message_is_translated(language):
    """If this fails, run `make catalogues` and fill in what it lists."""
    wanted = upkeep.entries_in_source()

    assert KM in wanted["model"]
    assert list(upkeep.faults(wanted, upkeep.read(language))) == []


@pytest.mark.parametrize(
    ("written", "fault"),
    [
        ({}, "is not translated"),
        ({"a": {KM: ("",)}}, "is not translated"),
        ({"a": {KM: ("{figure} กม.",)}}, "has other {values}"),
        ({"a": {KM: ("{number:,} กม.",)}}, "has other {values}"),
        ({"a": {KM: ("{number} กม.",), Entry(("old",)): ("เก่า",)}}, "no longer in the source"),
    ],
)
def test_a_faulty_catalogue_is_named(written, fault):
    (found,) = upkeep.faults({"a": {KM}}, written)

    assert found.startswith("a.po")
    assert fault in found


def test_two_catalogues_must_agree():
    written = {"a": {KM: ("{number} กม.",)}, "b": {KM: ("{number} กิโลเมตร",)}}

    (found,) = upkeep.faults({"a": {KM}, "b": {KM}}, written)

    assert "translated otherwise" in found
