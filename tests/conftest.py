import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from ptreport.core.formula import Working
from tests.structure.dimensions import with_dimension_check

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis mixes in the constants of whichever modules are imported. The examples would then change with
# any edit to the source, and with the order in which the tests run.
providers._get_local_constants = Constants


@pytest.fixture(scope="session", autouse=True)
def _private_seal(tmp_path_factory):
    """Tests never touch the user's own seal."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PTREPORT_CONFIG_DIR", str(tmp_path_factory.mktemp("config")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _dimensions_of_every_formula():
    """Any line of working that any test derives must add up in its units."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Working, "derive", with_dimension_check(Working.derive))
        yield
