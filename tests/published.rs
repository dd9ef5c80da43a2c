//! Zones as shapes, a window of time, and the other ways in which published files differ from tidy ones.

mod common;

use common::{BINARY, Folder, Outcome};
use itertools::Itertools;

const CLEAN: &str = include_str!("inputs/clean.csv");
const ZONED: Outcome = Ok((4, 8430));
const POOLED: Outcome = Ok((2, 4215));
const APART: Outcome = Ok((2, 0));
const PATH: Outcome = Ok((4, 9));
const PLACES: &str = "pickup_lon,pickup_lat,dropoff_lon,dropoff_lat";
const TRIP: &str = "-74.00,40.70,-73.95,40.70";

fn folder() -> Folder {
    let folder = Folder::new();
    common::files(&common::project("tests/inputs/kinds"))
        .into_iter()
        .for_each(|(name, bytes)| _ = folder.write(&name, bytes));
    folder
}

/// Two equal trips, with these cells for their times.
fn two_trips(header: &str, [first, second]: [&str; 2]) -> String {
    format!("{header},{PLACES}\n{first},{TRIP}\n{second},{TRIP}\n")
}

#[test]
fn zones_come_in_every_format() {
    let folder = folder();
    for (flags, expected) in [
        ("zones.geojson", ZONED),
        ("zones-wkt.csv", ZONED),
        ("zones-shapefile.zip", ZONED),
        ("zones-repeated.csv", ZONED),
        ("zones-wkb.parquet", ZONED),
        ("zones-no-header.csv --zone-columns 1,3,2", ZONED),
        ("zones-no-header.csv --zone-columns lat=2,lon=3", ZONED),
        ("zones-no-header.csv --zone-columns 1,2,4", Err("\"4\" is not one of its columns")),
        ("stations.csv --zone-columns 1,Latitude,Longitude", Err("longitude before the latitude")),
        ("zones-feet.csv", Err("--unit m, km, ft")),
        ("zones-feet.csv --unit us-ft", ZONED),
        ("zones-nodes.csv --planar", Ok((4, 8000))),
        ("zones-nodes.csv --unit ft", Ok((4, 2438))),
        (
            "projected.zip",
            Err("\"feet/zones.shp\", \"mercator/zones.shp\", \"robinson/zones.shp\"]. Choose one with --zone-member"),
        ),
        ("projected.zip --zone-member feet/zones.shp", ZONED),
        ("projected.zip --zone-member feet/zones.shp --planar", ZONED),
        ("projected.zip --zone-member mercator/zones.shp", ZONED),
        ("projected.zip --zone-member robinson/zones.shp", Err("the projection \"World_Robinson\"")),
    ] {
        folder.assert_reads(&format!("zone-trips.csv --zones {flags}"), expected);
    }
    let says = |flags: &str, phrase: &str| folder.run(&format!("simulate {flags} --wait 2m")).expect(0, phrase);
    says("zone-trips.csv --zones zones-no-header.csv", "longitude = column 2, latitude = column 3")
        .expect(0, "--zone-columns 1,3,2");
    says("zone-trips.csv --zones zones-shapefile.zip", "Zone columns: id = \"LocationID\", shape = \"geometry\".");
    folder.assert_reads("station-trips.csv --zones stations.csv", ZONED);
    folder.assert_reads(
        "station-trips.csv --zones stations.csv --columns 'pickup=Start terminal,dropoff=End terminal'",
        ZONED,
    );
}

