// From an input to one of the three answers, and its explanation.
#pragma once
#include "shifting.h"
#include "states.h"

LIB_API vwg_parser *vwg_open(void *memory, size_t size, const vwg_grammar *grammar,
                             lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    vwg_parser *parser = LIB_TAKE(&arena, vwg_parser, 1);
    if (!parser) {
        lib_fail_memory(error);
        return NULL;
    }
    parser->grammar = grammar;
    parser->arena = arena;
    parser->floor = arena.bottom;
    parser->ceiling = arena.top;
    parser->step_budget = VWG_NO_LIMIT;
    return parser;
}

LIB_API void vwg_set_start(vwg_parser *parser, const char *protonotion) {
    parser->start = protonotion;
}

LIB_API void vwg_set_steps(vwg_parser *parser, uint64_t steps) {
    parser->step_budget = steps ? steps : VWG_NO_LIMIT;
}

LIB_API void vwg_set_trace(vwg_parser *parser, lib_write write, void *context) {
    parser->trace.write = write;
    parser->trace.context = context;
}

LIB_API size_t vwg_peak(const vwg_parser *parser) {
    return lib_arena_peak(&parser->arena);
}

// Frees the work, and the store unless it is of use.
static void vwg_forget(vwg_parser *parser, bool keeps_patterns) {
    const size_t most_kept = (size_t)1 << (sizeof(size_t) < 4 ? 12 : 24);
    lib_arena *arena = &parser->arena;
    vwg_store *store = &parser->store;
    lib_release_scratch(arena, parser->below_tokens);
    arena->exhausted = parser->trace.failed = false;
    lib_fill(&parser->work, 0, sizeof parser->work);
    parser->work.proofs_end = &parser->work.proofs;
    parser->step_limit = parser->step_budget;
    if (!store->is_reusable || store->keeps_patterns != keeps_patterns ||
        (size_t)(arena->bottom - parser->floor) > most_kept) {
        lib_release(arena, parser->floor);
        lib_fill(store, 0, sizeof *store);
        store->keeps_patterns = keeps_patterns;
        store->automata = LIB_TAKE(arena, vwg_automaton *, parser->grammar->metanotion_count);
    }
    store->is_reusable = false;
}

// The offset of a token, or of the end of the last one.
static uint32_t vwg_offset_of(const vwg_work *work, uint32_t place) {
    return place < work->token_count ? work->tokens[place].start
           : place                   ? work->tokens[place - 1].end
                                     : 0;
}

static void vwg_place_error(const vwg_work *work, uint32_t place, lib_error *error) {
    if (error) error->offset = (size_t)vwg_offset_of(work, place);
    if (work->text) lib_locate(error, work->text, (size_t)vwg_offset_of(work, place));
}

// For a token that is no terminal.
static void vwg_put_stranger(lib_output *out, const vwg_work *work, uint32_t place) {
    if (!work->text) {
        lib_put_string(out, "this token is no terminal");
        return;
    }
    lib_put_string(out, "no terminal is spelt so: found ");
    lib_put_character_name(out, work->text, work->text_length, (size_t)work->tokens[place].start);
}

// The first outermost predicate that failed at the farthest place. One that the next terminal
// cannot follow is named only if there is no other.
static const vwg_goal *vwg_failed_predicate(const vwg_work *work) {
    const vwg_goal *failed = NULL;
    int best = 0;
    for (const vwg_item *item = work->predicates; item; item = item->next) {
        const vwg_goal *goal = (const vwg_goal *)(const void *)item;
        if (goal->answers || item->place != work->farthest) continue;
        uint32_t next = vwg_dot(vwg_core_in(goal->waiting))->next->terminal;
        int merit = next == VWG_NO_TERMINAL ? 1
                    : item->place < work->token_count && work->tokens[item->place].terminal == next
                        ? 2
                        : 0;
        if (merit >= best) failed = goal, best = merit;
    }
    return failed;
}

