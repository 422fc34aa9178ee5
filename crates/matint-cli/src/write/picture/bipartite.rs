//! Two partitions as two columns of blocks, with a line for each element.

use super::canvas::{COLOURS, Canvas, Font, INK, MUTED, WIDTH};
use super::{Groups, strands};
use crate::failure::shortened;
use crate::write::Answer;

const COLUMNS: [(f64, f64, &str); 2] = [(220.0, -1.0, "end"), (WIDTH - 220.0, 1.0, "start")];

pub(super) fn draw(canvas: &mut Canvas, answer: &Answer, sides: [Groups; 2]) {
    let [left, right] = sides.map(|side| side.capacities.len());
    let blocks = sides[0].blocks.numbers.iter().zip(&sides[1].blocks.numbers);
    let ends: Vec<_> = blocks.map(|(&u, &v)| [u as usize, left + v as usize]).collect();

    let rows = left.max(right).max(1) as f64;
    let height = rows * (440.0 / rows).clamp(22.0, 64.0);
    let top = canvas.grow(height + 32.0) + 32.0;
    let at = |side: usize, rank: usize, count: usize| {
        [COLUMNS[side].0, top + height * (rank as f64 + 0.5) / count as f64]
    };
    let mut points: Vec<_> = (0..left).map(|rank| at(0, rank, left)).collect();
    points.resize(left + right, [0.0; 2]);
    for (rank, vertex) in by_partners(left..left + right, &ends, answer).into_iter().enumerate() {
        points[vertex] = at(1, rank, right);
    }
    strands::draw(canvas, answer, &points, &ends, |_| COLOURS[0]);

    for (index, (side, (x, outwards, anchor))) in sides.into_iter().zip(COLUMNS).enumerate() {
        let (text_x, font) = (x + 14.0 * outwards, Font { anchor, ..Font::BODY });
        canvas.text(
            [text_x, top - 12.0],
            &shortened(&side.blocks.title, 22),
            Font { bold: true, ..font },
        );
        for (block, name) in side.blocks.names.iter().enumerate() {
            let vertex = index * left + block;
            let is_used = answer.solution.elements.iter().any(|&e| ends[e][index] == vertex);
            let (fill, colour) = if is_used { (INK, INK) } else { ("#fff", MUTED) };
            let name = match side.capacities[block] {
                1 => shortened(name, 25),
                _ => format!("{} ({})", shortened(name, 16), side.usage(block, answer)),
            };
            canvas.dot(points[vertex], 5.5, fill, colour);
            canvas.text([text_x, points[vertex][1]], &name, Font { colour, ..font });
        }
    }
}

/// Orders the right side by the mean place of its partners, so that few chosen lines cross.
fn by_partners(right: std::ops::Range<usize>, ends: &[[usize; 2]], answer: &Answer) -> Vec<usize> {
    let mut pulls = vec![(0.0, 0.0); right.end];
    for (element, &[u, v]) in ends.iter().enumerate() {
        let weight = if answer.is_chosen(element) { 1000.0 } else { 1.0 };
        pulls[v] = (pulls[v].0 + weight * u as f64, pulls[v].1 + weight);
    }
    let mut order: Vec<_> = right.collect();
    order.sort_by(|&a, &b| f64::total_cmp(&(pulls[a].0 / pulls[a].1), &(pulls[b].0 / pulls[b].1)));
    order
}
