// The lexer of the ALGOL 68 checker: its lexemes, priorities, sizes and faults.
#include "../../examples/algol68/lexer.h"
#include "../../examples/algol68/modes.h"
#include "../../vwg.h"
#include "../check.h"

static unsigned char buffer[1 << 24];
static a68_program program;
static vwg_error error;

static vwg_status lex_bytes(const char *text, size_t length, bool is_prelude) {
    a68_memory memory = {buffer, buffer + sizeof buffer};
    return a68_lex(&memory, text, length, is_prelude, &program, &error);
}

static vwg_status lex(const char *text) {
    return lex_bytes(text, strlen(text), false);
}

static a68_text new_text(void) {
    static char bytes[4096];
    return a68_open_text(bytes, sizeof bytes);
}

// The lexemes between the first and the last, or else the fault. A TAX is in braces.
static const char *lexemes_of(const char *text) {
    if (lex(text)) return error.message;
    a68_text out = new_text();
    for (size_t i = 1; i + 1 < program.count; i++) {
        if (i > 1) a68_append_string(&out, " ");
        if (program.lexemes[i].protonotion) {
            a68_append_string(&out, "{");
            a68_write_tag(&out, program.lexemes[i].protonotion);
            a68_append_string(&out, "}");
        } else {
            a68_append_string(&out, a68_terminals[a68_terminal_of(&program.lexemes[i])].spelling);
        }
    }
    return out.bytes;
}

static const char *protonotion_of(const char *text, bool is_prelude) {
    if (lex_bytes(text, strlen(text), is_prelude)) return error.message;
    if (program.count != (is_prelude ? 1 : 3)) return "not one lexeme";
    return program.lexemes[!is_prelude].protonotion;
}

// The priorities of each lexeme with this spelling, as in "6 36".
static const char *priorities_of(const char *spelling, const char *text) {
    if (lex(text)) return error.message;
    a68_text out = new_text();
    for (size_t i = 0; i < program.count; i++) {
        const vwg_lexeme *lexeme = &program.lexemes[i];
        if (!a68_is_string(text + lexeme->start, lexeme->end - lexeme->start, spelling)) continue;
        if (out.length) a68_append_string(&out, " ");
        for (size_t n = 0; n < lexeme->terminal_count; n++) {
            if (lexeme->terminals[n] >= A68_PRIORITY_1)
                a68_append_number(&out, lexeme->terminals[n] - A68_PRIORITY_1 + 1);
        }
    }
    return out.bytes;
}

static const char *sizes_of(const char *text) {
    static char result[32];
    if (lex(text)) return error.message;
    snprintf(result, sizeof result, "%u %u", program.longs, program.shorts);
    return result;
}

static const char *fault_of(const char *text) {
    static char result[300];
    if (lex(text) != VWG_REJECTED) return "not rejected";
    snprintf(result, sizeof result, "%u:%u: %s", error.line, error.column, error.message);
    return result;
}

static const char *guess_for(const char *text) {
    const char *guess = a68_guess_stropping(text, strlen(text));
    return guess ? guess : "none";
}

static void terminals_have_their_numbers(void) {
    static char rules[8192];
    a68_text text = a68_open_text(rules, sizeof rules);
    a68_write_representations(&text);
    REQUIRE(!text.is_full);
    CHECK_CONTAINS(rules, "\nbrief if symbol: \"(\".\n");
    CHECK_CONTAINS(rules, "\nquote symbol: '\"'.\n");
    CHECK_CONTAINS(rules, "\nother string item: \"a character\".\n");

    const vwg_grammar *grammar = vwg_load(buffer, sizeof buffer, rules, text.length, &error);
    REQUIRE(grammar);
    for (size_t i = 0; i < A68_TERMINAL_COUNT; i++) {
        REQUIRE(vwg_terminal(grammar, i));
        CHECK_TEXT(vwg_terminal(grammar, i), a68_terminals[i].spelling);
    }
    CHECK(!vwg_terminal(grammar, A68_TERMINAL_COUNT));
}

