"""The measurements behind scripts/bench. A missed target is reported; only a wrong result fails the run."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

RUNS = 3
PATIENCE = 60


class Sample(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def execute(*command: object, patience: float = 600) -> Sample | None:
    """Wall time and peak memory, or None if the command outlasts our patience."""
    start = time.perf_counter()
    with subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE, text=True) as child:
        timer = threading.Timer(patience, child.kill)
        timer.start()
        output = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
        timer.cancel()
    seconds = time.perf_counter() - start
    if seconds >= patience:
        return None
    if status != 0:
        sys.exit(f"failed: {command}\n{output}")
    return Sample(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, output)


def finished(*command: object) -> Sample:
    return execute(*command) or sys.exit(f"did not finish: {command}")


def saved(path: Path, *command: object) -> Path:
    """Straight to the file: a child's peak memory starts from what this process holds."""
    with path.open("w") as file:
        subprocess.run([str(part) for part in command], stdout=file, check=True)
    return path


def built(*arguments: str) -> str:
    output = finished("cargo", *arguments, "--locked", "--quiet", "--message-format=json").output
    return str([path for line in output.splitlines() if (path := json.loads(line).get("executable"))][-1])


def shown(seconds: float) -> str:
    factor, unit = (1, "s") if seconds >= 0.1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * factor:.3g} {unit}"


def sized(seconds: float, sample: Sample) -> str:
    return f"{shown(seconds)}, {sample.megabytes:.0f} MB"


def row(work: str, ours: str, beside: str, target: str, met: bool) -> None:
    print(f"| {work} | {ours} | {beside} | {target} | {'met' if met else '**missed**'} |", flush=True)


def prover(binary: str) -> None:
    def run(line: str, optimal: int = 0, threads: int = 2, runs: int = RUNS) -> Sample:
        samples = []
        for _ in range(runs):
            with tempfile.TemporaryDirectory() as empty:
                out = [] if line.startswith("verify") else ["--out", empty]
                samples.append(finished(binary, *line.split(), *out, "--threads", threads))
        if samples[0].output.count("proven optimal") != optimal:
            sys.exit(f"{line} did not prove {optimal} optima")
        return min(samples)

    ours, peer = run("solve --d 7", 1), run("solve --d 7 --method enumerate", 1, runs=1)
    row("`solve --d 7`", shown(ours.seconds), f"enumerate: {shown(peer.seconds)}", "0.1 s", ours.seconds <= 0.1)
    ours = run("solve --d 1..13 --k 2..13", 25)
    row("Table 1, all 25 optimal", shown(ours.seconds), "", "15 s", ours.seconds <= 15)
    ours = run("solve --d 60")
    row("`solve --d 60`", shown(ours.seconds), "", "seconds", ours.seconds <= 10)

    ours, alone = run("prove --ratio 0.373"), run("prove --ratio 0.373", threads=1)
    met = ours.seconds <= 20 and ours.megabytes <= 500
    row("`prove --ratio 0.373`", sized(ours.seconds, ours), "", "20 s, 500 MB", met)
    gain = alone.seconds / ours.seconds
    row("the same, two threads over one", f"{gain:.2f}×", f"one: {shown(alone.seconds)}", "1.7×", gain >= 1.7)

    theorem = "certificates/batching-0.373.json"
    ours, peer = (
        run(f"verify {theorem}"),
        min(finished(sys.executable, "scripts/check.py", theorem) for _ in range(RUNS)),
    )
    row(
        "`verify` of the theorem", shown(ours.seconds), f"check.py: {shown(peer.seconds)}", "0.3 s", ours.seconds <= 0.3
    )
    ours = run("prove --ratio 0.5")
    row("`prove --ratio 0.5`", shown(ours.seconds), "", "2 s", ours.seconds <= 2)
    ours = run("verify certificates/batching-0.5.json")
    row("`verify` of the 1/2 theorem", shown(ours.seconds), "", "0.2 s", ours.seconds <= 0.2)
    ours = run("prove --ratio 0.45")
    row("`prove --ratio 0.45`", shown(ours.seconds), "", "20 s", ours.seconds <= 20)
    ours = run("verify certificates/batching-0.45.json")
    row("`verify` of the 0.45 theorem", shown(ours.seconds), "", "0.3 s", ours.seconds <= 0.3)
    ours = run("verify certificates/")
    met = ours.seconds <= 30 and ours.megabytes <= 1000
    row("`verify certificates/`", sized(ours.seconds, ours), "", "30 s, 1 GB", met)


def city(count: int, scratch: Path) -> Path:
    return saved(scratch / f"trips-{count}.csv", sys.executable, "scripts/city_trips.py", count)


