// The example in which a fuzzer steers the generator. Any bytes must give a program that EULER
// compiles, and that computes what the definition has worked out.
#define LIBFUZZER
#include "../../examples/steered_fuzzing.c" // NOLINT(bugprone-suspicious-include)
