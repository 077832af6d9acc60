# The checks of the installed Osi adapter, for checks.mk. `make osi` runs them all.

SAMPLES = $$(pkg-config --variable=datadir coindatasample)

try-osi: $(addprefix try-,$(OSI_CHECKS))

$(BUILD)/osi-conformance: PACKAGES := osi-anyplex osi-unittests
$(BUILD)/osi-adapter: PACKAGES := osi-anyplex osi-clp
$(BUILD)/osi-branch_and_cut: PACKAGES := osi-anyplex cbc

# Only COIN-OR's own headers are spared the warnings.
$(BUILD)/osi-%: ../osi/tests/%.cpp $(INSTALLED)
	$(CXX) $(CXXFLAGS) $$(pkg-config --cflags anyplex) $$(pkg-config --cflags osi | sed 's/-I/-isystem /g') $< \
		$(LIBRARIES) -Wl,-rpath,$(PREFIX)/lib -o $@

try-osi-conformance: $(BUILD)/osi-conformance
	mkdir -p $<.work && cd $<.work && for precision in f64 auto; do \
		$< $(SAMPLES) $$precision >log 2>&1 || { tail -n 40 log; exit 1; }; \
	done

try-osi-adapter: $(BUILD)/osi-adapter
	./run osi $(VALGRIND) $< $(SAMPLES)

try-osi-cbc: $(BUILD)/osi-branch_and_cut
	./run osi $< $(patsubst %,$(SAMPLES)/%.mps,p0033 lseu p0548) whole:1-10 decimal:1-10

# Where pkg-config finds no Osi, all else is installed, and CMake says that the component is missing. A library of one
# function stands in for Anyplex, whose archive takes long to make.
ABSENT := $(BUILD)/osi-absent
try-osi-absent: $(INSTALLED)
	rm -rf $(ABSENT) && mkdir $(ABSENT) && cd $(ABSENT) && \
		echo 'int anyplex_solve(void) { return 0; }' | $(CC) -x c -fPIC -c - -o anyplex && \
		$(CC) -shared anyplex -o libanyplex.so && ar crs libanyplex.a anyplex
	PKG_CONFIG_LIBDIR=$(ABSENT) PKG_CONFIG_PATH= $(MAKE) -C .. install FROM=$(ABSENT) PREFIX=$(ABSENT) >$(ABSENT)/log
	test -e $(ABSENT)/lib/libanyplex.so && ! grep /libOsi $(ABSENT)/log
	printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(absent NONE)' \
		'find_package(anyplex REQUIRED COMPONENTS osi)' >$(ABSENT)/CMakeLists.txt
	CMAKE_PREFIX_PATH=$(ABSENT) cmake -S $(ABSENT) -B $(ABSENT)/build 2>&1 | grep -q 'without its Osi'
