// A parse shown step by step, as in III.B.3. The text is parsed twice: first to measure the
// columns.
//
//     stack      relation  input  action
//     $ < a = S  >         $      reduce S -> a S
#pragma once
#include "../grammar/printing.h"
#include "../parser/lexemes.h"
#include "../parser/state.h"

typedef struct wwe_steps {
    const char *text;
    size_t length;
    lib_output *out; // while measuring, one that discards
    size_t stack_width, input_width;
} wwe_steps;

static const char *wwe_name_on_stack(const wwe_parser *parser, const wwe_parser_top *top,
                                     size_t i) {
    const wwe_tables *tables = parser->tables;
    return tables->names[tables->phrases[wwe_phrase_at(parser, top, i)].symbol];
}

// The stack with its relations, or the top of a deep one.
static void wwe_put_stack(lib_output *out, const wwe_parser *parser, const wwe_parser_top *top) {
    const size_t most_shown = 12;
    size_t first = 0;
    if (top->i > most_shown) {
        first = top->i - most_shown;
        lib_put_string(out, "...");
    } else {
        // The grammar's own $ is shown in place of the parser's.
        if (parser->tables->marks & WWE_OPENING_MARK && top->i > 0) first = 1;
        lib_put_string(out, wwe_name_on_stack(parser, top, first));
    }

    for (size_t i = first + 1; i <= top->i; i++) {
        bool begins_phrase = parser->tables->phrases[wwe_phrase_at(parser, top, i)].length == 1;
        lib_print(out, " %c %s", begins_phrase ? '<' : '=', wwe_name_on_stack(parser, top, i));
    }
}

// Is nothing left of the text from `at` on, but perhaps an end mark that was typed?
static bool wwe_is_end_of_input(const wwe_steps *steps, const wwe_tables *tables, size_t at) {
    if (at == steps->length) return true;
    return steps->text[at] == '$' && wwe_terminal(tables, "$") == WWE_UNKNOWN &&
           wwe_space_end(steps->text, steps->length, at + 1) == steps->length;
}

// The rest of the input on one line, or the start of a long one.
static void wwe_put_input(lib_output *out, const wwe_steps *steps, const wwe_parser *parser) {
    const size_t most_shown = 32;
    size_t at = (size_t)parser->next_slots[0].start;
    if (!wwe_is_token(parser->tables, parser->next[0])) at = steps->length;

    for (size_t shown = 0; !wwe_is_end_of_input(steps, parser->tables, at); shown++) {
        if (shown == most_shown) {
            lib_put_string(out, "...");
            return;
        }
        size_t end = at;
        lib_decode(steps->text, steps->length, &end);
        lib_put_visible(out, steps->text + at, end - at);
        at = wwe_space_end(steps->text, steps->length, end);
        if (at > end || at == steps->length) lib_put_string(out, " ");
    }
    lib_put_string(out, "$");
}

// Fills a column up to its width, which grows while the steps are only being measured.
static void wwe_end_column(lib_output *out, size_t used, size_t *width) {
    const size_t margin = 2;
    if (used > *width) *width = used;
    lib_put_repeated(out, ' ', *width - used + margin);
}

static void wwe_put_column_head(lib_output *out, const char *head, size_t *width) {
    lib_put_string(out, head);
    wwe_end_column(out, lib_string_length(head), width);
}

// One line, up to its action.
static void wwe_put_step(wwe_steps *steps, const wwe_parser *parser, const wwe_parser_top *top,
                         char relation) {
    size_t used = 0;
    lib_output counter = {wwe_write_to_count, &used, false};
    wwe_put_stack(&counter, parser, top);
    wwe_put_stack(steps->out, parser, top);
    wwe_end_column(steps->out, used, &steps->stack_width);

    lib_print(steps->out, "%c         ", relation);

    used = 0;
    wwe_put_input(&counter, steps, parser);
    wwe_put_input(steps->out, steps, parser);
    wwe_end_column(steps->out, used, &steps->input_width);
}

static void wwe_watch_steps(wwe_parser *parser, const wwe_parser_top *top, unsigned cell) {
    wwe_steps *steps = (wwe_steps *)parser->context;
    const wwe_tables *tables = parser->tables;
    bool shifts_opening_mark = top->i == 0 && tables->marks & WWE_OPENING_MARK;
    if (shifts_opening_mark) return;
    if (cell != WWE_CELL_GREATER) {
        wwe_put_step(steps, parser, top, cell == WWE_CELL_LESS ? '<' : '=');
        lib_put_string(steps->out, "shift\n");
        return;
    }

    const wwe_phrase *phrase = &tables->phrases[top->phrase];
    wwe_put_step(steps, parser, top, '>');
    lib_print(steps->out, "reduce %s ->", tables->names[phrase->left]);
    for (size_t i = top->i + 1 - phrase->length; i <= top->i; i++)
        lib_print(steps->out, " %s", wwe_name_on_stack(parser, top, i));
    lib_put_string(steps->out, "\n");
}

static lib_status wwe_put_steps_once(wwe_steps *steps, wwe_parser *parser, lib_error *error) {
    wwe_put_column_head(steps->out, "stack", &steps->stack_width);
    lib_put_string(steps->out, "relation  ");
    wwe_put_column_head(steps->out, "input", &steps->input_width);
    lib_put_string(steps->out, "action\n");

    lib_status status = wwe_parse(parser, steps->text, steps->length, NULL, NULL, error);
    if (status == LIB_OK) {
        wwe_parser_top only_start = {1, parser->tables->start};
        wwe_put_step(steps, parser, &only_start, ' ');
    }
    lib_put_string(steps->out, status == LIB_OK ? "accept\n" : "reject\n");
    return status;
}

static lib_status wwe_put_steps(lib_output *out, wwe_parser *parser, const char *text,
                                size_t length, lib_error *error) {
    lib_output nowhere = {NULL, NULL, false};
    wwe_steps steps = {text, length, &nowhere, 0, 0};
    parser->context = &steps;
    parser->watch = wwe_watch_steps;
    lib_status status = wwe_put_steps_once(&steps, parser, error);
    if (status != LIB_OUT_OF_MEMORY) {
        steps.out = out;
        status = wwe_put_steps_once(&steps, parser, error);
    }
    parser->context = NULL;
    return status;
}