static void the_text_is_enclosed(void) {
    REQUIRE(lex(" #c# max int  #c# ") == VWG_OK && program.count == 3);
    CHECK_EQUAL(a68_terminal_of(&program.lexemes[0]), A68_START_OF_TEXT);
    CHECK_EQUAL(a68_terminal_of(&program.lexemes[2]), A68_END_OF_TEXT);
    CHECK(program.lexemes[0].start == 5 && program.lexemes[0].end == 5);
    CHECK(program.lexemes[1].start == 5 && program.lexemes[1].end == 12);
    CHECK(program.lexemes[2].start == 12 && program.lexemes[2].end == 12);
}

static void names_have_protonotions(void) {
    CHECK_TEXT(protonotion_of("a_b\n 1", false), "letter a letter b digit one");
    CHECK_TEXT(protonotion_of("TO1", false), "bold letter t letter o digit one");
    CHECK_TEXT(protonotion_of("LONG\nLONG INT", false), "long long integral");
    CHECK_TEXT(protonotion_of("SHORT COMPL", false), "short complex");
    CHECK_TEXT(protonotion_of("%*:=", false), "percent cum asterisk cum becomes");
    CHECK_TEXT(protonotion_of("+=:", false), "plus cum assigns to");
    CHECK_TEXT(protonotion_of("=:=", false), "equals cum becomes");
    CHECK_TEXT(protonotion_of("÷×", false), "over cum times");
    CHECK_TEXT(protonotion_of("\xAC", false), "not");
    CHECK_TEXT(protonotion_of("?", false), "style i monad");
    CHECK_TEXT(lexemes_of("LONG SHORT INT LONG 1"), "LONG {SHORT INT} LONG 1");

    CHECK_TEXT(protonotion_of("?", true), "letter aleph");
    CHECK_TEXT(protonotion_of("l ?", true), "letter l letter aleph");
    CHECK_TEXT(protonotion_of("?R", true), "bold letter aleph letter r");
    CHECK_TEXT(protonotion_of("a ?R", true), "not one lexeme");
}

static void operators_are_parted(void) {
    CHECK_TEXT(lexemes_of("a+:=-1"), "{a} {+:=} {-} 1");
    CHECK_TEXT(lexemes_of("x:=-1"), "{x} := {-} 1");
    CHECK_TEXT(lexemes_of("a=:=b+=c"), "{a} {=:=} {b} {+=} {c}");
    CHECK_TEXT(lexemes_of("(b|:c|d):=1"), "( {b} |: {c} | {d} ) := 1");
    CHECK_TEXT(lexemes_of("a:=:b:/=:c:≠:○"), "{a} :=: {b} :/=: {c} :/=: NIL");
    CHECK_TEXT(lexemes_of("a[:@1]"), "{a} [ : @ 1 ]");
    CHECK_TEXT(lexemes_of("a≤b↑-c"), "{a} {≤} {b} {^} {-} {c}");

    CHECK_TEXT(lexemes_of("PRIO +=5,<==6,==4"), "PRIO {+} {=} 5 , {<=} {=} 6 , {=} {=} 4");
    CHECK_TEXT(lexemes_of("OP +=:=(a+=b)"), "OP {+=:} {=} ( {a} {+=} {b} )");
    CHECK_TEXT(lexemes_of("OP += #c# =~"), "OP {+=} {=} {~}");
    CHECK_TEXT(lexemes_of("OP(A,A)A*=(a,-=b),/=c"),
               "OP ( {A} , {A} ) {A} {*} {=} ( {a} , {-=} {b} ) , {/} {=} {c}");
    CHECK_TEXT(lexemes_of("OP A=a,B b:=c<=d"), "OP {A} {=} {a} , {B} {b} := {c} {<=} {d}");

    REQUIRE(lex("= ~") == VWG_OK);
    CHECK_EQUAL(a68_terminal_of(&program.lexemes[1]), A68_EQUALS);
    CHECK_EQUAL(a68_terminal_of(&program.lexemes[2]), A68_TILDE);
}

