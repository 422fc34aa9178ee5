//! The exchange state of the graphic matroid.

use super::Graphic;
use super::circuits::PathFinder;
use super::cuts::CutFinder;
use super::forest::Forest;
use crate::{ExchangeState, Filter};

pub(super) struct ForestState<'a> {
    forest: Forest<'a>,
    paths: PathFinder,
    /// Built on first use: it holds the whole adjacency, and many callers need only circuits.
    cuts: Option<CutFinder>,
}

impl<'a> ForestState<'a> {
    pub(super) fn new(graph: &'a Graphic, set: &[usize]) -> Self {
        Self {
            forest: Forest::new(&graph.ends, graph.vertex_count, set),
            paths: PathFinder::new(graph.vertex_count),
            cuts: None,
        }
    }

    fn list_cycle<const SWEEP: bool>(
        &mut self,
        outsider: usize,
        wanted: Filter,
        out: &mut Vec<usize>,
    ) {
        if !self.forest.joins_two_trees(outsider) {
            self.paths.visit::<SWEEP>(&self.forest, outsider, |member| {
                if wanted(member) {
                    out.push(member);
                }
            });
        }
    }

    fn list_cut<const SWEEP: bool>(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        let cuts = self.cuts.get_or_insert_with(|| CutFinder::new(&self.forest));
        cuts.list::<SWEEP>(&mut self.forest, member, wanted, out);
    }
}

impl ExchangeState for ForestState<'_> {
    fn contains(&self, element: usize) -> bool {
        self.forest.contains(element)
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        self.forest.joins_two_trees(outsider)
    }

    fn insert(&mut self, outsider: usize) {
        self.forest.link(outsider);
    }

    fn remove(&mut self, member: usize) {
        let cuts = self.cuts.get_or_insert_with(|| CutFinder::new(&self.forest));
        let side = cuts.smaller_side::<false>(&self.forest, member);
        self.forest.cut(member, side);
    }

    fn swap(&mut self, member: usize, outsider: usize) {
        self.forest.swap(member, outsider);
    }

    fn can_swap(&mut self, member: usize, outsider: usize) -> bool {
        let mut found = false;
        if !self.forest.joins_two_trees(outsider) {
            self.paths.visit::<false>(&self.forest, outsider, |edge| found |= edge == member);
        }
        found
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.list_cycle::<false>(outsider, wanted, out);
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.list_cut::<false>(member, wanted, out);
    }

    fn begin_sweep(&mut self) {
        self.paths.begin_sweep();
        if let Some(cuts) = &mut self.cuts {
            cuts.begin_sweep();
        }
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        outsiders.iter().for_each(|&outsider| self.list_cycle::<true>(outsider, wanted, out));
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        members.iter().for_each(|&member| self.list_cut::<true>(member, wanted, out));
    }
}
