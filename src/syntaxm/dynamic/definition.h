// A definition as it is kept: applicative expressions (5.1), and the values that they have.
#pragma once
#include "../../common/arena.h"
#include "../../common/error.h"
#include "../../common/table.h"
#include "api.h"

// ---- Values

typedef enum sxm_datum_type {
    SXM_TEXT,     // `number` bytes
    SXM_ROPE,     // the texts a and b, which have `number` bytes
    SXM_MARKED,   // the text b, which the fault a has made
    SXM_TOO_LONG, // a text that was not worked out, since it is too long to be listed
    SXM_INTEGER,
    SXM_FUNCTION, // the lambda-expression a, in the environment b
    SXM_TRUTH,
    SXM_NULL,
    SXM_PAIR,   // environments are lists too
    SXM_RECORD, // the expression a has built it, and b lists its components
    SXM_TOKEN,
    SXM_DELAYED // the expression a, in the environment b
} sxm_datum_type;

typedef struct sxm_datum {
    uint8_t type;
    int32_t number;
    union {
        const char *bytes;
        const struct sxm_datum *datum;
        const struct sxm_expression *expression;
    } a;
    const struct sxm_datum *b;
} sxm_datum;

static const sxm_datum sxm_truths[] = {{SXM_TRUTH, 0, {NULL}, NULL}, {SXM_TRUTH, 1, {NULL}, NULL}};
static const sxm_datum sxm_null = {SXM_NULL, 0, {NULL}, NULL};
static const sxm_datum sxm_emptystring = {SXM_TEXT, 0, {""}, NULL};

// Lengths stop at SXM_ENDLESS. As a least length, SXM_NEVER means that there is no value.
#define SXM_ENDLESS INT32_C(0x20000000)
#define SXM_NEVER INT32_C(0x30000000)
#define SXM_RANK 4 // what each level of recursion adds to a reach

// 256 MiB, so that a sum of lengths stays in range.
LIB_INLINE bool sxm_is_too_long(size_t length) {
    return (uint64_t)length >> 28 != 0;
}

LIB_INLINE int32_t sxm_smaller(int32_t one, int32_t other) {
    return one < other ? one : other;
}

LIB_INLINE int32_t sxm_larger(int32_t one, int32_t other) {
    return one > other ? one : other;
}

// ---- Expressions

// Each has up to two parts, a and b. A series is a chain through b.
typedef enum sxm_form {
    SXM_CONSTANT,
    SXM_BLIND_ALLEY,
    SXM_NONTERMINAL,   // a name for the expression a, whose environment is `number` cells down
    SXM_VARIABLE,      // a name for cell `number` of the environment
    SXM_GLOBAL,        // a name for the value `number` of those defined with = at the margin
    SXM_LAMBDA,        // of the body a
    SXM_COMBINATION,   // a applied to b
    SXM_CONCATENATION, //
    SXM_CHOICE,        // among the series a, of `number` alternatives
    SXM_ALTERNATIVE,   // a, with the weight `number`
    SXM_FAULT,         // a breaks the condition that the constant describes
    SXM_CONDITIONAL,   // b is its branches
    SXM_BRANCHES,      //
    SXM_WHERE,         // a, with the series of definitions b; `number` of them are shared
    SXM_DEFINITION,    // of a name as a
    SXM_OBJECT,        // with the series of components a; its name is its format (5.4), or NULL
    SXM_COMPONENT,     //
    SXM_SELECTION,     // from a
    SXM_PREFIXING,     // of a to the list b
    SXM_OPERATION      // `number` is an sxm_primitive
} sxm_form;

typedef enum sxm_primitive {
    SXM_PLUS,
    SXM_MINUS,
    SXM_TIMES,
    SXM_DIVIDE,
    SXM_MODULO,
    SXM_LESS,
    SXM_EQUAL,
    // These have one operand.
    SXM_BELOW,
    SXM_BYTES,
    SXM_IS_LIST,
    SXM_NEW_TOKEN,
    SXM_NEW_NUMBER,
    SXM_IS_FORMAT
} sxm_primitive;

typedef struct sxm_identifier {
    lib_table_key key;
    struct sxm_expression *meanings[2];    // its definitions at the margin, and in the library
    const struct sxm_identifier *class_of; // a format's
    int32_t least;                         // of any component with this selector
    bool is_selector, is_auxiliary;
} sxm_identifier;

typedef struct sxm_expression {
    uint8_t form;
    bool is_shared;    // a definition with =; for a where, that it is a where rec
    bool in_library;   //
    bool is_plain;     // it is context-free
    bool recurs;       // it may lead back to itself; for an alternative, to its choice
    bool is_uniform;   // a choice with equal weights
    bool may_break;    // a fault can be made here
    bool is_global;    // a definition with = at the margin
    bool is_passed_on; // a definition that has a use other than beside a ^
    bool is_circular;  // a definition that may use itself
    uint8_t uses;      // of a binder, up to 2
    struct sxm_expression *a, *b, *older;
    // At first, the binder that it stands in. Then for a name its own binder, for a choice its
    // shortest alternative, and for a combination the lambda-expression that it applies, if known.
    struct sxm_expression *link;
    union {
        sxm_identifier *name;
        const sxm_datum *constant;
        const struct sxm_expression **alternatives;
    } is;
    size_t offset;
    uint32_t number, serial;
    int32_t least;         // no text that it makes is shorter
    int32_t reach;         // the most bytes, or from SXM_ENDLESS up the richer the recursion in it
    int32_t longest_start; // of a choice: the largest `least` among its alternatives
#if LIB_FAST
    // For a choice of little total weight: the index of the alternative for each draw.
    const uint8_t *draws;
    uint32_t total_weight;
    const struct sxm_expression *behind; // if it is context-free: what its names lead to
#endif
    uint32_t parts; // a bit for each cell of the environment that is sure to be part of its text
} sxm_expression;

// The functions of the library that the machine itself calls.
enum { SXM_FUNCTION_CONCATENATION, SXM_SAME_PAIR, SXM_EITHER, SXM_HELPERS };

typedef struct sxm_definition {
    bool has_faults;    // written ones; otherwise its conditions are broken as they stand
    bool numbers_names; // it uses fresh, so the order of evaluation shows
    bool has_cycles;    // it may have values that refer to each other
    const char *text;
    sxm_expression *newest, *start;
    const sxm_expression *helpers[SXM_HELPERS];
    const sxm_identifier *head, *tail;
    uint32_t expression_count, global_count;
} sxm_definition;

struct sxm_generator {
    lib_arena arena;
    unsigned char *floor, *ceiling;
    const sxm_definition *definition;
    bool *used; // for each expression
};
