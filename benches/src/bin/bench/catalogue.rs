//! Every case of the benchmark: what runs, beside what, and the limits it should keep.

use matint_benches::plot::thousands;
use matint_benches::workloads::{Family, Model, Shape, Workload};

use crate::measure::{Expected, Invocation, Peer, Table};
use crate::task::{Dense, Task};

const MILLION: usize = 1_000_000;

/// One table of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Peers,
    Growth,
    Shapes,
    Threads,
    WarmStart,
    Models,
    Command,
}

/// Something to time.
#[derive(Clone, Debug)]
pub(crate) enum Entrant {
    Library { task: Task, threads: usize },
    Peer(Peer, Task),
    Command(Invocation),
}

/// What a case's time is divided by.
#[derive(Clone, Debug)]
pub(crate) struct Baseline {
    pub(crate) label: String,
    pub(crate) entrant: Entrant,
    /// Whether it solves the same problem, so that the two answers must agree.
    pub(crate) same_answer: bool,
}

/// The most that a case should cost. Ratios are to its baseline.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub(crate) ratio: Option<f64>,
    /// A ratio to aim for beyond the limit.
    pub(crate) goal: Option<f64>,
    pub(crate) seconds: Option<f64>,
    pub(crate) bytes: Option<u64>,
    pub(crate) memory_ratio: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) section: Section,
    pub(crate) instance: String,
    pub(crate) ours: Entrant,
    pub(crate) baseline: Option<Baseline>,
    pub(crate) limits: Limits,
}

impl Case {
    fn new(section: Section, name: impl Into<String>, instance: &str, ours: Entrant) -> Self {
        let (name, instance) = (name.into(), instance.into());
        Self { name, section, instance, ours, baseline: None, limits: Limits::default() }
    }

    fn against(mut self, baseline: Baseline, limit: f64) -> Self {
        self.limits.ratio = Some(limit);
        Self { baseline: Some(baseline), ..self }
    }

    /// The workload and its size, if it is a graph or partition one.
    pub(crate) fn workload(&self) -> Option<(Workload, usize)> {
        match self.ours {
            Entrant::Library { task: Task::Solve(workload, size), .. } => Some((workload, size)),
            _ => None,
        }
    }

    pub(crate) fn is_streaming(&self) -> bool {
        matches!(self.ours, Entrant::Command(Invocation { table: Table::Streamed, .. }))
    }

    /// The seconds after which one of matint's runs is given up.
    pub(crate) fn time_limit(&self) -> u32 {
        match self.section {
            Section::Shapes => 5,
            _ if self.is_streaming() => 600,
            _ => 30,
        }
    }
}

/// Every case, in the report's order. Those of other shapes get `shape_size` elements.
pub(crate) fn cases(shape_size: usize) -> Vec<Case> {
    [peers(), growth(), shapes(shape_size), threads(), warm_start(), models(), command()].concat()
}

fn library(task: Task) -> Entrant {
    Entrant::Library { task, threads: 1 }
}

fn random(family: Family, elements: usize) -> Task {
    Task::Solve(Workload::random(family), elements)
}

fn baseline(label: &str, entrant: Entrant, same_answer: bool) -> Baseline {
    Baseline { label: label.into(), entrant, same_answer }
}

