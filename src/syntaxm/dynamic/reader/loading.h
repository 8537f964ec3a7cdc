// From the text of a definition to a generator: read it, resolve its names, and find its lengths.
//
//     text = { [ "rec" | "and" ] ( definition | structure ) }
#pragma once
#include "lengths.h"
#include "scopes.h"
#include "structures.h"

// All definitions at the margin see each other, so the report's rec and `and` add nothing there.
// The first is the start.
static void sxm_read_definitions(sxm_definer *definer) {
    sxm_definition *whole = definer->definition;
    while (!sxm_is_at_token(definer, SXM_T_END) && !sxm_has_refused(definer)) {
        if (!sxm_accept_token(definer, SXM_T_REC)) sxm_accept_token(definer, SXM_T_AND);
        if (sxm_is_at_structure(definer)) {
            sxm_read_structure(definer);
            continue;
        }
        const sxm_expression *it = sxm_read_definition(definer);
        if (it && !whole->start) whole->start = sxm_new_use(definer, it->offset, it->is.name);
    }
    if (!whole->start)
        sxm_refuse_token(definer, "expected a definition, such as: word -> \"a\" | word ^ \"b\"");
}

// Returns the definition with its names resolved, or NULL. It leaves scratch in the arena.
static sxm_definition *sxm_read_and_resolve(lib_arena *arena, const char *text, size_t length,
                                            lib_error *error) {
    sxm_definer definer;
    lib_fill(&definer, 0, sizeof definer);
    definer.fault.error = error;
    definer.fault.text = text;
    definer.arena = arena;
    definer.definition = (sxm_definition *)sxm_definer_take(&definer, 1, sizeof(sxm_definition));
    sxm_push_opener(&definer, SXM_IN_MARGIN, SXM_BRACKET_LEVEL, NULL);
    if (!definer.definition || !definer.top) return NULL;

    definer.definition->text = text;
    sxm_start_text(&definer, text, length);
    sxm_read_definitions(&definer);
    sxm_resolve_names(&definer);
    return sxm_has_refused(&definer) ? NULL : definer.definition;
}

static sxm_generator *sxm_new_generator(void *memory, size_t size, lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    sxm_generator *generator = LIB_TAKE(&arena, sxm_generator, 1);
    if (!generator) {
        lib_fail_memory(error);
        return NULL;
    }
    generator->arena = arena;
    return generator;
}

// What is free after this is for the jobs.
static sxm_generator *sxm_ready_generator(sxm_generator *generator,
                                          const sxm_definition *definition, lib_error *error) {
    generator->definition = definition;
    generator->used = LIB_TAKE(&generator->arena, bool, (size_t)definition->expression_count);
    generator->floor = generator->arena.bottom;
    generator->ceiling = generator->arena.top;
    if (!generator->arena.exhausted) return generator;
    lib_fail_memory(error);
    return NULL;
}

LIB_API sxm_generator *sxm_define(void *memory, size_t size, const char *text, size_t length,
                                  lib_error *error) {
    if (lib_refuse_utf16(text, length, error)) return NULL;
    if (sxm_is_too_long(length)) {
        lib_fail_plain(error, LIB_LIMIT, "this definition is too long; it must be under 256 MiB");
        return NULL;
    }
    sxm_generator *generator = sxm_new_generator(memory, size, error);
    if (!generator) return NULL;

    lib_arena *arena = &generator->arena;
    unsigned char *top = arena->top;
    const sxm_definition *definition = sxm_read_and_resolve(arena, text, length, error);
    lib_release_scratch(arena, top);
    if (!definition) {
        lib_mention_invisible(error, text, length);
        return NULL;
    }
    sxm_find_lengths(arena, definition);
    lib_release_scratch(arena, top);
    return sxm_ready_generator(generator, definition, error);
}

LIB_API sxm_generator *sxm_open_generator(void *memory, size_t size, const sxm_generator *other,
                                          lib_error *error) {
    sxm_generator *generator = sxm_new_generator(memory, size, error);
    return generator ? sxm_ready_generator(generator, other->definition, error) : NULL;
}

LIB_API size_t sxm_generator_peak(const sxm_generator *generator) {
    return lib_arena_peak(&generator->arena);
}
