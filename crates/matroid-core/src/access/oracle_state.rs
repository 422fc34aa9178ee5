//! The exchange state that every matroid has: binary search on its oracle.
//!
//! One query tells whether a group of members meets a circuit. With a rank oracle, one query also
//! tells whether a group of outsiders holds a replacement (Chakrabarty, Lee, Sidford, Singla and
//! Wong 2019; Nguyen 2019). An independence oracle has to try the outsiders one by one.

use super::{ExchangeState, Filter, Key, Matroid};

const OUTSIDE: usize = usize::MAX;

pub(crate) struct OracleState<'a, M: ?Sized> {
    matroid: &'a M,
    members: Vec<usize>,
    position: Vec<usize>,
    /// An outsider stays free until an insertion and spanned until a removal, so each answer is
    /// stamped with the count of those.
    free_at: Vec<u64>,
    spanned_at: Vec<u64>,
    insertions: u64,
    removals: u64,
    query: Vec<usize>,
}

impl<'a, M: Matroid + ?Sized> OracleState<'a, M> {
    pub(crate) fn new(matroid: &'a M, set: &[usize]) -> Self {
        let n = matroid.ground_size();
        let mut position = vec![OUTSIDE; n];
        for (index, &member) in set.iter().enumerate() {
            position[member] = index;
        }
        Self {
            matroid,
            members: set.to_vec(),
            position,
            free_at: vec![0; n],
            spanned_at: vec![0; n],
            insertions: 1,
            removals: 1,
            query: Vec::new(),
        }
    }

    fn known_freedom(&self, outsider: usize) -> Option<bool> {
        if self.spanned_at[outsider] == self.removals {
            return Some(false);
        }
        (self.free_at[outsider] == self.insertions).then_some(true)
    }

    fn record_freedom(&mut self, outsider: usize, free: bool) {
        if free {
            self.free_at[outsider] = self.insertions;
        } else {
            self.spanned_at[outsider] = self.removals;
        }
    }

    fn set_query_to_members_without(&mut self, dropped: &[usize]) {
        self.query.clone_from(&self.members);
        if !dropped.is_empty() {
            for &member in dropped {
                self.query[self.position[member]] = OUTSIDE;
            }
            self.query.retain(|&member| member != OUTSIDE);
        }
    }

    /// One query: whether one of `added` is free once `dropped` is gone. Without a rank oracle,
    /// `added` is a single element.
    fn frees(&mut self, dropped: &[usize], added: &[usize]) -> bool {
        self.set_query_to_members_without(dropped);
        let kept = self.query.len();
        self.query.extend_from_slice(added);
        match self.matroid.rank_oracle() {
            Some(oracle) => oracle.rank(&self.query) > kept,
            None => self.matroid.is_independent(&self.query),
        }
    }

    fn wanted_members(&self, wanted: Filter) -> Vec<usize> {
        self.members.iter().copied().filter(|&member| wanted(member)).collect()
    }

    fn possible_replacements(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.position.len())
            .filter(|&e| self.position[e] == OUTSIDE && self.known_freedom(e) != Some(true))
    }
}

/// Lists the candidates that pass a group test, in about `2 k log(n / k)` tests for `k` of `n`.
fn find_all(candidates: &[usize], test: &mut dyn FnMut(&[usize]) -> bool, out: &mut Vec<usize>) {
    fn split(group: &[usize], test: &mut dyn FnMut(&[usize]) -> bool, out: &mut Vec<usize>) {
        let (left, right) = group.split_at(group.len() / 2);
        if left.is_empty() {
            return out.extend_from_slice(right);
        }
        let in_left = test(left);
        if in_left {
            split(left, test, out);
        }
        if !in_left || test(right) {
            split(right, test, out);
        }
    }
    if !candidates.is_empty() && test(candidates) {
        split(candidates, test, out);
    }
}

/// The candidate of least key that passes a group test, in `1 + log n` tests and linear time.
fn find_least(
    mut keyed: &mut [(i128, usize)],
    mut test: impl FnMut(&[usize]) -> bool,
) -> Option<usize> {
    let mut group = Vec::with_capacity(keyed.len());
    let mut passes = |keyed: &[(i128, usize)]| {
        group.clear();
        group.extend(keyed.iter().map(|pair| pair.1));
        test(&group)
    };
    if keyed.is_empty() || !passes(keyed) {
        return None;
    }
    while keyed.len() > 1 {
        let middle = keyed.len() / 2;
        keyed.select_nth_unstable(middle);
        let (left, right) = keyed.split_at_mut(middle);
        keyed = if passes(left) { left } else { right };
    }
    Some(keyed[0].1)
}

