//! `simulate`, `validate` and `report` as commands.

mod common;

use common::{BINARY, Folder, Ran};
use serde_json::{Value, json};

const EDGES: &str = "u,v,weight\n1,2,0.1\n2,3,0.25\n3,4,0.2\n1,4,7\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.copy("examples").write("edges.csv", EDGES);
    folder
}

fn column(result: &Value, key: &str) -> Value {
    let rows = result["results"].as_array().unwrap().iter();
    rows.map(|row| (row["algorithm"].as_str().unwrap().to_owned(), row[key].clone())).collect()
}

#[test]
fn values_come_in_the_inputs_own_unit() {
    let folder = folder();
    let result = folder.run("simulate edges.csv --d 1 --exact --json").json();
    assert_eq!([&result["vertices"], &result["offline"], &result["long_edges"]], [&json!(4), &json!(0.3), &json!(1)]);
    let means = json!({
        "naive-greedy": 0.1375, "postponed-greedy": 0.275, "postponed-dda": 0.275, "batching": 0.3, "reopt": 0.3, "instant": 0.3,
        "guarded": 0.275
    });
    assert_eq!(column(&result, "mean"), means);
    folder.run("simulate edges.csv --d 1").expect(0, "1 edge is longer than d");

    let input = std::fs::File::open(folder.path("edges.csv")).unwrap();
    let piped = folder.command(BINARY, "simulate - --d 1 --exact --json").stdin(input).output().unwrap();
    assert_eq!(Ran::from(piped).json(), result);
}

#[test]
fn another_order_uses_the_long_edges() {
    let result = folder().run("simulate edges.csv --d 1 --order random --exact --algorithm batching --json").json();
    // Each pair shares one of the two batches a third of the time.
    assert!((result["results"][0]["mean"].as_f64().unwrap() - 7.55 / 3.0).abs() < 1e-12);
    assert_eq!(result["results"][0]["exact"], true);
}

#[test]
fn a_guarantee_is_shown_only_where_its_assumptions_hold() {
    let folder = folder();
    let shown = |line: &str| {
        let mut all = column(&folder.run(&format!("simulate {line} --trials 2 --json")).json(), "guarantee");
        all.as_object_mut().unwrap().retain(|_, guarantee| !guarantee.is_null());
        all
    };
    let general = json!({"naive-greedy": 0.125, "postponed-greedy": 0.25, "postponed-dda": 0.25, "guarded": 0.315});
    assert_eq!(shown("examples/trips.csv --d 9"), general);
    assert_eq!(shown("examples/trips.csv --wait 1m --order random"), general);
    assert_eq!(shown("edges.csv --d 1 --order random")["batching"], 0.4);
    assert_eq!(shown("edges.csv --d 2 --order random --lookahead 1")["batching"], 0.285714);
    assert_eq!(shown("edges.csv --d 9 --order random"), general);
    assert_eq!(shown("edges.csv --d 2 --order random --departures geometric"), json!({"postponed-greedy": 0.125}));
    assert_eq!(shown("edges.csv --d 2 --departures uniform"), json!({"postponed-greedy": 0.175}));
    assert_eq!(shown("--instance tight")["dda"], 0.5);
    assert!(shown("--instance tight --epsilon 0.001")["dda"].is_null());
}

#[test]
fn a_seed_fixes_the_output_on_any_thread_count() {
    let folder = folder();
    let run = |rest: &str| {
        folder.run(&format!("simulate --instance geometric --n 200 --d 3,9 --order random --json {rest}")).json()
    };
    assert_eq!(run("--seed 5 --threads 1"), run("--seed 5 --threads 4"));
    assert_ne!(run("--seed 5")["offline"], run("--seed 6")["offline"]);
}

#[test]
fn the_matches_file_adds_up_to_the_value() {
    let folder = folder();
    folder.run("simulate edges.csv --d 3 --algorithm batching --matches out/pairs.csv").expect(0, "");
    assert_eq!(folder.read("out/pairs.csv"), "u,v,weight,algorithm,deadline\n1,4,7,batching,3\n2,3,0.25,batching,3\n");
    let line = "simulate examples/trips.csv --wait 1m --order random --algorithm postponed-dda --trials 1 --matches m.csv --json";
    let mean = folder.run(line).json()["results"][0]["mean"].clone();
    let total: u64 =
        folder.read("m.csv").lines().skip(1).map(|row| row.split(',').nth(2).unwrap().parse::<u64>().unwrap()).sum();
    assert!(total > 0 && mean == total);
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = folder();
    folder.write("bad.csv", "u,v,weight\n1,2,3\n\n2,3,-1\n");
    for (line, cause) in [
        ("edges.csv", "give a deadline"),
        ("absent.csv --d 1", "cannot read absent.csv"),
        ("examples --d 1", "cannot read examples"),
        ("--d 1", "the file is empty"),
        ("bad.csv --d 1", "bad.csv: line 4: the weight \"-1\" is negative"),
        ("edges.csv --wait 1m", "needs trips"),
        ("edges.csv --d 1 --algorithm dda", "vertex 2 has an edge to 1, which arrives earlier, and one to 3"),
        ("edges.csv --d 1 --matches ./edges.csv", "written over"),
        ("edges.csv --d 1 --lookahead 1 --departures uniform", "fixed deadline"),
        ("edges.csv --d 1 --lookahead 1 --algorithm reopt", "only to batching"),
        ("edges.csv --d 3 --epsilon 0.0000001", "epsilon"),
        ("edges.csv --d 1 --trials 99999999", "limit"),
        ("--instance uniform --n 99999999999 --d 1", "limit"),
        ("--instance uniform --n 1000000 --d 1000000", "limit"),
    ] {
        folder.run(&format!("simulate {line}")).expect(2, cause);
    }
    assert_eq!(folder.read("edges.csv"), EDGES);
}

