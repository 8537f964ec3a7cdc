#define LIBRARY_ASSERTIONS
#ifdef WWEULER_POISON
#define LIBRARY_POISON
#endif
#include "../../src/common/arena.h"
#include "../../src/common/error.h"
#include "../../src/common/escape.h"
#include "../../src/common/spelling.h"
#include "../../src/common/table.h"
#include "../check.h"

static check_buffer written;

static lib_output capture(void) {
    lib_output out = {check_capture, check_clear(&written), false};
    return out;
}

static void arena_peak_is_enough_at_any_alignment(void) {
    static unsigned char memory[256];
    lib_arena arena;
    lib_arena_open(&arena, memory, sizeof memory);
    CHECK(LIB_TAKE(&arena, char, 13) && LIB_TAKE_SCRATCH(&arena, double, 3));
    size_t peak = lib_arena_peak(&arena);
    for (size_t shift = 0; shift < 8; shift++) {
        lib_arena_open(&arena, memory + shift, peak);
        CHECK(LIB_TAKE(&arena, char, 13));
        double *numbers = LIB_TAKE_SCRATCH(&arena, double, 3);
        CHECK(numbers && (uintptr_t)numbers % 8 == 0 && !arena.exhausted);
        CHECK(!LIB_TAKE(&arena, char, 1) && arena.exhausted);
    }
}

static void arena_refuses_what_overflows(void) {
    static unsigned char memory[64];
    lib_arena arena;
    lib_arena_open(&arena, memory, sizeof memory);
    CHECK(!lib_take(&arena, SIZE_MAX / 2 + 1, 2));
    lib_arena_open(&arena, NULL, 100);
    CHECK(!lib_take(&arena, 0, 1));
}

static void every_character_decodes_from_its_encoding(void) {
    for (uint32_t code = 0; code <= 0x10FFFF; code++) {
        char bytes[4];
        size_t length = lib_encode(code, bytes), at = 0;
        bool surrogate = code >= 0xD800 && code <= 0xDFFF;
        CHECK_EQUAL(lib_decode(bytes, length, &at), surrogate ? LIB_STRAY_BYTE + 0xED : code);
        CHECK_EQUAL(at, surrogate ? 1 : length);
    }
    const char *broken[] = {"\xC0\x80", "\xE0\x80\x80", "\xF4\x90\x80\x80", "\xE2\x86", "\x80"};
    for (size_t i = 0; i < LIB_COUNT(broken); i++) {
        size_t at = 0;
        CHECK(lib_decode(broken[i], strlen(broken[i]), &at) >= LIB_STRAY_BYTE && at == 1);
    }
}

static void print_agrees_with_printf(void) {
#define SAMPLE                                                                                     \
    "%s|%.*s|%c%%|%d %ld|%5u %lu|%05o %04X", "a", 2, "bcd", 'e', -7, LONG_MIN, 42u, ULONG_MAX, 8u, \
        255u
    char expected[200];
    snprintf(expected, sizeof expected, SAMPLE);
    lib_output out = capture();
    lib_print(&out, SAMPLE);
    CHECK_TEXT(written.text, expected);
}

static const char *escaped(const char *text, lib_escape escape) {
    lib_output out = capture();
    lib_put_escaped(&out, text, strlen(text), escape);
    return written.text;
}

static void text_stays_text(void) {
    CHECK_TEXT(escaped("\"\\*/ ?\?/ é\n", LIB_ESCAPE_C), "\\\"\\\\*\\057 ?\\077/ \\303\\251\\n");
    CHECK_TEXT(escaped("</script>\"\1\xFFé", LIB_ESCAPE_JSON),
               "\\u003C/script>\\\"\\u0001\\uFFFDé");
    CHECK_TEXT(escaped("\"\\N&lt;\n", LIB_ESCAPE_DOT), "\\\"\\\\N&amp;lt;\\\\n");
    CHECK_TEXT(escaped("\"é\033\t", LIB_ESCAPE_MESSAGE), "\"é\\x1B\\t");
}

static void places_count_characters_and_any_line_end(void) {
    const char *texts[] = {"a\nb\né→x", "a\r\nb\r\né→x", "\xEF\xBB\xBF\rb\ré→x"};
    for (size_t i = 0; i < LIB_COUNT(texts); i++) {
        lib_error error;
        lib_locate(&error, texts[i], strlen(texts[i]) - 1);
        CHECK(error.line == 3 && error.column == 3);
    }
}

static void a_long_message_is_cut_between_characters(void) {
    lib_error error;
    lib_fail(&error, LIB_INVALID, "%s", "x");
    lib_output out = lib_message(&error);
    for (int i = 0; i < 200; i++) lib_put_string(&out, "→");
    CHECK_TEXT(error.message + 247, "→.....");
    CHECK_EQUAL(lib_fail(NULL, LIB_LIMIT, "%d", 1), LIB_LIMIT);
}