static void denotations_are_symbols(void) {
    CHECK_TEXT(lexemes_of("1 0 . 5 e - 3+.5"), "1 0 . 5 e - 3 {+} . 5");
    CHECK_TEXT(lexemes_of("1E5,1\\5,1⏨5"), "1 e 5 , 1 \\ 5 , 1 \\ 5");
    CHECK_TEXT(lexemes_of("1ELSE 1 EXIT 1 e+x"), "1 ELSE 1 EXIT 1 {e} {+} {x}");
    CHECK_TEXT(lexemes_of("16rf f,2 r1"), "1 6 r f f , 2 r 1");
    CHECK_TEXT(lexemes_of("1 E 2"), "1 e 2");
    CHECK_TEXT(lexemes_of("1 E 2;PRIO E=5;1E2"), "1 {E} 2 ; PRIO {E} {=} 5 ; 1 e 2");

    CHECK_TEXT(lexemes_of("\"\",\"\"\"\""), "\" \" , \" \"\" \"");
    CHECK_TEXT(lexemes_of("\"a1.(),+- \""), "\" a 1 . ( ) , + -   \"");
    CHECK_TEXT(lexemes_of("\"#é\xE9\""), "\" a character a character a character \"");
    CHECK_TEXT(lexemes_of("\"a\r\nb\""), "\" a b \"");
}

static void formats_nest(void) {
    CHECK_TEXT(lexemes_of("$2(+zd.de\"x\"),b(\"\",\"\")$ab"),
               "$ 2 ( + z d . d e \" x \" ) , b ( \" \" , \" \" ) $ {ab}");
    CHECK_TEXT(lexemes_of("$n(ab)(ab)g(-ab)$"), "$ n ( {ab} ) ( a b ) g ( {-} {ab} ) $");
    CHECK_TEXT(lexemes_of("$f IF ab THEN $ab$ FI ab$"), "$ f IF {ab} THEN $ a b $ FI a b $");
    CHECK_TEXT(lexemes_of("$#c#d,CO c CO d#c#\"\"$"), "$ d , d \" \" $");
}

static void pragments_and_layout_are_dropped(void) {
    CHECK_TEXT(lexemes_of("#CO#¢#¢CO COMMENT DECO CO1 CO PR\"PR PRAGMAT PR PRAGMAT COX"), "{COX}");
    CHECK_TEXT(lexemes_of("a #c# b 1"), "{a} {b1}");
    CHECK_TEXT(lexemes_of("1 #c# +2"), "1 {+} 2");
    CHECK_TEXT(lexemes_of("\xEF\xBB\xBFGO\r\n\tTO\f\xC2\xA0x\ry"), "GO TO {xy}");
}

static void priorities_follow_ranges(void) {
    CHECK_TEXT(priorities_of("+*", "a+*b"), "9");
    CHECK_TEXT(priorities_of("↑", "a↑b"), "8");
    CHECK_TEXT(priorities_of("M", "M x"), "1");
    CHECK_TEXT(priorities_of("INT", "INT x"), "");
    CHECK_TEXT(priorities_of("+", "+(+;PRIO A=2,+=3;(+))+"), "6 3 3 3 6");
    CHECK_TEXT(priorities_of("+", "IF PRIO+=3;b THEN+ELIF+THEN+ELSE+FI+"), "3 3 3 3 3 6");
    CHECK_TEXT(priorities_of("+", "(+|PRIO+=3;a|:+|+|+)"), "6 3 6 6 6");
    CHECK_TEXT(priorities_of("+", "CASE+IN+OUSE PRIO+=3;a IN+OUT+ESAC+"), "6 6 3 3 3 6");
    CHECK_TEXT(priorities_of("+", "(PRIO+=3;\")|\"+)+"), "3 3 6");
    CHECK_TEXT(priorities_of("+", "TO+WHILE PRIO+=3;b DO+OD"), "36 36 36");
    CHECK_TEXT(priorities_of("+", "DO PRIO+=3;a OD+"), "3 6");
    CHECK_TEXT(priorities_of("+", ")|FI+"), "6");
}

