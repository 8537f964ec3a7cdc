// mutate SEED COUNT FOLDER PROGRAM...: writes COUNT one-token mutants of ALGOL 68 programs in
// UPPER stropping into FOLDER, which must exist. The same arguments give the same mutants.
//
// It prints a line for each, with tabs between the fields: the mutant's name, its source,
// line:column, the old token and the new one. The last field is empty for a deletion.
//
// The tokenizer is its own, so that a fault in the checker's lexer cannot shape the test.
#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_TROUBLE = 2,
    FIRST_PROGRAM = 4,  // its place among the arguments
    MOST_TRIES = 10000, // for one mutant; tiny programs run out of new ones
    PERCENT = 100,
    // Checkers differ on modes and scopes, and only a mutant that still parses gets that far.
    WITHIN_CLASS_PERCENT = 80,
    UNDECLARED_PERCENT = 15, // of the new tags
    SAME_MODE_PERCENT = 50,  // of the new denotations; these keep most mutants valid
    STANDARD_PERCENT = 50,   // of the new modes and operators; the rest are the program's own
};

typedef enum {
    TAG,
    MODE_INDICATION,
    OPERATOR,
    BECOMES,
    INT_DENOTATION,
    REAL_DENOTATION,
    BOOL_DENOTATION,
    BITS_DENOTATION,
    CHAR_DENOTATION,
    STRING_DENOTATION,
    OTHER, // keywords, punctuation and the frames of formats: there is no like to swap with
    CLASSES
} token_class;

typedef struct {
    const char *start;
    size_t length;
} span;

typedef struct {
    span text;
    token_class kind;
} token;

typedef struct {
    const char *path;
    char *text; // ends in a NUL
    token *tokens;
    size_t token_count;
} program;

// A replacement of one token. To double a token is to write it twice in its own place.
typedef struct {
    const program *source;
    const token *old;
    span text;
    int copies; // 0 deletes the token
} mutation;

// Lists of words have one blank between the words.
static const char keywords[] =
    "BEGIN END IF THEN ELIF ELSE FI CASE IN OUSE OUT ESAC FOR FROM BY TO WHILE DO OD GO GOTO EXIT "
    "PAR MODE PRIO OP PROC REF STRUCT UNION FLEX LONG SHORT LOC HEAP OF AT IS ISNT NIL SKIP EMPTY";
static const char pragment_words[] = "CO COMMENT PR PRAGMAT";
static const char standard_modes[] =
    "INT REAL BOOL CHAR STRING COMPL BITS BYTES FORMAT FILE CHANNEL SEMA VOID";
static const char monadic_operators[] = "+ - ABS NOT ODD SIGN ENTIER ROUND REPR LWB UPB LENG RE";
static const char dyadic_operators[] = "+ - * / ** OVER MOD = /= < <= > >= AND OR +:= -:= *:=";
static const char *const denotations[CLASSES] = {
    [INT_DENOTATION] = "0 1 2 7 100",     [REAL_DENOTATION] = "0.0 1.5 .25 1e3",
    [BOOL_DENOTATION] = "TRUE FALSE",     [BITS_DENOTATION] = "2r101 8r17 16rff",
    [CHAR_DENOTATION] = "\"a\" \"\"\"\"", [STRING_DENOTATION] = "\"\" \"ab\"",
};
static const char undeclared_tag[] = "nowheredeclared";

static const char blanks[] = " \t\r\n\f\v";
static const char digits[] = "0123456789";
static const char bold_marks[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
static const char tag_marks[] = "abcdefghijklmnopqrstuvwxyz0123456789_";
static const char monads[] = "+-%^&~!?"; // Report 9.4.2.1: only these can start a monadic operator
static const char nomads[] = "<>/=*";

static void fail(const char *subject, const char *cause) {
    fprintf(stderr, "mutate: %s: %s\n", subject, cause);
    exit(EXIT_TROUBLE);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size); // one spare, for a final NUL or an empty array
    if (!memory) fail("calloc", "out of memory");
    return memory;
}

// ---- Chance

static uint64_t random_state;

// Knuth's MMIX generator, since rand() differs between C libraries. Its low bits are poor.
static size_t random_below(size_t limit) {
    const uint64_t multiplier = 6364136223846793005u, increment = 1442695040888963407u;
    const int poor_bits = 32;
    random_state = random_state * multiplier + increment;
    return limit ? (size_t)((random_state >> poor_bits) % limit) : 0;
}

static bool chance(size_t percent) {
    return random_below(PERCENT) < percent;
}

// ---- Words

static span span_of(const char *text) {
    return (span){text, strlen(text)};
}

static bool is_one_of(char mark, const char *marks) {
    return mark != '\0' && strchr(marks, mark) != NULL;
}

