// The worked examples of Hanford and Jones's report, and the faults that a definition can have.
#include "rig.h"

typedef struct {
    const char *definition;
    size_t longest;
    const char *expected;
} example;

// Enumeration is lazy and generation is not, so each checks the other.
static void try_examples(const example *it, size_t count) {
    for (; count--; it++) {
        if (!CHECK_TEXT(texts(it->definition, it->longest), it->expected))
            printf("  %s\n", it->definition);
        for (uint64_t seed = 0; generator && *it->expected && seed < 20; seed++) {
            const sxm_text *text = generate(seed, 0, false);
            char item[100], all[1000];
            if (!CHECK(text) || text->length > it->longest) continue;
            snprintf(item, sizeof item, ",%s,", text->text);
            snprintf(all, sizeof all, ",%s", it->expected);
            CHECK_CONTAINS(all, item);
        }
    }
}
#define TRY_EXAMPLES(examples) try_examples(examples, sizeof(examples) / sizeof *(examples))

static const char floyd[] =
    "program -> \"begin real \" ^ x ^ \"; \" ^ x ^ \" := \" ^ x ^ \" end\"\n"
    "    where x = identifier\n"
    "identifier -> \"x\" | identifier ^ \"x\"\n";

static void section_5_has_its_values(void) {
    static const example examples[] = {
        {"s -> (\\f. f 10) square where square x = x * x", 9, "100,"},
        {"s -> double square 4 ^ ' ' ^ twice square 4 ^ ' ' ^ double (twice square) 4\n"
         "square = \xCE\xBBx. x * x\ndouble f = \\x. f x + f x\ntwice f x = f (f x)",
         20, "32 256 512,"},
        {"s -> (\\x y. x * x + y * y) 3 4", 9, "25,"},
        {"s -> x / y\n  where x = f a b\n      where f x y = x * x * x * x - y * y\n  and y = g a "
         "b\n"
         "      where g x y = x * x + y * y\n  where a = 9 and b = 2",
         9, "77,"},
        {"s -> fact 5 + fact 7 where rec fact n = if n = 0 then 1 else n * fact (n - 1)", 9,
         "5160,"},
        {"s -> head L ^ head (second L) ^ head (second (second L)) where rec L = ('a', ('b', "
         "L))\nsecond -> item 2",
         9, "aba,"},
        {"s -> head (head (item 2 L)) where rec L = ('a', M) and M = (L, M)", 9, "a,"},
        {"s -> item 5 L where rec L = 'a' :: 'b' :: L", 9, "a,"},
        {"structure complex has real-part, imaginary-part\n"
         "s -> if construct-complex (real-part w) (imaginary-part w) = w then real-part w else "
         "'no'\n"
         "    where w = construct-complex 1 2",
         9, "1,"},
        {"s -> show (construct-combination construct-identifier construct-identifier)\n"
         "structure expression is identifier | combination has operator, operand\n"
         "show e -> if is-expression 3 then '?' else if is-identifier e then 'x' else show "
         "operator of e ^ show operand of e",
         9, "xx,"},
        {"s -> imaginary of <real: 1, imaginary: 2> ^ -7 mod 4 ^ 2 * -3 ^ bytes 'four'", 9,
         "2-3-64,"},
        {"s -> if 1 <= 1 and 2 > 1 and not (1 >= 2 or 'a' != 'a') and (1, 'x') in ((), (1, 'x')) "
         "then 'y' else 'n'",
         1, "y,"}};
    TRY_EXAMPLES(examples);
}

