// The steps of the machine. An operand is always delayed first. Normal evaluation (6.2.1) then
// works it out before anything else, while enumeration waits until it is needed.
#pragma once
#include "../search/demand.h"
#include "operations.h"
#include "../generate/steering.h"

enum { SXM_REDRAWS = 12 };

// A value for an expression. If that is delayed, it joins the list whose end is `*end`.
static const sxm_datum *sxm_delay(sxm_evaluation *run, const sxm_expression *it,
                                  const sxm_datum *environment, const sxm_datum ***end) {
    const sxm_datum *cell = it->form == SXM_VARIABLE && !(run->chances && it->may_break)
                                ? sxm_down(environment, it->number)
                                : NULL;
    if (cell && cell->a.datum) return cell->a.datum;
    if (it->form == SXM_CONSTANT) return it->is.constant;
    if (it->form == SXM_LAMBDA) return sxm_new_datum(run, SXM_FUNCTION, 0, it, environment);
    const sxm_datum *delayed = sxm_new_datum(run, SXM_DELAYED, SXM_WAITING, it, environment);
    if (run->now.is_lazy && it->is_plain && it->least != SXM_NEVER) return delayed;
    sxm_datum *entry = (sxm_datum *)sxm_pair(run, delayed, **end);
    if (run->arena->exhausted) return delayed;
    **end = entry;
    *end = &entry->b;
    return delayed;
}

// Goes on with the value of a cell or a component.
static void sxm_force(sxm_evaluation *run, const sxm_datum *datum) {
    sxm_registers *now = &run->now;
    sxm_give(run, datum ? datum = sxm_known(datum) : NULL);
    if (!datum || datum->type != SXM_DELAYED) return;
    if (datum->number == SXM_IN_PROGRESS) {
        sxm_blame(run, datum->a.expression, "this value is needed in order to work itself out");
        return;
    }
    sxm_set_progress(run, datum, SXM_IN_PROGRESS);
    sxm_push_dump(run, SXM_UPDATE, NULL, datum);
    now->control = datum->a.expression;
    now->environment = datum->b;
    if (!run->search || now->is_confirming || run->definition->numbers_names ||
        (!now->wish.guess && now->wish.limit != SXM_ANY_ROOM))
        return;
    sxm_wish_anything(&now->wish);
    now->wish.guess = sxm_push_retreat(run, SXM_GUESS, 0);
    now->wish.limit = run->search->guess_room;
}

// Prepares to work out a delayed value, and then to go on as before.
static void sxm_step_aside(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    sxm_dump *dump =
        sxm_push_dump(run, SXM_RESUME, now->control, now->control ? now->environment : now->value);
    if (dump) dump->saved.pending = now->pending;
    if (!now->is_lazy) now->pending = NULL;
}

static void sxm_work_out_pending(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    const sxm_datum *delayed = now->pending->a.datum, *later = now->pending->b;
    const sxm_expression *rest = now->control;
    now->pending = later;
    if (delayed->number != SXM_WAITING) return;
    const sxm_text_reach *reach = rest ? &rest->reach : &sxm_no_reach;
    if (later) reach = sxm_further(reach, &later->a.datum->a.expression->reach);
    sxm_step_aside(run);
    if (run->search) {
        sxm_wish_anything(&now->wish);
    } else {
        const sxm_text_reach *own = &delayed->a.expression->reach;
        // Within one rank, it is the rest that grows.
        if (sxm_is_same_rank(own, reach)) own = &sxm_no_reach;
        sxm_share(run, &now->wish, own, reach, rest ? sxm_smaller(rest->least, SXM_ENDLESS) : 0);
    }
    sxm_force(run, delayed);
}

// The list of the values of a series of definitions or components, before `rest`.
static const sxm_datum *sxm_delay_series(sxm_evaluation *run, const sxm_expression *series,
                                         const sxm_datum *rest, bool is_recursive) {
    const sxm_datum *list = rest, **end = &list, **pending = &run->now.pending;
    for (const sxm_expression *it = series; it; it = it->b) {
        if (it->form == SXM_DEFINITION && !it->is_shared) continue;
        sxm_datum *cell = (sxm_datum *)sxm_pair(run, NULL, rest);
        if (run->arena->exhausted) return rest;
        *end = cell;
        end = &cell->b;
    }
    sxm_datum *cell = (sxm_datum *)list;
    for (const sxm_expression *it = series; it; it = it->b) {
        if (it->form == SXM_DEFINITION && !it->is_shared) continue;
        cell->a.datum = sxm_delay(run, it->a, is_recursive ? list : run->now.environment, &pending);
        cell = (sxm_datum *)cell->b;
    }
    return list;
}

