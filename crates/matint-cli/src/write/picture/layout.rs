//! Places a graph's vertices: stress majorisation from several fixed starts, keeping the tidiest.

use super::canvas::Point;

const SWEEPS: usize = 120;

/// A point for each of `count` vertices, inside the frame's two corners. `length` gives the length
/// that an edge should have, relative to the others.
pub(super) fn place(
    count: usize,
    edges: &[[usize; 2]],
    length: impl Fn(usize) -> f64,
    frame: [Point; 2],
) -> Vec<Point> {
    let hops = hops(count, edges, length);
    let mut edges: Vec<_> = edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
    edges.retain(|[u, v]| u != v);
    edges.sort_unstable();
    edges.dedup();

    let mut rng = fastrand::Rng::with_seed(1);
    let starts = (20_000 / (count * count).max(1)).clamp(2, 40);
    let attempts = (0..starts).map(|_| {
        let mut points: Vec<Point> = (0..count).map(|_| [rng.f64(), rng.f64()]).collect();
        (0..SWEEPS).for_each(|_| relax(&mut points, &hops));
        fit(&mut points, frame);
        (clutter(&points, &edges), points)
    });
    attempts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default()
}

/// The shortest way between any two vertices; separate components count as just out of reach.
fn hops(count: usize, edges: &[[usize; 2]], length: impl Fn(usize) -> f64) -> Vec<Vec<f64>> {
    let mut hops = vec![vec![f64::INFINITY; count]; count];
    (0..count).for_each(|v| hops[v][v] = 0.0);
    for (edge, &[u, v]) in edges.iter().enumerate() {
        hops[u][v] = hops[u][v].min(length(edge));
        hops[v][u] = hops[u][v];
    }
    for via in 0..count {
        let onward = hops[via].clone();
        for row in &mut hops {
            let first = row[via];
            row.iter_mut().zip(&onward).for_each(|(hop, rest)| *hop = hop.min(first + rest));
        }
    }
    let longest = hops.iter().flatten().copied().filter(|hop| hop.is_finite()).fold(1.0, f64::max);
    hops.iter_mut().flatten().for_each(|hop| *hop = hop.min(longest + 0.5));
    hops
}

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// Moves each vertex to where the others, the near ones above all, would have it.
fn relax(points: &mut [Point], hops: &[Vec<f64>]) {
    for (vertex, hops) in hops.iter().enumerate() {
        let (here, mut sum, mut total) = (points[vertex], [0.0; 2], 0.0);
        for (&other, &hop) in points.iter().zip(hops).filter(|(_, hop)| **hop > 0.0) {
            let (weight, stretch) = (1.0 / (hop * hop), hop / distance(here, other).max(1e-9));
            sum = [0, 1].map(|i| sum[i] + weight * (other[i] + stretch * (here[i] - other[i])));
            total += weight;
        }
        if total > 0.0 {
            points[vertex] = sum.map(|coordinate| coordinate / total);
        }
    }
}

/// Turns the drawing so that it lies lengthwise, and stretches it over the frame.
fn fit(points: &mut [Point], [low, high]: [Point; 2]) {
    let mean = [0, 1].map(|i| points.iter().map(|p| p[i]).sum::<f64>() / points.len() as f64);
    let moment = |i: usize, j: usize| -> f64 {
        points.iter().map(|p| (p[i] - mean[i]) * (p[j] - mean[j])).sum()
    };
    let (sin, cos) = (f64::atan2(2.0 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2.0).sin_cos();
    points.iter_mut().for_each(|p| *p = [p[0] * cos + p[1] * sin, p[1] * cos - p[0] * sin]);
    for axis in 0..2 {
        let least = points.iter().map(|p| p[axis]).fold(f64::INFINITY, f64::min);
        let most = points.iter().map(|p| p[axis]).fold(f64::NEG_INFINITY, f64::max);
        for point in points.iter_mut() {
            let share = 0.5 + (point[axis] - (least + most) / 2.0) / (most - least).max(0.8);
            point[axis] = low[axis] + share * (high[axis] - low[axis]);
        }
    }
}

/// Counts crossings, and vertices that lie close to each other or to a passing edge.
fn clutter(points: &[Point], edges: &[[usize; 2]]) -> f64 {
    let side = |[u, v]: [usize; 2], w: usize| {
        let (a, b, c) = (points[u], points[v], points[w]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let separates = |edge, [u, v]: [usize; 2]| side(edge, u) * side(edge, v) < -1e-6;
    let mut clutter = 0.0;
    for (index, &edge) in edges.iter().enumerate() {
        let crosses = |&&other: &&[usize; 2]| separates(edge, other) && separates(other, edge);
        clutter += edges[..index].iter().filter(crosses).count() as f64;
        let [a, b] = edge.map(|end| points[end]);
        for (_, &point) in points.iter().enumerate().filter(|(vertex, _)| !edge.contains(vertex)) {
            let detour = distance(a, point) + distance(point, b) - distance(a, b);
            clutter += 3.0 * (1.0 - detour / 16.0).max(0.0);
        }
    }
    for (index, &point) in points.iter().enumerate() {
        let closeness = |&other: &Point| 5.0 * (1.0 - distance(point, other) / 100.0).max(0.0);
        clutter += points[..index].iter().map(closeness).sum::<f64>();
    }
    clutter
}
