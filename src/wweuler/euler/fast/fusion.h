// Choosing the fast path's shortcuts. A shortcut does the work of its own instruction and perhaps
// of the next few, which all stay as they are. So a jump may land anywhere, and a shortcut that
// meets anything unusual can leave its instruction to wwe_run_instruction.
//
// In the names, T is an operand that is on the stack already, V a variable, and K a constant. A
// variable is near if its frame is the running one, the program's or the parent.
#pragma once
#include "../machine/instructions.h"

// The shortcuts let a NaN tell them of an operand that is no number.
#if LIB_FAST && DBL_MANT_DIG == 53 && !(defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#define WWE_HAS_SHORTCUTS 1

// A binary operator has a shortcut for each form of its operands. ORDER: both lists are alike.
typedef enum wwe_form { WWE_TT, WWE_TV, WWE_TK, WWE_VV, WWE_VK } wwe_form;
#define WWE_FORMS(X, name) X(name##_TT) X(name##_TV) X(name##_TK) X(name##_VV) X(name##_VK)

// Each row shows the source that it is for.
// clang-format off
#define WWE_SHORTCUTS(X)                                                    \
    X(NONE)                                                                 \
    X(CONSTANT)                  /* K */                                    \
    X(V)                         /* V */                                    \
    X(V_V)                       /* V, V */                                 \
    X(V_K)                       /* V, K */                                 \
    X(ELEMENT_T)                 /* V[T] */                                 \
    X(ELEMENT_V)                 /* V[V] */                                 \
    X(ELEMENT_K)                 /* V[K] */                                 \
    X(ELEMENT_VV)                /* V[V], where the first is a formal */    \
    X(FOLLOW)                    /* any var after length or a test */       \
    X(FETCH)                     /* any other var */                        \
    X(STORE)                     /* V <- T */                               \
    X(V_STORE)                   /* V <- V */                               \
    X(K_STORE)                   /* V <- K */                               \
    X(SET_ELEMENT)               /* V[T] <- T */                            \
    X(SET_ELEMENT_VV)            /* V[V] <- V */                            \
    X(SET_ELEMENT_VK)            /* V[V] <- K */                            \
    X(ASSIGN)                    /* any other assignment */                 \
    X(CALL_1)                    /* V(T) */                                 \
    X(CALL_2)                    /* V(T, T) */                              \
    X(CALL)                      /* any other call */                       \
    X(V_RETURN)                  /* V' */                                   \
    X(RETURN)                    /* T' */                                   \
    X(MAKE_PROCEDURE)            /* '...' */                                \
    X(BEGIN)                     /* begin new ... */                        \
    X(END_BLOCK)                 /* T end */                                \
    X(GOTO_HERE)                 /* goto l */                               \
    X(JUMP)                      /* else */                                 \
    X(JUMP_IF_FALSE)             /* T then, and T and */                    \
    X(JUMP_IF_TRUE)              /* T or */                                 \
    X(APPEND)                    /* T & (T, ...) */                         \
    X(MAKE_LIST)                 /* (T, ...) */                             \
    X(IS)                        /* isn T, and the other tests */           \
    X(LENGTH)                    /* length T */                             \
    X(NOT)                       /* not T */                                \
    X(NEGATE)                    /* -T */                                   \
    X(EQUALITY)                  /* T = T and T ~= T, for any values */     \
    WWE_FORMS(X, ADD)            /* a + b */                                \
    WWE_FORMS(X, ADD_STORE)      /* V <- a + b */                           \
    WWE_FORMS(X, SUBTRACT)       /* a - b */                                \
    WWE_FORMS(X, SUBTRACT_STORE) /* V <- a - b */                           \
    WWE_FORMS(X, MULTIPLY)       /* a * b */                                \
    WWE_FORMS(X, MULTIPLY_STORE) /* V <- a * b */                           \
    WWE_FORMS(X, DIVIDE)         /* a / b */                                \
    WWE_FORMS(X, DIVIDE_STORE)   /* V <- a / b */                           \
    WWE_FORMS(X, DIV)            /* a div b */                              \
    WWE_FORMS(X, DIV_STORE)      /* V <- a div b */                         \
    WWE_FORMS(X, MOD)            /* a mod b */                              \
    WWE_FORMS(X, MOD_STORE)      /* V <- a mod b */                         \
    WWE_FORMS(X, IF_EQUAL)       /* a = b then, and a ~= b or */            \
    WWE_FORMS(X, IF_UNEQUAL)     /* a ~= b then, and a = b or */            \
    WWE_FORMS(X, IF_LESS)        /* a < b then, and a >= b or */            \
    WWE_FORMS(X, IF_AT_MOST)     /* a <= b then, and a > b or */            \
    WWE_FORMS(X, IF_AT_LEAST)    /* a >= b then, and a < b or */            \
    WWE_FORMS(X, IF_GREATER)     /* a > b then, and a <= b or */
