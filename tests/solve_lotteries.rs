//! `solve` and `prove` with lotteries.
#![cfg(feature = "solver")]

mod common;

use common::{Folder, files, started};

const QUICK: &str = "solve --family lottery --classes 5 --rounds 6 --steps 20";

#[test]
fn theorem_a_is_found_from_nothing_and_again_after_a_kill() {
    let folder = Folder::new();
    let found = folder.run("prove --ratio 0.45 --out whole --threads 3 --json").json();
    assert_eq!(found["found"], found["lotteries"].as_array().unwrap().len());
    assert!(found["found"].as_u64().unwrap() <= 12 && found["covers"].as_array().unwrap().is_empty());
    folder.run("verify whole --at-least 0.45").expect(0, "Proven for every d: 0.45.");
    folder.python("whole/batching-0.45.json --at-least 0.45").expect(0, "9/20");

    let mut child = started(&folder, "prove --ratio 0.45 --threads 1", "lottery", 4);
    child.kill().unwrap();
    child.wait().unwrap();
    let resumed = folder.run("prove --ratio 0.45 --threads 2 --json").json();
    assert!(resumed["found"].as_u64().unwrap() + 3 <= found["found"].as_u64().unwrap());
    assert!(files(&folder.path("whole")) == files(&folder.path("certificates")));
}

#[test]
fn one_deadline_beats_the_covers() {
    let folder = Folder::new();
    let found = folder.run("solve --family lottery --d 1,7 --json").json();
    assert_eq!(found["results"][0]["ratio"], "1/2");
    assert!(
        folder.run("bound --d 7 --certificates certificates --json").json()["methods"][0]["decimal"].as_f64().unwrap()
            >= 0.464
    );
    folder.run("validate --quick --certificates certificates").expect(0, "between tight stars, 2 lotteries");
    folder.run("report --certificates certificates --svg .").expect(0, "lottery.svg");
    assert!(folder.read("lottery.svg").contains("tickets for d = 7") && !folder.path("cover.svg").exists());
}

#[test]
fn the_family_follows_the_ratio() {
    let folder = Folder::new();
    folder.run("prove --ratio 0.33").expect(0, "covers");
    folder.run("prove --ratio 0.38").expect(0, "lotteries");
    folder.run("prove --ratio 0.33 --family lottery").expect(0, "lotteries");
    folder.run("verify certificates --at-least 0.38").expect(0, "none failed");
}

#[test]
fn a_ratio_out_of_reach_says_why() {
    let folder = Folder::new();
    for family in ["", "--family block", "--family lottery", "--family cells"] {
        folder.run(&format!("prove --ratio 0.5000001 {family}")).expect(1, "the claim is false");
    }
    assert!(!folder.path("certificates").exists());
    folder.run("prove --ratio 0.45 --time-limit 0").expect(1, "run it again to resume");
    folder
        .run("prove --ratio 0.48 --family lottery")
        .expect(1, "the best lottery found for d >= ")
        .expect(1, "in certificates prove 0.45");
    assert!(!folder.path("certificates/batching-0.48.json").exists());
}

#[test]
fn a_file_only_ever_gets_stronger() {
    let folder = Folder::new();
    folder.write("certificates/lottery/9-.json", "my notes");
    folder.run(&format!("{QUICK} --range 9- --time-limit 0")).expect(0, "was moved to");
    assert_eq!(folder.read("certificates/lottery/9-.rejected-1"), "my notes");
    folder.run(&format!("{QUICK} --range 9-")).expect(0, "written to");
    let before = files(&folder.path("certificates"));
    folder.run(&format!("{QUICK} --range 9- --time-limit 0")).expect(0, "already in");
    assert!(before == files(&folder.path("certificates")));

    folder.copy("certificates/lottery").copy("certificates/batching-0.45.json");
    let stronger = folder.read("certificates/batching-0.45.json");
    folder.write("certificates/batching-0.2.json", &stronger);
    for family in ["block", "lottery"] {
        folder.run(&format!("prove --ratio 0.2 --family {family}")).expect(0, "(0.45 - O(1/n))");
        assert_eq!(folder.read("certificates/batching-0.2.json"), stronger);
    }
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::new();
    for (line, cause) in [
        ("--family lottery --k 3", "are for covers"),
        ("--family lottery --d 3 --lookahead 1", "are for covers"),
        ("--family lottery --d 3 --method enumerate", "are for covers"),
        ("--family lottery --d 9999999", "limit of 5000"),
        ("--family lottery --range 1-", "d = 1 alone"),
        ("--family lottery --range 5-3", "no range"),
        ("--family lottery --range 5", "FROM-TO"),
        ("--family lottery --d 3 --classes 99", "1 to 64 classes"),
        ("--range 3-5", "need --family lottery"),
    ] {
        folder.run(&format!("solve {line}")).expect(2, cause);
    }
}

/// Its first LP alone takes minutes, so a run that waited for HiGHS would find a lottery far better than the one it starts with.
#[cfg(target_os = "linux")]
#[test]
fn a_stop_does_not_wait_for_highs() {
    let folder = Folder::new();
    let line = "solve --family lottery --d 1 --range 70- --classes 64 --rounds 64 --threads 2";
    let child = started(&folder, line, "lottery", 1);
    std::thread::sleep(std::time::Duration::from_secs(1));
    folder.other("sh", &format!("-c 'kill -TERM {}'", child.id())).expect(0, "");
    common::Ran::from(child.wait_with_output().unwrap()).expect(0, "for d >= 70");
    let at_once = folder
        .run("solve --family lottery --range 70- --classes 64 --rounds 64 --time-limit 0 --out start --json")
        .json();
    assert_eq!(at_once["results"][0]["written"], true);
    assert_eq!(folder.read("certificates/lottery/70-.json"), folder.read("start/lottery/70-.json"));
}
