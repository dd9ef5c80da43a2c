//! The lotteries that `solve` is asked for.

use super::{Args, Program, Solved};
use crate::commands::verify::{lottery_claim, lottery_record};
use anyhow::ensure;
use coverprove_check::Deadlines;
use coverprove_solve::{Control, Effort, Error, SavedLottery, find_lottery, save_lottery};
use itertools::Itertools;
use std::path::Path;

pub struct Search(Deadlines, Effort);

pub fn programs(args: &Args) -> anyhow::Result<Vec<Search>> {
    let plain = args.k.is_none() && args.lookahead.is_none() && args.method.is_none();
    ensure!(plain, "--k, --lookahead and --method are for covers; a lottery takes --d or --range");
    let mut effort = Effort::default();
    effort.classes = args.classes.unwrap_or(effort.classes);
    effort.rounds = args.rounds.unwrap_or(effort.rounds);
    effort.steps = args.steps.unwrap_or(effort.steps);
    let single = args.d.iter().flat_map(|list| &list.0).map(|&d| Deadlines { from: d, to: Some(d) });
    let all = single.chain(args.range.iter().copied()).unique();
    all.map(|deadlines| Ok(effort.supports(deadlines).map(|()| Search(deadlines, effort))?)).collect()
}

impl Program for Search {
    fn name(&self) -> String {
        format!("the lottery for {}", self.0)
    }

    fn size(&self) -> (usize, usize) {
        (self.0.from, 0)
    }

    fn solve(&self, folder: &Path, control: &Control) -> Result<Solved, Error> {
        let SavedLottery { path, lottery, written, remark, .. } =
            save_lottery(folder, &find_lottery(self.0, self.1, control)?, control)?;
        let claim = format!("Found and checked: {}.", lottery_claim(lottery.lottery()));
        Ok(Solved { claim, record: lottery_record(lottery.lottery()), path, written, remark })
    }
}
