"""A program written against a release keeps working. The list of what a release offered is never edited.

To record a release, run this file with that release's client on PYTHONPATH.
"""

import dataclasses
import inspect
from pathlib import Path

import shapeseek

PROTOCOLS = {"__init__", "__enter__", "__exit__", "__iter__", "__len__", "__getitem__", "__contains__"}


def parameters(name, function):
    """One line for each way to pass each parameter, so that a new optional one changes no line."""
    required = []
    for position, own in enumerate(inspect.signature(function).parameters.values()):
        default = "" if own.default is own.empty else f" = {own.default!r}"
        if own.kind in (own.VAR_POSITIONAL, own.VAR_KEYWORD):
            yield f"{name} takes {own.kind.description}"
            continue
        if own.kind != own.KEYWORD_ONLY:
            yield f"{name} argument {position} is {own.name}"
        if own.kind != own.POSITIONAL_ONLY:
            yield f"{name} keyword {own.name}{default}"
        if not default:
            required.append(own.name)
    yield f"{name} requires ({', '.join(required)})"


def members(name, cls):
    yield from (f"{name} is a {base.__name__}" for base in cls.__mro__[1:-1] if not base.__name__.startswith("_"))
    if dataclasses.is_dataclass(cls):
        yield from (f"{name}.{own.name}" for own in dataclasses.fields(cls) if not own.name.startswith("_"))
    for key, member in inspect.getmembers(cls):
        if key.startswith("_") and key not in PROTOCOLS:
            continue
        if isinstance(member, property):
            yield f"{name}.{key}"
        elif inspect.isfunction(member):
            yield from parameters(f"{name}.{key}", member)


def surface():
    for name in shapeseek.__all__:
        offered = getattr(shapeseek, name)
        yield name
        yield from members(name, offered) if inspect.isclass(offered) else parameters(name, offered)


def test_all_that_was_released_is_still_offered():
    released = set(Path(__file__).with_name("surface-eac84f9.txt").read_text().splitlines())
    assert {"connect", "Hit.series"} <= released
    assert released - set(surface()) == set()


if __name__ == "__main__":
    print("\n".join(sorted(set(surface()))))
