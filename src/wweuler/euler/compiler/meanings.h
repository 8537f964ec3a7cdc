// What the compiler keeps for a phrase on the parser's value stack, the paper's V. Most phrases
// need nothing there, as their code has been emitted and leaves their value on top.
#pragma once
#include "../../../common/assert.h"
#include "../../../common/compiler.h"
#include "../../precedence/api.h"

// A `var`. No code has been emitted for it yet, but for its subscripts, and for the item at its
// root if that is no plain variable. The first four fields are those of its instruction.
typedef struct wwe_designator {
    uint16_t number, block;
    uint8_t base, subscripts;
    bool is_formal, is_label; // it is just that name, whose instruction is the last
} wwe_designator;

// A "(", a `listhead` or a `listN`.
typedef struct wwe_items {
    uint32_t count;     // on the stack
    bool has_earlier;   // below those is a list of the ones before them
    bool are_arguments; // they follow a `var`
} wwe_items;

typedef union wwe_phrase_meaning {
    wwe_designator designator;
    wwe_items items;
    uint32_t jump; // the instruction of a phrase that jumps ahead, to a target not yet known
} wwe_phrase_meaning;

static wwe_phrase_meaning wwe_meaning_of(const wwe_slot *phrase) {
    wwe_phrase_meaning meaning;
    lib_copy(&meaning, &phrase->value, sizeof meaning);
    return meaning;
}

static void wwe_set_meaning(wwe_slot *phrase, const void *member, size_t size) {
    LIB_ASSERT(size <= sizeof phrase->value);
    lib_copy(&phrase->value, member, size);
}

static void wwe_set_designator(wwe_slot *phrase, wwe_designator designator) {
    wwe_set_meaning(phrase, &designator, sizeof designator);
}

static void wwe_set_items(wwe_slot *phrase, wwe_items items) {
    wwe_set_meaning(phrase, &items, sizeof items);
}

static void wwe_set_jump(wwe_slot *phrase, uint32_t jump) {
    wwe_set_meaning(phrase, &jump, sizeof jump);
}
