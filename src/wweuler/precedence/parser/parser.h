// The parsing algorithm of III.B.1, a token at a time.
//
// The stack S holds phrases in place of symbols (see tables.h), so that neither the retreat to the
// last < nor Leftpart needs a search. Only real right sides are ever reduced, and only the start is
// accepted, so no bad input passes.
#pragma once
#include "../processor/make_tables.h"

typedef enum wwe_outcome {
    WWE_SHIFTED,
    WWE_ACCEPTED,
    WWE_UNDECIDED, // it depends on tokens that have not come yet
    WWE_STUCK,
    WWE_REFUSED, // by an interpretation rule
    WWE_STACK_FULL
} wwe_outcome;

// Sees each step before it is taken: a reduction of the top phrase, or else a shift.
typedef void (*wwe_watcher)(wwe_parser *parser, size_t depth, unsigned top, bool reduces);

struct wwe_parser {
    const wwe_tables *tables;
    wwe_interpreter interpret;
    wwe_watcher watch;
    void *context;
    uint16_t *stack;  // S, downward from the end of the buffer; place 0 holds the mark
    wwe_slot *values; // V, upward from its start; NULL without interpretation rules
    size_t depth, deepest, capacity, overhead;
    uint16_t *index; // the default lexer's
    const char *refusal;
    uint32_t place, end; // of the fault; of the last token
    lib_status status;
    bool begun;
    // The n tokens that a decision may look at. The slots exist only that far.
    unsigned queued;
    uint16_t next[WWE_HIGHEST_ORDER];
    wwe_slot *next_slots;
};

LIB_INLINE uint16_t *wwe_stack_at(const wwe_parser *parser, size_t depth) {
    return parser->stack - depth;
}

