// The language of III.C in Wirth and Weber's paper: the tables of grammars/simple-language.bnf,
// and an interpretation rule for some of its productions. It has no output, so each assignment is
// shown.
//
//     cc -o simple_language examples/simple_language.c
//     ./simple_language 'begin new x; x <- 6 * 7 end'
#define WWEULER_STATIC
#define WWEULER_IMPLEMENTATION
#include "../wweuler.h"
#include "simple_language_tables.h"
#include "tool.h"

enum { MOST_VARIABLES = 100 };

// The paper's stack W of declared names, with their values beside them.
typedef struct variables {
    const char *text;
    int count;
    wwe_slot names[MOST_VARIABLES];
    double values[MOST_VARIABLES];
} variables;

static int length_of(const wwe_slot *name) {
    return (int)(name->end - name->start);
}

static const char *declare(variables *w, const wwe_slot *name) {
    if (w->count == MOST_VARIABLES) return "there are too many variables";
    w->names[w->count] = *name;
    w->values[w->count] = 0;
    w->count++;
    return NULL;
}

// Gives the name its place in W as its value. The latest declaration counts.
static const char *find_variable(const variables *w, wwe_slot *name) {
    for (int t = w->count; t-- > 0;) {
        const wwe_slot *declared = &w->names[t];
        if (length_of(declared) != length_of(name)) continue;
        if (memcmp(w->text + declared->start, w->text + name->start, (size_t)length_of(name)) != 0)
            continue;
        name->value.integer = t;
        return NULL;
    }
    return "this name is not declared";
}

static void assign(variables *w, int64_t t, double value) {
    w->values[t] = value;
    printf("%.*s = %g\n", length_of(&w->names[t]), w->text + w->names[t].start, value);
}

// In the names of the rules, termMINUS is the grammar's term-, and LESSMINUS its arrow <-.
static const char *interpret(void *context, unsigned rule, wwe_slot *v) {
    variables *w = (variables *)context;
    double *result = &v[0].value.real;
    switch (rule) {
    case simple_Rule_decl_IS_new_ident: return declare(w, &v[1]);
    case simple_Rule_bodyMINUS_IS_decl_SEMICOLON_bodyMINUS: w->count--; break;
    case simple_Rule_var_IS_ident: return find_variable(w, &v[0]);
    case simple_Rule_statment_IS_var_LESSMINUS_expr:
        assign(w, v[0].value.integer, v[2].value.real);
        break;

    case simple_Rule_exprMINUS_IS_exprMINUS_PLUS_term: *result += v[2].value.real; break;
    case simple_Rule_exprMINUS_IS_exprMINUS_MINUS_term: *result -= v[2].value.real; break;
    case simple_Rule_exprMINUS_IS_MINUS_term: *result = -v[1].value.real; break;
    case simple_Rule_termMINUS_IS_termMINUS_ASTERISK_factor: *result *= v[2].value.real; break;
    case simple_Rule_termMINUS_IS_termMINUS_SLASH_factor: *result /= v[2].value.real; break;
    case simple_Rule_factor_IS_var: *result = w->values[v[0].value.integer]; break;
    case simple_Rule_factor_IS_LEFT_PARENTHESIS_expr_RIGHT_PARENTHESIS:
        *result = v[1].value.real;
        break;

    case simple_Rule_number_IS_digit: *result = w->text[v[0].start] - '0'; break;
    case simple_Rule_number_IS_number_digit:
        *result = *result * 10 + (w->text[v[1].start] - '0');
        break;
    default: break; // the left side has the value of the first symbol on the right
    }
    return NULL;
}

// A grammar from a file may spell its symbols otherwise, but must have the same rules in order.
static const wwe_tables *load_tables(const char *path, wwe_error *error) {
    static char memory[32768];
    tool_file file = tool_read_text(path);
    return wwe_tables_of(wwe_read_grammar(memory, sizeof memory, file.text, file.length, error),
                         error);
}

int main(int argc, char **argv) {
    static char memory[8192];
    static variables w;
    static wwe_error error;
    tool_start(argc, argv, "simple_language", "usage: simple_language [GRAMMAR] TEXT\n");
    const wwe_tables *tables = &simple;
    if (tool.count > 1) tables = load_tables(tool_word("the grammar"), &error);
    w.text = tool_word("the text");
    tool_no_more();

    wwe_parser *parser = wwe_open_parser(memory, sizeof memory, tables, interpret, &w, &error);
    if (parser && wwe_parse(parser, w.text, strlen(w.text), NULL, NULL, &error) == WWE_OK)
        return tool_finish(TOOL_DONE);
    tool_die(TOOL_REJECTED, "%u:%u: %s", error.line, error.column, error.message);
}
