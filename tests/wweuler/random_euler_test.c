// Seeded random programs in the real machine and in euler_model.h. The real one gets a buffer that
// is barely enough, so that it collects often, and its steps a few at a time.
#include "../../wweuler.h"
#include "euler_model.h"

// What a name is meant to hold, so that most programs get far. A function takes a number, a row
// and a counter, which is a number that it may assign to. ORDER: a row is a list of the sort before
// it, and so is a table; the sorts before A_TRUTH are those that variables have.
typedef enum {
    A_NUMBER,
    A_ROW,
    A_TABLE,
    A_POINTER,
    A_THUNK,
    A_FUNCTION,
    A_TRUTH,
    A_COUNTER,
    A_LABEL
} sort;

static struct {
    sort meant;
    node_kind kind;
    int name;
} visible[400];
static int visible_count, next_name;
static node nodes[40000];
static size_t node_count;
static uint64_t seed = 1965;
static check_buffer text, output;

static int pick(int bound) {
    return (int)check_random(&seed, (uint32_t)bound);
}

static node *make(node_kind kind, node *first, node *second) {
    REQUIRE(node_count < sizeof nodes / sizeof *nodes);
    node *made = &nodes[node_count++];
    *made =
        (node){.kind = kind, .parts = {first, second}, .count = (first != NULL) + (second != NULL)};
    return made;
}

static node *add(node *to, node *part) {
    to->parts[to->count++] = part;
    return to;
}

static node *constant(int halves) {
    node *made = make(CONSTANT, NULL, NULL);
    made->number = halves;
    return made;
}

static node *name_at(int index) {
    node *made = make(visible[index].kind, NULL, NULL);
    made->name = visible[index].name;
    return made;
}

static node *name(sort meant, bool assignable) {
    for (int tries = 0; tries < 200; tries++) {
        int index = tries % 2 ? pick(visible_count)
                              : visible_count - 1 - pick(visible_count < 6 ? visible_count : 6);
        bool is_counter = visible[index].meant == A_COUNTER;
        if ((is_counter ? A_NUMBER : visible[index].meant) != meant) continue;
        if (!assignable || is_counter || visible[index].kind == NEW_NAME) return name_at(index);
    }
    return name_at(meant == A_LABEL ? 0 : 1 + (int)meant);
}

static void declare(sort meant, node_kind kind, int number) {
    visible[visible_count].meant = meant;
    visible[visible_count].kind = kind;
    visible[visible_count++].name = number;
}

static node *expression(sort meant, int depth);

static node *variable(sort meant, bool assignable) {
    if (meant == A_NUMBER && !pick(8)) return make(DOT, name(A_POINTER, false), NULL);
    if (meant > A_ROW || pick(meant == A_ROW ? 4 : 3)) return name(meant, assignable);
    node *index = pick(3)
                      ? constant(1 + pick(4))
                      : make(ADD, make(MOD, make(LENGTH, name(A_ROW, false), NULL), constant(4)),
                             constant(2));
    return make(SUBSCRIPT, variable((sort)(meant + 1), assignable), index);
}

static node *statement(int depth) {
    sort meant = (sort)(pick(4) ? pick(3) : pick(A_TRUTH));
    if (pick(3) == 0) return make(OUT, expression(meant > A_TABLE ? A_TRUTH : meant, depth), NULL);
    if (pick(8)) {
        node *target = variable(meant, true);
        return make(ASSIGN, target, expression(meant, depth));
    }
    node *test = expression(A_TRUTH, depth - 1);
    return add(make(IF, test, make(GOTO, make(OPERAND, name(A_LABEL, false), NULL), NULL)),
               statement(depth - 1));
}

static node *block(sort meant, int depth) {
    node *made = make(BLOCK, NULL, NULL);
    int outer = visible_count;
    made->name = next_name;
    made->names = outer ? pick(3) : A_TRUTH;
    next_name += made->names + 1;
    if (!outer) {
        declare(A_LABEL, LABEL_NAME, made->names);
        for (int i = 0; i < made->names; i++) declare((sort)i, NEW_NAME, i);
    }
    for (int i = 0; i < made->names; i++) {
        sort its = (sort)(outer ? pick(A_TRUTH) : i);
        node *start = expression(its, outer ? depth - 1 : -9);
        if (outer) declare(its, NEW_NAME, made->name + i);
        add(made, make(ASSIGN, name_at(outer ? visible_count - 1 : i + 1), start));
    }
    if (outer) declare(A_LABEL, LABEL_NAME, made->name + made->names);
    int statements = outer ? pick(3) : 12;
    made->number = made->count + pick(statements + 1);
    while (statements--) add(made, statement(depth - 1));
    add(made, expression(meant, depth - 1));
    visible_count = outer;
    return made;
}

