import pytest

from prontuario.base.places import turtle_sources
from prontuario.graph.whole import whole_graph


@pytest.fixture(scope="session")
def graph():
    return whole_graph(turtle_sources())
