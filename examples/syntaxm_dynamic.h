// The syntaxm tool's commands for dynamic syntax.
#ifndef SYNTAXM_DYNAMIC_H
#define SYNTAXM_DYNAMIC_H

#include "tool_output.h"
#include "syntaxm_shrinker.h"
#include "../syntaxm.h"

// The header takes only sizes and lengths that are less than this.
#define DYNAMIC_TOO_LONG ((uint64_t)256 << 20)

static struct {
    tool_file file; // that an error is about: the definition, unless `contains` rejects its input
    sxm_generator *generator;
    sxm_request request;
    sxm_error error;
    bool ends_with_nul, shows_peak;
} dynamic;

// Takes --seed and --size, and returns --count.
static uint64_t take_seeds(void) {
    uint64_t size = tool_number_option("--size", 0);
    if (size >= DYNAMIC_TOO_LONG) tool_die(TOOL_BAD_USAGE, "--size must be under 256M");
    dynamic.request.size = (size_t)size;
    dynamic.request.seed = tool_number_option("--seed", 1);
    return tool_number_option("--count", 1);
}

// Takes the options that all these commands have, so each must have taken its own.
static void open_definition(void) {
    const uint64_t steps_for_any_job = 200000000, steps_per_byte = 2000;
    size_t size = tool_memory_option();
    dynamic.request.steps =
        tool_number_option("--steps", steps_for_any_job + steps_per_byte * dynamic.request.size);
    dynamic.ends_with_nul = tool_flag("--zero");
    dynamic.shows_peak = tool_flag("--peak");

    dynamic.file = tool_read_text(tool_word("the definition"));
    dynamic.generator = sxm_define(tool_allocate(size), size, dynamic.file.text,
                                   dynamic.file.length, &dynamic.error);
    if (!dynamic.generator) exit((int)TOOL_REPORT(&dynamic.file, &dynamic.error));
}

static tool_exit conclude(sxm_status status) {
    if (dynamic.shows_peak)
        fprintf(stderr, "peak: %.0f bytes\n", (double)sxm_generator_peak(dynamic.generator));
    return status == SXM_OK ? TOOL_DONE : TOOL_REPORT(&dynamic.file, &dynamic.error);
}

// Ends the text with a NUL for --zero, and otherwise with a line end unless it has one.
static bool print_text(void *stream, const char *text, size_t length) {
    if (!tool_write(stream, text, length)) return false;
    if (dynamic.ends_with_nul) return tool_write(stream, "", 1);
    bool has_line_end = length > 0 && text[length - 1] == '\n';
    return has_line_end || tool_write(stream, "\n", 1);
}

// ---- generate

// What the user should know of a text, which has this name.
static void remark_on_text(const sxm_text *text, const char *name) {
    size_t size = dynamic.request.size;
    if (size && (text->length / 2 > size || 2 * text->length < size)) {
        tool_finish(TOOL_DONE); // so that the text comes first
        fprintf(stderr, "%s: warning: the nearest size found is %.0f bytes\n", name,
                (double)text->length);
    }
    if (text->fault.status == SXM_OK) return;
    tool_file file = {name, text->text, text->length};
    TOOL_REPORT(&file, &text->fault);
}

// Writes a text to the file of its seed; or prints it, if there is no folder.
static void deliver(const sxm_text *text, const char *folder) {
    char name[FILENAME_MAX];
    unsigned long long seed = dynamic.request.seed;
    if (folder) {
        if ((size_t)snprintf(name, sizeof name, "%s/%llu.txt", folder, seed) >= sizeof name)
            tool_die(TOOL_BAD_USAGE, "the folder's name is too long");
        if (!tool_write_file(name, text->text, text->length)) exit(TOOL_BAD_USAGE);
    } else {
        snprintf(name, sizeof name, "seed %llu", seed);
        if (!print_text(stdout, text->text, text->length)) tool_finish(TOOL_DONE); // it says why
    }
    remark_on_text(text, name);
}

static void report_unused(void) {
    size_t cursor = 0;
    while (sxm_unused(dynamic.generator, &cursor, &dynamic.error))
        TOOL_REPORT(&dynamic.file, &dynamic.error);
}