fn peers() -> Vec<Case> {
    use Family::*;
    let (matching, assignment) = (random(Matching, MILLION), random(Assignment, MILLION));
    let row = |name: &str, instance, task, peer: Peer, limit, goal| {
        // Where no specialised solver exists, the yardstick is one on its own problem.
        let (label, peer_task) = match peer {
            Peer::SciPy if task != matching => ("SciPy on `matching`", matching),
            Peer::OrTools if task != assignment => ("OR-Tools on `assignment`", assignment),
            Peer::Flint => ("FLINT's two ranks", task),
            _ => (peer.name(), task),
        };
        let same_answer = peer_task == task && peer != Peer::Flint;
        let mut case = Case::new(Section::Peers, format!("peers/{name}"), instance, library(task));
        case.limits.goal = Some(goal);
        case.against(baseline(label, Entrant::Peer(peer, peer_task), same_answer), limit)
    };
    let large = |family: Family, instance, peer, limit, goal| {
        let elements = if family == TwoForestsWeighted { MILLION / 10 } else { MILLION };
        row(family.name(), instance, random(family, elements), peer, limit, goal)
    };
    let mut cases = vec![
        large(Matching, "200k + 200k vertices, 1M edges", Peer::SciPy, 1.0, 0.3),
        large(Assignment, "100k + 100k vertices, 1M edges", Peer::OrTools, 1.0, 0.3),
        large(Arborescence, "100k vertices, 1M arcs", Peer::Lemon, 0.5, 0.05),
        large(Rainbow, "r = 200k, n = 1M", Peer::SciPy, 5.0, 1.0),
        large(RainbowWeighted, "r = 200k, n = 1M", Peer::OrTools, 10.0, 1.0),
        large(TwoForests, "r = 200k, n = 1M", Peer::SciPy, 25.0, 3.0),
        large(TwoForestsWeighted, "r = 20k, n = 100k", Peer::OrTools, 3.0, 0.3),
    ];
    for family in [Rainbow, RainbowWeighted, TwoForests, TwoForestsWeighted] {
        let (name, task) = (format!("small-{}", family.name()), random(family, 1000));
        cases.push(row(&name, "r = 200, n = 1,000", task, Peer::SageMath, 1e-3, 1e-4));
    }
    for (name, weighted) in [("small-binary", false), ("small-binary-weighted", true)] {
        let task = Task::SmallBinary { weighted };
        cases.push(row(name, "GF(2), r = 200, n = 1,000", task, Peer::SageMath, 5e-3, 5e-4));
    }
    let (prime, binary) = (Task::Rank(Dense::Prime), Task::Rank(Dense::Binary));
    cases.extend([
        row(
            "dense-prime",
            "GF(65521), r = 500, n = 2,500",
            Task::DensePrime,
            Peer::Flint,
            2.0,
            0.5,
        ),
        row("rank-prime", PRIME_SQUARE, prime, Peer::Fflas, 1.25, 0.8),
        row("rank-binary", BINARY_SQUARE, binary, Peer::M4ri, 1.0, 0.5),
    ]);
    cases
}

const PRIME_SQUARE: &str = "GF(65521), 2,000 × 2,000";
const BINARY_SQUARE: &str = "GF(2), 8,000 × 8,000";

fn elements(count: usize) -> String {
    format!("n = {}", thousands(count as u64))
}

fn growth() -> Vec<Case> {
    let row = |family: Family, size: usize, suffix| {
        let name = format!("growth/{}/{suffix}", family.name());
        let tenth = baseline("a tenth", library(random(family, size / 10)), false);
        let mut case =
            Case::new(Section::Growth, name, &elements(size), library(random(family, size)));
        case.limits.memory_ratio = Some(11.0);
        case.limits.bytes = (size == MILLION).then_some(200 * MILLION as u64);
        case.against(tenth, 30.0)
    };
    let rows = |family| [row(family, MILLION / 10, "100k"), row(family, MILLION, "1m")];
    Family::ALL.into_iter().flat_map(rows).collect()
}

fn shapes(size: usize) -> Vec<Case> {
    let row = |workload: Workload| {
        let (name, ours) = (format!("shape/{workload}"), library(Task::Solve(workload, size)));
        let usual = baseline("random", library(random(workload.family, size)), false);
        Case::new(Section::Shapes, name, &elements(size), ours).against(usual, 10.0)
    };
    Workload::all().filter(|workload| workload.shape != Shape::Random).map(row).collect()
}

fn threads() -> Vec<Case> {
    let row = |name, instance, task| {
        let two = Entrant::Library { task, threads: 2 };
        let case = Case::new(Section::Threads, format!("threads/{name}"), instance, two);
        case.against(baseline("one thread", library(task), true), 1.0 / 1.6)
    };
    vec![
        row("product-prime", PRIME_SQUARE, Task::Product(Dense::Prime)),
        row("product-binary", BINARY_SQUARE, Task::Product(Dense::Binary)),
        row("rank-prime", PRIME_SQUARE, Task::Rank(Dense::Prime)),
        row("rank-binary", BINARY_SQUARE, Task::Rank(Dense::Binary)),
    ]
}

