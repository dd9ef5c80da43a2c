//! `table`, `bound` and `export`, from a folder with no certificates in it.

mod common;

use common::Folder;
use coverprove_check::Rational;
use serde_json::Value;

fn rational(value: &Value) -> Rational {
    value.as_str().unwrap().parse().unwrap()
}

fn float(value: &Value) -> f64 {
    num_traits::ToPrimitive::to_f64(&rational(value)).unwrap()
}

#[test]
fn the_shipped_optima_are_the_reference_values() {
    let table = Folder::new().run("table --json").json();
    let mut compared = 0;
    for line in include_str!("optima.txt").lines().skip(1) {
        let [family, size, reach, cost] = line.split(' ').collect::<Vec<_>>()[..] else { panic!() };
        let key = match (family, size == reach) {
            ("periodic", false) => "alpha",
            ("periodic", true) => "alpha_prime",
            (_, false) => "block",
            _ => continue,
        };
        let row =
            table[key].as_array().unwrap().iter().find(|row| row["index"] == reach.parse::<u64>().unwrap()).unwrap();
        assert_eq!((&row["cost"], &row["optimal"]), (&cost.into(), &true.into()), "{line}");
        compared += 1;
    }
    assert_eq!(compared, 46);
}

#[test]
fn ours_are_at_or_below_the_papers_and_reach_d_51() {
    let table = Folder::new().run("table --json").json();
    let rows = ["alpha", "alpha_prime", "primes"].into_iter().flat_map(|key| table[key].as_array().unwrap());
    let printed = |row: &Value| row["paper"].as_str()?.split(['*', ' ']).next()?.parse::<f64>().ok();
    assert_eq!(rows.filter(|row| printed(row).is_some_and(|paper| float(&row["cost"]) <= paper)).count(), 12 + 12 + 9);
    for (row, d) in table["alpha"].as_array().unwrap().iter().zip(1..=51) {
        assert!(row["index"] == d && row["decimal"].as_f64().unwrap() >= float(&row["cost"]));
    }
    assert_eq!(table["alpha"][50]["optimal"], false);
}

#[test]
fn every_format_carries_the_values() {
    let folder = Folder::new();
    for (format, phrase) in [
        ("text", "2.4822  1040/419"),
        ("markdown", "| 7  | 2.79 "),
        ("latex", "7 & 2.79 & 2.4822 & 1040/419 & optimal"),
        ("csv", "alpha,7,2.79,2.4822,1040/419,optimal"),
    ] {
        folder.run(&format!("table --format {format}")).expect(0, phrase);
    }
}

#[test]
fn a_file_name_stays_text_in_a_spreadsheet() {
    let folder = Folder::new();
    folder.write("=1+1/a.json", include_str!("released/block/8-7.json"));
    folder.run("table --format csv --certificates '=1+1'").expect(0, ",'=1+1/a.json");
}

#[test]
fn bound_meets_the_theorem_at_any_deadline_and_rounds_down() {
    let folder = Folder::new();
    for d in [1u64, 2, 27, 50, 66, 640, 1008, 15_992, 1_000_000_006, 1_000_000_000_000_000_000] {
        let bound = folder.run(&format!("bound --d {d} --json")).json();
        assert!(rational(&bound["ratio"]) >= "1/2".parse().unwrap(), "d = {d}");
        assert!(rational(&bound["cost"]).recip() >= "373/1000".parse().unwrap(), "d = {d}");
        assert!(bound["decimal"].as_f64().unwrap() <= float(&bound["ratio"]));
    }
    folder.run("bound --d 2").expect(0, "0.500000 (1/2), by cells").expect(0, "cover      0.444444");
    folder.run("bound --d 1 --n 9").expect(0, "For n = 9: at least 0.400000 (2/5), by a cover");
    folder.run("bound --d 0").expect(2, "at least 1");
}

