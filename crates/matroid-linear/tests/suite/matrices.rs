use fastrand::Rng;
use matroid_linear::{BinaryField, Error, ExtensionField, Field, Gf2, Matrix, PrimeField};

use crate::fields::boundary_primes;
use crate::for_each_field;
use crate::reference::{self, KINDS, sample};

fn check_product<F: Field>(a: &Matrix<F>, b: &Matrix<F>) {
    let context = format!("{:?}, {} x {} x {}", a.field(), a.rows(), a.cols(), b.cols());
    let mut product = a.mul(b).unwrap();
    assert!(product == reference::product(a, b), "{context}");
    product.sub_product(a, b).unwrap();
    assert!(product.is_zero(), "{context}");
}

#[test]
fn products_match_the_schoolbook_around_every_threshold() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(1);
        let sizes = [0, 1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 23, 24, 31, 32, 33, 63, 64, 65];
        for round in 0..40 {
            let [m, k, n] = [(); 3].map(|()| rng.choice(sizes).unwrap());
            let a = sample(f, round % KINDS, m, k, rng);
            check_product(&a, &sample(f, round / KINDS % KINDS, k, n, rng));
        }
        for (m, k, n) in [(9, 1030, 9), (520, 9, 17), (9, 9, 1030), (1030, 40, 9), (97, 96, 98)] {
            check_product(&sample(f, 0, m, k, rng), &sample(f, 3 * (m % 2), k, n, rng));
        }
    }
    for_each_field!(check);
}

#[test]
fn products_over_extensions_of_high_degree_match_the_schoolbook() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(2);
        for rows in [2, 50] {
            check_product(&sample(f, 0, rows, 30, rng), &sample(f, 0, 30, 131, rng));
        }
    }
    check(BinaryField::new(64).unwrap());
    for (p, degree) in [(3, 21), (2, 32), (65521, 3), ((1 << 31) - 1, 2), (7, 1)] {
        check(ExtensionField::new(p, degree).unwrap());
    }
}

#[test]
fn four_russians_matches_the_schoolbook_across_strips_and_slabs() {
    let rng = &mut Rng::with_seed(3);
    for (m, k, n) in [(99, 70, 65), (40, 64, 513), (4100, 13, 65), (30, 129, 1100)] {
        check_product(&sample(Gf2, 0, m, k, rng), &sample(Gf2, 0, k, n, rng));
    }
}

/// Constant matrices make every delayed sum as large as it can be.
#[test]
fn long_sums_of_extreme_residues_stay_exact() {
    for p in boundary_primes() {
        let f = PrimeField::new(p).unwrap();
        let full_limbs = f.integer(-(1 << 21) - (1 << 43) + 1);
        for (x, y) in [(p / 2, p / 2), (p / 2, p - p / 2), (p - 1, p - 1), (full_limbs, full_limbs)]
        {
            // At these depths the kernels' blocks are full.
            let (size, depth) =
                (if p < 1 << 44 { 25 } else { 65 }, if p < 1 << 16 { 1008 } else { 1024 });
            let b = Matrix::from_fn(f, depth, size, |_, _| y).unwrap();
            let expected = f.mul(f.mul(x, y), f.integer(depth as i64));
            for rows in [1, size] {
                let product = Matrix::from_fn(f, rows, depth, |_, _| x).unwrap().mul(&b).unwrap();
                assert!(product.as_slice().iter().all(|&entry| entry == expected), "{f:?} {x} {y}");
            }
        }
    }
}

#[test]
fn blocked_products_match_the_schoolbook_for_every_boundary_prime() {
    let rng = &mut Rng::with_seed(4);
    for f in boundary_primes().into_iter().map(|p| PrimeField::new(p).unwrap()) {
        check_product(&sample(f, 0, 97, 101, rng), &sample(f, 0, 101, 99, rng));
    }
}

fn check_elimination<F: Field>(a: &Matrix<F>) {
    let context = format!("{:?}, {} x {}", a.field(), a.rows(), a.cols());
    let (form, pivots, _) = reference::echelon(a);
    let echelon = a.echelon();
    assert!(echelon.matrix == form && echelon.pivots == pivots, "{context}");
    assert_eq!(a.rank(), pivots.len(), "{context}");
    assert_eq!(a.column_rank_profile(), pivots, "{context}");
    assert_eq!(a.transpose().row_rank_profile(), pivots, "{context}");
    let kernel = a.kernel().unwrap();
    assert_eq!(kernel.rank(), a.cols() - pivots.len(), "{context}");
    assert!(a.mul(&kernel.transpose()).unwrap().is_zero(), "{context}");
}

