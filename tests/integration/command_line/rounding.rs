//! `round`.

use super::Desk;

#[test]
fn only_a_solve_warns_that_it_ignores_integer_marks() {
    let desk = Desk::new("marks");
    assert!(desk.run("anyplex solve examples/workshop.lp", 0).1.contains("LP relaxation"));
    assert_eq!(desk.run("anyplex round examples/workshop.lp", 0).1, "");
    assert_eq!(desk.json("anyplex round examples/workshop.lp --json")["warnings"], serde_json::json!([]));
    assert!(desk.run("anyplex round examples/diet.lp", 0).1.contains("nothing to round"));
}