static void section_6_has_its_languages(void) {
    static const example examples[] = {
        {floyd, 29, "begin real x; x := x end,begin real xx; xx := xx end,"},
        {"s -> x ^ x where x -> 'a' | 'b'", 2, "aa,ab,ba,bb,"},
        {"s -> x ^ x\nx = 'a' | 'b'", 2, "aa,bb,"},
        {"s -> (\\x. x ^ x) ('a'..'b')", 2, "aa,bb,"},
        {"s -> text of d ^ ';' ^ rule of d ()\nd = <text: 'real ' ^ x, rule: \\(). x> where x = "
         "'p' | 'q'",
         9, "real p;p,real q;q,"},
        {"s -> ('if ' ^ f ^ ' then ' ^ f) 'p' 'q' where f x y = x ^ y", 20, "if pq then pq,"},
        {"s -> list1 ';' (\\x. x | 'b') 'a'", 3, "a,b,a;a,a;b,b;a,b;b,"},
        {"s -> x ^ y for y in x | x ^ x for x in ('a', 'b')", 3, "aa,bb,aaa,bbb,"},
        {"s -> x ^ y for x in 'a' | 'b' and y in 1..2", 3, "a1,a2,b1,b2,"},
        {"s -> get-prod 'v' (union (rule 'v' (unitset (k 'x'))) (rule 'v' (unitset (k 'y'))))", 1,
         "x,y,"},
        {"s -> f () for f in function-cross-product ((k 'a', k 'b'), unitset '[')", 2, "a[,b[,"},
        {"s -> x ^ ' ' ^ new-value (unitlist x) name () where x = name ()\nname () -> 'a' | name "
         "() ^ 'a'",
         4, "a aa,aa a,"},
        {"s -> (if outer in active then 'o' else nullstring) | (if inner in active then 'i' else "
         "nullstring)\n"
         "    where active = update-set-with-set (unitset outer) (unitset inner)\n"
         "    where outer = construct-symbol 'ABC' (token ()) and inner = construct-symbol 'ABC' "
         "(token ())",
         1, "i,"},
        {"s -> fresh 'v' ^ fresh 'v'", 4, "v1v2,"},
        {"s -> 'a' | nullstring | 'b' ^ nullstring | emptystring ^ 'c'", 1, "a,c,"}};
    TRY_EXAMPLES(examples);
}

static void enumeration_ends_where_a_plain_search_would_not(void) {
    static const example examples[] = {
        {"s -> s | s ^ s | emptystring | 'a'", 3, ",a,aa,aaa,"},
        {"s -> list ('a' | 'b')\nlist x -> x | list x ^ x | list x", 2, "a,b,aa,bb,"},
        {"s -> abc 'a' 'b' 'c'\nabc a b c -> a ^ b ^ c | abc (a ^ 'a') (b ^ 'b') (c ^ 'c')", 8,
         "abc,aabbcc,"},
        {"s -> a of t ^ b of t where t = both\nboth -> <a: 'a', b: 'b'> | (<a: a of t ^ 'a', b: b "
         "of t ^ 'b'> where t = both)",
         5, "ab,aabb,"},
        {"s -> 'a' where x = long\nlong -> 'too long' | long ^ long", 1, "a,"},
        {"s -> if x = 'too long!' then 'a' else 'b' where x = long\nlong -> 'too long' | long ^ "
         "'!'",
         1, "a,b,"},
        {"s -> 'a'\nunused = nullstring", 1, "a,"},
        {"s -> 'a' where x = if 1 = 2 then 'x' else nullstring", 1, ""}};
    TRY_EXAMPLES(examples);
    CHECK_EQUAL(strlen(texts("e -> e ^ e | 'a'", 40)), 40 * 41 / 2 + 40);
    CHECK_CONTAINS(texts("s -> f 0\nf n -> if n = 3 then 'a' else 'b' | f (n + 2)", 1), "budget");
    define_example("declared");
    const char *valid = "begin real a; goto b; b: a := 0 end",
               *invalid = "begin real a; goto c; b: a := 0 end";
    CHECK_EQUAL(sxm_contains(generator, valid, strlen(valid), 3000000, &error), SXM_OK);
    CHECK(sxm_contains(generator, invalid, strlen(invalid), 300000, &error) != SXM_OK);
    define_example("json");
    CHECK_EQUAL(sxm_contains(generator, "{\"a\":[1,-2.5,{\"bc\":null},true]}", 31, 3000000, &error),
                SXM_OK);
    CHECK_EQUAL(sxm_contains(generator, "{\"a\":[1,-2.5,{\"bc\":null},true}]", 31, 3000000, &error),
                SXM_REJECTED);
}