// Goes on with an expression that breaks a condition. Its text must not be `right`, if that is
// given.
LIB_INLINE void sxm_make_fault(sxm_evaluation *run, const sxm_expression *fault,
                               const sxm_expression *body, const sxm_datum *right) {
    sxm_push_dump(run, SXM_MARK, fault, right);
    run->now.fault = fault;
    run->now.control = body;
    run->now.wish.must_grow = false;
}

static void sxm_evaluate_variable(sxm_evaluation *run, const sxm_expression *it) {
    const sxm_datum *cell =
        it->form == SXM_GLOBAL ? NULL : sxm_down(run->now.environment, it->number);
    const sxm_datum *datum = cell ? cell->a.datum : run->globals[it->number],
                    *value = sxm_known(datum);
    if (value == datum || !sxm_is_text(value) || !sxm_is_time_for(run, it)) {
        sxm_force(run, datum);
        return;
    }
    run->now.environment = datum->b;
    run->now.wish.limit = run->now.spent + value->number + 8;
    sxm_make_fault(run, it, datum->a.expression, value);
}

static void sxm_evaluate_choice(sxm_evaluation *run, const sxm_expression *it) {
    sxm_registers *now = &run->now;
    int32_t room = now->wish.limit;
    if (run->search && room != SXM_ANY_ROOM && it->recurs) {
        const sxm_datum *part = now->wish.guess ? NULL : sxm_next_sure_part(run, it, &room);
        if (part) {
            sxm_step_aside(run);
            now->wish.limit = room;
            now->wish.at = SXM_NOWHERE;
            now->wish.ancestors = NULL;
            sxm_force(run, part);
            return;
        }
        if (room < 0 || sxm_is_redundant(run, it)) {
            sxm_drop_long_text(run);
            return;
        }
    }
    sxm_branch(run, SXM_ALTERNATIVES, it->number);
}

// True if the step is done, because the expression is too long or is context-free.
static bool sxm_take_short_cut(sxm_evaluation *run, const sxm_expression *it) {
    const sxm_wish *wish = &run->now.wish;
    bool has_room = run->search && wish->limit != SXM_ANY_ROOM;
    bool is_plain = it->is_plain && it->form != SXM_CONSTANT;
    if (it->least == SXM_NEVER && it->form != SXM_FAULT) {
        sxm_meet_blind_alley(run);
    } else if (has_room && it->least > wish->limit && (!wish->guess || it->recurs)) {
        sxm_drop_long_text(run);
    } else if (is_plain && has_room &&
               !(wish->guess && (!sxm_is_endless(&it->reach) ||
                                 (run->search->sought && !sxm_keeps_to_pieces(run->search))))) {
        if (wish->guess) wish->guess->count = 1;
        sxm_branch(run, SXM_MEMBERS, 0);
    } else if (is_plain && run->is_quick && (sxm_is_endless(&it->reach) || !run->now.dump)) {
        sxm_branch(run, SXM_REDRAW, SXM_REDRAWS);
    } else {
        return false;
    }
    return true;
}

// Is the value in hand sure to be applied, and to have no other use?
static bool sxm_is_being_applied(const sxm_evaluation *run) {
    const sxm_dump *dump = run->now.dump;
    const sxm_expression *helper = run->definition->helpers[SXM_FUNCTION_CONCATENATION];
    if (!dump || !helper) return false;
    if (dump->kind == SXM_AFTER_A) return dump->expression->form == SXM_COMBINATION;
    const sxm_expression *body = helper->a->a->a, *user = dump->kind == SXM_UPDATE && dump->below
                                                              ? dump->below->expression
                                                              : NULL;
    return user == body->a || user == body->b;
}

