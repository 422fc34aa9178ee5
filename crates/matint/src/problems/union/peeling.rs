//! Disjoint independent sets by greedy alone, and prices that may prove them best.

use matroid_core::{Matroid, Watch};

/// Greedy bases, each of what the earlier ones left.
pub(super) struct Peeling {
    /// Each in the order scanned.
    pub(super) layers: Vec<Vec<usize>>,
    /// The elements of no layer, in the order scanned.
    pub(super) rest: Vec<usize>,
}

impl Peeling {
    /// Peels until there are `most` layers, only loops are left, or the watch says to stop.
    pub(super) fn new(
        matroid: &dyn Matroid,
        order: Vec<usize>,
        most: usize,
        watch: &Watch,
    ) -> Self {
        let (total, mut layers, mut rest) = (order.len(), Vec::new(), order);
        while layers.len() < most && !watch.should_stop("peeling", total - rest.len(), total) {
            let layer = matroid.greedy(&rest);
            if layer.is_empty() {
                break;
            }
            let mut taken = layer.iter().peekable();
            rest.retain(|element| taken.next_if_eq(&element).is_none());
            layers.push(layer);
        }
        Self { layers, rest }
    }

    /// Prices each element at what it gains over the best left-out element that competes with it
    /// for a place in the last layer. On partition and uniform matroids these are tight. The scan
    /// must have been by descending gain.
    pub(super) fn prices(&self, matroid: &dyn Matroid, gains: &[i64]) -> Vec<i128> {
        let mut state = matroid.exchange_state(self.layers.last().map_or(&[], Vec::as_slice));
        let mut rival_gains: Vec<Option<i64>> = vec![None; gains.len()];
        let mut listed = Vec::new();
        state.begin_sweep();
        for tied in self.rest.chunk_by(|&a, &b| gains[a] == gains[b]) {
            state.sweep_circuits(tied, &|e| rival_gains[e].is_none(), &mut listed);
            listed.drain(..).for_each(|member| rival_gains[member] = Some(gains[tied[0]]));
        }
        // An outsider has the weakest rival of any member in its circuit.
        let last = self.layers.last().into_iter().flatten();
        let mut members: Vec<(i64, usize)> =
            last.map(|&e| (rival_gains[e].unwrap_or(0), e)).collect();
        members.sort_unstable();
        for tied in members.chunk_by(|a, b| a.0 == b.0) {
            let asked: Vec<usize> = tied.iter().map(|member| member.1).collect();
            state.sweep_replacements(&asked, &|e| rival_gains[e].is_none(), &mut listed);
            listed.drain(..).for_each(|outsider| rival_gains[outsider] = Some(tied[0].0));
        }
        let mut prices = vec![0; gains.len()];
        for &element in self.layers.iter().flatten() {
            prices[element] = (gains[element] - rival_gains[element].unwrap_or(0)).max(0).into();
        }
        prices
    }
}
