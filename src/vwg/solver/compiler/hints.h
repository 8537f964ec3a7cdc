// What each hint and amendment means. docs/solver.md lists them.
//
// They are read in three rounds: the marks must be known before the metanotions, and those before
// the rules.
#pragma once
#include "../metasyntax/genera.h"
#include "comments.h"
#include "emitting.h"
#include "predicates.h"

typedef struct vwg_adviser {
    vwg_hint hint;
    vwg_budget *budget;
    vwg_metasyntax *meta;
    vwg_compiler *compiler;
    lib_error *error;
    lib_status status;

    // The variables that a phrase may have. A new one is added if there is room.
    vwg_variable *variables;
    size_t variable_count, room;
} vwg_adviser;

static void vwg_refuse_hint(vwg_adviser *adviser, vwg_name token, const char *expected) {
    if (adviser->status) return;
    const char *text = adviser->hint.grammar->text;
    adviser->status = lib_fail(adviser->error, LIB_INVALID, "in this hint, expected %s", expected);
    lib_locate(adviser->error, text, (size_t)(token.text - text));
}

static bool vwg_advises_on(vwg_adviser *adviser) {
    return !adviser->status && vwg_is_within(adviser->budget);
}

static bool vwg_has_more(vwg_adviser *adviser) {
    return vwg_advises_on(adviser) && vwg_peek_token(&adviser->hint).length;
}

static vwg_sort *vwg_take_metanotion(vwg_adviser *adviser) {
    vwg_name name = vwg_take_token(&adviser->hint);
    size_t number = vwg_metanotion_named(adviser->hint.grammar, name.text, name.length);
    if (!number) vwg_refuse_hint(adviser, name, "a metanotion that has a rule");
    return number ? adviser->meta->metanotions[number] : NULL;
}

static bool vwg_is_mark_token(vwg_name token) {
    for (size_t i = 0; i < token.length; i++) {
        if (vwg_mark_of(token.text[i]) == VWG_END_MARK) return false;
    }
    return token.length > 0;
}

// ---- The first round: marks

static void vwg_advise_on_marks(vwg_adviser *adviser) {
    vwg_metasyntax *meta = adviser->meta;
    vwg_hint_kind kind = adviser->hint.kind;
    meta->has_predicates |= kind == VWG_AMEND_PREDICATES;
    meta->marks_are_words |= kind == VWG_HINT_WORDS || kind == VWG_AMEND_PREDICATES;
    while (kind == VWG_HINT_WORDS && vwg_has_more(adviser)) {
        vwg_name word = vwg_take_token(&adviser->hint);
        if (!vwg_is_mark_token(word)) vwg_refuse_hint(adviser, word, "a word in small letters");
        vwg_name *syllable = VWG_PILE_UP(adviser->budget, &meta->syllables, vwg_name);
        if (syllable) *syllable = word;
    }
}

static void vwg_declare_words_in(vwg_budget *budget, vwg_metasyntax *meta, vwg_hint hint) {
    for (vwg_name word; (word = vwg_take_token(&hint)).length != 0;) {
        if (vwg_is_mark_token(word)) vwg_declare_word(budget, meta, word.text, word.length);
    }
}

// ---- The second round: metanotions

static void vwg_advise_on_classes(vwg_adviser *adviser) {
    vwg_hint_kind kind = adviser->hint.kind;
    if (kind != VWG_HINT_TREE && kind != VWG_HINT_TEXT && kind != VWG_HINT_LEXICAL) return;
    vwg_sort *first = NULL;
    do {
        vwg_name name = vwg_peek_token(&adviser->hint);
        vwg_sort *sort = vwg_take_metanotion(adviser);
        if (!sort) return;
        if (sort->kind == (kind == VWG_HINT_TEXT ? VWG_TREE_SORT : VWG_TEXT_SORT)) {
            vwg_refuse_hint(adviser, name, "a metanotion that is not both text and a tree");
        } else if (kind == VWG_HINT_TEXT) {
            sort->kind = VWG_TEXT_SORT;
        } else if (kind == VWG_HINT_LEXICAL) {
            vwg_make_tree(sort, (vwg_sort *)lib_writable(adviser->meta->lexical));
            if (!adviser->meta->lexical) adviser->meta->lexical = sort;
        } else {
            vwg_make_tree(sort, first);
            first = sort;
        }
    } while (vwg_has_more(adviser));
}

// ---- The third round: phrases and rules

static size_t vwg_variable_named(const vwg_variable *variables, size_t count, vwg_name name) {
    size_t number = 0;
    while (number < count && !vwg_is_name(variables[number].name, name.text, name.length)) number++;
    return number;
}

