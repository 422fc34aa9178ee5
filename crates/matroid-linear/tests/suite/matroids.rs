use fastrand::Rng;
use matroid_core::{Matroid, RankOracle};
use matroid_linear::{Field, Gf2, LinearMatroid, Matrix, PrimeField};
use matroid_testkit::check_laws;

use crate::for_each_field;
use crate::reference::{self, KINDS, sample, subsets};

#[test]
fn linear_matroids_keep_the_laws() {
    fn check<F: Field>(f: F) {
        for seed in 0..16 {
            let rng = &mut Rng::with_seed(seed);
            let matrix = sample(f, seed as usize % KINDS, rng.usize(..7), rng.usize(..13), rng);
            check_laws(&LinearMatroid::new(matrix), seed);
        }
    }
    for_each_field!(check);
}

#[test]
fn the_oracles_match_the_schoolbook_rank() {
    fn check<F: Field>(f: F) {
        for kind in 0..KINDS {
            let matroid = LinearMatroid::new(sample(f, kind, 4, 6, &mut Rng::with_seed(1)));
            for set in subsets(6) {
                let rank = reference::rank(matroid.matrix(), &set);
                assert_eq!(
                    (matroid.rank(&set), matroid.is_independent(&set)),
                    (rank, rank == set.len())
                );
            }
        }
    }
    for_each_field!(check);
}

/// Large enough for delayed pivots, patterns of several words and, from the empty set, sparse growth.
#[test]
fn a_large_tableau_follows_the_oracle_through_many_exchanges() {
    fn check<F: Field>(f: F, rows: usize, n: usize) {
        [0, rows / 2].into_iter().for_each(|start| check_from(f, rows, n, start));
    }
    fn check_from<F: Field>(f: F, rows: usize, n: usize, start: usize) {
        let rng = &mut Rng::with_seed(2);
        let matroid = LinearMatroid::new(sample(f, 1, rows, n, rng));
        let mut set = matroid.greedy(&(0..start).collect::<Vec<_>>());
        let mut state = matroid.exchange_state(&set);
        let scanned: Vec<_> = (start..rows + 30).collect();
        let expected = matroid.greedy(&[&set[..], &scanned].concat());
        for element in scanned {
            if state.is_free(element) {
                state.insert(element);
                set.push(element);
            }
        }
        assert_eq!(set, expected);
        for step in 0..600 {
            let (outsider, mut circuit) = (rng.usize(..n), Vec::new());
            if state.contains(outsider) {
                state.remove(outsider);
                set.retain(|&e| e != outsider);
            } else if state.is_free(outsider) {
                state.insert(outsider);
                set.push(outsider);
            } else {
                state.circuit(outsider, &|_| true, &mut circuit);
            }
            let Some(&member) = rng.choice(&circuit) else { continue };
            state.swap(member, outsider);
            set.retain(|&e| e != member);
            if step % 50 == 0 || step > 590 {
                let others: Vec<_> = (0..n).filter(|e| !state.contains(*e)).collect();
                let without = matroid.extensions(&set, &others);
                let with = matroid.extensions(&[&set[..], &[outsider]].concat(), &others);
                let expected =
                    (0..others.len()).filter(|&i| without[i] && !with[i]).map(|i| others[i]);
                let mut listed = Vec::new();
                state.replacements(outsider, &|_| true, &mut listed);
                listed.sort_unstable();
                assert_eq!(listed, expected.collect::<Vec<_>>(), "{f:?}, step {step}");
            }
            set.push(outsider);
        }
        assert!(matroid.is_independent(&set));
    }
    check(Gf2, 150, 8000);
    check(PrimeField::new(65521).unwrap(), 70, 400);
    check(PrimeField::GOLDILOCKS, 130, 300);
}

#[test]
fn an_index_beyond_the_last_column_is_a_loop() {
    let matroid = LinearMatroid::new(Matrix::identity(Gf2, 3).unwrap());
    assert_eq!(matroid.greedy(&[9, 1]), [1]);
    assert!(!matroid.is_independent(&[3]));
    assert_eq!(matroid.extensions(&[0], &[7, 1]), [false, true]);
    assert_eq!(matroid.extensions(&[7], &[1]), [false]);
}

#[test]
fn the_matrix_comes_back_from_a_trait_object() {
    let matrix = Matrix::identity(Gf2, 3).unwrap();
    let boxed: Box<dyn Matroid> = Box::new(LinearMatroid::new(matrix.clone()));
    assert_eq!(LinearMatroid::<Gf2>::downcast(&boxed).unwrap().matrix(), &matrix);
    assert!(LinearMatroid::<PrimeField>::downcast(&boxed).is_none());
}
