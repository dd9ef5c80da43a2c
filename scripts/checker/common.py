"""The rules that every certificate shares."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

COVER, COVER_THEOREM = ("coverprove/1", "cover"), ("coverprove/1", "theorem")
LOTTERY, LOTTERY_THEOREM = ("coverprove/2", "lottery"), ("coverprove/2", "theorem")
CELLS, HALF_THEOREM = ("coverprove/3", "cells"), ("coverprove/3", "theorem")
MAX_CITATIONS = 10**4

# The first deadline, and the last if there is one.
Deadlines = tuple[int, int | None]


def require(condition: object, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def fields(value: Any, keys: str) -> list[Any]:
    require(isinstance(value, dict) and set(value) == set(keys.split()), f"expected exactly the keys: {keys}")
    return [value[key] for key in keys.split()]


def items(value: Any, kind: type) -> list[Any]:
    require(type(value) is list and all(type(item) is kind for item in value), f"expected a list of {kind.__name__}")
    return list(value)


def rational(text: Any) -> Fraction:
    require(isinstance(text, str) and re.fullmatch("[0-9]+(/0*[1-9][0-9]*)?", text), f"{text!r} is not a rational")
    return Fraction(text)


def deadlines(body: dict[str, Any], least: int) -> Deadlines:
    """Takes the keys from and to out of the body."""
    last = items([body.pop("to")], int)[0] if "to" in body else None
    require("from" in body, "expected exactly the keys of the format, and from is missing")
    first = body.pop("from")
    require(type(first) is int and first >= least and (last is None or last >= first), f"needs {least} <= from <= to")
    return first, last


def first_gap(ranges: list[Deadlines]) -> int | None:
    """The first deadline that no range holds would be 1, or would follow the end of one."""
    candidates = sorted({1} | {last + 1 for _, last in ranges if last})
    return next((d for d in candidates if not any(first <= d <= (last or d) for first, last in ranges)), None)


def load(path: Path) -> tuple[tuple[str, str], dict[str, Any]]:
    """The format and kind, and the other keys."""
    body = json.loads(path.read_bytes(), object_pairs_hook=no_repeats)
    require(isinstance(body, dict), "it is not a JSON object")
    kind = body.pop("format", None), body.pop("kind", None)
    require(kind[0] in (COVER[0], LOTTERY[0], CELLS[0]), "the format is not coverprove/1, coverprove/2 or coverprove/3")
    require(kind in (COVER, COVER_THEOREM, LOTTERY, LOTTERY_THEOREM, CELLS, HALF_THEOREM), "unknown kind")
    require(isinstance(body.pop("note", ""), str), "the note is not a string")
    return kind, body


def cited(paths: Any, folder: Path, kind: tuple[str, str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each file that a theorem cites, once, under one of its names."""
    require(len(items(paths, str)) <= MAX_CITATIONS, "the count of citations is past the limit")
    files = {}
    for path in paths:
        file = (folder / path).resolve()
        require(not Path(path).is_absolute() and file.is_relative_to(folder), f"{path!r} is outside the folder")
        require(file.is_file(), f"{path!r} is missing")
        files[file] = path
    for file, path in files.items():
        found, body = load(file)
        require(found == kind, f"{path!r} is not a {kind[1]} file")
        yield path, body
