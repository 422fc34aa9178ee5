//! A result file, as `verify` reads it.

use clap::ValueEnum;
use matint::Split;

use super::node::Node;
use super::syntax::read_document;
use crate::args::Goal;
use crate::failure::Result;
use crate::number::Decimal;
use crate::read::Text;

const FIELDS: [&str; 16] = [
    "format",
    "algorithm",
    "objective",
    "optimal",
    "size",
    "weight",
    "bound",
    "elements",
    "certificate",
    "weights_by_size",
    "requested_size",
    "stopped",
    "failure_chance",
    "skipped_rows",
    "rounded_to",
    "stats",
];

/// What a result says, in the file's own numbering and units. None of it has been checked.
#[derive(Debug)]
pub(crate) struct Claims {
    pub(crate) goal: Option<Goal>,
    pub(crate) optimal: bool,
    pub(crate) size: Option<usize>,
    pub(crate) weight: Option<Decimal>,
    pub(crate) bound: Option<Decimal>,
    pub(crate) elements: Vec<usize>,
    pub(crate) cover: Option<Vec<usize>>,
    pub(crate) split: Option<Split>,
    pub(crate) weights_by_size: Option<Vec<Decimal>>,
    /// A size that no set is said to have.
    pub(crate) requested_size: Option<usize>,
    pub(crate) stopped: bool,
    pub(crate) rounded_to: Option<usize>,
}

pub(crate) fn read_result(mut text: Text) -> Result<Claims> {
    let document = read_document(&mut text)?;
    let root = Node::root(&document, &FIELDS)?;
    let (mut cover, mut split) = (None, None);
    if let Some(certificate) = root.read("certificate", Node::object)? {
        certificate.allow(&["cover", "split"])?;
        cover = certificate.read("cover", |list| each(list, Node::count))?;
        split = certificate.read("split", read_split)?;
    }
    Ok(Claims {
        goal: root.read("objective", |node| {
            Goal::from_str(&node.text()?, false)
                .or_else(|_| node.expected("max-size, max-weight or min-weight"))
        })?,
        optimal: root.read("optimal", Node::boolean)?.unwrap_or(false),
        size: root.read("size", Node::count)?,
        weight: root.read("weight", Node::decimal)?,
        bound: root.read("bound", Node::decimal)?,
        elements: each(root.required("elements")?, Node::count)?,
        cover,
        split,
        weights_by_size: root.read("weights_by_size", |list| each(list, Node::decimal))?,
        requested_size: root.read("requested_size", Node::count)?,
        stopped: root.read("stopped", Node::boolean)?.unwrap_or(false),
        rounded_to: root.read("rounded_to", Node::count)?,
    })
}

fn each<'a, T>(list: Node<'a>, read: fn(Node<'a>) -> Result<T>) -> Result<Vec<T>> {
    list.list()?.map(read).collect()
}

fn read_split(node: Node) -> Result<Split> {
    let split = node.object()?;
    split.allow(&["scale", "w1", "w2"])?;
    let shares = |key| each(split.required(key)?, Node::integer);
    Ok(Split::new(split.required("scale")?.integer()?, shares("w1")?, shares("w2")?))
}
