// Construction, copies, parameters, and the way to Anyplex itself.

#include "state.hpp"

#include <climits>
#include <cmath>

using namespace anyplex::osi;

namespace {

std::unique_ptr<State> newState() {
    auto state = std::make_unique<State>();
    // Cuts and tightened bounds are rounded, and count on a tolerance. `auto` has none: see docs/osi.md.
    state->handle.check(anyplex_set_option(state->handle, "precision", "f64"), "constructor");
    return state;
}

using SetName = int64_t(anyplex_solver *, int64_t, const char *);

/// Osi allows any bytes in a name, and the same name twice. One that Anyplex refuses is left out.
void sendNames(const Handle &handle, SetName set, int count, const OsiSolverInterface::OsiNameVec &names) {
    for (int index = 0; index < count; ++index) handle.check(set(handle, index, ""), "getHandle");
    for (int index = 0; index < std::min(count, countOf(names)); ++index) set(handle, index, names[index].c_str());
}

} // namespace

OsiAnyplexSolverInterface::OsiAnyplexSolverInterface() : state_(newState()) { setDefaultParameters(); }

OsiAnyplexSolverInterface::OsiAnyplexSolverInterface(const OsiAnyplexSolverInterface &other)
    : OsiSolverInterface(other), state_(std::make_unique<State>(*other.state_)) {}

OsiAnyplexSolverInterface &OsiAnyplexSolverInterface::operator=(const OsiAnyplexSolverInterface &other) {
    if (this == &other) return *this;
    auto state = std::make_unique<State>(*other.state_);
    OsiSolverInterface::operator=(other);
    state_ = std::move(state);
    return *this;
}

OsiAnyplexSolverInterface::~OsiAnyplexSolverInterface() = default;

OsiSolverInterface *OsiAnyplexSolverInterface::clone(bool copyData) const {
    if (copyData) return new OsiAnyplexSolverInterface(*this);
    return new OsiAnyplexSolverInterface;
}

void OsiAnyplexSolverInterface::reset() { *this = OsiAnyplexSolverInterface(); }

void OsiAnyplexSolverInterface::setDefaultParameters() {
    OsiSolverInterface::setStrParam(OsiSolverName, "Anyplex");
    OsiSolverInterface::setIntParam(OsiMaxNumIteration, INT_MAX);
    OsiSolverInterface::setDblParam(OsiPrimalTolerance, defaultTolerance);
    OsiSolverInterface::setDblParam(OsiDualTolerance, defaultTolerance);
}

// The parameters stay in the base class, and each solve reads them: copyParameters goes past these methods.

bool OsiAnyplexSolverInterface::setIntParam(OsiIntParam key, int value) {
    const bool isValid = value >= 0 && (key != OsiNameDiscipline || value <= 2);
    return isValid && OsiSolverInterface::setIntParam(key, value);
}

bool OsiAnyplexSolverInterface::setDblParam(OsiDblParam key, double value) {
    if (std::isnan(value) || (key == OsiObjOffset && std::isinf(value))) return false;
    if ((key == OsiPrimalTolerance || key == OsiDualTolerance) && !(value > 0 && value < 1)) return false;
    return OsiSolverInterface::setDblParam(key, value);
}

bool OsiAnyplexSolverInterface::setStrParam(OsiStrParam key, const std::string &value) {
    return key != OsiSolverName && OsiSolverInterface::setStrParam(key, value);
}

void OsiAnyplexSolverInterface::setOption(const std::string &name, const std::string &value) {
    state_->handle.check(anyplex_set_option(state_->handle, name.c_str(), value.c_str()), "setOption");
}

std::string OsiAnyplexSolverInterface::getOption(const std::string &name) const {
    return state_->handle.option(name.c_str());
}

anyplex_solver *OsiAnyplexSolverInterface::getHandle() {
    const Handle &handle = state_->handle;
    state_->synchronize(*this);
    for (int column = 0; column < getNumCols(); ++column) {
        handle.check(anyplex_set_integer(handle, column, state_->isInteger[column]), "getHandle");
    }
    sendNames(handle, anyplex_set_column_name, getNumCols(), getColNames());
    sendNames(handle, anyplex_set_row_name, getNumRows(), getRowNames());
    std::string name;
    getStrParam(OsiProbName, name);
    anyplex_set_name(handle, name.c_str());
    anyplex_set_objective_name(handle, getObjName().c_str());
    return handle;
}
