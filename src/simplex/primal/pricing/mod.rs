//! The choice of the entering variable, one rule a file.

mod composite;
mod rule;
mod scanning;
mod screening;
mod shortlist;
mod sweeping;
mod unblocked;
mod weighted;

use composite::Composite;
pub(super) use rule::ColumnPricing;
use scanning::Scanning;
use screening::Screening;
use sweeping::Sweeping;
use unblocked::Unblocked;
use weighted::Weighted;

use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::simplex::{AntiDegeneracy, Pricing, PrimalPhase1, Settings};

pub(super) fn rule_for<T: Scalar>(state: &SimplexState<T>, settings: &Settings) -> Box<dyn ColumnPricing<T>> {
    let mut rule: Box<dyn ColumnPricing<T>> = match settings.pricing {
        Pricing::Auto if settings.is_crossed => Box::new(Weighted::new(state, false)),
        Pricing::Auto | Pricing::SteepestEdge => Box::new(Weighted::new(state, true)),
        Pricing::Devex => Box::new(Weighted::new(state, false)),
        _ => Box::new(Scanning::new(state, settings)),
    };
    let are_defaults = (settings.pricing, settings.degeneracy, settings.primal_phase_1) == Default::default();
    if settings.is_crossed && are_defaults {
        rule = Box::new(Sweeping::new(rule));
    }
    if settings.primal_phase_1 == PrimalPhase1::Composite {
        rule = Box::new(Screening::new(state, rule, Box::new(Composite::default())));
    }
    if settings.degeneracy == AntiDegeneracy::ColumnChoice {
        rule = Box::new(Screening::new(state, rule, Box::new(Unblocked)));
    }
    rule
}