// A list of functions is then made only as far as there is room for its text.
static void sxm_concatenate_later(sxm_evaluation *run, const sxm_expression *it) {
    sxm_registers *now = &run->now;
    const sxm_datum *a = sxm_new_datum(run, SXM_DELAYED, SXM_WAITING, it->a, now->environment);
    const sxm_datum *b = sxm_new_datum(run, SXM_DELAYED, SXM_WAITING, it->b, now->environment);
    now->pending = sxm_pair(run, a, sxm_pair(run, b, now->pending));
    sxm_call_helper(run, SXM_FUNCTION_CONCATENATION, a, b);
}

static void sxm_evaluate_control(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    const sxm_expression *it = now->control;
    const sxm_datum **pending = &now->pending, *head;
    if (sxm_take_short_cut(run, it)) return;
    switch (it->form) {
    case SXM_CONSTANT:
        if (!now->dump || now->dump->kind > SXM_AFTER_B ||
            now->dump->expression->form != SXM_OPERATION)
            now->spent = sxm_smaller(now->spent + it->least, SXM_ENDLESS);
        sxm_give(run, it->is.constant);
        break;
    case SXM_NONTERMINAL:
        now->environment = sxm_down(now->environment, it->number); // falls through
    case SXM_ALTERNATIVE: now->control = it->a; break;
    case SXM_VARIABLE:
    case SXM_GLOBAL: sxm_evaluate_variable(run, it); break;
    case SXM_LAMBDA:
        sxm_give(run, sxm_new_datum(run, SXM_FUNCTION, 0, it, now->environment));
        break;
    case SXM_CHOICE: sxm_evaluate_choice(run, it); break;
    case SXM_FAULT:
        sxm_meet_blind_alley(run);
        if (sxm_is_time_for(run, it)) sxm_make_fault(run, it, it->a, NULL);
        break;
    case SXM_WHERE:
        now->environment = sxm_delay_series(run, it->b, now->environment, it->is_rec);
        now->control = it->a;
        break;
    case SXM_OBJECT:
        sxm_give(run, sxm_new_datum(run, SXM_RECORD, 0, it,
                                    sxm_delay_series(run, it->a, &sxm_null, false)));
        break;
    case SXM_PREFIXING:
        head = sxm_delay(run, it->a, now->environment, &pending);
        sxm_give(run, sxm_pair(run, head, sxm_delay(run, it->b, now->environment, &pending)));
        break;
    default:
        if (!it->in_library) now->wish.place = it->offset;
        if (now->is_lazy && it->form == SXM_CONCATENATION && sxm_is_being_applied(run)) {
            sxm_concatenate_later(run, it);
            break;
        }
        sxm_push_dump(run, SXM_AFTER_A, it, now->environment);
        now->control = it->a;
        if (!run->search) {
            if (it->b && it->a->form != SXM_CONSTANT)
                sxm_share(run, &now->wish, &it->a->reach, &it->b->reach,
                          it->form == SXM_CONCATENATION ? it->b->least : 0);
        } else if (it->form != SXM_CONCATENATION) {
            sxm_wish_anything(&now->wish);
        } else if (now->wish.limit != SXM_ANY_ROOM) {
            now->wish.limit = sxm_larger(now->wish.limit - it->b->least, -1);
        }
    }
}

// ---- Going on with a value

// A text is also the function that gives it (6.3), but a text after a text is a slip.
static void sxm_apply(sxm_evaluation *run, const sxm_expression *it, const sxm_datum *function) {
    sxm_registers *now = &run->now;
    const sxm_datum **pending = &now->pending;
    if (function->type == SXM_FUNCTION) {
        now->environment =
            sxm_pair(run, sxm_delay(run, it->b, now->environment, &pending), function->b);
        now->control = function->a.expression->a;
    } else if (!sxm_stands_for_text(function)) {
        sxm_blame(run, it, "this is applied to an argument, but is no function");
    } else if (!it->in_library && it->b->is_plain) {
        sxm_blame(run, it->b, "expected ^ between two texts");
    }
}

