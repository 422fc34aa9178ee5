//! `matint solve`.

use std::time::Instant;

use matint::{Algorithm, Error, Options, Size};

use super::{Built, load, progress, stream};
use crate::args::{Goal, Solve, SolverFlags};
use crate::failure::{Failure, Result};
use crate::instance::Instance;
use crate::write::{self, Answer, Outputs};

pub(crate) fn solve(args: &Solve) -> Result<()> {
    let outputs = Outputs::new(&args.output, args.json)?;
    let flags = &args.problem;
    outputs.refuse_overwriting(flags.input.path.as_slice())?;
    let options = options(&args.solver);

    if args.solver.algorithm == Algorithm::TeraoStreaming
        && let Some(path) = stream::streamable_path(args, &outputs)?
    {
        let (instance, solution) = stream::solve(path, flags, options, &outputs)?;
        let (goal, size) = (Goal::MaxSize, Size::Largest);
        return outputs.write(&Answer { instance: &instance, goal, size, solution, unmet: None });
    }
    let instance = load(&flags.input, &flags.specs(), outputs.most_rows() > 0)?;
    outputs.refuse_overwriting(&instance.files)?;
    outputs.check_pictures(&instance, flags.size)?;

    let answer = answer(args, &instance, options)?;
    outputs.write(&answer)?;
    answer.unmet.map_or(Ok(()), |requested| {
        Err(Failure::Negative(format!(
            "no set of size {requested} is independent in both matroids: the largest size is {}",
            answer.solution.elements.len()
        )))
    })
}

fn options(flags: &SolverFlags) -> Options<'static> {
    let mut options = Options::new().seed(flags.seed).access(flags.oracle.into());
    options.epsilon = flags.epsilon;
    // An exact answer keeps the promise of every epsilon, so one script can serve all algorithms.
    let is_exact = matches!(
        flags.algorithm,
        Algorithm::Auto | Algorithm::Edmonds | Algorithm::Frank | Algorithm::Tu | Algorithm::Harvey
    );
    if options.epsilon.take_if(|epsilon| is_exact && 0.0 < *epsilon && *epsilon < 1.0).is_some() {
        write::tell("note", &format!("{} is exact, so --epsilon has no effect", flags.algorithm));
    }
    options.time_limit = flags.time_limit;
    options
}

fn answer<'a>(args: &Solve, instance: &'a Instance, mut options: Options) -> Result<Answer<'a>> {
    let goal = args.problem.goal(instance.weights.is_some())?;
    let algorithm = args.solver.algorithm;
    let started = Instant::now();
    let built = Built::new(instance, options.seed)?;
    let problem = built.problem(goal, args.problem.size);
    options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));

    let solved =
        progress::with_bar(options, |options| matint::solve_with(&problem, algorithm, options));
    let (goal, size, mut solution, unmet) = match solved {
        Ok(solution) => (goal, problem.competing_size(), solution, None),
        Err(Error::NoSetOfSize { requested, largest }) => {
            (Goal::MaxSize, Size::Largest, *largest, Some(requested))
        }
        Err(error) => return Err(error.into()),
    };
    solution.stats.solve_seconds = started.elapsed().as_secs_f64();
    if solution.algorithm.is_empty() {
        solution.algorithm = algorithm.to_string();
    }
    Ok(Answer { instance, goal, size, solution, unmet })
}
