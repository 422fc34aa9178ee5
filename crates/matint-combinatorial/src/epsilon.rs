//! The loss that an approximation is allowed.

use matroid_core::{Error, Options};

const DEFAULT: f64 = 0.1;

/// The ε of an algorithm that promises 2/3 − ε.
pub(crate) fn below_two_thirds(algorithm: &'static str, options: &Options) -> Result<f64, Error> {
    let epsilon = options.epsilon.unwrap_or(DEFAULT);
    if epsilon > 0.0 && epsilon < 2.0 / 3.0 {
        return Ok(epsilon);
    }
    let reason = format!("needs an epsilon above 0 and below 2/3, not {epsilon}");
    Err(Error::Unsupported { algorithm, reason, instead: "auto for an exact answer" })
}
