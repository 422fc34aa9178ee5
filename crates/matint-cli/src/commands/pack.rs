//! `matint pack`.

use std::time::Instant;

use matint::{Error, Goal, Options};

use super::{load, progress};
use crate::args::Pack;
use crate::failure::{Result, bail};
use crate::write::{self, Packing};

pub(crate) fn pack(args: &Pack) -> Result<()> {
    let instance = load(&args.input, &[args.input.m1.as_ref()], !args.json)?;
    let started = Instant::now();
    let matroid = instance.build(0, args.seed)?;
    let goal = instance.weights.as_ref().map_or(Goal::Largest, |w| Goal::Heaviest(&w.units));

    let found = progress::with_bar(Options::new().seed(args.seed), |options| match args.parts {
        Some(count) => matint::pack(&matroid, count, goal, options).map(|p| (p.parts, p.optimal)),
        None => matint::cover(&matroid, options).map(|covering| (covering.parts, covering.optimal)),
    });
    let (mut parts, optimal) = match found {
        Err(Error::Loop { element, .. }) => bail!(
            "element {} is a loop: it is dependent by itself, so no parts cover it; delete it, \
             or pass --parts",
            instance.numbering.row(element)
        ),
        found => found?,
    };
    // The library leaves empty parts out.
    parts.resize(args.parts.unwrap_or(parts.len()), Vec::new());

    let packing = Packing {
        instance: &instance,
        // Each part may be the one that the prime hides.
        failure_chance: (matroid.failure_chance() * parts.len() as f64).min(1.0),
        parts,
        optimal,
        seconds: started.elapsed().as_secs_f64(),
    };
    let write = if args.json { write::write_packing_json } else { write::write_packing_summary };
    write::print(|out| write(out, &packing))
}
