"""What is worked out from a value stays with that value, and so lasts as long as it and cannot go stale."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

Owner = TypeVar("Owner")
Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class _Results(dict[object, Any]):
    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A copy, or a value sent to another process, starts with none."""
        return _Results, ()


def kept(
    work: Callable[Concatenate[Owner, Arguments], Result],
) -> Callable[Concatenate[Owner, Arguments], Result]:
    """Like `cached_property`, for a function of a frozen value and of further positional arguments.

    A keyword argument, such as a progress callback, must not change the result.
    """

    @wraps(work)
    def keeping(owner: Owner, /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        results: dict[object, Result] = vars(owner).setdefault("_kept", _Results())
        key = work, arguments
        if key in results:
            return results[key]
        return results.setdefault(key, work(owner, *arguments, **keywords))

    return keeping


def forget(owner: object) -> None:
    """Frees the memory. What is needed again is worked out again."""
    vars(owner).pop("_kept", None)
