//! State for a sliding range of vertices, which keeps memory independent of the stream's length.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut, Range};

pub(super) struct Window<T> {
    first: usize,
    items: VecDeque<T>,
}

impl<T> Default for Window<T> {
    fn default() -> Self {
        Self { first: 0, items: VecDeque::new() }
    }
}

impl<T> Window<T> {
    pub fn range(&self) -> Range<usize> {
        self.first..self.first + self.items.len()
    }

    /// Adds the next vertex.
    pub fn push(&mut self, item: T) {
        self.items.push_back(item);
    }

    pub fn get(&self, v: usize) -> Option<&T> {
        self.items.get(v.wrapping_sub(self.first))
    }

    pub fn get_mut(&mut self, v: usize) -> Option<&mut T> {
        self.items.get_mut(v.wrapping_sub(self.first))
    }

    /// Forgets the oldest vertices for as long as they are `done`.
    pub fn trim(&mut self, done: impl Fn(&T) -> bool) {
        while self.items.front().is_some_and(&done) {
            self.items.pop_front();
            self.first += 1;
        }
    }
}

impl<T> Index<usize> for Window<T> {
    type Output = T;

    fn index(&self, v: usize) -> &T {
        self.get(v).expect("the vertex is in the window")
    }
}

impl<T> IndexMut<usize> for Window<T> {
    fn index_mut(&mut self, v: usize) -> &mut T {
        self.get_mut(v).expect("the vertex is in the window")
    }
}
