# Builds libOsiAnyplex.so. `make install` in the folder above does so where pkg-config finds Osi.
#
# Usage: make -C osi BUILD=FOLDER ANYPLEX=PATH_OF_LIBANYPLEX_SO

BUILD ?= ../target/osi
ANYPLEX ?= ../target/release/libanyplex.so
CXXFLAGS ?= -O2 -g

SONAME := libOsiAnyplex.so.1
OBJECTS := $(patsubst src/%.cpp,$(BUILD)/%.o,$(wildcard src/*.cpp))
INCLUDES := -I../include $(patsubst -I%,-isystem %,$(shell pkg-config --cflags osi))

.DELETE_ON_ERROR:

# The library is installed beside Anyplex's, and looks for it there: a program's own run path does not reach so far.
$(BUILD)/libOsiAnyplex.so: $(OBJECTS) src/exports.map $(ANYPLEX)
	$(CXX) -shared $(LDFLAGS) -Wl,-soname,$(SONAME),--version-script,src/exports.map,--no-undefined,-rpath,'$$ORIGIN' \
		$(OBJECTS) $(ANYPLEX) -Wl,--as-needed $(shell pkg-config --libs osi) -o $@

$(BUILD)/%.o: src/%.cpp $(wildcard *.hpp src/*.hpp) ../include/anyplex.h
	@mkdir -p $(BUILD)
	$(CXX) -std=c++17 -fPIC -fno-semantic-interposition $(INCLUDES) $(CPPFLAGS) $(CXXFLAGS) -c $< -o $@
