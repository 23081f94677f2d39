"""Results as flat rows. A nested list becomes a column of its items' labels."""

from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel


def columns_of(model: type[BaseModel]) -> dict[str, type]:
    return {name: _kind(field.annotation) for name, field in model.model_fields.items()}


def flatten(item: BaseModel) -> dict[str, Any]:
    return {
        name: [str(each) for each in value] if isinstance(value, list) else value
        for name, value in item
    }


def _kind(annotation: Any) -> type:
    origin = get_origin(annotation)
    if origin in (Union, UnionType):
        return _kind(next(each for each in get_args(annotation) if each is not NoneType))
    if origin is Literal:
        return str
    kind: type = origin or annotation
    return kind
