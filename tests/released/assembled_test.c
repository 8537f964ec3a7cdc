// Glennie's assembler: the words that his examples and the two compiled languages give.
#include "../../syntaxm.h"
#include "rig.h"

static sxm_machine *machine;
static sxm_error error;

static void load(const char *syntax) {
    static char memory[1 << 23];
    machine = sxm_load(memory, sizeof memory, TEXT(syntax), &error);
    REQUIRE(machine);
}

// Examples 5 to 7 leave a skip exit open, so here they guard a store.
static void load_condition(const char *name, const char *start) {
    static char syntax[8192];
    snprintf(syntax, sizeof syntax,
             "<if> ::= <%s> <guarded> \"(0:w:0)\"\n"
             "<guarded> ::= \"(STZ X:a:0)\" \"(0:x:0)\"\n%.7000s",
             start, stored(name));
    load(syntax);
}

static const sxm_code *assemble(const char *text, const sxm_target *target) {
    const sxm_code *code =
        sxm_translate(machine, TEXT(text), &error) ? NULL : sxm_assemble(machine, target, &error);
    if (!code) printf("  %u:%u: %s\n", error.line, error.column, error.message);
    REQUIRE(code);
    return code;
}

// The instructions and the cells, in octal.
static const char *octal(const sxm_code *code) {
    check_clear(&out);
    for (size_t i = 0; i < code->word_count; i++) {
        char word[32];
        snprintf(word, sizeof word, i ? " %012llo" : "%012llo",
                 (unsigned long long)code->words[i].value);
        check_capture(&out, TEXT(word));
    }
    return out.text;
}

static const char *words(const char *text) {
    return octal(assemble(text, NULL));
}

static uint32_t sum(const char *text) {
    return sum_of(words(text));
}

static void words_of_examples_1_and_2(void) {
    load(stored("example1.sxm"));
    CHECK_TEXT(words("A+1-B"), "050000000104 030000000105 030200000106 000000000000 000000000000 "
                               "000000000001 000000000000");
    CHECK_TEXT(words("-A-A+0"),
               "050200000104 030200000104 030000000105 000000000000 000000000000 000000000000");
    load(stored("example2.sxm"));
    CHECK_TEXT(words("X=Y=-A+B"),
               "050200000105 030000000106 060100000107 060100000110 000000000000 000000000000 "
               "000000000000 000000000000 000000000000");
}

static void words_of_examples_3_and_4(void) {
    load(stored("example3.sxm"));
    CHECK_TEXT(words("-A*B+C/D"),
               "050000000107 024000000110 460000000111 056000000112 026000000113 030200000111 "
               "000000000000 000000000000 000000000000 000000000000 000000000000 000000000000");
    CHECK_EQUAL(sum("A-(B-D)*A"), 0x1F2B27DA);
    CHECK_EQUAL(sum("(A+B)*(A-D)-(B/D+A)*(-D*A)"), 0x18F1F65E);
    CHECK_EQUAL(sum("A/(B+C/(D-E*(F+G)))"), 0x9EB1A885);
    load(stored("example4.sxm"));
    CHECK_TEXT(words("B=C/D"), "050000000104 024000000105 460000000106 000000000000 000000000000 "
                               "000000000000 000000000000");
    CHECK_EQUAL(sum("A=B=-X*Y+Z"), 0x21BB490A);
    CHECK_EQUAL(sum("X=-(A+B)"), 0x1491DBB6);
    CHECK_EQUAL(sum("X=Y=-(A/B)*(-(A/D))+C"), 0x4EEEE682);
}

