//! Files as they are published: each gives the result of its plain form, or an error that names the cause.

mod common;

use common::{BINARY, Folder, Outcome, Ran};
use itertools::Itertools;
use rand::{Rng, SeedableRng};

const CLEAN: &str = include_str!("inputs/clean.csv");
/// The vertices and the offline optimum of the plain form, of that without two rows, and of the edge lists.
const ALL: Outcome = Ok((12, 26_842));
const TEN: Outcome = Ok((10, 19_843));
const PATH: Outcome = Ok((4, 9));

fn folder() -> Folder {
    let folder = Folder::new();
    common::files(&common::project("tests/inputs"))
        .into_iter()
        .for_each(|(name, bytes)| _ = folder.write(&name, bytes));
    folder
}

#[test]
fn the_sample_files_give_their_right_results() {
    let folder = folder();
    for (line, expected) in [
        ("clean.csv", ALL),
        ("far-rows.csv", TEN),
        ("far-rows.csv --max-trip none", Ok((12, 5_145_145))),
        ("started-on.csv", ALL),
        ("date-and-seconds.csv --time-unit 1s", ALL),
        ("date-and-seconds.csv", Err("--time-unit")),
        ("shifted-row.csv", Err("line 7: 10 cells where 9 are expected")),
        ("shifted-row.csv --skip-bad-rows", TEN),
        (
            "lat-first.csv --columns when,from_latitude,from_longitude,to_latitude,to_longitude",
            Err("name the roles one by one"),
        ),
        ("lat-first.csv --columns 1,2,3,4,5", Err("\"from_latitude\" as pickup-lon")),
        ("lat-first.csv --columns time=when", ALL),
        ("lat-first.csv --columns time=1,pickup-lon=2,pickup-lat=3,dropoff-lon=4,dropoff-lat=5", Ok((12, 30_729))),
        ("size-line.mtx --d 9", Err("not square")),
        ("index-no-weight.csv --d 9", Err("no column for weight")),
        ("one-long-row.csv", Err("--skip-bad-rows")),
        ("one-long-row.csv --skip-bad-rows", TEN),
        ("trips.csv.gz", ALL),
        ("clock-only.csv", ALL),
        ("zone-name.csv", ALL),
        ("long-header.csv", ALL),
        ("metres.csv --d 2 --planar", Ok((12, 26_848))),
        ("metres.csv", Err("--planar")),
        ("clean.csv --planar", Err("look like degrees")),
        ("zones.csv", Err("give --zones FILE")),
        ("zero-based.txt --d 9", PATH),
        ("symmetric.mtx --d 9", PATH),
        ("dimacs.edge --d 9", PATH),
        ("networkx-dict.txt --d 9", PATH),
        ("names.csv --d 9", PATH),
        ("names.csv --d 9 --max-detour 10%", Err("holds an edge list")),
        ("snappy.parquet", ALL),
        ("gzip.parquet", ALL),
        ("zstd.parquet", ALL),
        ("apart.parquet", ALL),
        ("points.parquet", ALL),
        ("zoned.parquet --zones centres.csv", ALL),
        ("zoned.parquet --zones centres.csv --columns 1,2,3", ALL),
        ("zoned.parquet --zones clean.csv", Err("--zones clean.csv: ")),
        ("zoned.parquet", Err("give --zones FILE")),
        ("edges.parquet --d 9", PATH),
        ("one.zip", ALL),
        ("two.zip", Err("\"a.csv\", \"b.csv\"]. Choose one with --member")),
        ("two.zip --member b.csv", ALL),
    ] {
        folder.assert_reads(line, expected);
    }
}

