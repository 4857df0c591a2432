"""Checks a plugin's records against their annotations, so that a slip in one is not a crash far from it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from hydrodsl import plugin as api
from hydrodsl.text import Text


def misshapen(contributions: list[object]) -> Iterator[str]:
    records = tuple(record for name in api.__all__ if isinstance(record := getattr(api, name), type))
    for each in contributions:
        if isinstance(each, api.Member):
            yield Text("{record} belongs in a Kind or an Extension", record=_label(each))
        elif not (is_dataclass(each) and type(each) in records) or isinstance(each, api.Notice):
            yield Text("it contributes {value}, which is no record of hydrodsl.plugin", value=repr(each)[:60])
        else:
            yield from _faults_in(each)


def _label(record: Any) -> str:
    return f"{type(record).__name__}({getattr(record, fields(record)[0].name)!r:.40})"


class _Hints(dict[type, dict[str, Any]]):
    def __missing__(self, record: type) -> dict[str, Any]:
        return self.setdefault(record, get_type_hints(record))


_HINTS = _Hints()


def _faults_in(record: Any) -> Iterator[str]:
    for field in fields(record):
        value = getattr(record, field.name)
        if not _fits(value, _HINTS[type(record)][field.name]):
            yield Text(
                "in {record}, {field} must be {wanted}, not {value}",
                record=_label(record), field=field.name, wanted=str(field.type), value=repr(value)[:60],
            )  # fmt: skip
            continue
        for inner in value if isinstance(value, list | tuple) else [value]:
            if is_dataclass(inner):
                yield from _faults_in(inner)


def _fits(value: object, hint: Any) -> bool:
    origin, args = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return any(_fits(value, each) for each in args)
    if origin is Literal:
        return value in args
    if origin is Callable:
        return callable(value)
    if origin is Mapping:
        return isinstance(value, Mapping) and all(_fits(k, args[0]) and _fits(v, args[1]) for k, v in value.items())
    if origin in (Sequence, tuple):
        if not isinstance(value, list | tuple):
            return False
        wanted = args if origin is tuple and ... not in args else args[:1] * len(value)
        return len(wanted) == len(value) and all(map(_fits, value, wanted))
    return isinstance(value, int | float if hint is float else origin or hint)
