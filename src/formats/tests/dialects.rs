//! What other tools write in LP and MPS files, and what people add by hand.

use super::*;

const GUROBI: &str =
    "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

/// A file that minimizes `x + y`, with these lines from line 4 on.
fn lp(lines: &str) -> String {
    format!("Minimize\n x + y\nSubject To\n{lines}\nEnd\n")
}

/// A file with the rows `r` and `s` and the column `x`, which has these pieces before ROWS, before COLUMNS and before ENDATA.
fn mps(head: &str, rows: &str, tail: &str) -> String {
    format!("NAME m\n{head}\nROWS\n N r\n L s\n{rows}\nCOLUMNS\n x r 1 s 2\n{tail}\nENDATA\n")
}

#[test]
fn in_a_file_of_gurobi_only_a_space_ends_a_name() {
    let rows = " a*b<c: buy_05-01 - 2 a->b + 3 1st >= -4\n t:u: n:m + (p,_q) = 1e+06\nBounds\n -infinity <= a->b <= 5";
    let want = "min 1 x 1 y; a*b<c: 1 buy_05-01 -2 a->b 3 1st in [-4,inf]; t:u: 1 n:m 1 (p,_q) in [1000000,1000000]; \
                a->b in [-inf,5]";
    assert_model(read(GUROBI.to_owned() + &lp(rows)), want, &[]);
    for (sum, name) in [("x+y", "x+y"), ("2x", "2x")] {
        let want = format!("min 1 x 1 y; c: 1 {name} in [1,inf]");
        assert_model(
            read(GUROBI.to_owned() + &lp(&format!(" c: {sum} >= 1"))),
            &want,
            &["looks like arithmetic"],
        );
    }
    let indicator = read(GUROBI.to_owned() + &lp(" c: b = 1 -> x <= 1"));
    assert_error(indicator.err(), ErrorKind::Format, "indicator constraints");
}

#[test]
fn labels_and_sections_of_other_tools_are_read() {
    for label in ["need_==_10", "cap*[a,b]", "cap-oats[1]", "c(a:b)", "upper limit", "cap[New York]", "f(x"] {
        assert_model(
            read(lp(&format!(" {label}: x >= 1"))),
            &format!("min 1 x 1 y; {label}: 1 x in [1,inf]"),
            &[],
        );
    }
    let cases: [(_, _, &[_]); 8] = [
        (" c:: 1 <= x <= 2", "c: 1 x in [1,2]", &[]),
        (" c: x + [ ] / 2 >= 1", "c: 1 x in [1,inf]", &[]),
        (
            "Lazy Constraints 2\n c: x >= 1\nSubject To\n d: y >= 1",
            "c: 1 x in [1,inf]; d: 1 y in [1,inf]",
            &[],
        ),
        ("User Cuts\n c: x >= 1", "c: 1 x in [1,inf]", &["cuts are read as rows"]),
        ("Gens\n x\nBins\n y", "x in [0,inf] integer; y in [0,1] integer", &["relaxation"]),
        (
            "Bounds\n x <= 4\nInts\n x y",
            "x in [0,4] integer; y in [0,inf] integer",
            &["'y' has no upper", "relaxation"],
        ),
        ("s.c.\nSemi integer\np.i.\nBounds\n x <= 1", "x in [0,1]", &[]),
        (" c: x >= 2 z\nBounds\n z >= 1", "c: 1 x -2 z in [0,inf]; z in [1,inf]", &[]),
    ];
    for (lines, want, warnings) in cases {
        assert_model(read(lp(lines)), &format!("min 1 x 1 y; {want}"), warnings);
    }
    for header in ["subjectto", "SuchThat", "subject", "such", "subject to:"] {
        assert_model(
            read(lp(" x >= 1").replace("Subject To", header)),
            "min 1 x 1 y; R1: 1 x in [1,inf]",
            &[],
        );
    }
}

#[test]
fn a_listed_column_is_not_taken_for_a_rare_header() {
    for name in ["Bins", "Scenario", "Ints", "Sos1", "Subject"] {
        let text = format!("Minimize\nOBJ: {name} + y\nSubject To\nGenerals\n{name}\ny\nEnd\n");
        let want = format!("min 1 {name} 1 y; {name} in [0,inf] integer; y in [0,inf] integer");
        assert_model(read(text), &want, &["relaxation"]);
    }
    let text = "Minimize\nOBJ: Binary + y\nSubject To\nGenerals\nBinary\ny\nEnd\n";
    assert_model(read(text), "min 1 Binary 1 y; y in [0,1] integer", &["is also a column", "relaxation"]);
}

