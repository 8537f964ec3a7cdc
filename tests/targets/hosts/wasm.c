// Runs a job in bare WebAssembly. job_write comes from wasm.mjs.
#include "../job.h"

void run(void) {
    static unsigned char memory[1 << 20];
    size_t peak = 0;
    int status = job_run(memory, sizeof memory, &peak);
    job_print_result(status, peak, 0);
}
