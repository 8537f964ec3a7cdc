// The syntax machine, its declarations and its assembler.
#pragma once
#include "../../common/api.h"
#include "../budget.h"

// ---- Programs

// A step in the form of 1.3: a label, a function, and the steps to go on with if that holds (AT) or
// fails (AF). The fields here are public only so that sxm_write_tables can write them as data.
typedef struct sxm_step {
    uint8_t function, flag;
    uint16_t data, if_true, if_false, label;
} sxm_step;

// A syntax program. It is read-only, so threads can share one.
typedef struct sxm_program {
    uint16_t version, step_count;
    uint32_t pool_size;
    const sxm_step *steps;
    const uint8_t *pool;
} sxm_program;

// A machine runs one program, on any number of texts in turn. It lives in the caller's buffer,
// which may have any alignment, and there is nothing to free.
typedef struct sxm_machine sxm_machine;

// Reads and checks a syntax program, and returns a machine for it, or NULL. The text is not kept.
LIB_API sxm_machine *sxm_load(void *memory, size_t size, const char *text, size_t length,
                              lib_error *error);

// Fills in warning number `index` of sxm_load, counting from 0. False if there are no more.
LIB_API bool sxm_warning(const sxm_machine *machine, size_t index, lib_error *warning);

// Returns a machine for the data of sxm_write_tables or for another machine's program, or NULL. The
// steps and the pool are not copied, so keep them as long.
LIB_API sxm_machine *sxm_open(void *memory, size_t size, const sxm_program *program,
                              lib_error *error);

// The machine's program, which lasts as long as its buffer does.
LIB_API const sxm_program *sxm_program_of(const sxm_machine *machine);

// The program as steps, in a form that sxm_load reads. The last line counts them.
LIB_API lib_status sxm_write_steps(const sxm_program *program, lib_write write, void *context,
                                   lib_error *error);

// The program as a flow diagram (1.4), in Graphviz's DOT.
LIB_API lib_status sxm_write_diagram(const sxm_program *program, lib_write write, void *context,
                                     lib_error *error);

// The program as C, which defines `static const sxm_program name`.
LIB_API lib_status sxm_write_tables(const sxm_program *program, const char *name, lib_write write,
                                    void *context, lib_error *error);

// ---- Running

// LIB_OK if the program matches the whole text, but for a last line end. LIB_REJECTED comes with
// the farthest place reached and what was expected there; without `error` it is quicker.
LIB_API lib_status sxm_match(sxm_machine *machine, const char *text, size_t length,
                             lib_error *error);

// Matches, and keeps the output string until the machine's next text. Later stages read the text
// to place their errors, so keep it as long.
LIB_API lib_status sxm_translate(sxm_machine *machine, const char *text, size_t length,
                                 lib_error *error);

// Gives each later text a budget of steps; LIB_OUT_OF_STEPS is then no verdict. A machine starts
// with SXM_NO_LIMIT, and 0 means the same. Every loaded program ends without a budget, and only
// without one is the fast path taken.
LIB_API void sxm_set_steps(sxm_machine *machine, uint64_t steps);

// Writes a line for each step from now on; a NULL `write` stops that.
LIB_API void sxm_set_trace(sxm_machine *machine, lib_write write, void *context);

// A size of buffer that is enough for all that the machine has done.
LIB_API size_t sxm_peak(const sxm_machine *machine);

// ---- The output string

typedef enum sxm_kind {
    SXM_CHARACTER, // copied by an underlined comparator
    SXM_OPERATOR,  // written by a naming
    SXM_NAME       // an internal name; only after sxm_declare
} sxm_kind;

typedef struct sxm_item {
    const char *data;    // an operator's first field, "" for 0; a name's spelling
    uint32_t value;      // an operator's count of operands; a character's code point
    uint32_t start, end; // the bytes of the text that it stands for
    uint8_t kind;        // an sxm_kind
} sxm_item;

