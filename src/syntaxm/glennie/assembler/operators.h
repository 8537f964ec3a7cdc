// The assembler's operators (Part 4), in the report's order.
//
// Each is given its operands, which are the last levels of the push-down list, and returns the
// level that takes their place. blocks.h draws a level. assembling.h calls them, once it has
// checked the number of operands against declarations/operator_table.h.
//
// One departure runs through them all. The report tells single instructions, which are still in the
// list, from blocks, which are in their final position. Here both are blocks and neither has a
// position yet, so there are no signs to test, and layout.h later does all that needs an address.
#pragma once
#include "instructions.h"
#include "joined_names.h"
#include "subexpressions.h"

// A naming collects all that its recognizer has written, so c, d and x can have more operands than
// the report gives them. They first combine these, as v does.
LIB_SHARED sxm_block sxm_operator_v(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count);

// 4.1 (D:a:1) combines the instruction D with the location of its operand.
LIB_SHARED sxm_block sxm_operator_a(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    sxm_block block = sxm_null_block();
    if (!sxm_check_data(assembler)) return block;

    sxm_address address = sxm_address_of_kind(SXM_NO_ADDRESS);
    if (count == 0 || sxm_starts_with_code(assembler->item->data)) {
        // There is no address: in (CHS:a:0), or in our (@;CHS:a:1), whose operand is code.
        block = sxm_operator_v(assembler, operands, count);
    } else if (count == 1 && operands->stored) {
        // The operand is a working space, from c. The code that fills it must run before the
        // computation that this instruction is part of, so it leaves the block for now. The space
        // is sent back to the list later, by sxm_working_space in layout.h.
        address.kind = SXM_WORKING_ADDRESS;
        address.as.subexpression = operands->stored;
        block = *operands;
        sxm_set_aside(assembler, &block);
    } else {
        // The usual case: the operand is the name of a variable or a constant.
        address.kind = SXM_CELL_ADDRESS;
        address.as.cell = sxm_cell_named_by(assembler, operands, count);
    }
    sxm_form_instructions(assembler, &block, address);
    return block;
}

// 4.2 (D:c:0) combines the instruction D with a working space, and leaves the name of that space
// for an a. Which spaces are free depends on the final order of the code, so the list of used
// working spaces is kept later, by sxm_working_space in layout.h.
LIB_SHARED sxm_block sxm_operator_c(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    sxm_subexpression *stored = LIB_TAKE_SCRATCH(assembler->arena, sxm_subexpression, 1);
    if (!stored || !sxm_check_data(assembler)) return sxm_null_block();

    sxm_block block = sxm_operator_v(assembler, operands, count);
    sxm_address working_space = sxm_address_of_kind(SXM_WORKING_ADDRESS);
    working_space.as.subexpression = stored;
    sxm_form_instructions(assembler, &block, working_space);
    block.stored = stored;
    return block;
}

// 4.3 (D:d:0) is the transfer D with no address yet. It joins the skip exit of its block.
LIB_SHARED sxm_block sxm_operator_d(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    if (!sxm_check_data(assembler)) return sxm_null_block();

    sxm_block block = sxm_operator_v(assembler, operands, count);
    sxm_address end_of_chain = sxm_address_of_kind(SXM_SKIP_ADDRESS);
    end_of_chain.as.next_skip = NULL;
    sxm_form_instructions(assembler, &block, end_of_chain);
    return block;
}

static void sxm_give_label(sxm_assembler *assembler, sxm_block *block, sxm_line *label) {
    if (block->label) {
        sxm_cannot_assemble(assembler, assembler->item,
                            "it would have two labels; link the first with w or y beforehand");
    }
    block->label = label;
}

// 4.4 (0:x:1) labels a block. The label is the point after its last instruction, so that a transfer
// to it skips the block (2.6). In the report v, w and y leave that address, L+1, in case an x
// should follow (4.7). Here x adds the point itself, which makes its two cases one.
LIB_SHARED sxm_block sxm_operator_x(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    sxm_block block = sxm_operator_v(assembler, operands, count);
    sxm_line *end = sxm_add_point(assembler, &block);
    sxm_give_label(assembler, &block, end);
    return block;
}

