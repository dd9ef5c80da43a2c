//! What networkx's `write_edgelist` gives: `u v {'weight': 5}`.

use super::lines::{Grammar, Parsed, Top};
use crate::edge_list::About;
use crate::error::quoted;
use crate::{Error, Options};

fn parts(text: &str) -> Option<([&str; 2], &str)> {
    let (ids, attributes) = text.strip_suffix('}')?.split_once('{')?;
    let delimiter = [',', ';', '\t'].into_iter().find(|&mark| ids.ends_with(mark)).unwrap_or(' ');
    let ids: Vec<&str> = ids.split(delimiter).map(str::trim).filter(|id| !id.is_empty()).collect();
    Some((ids.try_into().ok()?, attributes))
}

/// The value of `key` in the inside of a Python dictionary. What is quoted or nested cannot pass for a key.
fn attribute<'a>(attributes: &'a str, key: &str) -> Option<&'a str> {
    let (mut depth, mut quote, mut escaped) = (0, None, false);
    let ends_item = |c: char| {
        match (quote, c) {
            _ if escaped => escaped = false,
            (Some(_), '\\') => escaped = true,
            (Some(open), _) if c == open => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    };
    let mut items = attributes.split(ends_item).filter_map(|item| item.split_once(':'));
    let value = items.find(|(name, _)| name.trim().trim_matches(['\'', '"']) == key)?.1.trim();
    // NumPy writes its numbers as np.float64(5.0).
    let inner = value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    Some(inner.map_or(value, |(_, number)| number))
}

fn parse<'a>(text: &'a str, key: &str) -> Parsed<'a> {
    match parts(text) {
        _ if text.starts_with('#') => Ok(None),
        Some(([u, v], attributes)) => match attribute(attributes, key) {
            Some(weight) => Ok(Some([u, v, weight])),
            None => Err(format!("the edge has no attribute {}; --columns weight=NAME picks another", quoted(key))),
        },
        None => Err("expected two ids and a dictionary of attributes".into()),
    }
}

pub fn recognise(top: &Top, options: &Options) -> Result<Option<Grammar>, Error> {
    if top.iter().find(|(_, text)| !text.starts_with('#')).and_then(|(_, text)| parts(text)).is_none() {
        return Ok(None);
    }
    let key = options.columns.as_deref().map_or(Some("weight"), |wish| wish.strip_prefix("weight="));
    let key = key
        .ok_or_else(|| Error::Invalid("for networkx's attributes, --columns takes only weight=NAME".into()))?
        .to_owned();
    Ok(Some(Grammar {
        about: About { ids: None, ..About::format("networkx's edge list", false) },
        after: 0,
        parse: Box::new(move |text| parse(text, &key)),
    }))
}
