// The operators of the declarations (Part 3), in the report's order.
//
// Each finds its operands at the end of the push-down list, as declarer.h draws it. declaring.h
// calls them, once it has checked the number of operands against operator_table.h.
#pragma once
#include "macros.h"
#include "second_scan.h"

// The name that the only operand stands for, if the operand is of this kind; or else NULL.
static sxm_name *sxm_operand_name(sxm_declarer *declarer, uint8_t kind, const char *otherwise) {
    const sxm_item *operand = declarer->list_end - 1;
    if (operand->kind != kind) {
        sxm_cannot_evaluate(declarer, &declarer->item, otherwise);
        return NULL;
    }
    LIB_ASSERT(operand == declarer->operands);
    return sxm_name_of(operand);
}

// ---- 3.2 Declarations about syntactic properties

// (D:k:r) looks up the external name that its operands spell, and leaves the internal name.
LIB_SHARED void sxm_operator_k(sxm_declarer *declarer) {
    const sxm_item *first = declarer->operands, *last = declarer->list_end - 1;
    sxm_speller speller = sxm_new_speller(declarer->arena);
    for (const sxm_item *operand = first; operand <= last; operand++) {
        if (operand->kind != SXM_CHARACTER) {
            sxm_cannot_evaluate(declarer, &declarer->item, "its operands must all be characters");
            return;
        }
        sxm_spell_item(&speller, operand);
    }

    // (a) A name that is not in the table is stored there. (c) Any other is found.
    sxm_name *name = sxm_name_for(&speller, &declarer->names);
    if (!name) return;

    // (b) If D is not 0, the name becomes one of class D. The report always generates a new
    // internal name here. We do so only for a change of class, so that a literal such as 12, which
    // is declared wherever it stands, keeps one name.
    const char *class_name = declarer->item.data;
    if (*class_name) {
        if (*name->class_name && !lib_same_string(name->class_name, class_name)) {
            name = (sxm_name *)sxm_replace_record(declarer->arena, &declarer->names, &name->key,
                                                  sizeof *name);
            if (!name) return;
        }
        name->class_name = class_name;
    }
    sxm_leave_result(declarer, sxm_name_item(name, first->start, last->end));
}

// (0:m:r) ends a declaration: what its operands have declared stays, and they go. In the
// declaration of a macro (3.4), those after the result of p are kept as the macro's body.
LIB_SHARED void sxm_operator_m(sxm_declarer *declarer) {
    const sxm_item *head = declarer->operands;
    while (head < declarer->list_end && head->kind != SXM_MACRO_HEAD) head++;

    if (head < declarer->list_end) {
        LIB_ASSERT(declarer->is_in_macro);
        sxm_symbols body = sxm_gather_symbols(declarer, head + 1);
        sxm_name *macro = sxm_name_of(head);
        macro->body = body.first;
        macro->body_end = body.end;
        macro->parameter_count = declarer->parameter_count;
        macro->formula = NULL;
        declarer->is_in_macro = false;
    }
    sxm_leave_result(declarer, sxm_null_symbol(declarer));
}

// ---- 3.3 Substitution declarations

// Is this spelled as an internal formula symbol, such as G1?
static bool sxm_spells_formula_symbol(const char *spelling) {
    return spelling[0] == 'G' && spelling[1] != '\0' && sxm_is_number(spelling + 1);
}

// To declare the internal formula symbol of an earlier statement is to correct that statement. The
// declared name is another record of the same spelling, so the statement comes to stand for it.
static void sxm_correct_statement(sxm_declarer *declarer, const sxm_item *head) {
    const lib_table_key *key = &sxm_name_of(head)->key;
    sxm_name *statement =
        (sxm_name *)*lib_table_find(&declarer->statements, key->bytes, key->length);
    if (!statement) {
        lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)head->start,
                    "there is no statement %s to correct: a correction comes after its statement, "
                    "and there are %lu so far",
                    head->data, (unsigned long)declarer->statement_count);
        return;
    }

    sxm_item *correction = LIB_TAKE_SCRATCH(declarer->arena, sxm_item, 1);
    if (!correction) return;
    *correction = *head;
    statement->formula = correction;
    statement->formula_end = correction + 1;
}

// (0:j:1) makes its operand the name of the string that follows. The report notes the string's
// address at once. Ours has none before the i, so the name waits for that at the string's head.
LIB_SHARED void sxm_operator_j(sxm_declarer *declarer) {
    if (!sxm_operand_name(declarer, SXM_NAME, "its operand must be a name, from k")) return;
    sxm_item *head = declarer->operands;
    if (sxm_spells_formula_symbol(head->data)) sxm_correct_statement(declarer, head);
    head->kind = SXM_FORMULA_HEAD;
}

// The next of the internal formula symbols G1, G2 and so on; or NULL.
static sxm_name *sxm_new_formula_symbol(sxm_declarer *declarer) {
    declarer->statement_count++;
    sxm_speller speller = sxm_new_speller(declarer->arena);
    sxm_spell_numbered(&speller, "G", declarer->statement_count);
    sxm_name *name = sxm_name_for(&speller, &declarer->statements);
    if (name) name->class_name = "G";
    return name;
}

