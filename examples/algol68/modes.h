// Writing modes and names as a programmer does, from the Report's spelling of them.
#ifndef A68_MODES_H
#define A68_MODES_H

#include "notions.h"
#include "symbols.h"

// ---- Names

// Passes a LETTER or a DIGIT, and returns its character, with ? for aleph; or else 0.
static inline char a68_read_letter(const char **at) {
    if (a68_accept_words(at, "letter aleph")) return '?';
    for (size_t terminal = A68_LETTER_A; terminal <= A68_DIGIT_9; terminal++) {
        if (a68_accept_words(at, a68_terminals[terminal].symbols))
            return a68_terminals[terminal].spelling[0];
    }
    return '\0';
}

// Writes a TAG, and returns the place after it.
static inline const char *a68_write_letters(a68_text *out, const char *at, bool is_bold) {
    for (char letter; (letter = a68_read_letter(&at)) != '\0';) {
        if (is_bold && a68_is_small((unsigned char)letter)) letter = (char)(letter - 'a' + 'A');
        a68_append_character(out, letter);
    }
    return at;
}

// Passes one part of an operator or of a standard indication, and returns its spelling, or NULL.
static inline const char *a68_read_part_of_name(const char **at) {
    static const a68_standard joints[] = {
        {"LONG ", "long"}, {"SHORT ", "short"},  {"", "cum"},
        {":=", "becomes"}, {"=:", "assigns to"},
    };
    for (size_t i = 0; i < A68_COUNT(joints); i++) {
        if (a68_accept_words(at, joints[i].notion)) return joints[i].spelling;
    }
    for (size_t i = 0; i < A68_COUNT(a68_standards); i++) {
        if (a68_accept_words(at, a68_standards[i].notion)) return a68_standards[i].spelling;
    }

    // The longest notion counts, since `plus i times` begins with `plus`.
    const char *spelling = NULL, *start = *at;
    for (size_t i = 0; i < A68_COUNT(a68_signs); i++) {
        const char *end = start;
        if (!a68_accept_words(&end, a68_signs[i].notion) || end <= *at) continue;
        spelling = a68_signs[i].spelling;
        *at = end;
    }
    return spelling;
}

// Writes a TAX: `letter a digit one` is a1, `bold letter m` is M, `plus cum becomes` is +:=, and
// `long integral` is LONG INT. What cannot be read becomes "...".
static inline void a68_write_tag(a68_text *out, const char *notion) {
    const char *at = a68_first_word(notion);
    size_t length = out->length;
    bool is_bold = a68_accept_words(&at, "bold");
    at = a68_write_letters(out, at, is_bold);
    for (const char *part; (part = a68_read_part_of_name(&at)) != NULL;)
        a68_append_string(out, part);
    if (*at || out->length == length) a68_append_string(out, "...");
}

// ---- The structured modes of the standard prelude. Each function takes the place after
// `structured with`, and writes the mode's name if it knows it.

static inline void a68_write_sized(a68_text *out, size_t longs, size_t shorts, const char *name) {
    for (; longs; longs--) a68_append_string(out, "LONG ");
    for (; shorts; shorts--) a68_append_string(out, "SHORT ");
    a68_append_string(out, name);
}

static inline size_t a68_count_words(const char **at, const char *words) {
    size_t count = 0;
    while (a68_accept_words(at, words)) count++;
    return count;
}

// 6.5.1b
static inline bool a68_write_complex(a68_text *out, const char *at) {
    size_t longs = a68_count_words(&at, "long"), shorts = a68_count_words(&at, "short");
    if (!a68_accept_words(&at, "real field letter r letter e")) return false;
    if (a68_count_words(&at, "long") != longs || a68_count_words(&at, "short") != shorts)
        return false;
    if (!a68_accept_words(&at, "real field letter i letter m mode")) return false;
    a68_write_sized(out, longs, shorts, "COMPL");
    return true;
}

