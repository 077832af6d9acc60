//! What a model's figures mean for a solve, and what its author can do about them.

use anyplex::Model;

use super::census::Census;
use super::magnitudes::Location;

/// A double holds 16 decades and its tolerances take about 7, so numbers further apart than this hide each other.
const WIDE_DECADES: f64 = 9.0;
/// A coefficient this many decades below one is more often a rounding error than data.
const DUST_DECADES: f64 = 12.0;
/// From this decade on, a bound is more often a stand-in for infinity than data.
const STAND_IN_DECADE: f64 = 15.0;
/// The decades on either side of one that doubles reach.
const DOUBLE_DECADES: f64 = 308.0;

pub(super) fn for_model(model: &Model, census: &Census) -> Vec<String> {
    let mut advice = Vec::new();
    for counts in [&census.columns, &census.rows] {
        if let Some(index) = counts.first_crossed {
            let place = counts.place(index).describe(model);
            advice.push(format!(
                "The lower bound of {place} is above its upper bound, so the model is infeasible."
            ));
        }
    }
    if let Some(row) = census.impossible_row {
        let place = Location::row(row).describe(model);
        advice.push(format!(
            "There is no coefficient in {place}, and its bounds exclude zero, so the model is infeasible."
        ));
    }
    advise_on_matrix(model, census, &mut advice);
    for (name, magnitudes) in census.magnitudes() {
        let Some([smallest, largest]) = &magnitudes.extremes else { continue };
        if let Some(beyond) = [smallest, largest].iter().find(|end| end.logarithm.abs() > DOUBLE_DECADES) {
            let (size, place) = (beyond.size(), beyond.place.describe(model));
            advice.push(format!(
                "{size} at {place} is beyond the range of doubles: use --precision auto, mpfr:BITS or exact."
            ));
        } else if matches!(name, "bounds" | "sides") && largest.logarithm >= STAND_IN_DECADE {
            let (size, place) = (largest.size(), largest.place.describe(model));
            advice.push(format!(
                "The bound {size} of {place} is taken as data. If it stands for no bound, write inf or set the option infinity."
            ));
        } else if name != "matrix" && magnitudes.decades() > WIDE_DECADES {
            advice.push(format!(
                "The {name} span {:.0} decades, so f64 may overlook the small ones: keep --precision auto, or change units.",
                magnitudes.decades()
            ));
        }
    }
    if census.costs.count == 0 && model.column_count() > 0 {
        advice.push("There are no costs, so any feasible point is optimal.".into());
    }
    advice
}

fn advise_on_matrix(model: &Model, census: &Census, advice: &mut Vec<String>) {
    let Some([smallest, _]) = &census.matrix.extremes else { return };
    let decades = census.matrix.decades();
    if decades > WIDE_DECADES {
        let counts =
            if census.rows.widest.0 >= census.columns.widest.0 { &census.rows } else { &census.columns };
        let (widest, place) = (counts.widest.0, counts.place(counts.widest.1).describe(model));
        advice.push(format!(
            "The matrix spans {decades:.0} decades, {widest:.0} of them within {place}. A solve in f64 may go wrong: \
             keep --precision auto, or change units."
        ));
    }
    if smallest.logarithm < -DUST_DECADES && decades > WIDE_DECADES {
        advice.push(format!(
            "The coefficient {} at {} is kept, though most solvers drop it. If it is a rounding error, remove it.",
            smallest.size(),
            smallest.place.describe(model)
        ));
    }
}
