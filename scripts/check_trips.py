#!/usr/bin/env python3
"""Holds `simulate` against independent answers on files of New York taxi trips (see docs/simulate.md)."""

import argparse
import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

# Trips, skipped rows, then metres saved: offline by LEMON, batching by networkx, and postponed greedy's expectation.
ANSWERS = {
    ("nyc-yellow-2013.csv", 50): (9746, 254, 11_360_272, 9_890_503, 8_771_778.5),
    ("nyc-yellow-2013.csv", 7): (9746, 254, 6_787_560, 5_055_661, 4_923_493.5),
    ("nyc-green-2016.csv", 50): (999, 1, 589_729, 431_158, 427_072.5),
}
# By zone, at --wait 2m: trips, those with an unknown zone, then metres driven alone, and saved offline by networkx.
BY_ZONE = {
    "--from 2025-11-12 --until 2025-11-13": (1673, 13, 6_070_818, 572_934),
    "": (46_239, 673, 171_443_818, 16_601_744),
}


def simulate(file: Path, *flags: str | Path) -> Any:
    result = json.loads(subprocess.check_output([Path(__file__).with_name("run"), "simulate", file, "--json", *flags]))
    return sys.exit(f"{file}: FAILED: it is clean, but has {result['doubts']}") if result["doubts"] else result


def agrees(name: str, found: tuple[float, ...], expected: tuple[float, ...], tolerance: float) -> bool:
    """The two counts must be equal, and the distances close."""
    close = all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(found, expected, strict=True))
    verdict = close and found[:2] == expected[:2]
    print(f"{name}: {'ok' if verdict else f'FAILED: expected {expected}'}, found {found}")
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the files are")
    folder, failures = parser.parse_args().folder, 0
    for (name, d), expected in ANSWERS.items():
        result = simulate(folder / name, *f"--d {d} --algorithm batching,postponed-greedy --exact".split())
        found = (result["vertices"], result["skipped"], result["offline"], *(row["mean"] for row in result["results"]))
        # Distances may round differently in another maths library.
        failures += not agrees(f"{name}, d = {d}", found, expected, 1e-4)
    for window, figures in BY_ZONE.items():
        name, zones = "nyc-green-2025-11.parquet", folder / "nyc-taxi-zones.zip"
        result = simulate(folder / name, "--zones", zones, "--wait", "2m", *window.split())
        found = (
            result["vertices"],
            result["skipped_by_reason"]["unknown_zone"],
            result["driven_alone"],
            result["offline"],
        )
        failures += not agrees(f"{name} {window}".strip(), found, figures, 5e-3)
    rows = simulate(folder / "nyc-yellow-2013.csv", "--wait", "2m")["results"]
    guarded = next(row for row in rows if row["algorithm"] == "guarded")
    earns = guarded["ratio"] >= 0.93 and guarded["guarantee"] == 0.315
    print(f"guarded on the yellow trips: {'ok' if earns else 'FAILED'}, found {guarded['ratio']}")
    return failures + (not earns)


if __name__ == "__main__":
    sys.exit(main())
