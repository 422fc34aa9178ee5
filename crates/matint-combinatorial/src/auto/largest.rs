//! A largest set: a good start, then phases that use augmenting paths of every length.

use matroid_core::{Error, Matroid};

use super::{Solver, complement};
use crate::flow;
use crate::run::{Outcome, broken_axioms};
use crate::search::common_set::CommonSet;
use crate::search::layers::{Depth, Layers, Whole};

impl Solver<'_> {
    pub(super) fn largest(&self) -> Result<Outcome, Error> {
        let (None, Some(networks)) = (&self.hint, &self.networks) else {
            return self.enlarge(self.earlier_set());
        };
        let (set, cover) = flow::largest(networks.each_ref(), self.instance.watch);
        if self.accepts_routed(networks, &set) {
            return Ok(Outcome { set, cover: Some(cover), exact: true, ..Outcome::default() });
        }
        if flow::tune("V", 0) > 0 {
            eprintln!(
                "routed {} trimmed {} t={:?}",
                set.len(),
                self.trim(&set).len(),
                self.instance.watch.elapsed()
            );
        }
        let outcome = self.enlarge(&self.trim(&set))?;
        Ok(Outcome { cover: outcome.cover.or(Some(cover)), ..outcome })
    }

    /// A largest set, or one of the size asked for, from a common independent set.
    pub(super) fn enlarge(&self, start: &[usize]) -> Result<Outcome, Error> {
        let (n, size_limit, watch) =
            (self.instance.len(), self.instance.size_limit(), self.instance.watch);
        if self.networks.is_some() {
            // Where one matroid's whole rank is reached, nothing needs to be built.
            let everything: Vec<usize> = (0..n).collect();
            let is_spanned =
                |matroid: &&dyn Matroid| matroid.greedy(&everything).len() == start.len();
            if let Some(side) = self.instance.matroids.iter().position(is_spanned) {
                let cover = Some(if side == 0 { everything } else { Vec::new() });
                return Ok(Outcome {
                    set: start.to_vec(),
                    cover,
                    exact: true,
                    ..Outcome::default()
                });
            }
        }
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
            if flow::tune("V", 0) > 0 {
                eprintln!("phase {} t={:?}", set.len, watch.elapsed());
            }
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