// A run of characters is shortened: "a" to "z".
static void vwg_put_expected(lib_output *out, const vwg_parser *parser, const char *joint) {
    const vwg_names *terminals = &parser->grammar->terminals;
    const uint32_t *expected = parser->work.expected, wanted = parser->work.farthest + 1;
    for (size_t i = 0; i < terminals->count; i++) {
        if (expected[i] != wanted) continue;
        const vwg_name *name = &terminals->names[i];
        size_t run = 0;
        while (i + run < terminals->count && expected[i + run] == wanted && name[run].length == 1 &&
               (size_t)(*name[run].text - *name->text) == run)
            run++;
        lib_put_string(out, joint);
        vwg_put_terminal(out, name->text);
        joint = run > 3 ? " to " : ", ";
        if (run > 3) i += run - 2;
    }
}

static LIB_NOINLINE lib_status vwg_explain_rejection(const vwg_parser *parser, lib_error *error) {
    const vwg_work *work = &parser->work;
    const vwg_goal *failed = vwg_failed_predicate(work);
    uint32_t place = work->farthest;
    lib_output message = lib_message(error);
    const char *found = place < work->token_count
                            ? vwg_terminal(parser->grammar, (size_t)work->tokens[place].terminal)
                            : NULL;
    lib_fail_plain(error, LIB_REJECTED, "");
    if (place < work->token_count && !found) {
        failed = NULL;
        vwg_put_stranger(&message, work, place);
    } else if (parser->start && !work->token_count && vwg_is_predicate(vwg_wanted(work->root))) {
        lib_print(&message, "this does not hold: %s", parser->start);
    } else if (failed) {
        const vwg_core *core = vwg_core_in(failed->waiting);
        lib_put_string(&message, "this does not hold: ");
        vwg_put_hypernotion(&message, parser->grammar, vwg_dot(core), vwg_phi(core));
    } else {
        lib_put_string(&message, found ? "unexpected " : "the input cannot end here");
        if (found) vwg_put_terminal(&message, found);
    }
    vwg_put_expected(&message, parser, failed ? "; or else expected " : "; expected ");
    vwg_place_error(work, place - (failed && place), error);
    return LIB_REJECTED;
}

static LIB_NOINLINE lib_status vwg_explain_doubt(const vwg_parser *parser,
                                                 const vwg_hypernotion *doubt,
                                                 const vwg_variable *unbound, lib_error *error) {
    lib_output message = lib_message(error);
    lib_fail(error, LIB_LIMIT, "no verdict: in the rule on line %u, ",
             vwg_line_of(parser->grammar, doubt->offset));
    if (unbound) {
        lib_print(&message, "nothing binds %.*s, and it has too many values to try: ",
                  (int)unbound->name.length, unbound->name.text);
    } else {
        lib_put_string(&message, "a notion keeps growing while no input is read: ");
    }
    vwg_put_rule(&message, parser->grammar, doubt->rule, NULL, NULL);
    return LIB_LIMIT;
}

static lib_status vwg_fail_undefined(const vwg_grammar *grammar, lib_error *error) {
    vwg_name name = grammar->undefined.names[0];
    return lib_fail(
        error, LIB_INVALID, "the metanotion %.*s, on line %u of the grammar, is not defined",
        (int)name.length, name.text, vwg_line_of(grammar, (size_t)(name.text - grammar->text)));
}

static LIB_NOINLINE lib_status vwg_start_notion(vwg_parser *parser, vwg_notion **notion,
                                                lib_error *error) {
    const vwg_grammar *grammar = parser->grammar;
    if (grammar->undefined.count) return vwg_fail_undefined(grammar, error);
    if (!parser->start) {
        *notion = vwg_substitute(parser, grammar->start, NULL);
        return LIB_OK;
    }
    uint8_t *marks = LIB_TAKE_SCRATCH(&parser->arena, uint8_t, lib_string_length(parser->start));
    size_t length = 0;
    bool is_protonotion = true;
    if (!marks) return lib_fail_memory(error);
    for (const char *at = parser->start; *at; at++) {
        if (*at != ' ')
            is_protonotion &= (marks[length++] = (uint8_t)vwg_mark_of(*at)) != VWG_END_MARK;
    }
    if (!length || !is_protonotion)
        return lib_fail_plain(error, LIB_INVALID,
                              "the start must be a protonotion: small letters and brackets");
    *notion = vwg_notion_of(parser, marks, length);
    return LIB_OK;
}

