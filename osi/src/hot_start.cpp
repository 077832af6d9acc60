// Hot starts, for strong branching.

#include "state.hpp"

using namespace anyplex::osi;

/// Anyplex's saved state has the factors and the pricing weights, so a trial costs only its own pivots.
struct anyplex::osi::HotStart {
    explicit HotStart(const State &state) : sent(state.sent) {
        state.handle.check(anyplex_save_state(state.handle, &saved), "markHotStart");
    }
    HotStart(const HotStart &) = delete;
    HotStart &operator=(const HotStart &) = delete;
    ~HotStart() { anyplex_state_free(saved); }

    /// The handle gets its marked costs and bounds back too. The next solve sends those that differ by then.
    void restore(State &state) const {
        state.handle.check(anyplex_restore_state(state.handle, saved), "solveFromHotStart");
        state.sent = sent;
        state.solution.isBasisOptimal = state.isAtTrial = false;
    }

    Numbers sent;
    anyplex_state *saved = nullptr;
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
