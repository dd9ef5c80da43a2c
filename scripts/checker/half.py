"""Cells and their theorems: coverprove/3."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any

from . import lotteries
from .common import CELLS, Deadlines, cited, deadlines, fields, first_gap, items, rational, require

UNIT, N = 2**48, 2**16
MAX_CELLS, MAX_DEADLINE, MAX_BITS = 10**5, 10**5, 64


def power(z: Fraction, k: int, rounded: Callable[[Fraction], int]) -> Fraction:
    base, result = rounded(z * UNIT), UNIT
    for digit in f"{k:b}":
        result = rounded(Fraction(result * result, UNIT))
        if digit == "1":
            result = rounded(Fraction(result * base, UNIT))
    return Fraction(result, UNIT)


def cap(d0: int, r: Fraction) -> Fraction:
    return 1 - power(r, 2 * d0 - 1, math.floor) * (r + 2 * d0 * (1 - r))


def least_g(d0: int, d1: int | None, x1: Fraction, x2: Fraction) -> Fraction:
    h, sigma = Fraction(1, d0), x1 + x2
    q = 1 - sigma * h
    if d1 == d0:
        lacking = Fraction(0)
        for i, j in product(range(3), range(6)):
            if i + j <= d0 + 1 and (short := 2 + 2 * h - i - Fraction(j, 2)) > 0:
                ways = math.comb(d0 + 1, i + j) * math.comb(i + j, i)
                lacking += ways * (x1 * h) ** i * (x2 * h) ** j * power(q, d0 + 1 - i - j, math.ceil) * short
        return 2 - lacking * d0 / (d0 + 1)
    e = power(1 - sigma / d1, d1, math.ceil) if d1 else power(N / (N + sigma), N, math.ceil)
    terms = [
        2 + x1 + 3 * x2 / 2,
        sigma * (x2 / 2 + h * sigma),
        x2**2 * ((1 + 4 * h) * x2 / 12 + h * x1),
        h * x2**4 / 12,
    ]
    return 2 - e * sum(term / q**k for k, term in enumerate(terms))


def number(text: Any) -> Fraction:
    value = rational(text)
    require(max(value.numerator, value.denominator).bit_length() <= MAX_BITS, "a number's bits are past the limit")
    return value


def pair(texts: Any) -> list[Fraction]:
    require(len(items(texts, str)) == 2, "expected two rationals")
    return [number(text) for text in texts]


def check_cell(body: dict[str, Any], d0: int, d1: int | None, u: Fraction) -> Fraction | None:
    """Gives the cell's end."""
    v = number(body.pop("end")) if "end" in body else None
    plan = pair(body.pop("plan")) if "plan" in body else None
    kind, roots = fields(body, "nu roots")
    r, other = pair(roots)
    require(kind in ("one", "linear"), "unknown nu")
    require(max(r, other) <= 1, "a root is above 1")
    require(not plan or (plan[0] >= 1 and sum(plan) <= u), "the plan needs x1 >= 1 and x1 + x2 <= u")
    if v is None:
        require(plan and kind == "one", "with no end, it needs a plan, and one for nu")
    else:
        require(u < v <= d0, "needs u < v <= from")
    require(d1 == d0 or (sum(plan) if plan else v) != d0, "x1 + x2 is not below from")

    least_h = Fraction(1, d1) if d1 else Fraction(0)
    b, below = max(Fraction(1, 2), power(other, 2 * d0 - 1, math.ceil)), cap(d0, other)
    for x in (u, v or u):
        x1, x2 = plan or (x, Fraction(0))
        g, nu = least_g(d0, d1, x1, x2), 1 if kind == "one" else (1 - least_h) * x
        top = cap(d0, r) + 2 * power(r, 2 * d0 - 1, math.ceil) * x if v else Fraction(1)
        for t, h in product((Fraction(0), top), (Fraction(1, d0), least_h)):
            for kappa in ((t - below) / (2 * b), t):
                left = g + h * (kappa * (1 - 2 * nu) / 6 - Fraction(1, 144))
                if left < (right := (x1 + x2 / 2 + t - kappa * (1 - t)) / 2):
                    corner = f"x = {x}, t = {t}, kappa = {kappa}, h = {h}"
                    raise ValueError(f"(N) fails at {corner}: {left} is below {right}")
    return v


def check_range(body: dict[str, Any]) -> Deadlines:
    d0, d1 = deadlines(body, least=2)
    require(d0 >= 4 or d1 == d0, "several deadlines need from >= 4")
    require((d1 or d0) <= MAX_DEADLINE, "a deadline is past the limit")
    u: Fraction | None = Fraction(1, 12)
    for index, cell in enumerate(items(fields(body, "cells")[0], dict), 1):
        if u is None:
            raise ValueError(f"cell {index} follows one with no end")
        try:
            u = check_cell(cell, d0, d1, u)
        except ValueError as problem:
            raise ValueError(f"cell {index}: {problem}") from None
    require(u is None or u == d0 == d1, f"no cell holds the masses above {u}")
    return d0, d1


def check_cells(body: dict[str, Any]) -> Deadlines:
    ranges = items(fields(body, "ranges")[0], dict)
    require(ranges, "no ranges")
    require(sum(len(items(own.get("cells"), dict)) for own in ranges) <= MAX_CELLS, "the cells are past the limit")
    held: list[Deadlines] = []
    for index, own in enumerate(ranges, 1):
        try:
            held.append(check_range(own))
        except ValueError as problem:
            raise ValueError(f"range {index}: {problem}") from None
        require(index == 1 or held[-2][1] == held[-1][0] - 1, f"range {index} does not start where the last one ends")
    return held[0][0], held[-1][1]


def check_theorem(body: dict[str, Any], folder: Path) -> Fraction:
    text, cell_paths, lottery_paths = fields(body, "ratio cells lotteries")
    ratio = rational(text)
    require(ratio <= Fraction(1, 2), "the ratio is above 1/2")
    held = lotteries.cited_ranges(lottery_paths, folder, ratio)
    gap = first_gap(held + [check_cells(cells) for _, cells in cited(cell_paths, folder, CELLS)])
    require(gap is None, f"nothing holds d = {gap}")
    return ratio