static void sxm_take_branch(sxm_evaluation *run, const sxm_expression *it,
                            const sxm_datum *condition) {
    const sxm_expression *branches = it->b, *taken = condition->number ? branches->a : branches->b;
    run->now.control = taken;
    if (condition->type != SXM_TRUTH) {
        sxm_blame(run, it->a, "a condition must be true or false");
    } else if (taken->form == SXM_BLIND_ALLEY && sxm_is_time_for(run, it)) {
        sxm_make_fault(run, it, condition->number ? branches->b : branches->a, NULL);
    }
}

static void sxm_start_right_operand(sxm_evaluation *run, const sxm_dump *dump,
                                    const sxm_datum *left) {
    sxm_wish *wish = &run->now.wish;
    const sxm_expression *it = dump->expression;
    sxm_retreat *barrier = NULL;
    if (!run->search && it->form == SXM_CONCATENATION && !it->b->is_plain &&
        run->retreat != dump->saved.retreat &&
        (barrier = sxm_push_retreat(run, SXM_BARRIER, 0)) != NULL)
        barrier->beyond = dump->saved.retreat;
    sxm_dump *next = sxm_push_dump(run, SXM_AFTER_B, it, left);
    if (next) next->saved.retreat = barrier;
    run->now.control = it->b;
    if (!run->search) return;
    if (it->form != SXM_CONCATENATION) {
        sxm_wish_anything(wish);
    } else if (wish->limit != SXM_ANY_ROOM && sxm_stands_for_text(left) && left->number) {
        wish->limit = sxm_larger(wish->limit - left->number, -1);
        if (wish->at != SXM_NOWHERE) wish->at += (uint32_t)left->number;
        wish->ancestors = NULL;
    }
}

static void sxm_continue_after_a(sxm_evaluation *run, const sxm_dump *dump,
                                 const sxm_datum *value) {
    const sxm_expression *it = dump->expression;
    run->now.environment = dump->datum;
    if (it->form == SXM_COMBINATION) {
        sxm_apply(run, it, value);
    } else if (it->form == SXM_CONDITIONAL) {
        sxm_take_branch(run, it, value);
    } else if (it->form == SXM_SELECTION) {
        sxm_force(run, sxm_select(run, it, value));
    } else if (!it->b) {
        sxm_operate(run, it, value, value);
    } else {
        sxm_start_right_operand(run, dump, value);
    }
}

static void sxm_mark_fault(sxm_evaluation *run, const sxm_dump *dump, const sxm_datum *text) {
    bool is_marked =
        sxm_is_text(text) && !(dump->datum && sxm_is_same_text(run, text, dump->datum));
    sxm_give(run, is_marked ? sxm_new_datum(run, SXM_MARKED, text->number, dump->expression, text)
                            : NULL);
    if (!sxm_stands_for_text(text) && dump->expression->form == SXM_FAULT)
        sxm_blame(run, dump->expression, "a fault must give a text");
}

static void sxm_continue(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    const sxm_dump *dump = now->dump;
    const sxm_datum *value = now->value;
    const sxm_expression *it = dump->expression;
    if (dump->kind == SXM_MARK || (dump->kind <= SXM_AFTER_B && it->form == SXM_CONCATENATION))
        value = sxm_as_text(run, value);
    if (run->search && !sxm_fits(run, value)) {
        sxm_meet_blind_alley(run);
        return;
    }
    if (now->wish.guess && dump->kind == SXM_AFTER_A && it->recurs && sxm_is_text(value) &&
        !sxm_is_short(run, value, SXM_ENDLESS)) {
        sxm_drop_long_text(run);
        return;
    }
    now->dump = dump->below;
    now->wish = dump->wish;
    switch (dump->kind) {
    case SXM_AFTER_A: sxm_continue_after_a(run, dump, value); break;
    case SXM_AFTER_B:
        if (dump->saved.retreat) dump->saved.retreat->count = 1;
        (it->form == SXM_CONCATENATION ? sxm_concatenate : sxm_operate)(run, it, dump->datum,
                                                                        value);
        break;
    case SXM_UPDATE:
        ((sxm_delayed *)dump->datum)->value = value;
        sxm_set_progress(run, dump->datum, SXM_WORKED_OUT);
        break;
    case SXM_RESUME:
        now->control = it;
        now->value = now->environment = dump->datum;
        if (!now->is_lazy) now->pending = dump->saved.pending;
        break;
    default: sxm_mark_fault(run, dump, value);
    }
    if ((uintptr_t)dump < (uintptr_t)run->retreat) return;
    ((sxm_dump *)dump)->below = run->spare_dumps;
    run->spare_dumps = (sxm_dump *)dump;
}

