use std::collections::HashSet;

use fastrand::Rng;
use matroid_linear::{BinaryField, Error, ExtensionField, Field, Gf2, PrimeField};

/// Small primes, and those beside each size at which a kernel changes.
pub(crate) fn boundary_primes() -> Vec<u64> {
    let is_prime = |&n: &u64| PrimeField::new(n).is_ok();
    let beside = [8, 12, 15, 16, 23, 31, 32, 44, 63].into_iter().flat_map(|bits| {
        [(0..1 << bits).rev().find(is_prime).unwrap(), (1 << bits..).find(is_prime).unwrap()]
    });
    beside.chain([2, 3, 5, PrimeField::GOLDILOCKS.modulus(), u64::MAX - 58]).collect()
}

#[test]
fn prime_fields_agree_with_u128_arithmetic() {
    let mut rng = Rng::with_seed(1);
    for p in boundary_primes() {
        let f = PrimeField::new(p).unwrap();
        let edges = [0, 1, 2, p / 2, p / 2 + 1, p - 2, p - 1, u32::MAX.into(), 1 << 32, 1 << 63];
        let values: Vec<u64> =
            edges.into_iter().chain((0..30).map(|_| rng.u64(..))).map(|v| v % p).collect();
        let residue = |value: u128| (value % u128::from(p)) as u64;
        for &a in &values {
            let x = u128::from(a);
            let mut sums = values.clone();
            f.axpy(&mut sums, a, &values);
            for (&b, sum) in values.iter().zip(sums) {
                let y = u128::from(b);
                assert_eq!(f.add(a, b), residue(x + y));
                assert_eq!(f.sub(a, b), residue(x + u128::from(p) - y));
                assert_eq!(f.mul(a, b), residue(x * y));
                assert_eq!(sum, residue(x * y + y));
                assert_eq!(f.reduce(!(x << 64 | y)), residue(!(x << 64 | y)));
            }
            assert_eq!(f.inv(a).map(|b| residue(x * u128::from(b))), (a != 0).then_some(1));
        }
        for value in [i64::MIN, -1, 0, i64::MAX] {
            assert_eq!(i128::from(f.integer(value)), i128::from(value).rem_euclid(p.into()));
        }
    }
}

#[test]
fn only_primes_make_a_field() {
    for n in 0..3000_u64 {
        assert_eq!(PrimeField::new(n).is_ok(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    // Strong pseudoprimes to the first 4 and 9 primes, the square of a prime, and 2^64 − 1.
    for modulus in [3215031751, 3825123056546413051, 4294967291 * 4294967291, u64::MAX] {
        assert_eq!(PrimeField::new(modulus), Err(Error::NotPrime { modulus }));
    }
}

pub(crate) fn check_axioms<F: Field>(f: F) {
    let mut rng = Rng::with_seed(2);
    let last = f.element(u64::try_from(f.order() - 1).unwrap_or(u64::MAX));
    let mut values = vec![f.zero(), f.one(), f.integer(-1), last];
    values.extend((0..8).map(|_| f.random(&mut rng)));
    for &a in &values {
        assert!(f.contains(a));
        assert_eq!(f.inv(a).map(|b| f.mul(a, b)), (!f.is_zero(a)).then(|| f.one()), "{f:?}");
        for &b in &values {
            let c = f.random(&mut rng);
            assert_eq!(f.add(f.sub(a, b), b), a);
            assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(c, b)));
            assert_eq!(f.mul(f.add(a, b), c), f.add(f.mul(a, c), f.mul(b, c)));
        }
    }
}

#[test]
fn gf2_is_a_field() {
    check_axioms(Gf2);
}

#[test]
fn binary_fields_agree_with_shifting_and_adding() {
    let mut rng = Rng::with_seed(3);
    for degree in 1..=64 {
        let f = BinaryField::new(degree).unwrap();
        check_axioms(f);
        let (all, top) = (f.element(u64::MAX), 1 << (degree - 1));
        let tail = if degree == 1 { 1 } else { f.mul(top, 2) };
        let double = |a: u64| (a & !top) << 1 ^ if a & top == 0 { 0 } else { tail };
        for (a, b) in [(all, all), (top, top), (f.random(&mut rng), f.random(&mut rng))] {
            let expected = (0..degree).rev().fold(0, |sum, i| double(sum) ^ (a * (b >> i & 1)));
            assert_eq!(f.mul(a, b), expected, "{f:?}");
        }
    }
}

#[test]
fn extension_fields_agree_with_polynomial_arithmetic() {
    let mut rng = Rng::with_seed(4);
    for p in [2, 3, 5, 7, 17, 257, 65521, 1048573, (1 << 31) - 1] {
        for f in (2..).map_while(|degree| ExtensionField::new(p, degree).ok()) {
            check_axioms(f);
            let k = f.degree() as usize;
            let digits = |a| f.coefficients(a).map(u128::from).collect::<Vec<_>>();
            let tail = digits(f.pow(f.element(p), k as u64));
            let last = f.element((f.order() - 1) as u64);
            for (a, b) in [(last, last), (f.random(&mut rng), f.random(&mut rng))] {
                let (x, y, mut sums) = (digits(a), digits(b), vec![0; 2 * k]);
                (0..k * k).for_each(|n| sums[n / k + n % k] += x[n / k] * y[n % k]);
                let unreduced: Vec<u64> = sums.iter().map(|&sum| sum as u64).collect();
                for i in (0..k).rev() {
                    (0..k).for_each(|j| sums[i + j] += sums[i + k] % u128::from(p) * tail[j]);
                }
                let expected: Vec<_> = sums[..k].iter().map(|sum| sum % u128::from(p)).collect();
                assert_eq!(digits(f.mul(a, b)), expected, "{f:?}");
                assert_eq!(f.evaluate(&unreduced), f.mul(a, b), "{f:?}");
            }
        }
    }
}

#[test]
fn small_extensions_list_distinct_invertible_elements() {
    fn check(f: impl Field<Elem = u64>) {
        let all: HashSet<u64> = (0..f.order() as u64).map(|index| f.element(index)).collect();
        assert_eq!(all.len() as u128, f.order());
        assert!(all.iter().all(|&a| a == 0 || f.mul(a, f.inv(a).unwrap()) == 1), "{f:?}");
    }
    (1..=10).for_each(|degree| check(BinaryField::new(degree).unwrap()));
    for (p, degree) in [(2, 6), (3, 1), (3, 4), (3, 6), (5, 3), (31, 2)] {
        check(ExtensionField::new(p, degree).unwrap());
    }
}

#[test]
fn an_unsupported_degree_names_the_limit() {
    let refusal = |prime, degree, limit| Some(Error::UnsupportedDegree { prime, degree, limit });
    assert_eq!(BinaryField::new(0).err(), refusal(2, 0, 64));
    assert_eq!(BinaryField::new(65).err(), refusal(2, 65, 64));
    assert_eq!(ExtensionField::new(3, 22).err(), refusal(3, 22, 21));
    assert_eq!(ExtensionField::new(9, 2), Err(Error::NotPrime { modulus: 9 }));
    assert_eq!(ExtensionField::with_order_at_least(3, u128::MAX).unwrap().degree(), 21);
    assert!(ExtensionField::with_order_at_least(u64::MAX - 58, 5).is_err());
}
