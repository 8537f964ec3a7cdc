// Values as `out` writes them.
#pragma once
#include "../numbers/decimal.h"
#include "heap.h"

static const char *wwe_symbol_text(const wwe_euler *euler, wwe_bits symbol, size_t *length) {
    if (wwe_index_in(symbol)) {
        *length = (size_t)(wwe_index_in(symbol) - 1);
        return euler->text + wwe_cell_in(symbol);
    }
    const wwe_object *text = wwe_object_in(euler->cells, symbol);
    *length = (size_t)text->length;
    return (const char *)(text + 1);
}

static void wwe_put_atom(lib_output *out, const wwe_euler *euler, wwe_bits value, bool in_list) {
    if (wwe_is_number(value)) {
        wwe_put_real(out, wwe_number_in(value));
    } else if (wwe_has_tag(value, WWE_TAG_SIMPLE)) {
        lib_put_string(out, value == WWE_TRUE ? "true" : value == WWE_FALSE ? "false" : "undef");
    } else if (wwe_has_tag(value, WWE_TAG_SYMBOL)) {
        size_t length = 0;
        const char *text = wwe_symbol_text(euler, value, &length);
        lib_put(out, "\"", in_list);
        lib_put(out, text, length);
        lib_put(out, "\"", in_list);
    } else {
        lib_print(out, "<%s>", wwe_type_name(value) + 2); // without its article
    }
}

// No list contains itself, so the way out can be kept in the lists on the way in: each one's link
// is the cell that held it, and meanwhile that cell holds the list around it.
static void wwe_put_value(lib_output *out, wwe_euler *euler, wwe_bits value) {
    if (!wwe_has_tag(value, WWE_TAG_LIST)) {
        wwe_put_atom(out, euler, value, false);
        return;
    }
    wwe_bits *cells = euler->cells;
    wwe_object_in(cells, value)->link = 0;
    lib_put_string(out, "(");
    for (uint32_t at = wwe_object_in(cells, value)->first;;) {
        const wwe_object *list = wwe_object_in(cells, value);
        bool leaves = at == list->first + list->length || out->failed;
        if (leaves) {
            lib_put_string(out, ")");
            if (!list->link) return;
            at = list->link;
        } else if (at > list->first) {
            lib_put_string(out, ", ");
        }
        wwe_bits item = cells[at];
        if (!wwe_has_tag(item, WWE_TAG_LIST)) {
            wwe_put_atom(out, euler, cells[at++], true);
            continue;
        }
        cells[at] = value;
        value = item;
        if (leaves) {
            at++;
        } else {
            wwe_object_in(cells, item)->link = at;
            at = wwe_object_in(cells, item)->first;
            lib_put_string(out, "(");
        }
    }
}
