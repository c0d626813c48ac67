# Only so that the compiler and the linter check the target; tests/fuzz/run links it.
static_library('fuzz-read', 'fuzz-read.c', dependencies: [engine, gsf])