// ---- Retreating

static void sxm_next_alternative(sxm_evaluation *run, sxm_retreat *retreat,
                                 const sxm_expression *choice) {
    sxm_registers *now = &run->now;
    uint8_t *tried = (uint8_t *)(retreat + 1);
    if (run->search) {
        run->is_cut |= ++now->decisions > run->search->most_decisions;
        if (now->decisions <= run->search->most_decisions && retreat->tries < retreat->count)
            now->control =
                choice->is
                    .alternatives[(sxm_index_of_shortest(choice) + retreat->tries) % retreat->count]
                    ->a;
        return;
    }
    for (const sxm_expression *it = choice->a; run->chances && !retreat->tries && it; it = it->b) {
        if (it->a->form == SXM_FAULT && sxm_is_time_for(run, it->a))
            sxm_make_fault(run, it->a, it->a->a, NULL);
    }
    while (!now->control) {
        uint32_t index = sxm_choose(run, choice, retreat->first ? tried : NULL, &now->wish);
        if (index == retreat->count) return;
        tried[index / 8] = (uint8_t)(tried[index / 8] | 1u << index % 8);
        // A recursion whose every way out is a blind alley would be searched for ever.
        bool is_detour = retreat->first++ && choice->is.alternatives[index]->recurs;
        if (is_detour && now->wish.detours == run->most_detours) {
            run->is_cut = true;
            now->bytes_read = retreat->saved.bytes_read;
            continue;
        }
        now->wish.detours = (uint16_t)(now->wish.detours + is_detour);
        now->control = sxm_take_alternative(run, choice, index);
    }
}

static void sxm_next_integer(sxm_evaluation *run, sxm_retreat *retreat) {
    if (retreat->tries == retreat->count) return;
    if (run->is_quick && retreat->tries == 4 * SXM_REDRAWS) {
        run->is_cut = true;
        return;
    }
    if (run->steers) retreat->first = sxm_read_choice(run, retreat->count);
    if (!run->search && !run->steers && !retreat->tries)
        retreat->first = sxm_random(run, retreat->count) >> sxm_random(run, run->scales);
    uint32_t index = (retreat->first + retreat->tries) % retreat->count;
    if (run->records) sxm_log_decision(run, NULL, index, retreat->count);
    sxm_give(run, sxm_integer(run, (int32_t)index));
}

// When blind alleys keep coming at one place, the cause lies further back than the latest choices.
// A quick attempt then leaps over those, twice as far each time.
static void sxm_leap_if_stalled(sxm_evaluation *run) {
    const uint32_t patience = 24, shortest_leap = 128, progress = run->now.progress;
    if (progress > run->stalled_at + 2 * shortest_leap || !run->leap) {
        run->stalled_at = progress;
        run->stalls = 0;
        run->leap = shortest_leap;
    }
    if (++run->stalls % patience) return;
    while (run->retreat->below && progress - run->retreat->saved.progress < run->leap)
        run->retreat = run->retreat->below;
    if (run->leap < progress) run->leap *= 2;
    run->is_cut = true;
}

