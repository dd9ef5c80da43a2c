//! `simulate` refuses before the work starts, and loses nothing once it has.

mod common;

use common::{BINARY, Folder};

const EDGES: &str = "u,v,weight\n1,2,5\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("edges.csv", EDGES);
    folder
}

#[test]
fn a_limit_on_the_last_deadline_stops_the_first() {
    let folder = folder();
    let trips: String = (0..210_000).map(|second| format!("{second},9,50,9,50.01\n")).collect();
    folder.write("day.csv", format!("time,pickup_lon,pickup_lat,dropoff_lon,dropoff_lat\n{trips}"));
    for (line, deadline, remedy) in [
        ("day.csv --time-unit 1s --wait 1s,3days", "--wait 3days", "Take a shorter wait"),
        ("--instance uniform --n 100000 --d 1,90000", "--d 90000", "Take a smaller --d"),
        ("--instance uniform --n 9 --d 1,2 --algorithm dda", "--d 1", "take any graph"),
    ] {
        let ran = folder.run(&format!("simulate {line}")).expect(2, deadline).expect(2, remedy);
        assert_eq!(ran.out, "", "{line}");
    }
}

#[test]
fn outputs_are_checked_before_the_input_is_read() {
    let folder = folder();
    folder.write("folder/file", "");
    for (line, cause) in [
        ("simulate absent.csv --d 1 --report edges.csv/page.html", "cannot write edges.csv/page.html"),
        ("simulate absent.csv --d 1 --matches folder", "it is a folder"),
        ("simulate absent.csv --d 1 --matches same --report same", "written over"),
    ] {
        folder.run(line).expect(2, cause);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_costs_only_the_file_on_it() {
    let folder = folder();
    folder.run("simulate edges.csv --d 1 --report /dev/full --matches m.csv").expect(2, "offline optimum 5");
    assert!(folder.read("m.csv").contains("1,2,5,batching"));
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_mode_and_a_read_only_one_its_text() {
    use std::os::unix::fs::PermissionsExt;
    let folder = folder();
    let set_mode = |mode| std::fs::set_permissions(folder.path("old"), PermissionsExt::from_mode(mode)).unwrap();
    for flag in ["--matches", "--report"] {
        let line = format!("simulate edges.csv --d 1 {flag} old");
        folder.write("old", "mine");
        set_mode(0o400);
        folder.run(&line).expect(2, "read-only");
        assert_eq!(folder.read("old"), "mine");
        set_mode(0o600);
        folder.run(&line).expect(0, "");
        assert!(folder.read("old").contains("batching"));
        assert_eq!(folder.path("old").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn too_little_memory_is_a_refusal() {
    let capped =
        format!("-c 'ulimit -v 1500000 && exec \"$0\" \"$@\"' '{BINARY}' simulate --threads 2 --instance uniform");
    let folder = folder();
    folder.other("sh", &format!("{capped} --n 2000000 --d 50")).expect(2, "memory").expect(2, "fewer vertices");
    folder.other("sh", &format!("{capped} --n 2000 --d 50")).expect(0, "offline optimum");
}

#[cfg(unix)]
#[test]
fn an_endless_pipe_is_refused_at_the_limit() {
    folder().other("sh", &format!("-c 'yes 1,2,3 | \"$0\" simulate - --d 1' '{BINARY}'")).expect(2, "(2 GiB)");
}

#[test]
fn two_names_for_one_file_are_one_file() {
    let folder = folder();
    for outputs in ["--matches x --report ./x", "--matches new/x --report new/../new/x", "--matches ./edges.csv"] {
        folder.run(&format!("simulate edges.csv --d 1 {outputs}")).expect(2, "written over");
    }
    folder.run("report --out d/ratio.svg --svg ./d").expect(2, "written over");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("x", folder.path("link")).unwrap();
        folder.run("simulate edges.csv --d 1 --matches link --report x").expect(2, "written over");
        folder
            .other("sh", &format!("-c '\"$0\" simulate --d 1 --matches edges.csv <edges.csv' '{BINARY}'"))
            .expect(2, "written over");
    }
    assert_eq!(folder.read("edges.csv"), EDGES);
}

#[cfg(target_os = "linux")]
#[test]
fn a_stream_is_added_to() {
    let folder = folder();
    for (output, kept) in [
        ("/dev/stdout >>log", &["earlier", "offline optimum 5"][..]),
        ("log >>log", &["earlier", "offline optimum 5"]),
        ("/dev/stdout >log", &["offline optimum 5"]),
        ("/dev/stderr 2>>log", &["earlier"]),
        ("/dev/fd/3 3>>log", &["earlier"]),
    ] {
        folder.write("log", "earlier\n");
        folder
            .other("sh", &format!("-c '\"$0\" simulate edges.csv --d 1 --matches {output}' '{BINARY}'"))
            .expect(0, "");
        assert!(kept.iter().chain(&["1,2,5,batching"]).all(|text| folder.read("log").contains(text)), "{output}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_through_a_link_is_whole_or_not_at_all() {
    let folder = folder();
    folder.write("real/old", "mine");
    std::os::unix::fs::symlink("real/old", folder.path("link")).unwrap();
    let run =
        |cap: &str| folder.other("sh", &format!("-c '{cap} \"$0\" simulate edges.csv --d 1 --report link' '{BINARY}'"));
    run("trap \"\" XFSZ; ulimit -f 1;").expect(2, "cannot write link");
    assert_eq!(folder.read("real/old"), "mine");
    run("").expect(0, "");
    assert!(folder.path("link").is_symlink() && folder.read("real/old").contains("batching"));
}
