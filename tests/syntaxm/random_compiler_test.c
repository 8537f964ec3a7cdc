// Random programs, compiled and run on the 709, and evaluated here as trees. A program counts only
// if all its numbers are exact in 27 bits, so that the host's arithmetic is the judge.
#include "rig.h"
#include <math.h>

typedef struct node {
    const char *operation; // "" for a variable, "#" for a constant
    double number;
    const struct node *left, *right, *other;
} node;

static uint64_t seed = 1;
static node nodes[20000];
static size_t node_count, result_count;
static char source[200000], *end;
static double variables[9], results[5000]; // a to c are integers, d to f reals, g to i count
static bool is_exact;

static int pick(int bound) {
    return (int)check_random(&seed, (uint32_t)bound);
}
#define SAY(...) (end += snprintf(end, 100, __VA_ARGS__))

static node *new_node(const char *operation, const node *left) {
    nodes[node_count] = (node){operation, 0, left, NULL, NULL};
    return &nodes[node_count++];
}

static const node *sum(int depth, bool real);

static const node *factor(int depth, bool real) {
    int kind = pick(depth > 0 ? 8 : 4);
    node *it = new_node(kind < 2    ? ""
                        : kind < 4  ? "#"
                        : kind < 6  ? "("
                        : kind == 6 ? "abs("
                                    : "whole(",
                        NULL);
    if (kind < 2) {
        it->number = pick(real ? 6 : 3);
        SAY("%c", 'a' + (int)it->number);
    } else if (kind < 4) {
        it->number = real && pick(2) ? pick(17) / 4.0 : pick(5);
        SAY("%g", it->number);
    } else {
        SAY("%s", it->operation);
        it->left = sum(depth - 1, real || kind == 7);
        SAY(")");
    }
    return it;
}

static const node *term(int depth, bool real) {
    const node *left = factor(depth, real);
    while (!pick(3)) {
        node *it = new_node(pick(3) ? "*" : real ? "/" : pick(2) ? "div" : "mod", left);
        SAY(" %s ", it->operation);
        it->right = factor(depth, real);
        left = it;
    }
    return left;
}

static const node *sum(int depth, bool real) {
    const node *left =
        pick(4) ? term(depth, real) : (SAY("-"), new_node("negate", term(depth, real)));
    while (!pick(3)) {
        node *it = new_node(pick(2) ? "+" : "-", left);
        SAY(" %s ", it->operation);
        it->right = term(depth, real);
        left = it;
    }
    return left;
}

// At level 0 a disjunction, at 1 a conjunction, and at 2 one of its terms.
static const node *condition(int depth, int level) {
    static const char *const relations[] = {"=", "!=", "<", "<=", ">", ">="};
    if (level < 2) {
        const node *left = condition(depth, level + 1);
        if (pick(3)) return left;
        node *it = new_node(level ? "and" : "or", left);
        SAY(" %s ", it->operation);
        it->right = condition(depth, level);
        return it;
    }
    if (!pick(5)) return SAY("not "), new_node("not", condition(depth, 2));
    if (depth && !pick(3)) {
        SAY("(");
        const node *inner = condition(depth - 1, 0);
        return SAY(")"), inner;
    }
    node *it = new_node(relations[pick(6)], NULL);
    it->left = sum(1, pick(2));
    SAY(" %s ", it->operation);
    it->right = sum(0, pick(2));
    return it;
}

static const node *statement(int depth);

static const node *block(int depth) {
    SAY(" begin ");
    node *it = new_node(";", statement(depth - 1));
    SAY("; ");
    it->right = statement(depth - 1);
    return SAY(" end "), it;
}

