// The code for variables, constants, lists and operators. rules.h says when each is emitted.
#pragma once
#include "meanings.h"
#include "names.h"

// ---- Variables

// A designator of the item on top of the stack.
static wwe_designator wwe_computed_item(void) {
    const wwe_designator item = {0, 0, WWE_IN_SLOT, 0, false, false};
    return item;
}

// Emits an operation on a `var` and on `extra` more operands. The var is then its result.
static void wwe_emit_on_var_and(wwe_compiler *compiler, wwe_operation operation, wwe_slot *var,
                                uint32_t extra) {
    wwe_designator designator = wwe_meaning_of(var).designator;
    wwe_set_designator(var, wwe_computed_item());

    // These two would leave the item as it is.
    bool is_bare_item = designator.base == WWE_IN_SLOT && designator.subscripts == 0;
    if (operation == WWE_REFER && is_bare_item) return;
    if (operation == WWE_FETCH && designator.is_label) return;

    uint32_t operands = wwe_root_operands(designator.base) + designator.subscripts + extra;
    wwe_instruction *instruction = wwe_emit(compiler, operation, operands);
    instruction->base = designator.base;
    instruction->subscripts = designator.subscripts;
    instruction->with.name.number = designator.number;
    instruction->with.name.block = designator.block;
}

// The same on the var alone.
static void wwe_emit_on(wwe_compiler *compiler, wwe_operation operation, wwe_slot *var) {
    wwe_emit_on_var_and(compiler, operation, var, 0);
}

static void wwe_compile_assignment(wwe_compiler *compiler, wwe_slot *var) {
    wwe_emit_on_var_and(compiler, WWE_ASSIGN, var, 1); // the value
}

// A `new` name stands for its variable, a formal for FETCH of that, and a label for its value.
static void wwe_compile_name(wwe_compiler *compiler, wwe_slot *var) {
    wwe_mention name = wwe_mention_in(compiler, var);
    const wwe_declaration *declaration = wwe_look_up(compiler, &name);
    if (!declaration) {
        wwe_reject_name(compiler, &name, "is not declared");
        return;
    }
    wwe_designator variable = {declaration->number, 0, 0, 0, false, false};
    variable.base = (uint8_t)wwe_reach_declaration(compiler, declaration, &variable.block);
    wwe_set_designator(var, variable);
    if (declaration->declarator == WWE_BY_NEW) return;

    wwe_designator item = wwe_computed_item();
    item.is_label = declaration->declarator == WWE_BY_LABEL;
    item.is_formal = declaration->declarator == WWE_BY_FORMAL;
    wwe_emit_on(compiler, item.is_label ? WWE_MAKE_LABEL : WWE_FETCH, var);
    wwe_set_designator(var, item);
}

static void wwe_compile_subscript(wwe_compiler *compiler, wwe_slot *var) {
    wwe_designator designator = wwe_meaning_of(var).designator;
    designator.is_formal = designator.is_label = false;
    designator.subscripts++;
    wwe_set_designator(var, designator);

    // An instruction has room for no more, so any others apply to a reference.
    if (designator.subscripts == UINT8_MAX) wwe_emit_on(compiler, WWE_REFER, var);
}

static void wwe_compile_operand(wwe_compiler *compiler, wwe_slot *var) {
    if (wwe_meaning_of(var).designator.is_formal) {
        LIB_ASSERT(wwe_last_instruction(compiler)->operation == WWE_FETCH);
        wwe_last_instruction(compiler)->operation = WWE_FETCH_TWICE;
    } else {
        wwe_emit_on(compiler, WWE_FETCH, var);
    }
}

// ---- Constants

static void wwe_emit_constant(wwe_compiler *compiler, wwe_bits value) {
    wwe_emit(compiler, WWE_CONSTANT, 0)->with.constant = value;
}

// A number as it is read: 0.ddd... * 10^point, where the first digit is not 0.
typedef struct wwe_number_reader {
    wwe_source source;
    wwe_slot token;
    unsigned terminal;
    char *digits;
    size_t count;
    int32_t point;
} wwe_number_reader;

static void wwe_next_of_number(wwe_number_reader *number) {
    number->terminal = wwe_read_token(&number->source, &number->token);
}

// Reads an `integerN` before the point or after it.
static void wwe_read_number_digits(wwe_number_reader *number, bool in_fraction) {
    for (; wwe_is_digit_terminal(number->terminal); wwe_next_of_number(number)) {
        char digit = number->source.text[number->token.start];
        bool is_leading_zero = digit == '0' && number->count == 0;
        if (!is_leading_zero) number->digits[number->count++] = digit;
        if (!is_leading_zero && !in_fraction) number->point++;
        if (is_leading_zero && in_fraction) number->point--;
    }
}

// Reads what follows `ten`.
static int32_t wwe_read_exponent(wwe_number_reader *number) {
    const int32_t beyond_any_number = 100000000l;
    bool is_negative = number->terminal == wwe_syntax_Terminal_eminus;
    if (is_negative) wwe_next_of_number(number);

    int32_t exponent = 0;
    for (; wwe_is_digit_terminal(number->terminal); wwe_next_of_number(number)) {
        char digit = number->source.text[number->token.start];
        if (exponent < beyond_any_number) exponent = exponent * 10 + (digit - '0');
    }
    return is_negative ? -exponent : exponent;
}

