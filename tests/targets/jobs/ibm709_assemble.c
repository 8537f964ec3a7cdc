// A 709 program, assembled and run on the device.
// hosts: m0 wasm
#include "../../../ibm709.h"
#include "../job.h"

static const char source[] =
    " AXT 6,1\nL CLA =2.\n FDP R\n XCA\n FAD R\n SUB =O1000000000\n STO R\n TIX L,1,1\n"
    " LDQ =123456789\n MPY =987654321\n HPR\nR DEC 1.";

int job_run(void *memory, size_t size, size_t *peak) {
    static uint64_t core[64];
    static ibm709_machine machine;
    static ibm709_error error;
    static char text[IBM709_TEXT_SIZE];
    const ibm709_program *program =
        ibm709_assemble(memory, size, source, sizeof source - 1, NULL, NULL, &error);
    if (!program) return (int)error.status;
    *peak = ibm709_program_peak(program);
    ibm709_power_on(&machine, core, 64);
    if (ibm709_load(&machine, program, &error) ||
        ibm709_run(&machine, 1000, &error) != IBM709_HALTED)
        return JOB_FAILED;
    job_print(ibm709_show(core[ibm709_symbol(program, "R")], IBM709_AS_FLOATING, text));
    job_print(ibm709_show(machine.mq, IBM709_AS_INTEGER, text));
    return (int)ibm709_write_listing(program, job_write, NULL, &error);
}
