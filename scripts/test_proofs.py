#!/usr/bin/env python3
"""Tests of the built Coq development: altered certificates must fail, and its means and its guard must be ours."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
IMPORTS = """From mathcomp Require Import all_ssreflect all_algebra.
From Batching Require Import Statement Evaluate.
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


def cell_of(deadline: int, place: int, **changed: Any) -> Callable[[Any], None]:
    """Changes one cell of the range that starts at this deadline."""
    return lambda body: next(own for own in body["ranges"] if own["from"] == deadline)["cells"][place].update(changed)


def column_of(place: int, **changed: Callable[[Any], Any]) -> Callable[[Any], None]:
    """Changes one column of a cover."""
    return lambda body: body["columns"][place].update(
        {key: how(body["columns"][place][key]) for key, how in changed.items()}
    )


def doubled(weight: str) -> str:
    return str(2 * Fraction(weight))


def a_hair_less(weight: str) -> str:
    return str(Fraction(weight) * (1 - Fraction(1, 10**30)))


# What is altered, in which file, and how. With no file, the theorem itself.
Alteration = tuple[str, str | None, Callable[[Any], Any]]
CELLS = "cells/2-.json"
CASES: dict[str, list[Alteration]] = {
    "batching-0.5.json": [
        ("a wider cell", CELLS, cell_of(2, 0, end="1/5")),
        ("a root for t too high", CELLS, cell_of(2, 2, roots=["1", "13/16"])),
        ("a root for kappa too low", CELLS, cell_of(2, 2, roots=["13/16", "0"])),
        ("a plan heavier than its cell", CELLS, cell_of(2, -1, plan=["1", "2/5"])),
        ("a linear nu with no end", CELLS, cell_of(2, -1, nu="linear")),
        ("a last cell with an end", CELLS, cell_of(4, -1, end="3")),
        ("a wider range", CELLS, lambda body: body["ranges"][2].update(to=9)),
        ("a range left out", CELLS, lambda body: body["ranges"].pop(5)),
        ("no lottery for d = 1", None, lambda body: body["lotteries"].pop()),
        ("a ratio above 1/2", None, lambda body: body.update(ratio="500000000001/1000000000000")),
    ],
    "batching-0.279.json": [
        ("nothing", None, lambda _: None),
        ("a weight a hair less", "periodic/7-7.json", column_of(0, weight=a_hair_less)),
        ("a weight doubled", "periodic/5-5.json", column_of(0, weight=doubled)),
        ("another permutation", "periodic/4-4.json", column_of(-1, permutation=lambda _: list(range(1, 9)))),
        ("a longer reach", "periodic/2-1.json", lambda body: body.update(reach=2)),
        (
            "a block with too many points",
            "periodic/2-1.json",
            lambda body: body.update(columns=[{"weight": "1", "runs": [3]}]),
        ),
        ("a cover left out", None, lambda body: body["covers"].pop()),
        ("no rounding", None, lambda body: body.update(rules=["contract"])),
        ("no contraction", None, lambda body: body.update(rules=["round", "shrink"])),
        ("a ratio of 0.3", None, lambda body: body.update(ratio="3/10")),
    ],
    "batching-0.373.json": [
        ("a gap made longer", "block/26-26.json", column_of(0, runs=lambda own: [own[0], own[1] + 1, *own[2:]])),
        ("a ratio of 0.374", None, lambda body: body.update(ratio="374/1000")),
    ],
    "batching-0.45.json": [
        ("duals lowered by 0.01%", "lottery/4-5.json", scaled("dual", "0.9999")),
        ("duals raised by 1%", "lottery/4-5.json", scaled("dual", "1.01")),
        ("tickets that sum past 1", "lottery/1-1.json", scaled("tickets", "1.01")),
        ("a wider range", "lottery/4-5.json", lambda body: body.update(to=6)),
        ("a root too high", "lottery/3-3.json", lambda body: body["classes"][0].update(root="0.999")),
        ("a lottery left out", None, lambda body: body["lotteries"].pop(3)),
        ("no last range", None, lambda body: body["lotteries"].pop()),
    ],
}