static void words_of_examples_5_to_8(void) {
    load_condition("example5.sxm", "R");
    CHECK_EQUAL(sum("A+B>D"), 0x31669363);
    CHECK_EQUAL(sum("-A*B<A+A"), 0xF33504D2);
    CHECK_EQUAL(sum("A/B=B*(C+D)"), 0x34759712);
    CHECK_EQUAL(sum("C>=0"), 0x00699667);
    load_condition("example6.sxm", "CR");
    CHECK_EQUAL(sum("A>0andnot(B=0orC<0)"), 0xC60B14C9);
    CHECK_EQUAL(sum("A<0orB>0orC!=0"), 0xF8549491);
    CHECK_EQUAL(sum("not(A>0andB>0)andC<=0"), 0x39BC3E7A);
    load_condition("example7.sxm", "test");
    CHECK_TEXT(words(">"),
               "010000000102 012000000103 060000000105 076100000000 000000000000 000000000000");
    CHECK_TEXT(words("<="),
               "010000000103 412000000103 060000000105 076100000000 000000000000 000000000000");
    load(stored("example8.sxm"));
    CHECK_TEXT(words("S=0;S=S+A;S-B<0"),
               "050000000113 060100000114 050000000114 030000000115 060100000114 050000000114 "
               "030200000116 010000000111 412000000102 076100000000 000000000000 000000000000 "
               "000000000000 000000000000 000000000000");
}

static void words_of_functions_and_macros(void) {
    load(stored("functions.sxm"));
    CHECK_TEXT(words("Macro TWICE(X)=X+X; Let T=A-B; Y=TWICE(A)+T;"),
               "050000000110 030200000111 060100000112 050000000110 030000000110 030000000112 "
               "060100000113 000000000000 000000000000 000000000000 000000000000 000000000000");
    CHECK_EQUAL(sum("Let T=A-B; Let U=T+T; Y=U-(A+(B-T)); Z=U;"), 0xA93618A8);
}

static void words_of_the_algol_like_language(void) {
    load(stored("glennie.sxm"));
    CHECK_TEXT(words("integer i; i := 7; print i + 1;"),
               "050000000107 060100000110 050000000110 040000000111 042000000001 042000000004 "
               "000000000000 000000000007 000000000000 000000000001");
    CHECK_EQUAL(sum(stored("primes.gl")), 0x61AEE209);
    CHECK_EQUAL(sum(stored("root.gl")), 0xED7A8929);
    CHECK_EQUAL(sum(stored("integral.gl")), 0x9381846E);
    CHECK_EQUAL(sum("real x; x := 0.1 + 12.5e3 - 1e-30 + 3.14159 + 1e38; print x;"), 0xEB461153);
    CHECK_EQUAL(sum("integer i; real x; x := i := 34359738367 div 2; print whole(x), \"a\";"),
                0x7592B900);
    CHECK_EQUAL(sum("print 1; print 2; let G1 := print 3;"), 0x3F8474D4);
    CHECK_EQUAL(sum("integer n; let up := n := n + 1; up; let up := n := n * 2;"), 0xB3280BD3);
    CHECK_EQUAL(sum("macro d(x) := (x) + (x); macro of(x, y) := d(x) - y; print of(d(2), 0);"),
                0x49FAB253);
    CHECK_EQUAL(sum("integer a, b; while not (a >= 3 or b != 0) do if a <= 1 and b = 0 then\n"
                    "a := a + abs(b - 1) * (a + 1) else repeat b := b - 1 until b < 0;"),
                0x388AEBED);
    CHECK_EQUAL(sum(stored("generated.gl")), 0x563D87CF);
}

static void words_of_the_prefix_language(void) {
    load(stored("prefix.sxm"));
    CHECK_EQUAL(sum(stored("collatz.pre")), 0x2EDCD3E8);
    CHECK_EQUAL(sum("(show (+ (if 1 10 20) (* 2 3)))"), 0x182991D0);
    CHECK_EQUAL(sum("(show (* (if 0 10 (if 1 20 30)) (+ 1 2) (+ 2 2)))"), 0x9D7921D3);
    CHECK_EQUAL(sum("(set x 2) (show (if x (do (set x 3) (+ (if x 1 0) (* x x))) 0))"), 0xDD1A0391);
}