// 6.5.1A, B
static inline bool a68_write_packed(a68_text *out, const char *at) {
    bool is_bits = a68_accept_words(&at, "row of boolean field");
    if (!is_bits && !a68_accept_words(&at, "row of character field")) return false;
    size_t longs = a68_count_words(&at, "letter l letter o letter n letter g");
    size_t shorts = a68_count_words(&at, "letter s letter h letter o letter r letter t");
    if (!a68_accept_words(&at, "letter aleph mode")) return false;
    a68_write_sized(out, longs, shorts, is_bits ? "BITS" : "BYTES");
    return true;
}

// Our prelude hides a mode such as FILE in a field whose tag is aleph and then the mode's name.
static inline bool a68_write_hidden(a68_text *out, const char *at) {
    if (!a68_accept_words(&at, "reference to integral field letter aleph")) return false;
    const char *name = at;
    while (a68_read_letter(&at)) continue;
    if (at == name || !a68_accept_words(&at, "mode")) return false;

    // The three sufficient sets have just a letter there.
    if (a68_accept_words(&name, "letter o mode")) {
        a68_append_string(out, "OUTTYPE");
    } else if (a68_accept_words(&name, "letter i mode")) {
        a68_append_string(out, "INTYPE");
    } else if (a68_accept_words(&name, "letter r mode")) {
        a68_append_string(out, "ROWS");
    } else {
        a68_write_letters(out, name, true);
    }
    return true;
}

// 10.3.4.1.1A. The spelling is so long that it is often cut off, and then its start must do.
static inline bool a68_write_format(a68_text *out, const char *at) {
    const char *after_field = a68_end_of_mode(at);
    static const char *const start[] = {"row of", "structured with",
                                        "integral field letter c letter p"};
    for (size_t i = 0; i < A68_COUNT(start); i++) {
        at = a68_skip_recursion_brackets(at);
        if (!a68_accept_words(&at, start[i])) return false;
    }

    // A program's own structure may start in the same way, but cannot have the field aleph.
    const char *tag = "field letter aleph mode";
    for (; after_field && *after_field && *tag; after_field++, tag++) {
        if (*after_field != *tag) return false;
    }
    a68_append_string(out, "FORMAT");
    return true;
}

// ---- Modes

typedef struct a68_mode_writer {
    a68_text *out;
    const char *notion, *nest;
    const char *at;
    size_t depth;      // of the brackets that we have written
    bool follows_mode; // a whole mode has just been written
} a68_mode_writer;

// Writes the name of the structured, united or recursive mode here, if it has one, and passes it.
static inline bool a68_write_named_mode(a68_mode_writer *writer) {
    const char *start = a68_skip_recursion_brackets(writer->at), *fields = start;
    bool is_structure = a68_accept_words(&fields, "structured with");
    if (!is_structure && start == writer->at && !a68_same_word("union", start)) return false;

    const char *name = NULL;
    if (writer->nest) name = a68_find_indication(writer->nest, writer->notion, writer->at);
    if (name && !a68_starts_with(name, SIZE_MAX, "letter ")) name = NULL;
    bool is_prelude_name = name && a68_accept_words(&name, "letter aleph");

    // A union that a program could write itself is clearer without the prelude's name for it.
    const char *members = start;
    if (is_prelude_name && a68_accept_words(&members, "union of") &&
        !a68_same_word("structured", members))
        return false;

    // The program's own name is best, then a standard one, then one that only the prelude can use.
    a68_text *out = writer->out;
    bool is_written = is_structure && (!name || is_prelude_name) &&
                      (a68_write_complex(out, fields) || a68_write_packed(out, fields) ||
                       a68_write_hidden(out, fields) || a68_write_format(out, fields));
    if (!is_written && !name) return false;
    if (!is_written) a68_write_letters(out, name, true);

    const char *end = a68_end_of_mode(writer->at);
    writer->at = end ? end : "";
    return true;
}

