//! Runs with the raise limit forced, since random inputs hardly reach the shortest paths.

use fastrand::Rng;
use matroid_core::{Access, Partition, verify};
use matroid_testkit::{
    KINDS, assert_exact, non_pappus, random_graphic, random_matroid, random_partition,
    random_weights, vamos,
};

use super::*;

const ACCESSES: [Access; 3] = [Access::Structure, Access::Rank, Access::Independence];

/// The outcome, and the number of shortest paths that it took.
fn forced(
    problem: &Problem,
    access: Access,
    limit: Option<usize>,
) -> (Result<Solution, Error>, usize) {
    let mut paths = 0;
    let outcome = run("tu", problem, &Options::new().access(access), |instance| {
        let mut scaling = Scaling::new(instance.watch, limit);
        let outcome = scaling.solve(instance);
        paths = scaling.paths;
        outcome
    });
    (outcome, paths)
}

#[test]
fn any_raise_limit_matches_brute_force() {
    let mut rng = Rng::with_seed(1);
    let mut paths = 0;
    for case in 0..1500 {
        let first: Box<dyn Matroid> = match case % 10 {
            0 => Box::new(vamos()),
            1 => Box::new(non_pappus()),
            _ => random_matroid(&mut rng, case, 3 + case % 8),
        };
        let n = first.ground_size();
        let second = random_matroid(&mut rng, case / KINDS, n);
        let weights = random_weights(&mut rng, n);
        let size = [Size::Any, Size::Largest, Size::Exactly(2)][rng.usize(..3)];
        let problem = Problem::new(&first, &second).maximize(&weights).size(size);
        let (outcome, taken) = forced(&problem, ACCESSES[rng.usize(..3)], Some(rng.usize(..3)));
        assert_exact(&problem, &outcome, &format!("case {case}"));
        paths += taken;
    }
    assert!(paths > 3000, "only {paths} shortest paths");
}

#[test]
fn tied_weights_are_solved_by_shortest_paths_alone() {
    let mut rng = Rng::with_seed(2);
    for case in 0..60 {
        let (n, rank) = (rng.usize(30..90), rng.usize(8..20));
        let first = random_graphic(&mut rng, n, rank);
        let second: Box<dyn Matroid> = match case % 2 {
            0 => Box::new(random_graphic(&mut rng, n, rank)),
            _ => Box::new(random_partition(&mut rng, n, rank / 2, 2)),
        };
        let weights: Vec<i64> = (0..n).map(|_| rng.i64(1..=2)).collect();
        let size = [Size::Any, Size::Largest][case / 2 % 2];
        let problem = Problem::new(&first, &second).maximize(&weights).size(size);
        let solution = forced(&problem, ACCESSES[case / 4 % 2], Some(0)).0.unwrap();
        assert!(verify(&problem, &solution).unwrap().optimal, "case {case}");
    }
}

/// A zigzag of light edges (i, i) and heavy edges (i + 1, i), with a heavy edge missing after
/// every `piece` rows. The light edges are the only perfect matching.
fn zigzag(rows: usize, piece: usize, light: i64, heavy: i64) -> ([Partition; 2], Vec<i64>) {
    let heavy_edges = (1..rows).filter(|row| row % piece != 0).map(|row| (row, row - 1, heavy));
    let edges: Vec<_> = (0..rows).map(|row| (row, row, light)).chain(heavy_edges).collect();
    let sides = [0, 1].map(|side| Partition::new(edges.iter().map(|e| [e.0, e.1][side])));
    (sides, edges.iter().map(|edge| edge.2).collect())
}

#[test]
fn paths_and_pieces_reach_the_shortest_paths_at_every_limit() {
    let rows = 64;
    for (piece, size, light) in
        [(rows, Size::Largest, 0), (23, Size::Largest, 0), (rows, Size::Any, 999)]
    {
        let ([left, right], weights) = zigzag(rows, piece, light, 1000);
        let problem = Problem::new(&left, &right).maximize(&weights).size(size);
        for (access, limit) in [Access::Structure, Access::Rank]
            .into_iter()
            .flat_map(|access| [Some(0), Some(1), None].map(|limit| (access, limit)))
        {
            let (solution, paths) = forced(&problem, access, limit);
            let (solution, context) = (solution.unwrap(), format!("{piece} {size:?} {limit:?}"));
            assert!(solution.elements.iter().copied().eq(0..rows), "{context}");
            assert!(verify(&problem, &solution).unwrap().optimal, "{context}");
            assert!(paths > 0 || (limit, size) == (None, Size::Any), "{context}");
        }
    }
}

