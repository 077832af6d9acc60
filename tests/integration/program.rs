//! The contract of the `anyplex` program: its exit codes, its two streams and its JSON.

use std::process::Command;

use serde_json::Value;

const DIET: &str = "examples/diet.lp";

/// Runs `anyplex solve`, which must exit with this code, and gives its standard output and standard error.
fn solve(arguments: &[&str], code: i32) -> (String, String) {
    let run = Command::new(env!("CARGO_BIN_EXE_anyplex")).arg("solve").args(arguments).output().unwrap();
    let [output, errors] = [run.stdout, run.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(run.status.code(), Some(code), "{arguments:?}: {errors}");
    (output, errors)
}

fn report(arguments: &[&str], code: i32) -> Value {
    serde_json::from_str(&solve(&[arguments, &["--json"]].concat(), code).0).unwrap()
}

/// Each item has a name, and under each key a number in a string.
fn assert_numbers(items: &Value, keys: &[&str]) {
    let items = items.as_array().unwrap();
    assert!(!items.is_empty());
    for item in items {
        assert!(item["name"].is_string(), "{item}");
        assert!(["basic", "lower", "upper", "free"].contains(&item["basis"].as_str().unwrap()), "{item}");
        for key in keys {
            assert!(item[key].as_str().is_some_and(|text| text.parse::<anyplex::Number>().is_ok()), "{item}");
        }
    }
}

#[test]
fn the_demo_prints_its_optimum_and_no_warning() {
    let (output, errors) = solve(&[DIET], 0);
    assert!(output.contains("optimal") && output.contains("objective"), "{output}");
    assert_eq!(errors, "");
}

#[test]
fn an_optimal_report_has_every_key() {
    let report = report(&["tests/cases/papers/holzbaur-appendix.lp", "--precision", "dd"], 0);
    assert!(report["status"] == "optimal" && report["precision"] == "dd", "{report}");
    assert_eq!(report["objective"].as_str().unwrap().parse(), Ok(-70.0));
    assert!(report["iterations"].is_u64() && report["warnings"].is_array());
    assert!(report["seconds"]["read"].is_number() && report["seconds"]["solve"].is_number());
    assert_numbers(&report["columns"], &["value", "reduced_cost"]);
    assert_numbers(&report["rows"], &["activity", "dual"]);
}

#[test]
fn infeasible_and_unbounded_are_answers_with_proofs() {
    let infeasible = report(&["tests/cases/reports/ray-farkas-presolve.lp"], 0);
    assert_eq!(infeasible["status"], "infeasible");
    assert_numbers(&infeasible["rows"], &["farkas"]);
    let unbounded = report(&["tests/cases/reports/ray-free-pair.lp"], 0);
    assert_eq!(unbounded["status"], "unbounded");
    assert_numbers(&unbounded["columns"], &["value", "ray"]);
}

#[test]
fn a_limit_exits_with_one() {
    assert_eq!(report(&[DIET, "--set", "iteration_limit=0"], 1)["status"], "iteration_limit");
    assert_eq!(report(&[DIET, "--time-limit", "0"], 1)["status"], "time_limit");
}

#[test]
fn a_warning_goes_to_standard_error_and_into_the_report() {
    let (output, errors) = solve(&["tests/cases/formats/mps-bv.mps", "--json"], 0);
    let report: Value = serde_json::from_str(&output).unwrap();
    assert!(errors.contains("marked integer") && errors.contains(report["warnings"][0].as_str().unwrap()));
}

#[test]
fn bad_input_exits_with_two_and_its_cause() {
    let refusals: [(&[&str], &str); 7] = [
        (&["tests/cases/formats/mps-unknown-row.mps", "--json"], "line 7: there is no row 'ZZ'"),
        (&["absent.mps"], "absent.mps"),
        (&[], "FILE"),
        (&[DIET, "--precision", "f65"], "'f65'"),
        (&[DIET, "--set", "metod=dual"], "did you mean 'method'"),
        (&[DIET, "--set", "method"], "NAME=VALUE"),
        (&[DIET, "--time-limit", "soon"], "'soon'"),
    ];
    for (arguments, cause) in refusals {
        let (output, errors) = solve(arguments, 2);
        assert!(output.is_empty() && errors.contains(cause), "{arguments:?}: {errors}");
    }
}
