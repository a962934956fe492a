import pytest
from hypothesis import HealthCheck, settings

from tests.servers import road_server

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_road_server(monkeypatch):
    """A server set in the developer's own environment must not be asked."""
    monkeypatch.delenv("MSVRP_OSRM_URL", raising=False)


@pytest.fixture(scope="session")
def osrm_url(tmp_path_factory):
    with road_server(tmp_path_factory.mktemp("osrm")) as url:
        yield url