static LIB_NOINLINE void vwg_clear_sets(vwg_parser *parser, const vwg_patience *patience,
                                        uint32_t blind_from) {
    vwg_work *work = &parser->work;
    const vwg_token *tokens = work->tokens;
    const char *text = work->text;
    size_t text_length = work->text_length;
    uint32_t count = work->token_count;
    uint64_t steps = work->steps;
    bool is_wary = work->is_wary || work->is_misled, wants_all = work->wants_all;
    vwg_forget(parser, patience->keeps_patterns);
    work->is_wary = is_wary;
    work->tokens = tokens;
    work->text = text;
    work->text_length = text_length;
    work->token_count = count;
    work->steps = steps;
    work->wants_all = wants_all;
    work->give_up_at = patience->is_hasty ? steps + ((uint64_t)count + 1) * 3000 : UINT64_MAX;
    // A long input may need all the steps for plain work.
    if (patience->is_hasty && count < 64 && steps < parser->step_budget)
        parser->step_limit = steps + (parser->step_budget - steps) / 4;
    work->patience = patience;
    work->blind_from = blind_from;
    work->distances = LIB_TAKE_SCRATCH(&parser->arena, uint16_t, parser->grammar->terminals.count);
    work->expected = LIB_TAKE_SCRATCH(&parser->arena, uint32_t, parser->grammar->terminals.count);
    work->sets = LIB_TAKE_SCRATCH(&parser->arena, vwg_set, (size_t)count + 1);
}

// Parses the tokens afresh.
static lib_status vwg_attempt(vwg_parser *parser, const vwg_patience *patience, uint32_t blind_from,
                              lib_error *error) {
    vwg_work *work = &parser->work;
    vwg_clear_sets(parser, patience, blind_from);
    vwg_notion *start = NULL;
    lib_status status = vwg_start_notion(parser, &start, error);
    if (status) return status;
    if (start) work->root = vwg_predictor(parser, start, 0, start->record.length, 0, 0);
    vwg_process_states(parser);
    parser->store.is_reusable = vwg_goes_on(parser);
    work->is_cut |= !vwg_goes_on(parser);
    parser->step_limit = parser->step_budget;
    for (const vwg_item *answer = work->root ? work->root->answers : NULL; answer;
         answer = answer->next) {
        if (answer->place < work->token_count) continue;
        work->is_accepted |= answer->role == VWG_ANSWER && !work->is_misled;
        work->is_cut |= answer->role == VWG_HINT;
    }
    return LIB_OK;
}

// An attempt that was cut short is followed by a more patient one. With `wants_all` that is so even
// if it has found a parse.
static lib_status vwg_decide(vwg_parser *parser, bool wants_all, lib_error *error) {
    static const vwg_patience attempts[] = {
        {8, 32, false, false, true, false},    {2, 2, false, false, true, true},
        {3, 6, false, false, true, true},      {8, 32, false, false, false, false},
        {3, 32, true, false, false, false},    {16, 32, true, true, false, false},
        {100, 256, false, true, false, false}, {4000, 2048, false, false, false, false}};
    vwg_work *work = &parser->work;
    const vwg_hypernotion *doubt = NULL;
    const vwg_variable *unbound = NULL;
    uint32_t blind_from = parser->trace.write ? 0 : work->token_count;
    work->wants_all = wants_all;
    for (size_t i = 0; i < LIB_COUNT(attempts) - wants_all;) {
        bool is_reusing = parser->store.is_reusable;
        lib_status status = vwg_attempt(parser, &attempts[i], blind_from, error);
        if (is_reusing && parser->arena.exhausted) continue;
        if (status) return status;
        if (work->is_accepted && !parser->trace.failed && !(wants_all && work->is_cut))
            return LIB_OK;
        if (!vwg_goes_on(parser)) break;
        if (work->is_misled) continue;
        if (!work->is_cut && work->farthest < blind_from) {
            blind_from = work->farthest;
        } else if (!work->is_cut) {
            return vwg_explain_rejection(parser, error);
        } else if (!attempts[i++].guesses && !doubt) {
            doubt = work->doubt;
            unbound = work->unbound;
        }
    }
    work->is_accepted = false;
    bool is_limit = doubt && !parser->arena.exhausted && !parser->trace.failed;
    return is_limit ? vwg_explain_doubt(parser, doubt, unbound, error)
                    : vwg_why_stopped(parser, error);
}