static const node *statement(int depth) {
    static const char *const kinds[] = {"print", ":=", "if", "for", "while", "repeat"};
    int kind = pick(depth ? 6 : 2), counter = 'f' + depth;
    node *it = new_node(kinds[kind], NULL);
    it->number = kind == 1 ? pick(6) : 5 + depth;
    if (kind < 2) {
        kind ? SAY("%c := ", 'a' + (int)it->number) : SAY("print ");
        it->left = sum(2, it->number > 2 && pick(4));
        return it;
    }
    if (kind == 2) SAY("if ");
    if (kind == 3) SAY("for %c := 1 to 3 do", counter);
    if (kind == 4) SAY("begin %c := 0; while %c < 3 and (", counter, counter);
    if (kind == 5) SAY("begin %c := 0; repeat begin %c := %c + 1;", counter, counter, counter);
    if (kind == 2 || kind == 4) it->left = condition(2, 0);
    if (kind == 2) SAY(" then");
    if (kind == 4) SAY(") do begin %c := %c + 1;", counter, counter);
    it->right = block(depth);
    if (kind == 2 && pick(2)) it->other = (SAY("else"), block(depth));
    if (kind == 5) it->left = (SAY("end until %c = 3 or ", counter), condition(1, 0));
    if (kind >= 4) SAY(kind == 4 ? "end end" : " end");
    return it;
}

#define IS(name) (strcmp(it->operation, name) == 0)

static double value(const node *it);

static double arithmetic(const node *it, double x, double y) {
    if (IS("/") || IS("div") || IS("mod")) {
        is_exact &= y != 0;
        return y == 0 ? 0 : IS("/") ? x / y : IS("div") ? trunc(x / y) : fmod(x, y);
    }
    return IS("+")        ? x + y
           : IS("-")      ? x - y
           : IS("*")      ? x * y
           : IS("(")      ? x
           : IS("abs(")   ? fabs(x)
           : IS("whole(") ? trunc(x)
           : IS("negate") ? -x
           : IS("not")    ? x == 0
           : IS("=")      ? x == y
           : IS("!=")     ? x != y
           : IS("<")      ? x < y
           : IS("<=")     ? x <= y
           : IS(">")      ? x > y
                          : x >= y;
}

static double value(const node *it) {
    if (IS("") || IS("#")) return IS("#") ? it->number : variables[(int)it->number];
    double x = value(it->left);
    if (IS("and") || IS("or")) return (x != 0) == IS("or") ? x : value(it->right);
    double result = arithmetic(it, x, it->right ? value(it->right) : 0);
    is_exact &= fabs(result) < 65536 && result * 1024 == trunc(result * 1024);
    return result;
}

static void obey(const node *it) {
    if (!it) return;
    if (IS("print")) results[result_count++] = value(it->left);
    if (IS(":=")) variables[(int)it->number] = value(it->left);
    if (IS(";")) obey(it->left), obey(it->right);
    if (IS("if")) obey(value(it->left) != 0 ? it->right : it->other);
    for (int i = 0; i < 3 && (IS("for") || IS("repeat") || (IS("while") && value(it->left) != 0));
         i++) {
        obey(it->right);
        if (IS("repeat") && i < 2 && value(it->left) != 0) break;
    }
}

static void programs_print_what_their_trees_give(void) {
    load_example("glennie");
    int minus_zeros = 0;
    for (int count = 0; count < 2000; count += is_exact) {
        end = source;
        node_count = result_count = 0;
        is_exact = true;
        memcpy(variables, (double[9]){3, -0.0, -7, 0.5, -0.0, -2}, sizeof variables);
        SAY("integer a, b, c, g, h, i; real d, e, f; a := 3; b := -0; c := -7;");
        SAY("d := 0.5; e := -0.0; f := -2;\n");
        for (int i = 0; i < 3; i++, SAY(";\n")) obey(statement(pick(3)));
        SAY("print a, b, c, d, e, f;");
        for (int i = 0; i < 6; i++) results[result_count++] = variables[i];
        if (!is_exact) continue;
        const char *output = run(source), *at = output;
        bool agrees = true;
        for (size_t i = 0; i < result_count; i++) {
            char *next = NULL;
            agrees &= fabs(strtod(at, &next) - results[i]) <= fabs(results[i]) * 1e-7 && next != at;
            minus_zeros += results[i] == 0 && signbit(results[i]);
            at = next;
        }
        if (CHECK(agrees && strcmp(at, "\n") == 0)) continue;
        printf("%s\n%s\n", source, output);
        for (size_t i = 0; i < result_count; i++) printf("%g ", results[i]);
        return;
    }
    CHECK(minus_zeros > 1000);
}

int main(void) {
    RUN(programs_print_what_their_trees_give);
    return check_status();
}
