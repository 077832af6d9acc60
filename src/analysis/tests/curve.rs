//! Parametric analysis.

use std::collections::BTreeSet;

use super::*;
use crate::analysis::Curve;
use crate::analysis::item::is_ambiguous;

type Rates = Vec<(Item, i32)>;

/// About so many costs, or sides and bounds, that need no optimum to say what they are.
fn random_direction(random: &mut fastrand::Rng, model: &Model, count: usize) -> Rates {
    let (mut items, moves_costs) = (all_items(model), random.bool());
    items.retain(|item| {
        matches!(item, Item::Cost(_)) == moves_costs && !is_ambiguous(model, &item.targets(model).unwrap())
    });
    random.shuffle(&mut items);
    items.into_iter().take(random.usize(1..=count)).map(|item| (item, random.i32(-3..=3))).collect()
}

fn random_interval(random: &mut fastrand::Rng) -> [Number; 2] {
    let from = random.i32(-4..=2);
    let (from, to) = (from.into(), (from + random.i32(0..=5)).into());
    [
        if random.bool() { from } else { Number::NEG_INFINITY },
        if random.bool() { to } else { Number::INFINITY },
    ]
}

fn check(model: &Model, rates: &Rates, [from, to]: &[Number; 2]) -> Curve {
    let curve = solver_in("exact", model).parametric(rates, from, to).unwrap();
    let case = format!("{rates:?} from {from} to {to}: {curve:?} of\n{}", text_of(model));
    let optimum_at = |parameter: &Rational| {
        let targets = rates.iter().flat_map(|&(item, rate)| {
            item.targets(model).unwrap().into_iter().map(move |target| (target, rate))
        });
        optimum(&shifted(model, targets.map(|(target, rate)| (target, parameter.clone() * rate))))
    };
    let (parameters, objectives, slopes) =
        (numbers(curve.parameters()), numbers(curve.objectives()), rationals(curve.slopes()));
    let far = Rational::from(1) << 100u32;
    let finite = |parameter: &Number| match parameter {
        _ if parameter.is_finite() => parameter.to_rational(),
        _ => {
            if parameter.is_negative() {
                -far.clone()
            } else {
                far.clone()
            }
        }
    };
    let (Some(first), Some(last)) = (parameters.first(), parameters.last()) else {
        let grid =
            (-24..=24).map(|step| Number::from_rational((step, 6).into()).clamp(from.clone(), to.clone()));
        for parameter in grid.chain([from.clone(), to.clone()]).collect::<BTreeSet<_>>() {
            let status = optimum_at(&finite(&parameter)).expect_err(&case);
            assert!(status == Status::Infeasible || curve.below() == Some(status), "{case}");
        }
        assert!(curve.below().is_some() && curve.below() == curve.above(), "{case}");
        return curve;
    };
    assert!(parameters.is_sorted_by(|left, right| left < right) && from <= first && last <= to, "{case}");
    assert_eq!(slopes.len() + 1, parameters.len(), "{case}");
    let is_line = parameters.len() == 3 && !first.is_finite() && !last.is_finite();
    assert!(is_line || slopes.windows(2).all(|pair| pair[0] != pair[1]), "{case}");
    for (parameter, objective) in
        parameters.iter().zip(&objectives).filter(|(parameter, _)| parameter.is_finite())
    {
        assert_eq!(optimum_at(&finite(parameter)), Ok(objective.to_rational()), "at {parameter}: {case}");
    }
    for (piece, slope) in slopes.iter().enumerate() {
        let anchor = piece + usize::from(!parameters[piece].is_finite());
        let middle = (finite(&parameters[piece]) + finite(&parameters[piece + 1])) / 2;
        let predicted = objectives[anchor].to_rational() + (&middle - finite(&parameters[anchor])) * slope;
        assert_eq!(optimum_at(&middle), Ok(predicted), "in piece {piece}: {case}");
        for end in [piece, piece + 1].into_iter().filter(|&end| !parameters[end].is_finite()) {
            let limit = if *slope > 0 { parameters[end].clone() } else { -parameters[end].clone() };
            assert_eq!(
                objectives[end],
                if *slope == 0 { objectives[anchor].clone() } else { limit },
                "{case}"
            );
        }
    }
    for (end, limit, beyond, outward) in
        [(first, from, curve.below(), -far.clone()), (last, to, curve.above(), far.clone())]
    {
        let found = (end != limit).then(|| optimum_at(&(finite(end) + outward.recip())).expect_err(&case));
        assert_eq!(beyond, found, "beyond {end}: {case}");
    }
    curve
}

#[test]
fn fresh_solves_confirm_each_breakpoint_and_piece() {
    let (mut random, mut endings, mut rescued) = (fastrand::Rng::with_seed(6), BTreeSet::new(), 0);
    for model in random_models(7, 4, 0).take(500).chain(random_models(8, 12, 0).take(300)) {
        let curve = check(&model, &random_direction(&mut random, &model, 6), &random_interval(&mut random));
        endings.insert((curve.parameters().len().min(2), curve.above().map(Status::name)));
        rescued += usize::from(!curve.parameters().is_empty() && optimum(&model).is_err());
    }
    assert_eq!(endings.len(), 8, "{endings:?}");
    assert!(rescued > 10, "only {rescued} curves had no optimum at zero");
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn fresh_solves_confirm_the_curves_of_netlib_lps() {
    let folder = instances("netlib");
    let (mut random, mut points) = (fastrand::Rng::with_seed(9), 0);
    for name in ["afiro", "sc50a", "kb2", "adlittle", "blend", "share2b"] {
        let model = read(folder.join(format!("{name}.mps.gz")));
        for _ in 0..4 {
            let rates = random_direction(&mut random, &model, 12);
            points += check(&model, &rates, &[Number::NEG_INFINITY, Number::INFINITY]).parameters().len();
        }
    }
    assert!(points > 200, "{points}");
}

#[test]
fn every_precision_agrees_with_exact() {
    let mut random = fastrand::Rng::with_seed(10);
    for (precision, decades, share, floor) in PRECISIONS {
        for model in random_models(11, 12, decades).take(200) {
            let (rates, [from, to]) =
                (random_direction(&mut random, &model, 6), random_interval(&mut random));
            let [got, wanted] = [precision, "exact"]
                .map(|precision| solver_in(precision, &model).parametric(&rates, &from, &to));
            let case = format!(
                "{rates:?} from {from} to {to} in {precision}: {got:?}\nfor {wanted:?} of\n{}",
                text_of(&model)
            );
            let (got, wanted) = (got.expect(&case), wanted.unwrap());
            let parts = [Curve::parameters, Curve::objectives, Curve::slopes];
            assert!(parts.iter().all(|part| are_near(part(&got), part(&wanted), share, floor)), "{case}");
            assert_eq!((got.below(), got.above()), (wanted.below(), wanted.above()), "{case}");
        }
    }
}
