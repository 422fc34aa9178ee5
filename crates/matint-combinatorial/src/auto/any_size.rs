//! The heaviest set of any size, and through a bonus on every weight, of the largest size.

use matroid_core::{Error, Split};

use super::Solver;
use super::reconcile::reconcile;
use crate::flow::{self, Priced};
use crate::run::Outcome;

impl Solver<'_> {
    /// The heaviest set when every element earns `bonus` on top of its gain. The split is of the
    /// weights with the bonus.
    pub(super) fn any_size(&self, gains: &[i64], bonus: i128) -> Result<Outcome, Error> {
        if let Some(digraph) = &self.digraph {
            return Ok(digraph.heaviest(gains, bonus, self.instance.watch));
        }
        if let (None, Some(networks)) = (&self.hint, &self.networks) {
            let Priced { set, shares } =
                flow::heaviest(networks.each_ref(), gains, bonus, self.instance.watch);
            if !self.accepts_routed(networks, &set) {
                return Ok(reconcile(self.instance.matroids, shares, &set, self.instance.watch));
            }
            let [w1, w2] = shares;
            return Ok(Outcome {
                set,
                split: Some(Split::new(1, w1, w2)),
                exact: true,
                ..Outcome::default()
            });
        }
        let weight = |element: usize| i128::from(gains[element]) + bonus;
        let (set, prices) = match &self.hint {
            Some(hint) => (hint.set.as_slice(), hint.prices(self.instance.matroids[1], weight)),
            None => (&[][..], vec![0; gains.len()]),
        };
        let shares = [(0..gains.len()).map(|e| weight(e) - prices[e]).collect(), prices];
        Ok(reconcile(self.instance.matroids, shares, set, self.instance.watch))
    }

    /// The heaviest set among the largest.
    pub(super) fn heaviest_largest(&self, gains: &[i64]) -> Result<Outcome, Error> {
        let bonus = overwhelming_bonus(gains);
        let mut outcome = self.any_size(gains, bonus)?;
        remove_bonus(&mut outcome, bonus);
        if outcome.exact {
            let largest = self.enlarge(&outcome.set)?;
            (outcome.cover, outcome.exact) = (largest.cover, largest.exact);
        }
        Ok(outcome)
    }
}

/// A bonus at which one more element outweighs any rearrangement.
pub(super) fn overwhelming_bonus(gains: &[i64]) -> i128 {
    let least = i128::from(gains.iter().copied().min().unwrap_or(0));
    let most = i128::from(gains.iter().copied().max().unwrap_or(0));
    // An augmenting path takes out fewer than half the elements.
    (most - least) * (gains.len() as i128 / 2) - least + 1
}

/// Among sets of one size, a constant taken off one matroid's shares changes nothing.
pub(super) fn remove_bonus(outcome: &mut Outcome, bonus: i128) {
    outcome.split.iter_mut().flat_map(|split| &mut split.w1).for_each(|share| *share -= bonus);
}