fn with_keys(elements: impl Iterator<Item = usize>, key: Key) -> Vec<(i128, usize)> {
    elements.filter_map(|e| Some((key(e)?, e))).collect()
}

impl<M: Matroid + ?Sized> ExchangeState for OracleState<'_, M> {
    fn contains(&self, element: usize) -> bool {
        self.position[element] != OUTSIDE
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        self.known_freedom(outsider).unwrap_or_else(|| {
            let free = self.frees(&[], &[outsider]);
            self.record_freedom(outsider, free);
            free
        })
    }

    fn retain_free(&mut self, outsiders: &mut Vec<usize>) {
        let unknown: Vec<usize> =
            outsiders.iter().copied().filter(|&e| self.known_freedom(e).is_none()).collect();
        let answers = self.matroid.extensions(&self.members, &unknown);
        for (outsider, free) in unknown.into_iter().zip(answers) {
            self.record_freedom(outsider, free);
        }
        outsiders.retain(|&e| self.known_freedom(e) == Some(true));
    }

    fn insert(&mut self, outsider: usize) {
        self.position[outsider] = self.members.len();
        self.members.push(outsider);
        self.insertions += 1;
    }

    fn remove(&mut self, member: usize) {
        let index = std::mem::replace(&mut self.position[member], OUTSIDE);
        self.members.swap_remove(index);
        if let Some(&moved) = self.members.get(index) {
            self.position[moved] = index;
        }
        self.removals += 1;
        self.record_freedom(member, true);
    }

    fn swap(&mut self, member: usize, outsider: usize) {
        let index = std::mem::replace(&mut self.position[member], OUTSIDE);
        self.members[index] = outsider;
        self.position[outsider] = index;
        self.record_freedom(member, false);
    }

    fn can_swap(&mut self, member: usize, outsider: usize) -> bool {
        self.frees(&[member], &[outsider]) && !self.is_free(outsider)
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        let candidates = self.wanted_members(wanted);
        if !candidates.is_empty() && !self.is_free(outsider) {
            find_all(&candidates, &mut |group| self.frees(group, &[outsider]), out);
        }
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.sweep_replacements(&[member], wanted, out);
    }

    fn best_in_circuit(&mut self, outsider: usize, key: Key) -> Option<usize> {
        let mut keyed = with_keys(self.members.iter().copied(), key);
        if keyed.is_empty() || self.is_free(outsider) {
            return None;
        }
        find_least(&mut keyed, |group| self.frees(group, &[outsider]))
    }

    fn best_replacement(&mut self, member: usize, key: Key) -> Option<usize> {
        let mut keyed = with_keys(self.possible_replacements(), key);
        if self.matroid.rank_oracle().is_none() {
            keyed.sort_unstable();
            return keyed.into_iter().map(|pair| pair.1).find(|&e| self.can_swap(member, e));
        }
        loop {
            let found = find_least(&mut keyed, |group| self.frees(&[member], group))?;
            if !self.is_free(found) {
                return Some(found);
            }
            keyed.retain(|pair| pair.1 != found);
        }
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        let mut candidates = self.wanted_members(wanted);
        if candidates.is_empty() {
            return;
        }
        let spanned: Vec<usize> = outsiders.iter().copied().filter(|&e| !self.is_free(e)).collect();
        let together = if self.matroid.rank_oracle().is_some() { spanned.len().max(1) } else { 1 };
        for added in spanned.chunks(together) {
            let start = out.len();
            find_all(&candidates, &mut |group| self.frees(group, added), out);
            // Both lists are in the order of `candidates`.
            let mut found = out[start..].iter().peekable();
            candidates.retain(|member| found.next_if_eq(&member).is_none());
        }
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        if members.is_empty() {
            return;
        }
        let candidates: Vec<usize> = self.possible_replacements().filter(|&e| wanted(e)).collect();
        let mut found = Vec::new();
        if self.matroid.rank_oracle().is_some() {
            find_all(&candidates, &mut |group| self.frees(members, group), &mut found);
        } else {
            self.set_query_to_members_without(members);
            let answers = self.matroid.extensions(&self.query, &candidates);
            found.extend(candidates.iter().zip(answers).filter(|pair| pair.1).map(|pair| *pair.0));
        }
        out.extend(found.into_iter().filter(|&e| !self.is_free(e)));
    }

    fn asks_oracle(&self) -> bool {
        true
    }
}
