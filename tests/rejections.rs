//! One table of false covers and theorems, for both checkers.

mod common;

use common::{Case, Folder};
use rand::{Rng, SeedableRng};
use serde_json::json;

const BLOCK: &str = r#"{"format": "coverprove/1", "kind": "cover", "family": "block", "size": 3, "reach": 2, "cost": "9/4",
  "columns": [{"weight": "3/2", "runs": [3]}, {"weight": "3/4", "runs": [1, 1, 1, 1, 1]}],
  "lower_bound": {"value": "9/4", "dual": ["3/4", "3/2"]}}"#;
const PERIODIC: &str = r#"{"format": "coverprove/1", "kind": "cover", "family": "periodic", "size": 2, "reach": 1,
  "cost": "2", "columns": [{"weight": "2", "permutation": [1, 2, 3, 4]}]}"#;
const SQUARE: &str = r#"{"format": "coverprove/1", "kind": "cover", "family": "block", "size": 2, "reach": 2, "cost": "4",
  "columns": [{"weight": "2", "runs": [2]}, {"weight": "2", "runs": [1, 1, 1]}]}"#;
const THEOREM: &str = r#"{"format": "coverprove/1", "kind": "theorem", "ratio": "1/6", "rules": ["contract", "shrink"], "covers": ["2-2.json"]}"#;

