// Runs a job with plenty of memory, then with every size up to its need, at odd alignments.
// Each buffer is a heap block of its own, so that ASan sees a step outside it.
#include "../../check.h"
#include "../job.h"

static check_buffer expected, output;

bool job_write(void *context, const char *text, size_t length) {
    (void)context;
    return check_capture(&output, text, length);
}

static int run_within(size_t size, size_t shift, size_t *peak) {
    unsigned char *block = malloc(size + shift + !size);
    REQUIRE(block);
    memset(block, 0xA5, size + shift);
    check_clear(&output);
    int status = job_run(block + shift, size, peak);
    free(block);
    return status;
}

// Every size of a small buffer. Space is handed out in units of 8 bytes, so above that a stride of
// 7 with an aligned start tries each amount that can make a difference.
enum { SMALL = 2048, STRIDE = 7 };

static size_t size_after(size_t size, size_t need) {
    return size < SMALL || size + STRIDE >= need ? size + 1 : size + STRIDE;
}

int main(void) {
    size_t need = 0, peak = 0;
    int status = run_within((size_t)1 << 24, 0, &need);
    expected = output;
    for (size_t size = 0; status == JOB_OK && size < need + 8; size = size_after(size, need)) {
        size_t shift = size < SMALL || size >= need ? size * 3 % 8 : 0;
        status = run_within(size < need ? size : need, shift, &peak);
        if (status == JOB_OUT_OF_MEMORY && size < need) {
            status = JOB_OK;
        } else if (status != JOB_OK || strcmp(output.text, expected.text) != 0) {
            fprintf(stderr, "with %zu bytes of the %zu needed: status %d and\n%s\n", size, need,
                    status, output.text);
            status = JOB_FAILED;
        }
    }
    printf("%s\nresult %d %zu 0\n", expected.text, status, need);
    return status;
}