static void vwg_take_variable(vwg_adviser *adviser) {
    const vwg_grammar *grammar = adviser->hint.grammar;
    vwg_name name = vwg_peek_token(&adviser->hint);
    const vwg_sort *sort = vwg_take_metanotion(adviser);
    if (!sort || (sort->may_be_empty && sort->is_finite && !sort->productions->next &&
                  !sort->productions->length))
        return;

    size_t number = vwg_variable_named(adviser->variables, adviser->variable_count, name);
    if (number == adviser->room) {
        vwg_refuse_hint(adviser, name, "a metanotion of the rule, which has at most 32");
        return;
    }
    if (number == adviser->variable_count) {
        vwg_variable variable = {name, vwg_metanotion_named(grammar, name.text, name.length)};
        adviser->variables[adviser->variable_count++] = variable;
    }
    vwg_pile_symbol(adviser->budget, &adviser->compiler->symbols, sort, number);
}

// Reads a hypernotion that is not empty, up to the word `until` or to what cannot be part of one.
static vwg_phrase vwg_take_phrase(vwg_adviser *adviser, const char *until) {
    vwg_pile *symbols = &adviser->compiler->symbols;
    symbols->count = 0;
    while (vwg_has_more(adviser)) {
        vwg_name token = vwg_peek_token(&adviser->hint);
        if (vwg_is_capital(*token.text)) {
            vwg_take_variable(adviser);
        } else if (vwg_is_mark_token(token) && !vwg_is_word(token, until)) {
            vwg_pile_word(adviser->budget, adviser->meta, symbols, vwg_take_token(&adviser->hint));
        } else {
            break;
        }
    }
    if (!symbols->count) vwg_refuse_hint(adviser, vwg_peek_token(&adviser->hint), "a hypernotion");
    return vwg_keep_phrase(adviser->budget, symbols);
}

static void vwg_use_new_variables(vwg_adviser *adviser) {
    adviser->variables = VWG_LASTING(adviser->budget, vwg_variable, VWG_MOST_VARIABLES);
    adviser->variable_count = 0;
    adviser->room = adviser->variables ? VWG_MOST_VARIABLES : 0;
}

static void vwg_use_variables_of(vwg_adviser *adviser, const vwg_hyperrule *rule) {
    // They are only read, as there is no room for more.
    adviser->variables = (vwg_variable *)lib_writable(rule->source->variables);
    adviser->variable_count = adviser->room = rule->source->variable_count;
}

static void vwg_expect_token(vwg_adviser *adviser, const char *token, const char *expected) {
    if (!vwg_take_if(&adviser->hint, token))
        vwg_refuse_hint(adviser, vwg_peek_token(&adviser->hint), expected);
}

// The marks of a phrase from `from` up to `to`.
static vwg_marking vwg_marking_of(vwg_adviser *adviser, const vwg_phrase *phrase, size_t from,
                                  size_t to) {
    vwg_marking marking = {NULL, VWG_LASTING(adviser->budget, const vwg_sort *, to - from), 0};
    for (size_t i = from; marking.marks && i < to; i++) {
        if (phrase->symbols[i].variable != VWG_NONE)
            vwg_refuse_hint(adviser, vwg_peek_token(&adviser->hint), "fewer metanotions");
        marking.marks[marking.length++] = phrase->symbols[i].sort;
    }
    return marking;
}

// {! amend set union of MOODS mode}
static void vwg_read_set(vwg_adviser *adviser) {
    vwg_metasyntax *meta = adviser->meta;
    vwg_name start = vwg_peek_token(&adviser->hint);
    vwg_use_new_variables(adviser);
    vwg_phrase phrase = vwg_take_phrase(adviser, "");
    size_t list = 0;
    while (list < phrase.length && phrase.symbols[list].variable == VWG_NONE) list++;
    const vwg_sort *element = list < phrase.length ? phrase.symbols[list].sort->element : NULL;
    if (!element || element->kind != VWG_TREE_SORT || !list || meta->set_genus) {
        vwg_refuse_hint(adviser, start, "the grammar's only set: marks, and then a list of trees");
        return;
    }
    meta->set_genus = element->genus;
    meta->before_set = vwg_marking_of(adviser, &phrase, 0, list);
    meta->after_set = vwg_marking_of(adviser, &phrase, list + 1, phrase.length);
}

// {! amend cycle reference; procedure}
static void vwg_read_shield(vwg_adviser *adviser) {
    vwg_shield *shield = VWG_LASTING(adviser->budget, vwg_shield, 1);
    if (!shield) return;
    shield->next = adviser->meta->shields;
    adviser->meta->shields = shield;
    vwg_use_new_variables(adviser);
    do {
        vwg_marking *head = VWG_LASTING(adviser->budget, vwg_marking, 1);
        vwg_phrase phrase = vwg_take_phrase(adviser, "");
        if (!head) return;
        *head = vwg_marking_of(adviser, &phrase, 0, phrase.length);
        head->next = shield->heads;
        shield->heads = head;
    } while (vwg_take_if(&adviser->hint, ";"));
}

