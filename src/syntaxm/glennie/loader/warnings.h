// The warnings of sxm_load. The text is not kept, so each has its places worked out at once.
#pragma once
#include "../machine/buffer.h"
#include "ordering.h"

enum { SXM_MOST_WARNINGS = 20 };

typedef struct sxm_hidden_alternative {
    struct sxm_hidden_alternative *next;
    size_t offset;
    unsigned line, column, earlier_line, earlier_column;
} sxm_hidden_alternative;

// Returns the list of warnings. It goes to the bottom of the arena, so the pool must be complete.
static sxm_hidden_alternative *sxm_check_ordering(const sxm_diagram *diagram) {
    // These two are too large for the C stack.
    sxm_source *source = diagram->source;
    sxm_head *head = (sxm_head *)sxm_take_for_loading(source, sizeof *head);
    lib_error *place = (lib_error *)sxm_take_for_loading(source, sizeof *place);
    if (!head || !place) return NULL;

    sxm_forget_shortcuts(diagram);
    sxm_hidden_alternative *first = NULL, **last = &first;
    unsigned count = 0;
    for (const sxm_alternative *later = diagram->alternatives; later && count < SXM_MOST_WARNINGS;
         later = later->next) {
        const sxm_alternative *earlier = sxm_find_hider(diagram, later, head);
        if (!earlier) continue;
        sxm_hidden_alternative *warning =
            (sxm_hidden_alternative *)sxm_take_lasting(source, 1, sizeof *warning);
        if (!warning) return NULL;

        lib_locate(place, source->text, earlier->offset);
        warning->earlier_line = place->line;
        warning->earlier_column = place->column;
        lib_locate(place, source->text, later->offset);
        warning->offset = later->offset;
        warning->line = place->line;
        warning->column = place->column;

        *last = warning;
        last = &warning->next;
        count++;
    }
    return first;
}

LIB_API bool sxm_warning(const sxm_machine *machine, size_t index, lib_error *warning) {
    const sxm_hidden_alternative *hidden = machine->warnings;
    for (size_t i = 0; hidden && i < index; i++) hidden = hidden->next;
    if (!hidden) return false;
    if (!warning) return true;

    lib_fail(warning, LIB_OK,
             "warning: this alternative is hidden by the one at %u:%u, which matches a head of it; "
             "put the longer one first",
             hidden->earlier_line, hidden->earlier_column);
    warning->line = hidden->line;
    warning->column = hidden->column;
    warning->offset = hidden->offset;
    return true;
}