#[test]
fn a_search_takes_far_fewer_queries_than_the_graph_has_arcs() {
    // Any outsider can replace any member of a uniform matroid.
    let (n, rank) = (200, 50);
    let mut rng = Rng::with_seed(3);
    let (first, second) =
        (matroid_core::Uniform::new(n, rank), random_graphic(&mut rng, n, 2 * rank));
    let weights: Vec<i64> = (0..n).map(|_| rng.i64(1..=2)).collect();
    let problem = Problem::new(&first, &second).maximize(&weights).size(Size::Largest);
    let (solution, paths) = forced(&problem, Access::Rank, Some(0));
    let per_path = solution.unwrap().stats.rank_queries as usize / paths;
    assert!(per_path < (n - rank) * rank / 2, "{per_path} queries for each of {paths} paths");
}

/// Each element's (distance, arcs), by Bellman and Ford on the exchange graph written out.
fn explicit_labels(matroids: &[Padded; 2], phase: &Phase) -> Vec<Option<(i128, usize)>> {
    let mut arcs = Vec::new();
    for (side, base) in phase.bases.iter().enumerate() {
        let outsiders = (0..phase.scaled.len()).filter(|&e| !base.contains(e));
        for (member, outsider) in outsiders.flat_map(|e| base.members().map(move |d| (d, e))) {
            let set: Vec<_> = base.members().filter(|&e| e != member).chain([outsider]).collect();
            if matroids[side].is_independent(&set) {
                let length = phase.shares[side][member] - phase.shares[side][outsider];
                arcs.push(([(member, outsider), (outsider, member)][side], length));
            }
        }
    }
    let mut labels = vec![None; phase.scaled.len()];
    phase.only_in(0).into_iter().for_each(|source| labels[source] = Some((0, 0)));
    for _ in 0..labels.len() {
        for &((tail, head), length) in &arcs {
            let offered = labels[tail].map(|(distance, arcs)| (distance + length, arcs + 1));
            labels[head] = labels[head].into_iter().chain(offered).min();
        }
    }
    labels
}

#[test]
fn the_search_finds_the_distances_and_the_fewest_arcs_of_the_explicit_graph() {
    let (mut rng, mut searches) = (Rng::with_seed(4), 0);
    for case in 0..1500 {
        let (n, vertices) = (rng.usize(10..36), rng.usize(5..16));
        let graphs = [(); 2].map(|()| random_graphic(&mut rng, n, vertices));
        let problem = Problem::new(&graphs[0], &graphs[1]);
        let rank = crate::solve(&problem, &Options::new()).unwrap().elements.len();
        let counted = graphs.each_ref().map(matroid_core::Counted::rank);
        let inner =
            if case % 4 == 0 { [&counted[0] as _, &counted[1] as _] } else { problem.matroids() };
        let dummies = rng.usize(..2);
        let matroids = inner.map(|inner| Padded { inner, dummies, rank });
        let [scaled, first] =
            [(); 2].map(|()| Vec::from_iter((0..n + dummies).map(|_| rng.i128(0..2))));
        let mut phase = Phase::start(&matroids, &scaled, &first, 1).unwrap();
        let labels = explicit_labels(&matroids, &phase);
        let Some((length, arcs)) = phase.only_in(1).iter().filter_map(|&e| labels[e]).min() else {
            continue;
        };
        let path = dijkstra::shortest_path(&mut phase, length, &|| false).unwrap().unwrap();
        assert_eq!((path.length, path.exchanges.concat().len()), (length, 2 * arcs), "case {case}");
        let capped = labels.iter().map(|label| label.map_or(length, |label| label.0.min(length)));
        assert!(capped.eq(path.distances), "case {case}");
        searches += 1;
    }
    assert!(searches > 1000, "{searches}");
}
