//! One table of false cells and theorems, and seeded mutations, for both checkers.

mod common;

use common::{Case, Folder};
use coverprove_check::Rational;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

const ALL: &str = include_str!("released-3/cells/2-.json");
const TWO: &str = r#"{"format": "coverprove/3", "kind": "cells", "ranges": [{"from": 2, "to": 2, "cells": [
  {"end": "103/600", "nu": "linear", "roots": ["281/300", "281/300"]},
  {"end": "61/200", "nu": "linear", "roots": ["1057/1200", "1057/1200"]},
  {"end": "67/150", "nu": "linear", "roots": ["13/16", "13/16"]},
  {"end": "377/600", "nu": "linear", "roots": ["439/600", "7937/10000"]},
  {"end": "21/25", "nu": "linear", "roots": ["19/30", "7937/10000"]},
  {"end": "279/200", "nu": "linear", "roots": ["53/120", "7937/10000"]},
  {"plan": ["1", "79/200"], "nu": "one", "roots": ["0", "7937/10000"]}]}]}"#;
const OPEN: &str = r#"{"plan": ["1", "79/200"], "nu": "one", "roots": ["0", "7937/10000"]}"#;
const CLOSED: &str = r#"{"end": "2", "plan": ["1", "79/200"], "nu": "one", "roots": ["0", "7937/10000"]}"#;
const EMPTY: &str = r#"{"format": "coverprove/3", "kind": "cells", "ranges": [{"from": 4, "to": 5, "cells": []}]}"#;
const THEOREM: &str = r#"{"format": "coverprove/3", "kind": "theorem", "ratio": "1/2", "cells": ["all.json"], "lotteries": ["one.json"]}"#;