#[test]
fn a_colon_in_a_name_begins_no_objective() {
    for (head, name) in [(GUROBI, "p[08:00]"), (GUROBI, "n:m"), ("", "p[08:00]")] {
        for gap in [" ", "\n "] {
            let objectives = format!(" a: Priority=2\n  {name} + 2 q\n b : Priority=1\n  3 {name}\n");
            let (model, _) =
                read(format!("{head}Minimize{gap}multi-objectives\n{objectives}Subject To\nEnd\n")).unwrap();
            let costs = model
                .objectives()
                .map(|objective| objective.costs().map(|(_, cost)| cost.to_f64()).collect());
            assert_eq!(costs.collect::<Vec<Vec<_>>>(), [vec![1.0, 2.0], vec![3.0]], "{name}");
            assert_eq!(model.column_names.get(0), name);
        }
    }
}

#[test]
fn a_second_label_does_not_name_the_first_objective() {
    let text = "Minimize multi-objectives\n x\n b: b: y\nSubject To\nEnd\n";
    assert_error(read(text).err(), ErrorKind::Format, "line 3");
}

#[test]
fn a_model_may_be_one_line() {
    let cases = [
        ("min x + 3 subject to x >= 1 end", "min 1 x +3; R1: 1 x in [1,inf]"),
        (
            "Maximize obj: 2x st a: x <= 4 b: x >= 1 Bounds x <= 3 End",
            "max 2 x; a: 1 x in [-inf,4]; b: 1 x in [1,inf]; x in [0,3]",
        ),
        (
            "min x s.t. x + y >= 2 x - y <= 1 -y >= -5 end",
            "min 1 x; R1: 1 x 1 y in [2,inf]; R2: 1 x -1 y in [-inf,1]; R3: -1 y in [-5,inf]",
        ),
        ("min 2 st + 3 end\nst\n st + end >= 1\nend", "min 2 st 3 end; R1: 1 st 1 end in [1,inf]"),
    ];
    for (text, want) in cases {
        assert_model(read(text), want, &[]);
    }
}

#[test]
fn a_guess_in_an_lp_file_is_never_silent() {
    let warned = [
        (" c: x + y = 10 kg", "line 4: 'kg' appears only on the right"),
        (" c: x/2 >= 1", "'x/2' looks like arithmetic"),
        (" c: x/y >= 1", "'x/y' looks like arithmetic"),
        (" c: 2(x) >= 1", "'(x)' looks like arithmetic"),
        (" c: x\u{2013}y >= 1", "looks like arithmetic"),
        (" c: buy_2031-05-01 >= 1", "line 4: 'buy_2031-05-01' is read as a subtraction"),
        (" c: +1 x +1 new-york >= 1", "line 4: 'new-york' is read as a subtraction"),
        (" c: x\n +2 new-york\n >= 1", "line 5: 'new-york' is read as a subtraction"),
        (" c: buy_2031-11-21 >= 1", "line 4: 'buy_2031-11-21' is read as a subtraction"),
        (" c: x,y >= 1", "'x,y' looks like arithmetic"),
        (" c: x + y!= 1", "'y!' looks like arithmetic"),
        (" c: x + new-york >= 1", "line 4: 'new-york' is read as a subtraction"),
        (
            " c: x >= 1\n limits\n - x >= -3",
            "line 5: 'limits' is not a section, and is taken for the start of a row",
        ),
        ("c: x >= 1\nlimits\n- x >= -3", "line 5: 'limits' is not a section, and is taken"),
    ];
    for (lines, piece) in warned {
        let (_, warnings) = read(lp(lines)).unwrap();
        assert!(matches!(&warnings[..], [warning] if warning.contains(piece)), "{lines}: {warnings:?}");
    }
    let refused = [
        (" c: x >= 10 kg\n d: y >= 2 kg", "line 4: 'kg' appears only on the right of an inequality"),
        (" c: x <= None", "line 4: 'None' appears only"),
        (" c: 1 x + 2 y = S2", "line 4: special ordered sets"),
        (" c: S1:: x:1 y:2", "line 4: special ordered sets"),
        ("Generals\n x\nBinaires\n y", "line 6: 'Binaires' is not a section"),
        (" c: x >= 1\nBonds\n -5 <= x", "line 5: 'Bonds' is not a section"),
        (" c: x >= 1\nbonds\n\n x <= 5", "in 'x <= 5'; on line 5, 'bonds' is not a section"),
        (" c: x >= 1\nbonds\n d: x <= 5", "; on line 5, 'bonds' is not a section"),
        (" c: x <= 10 kg\n - y >= -3", "and this one began on line 4"),
        ("Bounds\n x <= 10 kg\n y <= 5", "line 5: 'kg' begins no bound"),
        ("Bounds\n x <= 10 kg\n\n -1 <= y", "line 5: 'kg' begins no bound"),
        ("Bounds\n x <= 10 kg", "line 5: 'kg' begins no bound"),
        ("Generals\n x\nSemicontinuous\n y", "line 7: semi-continuous"),
        ("Generals\n x\nPartial Integer\n y >= 3", "line 7: partial integer"),
        ("Pwl\n p: y = x 0.5 (0, 0) 2", "line 5: piecewise-linear"),
        ("Scenario\nBounds\n x <= 1", "line 4: scenarios"),
    ];
    for (lines, cause) in refused {
        assert_error(read(lp(lines)).err(), ErrorKind::Format, cause);
    }
}

