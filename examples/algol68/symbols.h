// The representations of the Report's symbols (9.4.1) in UPPER stropping.
#ifndef A68_SYMBOLS_H
#define A68_SYMBOLS_H

#include "base.h"

// A row for each terminal: its name, its spelling, and the symbols that it represents.
#define A68_TERMINALS(ROW)                                                                  \
    /* 9.4.1a. The lexer counts from A68_LETTER_A, so keep the order. */                    \
    ROW(A68_LETTER_A, "a", "letter a")                                                      \
    ROW(A68_LETTER_B, "b", "letter b")                                                      \
    ROW(A68_LETTER_C, "c", "letter c")                                                      \
    ROW(A68_LETTER_D, "d", "letter d")                                                      \
    ROW(A68_LETTER_E, "e", "letter e")                                                      \
    ROW(A68_LETTER_F, "f", "letter f")                                                      \
    ROW(A68_LETTER_G, "g", "letter g")                                                      \
    ROW(A68_LETTER_H, "h", "letter h")                                                      \
    ROW(A68_LETTER_I, "i", "letter i")                                                      \
    ROW(A68_LETTER_J, "j", "letter j")                                                      \
    ROW(A68_LETTER_K, "k", "letter k")                                                      \
    ROW(A68_LETTER_L, "l", "letter l")                                                      \
    ROW(A68_LETTER_M, "m", "letter m")                                                      \
    ROW(A68_LETTER_N, "n", "letter n")                                                      \
    ROW(A68_LETTER_O, "o", "letter o")                                                      \
    ROW(A68_LETTER_P, "p", "letter p")                                                      \
    ROW(A68_LETTER_Q, "q", "letter q")                                                      \
    ROW(A68_LETTER_R, "r", "letter r")                                                      \
    ROW(A68_LETTER_S, "s", "letter s")                                                      \
    ROW(A68_LETTER_T, "t", "letter t")                                                      \
    ROW(A68_LETTER_U, "u", "letter u")                                                      \
    ROW(A68_LETTER_V, "v", "letter v")                                                      \
    ROW(A68_LETTER_W, "w", "letter w")                                                      \
    ROW(A68_LETTER_X, "x", "letter x")                                                      \
    ROW(A68_LETTER_Y, "y", "letter y")                                                      \
    ROW(A68_LETTER_Z, "z", "letter z")                                                      \
    /* 9.4.1b, c. Likewise from A68_DIGIT_0. */                                             \
    ROW(A68_DIGIT_0, "0", "digit zero")                                                     \
    ROW(A68_DIGIT_1, "1", "digit one")                                                      \
    ROW(A68_DIGIT_2, "2", "digit two")                                                      \
    ROW(A68_DIGIT_3, "3", "digit three")                                                    \
    ROW(A68_DIGIT_4, "4", "digit four")                                                     \
    ROW(A68_DIGIT_5, "5", "digit five")                                                     \
    ROW(A68_DIGIT_6, "6", "digit six")                                                      \
    ROW(A68_DIGIT_7, "7", "digit seven")                                                    \
    ROW(A68_DIGIT_8, "8", "digit eight")                                                    \
    ROW(A68_DIGIT_9, "9", "digit nine")                                                     \
    ROW(A68_POINT, ".", "point")                                                            \
    ROW(A68_TIMES_TEN, "\\", "times ten to the power")                                      \
    ROW(A68_PLUS, "+", "plus")                                                              \
    ROW(A68_MINUS, "-", "minus")                                                            \
    ROW(A68_QUOTE, "\"", "quote")                                                           \
    ROW(A68_QUOTE_IMAGE, "\"\"", "quote image")                                             \
    ROW(A68_SPACE, " ", "space")                                                            \
    ROW(A68_TRUE, "TRUE", "true")                                                           \
    ROW(A68_FALSE, "FALSE", "false")                                                        \
    ROW(A68_EMPTY, "EMPTY", "empty")                                                        \
    ROW(A68_BECOMES, ":=", "becomes")                                                       \
    /* 9.4.1d */                                                                            \
    ROW(A68_EQUALS, "=", "is defined as")                                                   \
    ROW(A68_LONG, "LONG", "long")                                                           \
    ROW(A68_SHORT, "SHORT", "short")                                                        \
    ROW(A68_REF, "REF", "reference to")                                                     \
    ROW(A68_LOC, "LOC", "local")                                                            \
    ROW(A68_HEAP, "HEAP", "heap")                                                           \
    ROW(A68_STRUCT, "STRUCT", "structure")                                                  \
    ROW(A68_FLEX, "FLEX", "flexible")                                                       \
    ROW(A68_PROC, "PROC", "procedure")                                                      \
    ROW(A68_UNION, "UNION", "union of")                                                     \
    ROW(A68_OP, "OP", "operator")                                                           \
    ROW(A68_PRIO, "PRIO", "priority")                                                       \
    ROW(A68_MODE, "MODE", "mode")                                                           \
    /* 9.4.1f */                                                                            \
    ROW(A68_BEGIN, "BEGIN", "bold begin")                                                   \
    ROW(A68_END, "END", "bold end")                                                         \
    ROW(A68_OPEN, "(", "brief begin,brief if,brief case,style i sub,open")                  \
    ROW(A68_CLOSE, ")", "brief end,brief fi,brief esac,style i bus,close")                  \
    ROW(A68_COMMA, ",", "and also,comma")                                                   \
    ROW(A68_SEMICOLON, ";", "go on")                                                        \
    ROW(A68_COLON, ":", "label,colon,up to,routine")                                        \
    ROW(A68_EXIT, "EXIT", "completion")                                                     \
    ROW(A68_PAR, "PAR", "parallel")                                                         \
    ROW(A68_IF, "IF", "bold if")                                                            \
    ROW(A68_THEN, "THEN", "bold then")                                                      \
    ROW(A68_ELIF, "ELIF", "bold else if")                                                   \
    ROW(A68_ELSE, "ELSE", "bold else")                                                      \
    ROW(A68_FI, "FI", "bold fi")                                                            \
    ROW(A68_CASE, "CASE", "bold case")                                                      \
    ROW(A68_IN, "IN", "bold in")                                                            \
    ROW(A68_OUSE, "OUSE", "bold ouse")                                                      \
    ROW(A68_OUT, "OUT", "bold out")                                                         \
    ROW(A68_ESAC, "ESAC", "bold esac")                                                      \
    ROW(A68_BAR, "|", "brief then,brief else,brief in,brief out")                           \
    ROW(A68_BAR_COLON, "|:", "brief else if,brief ouse")                                    \
    ROW(A68_SUB, "[", "brief sub")                                                          \
    ROW(A68_BUS, "]", "brief bus")                                                          \
    ROW(A68_AT_SIGN, "@", "at")                                                             \
    ROW(A68_AT, "AT", "at")                                                                 \
    ROW(A68_IS_SIGN, ":=:", "is")                                                           \
    ROW(A68_IS, "IS", "is")                                                                 \
    ROW(A68_ISNT_SIGN, ":/=:", "is not")                                                    \
    ROW(A68_ISNT, "ISNT", "is not")                                                         \
    ROW(A68_NIL, "NIL", "nil")                                                              \
    ROW(A68_OF, "OF", "of")                                                                 \
    ROW(A68_GOTO, "GOTO", "bold go to")                                                     \
    ROW(A68_GO, "GO", "bold go")                                                            \
    ROW(A68_TILDE, "~", "skip")                                                             \
    ROW(A68_SKIP, "SKIP", "skip")                                                           \
    ROW(A68_FORMATTER, "$", "formatter")                                                    \
    /* 9.4.1g */                                                                            \
    ROW(A68_FOR, "FOR", "bold for")                                                         \
    ROW(A68_FROM, "FROM", "bold from")                                                      \
    ROW(A68_BY, "BY", "bold by")                                                            \
    ROW(A68_TO, "TO", "bold to")                                                            \
    ROW(A68_WHILE, "WHILE", "bold while")                                                   \
    ROW(A68_DO, "DO", "bold do")                                                            \
    ROW(A68_OD, "OD", "bold od")                                                            \
    /* Ours, as 9.4a allows. With the first two, a program needs no outer BEGIN and END. */ \
    ROW(A68_START_OF_TEXT, "the start of the text", "style i begin")                        \
    ROW(A68_END_OF_TEXT, "the end of the text", "style i end")                              \
    ROW(A68_OTHER_CHARACTER, "a character", "other string item")                            \
    /* Ours: see priorities.h, which counts from A68_PRIORITY_1. */                         \
    ROW(A68_PRIORITY_1, "priority 1", "priority i")                                         \
    ROW(A68_PRIORITY_2, "priority 2", "priority ii")                                        \
    ROW(A68_PRIORITY_3, "priority 3", "priority iii")                                       \
    ROW(A68_PRIORITY_4, "priority 4", "priority iii i")                                     \
    ROW(A68_PRIORITY_5, "priority 5", "priority iii ii")                                    \
    ROW(A68_PRIORITY_6, "priority 6", "priority iii iii")                                   \
    ROW(A68_PRIORITY_7, "priority 7", "priority iii iii i")                                 \
    ROW(A68_PRIORITY_8, "priority 8", "priority iii iii ii")                                \
    ROW(A68_PRIORITY_9, "priority 9", "priority iii iii iii")

