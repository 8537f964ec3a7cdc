// Reading the notation of 1.2 into a flow diagram.
//
// Lines of the diagram meet at `empty` steps, so each exit can be filled in as soon as its step is
// made. Loading removes those steps again.
#pragma once
#include "../../../common/escape.h"
#include "../../../common/table.h"
#include "../machine/buffer.h"

enum { SXM_AT, SXM_AF, SXM_CALLED };

// A step while the program is loaded.
typedef struct sxm_draft {
    uint8_t function, flag, exits_seen;
    bool open, can_be_empty, kept;
    struct sxm_draft *next; // in the order of the text
    struct sxm_draft *exits[3];
    struct sxm_draft *parent; // for a label, first the definition that uses it; then for searches
    size_t offset;
    uint16_t data, label, number;
} sxm_draft;

// An entry of the pool. If it is a word, it may be a mark and a label.
typedef struct sxm_entry {
    lib_table_key key;
    uint16_t number;
    uint8_t mark; // from 1
    sxm_draft *label;
} sxm_entry;

typedef struct sxm_alternative {
    struct sxm_alternative *next;    // in the order in which they end
    struct sxm_alternative *earlier; // of the same group
    sxm_draft *body, *succeeds, *fails;
    size_t offset;
} sxm_alternative;

// A definition, a bracket or an iteration, and its latest alternative.
typedef struct sxm_group {
    struct sxm_group *outer;
    sxm_draft *start, *join; // where it is entered, and where its alternatives succeed
    sxm_draft *head, *last;  // the alternative's first step, and the one whose AT is still open
    sxm_alternative *alternative;
    char closer;
    bool filled, has_changed;  // the alternative has a member; one that moves a tape or sets a mark
    bool can_fail, fails_late; // late is after a change, which must then be undone
} sxm_group;

typedef struct sxm_reader {
    const char *text;
    size_t length, at, token; // `token` is where the latest one starts
    lib_arena *arena;
    lib_error *error;
    lib_status status; // the first fault sticks, and all later work is harmless
    uint8_t *pool;
    size_t pool_size, entry_start;
    lib_table_key *entries;
    uint8_t mark_count;
    sxm_draft ends[2]; // False and True
    sxm_draft *first, **last, *definition, spare;
    sxm_group *group;
    sxm_alternative *alternatives, **last_alternative;
} sxm_reader;

LIB_PRINTF(3) static void sxm_fault(sxm_reader *reader, size_t offset, const char *format, ...) {
    if (reader->status) return;
    lib_output message = lib_message(reader->error);
    reader->status = lib_fail_plain(reader->error, LIB_INVALID, "");
    lib_locate(reader->error, reader->text, offset);
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&message, format, arguments);
    va_end(arguments);
}

static void sxm_too_large(sxm_reader *reader, const char *limit) {
    if (reader->status) return;
    sxm_fault(reader, reader->token, "a program may have at most %s", limit);
    reader->status = LIB_LIMIT;
    if (reader->error) reader->error->status = LIB_LIMIT;
}

static void *sxm_reader_take(sxm_reader *reader, size_t size, bool scratch) {
    if (reader->status) return NULL;
    void *memory = (scratch ? lib_take_scratch : lib_take)(reader->arena, 1, size);
    if (!memory) reader->status = lib_fail_memory(reader->error);
    return memory;
}

// ---- Characters

static uint32_t sxm_next_character(sxm_reader *reader) {
    if (reader->at == reader->length) return SXM_END_CODE;
    return lib_decode(reader->text, reader->length, &reader->at);
}

// Curly quotes come with text that is pasted from a document.
static uint32_t sxm_straight(uint32_t code) {
    return code >> 1 == 0x2018 >> 1 ? '\'' : code >> 1 == 0x201C >> 1 ? '"' : code;
}

static bool sxm_accept(sxm_reader *reader, const char *word) {
    size_t length = lib_string_length(word);
    if (length > reader->length - reader->at || !lib_same(reader->text + reader->at, word, length))
        return false;
    reader->at += length;
    return true;
}

// Passes blanks and comments, and returns the character after them without taking it.
static uint32_t sxm_peek(sxm_reader *reader) {
    for (bool comment = false;;) {
        size_t start = reader->at;
        uint32_t code = sxm_next_character(reader);
        comment = code == '#' || (comment && !lib_is_line_end(code) && code != SXM_END_CODE);
        if (comment || lib_is_blank(code) || lib_is_line_end(code)) continue;
        reader->at = start;
        return sxm_straight(code);
    }
}

