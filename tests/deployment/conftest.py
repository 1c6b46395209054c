import pytest

from tests.deployment.services import running_postgres


@pytest.fixture(scope="module")
def postgres():
    with running_postgres() as postgres:
        yield postgres
