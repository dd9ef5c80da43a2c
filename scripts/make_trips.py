#!/usr/bin/env python3
"""Prints the made-up trips of examples/trips.csv."""

import random
from datetime import datetime, timedelta

DISTRICTS = [(10.00, 45.00), (10.06, 45.02), (9.95, 45.04), (10.02, 44.95), (9.92, 44.97)]


def main() -> None:
    rng = random.Random(1)
    time = datetime(2026, 3, 16, 8)
    print("pickup_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude")
    for _ in range(400):
        time += timedelta(seconds=round(rng.expovariate(1 / 8)))
        ends = rng.sample(DISTRICTS, 2)
        print(f"{time:%Y-%m-%d %H:%M:%S}", *(f"{rng.gauss(x, 0.008):.5f}" for end in ends for x in end), sep=",")


if __name__ == "__main__":
    main()
