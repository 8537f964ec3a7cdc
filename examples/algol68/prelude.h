// The standard prelude (10.2, 10.3, 10.5), as ALGOL 68 declarations that the Report's rules check.
//
// Only the modes matter here, so each value is a skip. As in the Report, a line with L stands once
// for each size, and ? hides a name from programs. W is the next size after L.
#ifndef A68_PRELUDE_H
#define A68_PRELUDE_H

#include "base.h"
#include "priorities.h"

// The modes, and what depends on all their sizes at once. For ?r, ?o and ?i, see the amendments.
static const char *const a68_prelude_modes[] = {
    "MODE L COMPL = STRUCT (L REAL re, im);", // 10.2.2
    "MODE L BITS = STRUCT ([1 : 0] BOOL L ?), L BYTES = STRUCT ([1 : 0] CHAR L ?);",
    "MODE STRING = FLEX [1 : 0] CHAR;",
    "MODE ?ROWS = UNION (STRUCT (REF INT ?r), STRUCT (REF INT ?rows));",        // 10.2.3.1
    "MODE SEMA = STRUCT (REF INT ?sema);",                                      // 10.2.4
    "MODE CHANNEL = STRUCT (REF INT ?channel), FILE = STRUCT (REF INT ?file);", // 10.3.1
    "MODE ?BOOK = STRUCT (REF INT ?book), ?CONV = STRUCT (REF INT ?conv);",
    "MODE ?OUTTYPE = STRUCT (REF INT ?o), ?INTYPE = STRUCT (REF INT ?i);", // 10.3.2
    "MODE ?NUMBER = UNION (",
    "    L INT, L REAL,",
    "    INT);",
    "PROC (?NUMBER, INT) STRING whole = ~; PROC (?NUMBER, INT, INT) STRING fixed = ~;",
    "PROC (?NUMBER, INT, INT, INT) STRING float = ~;",
};