// clang-format on

#define WWE_SHORTCUT_NAME(name) WWE_DO_##name,
typedef enum wwe_shortcut { WWE_SHORTCUTS(WWE_SHORTCUT_NAME) WWE_SHORTCUT_COUNT } wwe_shortcut;

// ---- Kinds of instruction

// ORDER of wwe_base.
LIB_INLINE bool wwe_has_near_base(const wwe_instruction *at) {
    return at->base <= WWE_IN_PARENT;
}

// Is this the operation on a near variable, with so many subscripts?
static bool wwe_is_near(const wwe_instruction *at, wwe_operation operation, unsigned subscripts) {
    return at->operation == operation && wwe_has_near_base(at) && at->subscripts == subscripts;
}

static bool wwe_is_v(const wwe_instruction *at) {
    return wwe_is_near(at, WWE_FETCH, 0) || wwe_is_near(at, WWE_FETCH_TWICE, 0);
}

static bool wwe_is_k(const wwe_instruction *at) {
    return at->operation == WWE_CONSTANT;
}

LIB_INLINE bool wwe_is_binary(const wwe_instruction *at, wwe_binary name) {
    return at->operation == WWE_BINARY && at->with.binary.name == name;
}

LIB_INLINE bool wwe_is_equality(const wwe_instruction *at) {
    return wwe_is_binary(at, WWE_IS_EQUAL) || wwe_is_binary(at, WWE_IS_UNEQUAL);
}

// ---- Binary operators, with the instruction that takes their result

static wwe_shortcut wwe_fuse_arithmetic(const wwe_instruction *at, wwe_shortcut plain,
                                        wwe_shortcut storing) {
    return wwe_is_near(at + 1, WWE_ASSIGN, 0) ? storing : plain;
}

// These shortcuts jump if their relation fails. They take no NaN, so that is if its opposite holds.
static wwe_shortcut wwe_fuse_relation(const wwe_instruction *at, wwe_shortcut relation,
                                      wwe_shortcut opposite) {
    if (at[1].operation == WWE_JUMP_IF_FALSE) return relation;
    if (at[1].operation == WWE_JUMP_IF_TRUE) return opposite;
    return WWE_DO_NONE;
}

