// The scout's walk down a stretch. It takes the first clause that unifies, does not enter the
// members that are `late`, and leaves the predicates for afterwards.
#pragma once
#include "unification.h"

// A clause with a split.
typedef struct vwg_option {
    struct vwg_option *next;
    vwg_site site;
    const uint32_t *places;
} vwg_option;

// A predicate or a gathering that waits for its input.
typedef struct vwg_errand {
    struct vwg_errand *next;
    const vwg_member *member;
    vwg_logic **arguments;
    const vwg_site *site;
    const vwg_option *choice; // the innermost option on its way that had a rival
    const vwg_query *query;   // the last that it has asked
    bool is_done, has_failed;
} vwg_errand;

// A pattern on the way down.
typedef struct vwg_stage {
    struct vwg_stage *outer;
    const vwg_pattern *pattern;
    const vwg_stretch *stretch;
    vwg_logic **arguments, **slots;
    const vwg_option *options, *option, *outer_choice;
    size_t member;
    const vwg_logic *trail;
    vwg_errand **last_errand;
} vwg_stage;

typedef struct vwg_walker {
    vwg_unifier unifier;
    vwg_errand *errands, **last_errand;
    vwg_table bans;      // the options that an earlier walk has shown to be wrong
    vwg_table dead_ends; // of this walk
    vwg_site farthest;   // the last clause that had a member with no option left
} vwg_walker;

// ---- Options

static bool *vwg_ban_on(vwg_walker *walker, const vwg_option *option) {
    const vwg_clause *clause = option->site.clause;
    return VWG_RECALL(walker->unifier.budget, &walker->bans, bool, clause->rule,
                      option->site.stretch, option->places[clause->text_count > 0]);
}

static bool vwg_has_late_member(const vwg_clause *clause) {
    for (size_t i = 0; i < clause->member_count; i++) {
        const vwg_member *member = &clause->members[i];
        if (member->place != VWG_NONE && member->pattern && member->pattern->is_late) return true;
    }
    return false;
}

static vwg_option **vwg_add_options(vwg_budget *budget, vwg_option **last, vwg_site site) {
    size_t count = site.clause->text_count;
    vwg_splitter splitter = {VWG_SCRATCH(budget, const vwg_trace *, count),
                             VWG_SCRATCH(budget, uint32_t, count + 1), 0};
    if (!splitter.traces || !splitter.places) return last;
    const vwg_dotted *item =
        count > 1 ? vwg_completion_of(site.stretch, site.clause->outline) : NULL;
    vwg_first_split(&splitter, site.stretch, item, count);
    do {
        vwg_option *option = VWG_ONE_SCRATCH(budget, vwg_option);
        uint32_t *places = VWG_SCRATCH(budget, uint32_t, count + 1);
        if (!option || !places) break;
        lib_copy(places, splitter.places, (count + 1) * sizeof *places);
        option->site = site;
        option->places = places;
        *last = option;
        last = &option->next;
        budget->steps++;
    } while (vwg_is_within(budget) && vwg_next_split(&splitter));
    return last;
}

// In  M x  the scout tries the declaration first, since it can find out that this is wrong. Of a
// formula, which is late, it would learn nothing.
static const vwg_option *vwg_options_for(vwg_budget *budget, const vwg_pattern *pattern,
                                         const vwg_stretch *stretch) {
    vwg_option *first = NULL, **last = &first;
    for (int is_late = 0; is_late < 2; is_late++) {
        for (const vwg_clause *clause = pattern->clauses; clause; clause = clause->next) {
            vwg_site site = {clause, stretch};
            if (vwg_may_derive(clause, stretch) && vwg_has_late_member(clause) == (is_late != 0))
                last = vwg_add_options(budget, last, site);
        }
    }
    return first;
}

// True if the option walks through just these tokens too, as a proper part of its stretch.
static bool vwg_walks_too(const vwg_option *option, const uint32_t *places) {
    const vwg_clause *clause = option->site.clause;
    for (size_t i = 0; clause->text_count > 1 && i < clause->member_count; i++) {
        const vwg_member *member = &clause->members[i];
        if (member->place != VWG_NONE && member->pattern && !member->pattern->is_late &&
            lib_same(option->places + member->place, places, 2 * sizeof *places))
            return true;
    }
    return false;
}

