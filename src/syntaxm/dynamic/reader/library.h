// The functions that every definition has: those of the Appendix, and a few more. A row is read
// only if its name is used. To reword a row changes the texts that seeds give; to add one does not.
#pragma once
#include "metalanguage.h"

// clang-format off
static const char *const sxm_library[] = {
    // Lists and sets (5.4 and the Appendix). A set is a list.
    "null l -> l = ()",
    "prefix h t -> h :: t",
    "unitlist x -> x :: ()",
    "unitset -> unitlist",
    "append a b -> if null a then b else head of a :: append tail of a b",
    "union -> append",
    "concatenate l -> if null l then l else append head of l (concatenate tail of l)",
    "length l -> if null l then 0 else 1 + length tail of l",
    "item n l -> if n = 1 then head of l else item (n - 1) tail of l",
    "map f l -> if null l then l else f head of l :: map f tail of l",
    ("filter p l -> if null l then l"
     "              else if p head of l then head of l :: filter p tail of l"
     "              else filter p tail of l"),
    "random-element l -> item (1..length l) l",

    // Functions that write texts (6.3). list1 repeats g with the separator f. list2 repeats f,
    // gives each the argument that g takes from the one before, and joins them with h.
    "k x y -> x",
    "list1 f g -> g | g ^ f ^ list1 f g",
    "list2 f g h x -> a | h a (list2 f g h (g a)) where a = f x",
    ("function-cross-product l -> if null tail of l then head of l"
     "    else concatenate (map (\\f. map (\\g. f ^ g) (function-cross-product tail of l))"
     "                          head of l)"),

    // Names and their scopes (6.3). A symbol hides those with the same identifier. Where the
    // Appendix's new-value calls itself, ours is a blind alley, so it ends when no value is left.
    "new-value l f a -> if x in l then nullstring else x where x = f a",
    "fresh p -> p ^ Number ()",
    "construct-symbol x t -> <id: x, name: t>",
    "update-set-with-symbol t s -> s :: filter (\\x. id of x != id of s) t",
    ("update-set-with-set t u -> if null u then t"
     "    else update-set-with-set (update-set-with-symbol t head of u) tail of u"),

    // Rules that are created (6.2.1) and used (6.2.3). The Appendix's get-prod sees only the first
    // rule for x. Ours draws from them all, and applies the production to r before it gives it.
    "rule x y -> unitlist <lhs: x, rhs: y>",
    "get-prod x r -> random-element (concatenate (map rhs (filter (\\p. lhs of p = x) r))) r",

    // A name with a capital is out of the user's sight. These three serve `in`, `for` and `..`.
    "In x l -> not null l and (x = head of l or In x tail of l)",
    "For s -> if is-list s then random-element s else s",
    "Range a b -> a + below (b - a + 1)",

    // The machine calls these three: for ^ between functions (6.3), for = between lists, and for a
    // comparison whose outcome it cannot tell.
    "Concatenation f g x -> f x ^ g x",
    "Same a b -> head of a = head of b and tail of a = tail of b",
    "Either -> true | false",
};
// clang-format on

// The functions that the metalanguage cannot define.
static const struct {
    char name[sizeof "is-list"];
    uint8_t primitive;
} sxm_primitive_functions[] = {
    {"below", SXM_BELOW},       // any integer from 0 that is less than this one
    {"bytes", SXM_BYTES},       // the length of a text
    {"is-list", SXM_IS_LIST},   //
    {"token", SXM_NEW_TOKEN},   // a value that equals no other (6.3)
    {"Number", SXM_NEW_NUMBER}, // 1, then 2, and so on
};

// Is the name the first word of the row?
static bool sxm_is_row_for(const char *row, const sxm_identifier *name) {
    const char *spelling = (const char *)name->key.bytes;
    size_t at = 0;
    while (at < name->key.length && row[at] == spelling[at]) at++;
    return at == name->key.length && (row[at] == ' ' || row[at] == '\0');
}

static void sxm_define_primitive(sxm_definer *definer, sxm_identifier *name, uint8_t primitive) {
    if (primitive == SXM_NEW_NUMBER) definer->definition->numbers_names = true;
    sxm_expression *function = sxm_new_function(definer, SXM_OPERATION, NULL, 0, primitive);
    sxm_enter_definition(definer, sxm_new_named(definer, SXM_DEFINITION, 0, function, name));
}

// The library's definition of a name, or NULL.
static sxm_expression *sxm_library_meaning(sxm_definer *definer, sxm_identifier *name) {
    LIB_ASSERT(definer->in_library);
    if (name->in_library || sxm_has_refused(definer)) return name->in_library;
    for (size_t i = 0; i < LIB_COUNT(sxm_primitive_functions); i++) {
        if (sxm_is_row_for(sxm_primitive_functions[i].name, name))
            sxm_define_primitive(definer, name, sxm_primitive_functions[i].primitive);
    }
    for (size_t i = 0; i < LIB_COUNT(sxm_library); i++) {
        if (!sxm_is_row_for(sxm_library[i], name)) continue;
        sxm_start_text(definer, sxm_library[i], lib_string_length(sxm_library[i]));
        sxm_read_definition(definer);
    }
    return name->in_library;
}
