//! `anyplex constraints`. The examples of its manual run with the C clients.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use super::Desk;

#[test]
fn a_script_prints_each_answer() {
    let desk = Desk::new("constraints");
    desk.write(
        "script",
        "\u{feff}var free, x\r\nmin >= 1 # a name\n\nx > min\nmin x\nmax x\nentails x != 1\nproject free\n1 < 0\n\
         push\nx <= 3\nmaximize min + 2 x - min\nshow\npop\nminimize min\nquit\nnonsense",
    );
    let wanted = "infimum 1, not attained\nunbounded above\nentailed\ntrue\nrefused 1 < 0, which never holds\n\
                  maximum 6\nfixed x = 3\nline 2: min >= 1\nline 4: x > min\nline 11: x <= 3\nline 12: 2 x = 6\n\
                  minimum 1\nfixed min = 1\n";
    assert_eq!(desk.run("anyplex constraints script", 0), (wanted.into(), String::new()));
    let (output, _) = desk.run("echo '3 x = 1' | anyplex constraints --precision f64", 0);
    assert_eq!(output, "fixed x = 0.3333333333333333\n");
}

#[test]
fn another_program_gets_each_answer_before_its_next_line() {
    let desk = Desk::new("dialogue");
    let mut child = desk
        .shell("anyplex constraints --json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let dialogue = [
        ("3 x >= 1", json!({"line": 1, "accepted": true, "fixed": {}})),
        ("x < 0", json!({"line": 2, "accepted": false, "conflict": [{"line": 1, "constraint": "3 x >= 1"}]})),
        ("project x", json!({"line": 3, "projection": ["1/3 <= x"]})),
        (
            "minimize 3 x",
            json!({"line": 4, "value": "1", "attained": true, "optimal_point": {"x": "1/3"}, "fixed": {"x": "1/3"}}),
        ),
        ("witness", json!({"line": 5, "witness": {"x": "1/3"}})),
    ];
    for (line, wanted) in dialogue {
        writeln!(input, "{line}").unwrap();
        assert_eq!(serde_json::from_str::<Value>(&output.next().unwrap().unwrap()).unwrap(), wanted);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_bad_line_or_a_limit_ends_a_script_with_its_cause() {
    let desk = Desk::new("bad-constraints");
    let cases = [
        ("pop", "no push"),
        ("push 2", "nothing after it"),
        ("min y", "no variable 'y'"),
        ("project x y", "no variable 'y'"),
        ("x x <= 1", "line 2: 'x x' is not linear"),
        ("x + 1", "is no command"),
        ("var 1a", "not a name"),
    ];
    for (line, cause) in cases {
        desk.refuses(&format!("printf '%s\\n' 'x >= 0' '{line}' | anyplex constraints"), cause);
    }
    desk.refuses("anyplex constraints absent", "absent: cannot be read");
    desk.write("wide", "a <= z\nb <= z\nc <= z\nz <= d\nz <= e\nz <= f\nproject a b c d e f");
    assert!(desk.run("anyplex constraints wide --projection-limit 8", 1).1.contains("needs 9 constraints"));
}
