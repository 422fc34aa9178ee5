//! `matint verify`.

use matint::{Certificate, Problem, Rejection, Size, Solution, Split, Verdict};

use super::{Built, load};
use crate::args::{Goal, Verify};
use crate::failure::{Context, Failure, Result, bail, counted};
use crate::instance::{Instance, Numbering};
use crate::number::{Decimal, fixed_point};
use crate::read::json::{Claims, read_result};
use crate::read::{Text, name_of};
use crate::write;

/// From this many sizes times elements, proving `--size each` takes seconds.
const SLOW_CURVE: usize = 10_000_000;

pub(crate) fn verify(args: &Verify) -> Result<()> {
    let flags = &args.problem;
    if args.solution == *"-" && flags.input.path.as_ref() == Some(&args.solution) {
        bail!("INPUT and --solution cannot both be standard input");
    }
    let text = Text::open(&args.solution, flags.input.encoding);
    let claims = text.and_then(read_result).at(|| name_of(&args.solution))?;
    let instance = load(&flags.input, &flags.specs(), false)?;
    let goal = flags.goal(instance.weights.is_some())?;
    // The result cannot have been made to suit a prime that is drawn only now.
    let built = Built::new(&instance, fastrand::u64(..))?;

    // That no set has a size is proved by a largest set.
    let (goal, size) = match claims.requested_size {
        None => (goal, flags.size),
        Some(requested) if flags.size == Some(Size::Exactly(requested)) => (Goal::MaxSize, None),
        Some(requested) => return Err(rejected(format!("the result answers --size {requested}"))),
    };
    let problem = built.problem(goal, size);
    problem.validate()?;
    let sizes = claims.weights_by_size.as_ref().map_or(0, Vec::len);
    if goal != Goal::MaxSize && sizes.saturating_mul(instance.numbering.elements()) > SLOW_CURVE {
        write::tell(
            "note",
            &format!("each of the {sizes} sizes needs its own proof; this is slow"),
        );
    }
    let check = Check { instance: &instance, problem, goal, places: instance.places(goal), claims };
    let statements = check.run().map_err(rejected)?;
    write::print(|out| {
        writeln!(out, "accepted")?;
        statements.iter().try_for_each(|statement| writeln!(out, "  {statement}"))
    })
}

fn rejected(reason: String) -> Failure {
    Failure::Negative(format!("rejected: {reason}"))
}

struct Check<'a> {
    instance: &'a Instance,
    problem: Problem<'a>,
    goal: Goal,
    places: u32,
    claims: Claims,
}

