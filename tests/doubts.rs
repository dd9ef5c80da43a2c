//! Readings that a file leaves open, and files that were once misread or refused for no good reason.

mod common;

use common::{Folder, Outcome};
use serde_json::Value;

const ZONED: Outcome = Ok((4, 10_708));

fn folder() -> Folder {
    let folder = Folder::new();
    for kind in ["kinds", "doubts"] {
        let files = common::files(&common::project(&format!("tests/inputs/{kind}")));
        files.into_iter().for_each(|(name, bytes)| _ = folder.write(&name, bytes));
    }
    folder
}

fn result(folder: &Folder, line: &str) -> Value {
    folder.run(&format!("simulate {line} --algorithm instant --json")).json()
}

#[test]
fn a_doubt_stands_under_the_opening_of_every_output_until_a_flag_settles_it() {
    let folder = folder();
    folder.write("both.csv", "request_time,pickup_time,x1,y1,x2,y2\n08:00:07,08:03:09,0,0,900,0\n");
    folder.write("diagonal.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n2 1 3\n");
    folder.write("counted.csv", "row,zone_id,x,y\n1,2,0,0\n2,3,0,900\n3,4,900,0\n4,5,900,900\n");
    for (line, kind, settled) in [
        ("two-sides.csv --d 50", "two-sides", &["--ids sides", "--ids from-1"][..]),
        ("diagonal.mtx --d 50", "two-sides", &["--ids sides", "--ids from-1"]),
        ("one-way.wmd --d 50", "one-way", &["--mutual", "--mutual=no"]),
        ("lat-first-trips.csv --zones lat-first-nodes.csv --d 9", "axis-order", &["--zone-columns 1,2,3"]),
        ("zone-trips.csv --zones counted.csv --planar --d 9", "zone-id", &["--zone-columns id=row"]),
        ("moved-trips.csv --zones moved-stations.csv --d 9", "moved-id", &["--moved last", "--moved middle"]),
        ("no-month.csv --d 9", "no-month", &["--columns month=none"]),
        ("both.csv --planar --d 9", "time-column", &["--columns time=1", "--columns time=2"]),
        ("mostly-skipped.csv --d 9", "skipped-rows", &["--skip-bad-rows"]),
        ("rounded.csv --wait 15m", "rounded-times", &[]),
    ] {
        let found = result(&folder, line);
        let [doubt] = &found["doubts"].as_array().unwrap()[..] else { panic!("{line}: {}", found["doubts"]) };
        let [assumed, flag, warning] =
            [&doubt["assumed"], &doubt["flag"], &found["warning"]].map(|text| text.as_str().unwrap());
        assert!(doubt["kind"] == kind && warning.contains(assumed) && warning.contains(flag), "{found}");
        assert!(found["summary"].as_str().is_none_or(|sentence| sentence.contains(assumed)));
        let text = folder.run(&format!("simulate {line} --report page.html")).expect(0, "").out;
        assert_eq!(text.lines().nth(1), Some(warning));
        let page = folder.read("page.html");
        assert_eq!(
            page.lines().skip_while(|line| !line.starts_with("<h1>")).nth(2),
            Some(&*format!("<p class=\"warning\">{warning}</p>"))
        );
        for flags in settled {
            assert_eq!(result(&folder, &format!("{line} {flags}"))["doubts"], Value::Array(vec![]), "{line} {flags}");
        }
    }
}

#[test]
fn clean_files_have_no_doubt() {
    let folder = folder();
    folder.copy("examples").write("riders.csv", "rider_a,rider_b,weight\n1,2,5\n2,3,4\n");
    folder.write("far-east.csv", "1,139.7,35.6\n2,139.8,35.6\n3,139.7,35.7\n4,139.8,35.7\n");
    folder.write("unused.csv", "id,x,y\n1,0,0\n2,0,900\n3,900,0\n4,900,900\n4,905,900\n9,0,1\n9,0,5000\n");
    for line in [
        "examples/trips.csv --wait 30s",
        "riders.csv --d 9",
        "rounded.csv --wait 30m",
        "zone-trips.csv --zones far-east.csv --d 9",
        "zone-trips.csv --zones unused.csv --planar --d 9",
        "renamed-trips.csv --zones renamed-stations.csv --d 9",
        "twin-ids-trips.csv --zones twin-ids-areas.geojson --d 9",
    ] {
        let found = result(&folder, line);
        assert!(found["doubts"] == Value::Array(vec![]) && found["warning"].is_null(), "{line}: {}", found["doubts"]);
    }
}

