// The released names: the values of the constants, the order of the fields and the types of the
// functions. building_test.sh compiles this with warnings as errors, so that a changed type fails.
#include "../../ibm709.h"
#include "../../syntaxm.h"
#include "../../vwg.h"
#include "../../wweuler.h"
#include "../check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK_COUNT_FROM_0(type, ...)                                               \
    do {                                                                            \
        const type constants[] = {__VA_ARGS__};                                     \
        for (size_t i = 0; i < COUNT(constants); i++) CHECK_EQUAL(constants[i], i); \
    } while (0)

static void statuses_keep_their_values(void) {
    CHECK_COUNT_FROM_0(wwe_status, WWE_OK, WWE_REJECTED, WWE_INVALID, WWE_OUT_OF_MEMORY,
                       WWE_OUT_OF_STEPS, WWE_LIMIT, WWE_IO_FAILED);
    CHECK_COUNT_FROM_0(sxm_status, SXM_OK, SXM_REJECTED, SXM_INVALID, SXM_OUT_OF_MEMORY,
                       SXM_OUT_OF_STEPS, SXM_LIMIT, SXM_IO_FAILED);
    CHECK_COUNT_FROM_0(vwg_status, VWG_OK, VWG_REJECTED, VWG_INVALID, VWG_OUT_OF_MEMORY,
                       VWG_OUT_OF_STEPS, VWG_LIMIT, VWG_IO_FAILED);
    CHECK_COUNT_FROM_0(ibm709_status, IBM709_OK, IBM709_REJECTED, IBM709_INVALID,
                       IBM709_OUT_OF_MEMORY, IBM709_OUT_OF_STEPS, IBM709_LIMIT, IBM709_IO_FAILED);
}

static void enumerations_keep_their_values(void) {
    const wwe_relation less = WWE_LESS;
    CHECK(less == 1 && WWE_EQUAL == 2 && WWE_GREATER == 4);
    CHECK_COUNT_FROM_0(wwe_report, WWE_REPORT_CHECK, WWE_REPORT_SETS, WWE_REPORT_MATRIX,
                       WWE_REPORT_FUNCTIONS);
    CHECK_COUNT_FROM_0(wwe_view, WWE_VIEW_TREE, WWE_VIEW_DOT, WWE_VIEW_JSON, WWE_VIEW_STEPS);
    CHECK_COUNT_FROM_0(wwe_type, WWE_LOGICAL, WWE_NUMBER, WWE_REFERENCE, WWE_LABEL, WWE_LIST,
                       WWE_SYMBOL, WWE_PROCEDURE, WWE_UNDEFINED);
    CHECK_COUNT_FROM_0(sxm_kind, SXM_CHARACTER, SXM_OPERATOR, SXM_NAME);
    CHECK_COUNT_FROM_0(sxm_role, SXM_ACTS, SXM_LOADS, SXM_COMPUTES);
    CHECK_COUNT_FROM_0(vwg_format, VWG_TEXT, VWG_JSON, VWG_DOT);
    CHECK_COUNT_FROM_0(ibm709_view, IBM709_AS_OCTAL, IBM709_AS_INTEGER, IBM709_AS_FLOATING,
                       IBM709_AS_BCD, IBM709_AS_INSTRUCTION);
    CHECK_COUNT_FROM_0(ibm709_format, IBM709_TEXT, IBM709_BINARY_DECK, IBM709_P7B, IBM709_SIMH);
    CHECK_COUNT_FROM_0(ibm709_stop, IBM709_STEPS_SPENT, IBM709_HALTED, IBM709_BREAKPOINT,
                       IBM709_WATCHPOINT, IBM709_ILLEGAL_INSTRUCTION, IBM709_IO_CHECK,
                       IBM709_NOT_ATTACHED, IBM709_ENDLESS_WAIT, IBM709_BAD_MEDIUM);
}

