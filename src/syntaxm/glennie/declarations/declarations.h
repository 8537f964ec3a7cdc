// Declarations (Part 3): internal names, the second scan, substitutions and macros.
//
// The report leaves the syntax machine at each m or i. We evaluate them, in the same order, once
// the first scan has ended, so that a failed alternative never has a declaration to take back.
// The output string is rewritten in place: the part already evaluated is the push-down list.
#pragma once
#include "../machine/recognize.h"
#include "internal_names.h"
#include "names.h"

// A symbol of a statement or of a macro's body.
typedef struct sxm_symbol {
    sxm_item item;
    char mark;       // from s: L opens a list of actual parameters, N starts the next, R closes it
    size_t distance; // from an L or N to the list's next mark; 0 if there is none
} sxm_symbol;

// A string to which the input has been switched (3.4).
typedef struct sxm_input {
    const sxm_symbol *at, *end;
    struct sxm_input *outer;      // the input to go back to
    const struct sxm_input *body; // the use of a macro that gives the parameters here, or NULL
    // For such a use: its macro, its L mark, and the `body` of the string that it stands in.
    const sxm_name *macro;
    const sxm_symbol *actuals;
    const struct sxm_input *user;
} sxm_input;

typedef struct sxm_declarer {
    sxm_machine *machine;
    lib_arena *arena;
    lib_first_fault fault;
    lib_table_key *names, *statements;
    uint32_t statement_count, macro_count;
    sxm_name *macro;     // the one being declared
    uint16_t recognizer; // of the latest second scan
} sxm_declarer;

static sxm_item sxm_name_item(const sxm_name *name, const sxm_item *place, uint8_t kind) {
    sxm_item item = {(const char *)(name + 1), 0, place->start, place->end, kind};
    return item;
}

// The null symbol is an empty block, so the string stays well formed.
LIB_INLINE sxm_item sxm_null_item(const sxm_item *place) {
    sxm_item item = {"\0v", 0, place->start, place->end, SXM_OPERATOR};
    return item;
}

static lib_status sxm_misplaced(sxm_declarer *declarer, const sxm_item *item, const char *needs) {
    return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                       "the operator %c needs %s", sxm_operator_letter(item), needs);
}

// k. A name keeps its internal name unless it is declared again with another class.
static lib_status sxm_look_up(sxm_declarer *declarer, const sxm_item *item, sxm_item *operands,
                              const sxm_item *end) {
    sxm_speller speller = sxm_new_speller(declarer->arena);
    for (const sxm_item *operand = operands; operand < end; operand++) {
        if (operand->kind != SXM_CHARACTER) return sxm_misplaced(declarer, item, "characters");
        sxm_spell_item(&speller, operand);
    }
    if (operands == end) return sxm_misplaced(declarer, item, "characters");
    sxm_name *name = (sxm_name *)sxm_record_for(&speller, &declarer->names, sizeof *name);
    if (name && name->type && *name->type && *item->data &&
        !lib_same_string(name->type, item->data)) {
        lib_table_key **link = lib_table_find(&declarer->names, name->key.bytes, name->key.length);
        name = (sxm_name *)sxm_new_record(declarer->arena, link, sizeof *name, name->key.bytes,
                                          name->key.length);
    }
    if (!name) return LIB_OUT_OF_MEMORY;
    if (!name->type || *item->data) name->type = item->data;
    sxm_item place = {"", 0, operands->start, end[-1].end, SXM_NAME};
    *operands = sxm_name_item(name, &place, SXM_NAME);
    return LIB_OK;
}

// n. The internal formula symbols are G1, G2 and so on.
static sxm_name *sxm_new_statement(sxm_declarer *declarer) {
    sxm_speller speller = sxm_new_speller(declarer->arena);
    sxm_spell_numbered(&speller, "G", ++declarer->statement_count);
    sxm_name *name = (sxm_name *)sxm_record_for(&speller, &declarer->statements, sizeof *name);
    if (name) name->type = "G";
    return name;
}