static wwe_shortcut wwe_first_form(const wwe_instruction *at) {
    switch (at->with.binary.name) {
    case WWE_ADD: return wwe_fuse_arithmetic(at, WWE_DO_ADD_TT, WWE_DO_ADD_STORE_TT);
    case WWE_SUBTRACT: return wwe_fuse_arithmetic(at, WWE_DO_SUBTRACT_TT, WWE_DO_SUBTRACT_STORE_TT);
    case WWE_MULTIPLY: return wwe_fuse_arithmetic(at, WWE_DO_MULTIPLY_TT, WWE_DO_MULTIPLY_STORE_TT);
    case WWE_DIVIDE: return wwe_fuse_arithmetic(at, WWE_DO_DIVIDE_TT, WWE_DO_DIVIDE_STORE_TT);
    case WWE_DIV: return wwe_fuse_arithmetic(at, WWE_DO_DIV_TT, WWE_DO_DIV_STORE_TT);
    case WWE_MOD: return wwe_fuse_arithmetic(at, WWE_DO_MOD_TT, WWE_DO_MOD_STORE_TT);
    case WWE_IS_EQUAL: return wwe_fuse_relation(at, WWE_DO_IF_EQUAL_TT, WWE_DO_IF_UNEQUAL_TT);
    case WWE_IS_UNEQUAL: return wwe_fuse_relation(at, WWE_DO_IF_UNEQUAL_TT, WWE_DO_IF_EQUAL_TT);
    case WWE_IS_LESS: return wwe_fuse_relation(at, WWE_DO_IF_LESS_TT, WWE_DO_IF_AT_LEAST_TT);
    case WWE_IS_AT_MOST: return wwe_fuse_relation(at, WWE_DO_IF_AT_MOST_TT, WWE_DO_IF_GREATER_TT);
    case WWE_IS_AT_LEAST: return wwe_fuse_relation(at, WWE_DO_IF_AT_LEAST_TT, WWE_DO_IF_LESS_TT);
    case WWE_IS_GREATER: return wwe_fuse_relation(at, WWE_DO_IF_GREATER_TT, WWE_DO_IF_AT_MOST_TT);
    default: return WWE_DO_NONE; // an operator needs no shortcut
    }
}

// The shortcut for an operator at `at` whose operands have that form, or WWE_DO_NONE.
static wwe_shortcut wwe_fuse_operator(const wwe_instruction *at, wwe_form form) {
    wwe_shortcut first = at->operation == WWE_BINARY ? wwe_first_form(at) : WWE_DO_NONE;
    return first == WWE_DO_NONE ? first : (wwe_shortcut)((unsigned)first + (unsigned)form);
}

// The same where `right` is the instruction before the operator, a variable or a constant.
static wwe_shortcut wwe_fuse_right_operand(const wwe_instruction *right, wwe_form with_v,
                                           wwe_form with_k) {
    if (wwe_is_v(right)) return wwe_fuse_operator(right + 1, with_v);
    if (wwe_is_number(right->with.constant)) return wwe_fuse_operator(right + 1, with_k);
    return WWE_DO_NONE;
}

// ---- Operands, with the instructions that use them

// For a variable and then a variable or a constant, in two slots.
static wwe_shortcut wwe_fuse_pair(const wwe_instruction *at) {
    const wwe_instruction *second = at + 1, *user = at + 2;
    wwe_shortcut fused = wwe_fuse_right_operand(second, WWE_VV, WWE_VK);
    if (fused != WWE_DO_NONE) return fused;

    bool is_v = wwe_is_v(second);
    if (wwe_is_near(user, WWE_ASSIGN, 1))
        return is_v ? WWE_DO_SET_ELEMENT_VV : WWE_DO_SET_ELEMENT_VK;
    bool subscripts_item =
        user->operation == WWE_FETCH && user->base == WWE_IN_SLOT && user->subscripts == 1;
    if (at->operation == WWE_FETCH && is_v && subscripts_item) return WWE_DO_ELEMENT_VV;

    // The second may be of more use to what follows it.
    if (second->shortcut != WWE_DO_V && second->shortcut != WWE_DO_CONSTANT) return WWE_DO_V;
    return is_v ? WWE_DO_V_V : WWE_DO_V_K;
}

// For a variable or a constant.
static wwe_shortcut wwe_fuse_operand(const wwe_instruction *at) {
    const wwe_instruction *next = at + 1;
    wwe_shortcut fused = wwe_fuse_right_operand(at, WWE_TV, WWE_TK);
    if (fused != WWE_DO_NONE) return fused;

    bool is_v = wwe_is_v(at);
    if (wwe_is_near(next, WWE_ASSIGN, 0)) return is_v ? WWE_DO_V_STORE : WWE_DO_K_STORE;
    if (wwe_is_near(next, WWE_FETCH, 1)) return is_v ? WWE_DO_ELEMENT_V : WWE_DO_ELEMENT_K;
    if (!is_v) return WWE_DO_CONSTANT;

    if (next->operation == WWE_RETURN) return WWE_DO_V_RETURN;
    bool is_pair = (wwe_is_v(next) || wwe_is_k(next)) && next->slot == at->slot + 1;
    return is_pair ? wwe_fuse_pair(at) : WWE_DO_V;
}

