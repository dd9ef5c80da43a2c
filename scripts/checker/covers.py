"""Covers and their theorems: coverprove/1. Of a lower bound, only the form is checked."""

import math
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from .common import COVER, cited, fields, items, rational, require

MAX_SIZE, MAX_SPAN, MAX_TAIL = 10**5, 10**7, 10**7


class Cover(NamedTuple):
    size: int
    reach: int
    cost: Fraction
    winds: bool


def block_pairs(runs: list[int], size: int, reach: int) -> list[int]:
    require(len(runs) % 2 == 1 and min(runs) > 0, "runs must be positive, and odd in number")
    require(sum(runs[::2]) == size, "the filled runs do not sum to size")
    require(sum(runs) - 1 <= MAX_SPAN, "the span is past the limit")
    bits = int("".join("10"[index % 2] * run for index, run in enumerate(runs)), 2)
    return [(bits & bits >> t).bit_count() for t in range(1, reach + 1)]


def periodic_pairs(sigma: list[int], size: int, reach: int) -> tuple[list[int], bool]:
    """The pairs at each distance, and whether a batch winds."""
    n = 4 * size
    require(len(sigma) == len({s % (2 * size) for s in sigma}) == 2 * size, "not a permutation mod 2*size")
    require(all(1 <= s <= n for s in sigma), "a value is outside 1..4*size")
    batch = [(s - 1 + lift) % n // size for lift in (0, 2 * size) for s in sigma]
    together = [[batch[i] == batch[(i + t) % n] for i in range(n)] for t in range(1, reach + 1)]
    with_long_gap = {batch[i] for i in range(n) if not any(row[i] for row in together)}
    return [sum(row) for row in together], len(with_long_gap) < 4


def check_cover(body: dict[str, Any]) -> Cover:
    if "lower_bound" in body:
        value, dual = fields(body.pop("lower_bound"), "value dual")
        require(len(items(dual, str)) == body.get("reach"), "the dual's length is not the reach")
        require(rational(value) == sum(map(rational, dual)), "the lower bound is not the dual's sum")
    family, size, reach, cost, columns = fields(body, "family size reach cost columns")
    require(family in ("block", "periodic"), "unknown family")
    require(type(size) is type(reach) is int and size >= 2 and reach >= 1, "needs size >= 2 and reach >= 1")
    require(max(size, reach) <= MAX_SIZE, "size or reach is past the limit")
    require(family == "block" or reach <= size, "a periodic cover needs reach <= size")
    require(items(columns, dict), "no columns")
    key, points = ("runs", size) if family == "block" else ("permutation", 4 * size)
    weights = [rational(fields(column, f"weight {key}")[0]) for column in columns]
    unit = math.lcm(*(weight.denominator for weight in weights))
    coverage, winds = [0] * reach, False
    for weight, column in zip(weights, columns, strict=True):
        numbers, whole = items(column[key], int), int(weight * unit)
        if family == "block":
            pairs = block_pairs(numbers, size, reach)
        else:
            pairs, column_winds = periodic_pairs(numbers, size, reach)
            winds |= column_winds and weight > 0
        coverage = [covered + whole * count for covered, count in zip(coverage, pairs, strict=True)]
    require(sum(weights) == rational(cost), "the cost is not the sum of the weights")
    for t, covered in enumerate(coverage, 1):
        require(covered >= unit * points, f"distance {t} is covered only {Fraction(covered, unit * points)}")
    return Cover(size, reach, rational(cost), winds)


def factors(cover: Cover, batch: int, rules: list[str]) -> Iterator[tuple[int, int]]:
    """What each derivation of this batch size multiplies the cover's cost by."""
    k = cover.size
    if cover.reach >= batch - 1 and (k == batch or (k > batch and "shrink" in rules)):
        yield k - 1, batch - 1
    if cover.reach >= k and "contract" in rules:
        below, above = batch - batch % k, batch + -batch % k
        if above == batch or "shrink" in rules:
            yield above - 1, batch - 1
        if below >= k and "round" in rules:
            yield batch * (batch - 1), below * (below - 1)


def starts_tail(cover: Cover, start: int, rules: list[str], ratio: Fraction) -> bool:
    k, load = cover.size, cover.cost * ratio
    if not ("contract" in rules and cover.reach >= k and load < 1 and start > k):
        return False
    shrinks = "shrink" in rules and load * (start + k - 2) <= start - 1
    return shrinks or ("round" in rules and load * start * (start - 1) <= (start - k + 1) * (start - k))


def check_theorem(body: dict[str, Any], folder: Path) -> Fraction:
    text, rules, paths = fields(body, "ratio rules covers")
    ratio, covers = rational(text), []
    require(ratio > 0, "the ratio is not positive")
    require(len(items(rules, str)) == len(set(rules) & {"contract", "round", "shrink"}), "unknown or repeated rule")
    for path, cover_body in cited(paths, folder, COVER):
        covers.append(check_cover(cover_body))
        require(not covers[-1].winds, f"{path!r} winds")
    starts = [MAX_TAIL >> halvings for halvings in range(22)]
    tails = [start for start in starts if any(starts_tail(cover, start, rules, ratio) for cover in covers)]
    require(tails, "no tail within the limit")
    loads = [(cover, (cover.cost * ratio).as_integer_ratio()) for cover in covers]
    for batch in range(2, min(tails)):
        served = any(a * p <= b * q for cover, (a, b) in loads for p, q in factors(cover, batch, rules))
        require(served, f"nothing proves d = {batch - 1}")
    return ratio
