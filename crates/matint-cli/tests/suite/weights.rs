//! Decimal weights, read and printed exactly.

use serde_json::json;

use crate::sandbox::{MATCHING, edges};

#[test]
fn totals_print_digit_for_digit() {
    for (list, total) in [
        ("ax=0.1 by=0.2", "0.3"),
        ("ax=9007199254740992.25 by=0.5", "9007199254740992.75"),
        ("ax=1e-12 by=2e-12", "0.000000000003"),
        ("ax=2.50 by=1e3 cz=0.5", "1003"),
        ("ax=-0.25", "-0.25"),
    ] {
        let (sandbox, problem) = (edges(list), format!("{MATCHING} --weight w --size max"));
        let printed = format!("\"weight\":{total},\"bound\":{total},");
        let run = sandbox.run(&format!("solve {problem} --json")).prints(&[&printed]);
        sandbox.verify(&problem, run.stdout).expect(0, &[]).prints(&[&format!("weighs {total}\n")]);
    }
}

#[test]
fn the_split_covers_the_weights_as_written() {
    let result = edges("ax=0.25 bx=1.5 by=0.75").solved(&format!("{MATCHING} --weight w"));
    let split = &result["certificate"]["split"];
    let scale = split["scale"].as_f64().unwrap();
    let [w1, w2] = ["w1", "w2"].map(|key| [0, 1, 2].map(|e| split[key][e].as_f64().unwrap()));
    assert!([0.25, 1.5, 0.75].iter().enumerate().all(|(e, w)| w1[e] + w2[e] >= scale * w));
    let best1 = w1[0].max(0.0) + w1[1].max(w1[2]).max(0.0);
    let best2 = w2[0].max(w2[1]).max(0.0) + w2[2].max(0.0);
    assert_eq!((best1 + best2) / scale, 1.5);
}

#[test]
fn a_split_from_elsewhere_may_have_any_scale() {
    let (sandbox, problem) = (edges("ax=0.25 bx=1.5"), format!("{MATCHING} --weight w"));
    let result = |w2: [i32; 2], bound: f64| {
        let split = json!({"scale": 6, "w1": [0, 0], "w2": w2});
        json!({"optimal": true, "elements": [1], "bound": bound, "certificate": {"split": split}})
    };
    sandbox.verify(&problem, result([2, 9], 1.5)).expect(0, &[]);
    sandbox.verify(&problem, result([2, 9], 1.5001)).expect(0, &[]);
    sandbox.verify(&problem, result([2, 9], 1.4999)).expect(1, &["proves the bound 1.5"]);
    sandbox.verify(&problem, result([1, 9], 1.5)).expect(1, &["element 0"]);
}

#[test]
fn too_many_places_are_refused_until_rounding_is_asked_for() {
    let sandbox = edges("ax=1234.5 by=0.30000000000000004");
    let problem = format!("{MATCHING} --weight w");
    sandbox.refuses(&problem, &["line 3", "9223372036854775807", "--round 15"]);
    let result = sandbox.solved(&format!("{problem} --round 15"));
    assert_eq!((&result["weight"], &result["rounded_to"]), (&json!(1234.8), &json!(15)));
    sandbox.verify(&format!("{problem} --round 3"), result).expect(1, &["--round 15"]);

    edges("ax=1e-999999999999").refuses(&problem, &["24 places", "--round 24", "smaller unit"]);
    edges("ax=1e999999999999").refuses(&problem, &["line 2", "larger unit"]);
}
