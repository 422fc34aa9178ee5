//! The Las Vegas loop: choose a field, draw an answer, and keep it if the verifier accepts it.

use std::cmp::Reverse;

use fastrand::Rng;
use matroid_core::{
    Access, Certificate, Error, Objective, Options, Problem, Size, Solution, Split, Watch, verify,
};
use matroid_linear::Matrix;

use super::input::Input;
use super::levels::Levels;
use super::unweighted::largest_set;
use super::weighted::{Heaviest, heaviest_of_any_size, heaviest_of_size};
use super::{Halt, NAME, poll, unsupported};
use crate::PolyField;
use crate::field::{Embedding, Extension};

const TRIALS: usize = 32;

/// One call of the solver. A *position* is an index into `open`.
pub(super) struct Run<'a> {
    problem: &'a Problem<'a>,
    watch: Watch<'a>,
    rng: Rng,
    /// The weights to maximise, if any.
    gains: Option<Vec<i128>>,
    /// The elements that may be chosen, the best first.
    open: Vec<usize>,
    /// The positions of the largest common independent set so far, and of its cover.
    largest: Vec<usize>,
    cover: Vec<usize>,
}

impl<'a> Run<'a> {
    pub(super) fn start(problem: &'a Problem<'a>, options: &Options<'a>) -> Result<Self, Error> {
        let watch = Watch::start(options);
        problem.validate()?;
        let size = problem.competing_size();
        if options.epsilon.is_some() {
            let (reason, instead) = ("is exact and takes no epsilon".into(), "chekuri-quanrud");
            return Err(Error::Unsupported { algorithm: NAME, reason, instead });
        }
        if options.access != Access::Structure {
            return Err(unsupported("works on matrices, which an oracle hides"));
        }
        if !matches!(size, Size::Any | Size::Largest | Size::Exactly(_)) {
            return Err(unsupported("solves one size at a time"));
        }
        let sign = if problem.objective() == Objective::MinWeight { -1 } else { 1 };
        let gains: Option<Vec<_>> =
            problem.weights().map(|all| all.iter().map(|&w| sign * i128::from(w)).collect());
        let mut open = Vec::from_iter(0..problem.matroids()[0].ground_size());
        for forced in [problem.forced_in(), problem.forced_out()] {
            open.retain(|element| forced.binary_search(element).is_err());
        }
        if let Some(gains) = &gains {
            open.retain(|&element| size != Size::Any || gains[element] > 0);
            open.sort_by_key(|&element| Reverse(gains[element]));
        }
        let rng = Rng::with_seed(options.seed);
        Ok(Self { problem, watch, rng, gains, open, largest: Vec::new(), cover: Vec::new() })
    }

    pub(super) fn solve<F: PolyField>(&mut self, input: &Input<F>) -> Result<Solution, Error> {
        let levels = self.gains.as_ref().map(|gains| {
            let gains: Vec<_> = self.open.iter().map(|&element| gains[element]).collect();
            Levels::new(self.problem, &self.open, &gains)
        });
        let levels = levels.transpose()?;
        // A trial needs a few random values for each element not to vanish. In a field of this order
        // it usually succeeds, and each failure asks for a larger one.
        let order = 4 * (self.problem.matroids()[0].ground_size() as u128 + 16);
        for trial in 0..TRIALS {
            match self.trial(input, order << (2 * trial), levels.as_ref()) {
                Ok(solution) => return Ok(self.signed(solution)),
                Err(Halt::Unlucky) => {}
                Err(Halt::Stopped) => return self.stopped(),
                Err(Halt::Failed(error)) => return Err(error),
            }
        }
        Err(Error::TrialsExhausted { algorithm: NAME, trials: TRIALS })
    }

    fn trial<F: PolyField>(
        &mut self,
        input: &Input<F>,
        order: u128,
        levels: Option<&Levels>,
    ) -> Result<Solution, Halt> {
        poll(&self.watch, "building the matrices", 0, 1)?;
        let extension =
            (input.field.order() < order).then(|| Extension::of(input.field, 4 * order));
        match extension.flatten() {
            Some(Extension::Binary(large)) => self.attempt(self.extended(input, large)?, levels),
            Some(Extension::Odd(large)) => self.attempt(self.extended(input, large)?, levels),
            None => {
                let forced = self.problem.forced_in();
                self.attempt(input.vectors(input.field, Ok, forced, &self.open)?, levels)
            }
        }
    }

