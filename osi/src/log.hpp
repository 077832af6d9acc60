// The log of one solve, by way of Osi's message handler.

#pragma once

#include "state.hpp"

#include <exception>

namespace anyplex::osi {

/// At log level 1 a solve prints its result, and from level 2 on Anyplex's own log before that.
class Log {
public:
    Log(const Handle &handle, const OsiSolverInterface &parameters);
    Log(const Log &) = delete;
    Log &operator=(const Log &) = delete;
    ~Log();

    /// Prints the result, or throws what the handler has thrown during the solve.
    void finish(const Solution &solution, double objective) const;

private:
    static void receive(void *log, const char *line);

    const Handle &handle_;
    CoinMessageHandler &handler_;
    int level_;
    /// An exception may not pass through Anyplex, so it waits here.
    std::exception_ptr thrown_;
};

} // namespace anyplex::osi
