// EULER by its definition, as naively as it can be done: a tree is walked, every store copies the
// whole list, and nothing is freed.
#pragma once
#include "../check.h"
#include <math.h>

typedef enum { NUMBER, LOGICAL, LIST, REFERENCE, PROCEDURE, LABEL, UNDEFINED } value_type;

// ORDER: the random test picks among the six from ADD on, and among the six from LESS on.
// clang-format off
typedef enum {
    CONSTANT, MAKE_LIST, NEW_NAME, FORMAL_NAME, LABEL_NAME, SUBSCRIPT, DOT, OPERAND, AT, CALL, QUOTE,
    BLOCK, IF, ASSIGN, GOTO, OUT, AND, OR, NOT, TAIL, LENGTH, ISN, NEGATE,
    ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD, LESS, AT_MOST, AT_LEAST, GREATER, EQUAL, UNEQUAL, JOIN
} node_kind;
// clang-format on

// A block or a quote declares `names` numbers from `name` on. A block's label is one more, and
// stands before statement `number`.
typedef struct node {
    node_kind kind;
    int number, name, names, count;
    struct node *parts[20];
} node;

static inline bool is_name(const node *at) {
    return at->kind == NEW_NAME || at->kind == FORMAL_NAME || at->kind == LABEL_NAME;
}

typedef struct activation {
    const node *owner;
    struct activation *outer;
    struct value *cells;
    bool lives;
} activation;

typedef struct value {
    value_type type;
    double number;
    int length;          // of a list, or of a reference's subscripts
    struct value *items; // those
    struct value *cell;  // the variable, or a list that can only be read
    activation *scope;
    const node *code;
} value;

static struct {
    enum { RUNNING, JUMPING, FAILED, OUT_OF_STEPS, TOO_LARGE } state;
    activation *target;
    int steps;
    check_buffer output;
    size_t used;
    value pool[1 << 17];
} model;

static const value undefined = {.type = UNDEFINED};

static inline value stop(int state) {
    if (model.state == RUNNING) model.state = state;
    return undefined;
}

static inline value *new_values(int count, const value *from, int copied) {
    if (count > 500 || model.used > 100000) stop(TOO_LARGE);
    value *values = model.pool + model.used;
    model.used += (size_t)count;
    for (int i = 0; i < count; i++) values[i] = i < copied ? from[i] : undefined;
    return values;
}

static inline activation *activate(const node *owner, activation *outer, const value *given,
                                   int count) {
    activation *scope = (activation *)new_values(1, NULL, 0);
    *scope = (activation){owner, outer, new_values(owner->names, given, count), true};
    return scope;
}

static inline value *cell_of(value reference, bool writes) {
    if (reference.scope ? !reference.scope->lives : writes) return stop(FAILED), NULL;
    value *cell = reference.cell;
    for (int i = 0; i < reference.length; i++) {
        double index = round(reference.items[i].number);
        if (cell->type != LIST || reference.items[i].type != NUMBER || index < 1 ||
            index > cell->length)
            return stop(FAILED), NULL;
        if (writes) cell->items = new_values(cell->length, cell->items, cell->length);
        cell = &cell->items[(int)index - 1];
    }
    return cell;
}

static inline value follow(value item) {
    if (item.type != REFERENCE || model.state) return item;
    const value *cell = cell_of(item, false);
    return cell ? *cell : undefined;
}

static inline void print(value item) {
    static const char *const names[] = {
        [NUMBER] = "",
        [LOGICAL] = "false",
        [LIST] = "(",
        [REFERENCE] = "<reference>",
        [PROCEDURE] = "<procedure>",
        [LABEL] = "<label>",
        [UNDEFINED] = "undef",
    };
    char text[40];
    snprintf(text, sizeof text, "%s",
             item.type == LOGICAL && item.number ? "true" : names[item.type]);
    if (item.type == NUMBER) snprintf(text, sizeof text, "%.15g", item.number + 0.0);
    if (model.output.length > 100000) stop(TOO_LARGE);
    check_capture(&model.output, text, strlen(text));
    for (int i = 0; item.type == LIST && i < item.length && !model.state; i++) {
        if (i) check_capture(&model.output, ", ", 2);
        print(item.items[i]);
    }
    if (item.type == LIST) check_capture(&model.output, ")", 1);
}

static inline value evaluate(const node *at, activation *scope);

static inline value call(value procedure, const value *arguments, int count) {
    if (model.state || procedure.type != PROCEDURE) return stop(FAILED);
    if (!model.steps--) return stop(OUT_OF_STEPS);
    activation *scope = activate(procedure.code, procedure.scope, arguments, count);
    value result = evaluate(procedure.code->parts[0], scope);
    scope->lives = false;
    return result;
}

static inline value fetch(value item) {
    item = follow(item);
    return item.type == PROCEDURE ? call(item, NULL, 0) : item;
}

static inline value run_block(const node *block, activation *outer) {
    activation *scope = activate(block, outer, NULL, 0);
    value result = undefined;
    for (int i = 0; i < block->count && !model.state; i++) {
        result = evaluate(block->parts[i], scope);
        if (model.state != JUMPING || model.target != scope) continue;
        model.state = RUNNING;
        i = block->number - 1;
    }
    scope->lives = false;
    return result;
}