// j. To declare the symbol of an earlier statement is to correct that statement (3.3).
static lib_status sxm_head_formula(sxm_declarer *declarer, sxm_item *operand) {
    const lib_table_key *key = &sxm_name_of(operand)->key;
    sxm_name *statement =
        (sxm_name *)*lib_table_find(&declarer->statements, key->bytes, key->length);
    const char *name = operand->data;
    if (!statement && name[0] == 'G' && name[1] && sxm_is_number(name + 1)) {
        return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)operand->start,
                           "there is no statement %s to correct", name);
    }
    sxm_item *correction = statement ? LIB_TAKE_SCRATCH(declarer->arena, sxm_item, 1) : NULL;
    if (correction) {
        *correction = *operand;
        statement->formula = correction;
        statement->length = 1;
    }
    operand->kind = SXM_FORMULA_HEAD;
    return LIB_OK;
}

// L, N or R if the item is such an s; otherwise 0.
static char sxm_list_mark(const sxm_item *item) {
    char mark = *item->data;
    bool is_mark = sxm_operator_letter(item) == 's' && (mark == 'L' || mark == 'N' || mark == 'R');
    return (char)(is_mark ? mark : '\0');
}

// Marks the last of `count` symbols. `*open` is the latest mark that is not linked yet, from 1.
static void sxm_link_mark(sxm_symbol *symbols, size_t count, char mark, size_t *open) {
    size_t below = *open;
    if (mark != 'L' && *open) {
        below = symbols[*open - 1].distance;
        symbols[*open - 1].distance = count - *open;
    }
    bool waits = mark == 'L' || (mark == 'N' && *open);
    symbols[count - 1].mark = mark;
    symbols[count - 1].distance = waits ? below : 0;
    *open = waits ? count : below;
}

// Copies the symbols among some items to the bottom of the arena, and links the marks of each list.
// In a string with no such marks, brackets and commas serve. If there are other marks, the first
// one is where the string starts.
static lib_status sxm_gather(sxm_declarer *declarer, const sxm_item *item, const sxm_item *end,
                             sxm_input *string) {
    sxm_symbol *symbols = LIB_TAKE(declarer->arena, sxm_symbol, (size_t)(end - item));
    if (!symbols) return LIB_OUT_OF_MEMORY;
    size_t count = 0, open = 0;
    const sxm_item *first_mark = item;
    while (first_mark < end && !sxm_list_mark(first_mark)) first_mark++;
    for (bool started = false; item < end; item++) {
        char letter = sxm_operator_letter(item), mark = sxm_list_mark(item);
        if (mark) {
            if (!count || symbols[count - 1].mark) return sxm_misplaced(declarer, item, "a symbol");
            sxm_link_mark(symbols, count, mark, &open);
        } else if (letter == 's') {
            if (!started) count = open = 0;
            started = true;
        } else if (item->kind == SXM_CHARACTER || item->kind == SXM_NAME ||
                   item->kind == SXM_PARAMETER) {
            sxm_symbol symbol = {*item, '\0', 0};
            symbols[count++] = symbol;
            uint32_t code = first_mark == end && item->kind == SXM_CHARACTER ? item->value : 0;
            if (code == '(' || code == ',' || code == ')')
                sxm_link_mark(symbols, count,
                              (char)(code == '('   ? 'L'
                                     : code == ',' ? 'N'
                                                   : 'R'),
                              &open);
        } else if (letter != 'v') {
            return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                               "a string for i or p holds only characters, names and marks");
        }
    }
    while (open) {
        sxm_symbol *unclosed = &symbols[open - 1];
        open = unclosed->distance;
        unclosed->distance = 0;
    }
    string->at = symbols;
    string->end = symbols + count;
    return LIB_OK;
}

LIB_INLINE lib_status sxm_never_ends(sxm_declarer *declarer, const sxm_item *use) {
    return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)use->start,
                       "the substitution of %s never ends: %s", use->data, use->data);
}

static void sxm_add_user(const sxm_declarer *declarer, const sxm_name *user) {
    lib_output message = lib_message(declarer->fault.error);
    lib_print(&message, " is used by %s", (const char *)(user + 1));
}

