//! One table of false lotteries and theorems, and seeded mutations, for both checkers.

mod common;

use common::{Case, Folder, project};
use coverprove_check::Rational;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

const ONE: &str = r#"{"format": "coverprove/2", "kind": "lottery", "from": 1, "to": 1, "ratio": "1/2",
  "classes": [{"level": "1", "root": "1", "tickets": ["1"], "tangents": ["0"], "dual": ["0"]}]}"#;
/// The ratio and the dual are both exactly as high and as low as the conditions allow.
const TWO: &str = r#"{"format": "coverprove/2", "kind": "lottery", "from": 2, "to": 2, "ratio": "1535/4096",
  "classes": [{"level": "1", "root": "1", "tickets": ["1"], "tangents": ["1"], "dual": ["513/2048"]}]}"#;
/// So is class 2 here. Its height is 3/4 and its slope 1/2, and c(1) = 57/64.
const REST: &str = r#"{"format": "coverprove/2", "kind": "lottery", "from": 3, "ratio": "161223/1015808", "classes": [
  {"level": "1/32", "root": "1/2", "tickets": ["0", "1/20"], "tangents": ["0", "1/2"], "dual": ["1/45", "0"]},
  {"level": "1", "root": "0", "tickets": ["1/2", "0"], "tangents": ["1/2", "1"], "dual": ["0", "513/7936"]}]}"#;
const THEOREM: &str = r#"{"format": "coverprove/2", "kind": "theorem", "ratio": "1/9", "lotteries": ["rest.json", "one.json", "two.json"]}"#;

