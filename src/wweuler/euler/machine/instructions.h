// The code that the compiler writes and the machine runs.
//
// The compiler knows how many slots of its frame are in use at every instruction, so there is no
// stack pointer. An instruction takes its operands from `slot` up to `top`, and leaves its result
// in `slot`.
//
// A designator is what a `var` compiles to: a variable or a computed item, and then subscripts.
//
//     | the item, if the base is WWE_IN_SLOT | subscripts | a value to assign, or arguments |
//     ^ slot                                                                                ^ top
#pragma once
#include "values.h"

typedef enum wwe_operation {
    // On a designator, with `base`, `subscripts` and `with.name`.
    WWE_FETCH,       // its value; a procedure is called
    WWE_FETCH_TWICE, // the same, and then FETCH of that: a formal as an operand
    WWE_FOLLOW,      // its value, but it never calls
    WWE_REFER,       // a reference to it
    WWE_ASSIGN,      // stores the value on top into it
    WWE_CALL,        // calls it with the arguments on top

    // Operands and operators.
    WWE_CONSTANT,       // `with.constant`
    WWE_MAKE_LABEL,     // the label that `base` and `with.name` give
    WWE_MAKE_PROCEDURE, // the one whose head comes next; then goes to `with.jump`, past its body
    WWE_MAKE_LIST,      // the list of all the operands
    WWE_IN,             // the host's next number
    WWE_OUT,            // writes the operand
    WWE_IS,             // has the operand the type `with.test`?
    WWE_UNARY,          // the operator `with.unary`
    WWE_BINARY,         // the operator `with.binary`

    // Control.
    WWE_BEGIN,         // the slot becomes a marker, and the variables of `with.block` follow
    WWE_END_BLOCK,     // the value on top takes the place of the block
    WWE_JUMP,          // goes to `with.jump`
    WWE_JUMP_IF_FALSE, // the same, by the logical in the slot, which stays there
    WWE_JUMP_IF_TRUE,  // the same, by the logical in the slot, which stays there
    WWE_GOTO,          // goes to the label in the slot
    WWE_GOTO_HERE,     // goes to `with.jump`, a label in the same frame
    WWE_RETURN,        // ends a call with the value on top
    WWE_HALT,          // ends the run with the value in the slot

    // What a procedure points to. These are never run.
    WWE_HEAD,       // `with.head`, and `slot` is the first above the formals; the body follows
    WWE_NATIVE_HEAD // `with.native`
} wwe_operation;

// The operators of II.A.4 and II.A.5: a name, the sign for messages, and the type of the operands.
// operators.h says what each one does.
#define WWE_ANY_TYPE (WWE_UNDEFINED + 1)

#define WWE_UNARY_OPERATORS(X)                \
    X(WWE_PLUS, "+", WWE_NUMBER)              \
    X(WWE_NEGATE, "-", WWE_NUMBER)            \
    X(WWE_ABS, "abs", WWE_NUMBER)             \
    X(WWE_INTEGER, "integer", WWE_NUMBER)     \
    X(WWE_TAIL, "tail", WWE_LIST)             \
    X(WWE_LENGTH, "length", WWE_LIST)         \
    X(WWE_UNDEFINED_LIST, "list", WWE_NUMBER) \
    X(WWE_NOT, "not", WWE_LOGICAL)            \
    X(WWE_REAL, "real", WWE_LOGICAL)          \
    X(WWE_TO_LOGICAL, "logical", WWE_NUMBER)