#[test]
fn published_layouts_give_their_known_values() {
    let folder = folder();
    for (line, expected) in [
        ("two-sides.csv --d 50 --ids sides", Ok((10, 31))),
        ("one-way.wmd --d 50 --mutual", Ok((8, 2))),
        ("negative.csv --d 50", Err("--skip-negative")),
        ("negative.csv --d 50 --skip-negative", Ok((4, 9))),
        ("lat-first-trips.csv --zones lat-first-nodes.csv --zone-columns 1,3,2", Ok((40, 25_956))),
        ("renamed-trips.csv --zones renamed-stations.csv", Ok((40, 20_417))),
        ("twin-ids-trips.csv --zones twin-ids-areas.geojson", Ok((40, 21_663))),
        ("spark.zip --member '*'", Ok((192, 247_086))),
        ("cp1252-trips.csv --zones cp1252.zip", ZONED),
        ("decimal-id-trips.parquet --zones decimal-id-stations.csv", ZONED),
        ("float-id-trips.csv --zones float-id.zip", ZONED),
        ("zone-trips.csv --zones null-date.zip", ZONED),
        ("zone-trips.csv --zones vertcs.zip", ZONED),
        ("zone-trips.csv --zones mercator-ewkb.csv --planar", ZONED),
        ("zone-trips.csv --zones mercator-native.parquet --planar", ZONED),
        ("zone-trips.csv --zones feet-geoparquet.parquet --planar", ZONED),
        ("zone-trips.csv --zones feet-geoparquet.parquet", ZONED),
        ("feed-trips.csv --zones feed-station_information.json", Err("JSON but not GeoJSON")),
        ("feed-station_information.json", Err("the file is JSON")),
        ("one-cell.csv", Err("both coordinates in one cell")),
        ("unnamed-trips.csv --zones unnamed-places.csv", Err("--columns time,pickup,dropoff")),
        ("unnamed-plain.csv --zones unnamed-places.csv", Err("--columns time,pickup,dropoff")),
        ("unnamed-trips.csv --zones unnamed-places.csv --columns Momento,3,4", Ok((40, 28_198))),
        ("brotli-column.parquet", Ok((2, 4215))),
    ] {
        folder.assert_reads(line, expected);
    }
    for file in ["berlin.parquet", "berlin-int96.parquet"] {
        for (from, trips) in [
            ("2025-11-12+01:00", 36),
            ("2025-11-12-01:00", 24),
            ("2025-11-12Z", 30),
            ("'2025-11-12 Europe/Berlin'", 36),
        ] {
            assert_eq!(result(&folder, &format!("{file} --d 9 --from {from}"))["vertices"], trips, "{file} {from}");
        }
        let ran = folder.run(&format!("simulate {file} --d 9 --from 2025-11-12")).expect(0, "2025-11-12 in UTC");
        ran.expect(0, "run from 2025-11-12 00:00:07 UTC to 2025-11-12 04:50:07 UTC");
    }
}

#[test]
fn edges_may_be_listed_by_side_or_by_direction() {
    let folder = Folder::new();
    let matrix =
        |kind: &str, size: &str| format!("%%MatrixMarket matrix coordinate real {kind}\n{size}\n1 1 5\n2 1 4\n2 3 2\n");
    for (text, flags, expected) in [
        (matrix("general", "2 3 3"), "", Err("give --ids sides")),
        (matrix("general", "2 3 3"), "--ids sides", Ok((4, 7))),
        (matrix("symmetric", "3 3 3"), "--ids sides", Err("one set of vertices")),
        ("% bip posweighted\n% 3 2 3\n1 1 5\n2 1 4\n2 3 2\n".into(), "--ids sides", Ok((4, 7))),
        ("1,1,5\n2,1,4\n".into(), "", Err("give --ids sides. If not, --skip-loops")),
        ("1,2,5\n2,1,4\n".into(), "", Err("give --ids sides. If not, --merge")),
        ("1,2,5\n2,1,4\n1.0,7,1\n".into(), "--ids sides", Ok((5, 9))),
        ("1,2,5\n2,NA,4\n".into(), "--ids sides", Err("cannot be missing")),
        ("7,12e3,5\n7.0,12000,4\n".into(), "--ids names", Ok((3, 5))),
        ("1,2,5\n2,1,4\n3,4,9\n3,4,8\n".into(), "--mutual --merge sum", Ok((4, 9))),
        ("1,2,5\n2,1,-5\n".into(), "--mutual --skip-negative", Err("no pair is listed both ways")),
        ("1,2,5\n".into(), "--mutual --ids sides", Err("cannot apply")),
    ] {
        folder.write("case", text).assert_reads(&format!("case --d 9 {flags}"), expected);
    }
    folder.write("case", "driver,rider,weight\n1,1,5\n");
    folder.run("simulate case --d 1 --ids sides --algorithm batching --matches pairs.csv").expect(0, "");
    assert!(folder.read("pairs.csv").contains("driver:1,rider:1,5"));
}

