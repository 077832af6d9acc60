use fastrand::Rng;

use super::oracle::{admits, satisfies, with_relation};
use super::random::{blank, random_constraint};
use super::{fill, projected, store_of};
use crate::{Constraint, ErrorKind, Number, Precision, Relation, Store};

#[test]
fn strictness_and_disequalities_carry_over() {
    let cases: [(&str, &str, &[&str]); 9] = [
        ("x < z; z <= y", "x y", &["x < y"]),
        ("x <= z; z <= y; z <= x", "x y z", &["x = z", "z <= y"]),
        ("x + y + z = 1", "x y", &[]),
        ("x + y != 1; x >= 0", "x y", &["0 <= x", "x + y != 1"]),
        ("0 <= z; z <= x; z != 0; x != 2; x != -1", "x", &["0 < x", "x != 2"]),
        ("x <= z; z <= y; 2 z != x + y", "x y", &["x < y"]),
        ("x >= 0; y >= 0; z <= x + y; -z <= x + y; z != 0", "x y", &["0 <= x", "0 < x + y", "0 <= y"]),
        ("x <= z; z <= y; z != 0", "x y", &["x <= y", "x < 0 or 0 < y"]),
        ("x / 4 + y / 6 <= 1; x / 2 + y / 3 <= 3; z >= 0", "x y", &["3 x + 2 y <= 12"]),
    ];
    for (constraints, names, wanted) in cases {
        assert_eq!(projected(&mut store_of(constraints), names), wanted, "{constraints}");
    }
}

/// Whether the first variables can take these values.
fn extends(store: &mut Store, point: &[Number]) -> bool {
    store.push();
    let mut pins = point
        .iter()
        .enumerate()
        .map(|(variable, value)| Constraint::new([(variable, 1)], Relation::Equal, value));
    let extends = pins.all(|pin| store.add(&pin.unwrap()).unwrap().is_accepted());
    store.pop().unwrap();
    extends
}

#[test]
fn a_projection_holds_the_points_that_extend_and_nothing_twice() {
    let (mut inside, mut disjunctions) = (0, 0);
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let (count, chosen) = (random.usize(3..=5), [1, 2, 2, 2, 3][random.usize(..5)]);
        let mut store = blank(count, Precision::Exact);
        for _ in 0..random.usize(4..12) {
            let constraint = random_constraint(&mut random, &store);
            let relation = if random.u8(..6) == 0 { Relation::NotEqual } else { constraint.relation() };
            let _ = store.add(&with_relation(&constraint, relation)).unwrap();
        }
        let witness = store.witness();
        let projection = store.project(&Vec::from_iter(0..chosen)).unwrap();
        assert_eq!(store.witness(), witness);
        disjunctions += projection.disjunctions().len();
        for place in 0..9usize.pow(chosen as u32) {
            let coordinate =
                |axis| Number::from_f64((place / 9usize.pow(axis) % 9) as f64 / 2.0 - 2.0).unwrap();
            let point: Vec<_> = (0..chosen as u32).map(coordinate).collect();
            let holds = |constraint| satisfies(&point, constraint);
            let is_inside = projection.constraints().iter().all(holds)
                && projection.disjunctions().iter().all(|pair| pair.iter().any(holds));
            assert_eq!(is_inside, extends(&mut store, &point), "seed {seed}: {point:?}");
            inside += usize::from(is_inside);
        }
        for place in 0..projection.constraints().len() {
            let mut others = projection.constraints().to_vec();
            let own = others.remove(place);
            assert!(admits(chosen, &others, with_relation(&own, own.relation().negation())), "seed {seed}");
        }
    }
    assert!(inside > 1000 && disjunctions > 0, "{inside}, {disjunctions}");
}

#[test]
fn the_limit_stops_a_blow_up_and_changes_nothing() {
    // The shadow is a cross-polytope, with a facet for each choice of signs.
    let mut store = blank(7, Precision::Exact);
    (1..=7).for_each(|axis| fill(&mut store, &format!("x{axis} <= t{axis}; -x{axis} <= t{axis}")));
    fill(&mut store, "t1 + t2 + t3 + t4 + t5 + t6 + t7 <= 1");
    let (chosen, witness) = (Vec::from_iter(0..7), store.witness());
    store.set_projection_limit(100);
    let error = store.project(&chosen).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("projection limit of 100"),
        "{error}"
    );
    assert_eq!((store.witness(), store.depth()), (witness, 0));
    store.set_projection_limit(128);
    assert_eq!(store.project(&chosen).unwrap().constraints().len(), 128);
}
