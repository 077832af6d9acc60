//! Ranges and slopes.

use super::*;
use crate::analysis::Ranges;
use crate::analysis::item::Part;
use crate::model::BasisStatus;

/// Far below any distance between two breakpoints of the LPs here.
fn tiny() -> Rational {
    Rational::from(1) >> 200u32
}

/// One item of a solved model.
struct Probe<'a> {
    solver: &'a Solver,
    item: Item,
    /// Those that have the present value.
    targets: Vec<Target>,
    present: &'a Number,
}

impl Probe<'_> {
    fn model_at(&self, change: &Rational) -> Model {
        shifted(self.solver.model(), self.targets.iter().map(|&target| (target, change.clone())))
    }

    /// The property must hold at each end of the range and just inside it, and fail just outside.
    #[track_caller]
    fn assert_range(&self, ranges: &Ranges, place: usize, holds: impl Fn(&Rational) -> bool) {
        let [low, high] = [ranges.low(), ranges.high()].map(|ends| ends.get(place).unwrap().to_number());
        let case = || format!("{:?} in [{low}, {high}] of\n{}", self.item, text_of(self.solver.model()));
        assert!(low <= *self.present && *self.present <= high, "{}", case());
        for (end, outward) in [(&low, -tiny()), (&high, tiny())] {
            if end.is_finite() {
                let change = end.to_rational() - self.present.to_rational();
                assert!(holds(&change), "at {end}: {}", case());
                assert!(low == high || holds(&(change.clone() - &outward)), "inside {end}: {}", case());
                assert!(!holds(&(change + outward)), "outside {end}: {}", case());
            } else {
                assert!(holds(&outward.recip()), "towards {end}: {}", case());
            }
        }
    }

    /// Whether the basis is still optimal, by exact solves with it.
    fn keeps_basis(&self, change: &Rational) -> bool {
        let (model, basis) = (self.model_at(change), self.solver.basis().unwrap());
        let mut tableau = self.solver.tableau().unwrap();
        let basic = tableau.basic_variables().to_vec();
        let mut sides = vec![Rational::new(); model.row_count()];
        for (variable, &status) in basis.statuses().iter().enumerate() {
            let value = model.bounds_of(variable).at(status).map_or(Rational::new(), Number::to_rational);
            model.entries_of(variable).for_each(|(row, entry)| sides[row] -= entry.to_rational() * &value);
        }
        let values =
            tableau.solve(&sides.into_iter().map(Number::from_rational).collect::<Vec<_>>()).unwrap();
        let is_feasible = basic.iter().zip(numbers(&values)).all(|(&variable, value)| {
            let bounds = model.bounds_of(variable);
            *bounds.lower <= value && value <= *bounds.upper
        });
        let costs: Vec<_> =
            basic.iter().map(|&variable| Target { variable, part: Part::Cost }.value(&model)).collect();
        let duals = rationals(&tableau.solve_transposed(&costs).unwrap());
        let is_priced_out = |(variable, status): (usize, &BasisStatus)| {
            let price = reduced_cost(&model, variable, &duals) * model.sense.sign() as i32;
            let (now, before) = (model.bounds_of(variable), self.solver.model().bounds_of(variable));
            match status {
                _ if now.lower > now.upper => false,
                _ if before.lower == before.upper => true,
                BasisStatus::Lower => price >= 0,
                BasisStatus::Upper => price <= 0,
                BasisStatus::Basic | BasisStatus::Free => price == 0,
            }
        };
        is_feasible && basis.statuses().iter().enumerate().all(is_priced_out)
    }

    /// The difference quotient for a tiny change.
    fn slope(&self, objective: &Rational, change: Rational) -> Number {
        let is_maximum = self.solver.model().sense == Sense::Maximize;
        match optimum(&self.model_at(&change)) {
            Ok(moved) => Number::from_rational((moved - objective) / change),
            Err(status) if (status == Status::Infeasible) ^ is_maximum ^ (change > 0) => Number::NEG_INFINITY,
            Err(_) => Number::INFINITY,
        }
    }
}

/// Checks all that is said of these items. Returns how many true ranges are wider than the basis's.
fn check(solver: &Solver, items: &[Item]) -> usize {
    let (model, solution) = (solver.model(), solver.clone().solve());
    assert_eq!(Some(solution.basis()), solver.basis());
    let objective = solution.objective().unwrap().to_number().to_rational();
    let values = rationals(solution.values().unwrap());
    let prices =
        [solution.reduced_costs(), solution.duals()].map(|prices| rationals(prices.unwrap())).concat();
    let (narrow, wide) = (solver.basis_ranges(items).unwrap(), solver.true_ranges(items).unwrap());
    let (slopes, presents) = (solver.slopes(items).unwrap(), numbers(wide.present()));
    let mut wider = 0;
    for (place, (&item, present)) in items.iter().zip(&presents).enumerate() {
        let mut targets = item.targets(model).unwrap();
        let may_part = targets.len() == 1 && {
            let bounds = model.bounds_of(targets[0].variable);
            targets[0].part != Part::Cost && bounds.lower == bounds.upper
        };
        targets.retain(|target| target.value(model) == *present);
        // The solution, or the duals, stay optimal while they predict the optimum.
        let rate = |target: &Target| {
            let price = &prices[target.variable];
            match target.part {
                Part::Cost => values[target.variable].clone(),
                part if part == Part::met_by((*price > 0) == (model.sense == Sense::Minimize)) => {
                    price.clone()
                }
                _ => Rational::new(),
            }
        };
        let rate: Rational = targets.iter().map(rate).sum();
        let probe = Probe { solver, item, targets, present };
        probe.assert_range(&wide, place, |change| {
            optimum(&probe.model_at(change)) == Ok(rate.clone() * change + &objective)
        });
        // Where two equal bounds part, a status does not say which of them the variable rests on.
        if !may_part {
            probe.assert_range(&narrow, place, |change| probe.keeps_basis(change));
        }
        let at = |values: &Values| values.get(place).unwrap().to_number();
        let quotients = [-tiny(), tiny()].map(|change| probe.slope(&objective, change));
        assert_eq!([at(slopes.down()), at(slopes.up())], quotients, "{item:?} of\n{}", text_of(model));
        assert!(at(wide.low()) <= at(narrow.low()) && at(narrow.high()) <= at(wide.high()));
        wider += usize::from(at(wide.low()) < at(narrow.low()) || at(narrow.high()) < at(wide.high()));
    }
    wider
}

