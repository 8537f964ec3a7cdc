// Glennie's example 2, loaded on the device, translates and assembles a statement.
// hosts: m0 wasm
#include "../../../syntaxm.h"
#include "../job.h"

static const char syntax[] = "<H> ::= <G> <E> \"(0:b:0)\"\n<G> ::= _[A-Z] '=' \"(STO:a:0)\"\n"
                             "<E> ::= <F> { <S> } \"(0:v:0)\"\n<F> ::= _[A-Z] \"(CLA:a:0)\"\n"
                             "<S> ::= '+' _. \"(FAD:a:0)\" | '-' _. \"(FSB:a:0)\"";
static const char source[] = "X=A+2-C";

int job_run(void *memory, size_t size, size_t *peak) {
    static sxm_error error;
    sxm_machine *machine = sxm_load(memory, size, syntax, sizeof syntax - 1, &error);
    if (!machine || sxm_translate(machine, source, sizeof source - 1, &error) != SXM_OK)
        return (int)error.status;
    const sxm_code *code = sxm_assemble(machine, NULL, &error);
    if (!code) return (int)error.status;
    *peak = sxm_peak(machine);
    return (int)sxm_write_code(code, true, job_write, NULL, &error);
}