#[test]
fn what_was_skipped_or_assumed_is_said() {
    let folder = folder();
    let skipped =
        |line: &str| folder.run(&format!("simulate {line} --wait 2m --json")).json()["skipped_by_reason"].clone();
    assert_eq!(skipped("far-rows.csv")["too_long"], 2);
    assert_eq!(skipped("one-long-row.csv --skip-bad-rows")["bad_row"], 2);
    let zoned = skipped("zoned.parquet --zones centres.csv");
    assert_eq!([&zoned["unknown_zone"], &zoned["missing_coordinate"]], [1, 1]);
    folder.run("simulate names.csv --d 9 --algorithm batching --matches m.csv").expect(0, "in order of first mention");
    assert!(folder.read("m.csv").ends_with("ash,birch,5,batching,9\ncedar,dogwood,4,batching,9\n"));
    folder.write("evil.csv", "u,v,weight\n=1+1,b,5\n").run("simulate evil.csv --d 1 --matches m.csv").expect(0, "");
    assert!(folder.read("m.csv").contains("'=1+1,b,5"));
}

/// The plain trips under another `header` for their time, with `cells` made from a date, a clock and a row number.
fn timed(header: &str, cells: impl Fn(&str, &str, usize) -> String) -> String {
    let (top, rows) = CLEAN.split_once('\n').unwrap();
    let row = |(index, row): (usize, &str)| format!("{}{}\n", cells(&row[..10], &row[11..19], index), &row[19..]);
    format!("{}\n{}", top.replace("pickup_datetime", header), rows.lines().enumerate().map(row).join(""))
}

fn seconds(clock: &str) -> u32 {
    clock.split(':').fold(0, |sum, field| 60 * sum + field.parse::<u32>().unwrap())
}

/// Seconds since the first day's midnight.
fn running(date: &str, clock: &str) -> u32 {
    seconds(clock) + if date.ends_with("15") { 86_400 } else { 0 }
}

fn hms(seconds: u32) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

