// The syntaxm tool's commands for dynamic syntax.
#ifndef SYNTAXM_DYNAMIC_H
#define SYNTAXM_DYNAMIC_H

#include "tool_output.h"
#include "../syntaxm.h"

static struct {
    tool_file file;
    sxm_generator *generator;
    sxm_request request;
    sxm_error error;
    bool ends_with_nul, shows_peak;
} dynamic;

// Takes the options that all these commands have, so each must have taken its own.
static void open_definition(void) {
    size_t size = tool_memory_option();
    dynamic.request.steps =
        tool_number_option("--steps", 200000000 + 2000 * (uint64_t)dynamic.request.size);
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
    return status ? TOOL_REPORT(&dynamic.file, &dynamic.error) : TOOL_DONE;
}

static bool print_text(void *stream, const char *text, size_t length) {
    bool has_end = !dynamic.ends_with_nul && length && text[length - 1] == '\n';
    return tool_write(stream, text, length) &&
           (has_end || fputc(dynamic.ends_with_nul ? '\0' : '\n', (FILE *)stream) != EOF);
}

static void save_text(const char *path, const sxm_text *text) {
    if (!tool_write_file(path, text->text, text->length)) exit(TOOL_BAD_USAGE);
}

// Takes --seed and --size, and returns --count.
static uint64_t take_seeds(uint64_t default_count) {
    uint64_t size = tool_number_option("--size", 0);
    if (size >> 28) tool_die(TOOL_BAD_USAGE, "--size must be under 256M");
    dynamic.request.size = (size_t)size;
    dynamic.request.seed = tool_number_option("--seed", 1);
    return tool_number_option("--count", default_count);
}

static void deliver(const sxm_text *text, const char *folder) {
    char name[FILENAME_MAX];
    unsigned long long seed = dynamic.request.seed;
    size_t size = dynamic.request.size;
    if ((size_t)snprintf(name, sizeof name, folder ? "%s/%llu.txt" : "%s%llu",
                         folder ? folder : "seed ", seed) >= sizeof name)
        tool_die(TOOL_BAD_USAGE, "the folder's name is too long");
    if (folder) save_text(name, text);
    if (!folder && !print_text(stdout, text->text, text->length)) tool_finish(TOOL_DONE);
    if (size && (text->length / 2 > size || 2 * text->length < size))
        fprintf(stderr, "%s: warning: the nearest size found is %.0f bytes\n", name,
                (double)text->length);
    if (!text->fault.status) return;
    tool_file file = {name, (char *)text->text, text->length};
    TOOL_REPORT(&file, &text->fault);
}

static tool_exit generate(void) {
    sxm_request *request = &dynamic.request;
    uint64_t count = take_seeds(1);
    const char *folder = tool_option("--out"), *choices = tool_option("--choices");
    request->faulty = tool_flag("--faulty");
    request->records = tool_flag("--unused");
    if (request->records && request->faulty)
        tool_die(TOOL_BAD_USAGE, "--unused is for valid texts");
    open_definition();
    tool_no_more();
    if (choices) {
        tool_file bytes = tool_read_bytes(choices);
        request->choices = (const uint8_t *)bytes.text;
        request->choice_count = bytes.length;
    }
    if (folder) TOOL_MAKE_FOLDER(folder); // if that fails, so will the first file
    for (uint64_t done = 0; done < count; done++, request->seed++) {
        const sxm_text *text = sxm_generate(dynamic.generator, request, &dynamic.error);
        if (!text) return conclude(dynamic.error.status);
        deliver(text, folder);
        if (done % 64 == 63) tool_progress("texts", done);
    }
    for (size_t cursor = 0;
         request->records && sxm_unused(dynamic.generator, &cursor, &dynamic.error);)
        TOOL_REPORT(&dynamic.file, &dynamic.error);
    return conclude(SXM_OK);
}

static tool_exit enumerate(void) {
    uint64_t length = tool_number_option("--length", UINT64_MAX);
    if (length >> 28) tool_die(TOOL_BAD_USAGE, "enumerate needs a --length, under 256M");
    open_definition();
    tool_no_more();
    return conclude(sxm_enumerate(dynamic.generator, (size_t)length, dynamic.request.steps,
                                  print_text, stdout, &dynamic.error));
}

// A last line end may be the file's, and no part of the text.
static tool_exit contains(void) {
    open_definition();
    tool_file input = tool_read_text(tool_word("the input"));
    tool_no_more();
    size_t length = input.length;
    length -= length && input.text[length - 1] == '\n';
    length -= length && input.text[length - 1] == '\r';
    sxm_status status =
        sxm_contains(dynamic.generator, input.text, length, dynamic.request.steps, &dynamic.error);
    if (status == SXM_REJECTED && length < input.length)
        status = sxm_contains(dynamic.generator, input.text, input.length, dynamic.request.steps,
                              &dynamic.error);
    if (status == SXM_REJECTED) dynamic.file = input;
    return conclude(status);
}

// ---- Shrinking works on the choices, so every text that it tries is valid.

