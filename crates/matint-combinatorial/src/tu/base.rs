//! The reduction to common bases: a matroid padded with dummies and capped, and a base of it.

use matroid_core::{Error, ExchangeState, Filter, Key, Matroid, RankOracle};

use crate::run::broken_axioms;
use crate::sets::indicator;

/// A matroid with free dummy elements after its own, truncated to `rank`.
///
/// Its own exchange state is the default one, binary search on the oracle.
pub(super) struct Padded<'a> {
    pub(super) inner: &'a dyn Matroid,
    pub(super) dummies: usize,
    pub(super) rank: usize,
}

impl Padded<'_> {
    pub(super) fn real_part(&self, set: &[usize]) -> Vec<usize> {
        let real = self.inner.ground_size();
        set.iter().copied().filter(|&element| element < real).collect()
    }
}

impl Matroid for Padded<'_> {
    fn ground_size(&self) -> usize {
        self.inner.ground_size() + self.dummies
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= self.rank && self.inner.is_independent(&self.real_part(set))
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        self.inner.rank_oracle().map(|_| self as _)
    }

    fn greedy(&self, order: &[usize]) -> Vec<usize> {
        let real = self.inner.ground_size();
        let mut accepted = self.inner.greedy(&self.real_part(order)).into_iter().peekable();
        let is_taken =
            |&element: &usize| element >= real || accepted.next_if_eq(&element).is_some();
        order.iter().copied().filter(is_taken).take(self.rank).collect()
    }
}

impl RankOracle for Padded<'_> {
    fn rank(&self, set: &[usize]) -> usize {
        let real = self.real_part(set);
        let dummies = set.len() - real.len();
        match self.inner.rank_oracle() {
            Some(oracle) if dummies < self.rank => {
                oracle.rank(&real).saturating_add(dummies).min(self.rank)
            }
            _ => self.rank,
        }
    }
}

/// A base of a padded matroid.
///
/// An outsider that only the cap keeps out is a *wildcard*: it can replace any member. Listing
/// those exchanges would cost the size of the base each time, so the searches here leave them out
/// and callers keep wildcards in order of weight. A bare oracle is searched through the padding,
/// and then shows no wildcards.
pub(super) struct Base<'a> {
    state: Box<dyn ExchangeState + 'a>,
    /// The state knows the elements below this.
    known: usize,
    is_member: Vec<bool>,
}

impl<'a> Base<'a> {
    /// `set` must be independent.
    pub(super) fn new(matroid: &'a Padded, set: &[usize]) -> Result<Self, Error> {
        if set.len() != matroid.rank {
            return Err(broken_axioms("two bases differ in size"));
        }
        let is_member = indicator(set, matroid.ground_size());
        let state = matroid.inner.exchange_state(&matroid.real_part(set));
        Ok(if state.asks_oracle() {
            Self { state: matroid.exchange_state(set), known: is_member.len(), is_member }
        } else {
            Self { state, known: matroid.inner.ground_size(), is_member }
        })
    }

    pub(super) fn asks_oracle(&self) -> bool {
        self.state.asks_oracle()
    }

    pub(super) fn contains(&self, element: usize) -> bool {
        self.is_member[element]
    }

    pub(super) fn members(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.is_member.len()).filter(|&element| self.is_member[element])
    }

    pub(super) fn is_wildcard(&mut self, element: usize) -> bool {
        !self.is_member[element]
            && (element >= self.known || !self.state.asks_oracle() && self.state.is_free(element))
    }

    pub(super) fn wildcards(&mut self) -> Vec<usize> {
        (0..self.is_member.len()).filter(|&element| self.is_wildcard(element)).collect()
    }

    /// The member of least key in the circuit of an outsider that is no wildcard.
    pub(super) fn best_in_circuit(&mut self, outsider: usize, key: Key) -> Option<usize> {
        self.state.best_in_circuit(outsider, key)
    }

    /// The replacement of least key, wildcards aside.
    pub(super) fn best_replacement(&mut self, member: usize, key: Key) -> Option<usize> {
        (member < self.known).then(|| self.state.best_replacement(member, key))?
    }

    pub(super) fn begin_sweep(&mut self) {
        self.state.begin_sweep();
    }

    /// Sweeps the circuit of an outsider that is no wildcard.
    pub(super) fn sweep_circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.state.sweep_circuits(&[outsider], wanted, out);
    }

    /// Sweeps the replacements of a member, wildcards aside.
    pub(super) fn sweep_replacements(
        &mut self,
        member: usize,
        wanted: Filter,
        out: &mut Vec<usize>,
    ) {
        if member < self.known {
            self.state.sweep_replacements(&[member], wanted, out);
        }
    }

    /// Lists the elements that may become wildcards when a wildcard replaces `member`.
    pub(super) fn freed_by(&mut self, member: usize, out: &mut Vec<usize>) {
        if member < self.known {
            self.state.replacements(member, &|_| true, out);
        }
        out.push(member);
    }

    pub(super) fn swap(&mut self, member: usize, outsider: usize) {
        if self.is_wildcard(outsider) {
            if member < self.known {
                self.state.remove(member);
            }
            if outsider < self.known {
                self.state.insert(outsider);
            }
        } else {
            self.state.swap(member, outsider);
        }
        self.is_member[member] = false;
        self.is_member[outsider] = true;
    }
}
