//! The rounds of the streaming algorithm.
//!
//! After a greedy pass has found a maximal set S, each round grows a partial augmenting set: items
//! that enter because the first matroid has room (B1), members that make room for them in the
//! second (A1), and items that take those members' places in the first (B2). A member whose place
//! nothing takes is retired (R2). The tests alone keep items in their distance layers, and an item
//! that fails in the second matroid fails there ever after, so no rejection needs remembering.

use std::borrow::Borrow;

use matroid_core::{Error, Watch};

use super::reader::Reader;
use super::{ItemMatroid, Selection, Source, StreamError};

type Owned<S> = <<S as Source>::Item as ToOwned>::Owned;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A member of S that no round has touched.
    Fresh,
    /// A1.
    Leaving,
    /// R2.
    Retired,
    /// B1.
    Entering,
    /// B2.
    Replacing,
}

use Role::{Entering, Fresh, Leaving, Replacing, Retired};

const MEMBERS: &[Role] = &[Fresh, Leaving, Retired];

struct Stored<T> {
    position: usize,
    role: Role,
    item: T,
}

struct Rounds<'a, S: Source, M1, M2> {
    reader: Reader<'a, S>,
    first: &'a mut M1,
    second: &'a mut M2,
    /// In stream order, except during a pass.
    stored: Vec<Stored<Owned<S>>>,
    peak_stored: usize,
}

pub(super) fn run<'a, S: Source>(
    source: S,
    first: &'a mut impl ItemMatroid<S::Item>,
    second: &'a mut impl ItemMatroid<S::Item>,
    epsilon: f64,
    watch: &'a Watch<'a>,
) -> Result<Selection<Owned<S>>, StreamError<S::Error>> {
    let reader = Reader::new(source, watch, (2.0 * epsilon.recip().ceil()) as usize);
    let mut rounds = Rounds { reader, first, second, stored: Vec::new(), peak_stored: 0 };
    rounds.hold(&[], &[]);
    rounds.collect(Fresh)?;
    let size = rounds.stored.len();
    let mut bound = rounds.reader.length().min(2 * size);
    let mut gaps = 0;
    let mut finished = false;
    while !finished && rounds.find_entering()? {
        let [entering, replacing, retired] =
            [Entering, Replacing, Retired].map(|role| rounds.count(role));
        let gap = entering.saturating_sub(replacing);
        gaps += gap;
        rounds.check_counts(gaps)?;
        // Every item is spanned by S + B1 in the first matroid or by R2 + B1 in the second; and by
        // a set of rank |S| - |R2| in the first or by S + B2 in the second.
        bound = bound.min(size + 2 * entering + retired).min(2 * size + replacing - retired);
        finished = gap as f64 <= epsilon * size as f64;
        if !finished && !rounds.find_replacing()? {
            break;
        }
    }
    let (passes, peak_stored) = (rounds.reader.passes, rounds.peak_stored);
    let items = rounds.into_answer(bound)?;
    let seconds = watch.elapsed().as_secs_f64();
    Ok(Selection { items, bound, stopped: !finished, passes, peak_stored, seconds })
}

impl<S: Source, M1: ItemMatroid<S::Item>, M2: ItemMatroid<S::Item>> Rounds<'_, S, M1, M2> {
    fn count(&self, role: Role) -> usize {
        self.stored.iter().filter(|stored| stored.role == role).count()
    }

    /// Makes each matroid hold the items with the given roles.
    fn hold(&mut self, in_first: &[&[Role]], in_second: &[&[Role]]) {
        let (in_first, in_second) = (in_first.concat(), in_second.concat());
        self.first.clear();
        self.second.clear();
        for Stored { role, item, .. } in &self.stored {
            if in_first.contains(role) {
                self.first.insert(item.borrow());
            }
            if in_second.contains(role) {
                self.second.insert(item.borrow());
            }
        }
    }

    /// One pass that stores each new item which both matroids accept. If it is cut short, it
    /// stores nothing and returns false.
    fn collect(&mut self, role: Role) -> Result<bool, StreamError<S::Error>> {
        let Self { reader, first, second, stored, .. } = self;
        let (known, mut next_known) = (stored.len(), 0);
        let whole = reader.pass(|position, item| {
            if next_known < known && stored[next_known].position == position {
                next_known += 1;
            } else if first.is_free(item) && second.is_free(item) {
                first.insert(item);
                second.insert(item);
                stored.push(Stored { position, role, item: item.to_owned() });
            }
        })?;
        self.peak_stored = self.peak_stored.max(stored.len());
        if !whole {
            stored.truncate(known);
        }
        stored.sort_by_key(|stored| stored.position);
        Ok(whole)
    }

    /// Grows B1, then sends to A1 the members that the second matroid has no room for.
    fn find_entering(&mut self) -> Result<bool, StreamError<S::Error>> {
        self.hold(&[MEMBERS, &[Entering]], &[&[Retired, Entering]]);
        let whole = self.collect(Entering)?;
        if !whole {
            self.hold(&[], &[&[Retired, Entering]]);
        }
        for stored in self.stored.iter_mut().filter(|stored| stored.role == Fresh) {
            if !try_insert(self.second, stored.item.borrow()) {
                stored.role = Leaving;
            }
        }
        Ok(whole)
    }

    /// Grows B2, retires the members of A1 that it leaves room for, and drops as many from B1.
    fn find_replacing(&mut self) -> Result<bool, StreamError<S::Error>> {
        self.hold(&[&[Fresh, Retired, Replacing]], &[MEMBERS, &[Replacing]]);
        if !self.collect(Replacing)? {
            return Ok(false);
        }
        for stored in self.stored.iter_mut().filter(|stored| stored.role == Leaving) {
            if try_insert(self.first, stored.item.borrow()) {
                stored.role = Retired;
            }
        }
        self.hold(&[], &[&[Retired]]);
        let second = &mut *self.second;
        self.stored
            .retain(|stored| stored.role != Entering || try_insert(second, stored.item.borrow()));
        Ok(true)
    }

    /// The counts that any two matroids give. They also bound the number of rounds.
    fn check_counts(&self, gaps: usize) -> Result<(), Error> {
        let [leaving, retired, entering, replacing] =
            [Leaving, Retired, Entering, Replacing].map(|role| self.count(role));
        if leaving == entering && entering >= replacing && gaps == leaving + retired {
            return Ok(());
        }
        Err(Error::NotAMatroid { evidence: "two maximal subsets of a set differ in size".into() })
    }

    /// S - A1 + B1 + B2, tested item by item.
    fn into_answer(self, bound: usize) -> Result<Vec<(usize, Owned<S>)>, Error> {
        let Self { first, second, stored, .. } = self;
        let kept = stored.into_iter().filter(|stored| stored.role != Leaving);
        let items: Vec<_> = kept.map(|stored| (stored.position, stored.item)).collect();
        first.clear();
        second.clear();
        let mut fits = |item: &S::Item| try_insert(first, item) && try_insert(second, item);
        if items.len() <= bound && items.iter().all(|(_, item)| fits(item.borrow())) {
            return Ok(items);
        }
        Err(Error::NotAMatroid { evidence: "an augmenting set did not augment".into() })
    }
}

fn try_insert<T: ?Sized>(matroid: &mut impl ItemMatroid<T>, item: &T) -> bool {
    let free = matroid.is_free(item);
    if free {
        matroid.insert(item);
    }
    free
}
