//! The summary, the tables and the CSV, and names that could do harm in them.

use anyplex::{Format, Model};

use super::Desk;

const SMALL: &str = "max gain: 2 x + 長さ\nst\nc: 3 x + 3 長さ <= 4\nbounds\nx <= 1\nend";

#[test]
fn the_tables_are_aligned_as_a_terminal_shows_them() {
    let desk = Desk::new("tables");
    desk.write("a.lp", SMALL);
    let (output, _) = desk.run("anyplex solve a.lp --precision exact --report --solution a.txt", 0);
    let summary = "status     optimal\nobjective  7/3\n           about 2.33333333333333\ntrust      exact";
    let tables = "
column  basis  value  reduced_cost  lower  upper
x       upper      1             1      0      1
長さ    basic    1/3             0      0    inf

row  basis  activity  dual  lower  upper
c    upper         4   1/3   -inf      4
";
    assert!(output.starts_with(summary) && output.ends_with(tables), "{output}");
    assert_eq!(desk.read("a.txt"), output);
}

#[test]
fn the_csv_has_numbers_for_a_spreadsheet_and_exact_ones_as_text() {
    let desk = Desk::new("csv");
    desk.write("a.lp", SMALL);
    let (exact, _) = desk.run("anyplex solve a.lp --precision exact --csv", 0);
    assert!(exact.ends_with("\nrow,c,upper,,,,4.0,0.3333333333333333,,,,,'4,'1/3,\n"), "{exact}");
    assert!(exact.lines().all(|line| line.split(',').count() == 15));
    desk.run("anyplex solve a.lp --solution a.CSV", 0);
    let start = "kind,name,basis,value,reduced_cost,ray,activity,dual,farkas\nstatus,optimal,,,,,,,\n\
                 objective,gain,,2.3333333333333335,,,,,\ncolumn,x,upper,1,1,,,,\n";
    assert!(desk.read("a.CSV").starts_with(start), "{}", desk.read("a.CSV"));
}

#[test]
fn names_stay_text_and_never_command_a_terminal() {
    let names = [
        "=1+1",
        "+a",
        "-a",
        "@a",
        " =a",
        "a,\"b\"",
        "\x1b[2J",
        "\u{9b}31m\x7f",
        "a\nb",
        "\u{202e}cba",
        "<svg>&",
    ];
    let mut model = Model::new();
    model.set_name("\x1b]0;title\x07<").unwrap();
    for (index, name) in names.into_iter().enumerate() {
        let column = model.add_column(name, -1, 0, 2e20).unwrap();
        model.add_row(name, 0, 1e25, [(column, 100f64.powi(index as i32 - 9))]).unwrap();
    }
    let desk = Desk::new("names");
    desk.write("a.mps", model.to_bytes(Format::FreeMps).unwrap().0);
    let commands = [
        "solve a.mps --report -v",
        "solve a.mps --csv",
        "solve a.mps --json",
        "stats a.mps",
        "stats a.mps --json",
        "stats a.mps --plot -",
    ];
    for command in commands {
        let (output, errors) = desk.run(&format!("anyplex {command}"), 0);
        let is_harmful =
            |character: char| (character.is_control() && character != '\n') || character == '\u{202e}';
        assert!(
            !output.contains(is_harmful) && !errors.contains(is_harmful),
            "{command}: {output:?} {errors:?}"
        );
    }
    let report = desk.json("anyplex solve a.mps --json");
    assert!(names.iter().enumerate().all(|(index, name)| report["columns"][index]["name"] == *name));
    let (csv, _) = desk.run("anyplex solve a.mps --csv", 0);
    for cell in ["'=1+1", "'+a", "'-a", "'@a", "\"' =a\"", "\"a,\"\"b\"\"\"", "a\\u{a}b"] {
        assert!(csv.contains(&format!("\ncolumn,{cell},")), "{cell} in {csv}");
    }
    assert!(desk.run("anyplex stats a.mps --plot -", 0).0.contains(">&lt;svg&gt;&amp;</text>"));
}

#[test]
fn quiet_drops_the_warnings_and_verbose_adds_the_log() {
    let desk = Desk::new("verbosity");
    desk.write("a.lp", "min x\nst\nc: x >= 1\n");
    assert!(desk.run("anyplex solve a.lp", 0).1.starts_with("warning: the file ends without"));
    let (output, errors) = desk.run("anyplex solve a.lp --quiet", 0);
    assert!(output.contains("objective  1\n") && errors.is_empty());
    assert!(desk.run("anyplex solve examples/diet.lp --verbose", 0).1.contains("phase 2, f64  iter 0"));
}
