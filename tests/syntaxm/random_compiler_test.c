// Random programs, compiled and run on the 709, and evaluated here as trees. A program counts only
// if all its numbers are exact in 27 bits, so that the host's arithmetic is the judge.
#include "rig.h"
#include <math.h>

// clang-format off
#define OPERATIONS(ROW)                                                                            \
    ROW(VARIABLE, "") ROW(CONSTANT, "") ROW(BRACKET, "(") ROW(ABS, "abs(") ROW(WHOLE, "whole(")    \
    ROW(NEGATE, "-") ROW(ADD, " + ") ROW(SUBTRACT, " - ") ROW(MULTIPLY, " * ") ROW(DIVIDE, " / ")  \
    ROW(DIV, " div ") ROW(MOD, " mod ") ROW(NOT, "not ") ROW(AND, " and ") ROW(OR, " or ")         \
    ROW(EQUAL, " = ") ROW(UNEQUAL, " != ") ROW(LESS, " < ") ROW(AT_MOST, " <= ")                   \
    ROW(GREATER, " > ") ROW(AT_LEAST, " >= ")
// clang-format on
#define NAME_OF(name, spelling) name,
#define SPELLING_OF(name, spelling) spelling,
typedef enum operation { OPERATIONS(NAME_OF) } operation;
static const char *const spellings[] = {OPERATIONS(SPELLING_OF)};

typedef struct expression {
    operation operation;
    int variable;
    double constant;
    const struct expression *left, *right;
} expression;

typedef enum statement_kind { PRINT, ASSIGN, IF, FOR, WHILE, REPEAT, BLOCK } statement_kind;

typedef struct statement {
    statement_kind kind;
    int variable;
    const expression *expression;
    const struct statement *first, *second;
} statement;

// The variables a to c are integers, and d to f reals. The loops count with g, h and i.
enum { INTEGERS = 3, VARIABLES = 6, ROUNDS = 3 };

static uint64_t seed = 1;
static check_buffer source;
static expression expressions[20000];
static statement statements[1000];
static size_t expression_count, statement_count, result_count;
static double variables[VARIABLES], results[5000];
static bool is_exact;

// ---- Making a tree, and writing its source

static int pick(int bound) {
    return (int)check_random(&seed, (uint32_t)bound);
}

static bool one_in(int bound) {
    return pick(bound) == 0;
}

#define PICK_FROM(choices) ((choices)[pick(sizeof(choices) / sizeof *(choices))])
#define SAY(...) (source.length += (size_t)snprintf(source.text + source.length, 100, __VA_ARGS__))

// Writes the operation, which comes after its left operand if it has one yet.
static expression *new_expression(operation kind, const expression *left) {
    SAY("%s", spellings[kind]);
    REQUIRE(expression_count < sizeof expressions / sizeof *expressions);
    expressions[expression_count] = (expression){kind, 0, 0, left, NULL};
    return &expressions[expression_count++];
}

static const expression *sum(int depth, bool real);

static const expression *factor(int depth, bool real) {
    static const operation leaves[] = {VARIABLE, CONSTANT};
    static const operation brackets[] = {BRACKET, BRACKET, ABS, WHOLE};
    bool is_leaf = depth == 0 || one_in(2);
    expression *it = new_expression(is_leaf ? PICK_FROM(leaves) : PICK_FROM(brackets), NULL);
    if (it->operation == VARIABLE) {
        it->variable = pick(real ? VARIABLES : INTEGERS);
        SAY("%c", 'a' + it->variable);
    } else if (it->operation == CONSTANT) {
        it->constant = real && one_in(2) ? pick(17) / 4.0 : pick(5);
        SAY("%g", it->constant);
    } else {
        it->left = sum(depth - 1, real || it->operation == WHOLE);
        SAY(")");
    }
    return it;
}

static const expression *term(int depth, bool real) {
    static const operation of_reals[] = {MULTIPLY, MULTIPLY, DIVIDE};
    static const operation of_integers[] = {MULTIPLY, MULTIPLY, MULTIPLY, MULTIPLY, DIV, MOD};
    const expression *left = factor(depth, real);
    while (one_in(3)) {
        expression *it = new_expression(real ? PICK_FROM(of_reals) : PICK_FROM(of_integers), left);
        it->right = factor(depth, real);
        left = it;
    }
    return left;
}

