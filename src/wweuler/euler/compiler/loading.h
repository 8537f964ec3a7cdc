// From text to code. The text is parsed twice: first for its syntax and its sizes, so that the
// compiler's tables need no room to grow, and then with the interpretation rules.
#pragma once
#include "../fast/fusion.h"
#include "../machine/heap.h"
#include "rules.h"

typedef struct wwe_census {
    size_t declarations, labels, blocks, outermost_names;
    size_t parser_size, depth;
} wwe_census;

// The kinds of token that a syntax error names as one, with a member that stands for each.
static unsigned wwe_token_group(unsigned terminal) {
    if (terminal >= WWE_TOKEN_POWER && terminal <= WWE_TOKEN_JOIN) return WWE_TOKEN_JOIN;
    return terminal - WWE_TOKEN_ZERO <= 9 ? (unsigned)WWE_TOKEN_ZERO : terminal;
}

static const char *wwe_group_name(unsigned group) {
    switch (group) {
    case WWE_TOKEN_TRUE: return "an expression";
    case WWE_TOKEN_JOIN: return "an operator";
    case WWE_TOKEN_ZERO: return "a digit";
    case WWE_TOKEN_IDENT: return "a name";
    case WWE_TOKEN_RQ: return "the procedure's closing quote";
    default: return NULL;
    }
}

static void wwe_put_expected_euler(lib_output *out, wwe_parser *parser) {
    const wwe_tables *tables = &wwe_euler_tables;
    bool wants_operand = wwe_expects(parser, WWE_TOKEN_TRUE);
    bool wants_operator = wwe_expects(parser, WWE_TOKEN_JOIN);
    const char *separator = "; expected ";
    for (unsigned terminal = tables->first_terminal; terminal < tables->end_mark; terminal++) {
        bool starts_operand = wwe_matrix_cell(tables, WWE_TOKEN_BRACKET, terminal) != 0;
        bool extends_operand = terminal == WWE_TOKEN_DOT ||
                               (terminal >= WWE_TOKEN_ZERO && terminal <= WWE_TOKEN_EMINUS);
        if (wwe_token_group(terminal) != terminal || (wants_operator && extends_operand) ||
            (wants_operand && starts_operand && terminal != WWE_TOKEN_TRUE) ||
            !wwe_expects(parser, terminal)) {
            continue;
        }
        const char *name = terminal == WWE_TOKEN_EMINUS ? "\"-\"" : wwe_group_name(terminal);
        lib_print(out, name ? "%s%s" : "%s\"%s\"", separator,
                  name ? name : tables->names[terminal]);
        separator = " or ";
    }
    if (wwe_expects(parser, WWE_END)) lib_print(out, "%sthe end of the program", separator);
}

static void wwe_syntax_error(wwe_compiler *compiler, unsigned terminal, const wwe_slot *token) {
    lib_output out = lib_message(compiler->error);
    const char *fault = compiler->reader.fault;
    wwe_complain(compiler, LIB_REJECTED, token->start, "%s", fault ? fault : "unexpected ");
    if (fault) return;
    if (terminal == WWE_END || terminal == WWE_TOKEN_SYMBOL) {
        lib_put_string(&out, terminal == WWE_END ? "end of the program" : "symbol");
    } else {
        lib_put_string(&out, "\"");
        lib_put_escaped(
            &out, compiler->reader.text + token->start,
            terminal == WWE_TOKEN_GOTO ? 2 : (size_t)wwe_least(token->end - token->start, 60),
            LIB_ESCAPE_MESSAGE);
        lib_put_string(&out, terminal == WWE_TOKEN_GOTO ? "to\"" : "\"");
    }
    bool is_operator = wwe_token_group(terminal) == WWE_TOKEN_JOIN && terminal != WWE_TOKEN_NOT;
    bool is_operand =
        terminal < WWE_END && wwe_matrix_cell(&wwe_euler_tables, WWE_TOKEN_BRACKET, terminal);
    if ((is_operator && wwe_expects(compiler->parser, WWE_TOKEN_JOIN)) ||
        (is_operand && wwe_expects(compiler->parser, WWE_TOKEN_TRUE))) {
        lib_put_string(&out, "; group with square brackets here");
    } else {
        wwe_put_expected_euler(&out, compiler->parser);
    }
}

