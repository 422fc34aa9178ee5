//! The exchange state of partition and uniform matroids.

use std::borrow::Cow;

use crate::{ExchangeState, Filter};

#[derive(Clone, Copy, Default)]
struct Block {
    /// The block's elements are `start..end` of the arrangement, members before `split`.
    start: u32,
    split: u32,
    end: u32,
    capacity: u32,
    circuit_swept: u32,
    replacements_swept: u32,
}

impl Block {
    fn is_full(&self) -> bool {
        self.split - self.start >= self.capacity
    }
}

pub(super) struct BlockState<'a> {
    block_of: Cow<'a, [u32]>,
    blocks: Vec<Block>,
    arrangement: Vec<u32>,
    position: Vec<u32>,
    sweep: u32,
}

impl<'a> BlockState<'a> {
    pub(super) fn new(block_of: Cow<'a, [u32]>, capacities: &[usize], set: &[usize]) -> Self {
        let mut blocks = vec![Block::default(); capacities.len()];
        for &block in block_of.iter() {
            blocks[block as usize].end += 1;
        }
        let mut start = 0;
        for (block, &capacity) in blocks.iter_mut().zip(capacities) {
            let len = block.end;
            let capacity = capacity.min(u32::MAX as usize) as u32;
            *block = Block { start, split: start, end: start, capacity, ..Block::default() };
            start += len;
        }
        let mut arrangement = vec![0; block_of.len()];
        let place = |(element, &block): (usize, &u32)| {
            let end = &mut blocks[block as usize].end;
            arrangement[*end as usize] = element as u32;
            *end += 1;
            *end - 1
        };
        let position = block_of.iter().enumerate().map(place).collect();
        let mut state = Self { block_of, blocks, arrangement, position, sweep: 1 };
        set.iter().for_each(|&member| state.insert(member));
        state
    }

    fn block(&mut self, element: usize) -> &mut Block {
        &mut self.blocks[self.block_of[element] as usize]
    }

    fn move_to(&mut self, element: usize, to: u32) {
        let other = self.arrangement[to as usize] as usize;
        self.arrangement.swap(self.position[element] as usize, to as usize);
        self.position.swap(element, other);
    }

    fn list(&self, start: u32, end: u32, wanted: Filter, out: &mut Vec<usize>) {
        let elements = self.arrangement[start as usize..end as usize].iter();
        out.extend(elements.map(|&e| e as usize).filter(|&e| wanted(e)));
    }
}

impl ExchangeState for BlockState<'_> {
    fn contains(&self, element: usize) -> bool {
        self.position[element] < self.blocks[self.block_of[element] as usize].split
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        !self.block(outsider).is_full()
    }

    fn insert(&mut self, outsider: usize) {
        let block = self.block(outsider);
        block.split += 1;
        let last_member = block.split - 1;
        self.move_to(outsider, last_member);
    }

    fn remove(&mut self, member: usize) {
        let block = self.block(member);
        block.split -= 1;
        let first_outsider = block.split;
        self.move_to(member, first_outsider);
    }

    fn can_swap(&mut self, member: usize, outsider: usize) -> bool {
        self.block_of[member] == self.block_of[outsider] && !self.is_free(outsider)
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        let block = *self.block(outsider);
        if block.is_full() {
            self.list(block.start, block.split, wanted, out);
        }
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        let block = *self.block(member);
        if block.is_full() {
            self.list(block.split, block.end, wanted, out);
        }
    }

    fn begin_sweep(&mut self) {
        self.sweep = self.sweep.checked_add(1).unwrap_or_else(|| {
            for block in &mut self.blocks {
                (block.circuit_swept, block.replacements_swept) = (0, 0);
            }
            1
        });
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        let sweep = self.sweep;
        for &outsider in outsiders {
            if std::mem::replace(&mut self.block(outsider).circuit_swept, sweep) != sweep {
                self.circuit(outsider, wanted, out);
            }
        }
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        let sweep = self.sweep;
        for &member in members {
            if std::mem::replace(&mut self.block(member).replacements_swept, sweep) != sweep {
                self.replacements(member, wanted, out);
            }
        }
    }
}
