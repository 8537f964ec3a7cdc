// What the solver's tests share. After `compile`, the rig's `parser` is the solver.
#pragma once
#include "rig.h"

static check_buffer output;
static const vwg_grammar *compiled;

// Gives the budget to the compiler, and to each later input. Keep the text while it is in use.
static inline vwg_status compile_within(const char *text, uint64_t steps) {
    static char clauses[8 << 20], work[32 << 20];
    if (!load(text)) return error.status;
    compiled = vwg_compile(clauses, sizeof clauses, grammar, steps, &error);
    parser = compiled ? vwg_open(work, sizeof work, compiled, &error) : NULL;
    if (!parser) return error.status;
    vwg_set_steps(parser, steps);
    return VWG_OK;
}

static inline void compile(const char *text) {
    if (compile_within(text, 5000000)) printf("  %s, in\n%s\n", error.message, text);
    REQUIRE(parser);
}

static inline const char *joined(const char *rules, const char *more) {
    static char text[1 << 14];
    REQUIRE((size_t)snprintf(text, sizeof text, "%s\n%s", rules, more) < sizeof text);
    return text;
}

// The text of examples/grammars/records.vwg, with the first `old` overwritten by `new` and blanks.
static inline const char *records_with(const char *old, const char *new) {
    static check_buffer file;
    REQUIRE(check_read("examples/grammars/records.vwg", &file));
    char *place = strstr(file.text, old);
    REQUIRE(place && strlen(new) <= strlen(old));
    memset(place, ' ', strlen(old));
    for (; *new; new ++) *place++ = *new;
    return file.text;
}

static inline const char *records(void) {
    return records_with("", "");
}

static inline const char *report(void) {
    vwg_check(parser, check_capture, check_clear(&output), &error);
    return output.text;
}

static inline const char *notion_of(const vwg_node *node, const char *metanotion) {
    REQUIRE(node);
    vwg_write_notion(parser, node->derivations, metanotion, check_capture, check_clear(&output),
                     &error);
    return output.text;
}

static inline const char *label_of(const vwg_node *node) {
    size_t length = 0;
    REQUIRE(node);
    const char *label = vwg_label(parser, node->derivations, &length);
    check_capture(check_clear(&output), label ? label : "", length);
    return output.text;
}