// ---- The other instructions

static wwe_shortcut wwe_assigning_shortcut(const wwe_instruction *at) {
    if (wwe_is_near(at, WWE_ASSIGN, 0)) return WWE_DO_STORE;
    if (wwe_is_near(at, WWE_ASSIGN, 1)) return WWE_DO_SET_ELEMENT;
    return WWE_DO_ASSIGN;
}

static wwe_shortcut wwe_calling_shortcut(const wwe_instruction *at) {
    if (wwe_is_near(at, WWE_CALL, 0) && wwe_operand_count(at) == 1) return WWE_DO_CALL_1;
    if (wwe_is_near(at, WWE_CALL, 0) && wwe_operand_count(at) == 2) return WWE_DO_CALL_2;
    return WWE_DO_CALL;
}

static wwe_shortcut wwe_listing_shortcut(const wwe_instruction *at) {
    bool appends = wwe_is_binary(at + 1, WWE_JOIN) && wwe_operand_count(at) > 0;
    return appends ? WWE_DO_APPEND : WWE_DO_MAKE_LIST;
}

static wwe_shortcut wwe_unary_shortcut(const wwe_instruction *at) {
    switch (at->with.unary.name) {
    case WWE_LENGTH: return WWE_DO_LENGTH;
    case WWE_NOT: return WWE_DO_NOT;
    case WWE_NEGATE: return WWE_DO_NEGATE;
    default: return WWE_DO_NONE; // an operator needs no shortcut
    }
}

static wwe_shortcut wwe_binary_shortcut(const wwe_instruction *at) {
    wwe_shortcut fused = wwe_fuse_operator(at, WWE_TT);
    return fused == WWE_DO_NONE && wwe_is_equality(at) ? WWE_DO_EQUALITY : fused;
}

static wwe_shortcut wwe_shortcut_for(const wwe_instruction *at) {
    if (wwe_is_v(at) || wwe_is_k(at)) return wwe_fuse_operand(at);
    switch (at->operation) {
    case WWE_FETCH: return wwe_is_near(at, WWE_FETCH, 1) ? WWE_DO_ELEMENT_T : WWE_DO_FETCH;
    case WWE_FETCH_TWICE: return WWE_DO_FETCH;
    case WWE_FOLLOW: return WWE_DO_FOLLOW;
    case WWE_ASSIGN: return wwe_assigning_shortcut(at);
    case WWE_CALL: return wwe_calling_shortcut(at);
    case WWE_MAKE_PROCEDURE: return WWE_DO_MAKE_PROCEDURE;
    case WWE_MAKE_LIST: return wwe_listing_shortcut(at);
    case WWE_IS: return WWE_DO_IS;
    case WWE_UNARY: return wwe_unary_shortcut(at);
    case WWE_BINARY: return wwe_binary_shortcut(at);
    case WWE_BEGIN: return WWE_DO_BEGIN;
    case WWE_END_BLOCK: return WWE_DO_END_BLOCK;
    case WWE_JUMP: return WWE_DO_JUMP;
    case WWE_JUMP_IF_FALSE: return WWE_DO_JUMP_IF_FALSE;
    case WWE_JUMP_IF_TRUE: return WWE_DO_JUMP_IF_TRUE;
    case WWE_GOTO_HERE: return WWE_DO_GOTO_HERE;
    case WWE_RETURN: return WWE_DO_RETURN;
    default: return WWE_DO_NONE; // an instruction needs no shortcut
    }
}

// Backward, so that each choice can see the next. Looking ahead is safe, since the code ends with a
// halt, which is part of no shortcut.
static void wwe_choose_shortcuts(wwe_instruction *code, uint32_t count) {
    LIB_ASSERT(code[count - 1].operation == WWE_HALT && WWE_SHORTCUT_COUNT <= UINT8_MAX);
    for (uint32_t i = count; i-- > 0;) code[i].shortcut = (uint8_t)wwe_shortcut_for(&code[i]);
}

#else
#define WWE_HAS_SHORTCUTS 0
#endif