static inline value name_item(const node *at, activation *scope) {
    REQUIRE(scope);
    while (at->name < scope->owner->name || at->name > scope->owner->name + scope->owner->names)
        scope = scope->outer;
    if (at->kind == LABEL_NAME) return (value){.type = LABEL, .scope = scope};
    value reference = {
        .type = REFERENCE, .scope = scope, .cell = scope->cells + (at->name - scope->owner->name)};
    return at->kind == FORMAL_NAME ? fetch(reference) : reference;
}

static inline value element(value item, value subscript) {
    if (item.type != REFERENCE) item = (value){.type = REFERENCE, .cell = new_values(1, &item, 1)};
    item.items = new_values(item.length + 1, item.items, item.length);
    item.items[item.length++] = subscript;
    return item;
}

// The model knows only numbers that a double holds well.
static inline value number(double x) {
    return fabs(x) > 1e14 ? stop(TOO_LARGE) : (value){.type = NUMBER, .number = x};
}

static inline value logical(bool truth) {
    return (value){.type = LOGICAL, .number = truth};
}

static inline value calculate(node_kind kind, value left, value right) {
    if (kind == JOIN && left.type == LIST && right.type == LIST) {
        left.items = new_values(left.length + right.length, left.items, left.length);
        for (int i = 0; i < right.length; i++) left.items[left.length++] = right.items[i];
        return left;
    }
    if ((kind == EQUAL || kind == UNEQUAL) && (left.type != LIST || right.type != LIST)) {
        bool has_identity = left.type == REFERENCE || left.type == PROCEDURE || left.type == LABEL;
        if (left.type == right.type && has_identity) return stop(TOO_LARGE);
        bool are_equal = left.type == right.type && left.number == right.number;
        return logical(kind == EQUAL ? are_equal : !are_equal);
    }
    if (left.type != NUMBER || right.type != NUMBER) return stop(FAILED);

    double a = left.number, b = right.number;
    switch (kind) {
    case ADD: return number(a + b);
    case SUBTRACT: return number(a - b);
    case MULTIPLY: return number(a * b);
    case DIVIDE: return b == 0 ? undefined : number(a / b);
    case DIV: return round(b) == 0 ? undefined : number(trunc(round(a) / round(b)));
    case MOD: return round(b) == 0 ? undefined : number(fmod(round(a), round(b)));
    case LESS: return logical(a < b);
    case AT_MOST: return logical(a <= b);
    case AT_LEAST: return logical(a >= b);
    case GREATER: return logical(a > b);
    default: return stop(FAILED); // no other operator takes two numbers
    }
}

static inline value apply(const node *at, value *parts) {
    value first = parts[0];
    switch (at->kind) {
    case MAKE_LIST:
        return (value){
            .type = LIST, .length = at->count, .items = new_values(at->count, parts, at->count)};
    case SUBSCRIPT: return element(first, parts[1]);
    case DOT:
    case OPERAND: return fetch(first);
    case AT:
        if (at->parts[0]->kind == SUBSCRIPT || at->parts[0]->kind == NEW_NAME) follow(first);
        return first;
    case CALL: return call(follow(first), parts + 1, at->count - 1);
    case ASSIGN:
        if (first.type != REFERENCE || !cell_of(first, true)) return stop(FAILED);
        return *cell_of(first, true) = parts[1];
    case GOTO:
        if (first.type != LABEL || !first.scope->lives) return stop(FAILED);
        model.target = first.scope;
        return stop(model.steps-- ? JUMPING : OUT_OF_STEPS);
    case OUT:
        print(first);
        check_capture(&model.output, "\n", 1);
        return first;
    case NOT:
        return first.type == LOGICAL ? (value){.type = LOGICAL, .number = !first.number}
                                     : stop(FAILED);
    case NEGATE:
        return first.type == NUMBER ? (value){.type = NUMBER, .number = -first.number}
                                    : stop(FAILED);
    case TAIL:
        if (first.type != LIST || !first.length) return stop(FAILED);
        return (value){.type = LIST, .length = first.length - 1, .items = first.items + 1};
    case LENGTH:
        first = follow(first);
        return first.type == LIST ? (value){.type = NUMBER, .number = first.length} : stop(FAILED);
    case ISN: return (value){.type = LOGICAL, .number = follow(first).type == NUMBER};
    default: return calculate(at->kind, first, parts[1]);
    }
}

static inline value evaluate(const node *at, activation *scope) {
    if (model.state) return undefined;
    if (at->kind == CONSTANT) return (value){.type = NUMBER, .number = at->number / 2.0};
    if (at->kind == QUOTE) return (value){.type = PROCEDURE, .scope = scope, .code = at};
    if (at->kind == BLOCK) return run_block(at, scope);
    if (is_name(at)) return name_item(at, scope);
    if (at->kind == IF || at->kind == AND || at->kind == OR) {
        value condition = evaluate(at->parts[0], scope);
        if (condition.type != LOGICAL) return stop(FAILED);
        if (at->kind == IF) return evaluate(at->parts[condition.number ? 1 : 2], scope);
        return condition.number == (at->kind == OR) ? condition : evaluate(at->parts[1], scope);
    }
    value parts[5] = {undefined};
    for (int i = 0; i < at->count; i++) parts[i] = evaluate(at->parts[i], scope);
    return model.state ? undefined : apply(at, parts);
}
