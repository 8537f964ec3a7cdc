// The solver's derivations of small ALGOL 68 programs, replayed against the Report's rules by
// substitution. Recursive modes are left out, since the solver keeps them as graphs, not strings.
#include "../../examples/algol68/checker.h"
#include "../../vwg.h"
#include "../vwg/replay.h"

static a68_checker checker;
static vwg_error error;

// The standard prelude would stand in every notion, so the programs declare their own operators.
// FORMAT is left out too: its metarule has a union in another order than the amendment `set` keeps.
static const char own_rule[] = "{! start test after DECS} "
                               "test after DECS: new new DECS particular program.";
static const char start[] = "test after void i void boolean i boolean character i character "
                            "integral i integral real i real";

static bool open_checker(void) {
    static check_buffer report;
    const size_t size = (size_t)256 << 20;
    const char *path = getenv("ALGOL68_REPORT");
    if (checker.grammar) return true;
    if (!path || !check_read(path, &report)) {
        check_skip("ALGOL68_REPORT does not name the Report's rules");
        return false;
    }
    REQUIRE(check_capture(&report, own_rule, strlen(own_rule)));
    void *memory = malloc(size);
    REQUIRE(memory && !a68_open(&checker, memory, size, report.text, report.length, &error));
    return true;
}

// The lexer makes tokens that span no text, so each gets its number as its place instead.
static void hand_over_tokens(void) {
    replayed.token_count = 0;
    for (uint32_t i = 0; i < checker.program.count; i++) {
        vwg_lexeme *lexeme = &checker.program.lexemes[i];
        lexeme->start = i;
        lexeme->end = i + 1;
        replay_add_token(i);
        for (size_t k = 0; k < lexeme->terminal_count; k++) {
            const char *terminal = vwg_terminal(checker.grammar, lexeme->terminals[k]);
            replay_add_reading(terminal, strlen(terminal));
        }
        if (lexeme->protonotion)
            replay_add_reading(lexeme->protonotion, strlen(lexeme->protonotion));
    }
}

static const char *replay_program(const char *text) {
    a68_memory memory = checker.work;
    uint64_t parses = 0;
    if (a68_lex(&memory, text, strlen(text), false, &checker.program, &error)) return error.message;
    hand_over_tokens();

    vwg_parser *parser =
        vwg_open(memory.next, (size_t)(memory.end - memory.next), checker.grammar, &error);
    REQUIRE(parser);
    vwg_set_start(parser, start);
    vwg_set_steps(parser, 100000000);
    if (vwg_parse_lexemes(parser, checker.program.lexemes, checker.program.count, &error))
        return error.message;
    return replay_forest(parser, vwg_forest(parser, &parses, &error), start);
}

static void derivations_follow_the_report(void) {
    static const char *const programs[] = {
        "BEGIN SKIP END",
        "INT i := 1; REAL x := i; [] REAL r = i; PROC INT p = INT: i; x := p",
        "INT i; REAL x; BOOL b; x := (b | i | x); REAL y = CASE i IN 1, 2.5 OUT SKIP ESAC; y",
        "PRIO + = 6, * = 7; OP + = (INT a, b) INT: a, * = (INT a, REAL b) INT: a; 1 + 2 * 3.5",
        "OP - = (INT a) REAL: a, - = (BOOL b) INT: 0; INT i; REAL x = - - TRUE; -i",
        "PROC f = (INT a, REAL b) REAL: b; REAL x = f(1, 2); f(3, x)",
        "[1:3, 1:3] INT m; REF [] INT r = m[1, ]; r[2:3] := (m[1, 1], 2)",
        "MODE P = STRUCT (INT a, REAL b); P p := (1, 2); b OF p := a OF p; REF P (NIL) IS p",
        "UNION (INT, REAL) u := 1; CASE u IN (INT i): i, (REAL): 0 ESAC",
        "again: FOR i TO 3 WHILE TRUE DO GOTO done OD; again; done: SKIP"};
    if (!open_checker()) return;
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        replay_load(checker.rules);
        if (!CHECK_TEXT(replay_program(programs[i]), "")) printf("  %s\n", programs[i]);
    }
    printf("  %lu derivations\n", replayed.derivation_count);
    CHECK(replayed.derivation_count > 2000);
}

static void the_replay_needs_the_rule_for_widening(void) {
    if (!open_checker()) return;
    replay_load(checker.rules);
    replay_drop("651a");
    CHECK_TEXT(replay_program("REAL x = 1.0; x"), "");
    CHECK_CONTAINS(replay_program("REAL x = 1; x"), "no rule gives this step");
}

int main(void) {
    RUN(derivations_follow_the_report);
    RUN(the_replay_needs_the_rule_for_widening);
    return check_status();
}