// The next character of a token, which must be closed on its line.
static uint32_t sxm_inner_character(sxm_reader *reader) {
    uint32_t code = sxm_next_character(reader);
    if (code == SXM_END_CODE || !code || lib_is_line_end(code))
        sxm_fault(reader, reader->token, "this is not closed on its line");
    return code;
}

// The character that `code` starts: itself, or one of C's escapes.
static uint32_t sxm_unescape(sxm_reader *reader, uint32_t code) {
    if (code != '\\') return code;
    size_t start = reader->at - 1;
    code = sxm_inner_character(reader);
    for (uint32_t i = 0; i < 7; i++) {
        if (code == (uint8_t) "abtnvfr"[i]) return '\a' + i;
    }
    if (!lib_is_digit(code) && !lib_is_ascii_letter(code)) return code;
    bool octal = lib_is_digit(code), is_byte = octal || code == 'x';
    size_t most = octal ? 3 : code == 'x' ? 2 : code == 'u' ? 4 : code == 'U' ? 8 : 0, count = 0;
    uint32_t base = octal ? 8 : 16, value = 0;
    for (reader->at -= octal; count < most && reader->at < reader->length; count++, reader->at++) {
        uint32_t next = (uint8_t)reader->text[reader->at];
        uint32_t digit = lib_is_digit(next)          ? next - '0'
                         : lib_is_ascii_letter(next) ? (next | 0x20) - 'a' + 10
                                                     : base;
        if (digit >= base) break;
        value = value * base + digit;
    }
    if (!count ||
        (is_byte ? value > 0xFF : count < most || value > 0x10FFFF || value >> 11 == 0x1B))
        sxm_fault(reader, start, "this escape is none of C's, such as \\n, \\x41 and \\u00E9");
    return is_byte && value >= 0x80 ? LIB_STRAY_BYTE + value : value;
}

// ---- The pool

static void sxm_pool_byte(sxm_reader *reader, uint32_t byte) {
    if (reader->pool + reader->pool_size == reader->arena->bottom)
        sxm_reader_take(reader, LIB_ALIGNMENT, false);
    if (!reader->status) reader->pool[reader->pool_size++] = (uint8_t)byte;
}

static void sxm_pool_text(sxm_reader *reader, const char *text, size_t length) {
    while (length--) sxm_pool_byte(reader, (uint8_t)*text++);
}

static void sxm_pool_character(sxm_reader *reader, uint32_t code) {
    char bytes[4];
    sxm_pool_text(reader, bytes, lib_encode(code, bytes));
}

static void sxm_begin_entry(sxm_reader *reader) {
    while (reader->pool_size % SXM_POOL_UNIT && !reader->status) sxm_pool_byte(reader, 0);
    reader->entry_start = reader->pool_size;
    sxm_pool_text(reader, "\0", 2);
}

// Ends the spelling, and returns the one entry with these contents, or NULL after a fault.
static sxm_entry *sxm_end_entry(sxm_reader *reader) {
    size_t start = reader->entry_start;
    uint32_t number = (uint32_t)(start / SXM_POOL_UNIT);
    sxm_pool_byte(reader, 0);
    if (number > UINT16_MAX) sxm_too_large(reader, "256 KiB of names and comparators");
    if (reader->status) return NULL;
    lib_table_key **link =
        lib_table_find(&reader->entries, reader->pool + start, reader->pool_size - start);
    if (*link) {
        reader->pool_size = start;
        return (sxm_entry *)*link;
    }
    sxm_entry *entry = (sxm_entry *)sxm_reader_take(reader, sizeof *entry, true);
    if (!entry) return NULL;
    lib_table_enter(link, &entry->key, reader->pool + start, reader->pool_size - start);
    entry->number = (uint16_t)number;
    return entry;
}

// What was pooled so far is the body, and the text from `start` on is the spelling.
static uint16_t sxm_end_body(sxm_reader *reader, size_t start) {
    uint32_t length = (uint32_t)(reader->pool_size - reader->entry_start - 2);
    if (length > UINT16_MAX) sxm_too_large(reader, "64 KiB in one comparator or naming");
    if (reader->status) return 0;
    reader->pool[reader->entry_start] = (uint8_t)length;
    reader->pool[reader->entry_start + 1] = (uint8_t)(length >> 8);
    sxm_pool_text(reader, reader->text + start, reader->at - start);
    const sxm_entry *entry = sxm_end_entry(reader);
    return entry ? entry->number : (uint16_t)0;
}

