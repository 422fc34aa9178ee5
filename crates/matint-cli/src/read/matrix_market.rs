//! Matrix Market files.

use std::path::Path;

use encoding_rs::Encoding;
use matint::{Rational, Scalars};

use super::Text;
use crate::failure::{Context, Result, bail, counted, quoted};
use crate::instance::Vectors;

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    is_pattern: bool,
    symmetry: Symmetry,
}

pub(super) fn has_banner(text: &str) -> bool {
    let word = text.trim_start_matches(['%', ' ']).get(..12);
    text.starts_with('%') && word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

pub(super) fn read_file(
    path: &Path,
    scalars: Scalars,
    encoding: Option<&'static Encoding>,
) -> Result<Vectors> {
    Text::open(path, encoding).and_then(|text| read(text, scalars)).at(|| path.display())
}

pub(super) fn read(mut text: Text, scalars: Scalars) -> Result<Vectors> {
    let mut banner = None;
    let mut reader: Option<Reader> = None;
    let mut number = 0;
    while let Some(line) = text.next_line()? {
        number += 1;
        let line = line.trim();
        let step = match (&banner, &mut reader) {
            _ if line.is_empty() => Ok(()),
            (None, _) => Banner::parse(line).map(|parsed| banner = Some(parsed)),
            _ if line.starts_with('%') => Ok(()),
            (Some(banner), None) => {
                Reader::new(banner, line, scalars).map(|new| reader = Some(new))
            }
            (Some(banner), Some(reader)) => reader.entry(banner, line),
        };
        step.at(|| format!("line {number}"))?;
    }
    match reader {
        None if banner.is_none() => bail!("it is empty"),
        None => bail!("it ends before the line that gives the size"),
        Some(Reader { seen, expected, .. }) if seen < expected => {
            bail!("it ends after {seen} of its {expected} entries; is the file complete?")
        }
        Some(reader) => Ok(reader.vectors),
    }
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let lower = line.to_ascii_lowercase();
        let words: Vec<_> = lower.trim_start_matches('%').split_whitespace().collect();
        let ["matrixmarket", "matrix", format, kind, symmetry] = words[..] else {
            bail!(
                "expected a banner such as \"%%MatrixMarket matrix coordinate real general\", \
                 found {}",
                quoted(line)
            );
        };
        let is_array = match format {
            "coordinate" => false,
            "array" => true,
            _ => bail!("the format must be coordinate or array, not {}", quoted(format)),
        };
        let is_pattern = match kind {
            "real" | "double" | "integer" | "unsigned-integer" => false,
            "pattern" if !is_array => true,
            "pattern" => bail!("an array cannot be a pattern; use the coordinate format"),
            "complex" => bail!("complex matrices are not supported; use real, integer or pattern"),
            _ => bail!("the entries must be real, integer or pattern, not {}", quoted(kind)),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => bail!("expected general, symmetric or skew-symmetric, not {}", quoted(symmetry)),
        };
        Ok(Self { is_array, is_pattern, symmetry })
    }

    /// The first row that an array stores of a column.
    fn top(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

struct Reader {
    vectors: Vectors,
    rows: usize,
    expected: u64,
    seen: u64,
    /// Where an array's next value goes.
    next: (usize, usize),
    /// The places given off the diagonal of a symmetric coordinate file.
    given: foldhash::HashSet<(u32, u32)>,
}

impl Reader {
    fn new(banner: &Banner, line: &str, scalars: Scalars) -> Result<Self> {
        let sizes: Option<Vec<usize>> = line.split_whitespace().map(|n| n.parse().ok()).collect();
        let (rows, columns, entries) = match (sizes.as_deref(), banner.is_array) {
            (Some(&[rows, columns]), true) => (rows, columns, None),
            (Some(&[rows, columns, entries]), false) => (rows, columns, Some(entries as u64)),
            (_, true) => bail!("expected the numbers of rows and columns, found {}", quoted(line)),
            _ => bail!("expected the numbers of rows, columns and entries, found {}", quoted(line)),
        };
        if banner.symmetry != Symmetry::General && rows != columns {
            bail!("a symmetric or skew-symmetric matrix must be square, not {rows} x {columns}");
        }
        let vectors = Vectors::new(rows, columns, scalars)?;
        let places = rows as u64 * columns as u64;
        let expected = entries.unwrap_or_else(|| match banner.symmetry {
            Symmetry::General => places,
            Symmetry::Symmetric => (places + rows as u64) / 2,
            Symmetry::Skew => (places - rows as u64) / 2,
        });
        let next = (banner.top(0), 0);
        Ok(Self { vectors, rows, expected, seen: 0, next, given: Default::default() })
    }

    fn entry(&mut self, banner: &Banner, line: &str) -> Result<()> {
        let mut words = line.split_whitespace();
        if banner.is_array {
            return words.try_for_each(|word| {
                let (row, column) = self.next;
                self.next = (row + 1, column);
                if row + 1 >= self.rows {
                    self.next = (banner.top(column + 1), column + 1);
                }
                self.add(banner, row, column, self.vectors.parse(word)?)
            });
        }
        let (row, column, value) = match (std::array::from_fn(|_| words.next()), banner.is_pattern)
        {
            ([Some(row), Some(column), None, None], true) => (row, column, "1"),
            ([Some(row), Some(column), Some(value), None], false) => (row, column, value),
            (_, true) => bail!("expected a row and a column, found {}", quoted(line)),
            (_, false) => bail!("expected a row, a column and a value, found {}", quoted(line)),
        };
        let row = index("row", row, self.rows)?;
        let column = index("column", column, self.vectors.columns())?;
        if banner.symmetry != Symmetry::General && row != column {
            if self.given.contains(&(column as u32, row as u32)) {
                bail!(
                    "the mirror image of {} is listed too; list one triangle, or call the matrix \
                     general in the banner",
                    quoted(line)
                );
            }
            self.given.insert((row as u32, column as u32));
        }
        self.add(banner, row, column, self.vectors.parse(value)?)
    }

    fn add(&mut self, banner: &Banner, row: usize, column: usize, value: Rational) -> Result<()> {
        self.seen += 1;
        if self.seen > self.expected {
            bail!("there are more entries than the {} that the size line states", self.expected);
        }
        match banner.symmetry {
            Symmetry::Skew if row == column && !value.is_zero() => {
                bail!("a skew-symmetric matrix has only zeros on its diagonal")
            }
            Symmetry::Skew => self.vectors.add(column, row, -value.clone())?,
            Symmetry::Symmetric if row != column => self.vectors.add(column, row, value.clone())?,
            _ => {}
        }
        self.vectors.add(row, column, value)
    }
}

fn index(what: &str, text: &str, count: usize) -> Result<usize> {
    match text.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => bail!(
            "there is no {what} {}: the matrix has {}, numbered from 1",
            quoted(text),
            counted(count, what)
        ),
    }
}