// {! fault name) left side: member, member "message"}
static void vwg_read_fault(vwg_adviser *adviser) {
    vwg_hyperrule *rule = VWG_LASTING(adviser->budget, vwg_hyperrule, 1);
    vwg_rule *source = VWG_LASTING(adviser->budget, vwg_rule, 1);
    if (!rule || !source) return;
    rule->source = source;
    rule->guarded = VWG_NONE;
    rule->is_harmless = true; // it decides no verdict
    source->offset = adviser->hint.start;
    rule->label = vwg_take_token(&adviser->hint);
    vwg_expect_token(adviser, ")", "a label with its bracket");
    vwg_use_new_variables(adviser);
    rule->left = vwg_take_phrase(adviser, "");
    vwg_expect_token(adviser, ":", "a colon");

    vwg_pile members = {NULL, 0, 0};
    do {
        vwg_phrase *member = VWG_PILE_UP(adviser->budget, &members, vwg_phrase);
        const vwg_phrase any_text = {NULL, 0, VWG_ANY_TEXT};
        if (member)
            *member = vwg_take_if(&adviser->hint, "*") ? any_text : vwg_take_phrase(adviser, "");
    } while (vwg_take_if(&adviser->hint, ","));
    rule->members = (vwg_phrase *)members.items;
    rule->member_count = members.count;
    source->variables = adviser->variables;
    source->variable_count = adviser->variable_count;

    vwg_name message = vwg_take_token(&adviser->hint);
    size_t at = 0;
    if (lib_peek_plain(message.text, message.length, at) == '"')
        rule->message = vwg_read_quoted(message.text, message.length, &at);
    if (!rule->message.text) {
        vwg_refuse_hint(adviser, message, "a message in double quotes");
        return;
    }
    vwg_hyperrule **last = &adviser->compiler->rules;
    while (*last) last = &(*last)->next;
    *last = rule;
}

static void vwg_add_start(vwg_compiler *compiler, const vwg_phrase *phrase) {
    vwg_narrower *narrower = &compiler->narrower;
    vwg_moment before = vwg_now(narrower);
    vwg_unknown *unknowns = VWG_SCRATCH(narrower->budget, vwg_unknown, VWG_MOST_VARIABLES);
    const vwg_form **arguments = NULL;
    if (!unknowns) return;
    vwg_pattern_for(compiler, vwg_instantiate(narrower, phrase, unknowns), &arguments);
    vwg_go_back(narrower, before);
}

// The first rule from here on that has the label.
static vwg_hyperrule *vwg_labelled(vwg_hyperrule *rule, vwg_name label) {
    while (rule && !vwg_is_name(rule->label, label.text, label.length)) rule = rule->next;
    return rule;
}

// Reads what a hint says of one alternative. `subject` is the metanotion that it began with.
static void vwg_advise_on_rule(vwg_adviser *adviser, vwg_hyperrule *rule, vwg_name subject) {
    const vwg_rule *source = rule->source;
    size_t variable = vwg_variable_named(source->variables, source->variable_count, subject);
    uint32_t bit = variable < source->variable_count ? VWG_BIT(variable) : 0;
    vwg_use_variables_of(adviser, rule);

    switch (adviser->hint.kind) {
    case VWG_HINT_IN: rule->awaited |= bit; break;
    case VWG_HINT_OUT: rule->freed |= bit; break;
    case VWG_HINT_KEYED: rule->is_keyed = true; break;
    case VWG_HINT_LATE: rule->is_late = true; break;
    case VWG_HINT_HARMLESS: rule->is_harmless = true; break;
    case VWG_HINT_AHEAD: {
        vwg_name number = vwg_take_token(&adviser->hint);
        rule->guarded = number.length == 1 ? (size_t)(*number.text - '1') : VWG_NONE;
        if (rule->guarded >= rule->member_count)
            vwg_refuse_hint(adviser, number, "the number of a member of the rule, from 1 to 9");
        rule->guard = vwg_take_phrase(adviser, "");
        break;
    }
    case VWG_AMEND_GATHER: {
        vwg_name start = vwg_peek_token(&adviser->hint);
        rule->gathered = vwg_take_phrase(adviser, "into");
        if (rule->gathered.length != 1 || !rule->gathered.symbols[0].sort->element)
            vwg_refuse_hint(adviser, start, "one list");
        vwg_expect_token(adviser, "into", "the word `into`");
        rule->set_of = vwg_take_phrase(adviser, "");
        break;
    }
    default: rule->is_dropped = true;
    }
}

