// From text to code. The text is parsed twice: first for its syntax and its sizes, so that the
// compiler's tables need no room to grow, and then with the interpretation rules.
#pragma once
#include "errors.h"
#include "link.h"
#include "rules.h"

// ---- Parsing

static bool wwe_can_end_var(unsigned terminal) {
    return terminal == wwe_syntax_Terminal_ident || terminal == wwe_syntax_Terminal_PERIOD ||
           terminal == wwe_syntax_Terminal_RIGHT_BRACKET;
}

// The next terminal, with the two things about it that depend on what came before.
static unsigned wwe_next_token(wwe_source *source, wwe_parser *parser, wwe_slot *token) {
    bool follows_var = wwe_can_end_var(source->previous);
    token->value.integer = 0;
    unsigned terminal = wwe_read_token(source, token);

    if (terminal == wwe_syntax_Terminal_LEFT_PARENTHESIS) {
        wwe_items none_yet = {0, false, follows_var};
        wwe_set_items(token, none_yet);
    }
    // A quote, unlike the word RQ, opens a procedure unless it can close one.
    if (terminal == wwe_syntax_Terminal_rq) {
        bool is_quote = !lib_is_ascii_letter((unsigned char)source->text[token->start]);
        if (is_quote && !wwe_expects(parser, terminal)) return wwe_syntax_Terminal_lq;
    }
    return terminal;
}

// Leaves a parser that has rejected the token as it is, to be asked what it expected.
static lib_status wwe_give_token(wwe_parser *parser, unsigned terminal, const wwe_slot *token) {
    if (terminal == WWE_UNKNOWN) return LIB_REJECTED;
    if (terminal != WWE_END) return wwe_push(parser, terminal, token, NULL);
    return wwe_expects(parser, WWE_END) ? wwe_finish(parser, NULL, NULL) : LIB_REJECTED;
}

// Parses the whole program with a parser that was just opened, or is NULL for want of memory.
static void wwe_parse_program(wwe_compiler *compiler, wwe_parser *parser) {
    if (!parser) {
        wwe_lack_memory(compiler);
        return;
    }
    wwe_open_source(&compiler->source, compiler->euler->text, compiler->euler->length);
    wwe_slot token;
    unsigned terminal = WWE_UNKNOWN;
    lib_status status = LIB_OK;
    while (status == LIB_OK && terminal != WWE_END) {
        terminal = wwe_next_token(&compiler->source, parser, &token);
        status = wwe_give_token(parser, terminal, &token);
    }

    if (status == LIB_OK || wwe_has_failed(compiler)) return;
    if (status == LIB_OUT_OF_MEMORY) {
        wwe_lack_memory(compiler);
    } else {
        wwe_reject_token(compiler, parser, terminal, &token);
    }
}

// ---- The first pass

typedef struct wwe_census {
    size_t declarations, labels, outermost_names;
    size_t open_blocks, most_open_blocks; // procedures count too
    size_t parser_size;
} wwe_census;

// A wwe_interpreter that only counts.
static const char *wwe_count_phrase(void *context, unsigned rule, wwe_slot *v) {
    wwe_census *census = (wwe_census *)context;
    (void)v;
    switch (rule) {
    case wwe_syntax_Rule_vardecl_IS_new_ident:
        census->declarations++;
        if (census->open_blocks == WWE_OUTERMOST_BLOCK) census->outermost_names++;
        break;
    case wwe_syntax_Rule_fordecl_IS_formal_ident: census->declarations++; break;
    case wwe_syntax_Rule_labdecl_IS_label_ident:
        census->declarations++;
        census->labels++;
        break;
    case wwe_syntax_Rule_prochead_IS_lq:
    case wwe_syntax_Rule_blokhead_IS_begin:
        census->open_blocks++;
        if (census->open_blocks > census->most_open_blocks) census->most_open_blocks++;
        break;
    case wwe_syntax_Rule_procdef_IS_prochead_expr_rq:
    case wwe_syntax_Rule_block_IS_blokbody_stat_end: census->open_blocks--; break;
    default: break;
    }
    return NULL;
}