static const expression *signed_term(int depth, bool real) {
    if (!one_in(4)) return term(depth, real);
    expression *it = new_expression(NEGATE, NULL);
    it->left = term(depth, real);
    return it;
}

static const expression *sum(int depth, bool real) {
    const expression *left = signed_term(depth, real);
    while (one_in(3)) {
        expression *it = new_expression(one_in(2) ? ADD : SUBTRACT, left);
        it->right = term(depth, real);
        left = it;
    }
    return left;
}

static const expression *condition(int depth);

static const expression *simple_condition(int depth) {
    static const operation relations[] = {EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST};
    if (one_in(5)) {
        expression *it = new_expression(NOT, NULL);
        it->left = simple_condition(depth);
        return it;
    }
    if (depth > 0 && one_in(3)) {
        expression *it = new_expression(BRACKET, NULL);
        it->left = condition(depth - 1);
        SAY(")");
        return it;
    }
    const expression *left = sum(1, one_in(2));
    expression *it = new_expression(PICK_FROM(relations), left);
    it->right = sum(0, one_in(2));
    return it;
}

static const expression *conjunction(int depth) {
    const expression *left = simple_condition(depth);
    if (!one_in(3)) return left;
    expression *it = new_expression(AND, left);
    it->right = conjunction(depth);
    return it;
}

static const expression *condition(int depth) {
    const expression *left = conjunction(depth);
    if (!one_in(3)) return left;
    expression *it = new_expression(OR, left);
    it->right = condition(depth);
    return it;
}

static statement *new_statement(statement_kind kind) {
    REQUIRE(statement_count < sizeof statements / sizeof *statements);
    statements[statement_count] = (statement){kind, 0, NULL, NULL, NULL};
    return &statements[statement_count++];
}

static const statement *any_statement(int depth);

static void fill_block(statement *it, int depth) {
    SAY(" begin ");
    it->first = any_statement(depth - 1);
    SAY("; ");
    it->second = any_statement(depth - 1);
    SAY(" end ");
}

static const statement *block(int depth) {
    statement *it = new_statement(BLOCK);
    fill_block(it, depth);
    return it;
}

// Each loop counts its rounds, so that it ends.
static const statement *any_statement(int depth) {
    static const statement_kind simple[] = {PRINT, ASSIGN};
    static const statement_kind all[] = {PRINT, ASSIGN, IF, FOR, WHILE, REPEAT, BLOCK};
    statement *it = new_statement(depth > 0 ? PICK_FROM(all) : PICK_FROM(simple));
    int counter = 'f' + depth;
    switch (it->kind) {
    case PRINT:
        SAY("print ");
        it->expression = sum(2, !one_in(4));
        break;
    case ASSIGN:
        it->variable = pick(VARIABLES);
        SAY("%c := ", 'a' + it->variable);
        it->expression = sum(2, it->variable >= INTEGERS && !one_in(4));
        break;
    case IF:
        SAY("if ");
        it->expression = condition(2);
        SAY(" then");
        it->first = block(depth);
        if (one_in(2)) break;
        SAY("else");
        it->second = block(depth);
        break;
    case FOR:
        SAY("for %c := 1 to %d do", counter, ROUNDS);
        it->first = block(depth);
        break;
    case WHILE:
        SAY("begin %c := 0; while %c < %d and (", counter, counter, ROUNDS);
        it->expression = condition(2);
        SAY(") do begin %c := %c + 1;", counter, counter);
        it->first = block(depth);
        SAY("end end");
        break;
    case REPEAT:
        SAY("begin %c := 0; repeat begin %c := %c + 1;", counter, counter, counter);
        it->first = block(depth);
        SAY("end until %c = %d or ", counter, ROUNDS);
        it->expression = condition(1);
        SAY(" end");
        break;
    case BLOCK: fill_block(it, depth); break;
    }
    return it;
}

// ---- Evaluating a tree

static double value(const expression *it);

static double divisor(const expression *it) {
    double number = value(it);
    if (number != 0) return number;
    is_exact = false;
    return 1;
}