#[test]
fn fresh_solves_confirm_the_ranges_and_slopes_of_degenerate_lps() {
    let solvers = random_optima(1, 4, 0).take(80).chain(random_optima(2, 10, 0).take(30));
    let wider: usize = solvers.map(|solver| check(&solver, &all_items(solver.model()))).sum();
    assert!(wider > 100, "only {wider} ranges needed a pivot");
}

/// Solved exactly, each with about so many of its costs, sides and bounds.
fn netlib(names: &[&str], count: usize) -> Vec<(Solver, Vec<Item>)> {
    let folder = instances("netlib");
    let mut random = fastrand::Rng::with_seed(3);
    let solved = |name: &&str| {
        let mut solver = solver_in("exact", &read(folder.join(format!("{name}.mps.gz"))));
        assert_eq!(solver.solve().status(), Status::Optimal);
        let mut items = all_items(solver.model());
        items.retain(|item| matches!(item, Item::Cost(_) | Item::Side(_) | Item::Bound(_)));
        random.shuffle(&mut items);
        items.truncate(count);
        (solver, items)
    };
    names.iter().map(solved).collect()
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn fresh_solves_confirm_the_ranges_and_slopes_of_netlib_lps() {
    for (solver, items) in
        netlib(&["afiro", "sc50a", "sc50b", "kb2", "adlittle", "blend", "share2b", "recipe"], 20)
    {
        check(&solver, &items);
    }
}

fn assert_same_answers(exact: &Solver, items: &[Item], precisions: &[(&str, f64, f64)]) {
    let variables: Vec<_> = (0..exact.model().bounds().count()).collect();
    let answers = |solver: &Solver| {
        let ranges =
            [solver.basis_ranges(items), solver.true_ranges(items), solver.optimal_ranges(&variables)];
        let ends = ranges
            .map(Result::unwrap)
            .map(|ranges| [ranges.low(), ranges.present(), ranges.high()].map(Values::clone));
        let slopes = solver.slopes(items).unwrap();
        [ends.as_flattened(), &[slopes.down().clone(), slopes.up().clone()]].concat()
    };
    let wanted = answers(exact);
    for &(precision, share, floor) in precisions {
        for (place, (got, wanted)) in answers(&recast(exact, precision)).iter().zip(&wanted).enumerate() {
            assert!(
                are_near(got, wanted, share, floor),
                "answer {place} in {precision}: {:?}\nfor {:?} of\n{}",
                got.to_f64(),
                wanted.to_f64(),
                text_of(exact.model())
            );
        }
    }
}

#[test]
fn every_precision_agrees_with_exact() {
    for (precision, decades, share, floor) in PRECISIONS {
        for solver in random_optima(4, 14, decades).take(100) {
            assert_same_answers(&solver, &all_items(solver.model()), &[(precision, share, floor)]);
        }
    }
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn every_precision_agrees_with_exact_on_netlib_lps() {
    for (solver, items) in
        netlib(&["afiro", "sc105", "adlittle", "blend", "recipe", "bore3d", "scorpion"], 200)
    {
        assert_same_answers(&solver, &items, &[("auto", 1e-9, 0.0), ("f64", 1e-6, 1.0), ("dd", 1e-18, 1.0)]);
    }
}

#[test]
fn auto_sees_differences_that_no_float_can() {
    for exponent in [12, 25, 40, 400] {
        let model =
            parse(&format!("max\n x + y\nst\n x + y <= 1 + 1e-{exponent}\n x <= 1/3\n y <= 2/3\nend"));
        let mut exact = solver_in("exact", &model);
        exact.solve();
        let slopes = recast(&exact, "auto").slopes(&[Item::Side(0), Item::Side(1)]).unwrap();
        assert_eq!([slopes.down().to_f64(), slopes.up().to_f64()], [[0.0, 1.0]; 2], "{exponent}");
    }
}

#[test]
fn the_side_of_a_ranged_row_is_the_nearer_one() {
    let mut solver = solver_in("exact", &parse("max\n x\nst\n x <= 4\nend"));
    for (lower, upper) in [("3", "9"), ("0", "5"), ("2", "6"), ("-inf", "inf")] {
        solver.model_mut().add_row("", lower, upper, [(0, 1)]).unwrap();
    }
    solver.solve();
    let ranges = solver.true_ranges(&[1, 2, 3, 4].map(Item::Side)).unwrap();
    assert_eq!(numbers(ranges.present()), ["3", "5", "6", "inf"].map(number));
    assert_eq!(numbers(ranges.low()), ["-inf", "4", "4", "-inf"].map(number));
    assert_eq!(numbers(ranges.high()), ["4", "inf", "inf", "inf"].map(number));
}
