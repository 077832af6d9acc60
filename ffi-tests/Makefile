# Installs the development build into a prefix of its own, and tries it as a user would.
#
# Each file in clients/, and each C, C++ or Fortran file in ../examples/, is a program. It is built through
# pkg-config, and run twice: linked statically, and linked dynamically under valgrind. It starts in an empty folder
# with a link to examples/, and must print just what expected/NAME.txt holds, or nothing if there is no such file.
# `make basis.c` tries one program, and `make symbols` one of the other checks of checks.mk.

.PHONY: library $(or $(MAKECMDGOALS),all)
.DEFAULT_GOAL := all

# A second make does the work: it sees the dates of what Cargo has built, and its flags never reach Cargo.
$(or $(MAKECMDGOALS),all): library
	@$(MAKE) --file=checks.mk --silent --no-print-directory --no-builtin-rules --jobs="$$(nproc)" --output-sync try-$@

# With the examples, Cargo picks the features that `cargo test` did, and so compiles nothing again.
library:
	cd .. && cargo build --locked --lib --bins --examples