static node *quote(int formals, sort meant, int depth) {
    node *made = make(QUOTE, NULL, NULL);
    made->name = next_name;
    made->names = formals;
    next_name += formals + 1;
    for (int i = 0; i < formals; i++)
        declare(i == 2 ? A_COUNTER : (sort)i, FORMAL_NAME, made->name + i);
    add(made, expression(meant, depth));
    visible_count -= formals;
    return made;
}

static node *argument(sort meant, bool assignable, int depth) {
    int mode = pick(assignable ? 2 : 5);
    if (mode == 0) return make(AT, variable(meant, assignable), NULL);
    if (mode == 1) return quote(0, assignable ? A_POINTER : meant, depth);
    return expression(meant, depth);
}

static node *pair(node_kind kind, sort meant, int depth) {
    node *left = expression(meant, depth - 1);
    return make(kind, left,
                kind == DIVIDE || kind == DIV || kind == MOD ? constant(1 + pick(9))
                                                             : expression(meant, depth - 1));
}

static node *list(sort meant, int depth) {
    if (depth <= 0 || pick(2)) return pair(MAKE_LIST, (sort)(meant - 1), depth);
    node *longer = expression(meant, depth - 1),
         *more = make(MAKE_LIST, expression((sort)(meant - 1), depth - 1), NULL);
    longer = pick(2) ? make(JOIN, longer, more) : make(JOIN, more, longer);
    return pick(3) ? make(TAIL, longer, NULL) : longer;
}

// At a depth below -5 nothing is read, since nothing has a value yet.
static node *expression(sort meant, int depth) {
    if (depth > 0 && !pick(150)) meant = (sort)pick(A_COUNTER);
    if (meant == A_POINTER)
        return make(AT, depth < -5 ? name_at(1) : variable(A_NUMBER, true), NULL);
    if (meant == A_THUNK || meant == A_FUNCTION)
        return quote(meant == A_THUNK ? 0 : 1 + pick(3), A_NUMBER, depth);
    if (depth > 0 && !pick(5)) return block(meant, depth);
    if (depth > 0 && !pick(8)) {
        node *test = expression(A_TRUTH, depth - 1), *choice = pair(IF, meant, depth);
        return add(make(IF, test, choice->parts[0]), choice->parts[1]);
    }
    if (meant == A_TRUTH) {
        if (depth > 0 && pick(2))
            return pick(4) ? pair(pick(2) ? AND : OR, A_TRUTH, depth)
                           : make(NOT, expression(A_TRUTH, depth - 1), NULL);
        return pick(9) ? pair((node_kind)(LESS + pick(6)), A_NUMBER, depth)
                       : make(ISN, variable((sort)pick(A_TRUTH), false), NULL);
    }
    if (depth > -5 && pick(depth > 0 ? 2 : 4))
        return make(OPERAND, variable(meant == A_NUMBER && !pick(12) ? A_THUNK : meant, false),
                    NULL);
    if (meant != A_NUMBER) return list(meant, depth);
    if (depth <= 0) return constant(pick(12));
    if (pick(3))
        return pick(9) ? pair((node_kind)(ADD + pick(6)), A_NUMBER, depth)
                       : make(NEGATE, expression(A_NUMBER, depth - 1), NULL);
    node *made = make(CALL, name(A_FUNCTION, false), NULL);
    for (int i = 0; i < 3; i++) add(made, argument(i == 1 ? A_ROW : A_NUMBER, i == 2, depth - 1));
    return made;
}

static void put(const char *format, double number) {
    REQUIRE(text.length + 100 < sizeof text.text);
    text.length += (size_t)sprintf(text.text + text.length, format, number);
}

