//! `pricing` and `guarded` in `simulate`, and beside the rules that Coq proves.

mod common;

use common::Folder;
use coverprove_matching::{Algorithm, Edge, Market, Question};
use serde_json::{Value, json};

fn row(result: &Value, name: &str) -> Value {
    result["results"].as_array().unwrap().iter().find(|row| row["algorithm"] == name).unwrap().clone()
}

#[test]
fn they_come_last_and_claim_only_where_vertices_leave_in_order() {
    let run =
        |flags: &str| Folder::new().run(&format!("simulate --instance bipartite --n 200 --d 9 --json {flags}")).json();
    let result = run("");
    let claims = [8, 9].map(|place| ["algorithm", "guarantee"].map(|key| result["results"][place][key].clone()));
    assert_eq!(json!(claims), json!([["pricing", 0.63], ["guarded", 0.315]]));
    assert_eq!(run("--algorithm naive-greedy")["results"][0], row(&result, "naive-greedy"));
    assert_eq!(run("--threads 1"), result);
    let drawn = run("--departures uniform");
    assert!(["pricing", "guarded"].iter().all(|name| row(&drawn, name)["guarantee"].is_null()));
    Folder::new().run("simulate --instance uniform --d 3 --algorithm pricing").expect(2, "not constrained bipartite");
}

#[test]
fn a_guard_takes_fewer_trials_of_a_long_stream_and_says_so() {
    let (folder, line) = (Folder::new(), "simulate --instance sparse --n 30000 --d 5 --algorithm naive-greedy,guarded");
    folder.run(line).expect(0, "30 trials with seed 0: naive-greedy.").expect(0, "3 trials with seed 0: guarded.");
    let guarded = row(&folder.run(&format!("{line} --trials 5 --json")).json(), "guarded");
    assert!(guarded["trials"] == 5 && guarded["interval"][0].as_f64() < guarded["interval"][1].as_f64());
}

#[test]
fn a_cap_is_in_the_files_unit_and_a_broken_one_is_refused_at_its_line() {
    let folder = Folder::new();
    folder.write("edges.csv", "u,v,weight\n1,2,2.5\n3,4,2.75\n4,3,1\n").copy("examples");
    let run = |flags: &str| folder.run(&format!("simulate edges.csv --d 1 --algorithm guarded --json {flags}"));
    // With no cap, each edge is matched in one world only.
    assert_eq!(run("--merge max").json()["results"][0]["ratio"], 0.5);
    assert!(run("--merge max --cap 2.75").json()["results"][0]["ratio"].as_f64() > Some(0.5));
    run("--merge max --cap 2.7").expect(2, "line 3: the edge 3-4 weighs more than --cap 2.7");
    run("--merge sum --cap 3").expect(2, "line 4: the edge 3-4");
    run("--merge min --cap 2.5").expect(0, "");
    folder.run("simulate examples/trips.csv --wait 1m --cap 9").expect(2, "its length for a cap");
    folder.run("simulate --instance uniform --d 3 --cap 9").expect(2, "breaks the cap of 9");
}

#[test]
fn the_opening_sentence_names_a_guarantee_only_if_the_best_rule_has_none() {
    let folder = Folder::new();
    let summary = |rules: &str| {
        let result = folder
            .copy("examples")
            .run(&format!("simulate examples/trips.csv --wait 2m --json --algorithm {rules}"))
            .json();
        result["summary"].as_str().unwrap().to_owned()
    };
    assert!(summary("reopt,postponed-dda").contains("(the best with a guarantee, postponed-dda, saves"));
    assert!(["guarded,instant", "reopt,instant"].iter().all(|rules| !summary(rules).contains("guarantee")));
}

/// `scripts/check-proofs` has Coq's guard make the same pairs, from the same coins and advice.
#[test]
fn the_guard_makes_the_pairs_that_coq_makes() {
    fn field<T: serde::de::DeserializeOwned>(run: &Value, key: &str) -> T {
        serde_json::from_value(run[key].clone()).unwrap()
    }
    let runs: Vec<Value> = serde_json::from_str(include_str!("../proofs/tests/guards.json")).unwrap();
    assert_eq!(runs.len(), 24);
    for (run, real) in itertools::iproduct!(&runs, 0..2) {
        let (last, rungs, worths): (Vec<usize>, Vec<usize>, Vec<u64>) =
            (field(run, "last"), field(run, "rungs"), field(run, "worths"));
        let edges: Vec<(usize, usize, u64)> = field(run, "edges");
        let advice: Vec<[Option<usize>; 2]> = field(run, "advice");
        // A buyer that is worth nothing needs no rung.
        let drawn = rungs.iter().zip(&worths).filter(|(_, worth)| **worth > 0).map(|(&rung, _)| (rung, 10));
        let numbers = [(real, 1), (field(run, "offset"), 9)].into_iter().chain(drawn);
        let mut coins = numbers.flat_map(|(number, bits)| (0..bits).rev().map(move |bit| number >> bit & 1 == 1));
        let guard = Algorithm::guarding("scripted", move || {
            let advice = advice.clone();
            move |question: &Question| advice[question.vertex()][question.world()]
        });
        let (mut market, mut pairs) = (Market::new(guard.start(), || coins.next().unwrap()), Vec::new());
        for v in 0..last.len() {
            let own = edges.iter().filter(|edge| edge.1 == v).map(|&(to, _, weight)| Edge { to, weight });
            market.arrive_capped(own.collect::<Vec<_>>(), run["caps"][v].as_u64()).unwrap();
            for u in (0..=v).filter(|&u| last[u] == v) {
                pairs.extend(market.critical(u).unwrap().iter().map(|pair| [pair.u, pair.v]));
            }
        }
        drop(market);
        assert!(json!(pairs) == run["worlds"][real] && coins.next().is_none(), "{pairs:?} in world {real} of {run}");
    }
}