static void wwe_count_token(wwe_census *census, unsigned terminal) {
    census->declarations +=
        terminal == WWE_TOKEN_NEW || terminal == WWE_TOKEN_FORMAL || terminal == WWE_TOKEN_LABEL;
    census->labels += terminal == WWE_TOKEN_LABEL;
    census->blocks += terminal == WWE_TOKEN_BEGIN || terminal == WWE_TOKEN_LQ;
    census->outermost_names += terminal == WWE_TOKEN_NEW && census->blocks == 1;
}

// With a census this is the first pass, and without one the second.
static bool wwe_parse_program(wwe_compiler *compiler, void *memory, size_t size,
                              wwe_census *census) {
    compiler->parser = wwe_open_parser(memory, size, &wwe_euler_tables,
                                       census ? NULL : wwe_interpret_euler, compiler, NULL);
    wwe_open_reader(&compiler->reader, compiler->euler->text, compiler->euler->length);
    lib_status status = compiler->parser ? LIB_OK : LIB_OUT_OF_MEMORY;
    for (unsigned terminal = 0; !status && terminal != WWE_END;) {
        wwe_slot token = {{0}, 0, 0};
        terminal = wwe_read_token(&compiler->reader, &token);
        if (census) wwe_count_token(census, terminal);
        status = terminal == WWE_UNKNOWN ? LIB_REJECTED
                 : terminal == WWE_END   ? wwe_feed_end(compiler->parser, NULL)
                                         : wwe_push(compiler->parser, terminal, &token, NULL);
        if (status == LIB_REJECTED && census) wwe_syntax_error(compiler, terminal, &token);
    }
    if (status == LIB_OUT_OF_MEMORY) compiler->status = lib_fail_memory(compiler->error);
    if (status || !census) return !status;
    census->depth = compiler->parser->deepest + 1;
    census->parser_size = wwe_parser_peak(compiler->parser) + census->depth * sizeof(wwe_slot);
    return true;
}

// The code that every program starts with: what wwe_call runs, and a head for each native.
static void wwe_emit_prologue(wwe_compiler *compiler) {
    wwe_euler *euler = compiler->euler;
    wwe_emit(compiler, WWE_CALL, 0)->base = WWE_IN_SLOT;
    wwe_emit(compiler, WWE_HALT, 1);
    compiler->depth = WWE_FIRST_FORMAL;
    for (uint32_t i = 0; i < euler->native_count; i++) {
        const char *name = euler->host.functions[i].name;
        wwe_instruction *head = wwe_emit(compiler, WWE_NATIVE_HEAD, 0);
        head->with.general.operand = i;
        head->slot = 0;
        compiler->depth--;
        wwe_declare(compiler, name, (uint32_t)lib_string_length(name), WWE_BY_NEW);
    }
    euler->start = compiler->count;
}

static bool wwe_compile(wwe_compiler *compiler) {
    wwe_euler *euler = compiler->euler;
    lib_arena *arena = &compiler->arena;
    wwe_census census = {(size_t)euler->native_count, 0, 0, 0, 0, 0};
    if (!wwe_parse_program(compiler, arena->bottom, lib_arena_room(arena), &census)) return false;
    while (compiler->bucket_mask < census.declarations / 2)
        compiler->bucket_mask = 2 * compiler->bucket_mask + 1;
    euler->labels = LIB_TAKE(arena, uint32_t, census.labels);
    euler->names = LIB_TAKE(arena, uint32_t, census.outermost_names);
    euler->code = (wwe_instruction *)(void *)arena->bottom;
    compiler->buckets = LIB_TAKE_SCRATCH(arena, uint32_t, (size_t)compiler->bucket_mask + 1);
    compiler->declarations = LIB_TAKE_SCRATCH(arena, wwe_declaration, census.declarations);
    compiler->blocks = LIB_TAKE_SCRATCH(
        arena, wwe_block, 1 + (census.blocks < census.depth ? census.blocks : census.depth));
    void *parser_memory = lib_take_scratch(arena, census.parser_size, 1);
    if (arena->exhausted) {
        lib_fail_memory(compiler->error);
        return false;
    }
    wwe_emit_prologue(compiler);
    return !compiler->status &&
           wwe_parse_program(compiler, parser_memory, census.parser_size, NULL);
}

