//! One set held in the exchange states of both matroids.

use matroid_core::{ExchangeState, Matroid, Watch};

pub(crate) type State<'a> = Box<dyn ExchangeState + 'a>;

pub(crate) struct CommonSet<'a> {
    pub(crate) states: [State<'a>; 2],
    pub(crate) ground_size: usize,
    pub(crate) len: usize,
}

impl<'a> CommonSet<'a> {
    /// `set` must be independent in both matroids.
    pub(crate) fn new(matroids: [&'a dyn Matroid; 2], set: &[usize]) -> Self {
        Self {
            states: matroids.map(|matroid| matroid.exchange_state(set)),
            ground_size: matroids[0].ground_size(),
            len: set.len(),
        }
    }

    pub(crate) fn contains(&self, element: usize) -> bool {
        self.states[0].contains(element)
    }

    /// The members, ascending.
    pub(crate) fn members(&self) -> Vec<usize> {
        (0..self.ground_size).filter(|&element| self.contains(element)).collect()
    }

    /// Adds `element` if it is free in both matroids, and says whether it did.
    pub(crate) fn try_insert(&mut self, element: usize) -> bool {
        let fits = !self.contains(element) && self.states.iter_mut().all(|s| s.is_free(element));
        if fits {
            self.augment(&[element]);
        }
        fits
    }

    /// Tries each element in turn. Returns false if the watch came first.
    pub(crate) fn extend_greedily(
        &mut self,
        order: impl ExactSizeIterator<Item = usize>,
        watch: &Watch,
    ) -> bool {
        let total = order.len();
        for (done, element) in order.enumerate() {
            if watch.should_stop("scanning", done, total) {
                return false;
            }
            self.try_insert(element);
        }
        true
    }

    /// Flips a path from an element free in the first matroid to one free in the second.
    ///
    /// The path must have no shortcut among the arcs of least length. Then an exchange in the
    /// first matroid disturbs only those before it, and one in the second only those after it.
    pub(crate) fn augment(&mut self, path: &[usize]) {
        let [first, second] = &mut self.states;
        for pair in path[1..].chunks_exact(2) {
            first.swap(pair[0], pair[1]);
        }
        for pair in path.chunks_exact(2).rev() {
            second.swap(pair[1], pair[0]);
        }
        first.insert(path[0]);
        second.insert(path[path.len() - 1]);
        self.len += 1;
    }
}
