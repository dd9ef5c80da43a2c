#!/usr/bin/env python3
"""Prints the lotteries that theorems cite as Coq data. It checks nothing, and needs no trust: Coq checks the data."""

import argparse
import json
import math
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

# Coq rounds each power to a whole count of units, so a unit must be far below the room in the certificates.
LEAST_UNIT = 10**15
LISTS = ("tickets", "tangents", "dual")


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
        return f"  Class {' '.join(head)} " + " ".join(f"[:: {'; '.join(each)}]" for each in lists)

    last = f"(Some {int(body['to'])})" if "to" in body else "None"
    return f"Lottery {unit}%Z {int(body['from'])} {last} {rounds} [::\n" + ";\n".join(map(line, rows)) + "]"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("theorems", nargs="+", metavar="NAME=FILE", help="a Coq name, and a theorem's JSON")
    theorems = parser.parse_args().theorems
    print("From Coq Require Import BinInt.\nFrom mathcomp Require Import all_ssreflect.")
    print("From Batching Require Import Checker.")
    for name, _, file in (theorem.partition("=") for theorem in theorems):
        try:
            paths = json.loads(Path(file).read_bytes())["lotteries"]
            cited = sorted(
                (json.loads((Path(file).parent / path).read_bytes()) for path in paths), key=lambda x: x["from"]
            )
            print(f"Definition {name} : seq lottery := [::\n" + ";\n".join(map(lottery, cited)) + "].")
        except (OSError, ValueError, LookupError, TypeError, ZeroDivisionError) as problem:
            sys.exit(f"{file} is not a theorem with readable lotteries: {problem!r}")


if __name__ == "__main__":
    main()