static void a_fault_in_a_definition_has_its_place(void) {
    static const char *const cases[][2] = {
        {"", "1:1: expected a definition"},
        {"s -> t", "1:6: t is not defined"},
        {"s -> 'a'\ns -> 'b'", "2:1: s is defined twice"},
        {"s -> x where x = 1 and x = 2", "1:24: x is defined twice"},
        {"s -> t where t -> 'a' | t", "1:25: t is not in scope here"},
        {"s -> 'a\nt -> 'b'", "1:6: this text does not end"},
        {"s -> 'a' |\nt -> 'b'", "2:1: expected an expression"},
        {"s -> ('a'\nt -> 'b'", "2:1: expected )"},
        {"s -> if true then 'a'", "1:22: expected else"},
        {"s -> <a: 1", "1:11: expected , or >"},
        {"s 'a'", "1:3: expected -> or ="},
        {"s -> 'a' ; 'b'", "1:10: this character has no meaning"},
        {"s -> '\\q'", "1:7: this escape names no character"},
        {"s -> 'a\\uD800'", "1:8: this escape names no character"},
        {"s -> '\\u12'", "1:7: this escape names no character"},
        {"s -> 3 \xE2\x88\x92 1", "in place of the minus sign U+2212, write the hyphen"},
        {"s -> 'a' \xE2\x80\x8E", "to have \\u200E in a text"},
        {"s -> 0: 'a' | 'b'", "1:6: a weight is from 1"},
        {"s -> 9999999999", "1:6: this number is too large"},
        {"s -> 'z'..'a'", "1:6: a range runs forwards"},
        {"s -> a of 1", "1:6: no object has a component a"},
        {"s -> 'a' 'b'", "1:10: expected ^ between two texts"},
        {"s -> 1 2", "1:6: this is applied to an argument"},
        {"s -> 'a' ^ ()", "1:12: ^ joins texts"},
        {"s -> if 1 then 'a' else 'b'", "1:9: a condition must be true or false"},
        {"s -> 1 / 0", "1:8: division by zero"},
        {"s -> 'a' + 1", "1:10: an integer is needed"},
        {"s -> 65536 * 65536", "1:12: an integer has at most"},
        {"s -> item 2 (unitlist 1)", "1:6: the empty list has no head"},
        {"s -> a of 1 ^ <a: 1>", "1:6: this value has no component a"},
        {"s -> x where rec x = x ^ 'a'", "1:22: this value is needed in order to work itself out"},
        {"s x -> x", "1:1: the first definition must give a text"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (!CHECK(!define(cases[i][0]) || !generate(1, 0, false))) printf("  %s\n", cases[i][0]);
        CHECK_CONTAINS(fault(), cases[i][1]);
        CHECK_EQUAL(error.status, SXM_INVALID);
    }
}

static void a_file_may_be_saved_in_any_way(void) {
    CHECK_TEXT(
        texts("\xEF\xBB\xBFs\xC2\xA0\xE2\x86\x92 \xE2\x80\x9C"
              "a\xE2\x80\x9D ^ \xC3\xA9 # b\r\n\t| '\\u00e9\\x21'\r\r\xC3\xA9 -> \"\xE2\x80\x99\"",
              4),
        "\xC3\xA9!,a\xE2\x80\x99,");
    CHECK_TEXT(texts("  long-name -> a | b\n          a -> 'a'\n  b -> if true then 'b' else 'c'\n "
                     "    | 'd'",
                     1),
               "a,b,d,");
}

static void escapes_are_those_of_c(void) {
    CHECK_TEXT(texts("s -> '\\t\\a\\101\\x42\\\\\\'\\\"\\U0001F600'", 20),
               "\t\aAB\\'\"\xF0\x9F\x98\x80,");
    CHECK_TEXT(texts("s -> '\\xFE'..'\\xFF' | '\\uD7FF' | '\\uE000'", 3),
               "\xFE,\xFF,\xED\x9F\xBF,\xEE\x80\x80,");
}

// Each would have another value if the two operators in it were to bind the other way.
static void operators_have_their_levels_and_groupings(void) {
    static const example examples[] = {
        {"s -> 9 - 3 - 2 ^ ' ' ^ 24 / 4 / 2 ^ ' ' ^ 1 + 2 * 3 ^ ' ' ^ 2 * 7 mod 4", 9, "4 3 7 2,"},
        {"s -> 'a' ^ 1..1 + 1", 2, "a1,a2,"},
        {"s -> head ('a' ^ 'b' :: 'c' :: ())", 2, "ab,"},
        {"s -> if 1 in 1 :: () and not 1 = 2 then 'y' else 'n'", 1, "y,"},
        {"s -> if true or false and false then 'y' else 'n'", 1, "y,"},
        {"s -> if not false and false then 'y' else 'n'", 1, "n,"},
        {"s -> if 1 \xE2\x89\xA4 2 and 2 \xE2\x89\xA5 2 and 1 \xE2\x89\xA0 2 and 1 \xE2\x88\x88 "
         "(1, 2) "
         "then 'y' else 'n'",
         1, "y,"},
        {"s -> k a of <a: 'x'> <a: 'y'>", 1, "x,"},
        {"s -> if true then 'a' else 'b' | 'c'", 1, "a,"},
        {"s -> | fault ^ structure\nfault -> 'f'\nstructure -> 's'", 2, "fs,"}};
    TRY_EXAMPLES(examples);
}

// A row of the library is read only when it is used, so each must be used here.
static void each_function_of_the_library_has_its_meaning(void) {
#define SHOW "\nshow l -> if null l then '.' else head l ^ show (tail l)"
    static const example examples[] = {
        {"s -> show (prefix 1 (append (unitlist 2) (union (unitset 3) (4, 5))))" SHOW, 9,
         "12345.,"},
        {"s -> show (concatenate ((1, 2), (), (3, 4))) ^ length (7, 8) ^ item 2 (7, 8)" SHOW, 9,
         "1234.28,"},
        {"s -> show (map (\\x. x * x) (filter (\\x. x != 2) (1, 2, 3)))" SHOW, 9, "19.,"},
        {"s -> random-element ('a', 'b') ^ below 2", 2, "a0,a1,b0,b1,"},
        {"s -> if is-list () and not is-list 1 and token () != token () then 'y' else 'n'", 1,
         "y,"},
        {"s -> list2 (\\n. if n < 3 then n else nullstring) (\\n. n + 1) (\\a b. a ^ b) 0", 9,
         "0,01,012,"},
        {"s -> show (map name (update-set-with-symbol (construct-symbol 'a' 1, construct-symbol "
         "'b' "
         "2) (construct-symbol 'a' 3)))" SHOW,
         9, "32.,"},
        {"s -> length 1 ^ random-element (7, 8)\nlength x -> 'own'", 4, "own7,own8,"}};
    TRY_EXAMPLES(examples);
    CHECK_CONTAINS(texts("s -> Either", 9), "Either is not defined");
}

static void generation_always_ends(void) {
    static const char *const none[] = {
        "s -> nullstring", "s -> 'a' ^ s",
        "s -> if x = 'c' then x else nullstring where x = 'a' | 'b'",
        "s -> t ^ (if 1 = 2 then 'a' else nullstring)\nt -> 'a' | t ^ t"};
    for (size_t i = 0; i < sizeof none / sizeof *none; i++) {
        REQUIRE(define(none[i]));
        CHECK(!generate(1, 0, false) && error.status == SXM_REJECTED);
    }
    sxm_request request = {.seed = 1, .steps = 100000};
    REQUIRE(define("s -> if x = 'b' then x else nullstring where x = t\nt -> 'a' | t ^ 'a'"));
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_OUT_OF_STEPS);
}