// Writes the start of a mode, or all of it if it has no parts. Returns false if none starts here.
static inline bool a68_write_start_of_mode(a68_mode_writer *writer) {
    static const struct {
        const char *notion, *spelling;
        a68_word_role role;
    } starts[] = {
        {"integral", "INT", A68_WORD_IS_WHOLE},
        {"real", "REAL", A68_WORD_IS_WHOLE},
        {"boolean", "BOOL", A68_WORD_IS_WHOLE},
        {"character", "CHAR", A68_WORD_IS_WHOLE},
        {"void", "VOID", A68_WORD_IS_WHOLE},
        {"flexible row of character", "STRING", A68_WORD_IS_WHOLE},
        {"long", "LONG ", A68_WORD_PREFIX},
        {"short", "SHORT ", A68_WORD_PREFIX},
        {"flexible", "FLEX ", A68_WORD_PREFIX},
        {"reference to", "REF ", A68_WORD_PREFIX},
        {"transient reference to", "REF (transient) ", A68_WORD_PREFIX},
        {"procedure yielding", "PROC ", A68_WORD_PREFIX},
        {"procedure with", "PROC (", A68_WORD_OPENS},
        {"structured with", "STRUCT (", A68_WORD_OPENS},
        {"union of", "UNION (", A68_WORD_OPENS},
    };
    writer->follows_mode = a68_write_named_mode(writer);
    if (writer->follows_mode) return true;

    writer->at = a68_skip_recursion_brackets(writer->at);
    if (a68_is_recurrence(writer->at)) {
        a68_append_string(writer->out, "...");
        writer->at = a68_next_word(writer->at);
        writer->follows_mode = true;
        return true;
    }

    size_t rows = a68_count_words(&writer->at, "row");
    if (rows) {
        a68_append_string(writer->out, "[");
        while (--rows) a68_append_string(writer->out, ",");
        if (!a68_accept_words(&writer->at, "of")) return false;
        a68_append_string(writer->out, "] ");
        return true;
    }

    for (size_t i = 0; i < A68_COUNT(starts); i++) {
        if (!a68_accept_words(&writer->at, starts[i].notion)) continue;
        a68_append_string(writer->out, starts[i].spelling);
        writer->depth += starts[i].role == A68_WORD_OPENS;
        writer->follows_mode = starts[i].role == A68_WORD_IS_WHOLE;
        return true;
    }
    return false;
}

// Writes what follows a mode that is a field, a parameter or a member of a union. The words say
// which it is, so no stack is needed. Returns false if the notion is cut off.
static inline bool a68_write_after_part(a68_mode_writer *writer) {
    while (a68_accept_words(&writer->at, ">")) continue;
    if (a68_accept_words(&writer->at, "field")) {
        a68_append_string(writer->out, " ");
        writer->at = a68_write_letters(writer->out, writer->at, false);
    }
    a68_accept_words(&writer->at, "parameter");

    if (a68_accept_words(&writer->at, "mode")) {
        a68_append_string(writer->out, ")");
        writer->depth--;
        return true;
    }

    writer->follows_mode = false;
    if (a68_accept_words(&writer->at, "yielding")) {
        a68_append_string(writer->out, ") ");
        writer->depth--;
        return true;
    }

    if (!a68_starts_mode(writer->at) && !a68_is_capital((unsigned char)*writer->at)) return false;
    a68_append_string(writer->out, ", ");
    return true;
}

// Writes `reference to row of integral` as REF [] INT. `nest` is NULL, or the spelling of a NEST
// whose mode indications are used where they fit. A recurrence that has no name is "...", and so is
// the rest of a notion from where it is cut off or has a metanotion.
static inline void a68_write_mode(a68_text *out, const char *notion, const char *nest) {
    a68_mode_writer writer = {out, notion, nest, a68_first_word(notion), 0, false};
    while (!out->is_full && (writer.depth || !writer.follows_mode)) {
        bool goes_on =
            writer.follows_mode ? a68_write_after_part(&writer) : a68_write_start_of_mode(&writer);
        if (goes_on) continue;
        a68_append_string(out, "...");
        return;
    }
}

#endif
