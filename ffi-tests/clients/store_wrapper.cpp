// The constraint store through the C++ wrapper.

#include <anyplex.hpp>
#include <cstdio>
#include <cstdlib>

#define CHECK(...) ((__VA_ARGS__) ? void() : (std::printf("line %d: %s\n", __LINE__, #__VA_ARGS__), std::exit(1)))

template <class Call>
static bool throws(const Call &call, std::int64_t code, const char *words) {
    try {
        call();
    } catch (const anyplex::Error &error) {
        return error.code() == code && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

int main() {
    using Indices = std::vector<std::int64_t>;
    anyplex::Store store;
    const std::int64_t x = store.add_variable("x"), y = store.add_variable("y");
    CHECK(store.add({x, y}, {1, 2}, ANYPLEX_RELATION_AT_MOST, 4));
    CHECK(store.add({x}, "1", ANYPLEX_RELATION_AT_LEAST, "1/3") && store.add_text("y > 0"));
    CHECK(!store.supremum({x}, 1) && store.get_extremum() == 4);
    CHECK(!store.add_text("x >= 4") && store.get_conflict() == Indices{0, 2});

    anyplex::Store copy = store;
    CHECK(copy.maximize({y}, 1) && copy.get_fixed() == Indices{x, y});
    CHECK(copy.get_witness<std::string>() == std::vector<std::string>{"1/3", "11/6"});
    store.project({x});
    CHECK(store.get_projection() == "1/3 <= x\nx < 4\n");

    CHECK(throws([&] { store.pop(); }, ANYPLEX_ERROR_INVALID_ARGUMENT, "no push"));
    CHECK(throws([] { anyplex::Store("f65"); }, ANYPLEX_ERROR_INVALID_OPTION, "f65"));
}
