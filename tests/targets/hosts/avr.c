// Runs a job on an ATmega2560, with all the RAM that its constants and 900 bytes of stack leave.
// Output goes to the first UART, in hexadecimal, since the emulator garbles control characters.
#include "../job.h"
#include <stdint.h>

#define REGISTER(address) \
    (*(volatile uint8_t *)(address)) // NOLINT(performance-no-int-to-ptr): hardware
#define UART_STATUS REGISTER(0xC0)
#define UART_CONTROL REGISTER(0xC1)
#define UART_DATA REGISTER(0xC6)
#define SLEEP_CONTROL REGISTER(0x53)

enum { UART_READY = 1 << 5, UART_TRANSMIT = 1 << 3, STACK_LIMIT = 0x2200 - 900 };

extern char buffer_start[] __asm__("__heap_start");

static void transmit(char byte) {
    while (!(UART_STATUS & UART_READY)) continue;
    UART_DATA = (uint8_t)byte;
}

bool job_write(void *context, const char *text, size_t length) {
    (void)context;
    for (; length--; text++) {
        transmit('=');
        transmit("0123456789abcdef"[(uint8_t)*text >> 4]);
        transmit("0123456789abcdef"[*text & 15]);
        transmit('\n');
    }
    return true;
}

int main(void) {
    UART_CONTROL = UART_TRANSMIT;
    size_t peak = 0, start = (uintptr_t)buffer_start;
    int status = job_run(buffer_start, start < STACK_LIMIT ? STACK_LIMIT - start : 0, &peak);
    job_print_result(status, peak, 0);
    SLEEP_CONTROL = 1;
#ifdef __AVR__
    __asm__ volatile("cli\n sleep");
#endif
    return 0;
}
