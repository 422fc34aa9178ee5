//! A set of small numbers that empties in constant time.

#[derive(Clone, Debug)]
pub(crate) struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    pub(crate) fn new(len: usize) -> Self {
        Self { stamps: vec![0; len], current: 1 }
    }

    #[inline]
    pub(crate) fn contains(&self, item: usize) -> bool {
        self.stamps[item] == self.current
    }

    /// Marks `item`, and says whether it was unmarked.
    #[inline]
    pub(crate) fn insert(&mut self, item: usize) -> bool {
        std::mem::replace(&mut self.stamps[item], self.current) != self.current
    }

    pub(crate) fn clear(&mut self) {
        self.current = self.current.checked_add(1).unwrap_or_else(|| {
            self.stamps.fill(0);
            1
        });
    }
}
