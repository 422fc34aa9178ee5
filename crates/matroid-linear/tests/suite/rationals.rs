use matroid_core::Matroid;
use matroid_linear::{
    Error, Field, Gf2, LinearMatroid, PrimeField, Rational, RationalMatrix, Scalars,
};
use matroid_testkit::check_laws;
use nalgebra::DMatrix;

fn value(text: &str, p: u64) -> Result<u64, Error> {
    text.parse::<Rational>()?.value_in(&PrimeField::new(p).unwrap())
}

fn matrix(rows: &[&[&str]]) -> RationalMatrix {
    let cols = rows[0].len();
    let entries = rows
        .concat()
        .into_iter()
        .zip(0..)
        .map(|(text, i)| (i / cols, i % cols, text.parse().unwrap()));
    RationalMatrix::new(rows.len(), cols, entries).unwrap()
}

fn rank(matroid: &dyn Matroid) -> usize {
    matroid.greedy(&(0..matroid.ground_size()).collect::<Vec<_>>()).len()
}

#[test]
fn every_written_form_has_its_exact_value_and_prints_back() {
    let f = PrimeField::GOLDILOCKS;
    let cases = [
        ("0", 0, 1),
        ("-0.0", 0, 1),
        ("+12", 12, 1),
        (" 7 ", 7, 1),
        ("100", 100, 1),
        (".5", 1, 2),
        ("5.", 5, 1),
        ("-1.250", -5, 4),
        ("1.5e-3", 3, 2000),
        ("1.5D+2", 150, 1),
        ("2E3", 2000, 1),
        ("2/3", 2, 3),
        ("1/-3", -1, 3),
        ("-0.5/2e1", -1, 40),
        ("0.1000000000000000000000000", 1, 10),
        ("18446744069414584322", 1, 1),
    ];
    for (text, top, bottom) in cases {
        let expected = Ok(f.mul(f.integer(top), f.inv(bottom).unwrap()));
        assert_eq!(value(text, f.modulus()), expected, "{text}");
        let printed = text.parse::<Rational>().unwrap().to_string();
        assert_eq!(value(&printed, f.modulus()), expected, "{printed}");
    }
    assert_eq!(Rational::from(i64::MIN).value_in(&f), Ok(f.integer(i64::MIN)));
    assert_eq!((-Rational::from(3)).value_in(&f), Ok(f.integer(-3)));
}

#[test]
fn other_text_is_refused() {
    let texts = [
        "",
        ".",
        "-",
        "e5",
        "1e",
        "1e+",
        "--1",
        "1.2.3",
        "1,5",
        "1 2",
        "0x10",
        "1_0",
        "inf",
        "NaN",
        "1/0",
        "1/0.0",
        "1/2/3",
        "/2",
        "٣",
        "1e99999999999999999999",
        "0.5e-9223372036854775808",
    ];
    for text in texts {
        assert!(matches!(text.parse::<Rational>(), Err(Error::BadNumber { .. })), "{text}");
    }
}

#[test]
fn random_text_is_read_exactly_when_it_is_a_float() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..7))
            .filter_map(|_| rng.choice(['0', '1', '9', '.', 'e', '+', '-', 'é']))
            .collect();
        let read = text.parse::<Rational>().ok().map(|exact| exact.to_string().parse().unwrap());
        assert_eq!(read, text.parse::<f64>().ok(), "{text}");
    }
}

#[test]
fn common_factors_cancel_before_a_value_is_refused() {
    for (text, p, expected) in [
        ("10/5", 5, 2),
        ("0.5", 5, 3),
        ("0.2", 2, 1),
        ("3.0", 2, 1),
        ("50e-1", 5, 0),
        ("9/3", 3, 0),
        ("0/7", 7, 0),
    ] {
        assert_eq!(value(text, p), Ok(expected), "{text} modulo {p}");
    }
    for (text, p) in [("0.5", 2), ("0.2", 5), ("3/9", 3), ("1e-999999999999", 2)] {
        assert!(matches!(value(text, p), Err(Error::NoValueInField { .. })), "{text} modulo {p}");
    }
    let message = value("0.5", 2).unwrap_err().to_string();
    assert!(message.starts_with("0.5 has no value in GF(2)"), "{message}");
}