#define A68_NAME_OF_ROW(name, spelling, symbols) name,
#define A68_TEXTS_OF_ROW(name, spelling, symbols) {spelling, symbols},

// These are also the numbers that vwg_terminal gives, if no other terminal comes before the rules
// of a68_write_representations.
typedef enum a68_terminal {
    A68_TERMINALS(A68_NAME_OF_ROW) A68_TERMINAL_COUNT,
    A68_NO_TERMINAL = A68_TERMINAL_COUNT
} a68_terminal;

static const struct {
    const char *spelling, *symbols;
} a68_terminals[] = {A68_TERMINALS(A68_TEXTS_OF_ROW)};

// Writes a hyperrule for each symbol of each terminal, such as `bold begin symbol: "BEGIN".`
static inline void a68_write_representations(a68_text *out) {
    for (size_t terminal = 0; terminal < A68_TERMINAL_COUNT; terminal++) {
        const char *spelling = a68_terminals[terminal].spelling;
        char quote = '"';
        if (spelling[0] == quote) quote = '\'';

        for (const char *symbol = a68_terminals[terminal].symbols; *symbol;) {
            while (*symbol && *symbol != ',') a68_append_character(out, *symbol++);
            if (*symbol) symbol++;
            // Rule 8.1.4.1d leaves this notion to us, and it is no symbol.
            if (terminal != A68_OTHER_CHARACTER) a68_append_string(out, " symbol");
            a68_append_string(out, ": ");
            a68_append_character(out, quote);
            a68_append_string(out, spelling);
            a68_append_character(out, quote);
            a68_append_string(out, ".\n");
        }
    }
}