// Puts the address into each local goto, and takes jumps to where they end up.
static void wwe_link(wwe_euler *euler, uint32_t count) {
    for (wwe_instruction *at = euler->code + count; at-- > euler->code + euler->start;) {
        uint32_t *target = &at->with.general.operand;
        if (at->operation == WWE_GOTO_HERE) *target = euler->labels[*target & 0xFFFF];
        if (at->operation == WWE_END_BLOCK && at[1].operation == WWE_RETURN)
            at->operation = WWE_RETURN;
        if (at->operation != WWE_JUMP && at->operation != WWE_BRANCH) continue;
        // The jump of an `if` leads to the else part, which starts with a slot that is free.
        const wwe_instruction *next = euler->code + *target;
        if (next->top != at->top) continue;
        if (next->operation == WWE_JUMP) *target = wwe_operand(next);
        if (next->operation == WWE_RETURN && at->operation == WWE_JUMP) at->operation = WWE_RETURN;
        if (next->operation == WWE_BRANCH && at->operation == WWE_BRANCH)
            *target = next->count == at->count ? wwe_operand(next) : *target + 1;
    }
}

// All that is left of the buffer becomes cells. The first are the outermost block's.
static bool wwe_lay_out_cells(wwe_euler *euler, unsigned char *bottom, const unsigned char *top) {
    uint64_t count = (size_t)(top - bottom) / sizeof(wwe_bits);
    uint32_t first_name = WWE_FIRST_FORMAL + euler->native_count;
    euler->cells = (wwe_bits *)(void *)bottom;
    euler->end = (uint32_t)(count < WWE_MOST_CELLS ? count : WWE_MOST_CELLS);
    euler->heap = euler->heap_limit = euler->survivors = euler->end;
    euler->widest += WWE_FIRST_FORMAL; // a call moves its arguments up
    if (euler->widest > euler->end) return false;
    wwe_note_peak(euler);
    wwe_instruction *call = &euler->code[WWE_HOST_CALL];
    call[0].slot = call[0].top = call[1].slot = (uint16_t)(first_name + euler->name_count);
    call[1].top = (uint16_t)(call->slot + 1);
    euler->cells[0] = WWE_TAGGED(WWE_TAG_SCOPE);
    euler->cells[1] = 0;
    for (uint32_t i = WWE_FIRST_FORMAL; i < call->slot; i++)
        euler->cells[i] = i < first_name ? wwe_box(WWE_TAG_PROCEDURE, i, 0) : WWE_UNDEF;
    return true;
}

LIB_API wwe_euler *wwe_load(void *memory, size_t size, const char *text, size_t length,
                            const wwe_host *host, lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    if (length >> 14 >> 14) {
        lib_fail_plain(error, LIB_LIMIT, "a program has less than 256 MiB");
        return NULL;
    }
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    const unsigned char *top = arena.top;
    wwe_euler *euler = LIB_TAKE(&arena, wwe_euler, 1);
    char *copy = LIB_TAKE(&arena, char, length);
    wwe_compiler *compiler = LIB_TAKE_SCRATCH(&arena, wwe_compiler, 1);
    if (arena.exhausted) {
        lib_fail_memory(error);
        return NULL;
    }
    lib_copy(copy, text, length);
    euler->text = copy;
    euler->length = length;
    if (host) euler->host = *host;
    while (euler->host.functions && euler->host.functions[euler->native_count].name)
        euler->native_count++;
    compiler->euler = euler;
    compiler->arena = arena;
    compiler->error = error;
    if (!wwe_compile(compiler)) return NULL;
    wwe_link(euler, compiler->count);
    wwe_choose_shortcuts(euler->code, compiler->count);
    euler->loading_peak = lib_arena_peak(&compiler->arena);
    euler->fixed_size =
        (size_t)(compiler->arena.bottom - (unsigned char *)euler) + LIB_ALIGNMENT - 1;
    if (wwe_lay_out_cells(euler, compiler->arena.bottom, top)) return euler;
    lib_fail_memory(error);
    return NULL;
}