#[test]
fn the_pickup_time_is_found_whole_or_not_at_all() {
    type Cells = fn(&str, &str, usize) -> String;
    #[rustfmt::skip]
    let cases: &[(&str, Cells, &str, Outcome)] = &[
        ("trip_time,start_date", |d, c, i| format!("{},{d} {c}", 900 - i), "", ALL),
        ("ride_time,requested_on", |d, c, i| format!("00:{}:00,{d} {c}", 30 - i), "", ALL),
        ("time,pickup_date", |d, c, i| format!("{},{d} {c}", 900 - i), "", ALL),
        ("trip_time", |_, _, i| format!("{}", 900 - i), "--d 2", Err("only lengths of time: \"trip_time\"")),
        ("time,Abfahrt", |d, c, i| format!("{},{d} {c}", 900 - i), "--d 2", Err("could be in \"time\" or in \"Abfahrt\"")),
        ("time,dropoff_datetime", |d, c, i| format!("{},{d} {c}", 900 - i), "--d 2", Err("looks like a length of time")),
        ("Date,Abfahrt", |d, c, _| format!("{d},{d} {c}"), "", Err("could be in \"Date\" or in \"Abfahrt\"")),
        ("Date,Abfahrt", |d, c, _| format!("{d},{d} {c}"), "--columns time=Abfahrt", ALL),
        ("date,Uhrzeit", |d, c, _| format!("{d},{c}"), "", Err("or in \"Uhrzeit\"")),
        ("date,Uhrzeit", |d, c, _| format!("{d},{c}"), "--columns time=Uhrzeit", ALL),
        ("Datum,time", |d, c, _| format!("{d},{c}"), "", Err("\"Datum\" may be its date")),
        ("Datum,time", |d, c, _| format!("{d},{c}"), "--columns date=Datum", ALL),
        ("pickup_datetime,time", |d, c, _| format!("{d} 00:00:00,{c}"), "", ALL),
        ("date,time", |d, c, _| format!("{},{c}", d.replace('-', "")), "", ALL),
        ("date,time,timestamp", |d, c, _| format!("2020-01-01,01:00,{d} {c}"), "--columns time=timestamp", ALL),
        ("pickup_date,pickup_time,timestamp", |d, c, _| format!("{d},{c},2025-04-01 09:00:00"), "", ALL),
        ("date,hour,minute,second", |d, c, _| format!("{d},{}", c.replace(':', ",")), "", ALL),
        ("pickup_date,pickup_hour,pickup_minute,pickup_second,minutes", |d, c, _| format!("{d},{},12", c.replace(':', ",")), "", ALL),
        ("year,month,day,hour,min,sec", |d, c, _| format!("{},{}", d.replace('-', ","), c.replace(':', ",")), "", ALL),
        ("date,time,second", |d, c, _| format!("{d},{},{}", &c[..5], &c[6..]), "", ALL),
        ("pickup_datetime,hour,minute", |d, c, _| format!("{d} {c},{}", c[..5].replace(':', ",")), "", ALL),
        ("date,seconds_since_midnight", |d, c, _| format!("{d},{}", seconds(c)), "", ALL),
        ("date,seconds", |d, c, _| format!("{d},{}", seconds(c)), "", ALL),
        ("date,minutes", |d, _, i| format!("{d},{}", 20 - i), "", Err("time of day or a length of time")),
        ("date,start_time", |d, c, _| format!("{d},{}", running(d, c)), "--time-unit 1s", ALL),
        ("date,start_time", |d, c, _| format!("{d},{}", running(d, c) - 80_000), "--time-unit 1s", Err("date=none")),
        ("date,start_time", |d, c, _| format!("{d},{}", running(d, c) - 80_000), "--time-unit 1s --columns date=none", ALL),
        ("date,departure_time", |d, c, _| format!("2025-03-14,{}", hms(running(d, c))), "", ALL),
        ("pickup_time", |d, c, _| hms(running(d, c)), "", ALL),
        ("pickup_time", |_, c, _| c.into(), "", Err("--day-starts 11:00")),
        ("pickup_time", |_, c, _| c.into(), "--day-starts 12:00", ALL),
        ("pickup_time", |d, c, _| format!("{d} {c} America/New_York"), "", ALL),
        ("pickup_time", |d, c, _| format!("{d} {c} -0400 EDT"), "", ALL),
        ("pickup_time", |d, c, i| format!("{d} {} {}", hms(seconds(c) + 3600 * (i % 2) as u32), ["EST", "EDT"][i % 2]), "", ALL),
        ("pickup_time", |d, c, i| format!("{d} {c} {}", ["IST", "GMT"][i % 2]), "", Err("IST has several meanings")),
        ("pickup_time", |d, c, _| format!("{d} {c}+01:00x"), "", Err("line 2: the pickup time")),
        ("pickup_time", |d, c, _| format!("{d} {c} +01:00 +03:00"), "", Err("text after its time zone")),
        ("pickup_time", |d, c, _| format!("{d} {c} UTC at"), "", Err("text after its time zone")),
    ];
    let folder = Folder::new();
    for (header, cells, flags, expected) in cases {
        folder.write("case", timed(header, cells)).assert_reads(&format!("case {flags}"), *expected);
    }
}

#[test]
fn no_row_shifts_a_column() {
    let folder = Folder::new();
    // Each row has a stop in front, and a note behind that is mostly empty.
    let rows = CLEAN.lines().enumerate().map(|(index, row)| {
        let [stop, note] = if index == 0 { ["stop", "note"] } else { ["Elm", if index == 3 { "late" } else { "" }] };
        format!("{},{stop},{},{note}", &row[..row.find(',').unwrap()], &row[row.find(',').unwrap() + 1..])
    });
    let rows = rows.collect_vec();
    let spoiled = |spoil: fn(&str) -> String| {
        rows.iter()
            .enumerate()
            .map(|(index, row)| if [6, 7].contains(&index) { spoil(row) } else { row.clone() })
            .join("\n")
    };
    for text in [
        spoiled(|row| row.replace("Elm,", "")),
        spoiled(|row| row.replace("Elm,", "Elm,,")),
        spoiled(|row| row[..34].into()),
    ] {
        folder.write("case", text).assert_reads("case", Err("line 7: "));
        folder.assert_reads("case --skip-bad-rows", TEN);
    }
    for text in [
        spoiled(|row| row.trim_end_matches(',').into()),
        spoiled(|row| format!("{row},,")),
        spoiled(str::to_owned).replace(",\n", "\n"),
    ] {
        folder.write("case", text).assert_reads("case", ALL);
    }

    let swapped = |row: &str| [0, 2, 1, 4, 3].map(|column| row.split(',').nth(column).unwrap()).join(",");
    let rows = CLEAN.lines().collect_vec();
    let joined = [&rows[..6], &[&swapped(rows[0]), &swapped(rows[6]), &swapped(rows[7]), rows[0]], &rows[8..]]
        .concat()
        .join("\n");
    folder.write("case", joined).assert_reads("case", Err("line 7: a second header"));
    folder.assert_reads("case --skip-bad-rows", TEN);
    folder
        .write("case", [&rows[..6], &[&rows[0].to_uppercase()], &rows[6..]].concat().join("\n"))
        .assert_reads("case", ALL);
}

