//! A largest set: a good start, then phases that use augmenting paths of every length.

use matroid_core::Error;

use super::{Solver, complement};
use crate::run::{Outcome, broken_axioms};
use crate::search::common_set::CommonSet;
use crate::search::layers::{Depth, Layers, Whole};

impl Solver<'_> {
    pub(super) fn largest(&self) -> Result<Outcome, Error> {
        self.enlarge(self.hint.as_ref().map_or(&[], |hint| &hint.set))
    }

    /// A largest set, or one of the size asked for, from a common independent set.
    pub(super) fn enlarge(&self, start: &[usize]) -> Result<Outcome, Error> {
        let (n, size_limit, watch) =
            (self.instance.len(), self.instance.size_limit(), self.instance.watch);
        // The blocking search runs backwards, so it asks its first matroid for circuits.
        let [second, first] = self.instance.matroids;
        let mut set = CommonSet::new([first, second], start);
        for element in 0..n {
            if set.len >= size_limit || watch.should_stop("scanning", element, n) {
                break;
            }
            set.try_insert(element);
        }
        let mut layers = Layers::new(n);
        let mut cover = None;
        while set.len < size_limit && !watch.has_stopped() {
            if !layers.build(&mut set, &Whole, Depth::Everything) {
                cover = Some(complement(&layers.cover_from(usize::MAX), n));
                break;
            }
            if layers.augment(&mut set, &Whole, size_limit, watch) == 0 && !watch.has_stopped() {
                return Err(broken_axioms("a shortest augmenting path could not be retraced"));
            }
        }
        Ok(Outcome { set: set.members(), cover, exact: !watch.has_stopped(), ..Outcome::default() })
    }
}
