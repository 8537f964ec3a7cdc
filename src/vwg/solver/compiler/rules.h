// The hyperrules in marks and sorts, with what the hints say of each.
#pragma once
#include "../metasyntax/marks.h"

typedef struct vwg_symbol {
    const vwg_sort *sort;
    size_t variable; // VWG_NONE for a mark
} vwg_symbol;

#define VWG_ANY_TEXT (VWG_NO_TERMINAL - 1) // the member * of a `fault` hint

// A hypernotion, or a terminal.
typedef struct vwg_phrase {
    const vwg_symbol *symbols;
    size_t length;
    uint32_t terminal;
} vwg_phrase;

// Enough about a phrase to tell at a glance that most others cannot match it.
typedef struct vwg_profile {
    vwg_bits *first, *last, *alphabet;
    vwg_bits *marks; // those that it has whatever its metanotions are
} vwg_profile;

// One alternative.
typedef struct vwg_hyperrule {
    struct vwg_hyperrule *next;
    const vwg_rule *source;
    vwg_name label;
    vwg_phrase left, *members;
    size_t member_count;
    vwg_profile profile;

    uint32_t awaited, freed; // the variables of the hints `in` and `out`
    bool is_late, is_keyed, is_harmless;
    size_t guarded; // the member of the hint `ahead`, or VWG_NONE
    vwg_phrase guard;
    vwg_name message; // if this is no rule of the language, but a `fault` hint

    bool is_dropped;             // by an amendment
    vwg_phrase gathered, set_of; // the two sides of the amendment `gather`
} vwg_hyperrule;

static void vwg_pile_symbol(vwg_budget *budget, vwg_pile *symbols, const vwg_sort *sort,
                            size_t variable) {
    vwg_symbol *symbol = VWG_PILE_UP(budget, symbols, vwg_symbol);
    if (!symbol) return;
    symbol->sort = sort;
    symbol->variable = variable;
}

static void vwg_pile_word(vwg_budget *budget, const vwg_metasyntax *meta, vwg_pile *symbols,
                          vwg_name word) {
    for (size_t at = 0, size; word.text && at < word.length; at += size) {
        size = vwg_first_mark(meta, word.text + at, word.length - at);
        const vwg_sort *mark = vwg_mark_named(meta, word.text + at, size);
        LIB_ASSERT(mark != NULL);
        vwg_pile_symbol(budget, symbols, mark, VWG_NONE);
    }
}

// Makes a phrase of the symbols on the pile, and empties that.
static vwg_phrase vwg_keep_phrase(vwg_budget *budget, vwg_pile *symbols) {
    vwg_symbol *copy = VWG_LASTING(budget, vwg_symbol, symbols->count);
    vwg_phrase phrase = {copy, copy ? symbols->count : 0, VWG_NO_TERMINAL};
    lib_copy(copy, symbols->items, phrase.length * sizeof *copy);
    symbols->count = 0;
    return phrase;
}

static vwg_phrase vwg_translate_hypernotion(vwg_budget *budget, const vwg_metasyntax *meta,
                                            vwg_pile *symbols, const vwg_hypernotion *hypernotion) {
    unsigned char *top = budget->arena->top;
    for (size_t at = 0; at < hypernotion->length;) {
        if (hypernotion->symbols[at] < VWG_META) {
            vwg_name word = vwg_word_at(budget, hypernotion, at);
            vwg_pile_word(budget, meta, symbols, word);
            at += word.length;
        } else {
            size_t variable = (size_t)hypernotion->symbols[at++] - VWG_META;
            size_t metanotion = hypernotion->rule->variables[variable].metanotion;
            vwg_pile_symbol(budget, symbols, meta->metanotions[metanotion], variable);
        }
    }
    lib_release_scratch(budget->arena, top);
    vwg_phrase phrase = vwg_keep_phrase(budget, symbols);
    phrase.terminal = hypernotion->terminal;
    return phrase;
}

static vwg_hyperrule *vwg_translate_rule(vwg_budget *budget, const vwg_metasyntax *meta,
                                         vwg_pile *symbols, const vwg_rule *source) {
    size_t count = 0;
    const vwg_hypernotion *left = &source->left;
    for (const vwg_hypernotion *member = left->next; member != left; member = member->next) count++;
    vwg_hyperrule *rule = VWG_LASTING(budget, vwg_hyperrule, 1);
    vwg_phrase *members = VWG_LASTING(budget, vwg_phrase, count);
    if (!rule || !members) return NULL;

    rule->source = source;
    rule->guarded = VWG_NONE;
    rule->left = vwg_translate_hypernotion(budget, meta, symbols, left);
    rule->members = members;
    for (const vwg_hypernotion *member = left->next; member != left; member = member->next)
        members[rule->member_count++] = vwg_translate_hypernotion(budget, meta, symbols, member);
    return rule;
}

// `bits` is zeroed room for four sets.
static vwg_profile vwg_profile_of(const vwg_phrase *phrase, vwg_bits *bits, size_t width) {
    vwg_profile profile;
    profile.first = bits;
    profile.last = bits + width;
    profile.alphabet = bits + 2 * width;
    profile.marks = bits + 3 * width;

    bool may_be_first = true, may_be_last = true;
    for (size_t i = 0; i < phrase->length; i++) {
        const vwg_sort *sort = phrase->symbols[i].sort;
        const vwg_sort *mirrored = phrase->symbols[phrase->length - 1 - i].sort;
        if (may_be_first) vwg_add_bits(profile.first, sort->first, width);
        if (may_be_last) vwg_add_bits(profile.last, mirrored->last, width);
        may_be_first &= sort->may_be_empty;
        may_be_last &= mirrored->may_be_empty;

        vwg_add_bits(profile.alphabet, sort->alphabet, width);
        if (sort->kind == VWG_MARK_SORT) vwg_set_bit(profile.marks, sort->number);
    }
    return profile;
}

// False if the two phrases have no protonotion in common but the empty one.
static bool vwg_profiles_agree(const vwg_profile *a, const vwg_profile *b, size_t width) {
    return vwg_bits_meet(a->last, b->last, width) && vwg_bits_meet(a->first, b->first, width) &&
           vwg_bits_cover(a->alphabet, b->marks, width) &&
           vwg_bits_cover(b->alphabet, a->marks, width);
}
