// The jobs of the 709's page. Field 0 is a program, and field 1 is what lies in the card reader.
#ifndef CONSOLE_H
#define CONSOLE_H

#include "../../ibm709.h"
#include "bridge.h"

enum { TAPE_COUNT = 4, MEDIUM_SIZE = 1 << 22, CORE_SIZE = 32768, SHOWN_WORDS = 16 };

static ibm709_machine machine;
static uint64_t core[CORE_SIZE];
static ibm709_unit units[TAPE_COUNT + 2];
static uint8_t media[TAPE_COUNT + 1][MEDIUM_SIZE];

static bool write_tape(void *medium, uint32_t position, const uint8_t *bytes, size_t count) {
    if (position + count > MEDIUM_SIZE) return false;
    __builtin_memcpy((uint8_t *)medium + position, bytes, count);
    return true;
}

static bool print_line(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    (void)context, (void)position;
    emit("printer", (const char *)bytes, count);
    return true;
}

// A binary deck has its first byte's top bit set, or else zeros, which no text has.
static ibm709_format format_of(const uint8_t *deck, size_t length) {
    bool is_binary = length && deck[0] & 0x80 && deck[0] != 0xEF;
    for (size_t i = 0; i < length; i++) is_binary |= !deck[i];
    return is_binary ? IBM709_BINARY_DECK : IBM709_TEXT;
}

static void power_on(void) {
    uint8_t *deck = media[TAPE_COUNT];
    __builtin_memset(core, 0, sizeof core);
    __builtin_memcpy(deck, fields[1].text, fields[1].length);
    ibm709_power_on(&machine, core, CORE_SIZE);
    for (int i = 0; i < TAPE_COUNT; i++)
        units[i] = (ibm709_unit){
            (uint16_t)IBM709_TAPE('A', i + 1), IBM709_P7B, NULL, write_tape, media[i], 0, 0, 0};
    units[TAPE_COUNT] = (ibm709_unit){IBM709_READER('A'),
                                      format_of(deck, fields[1].length),
                                      NULL,
                                      NULL,
                                      deck,
                                      (uint32_t)fields[1].length,
                                      0,
                                      0};
    units[TAPE_COUNT + 1] =
        (ibm709_unit){IBM709_PRINTER('A'), IBM709_TEXT, NULL, print_line, NULL, 0, 0, 0};
    machine.units = units;
    machine.unit_count = TAPE_COUNT + 2;
}

static void report_in_program(void *context, const ibm709_error *error) {
    (void)context;
    REPORT(0, *error);
}

// Assembles, and if asked loads the program into a machine that has just been switched on.
EXPORT bool console_assemble(bool loads) {
    static ibm709_error error;
    const ibm709_program *program = ibm709_assemble(
        rules, sizeof rules, fields[0].text, fields[0].length, report_in_program, NULL, &error);
    if (!program || !loads) return false;
    power_on();
    if (ibm709_load(&machine, program, &error)) REPORT(0, error);
    return false;
}

EXPORT bool console_load_cards(void) {
    static ibm709_error error;
    power_on();
    if (ibm709_boot(&machine, IBM709_READER('A'), &error)) emit_string("stop", error.message);
    return false;
}

EXPORT bool console_set_breakpoint(unsigned address, bool on) {
    return ibm709_set_point(&machine, IBM709_BREAKPOINT, address, on);
}

EXPORT bool console_run(unsigned steps, unsigned switches) {
    static ibm709_error error;
    if (!machine.core) power_on();
    machine.switches = (uint8_t)switches;
    if (ibm709_run(&machine, steps, &error) == IBM709_STEPS_SPENT) return true;
    emit_string("stop", error.message);
    return false;
}

static void emit_octal(char *name, uint64_t number, const char *end) {
    char digits[14] = "";
    for (int i = 0; i < 13; i++) digits[i] = (char)('0' + (number >> (36 - 3 * i) & 7));
    emit_string(name, digits);
    emit_string(name, end);
}

// Writes the registers, in the order of the page's lights, and some core from an address on.
EXPORT bool console_show(unsigned address) {
    const uint64_t registers[] = {machine.ac,    machine.mq,    machine.indicators, machine.ic,
                                  machine.xr[1], machine.xr[2], machine.xr[4],      machine.lights};
    char text[IBM709_TEXT_SIZE];
    for (size_t i = 0; i < sizeof registers / sizeof *registers; i++)
        emit_octal("registers", registers[i], "\n");
    if (address >= CORE_SIZE) address = machine.ic < 3 ? 0 : (machine.ic - 3u) & ~3u;
    for (unsigned i = 0; i < SHOWN_WORDS; i++) {
        unsigned at = (address + i) % CORE_SIZE;
        emit_octal("core", at, "\t");
        emit_string("core", ibm709_show(core[at], IBM709_AS_OCTAL, text));
        emit_string("core", "\t");
        emit_string("core", ibm709_show(core[at], IBM709_AS_INSTRUCTION, text));
        emit_string("core", "\n");
    }
    return false;
}

#endif