#[test]
fn a_system_that_trips_or_geojson_declare_is_used_or_refused() {
    let folder = folder();
    // At latitude 60, Web Mercator doubles every length.
    let point = |srid: u32, x: u32| format!("SRID={srid};POINT ({x} 8399738)");
    let trips = |srid: u32| format!("08:00:07\t{}\t{}\n", point(srid, 1000), point(srid, 3000));
    for (rows, expected) in [
        (trips(3857).repeat(2), Ok((2, 999))),
        (trips(3857).repeat(2) + &trips(32633), Ok((2, 999))),
        (trips(9), Err("SRID:9")),
    ] {
        folder
            .write("case", format!("time\tpickup_point\tdropoff_point\n{rows}"))
            .assert_reads("case --planar", expected);
    }
    let rows =
        [(1, 1000), (2, 1000), (3, 3000), (4, 3000)].map(|(id, x)| format!("{id}\t{x}\t8399738\t{}\n", point(3857, x)));
    folder.write("case", "id\tx\ty\tgeom\n".to_owned() + &rows.concat());
    folder.assert_reads("zone-trips.csv --zones case --planar", Ok((4, 1998)));
    let feature = |id: u32, x: u32| {
        format!(r#"{{"type":"Feature","id":{id},"geometry":{{"type":"Point","coordinates":[{x},8399738]}}}}"#)
    };
    let features = [feature(1, 1000), feature(2, 1000), feature(3, 3000), feature(4, 3000)].join(",");
    for (system, expected) in [
        (r#"{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}}"#, Ok((4, 1998))),
        (r#"{"type":"EPSG","properties":{"code":3857}}"#, Ok((4, 1998))),
        (r#"{"type":"link","properties":{"href":"own.prj"}}"#, Err("cannot be undone")),
        (r#"{"type":"name","properties":{"name":"EPSG:4326"}}"#, Err("declares degrees")),
        ("null", Ok((4, 4000))),
    ] {
        folder.write("case", format!(r#"{{"features":[{features}],"crs":{system},"type":"FeatureCollection"}}"#));
        folder.assert_reads("zone-trips.csv --zones case --planar", expected);
    }
    folder.write("case", feature(1, 0) + "\n" + &feature(3, 0).replace("Feature", "feature"));
    folder.assert_reads("zone-trips.csv --zones case --planar", Err("not GeoJSON"));
}

#[test]
fn the_output_says_what_is_true_and_errors_stay_short() {
    let folder = folder();
    let said = |line: &str| folder.run(&format!("simulate {line} --d 9")).expect(0, "").out;
    assert!(said("zone-trips.csv --zones vertcs.zip").contains("savings are too high"));
    folder.write("few.csv", "id,x,y\n1,0,0\n3,900,0\n");
    let stations = said("zone-trips.csv --zones few.csv --planar");
    assert!(!stations.contains("too high") && stations.contains("(such as \"2\", \"4\";"), "{stations}");
    assert!(said("rounded.csv").contains("run from 2024-05-17 08:00:00 to 2024-05-17 14:00:00"));

    folder.write("wide.csv", "weight,".repeat(3000) + "u,v\n" + &"1,".repeat(3001) + "2\n");
    folder.write("long.json", format!(r#"{{"features":"{}"}}"#, "x".repeat(9000)));
    for line in ["wide.csv", "zone-trips.csv --zones long.json", "zone-trips.csv --zones wide.csv --zone-columns id=no"]
    {
        assert!(folder.run(&format!("simulate {line} --d 9")).expect(2, "error").err.len() < 500, "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn many_zones_take_little_memory_or_are_refused() {
    let folder = folder();
    let rows: String = (1..=1_500_000).map(|id| format!("{id},{id},7\n")).collect();
    folder.write("nodes.csv", "id,x,y\n".to_owned() + &rows);
    let capped = |kilobytes: u32| {
        let line = "simulate zone-trips.csv --zones nodes.csv --planar --d 1 --threads 1";
        folder.other("sh", &format!("-c 'ulimit -d {kilobytes} && exec \"$0\" {line}' '{}'", common::BINARY))
    };
    capped(150_000).expect(0, "4 trips");
    capped(50_000).expect(2, "not enough memory");
}