static void utf16_is_refused_by_name(void) {
    lib_error error;
    CHECK(lib_refuse_utf16("\xFF\xFEx", 4, &error) && lib_refuse_utf16("\0a\0b", 4, &error));
    CHECK_CONTAINS(error.message, "UTF-16");
    CHECK(!lib_refuse_utf16("abcd", 4, &error));
}

static void released_memory_is_used_again(void) {
    static unsigned char memory[64];
    lib_arena arena;
    lib_arena_open(&arena, memory, sizeof memory);
    unsigned char *bottom = arena.bottom, *top = arena.top;
    char *low = LIB_TAKE(&arena, char, 5), *high = LIB_TAKE_SCRATCH(&arena, char, 5);
    lib_release(&arena, bottom);
    lib_release_scratch(&arena, top);
#ifdef LIBRARY_POISON
    CHECK(__asan_address_is_poisoned(low) && __asan_address_is_poisoned(high));
#endif
    CHECK(LIB_TAKE(&arena, char, 5) == low && LIB_TAKE_SCRATCH(&arena, char, 5) == high);
#ifdef LIBRARY_POISON
    CHECK(!__asan_address_is_poisoned(low + 4) && __asan_address_is_poisoned(low + 5));
#endif
}

static void a_table_finds_what_was_entered(void) {
    static struct {
        lib_table_key key;
        uint16_t number;
    } records[1000];
    lib_table_key *table = NULL;
    for (uint16_t i = 0; i < 1000; i++) {
        records[i].number = i;
        lib_table_key **link = lib_table_find(&table, &i, sizeof i);
        if (CHECK(!*link)) lib_table_enter(link, &records[i].key, &records[i].number, sizeof i);
    }
    for (uint16_t i = 0; i < 1000; i++)
        CHECK(*lib_table_find(&table, &i, sizeof i) == &records[i].key);
    CHECK(!*lib_table_find(&table, "", 0));
}

static void pasted_text_reads_as_typed(void) {
    const char *pasted = "\xEF\xBB\xBF‘a’\xC2\xA0“b”\t−1\r\n\f\r\x1A",
               *typed = " 'a' \"b\" -1\n \n ";
    size_t at = 0;
    for (; *typed; typed++) CHECK_EQUAL(lib_read_plain(pasted, strlen(pasted), &at), *typed);
    CHECK_EQUAL(lib_read_plain(pasted, strlen(pasted), &at), LIB_END_OF_TEXT);
}

static void escapes_are_those_of_c(void) {
    static const struct {
        const char *text;
        uint32_t code;
    } cases[] = {{"n", '\n'},
                 {"\"", '"'},
                 {"101", 'A'},
                 {"x41", 'A'},
                 {"xE9", LIB_STRAY_BYTE + 0xE9},
                 {"u00e9", 0xE9},
                 {"U0001F600", 0x1F600},
                 {"uD800", LIB_BAD_ESCAPE},
                 {"U00110000", LIB_BAD_ESCAPE},
                 {"u41", LIB_BAD_ESCAPE},
                 {"400", LIB_BAD_ESCAPE},
                 {"x", LIB_BAD_ESCAPE},
                 {"q", LIB_BAD_ESCAPE},
                 {"", LIB_BAD_ESCAPE}};
    for (size_t i = 0; i < LIB_COUNT(cases); i++) {
        size_t at = 0, length = strlen(cases[i].text);
        CHECK_EQUAL(lib_read_escape(cases[i].text, length, &at), cases[i].code);
        CHECK_EQUAL(at, length);
    }
}

static void a_message_spells_what_cannot_be_seen(void) {
    lib_error error;
    lib_first_fault fault = {&error, "a\nbc", LIB_OK};
    lib_fail_at(&fault, LIB_INVALID, 3, "%.*s is é", 7, "a\0\xE2\x80\x8B\xFF\t");
    CHECK_EQUAL(lib_fail_at(&fault, LIB_LIMIT, 0, "a later fault"), LIB_INVALID);
    CHECK_TEXT(error.message, "a\\x00\\u200B\\xFF\\t is é");
    CHECK(error.line == 2 && error.column == 2);
}

int main(void) {
    RUN(released_memory_is_used_again);
    RUN(a_table_finds_what_was_entered);
    RUN(pasted_text_reads_as_typed);
    RUN(escapes_are_those_of_c);
    RUN(a_message_spells_what_cannot_be_seen);
    RUN(arena_peak_is_enough_at_any_alignment);
    RUN(arena_refuses_what_overflows);
    RUN(every_character_decodes_from_its_encoding);
    RUN(print_agrees_with_printf);
    RUN(text_stays_text);
    RUN(places_count_characters_and_any_line_end);
    RUN(a_long_message_is_cut_between_characters);
    RUN(utf16_is_refused_by_name);
    return check_status();
}
