// Files as the media of the ibm709 tool. A medium is held in memory, and a file is replaced only by
// a whole new one, so a failure never spoils what was there.
#ifndef IBM709_MEDIA_H
#define IBM709_MEDIA_H

#include "../ibm709.h"
#include "tool.h"

enum { MOST_UNITS = 80 };

typedef struct medium {
    const char *path; // where to keep it, or NULL
    uint8_t *bytes;
    size_t capacity;
    bool has_changed, existed;
} medium;

static ibm709_unit units[MOST_UNITS];
static medium media[MOST_UNITS];

static bool read_medium(void *context, uint32_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((const medium *)context)->bytes + position, count);
    return true;
}

static bool write_medium(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    medium *to = (medium *)context;
    if (position + count > to->capacity) {
        size_t capacity = 2 * (position + count) + 65536;
        if (position >> 30) return false;
        uint8_t *larger = (uint8_t *)tool_allocate(capacity);
        if (to->capacity) memcpy(larger, to->bytes, to->capacity);
        to->bytes = larger;
        to->capacity = capacity;
    }
    memcpy(to->bytes + position, bytes, count);
    return to->has_changed = true;
}

static bool write_to_stdout(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    (void)context, (void)position;
    return tool_write(stdout, (const char *)bytes, count);
}

static bool ends_with(const char *path, const char *ending) {
    return strlen(path) >= strlen(ending) &&
           strcmp(path + strlen(path) - strlen(ending), ending) == 0;
}

static ibm709_format format_by_name(const char *path, bool is_tape) {
    if (ends_with(path, ".txt")) return IBM709_TEXT;
    return !is_tape ? IBM709_BINARY_DECK : ends_with(path, ".tap") ? IBM709_SIMH : IBM709_P7B;
}

// A SIMH tape starts with a tape mark or with a length, which has a zero in its upper half.
static ibm709_format format_by_content(const tool_file *file, bool is_tape) {
    const uint8_t *bytes = (const uint8_t *)file->text;
    if (!file->length) return format_by_name(file->name, is_tape);
    bool is_utf16 = file->length > 1 && bytes[0] + bytes[1] == 0xFF + 0xFE;
    if (is_utf16 || strncmp(file->text, "\xEF\xBB\xBF", 3) == 0) return IBM709_TEXT;
    if (is_tape && file->length >= 4 && !bytes[2] && !(bytes[3] & 0x7F)) return IBM709_SIMH;
    if (bytes[0] & 0x80) return is_tape ? IBM709_P7B : IBM709_BINARY_DECK;
    return ends_with(file->name, ".dck") || ends_with(file->name, ".cbn") ? IBM709_BINARY_DECK
                                                                          : IBM709_TEXT;
}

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

typedef enum usage { READS, UPDATES, CREATES } usage;

// Without a path the medium is scratch.
static void attach(ibm709_machine *machine, unsigned address, const char *path, usage mode) {
    ibm709_unit *unit = add_unit(machine, address);
    medium *its = (medium *)unit->context;
    bool is_tape = (address & 0760) == 0200;
    unit->format = format_by_name(path ? path : "", is_tape);
    unit->write = mode == READS ? NULL : write_medium;
    its->path = mode == READS ? NULL : path;
    if (!path || mode == CREATES) return;
    if (mode == UPDATES) {
        FILE *old = fopen(path, "rb");
        if (!old && errno == ENOENT) return;
        if (old) fclose(old);
    }
    tool_file file = tool_read_bytes(path);
    if (file.length >> 30) tool_die(TOOL_BAD_USAGE, "%s is too large for a medium", path);
    unit->format = format_by_content(&file, is_tape);
    unit->length = (uint32_t)file.length;
    its->bytes = (uint8_t *)file.text;
    its->capacity = file.length;
    its->existed = true;
}