static void sizes_are_within_a_factor_of_two(void) {
    const uint64_t seeds = (uint64_t)check_cases(10);
    static const char counted[] =
        "s -> f 'a' n ^ f 'b' n where n = count\ncount -> 1 | count + 1\nf x n -> if n = 0 then '' "
        "else x ^ f x (n - 1)";
    static const char *const definitions[] = {
        floyd,
        "e -> e ^ '+' ^ e | e ^ '*' ^ e | '(' ^ e ^ ')' | 'x'",
        "s -> 99: 'a' | s ^ 'a'",
        "s -> d 'a'\nd x -> x | d (x ^ x)",
        counted,
        "s -> s ^ ',' ^ word | word\nword -> 'a'..'z' | word ^ word"};
    for (size_t i = 0; i < sizeof definitions / sizeof *definitions; i++) {
        REQUIRE(define(definitions[i]));
        for (size_t size = 30; size < 40000; size *= 6) {
            for (uint64_t seed = 0; seed < seeds; seed++) {
                const sxm_text *text =
                    generate(seed, size, definitions[i] == floyd && seed % 2 == 0);
                if (!CHECK(text && 2 * text->length >= size && text->length <= 2 * size))
                    printf("  %zu: %s\n", size, definitions[i]);
            }
        }
    }
    REQUIRE(define("s -> f (1..1000)\nf n -> if n = 0 then '' else 'a' ^ f (n - 1)"));
    for (uint64_t seed = 0; seed < 20; seed++) {
        const sxm_text *text = generate(seed, 10, false);
        CHECK(text && text->length >= 5 && text->length <= 20);
    }
    REQUIRE(define("s -> 'a' | 'bbbbb'"));
    CHECK_TEXT(generate(1, 1000, false)->text, "bbbbb");
}

