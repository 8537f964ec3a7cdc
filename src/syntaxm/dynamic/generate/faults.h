// Faulty texts. An attempt is made twice: first to count the chances for a fault, and then to take
// one of them (breaking.h). A fault that the definition has not written must then be proved.
#pragma once
#include "../search/enumeration.h"
#include "attempts.h"

// For one proof. It settles which texts are given, so it may not change.
#define SXM_PROOF_STEPS 300000

// Draws one of the faults that the last text had a chance for, and one of those chances. The nth
// such fault takes over once in n times, so all are equally likely. False if there is none.
static bool sxm_plan_fault(sxm_producer *producer) {
    uint32_t count = 0;
    for (const sxm_expression *it = producer->run.definition->newest; it; it = it->older) {
        uint32_t chances = producer->chances[it->serial];
        if (chances == 0) continue;
        count++;
        if (sxm_random(producer, count) != 0) continue;
        producer->wanted_fault = it;
        producer->wanted_chance = 1 + sxm_random(producer, chances);
    }
    return count != 0;
}

// Repeats an attempt that has made a valid text, but with a fault. NULL if that gives no text.
static const sxm_datum *sxm_repeat_with_fault(sxm_production *production,
                                              const sxm_attempt *attempt) {
    if (!sxm_plan_fault(production->producer)) return NULL;
    const sxm_datum *text = sxm_make_attempt(production, attempt);
    production->producer->wanted_fault = NULL;
    return text;
}

// Says which condition is broken, and where in the text.
static void sxm_describe_fault(sxm_production *production, const sxm_expression *fault) {
    const sxm_evaluation *run = production->run;
    lib_error *report = &production->text.fault;
    lib_locate(report, run->definition->text, fault->in_library ? 0 : fault->offset);
    unsigned line = report->line;

    if (fault->form == SXM_FAULT) {
        lib_fail(report, LIB_REJECTED, "%s", fault->is.constant->a.bytes);
    } else if (fault->form != SXM_CONDITIONAL) {
        lib_fail(report, LIB_REJECTED, "%.*s, on line %u of the definition, must not vary",
                 SXM_SPELLING_OF(fault->is.name), line);
    } else if (fault->in_library) {
        // The library's only guard is that of new-value.
        lib_fail_plain(report, LIB_REJECTED, "this value is not new");
    } else {
        lib_fail(report, LIB_REJECTED, "the condition on line %u of the definition fails", line);
    }
    lib_locate(report, production->text.text, run->mark_at);
}

// Seeks the text in the language, as sxm_contains does.
static lib_status sxm_seek_faulty_text(sxm_production *production) {
    sxm_evaluation *run = production->run;
    unsigned char *top = run->arena->top;
    sxm_searcher *searcher = sxm_new_searcher(run->definition, run->arena, SXM_PROOF_STEPS, NULL);
    if (!searcher) return LIB_OUT_OF_MEMORY;
    lib_status status =
        sxm_search_language(searcher, production->text.text, production->text.length);
    lib_release_scratch(run->arena, top);
    run->steps += searcher->run.steps;
    return status;
}

// A condition that was broken as it stands may yet give a text that can be had in another way.
static bool sxm_proves_faulty(sxm_production *production, const sxm_expression *fault) {
    lib_status status = sxm_seek_faulty_text(production);
    if (status != LIB_OUT_OF_STEPS) return status == LIB_REJECTED;

    // A long text is past proof. Only a value that is written, and not passed on, is trusted then.
    if (fault->form == SXM_CONDITIONAL || fault->link.binder->is_passed_on) return false;
    static const char caveat[] = " (unproved)";
    return lib_add_to_message(&production->text.fault, caveat, sizeof caveat - 1);
}

// Is the text that has just been written out faulty in one place? If so, the fault is described.
static bool sxm_confirm_fault(sxm_production *production) {
    // The faulty phrase may have been dropped, or written twice.
    if (production->run->mark_count != 1) return false;
    const sxm_expression *fault = sxm_fault_made(production->producer);
    LIB_ASSERT(fault && fault->may_break);
    sxm_describe_fault(production, fault);
    return fault->form == SXM_FAULT || sxm_proves_faulty(production, fault);
}
