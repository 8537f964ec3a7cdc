// Dropping the clauses that can produce nothing, and learning what each pattern is like.
#pragma once
#include "clauses.h"

static bool vwg_is_fault(const vwg_clause *clause) {
    return clause->rule && clause->rule->message.text;
}

// A denial with no parameter is decided here: its pattern is a comparison, and has only facts.
static bool vwg_may_hold(const vwg_member *member) {
    if (member->role == VWG_CALL) return member->pattern->is_productive;
    return member->role != VWG_DENIAL || member->pattern->parameter_count ||
           !member->pattern->clauses;
}

static bool vwg_is_live(const vwg_clause *clause) {
    for (size_t i = 0; i < clause->member_count; i++) {
        if (!vwg_may_hold(&clause->members[i])) return false;
    }
    return true;
}

static bool vwg_reads_text(const vwg_member *member) {
    return member->role == VWG_TOKEN || (member->role == VWG_CALL && member->pattern->reads_text);
}

// False if the member holds wherever the skeleton allows it.
static bool vwg_is_busy(const vwg_member *member) {
    switch (member->role) {
    case VWG_CALL: return member->pattern->is_busy;
    case VWG_DENIAL: return member->pattern->clauses || member->pattern->is_cut;
    case VWG_TOKEN: return member->terminal == VWG_NO_TERMINAL;
    default: return true;
    }
}

// Learns from the live clauses. True if there is news.
static bool vwg_study_pattern(vwg_pattern *pattern) {
    bool is_productive = false, reads_text = false, is_busy = pattern->parameter_count > 0;
    for (const vwg_clause *clause = pattern->clauses; clause; clause = clause->next) {
        if (vwg_is_fault(clause) || !vwg_is_live(clause)) continue;
        is_productive = true;
        for (size_t i = 0; i < clause->member_count; i++) {
            reads_text |= vwg_reads_text(&clause->members[i]);
            is_busy |= vwg_is_busy(&clause->members[i]);
        }
    }
    bool is_news = is_productive != pattern->is_productive || reads_text != pattern->reads_text ||
                   is_busy != pattern->is_busy;
    pattern->is_productive = is_productive;
    pattern->reads_text = reads_text;
    pattern->is_busy = is_busy;
    return is_news;
}

static void vwg_study_clause(vwg_clause *clause) {
    for (size_t i = 0; i < clause->member_count; i++) {
        vwg_member *member = &clause->members[i];
        if (vwg_reads_text(member)) member->place = clause->text_count++;
        if (vwg_is_busy(member)) clause->busy |= VWG_ONLY(i);
    }
}

// The input of a pattern is the first parameter that a hint `in` makes some clause wait for.
static void vwg_note_hints(vwg_pattern *pattern, const vwg_clause *clause) {
    pattern->is_late &= clause->rule && clause->rule->is_late;
    pattern->is_keyed |= clause->rule && clause->rule->is_keyed;
    for (size_t i = 0; i < pattern->parameter_count && i < pattern->input; i++) {
        if (clause->head[i]->slots & clause->awaited) pattern->input = i;
    }
}

// Keeps the live clauses, and moves those of `fault` hints to a list of their own.
static void vwg_sort_out_clauses(vwg_pattern *pattern) {
    vwg_clause **last_fault = &pattern->faults;
    pattern->is_late = true;
    for (vwg_clause **link = &pattern->clauses, *clause; (clause = *link) != NULL;) {
        bool is_live = vwg_is_live(clause);
        if (is_live) vwg_study_clause(clause);
        if (is_live && !vwg_is_fault(clause)) {
            vwg_note_hints(pattern, clause);
            link = &clause->next;
            continue;
        }
        *link = clause->next;
        clause->next = NULL;
        if (!is_live) continue;
        *last_fault = clause;
        last_fault = &clause->next;
    }
    if (!pattern->reads_text) pattern->recheck = NULL;
    if (pattern->recheck) vwg_study_clause(pattern->recheck);
}

VWG_OWN_FRAME void vwg_prune(vwg_compiler *compiler) {
    // Patterns are met from the start down, and news travels up, so the last goes first.
    vwg_budget *budget = compiler->narrower.budget;
    vwg_pile *patterns = &compiler->key;
    patterns->count = 0;
    for (vwg_pattern *pattern = compiler->first_pattern; pattern; pattern = pattern->next)
        vwg_pile_address(budget, patterns, pattern);
    for (bool has_learnt = true; has_learnt && vwg_is_within(budget);) {
        has_learnt = false;
        for (size_t i = patterns->count; i-- > 0; budget->steps++)
            has_learnt |= vwg_study_pattern((vwg_pattern *)vwg_address_at(patterns, i));
    }
    for (vwg_pattern *pattern = compiler->first_pattern; pattern; pattern = pattern->next)
        vwg_sort_out_clauses(pattern);
}
