#!/usr/bin/env python3
"""Prints what theorems cite as Coq data. It checks nothing, and needs no trust: Coq checks the data."""

import argparse
import bisect
import json
import math
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

# Coq rounds each power to a whole count of units, so a unit must be far below the room in the certificates.
LEAST_UNIT = 10**15
LISTS = ("tickets", "tangents", "dual")
# Coq counts deadlines and sizes in unary.
LARGEST_COUNT = 10**6
LARGEST_TAIL = 10**7
PREAMBLE = "From Coq Require Import BinInt BinNat.\nFrom mathcomp Require Import all_ssreflect."


def count(value: Any) -> str:
    if not 0 <= int(value) <= LARGEST_COUNT:
        raise ValueError(f"{value} is no count up to {LARGEST_COUNT}, which is as far as Coq goes")
    return str(int(value))


def listed(items: Iterable[str], separator: str = "; ") -> str:
    return f"[:: {separator.join(items)}]"


def option(item: str | None) -> str:
    return f"(Some {item})" if item else "None"


def last(body: dict[str, Any]) -> str:
    return option(count(body["to"]) if "to" in body else None)


def fraction(text: str) -> str:
    value = Fraction(text)
    return f"(Fraction ({value.numerator})%Z {value.denominator}%positive)"


def cell(body: dict[str, Any]) -> str:
    end = option(fraction(body["end"]) if "end" in body else None)
    plan = option(f"({', '.join(map(fraction, body['plan']))})" if "plan" in body else None)
    linear = {"linear": "true", "one": "false"}[body["nu"]]
    return f"  Cell {end} {plan} {linear} {' '.join(map(fraction, body['roots']))}"


def cell_range(body: dict[str, Any]) -> str:
    return f"(({count(body['from'])}, {last(body)}), " + listed(map(cell, body["cells"]), ";\n") + ")"


def lottery(body: dict[str, Any]) -> str:
    rounds = len(body["classes"][0]["tickets"])
    # In Coq, level 0 is a class like any other. Every class then has a dual, and the last one's is 0.
    bottom: dict[str, Any] = {"level": "0", "root": "0", "tickets": [], "tangents": [], "dual": []}
    rows = [
        [[Fraction(text) for text in texts] for texts in ([own["level"], own["root"]], *(own[key] for key in LISTS))]
        for own in [bottom, *body["classes"]]
    ]
    unit = math.lcm(LEAST_UNIT, *(x.denominator for row in rows for numbers in row for x in numbers))

    def line(row: list[list[Fraction]]) -> str:
        head, *lists = ([f"({x * unit})%Z" for x in numbers] for numbers in row)
        return f"  Class {' '.join(head)} " + " ".join(map(listed, lists))

    return f"Lottery {unit}%Z {count(body['from'])} {last(body)} {rounds} " + listed(map(line, rows), ";\n")


def cut(batch: list[int], cycle: int) -> list[int]:
    """The runs of a batch of the cycle, which is cut open at its longest gap."""
    gaps = [(after - point - 1) % cycle for point, after in zip(batch, batch[1:] + batch[:1], strict=True)]
    longest, runs = gaps.index(max(gaps)), [1]
    for gap in gaps[longest + 1 :] + gaps[:longest]:
        runs[-1:] = [runs[-1], gap, 1] if gap else [runs[-1] + 1]
    return runs


