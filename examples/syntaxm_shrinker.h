// Shrinks a text for which a command fails. It edits the choices that made the text, and not the
// text itself, so all that it tries is valid.
#ifndef SYNTAXM_SHRINKER_H
#define SYNTAXM_SHRINKER_H

#include "tool_output.h"
#include "../syntaxm.h"

enum { SHRINKER_HASH_BITS = 16 };

typedef struct shrinker {
    sxm_generator *generator;
    sxm_request request; // for the best text so far, by its choices
    size_t length;       // of that text
    uint8_t *choices, *trial;
    size_t capacity; // of each of those

    char *command, path[FILENAME_MAX]; // the command tests the file at the path
    int failure;                       // what it returns for the first text
    uint64_t tests;
    uint64_t tried[1L << SHRINKER_HASH_BITS]; // hashes of texts that need not be tried again
} shrinker;

// The command gets the file in place of each {}, or else after it.
static char *shrinker_command_for(const char *test, const char *path) {
    char *command = (char *)tool_allocate((strlen(test) + 2) * (strlen(path) + 1));
    char *end = command;
    const char *rest = test;
    for (const char *place = strstr(rest, "{}"); place; place = strstr(rest, "{}")) {
        end += sprintf(end, "%.*s%s", (int)(place - rest), rest, path);
        rest = place + strlen("{}");
    }
    end += sprintf(end, "%s", rest);
    if (rest == test) sprintf(end, " %s", path);
    return command;
}

// Finds a name that no file has, counting from `number`, for the texts that `test` is to be given.
static void shrinker_open(shrinker *it, sxm_generator *generator, const char *test,
                          unsigned long number) {
    for (;; number++) {
        snprintf(it->path, sizeof it->path, "shrinking-%lu.txt", number);
        FILE *taken = fopen(it->path, "rb");
        if (!taken) break;
        fclose(taken);
    }
    it->generator = generator;
    it->command = shrinker_command_for(test, it->path);
}

// Returns what system() does: 0 if the text passes.
static int shrinker_test(shrinker *it, const sxm_text *text) {
    if (!tool_write_file(it->path, text->text, text->length)) exit(TOOL_BAD_USAGE);
    tool_progress("tests", ++it->tests);
    return system(it->command);
}

static void shrinker_keep(shrinker *it, const sxm_text *text) {
    memcpy(it->choices, text->choices, text->choice_count);
    it->request.choice_count = text->choice_count;
    it->length = text->length;
}

// Many edits give one text, and the command is slow. False if this text has been seen before.
static bool shrinker_note(shrinker *it, const sxm_text *text) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u; // of 2 to the 64th
    uint64_t hash = 1;
    for (size_t i = 0; i < text->length; i++)
        hash = (hash ^ (uint8_t)text->text[i]) * golden_ratio + 1;
    uint64_t *slot = &it->tried[hash >> (64 - SHRINKER_HASH_BITS)];
    bool is_new = *slot != hash;
    *slot = hash;
    return is_new;
}

// Puts `zeros` zeros in place of some choices. True if that gives a shorter text that fails alike.
static bool shrinker_try(shrinker *it, size_t start, size_t removed, size_t zeros) {
    size_t rest = it->request.choice_count - start - removed;
    memcpy(it->trial, it->choices, start);
    memset(it->trial + start, 0, zeros);
    memcpy(it->trial + start + zeros, it->choices + start + removed, rest);

    sxm_request request = it->request;
    request.choices = it->trial;
    request.choice_count = start + zeros + rest;
    const sxm_text *text = sxm_generate(it->generator, &request, NULL);
    if (!text || text->length >= it->length || text->choice_count > it->capacity) return false;

    if (!shrinker_note(it, text) || shrinker_test(it, text) != it->failure) return false;
    shrinker_keep(it, text);
    return true;
}

// Drops each run of so many choices, or puts a zero in its place, which is the shortest phrase.
static void shrinker_try_runs(shrinker *it, size_t run) {
    // Among many choices it would take too long to start at each.
    const size_t many_choices = 300;
    size_t stride = it->request.choice_count > many_choices ? run / 2 + 1 : 1;
    for (size_t start = 0; start + run <= it->request.choice_count;) {
        bool has_shrunk = shrinker_try(it, start, run, 0) || shrinker_try(it, start, run, 1);
        if (!has_shrunk) start += stride;
    }
}

// Starts from a text that `request` has recorded, and for which the command returns `it->failure`.
// Returns the smallest that it finds; or NULL, with the error filled in.
static const sxm_text *shrinker_shrink(shrinker *it, const sxm_request *request,
                                       const sxm_text *text, sxm_error *error) {
    it->capacity = 2 * text->choice_count + 1; // a shorter text may yet take more choices
    it->choices = (uint8_t *)tool_allocate(it->capacity);
    it->trial = (uint8_t *)tool_allocate(it->capacity);
    it->request = *request;
    it->request.size = 0;
    it->request.choices = it->choices;
    shrinker_keep(it, text);

    // A phrase is a run of choices of unknown length. Each short length is tried, and some others.
    const size_t short_run = 12;
    for (size_t before = 0; before != it->length;) {
        before = it->length;
        for (size_t run = it->request.choice_count; run > 0; run -= run > short_run ? run / 3 : 1)
            shrinker_try_runs(it, run);
    }
    return sxm_generate(it->generator, &it->request, error);
}

#endif
