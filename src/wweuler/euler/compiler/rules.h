// EULER's interpretation rules, which emit code. The numbers are those of the productions in
// examples/grammars/euler.bnf; a production that is not here means what its first symbol means.
#pragma once
#include "../numbers/decimal.h"
#include "names.h"

// ---- Variables

// The meaning of a `var`. No code has been emitted for it yet, but for its subscripts, and for the
// item at its root if that is no plain variable.
typedef struct wwe_designator {
    uint32_t operand;
    uint8_t base, count;
    bool is_formal, is_label; // and nothing more, so that its instruction is the last
} wwe_designator;

static wwe_designator wwe_designator_in(const wwe_slot *var) {
    wwe_designator designator;
    lib_copy(&designator, &var->value, sizeof designator);
    return designator;
}

static void wwe_set_designator(wwe_slot *var, const wwe_designator *designator) {
    lib_copy(&var->value, designator, sizeof *designator);
}

static wwe_instruction *wwe_last(wwe_compiler *compiler) {
    return &compiler->euler->code[compiler->count - 1];
}

// Emits an operation on a `var` and on `extra` more operands. The var is then its result.
static void wwe_emit_on(wwe_compiler *compiler, unsigned operation, wwe_slot *var, uint32_t extra) {
    const wwe_designator item = {0, WWE_IN_SLOT, 0, false, false};
    wwe_designator designator = wwe_designator_in(var);
    uint32_t operands = designator.count + (designator.base == WWE_IN_SLOT ? 1u : 0u);
    wwe_set_designator(var, &item);
    if (operation == WWE_REFER && designator.base == WWE_IN_SLOT && !designator.count) return;
    if (operation == WWE_FETCH && designator.is_label) return;
    wwe_instruction *instruction = wwe_emit(compiler, operation, operands + extra);
    instruction->base = designator.base;
    instruction->count = designator.count;
    instruction->with.general.operand = designator.operand;
}

static void wwe_name(wwe_compiler *compiler, wwe_slot *v) {
    const char *name = compiler->euler->text + v->start;
    const wwe_declaration *declaration = wwe_look_up(compiler, name, v->end - v->start);
    if (!declaration) {
        wwe_complain_of_name(compiler, name, v->end - v->start, "is not declared");
        return;
    }
    wwe_designator designator = {0, 0, 0, false, false};
    designator.base = (uint8_t)wwe_address(compiler, declaration, &designator.operand);
    wwe_set_designator(v, &designator);
    if (declaration->declarator == WWE_BY_NEW) return;
    bool is_label = declaration->declarator == WWE_BY_LABEL;
    wwe_emit_on(compiler, is_label ? WWE_MAKE_LABEL : WWE_FETCH, v, 0);
    designator = wwe_designator_in(v);
    designator.is_label = is_label;
    designator.is_formal = !is_label;
    wwe_set_designator(v, &designator);
}

static void wwe_subscript(wwe_compiler *compiler, wwe_slot *v) {
    wwe_designator designator = wwe_designator_in(v);
    designator.is_formal = designator.is_label = false;
    designator.count++;
    wwe_set_designator(v, &designator);
    if (designator.count == UINT8_MAX) wwe_emit_on(compiler, WWE_REFER, v, 0);
}

static void wwe_variable_as_operand(wwe_compiler *compiler, wwe_slot *v) {
    if (wwe_designator_in(v).is_formal) {
        wwe_last(compiler)->operation = WWE_FETCH_TWICE;
    } else {
        wwe_emit_on(compiler, WWE_FETCH, v, 0);
    }
}

static void wwe_inspect(wwe_compiler *compiler, wwe_slot *v, unsigned operation, unsigned type) {
    compiler->place = v[1].start;
    wwe_emit_on(compiler, WWE_FOLLOW, &v[1], 0);
    compiler->place = v[0].start;
    wwe_emit(compiler, operation, 1)->count = (uint8_t)type;
}

// ---- Constants and lists

static void wwe_constant(wwe_compiler *compiler, wwe_bits value) {
    wwe_emit(compiler, WWE_CONSTANT, 0)->with.constant = value;
}

