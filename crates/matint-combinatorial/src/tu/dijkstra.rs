//! Dijkstra's algorithm on the exchange graph of two bases, without building that graph.
//!
//! Arcs of the first matroid lead from a member of its base to a replacement, and arcs of the
//! second from an outsider into its circuit. Each matroid has a buffer of the tails visited last.
//! A buffered tail relaxes only its shortest arc to an unvisited head; once √r tails have gathered,
//! every head is relaxed from its best one and the buffer is emptied.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use matroid_core::Error;

use super::phase::Phase;
use crate::run::broken_axioms;

/// A shortest path from the first base alone to the second base alone, with fewest arcs.
pub(super) struct Path {
    pub(super) length: i128,
    /// Each element's distance, capped at `length`.
    pub(super) distances: Vec<i128>,
    /// The elements that enter or leave each base.
    pub(super) exchanges: [Vec<usize>; 2],
}

/// Distance, then arcs. Without the second part the exchanges could give a dependent set.
type Label = (i128, usize);

const UNREACHED: Label = (i128::MAX, 0);

struct Tail {
    element: usize,
    /// The head that it relaxed last. `None` once it has no unvisited head.
    head: Option<usize>,
}

struct Search<'p, 'a> {
    phase: &'p mut Phase<'a>,
    labels: Vec<Label>,
    /// The tail of the arc that gave each label, and that arc's matroid: a pair of elements can be
    /// joined in both.
    parents: Vec<Option<(usize, usize)>>,
    visited: Vec<bool>,
    queue: BinaryHeap<Reverse<(Label, usize)>>,
    buffers: [Vec<Tail>; 2],
    /// The heads that wildcard arcs lead to, nearest last: the wildcards of the first base, and
    /// the members of the second.
    wild_heads: [Vec<usize>; 2],
    met_negative_arc: bool,
}

/// The path, or `None` if `should_stop` came first. In matroids it is no longer than `longest`.
pub(super) fn shortest_path(
    phase: &mut Phase,
    longest: i128,
    should_stop: &dyn Fn() -> bool,
) -> Result<Option<Path>, Error> {
    let capacity = (phase.rank() - 1).isqrt() + 1;
    let mut search = Search::new(phase);
    while let Some(Reverse(((distance, _), element))) = search.queue.pop() {
        if search.visited[element] {
            continue;
        }
        if distance > longest || search.met_negative_arc {
            break;
        }
        if should_stop() {
            return Ok(None);
        }
        search.visited[element] = true;
        let [first, second] = &search.phase.bases;
        let is_tail = [first.contains(element), !second.contains(element)];
        if is_tail == [false; 2] {
            return Ok(Some(search.path_to(element)));
        }
        for (side, is_tail) in is_tail.into_iter().enumerate() {
            if is_tail {
                // Its own visited self stands in for a head, to force the first search.
                search.buffers[side].push(Tail { element, head: Some(element) });
            }
            if search.buffers[side].len() >= capacity {
                search.flush(side);
            } else {
                search.relax_nearest_heads(side);
            }
        }
    }
    Err(broken_axioms("no short path of exchanges joins two bases"))
}

/// The length of an arc is the height of its tail less that of its head.
fn height(shares: &[Vec<i128>; 2], side: usize, element: usize) -> i128 {
    if side == 0 { shares[0][element] } else { -shares[1][element] }
}

impl<'p, 'a> Search<'p, 'a> {
    fn new(phase: &'p mut Phase<'a>) -> Self {
        let len = phase.scaled.len();
        let mut wild_heads = [phase.bases[0].wildcards(), phase.bases[1].members().collect()];
        for (side, heads) in wild_heads.iter_mut().enumerate() {
            heads.sort_by_key(|&head| height(&phase.shares, side, head));
        }
        let sources = phase.only_in(0);
        let mut labels = vec![UNREACHED; len];
        sources.iter().for_each(|&source| labels[source] = (0, 0));
        Self {
            phase,
            labels,
            parents: vec![None; len],
            visited: vec![false; len],
            queue: sources.into_iter().map(|source| Reverse(((0, 0), source))).collect(),
            buffers: Default::default(),
            wild_heads,
            met_negative_arc: false,
        }
    }

