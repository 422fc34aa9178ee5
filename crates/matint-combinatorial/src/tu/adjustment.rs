//! Weight adjustment: an auction that brings the two bases to within 3r/k elements of each other.
//!
//! An element of the first base alone takes turns: its first share falls by ε, which may push it
//! out of the first base, and its second share rises by ε, which may bring it into the second.

use std::collections::{BTreeSet, VecDeque};

use super::phase::Phase;

const STEPS_PER_POLL: usize = 16;

struct Auction<'p, 'a> {
    phase: &'p mut Phase<'a>,
    /// Every wildcard of the first base by share, and some outsiders that no longer are.
    wildcards: BTreeSet<(i128, usize)>,
    /// The second base by share.
    members: BTreeSet<(i128, usize)>,
    freed: Vec<usize>,
}

/// Adjusts until every element of the first base alone has been raised `limit` times. Returns
/// false if `should_stop` came first.
pub(super) fn adjust(phase: &mut Phase, limit: usize, should_stop: &dyn Fn() -> bool) -> bool {
    let mut waiting = VecDeque::from(phase.only_in(0));
    let mut raises = vec![0; phase.scaled.len()];
    let [first, second] = &phase.shares;
    let wildcards = phase.bases[0].wildcards().into_iter().map(|e| (first[e], e)).collect();
    let members = phase.bases[1].members().map(|e| (second[e], e)).collect();
    let mut auction = Auction { phase, wildcards, members, freed: Vec::new() };
    let mut steps = 0;
    while let Some(element) = waiting.pop_front() {
        while auction.is_in_first_only(element) && raises[element] < limit {
            if steps % STEPS_PER_POLL == 0 && should_stop() {
                return false;
            }
            steps += 1;
            let Phase { shares: [first, second], scaled, .. } = &*auction.phase;
            if first[element] + second[element] > scaled[element] {
                waiting.extend(auction.lower_first_share(element));
            } else {
                raises[element] += 1;
                waiting.extend(auction.raise_second_share(element));
            }
        }
    }
    debug_assert!(phase.only_in(0).into_iter().all(|element| raises[element] == limit));
    debug_assert!(phase.only_in(1).into_iter().all(|element| raises[element] == 0));
    true
}

impl Auction<'_, '_> {
    fn is_in_first_only(&self, element: usize) -> bool {
        self.phase.bases[0].contains(element) && !self.phase.bases[1].contains(element)
    }

    /// Returns the outsider that now outweighs `member` and takes its place, if any.
    fn lower_first_share(&mut self, member: usize) -> Option<usize> {
        let Phase { shares: [shares, _], bases: [base, _], epsilon, .. } = &mut *self.phase;
        shares[member] -= *epsilon;
        // The base was a heaviest one, so nothing above the old share can be a replacement.
        let window = shares[member] + 1..=shares[member] + *epsilon;
        let key = |e: usize| window.contains(&shares[e]).then(|| -shares[e]);
        let replacement = base.best_replacement(member, &key);
        let to_beat = shares[replacement.unwrap_or(member)];
        while let Some(&(share, outsider)) = self.wildcards.last().filter(|best| best.0 > to_beat) {
            self.wildcards.pop_last();
            if share == shares[outsider] && base.is_wildcard(outsider) {
                base.freed_by(member, &mut self.freed);
                base.swap(member, outsider);
                let freed = self.freed.drain(..).filter(|&e| base.is_wildcard(e));
                self.wildcards.extend(freed.map(|e| (shares[e], e)));
                return Some(outsider);
            }
        }
        base.swap(member, replacement?);
        replacement
    }

    /// Returns the member that `outsider` now outweighs and whose place it takes, if any.
    fn raise_second_share(&mut self, outsider: usize) -> Option<usize> {
        let Phase { shares: [_, shares], bases: [_, base], epsilon, .. } = &mut *self.phase;
        shares[outsider] += *epsilon;
        let window = shares[outsider] - *epsilon..shares[outsider];
        let key = |e: usize| window.contains(&shares[e]).then(|| shares[e]);
        let member = if base.is_wildcard(outsider) {
            self.members.first().filter(|lightest| lightest.0 < window.end)?.1
        } else {
            base.best_in_circuit(outsider, &key)?
        };
        base.swap(member, outsider);
        self.members.remove(&(shares[member], member));
        self.members.insert((shares[outsider], outsider));
        Some(member)
    }
}
