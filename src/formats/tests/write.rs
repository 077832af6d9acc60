//! A written model reads back as the same model, or the writer says why it cannot.

use super::cases::{model_files, read_file};
use super::*;
use crate::formats::Format;
use crate::model::{Column, Entry};
use crate::number::Number;

/// Writes and reads a model, asserts that it is the same, and gives the text with the writer's warnings.
#[track_caller]
fn round_trip(model: &Model, format: Format) -> Result<(String, Vec<String>)> {
    let (bytes, warnings) = model.to_bytes(format)?;
    let text = String::from_utf8(bytes).unwrap();
    let (copy, complaints) = read(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert!(complaints.iter().all(|warning| warning.contains("marked integer")), "{complaints:?} in\n{text}");
    assert!(copy.columns == model.columns && copy.rows == model.rows, "{text}");
    assert!(
        (copy.sense, &copy.constant, &copy.name) == (model.sense, &model.constant, &model.name),
        "{text}"
    );
    assert!(model.objective_name.is_empty() || copy.objective_name == model.objective_name, "{text}");
    assert!((0..model.row_count()).all(|row| copy.row_name(row) == model.row_name(row)), "{text}");
    assert!(
        (0..model.column_count()).all(|index| copy.column_name(index) == model.column_name(index)),
        "{text}"
    );
    Ok((text, warnings))
}

const SAMPLE: &str = "\\Problem name: plan\nmax gain: 2 x - 0.5 z + 0 y + 7\nst\n wide: 1 <= x + y <= 4\n \
                      tight: x - 1e-40 z = 0\nbounds\n -inf <= z <= -1\ngeneral\n y\nend";

#[test]
fn the_files_look_as_other_solvers_expect() {
    let (model, _) = read(SAMPLE).unwrap();
    let lp = r"\Problem name: plan
\ anyplex 1: each column ~Rg... holds the range of its row
Maximize
 gain: + 2 x - 0.5 z + 7
Subject To
 wide: + x + y - ~Rg1 = 0
 tight: + x - 1e-40 z = 0
Bounds
 -inf <= z <= -1
 1 <= ~Rg1 <= 4
General
 y
End
";
    let mps = "NAME          plan
OBJSENSE
    MAX
ROWS
 N  gain
 G  wide
 E  tight
COLUMNS
    x         gain      2
    x         wide      1
    x         tight     1
    z         gain      -0.5
    z         tight     -1e-40
    MARKER    'MARKER'                 'INTORG'
    y         wide      1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       gain      -7
    RHS       wide      1
RANGES
    RNG       wide      3
BOUNDS
 MI BND       z
 UP BND       z         -1
 PL BND       y
ENDATA
";
    for (format, want) in [(Format::Lp, lp), (Format::FreeMps, mps), (Format::FixedMps, mps)] {
        assert_eq!(round_trip(&model, format).unwrap().0, want);
    }
}

fn random_model(generator: &mut fastrand::Rng) -> Model {
    #[rustfmt::skip]
    const PIECES: [&str; 44] = [
        "x", "y", "1", "e1", ".", " ", " ", "%", "%41", "~", "~Rg1", "$", "*", "-", "+", ":", ";", "\\", "[", "]", "(", ")",
        "<=", "é", "€", "\u{a0}", "\u{feff}", "\n", "\t", "\x1b", "inf", "free", "end", "st", "bounds", "ROWS", "RHS", "BND",
        "NAME", "'MARKER'", "obj", "R1", "C2", " FREE",
    ];
    const NUMBERS: [&str; 12] =
        ["0", "1", "-1", "0.1", "-2.5", "10/3", "1e-400", "2.39e37", "-1e20", "15e12", "-.12345678901", "7"];
    let plain = generator.bool();
    let name = |generator: &mut fastrand::Rng| -> String {
        let count = if plain { 0 } else { generator.usize(..3) };
        (0..count).map(|_| generator.choice(PIECES).unwrap()).collect()
    };
    let number =
        |generator: &mut fastrand::Rng| generator.choice(NUMBERS).unwrap().parse::<Number>().unwrap();
    let bounds = |generator: &mut fastrand::Rng| Bounds {
        lower: if generator.bool() { number(generator) } else { Number::NEG_INFINITY },
        upper: if generator.bool() { number(generator) } else { Number::INFINITY },
    };
    let mut model = Model::new();
    (model.name, model.objective_name) = (name(generator), name(generator));
    model.sense = generator.choice([Sense::Minimize, Sense::Maximize]).unwrap();
    model.constant = number(generator);
    model.rows = (0..generator.usize(..4)).map(|_| bounds(generator)).collect();
    for _ in 0..generator.usize(..5) {
        let mut entry = |row| Some(Entry { row, value: number(generator) }).filter(|_| generator.bool());
        let entries = (0..model.row_count() as u32)
            .filter_map(&mut entry)
            .filter(|entry| !entry.value.is_zero())
            .collect();
        let cost = if generator.bool() { number(generator) } else { Number::ZERO };
        model.columns.push(Column { cost, bounds: bounds(generator), integer: generator.bool(), entries });
    }
    for (names, count) in
        [(&mut model.row_names, model.rows.len()), (&mut model.column_names, model.columns.len())]
    {
        for index in 0..count {
            let name = name(generator);
            if names.find_given(&name).is_none() {
                names.set(index, &name);
            }
        }
    }
    model
}

#[test]
fn awkward_models_survive_every_format() {
    let mut generator = fastrand::Rng::with_seed(6);
    let mut fixed_count = 0;
    for _ in 0..5_000 {
        let model = random_model(&mut generator);
        round_trip(&model, Format::Lp).unwrap();
        let crossed = model.rows.iter().any(|row| row.lower > row.upper);
        assert_eq!(round_trip(&model, Format::FreeMps).is_err(), crossed);
        fixed_count += usize::from(round_trip(&model, Format::FixedMps).is_ok());
    }
    assert!(fixed_count > 1_000, "{fixed_count}");
}

#[test]
fn what_a_format_cannot_hold_is_said() {
    let model = |text: &str| read(format!("min x\nst\n{text}\nend")).unwrap().0;
    let refusals = [
        ("c: 5 <= x <= 3", Format::FreeMps, "MPS cannot hold row 'c', whose lower bound is above"),
        ("c: -5e29 <= x <= 5e29", Format::FreeMps, "range would stand for infinity"),
        ("too_long_a_name: x >= 1", Format::FixedMps, "'too_long_a_name' in a field of 8"),
        ("c: x >= 0.1234567890123", Format::FixedMps, "'0.1234567890123' in a field of 12"),
        ("c: x - 5e29 >= 5e29", Format::Lp, "cannot hold the bounds of row 'c'"),
    ];
    for (text, format, cause) in refusals {
        assert_error(model(text).to_bytes(format).err(), ErrorKind::Format, cause);
    }
    assert_error(model("c: x >= 0.01e-9999").to_bytes(Format::Lp).err(), ErrorKind::Limit, "read back");
    let warnings = [
        ("c: x >= 1/3", "p/q"),
        ("c: x[1] >= 1", "'x[1]' as 'x%5B1%5D'"),
        ("17: x >= 1", "'17' as '~17'"),
        ("c: 1 <= x <= 2", "extra column"),
        ("c: x - 5e29 <= 5e29", "a finite bound of row 'c' becomes infinite"),
    ];
    for (text, cause) in warnings {
        let (_, warnings) = model(text).to_bytes(Format::Lp).unwrap();
        assert!(warnings.len() == 1 && warnings[0].contains(cause), "{warnings:?}");
    }
}

#[test]
fn an_edited_file_keeps_its_meaning() {
    let text = round_trip(&read(SAMPLE).unwrap().0, Format::Lp).unwrap().0;
    let (edited, _) = read(text.replace("~Rg1 = 0", "~Rg1 = 2")).unwrap();
    assert!(show(&edited).contains("wide: 1 x 1 y -1 ~Rg1 in [2,2]"), "{}", show(&edited));
    assert_error(read(text.replace("anyplex 1", "anyplex 2")).err(), ErrorKind::Format, "later version");
    let twins = "\\ anyplex 1: in names, %XX is a byte and a leading ~ is padding\nmin A + %41\nend";
    assert_error(read(twins).err(), ErrorKind::Format, "two names are both 'A'");
}

#[test]
fn the_name_of_a_file_picks_its_format_and_compression() {
    let (scratch, (model, _)) = (Scratch::new("write"), read(SAMPLE).unwrap());
    let starts: [(&str, &[u8]); 6] = [
        ("a.LP", b"\\Problem"),
        ("a.txt", b"NAME"),
        ("a.lp.gz", b"\x1f\x8b"),
        ("a.mps.bz2", b"BZh"),
        ("a.mps.xz", b"\xfd7zXZ"),
        ("a.lp.zst", b"\x28\xb5\x2f\xfd"),
    ];
    for (name, start) in starts {
        let path = scratch.0.join(name);
        model.write(&path, Format::Auto).unwrap();
        assert!(fs::read(&path).unwrap().starts_with(start), "{name}");
        assert_eq!(show(&read_file(&path).unwrap().0), show(&model));
    }
}

fn assert_all_survive(folders: impl IntoIterator<Item = PathBuf>) -> usize {
    let files = folders.into_iter().filter(|folder| folder.is_dir()).flat_map(|folder| model_files(&folder));
    let survivors = files.filter_map(|path| read_file(path).ok()).inspect(|(model, _)| {
        round_trip(model, Format::Lp).and(round_trip(model, Format::FreeMps)).unwrap();
    });
    survivors.count()
}

#[test]
fn the_cases_survive_both_formats() {
    assert!(assert_all_survive(["formats", "papers", "reports"].map(case)) >= 85);
}

#[test]
#[ignore = "takes a minute, and needs ANYPLEX_DATA"]
fn every_shared_instance_survives_both_formats() {
    let data = PathBuf::from(std::env::var_os("ANYPLEX_DATA").unwrap_or("../shared".into()));
    let sets = fs::read_dir(data.join("instances")).unwrap().map(|entry| entry.unwrap().path());
    let sets: Vec<_> = sets.filter(|set| set.is_dir()).collect();
    let count: usize = sets.iter().map(|set| model_files(set).len()).sum();
    assert_eq!(assert_all_survive(sets), count);
}
