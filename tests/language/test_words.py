import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from msvrp.language import current, in_present_language, joined, retold, speaking, tr
from msvrp.language.choice import nearest
from msvrp.model.clock import clock_time, duration
from msvrp.model.units import figure, km


def test_english_is_spoken_unless_another_language_is_asked_for():
    with speaking("th"):
        assert duration(125) == "2 ชม. 05 นาที"
    assert duration(125) == "2 h 05 min"


def test_counts_choose_the_wording():
    assert [clock_time(1500), clock_time(2940)] == ["01:00 (+1 day)", "01:00 (+2 days)"]
    with speaking("th"):
        assert [clock_time(1500), clock_time(2940)] == ["01:00 (+1 วัน)", "01:00 (+2 วัน)"]


@pytest.mark.parametrize("kept", [copy.deepcopy, lambda text: pickle.loads(pickle.dumps(text))])
def test_a_kept_message_is_retold_with_the_messages_inside_it(kept):
    message = kept(joined(tr("{number} min", number=km(3)), "", "Hotel {name}", between=", "))

    with speaking("th"):
        assert retold(message) == "3.0 กม. นาที, Hotel {name}"


def test_other_threads_keep_their_own_language():
    with speaking("th"), ThreadPoolExecutor(1) as executor:
        assert executor.submit(in_present_language(current)).result() == "th"
        assert executor.submit(current).result() == "en"


def test_an_unknown_language_is_refused():
    with pytest.raises(ValueError, match="'fr'"), speaking("fr"):
        pass


def test_a_browser_gets_the_nearest_language():
    assert [nearest(each) for each in ("th-TH", "TH", "de-DE", None)] == ["th", "th", "en", "en"]


def test_a_figure_that_rounds_to_nothing_has_no_sign():
    assert [figure(each, 1, signed=True) for each in (-0.01, 0.01, 1234)] == [
        "0.0",
        "0.0",
        "+1,234.0",
    ]