// Pools the text up to `closer`, with blanks kept only between words, and only one.
static void sxm_pool_phrase(sxm_reader *reader, uint32_t closer) {
    uint32_t previous = ':';
    for (bool blank = false; !reader->status;) {
        uint32_t code = sxm_inner_character(reader);
        if (sxm_straight(code) == closer) return;
        if (!lib_is_blank(code)) {
            if (blank && !lib_is_one_of(previous, ":(") && !lib_is_one_of(code, ":)"))
                sxm_pool_byte(reader, ' ');
            if (closer == '"') code = sxm_unescape(reader, code);
            if (code < ' ') sxm_fault(reader, reader->token, "a name holds no control characters");
            sxm_pool_character(reader, previous = code);
        }
        blank = lib_is_blank(code);
    }
}

static void sxm_pool_word(sxm_reader *reader) {
    for (;;) {
        size_t start = reader->at;
        uint32_t code = sxm_accept(reader, "->") ? ' ' : sxm_straight(sxm_next_character(reader));
        if (code <= ' ' || code >= LIB_STRAY_BYTE || lib_is_blank(code) ||
            lib_is_one_of(code, ":<>'\"[](){}|#.@,;=")) {
            reader->at = start;
            return;
        }
        sxm_pool_character(reader, code);
    }
}

static void sxm_unexpected(sxm_reader *reader, const char *expected) {
    sxm_fault(reader, reader->token, "expected %s", expected);
}

// Reads a <name>, a bare word, or with a `closer` the rest of a phrase.
static sxm_entry *sxm_read_name(sxm_reader *reader, uint32_t closer, const char *expected) {
    sxm_begin_entry(reader);
    if (closer || sxm_accept(reader, "<")) {
        sxm_pool_phrase(reader, closer ? closer : '>');
    } else {
        sxm_pool_word(reader);
    }
    if (reader->pool_size == reader->entry_start + 2) sxm_unexpected(reader, expected);
    return sxm_end_entry(reader);
}

static bool sxm_is_spelled(const sxm_reader *reader, const sxm_entry *entry, const char *word) {
    return entry && lib_same_string(sxm_spelling(reader->pool, entry->number), word);
}

// ---- Steps and groups

static sxm_draft *sxm_loose_draft(sxm_reader *reader) {
    sxm_draft *draft = (sxm_draft *)sxm_reader_take(reader, sizeof *draft, true);
    if (!draft) return &reader->spare;
    draft->function = SXM_EMPTY;
    draft->offset = reader->token;
    return draft;
}

static sxm_draft *sxm_list_draft(sxm_reader *reader, sxm_draft *draft) {
    *reader->last = draft;
    reader->last = &draft->next;
    return draft;
}

static sxm_draft *sxm_new_draft(sxm_reader *reader) {
    return sxm_list_draft(reader, sxm_loose_draft(reader));
}

static sxm_draft *sxm_label(sxm_reader *reader, sxm_entry *name) {
    if (!name) return &reader->spare;
    if (!name->label) {
        name->label = sxm_loose_draft(reader);
        name->label->label = name->number;
        name->label->parent = reader->definition;
    }
    return name->label;
}

static sxm_draft *sxm_begin_alternative(sxm_reader *reader, sxm_group *group) {
    sxm_alternative *alternative =
        (sxm_alternative *)sxm_reader_take(reader, sizeof *alternative, true);
    if (!alternative) return &reader->spare;
    alternative->earlier = group->alternative;
    alternative->fails = sxm_new_draft(reader);
    group->alternative = alternative;
    group->filled = group->has_changed = group->can_fail = group->fails_late = false;
    return group->head = group->last = sxm_new_draft(reader);
}

