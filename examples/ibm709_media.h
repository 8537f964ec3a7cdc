// Files as the media of the ibm709 tool's units. A medium is held in memory while the machine runs.
#ifndef IBM709_MEDIA_H
#define IBM709_MEDIA_H

#include "ibm709_files.h"
#include "../ibm709.h"
#include <ctype.h>

enum { DRUM_COUNT = 8, TAPES_ON_CHANNEL = 10, BINARY_MODE = 020 /* in a tape's address */ };

typedef struct medium {
    const char *path; // NULL for scratch
    usage use;
    bool is_tape;
    gathered content;
    bool has_changed, existed;
} medium;

static ibm709_unit units[MOST_UNITS];
static medium media[MOST_UNITS];

static bool read_medium(void *context, uint32_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((const medium *)context)->content.bytes + position, count);
    return true;
}

static bool write_medium(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    medium *to = (medium *)context;
    if (!gather_at(&to->content, position, bytes, count)) return false;
    to->has_changed = true;
    return true;
}

static bool write_on_paper(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    (void)context, (void)position;
    return tool_write(paper, (const char *)bytes, count);
}

// ---- The options that attach units

static ibm709_unit *add_unit(ibm709_machine *machine, unsigned address) {
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (units[i].address == address)
            tool_die(TOOL_BAD_USAGE, "unit %05o is attached twice", address);
    }
    if (machine->unit_count == MOST_UNITS) tool_die(TOOL_BAD_USAGE, "there are too many units");
    machine->units = units;
    ibm709_unit *unit = &units[machine->unit_count];
    unit->address = (uint16_t)address;
    unit->context = &media[machine->unit_count++];
    unit->read = read_medium;
    return unit;
}

static void attach(ibm709_machine *machine, unsigned address, const char *role, const char *path,
                   usage use, content holds) {
    ibm709_unit *unit = add_unit(machine, address);
    medium *its = (medium *)unit->context;
    unit->write = use == READS ? NULL : write_medium;
    its->path = name_file(role, path, use, holds);
    its->use = use;
    its->is_tape = holds == A_TAPE;
}

// Reads a tape's name, such as A1 or B10, and gives what follows it. 0 if it is none.
static unsigned tape_address(const char *name, const char **rest) {
    int letter = toupper((unsigned char)*name);
    if (letter < 'A' || letter > 'F') return 0;
    char *end = NULL;
    long number = strtol(name + 1, &end, 10);
    *rest = end;
    if (number < 1 || number > TAPES_ON_CHANNEL) return 0;
    return (unsigned)IBM709_TAPE(letter, (int)number);
}

static void attach_tapes(ibm709_machine *machine, const char *option, usage use) {
    for (const char *value = tool_option(option); value; value = tool_option(option)) {
        const char *rest = "";
        unsigned address = tape_address(value, &rest);
        bool has_file = *rest == '=', is_scratch = !*rest && use != READS;
        if (!address || !(has_file || is_scratch))
            tool_die(TOOL_BAD_USAGE,
                     "%s needs a tape from A1 to F10 and a file, as in A1=input.tap", option);

        size_t size = strlen(option) + strlen(value) + sizeof " ";
        char *role = (char *)tool_allocate(size);
        snprintf(role, size, "%s %.*s", option, (int)(rest - value), value);
        attach(machine, address, role, has_file ? rest + 1 : NULL, use, A_TAPE);
    }
}

// Takes the options, but opens no file yet. The punch, the drums and the printer are always there.
static void attach_units(ibm709_machine *machine) {
    const char *deck = tool_option("--reader"), *cards = tool_option("--punch");
    const char *points = tool_option("--crt"), *drum = tool_option("--drum");
    if (deck) attach(machine, IBM709_READER('A'), "--reader", deck, READS, OTHER_MEDIUM);
    attach(machine, IBM709_PUNCH('A'), "--punch", cards, CREATES, OTHER_MEDIUM);
    if (points) attach(machine, IBM709_CRT, "--crt", points, CREATES, OTHER_MEDIUM);
    attach_tapes(machine, "--tape", READS);
    attach_tapes(machine, "--write", UPDATES);
    for (int number = 1; number <= DRUM_COUNT; number++) {
        const char *path = number == 1 ? drum : NULL;
        attach(machine, (unsigned)IBM709_DRUM(number), "--drum", path, UPDATES, OTHER_MEDIUM);
    }
    add_unit(machine, IBM709_PRINTER('A'))->write = write_on_paper;
}

