//! The exchange state of the transversal matroid. An outsider's circuit is the members that
//! alternating paths reach from it.

use super::Transversal;
use super::matching::Matching;
use crate::groups::Groups;
use crate::marks::Marks;
use crate::{ExchangeState, Filter};

pub(super) struct MatchingState<'a> {
    matroid: &'a Transversal,
    matching: Matching<'a>,
    /// The elements that list each item.
    listers: Groups,
    /// Elements searched since the span changed. Once they outnumber the ground set, one backward
    /// search finds every stuck item.
    searched: usize,
    all_stuck_known: bool,
    /// Elements met by a single question, and by the two kinds of sweep.
    met: [Marks; 3],
    pending: Vec<usize>,
}

const SINGLE: usize = 0;
const CIRCUIT_SWEEP: usize = 1;
const REPLACEMENT_SWEEP: usize = 2;

impl<'a> MatchingState<'a> {
    pub(super) fn new(matroid: &'a Transversal, set: &[usize]) -> Self {
        let len = matroid.element_count;
        let pairs = (0..len).flat_map(|e| matroid.lists.of(e).map(move |item| (item, e)));
        let mut state = Self {
            matroid,
            matching: Matching::new(matroid),
            listers: Groups::new(matroid.item_count, pairs),
            searched: 0,
            all_stuck_known: false,
            met: std::array::from_fn(|_| Marks::new(len)),
            pending: Vec::new(),
        };
        set.iter().for_each(|&member| state.insert(member));
        state
    }

    fn can_move(&mut self, element: usize) -> bool {
        if !self.all_stuck_known && self.searched > self.matroid.element_count {
            self.find_all_stuck();
        }
        if self.all_stuck_known {
            return self.matroid.lists.of(element).any(|item| !self.matching.stuck.contains(item));
        }
        let can_move = self.matching.can_move(element);
        self.searched += self.matching.reached.len();
        can_move
    }

    fn find_all_stuck(&mut self) {
        let items = 0..self.matroid.item_count;
        let mut loose: Vec<bool> =
            items.clone().map(|item| self.matching.holder_of(item).is_none()).collect();
        let mut pending: Vec<usize> = items.clone().filter(|&item| loose[item]).collect();
        while let Some(item) = pending.pop() {
            let held = self.listers.of(item).filter_map(|element| self.matching.item_of(element));
            pending.extend(held.filter(|&item| !std::mem::replace(&mut loose[item], true)));
        }
        for item in items.filter(|&item| !loose[item]) {
            self.matching.stuck.insert(item);
        }
        self.all_stuck_known = true;
    }

    fn list_circuit(&mut self, outsider: usize, met: usize, wanted: Filter, out: &mut Vec<usize>) {
        if self.can_move(outsider) {
            return;
        }
        self.pending.push(outsider);
        while let Some(element) = self.pending.pop() {
            let list = self.matroid.lists.of(element);
            for holder in list.filter_map(|item| self.matching.holder_of(item)) {
                if self.met[met].insert(holder) {
                    self.pending.push(holder);
                    out.extend(wanted(holder).then_some(holder));
                }
            }
        }
    }

    fn list_rivals(&mut self, member: usize, met: usize, wanted: Filter, out: &mut Vec<usize>) {
        if self.met[met].insert(member) {
            self.pending.push(member);
        }
        while let Some(element) = self.pending.pop() {
            let item = self.matching.item_of(element);
            if (item.is_none() && !wanted(element)) || self.can_move(element) {
                continue;
            }
            match item {
                Some(item) => {
                    let listers = self.listers.of(item);
                    self.pending.extend(listers.filter(|&lister| self.met[met].insert(lister)));
                }
                None => out.push(element),
            }
        }
    }
}

impl ExchangeState for MatchingState<'_> {
    fn contains(&self, element: usize) -> bool {
        self.matching.item_of(element).is_some()
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        self.can_move(outsider)
    }

    fn insert(&mut self, outsider: usize) {
        assert!(self.matching.try_insert(outsider), "element {outsider} is not free");
        (self.searched, self.all_stuck_known) = (0, false);
    }

    fn remove(&mut self, member: usize) {
        self.matching.remove(member);
        (self.searched, self.all_stuck_known) = (0, false);
    }

    fn swap(&mut self, member: usize, outsider: usize) {
        self.matching.swap(member, outsider);
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.met[SINGLE].clear();
        self.list_circuit(outsider, SINGLE, wanted, out);
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.met[SINGLE].clear();
        self.list_rivals(member, SINGLE, wanted, out);
    }

    fn begin_sweep(&mut self) {
        self.met.iter_mut().for_each(Marks::clear);
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        outsiders.iter().for_each(|&e| self.list_circuit(e, CIRCUIT_SWEEP, wanted, out));
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        members.iter().for_each(|&e| self.list_rivals(e, REPLACEMENT_SWEEP, wanted, out));
    }
}
