//! What `simulate` tells an operator: driving saved, waits and detours.

mod common;

use common::Folder;
use serde_json::{Value, json};

/// The second rider is 500 m off the first one's way and shares its end. The third goes elsewhere.
const TRIPS: &str = "time,start_x,start_y,end_x,end_y
08:00:01,0,0,4300,0
08:00:21,300,400,4300,0
08:00:31,9000,9000,9000,8000
";

fn result(flags: &str) -> Value {
    let folder = Folder::new();
    folder.write("trips.csv", TRIPS).run(&format!("simulate trips.csv --planar --json {flags}")).json()
}

#[test]
fn savings_waits_and_detours_are_those_worked_out_by_hand() {
    let result = result("--wait 1m --algorithm instant,reopt,batching");
    let second = 4000f64.hypot(400.0);
    let (alone, detour) = (4300.0 + second + 1000.0, 500.0 + second - 4300.0);
    let near =
        |value: &Value, expected: f64| assert!((value.as_f64().unwrap() - expected).abs() < 1e-9, "{value} {expected}");
    near(&result["driven_alone"], alone);
    // Instant pools on the second request, the others when the first rider's minute is up. Only batching sends the third off then.
    for (row, waits) in
        result["results"].as_array().unwrap().iter().zip([[20.0, 0.0, 60.0], [60.0, 40.0, 60.0], [60.0, 40.0, 30.0]])
    {
        near(&row["saved_share"], 3800.0 / alone);
        near(&row["rider_wait_seconds"]["mean"], waits.iter().sum::<f64>() / 3.0);
        near(&row["rider_wait_seconds"]["p90"], 60.0);
        near(&row["detour_metres"]["mean"], detour / 2.0);
        near(&row["detour_share"]["p90"], detour / 4300.0);
    }
}

#[test]
fn a_limit_on_detours_takes_the_best_route_that_it_allows() {
    assert_eq!(
        [result("--d 2 --max-detour 5.2%")["offline"].clone(), result("--d 2 --max-detour 5.1%")["offline"].clone()],
        [3800, 0]
    );
    // The shortest route has a detour of 20%, and the next one of 12%.
    let folder = Folder::new();
    folder.write("trips.csv", "time,x1,y1,x2,y2\n1,0,0,1000,0\n2,-200,300,1000,100\n");
    let saved = |limit: &str| {
        folder.run(&format!("simulate trips.csv --planar --d 1 --json {limit}")).json()["offline"].clone()
    };
    assert_eq!([saved(""), saved("--max-detour 16%"), saved("--max-detour 11%")], [756, 751, 0]);
}

#[test]
fn no_pooled_rider_passes_the_limit() {
    let folder = Folder::new();
    folder.copy("examples");
    let run = |limit: &str| folder.run(&format!("simulate examples/trips.csv --wait 2m --json {limit}")).json();
    let (free, held) = (run(""), run("--max-detour 10%"));
    let worst = |result: &Value| {
        result["results"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["detour_share"]["p90"].as_f64().unwrap())
            .fold(0.0, f64::max)
    };
    assert!(worst(&free) > 0.2 && worst(&held) <= 0.1);
    assert!(
        held["offline"].as_u64() < free["offline"].as_u64()
            && run("--max-detour 100000%")["offline"] == free["offline"]
    );
}

#[test]
fn the_table_and_the_page_open_with_the_answer() {
    let folder = Folder::new();
    folder.write("trips.csv", TRIPS);
    let ran = folder
        .run("simulate trips.csv --planar --wait 1m,10s --algorithm instant --report page.html")
        .expect(0, "driving saved");
    let answer =
        "The best rule is instant, which saves 0.0% of all driving with a wait of 10s; a wait of 1m adds 40.8 points.";
    assert!(ran.out.starts_with(answer), "{}", ran.out);
    assert!(folder.read("page.html").contains(&format!("</h1>\n<p class=\"answer\">{answer}</p>")));
    assert!(folder.read("page.html").contains("riders' mean wait, in seconds"));
    folder.write("edges.csv", "1,2,3\n");
    let edges = folder.run("simulate edges.csv --d 1 --json").json();
    assert_eq!([&edges["summary"], &edges["results"][0]["saved_share"]], [&json!(null); 2]);
}

#[test]
fn coarse_times_are_a_doubt_only_at_the_waits_that_they_blur() {
    let folder = Folder::new();
    // One row in five has its seconds, as when one vendor of two records them.
    let rows = [("00", "00"), ("01", "00"), ("01", "00"), ("02", "17"), ("03", "00")]
        .map(|(m, s)| format!("2025-01-01 08:{m}:{s},0,0,900,0\n"));
    folder.write("trips.csv", "time,x1,y1,x2,y2\n".to_owned() + &rows.concat());
    let line = "simulate trips.csv --planar --wait 30s,1m,2m";
    let out =
        folder.run(&format!("{line} --report page.html")).expect(0, "80% of the pickup times are rounded to 1m").out;
    assert_eq!((out.matches("Warning").count(), folder.read("page.html").matches("Warning").count()), (1, 1));
    assert!(out.contains("may well be different trips") && !out.contains("--skip-repeats"), "{out}");
    let result = folder.run(&format!("{line} --json")).json();
    assert_eq!([0, 1, 2].map(|index| result["deadlines"][index]["warning"].is_string()), [true, true, false]);
}
