// The state sets: for each place in the input, its states, its goals, and the answers that end
// there.
//
// A goal is a notion that is wanted at a place. It keeps both the states that wait for it and its
// answers, so an empty answer is never missed, and a finished set can be added to.
#pragma once
#include "matching.h"

enum { VWG_FAR = 9999 }; // where counts of members stop

typedef enum vwg_standing { VWG_SURE, VWG_PROVISIONAL, VWG_HAS_LEARNT } vwg_standing;

// The part of a state that is the same at every place. The key is the member after the dot, or at
// the end the left side; the substitution; and the standing.
typedef struct vwg_core {
    vwg_entry entry;
    vwg_notion *notion; // that hypernotion, substituted
    struct vwg_core *successor;
    uint32_t terminal;
    uint16_t members_left; // after the one at the dot
    bool is_final, is_at_predicate;
} vwg_core;

typedef enum vwg_role { VWG_STATE, VWG_GOAL, VWG_ANSWER, VWG_HINT, VWG_TALLY } vwg_role;

typedef struct vwg_item {
    struct vwg_item *same_bucket;
    // A state is on the agenda, then among a goal's waiting states or the proofs. An answer is
    // among its goal's, and a goal among the predicates.
    struct vwg_item *next;
    void *subject;         // the core of a state, or else a notion
    struct vwg_goal *goal; // that a state or an answer is for
    uint32_t place;
    uint16_t count; // of a tally; for a goal, the fewest members that are left after it
    uint8_t role;
} vwg_item;

typedef struct vwg_goal {
    vwg_item item;
    vwg_item *waiting, *answers;
    vwg_terminals followers;  // 0 until it is worked out
    uint32_t longest, growth; // among the goals that led to it at this place
} vwg_goal;

// Each set has a small table of its own, so the work at one place stays in the cache.
typedef struct vwg_set {
    vwg_item **buckets, *agenda;
    uint32_t bucket_count, item_count;
} vwg_set;

LIB_INLINE const vwg_hypernotion *vwg_dot(const vwg_core *core) {
    return (const vwg_hypernotion *)core->entry.key.a;
}

LIB_INLINE const vwg_substitution *vwg_phi(const vwg_core *core) {
    return (const vwg_substitution *)core->entry.key.b;
}

LIB_INLINE vwg_core *vwg_core_in(const vwg_item *state) {
    return (vwg_core *)state->subject;
}

LIB_INLINE vwg_notion *vwg_wanted(const vwg_goal *goal) {
    return (vwg_notion *)goal->item.subject;
}

static bool vwg_is_predicate(const vwg_notion *notion) {
    static const uint8_t where[] = {22, 7, 4, 17, 4}, unless[] = {20, 13, 11, 4, 18, 18};
    return notion->record.length > sizeof unless &&
           (lib_same(vwg_symbols(notion), where, sizeof where) ||
            lib_same(vwg_symbols(notion), unless, sizeof unless));
}

static vwg_core *vwg_core_of(vwg_parser *parser, const vwg_hypernotion *dot, const void *phi,
                             uint32_t standing) {
    vwg_core *core = VWG_ENTRY(parser, VWG_CORE, vwg_core, dot, phi, standing, 0);
    if (!core || core->notion) return core;
    core->terminal = dot->terminal;
    core->is_final = dot == &dot->rule->left;
    core->notion = vwg_substitute(parser, dot, vwg_phi(core));
    if (!core->notion) return NULL;
    core->is_at_predicate = !core->is_final && vwg_is_predicate(core->notion);
    for (; !core->is_final && dot->next != &dot->rule->left && core->members_left < VWG_FAR;
         dot = dot->next)
        core->members_left++;
    return core;
}

LIB_INLINE vwg_core *vwg_successor(vwg_parser *parser, vwg_core *core) {
    if (!core->successor)
        core->successor =
            vwg_core_of(parser, vwg_dot(core)->next, vwg_phi(core), core->entry.key.x);
    return core->successor;
}

// The first cores of the rules that may derive a notion.
static const vwg_list *vwg_predictions(vwg_parser *parser, vwg_notion *notion) {
    for (const vwg_rule *rule = parser->grammar->rules; rule && !notion->is_predicted;
         rule = rule->next) {
        for (const vwg_list *phi = vwg_match(parser, &rule->left, NULL, notion, false); phi;
             phi = phi->next)
            vwg_prepend(parser, &notion->predictions,
                        vwg_core_of(parser, rule->left.next, phi->item, VWG_SURE));
    }
    notion->is_predicted = true;
    return notion->predictions;
}

LIB_INLINE vwg_item **vwg_bucket_in(const vwg_set *set, const void *subject, const vwg_goal *goal) {
    uint32_t hash = ((uint32_t)(uintptr_t)subject * 31 + (uint32_t)(uintptr_t)goal) * 0x9E3779B1u;
    return &set->buckets[(size_t)(((uint64_t)hash * set->bucket_count) >> 32)];
}

static bool vwg_widen_set(vwg_parser *parser, vwg_set *set) {
    vwg_set old = *set;
    uint32_t count = old.bucket_count ? 8 * old.bucket_count : 2;
    vwg_item **buckets = LIB_TAKE_SCRATCH(&parser->arena, vwg_item *, (size_t)count);
    if (!buckets) return false;
    set->buckets = buckets;
    set->bucket_count = count;
    while (old.bucket_count--) {
        for (vwg_item *item = old.buckets[old.bucket_count], *rest; item; item = rest) {
            vwg_item **bucket = vwg_bucket_in(set, item->subject, item->goal);
            rest = item->same_bucket;
            item->same_bucket = *bucket;
            *bucket = item;
        }
    }
    return true;
}

LIB_INLINE vwg_item *vwg_new_item(vwg_parser *parser, vwg_role role, void *subject, vwg_goal *goal,
                                  uint32_t place) {
    size_t size = role == VWG_GOAL ? sizeof(vwg_goal) : sizeof(vwg_item);
    vwg_item *item = (vwg_item *)lib_take_quickly(&parser->arena, size);
    if (!item) return NULL;
    item->subject = subject;
    item->goal = goal;
    item->place = place;
    item->role = (uint8_t)role;
    return item;
}

// Finds or makes an item, and says which in `is_new`.
LIB_INLINE vwg_item *vwg_enter_item(vwg_parser *parser, vwg_role role, void *subject,
                                    vwg_goal *goal, uint32_t place) {
    vwg_set *set = &parser->work.sets[place];
    parser->work.is_new = false;
    parser->work.steps++;
    if (set->item_count >= 4 * set->bucket_count && !vwg_widen_set(parser, set)) return NULL;
    vwg_item **bucket = vwg_bucket_in(set, subject, goal), *item = *bucket;
    for (; item; item = item->same_bucket) {
        if (item->subject == subject && item->goal == goal && item->role == role) return item;
    }
    if ((item = vwg_new_item(parser, role, subject, goal, place)) == NULL) return NULL;
    item->same_bucket = *bucket;
    set->item_count++;
    parser->work.is_new = true;
    return *bucket = item;
}