    fn extended<F: PolyField, G: PolyField>(
        &self,
        input: &Input<F>,
        large: G,
    ) -> Result<[Matrix<G>; 2], matroid_linear::Error> {
        let embedding = Embedding::new(input.field, large)?;
        input.vectors(
            large,
            |matrix| embedding.image(&matrix),
            self.problem.forced_in(),
            &self.open,
        )
    }

    fn attempt<F: PolyField>(
        &mut self,
        vectors: [Matrix<F>; 2],
        levels: Option<&Levels>,
    ) -> Result<Solution, Halt> {
        let mut set = Vec::new();
        let cover = largest_set(&vectors, &mut set, &mut self.rng, &self.watch);
        if set.len() >= self.largest.len() {
            self.largest = set;
        }
        self.cover = cover?;

        let size = self.size();
        if let Size::Exactly(requested) = self.problem.competing_size()
            && size > self.largest.len()
        {
            let largest = self.checked(&self.problem.unweighted(), &self.largest, None)?;
            let largest = Box::new(self.signed(largest));
            return Err(Halt::Failed(Error::NoSetOfSize { requested, largest }));
        }
        let Some(levels) = levels else {
            return self.checked(self.problem, &self.largest[..size], None);
        };
        let (exponents, rng, watch) = (&levels.exponents, &mut self.rng, &self.watch);
        let Heaviest { set, shares } = if self.problem.competing_size() == Size::Any {
            heaviest_of_any_size(vectors, exponents, size, rng, watch)?
        } else if size == 0 || exponents.iter().all(|&exponent| exponent == 0) {
            Heaviest { set: self.largest[..size].to_vec(), shares: vec![0; exponents.len()] }
        } else {
            heaviest_of_size(vectors, exponents, size, rng, watch)?
        };
        let shares =
            shares.into_iter().map(|share| levels.offset + levels.unit * i128::from(share));
        self.checked(self.problem, &set, self.split(shares))
    }

    /// How many open elements to choose: the number asked for, or else the most there can be.
    fn size(&self) -> usize {
        match self.problem.competing_size() {
            Size::Exactly(size) => size - self.problem.forced_in().len(),
            _ => self.largest.len(),
        }
    }

    /// Gives the first matroid these shares of the open elements' gains, and all of the others'.
    fn split(&self, shares: impl Iterator<Item = i128>) -> Option<Split> {
        let gains = self.gains.as_ref()?;
        let mut first = gains.clone();
        self.open.iter().zip(shares).for_each(|(&element, share)| first[element] = share);
        let second = gains.iter().zip(&first).map(|(gain, share)| gain - share).collect();
        Some(Split::new(1, first, second))
    }

    fn answer(
        &self,
        problem: &Problem,
        set: &[usize],
        split: Option<Split>,
    ) -> (Vec<usize>, Certificate) {
        let elements =
            |positions: &[usize]| Vec::from_iter(positions.iter().map(|&i| self.open[i]));
        let needs_cover = split.is_none() || problem.competing_size() == Size::Largest;
        let mut cover = needs_cover.then(|| elements(&self.cover));
        cover.iter_mut().for_each(|cover| cover.sort_unstable());
        ([problem.forced_in(), &elements(set)].concat(), Certificate::new(cover, split))
    }

    fn checked(
        &self,
        problem: &Problem,
        set: &[usize],
        split: Option<Split>,
    ) -> Result<Solution, Halt> {
        let (elements, certificate) = self.answer(problem, set, split);
        let solution = Solution::tight(problem, elements, certificate);
        verify(problem, &solution).map(|_| solution).map_err(|_| Halt::Unlucky)
    }

    fn stopped(&self) -> Result<Solution, Error> {
        let set = &self.largest[..self.size().min(self.largest.len())];
        let (elements, certificate) = self.answer(self.problem, set, self.split([].into_iter()));
        let mut solution = Solution::bounded(self.problem, elements, certificate)?;
        solution.stopped = true;
        Ok(self.signed(solution))
    }

    fn signed(&self, mut solution: Solution) -> Solution {
        solution.algorithm = NAME.into();
        solution.stats.solve_seconds = self.watch.elapsed().as_secs_f64();
        solution
    }
}
