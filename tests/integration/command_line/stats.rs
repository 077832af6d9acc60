//! `anyplex stats` and its plot.

use anyplex::{Format, Model};
use serde_json::json;

use super::Desk;

#[test]
fn the_figures_and_the_advice_fit_the_model() {
    let desk = Desk::new("stats");
    let model = "max 3 x + 1e-400 y\nst\na: 1e-13 x - 500 y = 1\nb: 1 <= z <= 2\nc: 0 x >= 7\nbounds\ny free\n\
                 x <= 1e20\n2 <= z <= 1\ngeneral\nz\nend";
    desk.write("a.lp", model);
    let stats = desk.json("anyplex stats a.lp --json");
    let rows = json!({"count": 3, "fixed": 1, "lower": 1, "upper": 0, "boxed": 1, "free": 0, "crossed": 0,
                      "empty": 1, "singleton": 1, "most_nonzeros": 2});
    assert_eq!(stats["rows"], rows);
    assert!(
        ["boxed", "free", "crossed"].iter().all(|&kind| stats["columns"][kind] == 1)
            && stats["integers"] == 1
    );
    assert_eq!(stats["magnitudes"]["matrix"], json!({"count": 3, "smallest": "1e-13", "largest": "500"}));
    let causes = [
        "lower bound of column z is above",
        "no coefficient in row c",
        "spans 16 decades, 16 of them within row a",
        "1e-13 at row a, column x is kept",
        "1e-400 at column y is beyond",
        "1e20 of column x is taken as data",
    ];
    let advice = stats["advice"].as_array().unwrap();
    assert_eq!(advice.len(), causes.len(), "{advice:?}");
    assert!(
        advice.iter().zip(causes).all(|(advice, cause)| advice.as_str().unwrap().contains(cause)),
        "{advice:?}"
    );
    assert_eq!(desk.json("anyplex stats examples/diet.lp --json")["advice"], json!([]));
    assert!(desk.run("echo min | anyplex stats - --plot empty.svg", 0).0.contains("nonzeros   0"));
}

#[test]
fn the_plot_puts_each_nonzero_in_its_cell_and_colour() {
    let desk = Desk::new("plot");
    desk.write("a.lp", "min x + y + z\nst\na: x + y + 1e4 z >= 1\nb: -1e-4 y + z >= 1\nend");
    desk.refuses("anyplex stats a.lp --plot - --json", "both --json and --plot -");
    let (plot, _) = desk.run("anyplex stats a.lp --plot -", 0);
    for path in [r##""#08306b" d="M1 1h1""##, r##""#8c8c8c" d="M0 0h2M2 1h1""##, r##""#7f0018" d="M2 0h1""##]
    {
        assert!(plot.contains(path), "{path} in {plot}");
    }
}

#[test]
fn the_plot_stays_small_when_no_cell_is_like_its_neighbour() {
    let (mut model, mut random) = (Model::new(), fastrand::Rng::with_seed(1));
    let columns: Vec<_> = (0..240).map(|_| model.add_column("", 1, 0, 1).unwrap()).collect();
    for _ in 0..240 {
        let entries: Vec<_> = columns.iter().map(|&column| (column, 10i32.pow(random.u32(..9)))).collect();
        model.add_row("", 0, 1, entries).unwrap();
    }
    let desk = Desk::new("noise");
    desk.write("a.mps", model.to_bytes(Format::FreeMps).unwrap().0);
    assert!(desk.run("anyplex stats a.mps --plot -", 0).0.len() < 400_000);
}