// Writes a file beside the old one, and then puts it in its place.
static bool replace_file(const char *path, const uint8_t *bytes, size_t length) {
    char *draft = (char *)tool_allocate(strlen(path) + sizeof ".part");
    sprintf(draft, "%s.part", path);
    FILE *stream = fopen(draft, "wb");
    bool is_written = stream && (!length || fwrite(bytes, 1, length, stream) == length);
    if (stream && fclose(stream) != 0) is_written = false;
    if (is_written && rename(draft, path) == 0) return true;
    fprintf(stderr, "%s: cannot write %s: %s\n", tool.name, path, strerror(errno));
    if (is_written) {
        fprintf(stderr, "%s: what it should hold is in %s\n", tool.name, draft);
    } else if (stream) {
        remove(draft);
    }
    return false;
}

static bool is_half_written(const ibm709_machine *machine, unsigned address) {
    for (const ibm709_channel *channel = machine->channels;
         channel < machine->channels + sizeof machine->channels / sizeof *channel; channel++) {
        if (channel->writes && (channel->unit & ~020u) == address) return true;
    }
    return machine->stop == IBM709_BAD_MEDIUM;
}

// What a failed or unfinished write has left goes beside the old file.
static bool keep_medium(const ibm709_machine *machine, const ibm709_unit *unit, const medium *its) {
    if (!its->existed || !is_half_written(machine, unit->address))
        return replace_file(its->path, its->bytes, unit->length);
    char *beside = (char *)tool_allocate(strlen(its->path) + sizeof ".unfinished");
    sprintf(beside, "%s.unfinished", its->path);
    fprintf(stderr, "%s is unchanged; what was written is in %s\n", its->path, beside);
    return replace_file(beside, its->bytes, unit->length);
}

static bool keep_media(const ibm709_machine *machine, bool saves) {
    bool are_kept = true;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (!media[i].path && media[i].has_changed && units[i].address == IBM709_PUNCH('A'))
            fputs("the cards that were punched are not kept; see --punch\n", stderr);
        if (saves && !media[i].path && media[i].has_changed &&
            units[i].address != IBM709_PUNCH('A'))
            fprintf(stderr, "a state holds no media, and unit %05o has no file\n",
                    units[i].address);
        if (media[i].path && media[i].has_changed)
            are_kept &= keep_medium(machine, &units[i], &media[i]);
    }
    return are_kept;
}

// Reads a tape's name, such as A1 or B10, and what follows it. 0 if it is none.
static unsigned tape_address(const char *name, const char **rest) {
    char *end = NULL;
    int letter = *name & ~0x20;
    long number = letter >= 'A' && letter <= 'F' ? strtol(name + 1, &end, 10) : 0;
    *rest = end;
    return number >= 1 && number <= 10 ? (unsigned)IBM709_TAPE(letter, (int)number) : 0;
}

static void attach_tapes(ibm709_machine *machine, const char *option, usage mode) {
    for (const char *value, *rest = NULL; (value = tool_option(option)) != NULL;) {
        unsigned address = tape_address(value, &rest);
        if (!address || (*rest ? *rest != '=' : mode == READS))
            tool_die(TOOL_BAD_USAGE,
                     "%s needs a tape from A1 to F10 and a file, as in A1=input.tap", option);
        attach(machine, address, *rest ? rest + 1 : NULL, mode);
    }
}

static void attach_units(ibm709_machine *machine) {
    const char *path = tool_option("--reader");
    if (path) attach(machine, IBM709_READER('A'), path, READS);
    attach(machine, IBM709_PUNCH('A'), tool_option("--punch"), CREATES);
    if ((path = tool_option("--crt")) != NULL) attach(machine, IBM709_CRT, path, CREATES);
    attach_tapes(machine, "--tape", READS);
    attach_tapes(machine, "--write", UPDATES);
    path = tool_option("--drum");
    for (int number = 1; number <= 8; number++)
        attach(machine, (unsigned)IBM709_DRUM(number), number == 1 ? path : NULL, UPDATES);
    add_unit(machine, IBM709_PRINTER('A'))->write = write_to_stdout;
}

#endif