// An operator with all its spellings.
#define A68_EQUALITY "= = ~, EQ = ~, ≠ = ~, /= = ~, NE = ~"
#define A68_INCLUSION "≤ = ~, <= = ~, LE = ~, ≥ = ~, >= = ~, GE = ~"
#define A68_ORDER A68_EQUALITY ", " A68_INCLUSION ", < = ~, LT = ~, > = ~, GT = ~"
#define A68_TIMES "× = ~, * = ~"
#define A68_RING "+ = ~, - = ~, " A68_TIMES
#define A68_FIELD A68_RING ", / = ~"
#define A68_POWER "^ = ~, ** = ~, UP = ~"
#define A68_PLUS_I_TIMES "⊥ = ~, +× = ~, +* = ~, I = ~"
#define A68_AND_OR "∨ = ~, OR = ~, ∧ = ~, & = ~, AND = ~"
#define A68_NOT "¬ = ~, ~ = ~, NOT = ~"
#define A68_PLUSAB "PLUSAB = ~, +:= = ~"
#define A68_TIMESAB "TIMESAB = ~, ×:= = ~, *:= = ~"
#define A68_RING_AB A68_PLUSAB ", MINUSAB = ~, -:= = ~, " A68_TIMESAB
#define A68_FIELD_AB A68_RING_AB ", DIVAB = ~, /:= = ~"

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a line is joined from its parts
static const char *const a68_prelude_values[] = {
    // 10.2.1
    "INT int lengths = ~, int shorths = ~, real lengths = ~, real shorths = ~, bits lengths = ~;",
    "INT bits shorths = ~, bytes lengths = ~, bytes shorths = ~, max abs char = ~;",
    "L INT L max int = ~; L REAL L max real = ~, L small real = ~;",
    "INT L bits width = ~, L bytes width = ~, L int width = ~, L real width = ~, L exp width = ~;",
    "CHAR null character = ~, flip = ~, flop = ~, errorchar = ~, blank = ~;",
    "OP (CHAR) INT ABS = ~; OP (INT) CHAR REPR = ~;",

    // 10.2.3.1, 10.2.3.2
    "OP (INT, ?ROWS) INT LWB = ~, ⌊ = ~, UPB = ~, ⌈ = ~;",
    "OP (?ROWS) INT LWB = ~, ⌊ = ~, UPB = ~, ⌈ = ~;",
    "OP (BOOL, BOOL) BOOL " A68_AND_OR ", " A68_EQUALITY ";",
    "OP (BOOL) BOOL " A68_NOT "; OP (BOOL) INT ABS = ~;",

    // 10.2.3.3: integers
    "OP (L INT, L INT) BOOL " A68_ORDER ";",
    "OP (L INT, L INT) L INT " A68_RING ", ÷ = ~, % = ~, OVER = ~;",
    "OP (L INT, L INT) L INT ÷× = ~, ÷* = ~, %× = ~, %* = ~, MOD = ~;",
    "OP (L INT, L INT) L REAL / = ~; OP (L INT, L INT) L COMPL " A68_PLUS_I_TIMES ";",
    "OP (L INT, INT) L INT " A68_POWER ";",
    "OP (L INT) L INT + = ~, - = ~, ABS = ~; OP (L INT) BOOL ODD = ~; OP (L INT) INT SIGN = ~;",
    "OP (L INT) W INT LENG = ~; OP (W INT) L INT SHORTEN = ~;",

    // 10.2.3.4, 10.2.3.5: reals, also with integers
    "OP (L REAL, L REAL) BOOL " A68_ORDER ";",
    "OP (L REAL, L INT) BOOL " A68_ORDER ";",
    "OP (L INT, L REAL) BOOL " A68_ORDER ";",
    "OP (L REAL, L REAL) L REAL " A68_FIELD "; OP (L REAL, L REAL) L COMPL " A68_PLUS_I_TIMES ";",
    "OP (L REAL, L INT) L REAL " A68_FIELD "; OP (L REAL, L INT) L COMPL " A68_PLUS_I_TIMES ";",
    "OP (L INT, L REAL) L REAL " A68_FIELD "; OP (L INT, L REAL) L COMPL " A68_PLUS_I_TIMES ";",
    "OP (L REAL, INT) L REAL " A68_POWER ";",
    "OP (L REAL) L REAL + = ~, - = ~, ABS = ~; OP (L REAL) INT SIGN = ~;",
    "OP (L REAL) L INT ROUND = ~, ENTIER = ~, ⌊ = ~;",
    "OP (L REAL) W REAL LENG = ~; OP (W REAL) L REAL SHORTEN = ~;",

    // 10.2.3.6, 10.2.3.10: characters and strings
    "OP (CHAR, CHAR) BOOL " A68_ORDER "; OP (STRING, STRING) BOOL " A68_ORDER ";",
    "OP (STRING, CHAR) BOOL " A68_ORDER "; OP (CHAR, STRING) BOOL " A68_ORDER ";",
    "OP (CHAR, CHAR) STRING + = ~; OP (STRING, STRING) STRING + = ~;",
    "OP (STRING, CHAR) STRING + = ~; OP (CHAR, STRING) STRING + = ~;",
    "OP (STRING, INT) STRING " A68_TIMES "; OP (INT, STRING) STRING " A68_TIMES ";",
    "OP (CHAR, INT) STRING " A68_TIMES "; OP (INT, CHAR) STRING " A68_TIMES ";",

    // 10.2.3.7: complex numbers
    "OP (L COMPL) L REAL RE = ~, IM = ~, ABS = ~, ARG = ~;",
    "OP (L COMPL) L COMPL CONJ = ~, + = ~, - = ~; OP (L COMPL, INT) L COMPL " A68_POWER ";",
    "OP (L COMPL, L COMPL) BOOL " A68_EQUALITY "; OP (L COMPL, L COMPL) L COMPL " A68_FIELD ";",
    "OP (L COMPL, L REAL) BOOL " A68_EQUALITY "; OP (L COMPL, L REAL) L COMPL " A68_FIELD ";",
    "OP (L COMPL, L INT) BOOL " A68_EQUALITY "; OP (L COMPL, L INT) L COMPL " A68_FIELD ";",
    "OP (L REAL, L COMPL) BOOL " A68_EQUALITY "; OP (L REAL, L COMPL) L COMPL " A68_FIELD ";",
    "OP (L INT, L COMPL) BOOL " A68_EQUALITY "; OP (L INT, L COMPL) L COMPL " A68_FIELD ";",
    "OP (L COMPL) W COMPL LENG = ~; OP (W COMPL) L COMPL SHORTEN = ~;",

    // 10.2.3.8, 10.2.3.9: bits and bytes
    "OP (L BITS, L BITS) BOOL " A68_EQUALITY ", " A68_INCLUSION ";",
    "OP (L BITS, L BITS) L BITS " A68_AND_OR "; OP (L BITS) L BITS " A68_NOT ";",
    "OP (L BITS, INT) L BITS ^ = ~, UP = ~, SHL = ~, ↓ = ~, DOWN = ~, SHR = ~;",
    "OP (L BITS) L INT ABS = ~; OP (L INT) L BITS BIN = ~;",
    "OP (INT, L BITS) BOOL ELEM = ~, ⎕ = ~; PROC ([] BOOL) L BITS L bits pack = ~;",
    "OP (L BITS) W BITS LENG = ~; OP (W BITS) L BITS SHORTEN = ~;",
    "OP (L BYTES, L BYTES) BOOL " A68_ORDER ";",
    "OP (INT, L BYTES) CHAR ELEM = ~, ⎕ = ~; PROC (STRING) L BYTES L bytes pack = ~;",
    "OP (L BYTES) W BYTES LENG = ~; OP (W BYTES) L BYTES SHORTEN = ~;",

    // 10.2.3.11: operations with assignation
    "OP (REF L INT, L INT) REF L INT " A68_RING_AB ", OVERAB = ~, ÷:= = ~, %:= = ~;",
    "OP (REF L INT, L INT) REF L INT MODAB = ~, ÷×:= = ~, ÷*:= = ~, %×:= = ~, %*:= = ~;",
    "OP (REF L REAL, L REAL) REF L REAL " A68_FIELD_AB ";",
    "OP (REF L REAL, L INT) REF L REAL " A68_FIELD_AB ";",
    "OP (REF L COMPL, L COMPL) REF L COMPL " A68_FIELD_AB ";",
    "OP (REF L COMPL, L REAL) REF L COMPL " A68_FIELD_AB ";",
    "OP (REF L COMPL, L INT) REF L COMPL " A68_FIELD_AB ";",
    "OP (REF STRING, STRING) REF STRING " A68_PLUSAB ";",
    "OP (REF STRING, CHAR) REF STRING " A68_PLUSAB ";",
    "OP (STRING, REF STRING) REF STRING PLUSTO = ~, +=: = ~;",
    "OP (CHAR, REF STRING) REF STRING PLUSTO = ~, +=: = ~;",
    "OP (REF STRING, INT) REF STRING " A68_TIMESAB ";",

    // 10.2.3.12, 10.2.4
    "L REAL L pi = ~; PROC (REF L INT) L REAL L next random = ~;",
    "PROC (L REAL) L REAL L sqrt = ~, L exp = ~, L ln = ~, L cos = ~, L arccos = ~;",
    "PROC (L REAL) L REAL L sin = ~, L arcsin = ~, L tan = ~, L arctan = ~;",
    "OP (INT) SEMA LEVEL = ~; OP (SEMA) INT LEVEL = ~; OP (SEMA) VOID DOWN = ~, UP = ~;",

    // 10.3.1: channels and files
    "PROC (CHANNEL) BOOL estab possible = ~; PROC (CHANNEL) PROC (?BOOK) ?CONV standconv = ~;",
    "CHANNEL stand in channel = ~, stand out channel = ~, stand back channel = ~;",
    "PROC (REF FILE) BOOL get possible = ~, put possible = ~, bin possible = ~, compressible = ~;",
    "PROC (REF FILE) BOOL reset possible = ~, set possible = ~, reidf possible = ~;",
    "PROC (REF FILE) CHANNEL chan = ~; PROC (REF FILE, PROC (?BOOK) ?CONV) VOID make conv = ~;",
    "PROC (REF FILE, STRING) VOID make term = ~, reidf = ~;",
    "PROC (REF FILE, PROC (REF FILE) BOOL) VOID on logical file end = ~, on physical file end = ~,",
    "    on page end = ~, on line end = ~, on format end = ~, on value error = ~;",
    "PROC (REF FILE, PROC (REF FILE, REF CHAR) BOOL) VOID on char error = ~;",
    "PROC (REF FILE, STRING, CHANNEL, INT, INT, INT) INT establish = ~;",
    "PROC (REF FILE, CHANNEL) INT create = ~; PROC (REF FILE, STRING, CHANNEL) INT open = ~;",
    "PROC (REF FILE, REF [] [] [] CHAR) VOID associate = ~;",
    "PROC (REF FILE) VOID close = ~, lock = ~, scratch = ~, reset = ~;",
    "PROC (REF FILE) VOID space = ~, backspace = ~, newline = ~, newpage = ~;",
    "PROC (REF FILE) INT char number = ~, line number = ~, page number = ~;",
    "PROC (REF FILE, INT, INT, INT) VOID set = ~; PROC (REF FILE, INT) VOID set char number = ~;",

    // 10.3.2 to 10.3.6, 10.5.1: transput
    "PROC (CHAR, REF INT, STRING) BOOL char in string = ~;",
    "PROC (REF FILE, [] UNION (?OUTTYPE, PROC (REF FILE) VOID)) VOID put = ~;",
    "PROC (REF FILE, [] UNION (?INTYPE, PROC (REF FILE) VOID)) VOID get = ~;",
    "PROC (REF FILE, [] UNION (?OUTTYPE, FORMAT)) VOID putf = ~;",
    "PROC (REF FILE, [] UNION (?INTYPE, FORMAT)) VOID getf = ~;",
    "PROC (REF FILE, [] UNION (?OUTTYPE, INT)) VOID put bin = ~;",
    "PROC (REF FILE, [] UNION (?INTYPE, REF INT)) VOID get bin = ~;",
    "PROC ([] UNION (?OUTTYPE, PROC (REF FILE) VOID)) VOID print = ~, write = ~;",
    "PROC ([] UNION (?INTYPE, PROC (REF FILE) VOID)) VOID read = ~;",
    "PROC ([] UNION (?OUTTYPE, FORMAT)) VOID printf = ~, writef = ~;",
    "PROC ([] UNION (?INTYPE, FORMAT)) VOID readf = ~;",
    "PROC ([] UNION (?OUTTYPE, INT)) VOID write bin = ~;",
    "PROC ([] UNION (?INTYPE, REF INT)) VOID read bin = ~;",
    "L INT L last random; PROC L REAL L random = ~;",
    "FILE stand in, stand out, stand back;",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

// The sizes that a prelude has, from so many SHORTs up to so many LONGs.
typedef struct a68_sizes {
    int shorts, longs;
} a68_sizes;

// A size is a count of LONGs, or if it is negative of SHORTs.
static inline void a68_write_size(a68_text *out, int size, bool is_bold) {
    for (; size > 0; size--) a68_append_string(out, is_bold ? "LONG " : "long ");
    for (; size < 0; size++) a68_append_string(out, is_bold ? "SHORT " : "short ");
}

// True if `letter` stands here as a word of its own.
static inline bool a68_is_size_mark(const char *line, const char *at, char letter) {
    return at[0] == letter && at[1] == ' ' && (at == line || !a68_is_capital((uint8_t)at[-1]));
}

static inline bool a68_has_size_mark(const char *line, char letter) {
    const char *at = line;
    while (*at && !a68_is_size_mark(line, at, letter)) at++;
    return *at != '\0';
}

static inline void a68_write_prelude_line(a68_text *out, const char *line, int size) {
    for (const char *at = line; *at; at++) {
        bool is_wider = a68_is_size_mark(line, at, 'W');
        if (is_wider || a68_is_size_mark(line, at, 'L')) {
            a68_write_size(out, size + is_wider, a68_is_capital((uint8_t)at[2]));
        } else {
            a68_append_character(out, *at);
        }
    }
    a68_append_character(out, '\n');
}

static inline void a68_write_prelude_modes(a68_text *out, a68_sizes sizes) {
    for (size_t i = 0; i < A68_COUNT(a68_prelude_modes); i++) {
        const char *line = a68_prelude_modes[i];
        bool is_sized = a68_has_size_mark(line, 'L');
        for (int size = -sizes.shorts; size <= sizes.longs; size++) {
            if (is_sized || !size) a68_write_prelude_line(out, line, size);
        }
    }
    a68_append_string(out, "SKIP");
}

// The identifiers and operators of one size, with those that lead to it from the size before.
// Those that have no size go with size 0.
static inline void a68_write_prelude_values(a68_text *out, int size) {
    for (size_t i = 0; !size && i < A68_COUNT(a68_standard_priorities); i++) { // 10.2.3.0
        a68_append_string(out, "PRIO ");
        a68_append_string(out, a68_standard_priorities[i].spelling);
        a68_append_string(out, " = ");
        a68_append_number(out, a68_standard_priorities[i].priority);
        a68_append_string(out, ";\n");
    }
    for (size_t i = 0; i < A68_COUNT(a68_prelude_values); i++) {
        const char *line = a68_prelude_values[i];
        if (a68_has_size_mark(line, 'W')) {
            if (size) a68_write_prelude_line(out, line, size > 0 ? size - 1 : size);
        } else if (!size || a68_has_size_mark(line, 'L')) {
            a68_write_prelude_line(out, line, size);
        }
    }
    a68_append_string(out, "SKIP");
}

// The modes that no declarer can make (10.2.2a to e), as properties of a nest.
static inline void a68_write_primitive_modes(a68_text *out, a68_sizes sizes) {
    static const char *const sized[] = {"integral ", "real "};
    a68_append_string(out, "void i void boolean i boolean character i character ");
    for (int size = -sizes.shorts; size <= sizes.longs; size++) {
        for (size_t i = 0; i < A68_COUNT(sized); i++) {
            a68_write_size(out, size, false);
            a68_append_string(out, sized[i]);
            a68_append_string(out, "i ");
            a68_write_size(out, size, false);
            a68_append_string(out, sized[i]);
        }
    }
}

#endif
