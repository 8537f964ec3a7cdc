// The parts of expressions and values, by name. The first three are the selectors that the report
// gives an applicative-expression in 5.4. The tables in expressions.h and values.h have all parts.
#pragma once
#include "../expressions.h"

// ---- Of expressions

// The E of  \x. E,  of  E where x = A,  of a definition, of a component or of an alternative.
LIB_INLINE const sxm_expression *sxm_body_of(const sxm_expression *it) {
    LIB_ASSERT(it->form == SXM_LAMBDA || it->form == SXM_WHERE || it->form == SXM_DEFINITION ||
               it->form == SXM_COMPONENT || it->form == SXM_ALTERNATIVE);
    return it->a;
}

// The M of  M N.
LIB_INLINE const sxm_expression *sxm_operator_of(const sxm_expression *combination) {
    LIB_ASSERT(combination->form == SXM_COMBINATION);
    return combination->a;
}

// The N of  M N.
LIB_INLINE const sxm_expression *sxm_operand_of(const sxm_expression *combination) {
    LIB_ASSERT(combination->form == SXM_COMBINATION);
    return combination->b;
}

// The C of  if C then A else B.
LIB_INLINE const sxm_expression *sxm_condition_of(const sxm_expression *conditional) {
    LIB_ASSERT(conditional->form == SXM_CONDITIONAL);
    return conditional->a;
}

// The first of the series that follows `where`.
LIB_INLINE const sxm_expression *sxm_auxiliary_definitions(const sxm_expression *where) {
    LIB_ASSERT(where->form == SXM_WHERE);
    return where->b;
}

// The first of the series between < and >.
LIB_INLINE const sxm_expression *sxm_components_of(const sxm_expression *object) {
    LIB_ASSERT(object->form == SXM_OBJECT);
    return object->a;
}

// The X of  text of X.
LIB_INLINE const sxm_expression *sxm_whole_of(const sxm_expression *selection) {
    LIB_ASSERT(selection->form == SXM_SELECTION);
    return selection->a;
}

// What follows -> in its rule.
LIB_INLINE const sxm_expression *sxm_right_hand_side(const sxm_expression *nonterminal) {
    LIB_ASSERT(nonterminal->form == SXM_NONTERMINAL);
    return nonterminal->a;
}

LIB_INLINE bool sxm_has_sides(const sxm_expression *it) {
    return it->form == SXM_CONCATENATION || it->form == SXM_PREFIXING || it->form == SXM_OPERATION;
}

// The A of  A ^ B,  of  A :: B  or of a primitive such as  A - B.
LIB_INLINE const sxm_expression *sxm_left_of(const sxm_expression *it) {
    LIB_ASSERT(sxm_has_sides(it));
    return it->a;
}

// Their B; NULL for a primitive with one operand.
LIB_INLINE const sxm_expression *sxm_right_of(const sxm_expression *it) {
    LIB_ASSERT(sxm_has_sides(it));
    return it->b;
}

// ---- Of values

// The expression from which a function, an object or a delayed value was made.
LIB_INLINE const sxm_expression *sxm_source_of(const sxm_datum *datum) {
    LIB_ASSERT(datum->type == SXM_FUNCTION || datum->type == SXM_CONSTRUCTED ||
               datum->type == SXM_DELAYED);
    return datum->a.expression;
}

// The environment that a function or a delayed value keeps for that expression.
LIB_INLINE const sxm_datum *sxm_environment_of(const sxm_datum *datum) {
    LIB_ASSERT(datum->type == SXM_FUNCTION || datum->type == SXM_DELAYED);
    return datum->b;
}

// The list of the values of its components.
LIB_INLINE const sxm_datum *sxm_values_in(const sxm_datum *object) {
    LIB_ASSERT(object->type == SXM_CONSTRUCTED);
    return object->b;
}

LIB_INLINE const sxm_datum *sxm_head_of(const sxm_datum *list) {
    LIB_ASSERT(list->type == SXM_PAIR);
    return list->a.datum;
}

LIB_INLINE const sxm_datum *sxm_tail_of(const sxm_datum *list) {
    LIB_ASSERT(list->type == SXM_PAIR);
    return list->b;
}
