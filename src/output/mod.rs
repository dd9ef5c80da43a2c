//! Printing, progress and exit codes.

pub mod decimal;
pub mod files;
pub mod text_table;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::{self, Display};
use std::io::{self, ErrorKind, Write};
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
    bar(steps as u64, label, "{pos}/{len}")
}

fn bar(steps: u64, label: &'static str, count: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(&format!("{{spinner}} {{prefix}} [{{bar:24}}] {count} {{elapsed}} {{wide_msg}}"));
    let bar = ProgressBar::new(steps).with_prefix(label).with_finish(ProgressFinish::AndClear);
    bar.set_style(style.expect("the template is valid").progress_chars("=> "));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar
}

/// Such a bar for work that is measured in shares of the whole.
pub struct Gauge(Option<ProgressBar>);

impl Gauge {
    /// Fine enough for the smallest share.
    const STEPS: u64 = 1 << 40;

    pub fn new(label: &'static str) -> Self {
        Self(Some(bar(Self::STEPS, label, "{percent}%")).filter(|bar| !bar.is_hidden()))
    }

    pub fn add(&self, share: f64) {
        self.0.iter().for_each(|bar| bar.inc((share * Self::STEPS as f64) as u64));
    }

    pub fn say(&self, message: &str) {
        self.0.iter().for_each(|bar| bar.set_message(message.to_owned()));
    }
}
