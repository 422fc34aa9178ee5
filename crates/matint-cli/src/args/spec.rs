//! `--m1` and `--m2`: a matroid in terms of a table's columns.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::failure::quoted;

/// A column as the user names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// `cost`, or anything in double quotes.
    Name(String),
    /// `3`: a position from 1, or else a name such as `2024`.
    Number(usize),
    /// `#3`: a position, whatever the header holds.
    Position(usize),
}

impl Column {
    pub(crate) fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let number = |digits: &str| digits.parse().ok().filter(|n: &usize| n.to_string() == digits);
        if text.is_empty() {
            Err("a column is missing: give a header name, or a number from 1".into())
        } else if let Some(name) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Ok(Self::Name(name.replace("\"\"", "\"")))
        } else if let Some(position) = text.strip_prefix('#').and_then(number) {
            Ok(Self::Position(position))
        } else {
            Ok(number(text).map_or_else(|| Self::Name(text.into()), Self::Number))
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(&quoted(name)),
            Self::Number(number) | Self::Position(number) => {
                write!(f, "{number} (counting from 1)")
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spec {
    Partition { column: Column, capacity: usize },
    Graphic([Column; 2]),
    Uniform(usize),
    MatrixFile(PathBuf),
    Vectors(Vec<Column>),
    Laminar(Vec<(Column, usize)>),
    Transversal(Column),
}

const FORMS: [&str; 6] = [
    "partition:COLUMN[,cap=N]",
    "graphic:COLUMN,COLUMN",
    "uniform:K",
    "linear:FILE.mtx or linear:COLUMN,COLUMN,...",
    "laminar:COLUMN=N,COLUMN=N,...",
    "transversal:COLUMN",
];

impl FromStr for Spec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (kind, rest) = text.split_once(':').unwrap_or((text, ""));
        let kind = kind.trim().to_ascii_lowercase();
        let Some(form) = FORMS.iter().find(|form| form.split(':').next() == Some(&kind)) else {
            return Err(format!("expected one of {}", FORMS.join("; ")));
        };
        let misfit = || format!("expected {form}; put a name that holds a comma in double quotes");
        let limited = |part: &str| -> Result<(Column, usize), String> {
            let (name, limit) = part.rsplit_once('=').ok_or_else(misfit)?;
            Ok((name.parse()?, count(limit)?))
        };
        Ok(match (kind.as_str(), split(rest).as_slice()) {
            (_, [""]) => return Err(format!("expected {form}")),
            ("partition", [column]) => Self::Partition { column: column.parse()?, capacity: 1 },
            ("partition", [column, cap]) => match limited(cap)? {
                (key, capacity) if key.name() == Some("cap") => {
                    Self::Partition { column: column.parse()?, capacity }
                }
                _ => return Err(misfit()),
            },
            ("graphic", [from, to]) => Self::Graphic([from.parse()?, to.parse()?]),
            ("uniform", _) => Self::Uniform(count(rest)?),
            ("linear", _) if names_a_file(rest) => Self::MatrixFile(rest.into()),
            ("linear", parts) => {
                Self::Vectors(parts.iter().map(|part| part.parse()).collect::<Result<_, _>>()?)
            }
            ("laminar", parts) => {
                Self::Laminar(parts.iter().map(|part| limited(part)).collect::<Result<_, _>>()?)
            }
            ("transversal", [column]) => Self::Transversal(column.parse()?),
            _ => return Err(misfit()),
        })
    }
}

fn count(text: &str) -> Result<usize, String> {
    text.trim().parse().map_err(|_| format!("{} is not a whole number from 0", quoted(text)))
}

fn names_a_file(text: &str) -> bool {
    text.to_ascii_lowercase().ends_with(".mtx")
        || (text.contains(['.', '/']) && Path::new(text).exists())
}

/// Splits at the commas outside double quotes.
fn split(text: &str) -> Vec<&str> {
    let mut in_quotes = false;
    let is_separator = |c| {
        in_quotes ^= c == '"';
        c == ',' && !in_quotes
    };
    text.split(is_separator).collect()
}