// The output string of the last sxm_translate, and its length; 0 if that failed. A byte that is no
// part of valid UTF-8 is a character too, whose code is 0x110000 plus its value.
LIB_API const sxm_item *sxm_postfix(const sxm_machine *machine, size_t *count);

// An operator's second field, or a name's class; otherwise "".
LIB_API const char *sxm_type(const sxm_item *item);

// The output string as the report prints it, on one line: A, (CLA:a:1).
LIB_API lib_status sxm_write_postfix(const sxm_machine *machine, lib_write write, void *context,
                                     lib_error *error);

// The output string as a JSON array of trees, with their places in the text.
LIB_API lib_status sxm_write_json(sxm_machine *machine, lib_write write, void *context,
                                  lib_error *error);

// What the host's operators work on.
typedef union sxm_value {
    int64_t integer;
    double real;
    void *pointer;
} sxm_value;

// An operator of the host's. It finds item->value operands in `values`, and leaves its result in
// values[0]. It returns NULL, or the message with which to reject the text at the item's place.
typedef const char *(*sxm_operator)(void *context, const sxm_item *item, sxm_value *values);

// Evaluates the output string (1.8), and gives its last value if `result` is not NULL. A character
// has its code as its integer. `apply` is called for each operator, and for each name.
LIB_API lib_status sxm_evaluate(sxm_machine *machine, sxm_operator apply, void *context,
                                sxm_value *result, lib_error *error);

// ---- Declarations (Part 3) and assembly (Part 4)

// Carries out the operators k, m, i, j, n, p, q, r and s. Their result, with every substitution
// made, becomes the output string. A second call does nothing. After a failure there is no output
// string, so translate again.
LIB_API lib_status sxm_declare(sxm_machine *machine, lib_error *error);

// What the assembler must know to find a place for a stored subexpression.
typedef enum sxm_role {
    SXM_ACTS,    // it stores, transfers, halts or does anything else
    SXM_LOADS,   // it fills a register, and needs nothing that is in one
    SXM_COMPUTES // it changes only registers
} sxm_role;

typedef struct sxm_operation {
    char name[7];
    uint8_t role;  // an sxm_role
    uint64_t word; // the address is added to this
} sxm_operation;

// A machine to assemble for: one instruction, or one number, to a word.
typedef struct sxm_target {
    const sxm_operation *operations; // the first does nothing: it bears a label at the very end
    size_t operation_count;
    uint32_t origin, limit; // the first address to use, and the first not to
    // Gives the word for a constant such as "12" or "0.5e3"; false if it has none.
    // It is asked about each name that starts as those do or as ".5", and about what follows an =.
    bool (*constant)(const char *spelling, uint64_t *word);
} sxm_target;

typedef struct sxm_word {
    const char *label;               // "" if it has none; for a cell, its name
    const char *operation, *operand; // "" if it has none; a cell has neither
    uint64_t value;
    uint32_t start, end; // the bytes of the text that it comes from
    bool unknown;        // the target lacks the operation, so `value` is only the address
} sxm_word;

// Words for consecutive addresses: the instructions, a zero, and the cells that they use.
typedef struct sxm_code {
    const sxm_word *words;
    size_t instruction_count, word_count;
    uint32_t origin;
} sxm_code;

// Calls sxm_declare, then carries out the operators a, c, d, x, v, w, y, e, b and t; a NULL target
// is the IBM 709. Returns the code, which lasts until the machine's next text, or NULL. Code that
// does not fit between the target's origin and its limit gives LIB_LIMIT.
LIB_API const sxm_code *sxm_assemble(sxm_machine *machine, const sxm_target *target,
                                     lib_error *error);

// One instruction a line. `octal` adds each address and word in front, and the cells at the end;
// then an operation that the target lacks is an error.
LIB_API lib_status sxm_write_code(const sxm_code *code, bool octal, lib_write write, void *context,
                                  lib_error *error);
