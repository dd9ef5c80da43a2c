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

/// Configures a stand-in for HiGHS under our toolchain file. Returns its regrouped sources, and the log.
fn regrouped(version: &str, environment: &[(&str, &str)]) -> (String, String) {
    let folder = Folder::new();
    let list = format!(
        "cmake_minimum_required(VERSION 3.15)\nproject(HIGHS VERSION {version} LANGUAGES CXX)\n\
         add_library(highs plain.cpp opens.cpp)\nmessage(\"flags ${{CMAKE_CXX_COMPILER_ARG1}}, system ${{OWN}}\")\n"
    );
    folder.write("CMakeLists.txt", list).write("plain.cpp", "").write("opens.cpp", "using namespace std;\n");
    folder.write("own.cmake", "set(OWN mine)\n");
    let line = format!("-S . -B build '-DCMAKE_TOOLCHAIN_FILE={}'", project(".cargo/highs.cmake").display());
    let values = environment.iter().map(|(name, value)| (name, value.replace('@', folder.path("").to_str().unwrap())));
    let ran = Ran::from(folder.command("cmake", &line).envs(values).output().unwrap()).expect(0, "");
    let groups = common::files(&folder.path("build")).into_iter().filter(|(name, _)| name.contains("unity_"));
    (groups.map(|(_, text)| String::from_utf8(text).unwrap()).collect(), ran.err)
}

#[test]
fn the_regrouping_of_highs_stands_aside_where_it_was_not_tried() {
    let (groups, log) = regrouped("1.16.0", &[("HOST_CXX", "c++ -DCHOSEN")]);
    assert!(groups.contains("plain.cpp") && !groups.contains("opens.cpp") && log.contains("-DCHOSEN"), "{groups}{log}");
    assert_eq!(regrouped("1.16.1", &[]).0, "");
    let (groups, log) = regrouped("1.16.0", &[("CMAKE_TOOLCHAIN_FILE", "@own.cmake")]);
    assert!(groups.is_empty() && log.contains("system mine"), "{groups}{log}");
}
