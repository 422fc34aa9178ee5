//! The three commands.

mod pack;
mod progress;
mod solve;
mod stream;
mod verify;

use matint::{Matroid, Problem, Size};

pub(crate) use pack::pack;
pub(crate) use solve::solve;
pub(crate) use verify::verify;

use crate::args::{Goal, InputFlags, ProblemFlags, Spec};
use crate::failure::{Result, bail};
use crate::instance::Instance;
use crate::{read, write};

/// Reads the input and tells the user what came up in doing so.
fn load(flags: &InputFlags, specs: &[Option<&Spec>], keep_rows: bool) -> Result<Instance> {
    let instance = read::load(flags, specs, keep_rows)?;
    instance.notes.iter().for_each(|note| write::tell("note", note));
    Ok(instance)
}

impl ProblemFlags {
    fn specs(&self) -> [Option<&Spec>; 2] {
        [self.input.m1.as_ref(), self.m2.as_ref()]
    }

    fn goal(&self, has_weights: bool) -> Result<Goal> {
        match self.objective {
            None if has_weights => Ok(Goal::MaxWeight),
            None | Some(Goal::MaxSize) => Ok(Goal::MaxSize),
            Some(goal) if has_weights => Ok(goal),
            Some(goal) => bail!(
                "--objective {} needs weights: pass --weight COLUMN for a table, or give \
                 \"weights\" in a JSON instance",
                goal.name()
            ),
        }
    }
}

/// The matroids of an instance, from which problems borrow.
struct Built<'a> {
    instance: &'a Instance,
    matroids: [Box<dyn Matroid>; 2],
}

impl<'a> Built<'a> {
    fn new(instance: &'a Instance, seed: u64) -> Result<Self> {
        Ok(Self { instance, matroids: [instance.build(0, seed)?, instance.build(1, seed)?] })
    }

    fn problem(&self, goal: Goal, size: Option<Size>) -> Problem<'_> {
        let problem = Problem::new(&*self.matroids[0], &*self.matroids[1]);
        let problem = match (goal, &self.instance.weights) {
            (Goal::MaxWeight, Some(weights)) => problem.maximize(&weights.units),
            (Goal::MinWeight, Some(weights)) => problem.minimize(&weights.units),
            _ => problem,
        };
        size.into_iter().fold(problem, Problem::size)
    }
}
