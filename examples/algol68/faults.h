// What can be wrong with a program whose context-free syntax is right, in a programmer's words.
//
// In a message, %MODE is the value of that metanotion in the rule, and "a" before it becomes "an"
// where it must. %x is the text at the fault. For a list of the wrong length, %w is the number of
// items that are wanted, %s the "s" of their plural, and %g the number that are given.
#ifndef A68_FAULTS_H
#define A68_FAULTS_H

#include "base.h"

// ---- Hints. One is tried where its left side has failed, and the first that holds explains the
// failure, whatever is wrong inside. So a hint asks that the parts be right in themselves.

static const char *const a68_fault_hints[] = {
    "undeclared) QUALITY NEST applied identifier with TAG:"
    " TAG token, where label TAG unknown in NEST",
    "label) MODE NEST applied identifier with TAG: TAG token, where label TAG identified in NEST",
    "nolabel) label NEST applied identifier with TAG: TAG token",
    "nomode) MOID TALLY NEST applied mode indication with TAB: TAB token",
    "twice) QUALITY NEST defining INDICATOR with TAX: TAX token",
    "fields) MODE field FIELDS defining field selector with TAG: TAG token",

    "strong) strong MOID FORM coercee: MOID1 FORM",
    "meek) meek PLAIN FORM coercee: MOID1 FORM",
    "firm) firm MODE FORM coercee: MOID1 FORM",
    "format) meek structured with FIELDS mode FORM coercee: MOID1 FORM",
    "nil) strong MOID NEST nihil: nil token",
    "display) strong NONSTOWED NEST collateral clause: strong void NEST collateral clause",
    "loop) strong MOID NEST unit: strong void NEST loop clause",
    "parallel) strong MOID NEST unit: strong void NEST parallel clause",
    "destination) REF to MODE NEST destination: soft MODE1 NEST TERTIARY",
    "identity) boolean NEST identity relation:"
    " soft MODE1 NEST TERTIARY1, identity relator, soft MODE2 NEST TERTIARY2",

    "balance) SORT MOID NEST alternate CHOICE STYLE clause: unless (SORT) is (strong),"
    " meek MOID1 NEST in CHOICE STYLE clause, meek MOID2 NEST out CHOICE STYLE clause,"
    " unless (MOID1) is (MOID2)",

    "nofield) MOID NEST selection: TAG token, of token, meek NONPREF NEST SECONDARY",
    "norow) MOID NEST slice: meek NONPREF NEST PRIMARY, *,"
    " unless (NONPREF) begins with (row) or (NONPREF) begins with (procedure)",

    "noproc) MOID NEST call: meek NONPREF NEST PRIMARY, *,"
    " unless (NONPREF) begins with (row) or (NONPREF) begins with (procedure)",

    "nopriority) MOID NEST DYADIC formula:"
    " *, TAD token, *, where priority i TAD unknown in NEST",
    "nodyadic) MOID NEST DYADIC formula: meek MOID1 NEST TERTIARY1, TAD token,"
    " where DYADIC TAD identified in NEST, meek MOID2 NEST TERTIARY2",
    "nobold) MOID NEST MONADIC formula: TAB token, *, where void i TAB unknown in NEST",
    "nomonadic) MOID NEST MONADIC formula: TAM token, meek MOID1 NEST TERTIARY,"
    " where procedure with ANYOUT parameter yielding void TAM unknown in NEST",
};

// The hints need one predicate that the Report lacks. No rule of the language uses it.
static const char a68_fault_rules[] =
    "where PROP unknown in new: EMPTY.\n"
    "where PROP unknown in NEST new PROPSETY:\n"
    "    where PROP independent PROPSETY, where PROP unknown in NEST.\n";

static inline void a68_write_fault_hints(a68_text *out) {
    a68_append_string(out, a68_fault_rules);
    for (size_t i = 0; i < A68_COUNT(a68_fault_hints); i++) {
        a68_append_string(out, "{! fault ");
        a68_append_string(out, a68_fault_hints[i]);
        a68_append_string(out, " \"the program breaks a context condition\"}\n");
    }
}

// ---- Messages. A fault gets the first that has its label and whose metanotions are all known.

typedef struct a68_fault {
    const char *labels; // of hints, of the Report's rules, or from refinements.h
    const char *section, *message;
} a68_fault;

