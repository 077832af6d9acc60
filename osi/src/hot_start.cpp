// Hot starts, for strong branching.

#include "basis.hpp"

using namespace anyplex::osi;

struct anyplex::osi::HotStart {
    explicit HotStart(const State &state) : basis(Basis::of(state)) {}

    void restore(State &state) const {
        if (basis) basis->install(state);
    }

    std::optional<Basis> basis;
};

void OsiAnyplexSolverInterface::markHotStart() {
    state_->synchronize(*this);
    state_->hotStart = std::make_shared<HotStart>(*state_);
    state_->isAtTrial = false;
}

void OsiAnyplexSolverInterface::solveFromHotStart() {
    // An edit of the matrix has dropped the mark, and then this is a warm start.
    if (state_->hotStart) state_->hotStart->restore(*state_);
    solve(*state_, *this, Occasion::again, parameter(*this, OsiMaxNumIterationHotStart));
    state_->isAtTrial = true;
}

void OsiAnyplexSolverInterface::unmarkHotStart() {
    // The search goes on from the marked basis, and not from that of the last trial.
    if (state_->hotStart && state_->isAtTrial) state_->hotStart->restore(*state_);
    state_->hotStart.reset();
}
