// From the text of a definition to a generator.
#pragma once
#include "lengths.h"
#include "scopes.h"

static sxm_generator *sxm_new_generator(void *memory, size_t size, lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    sxm_generator *generator = LIB_TAKE(&arena, sxm_generator, 1);
    if (generator) generator->arena = arena;
    if (!generator) lib_fail_memory(error);
    return generator;
}

LIB_INLINE sxm_generator *sxm_ready_generator(sxm_generator *generator,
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
        lib_fail_plain(error, LIB_LIMIT, "the text is too long");
        return NULL;
    }
    sxm_generator *generator = sxm_new_generator(memory, size, error);
    if (!generator) return NULL;
    unsigned char *top = generator->arena.top;
    sxm_definer definer;
    lib_fill(&definer, 0, sizeof definer);
    definer.arena = &generator->arena;
    definer.error = error;
    definer.definition =
        (sxm_definition *)sxm_definer_take(&definer, sizeof(sxm_definition), false);
    if (!definer.definition) return NULL;
    definer.definition->text = text;
    sxm_start_text(&definer, text, length);
    sxm_read_and_resolve(&definer);
    generator->arena.top = top;
    if (definer.status) return NULL;
    sxm_find_lengths(definer.arena, definer.definition);
    generator->arena.top = top;
    return sxm_ready_generator(generator, definer.definition, error);
}

LIB_API sxm_generator *sxm_open_generator(void *memory, size_t size, const sxm_generator *other,
                                          lib_error *error) {
    sxm_generator *generator = sxm_new_generator(memory, size, error);
    return generator ? sxm_ready_generator(generator, other->definition, error) : NULL;
}

LIB_API size_t sxm_generator_peak(const sxm_generator *generator) {
    return lib_arena_peak(&generator->arena);
}