static void sizes_are_bounded(void) {
    CHECK_TEXT(sizes_of("1"), "0 0");
    CHECK_TEXT(sizes_of("LONG LONG INT i=SHORT 1"), "2 1");
    CHECK_TEXT(sizes_of("long long long max int+short pi"), "3 1");
    CHECK_TEXT(sizes_of("LENG-LENG(a;b|LENG LONG 1|c)"), "4 0");
    CHECK_TEXT(sizes_of("SHORTEN(\")\";SHORTEN a)"), "0 2");
    CHECK_TEXT(sizes_of("LENG a+LENG(b)+LENG 1+LENG c"), "1 0");
    CHECK_TEXT(sizes_of("LENG-re OF z OF(LENG a I LENG b)[1]"), "2 0");
    CHECK_TEXT(sizes_of("LENG re OF a+LENG re OF b+LENG f(LENG c)"), "1 0");
}

static void faults_have_a_place_and_a_cause(void) {
    CHECK_CONTAINS(fault_of("a;\r\n é"), "2:2: the character é (U+00E9) is no symbol");
    CHECK_CONTAINS(fault_of("a\x01"), "1:2: the character (U+0001) is");
    CHECK_CONTAINS(fault_of("a # b"), "1:3: this comment is not closed: expected another #");
    CHECK_CONTAINS(fault_of("PR a PRAGMAT"),
                   "1:1: this pragmat is not closed: expected another PR");
    CHECK_CONTAINS(fault_of("\"a\nb\";\nf(\"c);\nf(\"d\");\n"), "3:3: this string seems not to");
    CHECK_CONTAINS(fault_of("f(\"c);\nf(\"it's\")"), "1:3: this string seems not to be closed");
    CHECK_CONTAINS(fault_of("f(\"c);\nf(\"#1\")"), "1:3: this string seems not to be closed");
    CHECK_CONTAINS(fault_of("f(($d,x));\nf($d$)"), "1:4: this format is not closed");
    CHECK_CONTAINS(fault_of("a;$n(b"), "1:3: this format is not closed");
    CHECK_CONTAINS(fault_of("$d;d$"), "1:3: this character cannot stand here in a format");
    CHECK_CONTAINS(fault_of("$3D$"), "1:3: a bold word cannot stand here");

    CHECK_CONTAINS(fault_of("1 #c# 2"), "1:3: a comment cannot stand inside a denotation");
    CHECK_CONTAINS(fault_of("1e PR c PR +2"), "1:4: a pragmat cannot stand inside a denotation");
    CHECK_CONTAINS(fault_of("LONG #c# 2"), "1:6: a comment cannot stand after LONG");
    CHECK_CONTAINS(fault_of("GO #c# TO l"), "between GO and TO");
    CHECK_CONTAINS(fault_of("$3#c#d$"), "1:3: a comment cannot stand inside a picture");

    CHECK_CONTAINS(fault_of(""), "1:1: there is no program");
    CHECK_CONTAINS(fault_of(" #c#\n"), "there is no program");
    CHECK_CONTAINS(fault_of("\xFF\xFE("), "UTF-16");
    CHECK(lex_bytes("(\0)\0", 4, false) == VWG_REJECTED && strstr(error.message, "UTF-16"));
    CHECK(lex_bytes("ELF\0", 4, false) == VWG_REJECTED && strstr(error.message, "binary"));
    CHECK_EQUAL(lex_bytes("", (size_t)INT32_MAX + 1, false), VWG_LIMIT);
}

