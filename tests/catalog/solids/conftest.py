import os

import pytest

from tests.catalog.drawings.conftest import edited  # noqa: F401 - a fixture
from tests.catalog.solids.child import NoKernel, kernel_child


@pytest.fixture(scope="package")
def kernel():
    """Calls a function of `measuring.py` in one child process."""
    try:
        with kernel_child() as call:
            yield call
    except NoKernel as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
