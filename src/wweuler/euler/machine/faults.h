// Run-time errors. The machine stays at the instruction that failed, which gives them their place.
#pragma once
#include "../../../common/error.h"
#include "state.h"

LIB_PRINTF(2) static void wwe_fail_run(wwe_euler *euler, const char *format, ...) {
    lib_output out = lib_message(euler->error);
    euler->status = lib_fail_plain(euler->error, LIB_REJECTED, "");
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&out, format, arguments);
    va_end(arguments);
}

static const char *wwe_type_name(wwe_type type) {
    switch (type) {
    case WWE_LOGICAL: return "a logical";
    case WWE_NUMBER: return "a number";
    case WWE_REFERENCE: return "a reference";
    case WWE_LABEL: return "a label";
    case WWE_LIST: return "a list";
    case WWE_SYMBOL: return "a symbol";
    case WWE_PROCEDURE: return "a procedure";
    case WWE_UNDEFINED: break;
    }
    return "undefined";
}

// What a message calls a value that is of the wrong type.
static const char *wwe_describe(wwe_bits value) {
    return wwe_type_name(wwe_type_in(value));
}
