//! An edge list in two or three columns of a table.

use crate::edge_list::{About, EdgeList, EdgeRow};
use crate::guess::names::{Name, Role};
use crate::table::{Columns, Skipped, Table};
use crate::{Error, limits};

pub struct InColumns<'a> {
    pub table: &'a dyn Table,
    pub columns: &'a Columns,
}

impl EdgeList for InColumns<'_> {
    fn about(&self) -> About {
        let head = self.table.head();
        let names = [Role::U, Role::V].map(|role| head.names.get(self.columns[&role]).cloned().unwrap_or_default());
        let [u, v] = names.each_ref().map(|name| Name::new(name));
        About {
            sides: (u.stem() != v.stem()).then_some(names),
            size_line: (!head.sizes.is_empty()).then(|| (head.line, head.sizes.clone())),
            semicolons: head.semicolons,
            unweighted: !self.columns.contains_key(&Role::Weight),
            ..About::default()
        }
    }

    fn each_edge(&self, visit: &mut dyn FnMut(&EdgeRow) -> Result<bool, Error>) -> Result<Skipped, Error> {
        let rows = self.table.head().footer.as_ref().map_or(0, |footer| footer.rows);
        limits::at_most("the count of rows in the file", rows, limits::EDGES)?;
        let used = [Role::U, Role::V, Role::Weight].map(|role| self.columns.get(&role).copied());
        self.table.each_row(&used.into_iter().flatten().collect::<Vec<_>>(), &mut |row| {
            let cells = used.map(|column| column.map_or("1", |column| row.cell(column)));
            visit(&EdgeRow { line: row.line, cells, commented: row.commented })
        })
    }
}
