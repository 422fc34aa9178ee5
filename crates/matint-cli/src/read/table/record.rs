//! One row of delimited text, split into cells.
//!
//! The `csv` crate takes a quote after a space for text, and lets an unclosed quote swallow the
//! rest of the file. Both would be silent misreads here.

use std::borrow::Cow;

use crate::failure::{Result, bail};
use crate::limits::LINE_BYTES;
use crate::read::Text;

#[derive(Clone, Copy, Debug)]
struct Span {
    start: usize,
    end: usize,
    doubled_quotes: bool,
}

/// A reusable buffer for a row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    raw: String,
    spans: Vec<Span>,
    /// The line on which it starts.
    pub(crate) line: usize,
}

/// Drops spaces, and the invisible characters that exports leave around values.
pub(crate) fn trimmed(cell: &str) -> &str {
    cell.trim_matches(is_padding)
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
}

#[cold]
fn unescaped(cell: &str) -> String {
    cell.replace("\"\"", "\"")
}

impl Span {
    fn trimmed(self, raw: &str) -> Self {
        if let [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] = raw.as_bytes()[self.start..self.end]
        {
            return self;
        }
        let start = self.end - raw[self.start..self.end].trim_start_matches(is_padding).len();
        Self { start, end: start + trimmed(&raw[start..self.end]).len(), ..self }
    }
}

impl Record {
    /// Reads the next row that is not blank. Returns false at the end.
    pub(crate) fn read(&mut self, text: &mut Text, delimiter: u8) -> Result<bool> {
        while let Some(line) = text.next_line()? {
            self.raw.clear();
            self.raw.push_str(line);
            self.line = text.line_number();
            self.split(text, delimiter)?;
            if self.reach() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self, text: &mut Text, delimiter: u8) -> Result<()> {
        self.spans.clear();
        let mut start = 0;
        loop {
            while self.raw.as_bytes().get(start) == Some(&b' ') {
                start += 1;
            }
            let quoted = match self.raw.as_bytes().get(start) {
                Some(b'"') => Some(self.read_quoted(start + 1, text)?),
                _ => None,
            };
            let from = quoted.map_or(start, |span| span.end + 1);
            let rest = &self.raw.as_bytes()[from..];
            let end = from + memchr::memchr(delimiter, rest).unwrap_or(rest.len());
            let span = match quoted {
                Some(span) if trimmed(&self.raw[from..end]).is_empty() => span,
                Some(span) if self.raw[span.start..span.end].contains('\n') => {
                    return self.unclosed();
                }
                // Quotes around only a part of a cell are text.
                _ => Span { start, end, doubled_quotes: false },
            };
            self.spans.push(span.trimmed(&self.raw));
            if end == self.raw.len()
                || (delimiter == b' ' && self.raw[end..].trim_start().is_empty())
            {
                return Ok(());
            }
            start = end + 1;
        }
    }

    /// Finds the closing quote, reading further lines as needed.
    fn read_quoted(&mut self, start: usize, text: &mut Text) -> Result<Span> {
        let (mut from, mut doubled_quotes) = (start, false);
        loop {
            let bytes = self.raw.as_bytes();
            if let Some(end) = memchr::memchr(b'"', &bytes[from..]).map(|offset| from + offset) {
                if bytes.get(end + 1) != Some(&b'"') {
                    return Ok(Span { start, end, doubled_quotes });
                }
                (from, doubled_quotes) = (end + 2, true);
                continue;
            }
            from = self.raw.len();
            match text.next_line()? {
                Some(line) if from + line.len() < LINE_BYTES => self.raw.extend(["\n", line]),
                _ => return self.unclosed(),
            }
        }
    }

    fn unclosed<T>(&self) -> Result<T> {
        bail!(
            "line {}, column {}: the quote that opens this value is not closed; a quote inside a \
             quoted value is written twice",
            self.line,
            self.spans.len() + 1
        )
    }

    /// The cells of a row that was read before, from its [`raw`](Self::raw) text.
    pub(crate) fn cells_of(raw: &str, delimiter: u8) -> Vec<String> {
        let mut record = Self::default();
        record.read(&mut Text::decoded(raw), delimiter).expect("it was split like this before");
        record.cells().map(String::from).collect()
    }

    /// The row as written.
    pub(crate) fn raw(&self) -> &str {
        &self.raw
    }

    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// The number of cells up to the last one that holds something.
    pub(crate) fn reach(&self) -> usize {
        self.spans.iter().rposition(|span| span.start < span.end).map_or(0, |last| last + 1)
    }

    /// The number of cells that hold something.
    pub(crate) fn filled(&self) -> usize {
        self.spans.iter().filter(|span| span.start < span.end).count()
    }

    /// A cell, unquoted and trimmed. Empty past the end of the row.
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> Cow<'_, str> {
        let Some(span) = self.spans.get(index) else { return "".into() };
        let cell = &self.raw[span.start..span.end];
        if span.doubled_quotes { unescaped(cell).into() } else { cell.into() }
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.len()).map(|index| self.cell(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_back_whatever_the_csv_crate_writes() {
        let mut rng = fastrand::Rng::with_seed(2);
        let alphabet = ['a', 'é', '"', ',', ';', '\t', '\n', ' '];
        for _ in 0..2000 {
            let delimiter = b",;\t"[rng.usize(..3)];
            let mut cell = || (0..rng.usize(..5)).map(|_| alphabet[rng.usize(..8)]).collect();
            let rows: [[String; 3]; 3] = std::array::from_fn(|_| [cell(), cell(), cell() + "z"]);
            let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(vec![]);
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let written = String::from_utf8(writer.into_inner().unwrap()).unwrap();

            let (mut text, mut record) = (Text::decoded(&written), Record::default());
            for row in &rows {
                assert!(record.read(&mut text, delimiter).unwrap());
                assert!(record.cells().eq(row.iter().map(|cell| cell.trim())), "{written:?}");
            }
            assert!(!record.read(&mut text, delimiter).unwrap());
        }
    }
}
