// Giving each operator the terminals "priority N" for the priorities that it might have there.
//
// With every priority open to every operator, a long formula has a cubic parse. These terminals
// only guide the parser: the Report's rules identify the priority afterwards. So a priority too
// many costs time, but one too few would reject a valid program.
#ifndef A68_PRIORITIES_H
#define A68_PRIORITIES_H

#include "spelling.h"

enum { A68_HIGHEST_PRIORITY = 9 };

// The standard priorities (10.2.3.0). The sign ↑ is the same symbol as ^.
static const struct {
    const char *spelling;
    unsigned priority;
} a68_standard_priorities[] = {
    {"MINUSAB", 1}, {"PLUSAB", 1}, {"TIMESAB", 1}, {"DIVAB", 1}, {"OVERAB", 1}, {"MODAB", 1},
    {"PLUSTO", 1},  {"-:=", 1},    {"+:=", 1},     {"×:=", 1},   {"*:=", 1},    {"/:=", 1},
    {"÷:=", 1},     {"%:=", 1},    {"÷×:=", 1},    {"÷*:=", 1},  {"%×:=", 1},   {"%*:=", 1},
    {"+=:", 1},     {"∨", 2},      {"OR", 2},      {"∧", 3},     {"&", 3},      {"AND", 3},
    {"=", 4},       {"EQ", 4},     {"≠", 4},       {"/=", 4},    {"NE", 4},     {"<", 5},
    {"LT", 5},      {"≤", 5},      {"<=", 5},      {"LE", 5},    {"≥", 5},      {">=", 5},
    {"GE", 5},      {">", 5},      {"GT", 5},      {"-", 6},     {"+", 6},      {"×", 7},
    {"*", 7},       {"/", 7},      {"÷", 7},       {"%", 7},     {"OVER", 7},   {"÷×", 7},
    {"÷*", 7},      {"%×", 7},     {"%*", 7},      {"MOD", 7},   {"⎕", 7},      {"ELEM", 7},
    {"^", 8},       {"**", 8},     {"↓", 8},       {"UP", 8},    {"DOWN", 8},   {"SHL", 8},
    {"SHR", 8},     {"LWB", 8},    {"UPB", 8},     {"⌊", 8},     {"⌈", 8},      {"⊥", 9},
    {"+×", 9},      {"+*", 9},     {"I", 9},
};

// ---- Operators by name

typedef struct a68_operator {
    const char *protonotion; // NULL in a free slot
    unsigned priorities; // bit n is set if it might have priority n at the place we have reached
} a68_operator;

typedef struct a68_priority_declaration {
    struct a68_priority_declaration *next; // in the same range
    a68_operator *declared;
    unsigned priority;
    bool is_certain; // it surely covers the whole range, and so hides the outer ones
    unsigned outer;  // the operator's priorities outside the range
} a68_priority_declaration;

// A range (3.0.1f), as far as the brackets show it.
typedef struct a68_range {
    struct a68_range *parent;
    struct a68_range *clause; // the range that the nearest opening bracket began
    a68_priority_declaration *declarations;
    bool is_branch; // it follows THEN, ELSE, IN, OUT or |, and ends at the next of them
    bool has_while;
    bool is_entered;
} a68_range;

typedef struct a68_priority_survey {
    a68_memory *memory;
    const a68_source *source;
    vwg_lexeme *lexemes;
    size_t count;
    a68_range **ranges;      // for each lexeme, the innermost range around it
    a68_operator *operators; // a hash table, at most half full
    size_t slot_count;
} a68_priority_survey;

// The operator's slot, or the free one where it belongs.
static inline a68_operator *a68_find_operator(const a68_priority_survey *survey,
                                              const char *protonotion) {
    const uint32_t fnv_basis = 2166136261u, fnv_prime = 16777619u;
    uint32_t hash = fnv_basis;
    for (const char *at = protonotion; *at; at++) hash = (hash ^ (unsigned char)*at) * fnv_prime;

    for (size_t slot = hash % survey->slot_count;; slot = (slot + 1) % survey->slot_count) {
        a68_operator *found = &survey->operators[slot];
        if (!found->protonotion || a68_same_string(found->protonotion, protonotion)) return found;
    }
}

