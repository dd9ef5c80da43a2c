//! The `coverprove` command.
//!
//! ```text
//! coverprove verify --shipped --at-least 0.5
//! ```

mod bounds;
mod certificates;
mod commands;
mod output;
mod paper;
mod pictures;
mod simulation;
mod validate;

use clap::{CommandFactory, Parser};
use output::{LOST_OUTPUT, Status, one_line, remark, say};
use std::process::ExitCode;

/// Exact, re-checkable proofs that batching is competitive for online matching with deadlines
#[derive(Parser)]
#[command(
    version,
    after_help = "Examples:
  coverprove verify --shipped --at-least 0.5
  coverprove bound --d 50
  coverprove simulate trips.csv --wait 1m,2m,5m

Exit codes: 0 done or verified; 1 a certificate is false or a target was not reached;
2 bad usage or unreadable input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Use this many threads [default: all cores]. Results do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = commands::flag_values::threads, display_order = 100)]
    threads: Option<usize>,
}

#[derive(clap::Subcommand)]
enum Command {
    #[cfg(feature = "solver")]
    Solve(commands::solve::Args),
    #[cfg(feature = "solver")]
    Prove(commands::prove::Args),
    /// Needs a build with the solver
    #[cfg(not(feature = "solver"))]
    #[command(visible_alias = "prove", disable_help_flag = true)]
    Solve {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true, hide = true)]
        ignored: Vec<std::ffi::OsString>,
    },
    Verify(commands::verify::Args),
    Bound(commands::bound::Args),
    Table(commands::table::Args),
    Export(commands::export::Args),
    Simulate(Box<commands::simulate::Args>),
    Validate(commands::validate::Args),
    Report(commands::report::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(coverprove completions bash)")]
    Completions {
        /// The shell to write for
        shell: clap_complete::Shell,
    },
}

fn run(cli: Cli) -> anyhow::Result<Status> {
    rayon::ThreadPoolBuilder::new().num_threads(cli.threads.unwrap_or(0)).build_global()?;
    match cli.command {
        #[cfg(feature = "solver")]
        Command::Solve(args) => commands::solve::run(args),
        #[cfg(feature = "solver")]
        Command::Prove(args) => commands::prove::run(args),
        #[cfg(not(feature = "solver"))]
        Command::Solve { .. } => anyhow::bail!(
            "this coverprove was built without the solver, which `solve` and `prove` need. In a checkout, use \
             `scripts/run` in its place, or run `cargo install --locked --path .` without --no-default-features"
        ),
        Command::Verify(args) => commands::verify::run(args),
        Command::Bound(args) => commands::bound::run(args),
        Command::Table(args) => commands::table::run(args),
        Command::Export(args) => commands::export::run(args),
        Command::Simulate(args) => commands::simulate::run(*args),
        Command::Validate(args) => commands::validate::run(args),
        Command::Report(args) => commands::report::run(args),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "coverprove", &mut script);
            say(String::from_utf8_lossy(&script));
            Ok(Status::Done)
        }
    }
}

/// The reader turns a panic on a damaged file into an error, which says all there is to say.
fn silence_guarded_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !coverprove_matching::read::is_guarded() {
            report(panic);
        }
    }));
}

fn main() -> ExitCode {
    silence_guarded_panics();
    let mut status = run(Cli::parse()).unwrap_or_else(|error| {
        // The checker's messages already quote their causes.
        let mut message = String::new();
        for cause in error.chain().map(one_line) {
            if !message.ends_with(&cause) {
                message = format!("{message}: {cause}");
            }
        }
        remark(format_args!("error{message}"));
        Status::of(&error)
    });
    if let Some(error) = LOST_OUTPUT.get() {
        remark(format_args!("error: cannot write the output: {error}"));
        status = Status::Unusable;
    }
    ExitCode::from(status as u8)
}
