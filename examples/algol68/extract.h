// Making a rules file from the Report's HTML pages, where a rule is marked up like this:
//
//     <a name=123a></a>a) <b>left side</b> {<a href="#45b">45b</a>} <b>: member, member.</b>
//
// The rule is in bold type, with cross-references in braces. The same anchors also mark paragraphs
// of prose and examples, but those have words in plain type.
#ifndef A68_EXTRACT_H
#define A68_EXTRACT_H

#include "base.h"

// ---- Reading HTML

typedef enum a68_piece_kind {
    A68_PAGE_END,
    A68_PAGE_BLANK,
    A68_PAGE_CHARACTER,
    A68_PAGE_ENTITY,
    A68_PAGE_ANCHOR,
    A68_PAGE_BOLD,
    A68_PAGE_BOLD_END,
    A68_PAGE_BREAK, // a tag that begins a line or a block
    A68_PAGE_OTHER_TAG
} a68_piece_kind;

typedef struct a68_page {
    const char *text;
    size_t length, at;
    size_t name, name_end; // of the latest anchor
} a68_page;

static inline bool a68_is_letter(char character) {
    return a68_is_small((unsigned char)character) || a68_is_capital((unsigned char)character);
}

static inline bool a68_is_letter_or_digit(char character) {
    return a68_is_letter(character) || a68_is_digit((unsigned char)character);
}

static inline bool a68_is_html_blank(char character) {
    return character == ' ' || character == '\t' || character == '\f' ||
           a68_is_line_end((unsigned char)character);
}

static inline char a68_page_at(const a68_page *page, size_t at) {
    return (char)(at < page->length ? page->text[at] : '\0');
}

// Passes this text, which is given in small letters, if it is next in either case.
static inline bool a68_page_accept(a68_page *page, const char *text) {
    size_t at = page->at;
    for (; *text; text++, at++) {
        char character = a68_page_at(page, at);
        if (a68_is_capital((unsigned char)character)) character = (char)(character - 'A' + 'a');
        if (character != *text) return false;
    }
    page->at = at;
    return true;
}

static inline void a68_page_skip_past(a68_page *page, const char *text) {
    while (page->at < page->length && !a68_page_accept(page, text)) page->at++;
}

static inline void a68_page_skip_blanks(a68_page *page) {
    while (a68_is_html_blank(a68_page_at(page, page->at))) page->at++;
}

// Passes this name of a tag or an attribute, unless the page has a longer one.
static inline bool a68_page_accept_name(a68_page *page, const char *name) {
    size_t start = page->at;
    if (a68_page_accept(page, name) && !a68_is_letter_or_digit(a68_page_at(page, page->at)))
        return true;
    page->at = start;
    return false;
}

// Reads the attribute `name=123a` of a tag <a>, with or without quotes, if that is next.
static inline bool a68_read_anchor(a68_page *page) {
    a68_page_skip_blanks(page);
    if (!a68_page_accept_name(page, "name") && !a68_page_accept_name(page, "id")) return false;
    a68_page_skip_blanks(page);
    if (!a68_page_accept(page, "=")) return false;
    a68_page_skip_blanks(page);
    if (!a68_page_accept(page, "\"")) a68_page_accept(page, "'");

    page->name = page->at;
    while (a68_is_letter_or_digit(a68_page_at(page, page->at))) page->at++;
    page->name_end = page->at;
    return page->name_end > page->name;
}