// The option to ban if this member turns out wrong: the stage's own, if a rival reads it otherwise.
static const vwg_option *vwg_choice_for(const vwg_stage *stage, const vwg_member *member) {
    const vwg_option *own = stage->option;
    size_t bytes = (own->site.clause->text_count + 1) * sizeof *own->places;
    for (const vwg_option *rival = own->next; rival; rival = rival->next) {
        const vwg_clause *clause = rival->site.clause;
        bool is_same = clause->rule == own->site.clause->rule &&
                       clause->text_count == own->site.clause->text_count &&
                       lib_same(rival->places, own->places, bytes);
        if (!is_same &&
            (member->place == VWG_NONE || !vwg_walks_too(rival, own->places + member->place)))
            return own;
    }
    return stage->outer_choice;
}

// ---- Stages

static bool vwg_enter_head(vwg_unifier *unifier, vwg_stage *stage) {
    const vwg_clause *clause = stage->option->site.clause;
    stage->slots = VWG_SCRATCH(unifier->budget, vwg_logic *, clause->slot_count);
    stage->member = 0;
    unifier->site = &stage->option->site;
    for (size_t i = 0; stage->slots && i < stage->pattern->parameter_count; i++) {
        const vwg_term *root = clause->head[i]->terms;
        vwg_logic *argument = vwg_resolve(stage->arguments[i]);
        bool is_new_slot = root->role != VWG_NODE_TERM && !stage->slots[root->slot];
        bool is_sure_to_fit =
            argument->is_unknown ? argument->sort == root->sort : !vwg_is_settled(argument);
        if (is_new_slot && is_sure_to_fit) {
            stage->slots[root->slot] = argument;
        } else if (!vwg_unify(unifier, vwg_make_logic(unifier, clause->head[i], stage->slots),
                              argument)) {
            return false;
        }
    }
    return stage->slots != NULL;
}

// Undoes the stage's option, and takes the next whose head unifies. False if there is none.
static bool vwg_next_option(vwg_walker *walker, vwg_stage *stage) {
    while (vwg_is_within(walker->unifier.budget)) {
        vwg_unbind_to(&walker->unifier, stage->trail);
        walker->last_errand = stage->last_errand;
        *walker->last_errand = NULL;
        stage->option = stage->option ? stage->option->next : stage->options;
        if (!stage->option) break;
        const bool *is_banned = walker->bans.count ? vwg_ban_on(walker, stage->option) : NULL;
        if (!(is_banned && *is_banned) && vwg_enter_head(&walker->unifier, stage)) return true;
    }
    return false;
}

// A stretch that fails whatever its trees are is not walked twice. Otherwise each earlier choice
// would be tried again for a fault near the end of a block.
static bool *vwg_dead_end_at(vwg_walker *walker, const vwg_stage *stage) {
    for (size_t i = 0; i < stage->pattern->parameter_count; i++) {
        const vwg_logic *argument = vwg_resolve(stage->arguments[i]);
        if (!argument->is_unknown && !vwg_is_list_logic(argument)) return NULL;
    }
    return VWG_RECALL(walker->unifier.budget, &walker->dead_ends, bool, stage->pattern,
                      stage->stretch, 0);
}

static vwg_stage *vwg_new_stage(vwg_walker *walker, const vwg_pattern *pattern,
                                const vwg_stretch *stretch, vwg_logic **arguments) {
    vwg_stage *stage = VWG_ONE_SCRATCH(walker->unifier.budget, vwg_stage);
    if (!stage || !stretch || !vwg_is_within(walker->unifier.budget)) return NULL;
    stage->pattern = pattern;
    stage->stretch = stretch;
    stage->arguments = arguments;
    stage->trail = walker->unifier.trail;
    stage->last_errand = walker->last_errand;
    const bool *is_dead_end = walker->dead_ends.count ? vwg_dead_end_at(walker, stage) : NULL;
    if (!is_dead_end || !*is_dead_end)
        stage->options = vwg_options_for(walker->unifier.budget, pattern, stretch);
    return stage;
}