// Starts the use of a macro whose name has just been read from `input`.
static lib_status sxm_use_macro(sxm_declarer *declarer, sxm_input *input, sxm_input *use) {
    const sxm_item *item = &input->at[-1].item;
    const sxm_name *macro = sxm_name_of(item);
    const sxm_input *user = input->body;
    while (user && user->macro != macro) user = user->user;
    if (user) {
        // Nothing in a body is conditional, so a macro that reaches itself always will.
        sxm_never_ends(declarer, item);
        for (const sxm_input *body = input->body; body != user->user; body = body->user)
            sxm_add_user(declarer, body->macro);
        return LIB_REJECTED;
    }
    use->at = macro->body;
    use->end = macro->body + macro->length;
    use->body = use;
    use->macro = macro;
    use->actuals = input->at;
    use->user = input->body;
    if (!macro->parameter_count) return LIB_OK;
    uint32_t count = 0;
    const sxm_symbol *mark = input->at;
    if (mark < input->end && mark->mark == 'L') {
        for (; mark->distance; mark += mark->distance) count++;
    }
    if (count != macro->parameter_count || mark->mark != 'R') {
        return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                           "the macro %s needs a list of %lu parameter%s", item->data,
                           (unsigned long)macro->parameter_count,
                           macro->parameter_count == 1 ? "" : "s");
    }
    input->at = mark + 1;
    return LIB_OK;
}

// Writes a string with its macros expanded. Inputs are not reused, so that the buffer also bounds
// the time of an expansion that writes nothing.
static lib_status sxm_expand_macros(sxm_declarer *declarer, sxm_input *input, sxm_tape *tape) {
    while (input && !declarer->arena->exhausted) {
        if (input->at == input->end) {
            input = input->outer;
            continue;
        }
        const sxm_item *item = &input->at++->item;
        if (item->kind == SXM_CHARACTER || (item->kind == SXM_NAME && !sxm_name_of(item)->body)) {
            sxm_append(declarer->arena, tape, item);
            continue;
        }
        sxm_input *inner = LIB_TAKE_SCRATCH(declarer->arena, sxm_input, 1);
        if (!inner) break;
        if (item->kind == SXM_NAME) {
            if (sxm_use_macro(declarer, input, inner)) return LIB_REJECTED;
        } else if (input->body) {
            const sxm_symbol *mark = input->body->actuals;
            for (uint32_t n = item->value; n; n--) mark += mark->distance;
            inner->at = mark + 1;
            inner->end = mark + mark->distance;
            inner->body = input->body->user;
        } else {
            return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                               "the parameter %s has no value in a declaration", item->data);
        }
        inner->outer = input;
        input = inner;
    }
    return declarer->arena->exhausted ? LIB_OUT_OF_MEMORY : LIB_OK;
}

// Words such as "if" are names with no declaration, and so single characters (Part 2).
static bool sxm_compare_name(const sxm_step *step, sxm_bytes body, const sxm_item *symbol) {
    const sxm_name *name = sxm_name_of(symbol);
    if (step->function == SXM_NAME_CLASS) return lib_same_string(name->type, body.start);
    return !*name->type && name->key.length == body.length &&
           lib_same(symbol->data, body.start, body.length);
}

// Says what a second scan has stopped at.
static void sxm_put_symbol(const sxm_machine *machine, lib_output *out, const sxm_item *item) {
    if (item->kind != SXM_NAME) {
        char bytes[4];
        lib_put_character_name(out, bytes, lib_encode(item->value, bytes), 0);
        return;
    }
    const sxm_name *name = sxm_name_of(item);
    const sxm_program *program = &machine->program;
    bool is_word = false;
    for (const sxm_step *step = program->steps; step < program->steps + program->step_count;
         step++) {
        if (step->function != SXM_CHAIN) continue;
        sxm_bytes body = sxm_body(program->pool, step->data);
        is_word |= body.length == name->key.length && lib_same(body.start, item->data, body.length);
    }
    if (*name->type) {
        lib_print(out, "%s (@%s%s)", item->data, name->type,
                  is_word ? ", and so no longer a word of the language" : "");
    } else {
        lib_print(out, is_word ? "'%s'" : "%s (not declared)", item->data);
    }
}

// Finds the recognizer that an i names, or for 0 <statement>. False if there is none.
static bool sxm_find_recognizer(sxm_declarer *declarer, const char *name) {
    const sxm_program *program = &declarer->machine->program;
    for (uint16_t left = program->step_count; left; left--) {
        uint16_t label = program->steps[declarer->recognizer].label;
        if (lib_same_string(sxm_spelling(program->pool, label), *name ? name : "statement"))
            return true;
        if (++declarer->recognizer == program->step_count) declarer->recognizer = 0;
    }
    return false;
}