static void weights_are_obeyed(void) {
    int heavy = 0;
    REQUIRE(define("s -> 3: 'a' | 'b'"));
    for (uint64_t seed = 0; seed < 4000; seed++) heavy += generate(seed, 0, false)->text[0] == 'a';
    CHECK(heavy > 2900 && heavy < 3100);
}

// The big-endian and the 32-bit hosts run this too.
static void a_seed_gives_one_text_everywhere(void) {
    define_example("declared");
    CHECK_TEXT(generate(7, 50, false)->text, "begin real xl; e: goto m; m: goto e; xl := 0 end");
    define_example("json");
    CHECK_TEXT(generate(7, 30, false)->text, "{\"ykqfof\\nw \":null,\"ly\":[],\"\":4,\"\":\"\"}");
}

static void no_limit_and_zero_are_the_same_budget(void) {
    static char first[2000];
    define_example("blocks");
    for (uint64_t seed = 0; seed < 8; seed++) {
        sxm_request request = {.seed = seed, .size = 300, .faulty = seed % 2 != 0};
        const sxm_text *text = sxm_generate(generator, &request, &error);
        REQUIRE(text && text->length < sizeof first);
        memcpy(first, text->text, text->length + 1);
        request.steps = SXM_NO_LIMIT;
        text = sxm_generate(generator, &request, &error);
        REQUIRE(text);
        CHECK_TEXT(text->text, first);
    }

    REQUIRE(define("s -> x ^ x where x = 'a' | 'b'"));
    const uint64_t budgets[] = {0, SXM_NO_LIMIT};
    for (size_t i = 0; i < 2; i++) {
        check_clear(&printed);
        CHECK_EQUAL(sxm_enumerate(generator, 2, budgets[i], check_capture, &printed, &error),
                    SXM_OK);
        CHECK_TEXT(printed.text, "aabb");
        CHECK_EQUAL(sxm_contains(generator, "ab", 2, budgets[i], &error), SXM_REJECTED);
    }
}

static void a_request_that_cannot_be_served_says_why(void) {
    REQUIRE(define("s -> d (d (d (d (d 'a'))))\nd x -> e (e (e (e (e (e x)))))\ne x -> x ^ x"));
    CHECK(!generate(1, 0, false) && error.status == SXM_LIMIT);
    CHECK_CONTAINS(error.message, "too long");

    sxm_request request = {.size = (size_t)256 << 20};
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_INVALID);
    CHECK_CONTAINS(error.message, "under 256 MiB");
    request.size = 9;
    request.choices = (const uint8_t *)"";
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_INVALID);
    CHECK_CONTAINS(error.message, "no size or fault");
}

// The reader goes on for a while after memory has run out, so it must be safe at each such place.
static void any_buffer_gives_a_generator_or_runs_out(void) {
    static const char text[] =
        "structure t is leaf | node has left\n"
        "s -> 2: a of <a: x, b: (1, -2)> ^ (\\y (). y) x 1 | fault 'why': 'a'..'c'\n"
        "   | if not is-t construct-leaf or x in () then nullstring else y for y in 'p' | 'q'\n"
        "  where rec x = 'x' and f z -> z\n";
    static char memory[1 << 16];
    size_t size = 0;
    for (; !sxm_define(memory, size, text, sizeof text - 1, &error); size += 8)
        REQUIRE(error.status == SXM_OUT_OF_MEMORY && size < sizeof memory);
    CHECK(size > 1000);
}

