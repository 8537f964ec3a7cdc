// Making values, and finding them in an environment. When memory has run out, what these return is
// only safe to read, and the machine stops before its next step.
#pragma once
#include "state.h"

// `a` is bytes, a value or an expression, as values.h has it for the type.
static const sxm_datum *sxm_new_datum(sxm_evaluation *run, sxm_datum_type type, int32_t number,
                                      const void *a, const sxm_datum *b) {
    LIB_ASSERT(type != SXM_DELAYED);
    sxm_datum *datum = (sxm_datum *)sxm_claim(run, sizeof *datum);
    if (!datum) return &sxm_emptystring;
    datum->type = (uint8_t)type;
    datum->number = number;
    if (type == SXM_TEXT) {
        datum->a.bytes = (const char *)a;
    } else {
        datum->a.datum = (const sxm_datum *)a; // all pointers to structs are alike
    }
    datum->b = b;
    return datum;
}

LIB_INLINE const sxm_datum *sxm_pair(sxm_evaluation *run, const sxm_datum *head,
                                     const sxm_datum *tail) {
    return sxm_new_datum(run, SXM_PAIR, 0, head, tail);
}

LIB_INLINE const sxm_datum *sxm_integer(sxm_evaluation *run, int32_t number) {
    return sxm_new_datum(run, SXM_INTEGER, number, NULL, NULL);
}

// Landin's closure: a lambda-expression, with the environment in which it was evaluated.
LIB_INLINE const sxm_datum *sxm_closure(sxm_evaluation *run, const sxm_expression *lambda,
                                        const sxm_datum *environment) {
    LIB_ASSERT(lambda->form == SXM_LAMBDA);
    return sxm_new_datum(run, SXM_FUNCTION, 0, lambda, environment);
}

// Stands for any text of `least` bytes or more.
LIB_INLINE const sxm_datum *sxm_too_long(sxm_evaluation *run, int32_t least) {
    return sxm_new_datum(run, SXM_TOO_LONG, least, NULL, NULL);
}

// A list of `count` cells before `rest`, as an array whose heads are still NULL; or NULL.
static sxm_datum *sxm_new_cells(sxm_evaluation *run, size_t count, const sxm_datum *rest) {
    LIB_ASSERT(count > 0);
    sxm_datum *cells = (sxm_datum *)lib_arena_claim(run->arena, count, sizeof *cells, false);
    for (size_t i = 0; cells && i < count; i++) {
        cells[i].type = SXM_PAIR;
        cells[i].number = 0;
        cells[i].a.datum = NULL;
        cells[i].b = i + 1 < count ? &cells[i + 1] : rest;
    }
    return cells;
}

// The environment without its first cells. At the margin it is empty, which is NULL.
LIB_INLINE const sxm_datum *sxm_down(const sxm_datum *environment, uint32_t cells) {
    if (cells == SXM_AT_MARGIN) return NULL;
    for (; cells && environment; cells--) environment = environment->b;
    return environment;
}

// What a variable or a global stands for now, which may be a delayed value. No names are compared:
// reader/scopes.h has given each use the number of its cell.
LIB_INLINE const sxm_datum *sxm_look_up(const sxm_evaluation *run, const sxm_expression *name) {
    if (name->form == SXM_GLOBAL) return run->globals[name->number];
    const sxm_datum *cell = sxm_down(run->now.environment, name->number);
    LIB_ASSERT(name->form == SXM_VARIABLE && cell != NULL);
    return sxm_head_of(cell);
}