static vwg_logic **vwg_make_arguments(vwg_unifier *unifier, const vwg_stage *stage,
                                      const vwg_member *member) {
    size_t count = member->pattern ? member->pattern->parameter_count : vwg_argument_count(member);
    vwg_logic **arguments = VWG_SCRATCH(unifier->budget, vwg_logic *, count);
    unifier->site = &stage->option->site;
    for (size_t i = 0; arguments && i < count; i++)
        arguments[i] = vwg_make_logic(unifier, member->arguments[i], stage->slots);
    return vwg_is_within(unifier->budget) ? arguments : NULL;
}

static bool vwg_add_errand(vwg_walker *walker, const vwg_stage *stage, const vwg_member *member) {
    vwg_errand *errand = VWG_ONE_SCRATCH(walker->unifier.budget, vwg_errand);
    if (!errand) return false;
    errand->member = member;
    errand->arguments = vwg_make_arguments(&walker->unifier, stage, member);
    errand->site = &stage->option->site;
    errand->choice = vwg_choice_for(stage, member);
    *walker->last_errand = errand;
    walker->last_errand = &errand->next;
    return errand->arguments != NULL;
}

// For all but the members that are walked into. False if the member fails.
static bool vwg_pass_member(vwg_walker *walker, const vwg_stage *stage, const vwg_member *member) {
    vwg_unifier *unifier = &walker->unifier;
    const vwg_solver *solver = unifier->solver;
    if (member->role == VWG_GATHER || (member->role == VWG_CALL && member->place == VWG_NONE &&
                                       member->pattern->input != VWG_NONE))
        return vwg_add_errand(walker, stage, member);
    if (member->role != VWG_TOKEN && member->role != VWG_EQUATION) return true;

    // An equation that searches a list for an item is a check: it says nothing of the list's order.
    if (member->role == VWG_EQUATION && member->arguments[1]->is_search) return true;

    vwg_logic **sides = vwg_make_arguments(unifier, stage, member);
    if (!sides) return false;
    if (member->role == VWG_EQUATION) return vwg_unify(unifier, sides[0], sides[1]);
    const vwg_datum *token = solver->token_values[stage->option->places[member->place]];
    return vwg_unify(unifier, sides[0], vwg_logic_of(unifier, token));
}

// Returns the stage to go on with, or NULL if the whole walk has failed.
static vwg_stage *vwg_back_out(vwg_walker *walker, vwg_stage *stage) {
    for (; stage && !vwg_next_option(walker, stage); stage = stage->outer) {
        bool *is_dead_end = vwg_dead_end_at(walker, stage);
        if (is_dead_end) *is_dead_end = true;
        const vwg_stretch *farthest = walker->farthest.stretch;
        if (!stage->outer || (farthest && farthest->start >= stage->stretch->start)) continue;
        walker->farthest.clause = stage->outer->option->site.clause;
        walker->farthest.stretch = stage->stretch;
    }
    return stage;
}

VWG_OWN_FRAME bool vwg_walk(vwg_walker *walker, const vwg_query *query, vwg_logic **arguments) {
    vwg_unifier *unifier = &walker->unifier;
    vwg_stage *stage = vwg_new_stage(walker, query->pattern, query->stretch, arguments);
    for (stage = vwg_back_out(walker, stage); stage && vwg_is_within(unifier->budget);) {
        const vwg_clause *clause = stage->option->site.clause;
        if (stage->member == clause->member_count) {
            if ((stage = stage->outer) == NULL) return true;
            continue;
        }

        size_t index = stage->member++;
        const vwg_member *member = &clause->members[index];
        if (!(clause->busy >> index & 1)) continue;
        if (member->place == VWG_NONE || !member->pattern) {
            if (!vwg_pass_member(walker, stage, member)) stage = vwg_back_out(walker, stage);
        } else if (!member->pattern->is_late) {
            const uint32_t *places = stage->option->places + member->place;
            vwg_stage *inner =
                vwg_new_stage(walker, member->pattern,
                              vwg_stretch_at(&unifier->solver->earley, places[0], places[1]),
                              vwg_make_arguments(unifier, stage, member));
            if (!inner) return false;
            inner->outer = stage;
            inner->outer_choice = vwg_choice_for(stage, member);
            stage = vwg_back_out(walker, inner);
        }
    }
    return false;
}