// Each digit is a token, so the number is read again as a whole.
static void wwe_number_constant(wwe_compiler *compiler, const wwe_slot *v) {
    wwe_reader reader = compiler->reader;
    reader.at = (size_t)v->start;
    reader.previous = WWE_TOKEN_BEGIN;
    unsigned char *top = compiler->arena.top;
    char *digits = LIB_TAKE_SCRATCH(&compiler->arena, char, (size_t)(v->end - v->start));
    size_t count = 0;
    int32_t point = 0, exponent = 0, sign = 0;
    bool in_fraction = false;
    for (wwe_slot token = {{0}, 0, 0}; digits && token.end < v->end;) {
        unsigned terminal = wwe_read_token(&reader, &token), digit = terminal - WWE_TOKEN_ZERO;
        if (terminal == WWE_TOKEN_TEN || terminal == WWE_TOKEN_EMINUS) {
            sign = terminal == WWE_TOKEN_TEN ? 1 : -1;
            if (token.start == v->start) digits[count++] = (char)('0' + (point = 1));
        } else if (digit > 9) {
            in_fraction = true;
        } else if (sign) {
            if (exponent < 100000000l) exponent = exponent * 10 + (int32_t)digit;
        } else {
            if (count || digit) digits[count++] = (char)('0' + digit);
            point += in_fraction ? -(count == 0) : count > 0;
        }
    }
    if (!digits) compiler->status = lib_fail_memory(compiler->error);
    double number = wwe_from_decimal(digits, count, point + sign * exponent, &compiler->expansion);
    compiler->arena.top = top;
    if (wwe_bits_of(number) == WWE_INFINITY)
        wwe_complain(compiler, LIB_REJECTED, v->start, "this number is too large");
    wwe_constant(compiler, wwe_number(number));
}

static void wwe_symbol_constant(wwe_compiler *compiler, const wwe_slot *v) {
    uint32_t length = (uint32_t)(v->value.integer >> 2);
    if (length >= WWE_MOST_INDICES)
        wwe_complain(compiler, LIB_LIMIT, v->start, "a symbol has at most a million bytes");
    wwe_constant(compiler,
                 wwe_box(WWE_TAG_SYMBOL, length + 1, v->start + (uint32_t)(v->value.integer & 3)));
}

// The meaning of a `listhead` is twice the number of its items on the stack, plus one if below them
// is a list of its earlier ones.
static void wwe_gather_items(wwe_compiler *compiler, wwe_slot *v) {
    wwe_emit(compiler, WWE_MAKE_LIST, (uint32_t)(v->value.integer / 2));
    if (v->value.integer % 2) wwe_emit(compiler, WWE_JOIN, 2);
    v->value.integer = 1;
}

// A long list is made in pieces, to keep the frame small. Arguments cannot be.
static void wwe_list_item(wwe_compiler *compiler, wwe_slot *v) {
    const wwe_parser *parser = compiler->parser;
    unsigned before = *wwe_stack_at(parser, (size_t)(v - parser->values) - 1);
    v->value.integer += 2;
    if (v->value.integer >= 512 && wwe_euler_tables.phrases[before].symbol != WWE_SYMBOL_VAR)
        wwe_gather_items(compiler, v);
}

// ---- Control

// The last instruction, if it is of this kind and its result is the only way to get here.
static wwe_instruction *wwe_sole_source(wwe_compiler *compiler, unsigned operation) {
    bool fits =
        compiler->last_target != compiler->count && wwe_last(compiler)->operation == operation;
    return fits ? wwe_last(compiler) : NULL;
}

static void wwe_negate(wwe_compiler *compiler) {
    wwe_instruction *constant = wwe_sole_source(compiler, WWE_CONSTANT);
    if (constant && wwe_is_number(constant->with.constant)) {
        constant->with.constant ^= WWE_SIGN_BIT;
    } else {
        wwe_emit(compiler, WWE_NEGATE, 1);
    }
}

// The phrase's meaning is the jump, whose target is not known yet.
static void wwe_jump_ahead(wwe_compiler *compiler, wwe_slot *v, unsigned operation, bool when) {
    v->value.integer = compiler->count;
    wwe_emit(compiler, operation, 1)->count = when;
    compiler->depth--;
}

static void wwe_fixup(wwe_compiler *compiler, const wwe_slot *v, uint32_t target) {
    compiler->euler->code[(size_t)v->value.integer].with.general.operand = target;
    if (target > compiler->last_target) compiler->last_target = target;
}

static void wwe_go_to(wwe_compiler *compiler) {
    wwe_instruction *label = wwe_sole_source(compiler, WWE_MAKE_LABEL);
    bool in_program = compiler->blocks[compiler->block].procedure == 0;
    if (label && (label->base == WWE_IN_FRAME || in_program)) {
        label->operation = WWE_GOTO_HERE;
        label->with.general.place = compiler->place;
    } else {
        wwe_emit(compiler, WWE_GOTO, 1);
    }
}

static void wwe_define_label(wwe_compiler *compiler, const char *name, uint32_t length) {
    const wwe_declaration *label = wwe_look_up(compiler, name, length);
    if (!label || label->declarator != WWE_BY_LABEL || label->block != compiler->block) {
        wwe_complain_of_name(compiler, name, length, "is not declared as a label of this block");
    } else if (compiler->euler->labels[label->number]) {
        wwe_complain_of_name(compiler, name, length, "is defined twice");
    } else {
        compiler->euler->labels[label->number] = compiler->last_target = compiler->count;
    }
}

