//! Matroid union: disjoint independent sets of one matroid.
//!
//! Greedy peels off one set after another, which is often provably best. Where it is not, `k`
//! sets are one independent set of `k` copies of the matroid that takes each element at most once.

mod covering;
mod packing;
mod peeling;
mod reduction;

pub use covering::{Covering, cover};
pub use packing::{Packing, disjoint_spanning_trees, pack};

use matroid_core::{Error, Matroid, Rejection};

/// Checks that `parts` are independent and disjoint.
fn check_parts(matroid: &dyn Matroid, parts: &[Vec<usize>]) -> Result<(), Rejection> {
    check_distinct(parts.iter().flatten(), matroid.ground_size())?;
    let independent = parts.iter().all(|part| matroid.is_independent(part));
    if independent { Ok(()) } else { Err(Rejection::Dependent { matroid: 1 }) }
}

fn check_distinct<'a>(elements: impl Iterator<Item = &'a usize>, len: usize) -> Result<(), Error> {
    let mut seen = vec![false; len];
    for &element in elements {
        match seen.get_mut(element).map(|seen| std::mem::replace(seen, true)) {
            None => return Err(Error::IndexOutOfRange { what: "element", index: element, len }),
            Some(true) => return Err(Error::RepeatedElement { element }),
            Some(false) => {}
        }
    }
    Ok(())
}

/// Drops the empty parts and sorts the others' elements.
fn tidy(mut parts: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    parts.retain(|part| !part.is_empty());
    parts.iter_mut().for_each(|part| part.sort_unstable());
    parts
}

/// Blames the oracle for a result that its own check rejects.
fn not_a_matroid(rejection: Rejection) -> Error {
    Error::NotAMatroid { evidence: format!("the finished proof fails ({rejection})") }
}
