//! The ways in which an algorithm can question a matroid.

mod exchange;
mod matroid;
mod oracle_state;
mod structure;

pub use exchange::{ExchangeState, Filter, Key};
pub(crate) use matroid::extensions_in_turn;
pub use matroid::{Matroid, RankOracle};
pub(crate) use oracle_state::OracleState;
pub use structure::{Network, Structure};