static void words_of_each_operation_of_the_709(void) {
    load("<all> ::= _'Y' \"(NOP;HTR;HPR;CLA @;CLS @;CAL @;LDQ @;STO @;STQ @;STZ @;SLW @;STA @;XCA;"
         "PXD;CHS;SSP;SSM;FRN;ADD @;SUB @;MPY @;DVH @;DVP @;FAD @;FSB @;UFA @;FMP @;FDH @;FDP @;"
         "ANA @;ORA @;ALS 1;ARS 2;LLS 3;LRS 4;LGL 5;RQL 6;CAS @;TRA @;TZE @;TNZ @;TPL @;TMI @;"
         "TOV @:a:0)\"");
    CHECK_EQUAL(sum("Y"), 0xFFFA5B0E);
}

static void a_word_has_its_parts_and_its_place(void) {
    load(stored("example2.sxm"));
    const sxm_code *code = assemble("X=A+B", NULL);
    CHECK(code->origin == 0100 && code->instruction_count == 3 && code->word_count == 7);
    const sxm_word *add = &code->words[1];
    CHECK_TEXT(add->label, "");
    CHECK_TEXT(add->operation, "FAD");
    CHECK_TEXT(add->operand, "B");
    CHECK(add->start == 3 && add->end == 5 && !add->unknown);
    const sxm_word *cell = &code->words[(add->value & 077777) - code->origin];
    CHECK_TEXT(cell->label, "B");
    CHECK(!*cell->operation && !*cell->operand);
    CHECK_EQUAL(sxm_write_code(code, false, TO_OUT, &error), SXM_OK);
    CHECK_CONTAINS(out.text, "FAD");
    CHECK_EQUAL(sxm_write_code(code, true, TO_OUT, &error), SXM_OK);
    CHECK_CONTAINS(out.text, "030000000105");
}

static void an_unknown_operation_keeps_its_address(void) {
    load("<s> ::= _[A-Z] \"(ZZZ:a:0)\"");
    const sxm_code *code = assemble("A", NULL);
    CHECK(code->words[0].unknown && code->words[0].value == 0102);
    CHECK_EQUAL(sxm_write_code(code, false, TO_OUT, &error), SXM_OK);
    CHECK_EQUAL(sxm_write_code(code, true, TO_OUT, &error), 2);
}

static bool read_constant(const char *spelling, uint64_t *word) {
    *word = strtoull(spelling, NULL, 10);
    return *word < 8;
}

static void words_for_a_target_of_the_users(void) {
    static const sxm_operation operations[] = {{"IDLE", SXM_ACTS, 0},
                                               {"GET", SXM_LOADS, 01000},
                                               {"PLUS", SXM_COMPUTES, 02000},
                                               {.name = "PUT", .role = SXM_ACTS, .word = 03000}};
    const sxm_target target = {operations, COUNT(operations), 8, 64, read_constant};
    const sxm_target small = {.operations = operations,
                              .operation_count = COUNT(operations),
                              .origin = 8,
                              .limit = 10,
                              .constant = read_constant};
    load("<sum> ::= <first> { <more> } \"(0:v:0)\"\n<first> ::= _[a-z0-9] \"(GET:a:0)\"\n"
         "<more> ::= '+' <operand> \"(PLUS:a:0)\"\n"
         "<operand> ::= _[a-z0-9] | '(' <sum> ')' \"(PUT:c:0)\"");
    CHECK_TEXT(octal(assemble("a+(b+7)", &target)),
               "000000001016 000000002017 000000003020 000000001021 000000002020 000000000000 "
               "000000000000 000000000007 000000000000 000000000000");
    CHECK(!sxm_translate(machine, TEXT("a+9"), &error) && !sxm_assemble(machine, &target, &error));
    CHECK(!sxm_translate(machine, TEXT("a+b"), &error) && !sxm_assemble(machine, &small, &error));
}

int main(void) {
    RUN(words_of_examples_1_and_2);
    RUN(words_of_examples_3_and_4);
    RUN(words_of_examples_5_to_8);
    RUN(words_of_functions_and_macros);
    RUN(words_of_the_algol_like_language);
    RUN(words_of_the_prefix_language);
    RUN(words_of_each_operation_of_the_709);
    RUN(a_word_has_its_parts_and_its_place);
    RUN(an_unknown_operation_keeps_its_address);
    RUN(words_for_a_target_of_the_users);
    return check_status();
}