// Returns the exit by which the alternative fails. One that fails late is made a subroutine if it
// `must_undo`, since only a False exit repositions the tapes (1.9).
static sxm_draft **sxm_end_alternative(sxm_reader *reader, sxm_group *group, bool must_undo) {
    sxm_alternative *alternative = group->alternative;
    sxm_draft *head = group->head;
    if (!group->filled) sxm_unexpected(reader, "an alternative; write empty for one with nothing");
    *reader->last_alternative = alternative;
    reader->last_alternative = &alternative->next;
    group->last->exits[SXM_AT] = alternative->succeeds = sxm_new_draft(reader);
    alternative->succeeds->exits[SXM_AT] = group->join;
    alternative->body = head->exits[SXM_AT];
    if (!must_undo || !group->fails_late) return &alternative->fails->exits[SXM_AT];
    alternative->succeeds->exits[SXM_AT] = &reader->ends[SXM_TRUE];
    alternative->fails->exits[SXM_AT] = &reader->ends[SXM_FALSE];
    head->function = SXM_TRY;
    head->exits[SXM_CALLED] = alternative->body;
    head->exits[SXM_AT] = group->join;
    return &head->exits[SXM_AF];
}

// Adds to the alternative a member that is entered at `first` and succeeds by the AT of `last`.
static void sxm_add_member(sxm_group *group, sxm_draft *first, sxm_draft *last, bool can_fail,
                           bool changes) {
    if (!group->filled) group->alternative->offset = first->offset;
    group->last->exits[SXM_AT] = first;
    group->last = last;
    group->filled = true;
    group->can_fail |= can_fail;
    group->fails_late |= can_fail && group->has_changed;
    group->has_changed |= changes;
}

static void sxm_begin_group(sxm_reader *reader, char closer) {
    sxm_group *group = (sxm_group *)sxm_reader_take(reader, sizeof *group, true);
    if (!group) return;
    group->outer = reader->group;
    group->closer = closer;
    group->join = sxm_new_draft(reader);
    group->start = sxm_begin_alternative(reader, group);
    reader->group = group;
}

static void sxm_end_group(sxm_reader *reader) {
    sxm_group *group = reader->group, *outer = reader->group = group->outer;
    if (group->closer == '}') {
        sxm_draft **fails = sxm_end_alternative(reader, group, true);
        group->join->exits[SXM_AT] = group->start;
        sxm_add_member(outer, group->start, *fails = sxm_new_draft(reader), false, true);
    } else {
        *sxm_end_alternative(reader, group, false) = outer->alternative->fails;
        sxm_add_member(outer, group->start, group->join, group->can_fail, true);
        outer->fails_late |= group->fails_late;
    }
}

static sxm_draft *sxm_add_step(sxm_reader *reader, sxm_function function) {
    sxm_draft *step = sxm_new_draft(reader);
    bool can_fail = function != SXM_EMPTY && function != SXM_SET_MARK && function != SXM_NAMING;
    step->function = (uint8_t)function;
    if (can_fail) step->exits[SXM_AF] = reader->group->alternative->fails;
    sxm_add_member(reader->group, step, step, can_fail,
                   function != SXM_EMPTY && function != SXM_TEST_MARK);
    return step;
}

// ---- Members

static void sxm_read_class(sxm_reader *reader) {
    sxm_pool_byte(reader, sxm_accept(reader, "^"));
    if (sxm_accept(reader, "]")) sxm_unexpected(reader, "a character in the class; write ] as \\]");
    while (!reader->status && !sxm_accept(reader, "]")) {
        size_t start = reader->at;
        uint32_t low = sxm_unescape(reader, sxm_inner_character(reader)), high = low;
        if (sxm_accept(reader, "-]")) {
            reader->at -= 2;
        } else if (sxm_accept(reader, "-")) {
            high = sxm_unescape(reader, sxm_inner_character(reader));
        }
        if (high < low) sxm_fault(reader, start, "this range runs backwards");
        for (unsigned i = 0; i < SXM_RANGE_BYTES; i++)
            sxm_pool_byte(reader, i < 3 ? low >> 8 * i : high >> 8 * (i - 3));
    }
}