// A formula takes the place of one symbol, so it must be one value: if it is not, a v makes it so.
static void sxm_make_one_value(sxm_declarer *declarer, sxm_tape *tape) {
    uint32_t values = 0;
    for (size_t i = 0; i < tape->count; i++)
        values = values - sxm_operand_count(&tape->items[i]) + 1;
    if (values == 1) return;
    sxm_item combination = sxm_combining_item(declarer, values);
    sxm_append(declarer->arena, tape, &combination);
}

// (0:i:r) sets the syntax machine to work on its operands, and keeps the output as a formula.
LIB_SHARED void sxm_operator_i(sxm_declarer *declarer) {
    // The first operand is the formula's name, from j or n. We let a program leave out the n.
    const sxm_item *first = declarer->operands;
    bool has_operands = first < declarer->list_end;
    bool is_declaration = has_operands && first->kind == SXM_FORMULA_HEAD;
    bool has_head = is_declaration || (has_operands && first->kind == SXM_STATEMENT_HEAD);
    sxm_name *name = has_head ? sxm_name_of(first) : sxm_new_formula_symbol(declarer);
    if (!name) return;

    // The formula will start here in the arena, over the strings that are made on the way to it.
    sxm_tape formula = sxm_new_tape(declarer->arena);

    // The second scan starts after the name.
    sxm_symbols string = sxm_gather_symbols(declarer, has_head ? first + 1 : first);
    if (sxm_declarer_has_stopped(declarer)) return;
    sxm_tape tape = sxm_expand_macros(declarer, string);
    if (sxm_declarer_has_stopped(declarer)) return;
    sxm_scan_again(declarer, &tape);
    if (sxm_declarer_has_stopped(declarer)) return;
    sxm_make_one_value(declarer, &tape);

    // Only the output is kept, in the table of processed strings.
    sxm_settle(declarer->arena, &formula, tape.items, tape.count);
    name->formula = formula.items;
    name->formula_end = formula.items + formula.count;
    name->body = NULL;

    // A declaration leaves the null symbol, and any other statement its internal formula symbol.
    if (is_declaration) {
        sxm_leave_result(declarer, sxm_null_symbol(declarer));
    } else {
        sxm_leave_result(declarer, sxm_name_item(name, declarer->item.start, declarer->item.end));
    }
}

// (0:n:0) generates an internal formula symbol, as the name of the string that follows.
LIB_SHARED void sxm_operator_n(sxm_declarer *declarer) {
    const sxm_name *name = sxm_new_formula_symbol(declarer);
    if (!name) return;
    sxm_item head = sxm_name_item(name, declarer->item.start, declarer->item.end);
    head.kind = SXM_STATEMENT_HEAD;
    sxm_leave_result(declarer, head);
}

// ---- 3.4 Declarations about macro-instructions. macros.h has their use.

static bool sxm_is_in_temporary_table(const sxm_declarer *declarer, const sxm_name *name) {
    return declarer->is_in_macro && name->macro_number == declarer->macro_number;
}

// (0:p:1) starts the definition of a macro, and clears the temporary table. The report also
// switches the output here, to keep the definition. Ours stays in the list until m collects it.
LIB_SHARED void sxm_operator_p(sxm_declarer *declarer) {
    if (!sxm_operand_name(declarer, SXM_FORMULA_HEAD, "its operand must be a name, from j")) return;
    if (declarer->is_in_macro) {
        sxm_cannot_evaluate(declarer, &declarer->item, "an m must first end the macro before it");
        return;
    }
    declarer->is_in_macro = true;
    declarer->macro_number++;
    declarer->parameter_count = 0;
    declarer->operands->kind = SXM_MACRO_HEAD;
}

// (0:q:1) places a formal parameter in the temporary table: with its number, where the report has
// the address of a cell for the actual one. So a macro can be used within its own parameters.
LIB_SHARED void sxm_operator_q(sxm_declarer *declarer) {
    sxm_name *name = sxm_operand_name(declarer, SXM_NAME, "its operand must be a name, from k");
    if (!name) return;
    if (!declarer->is_in_macro) {
        sxm_cannot_evaluate(declarer, &declarer->item, "a p must first start its macro");
        return;
    }
    if (sxm_is_in_temporary_table(declarer, name)) {
        lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)declarer->operands->start,
                    "%s is a parameter twice: give each parameter a name of its own",
                    declarer->operands->data);
        return;
    }

    name->macro_number = declarer->macro_number;
    name->parameter_number = declarer->parameter_count++;
    sxm_leave_result(declarer, sxm_null_symbol(declarer));
}

// (0:r:1) replaces a name that is in the temporary table by what is noted against it there.
// On any other operand it has no effect.
LIB_SHARED void sxm_operator_r(sxm_declarer *declarer) {
    sxm_item *operand = declarer->list_end - 1;
    if (operand->kind != SXM_NAME) return;
    const sxm_name *name = sxm_name_of(operand);
    if (!sxm_is_in_temporary_table(declarer, name)) return;
    operand->kind = SXM_PARAMETER;
    operand->value = name->parameter_number;
}

// (D:s:r) writes the mark D in its own place, whatever its operands. The operator itself serves as
// that mark, for symbols.h to read.
LIB_SHARED void sxm_operator_s(sxm_declarer *declarer) {
    sxm_leave_item(declarer);
}