    fn relax(&mut self, side: usize, tail: usize, head: usize) {
        let shares = &self.phase.shares;
        let length = height(shares, side, tail) - height(shares, side, head);
        self.met_negative_arc |= length < 0;
        let (distance, arcs) = self.labels[tail];
        let label = (distance + length, arcs + 1);
        if label < self.labels[head] {
            self.labels[head] = label;
            self.parents[head] = Some((tail, side));
            self.queue.push(Reverse((label, head)));
        }
    }

    fn has_wild_arcs(&mut self, side: usize, tail: usize) -> bool {
        side == 0 || self.phase.bases[1].is_wildcard(tail)
    }

    /// Searches again for each buffered tail whose head has been visited.
    fn relax_nearest_heads(&mut self, side: usize) {
        while self.wild_heads[side].pop_if(|head| self.visited[*head]).is_some() {}
        let mut buffer = std::mem::take(&mut self.buffers[side]);
        for tail in &mut buffer {
            if tail.head.is_some_and(|head| self.visited[head]) {
                tail.head = self.nearest_head(side, tail.element);
                if let Some(head) = tail.head {
                    self.relax(side, tail.element, head);
                }
            }
        }
        self.buffers[side] = buffer;
    }

    fn nearest_head(&mut self, side: usize, tail: usize) -> Option<usize> {
        let is_wild = self.has_wild_arcs(side, tail);
        let wild = self.wild_heads[side].last().copied().filter(|_| is_wild);
        let Phase { shares, bases, .. } = &mut *self.phase;
        let key = |head: usize| (!self.visited[head]).then(|| -height(shares, side, head));
        let listed = match side {
            0 => bases[0].best_replacement(tail, &key),
            _ if is_wild => None,
            _ => bases[1].best_in_circuit(tail, &key),
        };
        listed.into_iter().chain(wild).min_by_key(|&head| key(head))
    }

    /// Relaxes every unvisited head from its best buffered tail. One order of the tails is best
    /// for all heads, so a sweep in that order meets each head at its best tail first.
    fn flush(&mut self, side: usize) {
        let mut tails: Vec<usize> = self.buffers[side].drain(..).map(|tail| tail.element).collect();
        tails.sort_by_key(|&tail| {
            let (distance, arcs) = self.labels[tail];
            (distance + height(&self.phase.shares, side, tail), arcs)
        });
        self.phase.bases[side].begin_sweep();
        let mut is_done = self.visited.clone();
        let (mut heads, mut wild_heads_done) = (Vec::new(), false);
        for tail in tails {
            let is_wild = self.has_wild_arcs(side, tail);
            if is_wild && !std::mem::replace(&mut wild_heads_done, true) {
                heads.extend_from_slice(&self.wild_heads[side]);
            }
            let (base, wanted) = (&mut self.phase.bases[side], |head: usize| !is_done[head]);
            match side {
                0 => base.sweep_replacements(tail, &wanted, &mut heads),
                _ if is_wild => {}
                _ => base.sweep_circuit(tail, &wanted, &mut heads),
            }
            for head in heads.drain(..) {
                if !std::mem::replace(&mut is_done[head], true) {
                    self.relax(side, tail, head);
                }
            }
        }
    }

    fn path_to(&self, sink: usize) -> Path {
        let length = self.labels[sink].0;
        let mut exchanges = [Vec::new(), Vec::new()];
        let mut head = sink;
        while let Some((tail, side)) = self.parents[head] {
            exchanges[side].extend([tail, head]);
            head = tail;
        }
        let distances = self.labels.iter().map(|label| label.0.min(length)).collect();
        Path { length, distances, exchanges }
    }
}
