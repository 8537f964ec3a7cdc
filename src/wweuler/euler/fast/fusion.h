// Choosing the fast path's shortcuts. A shortcut does the work of its own instruction and perhaps
// of the next few, which all stay as they are. So a jump may land anywhere, and a shortcut that
// meets anything unusual can leave its instruction to wwe_step.
//
// In the names, T is an operand that is on the stack already, V a variable, and K a number.
#pragma once
#include "../machine/machine.h"

// The shortcuts let a NaN tell them of an operand that is no number.
#if LIB_FAST && DBL_MANT_DIG == 53 && !(defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#define WWE_HAS_SHORTCUTS 1

#define WWE_FORMS(X, name) X(name##_TT) X(name##_TV) X(name##_TK) X(name##_VV) X(name##_VK)
#define WWE_STORING_FORMS(X, name) WWE_FORMS(X, name) WWE_FORMS(X, name##_STORE)
// clang-format off
#define WWE_SHORTCUTS(X)                                                                          \
    X(NONE) X(FETCH) X(FOLLOW) X(ASSIGN) X(CALL) X(CONSTANT) X(MAKE_PROCEDURE) X(MAKE_LIST)       \
    X(BEGIN) X(END_BLOCK) X(JUMP) X(BRANCH) X(GOTO_HERE) X(RETURN) X(IS) X(LENGTH) X(NOT)         \
    X(NEGATE) X(EQUALITY) X(V) X(V_V) X(V_K) X(V_RETURN) X(STORE) X(V_STORE) X(K_STORE)           \
    X(ELEMENT_T) X(ELEMENT_V) X(ELEMENT_K) X(ELEMENT_VV) X(SET_ELEMENT) X(SET_ELEMENT_VV)         \
    X(SET_ELEMENT_VK) X(CALL_1) X(CALL_2) X(APPEND)                                               \
    WWE_STORING_FORMS(X, ADD) WWE_STORING_FORMS(X, SUBTRACT) WWE_STORING_FORMS(X, MULTIPLY)       \
    WWE_STORING_FORMS(X, DIVIDE) WWE_STORING_FORMS(X, DIV) WWE_STORING_FORMS(X, MOD)              \
    WWE_FORMS(X, EQUAL) WWE_FORMS(X, UNEQUAL) WWE_FORMS(X, LESS) WWE_FORMS(X, AT_MOST)            \
    WWE_FORMS(X, AT_LEAST) WWE_FORMS(X, GREATER)
// clang-format on

#define WWE_ENUMERATE(name) WWE_DO_##name,
typedef enum wwe_shortcut { WWE_SHORTCUTS(WWE_ENUMERATE) WWE_SHORTCUT_COUNT } wwe_shortcut;

typedef enum wwe_form { WWE_TT, WWE_TV, WWE_TK, WWE_VV, WWE_VK, WWE_FORM_COUNT } wwe_form;

// Is this the operation on a variable of a frame that is at hand, with so many subscripts?
static bool wwe_is_near(const wwe_instruction *at, unsigned operation, unsigned count) {
    return at->operation == operation && at->base <= WWE_IN_PARENT && at->count == count;
}

static bool wwe_is_v(const wwe_instruction *at) {
    return wwe_is_near(at, WWE_FETCH, 0) || wwe_is_near(at, WWE_FETCH_TWICE, 0);
}

static bool wwe_is_k(const wwe_instruction *at) {
    return at->operation == WWE_CONSTANT && wwe_is_number(at->with.constant);
}

// The shortcut for an operator with its operands in that form, and with what takes its result.
static unsigned wwe_fuse_operator(const wwe_instruction *at, unsigned form) {
    unsigned operation = at->operation;
    if (operation >= WWE_ADD && operation <= WWE_MOD) {
        bool stores = wwe_is_near(at + 1, WWE_ASSIGN, 0);
        return WWE_DO_ADD_TT + (2 * (operation - WWE_ADD) + stores) * WWE_FORM_COUNT + form;
    }
    if (operation < WWE_IS_EQUAL || operation > WWE_IS_GREATER || at[1].operation != WWE_BRANCH)
        return WWE_DO_NONE;
    return WWE_DO_EQUAL_TT + (operation - WWE_IS_EQUAL) * WWE_FORM_COUNT + form;
}