static void wwe_read_number_parts(wwe_number_reader *number) {
    wwe_next_of_number(number);
    if (number->terminal == wwe_syntax_Terminal_ten) { // which alone means 1 times that power
        number->digits[number->count++] = '1';
        number->point = 1;
    }
    wwe_read_number_digits(number, false);
    if (number->terminal == wwe_syntax_Terminal_PERIOD) {
        wwe_next_of_number(number);
        wwe_read_number_digits(number, true);
    }
    if (number->terminal == wwe_syntax_Terminal_ten) {
        wwe_next_of_number(number);
        number->point += wwe_read_exponent(number);
    }
}

// Each digit is a token, but only all of them together can be rounded right. So the rules for the
// parts of a number do nothing, and it is read again as a whole. Not inline, so that the other
// rules do not pay for its reader in C stack.
LIB_NOINLINE static void wwe_compile_number(wwe_compiler *compiler, const wwe_slot *phrase) {
    void *scratch = compiler->arena->top;
    char *digits = LIB_TAKE_SCRATCH(compiler->arena, char, (size_t)(phrase->end - phrase->start));
    if (!digits) {
        wwe_lack_memory(compiler);
        return;
    }
    wwe_number_reader number = {compiler->source, *phrase, WWE_UNKNOWN, digits, 0, 0};
    number.source.at = (size_t)phrase->start;
    number.source.previous = WWE_UNKNOWN;
    wwe_read_number_parts(&number);
    LIB_ASSERT(number.token.start >= phrase->end);
    double value = wwe_from_decimal(digits, number.count, number.point, &compiler->expansion);
    lib_release_scratch(compiler->arena, scratch);

    if (wwe_is_infinite(value)) {
        lib_fail_at(&compiler->fault, LIB_REJECTED, (size_t)phrase->start,
                    "this number is too large");
    }
    wwe_emit_constant(compiler, wwe_number(value));
}

// The symbol's text stays in the source, between two quotes of the same width.
static void wwe_compile_symbol(wwe_compiler *compiler, const wwe_slot *token) {
    size_t first = (size_t)token->start;
    lib_read_exact(compiler->euler->text, compiler->euler->length, &first);
    uint32_t quote_width = (uint32_t)first - token->start;
    uint32_t length = token->end - token->start - 2 * quote_width;
    if (length >= WWE_MOST_INDICES) {
        wwe_exceed_limit(compiler, "a symbol has at most a million bytes");
    } else {
        wwe_emit_constant(compiler, wwe_source_symbol((uint32_t)first, length));
    }
}

// ---- Operators

static void wwe_emit_unary(wwe_compiler *compiler, wwe_unary name) {
    wwe_emit(compiler, WWE_UNARY, 1)->with.unary.name = (uint8_t)name;
}

static void wwe_emit_binary(wwe_compiler *compiler, wwe_binary name) {
    wwe_emit(compiler, WWE_BINARY, 2)->with.binary.name = (uint8_t)name;
}

// For `operand sign operand`, whose errors belong to the sign.
static void wwe_compile_infix(wwe_compiler *compiler, const wwe_slot *v, wwe_binary name) {
    compiler->place = v[1].start;
    wwe_emit_binary(compiler, name);
}

static void wwe_compile_minus(wwe_compiler *compiler) {
    wwe_instruction *last = wwe_sole_source(compiler, WWE_CONSTANT);
    if (last && wwe_is_number(last->with.constant)) {
        last->with.constant = wwe_number(-wwe_number_in(last->with.constant));
    } else {
        wwe_emit_unary(compiler, WWE_NEGATE);
    }
}

// For `word var`: the var's value, without calling it. What comes next belongs to the word.
static void wwe_compile_inspected(wwe_compiler *compiler, wwe_slot *v) {
    compiler->place = v[1].start;
    wwe_emit_on(compiler, WWE_FOLLOW, &v[1]);
    compiler->place = v[0].start;
}

static void wwe_compile_type_test(wwe_compiler *compiler, wwe_slot *v, wwe_type type) {
    wwe_compile_inspected(compiler, v);
    wwe_emit(compiler, WWE_IS, 1)->with.test.type = (uint8_t)type;
}

static void wwe_compile_length(wwe_compiler *compiler, wwe_slot *v) {
    wwe_compile_inspected(compiler, v);
    wwe_emit_unary(compiler, WWE_LENGTH);
}

// ---- Lists and calls

// Makes one list of all the items so far.
static void wwe_gather_items(wwe_compiler *compiler, wwe_slot *list) {
    wwe_items items = wwe_meaning_of(list).items;
    LIB_ASSERT(!items.are_arguments);
    wwe_emit(compiler, WWE_MAKE_LIST, items.count);
    if (items.has_earlier) wwe_emit_binary(compiler, WWE_JOIN);
    items.count = 0;
    items.has_earlier = true;
    wwe_set_items(list, items);
}

static void wwe_count_item(wwe_slot *list) {
    wwe_items items = wwe_meaning_of(list).items;
    items.count++;
    wwe_set_items(list, items);
}

// A long list is made in pieces, to keep the frame small. Arguments cannot be.
static void wwe_compile_item_and_comma(wwe_compiler *compiler, wwe_slot *list) {
    const uint32_t piece = 256;
    wwe_count_item(list);
    wwe_items items = wwe_meaning_of(list).items;
    if (items.count == piece && !items.are_arguments) wwe_gather_items(compiler, list);
}

static void wwe_compile_call(wwe_compiler *compiler, wwe_slot *var, const wwe_slot *list) {
    wwe_items arguments = wwe_meaning_of(list).items;
    LIB_ASSERT(arguments.are_arguments && !arguments.has_earlier);
    wwe_emit_on_var_and(compiler, WWE_CALL, var, arguments.count);
}