// i. The machine scans the operands again, and what it writes is kept as a formula.
static lib_status sxm_scan_again(sxm_declarer *declarer, const sxm_item *item, sxm_item *operands,
                                 const sxm_item *end) {
    lib_arena *arena = declarer->arena;
    bool is_let = operands < end && operands->kind == SXM_FORMULA_HEAD;
    bool has_head = is_let || (operands < end && operands->kind == SXM_STATEMENT_HEAD);
    sxm_name *name = has_head ? sxm_name_of(operands) : sxm_new_statement(declarer);
    if (!name) return LIB_OUT_OF_MEMORY;
    unsigned char *top = arena->top;
    sxm_tape formula = sxm_new_tape(arena);
    sxm_input input = {NULL, NULL, NULL, NULL, NULL, NULL, NULL};
    lib_status status = sxm_gather(declarer, operands + has_head, end, &input);
    sxm_tape tape = sxm_new_tape(arena);
    if (!status) status = sxm_expand_macros(declarer, &input, &tape);
    if (status) return status;
    arena->top = top;
    if (sxm_find_recognizer(declarer, item->data)) {
        sxm_item last = *item;
        last.start = operands < end ? end[-1].end : item->end;
        sxm_append(arena, &tape, &last);
        if (arena->exhausted) return LIB_OUT_OF_MEMORY;
        status = sxm_recognize(declarer->machine, declarer->recognizer, &tape, &tape,
                               declarer->fault.error);
        if (status) return status;
    } else if (*item->data) {
        return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                           "the operator i names <%s>, which is not defined", item->data);
    }
    // A formula is one value.
    sxm_item block = sxm_null_item(item);
    for (size_t i = 0; i < tape.count; i++) block.value += 1 - sxm_operand_count(&tape.items[i]);
    if (block.value != 1) sxm_append(arena, &tape, &block);
    sxm_settle(arena, &formula, tape.items, tape.count);
    name->formula = formula.items;
    name->length = formula.count;
    name->body = NULL;
    *operands = is_let ? sxm_null_item(item) : sxm_name_item(name, item, SXM_NAME);
    return LIB_OK;
}

// m. What the operands declared stays, and they go.
static lib_status sxm_end_declaration(sxm_declarer *declarer, const sxm_item *item,
                                      sxm_item *operands, const sxm_item *end) {
    const sxm_item *head = operands;
    while (head < end && head->kind != SXM_MACRO_HEAD) head++;
    if (head < end) {
        sxm_input body = {NULL, NULL, NULL, NULL, NULL, NULL, NULL};
        lib_status status = sxm_gather(declarer, head + 1, end, &body);
        if (status) return status;
        sxm_name *macro = sxm_name_of(head);
        macro->body = body.at;
        macro->length = (size_t)(body.end - body.at);
        macro->formula = NULL;
        declarer->macro = NULL;
    }
    *operands = sxm_null_item(item);
    return LIB_OK;
}

// j, p, q and r, which each take one operand and leave one.
static lib_status sxm_note_name(sxm_declarer *declarer, const sxm_item *item, sxm_item *operand) {
    char letter = sxm_operator_letter(item);
    if (operand->kind != (letter == 'p' ? (int)SXM_FORMULA_HEAD : (int)SXM_NAME))
        return sxm_misplaced(declarer, item, letter == 'p' ? "the result of j" : "the result of k");
    sxm_name *name = sxm_name_of(operand), *macro = declarer->macro;
    bool is_parameter = macro && name->parameter_of == declarer->macro_count;
    if (letter == 'j') return sxm_head_formula(declarer, operand);
    if (letter == 'p') {
        if (macro) return sxm_misplaced(declarer, item, "the macro before it to have ended");
        declarer->macro = name;
        declarer->macro_count++;
        name->parameter_count = 0;
        operand->kind = SXM_MACRO_HEAD;
    } else if (letter == 'q') {
        if (!macro) return sxm_misplaced(declarer, item, "a p before it");
        if (is_parameter) {
            return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)operand->start,
                               "%s is a parameter twice", operand->data);
        }
        name->parameter_of = declarer->macro_count;
        name->parameter = macro->parameter_count++;
        *operand = sxm_null_item(item);
    } else if (is_parameter) {
        operand->kind = SXM_PARAMETER;
        operand->value = name->parameter;
    }
    return LIB_OK;
}