// If the lexemes from this one on are `TAD = digit`, returns the digit's value, and else 0.
static inline unsigned a68_priority_defined_at(const a68_priority_survey *survey, size_t at) {
    const vwg_lexeme *lexeme = &survey->lexemes[at];
    if (at + 2 >= survey->count || a68_terminal_of(&lexeme[1]) != A68_EQUALS) return 0;
    a68_terminal digit = a68_terminal_of(&lexeme[2]);
    if (digit < A68_DIGIT_1 || digit > A68_DIGIT_9 || !a68_is_tad(lexeme, survey->source)) return 0;
    return (unsigned)(digit - A68_DIGIT_0);
}

// Makes the table, with the standard priorities in it.
static inline bool a68_enter_standard_priorities(a68_priority_survey *survey) {
    size_t most = A68_COUNT(a68_standard_priorities);
    for (size_t at = 0; at < survey->count; at++) most += a68_priority_defined_at(survey, at) != 0;
    survey->slot_count = 2 * most + 1;
    survey->operators =
        (a68_operator *)a68_take(survey->memory, survey->slot_count, sizeof(a68_operator));
    if (!survey->operators) return false;

    for (size_t i = 0; i < A68_COUNT(a68_standard_priorities); i++) {
        const char *spelling = a68_standard_priorities[i].spelling;
        a68_source name = {spelling, a68_length(spelling), false};
        a68_operator standard = {a68_spell(survey->memory, &name),
                                 1u << a68_standard_priorities[i].priority};
        if (!standard.protonotion) return false;
        *a68_find_operator(survey, standard.protonotion) = standard;
    }
    return true;
}

// ---- The first pass finds the ranges and their declarations

// A range inside `parent`, which may be NULL; or NULL if memory runs out.
static inline a68_range *a68_new_range(a68_priority_survey *survey, a68_range *parent) {
    a68_range *range = (a68_range *)a68_take(survey->memory, 1, sizeof *range);
    if (!range) return NULL;
    range->parent = parent;
    range->clause = range;
    return range;
}

// The range that holds what follows this terminal; or NULL if memory runs out.
static inline a68_range *a68_range_after(a68_priority_survey *survey, a68_range *range,
                                         a68_terminal terminal) {
    if (a68_opens(terminal)) return a68_new_range(survey, range);
    if (a68_closes(terminal) && range->clause->parent) return range->clause->parent;

    // The range of an enquiry clause holds the branches, and all that follows ELIF or OUSE.
    bool is_branch = terminal == A68_THEN || terminal == A68_ELSE || terminal == A68_IN ||
                     terminal == A68_OUT || terminal == A68_BAR;
    bool is_enquiry = terminal == A68_ELIF || terminal == A68_OUSE || terminal == A68_BAR_COLON;
    if (!is_branch && !is_enquiry) return range;

    a68_range *part = a68_new_range(survey, range->is_branch ? range->parent : range);
    if (!part) return NULL;
    part->clause = range->clause;
    part->is_branch = is_branch;
    return part;
}

// Notes the definitions that follow the PRIO at `at`.
static inline bool a68_note_priorities(a68_priority_survey *survey, a68_range *range, size_t at) {
    enum { A68_DEFINITION_LENGTH = 4 }; // PRIO or a comma, the operator, = and the digit
    do {
        unsigned priority = a68_priority_defined_at(survey, at + 1);
        if (!priority) break;
        a68_priority_declaration *declaration =
            (a68_priority_declaration *)a68_take(survey->memory, 1, sizeof *declaration);
        if (!declaration) return false;

        const char *protonotion = survey->lexemes[at + 1].protonotion;
        declaration->declared = a68_find_operator(survey, protonotion);
        declaration->declared->protonotion = protonotion;
        declaration->priority = priority;
        // Only a parser can tell which DO ends a while part, so that gets no range of its own.
        declaration->is_certain = !range->has_while;
        declaration->next = range->declarations;
        range->declarations = declaration;
        at += A68_DEFINITION_LENGTH;
    } while (at < survey->count && a68_terminal_of(&survey->lexemes[at]) == A68_COMMA);
    return true;
}

