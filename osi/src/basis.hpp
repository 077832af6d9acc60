// A basis in Anyplex's terms, and its translation to Osi's.

#pragma once

#include "state.hpp"

namespace anyplex::osi {

/// An ANYPLEX_BASIS constant for each column and row.
struct Basis {
    /// The handle's, if it has one.
    static std::optional<Basis> of(const State &state);

    /// Gives this basis to the handle, unless it has it already: then its factors and weights stay.
    void install(State &state) const;

    std::vector<int64_t> columns, rows;
};

} // namespace anyplex::osi
