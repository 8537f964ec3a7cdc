// Building the flow diagram (1.4) of a formula, with the subroutines that 1.9 asks for.
//
// Lines of the diagram meet at `empty` steps, shown here as o, so that each exit can be filled in
// as soon as its step is made. numbering.h takes those steps out again. This is ( a b | c ):
//
//     start  o --> a --> b --> o succeeds --> o join
//                  |     |                    ^
//            fails o <---+                    |
//                  |                          |
//                  o --> c --> o succeeds ----+
//                        |
//                  fails o --> where the whole group fails
//
// If b fails, a has moved the tape, and only a False exit repositions that. So the first o becomes
// a call of a subroutine, whose `succeeds` leads to True and whose `fails` leads to False. The last
// alternative needs none, since what fails next will reposition the tape itself.
#pragma once
#include "pool.h"

// The ways on from a step, in the order in which the machine can take them.
typedef enum sxm_way { SXM_CALLED, SXM_AT, SXM_AF, SXM_WAY_COUNT } sxm_way;

// A step while the program is loaded. A label is an `empty` step whose AT is its definition.
typedef struct sxm_draft {
    struct sxm_draft *next; // in the order of the text
    struct sxm_draft *exits[SXM_WAY_COUNT];
    size_t offset; // in the text
    uint16_t data, label;
    uint8_t function, flag;

    // These belong to the passes over the diagram, which come one after another.
    uint8_t ways_searched;
    bool is_on_path, can_be_empty; // circularity.h
    bool is_kept;                  // an `empty` step that stays in the program
    uint16_t number;
    union {
        struct sxm_draft *first_user;    // of a label: the definition that has named it first
        struct sxm_draft *searched_from; // circularity.h
        struct sxm_draft *shortcut;      // sxm_real_step
    } link;
} sxm_draft;

typedef struct sxm_alternative {
    struct sxm_alternative *next;    // of all, in the order in which they end
    struct sxm_alternative *earlier; // of the same group
    sxm_draft *body, *succeeds, *fails;
    size_t offset;
} sxm_alternative;

// What a member of an alternative may do.
enum {
    SXM_MAY_FAIL = 1,
    SXM_MAY_CHANGE = 2,   // move a tape or set a mark
    SXM_MAY_FAIL_LATE = 4 // fail after a change, which must then be undone
};

typedef enum sxm_group_kind {
    SXM_DEFINITION_GROUP,
    SXM_BRACKET_GROUP,
    SXM_ITERATION_GROUP
} sxm_group_kind;

typedef struct sxm_group {
    struct sxm_group *outer;
    sxm_draft *start, *join;
    // Its latest alternative: the first step, and the one whose AT is still open.
    sxm_alternative *alternative;
    sxm_draft *head, *last;
    uint8_t effects; // of that alternative's members together
    uint8_t kind;    // an sxm_group_kind
} sxm_group;

typedef struct sxm_diagram {
    sxm_source *source;
    const uint8_t *pool;
    sxm_draft false_exit, true_exit;
    sxm_draft spare; // given out after a fault
    sxm_draft *first, **last;
    sxm_alternative *alternatives, **last_alternative;
    sxm_draft *definition; // the label of the latest
    sxm_group *group;      // the innermost that is open; NULL between definitions
} sxm_diagram;

static void sxm_open_diagram(sxm_diagram *diagram, const sxm_pool *pool) {
    lib_fill(diagram, 0, sizeof *diagram);
    diagram->source = pool->source;
    diagram->pool = pool->bytes;
    diagram->false_exit.function = SXM_FALSE;
    diagram->false_exit.number = SXM_FALSE;
    diagram->true_exit.function = SXM_TRUE;
    diagram->true_exit.number = SXM_TRUE;
    diagram->last = &diagram->first;
    diagram->last_alternative = &diagram->alternatives;
}

// ---- Steps

// An `empty` step that is not in the list yet.
static sxm_draft *sxm_loose_draft(sxm_diagram *diagram) {
    sxm_draft *draft = (sxm_draft *)sxm_take_for_loading(diagram->source, sizeof *draft);
    if (!draft) return &diagram->spare;
    draft->function = SXM_EMPTY;
    draft->offset = diagram->source->token;
    return draft;
}