static double apply(const expression *it) {
    const expression *left = it->left, *right = it->right;
    switch (it->operation) {
    case VARIABLE: return variables[it->variable];
    case CONSTANT: return it->constant;
    case BRACKET: return value(left);
    case ABS: return fabs(value(left));
    case WHOLE: return trunc(value(left));
    case NEGATE: return -value(left);
    case ADD: return value(left) + value(right);
    case SUBTRACT: return value(left) - value(right);
    case MULTIPLY: return value(left) * value(right);
    case DIVIDE: return value(left) / divisor(right);
    case DIV: return trunc(value(left) / divisor(right));
    case MOD: return fmod(value(left), divisor(right));
    case NOT: return value(left) == 0;
    case AND: return value(left) != 0 && value(right) != 0;
    case OR: return value(left) != 0 || value(right) != 0;
    case EQUAL: return value(left) == value(right);
    case UNEQUAL: return value(left) != value(right);
    case LESS: return value(left) < value(right);
    case AT_MOST: return value(left) <= value(right);
    case GREATER: return value(left) > value(right);
    case AT_LEAST: return value(left) >= value(right);
    }
    abort();
}

// 16 bits before the point and 10 after it fit the 709's fraction.
static double value(const expression *it) {
    double result = apply(it);
    if (fabs(result) >= 65536 || result * 1024 != trunc(result * 1024)) is_exact = false;
    return result;
}

static void obey(const statement *it) {
    if (!it) return;
    switch (it->kind) {
    case PRINT: results[result_count++] = value(it->expression); break;
    case ASSIGN: variables[it->variable] = value(it->expression); break;
    case IF: obey(value(it->expression) != 0 ? it->first : it->second); break;
    case FOR:
        for (int round = 1; round <= ROUNDS; round++) obey(it->first);
        break;
    case WHILE:
        for (int round = 1; round <= ROUNDS && value(it->expression) != 0; round++) obey(it->first);
        break;
    case REPEAT:
        for (int round = 1;; round++) {
            obey(it->first);
            if (round == ROUNDS || value(it->expression) != 0) break;
        }
        break;
    case BLOCK:
        obey(it->first);
        obey(it->second);
        break;
    }
}

// ---- The test

// Writes a program, and finds what it must print.
static void make_program(void) {
    static const double first_values[VARIABLES] = {3, -0.0, -7, 0.5, -0.0, -2};
    check_clear(&source);
    expression_count = statement_count = result_count = 0;
    is_exact = true;
    memcpy(variables, first_values, sizeof variables);
    SAY("integer a, b, c, g, h, i; real d, e, f; a := 3; b := -0; c := -7;");
    SAY("d := 0.5; e := -0.0; f := -2;\n");

    for (int i = 0; i < 3; i++) {
        obey(any_statement(pick(3)));
        SAY(";\n");
    }
    SAY("print a, b, c, d, e, f;");
    for (int i = 0; i < VARIABLES; i++) results[result_count++] = variables[i];
}

// A real is printed with 8 digits.
static bool shows_the_results(const char *output) {
    for (size_t i = 0; i < result_count; i++) {
        char *next = NULL;
        double shown = strtod(output, &next);
        if (next == output || !(fabs(shown - results[i]) <= fabs(results[i]) * 1e-7)) return false;
        output = next;
    }
    return strcmp(output, "\n") == 0;
}

static void programs_print_what_their_trees_give(void) {
    load_example("glennie");
    const int cases = check_cases(2000);
    int minus_zeros = 0;
    for (int count = 0; count < cases; count++) {
        do {
            make_program();
        } while (!is_exact);

        const char *output = run(source.text);
        if (!CHECK(shows_the_results(output))) {
            printf("%s\n%s\n", source.text, output);
            for (size_t i = 0; i < result_count; i++) printf("%g ", results[i]);
            return;
        }
        for (size_t i = 0; i < result_count; i++) {
            if (results[i] == 0 && signbit(results[i])) minus_zeros++;
        }
    }
    CHECK(minus_zeros > cases / 2);
}

int main(void) {
    RUN(programs_print_what_their_trees_give);
    return check_status();
}