static void macros_keep_their_values(void) {
    CHECK_EQUAL(WWE_END, 0xFFFE);
    CHECK_EQUAL(WWE_UNKNOWN, 0xFFFF);
    const uint64_t greatest[] = {WWE_NO_LIMIT, VWG_INFINITE, IBM709_NO_LIMIT};
    for (size_t i = 0; i < COUNT(greatest); i++) CHECK(greatest[i] == UINT64_MAX);
    CHECK_EQUAL(IBM709_SIGN, 0400000000000);
    CHECK_EQUAL(IBM709_AC_SIGN, 02000000000000);
    CHECK_EQUAL(IBM709_TEXT_SIZE, 32);
    CHECK_EQUAL(IBM709_MOST_POINTS >= 16, true);
    CHECK_EQUAL(IBM709_CHANNEL('F'), 06000);
    CHECK_EQUAL(IBM709_TAPE('B', 10), 02212);
    CHECK_EQUAL(IBM709_READER('A'), 01321);
    CHECK_EQUAL(IBM709_PUNCH('C'), 03341);
    CHECK_EQUAL(IBM709_PRINTER('E'), 05361);
    CHECK_EQUAL(IBM709_DRUM(2), 0302);
    CHECK_EQUAL(IBM709_CRT, 030);
}

