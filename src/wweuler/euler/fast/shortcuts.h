// The fast path: the machine's registers in locals, and the shortcuts that fusion.h chose. Each one
// changes nothing until it knows that it will succeed.
#pragma once
#include "fusion.h"
#include "../machine/interpreter.h"

#if WWE_HAS_SHORTCUTS

#define WWE_NOT_WHOLE UINT64_MAX

// A whole number from 0 to 2^52 as an integer. Adding 2^52 leaves it in the low bits.
LIB_INLINE uint64_t wwe_quick_whole(double number) {
    const double shift = 4503599627370496.0;
    uint64_t whole = wwe_bits_of(number + shift) - wwe_bits_of(shift);
    return whole >> 52 == 0 && (double)(int64_t)whole == number ? whole : WWE_NOT_WHOLE;
}

// The quotient or the remainder, or a NaN. Narrow division is the quicker one on most processors.
LIB_INLINE double wwe_quick_division(double a, double b, bool gives_remainder) {
    uint64_t x = wwe_quick_whole(a), y = wwe_quick_whole(b);
    if (LIB_UNLIKELY((x | y) >> 52 || !y)) return wwe_number_in(WWE_NOT_A_NUMBER);
    if ((x | y) >> 32) return (double)(int64_t)(gives_remainder ? x % y : x / y);
    return gives_remainder ? (uint32_t)x % (uint32_t)y : (uint32_t)x / (uint32_t)y;
}

// These three return NULL where wwe_step would have more to do than find the cell.

LIB_INLINE wwe_bits *wwe_quick_element(wwe_bits *cells, wwe_bits list, wwe_bits subscript,
                                       bool writes) {
    const double shift = 4503599627370496.0;
    if (LIB_UNLIKELY(!wwe_has_tag(list, WWE_TAG_LIST))) return NULL;
    const wwe_object *view = wwe_object_in(cells, list);
    uint64_t index = wwe_bits_of(wwe_number_in(subscript) + shift) - wwe_bits_of(shift);
    if (LIB_UNLIKELY(index - 1 >= view->length || wwe_bits_of((double)(int64_t)index) != subscript))
        return NULL;
    if (LIB_UNLIKELY(writes && wwe_object_at(cells, view->outer)->lent)) return NULL;
    return cells + view->first + (index - 1);
}

// For a value that is a reference.
LIB_INLINE wwe_bits *wwe_quick_variable(wwe_bits *cells, wwe_bits reference, const wwe_bits *top) {
    uint32_t scope = wwe_cell_in(reference);
    if (!wwe_index_in(reference) || !wwe_lives(cells, scope, (uint32_t)(top - cells))) return NULL;
    return cells + wwe_frame_of(cells, scope) + wwe_index_in(reference);
}

LIB_INLINE wwe_bits *wwe_quick_designated(wwe_bits *cells, wwe_bits *const *bases,
                                          const wwe_instruction *at, bool writes) {
    wwe_bits *frame = bases[WWE_IN_FRAME], *subscript = frame + at->slot, *cell = NULL;
    uint32_t number = wwe_operand(at) & 0xFFFF;
    if (at->base <= WWE_IN_PARENT) {
        cell = bases[at->base] + number;
    } else if (at->base == WWE_IN_ANCESTOR) {
        uint32_t scope = wwe_outer_scope(cells, frame, wwe_operand(at));
        cell = wwe_quick_variable(cells, wwe_box(WWE_TAG_REFERENCE, number, scope), frame);
    } else if (wwe_has_tag(*subscript, WWE_TAG_REFERENCE)) {
        cell = wwe_quick_variable(cells, *subscript++, frame + at->slot);
    } else {
        cell = writes ? NULL : subscript++;
    }
    for (unsigned count = at->count; cell && count; count--)
        cell = wwe_quick_element(cells, *cell, *subscript++, writes);
    return cell;
}

#if LIB_GNU
#define WWE_LABEL_ADDRESS(name) (&&do_##name),
#define WWE_SHORTCUT(name) do_##name:
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement
#define WWE_NEXT(count) goto *addresses[(at += (count))->shortcut]
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#else
#define WWE_SHORTCUT(name) \
    case WWE_DO_##name:    \
        do_##name:
#define WWE_NEXT(count) \
    do {                \
        at += (count);  \
        goto dispatch;  \
    } while (0)
#endif