static void sxm_list_draft(sxm_diagram *diagram, sxm_draft *draft) {
    *diagram->last = draft;
    diagram->last = &draft->next;
}

static sxm_draft *sxm_new_draft(sxm_diagram *diagram) {
    sxm_draft *draft = sxm_loose_draft(diagram);
    sxm_list_draft(diagram, draft);
    return draft;
}

static sxm_draft *sxm_new_jump(sxm_diagram *diagram, sxm_draft *target) {
    sxm_draft *jump = sxm_new_draft(diagram);
    jump->exits[SXM_AT] = target;
    return jump;
}

// A label is made when it is first named, and comes into the list when it is defined.
static sxm_draft *sxm_label_named(sxm_diagram *diagram, sxm_pool_entry *name) {
    if (!name) return &diagram->spare;
    if (!name->label) {
        name->label = sxm_loose_draft(diagram);
        name->label->label = name->number;
        name->label->link.first_user = diagram->definition;
    }
    return name->label;
}

static bool sxm_is_defined(const sxm_draft *label) {
    return label->exits[SXM_AT] != NULL;
}

// ---- Alternatives

// Returns its first step.
static sxm_draft *sxm_begin_alternative(sxm_diagram *diagram, sxm_group *group) {
    sxm_alternative *alternative =
        (sxm_alternative *)sxm_take_for_loading(diagram->source, sizeof *alternative);
    if (!alternative) return &diagram->spare;
    alternative->earlier = group->alternative;
    alternative->fails = sxm_new_draft(diagram);
    group->alternative = alternative;
    group->effects = 0;
    group->head = group->last = sxm_new_draft(diagram);
    return group->head;
}

static bool sxm_has_member(const sxm_group *group) {
    return group->last != group->head;
}

// Adds a member that is entered at `first`, and succeeds by the AT of `last`.
static void sxm_add_member(sxm_group *group, sxm_draft *first, sxm_draft *last, unsigned effects) {
    if (!sxm_has_member(group)) group->alternative->offset = first->offset;
    group->last->exits[SXM_AT] = first;
    group->last = last;
    if ((effects & SXM_MAY_FAIL) && (group->effects & SXM_MAY_CHANGE)) effects |= SXM_MAY_FAIL_LATE;
    group->effects = (uint8_t)(group->effects | effects);
}

// Returns the exit by which the alternative fails. `must_undo` says that the step there needs the
// tapes as they were before the alternative.
static sxm_draft **sxm_end_alternative(sxm_diagram *diagram, sxm_group *group, bool must_undo) {
    if (!sxm_has_member(group))
        sxm_expected(diagram->source, "an alternative; write empty for one with nothing");
    sxm_alternative *alternative = group->alternative;
    sxm_draft *head = group->head;
    *diagram->last_alternative = alternative;
    diagram->last_alternative = &alternative->next;
    alternative->succeeds = sxm_new_jump(diagram, group->join);
    group->last->exits[SXM_AT] = alternative->succeeds;
    alternative->body = head->exits[SXM_AT];
    bool needs_subroutine = must_undo && (group->effects & SXM_MAY_FAIL_LATE);
    if (!needs_subroutine) return &alternative->fails->exits[SXM_AT];

    head->function = SXM_TRY;
    head->exits[SXM_CALLED] = alternative->body;
    head->exits[SXM_AT] = group->join;
    alternative->succeeds->exits[SXM_AT] = &diagram->true_exit;
    alternative->fails->exits[SXM_AT] = &diagram->false_exit;
    return &head->exits[SXM_AF];
}

// The sign |.
static void sxm_begin_next_alternative(sxm_diagram *diagram) {
    sxm_draft **fails = sxm_end_alternative(diagram, diagram->group, true);
    *fails = sxm_begin_alternative(diagram, diagram->group);
}

// ---- Members

