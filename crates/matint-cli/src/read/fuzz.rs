//! Seeded mutations of good files. A reader may refuse one, but it must never panic, and what it
//! accepts must build. `MATINT_FUZZ_ROUNDS` sets a longer run.

use std::io::Cursor;
use std::path::Path;

use clap::Parser;
use fastrand::Rng;
use matint::Scalars;

use super::{Text, json, matrix_market, table};
use crate::args::{Cli, Command, ProblemFlags};
use crate::failure::Result;
use crate::instance::{Instance, Sheet};

/// Separated by `¦`.
const PIECES: &str = ",¦;¦\t¦\"¦\"\"¦\n¦\r¦ ¦\0¦-¦.¦/¦e¦0¦1¦7¦1e400¦1e-400¦18446744073709551616¦NaN¦\
    #N/A¦[¦]¦{¦}¦:¦null¦\\¦\\ud800¦%¦é¦\u{301}¦\u{feff}¦\u{a0}¦sep=;\n¦symmetric¦array";

fn mutated(sample: &str, rng: &mut Rng) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split('¦').collect();
    let mut bytes = sample.as_bytes().to_vec();
    for _ in 0..1 << rng.u32(..3) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..4));
        let piece = match rng.u32(..16) {
            0 => vec![rng.u8(..)],
            1 | 2 => Vec::new(),
            3 => bytes[rng.usize(..=start)..start].to_vec(),
            _ => pieces[rng.usize(..pieces.len())].into(),
        };
        bytes.splice(start..end, piece);
    }
    match rng.u32(..32) {
        0 => bytes[..rng.usize(..=bytes.len())].to_vec(),
        1 => [0xff, 0xfe].into_iter().chain(bytes.iter().flat_map(|&byte| [byte, 0])).collect(),
        _ => bytes,
    }
}

fn fuzz(samples: &[&str], read: impl Fn(Text) -> Result<()>) {
    let rounds = std::env::var("MATINT_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (mut rng, mut accepted) = (Rng::with_seed(3), 0);
    for _ in 0..rounds {
        let bytes = mutated(samples[rng.usize(..samples.len())], &mut rng);
        let attempt = || Text::new(Box::new(Cursor::new(bytes.clone())), None).and_then(&read);
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(attempt)) {
            Ok(outcome) => accepted += usize::from(outcome.is_ok()),
            Err(_) => panic!("on the input b\"{}\"", bytes.escape_ascii()),
        }
    }
    assert!((rounds / 100..rounds).contains(&accepted), "{accepted} of {rounds} were accepted");
}

fn flags(words: &str) -> ProblemFlags {
    match Cli::parse_from(["matint", "solve"].into_iter().chain(words.split_whitespace())).command {
        Command::Solve(solve) => solve.problem,
        _ => unreachable!(),
    }
}

fn exercise(instance: &Instance) -> Result<()> {
    let count = instance.numbering.elements();
    assert!(instance.weights.as_ref().is_none_or(|weights| weights.units.len() == count));
    if let Sheet::Table { rows, delimiter, .. } = &instance.sheet {
        assert!(rows.iter().all(|row| !table::Record::cells_of(row, *delimiter).is_empty()));
    }
    for index in 0..instance.matroids.len() {
        let matroid = instance.build(index, 0)?;
        assert_eq!(matroid.ground_size(), count);
        assert!(matroid.is_independent(&matroid.greedy(&(0..count).collect::<Vec<_>>())));
    }
    Ok(())
}

#[test]
fn tables() {
    let samples = [
        "a,b,c,w\nx,y,1,2.5\n\"p,q\",x,2/3,-1e2\ny,\"r\n\"\"s\",3,7\n",
        "Title\n\na;b;c;w\r\nx;y z;1,5;1.234,5\r\ny;é;2;3\r\n",
        "a\tb\tc\tw\nx\ty\t1\t1\nTotal\ty\t2\t\n",
        "1 2 3 4\n5 \"6 7\" 8 9 \n",
    ];
    for words in [
        "--m1 graphic:a,b --m2 partition:c,cap=2 --weight w --skip-missing",
        "--m1 transversal:2 --m2 linear:3,4 --field 7 --weight 4 --round 2",
        "--m1 laminar:1=1,2=2 --m2 uniform:2 --no-header",
        "--m1 partition:1 --m2 uniform:2 --no-header --delimiter space",
    ] {
        let flags = flags(words);
        let specs = super::required(&[flags.input.m1.as_ref(), flags.m2.as_ref()]).unwrap();
        fuzz(&samples, |text| exercise(&table::read(text, &flags.input, &specs, true)?));
    }
}

#[test]
fn instances() {
    let flags = flags("").input;
    let read = |text| exercise(&json::read_instance(text, &flags, Path::new(""), 2)?);
    fuzz(&[include_str!("../../tests/format-1/instance.json")], read);
}

#[test]
fn results() {
    fuzz(&[include_str!("../../tests/format-1/result.json")], |text| {
        json::read_result(text).map(drop)
    });
}

#[test]
fn matrices() {
    let samples = [
        "%%MatrixMarket matrix coordinate real general\n% note\n2 3 3\n1 1 0.5\n2 3 -1e2\n1 2 7\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n",
        "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n",
    ];
    for scalars in [Scalars::Rational, Scalars::Prime(3)] {
        fuzz(&samples, |text| matrix_market::read(text, scalars)?.finish().map(drop));
    }
}
