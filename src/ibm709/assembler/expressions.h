// Expressions of integers:
//
//     expression = [sign] term {("+" | "-") term}
//     term       = factor {("*" | "/") factor}
//     factor     = number | symbol | "*" | "**" | "(" expression ")"
//
// "*" is the location, and "**" is 0: an address that the program will set. There is no recursion:
// each open bracket has a level in a small array.
#pragma once
#include "assembly.h"
#include "constants.h"

#define IBM709_DEEPEST_BRACKETS 8
#define IBM709_LARGEST_PARTIAL INT32_C(0xFFFFFFF) // so that no sum of two overflows

// What a field allows.
typedef struct ibm709_field_rules {
    unsigned base;
    int32_t limit;        // the value is from -limit to limit
    bool looks_only_back; // its symbols must have their values from earlier lines
} ibm709_field_rules;

// One expression within its brackets, which so far is worth sum + term.
typedef struct ibm709_level {
    int32_t sum, term;
    char sign; // the operator before the next factor
} ibm709_level;

typedef struct ibm709_evaluation {
    ibm709_assembly *assembly;
    const ibm709_field_rules *rules;
    ibm709_level levels[IBM709_DEEPEST_BRACKETS + 1];
    unsigned depth;
    bool is_known, is_too_large;
} ibm709_evaluation;

// ---- Factors

static int32_t ibm709_value_of_symbol(ibm709_evaluation *evaluation, ibm709_span name) {
    ibm709_assembly *assembly = evaluation->assembly;
    ibm709_line *line = &assembly->line;
    const ibm709_symbol_entry *entry = ibm709_find_symbol(
        assembly->program->symbols, line->text + name.start, ibm709_length_of(name));
    bool is_ahead = entry && (entry->is_late || entry->line_number >= assembly->pass.line_number);

    if (!entry) {
        IBM709_FAULT_IN(line, name, "the symbol %.*s is not defined: no line has it for its label");
    } else if (is_ahead && evaluation->rules->looks_only_back) {
        IBM709_FAULT_IN(line, name,
                        "here %.*s must have its value from earlier lines: move its definition up");
    } else if (!entry->is_known) {
        IBM709_FAULT_IN(line, name,
                        "the symbol %.*s gets no value: its definition depends on itself, on an "
                        "undefined symbol, or on too long a chain of later ones");
    } else {
        return entry->value;
    }
    evaluation->is_known = false;
    return 0;
}

// Any factor but one in brackets. A symbol may start with a digit.
static int32_t ibm709_element(ibm709_evaluation *evaluation) {
    ibm709_line *line = &evaluation->assembly->line;
    if (ibm709_accept(line, '*'))
        return ibm709_accept(line, '*') ? 0 : evaluation->assembly->pass.location;

    size_t start = line->at;
    uint64_t number = ibm709_digits(line, evaluation->rules->base);
    size_t digits_end = line->at;
    while (ibm709_is_symbol_part(ibm709_byte_ahead(line, 0))) line->at++;
    if (line->at > digits_end) return ibm709_value_of_symbol(evaluation, ibm709_since(line, start));
    if (line->at == start) IBM709_FAULT(line, start, "expected a number, a symbol or *");
    return number < INT32_MAX ? (int32_t)number : INT32_MAX;
}

// ---- Operators

// Does the text so far ahead start with two words, of which the first is no symbol?
static bool ibm709_is_phrase(const ibm709_assembly *assembly, size_t ahead) {
    const ibm709_line *line = &assembly->line;
    size_t length = 0;
    while (lib_is_ascii_letter(ibm709_byte_ahead(line, ahead + length))) length++;
    bool has_two_words = length && ibm709_byte_ahead(line, ahead + length) == ' ' &&
                         lib_is_ascii_letter(ibm709_byte_ahead(line, ahead + length + 1));
    return has_two_words &&
           !ibm709_find_symbol(assembly->program->symbols, line->text + line->at + ahead, length);
}

