//! Runs with a small depth forced, since excess needs a set as large as the depth.

use fastrand::Rng;
use matroid_core::{Access, Matroid, Partition, verify};
use matroid_testkit::{KINDS, optimum, random_graphic, random_matroid, random_partition};

use super::*;

#[derive(Default)]
struct Trace {
    excess: i128,
    resets: usize,
}

fn forced(problem: &Problem, access: Access, settings: Settings) -> (Solution, Trace) {
    let mut trace = Trace::default();
    let solution = run("chekuri-quanrud", problem, &Options::new().access(access), |instance| {
        on_useful_elements(instance, |matroids, gains| {
            let mut descent = Descent::new(matroids, gains, settings, instance.watch);
            descent.run()?;
            trace = Trace { excess: descent.shares.excess.iter().sum(), resets: descent.resets };
            Ok((descent.set.members(), descent.into_split()))
        })
    });
    let solution = solution.unwrap_or_else(|error| panic!("{settings:?}: {error}"));
    assert_eq!(verify(problem, &solution).unwrap().bound, Some(solution.bound));

    let (steps, depth) = (settings.steps as i128, settings.depth as i128);
    let (kept, of) = if settings.lazy { (steps - 2, steps + 1) } else { (steps - 1, steps) };
    assert!(solution.weight * of * (depth + 1) >= solution.bound * kept * depth, "{settings:?}");
    (solution, trace)
}

fn random_settings(rng: &mut Rng) -> Settings {
    Settings { steps: rng.usize(3..9), depth: rng.usize(1..4), lazy: rng.bool(), skip_idle: true }
}

#[test]
fn small_depths_keep_their_guarantee_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    let mut with_excess = 0;
    for case in 0..2000 {
        let n = rng.usize(4..12);
        let [first, second] = [case, case / KINDS].map(|kind| random_matroid(&mut rng, kind, n));
        let most = [8, 100, 1 << 20][case % 3];
        let weights: Vec<i64> = (0..n).map(|_| rng.i64(1..=most) >> rng.u32(..3)).collect();
        let problem = Problem::new(&first, &second).maximize(&weights);
        let (solution, trace) = forced(&problem, Access::Structure, random_settings(&mut rng));
        assert!(solution.bound >= optimum(&problem).unwrap(), "case {case}");
        with_excess += usize::from(trace.excess > 0);
    }
    assert!(with_excess > 100, "only {with_excess} runs had excess");
}

fn sparse_instance(rng: &mut Rng) -> ([Box<dyn Matroid>; 2], Vec<i64>) {
    let rank = rng.usize(10..40);
    let n = rank * rng.usize(2..4);
    let matroids = [(); 2].map(|()| match rng.bool() {
        true => Box::new(random_graphic(rng, n, rank)) as Box<dyn Matroid>,
        false => Box::new(random_partition(rng, n, rank, 1)),
    });
    let shifts = [1, 12][rng.usize(..2)];
    (matroids, (0..n).map(|_| rng.i64(50..=100) << rng.u32(..shifts)).collect())
}

#[test]
fn elements_that_leave_give_their_excess_back() {
    let mut rng = Rng::with_seed(2);
    let mut resets = [0; 2];
    for _ in 0..1000 {
        let ([first, second], weights) = sparse_instance(&mut rng);
        let problem = Problem::new(&first, &second).maximize(&weights);
        let settings = random_settings(&mut rng);
        resets[usize::from(settings.lazy)] +=
            forced(&problem, Access::Structure, settings).1.resets;
    }
    assert!(resets.iter().all(|&count| count > 0), "{resets:?}");
}

#[test]
fn skipping_idle_iterations_changes_nothing() {
    let mut rng = Rng::with_seed(3);
    for case in 0..300 {
        let ([first, second], weights) = sparse_instance(&mut rng);
        let problem = Problem::new(&first, &second).maximize(&weights);
        let settings = Settings { depth: rng.usize(1..9), ..random_settings(&mut rng) };
        let access = [Access::Structure, Access::Rank, Access::Independence][case % 3];
        let [skipping, stepping] = [true, false]
            .map(|skip_idle| forced(&problem, access, Settings { skip_idle, ..settings }).0);
        assert_eq!(skipping.elements, stepping.elements, "case {case}");
        assert_eq!(skipping.certificate, stepping.certificate, "case {case}");
    }
}

#[test]
fn a_path_longer_than_the_depth_is_left_alone() {
    // Inner edges first, and outer edges that round to the same weight.
    let inner = (0..6).map(|row| (row + 1, row, 64));
    let edges: Vec<_> = inner.chain((0..7).map(|row| (row, row, 71))).collect();
    let [left, right] = [0, 1].map(|side| Partition::new(edges.iter().map(|e| [e.0, e.1][side])));
    let weights: Vec<i64> = edges.iter().map(|edge| edge.2).collect();
    let problem = Problem::new(&left, &right).maximize(&weights);
    let weight_at = |depth| {
        let settings = Settings { steps: 8, depth, lazy: false, skip_idle: true };
        forced(&problem, Access::Structure, settings).0.weight
    };
    assert_eq!([weight_at(6), weight_at(7)], [6 * 64, 7 * 71]);
}
