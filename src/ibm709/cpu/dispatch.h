// How processor.h gets to an instruction's case, and to its operand. Each has a plain way, which is
// the definition, and a fast one. The macros use the locals and the labels of ibm709_process.
//
//     IBM709_FOR_EACH_INSTRUCTION
//         IBM709_OP(CLA) ... IBM709_NEXT;
//     IBM709_END_OF_INSTRUCTIONS
#pragma once
#include "addressing.h"
#include "instructions.h"

// ---- The operand. IBM709_Y is the effective address, and IBM709_C_Y the word there.

#if !LIB_FAST
#define IBM709_FIND_OPERAND                                     \
    const unsigned y = ibm709_effective_address(machine, word); \
    uint64_t *const c_y = &core[y & mask];
#define IBM709_Y y
#define IBM709_C_Y (*c_y)
#else
// Only a case that needs the address finds it, as a rule by one subtraction. It is unusual if it is
// indirect or its tag is multiple. A table tells, by the flag, four unused bits and the tag.
#define IBM709_FOUR_TIMES(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#define IBM709_FOR_UNUSED_BITS(...) IBM709_FOUR_TIMES(IBM709_FOUR_TIMES(__VA_ARGS__))
static const bool ibm709_is_unusual[4 * 16 * 8] = {
    IBM709_FOR_UNUSED_BITS(0, 0, 0, 1, 0, 1, 1, 1), // flag 00, for the tags 0 to 7
    IBM709_FOR_UNUSED_BITS(0, 0, 0, 1, 0, 1, 1, 1), // flag 01
    IBM709_FOR_UNUSED_BITS(0, 0, 0, 1, 0, 1, 1, 1), // flag 10
    IBM709_FOR_UNUSED_BITS(1, 1, 1, 1, 1, 1, 1, 1), // flag 11
};

// The address is right only in its low 15 bits.
LIB_INLINE unsigned ibm709_quick_address(const ibm709_machine *machine, uint64_t word) {
    size_t flag_to_tag = ((uint32_t)word >> IBM709_TAG_SHIFT) % LIB_COUNT(ibm709_is_unusual);
    if (LIB_UNLIKELY(ibm709_is_unusual[flag_to_tag]))
        return ibm709_effective_address(machine, word);
    return (unsigned)word - machine->xr[ibm709_tag_of(word)];
}

#define IBM709_FIND_OPERAND
#define IBM709_Y ibm709_quick_address(machine, word)
#define IBM709_C_Y core[IBM709_Y & mask]
#endif

// ---- The case

// clang-format off
// X(code, label): a large count reaches into the code, so these instructions have further codes.
#define IBM709_CODES_WITH_COUNT(X)     \
    X(IBM709_VLM + 1, multiply_partly) \
    X(IBM709_VDH + 2, divide_partly)   \
    X(IBM709_VDP + 2, divide_partly)   \
    X(IBM709_CVR + 1, convert)         \
    X(IBM709_CVR + 2, convert)         \
    X(IBM709_CVR + 3, convert)         \
    X(IBM709_CRQ + 1, convert)         \
    X(IBM709_CRQ + 2, convert)         \
    X(IBM709_CRQ + 3, convert)         \
    X(IBM709_CAQ + 1, convert)         \
    X(IBM709_CAQ + 2, convert)         \
    X(IBM709_CAQ + 3, convert)

#if LIB_GNU && LIB_FAST && !defined(__cplusplus) && UINTPTR_MAX > 0xFFFF
#define IBM709_THREADED 1
#else
#define IBM709_THREADED 0
#endif

#if !IBM709_THREADED
#define IBM709_CASE_WITH_COUNT(code, label) case code: goto label;
#define IBM709_FOR_EACH_INSTRUCTION                     \
    for (;;) {                                          \
        IBM709_FIND_OPERAND                             \
        switch (ibm709_operation_of(word)) {            \
        IBM709_CODES_WITH_COUNT(IBM709_CASE_WITH_COUNT) \
        default: goto refuse;
#define IBM709_OP(name) case IBM709_##name:
#define IBM709_NEXT goto next
#define IBM709_END_OF_INSTRUCTIONS \
        }                          \
    next:                          \
        left--;                    \
        if (!left) goto done;      \
        word = core[ic++ & mask];  \
    }
#else
// Threaded dispatch gives each case its own jump to the next, which the host predicts much better.
// An instruction of type A fills the table for all the codes that start with its prefix.
#define IBM709_END_OF_RANGE(code) ((code) & IBM709_TYPE_A_BITS ? (code) + IBM709_AFTER_PREFIX : (code))
#define IBM709_JUMP(name, code, form) [(code) ... IBM709_END_OF_RANGE(code)] = &&run_##name,
#define IBM709_JUMP_WITH_COUNT(code, label) [code] = &&label, // NOLINT(bugprone-macro-parentheses)
#define IBM709_FOR_EACH_INSTRUCTION                          \
    static const void *const jumps[IBM709_LAST_CODE + 1] = { \
        [0 ... IBM709_LAST_CODE] = &&refuse,                 \
        IBM709_INSTRUCTIONS(IBM709_JUMP)                     \
        IBM709_CODES_WITH_COUNT(IBM709_JUMP_WITH_COUNT)};    \
    goto *jumps[ibm709_code_of(word)];
#define IBM709_OP(name) run_##name:
#define IBM709_NEXT                         \
    do {                                    \
        left--;                             \
        if (LIB_UNLIKELY(!left)) goto done; \
        word = core[ic++ & mask];           \
        goto *jumps[ibm709_code_of(word)];  \
    } while (0)
#define IBM709_END_OF_INSTRUCTIONS
#endif
// clang-format on
