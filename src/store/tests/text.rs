use super::store_of;

#[test]
fn algebra_is_read_exactly_and_printed_to_read_back() {
    let store = store_of("x + y + e + t[1].end' >= 0");
    let cases = [
        ("x+2y<=4", "x + 2 y <= 4"),
        ("2*(x - y) / 3 == -(-1)", "2/3 x = 2/3 y + 1"),
        ("0.1x + .2 x > 1/2 y - 1e-2", "0.3 x > 0.5 y - 0.01"),
        ("2e + 2e1 <> 3(t[1].end')", "2 e != 3 t[1].end' - 20"),
        ("3 =< x * 2", "3 <= 2 x"),
        ("x - - y < x", "y < 0"),
        ("1 >= 2", "0 >= 1"),
    ];
    for (text, printed) in cases {
        let constraint = store.parse_constraint(text).unwrap();
        assert_eq!(store.format_constraint(&constraint).unwrap(), printed);
        assert_eq!(store.parse_constraint(printed).unwrap(), constraint);
    }
}

#[test]
fn bad_algebra_names_its_cause_and_makes_no_variable() {
    let (mut store, deep) = (store_of("x >= 0"), "(".repeat(100_000));
    let cases = [
        ("1 + x y <= 1", "'x y' is not linear"),
        ("1 / x <= 1", "not linear"),
        ("y / (2 - 2) = 1", "divides by zero"),
        ("x + y", "expected one of"),
        ("0 <= y <= 1", "one relation"),
        ("x <= ", "at the end"),
        ("x <= 2 3", "at '3'"),
        ("x <= 1,5", "at ',5'"),
        ("x <= 1.2.3", "not a number"),
        ("(x <= 1", "expected ')'"),
        ("x ≤ 1", "at '≤ 1'"),
        ("x <= 1e99999", "exponent"),
        ("x <= inf", "cannot be infinite"),
        (&deep, "nested"),
    ];
    for (text, cause) in cases {
        let message = store.add_text(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(store.variable_count(), 1);
    assert!(store.parse_expression("x + y").unwrap_err().to_string().contains("no variable 'y'"));
}