// Reads a tag from after its <.
static inline a68_piece_kind a68_read_tag(a68_page *page) {
    static const struct {
        const char *name;
        a68_piece_kind kind;
    } tags[] = {
        {"b", A68_PAGE_BOLD},    {"/b", A68_PAGE_BOLD_END}, {"br", A68_PAGE_BREAK},
        {"p", A68_PAGE_BREAK},   {"pre", A68_PAGE_BREAK},   {"h2", A68_PAGE_BREAK},
        {"h3", A68_PAGE_BREAK},  {"li", A68_PAGE_BREAK},    {"tr", A68_PAGE_BREAK},
        {"div", A68_PAGE_BREAK},
    };
    if (a68_page_accept(page, "!--")) {
        a68_page_skip_past(page, "-->");
        return A68_PAGE_OTHER_TAG;
    }

    a68_piece_kind kind = A68_PAGE_OTHER_TAG;
    if (a68_page_accept_name(page, "a")) {
        if (a68_read_anchor(page)) kind = A68_PAGE_ANCHOR;
    } else {
        for (size_t i = 0; kind == A68_PAGE_OTHER_TAG && i < A68_COUNT(tags); i++) {
            if (a68_page_accept_name(page, tags[i].name)) kind = tags[i].kind;
        }
    }
    a68_page_skip_past(page, ">");
    return kind;
}

// Reads a tag, an entity or a character. The pages also have a bare < or & as text.
static inline a68_piece_kind a68_read_piece(a68_page *page) {
    if (page->at == page->length) return A68_PAGE_END;
    if (a68_page_accept(page, "&nbsp;")) return A68_PAGE_BLANK;
    char first = page->text[page->at++], second = a68_page_at(page, page->at);
    if (a68_is_html_blank(first)) return A68_PAGE_BLANK;
    if (first == '<' && (a68_is_letter(second) || second == '/' || second == '!'))
        return a68_read_tag(page);

    if (first == '&') {
        size_t end = page->at + (second == '#');
        while (a68_is_letter_or_digit(a68_page_at(page, end))) end++;
        if (a68_page_at(page, end) == ';') {
            page->at = end + 1;
            return A68_PAGE_ENTITY;
        }
    }
    return A68_PAGE_CHARACTER;
}

// The next piece that is no blank, and no tag that we ignore.
static inline a68_piece_kind a68_read_visible_piece(a68_page *page) {
    a68_piece_kind kind;
    do kind = a68_read_piece(page);
    while (kind == A68_PAGE_BLANK || kind == A68_PAGE_OTHER_TAG);
    return kind;
}

// ---- Reading a rule

typedef enum a68_rule_reading {
    A68_RULE_GOES_ON,
    A68_RULE_IS_WHOLE,
    A68_RULE_IS_PROSE,
    A68_RULE_IS_CUT
} a68_rule_reading;

typedef struct a68_rule_reader {
    a68_page page;
    a68_text line;
    size_t braces; // that are open
    bool is_bold, has_colon;
} a68_rule_reader;

static inline void a68_add_blank(a68_text *line) {
    if (!line->length) return;
    char last = line->bytes[line->length - 1];
    if (last != ' ' && last != '{') a68_append_character(line, ' ');
}

// Adds a character of a cross-reference. Braces inside it are dropped, and so is all that could
// mean something to vwg.h, such as the ! of a hint.
static inline void a68_add_to_reference(a68_rule_reader *reader, char character) {
    if (character == '{' && reader->braces++ == 0) {
        a68_add_blank(&reader->line);
        a68_append_character(&reader->line, '{');
    } else if (character == '}' && --reader->braces == 0) {
        a68_append_string(&reader->line, "} ");
    } else if (a68_is_letter_or_digit(character) || character == ',' || character == '-' ||
               character == '.') {
        a68_append_character(&reader->line, character);
    }
}

static inline a68_rule_reading a68_add_to_rule(a68_rule_reader *reader, char character) {
    if (reader->braces || character == '{') {
        a68_add_to_reference(reader, character);
        return A68_RULE_GOES_ON;
    }

    switch (character) {
    case '}': return A68_RULE_GOES_ON;
    case '.': return reader->has_colon ? A68_RULE_IS_WHOLE : A68_RULE_IS_PROSE;
    case ':': reader->has_colon = true; break;
    case ';':
    case ',':
    case '(':
    case ')':
    case '*': break;
    default:
        if (!reader->is_bold || !a68_is_letter_or_digit(character)) return A68_RULE_IS_PROSE;
    }
    a68_append_character(&reader->line, character);
    return A68_RULE_GOES_ON;
}