static void a_condition_is_broken_as_it_stands(void) {
    REQUIRE(define(floyd));
    for (uint64_t seed = 0; seed < 50; seed++) {
        const sxm_text *text = generate(seed, 0, true);
        char names[3][99];
        REQUIRE(text && sscanf(text->text, "begin real %98[x]; %98[x] := %98[x]", names[0],
                               names[1], names[2]) == 3);
        size_t a = strlen(names[0]), b = strlen(names[1]), c = strlen(names[2]);
        CHECK_EQUAL((a == b) + (b == c) + (a == c), 1);

        // The fault is at the name that differs from the other two.
        size_t first = strlen("begin real "), second = first + a + 2, third = second + b + 4;
        if (b == c) CHECK_EQUAL(text->fault.offset, first);
        if (a == c) CHECK_EQUAL(text->fault.offset, second);
        if (a == b) CHECK_EQUAL(text->fault.offset, third);
    }
    REQUIRE(define("s -> 'is ' ^ (if n < 5 then n else nullstring) where n = 0..9\n"));
    const sxm_text *text = generate(1, 0, true);
    CHECK(text && text->text[3] >= '5');
    REQUIRE(define("s -> x ^ x | y ^ y where x = 'a' | 'b' and y -> 'a' | 'b'"));
    CHECK(!generate(1, 0, true) && error.status == SXM_LIMIT);
    REQUIRE(define("s -> 'a' | 'b'"));
    CHECK(!generate(1, 0, true) && error.status == SXM_REJECTED);
}

static void choices_replay_a_text(void) {
    static uint8_t bytes[20000];
    static char first[20000];
    uint64_t seed = 1;
    define_example("blocks");
    for (int round = 0; round < check_cases(60); round++) {
        sxm_request request = {.seed = (uint64_t)round, .records = true, .choice_count = 200};
        if (round % 2) request.choices = bytes;
        for (size_t i = 0; i < 200; i++) bytes[i] = (uint8_t)check_random(&seed, 256);
        const sxm_text *text = sxm_generate(generator, &request, &error);
        REQUIRE(text && text->length < sizeof first && text->choice_count < sizeof bytes);
        memcpy(first, text->text, text->length + 1);
        memcpy(bytes, text->choices, text->choice_count);
        request.choices = bytes;
        request.choice_count = text->choice_count;
        CHECK_TEXT(sxm_generate(generator, &request, &error)->text, first);
    }
}

static void deep_nesting_stays_in_the_buffer(void) {
    static char text[200020] = "s -> ";
    memset(text + 5, '(', 100000);
    memcpy(text + 100005, "'a'", 4);
    memset(text + 100008, ')', 100000);
    CHECK_TEXT(texts(text, 1), "a,");
    REQUIRE(define("s -> '(' ^ s ^ ')' | ''"));
    CHECK(generate(1, 400000, false)->length >= 200000);
}

int main(void) {
    RUN(section_5_has_its_values);
    RUN(section_6_has_its_languages);
    RUN(enumeration_ends_where_a_plain_search_would_not);
    RUN(a_fault_in_a_definition_has_its_place);
    RUN(a_file_may_be_saved_in_any_way);
    RUN(escapes_are_those_of_c);
    RUN(operators_have_their_levels_and_groupings);
    RUN(each_function_of_the_library_has_its_meaning);
    RUN(generation_always_ends);
    RUN(sizes_are_within_a_factor_of_two);
    RUN(weights_are_obeyed);
    RUN(a_seed_gives_one_text_everywhere);
    RUN(no_limit_and_zero_are_the_same_budget);
    RUN(a_request_that_cannot_be_served_says_why);
    RUN(any_buffer_gives_a_generator_or_runs_out);
    RUN(a_condition_is_broken_as_it_stands);
    RUN(choices_replay_a_text);
    RUN(deep_nesting_stays_in_the_buffer);
    return check_status();
}
