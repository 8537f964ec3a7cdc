// Reading the notation of 1.2, and the steps of 1.3, into a flow diagram. tokens.h has the rest.
//
//     program      ::= definition { definition }
//     definition   ::= name definer alternatives ( exits | empty )
//     definer      ::= '::=' | ':'
//     exits        ::= '->' exit ( exit | empty )
//     exit         ::= 'True' | 'False' | name
//     alternatives ::= member { member } { '|' member { member } }
//     member       ::= '(' alternatives ')' | '{' alternatives '}' | comparator | naming | mark
//                    | try | '<' phrase '>' | 'empty' | 'fail'
//     comparator   ::= ( '_' | empty ) ( chain | class | name class )
//     mark         ::= ( 'M(' | 'K(' ) phrase ')'
//     try          ::= 'try(' name ')'
//
// A definition ends where the next begins, which shows only at the definer after a name. The open
// brackets are kept in the diagram, so one loop reads all the tokens, with no recursion.
#pragma once
#include "diagram.h"
#include "tokens.h"

typedef struct sxm_notation {
    sxm_source *source;
    sxm_pool *pool;
    sxm_diagram *diagram;
    uint8_t mark_count;
} sxm_notation;

#define SXM_A_DEFINITION "a definition: <name> ::= ..."

// A name as it stands in the text. Only a bare one can be a word of the notation, such as `empty`.
typedef struct sxm_written_name {
    sxm_pool_entry *entry; // NULL after a fault
    bool is_bare, is_being_defined;
} sxm_written_name;

// Reads a name, and the definer if one follows.
static sxm_written_name sxm_read_written_name(sxm_notation *reader, const char *expected) {
    sxm_source *source = reader->source;
    sxm_written_name name;
    name.is_bare = !sxm_is_at_signs(source, "<");
    name.entry = sxm_read_name(reader->pool, expected);
    sxm_skip_space(source);
    name.is_being_defined = sxm_accept_signs(source, "::=") || sxm_accept_signs(source, ":");
    return name;
}

static bool sxm_is_bare_word(const sxm_notation *reader, sxm_written_name name, const char *word) {
    if (!name.entry || !name.is_bare) return false;
    return lib_same_string(sxm_spelling(reader->pool->bytes, name.entry->number), word);
}

// ---- Definitions

// Returns NULL, and reads nothing, if the next definition or the end of the text comes first.
static sxm_draft *sxm_read_exit(sxm_notation *reader) {
    sxm_source *source = reader->source;
    sxm_diagram *diagram = reader->diagram;
    if (sxm_skip_space(source) == LIB_END_OF_TEXT) return NULL;
    source->token = source->at;
    sxm_written_name name = sxm_read_written_name(reader, "a label, True or False");
    if (name.is_being_defined) {
        source->at = source->token;
        return NULL;
    }

    if (sxm_is_bare_word(reader, name, "True")) return &diagram->true_exit;
    if (sxm_is_bare_word(reader, name, "False")) return &diagram->false_exit;
    return sxm_new_jump(diagram, sxm_label_named(diagram, name.entry));
}

static void sxm_refuse_open_bracket(sxm_notation *reader) {
    const sxm_group *group = reader->diagram->group;
    if (group->kind == SXM_DEFINITION_GROUP) return;
    lib_fail_at(&reader->source->fault, LIB_INVALID, group->start->offset,
                "this bracket is still open at the end of its definition; close it with %s",
                group->kind == SXM_BRACKET_GROUP ? ")" : "}");
}

// What follows the arrow, which ends a definition.
static void sxm_read_exits(sxm_notation *reader) {
    sxm_diagram *diagram = reader->diagram;
    sxm_refuse_open_bracket(reader);
    sxm_draft *if_true = sxm_read_exit(reader);
    if (!if_true) sxm_expected(reader->source, "a label, True or False after ->");
    sxm_draft *if_false = sxm_read_exit(reader);
    sxm_end_definition(diagram, if_true, if_false ? if_false : &diagram->false_exit);
}

