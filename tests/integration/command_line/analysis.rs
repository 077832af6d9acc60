//! `ranges`, `parametric`, `degeneracy` and `explain`.

use serde_json::json;

use super::Desk;

/// Example MB of Karamalis (1993), with a name that needs care.
const DEGENERATE: &str = "NAME a<b\nOBJSENSE\n MAX\nROWS\n N goal\n L a=1\n L b\nCOLUMNS\n x1 a=1 1 b 1\n \
                          x2 goal 1 a=1 1\n x2 b 2\nRHS\n rhs a=1 1 b 2\nENDATA\n";

fn desk(test: &str) -> Desk {
    let desk = Desk::new(test);
    desk.write("mb.mps", DEGENERATE);
    desk
}

#[test]
fn ranges_add_their_keys_to_the_solution() {
    let desk = desk("ranges");
    for (precision, half) in
        [("auto", "0.5"), ("f64", "0.5"), ("dd", "0.5"), ("mpfr:99", "0.5"), ("exact", "1/2")]
    {
        let report = desk.json(&format!("anyplex ranges mb.mps --json --precision {precision}"));
        assert_eq!((&report["objective"], &report["columns"][1]["value"]), (&json!("1"), &json!("1")));
        let (cost, row) = (&report["columns"][0]["cost_range"], &report["rows"][1]);
        assert_eq!(cost["true"], json!(["-inf", "1"]));
        assert!([json!(["-inf", "1"]), json!(["-inf", half])].contains(&cost["basis"]), "{cost}");
        assert_eq!(
            [&row["side"], &row["slope_down"], &row["slope_up"]],
            [&json!("2"), &json!(half), &json!("0")]
        );
        assert!(row["side_range"]["true"].as_array().unwrap().contains(&json!("2")), "{row}");
        assert_eq!(report["columns"][1]["bound_range"]["true"], json!(["-inf", "1"]));
    }
    let chosen = desk.json("anyplex ranges mb.mps --json --row b --basis-only");
    assert_eq!((&chosen["columns"], &chosen["rows"][0]["name"]), (&json!([]), &json!("b")));
    assert!(chosen["rows"][0]["side_range"].get("true").is_none() && chosen["rows"].get(1).is_none());
    assert_eq!(desk.json("anyplex ranges examples/shifts.lp --json")["status"], "infeasible");
    desk.refuses("anyplex ranges mb.mps --column b", "no column 'b'");
}

#[test]
fn a_curve_is_printed_and_drawn() {
    let desk = desk("parametric");
    let curve =
        desk.json("anyplex parametric mb.mps --side a=1=-1/2 --precision exact --json --plot curve.svg");
    assert_eq!(
        (&curve["parameters"], &curve["objectives"]),
        (&json!(["-inf", "0", "2"]), &json!(["1", "1", "0"]))
    );
    assert_eq!(
        [&curve["slopes"], &curve["below"], &curve["above"]],
        [&json!(["0", "-1/2"]), &json!(null), &json!("infeasible")]
    );
    let drawing = desk.read("curve.svg");
    assert_eq!(drawing.matches("<circle").count(), 2);
    assert!(drawing.contains("a&lt;b") && drawing.contains(">infeasible<"), "{drawing}");
    let shapes = [
        "--side a=1 --from 1 --to 1",
        "--side b --to -3",
        "--cost x1=0",
        "--cost x2 --from -1e300 --to 1e300",
    ];
    for arguments in shapes {
        let (drawing, _) = desk.run(&format!("anyplex parametric mb.mps {arguments} --plot -"), 0);
        assert!(
            drawing.starts_with("<svg") && !drawing.contains("NaN") && !drawing.contains("\"inf"),
            "{drawing}"
        );
    }
    desk.refuses("anyplex parametric mb.mps", "required");
    desk.refuses("anyplex parametric mb.mps --side b --cost x1", "not both");
    desk.refuses("anyplex parametric mb.mps --side b=inf", "not a finite number");
    desk.refuses("anyplex parametric mb.mps --row-lower b", "no lower bound");
    desk.refuses("anyplex parametric mb.mps --side b --from 2 --to 1", "holds no number");
    desk.refuses("anyplex parametric mb.mps --side b --plot mb.mps", "it is the model");
    desk.refuses(
        "anyplex parametric mb.mps --cost x2 --from 1e400 --precision exact --plot -",
        "cannot be drawn",
    );
}

