// EULER's interpretation rules, in the manner of III.C: each stands under its production, in the
// order of examples/grammars/euler.bnf. They emit code. `v` is the paper's V from the start of the
// phrase on; meanings.h has what it holds.
//
// A production that is not here emits nothing, and keeps the V of its first symbol. So a `listhead`
// starts with the empty count that passes.h gives to each "(". The number that is given to
// wwe_emit is that of the instruction's operands.
//
// After a change to the grammar, write its tables again as tables.h says. A new kind of declaration
// or block must also be counted in passes.h.
#pragma once
#include "control.h"
#include "expressions.h"

static void wwe_interpretation_rule(wwe_compiler *compiler, unsigned rule, wwe_slot *v) {
    switch (rule) {
    // ---- Declarations and variables

    // vardecl -> new ident
    case wwe_syntax_Rule_vardecl_IS_new_ident:
        wwe_declare(compiler, wwe_mention_in(compiler, &v[1]), WWE_BY_NEW);
        break;
    // fordecl -> formal ident
    case wwe_syntax_Rule_fordecl_IS_formal_ident:
        wwe_declare(compiler, wwe_mention_in(compiler, &v[1]), WWE_BY_FORMAL);
        break;
    // labdecl -> label ident
    case wwe_syntax_Rule_labdecl_IS_label_ident:
        wwe_declare(compiler, wwe_mention_in(compiler, &v[1]), WWE_BY_LABEL);
        break;
    // var- -> ident
    case wwe_syntax_Rule_varMINUS_IS_ident: wwe_compile_name(compiler, v); break;
    // var- -> var- [ expr ]
    case wwe_syntax_Rule_varMINUS_IS_varMINUS_LEFT_BRACKET_expr_RIGHT_BRACKET:
        wwe_compile_subscript(compiler, v);
        break;
    // var- -> var- .
    case wwe_syntax_Rule_varMINUS_IS_varMINUS_PERIOD: wwe_emit_on(compiler, WWE_FETCH, v); break;

    // ---- Logicals, references, lists and procedures

    // logval -> true
    case wwe_syntax_Rule_logval_IS_true: wwe_emit_constant(compiler, WWE_TRUE); break;
    // logval -> false
    case wwe_syntax_Rule_logval_IS_false: wwe_emit_constant(compiler, WWE_FALSE); break;
    // reference -> @ var
    case wwe_syntax_Rule_reference_IS_ATSIGN_var: wwe_emit_on(compiler, WWE_REFER, &v[1]); break;
    // listhead -> listhead expr ,
    case wwe_syntax_Rule_listhead_IS_listhead_expr_COMMA:
        wwe_compile_item_and_comma(compiler, v);
        break;
    // listN -> listhead expr )
    case wwe_syntax_Rule_listN_IS_listhead_expr_RIGHT_PARENTHESIS: wwe_count_item(v); break;
    // prochead -> prochead fordecl ;
    case wwe_syntax_Rule_prochead_IS_prochead_fordecl_SEMICOLON:
        wwe_count_formal(compiler, v);
        break;
    // prochead -> lq
    case wwe_syntax_Rule_prochead_IS_lq: wwe_begin_procedure(compiler, v); break;
    // procdef -> prochead expr rq
    case wwe_syntax_Rule_procdef_IS_prochead_expr_rq: wwe_end_procedure(compiler, v); break;

    // ---- Primaries

    // primary -> var
    case wwe_syntax_Rule_primary_IS_var: wwe_compile_operand(compiler, v); break;
    // primary -> var listN
    case wwe_syntax_Rule_primary_IS_var_listN: wwe_compile_call(compiler, &v[0], &v[1]); break;
    // primary -> number
    case wwe_syntax_Rule_primary_IS_number: wwe_compile_number(compiler, v); break;
    // primary -> symbol
    case wwe_syntax_Rule_primary_IS_symbol: wwe_compile_symbol(compiler, v); break;
    // primary -> listN
    case wwe_syntax_Rule_primary_IS_listN: wwe_gather_items(compiler, v); break;
    // primary -> tail primary
    case wwe_syntax_Rule_primary_IS_tail_primary: wwe_emit_unary(compiler, WWE_TAIL); break;
    // primary -> undef
    case wwe_syntax_Rule_primary_IS_undef: wwe_emit_constant(compiler, WWE_UNDEF); break;
    // primary -> in
    case wwe_syntax_Rule_primary_IS_in: wwe_emit(compiler, WWE_IN, 0); break;
    // primary -> isb var
    case wwe_syntax_Rule_primary_IS_isb_var: wwe_compile_type_test(compiler, v, WWE_LOGICAL); break;
    // primary -> isn var
    case wwe_syntax_Rule_primary_IS_isn_var: wwe_compile_type_test(compiler, v, WWE_NUMBER); break;
    // primary -> isr var
    case wwe_syntax_Rule_primary_IS_isr_var:
        wwe_compile_type_test(compiler, v, WWE_REFERENCE);
        break;
    // primary -> isl var
    case wwe_syntax_Rule_primary_IS_isl_var: wwe_compile_type_test(compiler, v, WWE_LABEL); break;
    // primary -> isli var
    case wwe_syntax_Rule_primary_IS_isli_var: wwe_compile_type_test(compiler, v, WWE_LIST); break;
    // primary -> isy var
    case wwe_syntax_Rule_primary_IS_isy_var: wwe_compile_type_test(compiler, v, WWE_SYMBOL); break;
    // primary -> isp var
    case wwe_syntax_Rule_primary_IS_isp_var:
        wwe_compile_type_test(compiler, v, WWE_PROCEDURE);
        break;
    // primary -> isu var
    case wwe_syntax_Rule_primary_IS_isu_var:
        wwe_compile_type_test(compiler, v, WWE_UNDEFINED);
        break;
    // primary -> abs primary
    case wwe_syntax_Rule_primary_IS_abs_primary: wwe_emit_unary(compiler, WWE_ABS); break;
    // primary -> length var
    case wwe_syntax_Rule_primary_IS_length_var: wwe_compile_length(compiler, v); break;
    // primary -> integer primary
    case wwe_syntax_Rule_primary_IS_integer_primary: wwe_emit_unary(compiler, WWE_INTEGER); break;
    // primary -> real primary
    case wwe_syntax_Rule_primary_IS_real_primary: wwe_emit_unary(compiler, WWE_REAL); break;
    // primary -> logical primary
    case wwe_syntax_Rule_primary_IS_logical_primary:
        wwe_emit_unary(compiler, WWE_TO_LOGICAL);
        break;
    // primary -> list primary
    case wwe_syntax_Rule_primary_IS_list_primary:
        wwe_emit_unary(compiler, WWE_UNDEFINED_LIST);
        break;

    // ---- Arithmetic

    // factor- -> factor- ** primary
    case wwe_syntax_Rule_factorMINUS_IS_factorMINUS_ASTERISKASTERISK_primary:
        wwe_compile_infix(compiler, v, WWE_POWER);
        break;
    // term- -> term- * factor
    case wwe_syntax_Rule_termMINUS_IS_termMINUS_ASTERISK_factor:
        wwe_compile_infix(compiler, v, WWE_MULTIPLY);
        break;
    // term- -> term- / factor
    case wwe_syntax_Rule_termMINUS_IS_termMINUS_SLASH_factor:
        wwe_compile_infix(compiler, v, WWE_DIVIDE);
        break;
    // term- -> term- div factor
    case wwe_syntax_Rule_termMINUS_IS_termMINUS_div_factor:
        wwe_compile_infix(compiler, v, WWE_DIV);
        break;
    // term- -> term- mod factor
    case wwe_syntax_Rule_termMINUS_IS_termMINUS_mod_factor:
        wwe_compile_infix(compiler, v, WWE_MOD);
        break;
    // sum- -> + term
    case wwe_syntax_Rule_sumMINUS_IS_PLUS_term: wwe_emit_unary(compiler, WWE_PLUS); break;
    // sum- -> - term
    case wwe_syntax_Rule_sumMINUS_IS_MINUS_term: wwe_compile_minus(compiler); break;
    // sum- -> sum- + term
    case wwe_syntax_Rule_sumMINUS_IS_sumMINUS_PLUS_term:
        wwe_compile_infix(compiler, v, WWE_ADD);
        break;
    // sum- -> sum- - term
    case wwe_syntax_Rule_sumMINUS_IS_sumMINUS_MINUS_term:
        wwe_compile_infix(compiler, v, WWE_SUBTRACT);
        break;
    // choice- -> choice- min sum
    case wwe_syntax_Rule_choiceMINUS_IS_choiceMINUS_min_sum:
        wwe_compile_infix(compiler, v, WWE_MIN);
        break;
    // choice- -> choice- max sum
    case wwe_syntax_Rule_choiceMINUS_IS_choiceMINUS_max_sum:
        wwe_compile_infix(compiler, v, WWE_MAX);
        break;

    // ---- Relations and logic

    // relation -> choice = choice
    case wwe_syntax_Rule_relation_IS_choice_EQUALS_choice:
        wwe_compile_infix(compiler, v, WWE_IS_EQUAL);
        break;
    // relation -> choice ~= choice
    case wwe_syntax_Rule_relation_IS_choice_TILDEEQUALS_choice:
        wwe_compile_infix(compiler, v, WWE_IS_UNEQUAL);
        break;
    // relation -> choice < choice
    case wwe_syntax_Rule_relation_IS_choice_LESS_choice:
        wwe_compile_infix(compiler, v, WWE_IS_LESS);
        break;
    // relation -> choice <= choice
    case wwe_syntax_Rule_relation_IS_choice_LESSEQUALS_choice:
        wwe_compile_infix(compiler, v, WWE_IS_AT_MOST);
        break;
    // relation -> choice >= choice
    case wwe_syntax_Rule_relation_IS_choice_GREATEREQUALS_choice:
        wwe_compile_infix(compiler, v, WWE_IS_AT_LEAST);
        break;
    // relation -> choice > choice
    case wwe_syntax_Rule_relation_IS_choice_GREATER_choice:
        wwe_compile_infix(compiler, v, WWE_IS_GREATER);
        break;
    // negation -> not relation
    case wwe_syntax_Rule_negation_IS_not_relation: wwe_emit_unary(compiler, WWE_NOT); break;
    // conjhead -> negation and
    case wwe_syntax_Rule_conjhead_IS_negation_and:
        wwe_jump_ahead(compiler, v, WWE_JUMP_IF_FALSE);
        break;
    // conj- -> conjhead conj-
    case wwe_syntax_Rule_conjMINUS_IS_conjhead_conjMINUS: wwe_land_here(compiler, v); break;
    // disjhead -> conj or
    case wwe_syntax_Rule_disjhead_IS_conj_or: wwe_jump_ahead(compiler, v, WWE_JUMP_IF_TRUE); break;
    // disj -> disjhead disj
    case wwe_syntax_Rule_disj_IS_disjhead_disj: wwe_land_here(compiler, v); break;
    // catena -> catena & primary
    case wwe_syntax_Rule_catena_IS_catena_AMPERSAND_primary:
        wwe_compile_infix(compiler, v, WWE_JOIN);
        break;

    // ---- Expressions

    // truepart -> expr else
    case wwe_syntax_Rule_truepart_IS_expr_else: wwe_jump_ahead(compiler, v, WWE_JUMP); break;
    // ifclause -> if expr then
    case wwe_syntax_Rule_ifclause_IS_if_expr_then: wwe_compile_if_clause(compiler, v); break;
    // expr- -> ifclause truepart expr-
    case wwe_syntax_Rule_exprMINUS_IS_ifclause_truepart_exprMINUS:
        wwe_end_conditional(compiler, &v[0], &v[1]);
        break;
    // expr- -> var <- expr-
    case wwe_syntax_Rule_exprMINUS_IS_var_LESSMINUS_exprMINUS:
        wwe_compile_assignment(compiler, v);
        break;
    // expr- -> goto primary
    case wwe_syntax_Rule_exprMINUS_IS_goto_primary: wwe_compile_goto(compiler); break;
    // expr- -> out expr-
    case wwe_syntax_Rule_exprMINUS_IS_out_exprMINUS: wwe_emit(compiler, WWE_OUT, 1); break;

    // ---- Statements and blocks

    // labdef -> ident :
    case wwe_syntax_Rule_labdef_IS_ident_COLON:
        wwe_define_label(compiler, wwe_mention_in(compiler, v));
        break;
    // blokhead -> begin
    case wwe_syntax_Rule_blokhead_IS_begin: wwe_open_block(compiler); break;
    // blokbody -> blokhead
    case wwe_syntax_Rule_blokbody_IS_blokhead: wwe_end_declarations(compiler); break;
    // blokbody -> blokbody stat ;
    case wwe_syntax_Rule_blokbody_IS_blokbody_stat_SEMICOLON: wwe_drop_value(compiler); break;
    // block -> blokbody stat end
    case wwe_syntax_Rule_block_IS_blokbody_stat_end: wwe_end_block(compiler); break;
    // program -> $ block $
    case wwe_syntax_Rule_program_IS_MARK_block_MARK: wwe_emit(compiler, WWE_HALT, 1); break;

    default: break;
    }
}

// A wwe_interpreter. The compiler writes its own errors, so its refusal has no text.
static const char *wwe_interpret_euler(void *context, unsigned rule, wwe_slot *v) {
    wwe_compiler *compiler = (wwe_compiler *)context;
    compiler->place = v->start;
    wwe_interpretation_rule(compiler, rule, v);
    return wwe_has_failed(compiler) ? "" : NULL;
}