// ---- Reading the media

static bool ends_with(const char *path, const char *ending) {
    return strlen(path) >= strlen(ending) &&
           strcmp(path + strlen(path) - strlen(ending), ending) == 0;
}

static bool starts_with(const tool_file *file, const char *start) {
    return strncmp(file->text, start, strlen(start)) == 0;
}

static ibm709_format format_by_name(const char *path, bool is_tape) {
    if (ends_with(path, ".txt")) return IBM709_TEXT;
    if (!is_tape) return IBM709_BINARY_DECK;
    return ends_with(path, ".tap") ? IBM709_SIMH : IBM709_P7B;
}

// For a file that is not empty.
static ibm709_format format_by_content(const tool_file *file, bool is_tape) {
    const uint8_t *bytes = (const uint8_t *)file->text, top_bit = 0x80;
    bool has_byte_order_mark = starts_with(file, "\xEF\xBB\xBF") || starts_with(file, "\xFF\xFE") ||
                               starts_with(file, "\xFE\xFF");
    if (has_byte_order_mark) return IBM709_TEXT;

    // SIMH's first length has zeros in its upper half, but for the top bit. The other binary
    // formats mark their first byte.
    bool starts_with_length = file->length >= 4 && bytes[2] == 0 && (bytes[3] & ~top_bit) == 0;
    if (is_tape && starts_with_length) return IBM709_SIMH;
    if (bytes[0] & top_bit) return is_tape ? IBM709_P7B : IBM709_BINARY_DECK;

    bool is_named_as_deck = ends_with(file->name, ".dck") || ends_with(file->name, ".cbn");
    return is_named_as_deck ? IBM709_BINARY_DECK : IBM709_TEXT;
}

// A FIFO or a device that is to be written is not read first.
static void load_medium(ibm709_unit *unit, medium *its) {
    unit->format = format_by_name(its->path ? its->path : "", its->is_tape);
    if (!its->path || its->use == CREATES) return;
    if (its->use == UPDATES && !is_regular_file(its->path)) return;

    tool_file file = tool_read_bytes(its->path);
    if (file.length >= LARGEST_FILE || !gather(&its->content, file.text, file.length))
        tool_die(TOOL_BAD_USAGE, "%s is too large for a medium", its->path);
    if (file.length) unit->format = format_by_content(&file, its->is_tape);
    unit->length = (uint32_t)file.length;
    its->existed = true;
}

static void load_media(ibm709_machine *machine) {
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (units[i].address != IBM709_PRINTER('A')) load_medium(&units[i], &media[i]);
    }
}

// ---- Keeping them

static bool is_half_written(const ibm709_machine *machine, unsigned address) {
    for (size_t i = 0; i < sizeof machine->channels / sizeof *machine->channels; i++) {
        const ibm709_channel *channel = &machine->channels[i];
        if (channel->writes && (channel->unit & ~(unsigned)BINARY_MODE) == address) return true;
    }
    return machine->stop == IBM709_BAD_MEDIUM;
}

static const char *name_for_unfinished(const char *path) {
    do {
        size_t size = strlen(path) + sizeof ".unfinished";
        char *longer = (char *)tool_allocate(size);
        snprintf(longer, size, "%s.unfinished", path);
        path = longer;
    } while (is_named(path));
    return path;
}

// What a failed or unfinished write has left goes beside the old file.
static bool keep_medium(const ibm709_machine *machine, const ibm709_unit *unit, const medium *its) {
    if (!its->existed || !is_half_written(machine, unit->address))
        return tool_write_file(its->path, its->content.bytes, unit->length);
    const char *beside = name_for_unfinished(its->path);
    if (!tool_write_file(beside, its->content.bytes, unit->length)) return false;
    fprintf(stderr, "%s is unchanged; what was written is in %s\n", its->path, beside);
    return true;
}

// Writes all that have changed, even after one has failed. False if one has.
static bool keep_media(const ibm709_machine *machine, bool saves_state) {
    bool are_kept = true;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (!media[i].has_changed) continue;
        if (media[i].path) {
            if (!keep_medium(machine, &units[i], &media[i])) are_kept = false;
        } else if (units[i].address == IBM709_PUNCH('A')) {
            fputs("the cards that were punched are not kept; see --punch\n", stderr);
        } else if (saves_state) {
            fprintf(stderr, "a state holds no media, and unit %05o has no file\n",
                    units[i].address);
        }
    }
    return are_kept;
}

#endif