// In these forms a digit is that part, and * all the parts that are left.
static void write_node(const node *at) {
    static const char *const forms[] = {
        [CONSTANT] = "",
        [MAKE_LIST] = "(*)",
        [NEW_NAME] = "",
        [FORMAL_NAME] = "",
        [LABEL_NAME] = "",
        [SUBSCRIPT] = "0[1]",
        [DOT] = "0.",
        [OPERAND] = "0",
        [AT] = "@0",
        [CALL] = "0(*)",
        [QUOTE] = "0'",
        [BLOCK] = "* end]",
        [IF] = "[if 0 then 1 else 2]",
        [ASSIGN] = "[0 <- 1]",
        [GOTO] = "[goto 0]",
        [OUT] = "[out 0]",
        [AND] = "[0 and 1]",
        [OR] = "[0 or 1]",
        [NOT] = "[not 0]",
        [TAIL] = "tail 0",
        [LENGTH] = "length 0",
        [ISN] = "isn 0",
        [NEGATE] = "[-0]",
        [ADD] = "[0 + 1]",
        [SUBTRACT] = "[0 - 1]",
        [MULTIPLY] = "[0 * 1]",
        [DIVIDE] = "[0 / 1]",
        [DIV] = "[0 div 1]",
        [MOD] = "[0 mod 1]",
        [LESS] = "[0 < 1]",
        [AT_MOST] = "[0 <= 1]",
        [AT_LEAST] = "[0 >= 1]",
        [GREATER] = "[0 > 1]",
        [EQUAL] = "[0 = 1]",
        [UNEQUAL] = "[0 ~= 1]",
        [JOIN] = "[0 & 1]",
    };
    bool is_block = at->kind == BLOCK;
    if (at->kind == CONSTANT) put("%g", at->number / 2.0);
    if (is_name(at)) put("v%g", at->name);
    if (at->kind == QUOTE) put("`", 0);
    if (is_block) put("[begin label v%g; ", at->name + at->names);
    for (int i = 0; i < at->names; i++) put(is_block ? "new v%g; " : "formal v%g; ", at->name + i);

    int next = 0;
    for (const char *form = forms[at->kind]; *form; form++) {
        if (*form >= '0' && *form <= '2') {
            write_node(at->parts[next++]);
        } else if (*form != '*' || at->kind == MULTIPLY) {
            check_capture(&text, form, 1);
        } else {
            for (; next < at->count; next++) {
                if (is_block && next == at->number) put("v%g: ", at->name + at->names);
                write_node(at->parts[next]);
                if (next + 1 < at->count) put(is_block ? ";\n" : ", ", 0);
            }
        }
    }
}

static wwe_status run_real(size_t size, int steps) {
    static unsigned char memory[1 << 22];
    wwe_host host = {check_capture, NULL, check_clear(&output), NULL};
    static uint64_t slice_seed = 1; // its own, or the programs would vary with the memory needed
    wwe_error error;
    REQUIRE(size <= sizeof memory);
    wwe_euler *euler = wwe_load(memory, size, text.text + 1, text.length - 2, &host, &error);
    REQUIRE(euler || error.status == WWE_OUT_OF_MEMORY);
    wwe_status status = euler ? WWE_OUT_OF_STEPS : error.status;
    for (int slice = 0; status == WWE_OUT_OF_STEPS && steps > 0; steps -= slice) {
        slice = 1 + (int)check_random(&slice_seed, steps < 20 ? (uint32_t)steps : 20);
        status = wwe_run(euler, (uint64_t)slice, NULL, &error);
    }
    return status;
}

static void random_programs_agree_with_the_model(void) {
    static const wwe_status statuses[] = {[RUNNING] = WWE_OK,
                                          [JUMPING] = WWE_INVALID,
                                          [FAILED] = WWE_REJECTED,
                                          [OUT_OF_STEPS] = WWE_OUT_OF_STEPS};
    const int steps = 200, cases = check_cases(1800);
    int endings[TOO_LARGE + 1] = {0};
    for (int i = 0; i < cases; i++) {
        node_count = model.used = 0;
        next_name = 0;
        const node *program = block(A_NUMBER, 3 + pick(2));
        check_clear(&text);
        write_node(program);

        model.state = RUNNING;
        model.steps = steps;
        check_clear(&model.output);
        evaluate(program, NULL);
        endings[model.state]++;
        if (model.state == TOO_LARGE) continue;

        wwe_status status = WWE_OUT_OF_MEMORY;
        for (size_t size = 6 * text.length; status == WWE_OUT_OF_MEMORY; size += size / 4)
            status = run_real(size, steps);
        if (CHECK_EQUAL(status, statuses[model.state]) &&
            CHECK_TEXT(output.text, model.output.text))
            continue;
        puts(text.text);
        return;
    }
    printf("  %d ended, %d failed, %d ran out of steps\n", endings[RUNNING], endings[FAILED],
           endings[OUT_OF_STEPS]);
    CHECK(endings[RUNNING] > cases / 9);
    CHECK(endings[FAILED] > cases / 18 && endings[OUT_OF_STEPS] > cases / 18);
}

int main(void) {
    RUN(random_programs_agree_with_the_model);
    return check_status();
}
