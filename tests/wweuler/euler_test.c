// EULER programs with what they must print. An error is shown as "line:column: message".
#include "../../wweuler.h"
#include "../check.h"
#include <ctype.h>

static unsigned char memory[1 << 25];
static check_buffer output, program;
static wwe_status status;

static const char *run_in(size_t size, const char *text) {
    wwe_host host = {check_capture, NULL, check_clear(&output), NULL};
    wwe_error error;
    wwe_euler *euler = wwe_load(memory, size, text, strlen(text), &host, &error);
    status = euler ? wwe_run(euler, 10000000, NULL, &error) : error.status;
    for (char *at = output.text; (at = strchr(at, '\n')) != NULL;) *at = '|';
    if (!status) return output.text;
    output.length += (size_t)sprintf(output.text + output.length, "%u:%u: %s|", error.line,
                                     error.column, error.message);
    if (euler) wwe_write_calls(euler, check_capture, &output);
    return output.text;
}

static const char *run(const char *text) {
    return run_in(sizeof memory, text);
}

// Each of these follows "begin new a; new b; new p; ", on a line of its own, and "end" closes it.
static const char *const statements[][2] = {
    {"out 1 + 2 * 3 - 4 / 8; out -2 ** 2; out 2 ** 3 ** 2; out +[1 + 2] * 3", "6.5|-4|64|9|"},
    {"out (7 div 2, -7 div 2, [-7] mod 2, 7.5 div 2, 7 mod 2.5, 1 / 0, 1 div 0.2, 1 mod 0)",
     "(3, -3, -1, 4, 1, undef, undef, undef)|"},
    {"out (integer 2.5, integer [-2.5], integer 0.49, abs [-3], 1 min 2 max 0, -0, 0 * [-1])",
     "(3, -3, 0, 3, 1, 0, 0)|"},
    {"out (10 000, 0.001, 1.5e-3, 1E+2, 2e3, 1234567890123456789)",
     "(10000, 0.001, 0.0015, 100, 2000, 1.23456789012346e+18)|"},
    {"out (real true, real false, logical 1, logical 0, logical 2, in)",
     "(1, 0, true, false, undef, undef)|"},
    {"out (1 = 1, 1 ~= 1, 1 < 2, 2 <= 1, 2 >= 2, 1 > 2, not true)",
     "(true, false, true, false, true, false, false)|"},
    {"out (\"a\" = \"a\", \"a\" = \"b\", 1 = true, undef = undef, () = 0, @a = @a, @a = @b)",
     "(true, false, false, true, false, true, false)|"},
    {"a <- (1, 2); out (@a[1] = @a[1.2], @a[1] = @a[2])", "(true, false)|"},
    {"out (true and 5, false and [out 1], true or [out 1], false or 6)", "(5, false, true, 6)|"},
    {"out \"a b\"; out (1, (2, 3), \"a\", (), undef); out list 2",
     "a b|(1, (2, 3), \"a\", (), undef)|(undef, undef)|"},
    {"out tail (1, 2) & (3) & () & tail (4); out (1,)", "(2, 3)|(1)|"},
    {"out (@a, 'a', begin label l; l: l end)", "(<reference>, <procedure>, <label>)|"},
    {"a <- (true, 1, @a, begin label l; l: l end, (), \"s\", '1', undef);"
     "out (isb a[1], isn a[2], isr a[3], isl a[4], isli a[5], isy a[6], isp a[7], isu a[8], isn a)",
     "(true, true, true, true, true, true, true, true, false)|"},
    {"out b <- a <- (1, 2); a[1] <- 3; out (a, b); out [begin 1; 2 end] + 1",
     "(1, 2)|((3, 2), (1, 2))|3|"},
    // A relation that decides a jump has a shortcut of its own, in which a NaN is a special case.
    {"a <- 1; out (a < 1 or 0, a <= 1 or 0, a >= 2 or 0, a > 0 or 0, a = 1 or 0, a ~= 1 or 0)",
     "(0, true, 0, true, true, 0)|"},
    {"a <- [-1] ** 0.5; out (a, a < 1, a <= a, a >= 1 or 0, a > 1 and 0, a = a or 0, a ~= a or 0)",
     "(nan, false, false, 0, false, 0, true)|"},
    // Lists are values.
    {"a <- (1, (2)); p <- @a[2][1]; b <- a; p. <- 5; out (a, b)", "((1, (5)), (1, (2)))|"},
    {"a <- (1, 2); a[1] <- a; a[1][1] <- a; out a", "((((1, 2), 2), 2), 2)|"},
    {"a <- (1) & (2); b <- a & (3); p <- a & (4); a[1] <- 0; out (a, b, p)",
     "((0, 2), (1, 2, 3), (1, 2, 4))|"},
    {"a <- (1) & (2, 3); b <- (4) & a; p <- (5) & a; out (b, p)", "((4, 1, 2, 3), (5, 1, 2, 3))|"},
    {"p <- 'formal l; begin a[1] <- 9; l[1] end'; a <- (1); out p(a); out p(@a)", "1|9|"},
    {"a <- (1) & (2, 3); b <- a; a <- (4) & tail a; p <- (a); a <- (5) & tail a; out (a, b, p)",
     "((5, 2, 3), (1, 2, 3), ((4, 2, 3)))|"},
    // The caller picks the mode.
    {"p <- 'formal x; formal y; (x, y)'; out p(1); out p(1, 2, 3); out p",
     "(1, undef)|(1, 2)|(undef, undef)|"},
    {"p <- 'formal x; x <- x + 1'; a <- 1; p(@a); b <- (5, 6); p('@b[a]'); out (a, b)",
     "(2, (5, 7))|"},
    {"p <- 'formal x; x + x'; a <- 0; out p('a <- a + 1')", "3|"},
    {"p <- 'formal f; f(3)'; a <- 'formal n; n * n'; out (p(@a), p(''formal n; -n''))", "(9, -3)|"},
    {"a <- @b; b <- 4; out (a., isr a, isn a.); p <- ('1', 'formal x; x'); out (p[1], p[2](2))",
     "(4, true, true)|(1, 2)|"},
    {"p <- 'begin p <- 1; 2 end'; out p; out p", "2|1|"},
    {"a <- 1; begin new a; a <- 2; p <- 'b'; out a end; b <- 3; out (a, p)", "2|(1, 3)|"},
    {"begin new x; x <- 1; begin new y; p <- 'x' end; out p end", "1|"},
    // Labels.
    {"begin label l; out 1 + [goto l]; l: out 2 end", "2|"},
    {"begin label l; label m; a <- (l, m); go to a[2]; l: out 1; m: out 2 end", "2|"},
    {"p <- 'formal n; formal l; if n = 0 then goto l else p(n - 1, l)'; begin label l; p(9, l); "
     "out 1; l: out 2 end",
     "2|"},
    {"(* one (* in another *) *) out 1", "1|"},
    // Errors before the run.
    {"out 1; c", "2:8: \"c\" is not declared|"},
    {"begin label l; 1 end", "2:13: \"l\" is declared as a label, but never defined|"},
    {"begin label l; l: l : 1 end", "2:19: \"l\" is defined twice|"},
    {"begin label l; begin l: 1 end end", "2:22: \"l\" is not declared as a label of this block|"},
    {"begin new l; label l; l: 1 end", "2:20: \"l\" is declared twice in this block|"},
    {"1e999", "2:1: this number is too large|"},
    {"\"a", "2:1: this symbol has no closing quote on its line|"},
    {"1 (* 2", "2:3: this comment has no closing *)|"},
    {"2 * -1", "2:5: unexpected \"-\"; group with square brackets here|"},
    {"1 < 2 < 3", "2:7: unexpected \"<\"; group with square brackets here|"},
    {"1;", "3:1: unexpected \"end\"; expected an expression|"},
    {"if a then 1", "3:1: unexpected \"end\"; expected an operator or \"else\"|"},
    {"1 ? 2", "2:3: unexpected \"?\"; expected \";\" or an operator or \"end\"|"},
    {"begin new \"x\"", "2:11: unexpected symbol; expected a name|"},
    {"1. goto", "2:4: unexpected \"goto\"; expected a digit|"},
    {"'1", "3:1: unexpected \"end\"; expected the procedure's closing quote or an operator|"},
    {"1 '", "2:3: unexpected \"'\"; expected \";\" or an operator or \"end\"|"},
    {"begin new go\nto", "2:11: unexpected \"goto\"; expected a name|"},
    {"1 \x01", "2:3: unexpected \"\\x01\"; expected \";\" or an operator or \"end\"|"},
    {"1 \xE2\x81\xA0", "2:3: unexpected \"\\u2060\"; expected \";\" or an operator or \"end\"|"},
    {"a\xEF\xB8\x8F", "2:1: \"a\\uFE0F\" is not declared|"},
    {"1 end", "3:1: unexpected \"end\"; expected the end of the program|"},
    {"begin 1", "3:4: unexpected end of the program; expected \";\" or \"end\"|"},
    // Errors in the run.
    {"out 1; a + 1", "1|2:10: \"+\" needs two numbers, not undefined and a number|"},
    {"(1) & 2", "2:5: \"&\" needs two lists, not a list and a number|"},
    {"() = ()", "2:4: \"=\" cannot compare two lists; compare their lengths or elements|"},
    {"not 1", "2:1: \"not\" needs a logical, not a number|"},
    {"-\"a\"", "2:1: \"-\" needs a number, not a symbol|"},
    {"length a", "2:1: \"length\" needs a list, not undefined|"},
    {"tail ()", "2:1: the empty list has no tail|"},
    {"list [-1]", "2:1: a list cannot have the length -1|"},
    {"if 1 then 2 else 3", "2:4: a condition must be a logical, not a number|"},
    {"a and true", "2:1: a condition must be a logical, not undefined|"},
    {"a[1]", "2:1: only a list has elements, and this is undefined|"},
    {"a <- (1); a[true]", "2:11: a subscript must be a number, not a logical|"},
    {"a <- (1); a[1.5] <- 0", "2:11: a list of length 1 has no element 2|"},
    {"a <- (1, 2); b <- @a[3]", "2:19: a list of length 2 has no element 3|"},
    {"a <- (1, 2); b <- @a[2]; a <- (1); out 0; b.",
     "0|2:43: a list of length 1 has no element 2|"},
    {"a <- (); a[-1.25e300]", "2:10: a list of length 0 has no element -1.25e+300|"},
    {"a(1)", "2:1: only a procedure can be called, and this is undefined|"},
    {"goto 1", "2:1: \"goto\" needs a label, not a number|"},
    {"a <- begin label l; l: l end; goto a", "2:31: this goes to a label whose block has ended|"},
    {"a <- begin new x; @x end; begin new y; a. end",
     "2:40: this uses a variable whose block has ended|"},
    {"p <- 'formal x; 'x''; a <- p(1); b <- 'a'; b",
     "2:18: this uses a variable whose block has ended|  in a, called at 2:40\n  in b, called at "
     "2:44\n"},
    {"p <- 'formal x; x <- 1'; p(2)", "2:17: only a variable can be assigned to, and this is a "
                                      "number; pass one with @|  in p, called at 2:26\n"},
    {"p <- 'formal x; x[1] <- 1'; p((2))", "2:17: only a variable can be assigned to, and this is "
                                           "a list; pass one with @|  in p, called at 2:29\n"},
    {"list 1e30", "2:1: out of memory: the buffer is too small|"},
    {"begin label l; l: goto l end", "2:19: the program has used all its steps|"}};