#[test]
fn places_may_be_points_or_metres_in_any_locale() {
    let folder = Folder::new();
    let points = CLEAN.lines().skip(1).map(|row| {
        let [time, a, b, c, d] = row.split(',').collect_array().unwrap();
        format!("{time},7,POINT ({a} {b}),Point({c} {d})\n")
    });
    let header = "Trip Start Timestamp,Pickup Community Area,Pickup Centroid Location,Dropoff Centroid  Location\n";
    folder.write("case", header.to_owned() + &points.collect::<String>()).assert_reads("case", ALL);
    let grouped = |cell: &str| match cell.parse::<u32>() {
        Ok(metres @ 1_000_000..) => format!("{}.{:03}.{:03}", metres / 1_000_000, metres / 1000 % 1000, metres % 1000),
        Ok(metres) => format!("{}.{:03}", metres / 1000, metres % 1000),
        Err(_) => cell.into(),
    };
    let metres = include_str!("inputs/metres.csv").lines().map(|row| row.split(',').map(grouped).join(";")).join("\n");
    folder.write("case", metres).assert_reads("case --planar --d 2", Ok((12, 26_848)));
}

#[test]
fn a_header_or_size_line_is_never_data_nor_data_a_header() {
    let folder = Folder::new();
    for (text, flags, expected) in [
        ("4 3\n1 2 5\n2 3 7\n3 4 4\n", "", PATH),
        ("3\n1,2,5\n2,3,7\n3,4,4\n", "", PATH),
        ("6\n1 2 5\n2 3 7\n3 4 4\n", "", Ok((6, 9))),
        ("4 4 3\n1 2 5\n2 3 7\n3 4 4\n", "", PATH),
        ("1 2\n2 3 7\n3 4 4\n2 4 1\n", "", Err("line 1: this is no edge")),
        ("4 6 3\n1 2 5\n2 3 7\n3 4 4\n", "", Err("--header no")),
        ("4 6 3\n1 2 5\n2 3 7\n3 4 4\n", "--header yes", PATH),
        ("0,1,2\n1,2,5\n2,3,7\n3,4,4\n", "", Err("numbers the columns")),
        ("0,1,2\n1,2,5\n2,3,7\n3,4,4\n", "--header yes", PATH),
        ("0,1,2\n1,2,5\n2,3,7\n3,4,4\n", "--header no", Ok((5, 9))),
        ("u,v,5\nv,weight,7\nweight,x,4\n", "", PATH),
        ("ash birch 5\nbirch cedar 7\ncedar oak 4\n", "", PATH),
        ("ash,birch,NA\nbirch,cedar,7\n", "", Err("line 1: weight")),
        ("ash,birch,5\nu,v,weight\nbirch,cedar,7\n", "", Err("line 1: this looks like data")),
        ("#ash,birch,5\nbirch,cedar,7\ncedar,oak,4\n", "", Err("--ids names")),
        ("#ash,birch,5\nbirch,cedar,7\ncedar,oak,4\n", "--ids names", PATH),
        ("#1,4,50\n1,2,5\n2,3,7\n3,4,4\n", "", PATH),
        ("1,2,5\n2,x,7\n", "", Err("mix numbers and names")),
        ("91234567,2,5\n2,x,7\nx,4,4\n", "--ids names", PATH),
        ("u,v,weight\n1,2,5\nweight,u,v\n7,2,3\n", "", Err("line 3: a second header")),
        ("% sym posweighted\n% 3 4 4\n1 2 5 100\n2 3 7 101\n3 4 4 102\n", "", PATH),
        ("% sym unweighted\n1 2\n2 3\n3 4\n", "", Ok((4, 2))),
        ("% bip posweighted\n1 2 5\n2 3 7\n3 4 4\n", "", Err("separate sets")),
        ("%%MatrixMarket matrix coordinate pattern general\n%\n5 5 3\n1 1\n1 2\n2 1\n", "", Ok((5, 1))),
        ("%%MatrixMarket matrix coordinate real general\n4 4 3\n1 2 5\n", "", Err("says 3 edges, but the file has 1")),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n", "", Err("real coordinates")),
        ("c roads\np sp 4 6\na 1 2 5\na 2 1 5\na 2 3 7\na 3 2 7\na 3 4 4\na 4 3 4\n", "", PATH),
        ("p edge 3 2\ne 1 2 5\ne 2 4 7\n", "", Err("size line says 3")),
        (
            "a b {'old': {'weight': 1, 'x': 2}, 'weight': 5}\nb c {'weight': np.int64(7)}\nc d {\"note\": 'a, b', 'weight': 4.0}\n",
            "",
            PATH,
        ),
        ("1 2 {'km': 5}\n", "", Err("no attribute \"weight\"")),
        ("1 2 {'km': 5}\n", "--columns weight=km", Ok((2, 5))),
    ] {
        folder.write("case", text).assert_reads(&format!("case --d 9 {flags}"), expected);
    }
}

