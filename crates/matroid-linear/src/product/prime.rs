//! The choice among the kernels for a product modulo a prime.

use pulp::Arch;

use super::{count_nonzero, prime_gemm, prime_rows};
use crate::PrimeField;

/// Computes `c += a · b`, by the kernel that suits the prime, the shape and the zeros of `a`.
pub(crate) fn mul_add(
    arch: Arch,
    field: &PrimeField,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    let (height, depth, width) = (c.len(), b.len(), c.first().map_or(0, |row| row.len()));
    // A blocked kernel wins from a least dimension, if one in `sparsity` factors is nonzero.
    let blocked_wins = |least: usize, sparsity: usize| {
        height.min(depth).min(width) >= least
            && count_nonzero(field, a) * sparsity >= height * depth
    };
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = avx2(arch)
        && field.modulus() < super::prime_i16::LIMIT
        && blocked_wins(4, 10)
    {
        return super::prime_i16::mul_add(simd, field.modulus(), c, a, b);
    }
    let gemm_wins = match field.modulus() {
        ..prime_gemm::ONE_LIMB => blocked_wins(8, 4),
        prime_gemm::ONE_LIMB..prime_gemm::TWO_LIMBS => blocked_wins(24, 3),
        _ => blocked_wins(64, 2),
    };
    if gemm_wins {
        prime_gemm::mul_add(arch, field, c, a, b);
    } else {
        prime_rows::mul_add(arch, field, c, a, b);
    }
}

#[cfg(target_arch = "x86_64")]
fn avx2(arch: Arch) -> Option<pulp::x86::V3> {
    pulp::x86::V3::try_new().filter(|_| !matches!(arch, Arch::Scalar))
}