impl Check<'_> {
    /// What has been proved, or why the result is rejected.
    fn run(&self) -> Result<Vec<String>, String> {
        self.check_question()?;
        let solution = self.solution()?;
        let verdict = matint::verify(&self.problem, &solution).map_err(|r| self.explain(r))?;
        if let Some(requested) = self.claims.requested_size
            && verdict.bound.is_none_or(|bound| bound >= requested as i128)
        {
            return Err(format!("the certificate does not rule out a set of size {requested}"));
        }
        Ok(self.statements(&solution, verdict))
    }

    /// Checks that the result answers the question that the flags ask.
    fn check_question(&self) -> Result<(), String> {
        if let Some(stated) = self.claims.goal.filter(|&stated| stated != self.goal) {
            return Err(format!(
                "the result is for {}, but the flags ask for {}; pass the problem flags that it \
                 was solved with",
                stated.name(),
                self.goal.name()
            ));
        }
        let rounded = self.instance.rounded_to(self.goal);
        if let Some(stated) = self.claims.rounded_to.filter(|&n| rounded != u32::try_from(n).ok()) {
            return Err(format!("the result is for rounded weights; pass --round {stated}"));
        }
        if self.claims.weights_by_size.is_some() && self.problem.competing_size() != Size::Each {
            return Err("the result lists weights by size; pass --size each to check them".into());
        }
        Ok(())
    }

    /// The claims in the library's numbering and units.
    fn solution(&self) -> Result<Solution, String> {
        let (claims, numbering) = (&self.claims, &self.instance.numbering);
        let listed = claims.elements.len();
        if let Some(size) = claims.size.filter(|&size| size != listed) {
            return Err(format!("the size is {size}, but it lists {}", counted(listed, "element")));
        }
        let elements = elements_of(&claims.elements, numbering)?;
        if let Some(row) = claims.elements.iter().find(|&&row| numbering.element(row).is_none()) {
            return Err(format!("element {row} is a row that was skipped"));
        }
        let cover = claims.cover.as_ref().map(|rows| elements_of(rows, numbering)).transpose()?;
        let split = claims.split.as_ref().map(|split| self.split(split)).transpose()?;
        let mut solution = Solution::tight(&self.problem, elements, Certificate::new(cover, split));

        let actual = self.show(solution.weight);
        let units = |weight: &Decimal| weight.exactly(self.places);
        if let Some(weight) = &claims.weight {
            solution.weight =
                units(weight).ok_or(format!("the set weighs {actual}, not what is stated"))?;
        }
        if let Some(curve) = &claims.weights_by_size {
            let curve = curve.iter().map(units).collect::<Option<_>>();
            solution.weights_by_size = Some(curve.ok_or("no set has one of the weights by size")?);
        }
        // Every set weighs a whole number of units, so a bound between two may be rounded inwards.
        let minimising = self.goal == Goal::MinWeight;
        solution.bound = match claims.bound {
            Some(bound) => {
                bound.towards(minimising, self.places).ok_or("the bound is out of range")?
            }
            None if claims.optimal => solution.weight,
            None if minimising => i128::MIN,
            None => i128::MAX,
        };
        solution.optimal = claims.optimal;
        solution.stopped = claims.stopped;
        Ok(solution)
    }

    /// The split for the weights in whole units, without the skipped rows.
    fn split(&self, split: &Split) -> Result<Split, String> {
        let numbering = &self.instance.numbering;
        let (mut scale, mut factor) = (split.scale, 10i128.pow(self.places));
        for prime in [2, 5] {
            while scale % prime == 0 && factor % prime == 0 {
                (scale, factor) = (scale / prime, factor / prime);
            }
        }
        let convert = |shares: &[i128]| {
            if shares.len() != numbering.rows() {
                let rows = counted(numbering.rows(), "element");
                return Err(format!("the split has {} for {rows}", counted(shares.len(), "share")));
            }
            let kept = (0..numbering.elements()).map(|element| shares[numbering.row(element)]);
            let scaled = kept.map(|share| share.checked_mul(factor)).collect::<Option<_>>();
            scaled.ok_or_else(|| Rejection::SplitOutOfRange.to_string())
        };
        Ok(Split::new(scale, convert(&split.w1)?, convert(&split.w2)?))
    }

    fn show(&self, units: i128) -> String {
        fixed_point(units, self.places)
    }

    /// The reason in the file's numbering and units.
    fn explain(&self, rejection: Rejection) -> String {
        match rejection {
            Rejection::WrongWeight { claimed, actual } => {
                format!("the set weighs {}, not {}", self.show(actual), self.show(claimed))
            }
            Rejection::WrongBound { claimed, proved } => {
                let (proved, claimed) = (self.show(proved), self.show(claimed));
                format!("the certificate proves the bound {proved}, not {claimed}")
            }
            Rejection::SplitTooSmall { element } => {
                Rejection::SplitTooSmall { element: self.instance.numbering.row(element) }
                    .to_string()
            }
            other => other.to_string(),
        }
    }

    fn statements(&self, solution: &Solution, verdict: Verdict) -> Vec<String> {
        let size = solution.elements.len();
        let mut proved = vec![format!(
            "proved: the set of {} is independent in both matroids",
            counted(size, "element")
        )];
        if self.goal != Goal::MaxSize {
            let rounded =
                if self.instance.rounded_to(self.goal).is_some() { " after rounding" } else { "" };
            proved.push(format!("proved: it weighs {}{rounded}", self.show(solution.weight)));
        }
        let competing = self.problem.competing_size();
        if let Size::Exactly(asked) = competing
            && asked != size
        {
            proved.push(format!("not met: --size {asked}, since the search was stopped"));
        }
        let Some(bound) = verdict.bound.map(|bound| self.show(bound)) else {
            proved.push("not proved: any bound, since the result has no certificate".into());
            return proved;
        };
        let rivals = match competing {
            Size::Any => "no such set".into(),
            Size::Exactly(size) => format!("no such set of size {size}"),
            _ => "no such set of the largest size".into(),
        };
        match (self.goal, competing) {
            (Goal::MaxSize, Size::Exactly(_)) => {}
            (Goal::MaxSize, _) => {
                proved.push(format!("proved: no such set is larger than {bound}"))
            }
            (goal, _) => {
                if verdict.optimal && matches!(competing, Size::Largest | Size::Each) {
                    proved.push(format!("proved: no such set is larger than {size}"));
                }
                let better = if goal == Goal::MinWeight { "less" } else { "more" };
                proved.push(format!("proved: {rivals} weighs {better} than {bound}"));
            }
        }
        if competing == Size::Each {
            proved.push(format!("proved: the best weight at each size from 0 to {size}"));
        }
        proved.push(match self.claims.requested_size {
            Some(requested) => format!("proved: no such set has size {requested}"),
            None if verdict.optimal => "proved: the set is optimal".into(),
            None => "not proved: that the set is optimal".into(),
        });
        if solution.failure_chance > 0.0 {
            proved.push(format!(
                "rational ranks were taken modulo a fresh random prime: independence is certain, \
                 and the rest fails with a chance of at most {}",
                write::chance(solution.failure_chance)
            ));
        }
        proved
    }
}

/// The elements in these rows, which must exist and differ. Skipped rows are dropped.
fn elements_of(rows: &[usize], numbering: &Numbering) -> Result<Vec<usize>, String> {
    let mut seen = vec![false; numbering.rows()];
    for &row in rows {
        match seen.get_mut(row).map(|seen| std::mem::replace(seen, true)) {
            Some(false) => {}
            Some(true) => return Err(format!("element {row} is listed twice")),
            None => {
                let len = numbering.rows();
                return Err(format!(
                    "element {row} is out of range: there are {len}, numbered from 0"
                ));
            }
        }
    }
    Ok(rows.iter().filter_map(|&row| numbering.element(row)).collect())
}
