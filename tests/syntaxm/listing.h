// Assembled code as one line of text, for tests to compare.
#pragma once
#include "rig.h"

static inline void add_to_listing(const char *text) {
    CHECK(check_capture(&printed, text, strlen(text)));
}

// Such as "CLA A;L.1:CHS;". NULL gives the fault.
static inline const char *listing_of(const sxm_code *code) {
    if (!code) return fault();
    check_clear(&printed);
    for (size_t i = 0; i < code->instruction_count; i++) {
        const sxm_word *word = &code->words[i];
        add_to_listing(word->label);
        if (*word->label) add_to_listing(":");
        add_to_listing(word->operation);
        if (*word->operand) add_to_listing(" ");
        add_to_listing(word->operand);
        add_to_listing(";");
    }
    return printed.text;
}

static inline const char *listing(const char *text) {
    return listing_of(assemble(text));
}

// The listing for an output string that is written as a tree. An operator stands in braces after
// its operands, in brackets, so "[[A]{CLA:a}[]{CHS:a}]{0:v}" is A, (CLA:a:1), (CHS:a:0), (0:v:2).
// `more` holds further definitions, for a second scan.
static inline const char *tree_listing(const char *tree, const char *more) {
    static char syntax[20000];
    const size_t most_for_each = 200;
    size_t length = (size_t)sprintf(syntax, "<all> ::= { <item> }\n"
                                            "<item> ::= _[^\\[\\]{] | '[' { <item> } ']' ( fail");
    for (const char *open = strchr(tree, '{'); open; open = strchr(open + 1, '{')) {
        int size = (int)strcspn(open + 1, "}");
        REQUIRE(length + most_for_each + strlen(more) < sizeof syntax);
        length += (size_t)snprintf(syntax + length, most_for_each, " | '{%.*s}' \"(%.*s:0)\"", size,
                                   open + 1, size, open + 1);
    }
    snprintf(syntax + length, sizeof syntax - length, " )\n%s", more);
    return load(syntax) ? listing(tree) : fault();
}
