//! Dense numbers for the labels in a file.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::Strings;

/// One spelling for texts that look the same: composed accents and ordinary spaces.
pub(crate) fn canonical(text: &str) -> Cow<'_, str> {
    let is_fixed_space = |c| c == '\u{a0}' || c == '\u{202f}';
    if text.is_ascii() || (unicode_normalization::is_nfc(text) && !text.contains(is_fixed_space)) {
        return text.into();
    }
    text.nfc().map(|c| if is_fixed_space(c) { ' ' } else { c }).collect()
}

/// Numbers labels from 0 in order of first appearance.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    names: Strings,
    /// Labels that fit in the key, so that finding one follows no pointer.
    short: HashMap<[u32; 3], u32>,
    long: HashMap<Box<str>, u32>,
}

fn short_key(label: &str) -> Option<[u32; 3]> {
    (label.len() < 12).then(|| {
        let packed = label.bytes().fold(1u128, |packed, byte| packed << 8 | u128::from(byte));
        [packed as u32, (packed >> 32) as u32, (packed >> 64) as u32]
    })
}

impl Labels {
    /// The number of the label, which is added if it is new.
    pub(crate) fn number(&mut self, label: &str) -> u32 {
        let label = canonical(label);
        self.find_canonical(&label).unwrap_or_else(|| {
            let next = self.names.len() as u32;
            match short_key(&label) {
                Some(key) => self.short.insert(key, next),
                None => self.long.insert(label.as_ref().into(), next),
            };
            self.names.push(&label);
            next
        })
    }

    pub(crate) fn find(&self, label: &str) -> Option<u32> {
        self.find_canonical(&canonical(label))
    }

    fn find_canonical(&self, label: &str) -> Option<u32> {
        short_key(label).map_or_else(|| self.long.get(label), |key| self.short.get(&key)).copied()
    }

    pub(crate) fn names(&self) -> &Strings {
        &self.names
    }

    pub(crate) fn into_names(self) -> Strings {
        self.names
    }

    /// Two labels that a person may have meant as one, such as `Bern` and `BERN`, or `7` and `07`.
    pub(crate) fn lookalikes(&self) -> Option<[&str; 2]> {
        let hasher = foldhash::fast::RandomState::default();
        let mut seen = HashMap::<u64, &str>::default();
        for name in self.names.iter() {
            let key = folded(name);
            if key == name {
                continue;
            }
            let same_key = seen.insert(hasher.hash_one(&key), name).filter(|o| folded(o) == key);
            let plain = || self.find(&key).map(|number| self.names.get(number as usize));
            if let Some(other) = same_key.or_else(plain) {
                return Some([other, name]);
            }
        }
        None
    }
}

fn folded(label: &str) -> Cow<'_, str> {
    let mut label = label.trim_end_matches(['.', ',', ';']);
    if label.bytes().all(|byte| byte.is_ascii_digit()) {
        while label.len() > 1 && label.starts_with('0') {
            label = &label[1..];
        }
        return label.into();
    }
    if label.is_ascii() && !label.contains(char::is_whitespace) {
        return label.to_ascii_lowercase().into();
    }
    let lower: String = label.nfkc().flat_map(char::to_lowercase).collect();
    lower.split_whitespace().collect::<Vec<_>>().join(" ").into()
}
