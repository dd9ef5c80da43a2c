//! `prove` with cells.
#![cfg(feature = "solver")]

mod common;

use common::{Folder, files, project};

#[test]
fn one_half_is_found_from_nothing_with_the_shipped_bytes() {
    let folder = Folder::new();
    for threads in [1, 3] {
        let found = folder.run(&format!("prove --ratio 0.5 --out {threads} --threads {threads} --json")).json();
        assert!(
            found["found"] == 2 && found["cells"][0] == "cells/2-.json" && found["lotteries"][0] == "lottery/1-1.json"
        );
        for (name, bytes) in files(&folder.path(&threads.to_string())) {
            assert!(bytes == std::fs::read(project("certificates").join(&name)).unwrap(), "{name}");
        }
    }
    folder.run("verify 1 --at-least 0.5").expect(0, "Proven for every d: 0.5.");
    folder.python("1/batching-0.5.json --at-least 0.5").expect(0, "ratio 1/2 for every d");
    folder.run("bound --d 9 --certificates 1").expect(0, "1/batching-0.5.json");
}

#[test]
fn cells_serve_every_ratio_above_the_lotteries_and_are_found_once() {
    let folder = Folder::new();
    folder.run("prove --ratio 0.4561").expect(0, "1 file of cells and 1 lottery (2 new)");
    folder.run("prove --ratio 0.3 --family cells").expect(0, "(0.3 - O(1/n))").expect(0, "(0 new)");
    folder.run("verify certificates --at-least 0.4561").expect(0, "4 certificates checked");
}

#[test]
fn a_stop_writes_no_theorem() {
    let folder = Folder::new();
    folder.run("prove --ratio 0.5 --time-limit 0").expect(1, "run it again to resume");
    assert!(files(&folder.path("certificates")).is_empty());
}

#[test]
fn no_file_in_the_way_is_lost() {
    let folder = Folder::new();
    folder.write("a/cells/2-.json", "my notes").run("prove --ratio 0.5 --out a").expect(0, "Proven");
    assert_eq!(folder.read("a/cells/2-.rejected-1"), "my notes");
    let lottery = folder.read("a/lottery/1-1.json");
    let found = folder.write("b/cells/2-.json", &lottery).run("prove --ratio 0.5 --out b --json").json();
    assert!(found["cells"][0] == "cells/2-.2.json" && folder.read("b/cells/2-.json") == lottery);
}