#[test]
fn bound_takes_the_best_of_the_three_methods() {
    let folder = Folder::new();
    for (d, least) in [(2, 0.476), (3, 0.476), (5, 0.468), (7, 0.464), (12, 0.459), (50, 0.455), (10_000, 0.456)] {
        let bound = folder.run(&format!("bound --d {d} --json")).json();
        assert!(bound["ratio"] == "1/2" && bound["method"] == "theorem-b", "{bound}");
        let [_, lottery, _] = &bound["methods"].as_array().unwrap()[..] else { panic!("{bound}") };
        assert!(lottery["decimal"].as_f64().unwrap() >= least && lottery["method"] == "lottery", "{bound}");
    }
    assert_eq!(folder.run("bound --d 1 --json").json()["method"], "cover");
    let bound = folder.run("bound --d 7 --n 1001 --json").json();
    assert_eq!(rational(&bound["finite"]["ratio"]), Rational::new((998 * 987 * 993).into(), (2_000_000 * 1001).into()));
    // With few arrivals a lottery wins, by its milder factor.
    let bound = folder.run("bound --d 7 --n 81 --json").json();
    let factor: Rational = "67/81".parse().unwrap();
    assert_eq!(rational(&bound["finite"]["ratio"]), rational(&bound["methods"][1]["ratio"]) * factor);
    // Lotteries and cells need n > 2d.
    assert_eq!(folder.run("bound --d 7 --n 14 --json").json()["finite"]["method"], "cover");
    folder.run("bound --d 50 --n 100000").expect(0, "For n = 100000: at least 0.499045, by cells");
    for (n, method) in [(40, "(lottery)"), (200, "(cells)")] {
        folder
            .run(&format!("simulate --instance sparse --n {n} --d 3 --order random --algorithm batching"))
            .expect(0, method);
    }
}

#[test]
fn bound_keeps_the_two_lookahead_algorithms_apart() {
    let folder = Folder::new();
    let bound = folder.run("bound --d 10 --lookahead 2 --json").json();
    assert_eq!(bound["paper"]["ratio"], "3/13");
    assert!(float(&bound["ratio"]) > 0.39);
    folder.run("bound --d 10 --lookahead 2").expect(0, "On real edges only").expect(0, "As written");
}

#[test]
fn bound_uses_no_cover_that_winds_or_is_false() {
    let folder = Folder::new();
    folder.write("winding/a.json", include_str!("released/periodic/6-5.json"));
    let bound = folder.run("bound --d 5 --certificates winding --json").json();
    assert!(bound["cover"].is_null() && bound["method"] == "theorem-b");
    assert_eq!(bound["certificate"], "the built-in batching-0.5.json");
    folder.run("bound --d 5 --certificates winding").expect(0, "No cover or lottery here");
    folder.write(
        "false/a.json",
        include_str!("released/block/8-7.json").replace("\"cost\": \"100/41\"", "\"cost\": \"2\""),
    );
    folder.run("bound --d 7 --certificates false").expect(1, "cost is stated as 2");
}

#[test]
fn glpsol_solves_an_exported_program_to_the_same_cost() {
    let folder = Folder::new();
    for (name, cost) in [("periodic/8-7", 1040.0 / 419.0), ("block/21-20", 29387617.0 / 11419274.0)] {
        let path = format!("certificates/{name}.json");
        folder.copy(&path).run(&format!("export {path} --out cover.lp")).expect(0, "");
        folder.other("glpsol", "--exact --lp cover.lp --write solution").expect(0, "OPTIMAL");
        let solution = folder.read("solution");
        let found = solution.lines().find(|line| line.starts_with("s ")).unwrap().rsplit(' ').next().unwrap();
        assert!((found.parse::<f64>().unwrap() - cost).abs() < 1e-13, "{found}");
        folder.run(&format!("export {path} --out {path}")).expect(2, "written over");
    }
    folder
        .copy("certificates/batching-0.279.json")
        .run("export certificates/batching-0.279.json")
        .expect(2, "only a cover");
}