#[test]
fn a_zone_stands_at_the_centroid_of_its_whole_area() {
    let square = |x: u32, side: u32| format!("(({x} 0, {0} 0, {0} {side}, {x} {side}, {x} 0))", x + side);
    // The areas are 9 and 1, so the centroid is at x = (9·1500 + 1·11500)/10 = 2500 and y = 1400.
    let (large, small, far) = (square(0, 3000), square(11_000, 1000), "POINT (2500 5400)");
    let hole = "POLYGON ((0 -600, 5000 -600, 5000 3400, 0 3400, 0 -600), (2000 1000, 3000 1000, 3000 1800, 2000 1800, 2000 1000))";
    let folder = folder();
    for (zones, expected) in [
        (format!("id;wkt\n1;MULTIPOLYGON ({large}, {small})\n2;{far}\n"), Ok((4, 8000))),
        (
            format!("wkt;id\nPOLYGON {large};1\n{far};2\nPOLYGON {small};1\nPOLYGON {small};1\nPOLYGON EMPTY;3\n"),
            Ok((4, 8000)),
        ),
        (format!("id;wkt\n1;{hole}\n2;{far}\n"), Ok((4, 8000))),
        (
            format!("id;wkt\n1;SRID=9:POLYGON {large}\n2;{far}\n").replace(';', "\t").replace(':', ";"),
            Err("declares the projection \"SRID:9\""),
        ),
        (format!("id;wkt\n1;{far}\n2;POLYGON ((0 0, 1))\n"), Err("line 3: the place of zone \"2\" cannot be read")),
        (
            format!("id;wkt\n2;{far}\n1;{}{}\n", "GEOMETRYCOLLECTION (".repeat(50_000), ")".repeat(50_000)),
            Err("cannot be read"),
        ),
        (
            format!("a;b;wkt\n1;2;{far}\n2;1;{far}\n"),
            Err("could be in any of \"a\", \"b\": choose with --zone-columns"),
        ),
    ] {
        folder.write("case", zones).assert_reads("zone-trips.csv --zones case --unit m", expected);
    }
}

#[test]
fn geojson_may_be_in_utf_16() {
    let folder = folder();
    let text = std::fs::read_to_string(folder.path("zones.geojson")).unwrap();
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("wide", wide).assert_reads("zone-trips.csv --zones wide", ZONED);
}

#[test]
fn no_damage_to_a_zone_file_is_a_panic() {
    use rand::{Rng, SeedableRng};
    let (folder, mut rng) = (folder(), rand_pcg::Pcg64Mcg::seed_from_u64(1));
    folder.other("python3", "-m zipfile -e projected.zip .").expect(0, "");
    folder.assert_reads("zone-trips.csv --zones feet/zones.shp", ZONED);
    for (name, zones) in ["shp", "dbf", "prj"]
        .map(|end| (format!("feet/zones.{end}"), "feet/zones.shp"))
        .into_iter()
        .chain(["zones.geojson", "zones-wkb.parquet"].map(|name| (name.into(), name)))
    {
        let bytes = std::fs::read(folder.path(&name)).unwrap();
        for _ in 0..60 {
            let mut damaged = bytes.clone();
            damaged[rng.random_range(0..bytes.len())] = rng.random();
            let ran = folder
                .write(&name, damaged)
                .run(&format!("simulate zone-trips.csv --zones {zones} --d 1 --algorithm instant"));
            assert!([0, 2].contains(&ran.code) && !ran.err.contains("panicked"), "{name}: {}", ran.err);
        }
        folder.write(&name, bytes);
    }
}

#[test]
fn a_window_takes_its_start_and_not_its_end() {
    let folder = folder();
    folder.copy("tests/inputs");
    let trips = |line: &str| folder.run(&format!("simulate {line} --wait 2m --json")).json();
    let times = CLEAN.lines().skip(1).map(|row| &row[..19]).sorted().collect_vec();
    for file in [
        "clean.csv",
        "snappy.parquet",
        "gzip.parquet",
        "zstd.parquet",
        "apart.parquet",
        "zoned.parquet --zones tests/inputs/centres.csv",
    ] {
        for (from, until) in [(0, 3), (4, 11), (6, 7)] {
            let found = trips(&format!(
                "tests/inputs/{file} --from '{}' --until {}",
                times[from],
                times[until].replace(' ', "T")
            ));
            let rows = CLEAN
                .lines()
                .enumerate()
                .filter(|(line, row)| *line == 0 || (times[from]..times[until]).contains(&&row[..19]));
            folder.write("part.csv", rows.map(|(_, row)| row).join("\n"));
            let part = trips("part.csv");
            assert_eq!([&found["vertices"], &found["offline"]], [&part["vertices"], &part["offline"]], "{file} {from}");
        }
    }
    let days = ["--from 2025-03-15", "--until 2025-03-15"]
        .map(|flag| trips(&format!("tests/inputs/zoned.parquet --zones tests/inputs/centres.csv {flag}")));
    assert_eq!(days.each_ref().map(|day| day["skipped"].as_u64().unwrap()).iter().sum::<u64>(), 2);
    assert_eq!(days.each_ref().map(|day| day["vertices"].as_u64().unwrap()).iter().sum::<u64>(), 12);
}

