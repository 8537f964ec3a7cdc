// Dynamic syntax: the text that a definition gives for a seed, a size or a string of choices.
#include "../../syntaxm.h"
#include "rig.h"

static sxm_generator *generator;
static sxm_error error;

static void define(const char *text) {
    static char memory[1 << 26];
    generator = sxm_define(memory, sizeof memory, TEXT(text), &error);
    if (!generator) printf("  %u:%u: %s\n", error.line, error.column, error.message);
    REQUIRE(generator);
}

static const sxm_text *generate(const sxm_request *request) {
    const sxm_text *text = sxm_generate(generator, request, &error);
    if (!text) printf("  seed %u: %s\n", (unsigned)request->seed, error.message);
    REQUIRE(text);
    return text;
}

static const char *text_for(uint64_t seed, size_t size) {
    sxm_request request = {.seed = seed, .size = size};
    return generate(&request)->text;
}

static uint32_t add_text(uint32_t sum, const sxm_text *text) {
    return add_bytes(sum, text->text, text->length + 1);
}

// The checksum of the texts for the seeds from 1 to `seeds`.
static uint32_t texts(size_t size, unsigned seeds) {
    uint32_t sum = EMPTY_SUM;
    for (sxm_request request = {.seed = 1, .size = size}; request.seed <= seeds; request.seed++)
        sum = add_text(sum, generate(&request));
    return sum;
}

// The same for faulty texts, with the place of each fault.
static uint32_t faulty_texts(size_t size, unsigned seeds) {
    uint32_t sum = EMPTY_SUM;
    sxm_request request = {.size = size, .faulty = true};
    for (request.seed = 1; request.seed <= seeds; request.seed++) {
        const sxm_text *text = generate(&request);
        CHECK_EQUAL(text->fault.status, SXM_REJECTED);
        sum = add_number(add_text(sum, text), text->fault.offset);
    }
    return sum;
}

// The checksum of the texts for strings of 0, 1, 4, 9 and so on up to 225 choices.
static uint32_t steered_texts(void) {
    uint32_t sum = EMPTY_SUM, state = 1;
    uint8_t choices[225];
    for (size_t root = 0; root * root <= sizeof choices; root++) {
        for (size_t i = 0; i < sizeof choices; i++) {
            state = state * 1664525u + 1013904223u;
            choices[i] = (uint8_t)(state >> 24);
        }
        sxm_request request = {.choices = choices, .choice_count = root * root};
        sum = add_text(sum, generate(&request));
    }
    return sum;
}

static bool write_line(void *buffer, const char *text, size_t length) {
    return check_capture(buffer, text, length) && check_capture(buffer, "\n", 1);
}

static const char *texts_up_to(size_t longest) {
    CHECK_EQUAL(sxm_enumerate(generator, longest, 0, write_line, check_clear(&out), &error),
                SXM_OK);
    return out.text;
}

static void texts_of_json(void) {
    define(stored("json.dyn"));
    CHECK_TEXT(text_for(1, 40),
               "{\"iz qd\":71342,\"qe\":[-7],\"klsi\":\"b\",\"\":true,\"\":false}");
    CHECK_TEXT(text_for(0, 20), "{\"oyw\":2,\"xy\":\"\",\"\":-99}");
    CHECK_TEXT(text_for(UINT64_C(4294967297), 20), "[[],\"bsl\",[1.0,\"\"],\"u\"]");
    CHECK_TEXT(text_for(UINT64_MAX, 20), "{\"mb\":false,\"\":\"\",\"\":\"\"}");
    CHECK_EQUAL(texts(0, 300), 0x0A75C311);
    CHECK_EQUAL(texts(1, 30), 0x2570FA2B);
    CHECK_EQUAL(texts(7, 100), 0xC333749F);
    CHECK_EQUAL(texts(100, 100), 0xB34043B5);
    CHECK_EQUAL(texts(3000, 20), 0x775BB28E);
    CHECK_EQUAL(texts(200000, 2), 0x41588632);
    CHECK_EQUAL(steered_texts(), 0xCDD4DB38);
}