// Blanks do not count outside strings: `new line` and `newline` are one tag.
static bool same_token(span a, span b) {
    bool is_string = a.length > 0 && a.start[0] == '"';
    size_t i = 0, j = 0;
    for (;; i++, j++) {
        while (!is_string && i < a.length && is_one_of(a.start[i], blanks)) i++;
        while (!is_string && j < b.length && is_one_of(b.start[j], blanks)) j++;
        if (i == a.length || j == b.length) return i == a.length && j == b.length;
        if (a.start[i] != b.start[j]) return false;
    }
}

// Takes the first word off a list.
static span next_word(const char **list) {
    span word = {*list, strcspn(*list, " ")};
    *list += word.length;
    if (**list) ++*list;
    return word;
}

static bool is_listed(span word, const char *list) {
    while (*list) {
        if (same_token(word, next_word(&list))) return true;
    }
    return false;
}

// The nth word displaces the choice with chance 1/n, which makes all equally likely.
static span random_word(const char *list) {
    span choice = next_word(&list);
    for (size_t seen = 2; *list; seen++) {
        span word = next_word(&list);
        if (random_below(seen) == 0) choice = word;
    }
    return choice;
}

// ---- The tokenizer. Each end_of_X takes the start of an X; an open X ends with the text.

static span bold_word_at(const char *at) {
    return (span){at, isupper((unsigned char)*at) ? strspn(at, bold_marks) : 0};
}

// Blanks may stand inside tags and numbers, but those after the last mark are no part of them.
static const char *end_of_run(const char *at, const char *marks) {
    for (;;) {
        const char *next = at + strspn(at, blanks);
        if (!is_one_of(*next, marks)) return at;
        at = next + 1;
    }
}

static const char *end_of_quoted(const char *at) {
    const char *closer = strchr(at + 1, *at);
    return closer ? closer + 1 : at + strlen(at);
}

static const char *end_of_bold_pragment(span opener) {
    const char *at = opener.start + opener.length;
    while (*at) {
        span word = bold_word_at(at);
        at += word.length ? word.length : 1;
        if (same_token(word, opener)) break;
    }
    return at;
}

// Passes blanks, comments and pragmats.
static const char *start_of_token(const char *at) {
    for (;;) {
        at += strspn(at, blanks);
        if (*at == '#') {
            at = end_of_quoted(at);
        } else if (is_listed(bold_word_at(at), pragment_words)) {
            at = end_of_bold_pragment(bold_word_at(at));
        } else {
            return at;
        }
    }
}

static token token_between(const char *start, const char *end, token_class kind) {
    return (token){{start, (size_t)(end - start)}, kind};
}

static token scan_string(const char *start) {
    const char *end = end_of_quoted(start);
    while (*end == '"') end = end_of_quoted(end); // a doubled quote stands for one
    token string = token_between(start, end, STRING_DENOTATION);
    if (string.text.length == strlen("\"a\"") || same_token(string.text, span_of("\"\"\"\""))) {
        string.kind = CHAR_DENOTATION;
    }
    return string;
}

static token scan_number(const char *start) {
    const char *whole_end = end_of_run(start, digits), *end = whole_end;
    const char *next = end + strspn(end, blanks);
    if (*next == 'r') {
        return token_between(start, end_of_run(next + 1, "0123456789abcdef"), BITS_DENOTATION);
    }

    if (*next == '.') end = end_of_run(next + 1, digits);
    next = end + strspn(end, blanks);
    if (is_one_of(*next, "eE\\")) {
        const char *power = end_of_run(next + 1, "+-"), *power_end = end_of_run(power, digits);
        if (power_end > power) end = power_end; // or else the E starts END or ELSE
    }
    return token_between(start, end, end == whole_end ? INT_DENOTATION : REAL_DENOTATION);
}

static token scan_bold_word(const char *start) {
    span word = bold_word_at(start);
    if (is_listed(word, keywords)) return (token){word, OTHER};
    if (is_listed(word, denotations[BOOL_DENOTATION])) return (token){word, BOOL_DENOTATION};
    if (is_listed(word, standard_modes)) return (token){word, MODE_INDICATION};
    return (token){word, OPERATOR}; // until find_declared_modes knows better
}

static token scan_marks(const char *start) {
    if (is_one_of(*start, monads) || is_one_of(*start, nomads)) {
        const char *end = start + 1;
        if (is_one_of(*end, nomads) && strncmp(end, "=:", 2) != 0) end++;
        if (strncmp(end, ":=", 2) == 0 || strncmp(end, "=:", 2) == 0) end += 2;
        return token_between(start, end, OPERATOR);
    }

    for (const char *list = ":/=: :=: := |:"; *list;) { // the longest come first
        span symbol = next_word(&list);
        if (strncmp(start, symbol.start, symbol.length) != 0) continue;
        token_class kind = same_token(symbol, span_of(":=")) ? BECOMES : OTHER;
        return token_between(start, start + symbol.length, kind);
    }
    return token_between(start, start + 1, OTHER);
}