// Evaluates one item. The push-down list ends at `*end`.
static lib_status sxm_declare_item(sxm_declarer *declarer, const sxm_item *item, sxm_item **end) {
    char letter = sxm_operator_letter(item);
    if (letter < 'i' || letter > 'r' || letter == 'l' || letter == 'o') {
        *(*end)++ = *item;
        return LIB_OK;
    }
    sxm_item *old_end = *end, *operands = old_end;
    for (uint32_t wanted = item->value; wanted; wanted--) wanted += sxm_operand_count(--operands);
    *end = operands + 1;
    if (letter == 'k') return sxm_look_up(declarer, item, operands, old_end);
    if (letter == 'i') return sxm_scan_again(declarer, item, operands, old_end);
    if (letter == 'm') return sxm_end_declaration(declarer, item, operands, old_end);
    if (item->value != (letter != 'n'))
        return sxm_misplaced(declarer, item, letter == 'n' ? "no operand" : "one operand");
    if (letter == 'r' && old_end[-1].kind != SXM_NAME) {
        *end = old_end;
        return LIB_OK;
    }
    if (letter != 'n') return sxm_note_name(declarer, item, old_end - 1);
    const sxm_name *statement = sxm_new_statement(declarer);
    if (statement) *operands = sxm_name_item(statement, item, SXM_STATEMENT_HEAD);
    return LIB_OK;
}

// The assembler's second pass (3.3): at a formula symbol it switches its input to the formula.
// Formulas are looked up only now, so the last declaration of each is the one that counts.
static lib_status sxm_substitute(sxm_declarer *declarer, const sxm_item *at, const sxm_item *end,
                                 sxm_tape *tape) {
    sxm_name *open = NULL;
    while ((open || at != end) && !declarer->arena->exhausted) {
        if (open && at == open->formula + open->length) {
            at = open->resume;
            open->resume = NULL;
            open = open->outer;
            continue;
        }
        const sxm_item *item = at++;
        sxm_name *name = item->kind == SXM_NAME ? sxm_name_of(item) : NULL;
        if (item->kind > SXM_NAME) {
            return lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                               "the declaration of %s is not ended by i or m", item->data);
        }
        if (!name || !name->formula) {
            sxm_append(declarer->arena, tape, item);
            continue;
        }
        if (name->resume) {
            sxm_never_ends(declarer, item);
            for (; open && open != name->outer; open = open->outer) sxm_add_user(declarer, open);
            return LIB_REJECTED;
        }
        name->resume = at;
        name->outer = open;
        open = name;
        at = name->formula;
    }
    return LIB_OK;
}

LIB_API lib_status sxm_declare(sxm_machine *machine, lib_error *error) {
    if (sxm_need_output(machine, error)) return LIB_INVALID;
    if (machine->stage == SXM_DECLARED) return LIB_OK;
    lib_first_fault fault = {error, machine->text, LIB_OK};
    sxm_declarer declarer = {machine, &machine->arena, fault, NULL, NULL, 0, 0, NULL, 0};
    machine->compare_name = sxm_compare_name;
    machine->put_symbol = sxm_put_symbol;
    sxm_item *list = machine->output.items, *end = list;
    lib_status status = LIB_OK;
    for (size_t i = 0; i < machine->output.count && !status && !machine->arena.exhausted; i++) {
        sxm_item item = list[i];
        status = sxm_declare_item(&declarer, &item, &end);
    }
    sxm_tape tape = sxm_new_tape(&machine->arena);
    if (!status) status = sxm_substitute(&declarer, list, end, &tape);
    if (machine->arena.exhausted) status = lib_fail_memory(error);
    if (!status) sxm_settle(&machine->arena, &machine->output, tape.items, tape.count);
    machine->stage = status ? SXM_NO_OUTPUT : SXM_DECLARED;
    return status;
}