def simulation(binary: str, scratch: Path) -> None:
    unpriced = ["--algorithm", "naive-greedy,postponed-greedy,postponed-dda,batching,reopt,instant"]
    for count, runs in [(100_000, RUNS), (500_000, 1)]:
        command = [binary, "simulate", city(count, scratch), "--wait", "2m", "--threads", 2]
        turns = [(finished(*command), finished(*command, *unpriced)) for _ in range(runs)]
        ours, without = (min(samples) for samples in zip(*turns, strict=True))
        slower = ours.seconds / without.seconds
        beside = f"without guarded: {shown(without.seconds)} ({slower:.2f}×)"
        work, most = f"`simulate --wait 2m`, {count:,} trips", 12 if count == 100_000 else 90
        met = ours.seconds <= most and slower <= 2 and ours.megabytes <= 3000
        row(work, sized(ours.seconds, ours), beside, f"{most} s, 2×, 3 GB", met)


def shadow(peers: str) -> None:
    for weights in ["uniform", "equal", "rising", "noisy", "falling", "convex"]:
        small, large = (inside(finished(peers, "shadow", weights, n, 50, 1, RUNS)) for n in (10**5, 10**6))
        beside = f"10⁵: {shown(small)} ({large / small:.1f}×)"
        row(f"the shadow, 10⁶ arrivals, {weights} weights", shown(large), beside, "13×", large <= 13 * small)


def window(reader: str, scratch: Path) -> None:
    month = scratch / "month.parquet"
    finished(reader, "write", month, 20_000_000)
    ours = min(finished(reader, "read", month) for _ in range(RUNS))
    met = ours.seconds <= 10 and ours.megabytes <= 500
    row("reading one day out of 20 million rows", sized(ours.seconds, ours), "", "10 s, 500 MB", met)


def inside(sample: Sample) -> float:
    """The time that a peer program measured itself, which leaves out building the graph."""
    return float(sample.output.split()[0])


def matching(peers: str, scratch: Path) -> None:
    lemon = scratch / "lemon"
    finished("c++", "-O3", "-DNDEBUG", "-std=c++17", "-w", "scripts/peers/lemon.cpp", "-o", lemon)

    def race(
        work: str, weights: object, n: int, band: int, graphs: int = 1, *, lead: int = 2, rustworkx: bool = False
    ) -> None:
        given = (weights, n, band, graphs)
        ours = finished(peers, "ours", *given, RUNS)
        theirs = finished(lemon, saved(scratch / "graphs", peers, "print", *given, 1), RUNS)
        beside = f"LEMON: {shown(inside(theirs))} ({inside(theirs) / inside(ours):.1f}×)"
        third = None
        if rustworkx:
            third = execute(peers, "rustworkx", *given, RUNS if graphs > 1 else 1, patience=PATIENCE)
            beside += "; rustworkx-core: " + (shown(inside(third)) if third else f"over {PATIENCE} s")
        if len({sample.output.split()[1] for sample in (ours, theirs, third) if sample}) != 1:
            sys.exit(f"{work}: the optima differ")
        target = f"{lead}× LEMON" if lead > 1 else "ahead of both"
        met = lead * inside(ours) <= inside(theirs) and (not third or inside(ours) < inside(third))
        row(work, shown(inside(ours)), beside, target, met)

    race("offline, d = 50, n = 10⁴", "uniform", 10**4, 50, rustworkx=True)
    race("offline, d = 50, n = 10⁵", "uniform", 10**5, 50)
    race("the same, with weights a(u) + a(v)", "additive", 10**5, 50)
    race("the same, with trip weights", city(10**5, scratch), 10**5, 50)
    # A process for each run, since the allocator would carry one run's memory into the next.
    small, large = (
        min((finished(peers, "ours", "uniform", n, 50, 1, 1) for _ in range(RUNS)), key=inside) for n in (10**5, 10**6)
    )
    slower, larger = inside(large) / inside(small), large.megabytes / small.megabytes
    met = inside(large) <= 8 and large.megabytes <= 1200 and slower <= 13 and larger <= 11
    beside = f"n = 10⁵: {slower:.1f}× and {larger:.1f}×"
    row("offline, d = 50, n = 10⁶", sized(inside(large), large), beside, "8 s, 1.2 GB; 13× and 11×", met)
    for n, graphs, lead in [(8, 2000, 10), (51, 200, 6), (201, 30, 1)]:
        race(f"one complete batch of {n}", "uniform", n, n, graphs, lead=lead, rustworkx=True)

    passes = (finished(peers, who, "uniform", 10**6, 50, 1, RUNS) for who in ("postponed-greedy", "plain-pass"))
    rate, plain = (1 / inside(sample) for sample in passes)
    row("`postponed-greedy`, 10⁶ arrivals", f"{rate:.1f} M/s", f"plain pass: {plain:.1f} M/s", "5 M/s", rate >= 5)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--only", choices=["prover", "simulation", "shadow", "matching"], help="measure just one part")
    only = parser.parse_args().only
    print("| work | measured | beside | target | verdict |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if only in (None, "prover"):
            prover(built("build", "--release"))
        if only in (None, "simulation"):
            simulation(built("build", "--release"), scratch)
            window(built("bench", "--no-run", "-p", "coverprove-read", "--bench", "window"), scratch)
        peers = ("bench", "--no-run", "-p", "coverprove-matching", "--bench", "peers")
        if only in (None, "shadow"):
            shadow(built(*peers))
        if only in (None, "matching"):
            matching(built(*peers), scratch)


if __name__ == "__main__":
    main()
