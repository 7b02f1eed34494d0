"""Typed values to JSON and back. Unlike a pickle, stored data cannot name code to run.

The reader says which type it expects, and the type's annotations say how to rebuild it.

>>> deserialize(serialize({"a": (b"raw", 2)}), dict[str, tuple[bytes, int]])
{'a': (b'raw', 2)}
"""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import fields
from enum import Enum
from functools import cache, partial
from io import BytesIO
from sys import intern
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from ccgforge.core.flags import Flag, RuleFlag, parse_flag
from ccgforge.core.operations import Operation

Builder = Callable[[Any], Any]
# Bytes follow the JSON line as they are. In their place it has their length, under this key.
_BYTES = "\0bytes"


def serialize(value: object) -> bytes:
    attached: list[bytes] = []

    def as_json(part: Any) -> object:
        if isinstance(part, bytes):
            attached.append(part)
            return {_BYTES: len(part)}
        if isinstance(part, Operation):
            return part.name, part.arguments
        if isinstance(part, set | frozenset):
            return sorted(part)
        return [getattr(part, field.name) for field in fields(part) if field.init]

    line = json.dumps(value, default=as_json, separators=(",", ":"), check_circular=False)
    return b"".join((line.encode(), b"\n", *attached))


def deserialize(data: bytes, kind: Any) -> Any:
    stream = BytesIO(data)
    line = stream.readline().decode()
    if "\\u0000bytes" not in line:
        return _builder(kind)(json.loads(line))
    parsed = json.loads(line, object_hook=lambda d: stream.read(d[_BYTES]) if _BYTES in d else d)
    return _builder(kind)(parsed)


def _unchanged(value: Any) -> Any:
    return value


_BUILDERS: dict[object, Builder] = {
    **dict.fromkeys((str, bytes, int, float, bool, object), _unchanged),
    # A corpus has millions of words and categories, but few different ones.
    tuple[str, ...]: lambda texts: tuple(map(intern, texts)),
    Flag | RuleFlag: parse_flag,
    Operation: lambda pair: Operation(pair[0], tuple(pair[1])),
}


@cache
def _builder(kind: Any) -> Builder:
    """The function that makes a value of this type from parsed JSON."""
    if kind in _BUILDERS:
        return _BUILDERS[kind]
    if get_origin(kind):
        return _generic_builder(get_origin(kind), get_args(kind))
    if issubclass(kind, Enum):
        return {member.value: member for member in kind}.__getitem__
    if issubclass(kind, str):
        return kind  # type: ignore[no-any-return]
    types = get_type_hints(kind)
    if issubclass(kind, tuple):
        return _fields_builder(tuple(types.values()), partial(tuple.__new__, kind))
    given = tuple(types[field.name] for field in fields(kind) if field.init)
    return _fields_builder(given, lambda values: kind(*values))


def _generic_builder(origin: Any, arguments: tuple[Any, ...]) -> Builder:
    if origin is tuple and arguments[-1] is not ...:
        return _fields_builder(arguments, tuple)
    if origin is Counter:
        return Counter
    first = _builder(arguments[0])
    if origin in (Union, UnionType):
        assert arguments[1:] == (NoneType,), "only `X | None` can be stored"
        return lambda value: None if value is None else first(value)
    if origin is dict:
        second = _builder(arguments[1])
        return lambda pairs: {first(key): second(value) for key, value in pairs.items()}
    if first is _unchanged:
        return origin  # type: ignore[no-any-return]
    return lambda values: origin(map(first, values))


def _fields_builder(types: tuple[Any, ...], make: Builder) -> Builder:
    builders = [(at, each) for at, each in enumerate(map(_builder, types)) if each != _unchanged]

    def build(values: list[Any]) -> Any:
        for at, builder in builders:
            if values[at] is not None:
                values[at] = builder(values[at])
        return make(values)

    return build
