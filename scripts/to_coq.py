#!/usr/bin/env python3
"""Prints what theorems cite as Coq data. It checks nothing, and needs no trust: Coq checks the data."""

import argparse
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


Cited = Callable[[str], list[dict[str, Any]]]


def lotteries(_: dict[str, Any], cited: Cited) -> str:
    return listed(map(lottery, cited("lotteries")), ";\n")


def cells(theorem: dict[str, Any], cited: Cited) -> str:
    ranges = listed((cell_range(each) for body in cited("cells") for each in body["ranges"]), ";\n")
    return f"({ranges},\n{lotteries(theorem, cited)})"


class Method(NamedTuple):
    # The modules that the data needs. The last has the checker.
    modules: str
    statement: str
    data: Callable[[dict[str, Any], Cited], str]


METHODS = {
    "coverprove/2": Method("lottery.Checker", "Theorem_from_lotteries", lotteries),
    "coverprove/3": Method("half.Fractions half.Cells lottery.Checker half.Checker", "Theorem_from_cells", cells),
}


def convert(name: str, file: Path, prove: bool) -> str:
    theorem = json.loads(file.read_bytes())
    if theorem["kind"] != "theorem":
        raise ValueError(f"its kind is {theorem['kind']}")
    method, ratio = METHODS[theorem["format"]], Fraction(theorem["ratio"])
    data = method.data(theorem, lambda key: [json.loads((file.parent / path).read_bytes()) for path in theorem[key]])
    source = f"From Batching Require Import Statement {method.modules}.\nDefinition {name} := {data}."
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