typedef struct shrinker {
    char *command, path[FILENAME_MAX];
    int failure; // what the command returns for the first text
    uint8_t *choices, *trial;
    size_t count, capacity, length;
    uint64_t tests, passed[1 << 16]; // hashes of the texts that need not be tried again
} shrinker;

static int run_test(shrinker *it, const sxm_text *text) {
    save_text(it->path, text);
    tool_progress("tests", ++it->tests);
    return system(it->command);
}

static void keep_best(shrinker *it, const sxm_text *text) {
    memcpy(it->choices, text->choices, it->count = text->choice_count);
    it->length = text->length;
}

// Puts `zeros` zeros in place of some choices. True if that gives a shorter text that fails alike.
static bool try_without(shrinker *it, size_t start, size_t removed, size_t zeros) {
    size_t rest = it->count - start - removed;
    memcpy(it->trial, it->choices, start);
    memset(it->trial + start, 0, zeros);
    memcpy(it->trial + start + zeros, it->choices + start + removed, rest);
    dynamic.request.choices = it->trial;
    dynamic.request.choice_count = start + zeros + rest;
    const sxm_text *text = sxm_generate(dynamic.generator, &dynamic.request, NULL);
    if (!text || text->length >= it->length || text->choice_count > it->capacity) return false;
    uint64_t hash = 1;
    for (size_t i = 0; i < text->length; i++)
        hash = (hash ^ (uint8_t)text->text[i]) * 0x9E3779B97F4A7C15u + 1;
    uint64_t *known = &it->passed[hash >> 48];
    if (*known == hash) return false;
    *known = hash;
    if (run_test(it, text) != it->failure) return false;
    keep_best(it, text);
    return true;
}

// A phrase is a run of choices of unknown length, so short runs are tried at every place.
static void shrink_choices(shrinker *it) {
    const size_t short_run = 12;
    for (size_t before = 0; before != it->length;) {
        before = it->length;
        for (size_t run = it->count; run; run = run > short_run ? run - run / 3 : run - 1) {
            size_t stride = it->count > 300 ? run / 2 + 1 : 1;
            for (size_t start = 0; start + run <= it->count;) {
                if (!try_without(it, start, run, 0) && !try_without(it, start, run, 1))
                    start += stride;
            }
        }
    }
}

// The command gets the file in place of each {}, or else after it.
static char *command_for(const char *test, const char *path) {
    char *command = (char *)tool_allocate((strlen(test) + 2) * (strlen(path) + 1)), *end = command;
    for (const char *at = test; *at; at++) {
        bool is_place = at[0] == '{' && at[1] == '}';
        end += is_place ? sprintf(end, "%s", path) : sprintf(end, "%c", *at);
        at += is_place;
    }
    sprintf(end, strstr(test, "{}") ? "%.0s" : " %s", path);
    return command;
}

static tool_exit shrink(void) {
    static shrinker it;
    sxm_request *request = &dynamic.request;
    uint64_t count = take_seeds(1);
    const char *test = tool_option("--test");
    if (!test) tool_die(TOOL_BAD_USAGE, "shrink needs --test COMMAND; try --help");
    open_definition();
    tool_no_more();
    unsigned long number = (unsigned long)request->seed;
    for (FILE *taken = NULL; !*it.path || (taken = fopen(it.path, "rb")) != NULL;) {
        if (taken) fclose(taken);
        snprintf(it.path, sizeof it.path, "shrinking-%lu.txt", number++);
    }
    it.command = command_for(test, it.path);
    request->records = true;
    const sxm_text *text = NULL;
    for (; count && !it.failure; count--, request->seed++) {
        if ((text = sxm_generate(dynamic.generator, request, &dynamic.error)) == NULL) break;
        it.failure = run_test(&it, text);
    }
    // This is how a POSIX shell says that it has not found the command.
    if (it.failure == 127 << 8) remove(it.path), tool_die(TOOL_BAD_USAGE, "cannot run %s", test);
    if (text && it.failure) {
        fprintf(stderr, "seed %llu fails, with %.0f bytes\n", (unsigned long long)request->seed - 1,
                (double)text->length);
        it.capacity = 2 * text->choice_count + 1;
        it.choices = (uint8_t *)tool_allocate(it.capacity);
        it.trial = (uint8_t *)tool_allocate(it.capacity);
        keep_best(&it, text);
        request->size = 0;
        shrink_choices(&it);
        request->choices = it.choices;
        request->choice_count = it.count;
        text = sxm_generate(dynamic.generator, request, &dynamic.error);
    }
    remove(it.path);
    if (!text && dynamic.error.status) return conclude(dynamic.error.status);
    if (!text || !it.failure)
        tool_die(TOOL_REJECTED, "the command passes every text; try other seeds, or --count");
    print_text(stdout, text->text, text->length);
    return conclude(SXM_OK);
}

typedef tool_exit (*dynamic_command)(void);

TOOL_FUNCTION dynamic_command find_dynamic_command(const char *word) {
    if (strcmp(word, "generate") == 0) return generate;
    if (strcmp(word, "enumerate") == 0) return enumerate;
    if (strcmp(word, "contains") == 0) return contains;
    return strcmp(word, "shrink") == 0 ? shrink : NULL;
}

#endif