static void texts_of_declared(void) {
    define(stored("declared.dyn"));
    CHECK_TEXT(text_for(1, 50), "begin real ey; goto h; h: goto h; q: ey := 0 end");
    CHECK_EQUAL(texts(0, 60), 0x027E48FE);
    CHECK_EQUAL(texts(10, 5), 0x1EF562DD);
    CHECK_EQUAL(texts(200, 20), 0xED8E16EC);
    CHECK_EQUAL(texts(1500, 3), 0x33ADE509);
    CHECK_EQUAL(steered_texts(), 0xDBA6C879);
}

static void texts_of_blocks(void) {
    define(stored("blocks.dyn"));
    CHECK_TEXT(text_for(1, 60),
               "BEGIN\nBEGIN\nPRINT 8.14;\nPRINT 5.16\nEND;\nBOOL d := TRUE;\nd := FALSE\nEND");
    CHECK_EQUAL(texts(0, 40), 0x5A6EF896);
    CHECK_EQUAL(texts(200, 20), 0x62E105D6);
    CHECK_EQUAL(texts(4000, 3), 0x9433E004);
    CHECK_EQUAL(faulty_texts(0, 15), 0x08C2CD26);
    CHECK_EQUAL(faulty_texts(300, 15), 0x9F77B3B4);
    CHECK_EQUAL(steered_texts(), 0x01FB9F56);
}

static void texts_of_algol60(void) {
    define(stored("algol60.dyn"));
    CHECK_EQUAL(texts(0, 15), 0x0460E3A6);
    CHECK_EQUAL(texts(300, 10), 0x1AF8E1DC);
    CHECK_EQUAL(texts(3000, 2), 0xFFFDB4FE);
    CHECK_EQUAL(faulty_texts(0, 5), 0x33F77D5D);
    CHECK_EQUAL(faulty_texts(500, 8), 0x698D47E4);
    CHECK_EQUAL(steered_texts(), 0x741B7152);
}

static void texts_of_euler(void) {
    define(stored("euler.dyn"));
    CHECK_EQUAL(texts(0, 30), 0xD1E8ED7A);
    CHECK_EQUAL(texts(200, 15), 0x64672C3F);
    CHECK_EQUAL(texts(4000, 3), 0x532CD339);
    CHECK_EQUAL(faulty_texts(0, 10), 0xE2D1AEAF);
    CHECK_EQUAL(faulty_texts(300, 10), 0x7F32C429);
    CHECK_EQUAL(steered_texts(), 0xE5E2D189);
}

static void texts_of_glennie(void) {
    define(stored("glennie.dyn"));
    CHECK_EQUAL(texts(0, 30), 0x49E0E12F);
    CHECK_EQUAL(texts(300, 15), 0x482E5C78);
    CHECK_EQUAL(texts(3000, 3), 0x84019B68);
    CHECK_EQUAL(faulty_texts(0, 10), 0x8D358B26);
    CHECK_EQUAL(faulty_texts(400, 10), 0x1254236B);
    CHECK_EQUAL(steered_texts(), 0x6FDD54F5);
}

static void texts_of_each_form_and_function(void) {
    define(stored("notation.dyn"));
    CHECK_TEXT(text_for(1, 250), "e-d first b2\n"
                                 "FFTTFTFF\n"
                                 "qquu2\n"
                                 "FTFTTFTF\n"
                                 "TTFFFTTT\n"
                                 "ε\tAé\\\"v1!F\n"
                                 "e-b-a first a1\n"
                                 "κ\tAé\\\"v2!F\n"
                                 "dtwonew,y,.\n"
                                 "dtwonew,y,.\n"
                                 "16485 191: 16676 16294 3148635 86 59\n"
                                 "rruu2\n"
                                 "e-b first a1\n"
                                 "76541 167: 76708 76374 12782347 458 55\n"
                                 "c first a1\n");
    CHECK_EQUAL(texts(0, 60), 0x5F3085B1);
    CHECK_EQUAL(texts(2000, 4), 0x6F7886EE);
    CHECK_EQUAL(steered_texts(), 0x9613F7A3);
}