#[test]
fn a_name_may_still_end_a_line_within_a_row_or_a_bound() {
    let broken =
        lp(" c: oats\n + x +\n barley\n >= 1\n oats\n - x <= 2\nBounds\n oats\n <= 4\n barley\n free");
    let whole = lp(" c: oats + x + barley >= 1\n oats - x <= 2\nBounds\n oats <= 4\n barley free");
    let [(broken, warnings), (whole, _)] = [broken, whole].map(|text| read(text).unwrap());
    assert_eq!((show(&broken), warnings), (show(&whole), Vec::new()));
}

#[test]
fn the_liberties_of_mps_writers_are_read() {
    let (plain, maximum) = ("min 1 x; s: 2 x in [-inf,0]", "max 1 x; s: 2 x in [-inf,0]");
    let cases: [(_, _, &[_]); 17] = [
        (mps("* OBJSENSE MAX", "", ""), maximum, &["'* OBJSENSE MAX' is obeyed"]),
        (mps("*OBJSENSE\n*   MAXIMIZE", "", ""), maximum, &["OBJSENSE MAXIMIZE' is obeyed"]),
        (mps("* OBJSENSE MAX\nOBJSENSE MIN", "", ""), plain, &[]),
        (mps("* Objective sense: MAX", "", ""), plain, &["is only a comment"]),
        (mps("* OBJSENSE MAX (profit)", "", ""), plain, &["is only a comment"]),
        (mps("", "*SENSE:Maximize", ""), plain, &["line 6: '*SENSE:Maximize' is only a comment"]),
        (mps("", "* the max load", ""), plain, &[]),
        (mps("*<meta origsense='MAX'>", "", ""), plain, &["the costs were negated"]),
        (mps("* Maximize the profit", "", ""), plain, &["is only a comment"]),
        (
            mps("* OBJNAME t", " N t", " x t 5"),
            "min 5 x; s: 2 x in [-inf,0]",
            &["is obeyed", "'r' is an N row"],
        ),
        (mps("", "LAZYCONS\n G t", " x t 5"), "min 1 x; s: 2 x in [-inf,0]; t: 5 x in [0,inf]", &[]),
        (
            mps("", "USERCUTS\n G t", ""),
            "min 1 x; s: 2 x in [-inf,0]; t: in [0,inf]",
            &["cuts are read as rows"],
        ),
        (
            mps("", "", "RHS b\n s 4\nRANGES  c\n c s 1\nBOUNDS d\n UP x 3"),
            "min 1 x; s: 2 x in [3,4]; x in [0,3]",
            &[],
        ),
        (mps("", "", "RHS b\n other s 4"), "min 1 x; s: 2 x in [-inf,4]", &[]),
        (mps("", "", "QSECTION r\nSOS\nQMATRIX"), plain, &[]),
        (
            mps("", "", "BOUNDS\n UP b a 1\n LO b a -1\n FR b z"),
            "min 1 x; s: 2 x in [-inf,0]; a in [-1,1]; z in [-inf,inf]",
            &["'a' is not in COLUMNS", "'z' is not in COLUMNS"],
        ),
        (
            mps("", "", " m MARKER INTORG\n y s 0"),
            "min 1 x; s: 2 x in [-inf,0]; y in [0,1] integer",
            &["relaxation"],
        ),
    ];
    for (text, want, warnings) in cases {
        assert_model(read(text), want, warnings);
    }
    for (tail, cause) in
        [("QUADOBJ\n x x 1", "line 10: quadratic"), ("BOUNDS\n PI b x 3", "line 10: partial integer")]
    {
        assert_error(read(mps("", "", tail)).err(), ErrorKind::Format, cause);
    }
}