// For a variable and then a variable or a constant, in two slots.
static unsigned wwe_fuse_pair(const wwe_instruction *at) {
    bool is_v = wwe_is_v(at + 1);
    const wwe_instruction *user = at + 2;
    unsigned fused = is_v || wwe_is_k(at + 1) ? wwe_fuse_operator(user, is_v ? WWE_VV : WWE_VK) : 0;
    if (fused) return fused;
    if (wwe_is_near(user, WWE_ASSIGN, 1))
        return is_v ? WWE_DO_SET_ELEMENT_VV : WWE_DO_SET_ELEMENT_VK;
    if (is_v && user->operation == WWE_FETCH && user->base == WWE_IN_SLOT && user->count == 1 &&
        at->operation == WWE_FETCH) {
        return WWE_DO_ELEMENT_VV;
    }
    // The second may be of more use to what follows it.
    if (at[1].shortcut != WWE_DO_V && at[1].shortcut != WWE_DO_CONSTANT) return WWE_DO_V;
    return is_v ? WWE_DO_V_V : WWE_DO_V_K;
}

// For a variable or a constant.
static unsigned wwe_fuse_operand(const wwe_instruction *at, bool is_v) {
    const wwe_instruction *next = at + 1;
    unsigned fused = is_v || wwe_is_k(at) ? wwe_fuse_operator(next, is_v ? WWE_TV : WWE_TK) : 0;
    if (fused) return fused;
    if (wwe_is_near(next, WWE_ASSIGN, 0)) return is_v ? WWE_DO_V_STORE : WWE_DO_K_STORE;
    if (wwe_is_near(next, WWE_FETCH, 1)) return is_v ? WWE_DO_ELEMENT_V : WWE_DO_ELEMENT_K;
    if (!is_v) return WWE_DO_CONSTANT;
    if (next->operation == WWE_RETURN) return WWE_DO_V_RETURN;
    bool is_pair =
        (wwe_is_v(next) || next->operation == WWE_CONSTANT) && next->slot == at->slot + 1;
    return is_pair ? wwe_fuse_pair(at) : (unsigned)WWE_DO_V;
}

// The shortcut that does this one instruction, in its most general case.
static unsigned wwe_single_shortcut(const wwe_instruction *at) {
    switch (at->operation) {
    case WWE_FETCH:
    case WWE_FETCH_TWICE: return wwe_is_near(at, WWE_FETCH, 1) ? WWE_DO_ELEMENT_T : WWE_DO_FETCH;
    case WWE_FOLLOW: return WWE_DO_FOLLOW;
    case WWE_ASSIGN:
        if (wwe_is_near(at, WWE_ASSIGN, 0)) return WWE_DO_STORE;
        return wwe_is_near(at, WWE_ASSIGN, 1) ? WWE_DO_SET_ELEMENT : WWE_DO_ASSIGN;
    case WWE_CALL:
        if (!wwe_is_near(at, WWE_CALL, 0)) return WWE_DO_CALL;
        return at->top == at->slot + 1   ? WWE_DO_CALL_1
               : at->top == at->slot + 2 ? WWE_DO_CALL_2
                                         : WWE_DO_CALL;
    case WWE_MAKE_PROCEDURE: return WWE_DO_MAKE_PROCEDURE;
    case WWE_MAKE_LIST:
        return at[1].operation == WWE_JOIN && at->top > at->slot ? WWE_DO_APPEND : WWE_DO_MAKE_LIST;
    case WWE_BEGIN: return WWE_DO_BEGIN;
    case WWE_END_BLOCK: return WWE_DO_END_BLOCK;
    case WWE_JUMP: return WWE_DO_JUMP;
    case WWE_BRANCH: return WWE_DO_BRANCH;
    case WWE_GOTO_HERE: return WWE_DO_GOTO_HERE;
    case WWE_RETURN: return WWE_DO_RETURN;
    case WWE_IS: return WWE_DO_IS;
    case WWE_LENGTH: return WWE_DO_LENGTH;
    case WWE_NOT: return WWE_DO_NOT;
    case WWE_NEGATE: return WWE_DO_NEGATE;
    default: break;
    }
    unsigned fused = wwe_fuse_operator(at, WWE_TT);
    bool is_equality = at->operation == WWE_IS_EQUAL || at->operation == WWE_IS_UNEQUAL;
    return !fused && is_equality ? (unsigned)WWE_DO_EQUALITY : fused;
}

// Looking ahead is safe, since the code ends with a halt, which is part of no shortcut.
static void wwe_choose_shortcuts(wwe_instruction *code, uint32_t count) {
    for (wwe_instruction *at = code + count; at-- > code;) {
        bool is_operand = wwe_is_v(at) || at->operation == WWE_CONSTANT;
        at->shortcut =
            (uint8_t)(is_operand ? wwe_fuse_operand(at, wwe_is_v(at)) : wwe_single_shortcut(at));
    }
}

#else
#define WWE_HAS_SHORTCUTS 0
#define wwe_choose_shortcuts(code, count) ((void)0)
#endif
