// The functions that every definition has: those of the Appendix, and a few more. Each is read only
// if it is used.
#pragma once

// The first three are the machine's helpers. A name with a capital serves an operator.
static const char sxm_library[] =
    "Concatenation f g x -> f x ^ g x\n"
    "Same a b -> head of a = head of b and tail of a = tail of b\n"
    "Either -> true | false\n"
    "In x l -> not null l and (x = head of l or In x tail of l)\n"
    "For s -> if is-list s then random-element s else s\n"
    "Range a b -> a + below (b - a + 1)\n"
    "k x y -> x\n"
    "fresh p -> p ^ Number ()\n"
    "null l -> l = ()\n"
    "prefix h t -> h :: t\n"
    "unitlist x -> x :: ()\n"
    "unitset -> unitlist\n"
    "append a b -> if null a then b else head of a :: append tail of a b\n"
    "union -> append\n"
    "concatenate l -> if null l then l else append head of l (concatenate tail of l)\n"
    "length l -> if null l then 0 else 1 + length tail of l\n"
    "item n l -> if n = 1 then head of l else item (n - 1) tail of l\n"
    "map f l -> if null l then l else f head of l :: map f tail of l\n"
    "filter p l -> if null l then l else if p head of l then head of l :: filter p tail of l"
    " else filter p tail of l\n"
    "random-element l -> item (1..length l) l\n"
    "list1 f g -> g | g ^ f ^ list1 f g\n"
    "list2 f g h x -> a | h a (list2 f g h (g a)) where a = f x\n"
    "function-cross-product l -> if null tail of l then head of l else concatenate"
    " (map (\\f. map (\\g. f ^ g) (function-cross-product tail of l)) head of l)\n"
    "new-value l f a -> if x in l then nullstring else x where x = f a\n"
    "construct-symbol x t -> <id: x, name: t>\n"
    "update-set-with-symbol t s -> s :: filter (\\x. id of x != id of s) t\n"
    "update-set-with-set t u -> if null u then t"
    " else update-set-with-set (update-set-with-symbol t head of u) tail of u\n"
    "rule x y -> unitlist <lhs: x, rhs: y>\n"
    "get-prod x r -> random-element (concatenate (map rhs (filter (\\p. lhs of p = x) r))) r\n";

// In the order of sxm_primitive, from SXM_BELOW.
static const char sxm_primitive_names[] = "below bytes is-list token Number ";
