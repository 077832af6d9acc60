//! Basis files.

use super::*;
use crate::model::Basis;
use crate::model::BasisStatus::{Basic, Free, Lower, Upper};

/// Columns that are boxed, nonnegative, free and nonpositive; rows that are `<=`, `>=` and ranged.
fn model() -> Model {
    let text = "min\n a + b + free + a_long_name\nst\n l: a <= 1\n g: b >= 1\n r: 1 <= a + b <= 2\nbounds\n \
                a <= 1\n free free\n -inf <= a_long_name <= 0\nend";
    read(text).unwrap().0
}

fn basis(lines: &str) -> Result<Basis> {
    Basis::from_bytes(format!("NAME          T       VALUES\n{lines}\nENDATA\n").as_bytes(), &model())
}

#[test]
fn unlisted_columns_rest_on_a_bound_that_they_have() {
    assert_eq!(basis("* nothing"), Ok(Basis::new(&[Lower, Lower, Free, Upper], &[Basic; 3])));
}

#[test]
fn the_code_matters_only_for_a_row_with_two_bounds() {
    let columns = [Basic, Basic, Basic, Upper];
    assert_eq!(basis(" XL a l\n XL b g\n XL free r"), Ok(Basis::new(&columns, &[Upper, Lower, Lower])));
    assert_eq!(basis(" XU a l\n XU b g\n XU free r"), Ok(Basis::new(&columns, &[Upper, Lower, Upper])));
}

#[test]
fn the_lines_of_clp_are_read() {
    let lines = " XU b              r      -2.75      \n UL a      _dummy_     1.          \n BS free";
    assert_eq!(basis(lines), Ok(Basis::new(&[Upper, Basic, Basic, Upper], &[Basic, Basic, Upper])));
}

#[test]
fn every_basis_survives_a_file_whatever_its_size() {
    let (scratch, model) = (Scratch::new("basis"), model());
    let path = scratch.0.join("out.bas");
    for (first, last) in [(Lower, Upper), (Upper, Lower)] {
        for members in 0..1 << 7 {
            let resting = [first, Lower, Free, Upper, Upper, Lower, last].into_iter().enumerate();
            let statuses =
                resting.map(|(index, status)| if members >> index & 1 == 1 { Basic } else { status });
            let basis = Basis::from_statuses(statuses.collect(), 4);
            basis.write(&path, &model).unwrap();
            assert_eq!(Basis::read(&path, &model), Ok(basis));
        }
    }
}

#[test]
fn names_keep_their_spaces_only_to_stay_distinct() {
    let scratch = Scratch::new("spaces");
    let (path, mut model) = (scratch.0.join("out.bas"), model());
    let basis = Basis::new(&[Basic, Lower, Free, Upper], &[Upper, Basic, Basic]);
    model.column_names.set(0, "X A");
    for (other, line) in [("Y", " XU XA        l"), ("XA", " XU X A       l")] {
        model.column_names.set(1, other);
        basis.write(&path, &model).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap().lines().nth(1), Some(line));
        assert_eq!(Basis::read(&path, &model).as_ref(), Ok(&basis));
    }
    model.column_names.set(0, "a_long_ name");
    assert_error(basis.write(&path, &model).err(), ErrorKind::InvalidArgument, "cannot hold the names");
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    let cases = [
        (" XU c l", "line 2: there is no column 'c'"),
        (" XU a m", "line 2: there is no row 'm'"),
        (" XU a", "line 2: expected a row"),
        (" ZZ a l", "line 2: 'ZZ' is not a basis code"),
    ];
    for (lines, cause) in cases {
        assert_error(basis(lines).err(), ErrorKind::Format, cause);
    }
    assert_error(Basis::from_bytes(b"NAME\n UL a\n", &model()).err(), ErrorKind::Format, "without ENDATA");
    let misfit = Basis::new(&[Basic], &[]).write(case("absent/out.bas"), &model());
    assert_error(misfit.err(), ErrorKind::InvalidArgument, "but the model has 4 and 3");
}
