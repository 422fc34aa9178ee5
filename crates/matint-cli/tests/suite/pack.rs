//! `matint pack`.

use serde_json::json;

use crate::sandbox::{Sandbox, edges};

const FORESTS: &str = "pack t.csv --m1 graphic:left,right";

#[test]
fn the_complete_graph_on_four_vertices_is_two_trees() {
    let sandbox = edges("ab ac ad bc bd cd");
    for flags in ["", "--parts 2"] {
        let result = sandbox.run(&format!("{FORESTS} {flags} --json")).json();
        assert_eq!((result["parts"].as_array().unwrap().len(), &result["size"]), (2, &json!(6)));
        for part in result["parts"].as_array().unwrap() {
            let tree = json!({"elements": part, "size": 3});
            sandbox.verify("t.csv --m1 graphic:left,right --m2 uniform:9", tree).expect(0, &[]);
        }
    }
    sandbox.run(FORESTS).prints(&["parts    2", "6 of 6", "part  left  right"]);
}

#[test]
fn weights_choose_what_is_left_out() {
    let sandbox = edges("ab= ab=0.5 ab=2.25 ab=1 bc=-1");
    let result =
        sandbox.run(&format!("{FORESTS} --parts 2 --weight w --skip-missing --json")).json();
    assert_eq!(result["weight"], 3.25);
    assert!([json!([[2], [3]]), json!([[3], [2]])].contains(&result["parts"]));
}

#[test]
fn an_instance_or_a_matrix_can_be_packed() {
    let sandbox =
        Sandbox::with("m.mtx", "%%MatrixMarket matrix array integer general\n1 2\n1\n2\n");
    sandbox.write("i.json", r#"{"elements": 3, "matroids": [{"type": "uniform", "rank": 2}]}"#);
    for input in ["--m1 linear:m.mtx", "i.json"] {
        let result = sandbox.run(&format!("pack {input} --json")).json();
        assert_eq!(result["parts"].as_array().unwrap().len(), 2);
    }
}

#[test]
fn odd_requests_end_cleanly() {
    let sandbox = edges("ab bb");
    sandbox.run(FORESTS).expect(2, &["element 1", "--parts"]);
    assert_eq!(sandbox.run(&format!("{FORESTS} --parts 0 --json")).json()["parts"], json!([]));
    assert_eq!(
        sandbox.run(&format!("{FORESTS} --parts 2 --json")).json()["parts"],
        json!([[0], []])
    );
    sandbox.run(&format!("{FORESTS} --parts 1000000000000")).expect(2, &["0..=1000000"]);
}