// One checksum for a small definition: without a size, with five sizes, and by choices.
static uint32_t all_texts_of(const char *definition) {
    static const size_t sizes[] = {0, 1, 9, 60, 400, 2500};
    uint32_t sum = EMPTY_SUM;
    define(definition);
    for (size_t i = 0; i < COUNT(sizes); i++) sum = add_number(sum, texts(sizes[i], i ? 5 : 40));
    return add_number(sum, steered_texts());
}

static void texts_of_each_shape_of_recursion(void) {
    CHECK_EQUAL(all_texts_of("s -> 'a'..'z' | 'a'..'z' ^ s"), 0x8E4279B4);
    CHECK_EQUAL(all_texts_of("s -> w | s ^ ',' ^ w\nw -> '0'..'9' | w ^ '0'..'9'"), 0xB3838EEA);
    CHECK_EQUAL(all_texts_of("s -> 'x' | '(' ^ s ^ ')' | '[' ^ s ^ ']'"), 0x5FC9F1A7);
    CHECK_EQUAL(all_texts_of("s -> 'x' | 9: '(' ^ s ^ s ^ s ^ ')'"), 0x70F64A0F);
    CHECK_EQUAL(all_texts_of("s -> emptystring | 3: s ^ s | 'a' | s"), 0xF417E024);
    CHECK_EQUAL(all_texts_of("e -> t | e ^ '+' ^ t\nt -> f | t ^ '*' ^ f\n"
                             "f -> 5: 'a'..'c' | '(' ^ e ^ ')'"),
                0x72186CDA);
    CHECK_EQUAL(all_texts_of("s -> w ^ ';' ^ w ^ ';' ^ w\nw -> emptystring | 8: 'a'..'z' ^ w"),
                0xB40AF7A5);
    CHECK_EQUAL(all_texts_of("s -> 'a' | 10000: 'b' ^ s | 300: 'a long way to say c' ^ s"),
                0x38DD22F8);
}

static void texts_where_the_size_is_hard_to_meet(void) {
    CHECK_EQUAL(all_texts_of("s -> 'yes' | 'no' | 'perhaps, but not today'"), 0x49532EA4);
    CHECK_EQUAL(all_texts_of("s -> w ^ w ^ w\nw -> 'a' | 'bcd' | 'efghijklm' | emptystring"),
                0x1DEE0AD3);
    CHECK_EQUAL(all_texts_of("s -> x ^ x where x = w\nw -> 'a' | 'a'..'b' ^ w"), 0xECECBB92);
    CHECK_EQUAL(all_texts_of("s -> 'a' | (x ^ x where x = s)"), 0x61FB2BF8);
    CHECK_EQUAL(all_texts_of("s -> r n 'a' ^ r n 'b' where n = 1..300\n"
                             "r n x -> if n = 0 then emptystring else x ^ r (n - 1) x"),
                0x50BA59D0);
    CHECK_EQUAL(all_texts_of("s -> '' ^ 1..1000000"), 0x9B575BBC);
}

static void texts_that_retreat_from_blind_alleys(void) {
    CHECK_EQUAL(all_texts_of("s -> d | d ^ s\nd -> if n mod 7 = 0 then n ^ ' ' else nullstring"
                             " where n = 1..50"),
                0xD8C51D4A);
    CHECK_EQUAL(
        all_texts_of("s -> names ()\nletter () -> 'a'..'f'\n"
                     "names l -> '.' | 5: (x ^ names (x :: l) where x = new-value l letter ())"),
        0x7707A8FC);
    CHECK_EQUAL(
        all_texts_of("s -> if a = b then a ^ '=' ^ b else nullstring where a = w and b = w\n"
                     "w -> 'a'..'b' | 'a'..'b' ^ 'a'..'c' ^ 'a'..'c'"),
        0x738632DB);
}

