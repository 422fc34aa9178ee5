//! Dense numbers for arbitrary labels.

use std::hash::Hash;

/// Numbers labels from 0 in order of first appearance.
pub(crate) struct Labels<L>(foldhash::HashMap<L, u32>);

impl<L: Hash + Eq> Labels<L> {
    pub(crate) fn new() -> Self {
        Self(foldhash::HashMap::default())
    }

    pub(crate) fn number(&mut self, label: L) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(label).or_insert(next)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The labels, indexed by their numbers.
    pub(crate) fn into_vec(self) -> Vec<L> {
        let mut pairs: Vec<_> = self.0.into_iter().collect();
        pairs.sort_unstable_by_key(|pair| pair.1);
        pairs.into_iter().map(|pair| pair.0).collect()
    }
}