#[test]
fn huge_numbers_are_exact() {
    let f = PrimeField::new(65521).unwrap();
    assert_eq!(value("1e999999999999", 65521), Ok(f.pow(10, 999_999_999_999)));
    assert_eq!(value(&"9".repeat(10_001), 65521), Ok(f.sub(f.pow(10, 10_001), 1)));
    assert_eq!(value(&format!("3{}e-9000", "0".repeat(9000)), 5), Ok(3));
}

#[test]
fn rational_ranks_survive_what_overflows_or_rounds() {
    let cases: [(&[&[&str]], usize); 5] = [
        (&[&["4294967296", "0"], &["0", "4294967296"]], 2),
        (&[&["2305843009213693951"]], 1),
        (&[&["0.1", "1/3"], &["0.3", "1"]], 1),
        (&[&["1", "1"], &["1", "1.00000000000000000000000000000000000001"]], 2),
        (&[&["1e400", "1"], &["1", "1e-400"]], 1),
    ];
    for (rows, expected) in cases {
        for seed in 0..5 {
            assert_eq!(rank(&matrix(rows).matroid(seed).unwrap()), expected, "{rows:?}");
        }
    }
}

#[test]
fn the_field_decides_the_matroid() {
    let cycle = matrix(&[&["1", "1", "0"], &["1", "0", "1"], &["0", "1", "1"]]);
    for (scalars, expected) in
        [(Scalars::Prime(2), 2), (Scalars::Prime(3), 3), (Scalars::Rational, 3)]
    {
        let matroid = cycle.matroid_over(scalars, 1).unwrap();
        assert_eq!(rank(&matroid), expected);
        assert_eq!(matroid.failure_chance() > 0.0, scalars == Scalars::Rational);
        assert_eq!(LinearMatroid::<Gf2>::downcast(&matroid).is_some(), expected == 2);
        check_laws(&matroid, 1);
    }
}

#[test]
fn a_fresh_seed_escapes_a_matrix_built_against_one_prime() {
    let prime = |seed| matrix(&[&["1"]]).matroid(seed).unwrap().matrix().field().modulus();
    assert!(prime(1) >= 1 << 63 && prime(1) != prime(2));
    let unlucky = matrix(&[&[&prime(1).to_string()]]);
    assert_eq!([1, 2].map(|seed| rank(&unlucky.matroid(seed).unwrap())), [0, 1]);
    // A prime that divides a denominator is passed over.
    assert_eq!(rank(&matrix(&[&[&format!("1/{}", prime(1))]]).matroid(1).unwrap()), 1);
}

#[test]
fn the_stated_chance_counts_every_prime_that_could_divide_a_minor() {
    // 10^1000 + 1 has 3,322 bits, so at most 52 prime factors of 63 bits.
    let stated =
        |text: &str| matrix(&[&[text]]).matroid(0).unwrap().failure_chance() * 2_f64.powi(57);
    assert!((52.0..54.0).contains(&stated(&format!("1{}1", "0".repeat(999)))));
    let entries = ["1", "1e-1000"].map(|text| (0, 0, text.parse().unwrap()));
    let summed = RationalMatrix::new(1, 1, entries).unwrap().matroid(0).unwrap();
    assert!(summed.failure_chance() * 2_f64.powi(57) >= 52.0);
    assert_eq!(summed.dual().unwrap().failure_chance(), 2.0 * summed.failure_chance());
    assert_eq!(matrix(&[&["1e9000000000000000000"]]).matroid(0).unwrap().failure_chance(), 1.0);
}

#[test]
fn nalgebra_matrices_are_read_as_they_print() {
    let floats = DMatrix::from_row_slice(2, 3, &[0.1, 0.3, 0.0, 0.3, 0.9, 0.0]);
    assert_eq!(rank(&RationalMatrix::from_dmatrix(&floats).unwrap().matroid(0).unwrap()), 1);
    let integers = DMatrix::from_row_slice(2, 3, &[1, -2, 3, 4, 5, 6]);
    let image = RationalMatrix::from_dmatrix(&integers).unwrap().over(PrimeField::new(7).unwrap());
    assert_eq!(image.unwrap().as_slice(), [1, 5, 3, 4, 5, 6]);
    assert!(RationalMatrix::from_dmatrix(&DMatrix::from_element(1, 1, f64::NAN)).is_err());
}
