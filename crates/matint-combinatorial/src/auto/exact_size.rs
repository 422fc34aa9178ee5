//! The heaviest set of one size: search for the bonus at which about that many elements are worth
//! taking, then grow the rest of the way.

use matroid_core::Error;

use super::Solver;
use super::any_size::{overwhelming_bonus, remove_bonus};
use crate::classics::{Ties, grow};
use crate::run::Outcome;
use crate::search::common_set::CommonSet;
use crate::search::splitting::Growth;

/// Growing by this many elements costs about as much as one more solve. It is low in debug builds
/// so that small tests search for the bonus.
const STEPS_PER_SOLVE: usize = if cfg!(debug_assertions) { 1 } else { 12 };

impl Solver<'_> {
    pub(super) fn exact_size(&self, gains: &[i64], size: usize) -> Result<Outcome, Error> {
        let Self { instance, .. } = self;
        let feasible = self.largest()?;
        if !feasible.exact || feasible.set.len() < size {
            return Ok(feasible);
        }
        let mut descending = gains.to_vec();
        descending.sort_unstable_by(|a, b| b.cmp(a));
        let bonus_admitting = |count: usize| descending.get(count).map(|&gain| -i128::from(gain));

        // `below` is the best set at the greatest bonus known to give no more than `size`.
        let mut below = (bonus_admitting(0).unwrap_or(0), None::<Outcome>);
        let mut above: Option<(i128, usize)> = None;
        let (mut admitted, mut stride, mut bisect) = (size, 1, false);
        loop {
            let (low, low_size) =
                (below.0, below.1.as_ref().map_or(0, |outcome| outcome.set.len()));
            if size - low_size <= STEPS_PER_SOLVE || above.is_some_and(|(high, _)| high - low <= 1)
            {
                break;
            }
            let bonus = match above {
                Some((high, _)) if bisect => low.midpoint(high),
                Some((high, high_size)) => {
                    let aim = size - STEPS_PER_SOLVE / 2;
                    let fraction = (aim - low_size) as f64 / (high_size - low_size) as f64;
                    (low + ((high - low) as f64 * fraction) as i128).clamp(low + 1, high - 1)
                }
                None => {
                    admitted = admitted.saturating_mul(2);
                    bonus_admitting(admitted).unwrap_or_else(|| {
                        let range =
                            i128::from(descending[0]) - i128::from(descending[gains.len() - 1]);
                        stride = (4 * stride).max(range + 1);
                        (low + stride).min(overwhelming_bonus(gains))
                    })
                }
            };
            if bonus <= low && admitted < gains.len() {
                continue;
            }
            let mut outcome = self.any_size(gains, bonus);
            if !outcome.exact || bonus <= low {
                remove_bonus(&mut outcome, bonus);
                return Ok(Outcome { set: feasible.set, exact: false, ..outcome });
            }
            let gap = above.map(|(_, high_size)| high_size - low_size);
            if outcome.set.len() > size {
                above = Some((bonus, outcome.set.len()));
            } else {
                below = (bonus, Some(outcome));
            }
            // Interpolation can creep along a bent curve, so a step that gained little is
            // followed by a halving.
            let low_size = below.1.as_ref().map_or(0, |outcome| outcome.set.len());
            let new_gap = above.map(|(_, high_size)| high_size - low_size);
            bisect = !bisect && gap.zip(new_gap).is_some_and(|(old, new)| 4 * new > 3 * old);
        }

        let (bonus, mut start) = (below.0, below.1.unwrap_or_default());
        remove_bonus(&mut start, bonus);
        let set = CommonSet::new(instance.matroids, &start.set);
        let growth = match start.split {
            Some(split) => Growth::new(set, [split.w1, split.w2], -bonus),
            None => Growth::from_empty(set, gains),
        };
        let outcome = grow(instance, growth, Ties::InPhases);
        Ok(if outcome.exact { outcome } else { Outcome { set: feasible.set, ..outcome } })
    }
}
