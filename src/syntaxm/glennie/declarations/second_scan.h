// The second scan (3.3): the syntax machine reads a string in which each internal name is a single
// character. The machine knows nothing of names, so it calls sxm_compare_name and sxm_put_symbol.
#pragma once
#include "../machine/recognize.h"
#include "declarer.h"

// A word such as "if" is a name that has no declaration (Part 2), and a chain matches it whole.
static bool sxm_spells_chain(const sxm_name *name, sxm_bytes chain) {
    return name->key.length == chain.length && lib_same(name->key.bytes, chain.start, chain.length);
}

// Does the comparator accept this name?
LIB_SHARED bool sxm_compare_name(const sxm_step *step, sxm_bytes body, const sxm_item *symbol) {
    const sxm_name *name = sxm_name_of(symbol);
    if (step->function == SXM_NAME_CLASS) return lib_same_string(name->class_name, body.start);
    LIB_ASSERT(step->function == SXM_CHAIN);
    return !*name->class_name && sxm_spells_chain(name, body);
}

static bool sxm_is_word_of(const sxm_program *program, const sxm_name *name) {
    for (size_t i = 0; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        if (step->function != SXM_CHAIN) continue;
        if (sxm_spells_chain(name, sxm_body(program->pool, step->data))) return true;
    }
    return false;
}

// Says what a second scan has stopped at. For a name, the cause is mostly its class.
LIB_SHARED void sxm_put_symbol(const sxm_machine *machine, lib_output *out, const sxm_item *item) {
    if (item->kind == SXM_CHARACTER) {
        char bytes[4];
        lib_put_character_name(out, bytes, lib_encode(item->value, bytes), 0);
        return;
    }

    const sxm_name *name = sxm_name_of(item);
    bool is_word = sxm_is_word_of(&machine->program, name);
    if (*name->class_name) {
        lib_print(out, "%s (@%s%s)", item->data, name->class_name,
                  is_word ? ", and so no longer a word of the language" : "");
    } else if (is_word) {
        lib_print(out, "'%s'", item->data);
    } else {
        lib_print(out, "%s (not declared)", item->data);
    }
}

// Sets declarer->recognizer to the step with this label. False if there is none.
static bool sxm_find_recognizer(sxm_declarer *declarer, const char *label) {
    const sxm_program *program = &declarer->machine->program;
    // The search goes round from the latest one, which most statements will ask for again.
    for (size_t tried = 0; tried < program->step_count; tried++) {
        const sxm_step *step = &program->steps[declarer->recognizer];
        if (lib_same_string(sxm_spelling(program->pool, step->label), label)) return true;
        declarer->recognizer++;
        if (declarer->recognizer == program->step_count) declarer->recognizer = 0;
    }
    return false;
}

// Replaces the string on the tape by its translation. The report leaves open which recognizer makes
// that. Here the data of the i names it. With no data it is <statement>, and if the program has no
// such recognizer the string stays as it is.
LIB_SHARED void sxm_scan_again(sxm_declarer *declarer, sxm_tape *tape) {
    const sxm_item *item = &declarer->item;
    if (!sxm_find_recognizer(declarer, *item->data ? item->data : "statement")) {
        if (!*item->data) return;
        lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                    "the operator i names <%s>, which is not defined", item->data);
        return;
    }

    // The i itself is the mark for the end of the statement, which gives an error there its place.
    sxm_item end_mark = *item;
    bool has_operands = declarer->operands < declarer->list_end;
    end_mark.start = has_operands ? declarer->list_end[-1].end : item->end;
    sxm_append(declarer->arena, tape, &end_mark);
    if (declarer->arena->exhausted) return;

    declarer->fault.status =
        sxm_recognize(declarer->machine, declarer->recognizer, tape, tape, declarer->fault.error);
}