#define WWE_BINARY_OPERATORS(X)           \
    X(WWE_ADD, "+", WWE_NUMBER)           \
    X(WWE_SUBTRACT, "-", WWE_NUMBER)      \
    X(WWE_MULTIPLY, "*", WWE_NUMBER)      \
    X(WWE_DIVIDE, "/", WWE_NUMBER)        \
    X(WWE_DIV, "div", WWE_NUMBER)         \
    X(WWE_MOD, "mod", WWE_NUMBER)         \
    X(WWE_JOIN, "&", WWE_LIST)            \
    X(WWE_IS_EQUAL, "=", WWE_ANY_TYPE)    \
    X(WWE_IS_UNEQUAL, "~=", WWE_ANY_TYPE) \
    X(WWE_IS_LESS, "<", WWE_NUMBER)       \
    X(WWE_IS_AT_MOST, "<=", WWE_NUMBER)   \
    X(WWE_IS_AT_LEAST, ">=", WWE_NUMBER)  \
    X(WWE_IS_GREATER, ">", WWE_NUMBER)    \
    X(WWE_POWER, "**", WWE_NUMBER)        \
    X(WWE_MIN, "min", WWE_NUMBER)         \
    X(WWE_MAX, "max", WWE_NUMBER)

#define WWE_OPERATOR_NAME(name, sign, type) name,
typedef enum wwe_unary { WWE_UNARY_OPERATORS(WWE_OPERATOR_NAME) } wwe_unary;
typedef enum wwe_binary { WWE_BINARY_OPERATORS(WWE_OPERATOR_NAME) } wwe_binary;

// The frame that a variable or a label belongs to. ORDER: the fast path keeps the first three at
// hand, in an array.
typedef enum wwe_base {
    WWE_IN_FRAME,    // the running one
    WWE_IN_PROGRAM,  // that of the outermost block, which never ends
    WWE_IN_PARENT,   // the one in which the running procedure was written
    WWE_IN_ANCESTOR, // one further out
    WWE_IN_SLOT      // none: the designator starts with an item that was computed
} wwe_base;

// Sixteen bytes. All but a constant start `with` by their place in the source, for errors.
typedef struct wwe_instruction {
    uint8_t operation;
    uint8_t shortcut; // what the fast path does here
    uint8_t base, subscripts;
    uint16_t slot, top;
    union {
        wwe_bits constant;
        uint32_t place;
        struct {
            uint32_t place;
            uint16_t number; // a variable's slot, or a label's number
            uint16_t block;  // in this frame its marker's slot, else the scopes to go out
        } name;
        struct {
            uint32_t place, target;
        } jump;
        struct {
            uint32_t place;
            uint8_t type;
        } test;
        struct {
            uint32_t place;
            uint8_t name;
        } unary, binary;
        struct {
            uint32_t place;
            uint16_t outer_marker, variable_count;
        } block;
        struct {
            uint32_t place;
            uint16_t outer_marker;
            bool needs_scope; // it uses a name of some block around it, other than the outermost
        } head;
        struct {
            uint32_t place, index; // among the host's functions
        } native;
    } with;
} wwe_instruction;

// A round number that leaves room in 16 bits. It bounds the labels and the nesting of blocks too.
#define WWE_MOST_SLOTS 65000u

// The code starts with a call and a halt for wwe_call. The natives' heads follow, then the program.
#define WWE_HOST_CALL 0u
#define WWE_HOST_HALT 1u
#define WWE_FIRST_NATIVE_HEAD 2u

// How many operands of a designator come before its subscripts.
LIB_INLINE uint32_t wwe_root_operands(unsigned base) {
    return base == WWE_IN_SLOT ? 1 : 0;
}

LIB_INLINE uint32_t wwe_first_subscript(const wwe_instruction *instruction) {
    return instruction->slot + wwe_root_operands(instruction->base);
}

LIB_INLINE uint32_t wwe_first_argument(const wwe_instruction *instruction) {
    return wwe_first_subscript(instruction) + instruction->subscripts;
}

LIB_INLINE uint32_t wwe_operand_count(const wwe_instruction *instruction) {
    return (uint32_t)instruction->top - instruction->slot;
}

LIB_INLINE bool wwe_is_branch(const wwe_instruction *instruction) {
    return instruction->operation == WWE_JUMP_IF_FALSE ||
           instruction->operation == WWE_JUMP_IF_TRUE;
}

// The logical on which a branch jumps.
LIB_INLINE wwe_bits wwe_jumping_value(const wwe_instruction *branch) {
    LIB_ASSERT(wwe_is_branch(branch));
    return wwe_logical(branch->operation == WWE_JUMP_IF_TRUE);
}
