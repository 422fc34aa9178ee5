use ark_ff::{Fp, Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp, define_field};
use matroid_linear::{Ark, Error, Field, Matrix};

use crate::fields::check_axioms;
use crate::reference;

define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks,);
define_field!(modulus = "2013265921", generator = "31", name = BabyBear,);
define_field!(modulus = "5", generator = "2", name = Small5,);
define_field!(modulus = "101", generator = "2", name = Small101,);
define_field!(modulus = "257", generator = "3", name = Small257,);
define_field!(modulus = "12289", generator = "11", name = Small12289,);
define_field!(modulus = "3221225473", generator = "5", name = Small3221225473,);
define_field!(modulus = "4294967291", generator = "2", name = Small4294967291,);

#[derive(MontConfig)]
#[modulus = "257"]
#[generator = "3"]
struct Config257;
type Mont257 = Fp64<MontBackend<Config257, 1>>;

struct Quadratic;

impl Fp2Config for Quadratic {
    type Fp = Mont257;
    const NONRESIDUE: Mont257 = MontFp!("3");
    const FROBENIUS_COEFF_FP2_C1: &[Mont257] = &[MontFp!("1"), MontFp!("-1")];
}

#[derive(MontConfig)]
#[modulus = "170141183460469231731687303715884105727"]
#[generator = "43"]
struct Mersenne127;

#[test]
fn sound_ark_fields_are_accepted_and_compute_correctly() {
    fn check<F: ark_ff::Field>(order: u128) {
        let f = Ark::<F>::new().unwrap();
        assert_eq!(f.order(), order);
        check_axioms(f);
        let a = Matrix::random(f, 40, 45, &mut fastrand::Rng::with_seed(1)).unwrap();
        assert_eq!(a.mul(&a.transpose()).unwrap(), reference::product(&a, &a.transpose()));
        assert_eq!(a.echelon().matrix, reference::echelon(&a).0);
    }
    check::<Goldilocks>(18446744069414584321);
    check::<BabyBear>(2013265921);
    check::<Mont257>(257);
    check::<Fp2<Quadratic>>(257 * 257);
    check::<Fp<MontBackend<Mersenne127, 2>, 2>>((1 << 127) - 1);
}

/// Stays true once ark-ff is mended: a field is refused exactly if it is wrong.
#[test]
fn small_fields_are_refused_if_they_disagree_with_u128() {
    fn check<F: ark_ff::PrimeField>(p: u64) {
        let agrees = std::panic::catch_unwind(|| {
            let mut rng = fastrand::Rng::with_seed(p);
            (0..20_000).all(|_| {
                let (a, b) = (rng.u64(..p), rng.u64(..p));
                let product = (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
                let (x, y) = (F::from(a), F::from(b));
                (x * y).into_bigint().as_ref()[0] == product && x + y == F::from((a + b) % p)
            })
        });
        let refusal = Error::BrokenField { characteristic: p.to_string() };
        assert_eq!(Ark::<F>::new().err(), (!agrees.unwrap_or(false)).then_some(refusal));
    }
    check::<Small5>(5);
    check::<Small101>(101);
    check::<Small257>(257);
    check::<Small12289>(12289);
    check::<Small3221225473>(3221225473);
    check::<Small4294967291>(4294967291);
}
