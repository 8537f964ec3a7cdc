// The state of a search through a definition's set of strings (6.4): for all those up to a length,
// or for one that is sought.
#pragma once
#include "../machine/texts.h"

// A text in a set.
typedef struct sxm_member {
    lib_table_key key;              // the set's address, and then the text
    struct sxm_member *next;        // in its set
    struct sxm_member *next_length; // only in the first of each length: the first of the next
    sxm_datum text;
    // These two are for a text of the whole language. See enumeration.h.
    bool is_sure;
    uint32_t doubted_in; // the latest round that found it only by a guess, or 0
} sxm_member;

// A context-free expression's members are in order of length.
//
//     first                  first_longest   last
//       a -> b -> aa -> ab -> ba -> aaa -> aab     by `next`
//       '---------^'----------------^              by `next_length`
typedef struct sxm_set {
    sxm_member *first, *first_longest, *last;
    int32_t complete_below, needed_below; // lengths
} sxm_set;

typedef struct sxm_searcher {
    sxm_evaluation run;
    const char *sought; // or NULL, to find all
    int32_t longest;    // the length of that, or the most for any

    // For members.h and sets.h.
    lib_table_key *members;          // of all sets
    sxm_set *sets;                   // by serial
    const sxm_expression **with_set; // the context-free expressions, but for names
    uint32_t with_set_count;

    // The bounds of this round, which the next one widens.
    uint32_t round;          // from 1
    uint32_t most_decisions; // on the way to one text
    int32_t guess_room;      // for a value that may not be part of the text

    // For enumeration.h.
    sxm_set language;
    uint32_t doubts; // the texts that this round has found only by a guess
    struct {
        sxm_member *member;
        sxm_retreat *retreat; // the latest, when it was found
        bool was_cut;         // the run, by then
    } candidate;              // the text that is being confirmed
} sxm_searcher;

// For the functions of the viewpoint, which are given only the machine.
LIB_INLINE sxm_searcher *sxm_searcher_of(sxm_evaluation *run) {
    return (sxm_searcher *)(void *)run;
}

// Do these bytes occur in the text that is sought? If none is, all count.
static bool sxm_is_piece(sxm_searcher *searcher, const char *bytes, int32_t length) {
    if (!searcher->sought) return true;
    for (int32_t at = 0; at + length <= searcher->longest; at++) {
        if (at % SXM_BYTES_PER_STEP == 0) sxm_spend(&searcher->run, 1);
        if (lib_same(searcher->sought + at, bytes, (size_t)length)) return true;
    }
    return false;
}
