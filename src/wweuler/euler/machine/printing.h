// Values as `out` writes them.
#pragma once
#include "../numbers/decimal.h"
#include "objects.h"

static void wwe_put_symbol_value(lib_output *out, const wwe_euler *euler, wwe_bits symbol,
                                 bool is_quoted) {
    size_t length = 0;
    const char *text = wwe_symbol_text(euler, symbol, &length);
    if (is_quoted) lib_put_string(out, "\"");
    lib_put(out, text, length);
    if (is_quoted) lib_put_string(out, "\"");
}

// Writes a value; of a list, only the opening bracket.
static void wwe_put_item(lib_output *out, const wwe_euler *euler, wwe_bits value, bool in_list) {
    wwe_numeral numeral;
    switch (wwe_type_in(value)) {
    case WWE_NUMBER: lib_put_string(out, wwe_spell_number(&numeral, wwe_number_in(value))); break;
    case WWE_LOGICAL: lib_put_string(out, value == WWE_TRUE ? "true" : "false"); break;
    case WWE_UNDEFINED: lib_put_string(out, "undef"); break;
    case WWE_SYMBOL: wwe_put_symbol_value(out, euler, value, in_list); break;
    case WWE_REFERENCE: lib_put_string(out, "<reference>"); break;
    case WWE_LABEL: lib_put_string(out, "<label>"); break;
    case WWE_PROCEDURE: lib_put_string(out, "<procedure>"); break;
    case WWE_LIST: lib_put_string(out, "("); break;
    }
}

// Starts on the elements of a list, within the list at `outer` or 0. Returns the list's cell.
static uint32_t wwe_enter_list(wwe_bits *cells, wwe_bits value, uint32_t outer) {
    wwe_list *list = wwe_list_in(cells, value);
    list->object.link = outer;
    list->cursor = 0;
    return wwe_cell_in(value);
}

// No list contains itself, so each one that is open can note in its two scratch fields how far it
// has been written, and which list is around it. Thus any depth needs no room, and changes no
// value.
static void wwe_put_value(lib_output *out, const wwe_euler *euler, wwe_bits value) {
    wwe_bits *cells = euler->cells;
    wwe_put_item(out, euler, value, false);
    uint32_t open = wwe_is_list(value) ? wwe_enter_list(cells, value, 0) : 0;

    while (open && !out->failed) {
        wwe_list *list = wwe_list_at(cells, open);
        if (list->cursor == list->length) {
            lib_put_string(out, ")");
            open = list->object.link;
            continue;
        }
        if (list->cursor > 0) lib_put_string(out, ", ");
        wwe_bits element = cells[list->first + list->cursor];
        list->cursor++;
        wwe_put_item(out, euler, element, true);
        if (wwe_is_list(element)) open = wwe_enter_list(cells, element, open);
    }
}