static void statements_do_what_the_definition_says(void) {
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        sprintf(program.text, "begin new a; new b; new p;\n%s\nend", statements[i][0]);
        CHECK_TEXT(run(program.text), statements[i][1]);
    }
}

static void the_three_spellings_agree(void) {
    static const char *const programs[] = {
        "begin new f; f <- 'formal x; x * 2 ** 3 div 3'; out (f(1.5e1), 1 ~= 2, 1 <= 0 or not 1 >= "
        "2 and true, undef, 2e-1) end",
        "\xEF\xBB\xBF$ begin new f;\r\n\tf := `formal x; x * 2 ** 3 % 3';\xC2\xA0out (f(15), 1 ~= "
        "2, ~ false, undef, 0.2) end $ ?",
        "begin new f; f ← ‘formal x; x × 2 ↑ 3 ÷ 3’; out (f(1.5⏨1), 1 ≠ 2, 1 ≤ 0 ∨ ¬ 1 ≥ 2 ∧ true, "
        "Ω, 2 × ⏨−1) end",
        "BEGIN NEW F; F ~ LQ FORMAL X; X | 2 * 3 % 3 RQ; OUT (F(1.5TEN1), 1 ! 2, 1 { 0 OR NOT 1 } "
        "2 AND TRUE, UNDEFINE, 2TEN#1) END $",
        "BEGIN NEW F; F <- 'FORMAL X; X * 2 ** 3 DIV 3'; OUT (F(1.5 * ⏨1), 1 ~= 2, ~ FALSE, UNDEF, "
        "2E-1) END"};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++)
        CHECK_TEXT(run(programs[i]), "(40, true, true, undef, 0.2)|");
    CHECK_TEXT(run("begin new List; new ten; new größe; new lq; größe <- “\"”; out größe end"),
               "\"|");
    CHECK_TEXT(run("\xFF\xFE"
                   "b"),
               "1:1: this text is UTF-16: save it as UTF-8|");
    CHECK_TEXT(run("Begin out 2 * 3 End"), "6|");
    CHECK_TEXT(run(""), "1:1: unexpected end of the program; expected \"begin\"|");
}