// Puts the machine back to the latest retreat, and takes its next possibility or else drops it.
static void sxm_retreat_once(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    sxm_retreat *retreat = run->retreat;
    const sxm_expression *it = retreat->saved.control;
    for (; now->trail != retreat->saved.trail; now->trail = now->trail->b)
        ((sxm_datum *)now->trail->a.datum)->number = now->trail->number;
    *now = retreat->saved;
    run->arena->bottom = retreat->end;
    run->spare_dumps = NULL;
    sxm_meet_blind_alley(run);
    if (retreat->kind == SXM_ALTERNATIVES) {
        sxm_next_alternative(run, retreat, it);
    } else if (retreat->kind == SXM_INTEGERS) {
        sxm_next_integer(run, retreat);
    } else if (retreat->kind == SXM_REDRAW) {
        run->is_cut = true;
        if (retreat->tries < (run->steers ? 1 : retreat->count))
            sxm_give(run, sxm_write_plain(run, it));
    } else if (retreat->kind == SXM_MEMBERS) {
        retreat->member =
            retreat->tries ? retreat->member->next : sxm_complete_set(run, it, now->wish.limit);
        if (retreat->member && retreat->member->text.number <= now->wish.limit)
            sxm_give(run, &retreat->member->text);
    } else if (retreat->kind == SXM_GUESS) {
        now->is_doubtful = true;
        if (retreat->count && !retreat->tries)
            sxm_give(run,
                     sxm_new_datum(run, SXM_TOO_LONG, run->search->guess_room + 1, NULL, NULL));
    } else if (!retreat->count) {
        // The operands are independent, unless the order of evaluation shows.
        run->is_cut |= run->definition->numbers_names || run->definition->has_cycles;
        retreat->below = retreat->beyond;
    }
    retreat->tries++;
    if (!now->control && !now->value) run->retreat = retreat->below;
}

// Runs until the dump is empty or at SXM_CONFIRM, and returns the value; NULL if there is none.
static const sxm_datum *sxm_next_value(sxm_evaluation *run) {
    sxm_registers *now = &run->now;
    for (; sxm_goes_on(run); sxm_spend(run, 1), now->progress++) {
        if (!now->control && !now->value) {
            if (!run->retreat) break;
            if (run->is_quick && run->retreat->tries) sxm_leap_if_stalled(run);
            sxm_retreat_once(run);
        } else if (now->pending && !now->is_lazy) {
            sxm_work_out_pending(run);
        } else if (now->control) {
            sxm_evaluate_control(run);
        } else if (now->dump && now->dump->kind != SXM_CONFIRM) {
            sxm_continue(run);
        } else {
            return now->value;
        }
    }
    return NULL;
}

// Starts afresh at the first definition. The wish is for the caller to set.
static void sxm_start_evaluation(sxm_evaluation *run, bool is_lazy) {
    const sxm_definition *definition = run->definition;
    lib_fill(&run->now, 0, sizeof run->now);
    run->now.is_lazy = is_lazy;
    run->now.control = definition->start;
    run->retreat = NULL;
    run->spare_dumps = NULL;
    run->is_cut = false;
    run->leap = 0;
    run->globals = LIB_TAKE(run->arena, const sxm_datum *, (size_t)definition->global_count);
    for (const sxm_expression *it = definition->global_count ? definition->newest : NULL;
         it && run->globals; it = it->older) {
        if (!it->is_global || !it->uses) continue;
        const sxm_datum **pending = &run->now.pending;
        run->globals[it->number] = sxm_delay(run, it->a, NULL, &pending);
    }
}

// The value of the first definition, as a text; otherwise NULL.
static const sxm_datum *sxm_next_text(sxm_evaluation *run) {
    const sxm_datum *value = sxm_next_value(run);
    if (value) value = sxm_as_text(run, value);
    if (value && !sxm_stands_for_text(value) && !run->arena->exhausted)
        sxm_blame(run, run->definition->start, "the first definition must give a text");
    return sxm_goes_on(run) ? value : NULL;
}

static sxm_evaluation *sxm_new_evaluation(sxm_generator *generator, uint64_t steps,
                                          lib_error *error) {
    lib_arena *arena = &generator->arena;
    arena->bottom = generator->floor;
    arena->top = generator->ceiling;
    arena->exhausted = false;
    sxm_evaluation *run = LIB_TAKE(arena, sxm_evaluation, 1);
    if (!run) {
        lib_fail_memory(error);
        return NULL;
    }
    run->definition = generator->definition;
    run->arena = arena;
    run->error = error;
    run->step_limit = steps ? steps : UINT64_MAX;
    return run;
}

static lib_status sxm_why_stopped(const sxm_evaluation *run) {
    if (run->arena->exhausted) return lib_fail_memory(run->error);
    return run->status ? run->status
                       : lib_fail_plain(run->error, LIB_OUT_OF_STEPS, "the step budget ended");
}