#[rustfmt::skip]
const CASES: &[Case] = &[
    (BLOCK, "[1, 1, 1, 1, 1]", "[1, 2, 1, 1, 1]", 1, "distance 2 is covered 3/4, short of 1 by 1/4", "distance 2 is covered only 3/4"),
    (BLOCK, "[3]", "[2, 5, 1]", 1, "distance 1 is covered 1/2", "distance 1 is covered only 1/2"),
    (BLOCK, r#""cost": "9/4""#, r#""cost": "2""#, 1, "cost is stated as 2, but the weights sum to 9/4", "cost is not the sum"),
    (BLOCK, r#""cost": "9/4""#, r#""cost": "3""#, 1, "cost is stated as 3", "cost is not the sum"),
    (BLOCK, "[3]", "[4]", 1, "column 1: the filled runs sum to 4, but size is 3", "do not sum to size"),
    (BLOCK, "[3]", "[2]", 1, "the filled runs sum to 2", "do not sum to size"),
    (BLOCK, "[3]", "[3, 1]", 1, "must be odd", "odd in number"),
    (BLOCK, "[3]", "[]", 1, "must be odd", "odd in number"),
    (BLOCK, "[3]", "[2, 0, 1]", 1, "a run has length 0", "must be positive"),
    (BLOCK, "[3]", "[2, -1, 1]", 2, "invalid value", "must be positive"),
    (BLOCK, "[3]", "[3.0]", 2, "floating point", "list of int"),
    (BLOCK, "[3]", "[2, true, 1]", 2, "boolean", "list of int"),
    (BLOCK, "[3]", "[2, 18446744073709551615, 1]", 2, "the span is 18446744073709551617", "span is past the limit"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "-3/2""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "+3/2""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "1.5""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "3/0""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "3_0/20""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "٣/2""#, 2, "not a rational", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": 1.5"#, 2, "expected a string", "not a rational"),
    (BLOCK, r#""weight": "3/2""#, r#""weight": "0", "weight": "3/2""#, 2, "duplicate field `weight`", "repeated"),
    (BLOCK, r#""size": 3"#, r#""size": 3, "size": 3"#, 2, "duplicate field `size`", "repeated"),
    (BLOCK, r#""size": 3"#, r#""size": 3, "kind": "cover""#, 2, "duplicate field `kind`", "repeated"),
    (BLOCK, r#""size": 3"#, r#""size": 3, "trusted": true"#, 2, "unknown field `trusted`", "exactly the keys"),
    (BLOCK, r#""size": 3"#, r#""size": 3, "note": 1"#, 2, "expected a string", "note is not a string"),
    (BLOCK, r#""runs": [3]"#, r#""runs": [3], "note": """#, 2, "unknown field `note`", "exactly the keys"),
    (BLOCK, r#""runs": [3]"#, r#""permutation": [1, 2, 3, 4, 5, 6]"#, 1, "takes runs", "exactly the keys"),
    (BLOCK, r#""runs": [3]"#, r#""runs": [3], "permutation": null"#, 2, "null", "exactly the keys"),
    (BLOCK, r#"{"weight": "3/2", "runs": [3]}"#, r#"["3/2", [3]]"#, 2, "a JSON object", "list of dict"),
    (BLOCK, "coverprove/1", "coverprove/4", 2, "unknown format", "format is not"),
    (BLOCK, "coverprove/1", "coverprove/2", 2, "unknown kind \"cover\"", "unknown kind"),
    (BLOCK, r#""cover""#, r#""lemma""#, 2, "unknown kind", "unknown kind"),
    (BLOCK, r#""block""#, r#""Block""#, 2, "unknown family", "unknown family"),
    (BLOCK, "]}}", "]}} {}", 2, "trailing characters", "Extra data"),
    (BLOCK, "]}}", "]}", 2, "EOF", "Expecting"),
    (BLOCK, r#""value": "9/4""#, r#""value": "5/2""#, 1, "the lower bound is stated as 5/2", "not the dual's sum"),
    (BLOCK, r#"["3/4", "3/2"]"#, r#"["9/4"]"#, 1, "the dual has 1 values", "dual's length"),
    (SQUARE, r#""reach": 2"#, r#""reach": 3"#, 1, "distance 3 is covered 0", "distance 3"),
    (SQUARE, r#""reach": 2"#, r#""reach": 0"#, 1, "reach is 0", "reach >= 1"),
    (SQUARE, r#""reach": 2"#, r#""reach": 100001"#, 2, "the limit is 100000", "past the limit"),
    (SQUARE, r#""size": 2"#, r#""size": 1"#, 1, "size is 1", "size >= 2"),
    (PERIODIC, r#"{"weight": "2", "permutation": [1, 2, 3, 4]}"#, "", 1, "no columns", "no columns"),
    (PERIODIC, "[1, 2, 3, 4]", "[1, 3, 2, 4]", 1, "distance 1 is covered 0", "distance 1"),
    (PERIODIC, "[1, 2, 3, 4]", "[1, 2, 3, 5]", 1, "repeats another mod 4", "not a permutation"),
    (PERIODIC, "[1, 2, 3, 4]", "[1, 2, 3, 0]", 1, "outside 1..8", "outside"),
    (PERIODIC, "[1, 2, 3, 4]", "[1, 2, 3, 12]", 1, "outside 1..8", "outside"),
    (PERIODIC, "[1, 2, 3, 4]", "[1, 2, 3]", 1, "has 3 values", "not a permutation"),
    (PERIODIC, r#""reach": 1"#, r#""reach": 3"#, 1, "exceeds size", "reach <= size"),
    (THEOREM, "1/6", "1000000001/6000000000", 1, "nothing proves d = 2", "nothing proves d = 2"),
    (THEOREM, "1/6", "0", 1, "must be positive", "not positive"),
    (THEOREM, "1/6", "1/4", 1, "no tail", "no tail"),
    (THEOREM, "1/6", "999999999/4000000000", 2, "the start of the tail", "no tail within the limit"),
    (THEOREM, r#""shrink""#, r#""round""#, 1, "the best derivation costs 12", "nothing proves d = 2"),
    (THEOREM, r#", "shrink""#, "", 1, "no tail", "no tail"),
    (THEOREM, r#""contract", "#, "", 1, "no tail", "no tail"),
    (THEOREM, r#""shrink""#, r#""shrink", "shrink""#, 2, "repeated", "repeated rule"),
    (THEOREM, r#""shrink""#, r#""shrink", "wish""#, 2, "unknown rule", "unknown or repeated rule"),
    (THEOREM, r#""2-2.json""#, "", 1, "cites no covers", "no tail"),
    (THEOREM, "2-2.json", "3-2.json", 1, "no tail", "no tail"),
    (THEOREM, r#""2-2.json""#, r#""2-2.json", "absent.json""#, 1, "\"absent.json\": cannot be read", "missing"),
    (THEOREM, r#""2-2.json""#, r#""2-2.json", "short.json""#, 1, "\"short.json\": distance 3", "distance 3"),
    (THEOREM, r#""2-2.json""#, r#""2-2.json", "winding.json""#, 1, "winds", "winds"),
    (THEOREM, "2-2.json", "case.json", 1, "not a cover", "not a cover"),
    (THEOREM, "2-2.json", "../2-2.json", 1, "outside the theorem's folder", "outside the folder"),
    (THEOREM, "2-2.json", "/2-2.json", 1, "outside the theorem's folder", "outside the folder"),
    #[cfg(unix)]
    (THEOREM, "2-2.json", "link.json", 1, "through a link", "outside the folder"),
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("2-2.json", SQUARE).write("in/2-2.json", SQUARE).write("in/3-2.json", BLOCK);
    folder.write("in/short.json", SQUARE.replace(r#""reach": 2"#, r#""reach": 3"#));
    folder.write("in/winding.json", include_str!("released/periodic/6-5.json"));
    #[cfg(unix)]
    std::os::unix::fs::symlink("../2-2.json", folder.path("in/link.json")).unwrap();
    folder
}

#[test]
fn both_checkers_accept_the_true_certificates() {
    folder().assert_accepted(&[BLOCK, PERIODIC, SQUARE, THEOREM]);
}

#[test]
fn both_checkers_reject_each_false_certificate_for_its_reason() {
    folder().assert_rejected(CASES);
}

#[test]
fn the_checkers_agree_on_random_theorems() {
    let folder = Folder::new();
    let shapes = ["2-1", "3-2", "3-3", "4-4", "5-5", "6-5", "7-7", "8-7", "11-11"];
    let covers = shapes.map(|shape| format!("periodic/{shape}.json"));
    covers.iter().for_each(|cover| _ = folder.copy(&format!("certificates/{cover}")));
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut paths = String::new();
    for index in 0..400 {
        let rules: Vec<_> = ["contract", "round", "shrink"].into_iter().filter(|_| rng.random_bool(0.8)).collect();
        let mut odds = shapes.iter().map(|shape| if ["6-5", "8-7"].contains(shape) { 0.05 } else { 0.7 });
        let cited: Vec<_> = covers.iter().filter(|_| rng.random_bool(odds.next().unwrap())).collect();
        let ratio = format!("{}/1000", rng.random_range(150..330));
        let theorem =
            json!({"format": "coverprove/1", "kind": "theorem", "ratio": ratio, "rules": rules, "covers": cited});
        folder.write(&format!("certificates/{index}.json"), theorem.to_string());
        paths += &format!(" certificates/{index}.json");
    }
    let ours = folder.verdicts_of_both(&paths);
    assert!((80..320).contains(&ours.iter().filter(|&&verified| verified).count()));
}