// A label that no rule has is no error, so that a rule can be taken out. vwg_check lists those.
static void vwg_advise_on_label(vwg_adviser *adviser, vwg_name subject) {
    vwg_hint_kind kind = adviser->hint.kind;
    vwg_name label = vwg_take_token(&adviser->hint);
    if (!label.length || !vwg_is_label_character(*label.text))
        vwg_refuse_hint(adviser, label, "the label of a rule");
    size_t metanotion = vwg_metanotion_named(adviser->hint.grammar, label.text, label.length);
    vwg_hyperrule *rule = vwg_labelled(adviser->compiler->rules, label);
    if (kind == VWG_HINT_HARMLESS && metanotion && !rule) {
        const vwg_sort *culprit = vwg_culprit_for(adviser->meta->metanotions[metanotion]);
        ((vwg_sort *)lib_writable(culprit))->is_harmless = true;
        return;
    }

    if (!rule) vwg_pile_address(adviser->budget, &adviser->compiler->idle_labels, label.text);
    if (kind == VWG_AMEND_REPLACE) {
        // The new rule stands only if the old one was there.
        vwg_expect_token(adviser, "by", "the word `by`");
        vwg_name new_label = vwg_take_token(&adviser->hint);
        if (!rule) rule = vwg_labelled(adviser->compiler->rules, label = new_label);
    }
    if (!rule && (kind == VWG_HINT_AHEAD || kind == VWG_AMEND_GATHER))
        adviser->hint.at = adviser->hint.end;
    for (size_t at = adviser->hint.at; rule; rule = vwg_labelled(rule->next, label)) {
        adviser->hint.at = at;
        vwg_advise_on_rule(adviser, rule, subject);
    }
}

static void vwg_advise_on_rules(vwg_adviser *adviser) {
    vwg_metasyntax *meta = adviser->meta;
    vwg_name subject = vwg_peek_token(&adviser->hint);
    switch (adviser->hint.kind) {
    case VWG_HINT_SOLVER:
    case VWG_AMEND_PREDICATES: break;
    case VWG_HINT_UNIQUE: meta->guesses_are_unique = true; break;
    case VWG_HINT_CONTEXT: meta->context = vwg_take_metanotion(adviser); break;
    case VWG_AMEND_SET: vwg_read_set(adviser); break;
    case VWG_AMEND_CYCLE: vwg_read_shield(adviser); break;
    case VWG_HINT_KEYED:
    case VWG_HINT_IN:
    case VWG_HINT_OUT: {
        const vwg_sort *sort = vwg_take_metanotion(adviser);
        if (sort && adviser->hint.kind == VWG_HINT_KEYED) {
            meta->keyed = sort->kind == VWG_TREE_SORT && meta->lexical ? sort->genus : NULL;
            if (!meta->keyed) vwg_refuse_hint(adviser, subject, "a tree, and a hint `lexical` too");
        }
        do vwg_advise_on_label(adviser, subject);
        while (vwg_has_more(adviser));
        break;
    }
    case VWG_HINT_LATE:
    case VWG_HINT_HARMLESS:
    case VWG_HINT_AHEAD:
    case VWG_AMEND_DROP:
    case VWG_AMEND_REPLACE:
    case VWG_AMEND_GATHER:
        do vwg_advise_on_label(adviser, subject);
        while (vwg_has_more(adviser));
        break;
    default: return; // it is read in another round
    }
    if (vwg_has_more(adviser)) vwg_refuse_hint(adviser, vwg_peek_token(&adviser->hint), "its end");
}

// Built-in predicates are unfolded where they are members, so as a start one would have no clause.
static bool vwg_is_built_in_phrase(vwg_compiler *compiler, const vwg_phrase *phrase) {
    vwg_narrower *narrower = &compiler->narrower;
    vwg_moment before = vwg_now(narrower);
    vwg_unknown *unknowns = VWG_SCRATCH(narrower->budget, vwg_unknown, VWG_MOST_VARIABLES);
    const vwg_form *form = unknowns ? vwg_instantiate(narrower, phrase, unknowns) : NULL;
    vwg_search search;
    vwg_junction junction;
    bool is_built_in = vwg_read_comparison(narrower, form, &search) ||
                       vwg_read_junction(compiler, form, &junction);
    vwg_go_back(narrower, before);
    return is_built_in;
}

static void vwg_read_start(vwg_adviser *adviser) {
    vwg_name start = vwg_peek_token(&adviser->hint);
    vwg_use_new_variables(adviser);
    vwg_phrase phrase = vwg_take_phrase(adviser, "");
    if (vwg_advises_on(adviser) && vwg_is_built_in_phrase(adviser->compiler, &phrase))
        vwg_refuse_hint(adviser, start, "a start that is no built-in predicate");
    if (vwg_advises_on(adviser)) vwg_add_start(adviser->compiler, &phrase);
}