static void sxm_read_comparator(sxm_reader *reader) {
    bool underlined = sxm_accept(reader, "_");
    size_t start = reader->at;
    uint32_t opener = sxm_next_character(reader);
    sxm_function function = SXM_CLASS;
    sxm_begin_entry(reader);
    if (opener == '[') {
        sxm_read_class(reader);
    } else if (opener == '.') {
        sxm_pool_byte(reader, true);
    } else if (opener == '@') {
        function = SXM_NAME_CLASS;
        if (!sxm_accept(reader, "0")) sxm_pool_word(reader);
        if (reader->at == start + 1) sxm_unexpected(reader, "a class of names after @");
        sxm_pool_byte(reader, 0);
    } else if (sxm_straight(opener) == '\'') {
        function = SXM_CHAIN;
        while (!reader->status) {
            uint32_t code = sxm_inner_character(reader);
            if ((opener == '\'' ? code : sxm_straight(code)) == '\'') break;
            sxm_pool_character(reader, sxm_unescape(reader, code));
        }
        if (reader->pool_size == reader->entry_start + 2)
            sxm_unexpected(reader, "a character in the quotes; write ' as '\\'', nothing as empty");
    } else {
        sxm_unexpected(reader, "a comparator after _, as in _'x' or _[a-z]");
    }
    sxm_draft *step = sxm_add_step(reader, function);
    step->flag = underlined;
    step->data = sxm_end_body(reader, start);
}

static void sxm_read_naming(sxm_reader *reader) {
    sxm_next_character(reader);
    sxm_begin_entry(reader);
    sxm_pool_phrase(reader, '"');
    if (reader->status) return;
    uint8_t *body = reader->pool + reader->entry_start + 2;
    size_t length = reader->pool_size - reader->entry_start - 2;
    size_t type = length < 7 ? 0 : length - 4;
    while (type && body[type] != ':') type--;
    if (type < 2 || type == length - 4 || body[0] != '(' || body[length - 3] != ':' ||
        !lib_is_one_of(body[length - 2], "0O") || body[length - 1] != ')') {
        sxm_unexpected(reader, "a naming such as \"(CLA:a:0)\", with 0 as its count; "
                               "a chain takes single quotes");
        return;
    }
    body[type] = body[length - 3] = '\0';
    reader->pool_size -= 2;
    sxm_draft *step = sxm_add_step(reader, SXM_NAMING);
    step->flag = type == 2 && lib_is_one_of(body[1], "0O") ? 2 : 1;
    step->data = sxm_end_body(reader, reader->token);
}

static void sxm_read_mark(sxm_reader *reader, sxm_function function) {
    sxm_entry *name = sxm_read_name(reader, ')', "the name of a mark");
    if (!name) return;
    if (!name->mark) name->mark = ++reader->mark_count;
    if (name->mark > SXM_MOST_MARKS) sxm_too_large(reader, "32 marks");
    sxm_draft *step = sxm_add_step(reader, function);
    step->flag = (uint8_t)(name->mark - 1);
    step->data = name->number;
}

// ---- Definitions

static bool sxm_accept_definer(sxm_reader *reader) {
    sxm_peek(reader);
    return sxm_accept(reader, "::=") || sxm_accept(reader, ":");
}

// Reads an exit after "->". Returns `otherwise` if the next definition, or the end, comes first.
static sxm_draft *sxm_read_exit(sxm_reader *reader, sxm_draft *otherwise) {
    if (sxm_peek(reader) == SXM_END_CODE) return otherwise;
    size_t start = reader->token = reader->at;
    sxm_entry *name = sxm_read_name(reader, 0, "a label, True or False");
    if (sxm_accept_definer(reader)) {
        reader->at = start;
        return otherwise;
    }
    if (reader->text[start] != '<') {
        if (sxm_is_spelled(reader, name, "True")) return &reader->ends[SXM_TRUE];
        if (sxm_is_spelled(reader, name, "False")) return &reader->ends[SXM_FALSE];
    }
    sxm_draft *jump = sxm_new_draft(reader);
    jump->exits[SXM_AT] = sxm_label(reader, name);
    return jump;
}

static void sxm_end_definition(sxm_reader *reader, bool has_exits) {
    sxm_group *group = reader->group;
    if (!group) return;
    if (group->closer) sxm_fault(reader, group->start->offset, "this has no %c", group->closer);
    sxm_draft *if_true = &reader->ends[SXM_TRUE], *if_false = &reader->ends[SXM_FALSE];
    if (has_exits) {
        if_true = sxm_read_exit(reader, NULL);
        if (!if_true) sxm_unexpected(reader, "a label, True or False after ->");
        if_false = sxm_read_exit(reader, if_false);
    }
    group->join->exits[SXM_AT] = if_true;
    *sxm_end_alternative(reader, group, if_false != &reader->ends[SXM_FALSE]) = if_false;
    reader->group = NULL;
}

