"""The rules that every certificate shares."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

COVER, COVER_THEOREM = ("coverprove/1", "cover"), ("coverprove/1", "theorem")
LOTTERY, LOTTERY_THEOREM = ("coverprove/2", "lottery"), ("coverprove/2", "theorem")
MAX_CITATIONS = 10**4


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


def load(path: Path) -> tuple[tuple[str, str], dict[str, Any]]:
    """The format and kind, and the other keys."""
    body = json.loads(path.read_bytes(), object_pairs_hook=no_repeats)
    require(isinstance(body, dict), "it is not a JSON object")
    kind = body.pop("format", None), body.pop("kind", None)
    require(kind[0] in (COVER[0], LOTTERY[0]), "the format is not coverprove/1 or coverprove/2")
    require(kind in (COVER, COVER_THEOREM, LOTTERY, LOTTERY_THEOREM), "unknown kind")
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
        require(found == kind, f"{path!r} is not a {kind[1]}")
        yield path, body
