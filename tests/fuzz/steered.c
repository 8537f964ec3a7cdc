// The example in which a fuzzer steers the generator.
#define LIBFUZZER
#include "../../examples/steered_fuzzing.c" // NOLINT(bugprone-suspicious-include)