// In a format each mark is a token. That also holds for the units inside one, which are few.
static token scan_token(const char *at, bool in_format) {
    if (*at == '"') return scan_string(at);
    if (isupper((unsigned char)*at)) return scan_bold_word(at);
    if (in_format) return token_between(at, at + 1, OTHER);
    if (islower((unsigned char)*at)) return token_between(at, end_of_run(at, tag_marks), TAG);
    if (is_one_of(at[*at == '.'], digits)) return scan_number(at);
    return scan_marks(at);
}

// ---- Classes that depend on the tokens around

static bool token_is(const token *subject, const char *list) {
    return is_listed(subject->text, list);
}

// Finds `MODE A =` and `, B =`. After OP or PRIO the second form declares an operator instead.
static void find_declared_modes(program *source) {
    token *tokens = source->tokens;
    bool in_modes = false;
    for (size_t i = 1; i + 1 < source->token_count; i++) {
        if (token_is(&tokens[i - 1], "MODE OP PRIO")) in_modes = token_is(&tokens[i - 1], "MODE");
        if (!in_modes || tokens[i].kind != OPERATOR) continue;
        if (!token_is(&tokens[i - 1], "MODE ,") || !token_is(&tokens[i + 1], "=")) continue;

        for (size_t j = 0; j < source->token_count; j++) {
            if (same_token(tokens[j].text, tokens[i].text)) tokens[j].kind = MODE_INDICATION;
        }
    }
}

// The `=` of a declaration is no operator. One after a comma is missed, and costs only a mutant
// with a wrong syntax.
static void find_defining_signs(program *source) {
    token *tokens = source->tokens;
    for (size_t i = 2; i < source->token_count; i++) {
        const token *before_name = &tokens[i - 2];
        bool declares =
            before_name->kind == MODE_INDICATION || token_is(before_name, "MODE OP PRIO PROC");
        if (declares && token_is(&tokens[i], "=")) tokens[i].kind = OTHER;
    }
}

static char *read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || (getc(file) == EOF && ferror(file))) fail(path, strerror(errno));
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (size < 0) fail(path, strerror(errno));

    char *text = allocate((size_t)size, 1);
    rewind(file);
    if (fread(text, 1, (size_t)size, file) != (size_t)size) fail(path, "cannot read all of it");
    if (strlen(text) != (size_t)size) fail(path, "it has a NUL byte, so it is no text");
    fclose(file);
    return text;
}

static program read_program(const char *path) {
    program source = {.path = path, .text = read_text(path)};
    source.tokens = allocate(strlen(source.text), sizeof(token));

    bool in_format = false;
    for (const char *at = start_of_token(source.text); *at;) {
        token next = scan_token(at, in_format);
        if (*at == '$') in_format = !in_format;
        source.tokens[source.token_count++] = next;
        at = start_of_token(at + next.text.length);
    }
    if (source.token_count == 0) fail(path, "it has no token to change");

    find_declared_modes(&source);
    find_defining_signs(&source);
    return source;
}

// ---- Choosing a mutation

static const token *random_token(const program *source) {
    return &source->tokens[random_below(source->token_count)];
}

// The program must have a token of that class.
static span random_of_class(const program *source, token_class kind) {
    const token *choice = random_token(source);
    while (choice->kind != kind) choice = random_token(source);
    return choice->text;
}

// An operator is dyadic if an operand ends before it.
static bool is_dyadic(const program *source, const token *symbol) {
    if (symbol == source->tokens) return false;
    const token *before = symbol - 1;
    return before->kind == TAG || denotations[before->kind] || token_is(before, ") ] END FI ESAC");
}

static span random_denotation(token_class kind) {
    if (!chance(SAME_MODE_PERCENT)) {
        do {
            kind = (token_class)random_below(CLASSES);
        } while (!denotations[kind]);
    }
    return random_word(denotations[kind]);
}

// A token of the old one's class. It may be the old one itself, and always is for OTHER.
static span random_like(const program *source, const token *old) {
    switch (old->kind) {
    case OTHER: return old->text;
    case BECOMES: return span_of("=");
    case TAG:
        return chance(UNDECLARED_PERCENT) ? span_of(undeclared_tag) : random_of_class(source, TAG);
    case MODE_INDICATION:
        if (chance(STANDARD_PERCENT)) return random_word(standard_modes);
        return random_of_class(source, MODE_INDICATION);
    case OPERATOR:
        if (!chance(STANDARD_PERCENT)) return random_of_class(source, OPERATOR);
        return random_word(is_dyadic(source, old) ? dyadic_operators : monadic_operators);
    default: return random_denotation(old->kind);
    }
}

