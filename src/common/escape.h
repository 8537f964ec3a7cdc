// Users' text, written so that it stays text in C, JSON, DOT and on a terminal.
#pragma once
#include "output.h"
#include "text.h"

typedef enum lib_escape {
    LIB_ESCAPE_C,      // for a string literal; safe in a comment too
    LIB_ESCAPE_JSON,   // for a string; safe inside <script> too
    LIB_ESCAPE_DOT,    // for a quoted label
    LIB_ESCAPE_MESSAGE // for people: only what cannot be seen is spelled out
} lib_escape;

// Writes the text without quotes around it.
LIB_SHARED void lib_put_escaped(lib_output *out, const char *text, size_t length,
                                lib_escape escape) {
    uint32_t previous = 0;
    for (size_t at = 0; at < length;) {
        size_t start = at;
        uint32_t code =
            escape == LIB_ESCAPE_C ? (unsigned char)text[at++] : lib_decode(text, length, &at);
        bool stray = code >= LIB_STRAY_BYTE;
        bool unseen = code < ' ' || (code >= 0x7F && code < 0xA0) || stray;
        // Two characters that would open or close a comment, or start a trigraph.
        bool pair = (previous == '*' && code == '/') || (previous == '/' && code == '*') ||
                    (previous == '?' && code == '?');
        previous = code;
        if (escape == LIB_ESCAPE_DOT && unseen) lib_put_string(out, "\\");
        if (code == '\n' || code == '\r' || code == '\t') {
            lib_print(out, "\\%c", code == '\n' ? 'n' : code == '\r' ? 'r' : 't');
        } else if ((code == '"' || code == '\\') && escape != LIB_ESCAPE_MESSAGE) {
            lib_print(out, "\\%c", (int)code);
        } else if (escape == LIB_ESCAPE_C && (unseen || code >= 0x80 || pair)) {
            lib_print(out, "\\%03o", (unsigned)code);
        } else if (escape == LIB_ESCAPE_JSON && (unseen || code == '<' || code >> 1 == 0x1014)) {
            lib_print(out, "\\u%04X", stray ? 0xFFFDu : (unsigned)code); // U+2028 and 9 end a line
        } else if (unseen) {
            lib_print(out, "\\x%02X", (unsigned)(code & 0xFF));
        } else if (escape == LIB_ESCAPE_DOT && code == '&') {
            lib_put_string(out, "&amp;");
        } else {
            lib_put(out, text + start, at - start);
        }
    }
}