static inline bool a68_find_ranges(a68_priority_survey *survey) {
    survey->ranges = (a68_range **)a68_take(survey->memory, survey->count, sizeof(a68_range *));
    a68_range *range = a68_new_range(survey, NULL);
    if (!survey->ranges || !range) return false;

    bool is_in_string = false;
    for (size_t at = 0; at < survey->count; at++) {
        survey->ranges[at] = range;
        a68_terminal terminal = a68_terminal_of(&survey->lexemes[at]);
        if (terminal == A68_QUOTE) is_in_string = !is_in_string;
        if (is_in_string) continue;

        if (terminal == A68_WHILE) range->has_while = true;
        if (terminal == A68_PRIO && !a68_note_priorities(survey, range, at)) return false;
        range = a68_range_after(survey, range, terminal);
        if (!range) return false;
    }
    return true;
}

// ---- The second pass keeps each operator's priorities up to date

// A declaration holds in all of its range, also before the place where it stands.
static inline void a68_enter_range(a68_range *range) {
    range->is_entered = true;
    a68_priority_declaration *first = range->declarations;
    for (a68_priority_declaration *it = first; it; it = it->next)
        it->outer = it->declared->priorities;
    for (a68_priority_declaration *it = first; it; it = it->next) {
        if (it->is_certain) it->declared->priorities = 0;
    }
    for (a68_priority_declaration *it = first; it; it = it->next)
        it->declared->priorities |= 1u << it->priority;
}

// From one lexeme to the next, any number of ranges may end, and then at most one begins.
static inline void a68_move_to_range(a68_range *from, a68_range *to) {
    const a68_range *common = to->is_entered ? to : to->parent;
    for (; from && from != common; from = from->parent) {
        for (a68_priority_declaration *it = from->declarations; it; it = it->next)
            it->declared->priorities = it->outer;
    }
    if (!to->is_entered) a68_enter_range(to);
}

static inline bool a68_give_priorities(a68_priority_survey *survey, vwg_lexeme *lexeme) {
    // Without any, the formula would be a fault of syntax. With one, the rules give the true cause.
    unsigned priorities = a68_find_operator(survey, lexeme->protonotion)->priorities;
    if (!priorities) priorities = 1u << 1;

    size_t count = lexeme->terminal_count;
    for (unsigned priority = 1; priority <= A68_HIGHEST_PRIORITY; priority++)
        count += priorities >> priority & 1;
    uint32_t *terminals = (uint32_t *)a68_take(survey->memory, count, sizeof *terminals);
    if (!terminals) return false;

    if (lexeme->terminal_count) terminals[0] = lexeme->terminals[0];
    for (unsigned priority = 1; priority <= A68_HIGHEST_PRIORITY; priority++) {
        if (priorities >> priority & 1)
            terminals[lexeme->terminal_count++] = A68_PRIORITY_1 + priority - 1;
    }
    lexeme->terminals = terminals;
    return true;
}

// Adds the terminals to lexemes that have at most one. Returns false if memory runs out.
static inline bool a68_add_priorities(a68_memory *memory, const a68_source *source,
                                      vwg_lexeme *lexemes, size_t count) {
    a68_priority_survey survey = {memory, source, lexemes, count, NULL, NULL, 0};
    if (!a68_enter_standard_priorities(&survey) || !a68_find_ranges(&survey)) return false;

    a68_range *range = NULL;
    for (size_t at = 0; at < count; at++) {
        a68_move_to_range(range, survey.ranges[at]);
        range = survey.ranges[at];
        if (a68_is_tad(&lexemes[at], source) && !a68_give_priorities(&survey, &lexemes[at]))
            return false;
    }
    return true;
}

#endif
