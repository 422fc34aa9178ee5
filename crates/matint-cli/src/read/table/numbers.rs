//! A column of numbers, whose decimal mark only the whole column can settle.

use std::borrow::Cow;

use super::rows::Rows;
use crate::failure::{Result, bail, quoted};
use crate::instance::Strings;
use crate::number::{Decimal, Mark, plain};

/// A cell that a message may have to cite.
struct Witness {
    place: String,
    cell: String,
}

pub(super) struct NumberColumn {
    pub(super) index: usize,
    cells: Strings,
    /// The mark, with the cell that showed it unless the user gave it.
    mark: Option<(Mark, Option<Witness>)>,
    /// The first cell like `1.234`, and the first like `1,234`.
    doubtful: [Option<Witness>; 2],
    /// Whether every cell so far is known to be in plain form.
    all_plain: bool,
    fractions: bool,
}

impl NumberColumn {
    pub(super) fn new(index: usize, mark: Option<Mark>) -> Self {
        let mark = mark.map(|mark| (mark, None));
        let cells = Strings::default();
        Self { index, cells, mark, doubtful: [None, None], all_plain: true, fractions: false }
    }

    /// Admits cells such as `-2/3` too.
    pub(super) fn with_fractions(self) -> Self {
        Self { fractions: true, ..self }
    }

    /// Takes this column's cell of the current row.
    pub(super) fn push(&mut self, rows: &Rows) -> Result<()> {
        let cell = rows.record.cell(self.index);
        self.cells.push(&cell);
        let is_fraction = || cell.split_once('/').is_some_and(|(a, b)| is_whole(a) && is_whole(b));
        if is_whole(&cell) || (self.fractions && is_fraction()) {
            return Ok(());
        }
        if let Some((mark, _)) = self.mark
            && split_at_mark(&cell, mark).is_some()
        {
            self.all_plain &= mark == Mark::Point;
            return Ok(());
        }
        if let Some((mark, _)) = self.mark
            && let Some(number) = plain(&cell, mark)
        {
            self.all_plain &= matches!(number, Cow::Borrowed(_));
            return Ok(());
        }
        self.all_plain &= Decimal::parse(&cell).is_some();
        let place = || rows.place(rows.record.line, self.index, rows.count - 1);
        let witness = || Witness { place: place(), cell: quoted(&cell) };
        match (plain(&cell, Mark::Point), plain(&cell, Mark::Comma), &self.mark) {
            (None, None, _) => bail!(
                "{}: {} is not a finite number; write it like -12.5, without a unit",
                place(),
                quoted(&cell)
            ),
            (_, _, Some((_, Some(earlier)))) => bail!(
                "{}: {} has another decimal mark than {} on {}; use one mark throughout",
                place(),
                quoted(&cell),
                earlier.cell,
                earlier.place
            ),
            (_, _, Some((_, None))) => {
                bail!("{}: {} does not have the mark that --decimal names", place(), quoted(&cell))
            }
            (Some(_), None, None) => self.mark = Some((Mark::Point, Some(witness()))),
            (None, Some(_), None) => self.mark = Some((Mark::Comma, Some(witness()))),
            (Some(point), Some(comma), None) if point != comma => {
                self.doubtful[usize::from(cell.contains(','))].get_or_insert_with(witness);
            }
            (Some(_), Some(_), None) => {}
        }
        Ok(())
    }

    /// The numbers in plain form.
    pub(super) fn finish(self, rows: &Rows, notes: &mut Vec<String>) -> Result<Strings> {
        if rows.header.name(self.index).is_some_and(|name| plain(name, Mark::Point).is_some()) {
            notes.push(rows.header.looks_like_data());
        }

        // Spreadsheets separate by semicolons exactly where the comma is the decimal mark.
        let mark = match (self.mark, self.doubtful, rows.delimiter == b';') {
            (Some((mark, _)), ..) => mark,
            (None, [None, _], true) => Mark::Comma,
            (None, [_, None], false) => Mark::Point,
            (None, [Some(doubt), _], true) | (None, [_, Some(doubt)], false) => bail!(
                "{}: {} may be a decimal or a number with a thousands separator; pass --decimal \
                 point or --decimal comma",
                doubt.place,
                doubt.cell
            ),
        };
        if self.all_plain
            && (mark == Mark::Point || !self.cells.iter().any(|cell| cell.contains('.')))
        {
            return Ok(self.cells);
        }
        let (mut numbers, mut number) = (Strings::default(), String::new());
        for cell in self.cells.iter() {
            if let Some((whole, fraction)) = split_at_mark(cell, mark) {
                number.clear();
                number.extend([whole, ".", fraction]);
                numbers.push(&number);
            } else {
                numbers.push(&plain(cell, mark).unwrap_or(cell.into()));
            }
        }
        Ok(numbers)
    }
}

/// The two sides of a cell such as `-12,5`: the common case, which needs no parsing.
fn split_at_mark(cell: &str, mark: Mark) -> Option<(&str, &str)> {
    let mark = if mark == Mark::Point { b'.' } else { b',' };
    let at = cell.bytes().rposition(|byte| !byte.is_ascii_digit())?;
    (cell.as_bytes()[at] == mark && is_whole(&cell[..at])).then(|| (&cell[..at], &cell[at + 1..]))
}

fn is_whole(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_common_case_reads_as_the_general_one() {
        let (mut rng, mut hits) = (fastrand::Rng::with_seed(6), 0);
        for _ in 0..20_000 {
            let letters = ['0', '1', '7', '.', ',', '-', 'e', '−'];
            let cell: String = (0..rng.usize(..7)).map(|_| letters[rng.usize(..8)]).collect();
            for mark in [Mark::Point, Mark::Comma] {
                if let Some((whole, fraction)) = split_at_mark(&cell, mark) {
                    assert_eq!(plain(&cell, mark).unwrap(), format!("{whole}.{fraction}"));
                    hits += 1;
                }
            }
        }
        assert!(hits > 100);
    }
}
