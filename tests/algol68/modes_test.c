// Writing the Report's modes and names as a programmer does.
#include "../../examples/algol68/modes.h"
#include "../check.h"

#define PAIR "structured with integral field letter a long real field letter b digit one mode"
#define LIST "<1 structured with reference to <1> field letter n mode >"
#define REF_LIST "<1 reference to structured with <1> field letter n mode >"
#define FORMAT_START "structured with row of structured with integral field letter c letter p"

static char bytes[256];

static const char *mode(const char *notion, const char *nest) {
    a68_text out = a68_open_text(bytes, sizeof bytes);
    a68_write_mode(&out, notion, nest);
    return bytes;
}

static const char *tag(const char *notion) {
    a68_text out = a68_open_text(bytes, sizeof bytes);
    a68_write_tag(&out, notion);
    return bytes;
}

static void declarers_are_written(void) {
    CHECK_TEXT(mode("reference to flexible row row of " PAIR, NULL),
               "REF FLEX [,] STRUCT (INT a, LONG REAL b1)");
    CHECK_TEXT(mode("transient reference to row of character", NULL), "REF (transient) [] CHAR");
    CHECK_TEXT(
        mode("union of procedure yielding void flexible row of character boolean mode", NULL),
        "UNION (PROC VOID, STRING, BOOL)");
    CHECK_TEXT(mode("procedure with procedure with real parameter yielding real parameter short "
                    "integral parameter yielding void",
                    NULL),
               "PROC (PROC (REAL) REAL, SHORT INT) VOID");
    CHECK_TEXT(mode(LIST, NULL), "STRUCT (REF ... n)");
    CHECK_TEXT(mode("union of " LIST " void mode", NULL), "UNION (STRUCT (REF ... n), VOID)");
}

static void standard_modes_have_their_names(void) {
    CHECK_TEXT(mode("structured with long real field letter r letter e long real field letter i "
                    "letter m mode",
                    NULL),
               "LONG COMPL");
    CHECK_TEXT(
        mode("structured with long real field letter r letter e real field letter i letter m mode",
             NULL),
        "STRUCT (LONG REAL re, REAL im)");
    CHECK_TEXT(mode("structured with row of boolean field letter aleph mode", NULL), "BITS");
    CHECK_TEXT(mode("structured with row of character field letter s letter h letter o letter r "
                    "letter t letter aleph mode",
                    NULL),
               "SHORT BYTES");
    CHECK_TEXT(mode("structured with reference to integral field letter aleph letter s letter e "
                    "letter m letter a mode",
                    NULL),
               "SEMA");
    CHECK_TEXT(
        mode("row of <1 " FORMAT_START " <1> field letter c mode field letter aleph mode >", NULL),
        "[] FORMAT");
    CHECK_TEXT(mode("union of " FORMAT_START " integ", NULL), "UNION (FORMAT...");
    CHECK_TEXT(mode(FORMAT_START " mode field letter x mode", NULL),
               "STRUCT ([] STRUCT (INT cp) x)");
}

static void declared_modes_have_their_indications(void) {
    const char *nest =
        "new new long integral i long integral " PAIR " i bold letter o "
        "priority iii plus i times real letter i " LIST " i bold letter l new " PAIR
        " i i bold letter p digit two "
        "reference to union of real void mode i bold letter r " PAIR " letter v label letter l";
    CHECK_TEXT(mode("row of " PAIR, nest), "[] P2");
    CHECK_TEXT(mode("union of real void mode", nest), "UNION (REAL, VOID)");
    CHECK_TEXT(mode(LIST, nest), "L");
    CHECK_TEXT(mode(REF_LIST, nest), "REF L");
    CHECK_TEXT(mode("<1 procedure with <2 structured with reference to <2> field letter n mode > "
                    "parameter yielding <1> >",
                    nest),
               "PROC (L) ...");
    CHECK_TEXT(mode("<1 structured with reference to <1> field letter m mode >", nest),
               "STRUCT (REF ... m)");
    CHECK_TEXT(
        mode("union of real void mode", "new union of real void mode i bold letter aleph letter n"),
        "UNION (REAL, VOID)");
    CHECK_TEXT(mode("union of " PAIR " void mode",
                    "new union of " PAIR " void mode i bold letter aleph letter n"),
               "N");
}

static void unknown_and_cut_notions_end_in_dots(void) {
    CHECK_TEXT(mode("MOID", NULL), "...");
    CHECK_TEXT(mode("union of real MOODS mode", NULL), "UNION (REAL, ...");

    char whole[] =
        "procedure with row row of " PAIR " parameter " REF_LIST " parameter yielding void";
    char nest[] = "new " LIST " i bold letter l";
    for (size_t length = sizeof whole - 1; length--;) {
        whole[length] = '\0';
        const char *written = mode(whole, nest);
        CHECK_TEXT(written + strlen(written) - strlen("..."), "...");
    }
    for (size_t length = sizeof nest - 1; length--;) {
        nest[length] = '\0';
        CHECK_CONTAINS(mode(REF_LIST, nest), "REF ");
    }
}

static void any_words_are_harmless(void) {
    static const char *const words[] = {
        "<1",    "<1>",      "<2>", ">",  "<",    "structured with", "union of", "mode",
        "field", "letter a", "row", "of", "real", "procedure with",  "yielding", "i bold letter m"};
    uint64_t seed = 68;
    for (int round = 0; round < 5000; round++) {
        char spellings[2][256];
        for (size_t i = 0; i < A68_COUNT(spellings); i++) {
            a68_text text = a68_open_text(spellings[i], sizeof spellings[i]);
            for (uint32_t n = check_random(&seed, 12); n; n--) {
                a68_append_string(&text, words[check_random(&seed, A68_COUNT(words))]);
                a68_append_string(&text, " ");
            }
        }
        CHECK(*mode(spellings[0], spellings[1]));
    }
}

static void names_are_written(void) {
    CHECK_TEXT(tag("letter a digit one"), "a1");
    CHECK_TEXT(tag("bold letter m"), "M");
    CHECK_TEXT(tag("plus cum becomes"), "+:=");
    CHECK_TEXT(tag("plus i times cum assigns to"), "⊥=:");
    CHECK_TEXT(tag("is less than cum equals"), "<=");
    CHECK_TEXT(tag("long integral"), "LONG INT");
    CHECK_TEXT(tag("letter a lett"), "a...");
    CHECK_TEXT(tag("TAG"), "...");
}

static void a_full_text_is_cut_between_characters(void) {
    a68_text out = a68_open_text(bytes, 4);
    a68_write_tag(&out, "plus cum is at most cum equals");
    CHECK(out.is_full);
    CHECK_TEXT(bytes, "+");
}

int main(void) {
    RUN(declarers_are_written);
    RUN(standard_modes_have_their_names);
    RUN(declared_modes_have_their_indications);
    RUN(unknown_and_cut_notions_end_in_dots);
    RUN(any_words_are_harmless);
    RUN(names_are_written);
    RUN(a_full_text_is_cut_between_characters);
    return check_status();
}
