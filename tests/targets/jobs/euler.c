// A recursive EULER program with lists, compiled and run on the device.
// hosts: m0 wasm
#include "../../../wweuler.h"
#include "../job.h"

static const char program[] = "begin new permutations; new each; new all;\n"
                              "  each <- 'formal x; formal ls; if length ls = 0 then () else ((x) "
                              "& ls[1]) & each(x, tail ls)';\n"
                              "  permutations <- 'formal l; formal n;\n"
                              "    if length l = 0 then (()) else if n = 0 then ()\n"
                              "    else each(l[1], permutations(tail l, length l - 1)) & "
                              "permutations(tail l & (l[1]), n - 1)';\n"
                              "  all <- permutations((1, \"b\", 2 ** 0.5, 1.25e-300), 4);\n"
                              "  out length all; out all[24]\n"
                              "end";

int job_run(void *memory, size_t size, size_t *peak) {
    static wwe_error error;
    static const wwe_host host = {job_write, NULL, NULL, NULL};
    wwe_euler *euler = wwe_load(memory, size, program, sizeof program - 1, &host, &error);
    if (!euler) return (int)error.status;
    wwe_status status = WWE_OK;
    while ((status = wwe_run(euler, 7, NULL, &error)) == WWE_OUT_OF_STEPS) continue;
    *peak = wwe_euler_peak(euler);
    return (int)status;
}