// The relation of a pair in conflict. The phrase `top` is at `depth`; after it comes `symbol`, then
// the queue from `skipped` on. Returns a cell of the matrix, or WWE_NONE if the queue is too short.
LIB_API unsigned wwe_cell_in_context(const wwe_parser *parser, size_t depth, unsigned top,
                                     unsigned symbol, unsigned skipped) {
    const wwe_tables *tables = parser->tables;
    unsigned width = wwe_context_width(tables->m, tables->n);
    for (size_t low = 0, high = tables->context_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const uint16_t *row = tables->contexts + middle * (width + 1);
        unsigned at = 0, seen = 0;
        for (; at < width; at++) {
            unsigned distance = at / 2;
            if (row[at] == WWE_NONE) continue;
            if (at % 2 == 0) {
                unsigned phrase = *wwe_stack_at(parser, distance < depth ? depth - distance : 0);
                seen = tables->phrases[distance ? phrase : top].symbol;
            } else if (skipped + distance > parser->queued) {
                return WWE_NONE;
            } else {
                seen = distance ? parser->next[skipped + distance - 1] : symbol;
            }
            if (seen != row[at]) break;
        }
        if (at == width) return wwe_cell_for(row[width]);
        if (seen < row[at]) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return 0;
}

// The phrase that results when `symbol` follows the phrase `top` at `depth`, or WWE_NONE.
LIB_INLINE unsigned wwe_join(const wwe_parser *parser, const wwe_tables *tables, size_t depth,
                             unsigned top, unsigned symbol, unsigned cell) {
    const wwe_phrase *phrases = tables->phrases;
    if (cell == WWE_CELL_LESS) return phrases[top].child == WWE_NONE ? WWE_NONE : symbol;
    unsigned phrase = cell == WWE_CELL_EQUAL ? wwe_longer_phrase(phrases, top, symbol) : WWE_NONE;
    if (phrase == WWE_NONE) return phrase;
    // Report a phrase that cannot stand here now, and not only when it is complete. That needs a
    // matrix without conflicts, and only one left side that the phrase can lead to.
    if (tables->in_context || phrases[phrase].left == WWE_NONE ||
        (phrases[phrase].rule && phrases[phrase].child != WWE_NONE))
        return phrase;
    unsigned below = phrases[*wwe_stack_at(parser, depth - phrases[top].length)].symbol;
    cell = wwe_matrix_cell(tables, below, phrases[phrase].left);
    return cell == WWE_CELL_LESS || cell == WWE_CELL_EQUAL ? phrase : WWE_NONE;
}

// Reduces as far as the first token of the queue allows, and shifts it. The stack is written only
// at the shift, so a trial leaves no trace, and after an error every token can be tried instead.
static wwe_outcome wwe_advance(wwe_parser *parser, bool trial) {
    const wwe_tables *tables = parser->tables;
    size_t depth = parser->depth;
    unsigned top = *wwe_stack_at(parser, depth), next = parser->next[0];
    for (;;) {
        const wwe_phrase *phrase = &tables->phrases[top];
        if (next + 1 == tables->symbol_count && top == tables->start && depth == 1)
            return WWE_ACCEPTED;
        unsigned cell = wwe_matrix_cell(tables, phrase->symbol, next);
        if (!cell && tables->in_context) cell = tables->in_context(parser, depth, top, next, 1);
        bool reduces = cell == WWE_CELL_GREATER;
        size_t below = depth;
        unsigned onto = top, symbol = next;
        if (reduces) {
            if (!phrase->rule) return WWE_STUCK;
            below = depth - phrase->length;
            onto = *wwe_stack_at(parser, below);
            symbol = phrase->left;
            cell = wwe_matrix_cell(tables, tables->phrases[onto].symbol, symbol);
            if (!cell && tables->in_context)
                cell = tables->in_context(parser, below, onto, symbol, 0);
        }
        if (cell == WWE_NONE) return WWE_UNDECIDED;
        unsigned joined = wwe_join(parser, tables, below, onto, symbol, cell);
        if (joined == WWE_NONE) return WWE_STUCK;
        if (!trial && parser->watch) parser->watch(parser, depth, top, reduces);
        if (!reduces) {
            if (trial) return WWE_SHIFTED;
            if (depth + 1 >= parser->capacity) return WWE_STACK_FULL;
            *wwe_stack_at(parser, depth) = (uint16_t)top;
            *wwe_stack_at(parser, parser->depth = ++depth) = (uint16_t)joined;
            if (parser->values) parser->values[depth] = parser->next_slots[0];
            if (depth > parser->deepest) parser->deepest = depth;
            return WWE_SHIFTED;
        }
        if (!trial && parser->values) {
            wwe_slot *v = parser->values + below + 1;
            v->end = parser->values[depth].end;
            parser->refusal = parser->interpret(parser->context, phrase->rule, v);
            parser->place = v->start;
            if (parser->refusal) return WWE_REFUSED;
        }
        depth = below + 1;
        top = joined;
    }
}

// The terminal that ends the input: the grammar's own $ if it has one.
static unsigned wwe_closing_symbol(const wwe_tables *tables) {
    return tables->marks & WWE_CLOSING_MARK ? tables->end_mark : tables->symbol_count - 1u;
}

static bool wwe_fits_next(wwe_parser *parser, unsigned symbol) {
    parser->next[parser->queued++] = (uint16_t)symbol;
    bool fits = wwe_advance(parser, true) != WWE_STUCK;
    parser->queued--;
    return fits;
}

static void wwe_put_terminal(lib_output *out, const wwe_tables *tables, unsigned symbol) {
    bool is_token = wwe_is_token(tables, symbol);
    const char *quote = is_token && !tables->phrases[symbol].sibling ? "\"" : "";
    lib_put_string(out, quote);
    lib_put_string(out, is_token ? tables->names[symbol] : "end of input");
    lib_put_string(out, quote);
}

// Continues a message with the tokens that could follow those in the queue.
static void wwe_put_expected(lib_output *out, wwe_parser *parser) {
    const wwe_tables *tables = parser->tables;
    const char *separator = "; expected ";
    unsigned held = WWE_NONE, count = tables->symbol_count;
    for (unsigned i = tables->first_terminal; i <= count; i++) {
        unsigned symbol = i + 1 == count ? wwe_closing_symbol(tables) : i;
        if (i < count && (i == tables->end_mark || !wwe_fits_next(parser, symbol))) continue;
        if (held != WWE_NONE) {
            lib_put_string(out, i == count && *separator == ',' ? " or " : separator);
            wwe_put_terminal(out, tables, held);
            separator = ", ";
        }
        held = symbol;
    }
}

// Turns an outcome that ends the parse into an error. Of the queue, the first token that makes it
// hopeless gets the blame; it and the later ones are dropped.
static lib_status wwe_reject(wwe_parser *parser, wwe_outcome outcome, lib_error *error) {
    lib_output out = lib_message(error);
    if (outcome == WWE_STACK_FULL) return parser->status = lib_fail_memory(error);
    parser->status =
        lib_fail_plain(error, LIB_REJECTED, outcome == WWE_STUCK ? "unexpected " : parser->refusal);
    unsigned last = parser->queued - 1;
    parser->queued = 0;
    if (outcome == WWE_STUCK) {
        while (parser->queued < last && wwe_fits_next(parser, parser->next[parser->queued]))
            parser->queued++;
        parser->place = parser->next_slots[parser->queued].start;
        wwe_put_terminal(&out, parser->tables, parser->next[parser->queued]);
        if (error) wwe_put_expected(&out, parser);
    }
    if (error) error->offset = (size_t)parser->place;
    return LIB_REJECTED;
}

static lib_status wwe_take_first(wwe_parser *parser, lib_error *error) {
    wwe_outcome outcome = wwe_advance(parser, false);
    if (outcome >= WWE_STUCK) return wwe_reject(parser, outcome, error);
    for (unsigned i = 1; i < parser->queued; i++) {
        parser->next[i - 1] = parser->next[i];
        parser->next_slots[i - 1] = parser->next_slots[i];
    }
    parser->queued--;
    return LIB_OK;
}

// At a higher order, takes the waiting tokens that need no more, so that the next can be judged.
static void wwe_catch_up(wwe_parser *parser, lib_error *error) {
    while (!parser->status && parser->queued && wwe_advance(parser, true) == WWE_SHIFTED)
        wwe_take_first(parser, error);
}

// Queues a symbol, and takes the first one if the queue is then full.
static lib_status wwe_feed(wwe_parser *parser, unsigned symbol, const wwe_slot *token,
                           lib_error *error) {
    if (parser->status) return parser->status;
    wwe_slot *slot = &parser->next_slots[parser->queued];
    slot->value.integer = 0;
    slot->start = slot->end = parser->end;
    if (token) *slot = *token;
    parser->end = slot->end;
    parser->next[parser->queued++] = (uint16_t)symbol;
    return parser->queued < parser->tables->n ? LIB_OK : wwe_take_first(parser, error);
}

// The grammar's opening $ is no part of the input.
static void wwe_begin(wwe_parser *parser, lib_error *error) {
    if (parser->begun) return;
    parser->begun = true;
    parser->depth = parser->queued = 0;
    parser->end = 0;
    parser->status = LIB_OK;
    if (parser->tables->marks & WWE_OPENING_MARK)
        wwe_feed(parser, parser->tables->end_mark, NULL, error);
}

LIB_API wwe_parser *wwe_open_parser(void *memory, size_t size, const wwe_tables *tables,
                                    wwe_interpreter interpret, void *context, lib_error *error) {
    if (!tables) return NULL;
    if (tables->version != WWE_TABLES_VERSION) {
        lib_fail_plain(error, LIB_INVALID, "tables too new");
        return NULL;
    }
    size_t padding = (size_t)(0u - (uintptr_t)memory) % LIB_ALIGNMENT;
    size_t index_length = LIB_FAST ? 256u + tables->symbol_count : 0;
    size_t head = lib_aligned(sizeof(wwe_parser) + index_length * sizeof(uint16_t));
    size_t overhead = head + tables->n * sizeof(wwe_slot);
    size_t level = sizeof(uint16_t) + (interpret ? sizeof(wwe_slot) : 0);
    if (!memory || size < padding + overhead + 2 * level) {
        lib_fail_memory(error);
        return NULL;
    }
    unsigned char *start = (unsigned char *)memory + padding;
    wwe_parser *parser = (wwe_parser *)(void *)start;
    lib_fill(parser, 0, head);
    parser->tables = tables;
    parser->interpret = interpret;
    parser->context = context;
    parser->index = (uint16_t *)(void *)(parser + 1);
    parser->next_slots = (wwe_slot *)(void *)(start + head);
    if (interpret) parser->values = parser->next_slots + tables->n;
    parser->overhead = overhead + LIB_ALIGNMENT - 1;
    parser->deepest = 1;
    parser->capacity = (size - padding - overhead) / level;
    parser->stack = (uint16_t *)(void *)(start + overhead + parser->capacity * level) - 1;
    *parser->stack = (uint16_t)(tables->symbol_count - 1);
    return parser;
}

LIB_API lib_status wwe_push(wwe_parser *parser, unsigned terminal, const wwe_slot *token,
                            lib_error *error) {
    wwe_begin(parser, error);
    if (!parser->status && !wwe_is_token(parser->tables, terminal))
        parser->status = lib_fail_plain(error, LIB_INVALID, "no such terminal");
    return wwe_feed(parser, terminal, token, error);
}

// As wwe_finish, but an error can still be looked into.
static lib_status wwe_feed_end(wwe_parser *parser, lib_error *error) {
    const wwe_tables *tables = parser->tables;
    wwe_begin(parser, error);
    if (tables->marks & WWE_CLOSING_MARK) wwe_feed(parser, tables->end_mark, NULL, error);
    // The mark is never shifted, so the last of these ends in a verdict.
    for (unsigned i = 0; i < tables->n; i++)
        wwe_feed(parser, tables->symbol_count - 1u, NULL, error);
    return parser->status;
}

LIB_API lib_status wwe_finish(wwe_parser *parser, wwe_meaning *result, lib_error *error) {
    lib_status status = wwe_feed_end(parser, error);
    if (!status && result && parser->values) *result = parser->values[1].value;
    parser->begun = false;
    return status;
}

LIB_API bool wwe_expects(wwe_parser *parser, unsigned terminal) {
    wwe_begin(parser, NULL);
    wwe_catch_up(parser, NULL);
    if (parser->queued == parser->tables->n) return false;
    if (terminal == WWE_END) return wwe_fits_next(parser, wwe_closing_symbol(parser->tables));
    return wwe_is_token(parser->tables, terminal) && wwe_fits_next(parser, terminal);
}

LIB_API size_t wwe_parser_peak(const wwe_parser *parser) {
    size_t level = sizeof(uint16_t) + (parser->values ? sizeof(wwe_slot) : 0);
    return parser->overhead + (parser->deepest + 1) * level;
}
