//! The check that a matrix fits in memory, made before it is allocated.

use std::fs::read_to_string;

use crate::{Error, Field};

/// A matrix, its transpose and two eliminations. Asking for room for all of them up front lets
/// ranks and oracle calls be infallible.
const COPIES: u128 = 4;
/// Index lists kept beside a matrix, for each row and column.
const BYTES_PER_LINE: u128 = 64;
/// Below this, asking the system costs more than the matrix.
const ALWAYS_FITS: u128 = 64 << 20;

/// Fails unless a `rows` × `cols` matrix and its working copies fit in memory.
pub(crate) fn check_room<F: Field>(rows: usize, cols: usize) -> Result<(), Error> {
    let words = |lines: usize, len: usize| lines as u128 * len.div_ceil(F::LANES) as u128;
    let needed_bytes = words(rows, cols)
        .max(words(cols, rows))
        .saturating_mul(COPIES * size_of::<F::Elem>() as u128)
        .saturating_add((rows as u128 + cols as u128) * BYTES_PER_LINE);
    check_bytes(rows, cols, needed_bytes)
}

/// Fails unless one copy, with a whole element for each entry, fits in memory.
pub(crate) fn check_unpacked<F: Field>(rows: usize, cols: usize) -> Result<(), Error> {
    check_bytes(rows, cols, rows as u128 * cols as u128 * size_of::<F::Elem>() as u128)
}

fn check_bytes(rows: usize, cols: usize, needed_bytes: u128) -> Result<(), Error> {
    let room = needed_bytes <= ALWAYS_FITS || fits(needed_bytes);
    if room { Ok(()) } else { Err(Error::TooLarge { rows, cols, needed_bytes }) }
}

fn fits(bytes: u128) -> bool {
    // An allocator that overcommits grants more than exists, so the system's figures come first.
    [system_memory(), container_memory()].into_iter().flatten().all(|limit| bytes <= limit)
        && usize::try_from(bytes).is_ok_and(|bytes| {
            let mut probe = Vec::<u8>::new();
            let granted = probe.try_reserve_exact(bytes).is_ok();
            // Keeps the optimiser from removing the reservation and assuming that it succeeded.
            std::hint::black_box(&probe);
            granted
        })
}

fn system_memory() -> Option<u128> {
    let info = read_to_string("/proc/meminfo").ok()?;
    let line = info.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    Some(line.split_whitespace().next()?.parse::<u128>().ok()? * 1024)
}

fn container_memory() -> Option<u128> {
    ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .into_iter()
        .find_map(|path| read_to_string(path).ok()?.trim().parse().ok())
}