fn assert_inert(page: &str) {
    let page = page.replace("http://www.w3.org/2000/svg", "");
    for fetches in ["<script", "<img", "<link", "src=", "href=", "http:", "https:", "url(", "NaN", "inf,"] {
        assert!(!page.contains(fetches), "{fetches}");
    }
}

#[test]
fn a_users_text_stays_text_in_the_page() {
    let folder = folder();
    folder.write("<img a>.csv", EDGES.replace("weight", "<script>x")).write("none.csv", "1,9,0\n");
    for (deadlines, plot) in [("2", "proven guarantee"), ("1,2,3", "How long a wait?")] {
        folder
            .run(&format!("simulate '<img a>.csv' --columns 'u,v,<script>x' --d {deadlines} --report page.html"))
            .expect(0, "");
        let page = folder.read("page.html");
        assert!(page.contains("&lt;img a&gt;.csv") && page.contains("&lt;script&gt;x") && page.contains(plot));
        assert_inert(&page);
        folder.run(&format!("simulate none.csv --d {deadlines} --report page.html")).expect(0, "offline optimum 0");
        assert_inert(&folder.read("page.html"));
    }
}

#[test]
fn the_report_shows_what_its_certificates_prove() {
    let folder = folder();
    folder
        .copy("tests/released")
        .run("report --certificates tests/released --cover periodic/6-5.json --svg .")
        .expect(0, "Wrote");
    let page = folder.read("report.html");
    assert_inert(&page);
    assert!(page.contains("0.279: proven here") && page.contains("0.4100: the barrier") && !page.contains("0.373"));
    assert!(page.contains("This cover winds") && page.contains("<td>847/304</td>"));
    assert!(folder.read("cover.svg").contains("periodic cover of size 6"));
    folder.run("report --cover absent.json").expect(2, "absent.json");
}

#[test]
fn validate_meets_the_hard_instances_at_their_values() {
    let result = folder().run("validate --quick --json").json();
    let worst = |claim: &str| {
        let row =
            result["claims"].as_array().unwrap().iter().find(|row| row["claim"].as_str().unwrap().contains(claim));
        row.unwrap()["worst"].as_f64().unwrap()
    };
    for (claim, value) in [
        ("above 1/2, any order", 0.5),
        ("above 1/2, random order", 0.5),
        ("deterministic", (5f64.sqrt() - 1.0) / 2.0),
        ("randomized", 0.8),
        ("tight", 1.0 / 3.98),
    ] {
        assert!((worst(claim) - value).abs() < 1e-9, "{claim}");
    }
    assert!(worst("postponed-greedy, any order") < 0.251, "the search comes close to the tight case");
}

#[test]
fn validate_fails_on_a_scaled_down_cover() {
    let folder = folder();
    folder.write("weak/a.json", include_str!("released/periodic/2-1.json").replace("\"2\"", "\"19/10\""));
    folder.run("validate --quick --certificates weak").expect(1, "distance 1 is covered 19/20");
}

/// `scripts/check-proofs` has Coq prove the same totals from its own definitions.
#[test]
fn exact_means_are_those_that_coq_proves() {
    let graphs: Vec<serde_json::Value> = serde_json::from_str(include_str!("../proofs/tests/graphs.json")).unwrap();
    assert_eq!(graphs.len(), 6);
    for graph in graphs {
        let (folder, n, d) = (Folder::new(), graph["n"].as_u64().unwrap(), &graph["d"]);
        let edges = graph["edges"].as_array().unwrap().iter();
        folder.write("graph", edges.map(|edge| format!("{},{},{}\n", edge[0], edge[1], edge[2])).collect::<String>());
        let flags = "--ids from-0 --header no --order random --exact --algorithm batching --json";
        let result = folder.run(&format!("simulate graph --n {n} --d {d} {flags}")).json();
        for (name, mean) in [("OFF", &result["offline"]), ("BAT", &result["results"][0]["mean"])] {
            let total = mean.as_f64().unwrap() * (1..=n).product::<u64>() as f64;
            assert!((total - graph["totals"][name].as_f64().unwrap()).abs() < 1e-6, "{name} is {total} on {graph}");
        }
    }
}
