// The assembler's operators (Part 4), which build program blocks from the output string.
//
// The report puts each block in its final place as it meets it, which would defeat b. Here a block
// is a list, and gets its addresses at the end.
#pragma once
#include "../declarations/names.h"
#include "../machine/postfix.h"

// Anything with a name: an operation, an address, a label, a variable, a constant or a working
// cell. The key is the name, a NUL, and a word that tells apart things of the same name.
typedef struct sxm_cell {
    lib_table_key key;
    bool is_known, is_address, is_constant, stores;
    struct sxm_cell *next, *next_free;
    const sxm_item *first_use;
    const sxm_operation *operation;
    uint32_t address;
} sxm_cell;

// A subexpression that c stores. Its code waits aside until the instructions are placed.
typedef struct sxm_stored {
    struct sxm_stored *next;
    struct sxm_order *first, *last;
    sxm_cell *cell;
    uint32_t uses;
    bool moved;
} sxm_stored;

// An instruction, or with no operation a place between two.
typedef struct sxm_order {
    struct sxm_order *next;
    const sxm_item *item;
    sxm_cell *operation, *operand; // the operand of a place is its label
    sxm_stored *stored;            // if the operand is a working cell
    struct sxm_order *target;      // of a transfer; at first, the rest of its skip chain
    // While subexpressions are placed: its number, the place before it that one can go after,
    // and for a label the number of the first transfer to it.
    struct sxm_order *earlier_place;
    uint32_t number, first_transfer;
    bool loads, transfers, is_target;
} sxm_order;

// A level of the push-down list: a name, or else a block, which may be null.
typedef struct sxm_block {
    const sxm_item *name;
    sxm_cell *cell; // of a name that t has made
    sxm_order *first, *last;
    sxm_order *skip_exit, *last_skip; // the chain of transfers that lack an address
    sxm_order *label;
    sxm_stored *result;
} sxm_block;

typedef struct sxm_assembler {
    sxm_machine *machine;
    const sxm_target *target;
    lib_first_fault fault;
    const sxm_item *item;
    lib_table_key *cells;
    sxm_stored *waiting;
    sxm_order spare_order; // these two are given out when memory has run out
    sxm_cell spare_cell;
} sxm_assembler;

static const char *sxm_cell_name(const sxm_cell *cell) {
    return cell && cell->key.bytes ? (const char *)cell->key.bytes : "";
}

static sxm_role sxm_role_of(const sxm_order *order) {
    const sxm_operation *operation = order->operation ? order->operation->operation : NULL;
    return operation ? (sxm_role)operation->role : SXM_ACTS;
}

// Reports the item being assembled, and what is wrong with it.
static void sxm_malformed(sxm_assembler *assembler, const char *fault) {
    if (assembler->fault.status) return;
    lib_output message = lib_message(assembler->fault.error);
    lib_fail_at(&assembler->fault, LIB_REJECTED, (size_t)assembler->item->start,
                "cannot assemble ");
    sxm_put_item(&message, assembler->item);
    lib_print(&message, ": %s", fault);
}

static sxm_cell *sxm_cell_for(sxm_assembler *assembler, sxm_speller *speller, const char *type) {
    sxm_write_spelling(speller, "", 1);
    sxm_spell_string(speller, type);
    sxm_cell *cell = (sxm_cell *)sxm_record_for(speller, &assembler->cells, sizeof *cell);
    if (!cell) return &assembler->spare_cell;
    const char *name = sxm_cell_name(cell);
    if (!cell->first_use) cell->first_use = assembler->item;
    cell->is_constant = *name == '=' || lib_is_digit((uint8_t)name[*name == '.']);
    return cell;
}

LIB_INLINE sxm_cell *sxm_cell_named(sxm_assembler *assembler, const char *start, const char *end,
                                    const char *type) {
    sxm_speller speller = sxm_new_speller(&assembler->machine->arena);
    sxm_write_spelling(&speller, start, (size_t)(end - start));
    return sxm_cell_for(assembler, &speller, type);
}

static sxm_cell *sxm_operation_named(sxm_assembler *assembler, const char *start, const char *end) {
    sxm_cell *cell = sxm_cell_named(assembler, start, end, ":operation");
    for (size_t i = 0; !cell->is_known && i < assembler->target->operation_count; i++) {
        const sxm_operation *operation = &assembler->target->operations[i];
        if (lib_same_string(operation->name, sxm_cell_name(cell))) cell->operation = operation;
    }
    cell->is_known = true;
    return cell;
}

