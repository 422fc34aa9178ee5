//! Passes over a source: it numbers the items, polls the clock and notices a source that changes.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::ControlFlow;

use matroid_core::Watch;

use super::{Source, StreamError};

const ITEMS_PER_POLL: usize = 256;

/// What a whole pass saw.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Summary {
    length: usize,
    fingerprint: u64,
}

pub(super) struct Reader<'a, S> {
    source: S,
    watch: &'a Watch<'a>,
    first_pass: Option<Summary>,
    most_passes: usize,
    pub(super) passes: usize,
}

impl<'a, S: Source> Reader<'a, S> {
    pub(super) fn new(source: S, watch: &'a Watch<'a>, most_passes: usize) -> Self {
        Self { source, watch, first_pass: None, most_passes, passes: 0 }
    }

    /// The number of items, once they have been read.
    pub(super) fn length(&self) -> usize {
        self.first_pass.map_or(0, |summary| summary.length)
    }

    /// Shows `visit` each item with its position, and says whether it reached the end. Only the
    /// watch cuts a pass short, and never the first.
    pub(super) fn pass(
        &mut self,
        mut visit: impl FnMut(usize, &S::Item),
    ) -> Result<bool, StreamError<S::Error>> {
        let (watch, first_pass) = (self.watch, self.first_pass);
        let (done, total) = (self.passes, self.most_passes);
        let should_stop = || watch.should_stop("reading passes", done, total) && done > 0;
        if should_stop() {
            return Ok(false);
        }
        self.passes += 1;
        let expected = first_pass.map_or(usize::MAX, |summary| summary.length);
        let mut hasher = foldhash::quality::FixedState::default().build_hasher();
        let (mut length, mut stopped) = (0, false);
        let reading = self.source.read(|item| {
            length += 1;
            stopped |= length % ITEMS_PER_POLL == 0 && should_stop();
            if stopped || length > expected {
                return ControlFlow::Break(());
            }
            item.hash(&mut hasher);
            visit(length - 1, item);
            ControlFlow::Continue(())
        });
        reading.map_err(StreamError::Source)?;
        let summary = Summary { length, fingerprint: hasher.finish() };
        if stopped || summary == *self.first_pass.get_or_insert(summary) {
            Ok(!stopped)
        } else if length == 0 {
            Err(StreamError::NotRepeatable)
        } else {
            Err(StreamError::Changed { pass: self.passes })
        }
    }
}
