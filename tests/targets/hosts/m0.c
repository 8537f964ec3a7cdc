// Runs a job on a Cortex-M0 with 16 KiB of RAM, and measures its stack. Output is by semihosting.
#include "../job.h"
#include <stdint.h>

// From m0.ld.
extern uint32_t data_image[], data_start[], data_end[], buffer_start[], stack_limit[], stack_top[];

enum { WRITE_CHARACTER = 3, EXIT_WITH_STATUS = 0x20 };

static void semihost(uint32_t call, const void *argument) {
#ifdef __arm__
    __asm__ volatile("mov r0, %0; mov r1, %1; bkpt 0xAB" ::"r"(call), "r"(argument)
                     : "r0", "r1", "memory");
#else
    (void)call, (void)argument;
#endif
}

bool job_write(void *context, const char *text, size_t length) {
    (void)context;
    while (length--) semihost(WRITE_CHARACTER, text++);
    return true;
}

static void stop(void) {
    const uint32_t application_exit[2] = {0x20026, 0};
    semihost(EXIT_WITH_STATUS, application_exit);
}

static void fault(void) {
    job_print("\nhard fault\n");
    stop();
}

static void reset(void) {
    const uint32_t paint = 0xA5A5A5A5;
    volatile uint32_t *word = data_start, *frame = __builtin_frame_address(0);
    for (const uint32_t *image = data_image; word != data_end;) *word++ = *image++;
    while (word != buffer_start) *word++ = 0;
    while (word != frame - 8) *word++ = paint;
    size_t peak = 0;
    int status = job_run(buffer_start, (uintptr_t)stack_limit - (uintptr_t)buffer_start, &peak);
    for (word = stack_limit; *word == paint;) word++;
    job_print_result(status, peak, (uintptr_t)frame - (uintptr_t)word);
    stop();
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
