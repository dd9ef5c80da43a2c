"""Prints projections.tsv, with pyproj: a .prj, and two points in it and in degrees. `all` takes every EPSG system."""

import sys

import pyproj
from pyproj.database import query_crs_info

CODES = [2263, 32633, 27700, 2154, 3857, 3395, 28992, 2056, 3035, 5070, 3068, 3375, 27572, 2039, 4326, 3413, 5514]
everything = [int(info.code) for info in query_crs_info("EPSG", "PROJECTED_CRS")]
for code in everything if sys.argv[1:] == ["all"] else CODES:
    system = pyproj.CRS.from_epsg(code)
    west, south, east, north = system.area_of_use.bounds
    lon, lat = west + 0.6 * ((east - west) % 360 or 300), south + 0.7 * (north - south)
    ends = [((lon + 180) % 360 - 180, lat), ((lon + 180.05) % 360 - 180, lat - 0.03)]
    for dialect in ("WKT1_ESRI", "WKT1_GDAL"):
        try:
            text = system.to_wkt(dialect)
            forward = pyproj.Transformer.from_crs(4326, pyproj.CRS(text), always_xy=True)
            points = [x for end in ends for x in forward.transform(*end, errcheck=True)]
        except (pyproj.exceptions.CRSError, pyproj.exceptions.ProjError):
            continue
        print(code, " ".join(f"{x:.6f}" for x in [*points, *ends[0], *ends[1]]), text, sep="\t")