static void texts_that_take_many_attempts(void) {
    define("s -> '' ^ bytes ('' ^ below 9) ^ r (below 40)\n"
           "r n -> if n = 0 then '.' else 'x' ^ r (n - 1)");
    CHECK_EQUAL(texts(100, 13), 0x27F56122);
    define("s -> r (bytes w / 50)\nw -> 'a' | 'a'..'z' ^ w\n"
           "r n -> if n = 0 then '.' else '0'..'9' ^ r (n - 1)");
    CHECK_EQUAL(texts(20, 6), 0xA4AD6683);
    define("s -> r (below 9 + below 9 + below 9) ^ f (below 6)\n"
           "f n -> if n = 1 then ('!' | fault 'a query': '?') else '.'\n"
           "r n -> if n = 0 then '.' else 'x' ^ r (n - 1)");
    CHECK_EQUAL(faulty_texts(60, 30), 0xB690BC7C);
    define("s -> f 0\nf n -> 99: (if n > 11 then '' ^ 1..999 else nullstring) | 'a' ^ f (n + 1)");
    CHECK_EQUAL(texts(0, 10), 0x3B4E2B4A);
    define("s -> count (1..20000)\ncount n -> if n = 0 then '' ^ 1..999 else count (n - 1)");
    CHECK_EQUAL(texts(3, 12), 0xB5F0379F);
}

static void a_faulty_text_has_its_reason_and_place(void) {
    define("s -> 'one\\n' ^ ('two ' | 'and ') ^ ('3' | fault 'no digit': 'x'..'z')");
    sxm_request request = {.seed = 5, .faulty = true};
    const sxm_text *text = generate(&request);
    CHECK_TEXT(text->text, "one\ntwo y");
    CHECK_CONTAINS(text->fault.message, "no digit");
    CHECK(text->fault.line == 2 && text->fault.column == 5 && text->fault.offset == 8);
    request.faulty = false;
    CHECK_EQUAL(generate(&request)->fault.status, SXM_OK);
}

static void conditions_are_broken_as_they_stand(void) {
    define("s -> 'real ' ^ x ^ '; ' ^ x ^ ' := 0' where x = 'a'..'z'");
    CHECK_EQUAL(faulty_texts(0, 10), 0x3338416F);
    define("s -> if a < b then a ^ '<' ^ b else nullstring where a = 1..9 and b = 1..9");
    CHECK_EQUAL(faulty_texts(0, 10), 0x8BC40600);
}

static void recorded_choices_give_the_same_text(void) {
    define(stored("blocks.dyn"));
    uint8_t choices[4096];
    sxm_request recording = {3, 0, 200, false, true, NULL, 0};
    uint32_t sum = sum_of(text_for(3, 200));
    const sxm_text *text = generate(&recording);
    CHECK_EQUAL(sum_of(text->text), sum);
    REQUIRE(text->choice_count <= sizeof choices);
    memcpy(choices, text->choices, text->choice_count);
    sxm_request replay = {0, 0, 0, false, false, choices, text->choice_count};
    CHECK_EQUAL(sum_of(generate(&replay)->text), sum);
}

static void unused_alternatives_have_their_places(void) {
    define("s -> 'a' | 'bb'\n   | 'ccc'");
    const uint8_t second = 1;
    sxm_request request = {.records = true, .choices = &second, .choice_count = 1};
    CHECK_TEXT(generate(&request)->text, "bb");
    size_t cursor = 0;
    sxm_error place;
    CHECK(sxm_unused(generator, &cursor, &place) && place.line == 1 && place.column == 6);
    CHECK(sxm_unused(generator, &cursor, &place) && place.line == 2 && place.column == 6);
    CHECK(!sxm_unused(generator, &cursor, &place));
}

