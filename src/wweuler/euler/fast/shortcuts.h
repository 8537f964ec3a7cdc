// The fast path: the machine's registers in locals, and the shortcuts that fusion.h chose. Each one
// changes nothing until it knows that it will succeed. If it cannot, it goes to a more general one
// for its first instruction, and in the end to do_NONE, which runs the definition.
#pragma once
#include "../machine/interpreter.h"
#include "common_cases.h"
#include "fusion.h"

#if WWE_HAS_SHORTCUTS

// Where labels have addresses, each shortcut jumps straight to the next.
#if LIB_GNU
#define WWE_LABEL_ADDRESS(name) (&&do_##name),
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement
#define WWE_DISPATCH goto *addresses[at->shortcut]
#define WWE_ARE_UNORDERED(a, b) __builtin_isunordered(a, b)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#else
#define WWE_LABEL_CASE(name) \
    case WWE_DO_##name:      \
        goto do_##name;
#define WWE_DISPATCH goto dispatch
#define WWE_ARE_UNORDERED(a, b) (!((a) < (b)) && !((a) >= (b)))
#endif

#define WWE_CONTINUE_AT(instruction) \
    do {                             \
        at = (instruction);          \
        WWE_DISPATCH;                \
    } while (0)
#define WWE_NEXT(count) WWE_CONTINUE_AT(at + (count))

// Of the instruction at[i]: its slot, its near variable, its constant, and where it jumps to.
#define WWE_T(i) frame[at[i].slot]
#define WWE_V(i) bases[at[i].base][at[i].with.name.number]
#define WWE_K(i) at[i].with.constant
#define WWE_TARGET(i) (code + at[i].with.jump.target)

#define WWE_NEED(condition, otherwise) \
    if (LIB_UNLIKELY(!(condition))) goto otherwise

// ---- The shortcuts of binary operators. `n` instructions fetch the operands a and b.