static const char *note_rule(void *used, unsigned rule, wwe_slot *v) {
    (void)v;
    ((bool *)used)[rule] = true;
    return NULL;
}

static int count_productions(const char *grammar) {
    int count = 0;
    for (; (grammar = strstr(grammar, " -> ")) != NULL; grammar++) count++;
    return count;
}

// Turns a program in upper case into the grammar's own terminals, for its default lexer.
static void respell(check_buffer *to, const char *text) {
    static const char *const changes[][2] = {{"\"s\"", "symbol"}, {"TEN -", "ten eminus"}};
    check_clear(to);
    while (*text) {
        char letter = (char)tolower((unsigned char)*text);
        const char *word = &letter;
        size_t read = 1, written = 1;
        for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
            if (strncmp(text, changes[i][0], strlen(changes[i][0])) != 0) continue;
            word = changes[i][1];
            read = strlen(changes[i][0]);
            written = strlen(word);
        }
        check_capture(to, word, written);
        text += read;
    }
}

// EULER runs it, and the parser of the grammar itself says which productions it takes.
static void one_program_uses_every_production(void) {
    const char *text =
        "BEGIN NEW a; NEW p; LABEL l; p <- LQ FORMAL x; x RQ; a <- (@p, (), \"s\", UNDEF, IN);"
        "OUT (a[1].(9 876 543 210), 1.5 TEN 1, 2 TEN - 1, TEN 2, TEN - 2, [TRUE], TAIL (1) & (2));"
        "OUT (ISB a, ISN a, ISR a, ISL a, ISLI a, ISY a, ISP a, ISU a, LENGTH a, LIST 0);"
        "OUT (ABS 1 ** 2 * 3 / 1 DIV 1 MOD 2, + INTEGER REAL LOGICAL 1 + 1 - 1 MIN - 1 MAX 0);"
        "GOTO l; l: IF 1 = 1 AND 1 ~= 2 AND NOT 1 < 0 OR 1 <= 1 THEN OUT 1 >= 1 ELSE BEGIN 1 > "
        "FALSE END END";
    CHECK_TEXT(run(text),
               "(9876543210, 15, 0.2, 100, 0.01, true, (2))|"
               "(false, false, false, false, true, false, false, false, 5, ())|(1, 0)|true|");

    REQUIRE(check_read("examples/grammars/euler.bnf", &output));
    bool used[256] = {false};
    int productions = count_productions(output.text);
    REQUIRE(productions >= 120 && productions < 256);
    const wwe_grammar *grammar =
        wwe_read_grammar(memory, 1 << 20, output.text, output.length, NULL);
    wwe_parser *parser = wwe_open_parser(memory + (1 << 20), 1 << 20, wwe_tables_of(grammar, NULL),
                                         note_rule, used, NULL);
    respell(&program, text);
    CHECK_EQUAL(wwe_parse(parser, program.text, program.length, NULL, NULL, NULL), WWE_OK);
    for (int rule = 1; rule <= productions; rule++) CHECK_EQUAL(used[rule] ? rule : 0, rule);
}

