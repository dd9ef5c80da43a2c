//! Runs the README's commands.
#![cfg(feature = "solver")]

mod common;

use common::{Folder, project};

fn checkout() -> Folder {
    let folder = Folder::new();
    folder.copy("certificates").copy("examples").copy("scripts");
    folder
}

/// In a `console` block, each line under a command must appear in its output.
#[test]
fn the_readme_commands_work_and_print_what_it_shows() {
    let (folder, mut commands) = (checkout(), 0);
    let readme = std::fs::read_to_string(project("README.md")).unwrap();
    for block in readme.split("```").skip(1).step_by(2) {
        let mut output = String::new();
        for line in block.lines().skip(1) {
            let command = if block.starts_with("console") { line.strip_prefix("$ ") } else { Some(line) };
            let Some(command) = command else {
                assert!(line == "..." || output.contains(line), "{line:?} is not in:\n{output}");
                continue;
            };
            let (program, arguments) = command.split_once(' ').unwrap_or((command, ""));
            output = match program {
                "scripts/run" | "coverprove" => folder.run(arguments).expect(0, "").out,
                "python3" => folder.other(program, arguments).expect(0, "").out,
                // One is running this test, and `.ci/run` tries the others.
                "scripts/test" | "cargo" => continue,
                _ => panic!("the README has a command that this test does not know: {command}"),
            };
            commands += 1;
        }
    }
    assert!(commands >= 8);
}

#[test]
fn every_help_page_has_an_example() {
    let folder = Folder::new();
    for name in
        ["solve", "prove", "verify", "bound", "table", "export", "simulate", "validate", "report", "completions"]
    {
        let help = folder.run(&format!("{name} --help")).expect(0, "").out;
        assert!(help.split_once("Example").unwrap().1.contains(&format!("coverprove {name}")), "{name}");
    }
    folder.run("completions zsh").expect(0, "--at-least");
}