static tool_exit generate(void) {
    sxm_request *request = &dynamic.request;
    uint64_t count = take_seeds();
    const char *folder = tool_option("--out"), *choices = tool_option("--choices");
    request->faulty = tool_flag("--faulty");
    request->records = tool_flag("--unused");
    if (request->records && request->faulty)
        tool_die(TOOL_BAD_USAGE, "--unused is for valid texts, so leave out --faulty");
    open_definition();
    tool_no_more();

    if (choices) {
        tool_file bytes = tool_read_bytes(choices);
        request->choices = (const uint8_t *)bytes.text;
        request->choice_count = bytes.length;
    }
    if (folder) TOOL_MAKE_FOLDER(folder); // if that fails, so will the first file

    const uint64_t texts_per_report = 64; // a look at the clock can cost more than a short text
    for (uint64_t done = 0; done < count; done++, request->seed++) {
        const sxm_text *text = sxm_generate(dynamic.generator, request, &dynamic.error);
        if (!text) return conclude(dynamic.error.status);
        deliver(text, folder);
        if ((done + 1) % texts_per_report == 0) tool_progress("texts", done + 1);
    }
    if (request->records) report_unused();
    return conclude(SXM_OK);
}

// ---- enumerate and contains

static tool_exit enumerate(void) {
    uint64_t length = tool_number_option("--length", DYNAMIC_TOO_LONG);
    if (length >= DYNAMIC_TOO_LONG)
        tool_die(TOOL_BAD_USAGE, "enumerate needs a --length, under 256M");
    open_definition();
    tool_no_more();
    return conclude(sxm_enumerate(dynamic.generator, (size_t)length, dynamic.request.steps,
                                  print_text, stdout, &dynamic.error));
}

static sxm_status seek_text(const char *text, size_t length) {
    return sxm_contains(dynamic.generator, text, length, dynamic.request.steps, &dynamic.error);
}

static tool_exit contains(void) {
    open_definition();
    tool_file input = tool_read_text(tool_word("the input"));
    tool_no_more();

    // A last line end may be the file's, and no part of the text. So both ways are tried.
    size_t length = input.length;
    if (length > 0 && input.text[length - 1] == '\n') length--;
    if (length > 0 && input.text[length - 1] == '\r') length--;
    sxm_status status = seek_text(input.text, length);
    if (status == SXM_REJECTED && length < input.length)
        status = seek_text(input.text, input.length);

    if (status == SXM_REJECTED) dynamic.file = input;
    return conclude(status);
}

// ---- shrink

// Tests the texts of so many seeds. Returns the first that fails, or NULL.
static const sxm_text *find_failing_text(shrinker *it, const char *test, uint64_t count) {
    const int not_found = 127 << 8; // as system() gives it, from a POSIX shell
    for (; count > 0; count--, dynamic.request.seed++) {
        const sxm_text *text = sxm_generate(dynamic.generator, &dynamic.request, &dynamic.error);
        if (!text) return NULL;
        it->failure = shrinker_test(it, text);
        if (it->failure == not_found) {
            remove(it->path);
            tool_die(TOOL_BAD_USAGE, "cannot run %s: the shell has not found the command", test);
        }
        if (it->failure) return text;
    }
    return NULL;
}

static tool_exit shrink(void) {
    uint64_t count = take_seeds();
    const char *test = tool_option("--test");
    if (!test) tool_die(TOOL_BAD_USAGE, "shrink needs --test COMMAND; try --help");
    open_definition();
    tool_no_more();

    static shrinker it;
    shrinker_open(&it, dynamic.generator, test, (unsigned long)dynamic.request.seed);
    dynamic.request.records = true;
    const sxm_text *text = find_failing_text(&it, test, count);
    if (text) {
        unsigned long long seed = dynamic.request.seed;
        fprintf(stderr, "seed %llu fails, with %.0f bytes\n", seed, (double)text->length);
        text = shrinker_shrink(&it, &dynamic.request, text, &dynamic.error);
    }
    remove(it.path);

    if (!text && dynamic.error.status != SXM_OK) return conclude(dynamic.error.status);
    if (!text)
        tool_die(TOOL_REJECTED, "the command passes every text; try other seeds, or --count");
    print_text(stdout, text->text, text->length);
    return conclude(SXM_OK);
}

typedef tool_exit (*dynamic_command)(void);

// The command of that name, or NULL.
TOOL_FUNCTION dynamic_command find_dynamic_command(const char *word) {
    if (strcmp(word, "generate") == 0) return generate;
    if (strcmp(word, "enumerate") == 0) return enumerate;
    if (strcmp(word, "contains") == 0) return contains;
    if (strcmp(word, "shrink") == 0) return shrink;
    return NULL;
}

#endif