// The name that `form` makes, with the operands joined in place of its @.
static sxm_cell *sxm_join_names(sxm_assembler *assembler, const char *form,
                                const sxm_block *operands, size_t count) {
    bool is_alone = count == 1 && operands->name && lib_same_string(form, "@");
    if (is_alone && operands->cell) return operands->cell;
    sxm_speller speller = sxm_new_speller(&assembler->machine->arena);
    for (; *form; form++) {
        if (*form != '@') sxm_write_spelling(&speller, form, 1);
        for (size_t i = 0; *form == '@' && i < count; i++) {
            if (!operands[i].name) {
                sxm_malformed(assembler, "its operand is code, where a name is needed");
            } else if (operands[i].cell) {
                sxm_spell_string(&speller, sxm_cell_name(operands[i].cell));
            } else {
                sxm_spell_item(&speller, operands[i].name);
            }
        }
    }
    return sxm_cell_for(assembler, &speller, is_alone ? sxm_type(operands->name) : "");
}

static void sxm_extend(sxm_block *block, sxm_order *first, sxm_order *last) {
    if (!first) return;
    *(block->first ? &block->last->next : &block->first) = first;
    block->last = last;
}

static sxm_order *sxm_new_order(sxm_assembler *assembler, sxm_block *block) {
    sxm_order *order = LIB_TAKE_SCRATCH(&assembler->machine->arena, sxm_order, 1);
    if (!order) return &assembler->spare_order;
    order->item = assembler->item;
    sxm_extend(block, order, order);
    return order;
}

static void sxm_add_skips(sxm_block *block, sxm_order *first, sxm_order *last) {
    if (!first) return;
    *(block->skip_exit ? &block->last_skip->target : &block->skip_exit) = first;
    block->last_skip = last;
}

// v (4.5): the operands follow the block, in their order, and share its skip exit.
static void sxm_combine(sxm_assembler *assembler, sxm_block *block, const sxm_block *operands,
                        size_t count) {
    for (const sxm_block *operand = operands; operand < operands + count; operand++) {
        if (operand->name) {
            assembler->item = operand->name;
            sxm_malformed(assembler, "no instruction has this name as its operand");
        }
        if (operand->label && block->label) sxm_malformed(assembler, "it would have two labels");
        if (operand->label) block->label = operand->label;
        if (operand->first) block->result = operand->result;
        sxm_extend(block, operand->first, operand->last);
        sxm_add_skips(block, operand->skip_exit, operand->last_skip);
    }
}

// Process B of 4.6: the skip exit of one block is joined to the label of another.
static void sxm_link(sxm_assembler *assembler, sxm_block *from, sxm_block *to) {
    if (!from->skip_exit) sxm_malformed(assembler, "it needs an operand with a skip exit, from d");
    if (!to->label) sxm_malformed(assembler, "it needs an operand with a label, from x");
    if (assembler->fault.status || !to->label) return;
    to->label->is_target = true;
    for (sxm_order *order = from->skip_exit, *rest; order; order = rest) {
        rest = order->target;
        order->target = to->label;
    }
    from->skip_exit = to->label = NULL;
}

// Makes a stored subexpression wait aside, and leaves only its exit and label in the block.
static void sxm_set_aside(sxm_assembler *assembler, sxm_block *block, sxm_block *operand) {
    sxm_stored *stored = operand->result;
    stored->first = sxm_new_order(assembler, block);
    stored->first->next = operand->first;
    stored->last = operand->last;
    stored->next = assembler->waiting;
    stored->uses--;
    assembler->waiting = stored;
    operand->first = block->first = NULL;
    sxm_combine(assembler, block, operand, 1);
}