// Reads on by one piece of the page.
static inline a68_rule_reading a68_read_in_rule(a68_rule_reader *reader) {
    a68_piece_kind kind = a68_read_piece(&reader->page);
    switch (kind) {
    case A68_PAGE_CHARACTER: return a68_add_to_rule(reader, reader->page.text[reader->page.at - 1]);
    case A68_PAGE_BLANK: a68_add_blank(&reader->line); break;
    case A68_PAGE_BOLD: reader->is_bold = true; break;
    case A68_PAGE_BOLD_END: reader->is_bold = false; break;
    case A68_PAGE_OTHER_TAG: break;
    case A68_PAGE_ENTITY: return reader->braces ? A68_RULE_GOES_ON : A68_RULE_IS_PROSE;

    // The pages have lost the full stop of one rule (3.2.1b), so a new line ends a rule too.
    case A68_PAGE_BREAK:
    case A68_PAGE_ANCHOR:
    case A68_PAGE_END:
        if (kind == A68_PAGE_BREAK && reader->braces) break;
        if (!reader->has_colon) return A68_RULE_IS_PROSE;
        return kind == A68_PAGE_END || reader->braces ? A68_RULE_IS_CUT : A68_RULE_IS_WHOLE;
    }
    return A68_RULE_GOES_ON;
}

// Reads what follows an anchor, and if that is a rule makes its line. It stops at the next anchor
// at the latest, so the page is read twice at most.
static inline a68_rule_reading a68_read_rule(a68_rule_reader *reader) {
    a68_page *page = &reader->page;
    if (a68_read_visible_piece(page) != A68_PAGE_CHARACTER) return A68_RULE_IS_PROSE;
    char letter = page->text[page->at - 1];
    if (!a68_is_letter(letter) || !a68_page_accept(page, ")")) return A68_RULE_IS_PROSE;

    a68_append_character(&reader->line, letter);
    a68_append_string(&reader->line, ") {");
    a68_append(&reader->line, page->text + page->name, page->name_end - page->name);
    a68_append_string(&reader->line, "} ");

    a68_rule_reading reading = A68_RULE_GOES_ON;
    while (reading == A68_RULE_GOES_ON) reading = a68_read_in_rule(reader);
    a68_append_string(&reader->line, ".\n");
    return reading;
}

// Writes the rules of one page, each on a line such as `a) {123a} left side : member.`, and counts
// them. Fails with VWG_INVALID if the page breaks off inside a rule, VWG_OUT_OF_MEMORY if a line
// does not fit in `memory`, or VWG_IO_FAILED. No memory stays taken.
static inline vwg_status a68_extract(a68_memory *memory, const char *text, size_t length,
                                     vwg_write write, void *context, size_t *rule_count,
                                     vwg_error *error) {
    a68_page page = {text, length, 0, 0, 0};
    *rule_count = 0;
    while (page.at < length) {
        size_t start = page.at;
        if (a68_read_piece(&page) != A68_PAGE_ANCHOR) continue;

        a68_text line = a68_open_text((char *)memory->next, (size_t)(memory->end - memory->next));
        a68_rule_reader reader = {page, line, 0, false, false};
        a68_rule_reading reading = a68_read_rule(&reader);
        if (reading == A68_RULE_IS_PROSE) continue;

        if (reading == A68_RULE_IS_CUT) {
            a68_fail(error, VWG_INVALID, "this rule breaks off: the page is damaged or incomplete");
            a68_locate(error, text, start);
            return VWG_INVALID;
        }
        if (reader.line.is_full) return a68_fail_memory(error);
        if (!write(context, reader.line.bytes, reader.line.length))
            return a68_fail(error, VWG_IO_FAILED, "the output could not be written");
        ++*rule_count;
    }
    return VWG_OK;
}

#endif
