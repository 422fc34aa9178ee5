//! Numbers, read and printed exactly.

mod decimal;
mod spelling;
mod weights;

pub(crate) use decimal::{Decimal, fixed_point};
pub(crate) use spelling::{Mark, plain};
pub(crate) use weights::Weights;
