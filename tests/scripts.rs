//! The scripts, against stand-ins for the system's tools.
#![cfg(unix)]

mod common;

use common::{Folder, Ran, project};
use std::os::unix::fs::PermissionsExt;

/// Runs `scripts/check-proofs` with these shell commands in place of the tools of those names.
fn check_proofs(folder: &Folder, tools: &[(&str, &str)], arguments: &str) -> Ran {
    for (name, body) in tools {
        let path = format!("bin/{name}");
        folder.write(&path, format!("#!/bin/sh\n{body}\n"));
        std::fs::set_permissions(folder.path(&path), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let path = format!("{}:{}", folder.path("bin").display(), std::env::var("PATH").unwrap());
    let line = format!("'{}' {arguments}", project("scripts/check-proofs").display());
    folder.command("bash", &line).env("PATH", path).output().unwrap().into()
}

#[test]
fn a_mathcomp_that_cannot_serve_is_not_installed() {
    let folder = Folder::new();
    let apt = [("apt-get", "echo \"$@\" >>asked"), ("sudo", "\"$@\""), ("apt-cache", "echo '  Candidate: 2.3.0-1'")];
    let ran = check_proofs(&folder, &[&apt[..], &[("coqtop", "exit 127")]].concat(), "");
    ran.expect(2, "apt offers MathComp 2.3.0-1").expect(2, "opam install coq.8.16.1").expect(2, "docker run");
    assert!(!folder.read("asked").contains("install"));

    let later = ("coqtop", "grep -q ler_wpmul2l && echo 'Error: not found'; true");
    check_proofs(&folder, &[later], "").expect(2, "A later MathComp is installed").expect(2, "opam install");
}

#[test]
fn a_file_that_is_no_theorem_is_refused_before_coq_starts() {
    let folder = Folder::new();
    folder.write("a.json", include_str!("released/block/8-7.json"));
    check_proofs(&folder, &[("coqtop", "exit 1")], "a.json").expect(2, "its kind is cover");
    check_proofs(&folder, &[], "absent.json").expect(2, "No such file");
}
