//! The partition matroid.

use std::hash::Hash;

use super::block_state::BlockState;
use crate::error::{check_count, check_index, collect_checked};
use crate::labels::Labels;
use crate::{Error, ExchangeState, Matroid, Network, RankOracle, Structure};

/// The matroid that puts each element in a block and limits how many a set takes from each.
///
/// ```
/// use matroid_core::{Matroid, Partition};
///
/// let colours = ["red", "red", "blue"];
/// assert!(!Partition::new(colours).is_independent(&[0, 1]));
///
/// let no_blue = Partition::with_capacities(colours, |&c| if c == "red" { 2 } else { 0 });
/// assert_eq!(no_blue.greedy(&[0, 1, 2]), [0, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    blocks: Vec<u32>,
    capacities: Vec<usize>,
}

impl Partition {
    /// One label per element; a set may hold each label once.
    pub fn new<L: Hash + Eq>(labels: impl IntoIterator<Item = L>) -> Self {
        let mut numbers = Labels::new();
        let blocks = labels.into_iter().map(|label| numbers.number(label)).collect();
        Self { blocks, capacities: vec![1; numbers.len()] }
    }

    /// One label per element; a set may hold each label `capacity(label)` times, zero allowed.
    pub fn with_capacities<L: Hash + Eq>(
        labels: impl IntoIterator<Item = L>,
        capacity: impl FnMut(&L) -> usize,
    ) -> Self {
        let mut numbers = Labels::new();
        let blocks = labels.into_iter().map(|label| numbers.number(label)).collect();
        Self { blocks, capacities: numbers.into_vec().iter().map(capacity).collect() }
    }

    /// One block number per element, each an index into `capacities`. No hashing is done.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] for a block without a capacity, and [`Error::TooLarge`] past
    /// 2²⁸ elements or blocks.
    pub fn from_indices(
        blocks: impl IntoIterator<Item = usize>,
        capacities: Vec<usize>,
    ) -> Result<Self, Error> {
        let len = capacities.len();
        check_count("blocks", len)?;
        let checked = blocks.into_iter().map(|block| Ok(check_index("block", block, len)? as u32));
        Ok(Self { blocks: collect_checked("elements", checked)?, capacities })
    }

    /// The block of each element. Labels are numbered in order of first appearance.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.blocks.iter().map(|&block| block as usize)
    }

    /// The capacity of each block.
    pub fn capacities(&self) -> &[usize] {
        &self.capacities
    }

    fn accepted<'a>(&'a self, order: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
        let mut taken = vec![0u32; self.capacities.len()];
        order.iter().copied().filter(move |&element| {
            self.blocks.get(element).is_some_and(|&block| {
                taken[block as usize] += 1;
                taken[block as usize] as usize <= self.capacities[block as usize]
            })
        })
    }
}

impl Matroid for Partition {
    fn ground_size(&self) -> usize {
        self.blocks.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        Some(self)
    }

    fn exchange_state(&self, set: &[usize]) -> Box<dyn ExchangeState + '_> {
        Box::new(BlockState::new(self.blocks.as_slice().into(), &self.capacities, set))
    }

    fn greedy(&self, order: &[usize]) -> Vec<usize> {
        self.accepted(order).collect()
    }

    fn structure(&self) -> Structure {
        let mut network = Network::default();
        for &capacity in &self.capacities {
            network.add_node(capacity);
        }
        self.blocks().for_each(|block| network.add_element([block]));
        Structure::Network(network)
    }

    fn as_any(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }
}

impl RankOracle for Partition {
    fn rank(&self, set: &[usize]) -> usize {
        self.accepted(set).count()
    }
}