// The caller fills in the step's flag, and its data or what it calls.
static sxm_draft *sxm_add_step(sxm_diagram *diagram, sxm_function function) {
    sxm_draft *step = sxm_new_draft(diagram);
    step->function = (uint8_t)function;
    unsigned effects = 0;
    if (function != SXM_EMPTY && function != SXM_TEST_MARK) effects |= SXM_MAY_CHANGE;
    if (sxm_can_fail(step->function)) {
        effects |= SXM_MAY_FAIL;
        step->exits[SXM_AF] = diagram->group->alternative->fails;
    }
    sxm_add_member(diagram->group, step, step, effects);
    return step;
}

// The member `fail`. Nothing leads to its last step.
static void sxm_add_failure(sxm_diagram *diagram) {
    sxm_draft *jump = sxm_new_jump(diagram, diagram->group->alternative->fails);
    sxm_add_member(diagram->group, jump, sxm_new_draft(diagram), SXM_MAY_FAIL);
}

// ---- Groups

static void sxm_begin_group(sxm_diagram *diagram, sxm_group_kind kind) {
    sxm_group *group = (sxm_group *)sxm_take_for_loading(diagram->source, sizeof *group);
    if (!group) return;
    group->outer = diagram->group;
    group->kind = (uint8_t)kind;
    group->join = sxm_new_draft(diagram);
    group->start = sxm_begin_alternative(diagram, group);
    diagram->group = group;
}

// A bracket fails as its last alternative does, and leaves the undoing to the group around it.
static void sxm_end_bracket(sxm_diagram *diagram) {
    sxm_group *group = diagram->group, *outer = group->outer;
    LIB_ASSERT(group->kind == SXM_BRACKET_GROUP && outer != NULL);
    *sxm_end_alternative(diagram, group, false) = outer->alternative->fails;
    sxm_add_member(outer, group->start, group->join, group->effects | (unsigned)SXM_MAY_CHANGE);
    diagram->group = outer;
}

// An iteration starts again whenever it succeeds. When it fails, the whole has succeeded.
static void sxm_end_iteration(sxm_diagram *diagram) {
    sxm_group *group = diagram->group, *outer = group->outer;
    LIB_ASSERT(group->kind == SXM_ITERATION_GROUP && outer != NULL);
    sxm_draft **fails = sxm_end_alternative(diagram, group, true);
    group->join->exits[SXM_AT] = group->start;
    *fails = sxm_new_draft(diagram);
    sxm_add_member(outer, group->start, *fails, SXM_MAY_CHANGE);
    diagram->group = outer;
}

static void sxm_begin_definition(sxm_diagram *diagram, sxm_pool_entry *name) {
    diagram->definition = NULL; // a definition does not use its own label by having it
    sxm_draft *label = sxm_label_named(diagram, name);
    if (!sxm_is_sound(diagram->source)) return;
    diagram->definition = label;
    label->offset = diagram->source->token;
    sxm_list_draft(diagram, label);
    sxm_begin_group(diagram, SXM_DEFINITION_GROUP);
    if (diagram->group) label->exits[SXM_AT] = diagram->group->start;
}

static void sxm_end_definition(sxm_diagram *diagram, sxm_draft *if_true, sxm_draft *if_false) {
    sxm_group *group = diagram->group;
    bool must_undo = if_false != &diagram->false_exit;
    group->join->exits[SXM_AT] = if_true;
    *sxm_end_alternative(diagram, group, must_undo) = if_false;
    diagram->group = NULL;
}

// ---- Passing over `empty` steps, in a diagram that is known not to be circular

// Call this before sxm_real_step, and again before any step is marked as kept.
static void sxm_forget_shortcuts(const sxm_diagram *diagram) {
    for (sxm_draft *step = diagram->first; step; step = step->next)
        step->link.shortcut = step->exits[SXM_AT];
}

static bool sxm_is_real(const sxm_draft *step) {
    return step->function != SXM_EMPTY || step->is_kept;
}

// The first real step from `step` on. Each step on the way keeps the answer.
static sxm_draft *sxm_real_step(sxm_draft *step) {
    sxm_draft *real = step;
    while (!sxm_is_real(real)) real = real->link.shortcut;
    while (step != real) {
        sxm_draft *next = step->link.shortcut;
        step->link.shortcut = real;
        step = next;
    }
    return real;
}
