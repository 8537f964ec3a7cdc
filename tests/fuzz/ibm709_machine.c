// The input is a core image, and also every unit's medium: decks and tapes in each format.
// seeds: examples/programs/*.fap tests/ibm709/format-1.state
#define IBM709_STATIC
#define IBM709_IMPLEMENTATION
#include "../../ibm709.h"
#include "fuzz.h"
#include <string.h>

static uint8_t media[8][8192];

static bool write_medium(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    if (position + count > sizeof media[0]) return false;
    memcpy((uint8_t *)context + position, bytes, count);
    return true;
}

// A state whose check sum is right, so that its fields are reached.
static void restore(ibm709_machine *machine, const uint8_t *data, size_t size) {
    static uint8_t state[sizeof media[0]];
    uint32_t crc = UINT32_MAX;
    memcpy(state, data, size);
    for (size_t i = 8; i + 4 < size; i++) {
        crc ^= state[i];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320u : 0);
    }
    for (size_t i = 1; i <= 4 && i <= size; i++) state[size - i] = (uint8_t)(~crc >> 8 * (i - 1));
    ibm709_restore(machine, state, size, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint16_t addresses[] = {01201, 01202, 01203, 01321, 03321, 01341, 01361, 0301};
    static const ibm709_format formats[] = {IBM709_TEXT,        IBM709_P7B,  IBM709_SIMH,
                                            IBM709_BINARY_DECK, IBM709_TEXT, IBM709_TEXT,
                                            IBM709_TEXT,        IBM709_TEXT};
    static const uint16_t codes[] = {0762, 0766, 0764, 04764, 0770, 0772,
                                     0540, 0544, 0060, 0700,  0564, 0760};
    static ibm709_machine machine;
    uint64_t core[32] = {0};
    ibm709_unit units[8];
    ibm709_error error;
    if (size < 2 || size > sizeof media[0]) return 0;
    ibm709_power_on(&machine, core, 32);
    for (size_t i = 0; i < 8; i++) {
        memcpy(media[i], data, size);
        units[i] = (ibm709_unit){addresses[i], formats[i],     NULL, write_medium,
                                 media[i],     (uint32_t)size, 0,    0};
    }
    machine.units = units;
    machine.unit_count = 8;
    // The words come from the end. Half of them are made into input and output.
    for (size_t i = 0; i < 32 && 5 * i + 6 < size; i++) {
        const uint8_t *bytes = data + size - 5 * i - 6;
        char text[IBM709_TEXT_SIZE];
        for (int j = 0; j < 5; j++) core[i] = (core[i] << 8 | bytes[j]) & (2 * IBM709_SIGN - 1);
        if (bytes[0] & 0x80)
            core[i] =
                (uint64_t)codes[bytes[1] % 12] << 24 | addresses[bytes[2] % 8] | (bytes[3] & 020u);
        for (int view = 0; view < 5; view++) ibm709_show(core[i], (ibm709_view)view, text);
    }
    restore(&machine, data, size);
    if (data[size - 1] >= 0xF8) ibm709_boot(&machine, addresses[data[size - 1] % 8], &error);
    for (int i = 0; i < 20; i++) {
        if (ibm709_run(&machine, 100, &error) > IBM709_HALTED) machine.ic = (machine.ic + 1) % 32;
    }
    return 0;
}
