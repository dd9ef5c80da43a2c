//! An edge list in three columns of a table.

use crate::Error;
use crate::edge_list::{About, EdgeList, EdgeRow};
use crate::guess::names::Role;
use crate::table::{Columns, Skipped, Table};

pub struct InColumns<'a> {
    pub table: &'a dyn Table,
    pub columns: &'a Columns,
}

impl EdgeList for InColumns<'_> {
    fn about(&self) -> About {
        let head = self.table.head();
        About {
            size_line: (!head.sizes.is_empty()).then(|| (head.line, head.sizes.clone())),
            semicolons: head.semicolons,
            ..About::default()
        }
    }

    fn each_edge(&self, visit: &mut dyn FnMut(&EdgeRow) -> Result<bool, Error>) -> Result<Skipped, Error> {
        let used = [Role::U, Role::V, Role::Weight].map(|role| self.columns[&role]);
        self.table.each_row(&used, &mut |row| {
            visit(&EdgeRow { line: row.line, cells: used.map(|column| row.cell(column)), commented: row.commented })
        })
    }
}
