//! Files as people save them: each gives the clean file's result, or an error that names the cause.

use coverprove_matching::read::{DateOrder, Options, parse};
use coverprove_matching::{Departures, Graph};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use std::time::Duration;

const EDGES: &str = "u,v,weight\n1,2,1.5\n3,2,1200\n1,4,0.25\n";
const TRIPS: &str = "id,pickup_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude
a,2016-01-31 23:59:00,-73.98,40.75,-73.9,40.8
b,2016-02-01 00:00:30,-73.981,40.751,-73.91,40.81
c,2016-01-31 23:58:00,-73.982,40.752,-73.92,40.79
d,2016-02-01 13:00:00,-73.983,40.753,-73.9,40.8
";
const TIMES: [&str; 4] = ["2016-01-31 23:59:00", "2016-02-01 00:00:30", "2016-01-31 23:58:00", "2016-02-01 13:00:00"];

/// All that a file decides: the weights, their scale and, for trips, who can wait for whom.
fn meaning(bytes: impl AsRef<[u8]>, options: &Options) -> Result<(Graph, u32), String> {
    let input = parse(bytes.as_ref(), options).map_err(|error| error.to_string())?;
    let departures =
        if input.trips.is_some() { Departures::Clock(Duration::from_secs(90)) } else { Departures::Fixed(9) };
    let schedule = input.instance.schedule(&(0..input.instance.vertices()).collect_vec(), departures, 0).unwrap();
    Ok((schedule.graph().clone(), input.decimals))
}

#[track_caller]
fn assert_same(clean: &str, variant: impl AsRef<[u8]>, options: &Options) {
    let expected = meaning(clean, &Options::default()).unwrap();
    assert_eq!(meaning(&variant, options), Ok(expected), "{}", String::from_utf8_lossy(variant.as_ref()));
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let error = meaning(text, &Options::default()).expect_err(text);
    assert!(error.contains(cause), "{text}\n{error}");
}

