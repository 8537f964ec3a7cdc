// The input is a core image, a saved state, and every unit's medium: decks and tapes in each
// format. A run in slices ends as one run does, and the state that it leaves can be restored.
// seeds: examples/programs/*.fap tests/ibm709/format-1.state
#define IBM709_STATIC
#define IBM709_IMPLEMENTATION
#include "../../ibm709.h"
#include "fuzz.h"
#include <string.h>

enum { CORE_WORDS = 32, UNITS = 8, MEDIUM_SIZE = 8192, ROUNDS = 20, STEPS = 100 };

static const struct {
    uint16_t address;
    ibm709_format format;
} attached[UNITS] = {
    {IBM709_TAPE('A', 1), IBM709_TEXT}, {IBM709_TAPE('A', 2), IBM709_P7B},
    {IBM709_TAPE('A', 3), IBM709_SIMH}, {IBM709_READER('A'), IBM709_BINARY_DECK},
    {IBM709_READER('C'), IBM709_TEXT},  {IBM709_PUNCH('A'), IBM709_TEXT},
    {IBM709_PRINTER('A'), IBM709_TEXT}, {IBM709_DRUM(1), IBM709_TEXT},
};

typedef struct installation {
    ibm709_machine machine;
    uint64_t core[CORE_WORDS];
    ibm709_unit units[UNITS];
    uint8_t media[UNITS][MEDIUM_SIZE];
    size_t state_length;
    char state[MEDIUM_SIZE];
} installation;

static bool write_medium(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    if (position + count > MEDIUM_SIZE) return false;
    memcpy((uint8_t *)context + position, bytes, count);
    return true;
}

static bool write_state(void *context, const char *text, size_t length) {
    installation *site = (installation *)context;
    memcpy(site->state + site->state_length, text, length);
    site->state_length += length;
    return true;
}

static void save(installation *site) {
    site->state_length = 0;
    FUZZ_REQUIRE(ibm709_save(&site->machine, write_state, site, NULL) == IBM709_OK);
}

// A word from five bytes. Half of them are made into input and output.
static uint64_t word_from(const uint8_t *bytes) {
    // RDS, WRS, BSR, BSF, WEF, REW, RCHA, LCHA, TCOA, CPY, ENB and PSE
    static const uint16_t codes[] = {0762, 0766, 0764, 04764, 0770, 0772,
                                     0540, 0544, 0060, 0700,  0564, 0760};
    const unsigned binary_mode = 020;
    if (bytes[0] & 0x80) {
        uint64_t code = codes[bytes[1] % (sizeof codes / sizeof *codes)];
        return code << 24 | attached[bytes[2] % UNITS].address | (bytes[3] & binary_mode);
    }
    uint64_t word = 0;
    for (int i = 0; i < 5; i++) word = word << 8 | bytes[i];
    return word & (2 * IBM709_SIGN - 1);
}

// The check sum is made right, so that the state's fields are reached.
static void restore(ibm709_machine *machine, const uint8_t *data, size_t size) {
    static uint8_t state[MEDIUM_SIZE];
    const size_t head = 8, tail = 4;
    if (size < head + tail) return;
    memcpy(state, data, size);
    uint32_t crc = UINT32_MAX;
    for (size_t i = head; i < size - tail; i++) {
        crc ^= state[i];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320u : 0);
    }
    for (size_t i = 0; i < tail; i++) state[size - 1 - i] = (uint8_t)(~crc >> 8 * i);
    ibm709_restore(machine, state, size, NULL);
}

// The words come from the end of the input, and its last byte may press a Load key.
static void set_up(installation *site, const uint8_t *data, size_t size) {
    ibm709_machine *machine = &site->machine;
    ibm709_power_on(machine, site->core, CORE_WORDS);
    for (size_t i = 0; i < UNITS; i++) {
        memcpy(site->media[i], data, size);
        site->units[i] = (ibm709_unit){.address = attached[i].address,
                                       .format = attached[i].format,
                                       .write = write_medium,
                                       .context = site->media[i],
                                       .length = (uint32_t)size};
    }
    machine->units = site->units;
    machine->unit_count = UNITS;

    for (size_t i = 0; i < CORE_WORDS; i++) {
        size_t from_end = 5 * (i + 1) + 1;
        site->core[i] = from_end < size ? word_from(data + size - from_end) : 0;
    }
    restore(machine, data, size);
    uint8_t last = data[size - 1];
    if (last >= 256 - UNITS) ibm709_boot(machine, attached[last % UNITS].address, NULL);
}

// After a fault the machine goes on at the next instruction.
static ibm709_stop run(ibm709_machine *machine, uint64_t slice) {
    ibm709_error error;
    ibm709_stop stop = IBM709_STEPS_SPENT;
    for (uint64_t steps = 0; steps < STEPS && stop == IBM709_STEPS_SPENT; steps += slice) {
        stop = ibm709_run(machine, slice, slice == STEPS ? &error : NULL);
    }
    if (stop > IBM709_HALTED) machine->ic = (machine->ic + 1) % CORE_WORDS;
    return stop;
}

static void require_the_same(installation *one, installation *other) {
    save(one);
    save(other);
    FUZZ_REQUIRE(memcmp(one->state, other->state, one->state_length) == 0);
    for (size_t i = 0; i < UNITS; i++) {
        FUZZ_REQUIRE(one->units[i].length == other->units[i].length);
        FUZZ_REQUIRE(memcmp(one->media[i], other->media[i], one->units[i].length) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static installation whole, sliced;
    if (size < 2 || size > MEDIUM_SIZE) return 0;
    set_up(&whole, data, size);
    set_up(&sliced, data, size);
    for (int view = IBM709_AS_OCTAL; view <= IBM709_AS_INSTRUCTION; view++) {
        char text[IBM709_TEXT_SIZE];
        FUZZ_REQUIRE(ibm709_show(whole.core[0], (ibm709_view)view, text)[0]);
    }

    for (int round = 0; round < ROUNDS; round++)
        FUZZ_REQUIRE(run(&whole.machine, STEPS) == run(&sliced.machine, round % 5 ? STEPS / 4 : 1));
    require_the_same(&whole, &sliced);

    ibm709_power_on(&sliced.machine, sliced.core, CORE_WORDS);
    sliced.machine.units = sliced.units;
    sliced.machine.unit_count = UNITS;
    FUZZ_REQUIRE(ibm709_restore(&sliced.machine, whole.state, whole.state_length, NULL) ==
                 IBM709_OK);
    require_the_same(&whole, &sliced);
    return 0;
}
