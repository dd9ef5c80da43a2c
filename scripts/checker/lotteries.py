"""Lotteries and their theorems: coverprove/2."""

import math
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from .common import LOTTERY, Deadlines, cited, deadlines, fields, first_gap, items, rational, require

MAX_CLASSES, MAX_ROUNDS, MAX_FROM, MAX_STEPS = 256, 256, 10**5, 2 * 10**10


class Lottery(NamedTuple):
    first: int
    last: int | None
    ratio: Fraction


class Class(NamedTuple):
    level: Fraction
    root: Fraction
    tickets: list[Fraction]
    tangents: list[Fraction]
    dual: list[Fraction]


def read_class(body: Any) -> Class:
    level, root, *lists = fields(body, "level root tickets tangents dual")
    return Class(rational(level), rational(root), *([rational(text) for text in items(each, str)] for each in lists))


def check_form(classes: list[Class], first: int) -> None:
    require(classes and classes[0].tickets, "no classes, or no rounds")
    m, rounds = len(classes), len(classes[0].tickets)
    require(
        m <= MAX_CLASSES and rounds <= MAX_ROUNDS and first <= MAX_FROM, "classes, rounds or from is past the limit"
    )
    numbers = (x for own in classes for x in (own.level, own.root, *own.tickets, *own.tangents, *own.dual))
    bits = math.lcm(*(x.denominator for x in numbers)).bit_length()
    short, long = bits // 64 + 1, bits * first // 64 + 1
    require(m * (rounds + m + 4) * long * (long + 8 * m * short) <= MAX_STEPS, "the work is past the limit")
    for i, own in enumerate(classes):
        name = f"class {i + 1}"
        require(own.level > (classes[i - 1].level if i else 0), f"{name}: the level does not rise")
        require(own.root <= 1 and own.root ** (2 * first - 1) <= own.level, f"{name}: the root is too high")
        require(len(own.tickets) == len(own.tangents) == rounds, f"{name}: needs a ticket and a tangent for each round")
        require(len(own.dual) == m, f"{name}: needs a dual for each class")
        require(sum(own.tickets) <= 1, f"{name}: the tickets sum to more than 1")
        require(max(own.tangents) <= 1, f"{name}: a tangent is above 1")
    require(classes[-1].level == 1, "the last level is not 1")


def dot(a: Iterable[Fraction], b: Iterable[Fraction]) -> Fraction:
    return sum((x * y for x, y in zip(a, b, strict=True)), Fraction(0))


def check_lottery(body: dict[str, Any]) -> Lottery:
    first, last = deadlines(body, least=1)
    text, listed = fields(body, "ratio classes")
    require(first > 1 or last == 1, "from is 1, but to is not")
    ratio, classes = rational(text), [read_class(each) for each in items(listed, dict)]
    require(ratio > 0, "the ratio is not positive")
    check_form(classes, first)

    k, theta, j = first - 1, Fraction(last - 1, last) if last else Fraction(1), 2 * first
    a = [Fraction(0)] + [own.level for own in classes[:-1]]
    c = [Fraction(1)] + [1 - r**j - j * (1 - r) * r ** (j - 1) for r in (own.root for own in classes[:-1])]
    ahead = [[sum(own.tickets[:s]) + Fraction(513, 1024) * t for s, t in enumerate(own.tickets)] for own in classes]
    for i, own in enumerate(classes, 1):
        height = [q**k + k * q ** (k - 1) * (1 - q) if k else Fraction(1) for q in own.tangents]
        exposure = [
            t * theta * q ** (k - 1) if k else Fraction(0) for t, q in zip(own.tickets, own.tangents, strict=True)
        ]
        # Over one denominator the long numbers are whole, which spares reducing every partial sum.
        unit = math.lcm(*(x.denominator for x in exposure))
        whole = [Fraction(x.numerator * (unit // x.denominator)) for x in exposure]
        for other, (rival, row) in enumerate(zip(classes, ahead, strict=True), 1):
            paid = dot(own.dual, (max(rival.level - below, Fraction(0)) for below in a))
            require(dot(whole, row) <= paid * unit, f"class {i}: condition (1) fails against class {other}")
        require(dot(own.tickets, height) - dot(own.dual, c) >= 2 * ratio * own.level, f"class {i}: condition (2) fails")
    return Lottery(first, last, ratio)


def cited_ranges(paths: Any, folder: Path, ratio: Fraction) -> list[Deadlines]:
    """The deadlines of the lotteries that a theorem cites, each of which must reach its ratio."""
    require(ratio > 0, "the ratio is not positive")
    ranges = []
    for path, body in cited(paths, folder, LOTTERY):
        first, last, own = check_lottery(body)
        require(own >= ratio, f"{path!r} has a lower ratio than the theorem")
        ranges.append((first, last))
    return ranges


def check_theorem(body: dict[str, Any], folder: Path) -> Fraction:
    text, paths = fields(body, "ratio lotteries")
    ratio = rational(text)
    gap = first_gap(cited_ranges(paths, folder, ratio))
    require(gap is None, f"no lottery holds d = {gap}")
    return ratio
