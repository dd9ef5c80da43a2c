//! Matrix Market: a banner, a size line, and the entries of a sparse matrix.

use super::lines::{Grammar, Top, edge, sizes};
use crate::edge_list::{About, check_sides};
use crate::{Error, Options};
use itertools::Itertools;

pub fn recognise(top: &Top, options: &Options) -> Result<Option<Grammar>, Error> {
    let Some((line, banner)) = top.first() else { return Ok(None) };
    let banner = banner.to_lowercase();
    let Some(words) = banner.trim_start_matches('%').strip_prefix("matrixmarket") else { return Ok(None) };
    let refuse = |line: usize, problem: String| Err(Error::Line { line, problem });
    let count = match words.split_whitespace().collect::<Vec<_>>()[..] {
        ["matrix", "coordinate", "pattern", "general" | "symmetric"] => 2,
        ["matrix", "coordinate", "real" | "integer" | "unsigned-integer" | "double", "general" | "symmetric"] => 3,
        _ => {
            return refuse(
                *line,
                "only a Matrix Market file of real coordinates, general or symmetric, is a graph".into(),
            );
        }
    };
    let size_line = top.iter().find(|(_, text)| !text.starts_with('%')).unwrap_or(&top[0]);
    let Some(&[rows, columns, entries]) = sizes(&size_line.1).as_deref() else {
        return refuse(size_line.0, "Matrix Market needs a size line of rows, columns and entries".into());
    };
    let is_general = words.contains("general");
    if rows != columns || !is_general {
        let shown = if rows == columns {
            "the matrix is symmetric".into()
        } else {
            format!("the matrix is not square, but {rows} by {columns}")
        };
        check_sides(rows != columns, size_line.0, &shown, options)?;
    }
    let has_diagonal =
        top.iter().any(|(line, text)| *line > size_line.0 && text.split_whitespace().take(2).all_equal());
    let sides = (is_general && has_diagonal).then(|| ["row".into(), "column".into()]);
    Ok(Some(Grammar {
        about: About {
            vertices: Some(rows),
            edges: vec![entries],
            sides,
            ..About::format("Matrix Market", count == 2)
        },
        after: size_line.0,
        parse: Box::new(
            move |text| if text.starts_with('%') { Ok(None) } else { edge(text.split_whitespace(), count) },
        ),
    }))
}
