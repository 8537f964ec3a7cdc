// Evaluates a file of statements, with the default lexer. An argument after the
// file asks only for the verdict.
#define WWEULER_IMPLEMENTATION
#include "../../../wweuler.h"
#include "../../../examples/tool.h"

static const char grammar_text[] = "program -> program statement | statement\n"
                                   "statement -> id = expr ;\n"
                                   "expr -> expr-\n"
                                   "expr- -> expr- + term | expr- - term | term\n"
                                   "term -> term-\n"
                                   "term- -> term- * factor | factor\n"
                                   "factor -> ( expr ) | number | name\n"
                                   "name -> id\n";

static const char *evaluate(void *input, unsigned rule, wwe_slot *v) {
    uint32_t value = (uint32_t)v[0].value.integer;
    switch (rule) {
    case 1: value += (uint32_t)v[1].value.integer; break;
    case 3: value = (uint32_t)v[2].value.integer; break;
    case 5: value += (uint32_t)v[2].value.integer; break;
    case 6: value -= (uint32_t)v[2].value.integer; break;
    case 9: value *= (uint32_t)v[2].value.integer; break;
    case 11: value = (uint32_t)v[1].value.integer; break;
    case 12:
        for (uint32_t at = v->start; at < v->end; at++)
            value = value * 10 + (uint32_t)(((const tool_file *)input)->text[at] - '0');
        break;
    case 14: value = v->end - v->start; break;
    default: return NULL;
    }
    v[0].value.integer = value;
    return NULL;
}

int main(int argc, char **argv) {
    static char grammar_memory[1 << 16], parser_memory[1 << 20];
    static wwe_error error;
    wwe_meaning result = {0};
    tool_file input = tool_read_text(argv[1]);
    const wwe_grammar *grammar = wwe_read_grammar(grammar_memory, sizeof grammar_memory,
                                                  grammar_text, sizeof grammar_text - 1, &error);
    wwe_parser *parser =
        wwe_open_parser(parser_memory, sizeof parser_memory, wwe_tables_of(grammar, &error),
                        argc > 2 ? NULL : evaluate, &input, &error);
    if (!parser || wwe_parse(parser, input.text, input.length, NULL, &result, &error))
        return TOOL_REPORT(&input, &error);
    printf("%u\n", (unsigned)result.integer);
    return 0;
}
