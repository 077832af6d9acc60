// An owned solver of the C interface, whose error codes become exceptions.

#pragma once

#include <anyplex.h>
#include <string>
#include <utility>
#include <vector>

namespace anyplex::osi {

/// Throws a CoinError from this method of the interface.
[[noreturn]] void refuse(const std::string &message, const char *method);

void checkIndex(int index, int count, const char *method);

template <class Container> int countOf(const Container &items) { return static_cast<int>(items.size()); }

class Handle {
public:
    Handle();
    Handle(const Handle &other);
    Handle &operator=(const Handle &) = delete;
    ~Handle();

    operator anyplex_solver *() const { return solver_; }

    /// Throws the solver's message, unless the code is ANYPLEX_OK.
    void check(int64_t code, const char *method) const;

    /// As check, but a result that the solver does not have only gives false.
    bool isAvailable(int64_t code, const char *method) const;

    /// Fills a vector that has the right length in place, or leaves it alone if the result is unavailable.
    bool read(int64_t vector, std::vector<double> &result, const char *method) const;

    bool hasBasis() const;
    std::string option(const char *name) const;

private:
    anyplex_solver *solver_ = nullptr;
};

/// Options that hold for one solve. Afterwards the handle has its user's options again.
class TemporaryOptions {
public:
    explicit TemporaryOptions(const Handle &handle) : handle_(handle) {}
    TemporaryOptions(const TemporaryOptions &) = delete;
    TemporaryOptions &operator=(const TemporaryOptions &) = delete;
    ~TemporaryOptions();

    void set(const char *name, const char *value);
    void set(const char *name, double value);

    /// As set, unless the user has moved the option from its default.
    template <class Value> void suggest(const char *name, Value value) {
        if (isAtDefault(name)) set(name, value);
    }

private:
    bool isAtDefault(const char *name) const;

    const Handle &handle_;
    std::vector<std::pair<const char *, std::string>> former_;
};

} // namespace anyplex::osi