fn with(change: impl Fn(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn with_times(times: [&str; 4]) -> String {
    let rows =
        TRIPS.lines().skip(1).zip(TIMES).zip(times).map(|((row, old), new)| row.replace(old, &format!("\"{new}\"")));
    TRIPS.lines().take(1).map(String::from).chain(rows).join("\n")
}

#[test]
fn decimals_are_scaled_exactly() {
    let (graph, decimals) = meaning(EDGES, &Options::default()).unwrap();
    assert_eq!((graph.edges().map(|edge| edge.weight).collect_vec(), decimals), (vec![150, 120_000, 25], 2));
    let input = parse(b"1,2,1e10\n2,3,0.123456789012", &Options::default()).unwrap();
    assert_eq!((input.decimals, input.instance.listed().unwrap().weight(1, 2)), (7, 1_234_568));
    assert!(input.notes.iter().any(|note| note.contains("rounded to 7 decimals: 1")));
}

#[test]
fn a_pair_is_worth_the_metres_saved() {
    // On the equator a degree is 111,195.08 m. The second trip lies within the first, and the third runs back.
    let text = "time,lon1,lat1,lon2,lat2\n1,10,1e-9,14,1e-9\n2,11,1e-9,12,1e-9\n3,14,1e-9,13,1e-9\n";
    let (graph, _) = meaning(text, &Options::default()).unwrap();
    assert_eq!(graph.edges().map(|edge| (edge.u, edge.v, edge.weight)).collect_vec(), [(0, 1, 111_195)]);
}

#[test]
fn trips_are_sorted_by_time_with_ties_in_file_order() {
    let lines = |text: &str| parse(text.as_bytes(), &Options::default()).unwrap().trips.unwrap().lines;
    assert_eq!(lines(TRIPS), [4, 2, 3, 5]);
    assert_eq!(lines(&with_times([TIMES[1], TIMES[0], TIMES[1], TIMES[0]])), [3, 5, 2, 4]);
    let (graph, _) = meaning(TRIPS, &Options::default()).unwrap();
    assert_eq!(
        graph.edges().map(|edge| (edge.u, edge.v)).collect_vec(),
        [(0, 1), (1, 2)],
        "90 s is in time, 150 s is not"
    );
}

#[test]
fn bad_rows_are_counted_by_reason() {
    let bad = "e,2016-03-01,,1,1,1\nf,2016-03-01,1,NA,1,1\ng,2016-03-01,0,0,1,1\nh,2016-03-01,1,91,1,1\ni,,1,1,1,1\nTotal\nj,2016-03-01,1,west,1,1\n";
    let text = format!("{TRIPS}{bad}");
    assert_same(TRIPS, &text, &Options::default());
    let skipped = parse(text.as_bytes(), &Options::default()).unwrap().trips.unwrap().skipped;
    assert_eq!(
        skipped,
        [
            ("missing coordinate", 3),
            ("unreadable coordinate", 1),
            ("zero coordinate", 1),
            ("impossible coordinate", 1),
            ("missing time", 1)
        ]
    );
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    for clean in [EDGES, TRIPS] {
        let each_line = |change: fn(&str) -> String| clean.lines().map(change).join("\n");
        let titled = format!("Café export, März\n\n,,\n{clean}\n,,\n");
        let variants = [
            format!("\u{feff}{}", clean.replace('\n', "\r\n")),
            clean.replace('\n', "\r"),
            clean.replace(',', ";").replace('.', ","),
            format!("sep=;\n{}", clean.replace(',', ";")),
            clean.replace(',', "\t"),
            clean.replace(',', "|"),
            clean.replace(',', "   "),
            clean.replace(',', " , "),
            clean.to_uppercase(),
            clean.replace('\n', "\n\n# a remark\n"),
            each_line(|line| format!("\"{}\"", line.replace(',', "\",\"").replace('.', ","))),
            each_line(|line| format!(",{line},,")),
            each_line(|line| line.split(',').rev().join(",")),
            format!("{clean}{}", clean.lines().next().unwrap()),
            titled.clone(),
        ];
        variants.iter().for_each(|variant| assert_same(clean, variant, &Options::default()));
        assert_same(clean, encoding_rs::WINDOWS_1252.encode(&titled).0, &Options::default());
        for (text, bytes) in
            [titled.clone(), format!("\u{feff}{titled}")].iter().cartesian_product([u16::to_le_bytes, u16::to_be_bytes])
        {
            assert_same(clean, text.encode_utf16().flat_map(bytes).collect_vec(), &Options::default());
        }
    }
}

#[test]
fn edge_lists_take_the_usual_spellings() {
    for variant in [
        "1 2 1.5\n3 2 1200\n1 4 .25",
        "My edges\n1,2,1.5\n3,2,1200\n1,4,.25",
        "# u v weight\n1\t2 15e-1\n3 2 1.2E+3\n1 4 +0.250",
        "Source,Target,Value (km)\n1.0,2.0,1.5\n3,2,\"1,200.00\"\n1,4,0.25\n2,1,1.50",
        "1;2;1,5\n3;2;1.200\n1;4;0,25",
        "1;2;1,5\n3;2;1\u{a0}200\n1;4;0,25",
    ] {
        assert_same(EDGES, variant, &Options::default());
    }
}

#[test]
fn trips_take_the_usual_headers() {
    for header in [
        "id,tpep_pickup_datetime,pickupLongitude,pickupLatitude,dropoffLongitude,dropoffLatitude",
        "id,startTime,startLon,startLat,endLon,endLat",
        "ride_id,started_at,start_lng,start_lat,end_lng,end_lat",
        "Trip ID,Trip Start Timestamp,Pickup Centroid Longitude,Pickup Centroid Latitude,Dropoff Centroid Longitude,Dropoff Centroid Latitude",
        "id,Trip_Pickup_DateTime,Start_Lon,Start_Lat,End_Lon,End_Lat",
        "id,date,lon_from,lat_from,lon_to,lat_to",
    ] {
        assert_same(TRIPS, TRIPS.replace(TRIPS.lines().next().unwrap(), header), &Options::default());
    }
    assert_same(
        TRIPS,
        TRIPS.replace("pickup_datetime", "pickup_date,pickup_time").replace(' ', ","),
        &Options::default(),
    );
}

#[test]
fn dates_take_the_usual_spellings() {
    let formats = [
        "%Y-%m-%dT%H:%M:%S%.3fZ",
        "%Y/%m/%d %H:%M:%S UTC",
        "%d/%m/%Y %H:%M:%S",
        "%d.%m.%Y, %H:%M:%S",
        "%-m/%-d/%Y %-I:%M:%S %p",
        "%-m/%-d/%y %H:%M:%S",
        "%d-%b-%y %H:%M:%S",
        "%B %-d, %Y %I:%M:%S%P",
        "%a, %d %b %Y %H:%M:%S +0000",
        "%a %b %e %T %Y",
        "%Y%m%d%H%M%S",
        "%Y%m%dT%H%M%S",
        "%s",
        "%s000",
    ];
    for format in formats {
        let times =
            TIMES.map(|time| chrono::NaiveDateTime::parse_from_str(time, "%F %T").unwrap().format(format).to_string());
        assert_same(TRIPS, with_times(times.each_ref().map(String::as_str)), &Options::default());
    }
    let zoned =
        ["2016-01-31 18:59-05:00", "2016-02-01T00:00:30Z", "2016-02-01 05:28:00 +0530", "2016-02-01 14:00:00+01"];
    assert_same(TRIPS, with_times(zoned), &Options::default());
    let days = with_times(["42400.99930556", "42401.00034722", "42400.99861111", "42401.54166667"]);
    assert_same(TRIPS, &days, &with(|options| options.time_unit = Some(Duration::from_secs(86_400))));
    assert!(!parse(days.as_bytes(), &Options::default()).unwrap().trips.unwrap().has_clock);
}

#[test]
fn an_ambiguity_names_the_flag_that_settles_it() {
    let dates =
        with_times(["01/02/2016 23:59:00", "02/02/2016 00:00:30", "01/02/2016 23:58:00", "02/02/2016 13:00:00"]);
    assert_refused(&dates, "--date-order");
    assert_same(TRIPS, &dates, &with(|options| options.date_order = Some(DateOrder::DayMonthYear)));
    // On a single day, either reading gives the same result.
    assert_same(
        TRIPS,
        with_times(["1/2/2016 9:59", "1/2/2016 10:00:30", "1/2/2016 9:58", "1/2/2016 13:00"]),
        &Options::default(),
    );

    assert_refused("1;2;1,200\n", "--decimal");
    assert_same("1,2,1.2", "1;2;1,200", &with(|options| options.decimal = Some(',')));
    assert_same("1,2,1200", "1;2;1,200", &with(|options| options.decimal = Some('.')));

    let columns = |list: &'static str| with(|options| options.columns = Some(list.into()));
    let renamed = TRIPS.replace("pickup_datetime", "Wann");
    assert_refused(&renamed, "no column for time: name them with --columns");
    for list in ["time=wann", "2,3,4,5,6", "Wann,3,4,dropoff_longitude,6"] {
        assert_same(TRIPS, &renamed, &columns(list));
    }
    let bare = TRIPS.split_once('\n').unwrap().1;
    assert_refused(bare, "--columns");
    assert_same(TRIPS, bare, &columns("2,3,4,5,6"));
    for delimiter in [",", ";", " "] {
        assert_refused(&"gain,rider,other\n5,1,2\n".replace(',', delimiter), "--columns");
    }
    assert_same("1,2,5", "gain,rider,other\n5,1,2\n", &columns("rider,other,gain"));
    assert_refused("u,v,weight,Weight\n1,2,3,4\n", "columns 3 and 4 could each be weight");
}

#[test]
fn a_bad_row_is_an_error_with_its_line() {
    for (row, cause) in [
        ("2,3,-1", "is negative"),
        ("2,3,NaN", "not a finite number"),
        ("2,3,inf", "not a finite number"),
        ("2,3,1e999", "past the limit"),
        ("2,3,", "weight is missing"),
        ("2,3", "2 cells where 3 are expected"),
        ("2,2,1", "self-loop"),
        ("2,1,1.6", "conflicts with the one on line 2"),
        ("-1,3,1", "ids are arrival positions"),
        ("1.5,3,1", "ids are arrival positions"),
        ("1,99999999999999999999999,1", "the limit is 5000000 vertices"),
        ("2,4,1,5", "4 cells where 3 are expected"),
        ("2,4,\"1,5\"", "decimal mark"),
        ("2,4,\"1\n3,4,1", "a quote opens here"),
    ] {
        let text = format!("{EDGES}\n{row}\n").replace('\n', "\r\n");
        assert_refused(&text, cause);
        assert_refused(&text, "line 6:");
    }
    assert_refused("1,2,x\n2,3,1\n", "line 1:");
    assert_refused(&with_times([TIMES[0], "soon", TIMES[2], TIMES[3]]), "line 3: the pickup time \"soon\"");
    assert_refused(&with_times(["13/1/2016", "1/13/2016", "1/1/2016", "1/1/2016"]), "another order");
    assert_refused(&with_times([TIMES[0], "2016-02-01T00:00:30Z", TIMES[2], TIMES[3]]), "time zone");
    assert_refused(&with_times([TIMES[0], "9:00", TIMES[2], TIMES[3]]), "cannot be compared");
    assert_refused("u,v,weight\n", "no edges");
    assert_refused("PK\u{3}\u{4}", "save it as CSV");
}

#[test]
fn damaged_files_never_panic() {
    let (mut rng, mut refused) = (rand_pcg::Pcg64Mcg::seed_from_u64(1), 0);
    let pieces = [
        "\"",
        ",",
        ";",
        " ",
        "\n",
        ":",
        "-",
        "+",
        ".",
        "e",
        "9",
        "99999999999999999999",
        "é",
        "\u{2212}",
        "T",
        "#",
        "pm",
    ];
    for round in 0..4000 {
        let mut text = [EDGES, TRIPS][round % 2].chars().map(String::from).collect_vec();
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..text.len());
            text[at] = pieces[rng.random_range(0..pieces.len())].into();
        }
        refused += usize::from(parse(text.concat().as_bytes(), &Options::default()).is_err());
    }
    assert!((1000..3900).contains(&refused), "{refused}");
}
