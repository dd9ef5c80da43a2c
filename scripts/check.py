#!/usr/bin/env python3
"""A second checker for every kind of certificate, following docs/format.md. It proves no lower bounds."""

import argparse
import sys
from fractions import Fraction
from pathlib import Path

from checker import covers, half, lotteries
from checker.common import CELLS, COVER, COVER_THEOREM, HALF_THEOREM, LOTTERY, LOTTERY_THEOREM, load

THEOREMS = {
    COVER_THEOREM: covers.check_theorem,
    LOTTERY_THEOREM: lotteries.check_theorem,
    HALF_THEOREM: half.check_theorem,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="certificates, or folders of them")
    parser.add_argument("--at-least", type=Fraction, default=0, help="also require a theorem with this ratio")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)
    best, failed = Fraction(0), False
    # An empty folder stands for itself, and so fails as unreadable.
    for file in (file for path in args.paths for file in sorted(path.rglob("*.json")) or [path]):
        try:
            kind, body = load(file)
            if kind == COVER:
                rest = "; its lower bound was not checked" if "lower_bound" in body else ""
                print(f"verified {file}: a cover of cost {covers.check_cover(body).cost}{rest}")
            elif kind == LOTTERY:
                first, last, ratio = lotteries.check_lottery(body)
                print(f"verified {file}: a lottery of ratio {ratio} from d = {first} {f'to {last}' if last else 'on'}")
            elif kind == CELLS:
                first, last = half.check_cells(body)
                print(f"verified {file}: cells of ratio 1/2 from d = {first} {f'to {last}' if last else 'on'}")
            else:
                ratio = THEOREMS[kind](body, file.resolve().parent)
                best = max(best, ratio)
                print(f"verified {file}: ratio {ratio} for every d")
        except (ValueError, OSError, RuntimeError) as problem:
            failed = True
            print(f"REJECTED {file}: {problem}")
    if best < args.at_least:
        print(f"FAILED: no theorem here proves a ratio of at least {args.at_least}")
    return int(failed or best < args.at_least)


if __name__ == "__main__":
    sys.exit(main())