#[rustfmt::skip]
const CASES: &[Case] = &[
    // (N), at each kind of corner.
    (TWO, "103/600", "1/5", 1, "range 1 (d = 2): cell 1: (N) fails at the corner x = ", "range 1: cell 1: (N) fails at x = "),
    (TWO, "21/25", "27/20", 1, "cell 5: (N) fails at the corner x = ", "cell 5: (N) fails at x = "),
    (TWO, r#"["13/16", "13/16"]"#, r#"["1", "13/16"]"#, 1, "cell 3: (N) fails at the corner x = 61/200, t = 61/100,", "cell 3: (N) fails at x = 61/200, t = 61/100,"),
    (TWO, r#"["13/16", "13/16"]"#, r#"["13/16", "0"]"#, 1, "cell 3: (N) fails at the corner x = 61/200, t = 0, kappa = -1, h = 1/2", "t = 0, kappa = -1, h = 1/2"),
    (TWO, r#""103/600", "nu": "linear""#, r#""103/600", "nu": "one""#, 1, "cell 1: (N) fails", "cell 1: (N) fails"),
    (TWO, r#"["1", "79/200"]"#, r#"["1", "0"]"#, 1, "cell 7: (N) fails at the corner x = 279/200, t = 1,", "cell 7: (N) fails at x = 279/200, t = 1,"),
    (ALL, r#""from": 12, "to": 13"#, r#""from": 12, "to": 14"#, 1, "range 11 (d = 12 to 14): cell 1: (N) fails", "range 11: cell 1: (N) fails"),
    (ALL, r#""from": 203, "to": 719"#, r#""from": 203"#, 1, "range 20 (d >= 203): cell 1: (N) fails", "range 20: cell 1: (N) fails"),
    (EMPTY, "[]", r#"[{"end": "4", "nu": "one", "roots": ["1", "1"]}]"#, 1, "cell 1: x1 + x2 is 4 at a corner", "cell 1: x1 + x2 is not below from"),
    (ALL, r#""from": 4, "to": 4, "cells": ["#, r#""from": 4, "to": 4, "cells": [{"end": "1/12", "nu": "one", "roots": ["1", "1"]},"#, 1, "range 3 (d = 4): cell 1: it ends at 1/12", "range 3: cell 1: needs u < v"),
    // The form of a cell.
    (TWO, r#""end": "61/200""#, r#""end": "103/600""#, 1, "cell 2: it ends at 103/600, and must end above its start", "cell 2: needs u < v <= from"),
    (TWO, r#"{"plan""#, r#"{"end": "201/100", "plan""#, 1, "it ends at 201/100, above the first deadline, 2", "cell 7: needs u < v <= from"),
    (TWO, r#"{"plan""#, r#"{"end": "199/100", "plan""#, 1, "no cell holds the masses above 199/100", "masses above 199/100"),
    (TWO, r#"["1", "79/200"]"#, r#"["199/200", "2/5"]"#, 1, "x1 is 199/200, below 1", "x1 >= 1"),
    (TWO, r#"["1", "79/200"]"#, r#"["1", "2/5"]"#, 1, "x1 + x2 is 7/5, above the cell's start, 279/200", "x1 + x2 <= u"),
    (TWO, r#"["1", "79/200"]"#, r#"["3/2", "-1/2"]"#, 2, "range 1, cell 7: not a coverprove certificate", "not a rational"),
    (TWO, r#"["1", "79/200"]"#, r#"["1"]"#, 2, "invalid length 1", "two rationals"),
    (TWO, r#"["1", "79/200"]"#, r#"["1", "79/200", "0"]"#, 2, "not a coverprove certificate", "two rationals"),
    (TWO, r#"["1", "79/200"]"#, "null", 2, "null", "list of str"),
    (TWO, r#""plan": ["1", "79/200"], "#, "", 1, "it has no end, so it needs a fixed plan", "with no end"),
    (TWO, r#""nu": "one""#, r#""nu": "linear""#, 1, "it has no end, so its nu must be one", "with no end"),
    (TWO, r#""nu": "one""#, r#""nu": "zero""#, 2, "unknown nu \"zero\"", "unknown nu"),
    (TWO, r#""nu": "one", "#, "", 2, "missing field `nu`", "exactly the keys"),
    (TWO, r#""nu": "one""#, r#""nu": "one", "nu": "one""#, 2, "duplicate field `nu`", "repeated"),
    (TWO, r#""nu": "one""#, r#""nu": "one", "start": "1""#, 2, "unknown field `start`", "exactly the keys"),
    (TWO, r#"["0", "7937/10000"]"#, r#"["3/2", "7937/10000"]"#, 1, "the root 3/2 is above 1", "a root is above 1"),
    (TWO, r#"["0", "7937/10000"]"#, r#"["0", "3/2"]"#, 1, "the root 3/2 is above 1", "a root is above 1"),
    (TWO, r#"["0", "7937/10000"]"#, r#"["1/18446744073709551616", "1"]"#, 2, "a cell's number is 65, and the limit is 64", "past the limit"),
    (TWO, "}]}]}", r#"}, {"end": "2", "nu": "one", "roots": ["1", "1"]}]}]}"#, 1, "cell 7: it has no end, so it must be the last", "cell 8 follows one with no end"),
    (TWO, OPEN, r#"["1"]"#, 2, "a JSON object", "list of dict"),
    // The form of a range, and of a file.
    (EMPTY, "[]", "[ ]", 1, "no cell holds the masses above 1/12", "masses above 1/12"),
    (EMPTY, r#"{"from": 4, "to": 5, "cells": []}"#, "", 1, "no ranges", "no ranges"),
    (TWO, r#""from": 2, "to": 2"#, r#""from": 1, "to": 1"#, 1, "from is 1, and must be at least 2", "2 <= from"),
    (TWO, r#""to": 2"#, r#""to": 1"#, 1, "to is 1, below from", "from <= to"),
    (TWO, r#""to": 2"#, r#""to": null"#, 2, "null", "list of int"),
    (TWO, r#""to": 2"#, r#""to": 3"#, 1, "must start at 4 or more", "from >= 4"),
    (TWO, r#""from": 2, "to": 2"#, r#""from": 3"#, 1, "must start at 4 or more", "from >= 4"),
    (EMPTY, r#""to": 5"#, r#""to": 100001"#, 2, "is 100001, and the limit is 100000", "past the limit"),
    (EMPTY, r#""from": 4, "to": 5"#, r#""from": 18446744073709551615"#, 2, "the limit is 100000", "past the limit"),
    (ALL, r#""from": 12, "to": 13"#, r#""from": 12, "to": 12"#, 1, "no range holds d = 13", "range 12 does not start where"),
    (ALL, r#""from": 3, "to": 3, "cells": ["#, r#""from": 2, "to": 2, "cells": ["#, 1, "range 2 (d = 2) overlaps the one before", "range 2"),
    (ALL, "\n  ]\n}", r#", {"from": 2, "cells": []}]}"#, 1, "range 22 (d >= 2) follows one with no end", "range 22"),
    (TWO, "coverprove/3", "coverprove/2", 2, "unknown kind \"cells\"", "unknown kind"),
    // Theorems.
    (THEOREM, "1/2", "500001/1000000", 1, "cells prove no more than 1/2", "above 1/2"),
    (THEOREM, "1/2", "0", 1, "must be positive", "not positive"),
    (THEOREM, r#""one.json""#, "", 1, "no cited cells or lottery hold d = 1", "nothing holds d = 1"),
    (THEOREM, r#""all.json""#, "", 1, "hold d = 2", "nothing holds d = 2"),
    (THEOREM, "all.json", "two.json", 1, "hold d = 3", "nothing holds d = 3"),
    (THEOREM, "one.json", "weak.json", 1, "\"weak.json\": its ratio is 1/3", "lower ratio"),
    (THEOREM, r#""all.json""#, r#""all.json", "false.json""#, 1, "\"false.json\": range 1 (d = 2): cell 1: (N) fails", "(N) fails"),
    (THEOREM, r#""all.json""#, r#""all.json", "absent.json""#, 1, "\"absent.json\": cannot be read", "missing"),
    (THEOREM, "all.json", "one.json", 1, "not a file of cells", "not a cells file"),
    (THEOREM, "one.json", "all.json", 1, "not a lottery", "not a lottery"),
    (THEOREM, "all.json", "../all.json", 1, "outside the theorem's folder", "outside the folder"),
    (THEOREM, r#", "lotteries": ["one.json"]"#, "", 2, "missing field `lotteries`", "exactly the keys"),
    (THEOREM, "coverprove/3", "coverprove/2", 2, "unknown field `cells`", "exactly the keys"),
];

fn folder() -> Folder {
    let (folder, one) = (Folder::new(), include_str!("released-3/lottery/1-1.json"));
    folder.write("all.json", ALL).write("in/all.json", ALL).write("in/two.json", TWO).write("in/one.json", one);
    folder.write("in/weak.json", one.replace("1/2", "1/3")).write("in/false.json", TWO.replace("103/600", "1/5"));
    folder
}

#[test]
fn both_checkers_accept_the_true_certificates() {
    folder().assert_accepted(&[TWO, &TWO.replace(OPEN, CLOSED), THEOREM, &THEOREM.replace("1/2", "12/25")]);
}

#[test]
fn both_checkers_reject_each_false_certificate_for_its_reason() {
    folder().assert_rejected(CASES);
}

/// The shipped range from `from` alone, with its last cell, which has no end, given this one.
fn ended(from: usize, end: &str) -> Value {
    let mut all: Value = serde_json::from_str(ALL).unwrap();
    all["ranges"].as_array_mut().unwrap().retain(|range| range["from"] == from);
    let last = all["ranges"][0]["cells"].as_array_mut().unwrap().last_mut().unwrap();
    (last["end"], last["roots"][0]) = (end.into(), "0".into());
    all
}

#[test]
fn only_a_single_deadline_may_end_at_its_own_mass() {
    let folder = Folder::new();
    folder.assert_accepted(&[&ended(11, "11").to_string()]);
    folder.write("a.json", ended(12, "12").to_string()).run("verify a.json").expect(1, "masses above 12");
    folder.python("a.json").expect(1, "masses above 12");

    let mut plain = ended(12, "5/2");
    let cells = plain["ranges"][0]["cells"].as_array_mut().unwrap();
    cells.push(json!({"end": "12", "nu": "one", "roots": ["0", "0"]}));
    folder.write("a.json", plain.to_string()).run("verify a.json").expect(1, "x1 + x2 is 12 at a corner");
    folder.python("a.json").expect(1, "x1 + x2 is not below from");
}

#[test]
fn neither_checker_starts_on_too_many_cells() {
    let (folder, cells) = (Folder::new(), vec![OPEN; 100_001].join(","));
    folder
        .write("a.json", EMPTY.replace("[]", &format!("[{cells}]")))
        .run("verify a.json")
        .expect(2, "cells is 100001");
    folder.python("a.json").expect(1, "past the limit");
}

/// Both checkers must round alike, so they must turn at the very same end of a cell, to 18 digits.
#[test]
fn the_checkers_turn_at_the_same_point() {
    let all: Value = serde_json::from_str(ALL).unwrap();
    let (folder, unit) = (Folder::new(), 10u64.pow(18));
    for range in [2, 12, 20].map(|index| &all["ranges"][index]) {
        let with_root = |units: u64| {
            let mut range = range.clone();
            range["cells"][0]["roots"][0] = format!("{units}/{unit}").into();
            json!({"format": "coverprove/3", "kind": "cells", "ranges": [range]}).to_string()
        };
        let holds = |units: u64| match coverprove_check::Certificate::parse(with_root(units).as_bytes()) {
            Ok(coverprove_check::Certificate::Cells(cells)) => cells.check().is_ok(),
            _ => panic!("they are cells"),
        };
        let own: Rational = range["cells"][0]["roots"][0].as_str().unwrap().parse().unwrap();
        let (mut low, mut high) = ((own * Rational::from_integer(unit.into())).to_integer().try_into().unwrap(), unit);
        while low + 1 < high {
            let middle = u64::midpoint(low, high);
            *(if holds(middle) { &mut low } else { &mut high }) = middle;
        }
        folder.write("low.json", with_root(low)).write("high.json", with_root(high));
        assert_eq!(folder.verdicts_of_both("low.json high.json"), [true, false]);
    }
}

#[test]
fn the_checkers_agree_on_mutated_cells() {
    let (folder, mut rng, mut paths) = (Folder::new(), rand_pcg::Pcg64Mcg::seed_from_u64(1), String::new());
    let all: Value = serde_json::from_str(ALL).unwrap();
    for index in 0..200 {
        let mut range = all["ranges"].as_array().unwrap().choose(&mut rng).unwrap().clone();
        let cell = rng.random_range(0..range["cells"].as_array().unwrap().len());
        let places = ["end", "plan/0", "plan/1", "roots/0", "roots/1"].map(|key| format!("/cells/{cell}/{key}"));
        let present: Vec<_> = places.iter().filter(|place| range.pointer(place).is_some()).collect();
        let value = range.pointer_mut(present.choose(&mut rng).unwrap()).unwrap();
        let unit = 10i64.pow(rng.random_range(1..5));
        let factor = Rational::new((unit + [-1, 1].choose(&mut rng).unwrap()).into(), unit.into());
        *value = (value.as_str().unwrap().parse::<Rational>().unwrap() * factor).to_string().into();
        let cells = json!({"format": "coverprove/3", "kind": "cells", "ranges": [range]});
        folder.write(&format!("{index}.json"), cells.to_string());
        paths += &format!(" {index}.json");
    }
    let verdicts = folder.verdicts_of_both(&paths);
    assert!((30..170).contains(&verdicts.iter().filter(|&&verified| verified).count()));
}
