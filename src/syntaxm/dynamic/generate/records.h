// What is kept of the decisions that made a text: bytes that give it again, and a mark on each
// alternative that it used.
#pragma once
#include "producer.h"

// The inverse of sxm_read_choice in choices.h. Returns the number of bytes.
static size_t sxm_write_choice(const sxm_decision *decision, uint8_t *bytes) {
    size_t length = 0;
    for (uint32_t rest = decision->count - 1; rest; rest >>= 8) length++;
    uint32_t index = decision->index;
    for (size_t at = length; at > 0; index >>= 8) bytes[--at] = (uint8_t)index;
    return length;
}

// If memory runs out, the arena is exhausted.
static void sxm_keep_choices(sxm_generator *generator, const sxm_producer *producer,
                             sxm_text *text) {
    uint32_t count = sxm_count_decisions(producer);
    const size_t most_per_decision = sizeof(uint32_t);
    uint8_t *bytes = (uint8_t *)lib_take(producer->run.arena, (size_t)count, most_per_decision);
    if (!bytes) return;

    text->choices = bytes;
    for (uint32_t i = 0; i < count; i++) {
        const sxm_decision *decision = &producer->log[i];
        text->choice_count += sxm_write_choice(decision, bytes + text->choice_count);
        if (decision->alternative) generator->used[decision->alternative->serial] = true;
    }
}

// No valid text can use a fault or a blind alley, so those are not missed.
static bool sxm_is_missed(const sxm_generator *generator, const sxm_expression *alternative) {
    return !generator->used[alternative->serial] && alternative->a->form != SXM_FAULT &&
           alternative->a->form != SXM_BLIND_ALLEY;
}

// The cursor is a place in the definition. A range is reported once, as its characters share one.
LIB_API bool sxm_unused(const sxm_generator *generator, size_t *cursor, lib_error *place) {
    const sxm_definition *definition = generator->definition;
    const sxm_expression *first = NULL;
    for (const sxm_expression *choice = definition->newest; choice; choice = choice->older) {
        if (choice->form != SXM_CHOICE || choice->in_library) continue;
        for (const sxm_expression *it = choice->a; it; it = it->b) {
            if (it->offset < *cursor || !sxm_is_missed(generator, it)) continue;
            if (!first || it->offset < first->offset) first = it;
        }
    }
    if (!first) return false;

    *cursor = first->offset + 1;
    lib_fail_plain(place, LIB_OK, "this alternative was never used");
    lib_locate(place, definition->text, first->offset);
    return true;
}
