#!/usr/bin/env python3
"""Prints made-up trips for the benchmark, in a long, narrow city. As in New York, about 13% of pairs save something."""

import argparse
import math
import random
from datetime import datetime, timedelta

PER_MINUTE = 400
METRES_PER_DEGREE = (84_300, 111_200)


def trip(rng: random.Random) -> list[float]:
    """Most trips are short and follow the city's length. A few go to one of two airports."""
    x, y = rng.gauss(0, 900), rng.gauss(0, 2600)
    length, angle = rng.lognormvariate(7.81, 0.7), rng.gauss(0, 0.65) + (math.pi if rng.gauss(y, 3500) > 0 else 0)
    ends = [(x, y), (x + length * math.sin(angle), y + length * math.cos(angle))]
    if rng.random() < 0.05:
        far_x, far_y = rng.choice([(8000, 6000), (20_000, -3000)])
        ends[rng.randrange(2)] = (rng.gauss(far_x, 300), rng.gauss(far_y, 300))
    return [
        base + metres / unit
        for end in ends
        for base, metres, unit in zip((-74, 40.75), end, METRES_PER_DEGREE, strict=True)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help=f"how many trips; {PER_MINUTE} come each minute")
    rng, seconds = random.Random(1), 0.0
    print("pickup_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude")
    for _ in range(parser.parse_args().count):
        seconds += rng.expovariate(PER_MINUTE / 60)
        print(datetime(2026, 3, 16) + timedelta(seconds=int(seconds)), *(f"{x:.6f}" for x in trip(rng)), sep=",")


if __name__ == "__main__":
    main()