static const char *nested(const char *start, const char *before, const char *middle,
                          const char *after, size_t count) {
    static char text[1 << 22];
    char *end = text + sprintf(text, "begin new a; %s", start);
    for (size_t i = 0; i < count; i++) end += sprintf(end, "%s", before);
    end += sprintf(end, "%s", middle);
    for (size_t i = 0; i < count; i++) end += sprintf(end, "%s", after);
    sprintf(end, " end");
    return run(text);
}

static void large_programs_run_or_meet_a_stated_limit(void) {
    CHECK_TEXT(nested("out ", "[", "1", "]", 100000), "1|");
    CHECK_EQUAL(strlen(nested("out ", "(", "", ")", 100000)), 200001);
    CHECK_TEXT(nested("a <- (", "1,", "2); out (length a, a[70001])", "", 70000), "(70001, 2)|");
    CHECK_TEXT(nested("a <- 'formal x; formal y; y'; out a(", "1,", "2)", "", 600), "1|");
    CHECK_TEXT(nested("a <- 7;", "a <- (a);", "out a", "[1]", 600), "7|");
    CHECK_CONTAINS(nested("", "1+[", "1", "]", 65001),
                   "at most 65000 variables and waiting operands");
    CHECK_CONTAINS(nested("", "'", "1", "'", 65002), "nest at most 65000 deep");
    CHECK_CONTAINS(nested("", "begin label l;l:1 end;", "1", "", 65001), "at most 65000 labels");
    CHECK_CONTAINS(nested("\"", "abcd", "\"", "", 270000), "a symbol has at most a million bytes");
    CHECK_CONTAINS(nested("a", ".", "", "", 1 << 20), "at most a million instructions");
    CHECK_EQUAL(status, WWE_LIMIT);
}

