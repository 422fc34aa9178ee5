//! Optima by trying every common independent set.

use matroid_core::{Error, Objective, Problem, Size, Solution, verify};

/// The best weight at each size up to the largest; `None` below the number forced in.
pub fn best_weights_by_size(problem: &Problem) -> Vec<Option<i128>> {
    let [first, second] = problem.matroids();
    let forced = [problem.forced_in(), problem.forced_out()].concat();
    let open: Vec<usize> = (0..first.ground_size()).filter(|e| !forced.contains(e)).collect();
    let mut best: Vec<Option<i128>> = Vec::new();
    let mut pending = vec![(problem.forced_in().to_vec(), 0)];
    while let Some((set, next)) = pending.pop() {
        let weight = set.iter().map(|&e| problem.weights().map_or(1, |w| i128::from(w[e]))).sum();
        best.resize(best.len().max(set.len() + 1), None);
        best[set.len()] = better(problem, best[set.len()].into_iter().chain([weight]));
        for (index, &element) in open.iter().enumerate().skip(next) {
            let larger = [set.as_slice(), &[element]].concat();
            if first.is_independent(&larger) && second.is_independent(&larger) {
                pending.push((larger, index + 1));
            }
        }
    }
    best
}

fn better(problem: &Problem, weights: impl Iterator<Item = i128>) -> Option<i128> {
    if problem.objective() == Objective::MinWeight { weights.min() } else { weights.max() }
}

/// The optimal weight (or size), or `None` if no set has the size asked for.
pub fn optimum(problem: &Problem) -> Option<i128> {
    let by_size = best_weights_by_size(problem);
    match problem.competing_size() {
        Size::Any => better(problem, by_size.into_iter().flatten()),
        Size::Exactly(size) => by_size.get(size).copied().flatten(),
        _ => by_size.last().copied().flatten(),
    }
}

/// Asserts that an exact solver's outcome matches brute force and that its proof holds.
#[track_caller]
pub fn assert_exact(problem: &Problem, outcome: &Result<Solution, Error>, context: &str) {
    let context = format!("{context}: {problem:?}, weights {:?}", problem.weights());
    let (problem, solution) = match (outcome, optimum(problem)) {
        (Ok(solution), Some(best)) => {
            assert_eq!(solution.weight, best, "{context}");
            (problem.clone(), solution)
        }
        (Err(Error::NoSetOfSize { largest, .. }), None) => (problem.unweighted(), &**largest),
        (outcome, best) => panic!("{context}: the optimum is {best:?}, but got {outcome:?}"),
    };
    let verdict = verify(&problem, solution);
    let proved = verdict.as_ref().is_ok_and(|verdict| verdict.optimal);
    assert!(proved && solution.optimal, "{context}: {verdict:?} on {solution:?}");
    assert!(solution.elements.is_sorted(), "{context}");
    if problem.competing_size() == Size::Each {
        let curve: Option<Vec<i128>> = best_weights_by_size(&problem).into_iter().collect();
        assert_eq!(solution.weights_by_size, curve, "{context}");
    }
}