static mutation random_mutation(const program *source, bool within_class) {
    enum { DELETE, DOUBLE, REPLACE, WAYS };
    const token *old = random_token(source);
    mutation change = {.source = source, .old = old, .text = old->text, .copies = 1};
    if (within_class) {
        change.text = random_like(source, old);
        return change;
    }

    switch (random_below(WAYS)) {
    case DELETE: change.copies = 0; break;
    case DOUBLE: change.copies = 2; break;
    default: change.text = random_token(source)->text; break;
    }
    return change;
}

static bool is_new(mutation change, const mutation *earlier, size_t earlier_count) {
    if (change.copies == 1 && same_token(change.text, change.old->text)) return false;
    for (size_t i = 0; i < earlier_count; i++) {
        bool same_way = earlier[i].old == change.old && earlier[i].copies == change.copies;
        if (same_way && same_token(earlier[i].text, change.text)) return false;
    }
    return true;
}

// Programs are equally likely, so that the long ones do not crowd out the rest.
static mutation new_mutation(const program *sources, size_t source_count, const mutation *earlier,
                             size_t earlier_count) {
    // Drawn once: most tokens have no like, and each retry would favour the other ways.
    bool within_class = chance(WITHIN_CLASS_PERCENT);
    for (int tries = 0;; tries++) {
        if (tries == MOST_TRIES / 2) within_class = !within_class;
        if (tries == MOST_TRIES) fail("COUNT", "these programs do not have that many mutants");
        mutation change = random_mutation(&sources[random_below(source_count)], within_class);
        if (is_new(change, earlier, earlier_count)) return change;
    }
}

// ---- Output

// Blanks keep the new token from fusing with a neighbour, as `+` would with `=`. One before it
// is spared where the text has one, so that the token stays in its column.
static void write_mutant(const char *path, mutation change) {
    const char *text = change.source->text;
    span old = change.old->text;
    FILE *file = fopen(path, "wb");
    if (!file) fail(path, strerror(errno));

    fwrite(text, 1, (size_t)(old.start - text), file);
    if (old.start > text && !is_one_of(old.start[-1], blanks)) putc(' ', file);
    for (int copy = 0; copy < change.copies; copy++) {
        fwrite(change.text.start, 1, change.text.length, file);
        putc(' ', file);
    }
    fputs(old.start + old.length, file);
    if (ferror(file) || fclose(file) != 0) fail(path, "cannot write it");
}

// A tag or a string may hold tabs and line ends, which would break the table.
static void print_token(span text) {
    for (size_t i = 0; i < text.length; i++) {
        putchar(is_one_of(text.start[i], blanks) ? ' ' : text.start[i]);
    }
}

static void print_mutation(const char *name, mutation change) {
    size_t line = 1, column = 1;
    for (const char *at = change.source->text; at < change.old->text.start; at++) {
        column++;
        if (*at == '\n') {
            line++;
            column = 1;
        }
    }

    printf("%s\t%s\t%zu:%zu\t", name, change.source->path, line, column);
    print_token(change.old->text);
    putchar('\t');
    for (int copy = 0; copy < change.copies; copy++) {
        if (copy > 0) putchar(' ');
        print_token(change.text);
    }
    putchar('\n');
}

static uint32_t read_number(const char *text) {
    const int decimal = 10;
    char *end = NULL;
    unsigned long long number = strtoull(text, &end, decimal);
    if (!is_one_of(*text, digits) || *end || number >= UINT32_MAX) {
        fail(text, "SEED and COUNT are whole numbers below 4294967295");
    }
    return (uint32_t)number;
}

int main(int argc, char **argv) {
    if (argc <= FIRST_PROGRAM) fail("usage", "mutate SEED COUNT FOLDER PROGRAM...");
    random_state = read_number(argv[1]);
    size_t count = read_number(argv[2]);
    const char *folder = argv[3];

    size_t source_count = (size_t)(argc - FIRST_PROGRAM);
    program *sources = allocate(source_count, sizeof(program));
    for (size_t i = 0; i < source_count; i++) sources[i] = read_program(argv[FIRST_PROGRAM + i]);

    mutation *changes = allocate(count, sizeof(mutation));
    for (size_t i = 0; i < count; i++) {
        char path[FILENAME_MAX];
        int length = snprintf(path, sizeof path, "%s/%04zu.a68", folder, i + 1);
        if (length < 0 || (size_t)length >= sizeof path) fail(folder, "the name is too long");
        changes[i] = new_mutation(sources, source_count, changes, i);
        write_mutant(path, changes[i]);
        print_mutation(strrchr(path, '/') + 1, changes[i]);
    }

    for (size_t i = 0; i < source_count; i++) {
        free(sources[i].text);
        free(sources[i].tokens);
    }
    free(sources);
    free(changes);
    if (fflush(stdout) != 0) fail("standard output", strerror(errno));
    return 0;
}
