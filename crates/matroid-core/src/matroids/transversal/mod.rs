//! The transversal matroid.

mod matching;
mod state;

use std::hash::Hash;

use crate::groups::Groups;
use crate::labels::Labels;
use crate::marks::Marks;
use crate::{ExchangeState, Matroid, Network, RankOracle, Structure};
use matching::Matching;

/// The matroid in which each element has a list of items, and a set is independent when its
/// elements can be given distinct items from their lists.
///
/// ```
/// use matroid_core::{Matroid, Transversal};
///
/// let free_days = [vec!["mon", "tue"], vec!["mon"], vec!["tue"]];
/// let talks = Transversal::new(&free_days);
/// assert!(!talks.is_independent(&[0, 1, 2]));
/// assert_eq!(talks.assignment(&[0, 1]), Some(vec![1, 0]));
/// ```
#[derive(Clone, Debug)]
pub struct Transversal {
    lists: Groups,
    element_count: usize,
    item_count: usize,
}

impl Transversal {
    /// One list of item labels per element. An element with an empty list is a loop.
    pub fn new<L: Hash + Eq>(lists: impl IntoIterator<Item = impl IntoIterator<Item = L>>) -> Self {
        let (mut numbers, mut pairs, mut element_count) = (Labels::new(), Vec::new(), 0);
        for list in lists {
            pairs.extend(list.into_iter().map(|l| (element_count, numbers.number(l) as usize)));
            element_count += 1;
        }
        let lists = Groups::new(element_count, pairs.iter().copied());
        Self { lists, element_count, item_count: numbers.len() }
    }

    /// Distinct items for the elements of `set`, each as a position in that element's own list, or
    /// `None` if the set is dependent.
    pub fn assignment(&self, set: &[usize]) -> Option<Vec<usize>> {
        let mut matching = Matching::new(self);
        set.iter().all(|&element| matching.try_insert(element)).then_some(())?;
        let position = |&e: &usize| self.lists.of(e).position(|i| Some(i) == matching.item_of(e));
        set.iter().map(position).collect()
    }
}

impl Matroid for Transversal {
    fn ground_size(&self) -> usize {
        self.element_count
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let mut matching = Matching::new(self);
        set.iter().all(|&element| matching.try_insert(element))
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        Some(self)
    }

    fn exchange_state(&self, set: &[usize]) -> Box<dyn ExchangeState + '_> {
        Box::new(state::MatchingState::new(self, set))
    }

    fn greedy(&self, order: &[usize]) -> Vec<usize> {
        let mut matching = Matching::new(self);
        order.iter().copied().filter(|&element| matching.try_insert(element)).collect()
    }

    fn structure(&self) -> Structure {
        let mut network = Network::default();
        for _ in 0..self.item_count {
            network.add_node(1);
        }
        let mut listed = Marks::new(self.item_count);
        for element in 0..self.element_count {
            listed.clear();
            network.add_element(self.lists.of(element).filter(|&item| listed.insert(item)));
        }
        Structure::Network(network)
    }
}

impl RankOracle for Transversal {
    fn rank(&self, set: &[usize]) -> usize {
        self.greedy(set).len()
    }
}
