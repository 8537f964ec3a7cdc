// Reading the data of a, c and d.
//
// In the report the data D is one operation, such as CLA. We let it be a template for several
// instructions, which spares a syntax program a recognizer for each fixed sequence:
//
//     template     ::= [ '@' ';' ] instruction { ';' instruction }
//     instruction  ::= mnemonic [ ' ' address ]
//     address      ::= '@' | written | name
//     written      ::= digits | '*' [ '+' | '-' ] [ digits ]
//
// As an address, @ is the one that the operator supplies, so the report's "CLA" is short for
// "CLA @". At the start, @ stands for operands that are code. * is the instruction's own address.
#pragma once
#include "../machine/steps.h"

// How an instruction of a template gets its address.
typedef enum sxm_address_form {
    SXM_HAS_NO_ADDRESS,
    SXM_TAKES_ADDRESS,        // @
    SXM_TAKES_ADDRESS_IF_ANY, // the mnemonic is all of the template, as in the report
    SXM_WRITES_ADDRESS,
    SXM_NAMES_ADDRESS
} sxm_address_form;

typedef struct sxm_template_instruction {
    sxm_bytes mnemonic, address;
    sxm_address_form form;
} sxm_template_instruction;

typedef struct sxm_template {
    const char *at; // the next instruction, or the NUL
    bool is_mnemonic_alone;
} sxm_template;

LIB_INLINE bool sxm_starts_with_code(const char *data) {
    return *data == '@';
}

LIB_INLINE bool sxm_ends_mnemonic(char character) {
    return character == ' ' || character == ';' || character == '\0';
}

static const char *sxm_end_of_mnemonic(const char *at) {
    while (!sxm_ends_mnemonic(*at)) at++;
    return at;
}

static const char *sxm_skip_separators(const char *at) {
    while (*at == ' ' || *at == ';') at++;
    return at;
}

LIB_SHARED sxm_template sxm_open_template(const char *data) {
    sxm_template reader;
    reader.is_mnemonic_alone = *sxm_end_of_mnemonic(data) == '\0';
    reader.at = sxm_skip_separators(sxm_starts_with_code(data) ? data + 1 : data);
    return reader;
}

LIB_INLINE bool sxm_has_instruction(const sxm_template *reader) {
    return *reader->at != '\0';
}

static sxm_address_form sxm_form_of_address(const sxm_template *reader, sxm_bytes address) {
    if (reader->is_mnemonic_alone) return SXM_TAKES_ADDRESS_IF_ANY;
    if (address.length == 0) return SXM_HAS_NO_ADDRESS;
    char first = address.start[0];
    if (first == '@' && address.length == 1) return SXM_TAKES_ADDRESS;
    if (first == '*' || lib_is_digit((uint8_t)first)) return SXM_WRITES_ADDRESS;
    return SXM_NAMES_ADDRESS;
}

LIB_SHARED sxm_template_instruction sxm_read_instruction(sxm_template *reader) {
    LIB_ASSERT(!sxm_ends_mnemonic(*reader->at));
    sxm_template_instruction instruction;
    const char *at = sxm_end_of_mnemonic(reader->at);
    instruction.mnemonic.start = reader->at;
    instruction.mnemonic.length = (size_t)(at - reader->at);

    // The address runs up to the semicolon, without a blank on either side.
    const char *start = *at == ' ' ? at + 1 : at, *end = start;
    while (*end != ';' && *end != '\0') end++;
    reader->at = sxm_skip_separators(end);
    if (end > start && end[-1] == ' ') end--;
    instruction.address.start = start;
    instruction.address.length = (size_t)(end - start);
    instruction.form = sxm_form_of_address(reader, instruction.address);
    return instruction;
}

// The value of a written address, in an instruction at `here`. False if it is malformed. One that
// is negative or too large is given as UINT32_MAX, which is in no target's store.
LIB_SHARED bool sxm_read_written_address(const char *text, uint32_t here, uint32_t *address) {
    uint32_t base = 0;
    bool is_backward = false;
    if (*text == '*') {
        base = here;
        text++;
        is_backward = *text == '-';
        if (*text == '-' || *text == '+') text++;
    }

    uint32_t number = 0;
    for (; lib_is_digit((uint8_t)*text) && number < UINT32_MAX / 10; text++)
        number = number * 10 + (uint32_t)(*text - '0');
    if (is_backward) {
        *address = number <= base ? base - number : UINT32_MAX;
    } else {
        *address = number <= UINT32_MAX - base ? base + number : UINT32_MAX;
    }
    return *text == '\0';
}
