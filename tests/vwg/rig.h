// What the tests of vwg.h share: one grammar and one parser at a time.
#pragma once
#include "../../vwg.h"
#include "../check.h"

static vwg_error error;
static const vwg_grammar *grammar;
static vwg_parser *parser;

// Keep the text while the grammar is in use.
static inline bool load(const char *text) {
    static char rules[1 << 20], work[48 << 20];
    grammar = vwg_load(rules, sizeof rules, text, strlen(text), &error);
    parser = grammar ? vwg_open(work, sizeof work, grammar, &error) : NULL;
    if (parser) vwg_set_steps(parser, 20000000);
    return parser != NULL;
}

static inline void load_example(const char *name) {
    static check_buffer file;
    char path[80];
    snprintf(path, sizeof path, "examples/grammars/%s.vwg", name);
    REQUIRE(check_read(path, &file) && load(file.text));
}

static inline vwg_status parse(const char *input) {
    return vwg_parse(parser, input, strlen(input), &error);
}

// Sets `text` to the string after it, by length and then by letter. The letters are a to `last`.
static inline void next_string(char *text, char last) {
    size_t length = strlen(text), at = length;
    while (at && text[at - 1] == last) text[--at] = 'a';
    if (at) {
        text[at - 1]++;
    } else {
        text[length] = 'a';
        text[length + 1] = '\0';
    }
}