#[test]
fn the_degeneracy_report_says_what_each_status_allows() {
    let desk = desk("degeneracy");
    let report = desk.json("anyplex degeneracy mb.mps --json");
    assert_eq!([&report["primal_unique"], &report["dual_unique"]], [true, false]);
    assert_eq!(
        report["redundant_constraints"],
        json!([{"kind": "row", "name": "b", "item": "row_upper", "value": "2"}])
    );
    assert_eq!(report["columns"][1]["optimal_range"], json!(["1", "1"]));
    assert!(
        report["rows"][0]["second_dual"].is_string()
            && report["rows"][0]["second_dual"] != report["rows"][0]["dual"]
    );

    desk.write("ray.lp", "max\n z\nst\n a: x + y = 0\n b: 2 x + 2 y = 0\n c: z >= 1\nend");
    let report = desk.json("anyplex degeneracy ray.lp --json --skip-redundancy --column y --row a --row b");
    assert_eq!(
        report["null_variables"],
        json!([{"kind": "column", "name": "y", "item": "column_lower", "value": "0"}])
    );
    assert_eq!(report["dependent_rows"].as_array().unwrap().len(), 1);
    assert!(report.get("primal_unique").is_none() && report.get("redundant_constraints").is_none());
    assert_eq!(desk.json("anyplex degeneracy examples/shifts.lp --json")["dependent_rows"], json!([]));
}

#[test]
fn an_explanation_is_a_small_infeasible_model() {
    let desk = desk("explain");
    let report = desk.json("anyplex explain examples/shifts.lp --json --write conflict.lp");
    assert!(
        report["items"]
            .as_array()
            .unwrap()
            .contains(&json!({"kind": "row", "item": "row_upper", "name": "vans", "value": "11"}))
    );
    assert_eq!(desk.run("anyplex explain examples/shifts.lp --write -", 0).0, desk.read("conflict.lp"));
    assert_eq!(desk.json("anyplex solve conflict.lp --json")["status"], "infeasible");
    assert_eq!(desk.json("sed /vans/d conflict.lp | anyplex solve - --json")["status"], "optimal");
    let report = desk.json("anyplex explain mb.mps --json --write none.lp; test ! -e none.lp");
    assert_eq!((&report["status"], &report["items"]), (&json!("feasible"), &json!([])));
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn a_basis_from_postsolve_is_made_optimal_first() {
    let maros = std::fs::read(crate::shared_data().join("instances/netlib/maros.mps.gz")).unwrap();
    let desk = desk("postsolve");
    desk.write("maros.mps.gz", maros);
    let ranges = desk.json("anyplex ranges maros.mps.gz --precision f64 --row M0192TF3 --json");
    let curve = desk
        .json("anyplex parametric maros.mps.gz --precision f64 --side M0192TF3 --from 0 --to 1e-3 --json");
    let [slope, first] = [&ranges["rows"][0]["slope_up"], &curve["slopes"][0]]
        .map(|text| text.as_str().unwrap().parse::<f64>().unwrap());
    assert!((slope - first).abs() < 1e-6, "{slope} and {first}");
}

#[test]
fn a_limit_ends_an_analysis_with_code_1() {
    let desk = desk("unfinished");
    for command in ["explain mb.mps", "parametric mb.mps --side b"] {
        assert!(desk.run(&format!("anyplex {command} --time-limit 0"), 1).1.contains("time limit"));
    }
    desk.run("anyplex ranges examples/diet.lp --time-limit 0", 1);
}

#[test]
fn an_analysis_gets_its_basis_whatever_the_options_and_the_magnitudes() {
    let desk = Desk::new("basis-for-analysis");
    desk.write("edge.lp", "max x + y\nst\n x + y <= 2\nend");
    for command in ["ranges", "degeneracy", "parametric --cost x"] {
        desk.json(&format!("anyplex {command} edge.lp --precision f64 --set crossover=off --json"));
    }
    desk.write("wide.lp", "min x\nst\n x >= 1\n x <= 1e20\nend");
    assert_eq!(desk.json("anyplex degeneracy wide.lp --precision f64 --json")["primal_unique"], true);
}

#[test]
fn a_table_shows_a_number_beyond_the_doubles() {
    let desk = Desk::new("beyond-doubles");
    desk.write("wide.lp", "min\n 1e200 x + y\nst\n r: 1e-200 x + y >= 2\nbounds\n y <= 1\nend\n");
    let (table, _) = desk.run("anyplex ranges wide.lp", 0);
    let row = table.lines().find(|line| line.starts_with("r ")).unwrap();
    assert!(row.contains("e400") || row.contains("e399"), "{table}");
}