// ---- Blocks and procedures

static void wwe_begin_procedure(wwe_compiler *compiler, wwe_slot *v) {
    v->value.integer = compiler->count;
    wwe_block *block = wwe_open_block(compiler);
    wwe_emit(compiler, WWE_MAKE_PROCEDURE, 0);
    wwe_instruction *head = wwe_emit(compiler, WWE_HEAD, 1);
    head->with.general.operand = block->marker;
    head->slot = WWE_FIRST_FORMAL;
    compiler->depth = 0;
    wwe_add_marker(compiler);
    compiler->depth = WWE_FIRST_FORMAL;
    block->procedure = compiler->block;
    block->lowest = block->level;
}

static void wwe_end_procedure(wwe_compiler *compiler, const wwe_slot *v) {
    wwe_emit(compiler, WWE_RETURN, 1);
    const wwe_block *block = wwe_close_block(compiler);
    wwe_block *outer = &compiler->blocks[block[-1].procedure];
    if (block->lowest < outer->lowest) outer->lowest = block->lowest;
    // Only a procedure that uses the blocks around it needs a scope.
    compiler->euler->code[(size_t)v->value.integer + 1].count = block->lowest < block->level;
    compiler->depth = block->slot + 1u;
    wwe_fixup(compiler, v, compiler->count);
}

// The outermost block needs no code: its variables are set up once, and found by the host.
static void wwe_end_declarations(wwe_compiler *compiler) {
    const wwe_block *block = &compiler->blocks[compiler->block];
    uint32_t depth = compiler->depth;
    wwe_euler *euler = compiler->euler;
    if (compiler->block == 1) {
        for (uint32_t i = block->first_declaration; i < compiler->declaration_count; i++) {
            if (compiler->declarations[i].declarator == WWE_BY_NEW)
                euler->names[euler->name_count++] =
                    (uint32_t)(compiler->declarations[i].name - euler->text);
        }
    } else if (depth > block->slot) {
        compiler->depth = block->slot;
        wwe_emit(compiler, WWE_BEGIN, 0)->with.general.operand =
            (uint32_t)block[-1].marker << 16 | (depth - block->slot - 1);
        compiler->depth = depth;
    }
}

static void wwe_end_block(wwe_compiler *compiler) {
    const wwe_block *block = wwe_close_block(compiler);
    if (block->level > block[-1].level)
        wwe_emit(compiler, WWE_END_BLOCK, compiler->depth - block->slot);
}

// ---- The rules

static void wwe_infix(wwe_compiler *compiler, const wwe_slot *v, unsigned operation) {
    compiler->place = v[1].start;
    wwe_emit(compiler, operation, 2);
}

