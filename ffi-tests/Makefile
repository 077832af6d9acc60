# Builds the C clients against the development library, and runs them.
# `make RUN="valgrind --error-exitcode=1 --leak-check=full"` runs them under valgrind.

TARGET := $(or $(CARGO_TARGET_DIR),target)
TARGET := $(abspath $(if $(filter /%,$(TARGET)),,../)$(TARGET))
LIBRARY := $(TARGET)/debug
BUILD := $(TARGET)/ffi-tests
COMPILE := $(CC) -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -g -I../include $(CFLAGS)
SHARED := -L$(LIBRARY) -Wl,-rpath,$(LIBRARY) -lanyplex -lm
STATIC := $(LIBRARY)/libanyplex.a -lpthread -ldl -lm
# Prints the lines of the page's code block in one language.
block = sed -n '/^```$(1)$$/,/^```$$/{/^```/!p;}' ../docs/c.md

.PHONY: test bindings client manual library

test: bindings manual

bindings:
	python3 -B ../scripts/bindings/generate.py --check

library:
	cd .. && cargo build --locked --lib
	@mkdir -p $(BUILD)

client: library
	$(COMPILE) client.c -o $(BUILD)/client $(SHARED)
	$(RUN) $(BUILD)/client

# The example of the manual must print what the manual says.
manual: library
	$(call block,c) >$(BUILD)/manual.c
	$(COMPILE) $(BUILD)/manual.c -o $(BUILD)/manual $(STATIC)
	$(RUN) $(BUILD)/manual >$(BUILD)/manual.txt
	$(call block,text) | diff - $(BUILD)/manual.txt