// Reads an operator, or returns 0. A blank ends the field as a rule, but "A + 1" and "A - B" are
// meant as expressions; while "A - the first" has a comment.
static char ibm709_operator(ibm709_assembly *assembly) {
    const char *operators = "+-*/";
    const size_t spaced_length = 3;
    ibm709_line *line = &assembly->line;
    if (!ibm709_ends_field(line, line->at)) {
        uint32_t next = ibm709_peek(line);
        if (!lib_is_one_of(next, operators)) return 0;
        ibm709_skip_character(line);
        return (char)next;
    }

    uint32_t sign = ibm709_byte_ahead(line, 1);
    bool is_spaced = ibm709_byte_ahead(line, 0) == ' ' && ibm709_byte_ahead(line, 2) == ' ';
    if (!is_spaced || !lib_is_one_of(sign, operators)) return 0;
    if (sign != '+' && ibm709_is_phrase(assembly, spaced_length)) return 0;
    line->at += spaced_length;
    return (char)sign;
}

// ---- Levels

LIB_INLINE bool ibm709_is_beyond(int64_t value, int32_t limit) {
    return value > limit || value < -limit;
}

static void ibm709_begin_level(ibm709_evaluation *evaluation) {
    ibm709_level *level = &evaluation->levels[evaluation->depth];
    level->sum = level->term = 0;
    level->sign = ibm709_accept_sign(&evaluation->assembly->line) ? '-' : '+';
}

static int32_t ibm709_value_of_level(const ibm709_evaluation *evaluation) {
    const ibm709_level *level = &evaluation->levels[evaluation->depth];
    return level->sum + level->term;
}

static void ibm709_apply(ibm709_evaluation *evaluation, int32_t factor) {
    ibm709_level *level = &evaluation->levels[evaluation->depth];
    int64_t term = level->term;
    if (level->sign == '*') {
        term *= factor;
    } else if (level->sign == '/') {
        if (factor != 0) term = level->term / factor; // in FAP, to divide by 0 is to divide by 1
    } else {
        level->sum += level->term;
        term = level->sign == '-' ? -factor : factor;
    }

    if (ibm709_is_beyond(term, IBM709_LARGEST_PARTIAL) ||
        ibm709_is_beyond(level->sum, IBM709_LARGEST_PARTIAL)) {
        evaluation->is_too_large = true;
        term = level->sum = 0;
    }
    level->term = (int32_t)term;
}

static void ibm709_open_brackets(ibm709_evaluation *evaluation) {
    ibm709_line *line = &evaluation->assembly->line;
    while (ibm709_peek(line) == '(') {
        if (evaluation->depth == IBM709_DEEPEST_BRACKETS) {
            IBM709_FAULT(line, line->at, "brackets nest at most %d deep: name a part with EQU",
                         IBM709_DEEPEST_BRACKETS);
            return;
        }
        ibm709_skip_character(line);
        evaluation->depth++;
        ibm709_begin_level(evaluation);
    }
}

// What was within the brackets becomes a factor of the level outside.
static void ibm709_close_brackets(ibm709_evaluation *evaluation) {
    while (evaluation->depth > 0 && ibm709_accept(&evaluation->assembly->line, ')')) {
        int32_t factor = ibm709_value_of_level(evaluation);
        evaluation->depth--;
        ibm709_apply(evaluation, factor);
    }
}

// The value is within the field's limit, even after a fault.
static ibm709_value ibm709_expression(ibm709_assembly *assembly, const ibm709_field_rules *rules) {
    ibm709_line *line = &assembly->line;
    size_t start = line->at;
    ibm709_evaluation evaluation = {assembly, rules, {{0, 0, 0}}, 0, true, false};

    ibm709_begin_level(&evaluation);
    for (;;) {
        ibm709_open_brackets(&evaluation);
        ibm709_apply(&evaluation, ibm709_element(&evaluation));
        ibm709_close_brackets(&evaluation);
        char sign = ibm709_operator(assembly);
        if (!sign) break;
        evaluation.levels[evaluation.depth].sign = sign;
    }
    if (evaluation.depth > 0) IBM709_FAULT(line, line->at, "expected )");

    ibm709_value value = {ibm709_value_of_level(&evaluation), evaluation.is_known};
    if (evaluation.is_too_large || ibm709_is_beyond(value.number, rules->limit)) {
        IBM709_FAULT(line, start, "%.*s is too large for its field, which holds at most %ld",
                     ibm709_quoted_length(line, ibm709_since(line, start)), line->text + start,
                     (long)rules->limit);
        value.number = 0;
    }
    return value;
}