static void wwe_interpret_expression(wwe_compiler *compiler, unsigned rule, wwe_slot *v) {
    switch (rule) {
    case 4: wwe_name(compiler, v); break;                       // var- -> ident
    case 5: wwe_subscript(compiler, v); break;                  // var- -> var- [ expr ]
    case 6: wwe_emit_on(compiler, WWE_FETCH, v, 0); break;      // var- -> var- .
    case 8: wwe_constant(compiler, WWE_TRUE); break;            // logval -> true
    case 9: wwe_constant(compiler, WWE_FALSE); break;           // logval -> false
    case 30: wwe_emit_on(compiler, WWE_REFER, &v[1], 0); break; // reference -> @ var
    case 31: wwe_list_item(compiler, v); break;                 // listhead -> listhead expr ,
    case 32: v->value.integer = 0; break;                       // listhead -> (
    case 33: v->value.integer += 2; break;                      // listN -> listhead expr )
    case 38: wwe_variable_as_operand(compiler, v); break;       // primary -> var
    case 39:                                                    // primary -> var listN
        wwe_emit_on(compiler, WWE_CALL, v, (uint32_t)(v[1].value.integer / 2));
        break;
    case 41: wwe_number_constant(compiler, v); break;          // primary -> number
    case 42: wwe_symbol_constant(compiler, v); break;          // primary -> symbol
    case 44: wwe_gather_items(compiler, v); break;             // primary -> listN
    case 45: wwe_emit(compiler, WWE_TAIL, 1); break;           // primary -> tail primary
    case 47: wwe_constant(compiler, WWE_UNDEF); break;         // primary -> undef
    case 49: wwe_emit(compiler, WWE_IN, 0); break;             // primary -> in
    case 58: wwe_emit(compiler, WWE_ABS, 1); break;            // primary -> abs primary
    case 59: wwe_inspect(compiler, v, WWE_LENGTH, 0); break;   // primary -> length var
    case 60: wwe_emit(compiler, WWE_INTEGER, 1); break;        // primary -> integer primary
    case 61: wwe_emit(compiler, WWE_REAL, 1); break;           // primary -> real primary
    case 62: wwe_emit(compiler, WWE_TO_LOGICAL, 1); break;     // primary -> logical primary
    case 63: wwe_emit(compiler, WWE_UNDEFINED_LIST, 1); break; // primary -> list primary
    case 65: wwe_infix(compiler, v, WWE_POWER); break;         // factor- -> factor- ** primary
    case 74: wwe_emit(compiler, WWE_PLUS, 1); break;           // sum- -> + term
    case 75: wwe_negate(compiler); break;                      // sum- -> - term
    case 76: wwe_infix(compiler, v, WWE_ADD); break;           // sum- -> sum- + term
    case 77: wwe_infix(compiler, v, WWE_SUBTRACT); break;      // sum- -> sum- - term
    case 80: wwe_infix(compiler, v, WWE_MIN); break;           // choice- -> choice- min sum
    case 81: wwe_infix(compiler, v, WWE_MAX); break;           // choice- -> choice- max sum
    case 91: wwe_emit(compiler, WWE_NOT, 1); break;            // negation -> not relation
    case 99: wwe_infix(compiler, v, WWE_JOIN); break;          // catena -> catena & primary
    default: // primary -> isb var to isu var; term- -> term- * factor to mod; the six relations
        if (rule >= 50 && rule <= 57) wwe_inspect(compiler, v, WWE_IS, rule - 50);
        if (rule >= 68 && rule <= 71) wwe_infix(compiler, v, WWE_MULTIPLY + (rule - 68));
        if (rule >= 84 && rule <= 89) wwe_infix(compiler, v, WWE_IS_EQUAL + (rule - 84));
    }
}

static const char *wwe_interpret_euler(void *context, unsigned rule, wwe_slot *v) {
    wwe_compiler *compiler = (wwe_compiler *)context;
    const char *text = compiler->euler->text;
    compiler->place = v->start;
    switch (rule) {
    case 1: // vardecl -> new ident
    case 2: // fordecl -> formal ident
    case 3: // labdecl -> label ident
        wwe_declare(compiler, text + v[1].start, v[1].end - v[1].start, (wwe_declarator)(rule - 1));
        break;
    case 35: wwe_last(compiler)->slot++; break;       // prochead -> prochead fordecl ;
    case 36: wwe_begin_procedure(compiler, v); break; // prochead -> lq
    case 37: wwe_end_procedure(compiler, v); break;   // procdef -> prochead expr rq
    case 92:                                          // conjhead -> negation and
    case 96:                                          // disjhead -> conj or
        wwe_jump_ahead(compiler, v, WWE_BRANCH, rule == 96);
        break;
    case 93: // conj- -> conjhead conj-
    case 97: // disj -> disjhead disj
        wwe_fixup(compiler, v, compiler->count);
        break;
    case 101: wwe_jump_ahead(compiler, v, WWE_JUMP, false); break; // truepart -> expr else
    case 102:                                                      // ifclause -> if expr then
        compiler->place = v[1].start;
        wwe_jump_ahead(compiler, v, WWE_BRANCH, false);
        break;
    case 104: // expr- -> ifclause truepart expr-
        wwe_fixup(compiler, &v[0], (uint32_t)v[1].value.integer + 1);
        wwe_fixup(compiler, &v[1], compiler->count);
        break;
    case 105: wwe_emit_on(compiler, WWE_ASSIGN, v, 1); break; // expr- -> var <- expr-
    case 106: wwe_go_to(compiler); break;                     // expr- -> goto primary
    case 107: wwe_emit(compiler, WWE_OUT, 1); break;          // expr- -> out expr-
    case 113:                                                 // labdef -> ident :
        wwe_define_label(compiler, text + v->start,
                         (uint32_t)wwe_name_end(text, (size_t)v->end, (size_t)v->start) - v->start);
        break;
    case 114: wwe_open_block(compiler); break;        // blokhead -> begin
    case 117: wwe_end_declarations(compiler); break;  // blokbody -> blokhead
    case 118: compiler->depth--; break;               // blokbody -> blokbody stat ;
    case 119: wwe_end_block(compiler); break;         // block -> blokbody stat end
    case 120: wwe_emit(compiler, WWE_HALT, 1); break; // program -> $ block $
    default: wwe_interpret_expression(compiler, rule, v);
    }
    return compiler->status ? "" : NULL;
}