#define WWE_T(i) frame[at[i].slot]
#define WWE_V(i) bases[at[i].base][wwe_operand(at + (i)) & 0xFFFF]
#define WWE_K(i) at[i].with.constant
#define WWE_IS_INERT(value) LIB_LIKELY((value) < WWE_TAGGED(WWE_TAG_LIST))
#define WWE_GO_TO(target)     \
    do {                      \
        at = code + (target); \
        WWE_NEXT(0);          \
    } while (0)

// `n` instructions fetch the operands. If they are unusual, the first is tried on its own.
#define WWE_IN_ALL_FORMS(X, name, what)                                \
    X(name##_TT, 0, WWE_T(0), frame[at->slot + 1], what, unusual_pair) \
    X(name##_TV, 1, WWE_T(1), WWE_V(0), what, do_V)                    \
    X(name##_TK, 1, WWE_T(1), WWE_K(0), what, do_CONSTANT)             \
    X(name##_VV, 2, WWE_V(0), WWE_V(1), what, do_V)                    \
    X(name##_VK, 2, WWE_V(0), WWE_K(1), what, do_V)

#define WWE_CALCULATING(name, n, left, right, formula, otherwise)                   \
    WWE_SHORTCUT(name) {                                                            \
        double a = wwe_number_in(left), b = wwe_number_in(right), result = formula; \
        if (LIB_UNLIKELY(result != result)) goto otherwise;                         \
        WWE_T(n) = wwe_bits_of(result);                                             \
        WWE_NEXT((n) + 1);                                                          \
    }

#define WWE_STORING(name, n, left, right, formula, otherwise)                       \
    WWE_SHORTCUT(name) {                                                            \
        double a = wwe_number_in(left), b = wwe_number_in(right), result = formula; \
        if (LIB_UNLIKELY(result != result)) goto otherwise;                         \
        WWE_V((n) + 1) = WWE_T(n) = wwe_bits_of(result);                            \
        WWE_NEXT((n) + 2);                                                          \
    }

#define WWE_ARITHMETIC(name, formula)                \
    WWE_IN_ALL_FORMS(WWE_CALCULATING, name, formula) \
    WWE_IN_ALL_FORMS(WWE_STORING, name##_STORE, formula)

#if LIB_GNU
#define WWE_ARE_UNORDERED(a, b) __builtin_isunordered(a, b)
#else
#define WWE_ARE_UNORDERED(a, b) (!((a) < (b)) && !((a) >= (b)))
#endif

#define WWE_BRANCHING(name, n, left, right, relation, otherwise)   \
    WWE_SHORTCUT(name) {                                           \
        double a = wwe_number_in(left), b = wwe_number_in(right);  \
        if (LIB_UNLIKELY(WWE_ARE_UNORDERED(a, b))) goto otherwise; \
        if ((relation) != at[(n) + 1].count) WWE_NEXT((n) + 2);    \
        WWE_T(n) = WWE_FALSE + at[(n) + 1].count;                  \
        WWE_GO_TO(wwe_operand(at + (n) + 1));                      \
    }

// Runs until the status is set, the machine halts, or it is in a state that only wwe_step knows.
LIB_NOINLINE static void wwe_run_shortcuts(wwe_euler *euler) {
#if LIB_GNU
    static const void *const addresses[] = {WWE_SHORTCUTS(WWE_LABEL_ADDRESS)};
#endif
    wwe_bits *const cells = euler->cells, *const frame_limit = cells + euler->frame_limit;
    const wwe_instruction *const code = euler->code, *at = NULL;
    wwe_bits *bases[WWE_IN_PARENT + 1], *frame = NULL, *cell = NULL;
    wwe_bits value = 0, way_back = 0;
    uint32_t count = 0; // of arguments, which start at `cell`
    uint64_t steps = 0;
    bases[WWE_IN_PROGRAM] = cells;

resume:
    frame = bases[WWE_IN_FRAME] = cells + euler->frame;
    if (euler->status || euler->halted || euler->fetches_again || frame[1] & WWE_ORPHAN) return;
    bases[WWE_IN_PARENT] = cells + (frame[1] >> WWE_PARENT_SHIFT);
    steps = euler->steps;
    WWE_GO_TO(euler->pc);

#if !LIB_GNU
dispatch:
    switch (at->shortcut)
#endif
    {
        // clang-format off
    WWE_SHORTCUT(NONE)
        euler->pc = (uint32_t)(at - code);
        euler->frame = (uint32_t)(frame - cells);
        euler->steps = steps;
        wwe_step(euler);
        goto resume;

    // ---- Operands

    WWE_SHORTCUT(CONSTANT)
        WWE_T(0) = WWE_K(0);
        WWE_NEXT(1);
    WWE_SHORTCUT(V)
        value = WWE_V(0);
        if (!WWE_IS_INERT(value)) goto fetched;
        WWE_T(0) = value;
        WWE_NEXT(1);
    WWE_SHORTCUT(V_V)
        if (!WWE_IS_INERT(WWE_V(0)) || !WWE_IS_INERT(WWE_V(1))) goto do_V;
        WWE_T(0) = WWE_V(0);
        WWE_T(1) = WWE_V(1);
        WWE_NEXT(2);
    WWE_SHORTCUT(V_K)
        value = WWE_V(0);
        if (!WWE_IS_INERT(value)) goto fetched;
        WWE_T(0) = value;
        WWE_T(1) = WWE_K(1);
        WWE_NEXT(2);
    WWE_SHORTCUT(ELEMENT_T)
        cell = wwe_quick_element(cells, WWE_V(0), WWE_T(0), false);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(*cell))) goto do_FETCH;
        WWE_T(0) = *cell;
        WWE_NEXT(1);
    WWE_SHORTCUT(ELEMENT_V)
        cell = wwe_quick_element(cells, WWE_V(1), WWE_V(0), false);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(*cell))) goto do_V;
        WWE_T(0) = *cell;
        WWE_NEXT(2);
    WWE_SHORTCUT(ELEMENT_K)
        cell = wwe_quick_element(cells, WWE_V(1), WWE_K(0), false);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(*cell))) goto do_CONSTANT;
        WWE_T(0) = *cell;
        WWE_NEXT(2);
    WWE_SHORTCUT(ELEMENT_VV) // of a formal, which has the list or a reference to it
        cell = &WWE_V(0);
        if (wwe_has_tag(*cell, WWE_TAG_REFERENCE)) cell = wwe_quick_variable(cells, *cell, &WWE_T(0));
        if (cell) cell = wwe_quick_element(cells, *cell, WWE_V(1), false);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(*cell))) goto do_V;
        WWE_T(0) = *cell;
        WWE_NEXT(3);
    WWE_SHORTCUT(FOLLOW)
        if ((cell = wwe_quick_designated(cells, bases, at, false)) == NULL) goto do_NONE;
        WWE_T(0) = *cell;
        WWE_NEXT(1);
    WWE_SHORTCUT(FETCH)
        if ((cell = wwe_quick_designated(cells, bases, at, false)) == NULL) goto do_NONE;
        value = *cell;
    fetched:
        way_back = at->operation == WWE_FETCH_TWICE ? WWE_FETCH_AGAIN : 0;
        if (way_back && wwe_has_tag(value, WWE_TAG_REFERENCE)) {
            if ((cell = wwe_quick_variable(cells, value, &WWE_T(0))) == NULL) goto do_NONE;
            value = *cell;
            way_back = 0;
        }
        count = 0;
        if (wwe_has_tag(value, WWE_TAG_PROCEDURE)) goto call;
        WWE_T(0) = wwe_lend(cells, value);
        WWE_NEXT(1);

    // ---- Assignments. A list that goes into the heap must be counted there.

    WWE_SHORTCUT(STORE)
        WWE_V(0) = WWE_T(0);
        WWE_NEXT(1);
    WWE_SHORTCUT(V_STORE)
        value = WWE_V(0);
        if (!WWE_IS_INERT(value)) goto fetched;
        WWE_V(1) = WWE_T(0) = value;
        WWE_NEXT(2);
    WWE_SHORTCUT(K_STORE)
        WWE_V(1) = WWE_T(0) = WWE_K(0);
        WWE_NEXT(2);
    WWE_SHORTCUT(SET_ELEMENT)
        value = frame[at->slot + 1];
        cell = wwe_quick_element(cells, WWE_V(0), WWE_T(0), true);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(value))) goto do_NONE;
        *cell = WWE_T(0) = value;
        WWE_NEXT(1);
    WWE_SHORTCUT(SET_ELEMENT_VV)
        value = WWE_V(1);
        cell = wwe_quick_element(cells, WWE_V(2), WWE_V(0), true);
        if (LIB_UNLIKELY(!cell || !WWE_IS_INERT(value))) goto do_V;
        *cell = WWE_T(0) = value;
        WWE_NEXT(3);
    WWE_SHORTCUT(SET_ELEMENT_VK)
        cell = wwe_quick_element(cells, WWE_V(2), WWE_V(0), true);
        if (LIB_UNLIKELY(!cell)) goto do_V;
        *cell = WWE_T(0) = WWE_K(1);
        WWE_NEXT(3);
    WWE_SHORTCUT(ASSIGN)
        value = frame[at->top - 1];
        cell = wwe_quick_designated(cells, bases, at, true);
        if (LIB_UNLIKELY(!cell || (at->count && !WWE_IS_INERT(value)))) goto do_NONE;
        *cell = WWE_T(0) = value;
        WWE_NEXT(1);

    // ---- Calls

    WWE_SHORTCUT(CALL_1)
        value = WWE_V(0);
        cell = &WWE_T(0);
        if (LIB_UNLIKELY(!wwe_has_tag(value, WWE_TAG_PROCEDURE) || wwe_cell_in(value) || cell > frame_limit ||
                         code[wwe_index_in(value)].slot != WWE_FIRST_FORMAL + 1 || !steps)) goto do_CALL;
        cell[2] = cell[0];
        goto call_outermost;
    WWE_SHORTCUT(CALL_2)
        value = WWE_V(0);
        cell = &WWE_T(0);
        if (LIB_UNLIKELY(!wwe_has_tag(value, WWE_TAG_PROCEDURE) || wwe_cell_in(value) || cell > frame_limit ||
                         code[wwe_index_in(value)].slot != WWE_FIRST_FORMAL + 2 || !steps)) goto do_CALL;
        cell[2] = cell[0];
        cell[3] = cell[1];
    call_outermost: // a procedure with no scope has no use for a parent
        steps--;
        frame = bases[WWE_IN_FRAME] = cell;
        frame[0] = value;
        frame[1] = (wwe_bits)(at - code);
        WWE_GO_TO(wwe_index_in(value) + 1);
    WWE_SHORTCUT(CALL)
        cell = wwe_quick_designated(cells, bases, at, false);
        if (LIB_UNLIKELY(!cell || !wwe_has_tag(*cell, WWE_TAG_PROCEDURE) || at->count > 1)) goto do_NONE;
        value = *cell;
        cell = frame + wwe_first_subscript(at) + at->count;
        count = (uint32_t)(frame + at->top - cell);
        way_back = 0;
    call: {
        const wwe_instruction *head = code + wwe_index_in(value);
        wwe_bits *callee = &WWE_T(0);
        if (LIB_UNLIKELY(head->operation != WWE_HEAD || callee > frame_limit || !steps ||
                         !wwe_lives(cells, wwe_cell_in(value), (uint32_t)(callee - cells)))) goto do_NONE;
        for (uint32_t i = head->slot - WWE_FIRST_FORMAL; i-- > 0;)
            callee[WWE_FIRST_FORMAL + i] = i < count ? cell[i] : WWE_UNDEF;
        uint32_t parent = wwe_frame_of(cells, wwe_cell_in(value));
        steps--;
        frame = bases[WWE_IN_FRAME] = callee;
        bases[WWE_IN_PARENT] = cells + parent;
        frame[0] = value;
        frame[1] = (wwe_bits)(at - code) | way_back | (wwe_bits)parent << WWE_PARENT_SHIFT;
        at = head;
        WWE_NEXT(1);
    }
    WWE_SHORTCUT(V_RETURN)
        value = WWE_V(0);
        if (!WWE_IS_INERT(value)) goto fetched;
        WWE_T(0) = value;
        at++;
        goto leave;
    WWE_SHORTCUT(RETURN)
        value = frame[at->top - 1];
        if (LIB_UNLIKELY(value >= WWE_TAGGED(WWE_TAG_REFERENCE) && frame[1] & WWE_FETCH_AGAIN)) goto do_NONE;
    leave: {
        const wwe_instruction *caller = code + (frame[1] & WWE_MOST_INDICES);
        way_back = (frame - caller->slot)[1];
        if (LIB_UNLIKELY(way_back & WWE_ORPHAN)) goto do_NONE;
        frame[0] = value;
        frame = bases[WWE_IN_FRAME] = frame - caller->slot;
        bases[WWE_IN_PARENT] = cells + (way_back >> WWE_PARENT_SHIFT);
        at = caller;
        WWE_NEXT(1);
    }

    // ---- Control

    WWE_SHORTCUT(MAKE_PROCEDURE)
        value = at[1].count ? frame[wwe_operand(at + 1)] : WWE_TAGGED(WWE_TAG_SCOPE);
        if (!wwe_has_tag(value, WWE_TAG_SCOPE)) goto do_NONE;
        WWE_T(0) = wwe_box(WWE_TAG_PROCEDURE, (uint32_t)(at + 1 - code), wwe_cell_in(value));
        WWE_GO_TO(wwe_operand(at));
    WWE_SHORTCUT(BEGIN)
        wwe_begin_block(&WWE_T(0), wwe_operand(at));
        WWE_NEXT(1);
    WWE_SHORTCUT(END_BLOCK)
        WWE_T(0) = frame[at->top - 1];
        WWE_NEXT(1);
    WWE_SHORTCUT(GOTO_HERE)
        if (LIB_UNLIKELY(!steps)) goto do_NONE;
        steps--;
        WWE_GO_TO(wwe_operand(at));
    WWE_SHORTCUT(JUMP)
        WWE_GO_TO(wwe_operand(at));
    WWE_SHORTCUT(BRANCH)
        value = WWE_T(0) ^ at->count;
        if (value == WWE_TRUE) WWE_NEXT(1);
        if (LIB_UNLIKELY(value != WWE_FALSE)) goto do_NONE;
        WWE_GO_TO(wwe_operand(at));

    // ---- Operators

    WWE_SHORTCUT(APPEND) // a & (x, y), without making (x, y)
        cell = &WWE_T(1);
        count = (uint32_t)(at->top - at->slot);
        if (!wwe_has_tag(*cell, WWE_TAG_LIST) || euler->heap - euler->heap_limit < WWE_OBJECT_CELLS ||
            wwe_room_after(cells, wwe_object_in(cells, *cell)) < count) goto do_MAKE_LIST;
        wwe_append(euler, cell, cell + 1, count);
        WWE_NEXT(2);
    WWE_SHORTCUT(MAKE_LIST)
        count = (uint32_t)(at->top - at->slot);
        if (LIB_UNLIKELY(euler->heap - euler->heap_limit < WWE_STORE_CELLS + count)) goto do_NONE;
        wwe_list_of(euler, &WWE_T(0), &WWE_T(0), count);
        WWE_NEXT(1);
    WWE_SHORTCUT(IS)
        WWE_T(0) = wwe_logical(wwe_type_in(WWE_T(0)) == at->count);
        WWE_NEXT(1);
    WWE_SHORTCUT(LENGTH)
        if (LIB_UNLIKELY(!wwe_has_tag(WWE_T(0), WWE_TAG_LIST))) goto do_NONE;
        WWE_T(0) = wwe_bits_of(wwe_object_in(cells, WWE_T(0))->length);
        WWE_NEXT(1);
    WWE_SHORTCUT(NOT)
        if (LIB_UNLIKELY(!wwe_is_logical(WWE_T(0)))) goto do_NONE;
        WWE_T(0) ^= 1;
        WWE_NEXT(1);
    WWE_SHORTCUT(NEGATE)
        if (LIB_UNLIKELY((WWE_T(0) & ~WWE_SIGN_BIT) > WWE_INFINITY)) goto do_NONE;
        WWE_T(0) ^= WWE_SIGN_BIT;
        WWE_NEXT(1);
    unusual_pair:
        if (at->operation != WWE_IS_EQUAL && at->operation != WWE_IS_UNEQUAL) goto do_NONE;
        goto do_EQUALITY;
    WWE_SHORTCUT(EQUALITY)
        cell = &WWE_T(0);
        if (LIB_UNLIKELY(wwe_has_tag(*cell, WWE_TAG_LIST))) goto do_NONE;
        *cell = wwe_logical(wwe_are_equal(euler, cell[0], cell[1]) == (at->operation == WWE_IS_EQUAL));
        WWE_NEXT(1);

    WWE_ARITHMETIC(ADD, a + b)
    WWE_ARITHMETIC(SUBTRACT, a - b)
    WWE_ARITHMETIC(MULTIPLY, a * b)
    WWE_ARITHMETIC(DIVIDE, b == 0 ? wwe_number_in(WWE_NOT_A_NUMBER) : a / b)
    WWE_ARITHMETIC(DIV, wwe_quick_division(a, b, false))
    WWE_ARITHMETIC(MOD, wwe_quick_division(a, b, true))
    WWE_IN_ALL_FORMS(WWE_BRANCHING, EQUAL, a == b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, UNEQUAL, a != b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, LESS, a < b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, AT_MOST, a <= b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, AT_LEAST, a >= b)
    WWE_IN_ALL_FORMS(WWE_BRANCHING, GREATER, a > b)
        // clang-format on
    }
}

#if LIB_GNU
#pragma GCC diagnostic pop
#endif
#endif
