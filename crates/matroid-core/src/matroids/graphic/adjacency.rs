//! The edges at each vertex.

#[derive(Clone, Copy, Default)]
pub(super) struct Incidence {
    pub(super) neighbour: u32,
    pub(super) edge: u32,
}

pub(super) struct Adjacency {
    first: Vec<u32>,
    incidences: Vec<Incidence>,
}

impl Adjacency {
    pub(super) fn new(ends: &[[u32; 2]], vertex_count: usize) -> Self {
        let mut first = vec![0u32; vertex_count + 1];
        ends.iter().flatten().for_each(|&vertex| first[vertex as usize] += 1);
        for vertex in 0..vertex_count {
            first[vertex + 1] += first[vertex];
        }
        let mut incidences = vec![Incidence::default(); 2 * ends.len()];
        for (edge, &[u, v]) in ends.iter().enumerate().rev() {
            for (vertex, neighbour) in [(u as usize, v), (v as usize, u)] {
                first[vertex] -= 1;
                incidences[first[vertex] as usize] = Incidence { neighbour, edge: edge as u32 };
            }
        }
        Self { first, incidences }
    }

    #[inline]
    pub(super) fn at(&self, vertex: u32) -> &[Incidence] {
        &self.incidences
            [self.first[vertex as usize] as usize..self.first[vertex as usize + 1] as usize]
    }
}