static void a_second_generator_gives_the_same_text(void) {
    static char memory[1 << 20];
    define(stored("json.dyn"));
    sxm_generator *other = sxm_open_generator(memory, sizeof memory, generator, &error);
    REQUIRE(other);
    sxm_request request = {.seed = 9, .size = 100};
    const sxm_text *text = sxm_generate(other, &request, NULL);
    REQUIRE(text);
    CHECK_TEXT(text->text, text_for(9, 100));
    CHECK(sxm_generator_peak(other) > 0 && sxm_generator_peak(other) <= sizeof memory);
}

static void enumeration_goes_by_length_and_then_by_bytes(void) {
    define("s -> emptystring | '(' ^ s ^ ')' ^ s");
    CHECK_TEXT(texts_up_to(6), "\n()\n(())\n()()\n((()))\n(()())\n(())()\n()(())\n()()()\n");
    define("s -> x ^ '=' ^ x where x = w\nw -> 'a'..'b' | w ^ 'a'..'b'");
    CHECK_TEXT(texts_up_to(5), "a=a\nb=b\naa=aa\nab=ab\nba=ba\nbb=bb\n");
    define(stored("json.dyn"));
    CHECK_EQUAL(sum_of(texts_up_to(3)), 0xE959C023);
    define(stored("names.dyn"));
    CHECK_EQUAL(sum_of(texts_up_to(7)), 0x70BF1955);
    CHECK_EQUAL(sxm_enumerate(generator, 7, 0, refuse_output, NULL, &error), SXM_IO_FAILED);
}

static void membership_is_decided(void) {
    define(stored("names.dyn"));
    CHECK_EQUAL(sxm_contains(generator, TEXT("c,a:c"), 0, &error), SXM_OK);
    CHECK_EQUAL(sxm_contains(generator, TEXT("c,a:b"), 0, NULL), SXM_REJECTED);
    CHECK_EQUAL(sxm_contains(generator, TEXT("c,c:c"), 1000000, NULL), SXM_REJECTED);
}

static void failures_have_their_statuses(void) {
    static char memory[1 << 16];
    CHECK(!sxm_define(memory, sizeof memory, TEXT("s -> 'a'\n  ^ missing"), &error));
    CHECK(error.status == SXM_INVALID && error.line == 2 && error.column == 5);
    CHECK(!sxm_define(memory, 8, TEXT("s -> 'a'"), &error) && error.status == SXM_OUT_OF_MEMORY);
    define("s -> nullstring");
    sxm_request request = {.seed = 1};
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_REJECTED);
    define("s -> 'a' | 'a' ^ s");
    request.steps = 10;
    request.size = 100000;
    CHECK(!sxm_generate(generator, &request, &error) && error.status == SXM_OUT_OF_STEPS);
}

int main(void) {
    RUN(texts_of_json);
    RUN(texts_of_declared);
    RUN(texts_of_blocks);
    RUN(texts_of_algol60);
    RUN(texts_of_euler);
    RUN(texts_of_glennie);
    RUN(texts_of_each_form_and_function);
    RUN(texts_of_each_shape_of_recursion);
    RUN(texts_where_the_size_is_hard_to_meet);
    RUN(texts_that_retreat_from_blind_alleys);
    RUN(texts_that_take_many_attempts);
    RUN(a_faulty_text_has_its_reason_and_place);
    RUN(conditions_are_broken_as_they_stand);
    RUN(recorded_choices_give_the_same_text);
    RUN(unused_alternatives_have_their_places);
    RUN(a_second_generator_gives_the_same_text);
    RUN(enumeration_goes_by_length_and_then_by_bytes);
    RUN(membership_is_decided);
    RUN(failures_have_their_statuses);
    return check_status();
}