// a, c and d (4.1 to 4.3). The data is one instruction, or several with ";" between them, in which
// @ is the address that the operator supplies. An @ alone stands for operands that are code.
static void sxm_form_instructions(sxm_assembler *assembler, char letter, sxm_block *block,
                                  sxm_block *operands, size_t count) {
    const char *data = assembler->item->data;
    bool is_single = true, supplies = letter != 'a' || count, is_first = true;
    for (const char *at = data; *at; at++) is_single &= *at != ';' && *at != ' ';
    if (!*data) sxm_malformed(assembler, "its data names no instruction");
    sxm_stored *stored = NULL;
    if (letter != 'a' || *data == '@') {
        sxm_combine(assembler, block, operands, count);
        supplies = letter != 'a';
        data += *data == '@';
    } else if (count == 1 && operands->result) {
        stored = operands->result;
        sxm_set_aside(assembler, block, operands);
    }
    if (letter == 'c') stored = LIB_TAKE_SCRATCH(&assembler->machine->arena, sxm_stored, 1);
    if (letter == 'c' && stored) stored->uses = 1; // until an instruction takes the result
    block->result = letter == 'c' ? stored : NULL;
    for (bool used = false;; is_first = false) {
        while (*data == ';' || *data == ' ') data++;
        if (!*data && supplies && !used) sxm_malformed(assembler, "its data has no @");
        if (!*data || assembler->fault.status || assembler->machine->arena.exhausted) return;
        const char *start = data;
        while (*data && *data != ';' && *data != ' ') data++;
        sxm_order *order = sxm_new_order(assembler, block);
        order->operation = sxm_operation_named(assembler, start, data);
        order->loads = is_first && sxm_role_of(order) == SXM_LOADS;
        for (start = data += *data == ' '; *data && *data != ';';) data++;
        const char *end = data - (data > start && data[-1] == ' ');
        if (end == start + 1 ? *start != '@' : !is_single || !supplies) {
            if (end == start) continue;
            bool is_address = *start == '*' || lib_is_digit((uint8_t)*start);
            order->operand = sxm_cell_named(assembler, start, end, is_address ? ":address" : "");
            order->operand->is_address = is_address;
            continue;
        }
        used = true;
        if (!supplies) {
            sxm_malformed(assembler, "it has too few operands");
        } else if (letter == 'd') {
            order->transfers = true;
            sxm_add_skips(block, order, order);
        } else if (stored) {
            order->stored = stored;
            order->operation->stores |= letter == 'c';
            stored->uses++;
        } else {
            order->operand = sxm_join_names(assembler, "@", operands, count);
        }
    }
}

// Applies the item to the push-down list, which runs from `list` to `end`. Returns its new end.
static sxm_block *sxm_assemble_item(sxm_assembler *assembler, const sxm_block *list,
                                    sxm_block *end) {
    const sxm_item *item = assembler->item;
    char letter = sxm_operator_letter(item);
    size_t count = (size_t)sxm_operand_count(item);
    sxm_block *operands = end - count, block = {NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL};
    bool takes_two = letter == 'b' || letter == 'w' || letter == 'y';
    if (takes_two ? count < 2 : letter == 'e' ? operands - list < 2 : letter == 'x' && !count) {
        sxm_malformed(assembler, "it has too few operands");
    } else if (takes_two ? count > 2 : letter == 'e' && count) {
        sxm_malformed(assembler, "it has too many operands");
    } else if (item->kind != SXM_OPERATOR || letter == 't') {
        block.name = item;
        if (letter)
            block.cell = sxm_join_names(assembler, *item->data ? item->data : "@", operands, count);
    } else if (letter == 'a' || letter == 'c' || letter == 'd') {
        sxm_form_instructions(assembler, letter, &block, operands, count);
    } else if (letter == 'e') {
        sxm_block null = block;
        block = end[-2];
        end[-2] = null;
    } else if (letter == 'b') {
        sxm_combine(assembler, &block, operands + 1, 1);
        sxm_combine(assembler, &block, operands, 1);
    } else if (letter >= 'v' && letter <= 'y') {
        if (takes_two) sxm_link(assembler, &operands[letter == 'y'], &operands[letter == 'w']);
        sxm_combine(assembler, &block, operands, count);
        // The label of x is at the end, so that a transfer to it skips the block (2.6).
        if (letter == 'x' && block.label) sxm_malformed(assembler, "it would have two labels");
        if (letter == 'x') block.label = sxm_new_order(assembler, &block);
    } else {
        sxm_malformed(assembler, "the assembler's operators are a, b, c, d, e, t, v, w, x and y");
    }
    *operands = block;
    return operands + 1;
}
