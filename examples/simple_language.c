// The language of III.C in Wirth and Weber's paper: a grammar, and an interpretation rule for some
// of its productions. It has no output, so each assignment is shown.
//
//     cc -o simple_language examples/simple_language.c
//     ./simple_language examples/grammars/simple-language.bnf 'begin new x; x <- 6 * 7 end'
#define WWEULER_IMPLEMENTATION
#include "../wweuler.h"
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

static const char *find_variable(const variables *w, wwe_slot *name) {
    for (int t = w->count; t-- > 0;) {
        if (length_of(&w->names[t]) != length_of(name) ||
            memcmp(w->text + w->names[t].start, w->text + name->start, (size_t)length_of(name)) !=
                0)
            continue;
        name->value.integer = t;
        return NULL;
    }
    return "this name is not declared";
}

static const char *interpret(void *context, unsigned rule, wwe_slot *v) {
    variables *w = (variables *)context;
    switch (rule) {
    case 4: w->count--; break; // body- -> decl ; body-
    case 8:                    // statment -> var <- expr
        w->values[v[0].value.integer] = v[2].value.real;
        printf("%.*s = %g\n", length_of(&w->names[v[0].value.integer]), w->text + v[0].start,
               v[2].value.real);
        break;
    case 11: v[0].value.real += v[2].value.real; break;              // expr- -> expr- + term
    case 12: v[0].value.real -= v[2].value.real; break;              // expr- -> expr- - term
    case 13: v[0].value.real = -v[1].value.real; break;              // expr- -> - term
    case 16: v[0].value.real *= v[2].value.real; break;              // term- -> term- * factor
    case 17: v[0].value.real /= v[2].value.real; break;              // term- -> term- / factor
    case 19: v[0].value.real = w->values[v[0].value.integer]; break; // factor -> var
    case 20: v[0].value = v[1].value; break;                         // factor -> ( expr )
    case 22: return find_variable(w, v);                             // var -> ident
    case 24: v[0].value.real = v[0].value.real * 10 + v[1].value.real; break; // number digit
    case 25:                                                                  // decl -> new ident
        if (w->count == MOST_VARIABLES) return "there are too many variables";
        w->values[w->count] = 0;
        w->names[w->count++] = v[1];
        break;
    default:
        if (rule >= 26) v[0].value.real = rule - 26; // digit -> 0 to 9
    }
    return NULL;
}

int main(int argc, char **argv) {
    static char grammar_memory[32768], parser_memory[8192];
    static variables w;
    static wwe_error error;
    tool_start(argc, argv, "simple_language", "usage: simple_language GRAMMAR TEXT\n");
    tool_file file = tool_read_text(tool_word("the grammar"));
    w.text = tool_word("the text");

    const wwe_grammar *grammar =
        wwe_read_grammar(grammar_memory, sizeof grammar_memory, file.text, file.length, &error);
    wwe_parser *parser = wwe_open_parser(parser_memory, sizeof parser_memory,
                                         wwe_tables_of(grammar, &error), interpret, &w, &error);
    if (parser && wwe_parse(parser, w.text, strlen(w.text), NULL, NULL, &error) == WWE_OK)
        return tool_finish(TOOL_DONE);
    tool_die(TOOL_REJECTED, "%u:%u: %s", error.line, error.column, error.message);
}