// A definition with no arrow has the exits True and False.
static void sxm_end_open_definition(sxm_notation *reader) {
    sxm_diagram *diagram = reader->diagram;
    if (!diagram->group || !sxm_is_sound(reader->source)) return;
    sxm_refuse_open_bracket(reader);
    sxm_end_definition(diagram, &diagram->true_exit, &diagram->false_exit);
}

static void sxm_define_label(sxm_notation *reader, sxm_pool_entry *name) {
    sxm_end_open_definition(reader);
    if (name && name->label && sxm_is_defined(name->label)) {
        lib_fail_at(&reader->source->fault, LIB_INVALID, reader->source->token,
                    "<%s> is defined twice; join its alternatives with |",
                    sxm_spelling(reader->pool->bytes, name->number));
    }
    sxm_begin_definition(reader->diagram, name);
}

// The start of the first definition, or of one that follows exits.
static void sxm_read_definition_head(sxm_notation *reader) {
    sxm_written_name name = sxm_read_written_name(reader, SXM_A_DEFINITION);
    if (name.is_being_defined) {
        sxm_define_label(reader, name.entry);
    } else {
        sxm_expected(reader->source, SXM_A_DEFINITION);
    }
}

// ---- Members

static void sxm_read_comparator(sxm_notation *reader) {
    sxm_source *source = reader->source;
    sxm_pool *pool = reader->pool;
    bool is_underlined = sxm_accept_signs(source, "_");
    size_t start = source->at;
    uint32_t opener = lib_read_exact(source->text, source->length, &source->at);

    sxm_function function = SXM_CLASS;
    sxm_begin_entry(pool);
    switch (lib_plain(opener)) {
    case '[': sxm_pool_class(pool); break;
    case '.': sxm_pool_any_character(pool); break;
    case '\'':
        function = SXM_CHAIN;
        sxm_pool_chain(pool, opener);
        break;
    case '@':
        function = SXM_NAME_CLASS;
        sxm_pool_name_class(pool);
        break;
    default: sxm_expected(source, "a comparator after _, as in _'x' or _[a-z]");
    }

    sxm_draft *step = sxm_add_step(reader->diagram, function);
    step->flag = is_underlined ? 1 : 0;
    step->data = sxm_end_body(pool, start);
}

// These three start after their opening signs.

static void sxm_read_naming(sxm_notation *reader) {
    sxm_begin_entry(reader->pool);
    sxm_draft *step = sxm_add_step(reader->diagram, SXM_NAMING);
    step->flag = sxm_pool_naming(reader->pool);
    step->data = sxm_end_body(reader->pool, reader->source->token);
}

static void sxm_read_mark(sxm_notation *reader, sxm_function function) {
    sxm_pool_entry *name = sxm_read_phrase(reader->pool, ')', "the name of a mark");
    if (!name) return;
    if (!name->is_mark) {
        if (reader->mark_count == SXM_MOST_MARKS) sxm_too_large(reader->source, "32 marks");
        name->is_mark = true;
        name->mark_bit = reader->mark_count++;
    }
    sxm_draft *step = sxm_add_step(reader->diagram, function);
    step->flag = name->mark_bit;
    step->data = name->number;
}

static void sxm_read_try(sxm_notation *reader) {
    sxm_skip_space(reader->source);
    sxm_draft *label = sxm_label_named(reader->diagram, sxm_read_name(reader->pool, "a label"));
    sxm_add_step(reader->diagram, SXM_TRY)->exits[SXM_CALLED] = label;
    sxm_skip_space(reader->source);
    if (!sxm_accept_signs(reader->source, ")")) sxm_expected(reader->source, "one label in try( )");
}