#[test]
fn a_window_is_read_on_the_files_own_clock() {
    let (folder, one): (_, Outcome) = (folder(), Ok((1, 0)));
    for (times, flags, expected) in [
        (["2025-01-14T23:59:50-05:00", "2025-01-15T00:00:10-05:00"], "--from 2025-01-15", one),
        (["2025-01-14T23:59:50-05:00", "2025-01-15T00:00:10-05:00"], "--from 2025-01-15T00:00Z", POOLED),
        (["1736899190", "1736899210"], "--until 2025-01-15", one),
        (["2025-01-14 23:59:50", "2025-01-15 00:00:10"], "--from 2025-01-15T00:00Z", Err("has no time zone")),
        (
            ["2025-01-14 23:59:50", "2025-01-15 00:00:10"],
            "--from 2025-02-01",
            Err("run from 2025-01-14 23:59 to 2025-01-15 00:00"),
        ),
        (["02/01/2025 08:00", "13/01/2025 08:00"], "--until 2025-01-10", one),
        (["02/01/2025 08:00", "02/01/2025 08:01"], "--until 2025-01-10", Err("--date-order")),
        (["02/01/2025 08:00", "02/01/2025 08:01"], "--until 2025-01-10 --date-order dmy", POOLED),
        (["08:00", "08:01"], "--from 2025-01-10", Err("has no date")),
        (["5", "6"], "--from 2025-01-10", Err("is a plain number")),
        (["5", "6"], "--from 01/02/2025", Err("not one clear moment")),
        (["5", "6"], "--from 2025-01-10 --until 2025-01-10", Err("must be later")),
    ] {
        folder.write("case", two_trips("pickup_time", times)).assert_reads(&format!("case {flags}"), expected);
    }
    folder.assert_reads("seller-buyer.csv --d 9 --from 2025-01-10", Err("holds an edge list"));
    folder.assert_reads("utc.parquet --from 2025-01-15T03:00:10-05:00", one);
    folder.run("simulate utc.parquet --from 2025-01-15 --d 1").expect(0, "in UTC");
}

#[test]
fn a_time_is_never_misread_in_silence() {
    let folder = folder();
    for (file, expected) in [
        ("duration.parquet", APART),
        ("compact-float.csv", APART),
        ("float-parts.parquet", POOLED),
        ("elapsed.parquet", POOLED),
    ] {
        folder.assert_reads(file, expected);
    }
    let nanoseconds = ["2016-01-01,28800000000000", "2016-06-01,28800000000000"];
    for (header, times, flags, expected) in [
        ("pickup_datetime", ["2.016013108e11", "2.016013112e11"], "", APART),
        ("year,month,day,hour", ["2025.00,1.00,15.00,8", "2.025e3,1,15,8"], "", POOLED),
        ("pickup_date,pickup_time", nanoseconds, "", Err("--time-unit")),
        ("pickup_date,pickup_time", nanoseconds, "--columns date=pickup_date --time-unit 1ns", APART),
        ("pickup_date,pickup_time", ["2025-01-14,1736899190000", "2025-01-15,1736899210000"], "", POOLED),
    ] {
        folder.write("case", two_trips(header, times)).assert_reads(&format!("case {flags}"), expected);
    }
    folder
        .run("simulate day-no-month.csv --wait 2m")
        .expect(0, "Warning: \"Pickup - Day of Month\" is a day with no month");
}

#[test]
fn the_answer_says_how_far_to_trust_it() {
    let folder = folder();
    let opening = |file: &str| {
        folder.run(&format!("simulate {file} --wait 2m")).expect(0, "").out.lines().next().unwrap().to_owned()
    };
    assert!(opening("mostly-skipped.csv").contains("6 of the 8 rows (75%) were skipped"));
    assert!(!opening("repeated-trip.csv").contains("skipped"));
    folder
        .run("simulate repeated-trip.csv --wait 2m")
        .expect(0, "earlier row: 1. The first is on line 3.")
        .expect(0, "--skip-repeats");
    let skipping = folder.run("simulate repeated-trip.csv --wait 2m --skip-repeats --json").json();
    assert!(skipping["vertices"] == 1 && skipping["repeats"] == 1 && skipping["skipped_by_reason"]["repeated"] == 1);

    let times = ["2025-01-15 08:00,2025-01-15 08:03", "2025-01-15 08:01,2025-01-15 08:09"];
    folder.write("both.csv", two_trips("request_datetime,pickup_datetime", times));
    folder
        .run("simulate both.csv --wait 2m")
        .expect(0, "\"request_datetime\" was not used")
        .expect(0, "--columns time=1 ");
    folder
        .run("simulate both.csv --wait 2m --columns time=1")
        .expect(0, "\"pickup_datetime\" was not used")
        .expect(0, "optimum 4215");
}