#define VERSION(header) \
    (header##_VERSION_MAJOR * 10000 + header##_VERSION_MINOR * 100 + header##_VERSION_PATCH)
#if VERSION(WWEULER) < 10000 || VERSION(SYNTAXM) < 10000 || VERSION(VWG) < 10000 || \
    VERSION(IBM709) < 10000
#error "a version is missing, or is older than the release"
#endif

// An initializer without designators needs the released fields first, and in their order.
#define CHECK_ORDER(...)                                                                \
    do {                                                                                \
        const size_t offsets[] = {__VA_ARGS__};                                         \
        CHECK_EQUAL(offsets[0], 0);                                                     \
        for (size_t i = 1; i < COUNT(offsets); i++) CHECK(offsets[i - 1] < offsets[i]); \
    } while (0)
#define AT(field) offsetof(record, field)

static void fields_keep_their_order(void) {
    {
        typedef wwe_error record;
        CHECK_ORDER(AT(status), AT(line), AT(column), AT(offset), AT(message));
    }
    {
        typedef sxm_error record;
        CHECK_ORDER(AT(status), AT(line), AT(column), AT(offset), AT(message));
    }
    {
        typedef vwg_error record;
        CHECK_ORDER(AT(status), AT(line), AT(column), AT(offset), AT(message));
    }
    {
        typedef ibm709_error record;
        CHECK_ORDER(AT(status), AT(line), AT(column), AT(offset), AT(message));
    }
    {
        typedef wwe_phrase record;
        CHECK_ORDER(AT(symbol), AT(length), AT(rule), AT(left), AT(child), AT(sibling));
    }
    {
        typedef wwe_tables record;
        CHECK_ORDER(AT(version), AT(m), AT(n), AT(marks), AT(symbol_count), AT(first_terminal),
                    AT(start), AT(end_mark), AT(phrase_count), AT(context_count), AT(names),
                    AT(matrix), AT(phrases), AT(contexts), AT(in_context));
    }
    {
        typedef sxm_step record;
        CHECK_ORDER(AT(function), AT(flag), AT(data), AT(if_true), AT(if_false), AT(label));
    }
    {
        typedef sxm_program record;
        CHECK_ORDER(AT(version), AT(step_count), AT(pool_size), AT(steps), AT(pool));
    }
    {
        typedef sxm_item record;
        CHECK_ORDER(AT(data), AT(value), AT(start), AT(end), AT(kind));
    }
    {
        typedef sxm_word record;
        CHECK_ORDER(AT(label), AT(operation), AT(operand), AT(value), AT(start), AT(end),
                    AT(unknown));
    }
    {
        typedef sxm_code record;
        CHECK_ORDER(AT(words), AT(instruction_count), AT(word_count), AT(origin));
    }
    {
        typedef sxm_request record;
        CHECK_ORDER(AT(seed), AT(steps), AT(size), AT(faulty), AT(records), AT(choices),
                    AT(choice_count));
    }
}

// Taking its address also makes the linker look for the function.
#define HAS_TYPE(function, result, parameters)                                                    \
    do {                                                                                          \
        result(*volatile pointer) parameters = function; /* NOLINT(bugprone-macro-parentheses) */ \
        CHECK(pointer);                                                                           \
    } while (0)

static void functions_of_wweuler_keep_their_types(void) {
    HAS_TYPE(wwe_read_grammar, const wwe_grammar *,
             (void *, size_t, const char *, size_t, wwe_error *));
    HAS_TYPE(wwe_make_grammar, const wwe_grammar *,
             (void *, size_t, const char *const *, wwe_error *));
    HAS_TYPE(wwe_grammar_peak, size_t, (const wwe_grammar *));
    HAS_TYPE(wwe_relations, unsigned, (const wwe_grammar *, const char *, const char *));
    HAS_TYPE(wwe_functions, bool, (const wwe_grammar *, const char *, unsigned *, unsigned *));
    HAS_TYPE(wwe_order, bool, (const wwe_grammar *, unsigned *, unsigned *));
    HAS_TYPE(wwe_write_report, wwe_status,
             (const wwe_grammar *, wwe_report, wwe_write, void *, wwe_error *));
    HAS_TYPE(wwe_repair, wwe_status,
             (const wwe_grammar *, void *, size_t, wwe_write, void *, wwe_error *));
    HAS_TYPE(wwe_cell_in_context, unsigned,
             (const wwe_parser *, size_t, unsigned, unsigned, unsigned));
    HAS_TYPE(wwe_tables_of, const wwe_tables *, (const wwe_grammar *, wwe_error *));
    HAS_TYPE(wwe_write_tables, wwe_status,
             (const wwe_tables *, const char *, wwe_write, void *, wwe_error *));
    HAS_TYPE(wwe_terminal, unsigned, (const wwe_tables *, const char *));
    HAS_TYPE(wwe_open_parser, wwe_parser *,
             (void *, size_t, const wwe_tables *, wwe_interpreter, void *, wwe_error *));
    HAS_TYPE(wwe_parse, wwe_status,
             (wwe_parser *, const char *, size_t, wwe_lexer, wwe_meaning *, wwe_error *));
    HAS_TYPE(wwe_push, wwe_status, (wwe_parser *, unsigned, const wwe_slot *, wwe_error *));
    HAS_TYPE(wwe_finish, wwe_status, (wwe_parser *, wwe_meaning *, wwe_error *));
    HAS_TYPE(wwe_expects, bool, (wwe_parser *, unsigned));
    HAS_TYPE(wwe_parser_peak, size_t, (const wwe_parser *));
    HAS_TYPE(wwe_write_parse, wwe_status,
             (const wwe_tables *, void *, size_t, const char *, size_t, wwe_view, wwe_write, void *,
              wwe_error *));
    HAS_TYPE(wwe_load, wwe_euler *,
             (void *, size_t, const char *, size_t, const wwe_host *, wwe_error *));
    HAS_TYPE(wwe_run, wwe_status, (wwe_euler *, uint64_t, wwe_value *, wwe_error *));
    HAS_TYPE(
        wwe_call, wwe_status,
        (wwe_euler *, wwe_value, const wwe_value *, size_t, uint64_t, wwe_value *, wwe_error *));
    HAS_TYPE(wwe_write_calls, wwe_status, (const wwe_euler *, wwe_write, void *));
    HAS_TYPE(wwe_euler_peak, size_t, (const wwe_euler *));
    HAS_TYPE(wwe_get, wwe_value, (wwe_euler *, const char *));
    HAS_TYPE(wwe_set, wwe_status, (wwe_euler *, const char *, wwe_value));
    HAS_TYPE(wwe_type_of, wwe_type, (wwe_value));
    HAS_TYPE(wwe_to_number, double, (wwe_value));
    HAS_TYPE(wwe_to_logical, bool, (wwe_value));
    HAS_TYPE(wwe_to_symbol, const char *, (const wwe_euler *, wwe_value, size_t *));
    HAS_TYPE(wwe_length, size_t, (const wwe_euler *, wwe_value));
    HAS_TYPE(wwe_item, wwe_value, (wwe_euler *, wwe_value, size_t));
    HAS_TYPE(wwe_make_undefined, wwe_value, (void));
    HAS_TYPE(wwe_make_number, wwe_value, (double));
    HAS_TYPE(wwe_make_logical, wwe_value, (bool));
    HAS_TYPE(wwe_make_symbol, wwe_value, (wwe_euler *, const char *, size_t));
    HAS_TYPE(wwe_make_list, wwe_value, (wwe_euler *, const wwe_value *, size_t));
    HAS_TYPE(wwe_write_value, wwe_status, (wwe_euler *, wwe_value, wwe_write, void *));
}

static void functions_of_syntaxm_keep_their_types(void) {
    HAS_TYPE(sxm_load, sxm_machine *, (void *, size_t, const char *, size_t, sxm_error *));
    HAS_TYPE(sxm_warning, bool, (const sxm_machine *, size_t, sxm_error *));
    HAS_TYPE(sxm_open, sxm_machine *, (void *, size_t, const sxm_program *, sxm_error *));
    HAS_TYPE(sxm_program_of, const sxm_program *, (const sxm_machine *));
    HAS_TYPE(sxm_write_steps, sxm_status, (const sxm_program *, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_write_diagram, sxm_status, (const sxm_program *, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_write_tables, sxm_status,
             (const sxm_program *, const char *, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_match, sxm_status, (sxm_machine *, const char *, size_t, sxm_error *));
    HAS_TYPE(sxm_translate, sxm_status, (sxm_machine *, const char *, size_t, sxm_error *));
    HAS_TYPE(sxm_set_steps, void, (sxm_machine *, uint64_t));
    HAS_TYPE(sxm_set_trace, void, (sxm_machine *, sxm_write, void *));
    HAS_TYPE(sxm_peak, size_t, (const sxm_machine *));
    HAS_TYPE(sxm_postfix, const sxm_item *, (const sxm_machine *, size_t *));
    HAS_TYPE(sxm_type, const char *, (const sxm_item *));
    HAS_TYPE(sxm_write_postfix, sxm_status, (const sxm_machine *, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_write_json, sxm_status, (sxm_machine *, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_evaluate, sxm_status,
             (sxm_machine *, sxm_operator, void *, sxm_value *, sxm_error *));
    HAS_TYPE(sxm_declare, sxm_status, (sxm_machine *, sxm_error *));
    HAS_TYPE(sxm_assemble, const sxm_code *, (sxm_machine *, const sxm_target *, sxm_error *));
    HAS_TYPE(sxm_write_code, sxm_status, (const sxm_code *, bool, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_define, sxm_generator *, (void *, size_t, const char *, size_t, sxm_error *));
    HAS_TYPE(sxm_open_generator, sxm_generator *,
             (void *, size_t, const sxm_generator *, sxm_error *));
    HAS_TYPE(sxm_generate, const sxm_text *, (sxm_generator *, const sxm_request *, sxm_error *));
    HAS_TYPE(sxm_enumerate, sxm_status,
             (sxm_generator *, size_t, uint64_t, sxm_write, void *, sxm_error *));
    HAS_TYPE(sxm_contains, sxm_status,
             (sxm_generator *, const char *, size_t, uint64_t, sxm_error *));
    HAS_TYPE(sxm_unused, bool, (const sxm_generator *, size_t *, sxm_error *));
    HAS_TYPE(sxm_generator_peak, size_t, (const sxm_generator *));
}

static void functions_of_vwg_keep_their_types(void) {
    HAS_TYPE(vwg_load, const vwg_grammar *, (void *, size_t, const char *, size_t, vwg_error *));
    HAS_TYPE(vwg_terminal, const char *, (const vwg_grammar *, size_t));
    HAS_TYPE(vwg_open, vwg_parser *, (void *, size_t, const vwg_grammar *, vwg_error *));
    HAS_TYPE(vwg_set_start, void, (vwg_parser *, const char *));
    HAS_TYPE(vwg_set_steps, void, (vwg_parser *, uint64_t));
    HAS_TYPE(vwg_set_trace, void, (vwg_parser *, vwg_write, void *));
    HAS_TYPE(vwg_parse, vwg_status, (vwg_parser *, const char *, size_t, vwg_error *));
    HAS_TYPE(vwg_parse_tokens, vwg_status, (vwg_parser *, const vwg_token *, size_t, vwg_error *));
    HAS_TYPE(vwg_may_follow, unsigned, (vwg_parser *, size_t));
    HAS_TYPE(vwg_check, vwg_status, (vwg_parser *, vwg_write, void *, vwg_error *));
    HAS_TYPE(vwg_peak, size_t, (const vwg_parser *));
    HAS_TYPE(vwg_forest, const vwg_node *, (vwg_parser *, uint64_t *, vwg_error *));
    HAS_TYPE(
        vwg_write_notion, vwg_status,
        (const vwg_parser *, const vwg_derivation *, const char *, vwg_write, void *, vwg_error *));
    HAS_TYPE(vwg_write_tree, vwg_status,
             (vwg_parser *, uint64_t, vwg_format, vwg_write, void *, vwg_error *));
}

static void functions_of_ibm709_keep_their_types(void) {
    HAS_TYPE(ibm709_show, const char *, (uint64_t, ibm709_view, char *));
    HAS_TYPE(ibm709_power_on, ibm709_status, (ibm709_machine *, uint64_t *, size_t));
    HAS_TYPE(ibm709_boot, ibm709_status, (ibm709_machine *, unsigned, ibm709_error *));
    HAS_TYPE(ibm709_run, ibm709_stop, (ibm709_machine *, uint64_t, ibm709_error *));
    HAS_TYPE(ibm709_set_point, bool, (ibm709_machine *, ibm709_stop, unsigned, bool));
    HAS_TYPE(ibm709_save, ibm709_status,
             (const ibm709_machine *, ibm709_write, void *, ibm709_error *));
    HAS_TYPE(ibm709_restore, ibm709_status,
             (ibm709_machine *, const void *, size_t, ibm709_error *));
    HAS_TYPE(ibm709_assemble, const ibm709_program *,
             (void *, size_t, const char *, size_t, ibm709_reporter, void *, ibm709_error *));
    HAS_TYPE(ibm709_program_peak, size_t, (const ibm709_program *));
    HAS_TYPE(ibm709_symbol, int32_t, (const ibm709_program *, const char *));
    HAS_TYPE(ibm709_load, ibm709_status,
             (ibm709_machine *, const ibm709_program *, ibm709_error *));
    HAS_TYPE(ibm709_write_listing, ibm709_status,
             (const ibm709_program *, ibm709_write, void *, ibm709_error *));
    HAS_TYPE(ibm709_write_deck, ibm709_status,
             (const ibm709_program *, ibm709_write, void *, ibm709_error *));
}

int main(void) {
    RUN(statuses_keep_their_values);
    RUN(enumerations_keep_their_values);
    RUN(macros_keep_their_values);
    RUN(fields_keep_their_order);
    RUN(functions_of_wweuler_keep_their_types);
    RUN(functions_of_syntaxm_keep_their_types);
    RUN(functions_of_vwg_keep_their_types);
    RUN(functions_of_ibm709_keep_their_types);
    return check_status();
}