#[test]
fn one_stray_byte_changes_no_other_cell() {
    let folder = Folder::new();
    // The minus signs would be lost if the whole file were read as a code page.
    let text = ["caf\u{e9} ".as_bytes(), b"\xe9\n", CLEAN.replace(",10.", ",\u{2212}10.").as_bytes()].concat();
    folder.write("case", text).assert_reads("case", ALL);
    let padding = "# \u{2212}\u{2212}\u{2212}\u{2212}\u{2212}\u{2212}\u{2212}\u{2212}\r\n";
    let edges = format!("u,v,weight\r\n{}\u{e9},b,5\r\nb,c,7\r\n", "\u{e9},b,5\r\n".repeat(30_000) + padding);
    folder
        .write("case", [edges.as_bytes(), b"c,\xff,4\r\nc,c,1"].concat())
        .assert_reads("case --d 9", Err("line 30006: a self-loop"));
    folder.write("case", [edges.as_bytes(), b"c,\xff,4"].concat()).assert_reads("case --d 9", PATH);
}

#[test]
fn packed_files_come_through_a_pipe_and_damaged_ones_are_refused() {
    let (folder, mut rng) = (folder(), rand_pcg::Pcg64Mcg::seed_from_u64(1));
    for name in ["trips.csv.gz", "one.zip", "snappy.parquet", "zstd.parquet", "apart.parquet"] {
        let piped = folder.other("sh", &format!("-c 'cat {name} | {BINARY} simulate - --wait 2m --json'"));
        assert_eq!(piped.json()["offline"], 26_842, "{name}");
        let bytes = std::fs::read(folder.path(name)).unwrap();
        folder.write("cut", &bytes[..bytes.len() - 9]).run("simulate cut --wait 2m").expect(2, "error: cut: ");
        for _ in 0..60 {
            let mut damaged = bytes.clone();
            damaged[rng.random_range(4..bytes.len())] = rng.random();
            let Ran { code, err, .. } =
                folder.write("damaged", damaged).run("simulate damaged --wait 2m --algorithm instant");
            assert!([0, 2].contains(&code) && !err.contains("panicked"), "{name}: {err}");
        }
    }
}