#[test]
fn ordinary_files_are_read_and_damaged_ones_refused() {
    let folder = folder();
    for (line, expected) in [
        ("uuid.parquet --d 3000", Ok((400, 200))),
        ("bytes.parquet --d 3000", Ok((512, 256))),
        ("bad-checksum.parquet", Err("checksum")),
        ("cut.konect --d 9", Err("says 78 edges, but the file has 3")),
        ("licensed.zip", POOLED),
        ("parts.zip", Err("--member '*'")),
        ("parts.zip --member '*'", POOLED),
        ("parts.zip --member 'm_*.csv'", POOLED),
        ("seller-buyer.csv --d 9", PATH),
        ("unweighted.txt --d 9", Ok((4, 2))),
        ("unsigned.mtx --d 9", Ok((5, 50))),
        ("long-comment.mtx --d 9", PATH),
    ] {
        folder.assert_reads(line, expected);
    }
    folder.run("simulate unweighted.txt --d 9").expect(0, "each edge is worth 1");
    let comments = |mark: &str| format!("{mark} a remark, of sorts\n").repeat(3000);
    for (text, flags, expected) in [
        (comments("#") + "u,v,weight\n1,2,5\n2,3,7\n3,4,4\n", "", PATH),
        (comments("c") + "p edge 4 3\ne 1 2 5\ne 2 3 7\ne 3 4 4\n", "", PATH),
        ("weight,driver,rider\n5,a,b\n7,b,c\n4,c,d\n".into(), "", PATH),
        ("seller,buyer,weight,year\n1,2,5,2020\n".into(), "", Err("no column for u, v")),
        ("seller,buyer,weight,note\n1,2,5,checked\n".into(), "", Err("line 1: the header has no column for u, v")),
        ("seller,buyer,weight,\n1,2,5,\n2,3,7,\n3,4,4,\n".into(), "", PATH),
        ("source,target\na,b\nb,c\n".into(), "", Ok((3, 1))),
        ("source,target,year\n1,2,2020\n".into(), "", Err("--columns weight=none")),
        ("source,target,year\n1,2,2020\n".into(), "--columns weight=none", Ok((2, 1))),
        ("ash birch\nbirch cedar\n".into(), "", Err("--header no")),
        ("ash birch\nbirch cedar\n".into(), "--header no", Ok((3, 1))),
        ("seller,buyer\n1,2\n".into(), "--header yes", Ok((2, 1))),
        ("4 3\n1 2\n2 3\n3 4\n".into(), "", Err("the counts of vertices and edges")),
        ("1,2,5\n2,2,8\n2,3,7\n3,4,4\n".into(), "", Err("--skip-loops")),
        ("1,2,5\n2,2,8\n2,3,7\n3,4,4\n".into(), "--skip-loops", PATH),
        ("1,2,5\n2,1,30\n".into(), "", Err("--merge max, min or sum")),
        ("1,2,5\n2,1,30\n".into(), "--merge max", Ok((2, 30))),
        ("1,2,5\n2,1,30\n".into(), "--merge min", Ok((2, 5))),
        ("1,2,4.75\n2,1,30.25\n2,1,0\n".into(), "--merge sum", Ok((2, 35))),
        ("1,2,1e17\n2,1,1e17\n".into(), "--merge sum", Err("sum past the limit")),
    ] {
        folder.write("case", text).assert_reads(&format!("case --d 9 {flags}"), expected);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn small_files_that_unpack_to_much_are_refused_or_read_in_little_memory() {
    let folder = folder();
    let capped = |line: &str| {
        folder.other(
            "sh",
            &format!("-c 'ulimit -v 4000000 && {}' '{BINARY}'", line.replace("run", "\"$0\" simulate --threads 2")),
        )
    };
    capped("run wide-unused-column.parquet --d 1").expect(0, "5000 trips").expect(0, "optimum 21845000");
    capped("run empty-rows.parquet --d 1")
        .expect(2, "is 100000000, past the limit of 5000000 trips. Choose a part with --from and --until");
    capped("run empty-rows.parquet --d 1 --from 2025-01-01").expect(2, "are empty");
    for line in ["", "#", ",,,,"] {
        capped(&format!("(echo time,{PLACES}; yes \"{line}\" | head -n 20000000) | gzip -1 | run - --d 1"))
            .expect(2, "empty");
    }
}
