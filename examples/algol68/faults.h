// What can be wrong with a program whose context-free syntax is right, in a programmer's words.
//
// In a message, a metanotion stands for its value in the rule: a mode, or an indicator.
#ifndef A68_FAULTS_H
#define A68_FAULTS_H

#include "base.h"

typedef struct a68_fault {
    const char *label;
    const char *rule; // of a `fault` hint; NULL if the label is that of a rule of the Report
    const char *message, *section;
} a68_fault;

// A hint is tried where its left side has failed, and the first that holds explains the failure.
static const a68_fault a68_faults[] = {
    {"undeclared",
     "QUALITY NEST applied identifier with TAG: TAG token, where label TAG unknown in NEST",
     "TAG is not declared", "7.2.1a"},
    {"label",
     "MODE NEST applied identifier with TAG: TAG token, where label TAG identified in NEST",
     "TAG is a label, so it has no value here", "5.4.4.1a"},
    {"nolabel", "label NEST applied identifier with TAG: TAG token", "TAG is not a label",
     "5.4.4.1a"},
    {"nomode", "MOID TALLY NEST applied mode indication with TAB: TAB token",
     "TAB is not declared as a mode", "7.2.1a"},
    {"twice", "QUALITY NEST defining INDICATOR with TAX: TAX token",
     "TAX is declared twice in one range", "7.1.1"},
    {"fields", "MODE field FIELDS defining field selector with TAG: TAG token",
     "the structure has two fields TAG", "4.8.1c"},

    {"strong", "strong MOID FORM coercee: MOID1 FORM", "MOID1 stands where MOID is needed",
     "6.1.1a"},
    {"meek", "meek PLAIN FORM coercee: MOID1 FORM", "MOID1 stands where PLAIN is needed", "6.1.1c"},
    {"nil", "strong MOID NEST nihil: nil token", "NIL stands where MOID is needed", "5.2.4.1a"},
    {"loop", "strong MODE NEST loop clause: strong void NEST loop clause",
     "a loop yields no value, but MODE is needed", "3.5.1a"},
    {"display", "strong NONSTOWED NEST collateral clause: strong void NEST collateral clause",
     "a display stands where NONSTOWED is needed", "3.3.1"},
    {"destination", "REF to MODE NEST destination: soft MODE1 NEST TERTIARY",
     "MODE1 is no variable, so nothing can be assigned to it", "5.2.1.1b"},

    {"nofield", "MOID NEST selection: TAG token, of token, meek NONPREF NEST SECONDARY",
     "NONPREF has no field TAG", "5.3.1.1a"},
    {"norow",
     "MOID NEST slice: meek NONPREF NEST PRIMARY, *, "
     "unless (NONPREF) begins with (row) or (NONPREF) begins with (procedure)",
     "NONPREF can be neither subscripted nor called", "5.3.2.1a"},

    {"nopriority",
     "MOID NEST DYADIC formula: *, TAD token, *, where priority i TAD unknown in NEST",
     "the operator TAD has no priority", "5.4.2.1a"},
    {"nodyadic",
     "MOID NEST DYADIC formula: meek MOID1 NEST TERTIARY1, TAD token, "
     "where DYADIC TAD identified in NEST, meek MOID2 NEST TERTIARY2",
     "there is no operator TAD for MOID1 and MOID2", "5.4.2.1a"},
    {"nobold", "MOID NEST MONADIC formula: TAB token, *, where void i TAB unknown in NEST",
     "TAB is not declared, as a mode or as an operator", "7.2.1a"},
    {"nomonadic",
     "MOID NEST MONADIC formula: TAM token, meek MOID1 NEST TERTIARY, "
     "where procedure with ANYOUT parameter yielding void TAM unknown in NEST",
     "there is no operator TAM for MOID1", "5.4.2.1b"},
};

// The hints need one predicate that the Report lacks. No rule of the language uses it.
static const char a68_fault_rules[] =
    "where PROP unknown in new: EMPTY.\n"
    "where PROP unknown in NEST new PROPSETY:\n"
    "    where PROP independent PROPSETY, where PROP unknown in NEST.\n";

static inline void a68_write_fault_hints(a68_text *out) {
    a68_append_string(out, a68_fault_rules);
    for (size_t i = 0; i < A68_COUNT(a68_faults); i++) {
        if (!a68_faults[i].rule) continue;
        const char *const parts[] = {"{! fault ", a68_faults[i].label,   ") ",   a68_faults[i].rule,
                                     " \"",       a68_faults[i].message, "\"}\n"};
        for (size_t k = 0; k < A68_COUNT(parts); k++) a68_append_string(out, parts[k]);
    }
}

#endif
