//! What the ready-made problems are asked for, and what they return.

use matroid_core::{
    Error, Matroid, Objective, Options, Partition, Problem, Rejection, Solution, Verdict,
};

/// Which answer to a ready-made problem is best. Weights are one per element, in the input's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal<'a> {
    /// The most elements.
    Largest,
    /// The greatest total weight, at any size.
    Heaviest(&'a [i64]),
    /// The least total cost among the answers with the most elements.
    Cheapest(&'a [i64]),
}

/// The answer to a ready-made problem, with the two matroids that it was reduced to.
#[derive(Clone, Debug)]
pub struct Answer<T, A = Partition, B = Partition> {
    /// The chosen items, in the input's order.
    pub chosen: Vec<T>,
    /// Their positions in the input, their weight, and the certificate.
    pub solution: Solution,
    matroids: (A, B),
    objective: Objective,
    weights: Vec<i64>,
}

impl<T, A: Matroid, B: Matroid> Answer<T, A, B> {
    /// `items` has one item per element of the matroids.
    pub(crate) fn find(
        matroids: (A, B),
        items: impl IntoIterator<Item = T>,
        goal: Goal,
        options: &Options,
    ) -> Result<Self, Error> {
        let (objective, weights) = match goal {
            Goal::Largest => (Objective::MaxSize, Vec::new()),
            Goal::Heaviest(weights) => (Objective::MaxWeight, weights.to_vec()),
            Goal::Cheapest(costs) => (Objective::MinWeight, costs.to_vec()),
        };
        let (chosen, solution) = Default::default();
        let mut answer = Self { chosen, solution, matroids, objective, weights };
        answer.solution = matint_combinatorial::solve(&answer.problem(), options)?;
        let mut positions = answer.solution.elements.iter().peekable();
        let chosen = items.into_iter().zip(0..).filter(|(_, i)| positions.next_if_eq(&i).is_some());
        answer.chosen = chosen.map(|(item, _)| item).collect();
        Ok(answer)
    }

    /// The problem that was solved. Force elements in or out of it, or change its size or weights,
    /// to ask further questions.
    pub fn problem(&self) -> Problem<'_> {
        let problem = Problem::new(&self.matroids.0, &self.matroids.1);
        match self.objective {
            Objective::MaxWeight => problem.maximize(&self.weights),
            Objective::MinWeight => problem.minimize(&self.weights),
            _ => problem,
        }
    }

    /// Checks [`solution`](Self::solution) against [`problem`](Self::problem).
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify(&self) -> Result<Verdict, Rejection> {
        crate::verify(&self.problem(), &self.solution)
    }

    /// The same answer with `items`, one per element, in place of the input's.
    #[cfg(feature = "petgraph")]
    pub(crate) fn in_terms_of<U: Copy>(self, items: &[U]) -> Answer<U, A, B> {
        let Self { solution, matroids, objective, weights, .. } = self;
        let chosen = solution.elements.iter().map(|&element| items[element]).collect();
        Answer { chosen, solution, matroids, objective, weights }
    }
}
