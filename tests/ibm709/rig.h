// A 709 for the tests, with media in memory.
#pragma once
#include "../../ibm709.h"
#include "../check.h"

typedef struct {
    size_t capacity;
    uint8_t *bytes;
} rig_medium;

static uint64_t core[32768];
static ibm709_machine machine;
static ibm709_unit units[16];
static rig_medium media[16];
static ibm709_error error;

static inline bool rig_read(void *context, uint32_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((rig_medium *)context)->bytes + position, count);
    return true;
}

static inline bool rig_write(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    rig_medium *medium = (rig_medium *)context;
    if (position + count >= medium->capacity) {
        uint8_t *larger =
            (uint8_t *)realloc(medium->bytes, medium->capacity = 2 * (position + count) + 1);
        REQUIRE(larger);
        medium->bytes = larger;
    }
    if (count) memcpy(medium->bytes + position, bytes, count);
    return true;
}

static inline void rig_power_on(void) {
    memset(core, 0, sizeof core);
    REQUIRE(ibm709_power_on(&machine, core, 32768) == IBM709_OK);
    machine.units = units;
}

static inline ibm709_unit *rig_attach(unsigned address, ibm709_format format, const void *bytes,
                                      size_t length) {
    rig_medium *medium = &media[machine.unit_count];
    rig_write(medium, 0, (const uint8_t *)bytes, length);
    units[machine.unit_count] = (ibm709_unit){
        (uint16_t)address, format, rig_read, rig_write, medium, (uint32_t)length, 0, 0};
    return &units[machine.unit_count++];
}

static inline const char *rig_text(const ibm709_unit *unit) {
    rig_write(unit->context, unit->length, (const uint8_t *)"", 1);
    return (const char *)((rig_medium *)unit->context)->bytes;
}

static inline const ibm709_program *rig_load(const char *source) {
    static char memory[1 << 20];
    const ibm709_program *program =
        ibm709_assemble(memory, sizeof memory, source, strlen(source), NULL, NULL, &error);
    if (!program) printf("  %u:%u: %s\n", error.line, error.column, error.message);
    REQUIRE(program && ibm709_load(&machine, program, &error) == IBM709_OK);
    return program;
}