// Process A puts an operand's instructions in their positions. The report's are final positions in
// the store. Ours are positions in the block, which can still move as a whole.
static void sxm_process_a(sxm_assembler *assembler, sxm_block *block, const sxm_block *operand) {
    if (operand->name) {
        sxm_cannot_assemble(assembler, operand->name,
                            "no instruction has this name as its operand; give it to an a, or do "
                            "not copy it to the output");
    }
    sxm_append_lines(block, operand->first, operand->last);

    // So a v that ends with a c can be the operand of an a, as in 2.3.
    if (operand->first) block->stored = operand->stored;
}

// 4.5 (0:v:r) combines its operands, in their order, into one block.
LIB_SHARED sxm_block sxm_operator_v(sxm_assembler *assembler, const sxm_block *operands,
                                    size_t count) {
    sxm_block block = sxm_null_block();
    for (const sxm_block *operand = operands; operand < operands + count; operand++) {
        // At most one operand is labeled, and its label is that of the result.
        if (operand->label) sxm_give_label(assembler, &block, operand->label);

        sxm_process_a(assembler, &block, operand);

        // The chains of the operands' skip exits are linked into a single chain.
        sxm_append_skips(&block, operand->skip_exit, operand->last_skip);
    }
    return block;
}

// Process B goes down the chain of one operand's skip exit, and gives each transfer the other's
// label as its address. That uses up both the skip exit and the label.
//
// The report applies process A first, as its links are addresses. Ours are not, so w and y start
// with process B, and then v applies process A and passes on what is left.
static void sxm_process_b(sxm_assembler *assembler, sxm_block *conditional, sxm_block *labeled) {
    if (!conditional->skip_exit) {
        sxm_cannot_assemble(
            assembler, assembler->item,
            "it needs a skip exit, from d: w in its first operand, y in its second");
        return;
    }
    if (!labeled->label) {
        sxm_cannot_assemble(assembler, assembler->item,
                            "it needs a label, from x: w in its second operand, y in its first");
        return;
    }

    for (sxm_line *transfer = conditional->skip_exit; transfer;) {
        LIB_ASSERT(transfer->address.kind == SXM_SKIP_ADDRESS);
        sxm_line *next = transfer->address.as.next_skip;
        transfer->address.kind = SXM_LABEL_ADDRESS;
        transfer->address.as.label = labeled->label;
        transfer = next;
    }
    labeled->label->is_target = true;
    conditional->skip_exit = NULL;
    labeled->label = NULL;
}

// 4.6 (0:w:2) links the skip exit of A to the label of B. The result has what is left: the label of
// A, and the skip exit of B.
//
//     --> [ A ] --> [ B ] --+-->
//           `---------------'
LIB_SHARED sxm_block sxm_operator_w(sxm_assembler *assembler, sxm_block operands[2]) {
    sxm_process_b(assembler, &operands[0], &operands[1]);
    return sxm_operator_v(assembler, operands, 2);
}

// 4.7 (0:y:2) links the skip exit of B back to the label of A, which makes a loop (2.8). The result
// has the skip exit of A, and the label of B.
//
//     --> [ A ] --+--> [ B ] -->
//                 `------'
LIB_SHARED sxm_block sxm_operator_y(sxm_assembler *assembler, sxm_block operands[2]) {
    sxm_process_b(assembler, &operands[1], &operands[0]);
    return sxm_operator_v(assembler, operands, 2);
}

// 4.8 (0:e:0), the interchange, has no operands, and so is given the whole list. It stands on level
// n, counting from 0. It takes the data of level n-2 as its result, and leaves that level null. So
// D, E, (0:e:0) becomes null, E, D (2.4).
LIB_SHARED sxm_block sxm_operator_e(sxm_assembler *assembler, sxm_block *list, size_t n) {
    if (n < 2) {
        sxm_cannot_assemble(assembler, assembler->item,
                            "it has too few operands, as two values must stand before an e");
        return sxm_null_block();
    }
    sxm_block fetched = list[n - 2];
    list[n - 2] = sxm_null_block();
    return fetched;
}

// 2.2 (0:b:2) interchanges two blocks, and combines them. Part 4 leaves it out.
LIB_SHARED sxm_block sxm_operator_b(sxm_assembler *assembler, sxm_block operands[2]) {
    sxm_block first = operands[0];
    operands[0] = operands[1];
    operands[1] = first;
    return sxm_operator_v(assembler, operands, 2);
}
