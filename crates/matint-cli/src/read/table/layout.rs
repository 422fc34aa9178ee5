//! Finds a table's delimiter and its header from its first rows.

use super::header::same_name;
use super::record::Record;
use crate::args::{Column, TableFlags};
use crate::failure::{Result, bail, quoted};
use crate::number::Mark;
use crate::read::Text;

const SAMPLE_BYTES: usize = 256 << 10;
const SAMPLE_ROWS: usize = 200;
/// In order of preference: the later ones are likelier to occur inside a value.
const DELIMITERS: [u8; 4] = *b"\t;,|";

/// Consumes what stands above the table, and returns the delimiter.
pub(super) fn find(text: &mut Text, flags: &TableFlags, used: &[&Column]) -> Result<u8> {
    while text.line_number() < flags.skip_lines.unwrap_or(0) && text.next_line()?.is_some() {}
    let declared = read_sep_line(text)?;
    let candidates = flags.delimiter.or(declared).map_or(DELIMITERS.to_vec(), |only| vec![only]);
    let head = text.peek(SAMPLE_BYTES)?;
    let mut samples: Vec<_> = candidates.into_iter().map(|each| Sample::new(head, each)).collect();
    if samples.len() > 1 && flags.decimal == Some(Mark::Comma) {
        samples.retain(|sample| !sample.splits_one_number());
    }

    let names: Vec<_> = used.iter().filter_map(|column| column.name()).collect();
    let by_names = samples.iter().filter_map(|sample| Some((sample, sample.header_with(&names)?)));
    let by_names =
        by_names.rev().max_by_key(|(sample, row)| (row.len() > 1, sample.count(row.len())));
    let (sample, header) = match by_names {
        Some((sample, row)) => (sample, Some(row)),
        None => (most_regular(&samples)?, None),
    };
    if !flags.no_header && flags.skip_lines.is_none() {
        let header = match header {
            Some(row) => Some(row),
            None => sample.header_by_shape(names.is_empty(), text.line_number())?,
        };
        for _ in 1..header.map_or(0, |row| row.line) {
            text.next_line()?;
        }
    }
    Ok(sample.delimiter)
}

/// Excel's way to state the delimiter: a first line such as `sep=;`.
fn read_sep_line(text: &mut Text) -> Result<Option<u8>> {
    let line = text.peek(16)?.lines().next().unwrap_or_default().trim_matches('"');
    match line.as_bytes() {
        &[b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => {
            text.next_line()?;
            Ok(Some(delimiter))
        }
        _ => Ok(None),
    }
}

/// The first rows, as one delimiter splits them.
struct Sample {
    delimiter: u8,
    rows: Vec<Record>,
    /// The commonest number of cells.
    width: usize,
}

impl Sample {
    fn new(head: &str, delimiter: u8) -> Self {
        let (mut text, mut record, mut rows) = (Text::decoded(head), Record::default(), Vec::new());
        // The real reading reports any error, with its true line.
        while rows.len() < SAMPLE_ROWS && record.read(&mut text, delimiter).unwrap_or(false) {
            rows.push(record.clone());
        }
        Self { delimiter, width: commonest(rows.iter().map(Record::len)), rows }
    }

    fn count(&self, width: usize) -> usize {
        self.rows.iter().filter(|row| row.len() == width).count()
    }

    /// The row that holds all the names, provided that what stands above it can be a title.
    fn header_with(&self, names: &[&str]) -> Option<&Record> {
        let is_header = |&(index, row): &(usize, &Record)| {
            let above = &self.rows[..index];
            let after_gap = above.last().is_some_and(|last| last.line + 1 < row.line);
            names.iter().all(|name| row.cells().any(|cell| same_name(&cell, name)))
                && (after_gap || above.iter().all(|title| title.filled() < row.filled()))
        };
        if names.is_empty() {
            return None;
        }
        let mut headers = self.rows.iter().enumerate().filter(is_header).map(|(_, row)| row);
        let first = headers.next()?;
        let is_title = first.reach() == 1 && self.width > 1;
        Some(headers.find(|row| is_title && row.reach() > 1).unwrap_or(first))
    }

    /// The first row that is as full as the data. Unless `must_be_sure`, it serves only to list
    /// the columns in an error.
    fn header_by_shape(&self, must_be_sure: bool, lines_above: usize) -> Result<Option<&Record>> {
        // A data frame leaves its first column unnamed.
        let breadth = |row: &Record| row.filled() + usize::from(row.cell(0).is_empty());
        let usual = commonest(self.rows.iter().map(breadth));
        let Some(header) = self.rows.iter().find(|row| breadth(row) >= usual) else {
            return Ok(None);
        };
        let mut above = self.rows.iter().take_while(|row| row.line < header.line);
        match above.find(|row| row.filled() > 1) {
            Some(row) if must_be_sure => bail!(
                "line {} ({}) has fewer values than the rows below it, so it may be a title or the \
                 header; pass --skip-lines {} if it is the header, or --skip-lines {} if line {} is",
                lines_above + row.line,
                quoted(row.raw()),
                lines_above + row.line - 1,
                lines_above + header.line - 1,
                lines_above + header.line
            ),
            _ => Ok(Some(header)),
        }
    }

    /// Whether the rows may be one column, cut at its decimal commas.
    fn splits_one_number(&self) -> bool {
        self.delimiter == b',' && self.width <= 2 && self.has_only_decimal_commas()
    }

    fn has_only_decimal_commas(&self) -> bool {
        self.rows.iter().all(|row| {
            let mut triples = row.raw().as_bytes().windows(3);
            triples.all(|t| t[1] != b',' || (t[0].is_ascii_digit() && t[2].is_ascii_digit()))
        })
    }
}

/// The value that occurs most often; of several, the greatest.
fn commonest(values: impl Iterator<Item = usize>) -> usize {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}

/// The sample in which the most rows agree on a width above 1.
fn most_regular(samples: &[Sample]) -> Result<&Sample> {
    let score = |sample: &Sample| if sample.width > 1 { sample.count(sample.width) } else { 0 };
    let top = samples.iter().map(score).max().unwrap_or(0);
    let mut best = samples.iter().filter(|sample| score(sample) == top);
    if top == 0 {
        return Ok(best.find(|sample| sample.delimiter == b',').unwrap_or(&samples[0]));
    }
    let first = best.next().unwrap_or(&samples[0]);
    let is_rival = |other: &&Sample| match (first.delimiter, other.delimiter) {
        (b'\t', _) => false,
        (_, b',') => !first.has_only_decimal_commas(),
        _ => true,
    };
    if let Some(other) = best.find(is_rival) {
        let [first, other] = [first, other].map(|sample| char::from(sample.delimiter));
        bail!(
            "both '{first}' and '{other}' split the rows evenly; pass --delimiter '{first}' or \
             --delimiter '{other}'"
        );
    }
    Ok(first)
}