static lib_status vwg_judge(vwg_parser *parser, lib_error *error) {
#if LIB_FAST
    vwg_work *work = &parser->work, input = *work;
    if (work->token_count >= VWG_SHIFT_FROM && !parser->trace.write) {
        vwg_notion *start = NULL;
        vwg_forget(parser, false);
        *work = input;
        work->steps = work->token_count;
        work->is_accepted = work->lacks_sets = !vwg_start_notion(parser, &start, NULL) && start &&
                                               vwg_shifts_to_the_end(parser, start);
        parser->store.is_reusable = work->is_accepted && vwg_goes_on(parser);
        if (parser->store.is_reusable) return LIB_OK;
        *work = input;
    }
#endif
    return vwg_decide(parser, false, error);
}

// Runs the full parser on an input that only the fast path has seen.
static lib_status vwg_need_sets(vwg_parser *parser, lib_error *error) {
    if (!LIB_FAST || !parser->work.lacks_sets) return LIB_OK;
    parser->work.steps = 0;
    return vwg_decide(parser, false, error);
}

LIB_API unsigned vwg_may_follow(vwg_parser *parser, size_t terminal) {
    vwg_need_sets(parser, NULL);
    const uint16_t *distances = parser->work.distances;
    return distances && terminal < parser->grammar->terminals.count ? distances[terminal] : 0;
}

static void vwg_begin(vwg_parser *parser) {
    parser->below_tokens = parser->ceiling;
    lib_release_scratch(&parser->arena, parser->ceiling);
    lib_fill(&parser->work, 0, sizeof parser->work);
}

LIB_API lib_status vwg_parse_tokens(vwg_parser *parser, const vwg_token *tokens, size_t count,
                                    lib_error *error) {
    vwg_begin(parser);
    if ((uint64_t)count >> 31) return lib_fail_plain(error, LIB_LIMIT, "the input is too long");
    const vwg_method *method = parser->grammar->method;
    if (method) return method->parse_tokens(parser, tokens, count, error);
    parser->work.tokens = tokens;
    parser->work.token_count = (uint32_t)count;
    return vwg_judge(parser, error);
}

static LIB_NOINLINE vwg_token vwg_longest_terminal(const vwg_grammar *grammar, const char *text,
                                                   size_t length, size_t at) {
    vwg_token token = {VWG_NO_TERMINAL, (uint32_t)at, (uint32_t)at};
    for (size_t i = 0; i < grammar->terminals.count; i++) {
        vwg_name name = grammar->terminals.names[i];
        if (*name.text != text[at] || name.length > length - at || at + name.length <= token.end ||
            !lib_same(name.text, text + at, name.length))
            continue;
        token.terminal = (uint32_t)i;
        token.end = (uint32_t)(at + name.length);
    }
    return token;
}

static lib_status vwg_parse_with_chart(vwg_parser *parser, const char *text, size_t length,
                                       lib_error *error) {
    vwg_work *work = &parser->work;
    if (length >= lib_arena_room(&parser->arena) / sizeof(vwg_token)) {
        lib_release(&parser->arena, parser->floor);
        parser->store.is_reusable = false;
    }
    vwg_token *tokens = (vwg_token *)lib_arena_claim(&parser->arena, length, sizeof *tokens, true);
    if (!tokens) return lib_fail_memory(error);
    for (size_t at = 0; at < length;) {
        vwg_token token = vwg_longest_terminal(parser->grammar, text, length, at);
        if (token.terminal != VWG_NO_TERMINAL) {
            at = (size_t)token.end;
        } else {
            uint32_t code = lib_decode(text, length, &at);
            if (lib_is_blank(code) || lib_is_line_end(code)) continue;
            at = length;
        }
        tokens[work->token_count++] = token;
    }
    parser->below_tokens = parser->arena.top;
    work->text = text;
    work->text_length = length;
    work->tokens = tokens;
    return vwg_judge(parser, error);
}

LIB_API lib_status vwg_parse(vwg_parser *parser, const char *text, size_t length,
                             lib_error *error) {
    vwg_begin(parser);
    if ((uint64_t)length >> 31) return lib_fail_plain(error, LIB_LIMIT, "the input is too long");
    const vwg_method *method = parser->grammar->method;
    lib_status status = method ? method->parse_text(parser, text, length, error)
                               : vwg_parse_with_chart(parser, text, length, error);
    return status == LIB_REJECTED ? lib_blame_utf16(text, length, error) : status;
}
