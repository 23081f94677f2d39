from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from affilgraph import cypher
from affilgraph.errors import NotFoundError, UpdatingError
from affilgraph.graph import client, memory
from affilgraph.graph.state import (
    get_value,
    publish_steps,
    read_consistent,
    set_values,
    updating,
    writer_lock,
)
from affilgraph.query.session import Session


def answer(transaction):
    return 42


def test_values_are_kept_until_set_to_none(graph):
    set_values(graph, method="paper", registry="abc")
    set_values(graph, registry=None)
    assert (get_value(graph, "method"), get_value(graph, "registry")) == ("paper", None)


def add_source(graph, id="new"):
    graph.write("sources/begin", id=id, name=id, records=1)


def sources(transaction):
    return [row["id"] for row in transaction.run("sources/all")]


def read_elsewhere(graph):
    with ThreadPoolExecutor(1) as reader:
        return reader.submit(read_consistent, graph, sources).result()


def test_readers_get_the_last_complete_state_during_an_update(graph, settings):
    with updating(graph, settings):
        add_source(graph)
        assert graph.reading(sources) == ["new"]
        assert read_elsewhere(graph) == []
    assert read_elsewhere(graph) == ["new"]


def test_an_update_that_fails_changes_nothing(graph, settings):
    with pytest.raises(KeyboardInterrupt), updating(graph, settings):
        add_source(graph)
        set_values(graph, method="paper")
        raise KeyboardInterrupt
    assert (read_consistent(graph, sources), get_value(graph, "method")) == ([], None)


def test_readers_are_turned_away_once_an_update_outgrows_its_transaction(
    graph, settings, monkeypatch
):
    monkeypatch.setattr(memory, "CHANGES_BETWEEN_LOOKS", 1)
    with updating(graph, settings):
        add_source(graph, "a")
        assert read_elsewhere(graph) == []
        monkeypatch.setattr(memory, "USABLE_SHARE", 0)
        add_source(graph, "b")
        with pytest.raises(UpdatingError, match="being updated"):
            read_elsewhere(graph)
    assert read_elsewhere(graph) == ["a", "b"]


def test_an_update_goes_step_by_step_where_the_server_does_not_tell_its_limits(
    graph, settings, monkeypatch
):
    text = cypher.text
    monkeypatch.setattr(memory, "CHANGES_BETWEEN_LOOKS", 1)
    # The Community Edition refuses this command as Aura does the one for settings.
    monkeypatch.setattr(
        cypher, "text", lambda name: "SHOW ROLES" if "limits" in name else text(name)
    )
    with updating(graph, settings):
        add_source(graph, "a")
        assert not graph.held
    assert read_elsewhere(graph) == ["a"]


def test_an_update_that_deletes_much_is_not_held_back(graph, settings, monkeypatch):
    monkeypatch.setattr(client, "MOST_HELD_DELETIONS", 0)
    with updating(graph, settings):
        add_source(graph)
        assert graph.held
        graph.write("sources/delete", id="new")
        assert not graph.held


def test_a_reader_waits_for_a_commit_that_is_under_way(graph, settings):
    with ThreadPoolExecutor(1) as reader, writer_lock(graph, settings) as writer:
        graph.write("state/begin_update", moment=True)
        answer = reader.submit(read_consistent, graph, sources)
        add_source(graph)
        graph.write("state/end_update", writer=writer)
        assert answer.result() == ["new"]


def test_a_read_that_one_update_fell_into_is_run_again(graph, settings):
    def overtaken_once(transaction):
        if not (found := sources(transaction)):
            with updating(graph, settings):
                add_source(graph)
        return found

    assert read_consistent(graph, overtaken_once) == ["new"]


def test_an_interrupted_large_update_turns_readers_away_until_one_completes(graph, settings):
    with pytest.raises(KeyboardInterrupt), updating(graph, settings):
        publish_steps(graph)
        raise KeyboardInterrupt
    with pytest.raises(UpdatingError, match="interrupted"):
        read_consistent(graph, answer)
    with updating(graph, replace(settings, home=settings.home / "other")):
        pass
    assert read_consistent(graph, answer) == 42


@pytest.mark.parametrize("misled", [False, True])
def test_a_read_that_updates_keep_falling_into_is_refused(graph, settings, misled):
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
        publish_steps(graph)
        method()
