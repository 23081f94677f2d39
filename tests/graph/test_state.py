from dataclasses import replace

import pytest

from affilgraph.errors import NotFoundError, UpdatingError
from affilgraph.graph.state import get_value, read_consistent, set_values, updating
from affilgraph.query.session import Session


def answer(transaction):
    return 42


def test_values_are_kept_until_set_to_none(graph):
    set_values(graph, method="paper", registry="abc")
    set_values(graph, registry=None)
    assert (get_value(graph, "method"), get_value(graph, "registry")) == ("paper", None)


def test_readers_are_turned_away_during_an_update(graph, settings):
    with updating(graph, settings), pytest.raises(UpdatingError, match="being updated"):
        read_consistent(graph, answer)
    assert read_consistent(graph, answer) == 42


def test_an_interrupted_update_turns_readers_away_until_one_completes(graph, settings):
    with pytest.raises(KeyboardInterrupt), updating(graph, settings):
        raise KeyboardInterrupt
    with pytest.raises(UpdatingError, match="interrupted"):
        read_consistent(graph, answer)
    with updating(graph, replace(settings, home=settings.home / "other")):
        pass
    assert read_consistent(graph, answer) == 42


@pytest.mark.parametrize("misled", [False, True])
def test_a_read_that_a_whole_update_fell_into_is_refused(graph, settings, misled):
    def overtaken(transaction):
        with updating(graph, settings):
            pass
        if misled:
            raise NotFoundError("No such unit.")

    with pytest.raises(UpdatingError, match="while it was being read"):
        read_consistent(graph, overtaken)


def test_a_session_notices_each_update_since_its_last_read(graph, settings):
    session = Session(graph, settings)

    def method():
        return session.read_prepared(lambda stored: lambda transaction: stored.get("method"))

    assert method() is None
    with updating(graph, settings):
        set_values(graph, method="paper")
    assert method() == "paper"
    with updating(graph, settings), pytest.raises(UpdatingError, match="being updated"):
        method()
