#include "handle.hpp"

#include <CoinError.hpp>

namespace anyplex::osi {
namespace {

/// The text that `get(buffer, capacity, size)` gives.
template <class Get> int64_t readText(std::string &text, Get get) {
    int64_t size = 0;
    if (const int64_t code = get(nullptr, 0, &size)) return code;
    text.resize(static_cast<size_t>(size));
    const int64_t code = get(text.data(), size, nullptr);
    text.pop_back();
    return code;
}

} // namespace

void refuse(const std::string &message, const char *method) {
    throw CoinError(message, method, "OsiAnyplexSolverInterface");
}

void checkIndex(int index, int count, const char *method) {
    if (index >= 0 && index < count) return;
    refuse("there is no index " + std::to_string(index) + " among " + std::to_string(count), method);
}

Handle::Handle() { check(anyplex_create(&solver_), "constructor"); }

Handle::Handle(const Handle &other) { other.check(anyplex_clone(other, &solver_), "clone"); }

Handle::~Handle() { anyplex_free(solver_); }

void Handle::check(int64_t code, const char *method) const {
    if (code == ANYPLEX_OK) return;
    std::string message;
    readText(message, [&](auto... output) { return anyplex_get_error(solver_, output...); });
    refuse(message, method);
}

bool Handle::isAvailable(int64_t code, const char *method) const {
    if (code == ANYPLEX_ERROR_UNAVAILABLE) return false;
    check(code, method);
    return true;
}

bool Handle::read(int64_t vector, std::vector<double> &result, const char *method) const {
    return isAvailable(anyplex_get_vector(solver_, vector, result.data(), countOf(result), nullptr), method);
}

bool Handle::hasBasis() const {
    int64_t size = 0;
    return isAvailable(anyplex_get_row_statuses(solver_, nullptr, 0, &size), "getWarmStart");
}

std::string Handle::option(const char *name) const {
    std::string value;
    check(readText(value, [&](auto... output) { return anyplex_get_option(solver_, name, output...); }), "getOption");
    return value;
}

TemporaryOptions::~TemporaryOptions() {
    for (auto option = former_.rbegin(); option != former_.rend(); ++option) {
        anyplex_set_option(handle_, option->first, option->second.c_str());
    }
}

void TemporaryOptions::set(const char *name, const char *value) {
    former_.emplace_back(name, handle_.option(name));
    handle_.check(anyplex_set_option(handle_, name, value), "resolve");
}

void TemporaryOptions::set(const char *name, double value) {
    former_.emplace_back(name, handle_.option(name));
    handle_.check(anyplex_set_option_number(handle_, name, value), "resolve");
}

bool TemporaryOptions::isAtDefault(const char *name) const {
    std::string standard;
    const auto get = [&](auto... output) { return anyplex_get_option_default(handle_, name, output...); };
    handle_.check(readText(standard, get), "resolve");
    return handle_.option(name) == standard;
}

} // namespace anyplex::osi
