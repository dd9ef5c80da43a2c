#!/usr/bin/env python3
"""Holds `simulate` against independent answers on two files of New York taxi trips (see docs/simulate.md)."""

import argparse
import json
import math
import subprocess
import sys
from pathlib import Path

# Trips, skipped rows, then metres saved: offline by LEMON, batching by networkx, and postponed greedy's expectation.
ANSWERS = {
    ("nyc-yellow-2013.csv", 50): (9746, 254, 11_360_272, 9_890_503, 8_771_778.5),
    ("nyc-yellow-2013.csv", 7): (9746, 254, 6_787_560, 5_055_661, 4_923_493.5),
    ("nyc-green-2016.csv", 50): (999, 1, 589_729, 431_158, 427_072.5),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the two files are")
    folder, failures = parser.parse_args().folder, 0
    for (name, d), expected in ANSWERS.items():
        flags = f"--d {d} --algorithm batching --algorithm postponed-greedy --exact --json".split()
        result = json.loads(
            subprocess.check_output([Path(__file__).with_name("run"), "simulate", folder / name, *flags])
        )
        found = (result["vertices"], result["skipped"], result["offline"], *(row["mean"] for row in result["results"]))
        # Distances may round differently in another maths library.
        close = all(math.isclose(a, b, rel_tol=1e-4) for a, b in zip(found, expected, strict=True))
        agrees = close and found[:2] == expected[:2]
        print(f"{name}, d = {d}: {'ok' if agrees else f'FAILED: expected {expected}'}, found {found}")
        failures += not agrees
    return failures


if __name__ == "__main__":
    sys.exit(main())
