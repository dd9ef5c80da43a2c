"""Writes the Parquet and zip files beside it from clean.csv, with outside writers. It needs pyarrow."""

import csv
import datetime
import decimal
import os
import struct
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq

os.chdir(os.path.dirname(os.path.abspath(__file__)))
with open("clean.csv") as file:
    names, *rows = csv.reader(file)
times = [datetime.datetime.fromisoformat(row[0]) for row in rows]
places = {name: [float(row[column]) for row in rows] for column, name in enumerate(names) if column}


def table(unit):
    return pa.table({names[0]: pa.array(times, pa.timestamp(unit)), "stops": [[1, 2]] * len(rows), **places})


pq.write_table(table("ms"), "snappy.parquet", compression="snappy", row_group_size=5)
pq.write_table(table("ns"), "gzip.parquet", compression="gzip", use_deprecated_int96_timestamps=True)
pq.write_table(table("ns"), "zstd.parquet", compression="zstd")

exact = {name: [decimal.Decimal(f"{x:.5f}") for x in values] for name, values in places.items()}
apart = {"date": [time.date() for time in times], "time": [time.time() for time in times], **exact}
pq.write_table(pa.table(apart), "apart.parquet", compression="zstd", data_page_version="2.0")

columns = list(places.values())
points = [[struct.pack("<BIdd", 1, 1, x, y) for x, y in zip(*columns[at : at + 2], strict=True)] for at in (0, 2)]
pq.write_table(pa.table({"start_time": times, "start_geom": points[0], "end_geom": points[1]}), "points.parquet")

# As New York publishes its records, with one null and one zone that has no place.
ids = list(range(1, 2 * len(rows), 2))
zoned = {
    "tpep_pickup_datetime": pa.array(times + times[:2], pa.timestamp("us")),
    "PULocationID": pa.array([*ids, None, 264], pa.int32()),
    "DOLocationID": pa.array([id + 1 for id in ids] + [2, 2], pa.int32()),
}
pq.write_table(pa.table(zoned), "zoned.parquet", compression="zstd")
with open("centres.csv", "w") as file:
    print("LocationID,Borough,lat,lon", file=file)
    for id, row in zip(ids, rows, strict=True):
        print(f"{id},North,{row[2]},{row[1]}\n{id + 1},South,{row[4]},{row[3]}", file=file)

pq.write_table(pa.table({"source": [0, 1, 2], "target": [1, 2, 3], "weight": [5.0, 7.125, 4.0]}), "edges.parquet")

for name, members in {"one.zip": ["data/trips.csv"], "two.zip": ["a.csv", "b.csv"]}.items():
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "Made-up trips.")
        archive.writestr("__MACOSX/._trips.csv", "\0")
        for member in members:
            archive.write("clean.csv", member)
