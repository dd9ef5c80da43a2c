//! A list with an entry for each vertex or blossom in a range.

use crate::graph::Id;
use std::ops::{Index, IndexMut, Range};

pub(super) struct ById<T> {
    first: Id,
    entries: Vec<T>,
}

impl<T> ById<T> {
    pub fn new(ids: Range<Id>, entry: impl FnMut(Id) -> T) -> Self {
        Self { first: ids.start, entries: ids.map(entry).collect() }
    }

    /// An empty list, whose first id will be `first`.
    pub fn from(first: Id) -> Self {
        Self { first, entries: Vec::new() }
    }

    pub fn ids(&self) -> Range<Id> {
        self.first..self.first + self.entries.len() as Id
    }

    pub fn get_mut(&mut self, id: Id) -> Option<&mut T> {
        self.entries.get_mut(id.wrapping_sub(self.first) as usize)
    }

    pub fn get(&self, id: Id) -> Option<&T> {
        self.entries.get(id.wrapping_sub(self.first) as usize)
    }

    pub fn entries(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// Replaces the entry, or adds it if `id` is the next one.
    pub fn set(&mut self, id: Id, entry: T) {
        match self.get_mut(id) {
            Some(old) => *old = entry,
            None => self.entries.push(entry),
        }
    }

    /// Gives the entries of `next` the ids that follow.
    pub fn append(&mut self, next: Self) {
        self.entries.reserve_exact(next.entries.len());
        self.entries.extend(next.entries);
    }
}

impl<T> Index<Id> for ById<T> {
    type Output = T;

    fn index(&self, id: Id) -> &T {
        &self.entries[id.wrapping_sub(self.first) as usize]
    }
}

impl<T> IndexMut<Id> for ById<T> {
    fn index_mut(&mut self, id: Id) -> &mut T {
        &mut self.entries[id.wrapping_sub(self.first) as usize]
    }
}
