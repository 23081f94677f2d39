"""A small registry of invented organisations, in real places."""

import pytest

from affilgraph.link.default.linker import DefaultLinker
from affilgraph.link.registry import Registry
from affilgraph.parse.parser import parse
from tests.link.organizations import KEYS, ORGANIZATIONS


@pytest.fixture(scope="session")
def small_registry():
    return Registry.of(ORGANIZATIONS)


@pytest.fixture(scope="session")
def linker(small_registry):
    return DefaultLinker(small_registry)


@pytest.fixture(scope="session")
def linked(linker):
    """The keys of what a string is linked to."""
    return lambda text, year=None: {KEYS[m.id] for m in linker.link(parse(text), year).chosen}
