//! Files and streams in and out, and what happens when they fail.

use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use anyplex::Format;

use super::Desk;
use crate::generated::banded;

#[test]
fn a_model_goes_through_pipes_and_formats_unchanged() {
    let desk = Desk::new("pipes");
    let solve = "anyplex solve - --precision exact --json";
    let direct = desk.json(&format!("{solve} < examples/diet.lp"));
    let script =
        "anyplex convert examples/diet.lp a.mps.xz; anyplex convert a.mps.xz - --to lp | anyplex convert - -";
    let converted = desk.json(&format!("{script} | {solve}"));
    assert!(direct["objective"].is_string());
    assert!(["objective", "columns", "rows"].iter().all(|&key| direct[key] == converted[key]));
    desk.refuses("anyplex convert examples/diet.lp a.txt", "--to is needed");
    desk.refuses("anyplex solve - < /dev/null", "standard input: the file holds no model");
}

#[test]
fn flags_override_the_sense_of_the_file() {
    let desk = Desk::new("sense");
    desk.write("a.lp", "max x\nst\nc: 2 <= x <= 5\nend");
    let optimum = |script| desk.json(script)["objective"].clone();
    assert_eq!(optimum("anyplex solve a.lp --json"), "5");
    assert_eq!(optimum("anyplex solve a.lp --json --minimize"), "2");
    assert_eq!(optimum("anyplex convert a.lp - --minimize | anyplex solve - --json"), "2");
    assert_eq!(optimum("anyplex convert a.lp - --minimize | anyplex solve - --json --maximize"), "5");
    desk.refuses("anyplex solve a.lp --minimize --maximize", "cannot be used with");
}

#[test]
fn flags_override_settings_and_settings_the_parameter_file() {
    let desk = Desk::new("parameters");
    desk.run(
        "anyplex options --set precision=dd > a.toml; anyplex options --options a.toml | cmp - a.toml",
        0,
    );
    for (flags, want) in
        [("", "dd"), ("--set precision=f64", "f64"), ("--precision exact --set precision=f64", "exact")]
    {
        assert_eq!(
            desk.json(&format!("anyplex solve examples/diet.lp --json {flags} --options a.toml"))["precision"],
            want
        );
    }
    desk.write("b.toml", "\npresolv = true");
    desk.refuses(
        "anyplex options --options b.toml",
        "b.toml: line 2: there is no option 'presolv'; did you mean 'presolve'",
    );
}

#[test]
fn outputs_are_checked_before_the_solve() {
    let desk = Desk::new("outputs");
    let refusals = [
        ("--write-basis absent/a.bas", "absent/a.bas: cannot be written"),
        ("--solution examples", "it is a folder"),
        ("--checkpoint ./examples/diet.lp", "it is the model"),
        ("--solution a --write-basis ./a", "two outputs"),
    ];
    for (flags, cause) in refusals {
        let (output, errors) = desk.run(&format!("anyplex solve examples/diet.lp {flags}"), 2);
        assert!(output.is_empty() && errors.contains(cause), "{flags}: {errors}");
    }
    assert_eq!(desk.run("ls -A", 0).0, "examples\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_and_a_closed_pipe_a_quiet_end() {
    let desk = Desk::new("streams");
    let commands = [
        "solve examples/diet.lp --csv",
        "stats examples/diet.lp",
        "convert examples/diet.lp -",
        "options",
        "completions fish",
    ];
    for command in commands {
        desk.refuses(&format!("anyplex {command} > /dev/full"), "No space left");
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = desk.shell(&format!("anyplex {command}")).stdout(writer).output().unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{command}: {run:?}");
    }
    // The outputs that can be written still are.
    let (output, _) = desk.run("anyplex solve examples/diet.lp --write-basis /dev/full --solution a.csv", 2);
    assert!(output.contains("optimal") && desk.read("a.csv").contains("optimal"));
    // A write that fails halfway leaves the old file.
    desk.write("old.mps", "old");
    desk.refuses("trap '' XFSZ; ulimit -f 0; anyplex convert examples/diet.lp old.mps", "cannot be written");
    assert_eq!(desk.run("cat old.mps; ls -A", 0).0, "olda.csv\nexamples\nold.mps\n");
}

#[test]
fn an_interrupted_or_killed_solve_leaves_a_basis_to_resume_from() {
    let desk = Desk::new("interrupt");
    desk.write("a.mps", banded(300, 600, 100, 1).to_bytes(Format::FreeMps).unwrap().0);
    let whole = desk.json("anyplex solve a.mps --json");
    for (signal, basis) in [("INT", "last.bas"), ("TERM", "last.bas"), ("KILL", "saved.bas")] {
        // The wide arithmetic makes the solve last.
        let script = "exec env --default-signal=INT anyplex solve a.mps --precision mpfr:4000 --write-basis last.bas \
                      --checkpoint saved.bas --checkpoint-interval 0";
        let mut child = desk.shell(script).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        while !std::fs::read_to_string(desk.0.join("saved.bas")).is_ok_and(|text| text.lines().count() > 20) {
            assert!(child.try_wait().unwrap().is_none(), "the solve ended without a checkpoint");
            sleep(Duration::from_millis(2));
        }
        desk.run(&format!("kill -{signal} {}", child.id()), 0);
        let run = child.wait_with_output().unwrap();
        if signal != "KILL" {
            assert!(
                run.status.code() == Some(1) && run.stdout.starts_with(b"status     interrupted"),
                "{run:?}"
            );
        }
        assert!(desk.read(basis).lines().count() > 20);
        let resumed = desk.json(&format!("anyplex solve a.mps --json --basis {basis}; rm *.bas"));
        let [found, wanted] =
            [&resumed, &whole].map(|report| report["objective"].as_str().unwrap().parse::<f64>().unwrap());
        assert!((found - wanted).abs() <= 1e-9 * wanted.abs(), "{found}, not {wanted}");
    }
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    let desk = Desk::new("ignored");
    desk.write("a.mps", banded(300, 600, 100, 1).to_bytes(Format::FreeMps).unwrap().0);
    let script = "exec env --ignore-signal=INT,HUP anyplex solve a.mps --precision mpfr:4000 --time-limit 1 \
                  --checkpoint saved.bas --checkpoint-interval 0";
    let mut child = desk.shell(script).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    while !desk.0.join("saved.bas").exists() {
        assert!(child.try_wait().unwrap().is_none(), "the solve ended without a checkpoint");
        sleep(Duration::from_millis(2));
    }
    desk.run(&format!("kill -INT {0} && kill -HUP {0}", child.id()), 0);
    let report = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(report.starts_with("status     ") && !report.contains("interrupted"), "{report}");
}

#[test]
fn a_report_serves_as_a_starting_point() {
    let desk = Desk::new("start");
    let first = desk.json("anyplex solve examples/diet.lp --precision exact --json --solution diet.json");
    let second = desk.json("anyplex solve examples/diet.lp --precision exact --json --start diet.json");
    assert_eq!((&second["objective"], &second["iterations"]), (&first["objective"], &0.into()));
    for (columns, cause) in [
        (r#"{"name": "cake", "value": 1}"#, "column 'cake' is not in the model"),
        (r#"{"name": "oats"}"#, "column 'oats' has no value"),
        (r#"{"name": "oats", "value": "a"}"#, "column 'oats' has a bad value"),
        (r#"{"name": "oats", "value": 1}, {"name": "oats", "value": 2}"#, "is given twice"),
    ] {
        desk.write("point.json", format!(r#"{{"columns": [{columns}]}}"#));
        desk.refuses("anyplex solve examples/diet.lp --start point.json", cause);
    }
}
