// The files that one command of the ibm709 tool names. They are all checked together before any is
// touched, so that no output takes the place of an input or of another output.
#ifndef IBM709_FILES_H
#define IBM709_FILES_H

#include "tool_output.h"

enum { MOST_UNITS = 80, MOST_FILES = MOST_UNITS + 2 }; // the two are a source and a state

typedef enum usage {
    READS,
    UPDATES, // it is read if it is there, and written back if it has changed
    CREATES
} usage;

// What a file holds. An output may replace an input only with more of the same.
typedef enum content { A_SOURCE, A_STATE, A_TAPE, OTHER_MEDIUM } content;

typedef struct named_file {
    const char *role; // for messages
    const char *path;
    usage use;
    content holds;
} named_file;

static named_file named_files[MOST_FILES];
static size_t named_file_count;

// Where the printer, the listing and the dumps go: standard output, unless a file has taken that.
static FILE *paper;

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

// Returns the path to use, which is NULL if `path` is.
static const char *name_file(const char *role, const char *path, usage use, content holds) {
    if (!path) return NULL;
    if (use != READS && strcmp(path, "/dev/stdout") == 0) path = "-";
    named_file file = {role, path, use, holds};
    named_files[named_file_count++] = file;
    return path;
}

// The shell may have put a regular file behind a "-".
static const char *true_path(const named_file *file) {
    if (!is_standard(file->path)) return file->path;
    return file->use == READS ? "/dev/stdin" : "/dev/stdout";
}

static bool is_named(const char *path) {
    for (size_t i = 0; i < named_file_count; i++) {
        if (tool_same_file(path, true_path(&named_files[i]))) return true;
    }
    return false;
}

static bool would_lose(const named_file *output, const named_file *other) {
    if (other->use != READS && is_standard(output->path) && is_standard(other->path)) return true;
    bool is_renewed = output->holds == A_STATE || output->holds == A_TAPE;
    if (other->use == READS && other->holds == output->holds && is_renewed) return false;
    return tool_same_file(true_path(output), true_path(other));
}

static bool is_regular_file(const char *path) {
#if TOOL_HAS_POSIX
    struct stat file;
    return !is_standard(path) && stat(path, &file) == 0 && S_ISREG(file.st_mode);
#else
    FILE *stream = is_standard(path) ? NULL : fopen(path, "rb");
    if (stream) fclose(stream);
    return stream != NULL;
#endif
}

static void check_output(const named_file *output) {
    for (const named_file *other = named_files; other < named_files + named_file_count; other++) {
        if (other == output || !would_lose(output, other)) continue;
        tool_die(TOOL_BAD_USAGE, "%s and %s are one file, %s: give %s a file of its own",
                 output->role, other->role, output->path, output->role);
    }

    if (is_standard(output->path)) {
        paper = stderr;
    } else if (tool_same_file(output->path, "/dev/stdout")) {
        tool_die(TOOL_BAD_USAGE, "%s and standard output are one file, %s: write - for its name",
                 output->role, output->path);
    }

    // A tape or a drum that is there may be only read.
    bool may_stay = output->use == UPDATES && is_regular_file(output->path);
    if (!may_stay) tool_check_writable(output->path);
}

// Call this once all the files are named. It ends the tool if one of them would be lost.
static void check_files(void) {
    paper = stdout;
    for (size_t i = 0; i < named_file_count; i++) {
        if (named_files[i].use != READS) check_output(&named_files[i]);
    }
}

// ---- A file is gathered in memory, and then written whole.

#define LARGEST_FILE ((size_t)1 << 30)

typedef struct gathered {
    uint8_t *bytes;
    size_t length, capacity;
} gathered;

// A lack of memory must not end the tool here, while other files are still to be written.
static bool gather_at(gathered *file, size_t position, const void *bytes, size_t count) {
    const size_t first_capacity = 65536;
    size_t end = position + count;
    if (end > file->capacity) {
        size_t capacity = 2 * end + first_capacity;
        uint8_t *larger =
            position < LARGEST_FILE ? (uint8_t *)realloc(file->bytes, capacity) : NULL;
        if (!larger) return false;
        file->bytes = larger;
        file->capacity = capacity;
    }
    if (count) memcpy(file->bytes + position, bytes, count);
    if (end > file->length) file->length = end;
    return true;
}

// The header's write callback.
static bool gather(void *context, const char *text, size_t length) {
    gathered *file = (gathered *)context;
    return gather_at(file, file->length, text, length);
}

#endif
