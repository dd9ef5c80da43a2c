//! `solve` and `prove`: their results, and the care they take with files.
#![cfg(feature = "solver")]

mod common;

use common::{BINARY, Folder, Ran, files, started, started_by};
use std::time::Duration;

#[test]
fn the_solver_finds_and_proves_every_reference_value() {
    let folder = Folder::new();
    let mut found = Vec::new();
    for line in ["--d 1..13 --k 2..14", "--family block --d 1..20 --k 2..20"] {
        for row in folder.run(&format!("solve {line} --json")).json()["results"].as_array().unwrap() {
            assert_eq!(row["optimal"], true);
            found.push(format!("{} {} {} {}", row["family"], row["size"], row["reach"], row["cost"]).replace('"', ""));
        }
    }
    let mut expected: Vec<_> = include_str!("optima.txt").lines().skip(1).collect();
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

#[test]
fn the_bytes_do_not_depend_on_the_thread_count() {
    let folder = Folder::new();
    for threads in [1, 3] {
        for line in ["solve --d 5..9,33", "solve --family block --d 12,30 --lookahead 2", "prove --ratio 0.365"] {
            let ran = folder.run(&format!("{line} --threads {threads} --out {threads}")).expect(0, "");
            assert_eq!(ran.err, "", "no progress bar in a pipe");
        }
    }
    assert!(files(&folder.path("1")) == files(&folder.path("3")));
}

#[test]
fn a_stopped_or_large_search_is_called_an_upper_bound() {
    let folder = Folder::new();
    for line in ["--d 12 --time-limit 0", "--d 6 --method enumerate --time-limit 0", "--d 20", "--family block --k 130"]
    {
        let ran = folder.run(&format!("solve {line}")).expect(0, "an upper bound");
        assert!(!ran.out.contains("optimal"));
    }
    folder.run("verify certificates").expect(0, "4 certificates checked");
}

#[test]
fn a_file_only_ever_gets_stronger() {
    let folder = Folder::new();
    folder.run("solve --d 9 --time-limit 0").expect(0, "upper bound");
    folder.run("solve --d 9").expect(0, "alpha_9 = 1324/521 (2.541267), proven optimal");
    let before = files(&folder.path("certificates"));
    folder.run("solve --d 9 --time-limit 0").expect(0, "already in");
    assert!(before == files(&folder.path("certificates")));
}

#[test]
fn a_cited_cover_is_not_replaced_by_one_that_winds() {
    let folder = Folder::new();
    folder.copy("tests/released").run("solve --d 5 --time-limit 0 --out tests/released/more").expect(0, "upper bound");
    let theorem = folder.read("tests/released/batching-0.279.json");
    folder.write(
        "tests/released/batching-0.279.json",
        theorem.replace("\"covers\": [", "\"covers\": [\"more/periodic/6-5.json\","),
    );
    folder.run("solve --d 5 --out tests/released/more").expect(0, "a theorem cites it").expect(0, "6-5.2.json");
    folder.run("verify tests/released --at-least 0.279").expect(0, "12/5");
}

#[test]
fn a_broken_file_in_the_way_is_kept() {
    let folder = Folder::new();
    folder.write("certificates/periodic/3-2.json", "my notes").write("certificates/batching-0.2.json", "more notes");
    folder.run("solve --d 2").expect(0, "was moved to");
    folder.run("prove --ratio 0.2").expect(0, "Proven");
    assert_eq!(folder.read("certificates/periodic/3-2.rejected-1"), "my notes");
    assert_eq!(folder.read("certificates/batching-0.2.rejected-1"), "more notes");
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::new();
    folder.write("file", "");
    for (line, cause) in [
        ("solve", "--d"),
        ("solve --d 0", "at least 1"),
        ("solve --k 1", "size >= 2"),
        ("solve --d 5..2", "is empty"),
        ("solve --d 1..99999999999", "more than"),
        ("solve --d 1000", "limit of 200"),
        ("solve --d 8 --method enumerate", "--method columns"),
        ("solve --d 2 --time-limit=-1", "length of time"),
        ("solve --d 2 --out file/below", "cannot write"),
        ("prove --ratio 0", "positive"),
        ("prove --ratio 0.2 --out file/below", "cannot write"),
    ] {
        folder.run(line).expect(2, cause);
    }
}

#[test]
fn the_papers_route_is_found_from_nothing() {
    let folder = Folder::new();
    folder.run("prove --family periodic --ratio 0.279").expect(0, "Proven");
    folder.run("verify certificates --at-least 0.279").expect(0, "the rules contract, round;");
    folder.python("certificates --at-least 0.279").expect(0, "279/1000");
}

#[test]
fn a_theorem_needs_every_cover_that_it_cites() {
    let folder = Folder::new();
    let covers = folder.run("prove --ratio 0.36 --json").json()["covers"].as_array().unwrap().clone();
    assert_eq!(files(&folder.path("certificates")).len(), covers.len() + 1);
    let mut theorem: serde_json::Value = serde_json::from_str(&folder.read("certificates/batching-0.36.json")).unwrap();
    for dropped in &covers {
        theorem["covers"] = covers.iter().filter(|cover| *cover != dropped).cloned().collect();
        folder
            .write("certificates/less.json", theorem.to_string())
            .run("verify certificates/less.json")
            .expect(1, "REJECTED");
    }
}

#[test]
fn a_ratio_out_of_reach_fails_and_says_what_was_reached() {
    let folder = Folder::new();
    folder.run("prove --family block --ratio 0.385").expect(1, "above the barrier for covers. At d = 27");
    assert!(!folder.path("certificates").exists());
    folder.run("prove --family periodic --ratio 0.37").expect(1, "Reached: the covers in certificates prove 0.3");
    folder.run("prove --ratio 0.373 --time-limit 0").expect(1, "run it again to resume");
    assert!(files(&folder.path("certificates")).iter().all(|(name, _)| !name.starts_with("batching")));
}

#[test]
fn a_killed_proof_of_the_headline_resumes() {
    let folder = Folder::new();
    let mut child = started(&folder, "prove --ratio 0.373", "block", 40);
    child.kill().unwrap();
    child.wait().unwrap();
    folder.run("verify certificates").expect(0, "none failed");
    let resumed = folder.run("prove --ratio 0.373 --json").json();
    assert!(resumed["found"].as_u64().unwrap() + 20 < resumed["covers"].as_array().unwrap().len() as u64);
    folder.run("verify certificates --at-least 0.373").expect(0, "Proven for every d: 0.373");
    assert_eq!(files(&folder.path("certificates")).len(), resumed["covers"].as_array().unwrap().len() + 1);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_cover_so_far() {
    let folder = Folder::new();
    // The small program's file shows that the handler is in place, and the large one under way.
    let line = format!("--default-signal=INT '{BINARY}' solve --d 2,150 --threads 2");
    let child = started_by("env", &folder, &line, "periodic", 1);
    std::thread::sleep(Duration::from_millis(300));
    folder.other("sh", &format!("-c 'kill -INT {}'", child.id())).expect(0, "");
    Ran::from(child.wait_with_output().unwrap()).expect(0, "alpha_150 <=").expect(0, "an upper bound");
    folder.run("verify certificates").expect(0, "2 certificates checked");
}

#[cfg(target_os = "linux")]
#[test]
fn a_hang_up_stops_a_proof_unless_it_is_ignored() {
    for (setting, code, outcome) in [("ignore", 0, "Proven"), ("default", 1, "run it again to resume")] {
        let folder = Folder::new();
        let line = format!("--{setting}-signal=HUP '{BINARY}' prove --ratio 0.45");
        let child = started_by("env", &folder, &line, "lottery", 1);
        folder.other("sh", &format!("-c 'kill -HUP {}'", child.id())).expect(0, "");
        Ran::from(child.wait_with_output().unwrap()).expect(code, outcome);
    }
}

#[test]
fn the_time_limit_ends_the_check_of_an_old_file_and_leaves_it_whole() {
    let (folder, name) = (Folder::new(), "certificates/block/28-27.json");
    let before = folder.copy(name).read(name);
    let result = folder.run("solve --family block --d 27 --time-limit 0 --json").json();
    assert!(before.contains("lower_bound") && result["results"][0]["lower_bound"].is_null(), "{result}");
    assert!(folder.read(name) == before);
}

#[cfg(unix)]
#[test]
fn a_read_only_certificate_stays() {
    use std::os::unix::fs::PermissionsExt;
    let (folder, name) = (Folder::new(), "certificates/periodic/10-9.json");
    folder.run("solve --d 9 --time-limit 0").expect(0, "upper bound");
    let before = folder.read(name);
    std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(0o444)).unwrap();
    folder.run("solve --d 9").expect(0, "it is read-only").expect(0, "10-9.2.json");
    assert_eq!(folder.read(name), before);
}
