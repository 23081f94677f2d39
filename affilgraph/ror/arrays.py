"""Tables held in flat arrays, so that processes can share one memory-mapped copy."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

Arrays = Mapping[str, NDArray[Any]]


def save_arrays(arrays: Arrays, folder: Path) -> None:
    for name, array in arrays.items():
        np.save(folder / f"{name}.npy", array, allow_pickle=False)


def map_arrays(folder: Path) -> Arrays:
    return {
        path.stem: np.asarray(np.load(path, mmap_mode="r", allow_pickle=False))
        for path in folder.glob("*.npy")
    }


class Rows:
    """A list of JSON values, each decoded only when it is read."""

    def __init__(self, arrays: Arrays, name: str) -> None:
        self._bytes = arrays[f"{name}.bytes"].data
        self._offsets = arrays[f"{name}.offsets"].data

    @staticmethod
    def pack(name: str, values: Iterable[object]) -> Arrays:
        packed, offsets = bytearray(), [0]
        for value in values:
            packed += orjson.dumps(value)  # Each result holds a buffer far larger than itself.
            offsets.append(len(packed))
        return {
            f"{name}.bytes": np.frombuffer(packed, np.uint8),
            f"{name}.offsets": np.array(offsets, np.int64),
        }

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, row: int) -> Any:
        return orjson.loads(self._bytes[self._offsets[row] : self._offsets[row + 1]])