static void sxm_begin_definition(sxm_reader *reader, sxm_entry *name) {
    sxm_end_definition(reader, false);
    reader->definition = NULL;
    sxm_draft *label = reader->definition = sxm_label(reader, name);
    if (reader->status) return;
    if (label->exits[SXM_AT]) {
        sxm_fault(reader, reader->token, "<%s> is defined twice; join its alternatives with |",
                  sxm_spelling(reader->pool, name->number));
    }
    label->offset = reader->token;
    sxm_list_draft(reader, label);
    sxm_begin_group(reader, '\0');
    if (reader->group) label->exits[SXM_AT] = reader->group->start;
}

static void sxm_read_named(sxm_reader *reader) {
    const char *expected = reader->group ? "a <name>, a 'chain', a [class], a naming or a bracket"
                                         : "a definition: <name> ::= ...";
    bool bracketed = reader->text[reader->at] == '<';
    sxm_entry *name = sxm_read_name(reader, 0, expected);
    if (sxm_accept_definer(reader)) {
        sxm_begin_definition(reader, name);
    } else if (reader->group && bracketed) {
        sxm_add_step(reader, SXM_CALL)->exits[SXM_CALLED] = sxm_label(reader, name);
    } else if (reader->group && sxm_is_spelled(reader, name, "empty")) {
        sxm_add_step(reader, SXM_EMPTY);
    } else if (reader->group && sxm_is_spelled(reader, name, "fail")) {
        sxm_draft *jump = sxm_new_draft(reader);
        jump->exits[SXM_AT] = reader->group->alternative->fails;
        sxm_add_member(reader->group, jump, sxm_new_draft(reader), true, false);
    } else {
        if (reader->text[reader->token] &&
            lib_is_one_of((uint8_t)reader->text[reader->token], "*+?"))
            expected = "no *, + or ? here: write { x } to repeat, and ( x | empty ) for an option";
        sxm_unexpected(reader, expected);
    }
}

static void sxm_read_token(sxm_reader *reader, uint32_t code) {
    sxm_group *group = reader->group;
    if (lib_is_one_of(code, "_'[.@")) {
        sxm_read_comparator(reader);
    } else if (code == '"') {
        sxm_read_naming(reader);
    } else if (sxm_accept(reader, "M(") || sxm_accept(reader, "K(")) {
        sxm_read_mark(reader, code == 'M' ? SXM_SET_MARK : SXM_TEST_MARK);
    } else if (sxm_accept(reader, "try(")) {
        sxm_peek(reader);
        sxm_draft *label = sxm_label(reader, sxm_read_name(reader, 0, "a label"));
        sxm_add_step(reader, SXM_TRY)->exits[SXM_CALLED] = label;
        sxm_peek(reader);
        if (!sxm_accept(reader, ")")) sxm_unexpected(reader, "one label in try( )");
    } else if (sxm_accept(reader, "->")) {
        sxm_end_definition(reader, true);
    } else if (sxm_accept(reader, "|")) {
        sxm_draft **fails = sxm_end_alternative(reader, group, true);
        *fails = sxm_begin_alternative(reader, group);
    } else if (sxm_accept(reader, "(") || sxm_accept(reader, "{")) {
        sxm_begin_group(reader, code == '(' ? ')' : '}');
    } else if (sxm_accept(reader, ")") || sxm_accept(reader, "}")) {
        if (code == (uint8_t)group->closer) {
            sxm_end_group(reader);
        } else {
            sxm_fault(reader, reader->token, "this has no %c", code == ')' ? '(' : '{');
        }
    } else {
        sxm_read_named(reader);
    }
}

static void sxm_read_program(sxm_reader *reader) {
    reader->pool = reader->arena->bottom;
    reader->last = &reader->first;
    reader->last_alternative = &reader->alternatives;
    reader->ends[SXM_TRUE].function = SXM_TRUE;
    sxm_begin_entry(reader); // entry 0 stands for none
    while (!reader->status) {
        uint32_t code = sxm_peek(reader);
        reader->token = reader->at;
        if (code == SXM_END_CODE) break;
        if (reader->group) {
            sxm_read_token(reader, code);
        } else {
            sxm_read_named(reader);
        }
    }
    if (!reader->first) sxm_unexpected(reader, "a definition: <name> ::= ...");
    if (!reader->status) sxm_end_definition(reader, false);
}