// A member that is a name, or else the start of the next definition. `first` is its first
// character.
static void sxm_read_named(sxm_notation *reader, uint32_t first) {
    const char *expected = "a <name>, a 'chain', a [class], a naming or a bracket";
    sxm_diagram *diagram = reader->diagram;
    sxm_written_name name = sxm_read_written_name(reader, expected);
    if (name.is_being_defined) {
        sxm_define_label(reader, name.entry);
    } else if (!name.is_bare) {
        sxm_draft *label = sxm_label_named(diagram, name.entry);
        sxm_add_step(diagram, SXM_CALL)->exits[SXM_CALLED] = label;
    } else if (sxm_is_bare_word(reader, name, "empty")) {
        sxm_add_step(diagram, SXM_EMPTY);
    } else if (sxm_is_bare_word(reader, name, "fail")) {
        sxm_add_failure(diagram);
    } else if (lib_is_one_of(first, "*+?")) {
        sxm_fault_at_token(reader->source, "this notation has no *, + or ?: write { x } to repeat, "
                                           "and ( x | empty ) for an option");
    } else {
        sxm_expected(reader->source, expected);
    }
}

// False, with a fault, unless the innermost group is of this kind.
static bool sxm_may_close(sxm_notation *reader, sxm_group_kind kind) {
    if (reader->diagram->group->kind == kind) return true;
    lib_fail_at(&reader->source->fault, LIB_INVALID, reader->source->token,
                "there is no %s for this bracket to close; add one, or take this away",
                kind == SXM_BRACKET_GROUP ? "(" : "{");
    return false;
}

// The signs that give alternatives their structure, each of which is one byte.
static void sxm_read_punctuation(sxm_notation *reader, uint32_t sign) {
    sxm_diagram *diagram = reader->diagram;
    reader->source->at++;
    switch (sign) {
    case '|': sxm_begin_next_alternative(diagram); break;
    case '(': sxm_begin_group(diagram, SXM_BRACKET_GROUP); break;
    case '{': sxm_begin_group(diagram, SXM_ITERATION_GROUP); break;
    case ')':
        if (sxm_may_close(reader, SXM_BRACKET_GROUP)) sxm_end_bracket(diagram);
        break;
    case '}':
        if (sxm_may_close(reader, SXM_ITERATION_GROUP)) sxm_end_iteration(diagram);
        break;
    default: LIB_ASSERT(false);
    }
}

// One token within a definition. `first` is its first character.
static void sxm_read_in_definition(sxm_notation *reader, uint32_t first) {
    sxm_source *source = reader->source;
    if (lib_is_one_of(first, "|(){}")) {
        sxm_read_punctuation(reader, first);
    } else if (lib_is_one_of(first, "_'[.@")) {
        sxm_read_comparator(reader);
    } else if (sxm_accept_signs(source, "\"")) {
        sxm_read_naming(reader);
    } else if (sxm_accept_signs(source, "M(")) {
        sxm_read_mark(reader, SXM_SET_MARK);
    } else if (sxm_accept_signs(source, "K(")) {
        sxm_read_mark(reader, SXM_TEST_MARK);
    } else if (sxm_accept_signs(source, "try(")) {
        sxm_read_try(reader);
    } else if (sxm_accept_signs(source, "->")) {
        sxm_read_exits(reader);
    } else {
        sxm_read_named(reader, first);
    }
}

// ---- The program

static void sxm_read_program(sxm_pool *pool, sxm_diagram *diagram) {
    sxm_source *source = pool->source;
    sxm_notation reader = {source, pool, diagram, 0};
    while (sxm_is_sound(source)) {
        uint32_t first = sxm_start_token(source);
        if (first == LIB_END_OF_TEXT) break;
        if (diagram->group) {
            sxm_read_in_definition(&reader, first);
        } else {
            sxm_read_definition_head(&reader);
        }
    }
    if (!diagram->first) sxm_expected(source, SXM_A_DEFINITION);
    sxm_end_open_definition(&reader);
}
