//! `verify` as a command: folders, verdicts and exit codes.

mod common;

use common::{BINARY, Folder, files, project};
use coverprove_check::{Certificate, Citations, Error};
use std::process::Stdio;
use std::sync::Arc;

fn released() -> Folder {
    let folder = Folder::new();
    folder.copy("tests/released");
    folder
}

/// The files in `tests/released` are as a release wrote them. Add to them, and never edit them.
#[test]
fn released_certificates_still_verify() {
    let ran = released().run("verify tests/released --at-least 0.279").expect(0, "8 certificates checked");
    assert!(ran.out.trim_end().ends_with("0.4100 (the barrier: at d = 7 they cost at least 2.4390)."), "{}", ran.out);
    assert_eq!(ran.err, "");
}

#[test]
fn released_lotteries_still_verify() {
    let folder = Folder::new();
    folder.copy("tests/released-2").run("verify tests/released-2 --at-least 0.4").expect(0, "Proven for every d: 0.4.");
    folder.python("tests/released-2 --at-least 0.4").expect(0, "ratio 2/5 for every d");
}

#[test]
fn released_cells_still_verify() {
    let folder = Folder::new();
    folder.copy("tests/released-3").run("verify tests/released-3 --at-least 0.5").expect(0, "Proven for every d: 0.5.");
    folder.python("tests/released-3 --at-least 0.5").expect(0, "ratio 1/2 for every d");
}

#[test]
fn a_target_needs_a_theorem_that_strong() {
    let folder = released();
    folder.run("verify tests/released --at-least 0.2790001").expect(1, "no theorem here proves");
    folder.run("verify tests/released/block --at-least 0.01").expect(1, "no theorem here proves");
    folder.python("tests/released --at-least 0.2790001").expect(1, "no theorem here proves");
}

#[test]
fn nothing_is_not_a_success() {
    let folder = released();
    folder.write("empty/readme.txt", "");
    folder.run("verify empty").expect(2, "no .json certificates");
    folder.run("verify tests/released empty").expect(2, "UNCHECKED empty");
    folder.run("verify absent.json").expect(2, "absent.json: cannot be read");
    folder.run("verify").expect(2, "Usage");
    folder.python("empty").expect(1, "REJECTED");
}

#[test]
fn one_bad_file_hides_no_other_verdict() {
    let folder = released();
    folder.write("tests/released/a.json", "{");
    let ran = folder.run("verify tests/released").expect(2, "FAILED: 1 of 9");
    assert_eq!(ran.out.lines().filter(|line| line.starts_with("verified")).count(), 8);
}

#[test]
fn a_false_lower_bound_fails_its_file_but_not_a_theorem_that_cites_it() {
    let folder = released();
    let name = "tests/released/periodic/2-1.json";
    let text = folder.read(name).replace(r#""value": "2""#, r#""value": "3""#).replace(r#"["2"]"#, r#"["3"]"#);
    folder.write(name, text);
    folder.run(&format!("verify {name}")).expect(1, "the lower bound is false");
    folder.run("verify tests/released/batching-0.279.json").expect(0, "0.279");
    folder.run("report --certificates tests/released").expect(1, "the lower bound is false");
    folder.run("table --certificates tests/released").expect(1, "the lower bound is false");
    assert!(!folder.path("report.html").exists());
}

#[test]
fn only_a_block_bound_of_size_one_above_its_reach_is_a_barrier() {
    let folder = released();
    folder.write(
        "square.json",
        r#"{"format": "coverprove/1", "kind": "cover", "family": "block", "size": 2, "reach": 2, "cost": "4",
            "columns": [{"weight": "2", "runs": [2]}, {"weight": "2", "runs": [1, 1, 1]}],
            "lower_bound": {"value": "4", "dual": ["2", "2"]}}"#,
    );
    assert!(folder.run("verify square.json tests/released/periodic --json").json()["barrier"].is_null());
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_forge_a_verdict() {
    let folder = Folder::new();
    folder.write("in/x\nverified y.json", "{");
    assert!(!folder.run("verify in").expect(2, "").out.lines().any(|line| line.starts_with("verified")));
}

#[test]
fn a_closed_pipe_keeps_the_exit_code() {
    let folder = released();
    for (line, code) in [("table", 0), ("completions bash", 0), ("verify tests/released --at-least 0.4", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(BINARY, line).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &b""[..]), "{line}");
    }
}

#[test]
fn the_shipped_theorems_hold_and_the_folder_stays_small() {
    let folder = Folder::new();
    folder.copy("certificates").run("verify certificates/batching-0.373.json --at-least 0.373").expect(0, "0.373");
    folder.run("verify certificates/batching-0.279.json --at-least 0.279").expect(0, "the rules contract, round;");
    folder.run("verify certificates/batching-0.45.json --at-least 0.45").expect(0, "9 lotteries");
    folder.run("verify certificates/batching-0.456.json --at-least 0.456").expect(0, "0.456");
    folder.run("verify certificates/batching-0.5.json --at-least 0.5").expect(0, "1 file of cells and 1 lottery");
    assert!(!folder.read("certificates/batching-0.279.json").contains("block"));
    assert!(files(&project("certificates")).iter().map(|(_, bytes)| bytes.len()).sum::<usize>() < 3_000_000);
}

#[test]
fn a_long_false_block_bound_gets_its_verdict_without_a_witness() {
    let dual = [vec!["0"; 16], vec!["3"]].concat();
    let text = serde_json::json!({
        "format": "coverprove/1", "kind": "cover", "family": "block", "size": 18, "reach": 17, "cost": "18",
        "columns": [{"weight": "18", "runs": [18]}], "lower_bound": {"value": "3", "dual": dual}
    })
    .to_string();
    Folder::new().write("a.json", &text).run("verify a.json").expect(1, "the best block scores 17/6");
    let Ok(Certificate::Cover(cover)) = Certificate::parse(text.as_bytes()) else { panic!("it is a cover") };
    let with_witness = cover.check().unwrap().check_lower_bound();
    assert!(matches!(with_witness, Err(Error::DualViolated { score, .. }) if score.to_string() == "17/6"));
}

#[test]
fn a_file_is_checked_once_under_all_its_names() {
    let mut citations = Citations::of(&project("certificates/batching-0.45.json"));
    let [first, second] = ["block/8-7.json", "./periodic/../block/8-7.json"].map(|name| citations.cover(name).unwrap());
    assert!(Arc::ptr_eq(&first, &second));
    let [first, second] = ["lottery/7-7.json", "lottery//7-7.json"].map(|name| citations.lottery(name).unwrap());
    assert!(Arc::ptr_eq(&first, &second));
}

#[test]
fn a_theorems_files_share_one_limit() {
    let folder = released();
    let padded = folder.read("tests/released/periodic/2-1.json") + &" ".repeat(60 << 20);
    let theorem = folder.read("tests/released/batching-0.279.json");
    let citing = |names: Vec<String>| {
        folder.write("tests/released/t.json", theorem.replace("\"periodic/2-1.json\"", &names.join(",")));
        folder.run("verify tests/released/t.json")
    };
    folder.write("tests/released/0.json", padded);
    citing(vec!["\"0.json\"".into(); 9000]).expect(0, "0.279");
    for copy in 1..18 {
        let name = folder.path(&format!("tests/released/{copy}.json"));
        std::fs::hard_link(folder.path("tests/released/0.json"), name).unwrap();
    }
    citing((0..18).map(|copy| format!("\"{copy}.json\"")).collect()).expect(2, "bytes in the cited files");
}
