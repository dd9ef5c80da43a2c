"""Writes some of the binary files beside it, with outside writers. It needs pyarrow, pyproj, pyshp and shapely."""

import datetime
import io
import os
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import shapefile
import shapely

os.chdir(os.path.dirname(os.path.abspath(__file__)))
boxes = [shapely.box(x - 0.001, 40.699, x + 0.001, 40.701, ccw=False) for x in (-74.0, -73.95)]
pq.write_table(pa.table({"LocationID": [1, 2], "geometry": [box.wkb for box in boxes]}), "zones-wkb.parquet")

with zipfile.ZipFile("projected.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    for name, code in {"feet": "EPSG:2263", "mercator": "EPSG:3857", "robinson": "ESRI:54030"}.items():
        files = {ending: io.BytesIO() for ending in ("shp", "dbf")}
        forward = pyproj.Transformer.from_crs(4326, code, always_xy=True)
        with shapefile.Writer(**files) as writer:
            writer.field("LocationID", "N", 4)
            for number, box in enumerate(boxes, 1):
                writer.poly([[forward.transform(*corner) for corner in box.exterior.coords]])
                writer.record(number)
        for ending, file in files.items():
            archive.writestr(f"{name}/zones.{ending}", file.getvalue())
        archive.writestr(f"{name}/zones.prj", pyproj.CRS(code).to_wkt("WKT1_ESRI"))

trip = {"pickup_lon": -74.0, "pickup_lat": 40.7, "dropoff_lon": -73.95, "dropoff_lat": 40.7}
places = {name: [value] * 2 for name, value in trip.items()}
times = [datetime.datetime(2025, 1, 15, 8, 0, second, tzinfo=datetime.timezone.utc) for second in (0, 30)]
pq.write_table(pa.table({"pickup_time": times, **places}), "utc.parquet")
pq.write_table(pa.table({"pickup_time": pa.array([400_000, 400_030], pa.duration("s")), **places}), "elapsed.parquet")

# Some of these ids look like text, and would merge if they were trimmed.
ends = {name: [bytes([byte, last]) for byte in range(256)] for name, last in {"u": 32, "v": 9}.items()}
pq.write_table(pa.table({**ends, "weight": [1] * 256}), "bytes.parquet")

empty = pa.table(
    {"pickup_time": pa.nulls(10**7, pa.timestamp("s")), **dict.fromkeys(trip, pa.nulls(10**7, pa.float32()))}
)
with pq.ParquetWriter("empty-rows.parquet", empty.schema, max_rows_per_page=10**7) as writer:
    for _ in range(10):
        writer.write_table(empty, row_group_size=10**7)

# The reader cannot undo brotli, and here it need not.
trips = {
    "time": ["08:00:01", "08:00:07"],
    "lon1": [-74.0] * 2,
    "lat1": [40.7] * 2,
    "lon2": [-73.95] * 2,
    "lat2": [40.7] * 2,
}
packing = dict.fromkeys(trips, "snappy") | {"remark": "brotli"}
pq.write_table(pa.table(trips | {"remark": ["a", "b"]}), "brotli-column.parquet", compression=packing)