// The terminal with this spelling, or A68_NO_TERMINAL.
static inline a68_terminal a68_terminal_spelled(const char *text, size_t length) {
    size_t terminal = 0;
    while (terminal < A68_TERMINAL_COUNT &&
           !a68_is_string(text, length, a68_terminals[terminal].spelling))
        terminal++;
    return (a68_terminal)terminal;
}

// The first terminal of a lexeme, or A68_NO_TERMINAL.
static inline a68_terminal a68_terminal_of(const vwg_lexeme *lexeme) {
    if (!lexeme->terminal_count) return A68_NO_TERMINAL;
    return (a68_terminal)lexeme->terminals[0];
}

static inline bool a68_opens(a68_terminal terminal) {
    return terminal == A68_OPEN || terminal == A68_SUB || terminal == A68_BEGIN ||
           terminal == A68_IF || terminal == A68_CASE || terminal == A68_DO;
}

static inline bool a68_closes(a68_terminal terminal) {
    return terminal == A68_CLOSE || terminal == A68_BUS || terminal == A68_END ||
           terminal == A68_FI || terminal == A68_ESAC || terminal == A68_OD;
}

// ---- The parts of TAX symbols, which are lexemes with a protonotion

// Metarule STANDARD (9.4.2.1E).
typedef struct a68_standard {
    const char *spelling, *notion;
} a68_standard;

static const a68_standard a68_standards[] = {
    {"INT", "integral"},    {"REAL", "real"},     {"BOOL", "boolean"},  {"CHAR", "character"},
    {"FORMAT", "format"},   {"VOID", "void"},     {"COMPL", "complex"}, {"BITS", "bits"},
    {"BYTES", "bytes"},     {"STRING", "string"}, {"SEMA", "sema"},     {"FILE", "file"},
    {"CHANNEL", "channel"},
};

static inline const a68_standard *a68_standard_spelled(const char *text, size_t length) {
    for (size_t i = 0; i < A68_COUNT(a68_standards); i++) {
        if (a68_is_string(text, length, a68_standards[i].spelling)) return &a68_standards[i];
    }
    return NULL;
}

// Metarules MONAD and NOMAD (9.4.2.1H, I). The first row for a notion is the one that we write.
typedef struct a68_sign {
    const char *spelling, *notion;
    bool is_nomad;
} a68_sign;

static const a68_sign a68_signs[] = {
    {"+", "plus", false},
    {"-", "minus", false},
    {"=", "equals", true},
    {"*", "asterisk", true},
    {"/", "divided by", true},
    {"<", "is less than", true},
    {">", "is greater than", true},
    {"%", "percent", false},
    {"&", "ampersand", false},
    {"~", "tilde", false},
    {"^", "up", false},
    {"?", "style i monad", false},
    {"!", "style ii monad", false},
    {"×", "times", true},
    {"÷", "over", false},
    {"∨", "or", false},
    {"∧", "and", false},
    {"¬", "not", false},
    {"≠", "differs from", false},
    {"≤", "is at most", false},
    {"≥", "is at least", false},
    {"↑", "up", false},
    {"↓", "down", false},
    {"⌊", "floor", false},
    {"⌈", "ceiling", false},
    {"⎕", "window", false},
    {"□", "window", false},
    {"⊥", "plus i times", false},
};

// The sign that is this character, or NULL.
static inline const a68_sign *a68_sign_of(uint32_t code) {
    for (size_t i = 0; i < A68_COUNT(a68_signs); i++) {
        const char *spelling = a68_signs[i].spelling;
        size_t at = 0;
        if (a68_decode(spelling, a68_length(spelling), &at) == code) return &a68_signs[i];
    }
    return NULL;
}

#endif
