//! From files to an [`Instance`].

#[cfg(test)]
mod fuzz;
pub(crate) mod json;
mod matrix_market;
pub(crate) mod table;
mod text;

use std::path::Path;

use matint::Scalars;

pub(crate) use text::{Text, name_of};

use crate::args::{InputFlags, Spec, TableFlags};
use crate::failure::{Context, Result, bail};
use crate::instance::{Description, Instance, Numbering};

/// Reads the input. `specs` holds `--m1`, and `--m2` if the command has it. The rows of a table
/// are remembered only if `keep_rows`.
pub(crate) fn load(
    flags: &InputFlags,
    specs: &[Option<&Spec>],
    keep_rows: bool,
) -> Result<Instance> {
    let Some(path) = &flags.path else { return matrices_alone(flags, &required(specs)?) };
    let name = || name_of(path);
    let mut text = Text::open(path, flags.encoding).at(name)?;
    let has_specs = specs.iter().any(Option::is_some);
    let mut instance = if is_json(path, &mut text, has_specs).at(name)? {
        if has_specs || flags.weight.is_some() || flags.table != TableFlags::default() {
            bail!(
                "{} is a JSON instance, which states its own matroids and weights; leave out \
                 --m1, --m2, --weight and the flags for tables",
                name()
            );
        }
        let folder = path.parent().unwrap_or(Path::new(""));
        json::read_instance(text, flags, folder, specs.len()).at(name)?
    } else {
        table::read(text, flags, &required(specs)?, keep_rows).at(name)?
    };
    instance.notes.iter_mut().for_each(|note| *note = format!("{}: {note}", name()));
    Ok(instance)
}

pub(crate) fn required<'a>(specs: &[Option<&'a Spec>]) -> Result<Vec<&'a Spec>> {
    if let Some(index) = specs.iter().position(Option::is_none) {
        bail!(
            "--m{0} is missing: give a table and its matroids, such as --m{0} partition:COLUMN, \
             or a JSON instance",
            index + 1
        );
    }
    Ok(specs.iter().flatten().copied().collect())
}

pub(crate) fn is_json(path: &Path, text: &mut Text, has_specs: bool) -> Result<bool> {
    let head = text.peek(4096)?.trim_start();
    if matrix_market::has_banner(head) {
        bail!("this is a matrix; give it as --m1 linear:FILE, and leave INPUT out");
    }
    // A table may start with a brace too, but hardly with a brace and a quote.
    let opens_object =
        head.strip_prefix('{').is_some_and(|rest| !has_specs || rest.trim_start().starts_with('"'));
    Ok(opens_object || path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json")))
}

/// A problem without INPUT, whose elements are the columns of its matrix files.
fn matrices_alone(flags: &InputFlags, specs: &[&Spec]) -> Result<Instance> {
    let mut instance = Instance::default();
    let mut first: Option<(&Path, usize)> = None;
    for spec in specs {
        instance.matroids.push(match spec {
            Spec::Uniform(rank) => Description::Uniform(*rank),
            Spec::MatrixFile(path) => {
                let scalars = flags.field.unwrap_or(Scalars::Rational);
                let vectors = matrix_market::read_file(path, scalars, flags.encoding)?;
                let (other, columns) = *first.get_or_insert((path, vectors.columns()));
                if columns != vectors.columns() {
                    bail!(
                        "{} has {columns} columns and {} has {}; both need one for each element",
                        other.display(),
                        path.display(),
                        vectors.columns()
                    );
                }
                instance.files.push(path.clone());
                vectors.finish()?
            }
            _ => bail!("INPUT is missing: a matroid names columns, so it needs a table"),
        });
    }
    let Some((_, columns)) = first.filter(|_| flags.weight.is_none()) else {
        bail!("INPUT is missing: give a table with one element a row");
    };
    Ok(Instance { numbering: Numbering::all(columns), ..instance })
}
