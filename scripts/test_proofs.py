#!/usr/bin/env python3
"""Tests of the built Coq development: altered certificates must fail, and its means must be those of `simulate`."""

import argparse
import itertools
import json
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
IMPORTS = """From mathcomp Require Import all_ssreflect all_algebra.
From Batching Require Import Statement Checker Evaluate.
"""


def coq(built: Path, source: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Test.v").write_text(source)
        command = ["coqc", "-w", "none", "-Q", str(built.resolve()), "Batching", "Test.v"]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def report(name: str, passed: bool, detail: str) -> bool:
    print(f"{name}: {'ok' if passed else f'FAILED{chr(10)}{detail}'}", flush=True)
    return passed


def scaled(key: str, factor: str) -> Callable[[Any], None]:
    """Scales one of the last class's lists."""

    def alter(body: Any) -> None:
        body["classes"][-1][key] = [str(Fraction(x) * Fraction(factor)) for x in body["classes"][-1][key]]

    return alter


Alteration = tuple[str, str, Callable[[Any], None]]
CASES: list[Alteration] = [
    ("nothing", "batching-0.45.json", lambda _: None),
    ("duals lowered by 0.01%", "lottery/4-5.json", scaled("dual", "0.9999")),
    ("duals raised by 1%", "lottery/4-5.json", scaled("dual", "1.01")),
    ("tickets that sum past 1", "lottery/1-1.json", scaled("tickets", "1.01")),
    ("a wider range", "lottery/6-8.json", lambda body: body.update(to=9)),
    ("a root too high", "lottery/9-13.json", lambda body: body["classes"][0].update(root="0.999")),
    ("a lottery left out", "batching-0.45.json", lambda body: body["lotteries"].pop(3)),
    ("no last range", "batching-0.45.json", lambda body: body["lotteries"].pop()),
]


def altered_certificates(built: Path) -> list[bool]:
    def one(case: Alteration) -> bool:
        name, file, alter = case
        with tempfile.TemporaryDirectory() as scratch:
            folder = shutil.copytree(ROOT / "certificates", Path(scratch, "altered"))
            body = json.loads((folder / file).read_text())
            alter(body)
            (folder / file).write_text(json.dumps(body))
            convert = [sys.executable, ROOT / "scripts/lotteries_to_coq.py", f"data={folder / 'batching-0.45.json'}"]
            data = subprocess.check_output([str(part) for part in convert], text=True)
        # Coq must compute the verdict: a mere failure to compile would show nothing.
        verdict = "true" if name == "nothing" else "false"
        goal = f"Goal check_theorem 45 100 data = {verdict}. Proof. vm_cast_no_check (erefl {verdict}). Qed."
        ran = coq(built, data + goal)
        return report(f"altered: {name}, and the checker says {verdict}", ran.returncode == 0, ran.stderr)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(one, CASES))


def small_graphs(built: Path, coverprove: list[str]) -> list[bool]:
    rng, results = random.Random(1), []
    for n, d, density in [(3, 1, 1.0), (4, 2, 1.0), (5, 1, 0.7), (5, 2, 0.8), (5, 3, 1.0), (6, 3, 0.6)]:
        edges = {pair: rng.randint(1, 9) for pair in itertools.combinations(range(n), 2) if rng.random() < density}
        flags = f"simulate - --n {n} --d {d} --order random --exact --algorithm batching --json".split()
        listed = "".join(f"{u + 1},{v + 1},{weight}\n" for (u, v), weight in edges.items())
        ours = json.loads(subprocess.check_output(coverprove + flags, input=listed, text=True))
        source = IMPORTS + "Definition W u v := match u, v with "
        source += "".join(f"| {u}, {v} => {weight} " for (u, v), weight in edges.items()) + "| _, _ => 0 end.\n"
        means = {"OFF": ours["offline"], "BAT": ours["results"][0]["mean"]}
        totals = {name: mean * math.factorial(n) for name, mean in means.items()}
        for name, total in totals.items():
            source += (
                f"Goal forall R, (mean ({name} {d} (@weight R {n} W)) = {round(total)}%:R / {n}`!%:R)%R.\n"
                f"Proof. by move=> R; rewrite evaluate_{name} (_ : total_{name} _ _ _ = {round(total)}); "
                "[reflexivity | vm_compute]. Qed.\n"
            )
        ran, whole = coq(built, source), all(abs(total - round(total)) < 1e-6 for total in totals.values())
        name = f"n = {n}, d = {d}: Coq proves the means {means['OFF']:.4f} and {means['BAT']:.4f} of simulate"
        results.append(report(name, whole and ran.returncode == 0, ran.stderr))
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help="the folder of compiled proofs")
    parser.add_argument("coverprove", nargs=argparse.REMAINDER, help="the command that runs coverprove")
    args = parser.parse_args()
    results = altered_certificates(args.built) + small_graphs(args.built, args.coverprove)
    print(f"proofs: {results.count(True)} passed, {results.count(False)} failed")
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
