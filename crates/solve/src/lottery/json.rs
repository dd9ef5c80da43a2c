//! Certificates as text, one class to a line so that diffs read well.

use crate::theorem::citation_lines;
use coverprove_check::{Class, LOTTERY_FORMAT, Lottery, LotteryTheorem, Rational};
use itertools::Itertools;

pub(super) fn lottery(Lottery { deadlines, ratio, classes }: &Lottery) -> String {
    let list = |values: &[Rational]| values.iter().map(|value| format!("\"{value}\"")).join(",");
    let line = |Class { level, root, tickets, tangents, dual }: &Class| {
        format!(
            "    {{\"level\": \"{level}\", \"root\": \"{root}\", \"tickets\": [{}], \"tangents\": [{}], \"dual\": [{}]}}",
            list(tickets),
            list(tangents),
            list(dual)
        )
    };
    format!(
        "{{\n  \"format\": \"{LOTTERY_FORMAT}\",\n  \"kind\": \"lottery\",\n  \"from\": {},\n{}  \"ratio\": \"{ratio}\",\n  \
         \"classes\": [\n{}\n  ]\n}}\n",
        deadlines.from,
        deadlines.to.map_or(String::new(), |to| format!("  \"to\": {to},\n")),
        classes.iter().map(line).join(",\n"),
    )
}

pub(super) fn theorem(LotteryTheorem { ratio, lotteries }: &LotteryTheorem) -> String {
    format!(
        "{{\n  \"format\": \"{LOTTERY_FORMAT}\",\n  \"kind\": \"theorem\",\n  \"ratio\": \"{ratio}\",\n  \"lotteries\": [\n{}\n  ]\n}}\n",
        citation_lines(lotteries),
    )
}
