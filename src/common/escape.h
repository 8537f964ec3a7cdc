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

// The escapes that C and JSON share, or NULL.
LIB_SHARED const char *lib_short_escape(uint32_t code) {
    switch (code) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    case '"': return "\\\"";
    case '\\': return "\\\\";
    default: return NULL;
    }
}

LIB_SHARED void lib_put_as_c(lib_output *out, const char *text, size_t length) {
    unsigned previous = 0;
    for (size_t at = 0; at < length; at++) {
        unsigned byte = (unsigned char)text[at];
        bool brackets_comment =
            (previous == '*' && byte == '/') || (previous == '/' && byte == '*');
        bool starts_trigraph = previous == '?' && byte == '?';
        if (lib_short_escape(byte)) {
            lib_put_string(out, lib_short_escape(byte));
        } else if (byte < ' ' || byte >= LIB_DELETE || brackets_comment || starts_trigraph) {
            lib_print(out, "\\%03o", byte);
        } else {
            lib_put(out, text + at, 1);
        }
        previous = byte;
    }
}

LIB_SHARED void lib_put_as_json(lib_output *out, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        size_t start = at;
        uint32_t code = lib_decode(text, length, &at);
        bool ends_script_line = code == LIB_LINE_SEPARATOR || code == LIB_PARAGRAPH_SEPARATOR;
        if (lib_short_escape(code)) {
            lib_put_string(out, lib_short_escape(code));
        } else if (code >= LIB_STRAY_BYTE) {
            lib_put_string(out, "\\uFFFD"); // the replacement character
        } else if (lib_is_control(code) || code == '<' || ends_script_line) {
            lib_print(out, "\\u%04X", (unsigned)code);
        } else {
            lib_put(out, text + start, at - start);
        }
    }
}

LIB_SHARED void lib_put_as_dot(lib_output *out, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        size_t start = at;
        uint32_t code = lib_decode(text, length, &at);
        if (code == '&') {
            lib_put_string(out, "&amp;");
            continue;
        }
        // The picture is for people, so it shows the backslash of \t, which DOT needs doubled.
        if (code == '"' || code == '\\' || lib_is_invisible(code)) lib_put_string(out, "\\");
        lib_put_visible(out, text + start, at - start);
    }
}

// Writes the text without quotes around it.
LIB_SHARED void lib_put_escaped(lib_output *out, const char *text, size_t length,
                                lib_escape escape) {
    switch (escape) {
    case LIB_ESCAPE_C: lib_put_as_c(out, text, length); break;
    case LIB_ESCAPE_JSON: lib_put_as_json(out, text, length); break;
    case LIB_ESCAPE_DOT: lib_put_as_dot(out, text, length); break;
    case LIB_ESCAPE_MESSAGE: lib_put_visible(out, text, length); break;
    }
}