#[rustfmt::skip]
const CASES: &[Case] = &[
    (TWO, "1535/4096", "1535000001/4096000000", 1, "class 1: condition (2), 2*ratio*level <= chance of winning, fails: 1535000001/2048000000 exceeds 1535/2048", "class 1: condition (2)"),
    (TWO, "513/2048", "512/2048", 1, "class 1: condition (1) against class 1 fails: 513/2048 exceeds 1/4 by 1/2048", "class 1: condition (1) fails against class 1"),
    (TWO, "513/2048", "514/2048", 1, "condition (2)", "condition (2)"),
    (TWO, r#""to": 2"#, r#""to": 3"#, 1, "171/512 exceeds 513/2048", "condition (1)"),
    (TWO, r#""to": 2, "#, "", 1, "513/1024 exceeds 513/2048", "condition (1)"),
    (TWO, r#""to": 2"#, r#""to": 1"#, 1, "to is 1, below from", "from <= to"),
    (TWO, r#""to": 2"#, r#""to": 0"#, 1, "to is 0, below from", "from <= to"),
    (TWO, r#""to": 2"#, r#""to": null"#, 2, "null", "list of int"),
    (TWO, r#""to": 2"#, r#""to": 2.0"#, 2, "floating point", "list of int"),
    (TWO, r#""from": 2"#, r#""from": 0"#, 1, "from is 0", "1 <= from"),
    (TWO, r#""from": 2"#, r#""from": -2"#, 2, "invalid value", "1 <= from"),
    (TWO, r#""from": 2"#, r#""from": true"#, 2, "boolean", "1 <= from"),
    (TWO, r#""from": 2, "#, "", 2, "missing field `from`", "exactly the keys"),
    (TWO, r#""from": 2"#, r#""from": 1"#, 1, "from is 1, so to must be 1", "from is 1, but"),
    (ONE, r#""to": 1, "#, "", 1, "from is 1, so to must be 1", "from is 1, but"),
    (ONE, r#""ratio": "1/2""#, r#""ratio": "500001/1000000""#, 1, "condition (2)", "condition (2)"),
    (ONE, r#""ratio": "1/2""#, r#""ratio": "0""#, 1, "must be positive", "not positive"),
    (ONE, r#""tickets": ["1"]"#, r#""tickets": ["1001/1000"]"#, 1, "class 1: its tickets sum to 1001/1000", "tickets sum to more than 1"),
    (ONE, r#""tickets": ["1"], "tangents": ["0"]"#, r#""tickets": ["2/3", "2/3"], "tangents": ["0", "0"]"#, 1, "sum to 4/3", "tickets sum"),
    (ONE, r#""tickets": ["1"], "tangents": ["0"]"#, r#""tickets": [], "tangents": []"#, 1, "no rounds", "no rounds"),
    (ONE, r#"{"level": "1", "root": "1", "tickets": ["1"], "tangents": ["0"], "dual": ["0"]}"#, "", 1, "no classes", "no classes"),
    (ONE, r#"{"level": "1", "root": "1", "tickets": ["1"], "tangents": ["0"], "dual": ["0"]}"#, r#"["1", "1", ["1"], ["0"], ["0"]]"#, 2, "a JSON object", "list of dict"),
    (ONE, r#""tangents": ["0"]"#, r#""tangents": ["3/2"]"#, 1, "the tangent of round 1 is 3/2", "a tangent is above 1"),
    (ONE, r#""tangents": ["0"]"#, r#""tangents": []"#, 1, "0 tangents for 1 rounds", "for each round"),
    (ONE, r#""dual": ["0"]"#, r#""dual": ["0", "0"]"#, 1, "2 values for 1 classes", "a dual for each class"),
    (ONE, r#""dual": ["0"]"#, r#""dual": []"#, 1, "0 values for 1 classes", "a dual for each class"),
    (ONE, r#""dual": ["0"]"#, r#""dual": ["-1"]"#, 2, "class 1: not a coverprove certificate", "not a rational"),
    (ONE, r#""dual": ["0"]"#, r#""dual": [0]"#, 2, "expected a string", "list of str"),
    (ONE, r#""level": "1""#, r#""level": "9/10""#, 1, "the last level is 9/10", "too high"),
    (ONE, r#""level": "1", "root": "1""#, r#""level": "11/10", "root": "1""#, 1, "the last level is 11/10", "last level is not 1"),
    (ONE, r#""root": "1""#, r#""root": "2""#, 1, "the root is 2, above 1", "root is too high"),
    (ONE, r#""root": "1""#, r#""root": "1", "root": "1""#, 2, "duplicate field `root`", "repeated"),
    (ONE, r#""root": "1""#, r#""root": "1", "note": """#, 2, "unknown field `note`", "exactly the keys"),
    (ONE, r#""from": 1"#, r#""from": 1, "ticks": 1024"#, 2, "unknown field `ticks`", "exactly the keys"),
    (ONE, "coverprove/2", "coverprove/1", 2, "unknown kind \"lottery\"", "unknown kind"),
    (REST, r#""level": "1/32""#, r#""level": "0""#, 1, "class 1: the level is 0, and must be above 0", "class 1: the level does not rise"),
    (REST, r#""level": "1/32""#, r#""level": "1""#, 1, "class 2: the level is 1, and must be above 1", "class 2: the level does not rise"),
    (REST, r#""root": "1/2""#, r#""root": "501/1000""#, 1, "class 1: the root's condition", "class 1: the root is too high"),
    (REST, r#""root": "1/2""#, r#""root": "499/1000""#, 1, "class 2: condition (2)", "class 2: condition (2)"),
    (REST, r#""tickets": ["1/2", "0"]"#, r#""tickets": ["1"]"#, 1, "class 2: it has 1 tickets, but class 1 has 2", "for each round"),
    (REST, "513/7936", "513/7937", 1, "class 2: condition (1) against class 2", "class 2: condition (1) fails against class 2"),
    (REST, r#"["0", "1/20"]"#, r#"["1/1000", "1/20"]"#, 1, "class 2: condition (1) against class 1", "class 2: condition (1) fails against class 1"),
    (REST, r#"["0", "1/20"]"#, r#"["0", "1/100"]"#, 1, "class 1: condition (2)", "class 1: condition (2)"),
    (REST, r#""from": 3"#, r#""from": 100001"#, 2, "from is 100001, and the limit is 100000", "past the limit"),
    (THEOREM, "1/9", "0", 1, "must be positive", "not positive"),
    (THEOREM, "1/9", "1/3", 1, "\"rest.json\": its ratio is", "lower ratio"),
    (THEOREM, r#""one.json", "#, "", 1, "no cited lottery holds d = 1", "no lottery holds d = 1"),
    (THEOREM, r#", "two.json""#, "", 1, "no cited lottery holds d = 2", "no lottery holds d = 2"),
    (THEOREM, r#""rest.json", "#, "", 1, "no cited lottery holds d = 3", "no lottery holds d = 3"),
    (THEOREM, "rest.json", "long.json", 1, "holds d = 18446744073709551616", "holds d = 18446744073709551616"),
    (THEOREM, r#""rest.json", "one.json", "two.json""#, "", 1, "holds d = 1", "holds d = 1"),
    (THEOREM, r#""one.json""#, r#""one.json", "false.json""#, 1, "\"false.json\": class 1: condition (1)", "condition (1)"),
    (THEOREM, r#""one.json""#, r#""one.json", "absent.json""#, 1, "\"absent.json\": cannot be read", "missing"),
    (THEOREM, r#""one.json""#, r#""one.json", "garbled.json""#, 1, "not a rational", "not a rational"),
    (THEOREM, r#""one.json""#, r#""one.json", "cover.json""#, 1, "not a lottery", "not a lottery"),
    (THEOREM, "one.json", "case.json", 1, "not a lottery", "not a lottery"),
    (THEOREM, "one.json", "../one.json", 1, "outside the theorem's folder", "outside the folder"),
    (THEOREM, "lotteries", "covers", 2, "unknown field `covers`", "exactly the keys"),
    (THEOREM, "coverprove/2", "coverprove/1", 2, "unknown field `lotteries`", "exactly the keys"),
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("one.json", ONE).write("in/one.json", ONE).write("in/two.json", TWO).write("in/rest.json", REST);
    folder.write("in/long.json", REST.replace(r#""from": 3"#, r#""from": 3, "to": 18446744073709551615"#));
    folder.write("in/false.json", TWO.replace("513/", "512/")).write("in/garbled.json", TWO.replace("513/", "x/"));
    folder.write("in/cover.json", include_str!("released/block/8-7.json"));
    folder
}

#[test]
fn both_checkers_accept_the_true_certificates() {
    folder().assert_accepted(&[ONE, TWO, REST, THEOREM, &TWO.replace(r#""tangents": ["1"]"#, r#""tangents": ["0"]"#)]);
}

#[test]
fn both_checkers_reject_each_false_certificate_for_its_reason() {
    folder().assert_rejected(CASES);
}

#[test]
fn neither_checker_starts_on_too_much_work() {
    let folder = Folder::new();
    for (classes, rounds, from, digits, what) in
        [(257, 1, 2, 1, "classes is 257"), (1, 257, 2, 1, "rounds is 257"), (20, 20, 100_000, 30, "count of steps")]
    {
        let tangent = format!("1/{}", "7".repeat(digits));
        let class = |i| json!({"level": format!("{i}/{classes}"), "root": "0", "tickets": vec!["0"; rounds], "tangents": vec![&tangent; rounds], "dual": vec!["0"; classes]});
        let classes: Vec<_> = (1..=classes).map(class).collect();
        let lottery =
            json!({"format": "coverprove/2", "kind": "lottery", "from": from, "ratio": "1/9", "classes": classes});
        folder.write("a.json", lottery.to_string()).run("verify a.json").expect(2, what);
        folder.python("a.json").expect(1, "past the limit");
    }
}

#[test]
fn a_miss_in_the_fortieth_digit_is_a_miss() {
    let folder = Folder::new();
    folder.write("a.json", TWO.replace("1535/4096", &format!("1535{}1/4096{}", "0".repeat(39), "0".repeat(40))));
    folder.run("verify a.json").expect(1, "by about 4.88281250000e-44");
    folder.python("a.json").expect(1, "condition (2)");
}

#[test]
fn the_checkers_agree_on_mutated_lotteries() {
    let (folder, mut rng, mut paths) = (Folder::new(), rand_pcg::Pcg64Mcg::seed_from_u64(1), String::new());
    for index in 0..150 {
        let name = ["2-2", "4-5", "9-13"][index % 3];
        let text = std::fs::read(project(&format!("certificates/lottery/{name}.json"))).unwrap();
        let mut lottery: Value = serde_json::from_slice(&text).unwrap();
        // Lowering the claim leaves room, so that a small change may pass.
        let scale = |value: &mut Value, by: Rational| {
            *value = (value.as_str().unwrap().parse::<Rational>().unwrap() * by).to_string().into()
        };
        scale(&mut lottery["ratio"], Rational::new(9999.into(), 10_000.into()));
        let class = rng.random_range(0..lottery["classes"].as_array().unwrap().len());
        let mut value =
            &mut lottery["classes"][class][*["level", "root", "tickets", "tangents", "dual"].choose(&mut rng).unwrap()];
        if let Some(list) = value.as_array() {
            let used: Vec<usize> = (0..list.len()).filter(|&place| list[place] != "0").collect();
            value = &mut value[*used.choose(&mut rng).unwrap()];
        }
        let unit = 10i64.pow(rng.random_range(1..12));
        scale(value, Rational::new((unit + [-1, 1].choose(&mut rng).unwrap()).into(), unit.into()));
        folder.write(&format!("{index}.json"), lottery.to_string());
        paths += &format!(" {index}.json");
    }
    let verdicts = folder.verdicts_of_both(&paths);
    assert!((30..120).contains(&verdicts.iter().filter(|&&verified| verified).count()));
}
