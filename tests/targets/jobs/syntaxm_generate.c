// Floyd's language, defined on the device, gives one text and then all the short ones.
// hosts: m0 wasm
#include "../../../syntaxm.h"
#include "../job.h"

static const char definition[] =
    "program -> 'begin real ' ^ x ^ '; ' ^ x ^ ' := ' ^ x ^ ' end' where x = name\n"
    "name -> 'x' | 'y' | name ^ 'z'";

int job_run(void *memory, size_t size, size_t *peak) {
    static sxm_error error;
    static sxm_request request = {.seed = 5, .size = 40};
    sxm_generator *generator = sxm_define(memory, size, definition, sizeof definition - 1, &error);
    const sxm_text *text = generator ? sxm_generate(generator, &request, &error) : NULL;
    if (!text) return (int)error.status;
    job_print(text->text);

    const size_t longest = 26;
    if (sxm_enumerate(generator, longest, SXM_NO_LIMIT, job_write, NULL, &error) != SXM_OK)
        return (int)error.status;
    *peak = sxm_generator_peak(generator);
    return JOB_OK;
}