#[test]
fn elimination_matches_the_schoolbook() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(5);
        let shapes = [
            (0, 0),
            (0, 3),
            (3, 0),
            (1, 1),
            (7, 9),
            (32, 33),
            (33, 32),
            (65, 70),
            (130, 40),
            (41, 270),
        ];
        for (m, n) in shapes {
            (0..KINDS).for_each(|kind| check_elimination(&sample(f, kind, m, n, rng)));
        }
    }
    for_each_field!(check);
    let rng = &mut Rng::with_seed(6);
    (0..KINDS).for_each(|kind| check_elimination(&sample(Gf2, kind, 140, 900, rng)));
}

#[test]
fn determinants_inverses_and_solutions_are_right() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(7);
        for (round, n) in [0, 1, 2, 3, 5, 5, 5, 9, 9, 9, 33, 33, 40, 66].into_iter().enumerate() {
            let a = sample(f, round % 3, n, n, rng);
            let (_, pivots, product) = reference::echelon(&a);
            if pivots.len() == n {
                assert_eq!(a.determinant(), Ok(product));
                assert_eq!(a.mul(&a.inverse().unwrap()), Matrix::identity(f, n));
            } else {
                assert_eq!((a.determinant(), a.inverse()), (Ok(f.zero()), Err(Error::Singular)));
            }
            let wide = sample(f, 2, n, n + 3, rng);
            let right = wide.mul(&sample(f, 0, n + 3, 2, rng)).unwrap();
            assert_eq!(wide.mul(&wide.solve(&right).unwrap()), Ok(right));
            let identity = Matrix::identity(f, n).unwrap();
            assert_eq!(wide.solve(&identity).err(), (n > 0).then_some(Error::Inconsistent));
        }
    }
    for_each_field!(check);
}

#[test]
fn the_determinant_is_right_when_blocks_go_through_a_window() {
    let a = sample(PrimeField::new(65521).unwrap(), 0, 260, 260, &mut Rng::with_seed(8));
    assert_eq!(a.determinant(), Ok(reference::echelon(&a).2));
}

#[test]
fn reshaping_moves_each_entry_to_its_place() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(9);
        for (m, n) in [(1, 1), (5, 70), (64, 64), (67, 130)] {
            let (a, b) = (sample(f, 0, m, n, rng), sample(f, 0, m, n, rng));
            let scattered: Vec<_> = (0..n + 9).map(|_| rng.usize(..n)).collect();
            for cols in [scattered, (n / 3..n).chain(0..n).collect()] {
                let expected = Matrix::from_fn(f, m, cols.len(), |i, j| a.get(i, cols[j])).unwrap();
                assert_eq!(a.select_columns(&cols).unwrap(), expected);
                assert_eq!(a.transpose().select_rows(&cols).unwrap(), expected.transpose());
            }
            assert_eq!(Ok(a.transpose()), Matrix::from_fn(f, n, m, |i, j| a.get(j, i)));
            let either = |first: bool, i, j| if first { &a } else { &b }.get(i % m, j % n);
            assert_eq!(a.hstack(&b), Matrix::from_fn(f, m, 2 * n, |i, j| either(j < n, i, j)));
            assert_eq!(a.vstack(&b), Matrix::from_fn(f, 2 * m, n, |i, j| either(i < m, i, j)));
            assert_eq!(Matrix::from_dmatrix(f, &a.to_dmatrix().unwrap()).unwrap(), a);
            let (mut sum, x) = (a.clone(), f.random(rng));
            sum.add_scaled(f.integer(-1), &b).unwrap();
            sum.scale(x).unwrap();
            assert_eq!(
                Ok(sum),
                Matrix::from_fn(f, m, n, |i, j| f.mul(x, f.sub(a.get(i, j), b.get(i, j))))
            );
        }
    }
    for_each_field!(check);
}

#[test]
fn results_are_equal_at_any_thread_count() {
    fn check<F: Field>(f: F, m: usize, n: usize) {
        let a = sample(f, 0, m, n, &mut Rng::with_seed(10));
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| (a.echelon(), a.mul(&a.transpose()), a.transpose().row_rank_profile()))
        };
        let alone = on(1);
        assert!([2, 3, 8].into_iter().all(|threads| on(threads) == alone), "{f:?}");
    }
    check(Gf2, 700, 1500);
    check(PrimeField::new(65521).unwrap(), 200, 500);
    check(PrimeField::GOLDILOCKS, 130, 300);
}
