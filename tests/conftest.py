import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _private_seal(tmp_path_factory):
    """Tests never touch the user's own seal."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PTREPORT_CONFIG_DIR", str(tmp_path_factory.mktemp("config")))
        yield