def altered(built: Path, theorem: str, case: Alteration) -> bool:
    name, file, alter = case
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(ROOT / "certificates", Path(scratch, "altered"))
        body = json.loads((folder / (file or theorem)).read_text())
        alter(body)
        (folder / (file or theorem)).write_text(json.dumps(body))
        data = subprocess.check_output(
            [sys.executable, ROOT / "scripts/to_coq.py", f"data={folder / theorem}"], text=True
        )
        p, q = Fraction(json.loads((folder / theorem).read_text())["ratio"]).as_integer_ratio()
    # Coq must compute the verdict: a mere failure to compile would show nothing.
    verdict = "true" if name == "nothing" else "false"
    goal = f"Goal check_theorem {p} {q} data = {verdict}. Proof. vm_cast_no_check (erefl {verdict}). Qed."
    ran = coq(built, data + goal)
    return report(f"{theorem}, altered: {name}, and the checker says {verdict}", ran.returncode == 0, ran.stderr)


def small_graph(built: Path, graph: dict[str, Any]) -> bool:
    """Has Coq prove the totals over all orders, to which tests/simulate.rs holds `simulate`."""
    n, d = graph["n"], graph["d"]
    weights = "".join(f"| {u}, {v} => {weight} " for u, v, weight in graph["edges"])
    source = f"{IMPORTS}Definition W u v := match u, v with {weights}| _, _ => 0 end.\n"
    for name, total in graph["totals"].items():
        source += (
            f"Goal forall R, (mean ({name} {d} (@weight R {n} W)) = {total}%:R / {n}`!%:R)%R.\n"
            f"Proof. by move=> R; rewrite evaluate_{name} (_ : total_{name} _ _ _ = {total}); "
            "[reflexivity | vm_compute]. Qed.\n"
        )
    ran = coq(built, source)
    return report(f"n = {n}, d = {d}: Coq proves the means of simulate", ran.returncode == 0, ran.stderr)


def listed(items: Iterable[object]) -> str:
    return f"({''.join(f'{item} :: ' for item in items)}[::])"


def replayed(run: dict[str, Any]) -> str:
    def option(value: int | None) -> str:
        return "None" if value is None else f"Some {value}"

    weights = "".join(f"| {u}, {v} => {weight} " for u, v, weight in run["edges"])
    caps, advice = map(option, run["caps"]), (f"({option(a)}, {option(b)})" for a, b in run["advice"])
    worlds = (listed([tuple(pair) for pair in world]) for world in run["worlds"])
    return (
        f"Goal replay {listed(run['last'])} (fun u v => match u, v with {weights}| _, _ => 0 end) "
        f"{listed(caps)} {listed(advice)} {run['offset']} {listed(run['rungs'])}\n"
        f"= (map BinInt.Z.of_nat {listed(run['worths'])}, {listed(worlds)}).\nProof. run_the_guard. Qed.\n"
    )


def guards(built: Path) -> bool:
    """Has Coq compute the worths and the worlds, to which tests/any_order.rs holds the Rust guard."""
    runs = json.loads((ROOT / "proofs/tests/guards.json").read_text())
    imports = "From mathcomp Require Import all_ssreflect.\nFrom Batching Require Import Replay.\n"
    ran = coq(built, imports + "".join(map(replayed, runs)))
    return report(f"{len(runs)} graphs: Coq's guard makes the pairs of the Rust one", ran.returncode == 0, ran.stderr)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help="the folder of compiled proofs")
    built, graphs = parser.parse_args().built, json.loads((ROOT / "proofs/tests/graphs.json").read_text())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tests = [pool.submit(guards, built)]
        tests += [pool.submit(altered, built, theorem, case) for theorem, own in CASES.items() for case in own]
        tests += [pool.submit(small_graph, built, graph) for graph in graphs]
    results = [test.result() for test in tests]
    print(f"proofs: {results.count(True)} passed, {results.count(False)} failed")
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