fn warm_start() -> Vec<Case> {
    let workload = Workload::random(Family::RainbowWeighted);
    let row = |size, suffix| {
        let resolve = |warm| library(Task::Resolve { workload, elements: size, warm });
        let name = format!("warm/{workload}/{suffix}");
        let case = Case::new(Section::WarmStart, name, &elements(size), resolve(true));
        case.against(baseline("cold", resolve(false), true), 1.0 / 5.0)
    };
    vec![row(MILLION / 10, "100k"), row(MILLION, "1m")]
}

fn models() -> Vec<Case> {
    let elements = MILLION / 10;
    let mut cases = Vec::new();
    let mut add = |name: &str, instance, task: &dyn Fn(bool) -> Task| {
        for (suffix, weighted) in [("", false), ("-weighted", true)] {
            let name = format!("model/{name}{suffix}");
            cases.push(Case::new(Section::Models, name, instance, library(task(weighted))));
        }
    };
    for model in Model::ALL {
        let instance = match model {
            Model::Laminar => "20k groups nested in three levels × 20k colours",
            Model::Transversal => "3 of 20k items an element × 20k colours",
            Model::Quota => "20k places for 100 groups × 20k colours",
            Model::Cographic => "a graph on 50k vertices × 50k colours",
        };
        add(&model.name(), instance, &|weighted| Task::Model { model, elements, weighted });
    }
    let instance = "4 disjoint forests on 20k vertices";
    add("tree-packing", instance, &|weighted| Task::TreePacking { elements, weighted });
    cases
}

fn command() -> Vec<Case> {
    let row = |name, instance, table, problem: &str, solver: &str, expected| {
        let words = |flags: &str| flags.split_whitespace().map(String::from).collect();
        let invocation =
            Invocation { table, problem: words(problem), solver: words(solver), expected };
        Case::new(
            Section::Command,
            format!("command/{name}"),
            instance,
            Entrant::Command(invocation),
        )
    };
    let real = |name, instance, file, problem: &str, size, weight| {
        let mut case =
            row(name, instance, Table::Real(file), problem, "", Expected::Optimum { size, weight });
        case.limits.seconds = Some(1.0);
        case
    };
    let routes = "--no-header --m1 graphic:3,5 --m2 partition:1";
    let films = "--m1 partition:year --m2 partition:clean_test,cap=8 --weight budget_2013$";
    let jobs = "--m1 partition:worker --m2 partition:job --weight cost --objective min-weight";
    let rainbow = "--m1 graphic:from,to --m2 partition:colour";

    let weighted = format!("{rainbow} --weight weight");
    let about = "1M rows, 4 columns; the time outside the solver";
    let mut parse =
        row("parse", about, Table::Parsed, &weighted, "--algorithm greedy", Expected::Share(0.5));
    parse.limits.seconds = Some(0.5);
    let (about, solver) =
        ("20M rows, 100k vertices, ε = 0.1", "--algorithm terao-streaming --epsilon 0.1");
    let mut streaming =
        row("streaming", about, Table::Streamed, rainbow, solver, Expected::Share(2.0 / 3.0 - 0.1));
    streaming.limits.bytes = Some(100_000_000);
    vec![
        real(
            "routes",
            "OpenFlights' 67,663 routes: a forest, one route an airline",
            "routes.dat",
            routes,
            568,
            None,
        ),
        real(
            "routes-10",
            "the same, ten routes an airline",
            "routes.dat",
            &format!("{routes},cap=10"),
            2896,
            None,
        ),
        real(
            "films",
            "FiveThirtyEight's 1,794 films: the greatest budget",
            "movies.csv",
            films,
            40,
            Some(7_236_326_998),
        ),
        real(
            "assignp5000",
            "OR-Library's assignment of 5,000 workers",
            "assignp5000.csv",
            jobs,
            5000,
            Some(48_533),
        ),
        parse,
        streaming,
    ]
}