// clang-format off
#define WWE_IN_ALL_FORMS(X, name, what)                                \
    X(name##_TT, 0, WWE_T(0), frame[at->slot + 1], what, unusual_pair) \
    X(name##_TV, 1, WWE_T(1), WWE_V(0), what, do_V)                    \
    X(name##_TK, 1, WWE_T(1), WWE_K(0), what, do_CONSTANT)             \
    X(name##_VV, 2, WWE_V(0), WWE_V(1), what, do_V)                    \
    X(name##_VK, 2, WWE_V(0), WWE_K(1), what, do_V)

#define WWE_CALCULATING(name, n, left, right, formula, otherwise)                   \
    do_##name: {                                                                    \
        double a = wwe_number_in(left), b = wwe_number_in(right), result = formula; \
        WWE_NEED(!WWE_ARE_UNORDERED(result, result), otherwise);                    \
        WWE_T(n) = wwe_bits_of(result);                                             \
        WWE_NEXT((n) + 1);                                                          \
    }

#define WWE_STORING(name, n, left, right, formula, otherwise)                       \
    do_##name: {                                                                    \
        double a = wwe_number_in(left), b = wwe_number_in(right), result = formula; \
        WWE_NEED(!WWE_ARE_UNORDERED(result, result), otherwise);                    \
        WWE_V((n) + 1) = WWE_T(n) = wwe_bits_of(result);                            \
        WWE_NEXT((n) + 2);                                                          \
    }

// The logical is needed only after a jump, as the value of an `and` or an `or`.
#define WWE_BRANCHING(name, n, left, right, relation, otherwise)  \
    do_##name: {                                                  \
        double a = wwe_number_in(left), b = wwe_number_in(right); \
        WWE_NEED(!WWE_ARE_UNORDERED(a, b), otherwise);            \
        if (relation) WWE_NEXT((n) + 2);                          \
        WWE_T(n) = wwe_jumping_value(at + (n) + 1);               \
        WWE_CONTINUE_AT(WWE_TARGET((n) + 1));                     \
    }

#define WWE_ARITHMETIC(name, formula)                \
    WWE_IN_ALL_FORMS(WWE_CALCULATING, name, formula) \
    WWE_IN_ALL_FORMS(WWE_STORING, name##_STORE, formula)

// Runs until the machine stops, or is in a state that only wwe_run_instruction knows. Not inline,
// so that the loop around it takes none of the processor's registers.
LIB_NOINLINE static void wwe_run_shortcuts(wwe_euler *euler) {
#if LIB_GNU
    static const void *const addresses[] = {WWE_SHORTCUTS(WWE_LABEL_ADDRESS)};
#endif
    // The registers.
    wwe_bits *const cells = euler->cells, *const frame_limit = cells + euler->frame_limit;
    const wwe_instruction *const code = euler->code, *at = NULL;
    wwe_bits *frame = NULL, *bases[WWE_IN_PARENT + 1];
    uint64_t steps = 0;
    bases[WWE_IN_PROGRAM] = cells;

    // What a shortcut has in hand. The labels that several share say which of these they take.
    wwe_bits value = 0, flags = 0, *cell = NULL;
    uint32_t count = 0;

resume:
    frame = bases[WWE_IN_FRAME] = cells + euler->frame;
    if (wwe_has_stopped(euler) || euler->fetches_again || wwe_is_orphan(frame)) return;
    bases[WWE_IN_PARENT] = wwe_parent_frame(cells, frame);
    steps = euler->steps;
    WWE_CONTINUE_AT(code + euler->pc);

#if !LIB_GNU
dispatch:
    switch (at->shortcut) { WWE_SHORTCUTS(WWE_LABEL_CASE) }
#endif

do_NONE:
    euler->pc = (uint32_t)(at - code);
    euler->frame = (uint32_t)(frame - cells);
    euler->steps = steps;
    wwe_run_instruction(euler);
    goto resume;

    // ---- Operands

do_CONSTANT:
    WWE_T(0) = WWE_K(0);
    WWE_NEXT(1);
do_V:
    value = WWE_V(0);
    WWE_NEED(wwe_is_inert(value), fetched);
    WWE_T(0) = value;
    WWE_NEXT(1);
do_V_V:
    WWE_NEED(wwe_is_inert(WWE_V(0)) && wwe_is_inert(WWE_V(1)), do_V);
    WWE_T(0) = WWE_V(0);
    WWE_T(1) = WWE_V(1);
    WWE_NEXT(2);
do_V_K:
    value = WWE_V(0);
    WWE_NEED(wwe_is_inert(value), fetched);
    WWE_T(0) = value;
    WWE_T(1) = WWE_K(1);
    WWE_NEXT(2);
do_ELEMENT_T:
    cell = wwe_quick_element(cells, WWE_V(0), WWE_T(0), false);
    WWE_NEED(cell && wwe_is_inert(*cell), do_FETCH);
    WWE_T(0) = *cell;
    WWE_NEXT(1);
do_ELEMENT_V:
    cell = wwe_quick_element(cells, WWE_V(1), WWE_V(0), false);
    WWE_NEED(cell && wwe_is_inert(*cell), do_V);
    WWE_T(0) = *cell;
    WWE_NEXT(2);
do_ELEMENT_K:
    cell = wwe_quick_element(cells, WWE_V(1), WWE_K(0), false);
    WWE_NEED(cell && wwe_is_inert(*cell), do_CONSTANT);
    WWE_T(0) = *cell;
    WWE_NEXT(2);
do_ELEMENT_VV: // the formal has the list, or a reference to it
    cell = &WWE_V(0);
    if (wwe_is_reference(*cell)) cell = wwe_quick_follow(cells, *cell, &WWE_T(0));
    if (cell) cell = wwe_quick_element(cells, *cell, WWE_V(1), false);
    WWE_NEED(cell && wwe_is_inert(*cell), do_V);
    WWE_T(0) = *cell;
    WWE_NEXT(3);
do_FOLLOW:
    cell = wwe_quick_designated(cells, bases, at, false);
    WWE_NEED(cell, do_NONE);
    WWE_T(0) = *cell;
    WWE_NEXT(1);
do_FETCH:
    cell = wwe_quick_designated(cells, bases, at, false);
    WWE_NEED(cell, do_NONE);
    value = *cell;
fetched: // `value` is what the designator holds
    flags = at->operation == WWE_FETCH_TWICE ? WWE_FETCH_AGAIN : 0;
    if (flags && wwe_is_reference(value)) {
        cell = wwe_quick_follow(cells, value, &WWE_T(0));
        WWE_NEED(cell, do_NONE);
        value = *cell;
        flags = 0;
    }
    count = 0;
    if (wwe_is_procedure(value)) goto call;
    WWE_T(0) = wwe_lend(cells, value);
    WWE_NEXT(1);

    // ---- Assignments. A list that goes into the heap must be counted there, so it is not inert.

do_STORE:
    WWE_V(0) = WWE_T(0);
    WWE_NEXT(1);
do_V_STORE:
    value = WWE_V(0);
    WWE_NEED(wwe_is_inert(value), fetched);
    WWE_V(1) = WWE_T(0) = value;
    WWE_NEXT(2);
do_K_STORE:
    WWE_V(1) = WWE_T(0) = WWE_K(0);
    WWE_NEXT(2);
do_SET_ELEMENT:
    value = frame[at->slot + 1];
    cell = wwe_quick_element(cells, WWE_V(0), WWE_T(0), true);
    WWE_NEED(cell && wwe_is_inert(value), do_NONE);
    *cell = WWE_T(0) = value;
    WWE_NEXT(1);
do_SET_ELEMENT_VV:
    value = WWE_V(1);
    cell = wwe_quick_element(cells, WWE_V(2), WWE_V(0), true);
    WWE_NEED(cell && wwe_is_inert(value), do_V);
    *cell = WWE_T(0) = value;
    WWE_NEXT(3);
do_SET_ELEMENT_VK:
    cell = wwe_quick_element(cells, WWE_V(2), WWE_V(0), true);
    WWE_NEED(cell, do_V);
    *cell = WWE_T(0) = WWE_K(1);
    WWE_NEXT(3);
do_ASSIGN:
    value = frame[at->top - 1];
    cell = wwe_quick_designated(cells, bases, at, true);
    WWE_NEED(cell && (at->subscripts == 0 || wwe_is_inert(value)), do_NONE);
    *cell = WWE_T(0) = value;
    WWE_NEXT(1);

    // ---- Calls

do_CALL_1:
    value = WWE_V(0);
    cell = &WWE_T(0);
    WWE_NEED(wwe_is_plain_procedure(code, value, 1) && cell <= frame_limit && steps, do_CALL);
    cell[WWE_FIRST_FORMAL] = cell[0];
    goto call_plain;
do_CALL_2:
    value = WWE_V(0);
    cell = &WWE_T(0);
    WWE_NEED(wwe_is_plain_procedure(code, value, 2) && cell <= frame_limit && steps, do_CALL);
    cell[WWE_FIRST_FORMAL] = cell[0];
    cell[WWE_FIRST_FORMAL + 1] = cell[1];
call_plain: // `value` is the procedure, which has no use for a parent, and `cell` its frame
    steps--;
    frame = bases[WWE_IN_FRAME] = cell;
    frame[WWE_PROCEDURE_SLOT] = value;
    frame[WWE_WAY_BACK_SLOT] = wwe_way_back((uint32_t)(at - code), 0, 0);
    WWE_CONTINUE_AT(code + wwe_index_in(value) + 1);
do_CALL:
    // The arguments move from the last to the first, so they must not have to move down.
    cell = wwe_quick_designated(cells, bases, at, false);
    WWE_NEED(cell && wwe_is_procedure(*cell) && at->subscripts <= 1, do_NONE);
    value = *cell;
    cell = frame + wwe_first_argument(at);
    count = (uint32_t)(frame + at->top - cell);
    flags = 0;
call: { // `value` is the procedure, with `count` arguments at `cell`, and `flags` for the way back
    const wwe_instruction *head = code + wwe_index_in(value);
    wwe_bits *callee = &WWE_T(0);
    WWE_NEED(head->operation == WWE_HEAD && callee <= frame_limit && steps, do_NONE);
    WWE_NEED(wwe_lives(cells, wwe_cell_in(value), (uint32_t)(callee - cells)), do_NONE);
    for (uint32_t i = wwe_formal_count(head); i-- > 0;)
        callee[WWE_FIRST_FORMAL + i] = i < count ? cell[i] : WWE_UNDEF;

    uint32_t parent = wwe_frame_of(cells, wwe_cell_in(value));
    steps--;
    frame = bases[WWE_IN_FRAME] = callee;
    bases[WWE_IN_PARENT] = cells + parent;
    frame[WWE_PROCEDURE_SLOT] = value;
    frame[WWE_WAY_BACK_SLOT] = wwe_way_back((uint32_t)(at - code), flags, parent);
    WWE_CONTINUE_AT(head + 1);
}
do_V_RETURN:
    value = WWE_V(0);
    WWE_NEED(wwe_is_inert(value), fetched);
    WWE_T(0) = value;
    at++;
    goto leave;
do_RETURN:
    value = frame[at->top - 1];
    WWE_NEED(!wwe_is_fetchable(value) || !wwe_caller_fetches_again(frame), do_NONE);
leave: { // `value` is the result, which a second FETCH would leave as it is
    const wwe_instruction *caller = code + wwe_calling_instruction(frame);
    wwe_bits *calling_frame = frame - caller->slot;
    WWE_NEED(!wwe_is_orphan(calling_frame), do_NONE);
    bases[WWE_IN_PARENT] = wwe_parent_frame(cells, calling_frame);
    frame[0] = value;
    frame = bases[WWE_IN_FRAME] = calling_frame;
    WWE_CONTINUE_AT(caller + 1);
}

    // ---- Control

do_MAKE_PROCEDURE:
    value = wwe_scope_marker(WWE_OUTERMOST_SCOPE);
    if (at[1].with.head.needs_scope) value = frame[at[1].with.head.outer_marker];
    if (!wwe_has_scope(value)) goto do_NONE;
    WWE_T(0) = wwe_box(WWE_TAG_PROCEDURE, (uint32_t)(at + 1 - code), wwe_cell_in(value));
    WWE_CONTINUE_AT(WWE_TARGET(0));
do_BEGIN:
    wwe_begin_block(at, &WWE_T(0));
    WWE_NEXT(1);
do_END_BLOCK:
    WWE_T(0) = frame[at->top - 1];
    WWE_NEXT(1);
do_GOTO_HERE:
    WWE_NEED(steps, do_NONE);
    steps--;
    WWE_CONTINUE_AT(WWE_TARGET(0));
do_JUMP:
    WWE_CONTINUE_AT(WWE_TARGET(0));
do_JUMP_IF_FALSE:
    if (WWE_T(0) == WWE_TRUE) WWE_NEXT(1);
    WWE_NEED(WWE_T(0) == WWE_FALSE, do_NONE);
    WWE_CONTINUE_AT(WWE_TARGET(0));
do_JUMP_IF_TRUE:
    if (WWE_T(0) == WWE_FALSE) WWE_NEXT(1);
    WWE_NEED(WWE_T(0) == WWE_TRUE, do_NONE);
    WWE_CONTINUE_AT(WWE_TARGET(0));

    // ---- Operators

do_APPEND: // a & (x, y), without making (x, y)
    cell = &WWE_T(1);
    count = wwe_operand_count(at);
    WWE_NEED(wwe_is_list(*cell) && wwe_heap_has(euler, WWE_CELLS_OF(wwe_slice)), do_MAKE_LIST);
    if (wwe_room_after(cells, *cell) < count) goto do_MAKE_LIST;
    wwe_append(euler, cell, *cell, cell + 1, count);
    WWE_NEXT(2);
do_MAKE_LIST:
    count = wwe_operand_count(at);
    WWE_NEED(wwe_heap_has(euler, WWE_CELLS_OF(wwe_store) + count), do_NONE);
    wwe_list_of(euler, &WWE_T(0), &WWE_T(0), count);
    WWE_NEXT(1);
do_IS:
    WWE_T(0) = wwe_logical(wwe_type_in(WWE_T(0)) == at->with.test.type);
    WWE_NEXT(1);
do_LENGTH:
    WWE_NEED(wwe_is_list(WWE_T(0)), do_NONE);
    WWE_T(0) = wwe_bits_of(wwe_list_in(cells, WWE_T(0))->length);
    WWE_NEXT(1);
do_NOT:
    WWE_NEED(wwe_is_logical(WWE_T(0)), do_NONE);
    WWE_T(0) = wwe_logical(WWE_T(0) == WWE_FALSE);
    WWE_NEXT(1);
do_NEGATE:
    WWE_NEED(!wwe_is_nan(wwe_number_in(WWE_T(0))), do_NONE);
    WWE_T(0) ^= WWE_SIGN_BIT;
    WWE_NEXT(1);
unusual_pair: // the operands of a binary operator are on the stack, and are not two plain numbers
    if (!wwe_is_equality(at)) goto do_NONE;
do_EQUALITY:
    cell = &WWE_T(0);
    WWE_NEED(!wwe_is_list(*cell), do_NONE);
    *cell = wwe_logical(wwe_are_equal(euler, cell[0], cell[1]) == wwe_is_binary(at, WWE_IS_EQUAL));
    WWE_NEXT(1);

    WWE_ARITHMETIC(ADD, a + b)
    WWE_ARITHMETIC(SUBTRACT, a - b)
    WWE_ARITHMETIC(MULTIPLY, a * b)
    WWE_ARITHMETIC(DIVIDE, wwe_quick_quotient(a, b))
    WWE_ARITHMETIC(DIV, wwe_quick_division(a, b, false))
    WWE_ARITHMETIC(MOD, wwe_quick_division(a, b, true))
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_EQUAL, a == b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_UNEQUAL, a != b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_LESS, a < b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_AT_MOST, a <= b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_AT_LEAST, a >= b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, IF_GREATER, a > b)
}
// clang-format on

#if LIB_GNU
#pragma GCC diagnostic pop
#endif
#endif
