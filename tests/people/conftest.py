import pytest

import pysupp


@pytest.fixture(scope="session")
def parser():
    return pysupp.load("es", resolve=True)


@pytest.fixture(scope="session")
def plain():
    return pysupp.load("es")
