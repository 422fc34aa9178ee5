use std::cell::Cell;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;
use matint_combinatorial::streaming::{self, ItemMatroid, Selection, Source, StreamError};
use matint_combinatorial::{solve, terao_streaming};
use matroid_core::*;

use crate::problems::bipartite;
use crate::staircases::staircases;

type Edge = (usize, usize);

fn matching<S: Source<Item = Edge>>(
    source: S,
    options: &Options,
) -> Result<Selection<Edge>, StreamError<S::Error>> {
    let left = streaming::partition(|edge: &Edge| &edge.0, 1);
    streaming::solve(source, left, streaming::partition(|edge: &Edge| &edge.1, 1), options)
}

/// One matroid on rows of three labels, both by item and by index.
fn both_forms(kind: usize, rows: &[[u8; 3]]) -> (Box<dyn ItemMatroid<[u8; 3]>>, Box<dyn Matroid>) {
    let column = |index: usize| rows.iter().map(move |row| row[index]);
    let all_differ =
        |set: &[[u8; 3]]| (1..set.len()).all(|i| set[..i].iter().all(|row| row[0] != set[i][0]));
    match kind {
        0 => (
            Box::new(streaming::graphic(|row: &[u8; 3]| (&row[0], &row[1]))),
            Box::new(Graphic::new(column(0).zip(column(1)))),
        ),
        1..=3 => (
            Box::new(streaming::partition(|row: &[u8; 3]| &row[2], kind - 1)),
            Box::new(Partition::with_capacities(column(2), |_| kind - 1)),
        ),
        4 => (Box::new(streaming::uniform(5)), Box::new(Uniform::new(rows.len(), 5))),
        _ => (Box::new(streaming::from_fn(all_differ)), Box::new(Partition::new(column(0)))),
    }
}

#[test]
fn item_matroids_agree_with_the_indexed_ones_even_on_equal_rows() {
    for seed in 0..720 {
        let rng = &mut Rng::with_seed(seed as u64);
        let labels = rng.u8(2..16);
        let rows: Vec<[u8; 3]> =
            (0..rng.usize(..40)).map(|_| [(); 3].map(|()| rng.u8(..labels))).collect();
        let [(first, by_index_1), (second, by_index_2)] =
            [seed % 6, seed / 6 % 6].map(|kind| both_forms(kind, &rows));
        let (problem, options) =
            (Problem::new(&by_index_1, &by_index_2), Options::new().epsilon(0.01));
        let selection = streaming::solve(rows.as_slice(), first, second, &options).unwrap();
        assert!(selection.items.iter().all(|(position, row)| rows[*position] == *row));

        let (streamed, indexed) =
            (selection.to_solution(), terao_streaming(&problem, &options).unwrap());
        assert_eq!(
            (&streamed.elements, streamed.bound),
            (&indexed.elements, indexed.bound),
            "{seed}"
        );
        assert_eq!(verify(&problem, &streamed).unwrap().bound, None);
    }
}

/// Lends each line of a text, which no `Vec` of rows ever holds.
struct Lines<'a>(&'a str);

impl Source for Lines<'_> {
    type Item = str;
    type Error = Infallible;

    fn read(&mut self, visit: impl FnMut(&str) -> ControlFlow<()>) -> Result<(), Infallible> {
        let _ = self.0.lines().try_for_each(visit);
        Ok(())
    }
}

#[test]
fn items_and_labels_may_be_borrowed() {
    let left = streaming::partition(|line: &str| &line[..1], 1);
    let right = streaming::partition(|line: &str| &line[1..], 1);
    let selection =
        streaming::solve(&mut Lines("bx\nax\nby"), left, right, &Options::new()).unwrap();
    assert_eq!(selection.items, [(1, "ax".to_owned()), (2, "by".to_owned())]);
    assert_eq!((selection.bound, selection.passes, selection.peak_stored), (2, 4, 3));
}

/// A label whose live copies can be counted.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tracked(usize, Rc<()>);

