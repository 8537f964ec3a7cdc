// A whole firmware for the BBC micro:bit (Cortex-M0, 16 KiB of RAM): type an EULER program on one
// line of the serial port, and it runs there. Any key stops it.
//
//     arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding -nostdlib -ffunction-sections
//         -Wl,--gc-sections -T examples/firmware/microbit.ld -o firmware.elf
//         examples/firmware/microbit.c -lgcc
//     qemu-system-arm -M microbit -nic none -display none -serial stdio -kernel firmware.elf
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../../wweuler.h"

// ---- What a C library would supply

void *memmove(void *to, const void *from, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *one, const void *other, size_t size);

// Volatile keeps the compiler from turning each loop into a call of its own function.
void *memmove(void *to, const void *from, size_t size) {
    for (size_t done = 0; done < size; done++) {
        size_t at = (uintptr_t)to < (uintptr_t)from ? done : size - 1 - done;
        ((volatile char *)to)[at] = ((const char *)from)[at];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t size) {
    return memmove(to, from, size);
}

void *memset(void *to, int byte, size_t size) {
    for (volatile char *at = to; size; size--) *at++ = (char)byte;
    return to;
}

int memcmp(const void *one, const void *other, size_t size) {
    const volatile uint8_t *a = one, *b = other;
    for (size_t at = 0; at < size; at++) {
        if (a[at] != b[at]) return a[at] - b[at];
    }
    return 0;
}

// ---- The serial port of the nRF51

extern volatile uint32_t uart[]; // microbit.ld has its address

enum {
    START_RECEIVING = 0x000 / 4,
    START_SENDING = 0x008 / 4,
    HAS_RECEIVED = 0x108 / 4,
    HAS_SENT = 0x11C / 4,
    ENABLE = 0x500 / 4,
    SENDING_PIN = 0x50C / 4,
    RECEIVING_PIN = 0x514 / 4,
    RECEIVED = 0x518 / 4,
    TO_SEND = 0x51C / 4,
    BAUD_RATE = 0x524 / 4
};

static void open_serial(void) {
    const uint32_t to_usb = 24, from_usb = 25, baud_115200 = 0x01D7E000, enabled = 4;
    uart[SENDING_PIN] = to_usb;
    uart[RECEIVING_PIN] = from_usb;
    uart[BAUD_RATE] = baud_115200;
    uart[ENABLE] = enabled;
    uart[START_RECEIVING] = uart[START_SENDING] = 1;
}

static void send(char byte) {
    uart[HAS_SENT] = 0;
    uart[TO_SEND] = (uint8_t)byte;
    while (!uart[HAS_SENT]) continue;
}

static char receive(void) {
    while (!uart[HAS_RECEIVED]) continue;
    uart[HAS_RECEIVED] = 0;
    return (char)uart[RECEIVED];
}

static bool write_serial(void *context, const char *text, size_t length) {
    (void)context;
    for (size_t at = 0; at < length; at++) {
        if (text[at] == '\n') send('\r');
        send(text[at]);
    }
    return true;
}

static void print(const char *text) {
    for (; *text; text++) write_serial(NULL, text, 1);
}

// ---- The program

static size_t read_line(char *line, size_t size) {
    const char delete_key = 0x7F;
    size_t length = 0;
    print("> ");
    for (char byte = receive(); byte != '\r' && byte != '\n'; byte = receive()) {
        bool erases = byte == '\b' || byte == delete_key;
        if (erases && length > 0) {
            length--;
            print("\b \b");
        } else if (!erases && length < size) {
            line[length++] = byte;
            send(byte);
        }
    }
    print("\n");
    return length;
}

static wwe_status run(const char *text, size_t length, wwe_error *error) {
    const wwe_host host = {write_serial, NULL, NULL, NULL};
    char memory[13000];
    wwe_euler *euler = wwe_load(memory, sizeof memory, text, length, &host, error);
    if (!euler) return error->status;

    // A few steps at a time, with a look at the keyboard between them.
    const uint64_t slice = 10000;
    wwe_status status = wwe_run(euler, slice, NULL, error);
    while (status == WWE_OUT_OF_STEPS && !uart[HAS_RECEIVED])
        status = wwe_run(euler, slice, NULL, error);
    return status;
}

// There is no static data, so there is nothing to set up before this.
static void reset(void) {
    char line[512];
    wwe_error error;
    open_serial();
    for (;;) {
        size_t length = read_line(line, sizeof line);
        if (length == 0 || run(line, length, &error) == WWE_OK) continue;
        print(error.message);
        print("\n");
    }
}

extern uint32_t stack_top[];

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
} vectors = {stack_top, reset};
