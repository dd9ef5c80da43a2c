//! Printing, progress and exit codes.

pub mod decimal;
pub mod text_table;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::{self, Display};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::OnceLock;
use std::time::Duration;

/// How a command ended. The numbers are its exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    /// A certificate is false, or a target was not reached.
    Unmet = 1,
    /// Bad usage, or input that cannot be read.
    Unusable = 2,
}

impl Status {
    pub fn of(error: &anyhow::Error) -> Self {
        let is_false = |cause: &(dyn std::error::Error + 'static)| {
            cause.is::<Unmet>() || cause.downcast_ref().is_some_and(coverprove_check::Error::is_false)
        };
        if error.chain().any(is_false) { Self::Unmet } else { Self::Unusable }
    }
}

/// An error that exits with [`Status::Unmet`].
#[derive(Debug)]
pub struct Unmet(pub String);

impl Display for Unmet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unmet {}

/// The first failure to print, other than a closed pipe.
pub static LOST_OUTPUT: OnceLock<io::Error> = OnceLock::new();

/// Prints a result. A closed pipe must not end the run, or `verify | head` would lose its verdict.
pub fn say(line: impl Display) {
    if let Err(error) = writeln!(io::stdout().lock(), "{line}")
        && error.kind() != ErrorKind::BrokenPipe
    {
        LOST_OUTPUT.get_or_init(|| error);
    }
}

pub fn say_json(value: &serde_json::Value) {
    say(format_args!("{value:#}"));
}

/// Prints to standard error. If that is closed too, there is nobody left to tell.
pub fn remark(line: impl Display) {
    writeln!(io::stderr().lock(), "{line}").ok();
}

/// Text from a file, made safe for a terminal: it could otherwise forge a line of its own.
pub fn one_line(text: impl Display) -> String {
    text.to_string().chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() }).collect()
}

/// "1 cover", "2 classes", "3 lotteries".
pub fn count(number: usize, noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if number == 1 => format!("1 {noun}"),
        Some(stem) => format!("{number} {stem}ies"),
        None => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// A bar on standard error, which draws nothing unless that is a terminal.
pub fn progress(steps: usize, label: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {prefix} [{bar:24}] {pos}/{len} {elapsed} {wide_msg}");
    let bar = ProgressBar::new(steps as u64).with_prefix(label).with_finish(ProgressFinish::AndClear);
    bar.set_style(style.expect("the template is valid").progress_chars("=> "));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar
}

/// Writes a whole file or, on a failure, leaves the old one as it was.
pub fn write_file(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    let write = || -> io::Result<()> {
        // A rename would replace a device or a link instead of writing through it.
        if path.symlink_metadata().is_ok_and(|old| !old.is_file()) {
            return std::fs::write(path, contents);
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let mut staged = tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
        staged.write_all(contents)?;
        staged.persist(path).map(drop).map_err(|error| error.error)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Refuses to write a result over the file that it came from.
pub fn keep_apart(input: &Path, output: &Path) -> anyhow::Result<()> {
    let same = input == output || input.canonicalize().is_ok_and(|input| output.canonicalize().ok() == Some(input));
    anyhow::ensure!(!same, "{} would be written over: choose another name for the output", input.display());
    Ok(())
}