// The parser borrows all the free memory. The second pass will need no more than it has used.
static void wwe_take_census(wwe_compiler *compiler, wwe_census *census) {
    unsigned char *memory = compiler->arena->bottom;
    size_t size = lib_arena_room(compiler->arena);
    lib_fill(census, 0, sizeof *census);
    wwe_parser *parser = wwe_open_parser(memory, size, &wwe_syntax, wwe_count_phrase, census, NULL);
    wwe_parse_program(compiler, parser);
    if (parser) census->parser_size = wwe_parser_peak(parser);
    lib_poison(memory, size);
}

// ---- The second pass

// What wwe_call runs, and a head for each of the host's functions, which are declared here.
static void wwe_emit_prologue(wwe_compiler *compiler) {
    wwe_euler *euler = compiler->euler;
    wwe_emit(compiler, WWE_CALL, 0)->base = WWE_IN_SLOT;
    wwe_emit(compiler, WWE_HALT, 1);
    compiler->depth = WWE_FIRST_FORMAL;

    for (uint32_t i = 0; i < euler->native_count && !wwe_has_failed(compiler); i++) {
        wwe_instruction *head = wwe_emit(compiler, WWE_NATIVE_HEAD, 0);
        head->with.native.index = i;
        head->slot = 0; // so that no count of formals fits it
        wwe_drop_value(compiler);

        const char *text = euler->host.functions[i].name;
        wwe_mention name = {text, lib_string_length(text), 0};
        wwe_declare(compiler, name, WWE_BY_NEW);
    }
    euler->start = compiler->count;
}

// The host's call has its operands just above the outermost variables, whose number is now known.
static void wwe_place_host_call(const wwe_euler *euler) {
    wwe_instruction *call = &euler->code[WWE_HOST_CALL], *halt = &euler->code[WWE_HOST_HALT];
    uint16_t slot = (uint16_t)(wwe_first_outermost_variable(euler) + euler->name_count);
    call->slot = call->top = halt->slot = slot;
    halt->top = (uint16_t)(slot + 1);
}

static void wwe_generate_code(wwe_compiler *compiler, const wwe_census *census) {
    wwe_euler *euler = compiler->euler;
    lib_arena *arena = compiler->arena;
    size_t declarations = (size_t)euler->native_count + census->declarations;
    euler->labels = LIB_TAKE(arena, uint32_t, census->labels);
    euler->names = LIB_TAKE(arena, uint32_t, census->outermost_names);
    euler->code = (wwe_instruction *)(void *)arena->bottom;
    compiler->declarations = LIB_TAKE_SCRATCH(arena, wwe_declaration, declarations);
    compiler->blocks = LIB_TAKE_SCRATCH(arena, wwe_block, census->most_open_blocks + 1);
    void *memory = lib_take_scratch(arena, census->parser_size, 1);
    if (arena->exhausted) wwe_lack_memory(compiler);

    if (!wwe_has_failed(compiler)) wwe_emit_prologue(compiler);
    if (wwe_has_failed(compiler)) return;
    wwe_parse_program(compiler, wwe_open_parser(memory, census->parser_size, &wwe_syntax,
                                                wwe_interpret_euler, compiler, NULL));
    if (wwe_has_failed(compiler)) return;

    LIB_ASSERT(compiler->block == WWE_HOST_BLOCK && euler->name_count == census->outermost_names);
    wwe_place_host_call(euler);
    wwe_link_code(euler, compiler->count);
}

// Compiles the instance's text at the bottom of the arena, and gives the number of instructions.
static lib_status wwe_compile(wwe_euler *euler, lib_arena *arena, uint32_t *count,
                              lib_error *error) {
    void *scratch = arena->top;
    wwe_compiler *compiler = LIB_TAKE_SCRATCH(arena, wwe_compiler, 1);
    if (!compiler) return lib_fail_memory(error);
    compiler->euler = euler;
    compiler->arena = arena;
    compiler->fault.error = error;
    compiler->fault.text = euler->text;

    wwe_census census;
    wwe_take_census(compiler, &census);
    if (!wwe_has_failed(compiler)) wwe_generate_code(compiler, &census);

    lib_status status = compiler->fault.status;
    *count = compiler->count;
    lib_release_scratch(arena, scratch);
    return status;
}
