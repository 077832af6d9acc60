//! Certificates as a user meets them: true ones pass, and each kind of tampering is refused with its cause.

use anyplex::{Certificate, Model, ReadOptions, Solver, Status};

/// A model, and the lines of a true certificate between its first and its last.
type Case = (&'static str, &'static str);

const OPTIMAL: Case = (
    "max\n x + y - z + 2\nst\n a: 3 x + y <= 1\n b: x + 2 y <= 1\n c: x + z >= 0.1\nbounds\n z <= 4\nend",
    "status optimal\nobjective 13/5\nvalue x 1/5\nvalue y 2/5\ndenominator @1 15\ndual a 3/@1\ndual b 6/@1",
);
const INFEASIBLE: Case =
    ("min\n x\nst\n a: 3 x <= 1\n b: x >= 0.5\nend", "status infeasible\nfarkas a -1/3\nfarkas b 1");
const CROSSED: Case = ("min\n x\nst\n a: x <= 9\nbounds\n 2 <= x <= 1\nend", "status infeasible");
const UNBOUNDED: Case = (
    "max\n x + 0 y\nst\n a: 3 x - y >= 1\n b: x - y <= 1\nend",
    "status unbounded\nvalue x 1/3\nray x 1/3\nray y 1",
);

fn parse(text: &str) -> Model {
    Model::from_bytes(text.as_bytes(), &ReadOptions::default()).unwrap().0
}

fn certificate(body: &str, model: &Model) -> Certificate {
    Certificate::from_bytes(format!("anyplex-certificate 1\n{body}\nend").as_bytes(), model).unwrap()
}

#[test]
fn true_certificates_are_proven() {
    for ((text, body), status, objective) in [
        (OPTIMAL, Status::Optimal, Some("13/5")),
        (INFEASIBLE, Status::Infeasible, None),
        (CROSSED, Status::Infeasible, None),
        (UNBOUNDED, Status::Unbounded, None),
    ] {
        let mut solver = Solver::new(parse(text));
        solver.options_mut().set("precision", "exact").unwrap();
        let found = solver.solve().certificate().expect(text);
        let copy = Certificate::from_bytes(&found.to_bytes(solver.model()).unwrap(), solver.model()).unwrap();
        assert!(found.to_bytes(&Model::new()).unwrap_err().to_string().contains("another size"));
        for certificate in [certificate(body, solver.model()), found, copy] {
            let proof = certificate.verify(solver.model()).unwrap();
            assert_eq!(proof.status(), status);
            assert_eq!(proof.objective().map(|value| value.to_string()).as_deref(), objective);
        }
        solver.options_mut().set("precision", "f64").unwrap();
        assert!(solver.solve().certificate().is_none());
    }
}

#[test]
fn tampering_with_either_file_is_refuted() {
    let nearly = "2000000000000000000000000000000000000000001/10000000000000000000000000000000000000000000";
    for ((text, body), old, new, cause) in [
        (OPTIMAL, "13/5", "3/5", "the stated objective is not"),
        (OPTIMAL, "y - z + 2", "y - z + 3", "the stated objective is not"),
        (OPTIMAL, "1/5", nearly, "row 'a' is above its upper bound"),
        (OPTIMAL, "1/5", "-1/5", "column 'x' is below its lower bound"),
        (OPTIMAL, "1/5", "1/5\nvalue z 5", "column 'z' is above its upper bound"),
        (OPTIMAL, "1/5", "1/11", "row 'c' is below its lower bound"),
        (OPTIMAL, "1/5", "1/6", "row 'a' is not at an upper bound"),
        (OPTIMAL, "1/5", "1/5\nvalue z 1", "column 'z' is not at a lower bound"),
        (OPTIMAL, "3/@1", "4/@1", "column 'x' is not at a lower bound"),
        (OPTIMAL, "@1 15", "@1 16", "column 'x' is not at an upper bound"),
        (OPTIMAL, "max", "min", "column 'z' is not at an upper bound"),
        (INFEASIBLE, "0.5", "0.3", "the multipliers lead to no contradiction"),
        (INFEASIBLE, "3 x", "2 x", "column 'x' has no upper bound"),
        (INFEASIBLE, "-1/3", "-1/2", "the multipliers lead to no contradiction"),
        (INFEASIBLE, "-1/3\nfarkas b 1", "1/3\nfarkas b -1", "row 'a' has no lower bound"),
        (CROSSED, "2 <=", "1 <=", "the multipliers lead to no contradiction"),
        (UNBOUNDED, "value x 1/3", "value x 1/4", "row 'a' is below its lower bound"),
        (UNBOUNDED, "ray y 1", "ray y -1", "column 'y' meets its lower bound"),
        (UNBOUNDED, "ray y 1", "ray y 2", "row 'a' meets its lower bound"),
        (UNBOUNDED, "ray y 1", "ray y 1/4", "row 'b' meets its upper bound"),
        (UNBOUNDED, "\nray x 1/3\nray y 1", "", "the objective does not improve"),
        (UNBOUNDED, "max", "min", "the objective does not improve"),
    ] {
        let model = parse(&text.replace(old, new));
        let refutation = certificate(&body.replace(old, new), &model).verify(&model).expect_err(cause);
        assert!(refutation.to_string().starts_with(cause), "{refutation}, instead of {cause}");
        let name = cause.split('\'').nth(1).unwrap_or_default();
        assert_eq!((refutation.column(), refutation.row()), (model.find_column(name), model.find_row(name)));
    }
    let other = certificate(OPTIMAL.1, &parse(OPTIMAL.0)).verify(&parse(UNBOUNDED.0));
    assert!(other.unwrap_err().to_string().contains("another size"));
}

#[cfg(feature = "cli")]
#[test]
fn the_program_writes_and_verifies() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("certificates");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("model"), OPTIMAL.0).unwrap();
    std::fs::write(folder.join("other"), OPTIMAL.0.replace("0.1", "0.3")).unwrap();
    for (arguments, code, piece) in [
        ("solve model --certificate proof --precision dd", 2, "needs the precision exact, not dd"),
        ("solve model --certificate proof --set precision=auto", 2, "needs the precision exact, not auto"),
        ("solve model --certificate proof --time-limit 0", 1, "no certificate was written"),
        ("verify model proof", 2, "proof: cannot be read"),
        ("solve model --certificate missing/proof", 2, "cannot be written"),
        ("solve model --certificate proof", 0, "13/5"),
        ("verify model proof", 0, "proven     optimal\nobjective  13/5\n"),
        ("verify model proof --json", 0, r#""objective":"13/5""#),
        ("verify other proof", 1, "refuted    row 'c' is below its lower bound"),
        ("verify other proof --json", 1, r#""row":"c""#),
        ("verify model model", 2, "model: line 1: not a certificate"),
        ("verify model proof --set nonsense", 2, "NAME=VALUE"),
    ] {
        let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_anyplex"));
        let output = program.current_dir(&folder).args(arguments.split(' ')).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(code) && text.contains(piece), "{arguments}: {text}");
    }
}
