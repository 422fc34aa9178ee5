//! The fields under test.

use ark_ff::{Fp2, Fp2Config, Fp64, Fp128, MontBackend, MontConfig, MontFp};
use matroid_linear::{Ark, BinaryField, ExtensionField, PrimeField};

#[allow(unreachable_pub, reason = "the macro declares its types `pub`")]
mod small {
    ark_ff::define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks);
}
pub(crate) use small::Goldilocks;

/// 2^127 − 1: wider than a word, and with no FFT.
#[derive(MontConfig)]
#[modulus = "170141183460469231731687303715884105727"]
#[generator = "43"]
pub(crate) struct MersenneConfig;
pub(crate) type Mersenne = Fp128<MontBackend<MersenneConfig, 2>>;

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
pub(crate) struct SevenConfig;
pub(crate) type Seven = Fp64<MontBackend<SevenConfig, 1>>;

pub(crate) struct FortyNineConfig;
pub(crate) type FortyNine = Fp2<FortyNineConfig>;

impl Fp2Config for FortyNineConfig {
    type Fp = Seven;
    const NONRESIDUE: Seven = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Seven] = &[MontFp!("1"), MontFp!("-1")];
}

pub(crate) fn ark<F: ark_ff::Field>() -> Ark<F> {
    Ark::new().unwrap()
}

pub(crate) fn primes() -> [PrimeField; 6] {
    [2, 3, 257, 65521, u64::MAX - 58, PrimeField::GOLDILOCKS.modulus()]
        .map(|prime| PrimeField::new(prime).unwrap())
}

pub(crate) fn binary_fields() -> [BinaryField; 4] {
    [1, 2, 7, 64].map(|degree| BinaryField::new(degree).unwrap())
}

pub(crate) fn extension_fields() -> [ExtensionField; 4] {
    [(2, 3), (3, 2), (5, 6), ((1 << 31) - 1, 2)]
        .map(|(prime, degree)| ExtensionField::new(prime, degree).unwrap())
}
