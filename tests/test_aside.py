import os
import sys
import time
from functools import partial

import psutil
import pytest

from affilgraph.aside import aside


def test_the_call_runs_in_another_process():
    with aside(os.getpid) as wait:
        assert wait() != os.getpid()


def test_an_error_is_raised_in_the_caller():
    with aside(partial(int, "many")) as wait, pytest.raises(ValueError, match="many"):
        wait()


def test_the_caller_does_the_work_where_no_process_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no python"))
    with aside(os.getpid) as wait:
        assert wait() == os.getpid()


def test_a_call_that_is_not_waited_for_is_ended():
    before = set(psutil.Process().children())
    with aside(partial(time.sleep, 600)):
        [started] = set(psutil.Process().children()) - before
    assert not started.is_running()