static const a68_fault a68_faults[] = {
    // Names
    {"undeclared", "7.2.1a", "%x is not declared"},
    {"joined", "7.2.1a",
     "%x is not declared: this one name runs over a line end, so is a \";\" missing?"},
    {"label", "5.4.4.1a", "%x is a label, so it has no value here"},
    {"nolabel", "5.4.4.1a", "%x is not a label"},
    {"nomode", "7.2.1a", "%x is not declared as a mode"},
    {"nobold", "7.2.1a", "%x is not declared, as a mode or as an operator"},
    {"twice", "7.1.1c", "%x is declared twice in one range"},
    {"related", "7.1.1d",
     "the operator %x is declared twice in one range, for operands that coercion could confuse"},
    {"fields", "4.8.1c", "the structure has two fields %x"},

    // Declarers and declarations
    {"cycle", "7.4.1",
     "the mode %x is ill-formed: to contain itself, it needs both a REF or PROC and a STRUCT or "
     "parameters in between"},
    {"selfmode", "4.2.1c", "the mode %x is defined by nothing but itself"},
    {"standard", "4.2.1b", "%x is a standard mode, and cannot be declared again"},
    {"void", "1.2.1A",
     "VOID cannot stand here: only a routine's result, a cast or a member of a union may be VOID"},
    {"voidname", "1.2.1A",
     "%x is VOID, and only a routine's result, a cast or a member of a union may be VOID"},
    {"flex", "4.6.1g", "FLEX must be followed by a row, and %x is none"},
    {"incest", "4.7.1f",
     "this union is incestuous: one of its modes can be coerced to another, or to a union of the "
     "others"},
    {"461s union", "4.6.1s", "a union needs at least two different modes"},
    {"unionofnames", "4.6.1s, 7.4.1",
     "a union needs at least two different modes, and cannot be a member of itself through other "
     "modes"},
    {"451c", "4.5.1c",
     "an operator has one or two operands, and two if it begins with one of = < > * /"},
    {"specifier", "3.4.1j", "a case of a conformity clause declares at most one identifier"},

    // Coercions
    {"strong", "6.1.1a", "a %MOID1 stands where a %MOID is needed"},
    {"novalue", "6.1.1a", "this yields no value, but a %MOID is needed"},
    {"transient", "6.1.1a",
     "a part of a FLEX row or a STRING has only a transient name, which cannot be kept or passed "
     "as a %MOID"},
    {"flexname", "6.1.1a",
     "a %MOID1 stands where a %MOID is needed: a name of a FLEX row is no name of a fixed one"},
    {"output", "10.3.2.2", "a %MOID1 cannot be written here"},
    {"input", "10.3.2.2",
     "a %MOID1 cannot be read into: that needs a variable of plain values, or of rows or "
     "structures of them"},
    {"meek", "6.1.1c", "a %MOID1 stands where a %PLAIN is needed"},
    {"caseindex", "3.4.1b", "a %MOID1 stands where an INT is needed, to choose among the cases"},
    {"caseunion", "3.4.1b",
     "a %MOID1 stands where a union is needed, to choose a case by its mode"},
    {"firm", "6.1.1b", "a %MOID1 is no operand for any operator that could be meant here"},
    {"assigned", "6.1.1c",
     "an assignation stands where a BOOL is needed: to compare, write \"=\" for \":=\""},
    {"format", "10.3.4.9.1a", "a %MOID1 stands where a FORMAT is needed"},
    {"nil", "5.2.4.1a", "NIL stands where a %MOID is needed, but it is only a REF"},
    {"destination", "5.2.1.1b",
     "this is a %MODE1 and no variable, so nothing can be assigned to it"},
    {"identity", "5.2.2.1a",
     "an identity relation compares two names of one mode, not a %MODE1 and a %MODE2"},

    // Clauses
    {"loop", "3.5.1a", "a loop yields no value, but one is needed here"},
    {"parallel", "3.3.1c", "a parallel clause yields no value, but one is needed here"},
    {"display", "3.3.1",
     "a display stands where a %NONSTOWED is needed, but only a row or a structure can have one"},
    {"empty", "3.2.1b", "a clause cannot be empty: write SKIP in it"},
    {"nodisplay", "3.3.1", "this display cannot yield a %SOME"},
    {"fieldcount", "3.3.1e", "the structure has %w field%s, but this display has %g"},
    {"balance", "3.2.1e",
     "the branches yield a %MOID1 and a %MOID2, which cannot be balanced here"},
    {"341d 331b 341h", "3.2.1e",
     "the branches of this clause cannot be balanced to a mode that fits here"},
    {"late", "3.2.1b", "a declaration cannot follow a label of its series"},
    {"enquiry", "3.4.1c", "the clause after IF, CASE or WHILE cannot have a label"},
    {"wholeunion", "3.4.1i", "this case is for a %MOID, which is no proper part of a %UNITED"},
    {"341i", "3.4.1i", "this case is for a %MOID, which a %UNITED cannot hold"},
    {"341b", "3.4.1b",
     "a %MODE cannot choose among these cases: those with a mode in brackets need a union, and "
     "others an INT"},
    {"341l", "3.4.1m", "after OUSE, the choice must be of the same kind as before"},
    {"321d", "3.2.1d", "this cannot yield a %SOME"},

    // Calls, slices and selections
    {"parametercount", "5.4.3.1a", "%x takes %w parameter%s, but is given %g"},
    {"subscriptcount", "5.3.2.1a", "%x needs %w subscript%s, but is given %g"},
    {"brackets", "5.4.3.1a",
     "%x is no row: the parameters of a call stand between \"(\" and \")\""},
    {"trimmed", "5.4.3.1b", "%x is no row, so each place between its brackets needs a parameter"},
    {"norow noproc", "5.3.2.1a", "a %NONPREF can be neither subscripted nor called"},
    {"emptycall", "5.4.3.1a",
     "\"()\" cannot follow what yields a %NONPREF: a procedure without parameters is called "
     "without brackets"},
    {"nofield", "5.3.1.1a", "a %NONPREF has no field %x"},

    // Formulas
    {"nopriority", "5.4.2.1a", "%x is not declared as a dyadic operator: it has no priority"},
    {"equality", "5.4.2.1a", "there is no operator %x: compare with \"=\" or \"/=\""},
    {"nodyadic", "5.4.2.1a", "there is no operator %x for a %MOID1 and a %MOID2"},
    {"nomonadic", "5.4.2.1b", "there is no operator %x for a %MOID1"},
    {"notoperator", "7.2.1a", "%x is a mode, but neither a declaration nor a cast can stand here"},
    {"hidden", "7.2.1a",
     "no operator %x that is in reach fits here; one for related modes hides those outside its "
     "range"},
    {"5421a 5421b", "5.4.2.1", "no operator fits the operands of this formula"},
};

#endif
