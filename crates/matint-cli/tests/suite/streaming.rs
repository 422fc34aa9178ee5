//! `--algorithm terao-streaming`.

use serde_json::json;

use crate::sandbox::{MATCHING, RAINBOW, Sandbox, edges, random_graph};

const STREAM: &str = "--algorithm terao-streaming";

#[test]
fn it_improves_on_greedy_and_writes_the_rows_that_it_chose() {
    let table = "Pairs\nleft;right;note\nb;x;first\n;y;gap\na;x;\"p;q\"\n\nb ;y;last\n";
    let sandbox = Sandbox::with("t.csv", table);
    let result =
        sandbox.solved_by(&format!("{MATCHING} --skip-missing"), &format!("{STREAM} -o o.csv"));
    assert_eq!((&result["elements"], &result["skipped_rows"]), (&json!([2, 3]), &json!(1)));
    assert!(result["stats"]["passes"].as_u64() > Some(1) && result.get("certificate").is_none());
    assert_eq!(sandbox.read("o.csv"), "left;right;note\na;x;\"p;q\"\nb;y;last\n");
    let summary = sandbox.run(&format!("solve {MATCHING} --skip-missing {STREAM}"));
    summary.expect(0, &["skipped 1 row"]).prints(&["passes", "p;q"]);
}

#[test]
fn it_holds_few_rows_and_agrees_with_the_run_in_memory() {
    let sandbox = random_graph(5000, 50);
    let streamed = sandbox.solved_by(RAINBOW, STREAM);
    assert!(streamed["stats"]["peak_stored"].as_u64().unwrap() <= 3 * 49);
    let held = sandbox.run(&format!("solve {RAINBOW} {STREAM} --oracle independence --json"));
    assert_eq!(held.expect(0, &["held in memory"]).json()["elements"], streamed["elements"]);
}

#[test]
fn what_it_cannot_serve_is_refused() {
    let sandbox = edges("ax by");
    sandbox.refuses(&format!("- --m1 partition:1 --m2 partition:2 {STREAM}"), &["read twice"]);
    #[cfg(unix)]
    sandbox
        .refuses(&format!("/dev/stdin --m1 partition:1 --m2 uniform:1 {STREAM}"), &["read twice"]);
    sandbox.refuses(&format!("{MATCHING} {STREAM} --weight w"), &["use auto"]);
    sandbox.refuses(&format!("{MATCHING} {STREAM} --size 1"), &["use auto"]);
    sandbox.refuses(&format!("{MATCHING} {STREAM} --epsilon 0.9"), &["epsilon"]);
    sandbox
        .write("t.csv", "left,right\na,x\nb\n")
        .refuses(&format!("{MATCHING} {STREAM}"), &["line 3"]);
}