def blocks(column: dict[str, Any], size: int) -> list[tuple[Fraction, list[int]]]:
    weight = Fraction(column["weight"])
    if "runs" in column:
        return [(weight, column["runs"])]
    # The last two batches of a periodic column are translates of the first two.
    places = [(place - 1 + turn) % (4 * size) for turn in (0, 2 * size) for place in column["permutation"]]
    batches = ([i for i, place in enumerate(places) if place // size == batch] for batch in (0, 1))
    return [(weight / 2, cut(batch, 4 * size)) for batch in batches]


def packed(numbers: Iterable[int]) -> str:
    """For `unpack` in proofs/cover/Checker.v."""
    digits = []
    for number in numbers:
        if not isinstance(number, int) or number < 0:
            raise ValueError(f"{number} is no weight or length")
        own = "f"
        while number:
            number, digit = divmod(number, 15)
            own = f"{digit:x}{own}"
        digits.append(own)
    return f"unpack 0x{''.join(digits)}"


def cover(body: dict[str, Any]) -> str:
    columns = [block for column in body["columns"] for block in blocks(column, body["size"]) if block[0]]
    unit = math.lcm(*(weight.denominator for weight, _ in columns))
    lines = listed((packed([int(weight * unit), *runs]) for weight, runs in columns), ";\n  ")
    return f"BlockCover {count(body['size'])} {count(body['reach'])} {unit} {lines}"


def tail_start(theorem: dict[str, Any], body: dict[str, Any]) -> int:
    """The least size from which this cover serves every one, or else one past the largest."""
    k, room = body["size"], 1 / (Fraction(theorem["ratio"]) * sum(Fraction(own["weight"]) for own in body["columns"]))

    def serves(start: int) -> bool:
        shrunk = "shrink" in theorem["rules"] and start + k - 2 <= room * (start - 1)
        rounded = "round" in theorem["rules"] and start * (start - 1) <= room * (start - k + 1) * (start - k)
        return k <= body["reach"] and k < start and (shrunk or rounded)

    return bisect.bisect(range(LARGEST_TAIL + 1), False, key=serves)


Cited = Callable[[str], list[dict[str, Any]]]


def lotteries(_: dict[str, Any], cited: Cited) -> str:
    return listed(map(lottery, cited("lotteries")), ";\n")


def cells(theorem: dict[str, Any], cited: Cited) -> str:
    ranges = listed((cell_range(each) for body in cited("cells") for each in body["ranges"]), ";\n")
    return f"({ranges},\n{lotteries(theorem, cited)})"


def covers(theorem: dict[str, Any], cited: Cited) -> str:
    # Those with an early tail serve the most sizes, so the checker should try them first.
    starts = sorted(((tail_start(theorem, body), body) for body in cited("covers")), key=lambda pair: pair[0])
    rules = " ".join(str(rule in theorem["rules"]).lower() for rule in ("contract", "round", "shrink"))
    tail = min((start for start, _ in starts), default=0)
    return f"Theorem_ (Rules {rules}) {tail} " + listed((cover(body) for _, body in starts), ";\n")


class Method(NamedTuple):
    # The modules that the data needs. The last has the checker.
    modules: str
    statement: str
    data_type: str
    data: Callable[[dict[str, Any], Cited], str]


METHODS = {
    "coverprove/1": Method("cover.Coverage cover.Checker", "Theorem_from_covers", "theorem", covers),
    "coverprove/2": Method("lottery.Checker", "Theorem_from_lotteries", "seq lottery", lotteries),
    "coverprove/3": Method(
        "half.Fractions half.Cells lottery.Checker half.Checker",
        "Theorem_from_cells",
        "seq (Ranges.range * seq cell) * seq lottery",
        cells,
    ),
}


def convert(name: str, file: Path, prove: bool) -> str:
    theorem = json.loads(file.read_bytes())
    if theorem["kind"] != "theorem":
        raise ValueError(f"its kind is {theorem['kind']}")
    method, ratio = METHODS[theorem["format"]], Fraction(theorem["ratio"])
    data = method.data(theorem, lambda key: [json.loads((file.parent / path).read_bytes()) for path in theorem[key]])
    source = (
        f"From Batching Require Import Statement {method.modules}.\nDefinition {name} : {method.data_type} := {data}."
    )
    if prove:
        p, q = f"{ratio.numerator}%num", f"{ratio.denominator}%num"
        source += (
            f"\nTheorem {name}_holds : {method.statement} (nat_of_bin {p}) (nat_of_bin {q}).\n"
            f"Proof. by apply: (@check_theorem_sound {p} {q} {name}); vm_cast_no_check (erefl true). Qed."
        )
    return source


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("theorems", nargs="+", metavar="NAME=FILE", help="a Coq name, and a theorem's JSON")
    parser.add_argument("--prove", action="store_true", help="also state and prove NAME_holds, at the ratio claimed")
    args = parser.parse_args()
    print(PREAMBLE)
    for name, _, file in (theorem.partition("=") for theorem in args.theorems):
        try:
            print(convert(name, Path(file), args.prove))
        except (OSError, ValueError, LookupError, TypeError, ZeroDivisionError, RecursionError) as problem:
            print(f"{file} is not a theorem that can be written for Coq: {problem!r}", file=sys.stderr)
            sys.exit(2)


if __name__ == "__main__":
    main()