#[test]
fn memory_follows_the_rank_and_not_the_number_of_labels() {
    let (alive, most_alive) = (Rc::new(()), Cell::new(0));
    let edges = streaming::reopen(|| {
        Ok::<_, Infallible>((0..50_000).map(|row| {
            most_alive.set(most_alive.get().max(Rc::strong_count(&alive)));
            Ok([2 * row, 2 * row + 1, row % 10].map(|label| Tracked(label, alive.clone())))
        }))
    });
    let forests = streaming::graphic(|edge: &[Tracked; 3]| (&edge[0], &edge[1]));
    let rainbows = streaming::partition(|edge: &[Tracked; 3]| &edge[2], 1);
    let selection = streaming::solve(edges, forests, rainbows, &Options::new()).unwrap();
    assert_eq!(selection.items.len(), 10);
    assert!(most_alive.get() <= 150, "{} labels were alive at once", most_alive.get());
}

#[test]
fn a_staircase_of_blocked_edges_takes_a_round_each() {
    let edges = staircases(&[6]);
    let [left, right] = bipartite(edges.clone());
    let selection = matching(edges.as_slice(), &Options::new()).unwrap();
    assert_eq!(solve(&Problem::new(&left, &right), &Options::new()).unwrap().weight, 7);
    assert_eq!((selection.items.len(), selection.passes), (7, 14));
}

#[test]
fn a_source_that_fails_runs_dry_or_changes_gets_its_own_error() {
    let edges = staircases(&[1, 1]);
    let from_pass = |pass: usize, later: Result<Vec<Edge>, &'static str>| {
        let mut opened = 0;
        let source = streaming::reopen(|| {
            opened += 1;
            let rows = if opened < pass { edges.clone() } else { later.clone()? };
            Ok(rows.into_iter().map(Ok))
        });
        matching(source, &Options::new()).unwrap_err()
    };
    assert_eq!(from_pass(1, Err("gone")), StreamError::Source("gone"));
    assert_eq!(from_pass(3, Err("gone")), StreamError::Source("gone"));
    assert_eq!(from_pass(2, Ok(Vec::new())), StreamError::NotRepeatable);
    let reversed = edges.iter().rev().copied().collect();
    let edited = [&edges[..5], &[(9, 9)]].concat();
    for changed in [edges[..5].to_vec(), [&edges[..], &[(9, 9)]].concat(), reversed, edited] {
        for pass in 2..=4 {
            assert_eq!(from_pass(pass, Ok(changed.clone())), StreamError::Changed { pass });
        }
    }

    let mut lengths = [3, usize::MAX].into_iter();
    let endless =
        streaming::reopen(|| Ok::<_, Infallible>((0..lengths.next().unwrap()).map(|v| Ok((v, v)))));
    assert_eq!(matching(endless, &Options::new()), Err(StreamError::Changed { pass: 2 }));
}

#[test]
fn a_run_stopped_in_any_pass_gives_a_matching_and_a_true_bound() {
    let rng = &mut Rng::with_seed(1);
    let edges: Vec<Edge> = (0..1000).map(|_| (rng.usize(..400), rng.usize(..400))).collect();
    let [left, right] = bipartite(edges.clone());
    let problem = Problem::new(&left, &right);
    let best = solve(&problem, &Options::new()).unwrap().elements.len();
    let (mut sizes, mut patience) = (Vec::new(), 0);
    loop {
        let (cancel, read) = (AtomicBool::new(false), Cell::new(0));
        let source = streaming::reopen(|| {
            Ok::<_, Infallible>(edges.iter().map(|&edge| {
                cancel.store(read.replace(read.get() + 1) >= patience, Ordering::Relaxed);
                Ok(edge)
            }))
        });
        let selection = matching(source, &Options::new().epsilon(0.001).cancel(&cancel)).unwrap();
        verify(&problem, &selection.to_solution()).unwrap();
        assert!(selection.bound >= best);
        sizes.push(selection.items.len());
        if !selection.stopped {
            break;
        }
        patience += 333;
    }
    assert!(sizes.len() > 15 && sizes.is_sorted() && sizes.first() < sizes.last(), "{sizes:?}");
}