static void other_stroppings_are_named(void) {
    CHECK_CONTAINS(fault_of("'begin' 'skip' 'end'"),
                   "1:1: this text has quote stropping, but UPPER");
    CHECK_CONTAINS(fault_of("('INT' I)"), "1:2: this text has quote stropping");
    CHECK_CONTAINS(fault_of(".PR POINT .PR"), "point stropping");
    CHECK_CONTAINS(fault_of("(.int i)"), "point stropping");
    CHECK_CONTAINS(fault_of("`begin`"), "backquote stropping");
    CHECK_CONTAINS(fault_of("f('a')"), "the character ' (U+0027)");
    CHECK_TEXT(lexemes_of("list.end"), "{list} . {end}");

    CHECK_CONTAINS(guess_for("begin skip end"), "small letters, but UPPER");
    CHECK_CONTAINS(guess_for("(int i = 1; print(i))"), "small letters, but UPPER");
    CHECK_CONTAINS(guess_for("BEGIN INT I; READ(I) END"), "all in capitals");
    CHECK_CONTAINS(guess_for("'begin' 'skip' 'end'"), "quote stropping");
    CHECK_TEXT(guess_for("BEGIN INT begin, end; begin := end END"), "none");
    CHECK_TEXT(guess_for("print((int width, \"begin end\")) # if fi #"), "none");
}

static void any_buffer_gives_a_result_or_runs_out(void) {
    const char *text = "(PRIO A=3;((($n(1)(d)$ A LENG x))))";
    vwg_status status = VWG_OUT_OF_MEMORY;
    for (size_t size = 0; status == VWG_OUT_OF_MEMORY; size++) {
        unsigned char *block = (unsigned char *)malloc(size + 1);
        REQUIRE(block);
        a68_memory memory = {block + 1, block + 1 + size};
        status = a68_lex(&memory, text, strlen(text), false, &program, NULL);
        CHECK((memory.next == block + 1) == (status != VWG_OK));
        free(block);
    }
    CHECK_EQUAL(status, VWG_OK);
}

static void random_texts_give_ordered_lexemes(void) {
    static const char *const parts[] = {
        "(",   ")", "$", "\"", "n", "1", "e",     "E",    ".",    "#", " ", "\n",     "PRIO ",
        "OP ", "+", "=", ":",  ",", "|", "LONG ", "INT ", "\xE2", "≤", "?", "WHILE ", "LENG "};
    uint64_t seed = 68;
    size_t accepted = 0;
    for (int round = 0; round < 5000; round++) {
        a68_text text = new_text();
        for (uint32_t n = check_random(&seed, 16); n; n--)
            a68_append_string(&text, parts[check_random(&seed, A68_COUNT(parts))]);
        a68_guess_stropping(text.bytes, text.length);
        if (lex_bytes(text.bytes, text.length, round % 2)) {
            CHECK(error.status == VWG_REJECTED && error.offset <= text.length);
            continue;
        }

        accepted++;
        uint32_t end = 0;
        for (size_t i = 0; i < program.count; i++) {
            const vwg_lexeme *lexeme = &program.lexemes[i];
            CHECK(end <= lexeme->start && lexeme->start <= lexeme->end &&
                  lexeme->end <= text.length);
            CHECK(lexeme->terminal_count || (lexeme->protonotion && *lexeme->protonotion));
            end = lexeme->end;
        }
    }
    CHECK(accepted > 1000);
}

int main(void) {
    RUN(terminals_have_their_numbers);
    RUN(the_text_is_enclosed);
    RUN(names_have_protonotions);
    RUN(operators_are_parted);
    RUN(denotations_are_symbols);
    RUN(formats_nest);
    RUN(pragments_and_layout_are_dropped);
    RUN(priorities_follow_ranges);
    RUN(sizes_are_bounded);
    RUN(faults_have_a_place_and_a_cause);
    RUN(other_stroppings_are_named);
    RUN(any_buffer_gives_a_result_or_runs_out);
    RUN(random_texts_give_ordered_lexemes);
    return check_status();
}