static void garbage_is_collected(void) {
    static const char *const bodies[] = {"a <- (i, (i, i), list 20)",
                                         "a <- tail a & (i)",
                                         "a <- tail (a, i)",
                                         "a <- (i) & tail a",
                                         "begin new x; a <- ('x', @x) end",
                                         "a <- (@a[1], i); a[1] <- a[2]"};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        sprintf(program.text,
                "begin new a; new i; label l; a <- (1, 2); i <- 0; l: %s; if [i <- i + 1] < 20000 "
                "then goto l else out i end",
                bodies[i]);
        CHECK_TEXT(run_in(4096, program.text), "20000|");
    }
    CHECK_CONTAINS(run_in(100000, "begin new f; f <- '1 + f'; f end"),
                   "does a recursion never end?|  in f, called at 1:24\n");
    CHECK_CONTAINS(output.text, " more calls\n");
    CHECK_EQUAL(status, WWE_OUT_OF_MEMORY);
}

// There is no room for a second copy of the list.
static void a_list_that_was_only_lent_is_not_copied(void) {
    CHECK_TEXT(
        run_in(100000, "begin new a; a <- list 8000; a <- tail a; a <- (1) & a; out a[1] end"),
        "1|");
    CHECK_TEXT(run_in(100000, "begin new a; new first; first <- 'formal l; l[1]'; a <- list 8000;"
                              "a[1] <- 5; a[2] <- first(a); a[3] <- first(tail a); out a[3] end"),
               "5|");
}

// The list is as deep as the buffer allows, and so there is no room for a stack of open lists.
static void the_deepest_list_that_fits_is_printed(void) {
    const char *text = "begin new a; label l; a <- (); l: a <- (a, 1); goto l end";
    wwe_euler *euler = wwe_load(memory, 100000, text, strlen(text), NULL, NULL);
    REQUIRE(euler && wwe_run(euler, WWE_NO_LIMIT, NULL, NULL) == WWE_OUT_OF_MEMORY);
    CHECK_EQUAL(wwe_write_value(euler, wwe_get(euler, "a"), check_capture, check_clear(&output)),
                WWE_OK);

    size_t depth = strspn(output.text, "(") - 1;
    CHECK(depth > 1900);
    check_clear(&program);
    for (size_t i = 0; i < depth; i++) check_capture(&program, "(", 1);
    check_capture(&program, "()", 2);
    for (size_t i = 0; i < depth; i++) check_capture(&program, ", 1)", 4);
    CHECK_TEXT(output.text, program.text);
}

// Both lists are open at once, and the inner shows cells of the outer's store.
static void a_list_may_hold_a_shorter_self(void) {
    CHECK_TEXT(run("begin new a; a <- (1) & (2); a <- a & (a); out a & (a, tail a) end"),
               "(1, 2, (1, 2), (1, 2, (1, 2)), (2, (1, 2)))|");
}

int main(void) {
    RUN(statements_do_what_the_definition_says);
    RUN(the_three_spellings_agree);
    RUN(one_program_uses_every_production);
    RUN(large_programs_run_or_meet_a_stated_limit);
    RUN(garbage_is_collected);
    RUN(a_list_that_was_only_lent_is_not_copied);
    RUN(the_deepest_list_that_fits_is_printed);
    RUN(a_list_may_hold_a_shorter_self);
    return check_status();
}
