"""Keeps an error in an event handler from ending the program."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar, cast

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer", bool, None)


def guarded(handler: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Send the handler's exceptions to `sys.excepthook`, as Qt does for a slot.

    PySide can crash when an exception escapes from an overridden event handler.
    """
    unhandled = False if handler.__annotations__["return"] in (bool, "bool") else None

    @wraps(handler)
    def call(*arguments: Arguments.args, **named: Arguments.kwargs) -> Answer:
        try:
            return handler(*arguments, **named)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)
            return cast(Answer, unhandled)

    return call
