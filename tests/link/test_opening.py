"""Opening a linker on a registry file, and the cache of compiled indexes."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from affilgraph.errors import InputError, SetupError
from affilgraph.link.linker import METHODS
from affilgraph.link.opening import linker_for
from affilgraph.parse.parser import parse
from affilgraph.progress import unwatched
from affilgraph.ror.cache import cached_arrays

REGISTRY = Path(__file__).parents[2] / "examples" / "registry.json"


def names(linker, text):
    return [match.name for match in linker.link(parse(text)).chosen]


def stages_of_opening(file, cache):
    stages = []
    linker_for(file, cache, progress=lambda *stage: stages.append(stage[0]) or unwatched(*stage))
    return stages


@pytest.mark.parametrize("method", METHODS)
def test_every_method_links_a_plain_name(tmp_path, method):
    linker = linker_for(REGISTRY, tmp_path, method=method)
    assert names(linker, "Department of Physics, Aldermoor University") == ["Aldermoor University"]


def test_the_index_is_compiled_once_for_a_content_whatever_its_path(tmp_path):
    copy = tmp_path / "copy.json"
    copy.write_bytes(REGISTRY.read_bytes())
    assert len(stages_of_opening(REGISTRY, tmp_path)) == 2
    assert stages_of_opening(copy, tmp_path) == []


def test_a_record_added_to_the_registry_is_found(tmp_path):
    file = tmp_path / "registry.json"
    records = json.loads(REGISTRY.read_text(encoding="utf-8"))
    file.write_text(json.dumps(records), encoding="utf-8")
    assert names(linker_for(file, tmp_path), "Quarnby Institute of Glaciology") == []

    name = {"value": "Quarnby Institute of Glaciology", "types": ["ror_display"]}
    new = {"id": "https://ror.org/0zqrnb100", "names": [name], "types": ["facility"]}
    file.write_text(json.dumps([*records, new]), encoding="utf-8")
    assert names(linker_for(file, tmp_path), "Quarnby Inst Glaciol") == [name["value"]]


@pytest.mark.parametrize("options", [{"threshold": 0}, {"threshold": 85}, {"method": "magic"}])
def test_a_bad_option_is_refused(tmp_path, options):
    with pytest.raises(InputError):
        linker_for(REGISTRY, tmp_path, **options)


class Builder:
    calls = 0

    def __call__(self):
        self.calls += 1
        return {"a": np.arange(1000), "b": np.zeros(0)}


def test_one_of_several_builds_while_the_others_wait(tmp_path):
    build = Builder()
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: cached_arrays(tmp_path / "x", build), range(4)))
    assert build.calls == 1
    assert [arrays["a"][-1] for arrays in results] == [999] * 4


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: os.truncate(path, 200)])
def test_a_damaged_index_is_built_again(tmp_path, damage):
    build = Builder()
    cached_arrays(tmp_path / "x", build)
    damage(tmp_path / "x" / "a.npy")
    assert cached_arrays(tmp_path / "x", build)["a"][-1] == 999
    assert build.calls == 2


def test_an_index_long_unused_is_dropped_when_another_is_built(tmp_path):
    for name in ("old", "recent"):
        cached_arrays(tmp_path / name, Builder())
    os.utime(tmp_path / "old" / "contents.txt", (0, 0))
    cached_arrays(tmp_path / "new", Builder())
    assert {path.name for path in tmp_path.iterdir() if path.is_dir()} == {"recent", "new"}


def test_a_cache_that_cannot_be_written_is_explained(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(SetupError, match="AFFILGRAPH_CACHE"):
        cached_arrays(tmp_path / "file" / "index" / "x", Builder())
