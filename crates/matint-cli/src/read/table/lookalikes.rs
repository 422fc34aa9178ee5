//! Labels that differ, but that a person may have meant as one.

use std::hash::BuildHasher;

use unicode_normalization::UnicodeNormalization;

use crate::instance::Strings;

/// Two such labels, as `Bern` and `BERN`, or `7` and `07`.
pub(super) fn find(names: &Strings) -> Option<[&str; 2]> {
    let hasher = foldhash::quality::FixedState::default();
    let (mut first, mut second) = (String::new(), String::new());
    let mut hashes: Vec<_> =
        names.iter().map(|name| hasher.hash_one(fold(name, &mut first))).zip(0..).collect();
    hashes.sort_unstable();
    let pairs = hashes.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    pairs
        .map(|pair| [pair[0].1, pair[1].1].map(|index| names.get(index)))
        .find(|[a, b]| fold(a, &mut first) == fold(b, &mut second))
}

/// The label without regard to case, width, spacing, leading zeros or a final stop.
fn fold<'a>(label: &'a str, buffer: &'a mut String) -> &'a str {
    let label = label.trim_end_matches(['.', ',', ';']);
    if label.bytes().all(|byte| byte.is_ascii_digit()) {
        return label.trim_start_matches('0');
    }
    buffer.clear();
    for word in label.split_whitespace() {
        if word.is_ascii() {
            buffer.push_str(word);
        } else {
            buffer.extend(word.nfkc().flat_map(char::to_lowercase));
        }
        buffer.push(' ');
    }
    buffer.make_ascii_lowercase();
    buffer.trim_end()
}
