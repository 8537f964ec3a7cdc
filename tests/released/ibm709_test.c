// ibm709.h, as a program written for the release calls it, with the states and media that the
// release wrote.
#include "../../ibm709.h"
#include "rig.h"

static char memory[1 << 18];
static uint64_t core[1024];
static ibm709_machine machine;
static ibm709_error error;
static const ibm709_program *program;
static ibm709_unit units[4];
static check_buffer media[4];

static void power_on(size_t words) {
    memset(core, 0, sizeof core);
    REQUIRE(ibm709_power_on(&machine, core, words) == IBM709_OK);
    machine.units = units;
}

static void load(const char *source) {
    power_on(COUNT(core));
    program = ibm709_assemble(memory, sizeof memory, TEXT(source), NULL, NULL, &error);
    REQUIRE(program && ibm709_load(&machine, program, &error) == IBM709_OK);
}

static ibm709_stop run(void) {
    return ibm709_run(&machine, 10000000, &error);
}

static bool read_medium(void *context, uint32_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((const check_buffer *)context)->text + position, count);
    return true;
}

static bool write_medium(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    check_buffer *medium = (check_buffer *)context;
    if (position + count >= sizeof medium->text) return false;
    memcpy(medium->text + position, bytes, count);
    return true;
}

// Attaches a stored medium, which is protected, or for NULL a blank one.
static ibm709_unit *attach(unsigned address, ibm709_format format, const char *name) {
    check_buffer *medium = &media[machine.unit_count];
    memset(medium, 0, sizeof *medium);
    if (name) read_stored(name, medium);
    ibm709_unit unit = {(uint16_t)address,
                        format,
                        read_medium,
                        name ? NULL : write_medium,
                        medium,
                        (uint32_t)medium->length,
                        0,
                        0};
    units[machine.unit_count] = unit;
    return &units[machine.unit_count++];
}

static const ibm709_unit *attach_printer(void) {
    return attach(IBM709_PRINTER('A'), IBM709_TEXT, NULL);
}

static const char *text_on(const ibm709_unit *unit) {
    return ((const check_buffer *)unit->context)->text;
}

static bool is_as_stored(const ibm709_unit *unit, const char *name) {
    read_stored(name, &out);
    return unit->length == out.length && memcmp(text_on(unit), out.text, out.length) == 0;
}

static uint32_t sum_of_core(void) {
    uint32_t sum = EMPTY_SUM;
    for (size_t i = 0; i < COUNT(core); i++) sum = add_number(sum, core[i]);
    return sum;
}

static void each_operation_assembles_to_its_word(void) {
    load(stored("operations.fap"));
    CHECK_EQUAL(sum_of_core(), 0x8BE34F78);
    CHECK_EQUAL(ibm709_symbol(program, "Y"), machine.ic);
    CHECK_EQUAL(ibm709_symbol(program, "MASK"), 017);
    CHECK_EQUAL(ibm709_symbol(program, "ABSENT"), -1);
    CHECK(ibm709_write_listing(program, TO_OUT, &error) == IBM709_OK && out.length);
    CHECK(ibm709_program_peak(program) > 0 && ibm709_program_peak(program) <= sizeof memory);
    power_on(64);
    CHECK_EQUAL(ibm709_load(&machine, program, &error), IBM709_LIMIT);
}

static void free_form_assembles_and_runs(void) {
    load(stored("root.fap"));
    CHECK_EQUAL(sum_of_core(), 0x1B67E5AF);
    CHECK_EQUAL(ibm709_run(&machine, IBM709_NO_LIMIT, &error), IBM709_HALTED);
    CHECK_EQUAL(core[ibm709_symbol(program, "ROOT")], 0201552023632);
}

static void note_line(void *lines, const ibm709_error *fault) {
    *(unsigned *)lines = *(unsigned *)lines * 10 + fault->line;
}

static void each_fault_of_a_source_is_reported(void) {
    unsigned lines = 0;
    ibm709_reporter report = note_line;
    const char *source = " CLA ABSENT\n NOP\n TRA ALSO\n";
    CHECK(!ibm709_assemble(memory, sizeof memory, TEXT(source), report, &lines, &error));
    CHECK(lines == 13 && error.status == IBM709_REJECTED && error.line == 1 && error.column == 6);
    CHECK(!ibm709_assemble(memory, 8, TEXT("A NOP"), NULL, NULL, &error));
    CHECK_EQUAL(error.status, IBM709_OUT_OF_MEMORY);
}

static void a_word_is_shown_in_five_views(void) {
    char text[IBM709_TEXT_SIZE];
    CHECK_TEXT(ibm709_show(IBM709_SIGN | 10, IBM709_AS_OCTAL, text), "400000000012");
    CHECK_TEXT(ibm709_show(IBM709_SIGN | 10, IBM709_AS_INTEGER, text), "-10");
    CHECK_TEXT(ibm709_show(0201552023632, IBM709_AS_FLOATING, text), "1.4142136");
    CHECK_TEXT(ibm709_show(0212223010260, IBM709_AS_BCD, text), "ABC12 ");
    CHECK_TEXT(ibm709_show(0050060400144, IBM709_AS_INSTRUCTION, text), "CLA* 100,4");
}

// The checksum of what each instruction leaves, from the same registers and the same word Y.
static uint32_t results(const char *instructions, uint64_t ac, uint64_t mq, uint64_t y) {
    uint32_t sum = EMPTY_SUM;
    for (const char *at = instructions; *at; at += strspn(at, ";")) {
        char source[80];
        int length = (int)strcspn(at, ";");
        snprintf(source, sizeof source, " %.*s\nY EQU 9\n", length, at);
        at += length;
        load(source);
        machine.ac = ac;
        machine.mq = mq;
        machine.indicators = 0707070123456;
        machine.xr[1] = 3;
        core[9] = y;
        CHECK_EQUAL(ibm709_run(&machine, 1, &error), IBM709_STEPS_SPENT);
        const uint64_t left[] = {machine.ac,    machine.mq, machine.indicators, core[9],
                                 machine.xr[1], machine.ic, machine.overflow};
        for (size_t i = 0; i < COUNT(left); i++) sum = add_number(sum, left[i]);
    }
    return sum;
}

static void instructions_give_their_results(void) {
    const char *fixed = "CLA Y;CAL Y;CLS Y;LDQ Y;STO Y;SLW Y;STQ Y;SLQ Y;STZ Y;STP Y;STD Y;STT Y;"
                        "STA Y;XCA;XCL;ADD Y;ADM Y;SUB Y;SBM Y;ACL Y;MPY Y;DVP Y;ANA Y;ANS Y;ORA Y;"
                        "ORS Y;ERA Y;CAS Y;LAS Y;ZET Y;NZT Y;ALS 9;ARS 9;LLS 9;LRS 9;LGL 9;LGR 9;"
                        "RQL 9;CLM;LBT;PBT;CHS;SSP;SSM;COM";
    const char *control = "TRA Y;TZE Y;TNZ Y;TPL Y;TMI Y;TQP Y;TLQ Y;TSX Y,1;TXI Y,1,2;TIX Y,1,2;"
                          "TNX Y,1,2;TXH Y,1,2;TXL Y,1,2;AXT 7,1;AXC 7,1;LXA Y,1;LXD Y,1;LAC Y,1;"
                          "PAX 0,1;PDX 0,1;SXA Y,1;SXD Y,1;PXA 0,1;PXD 0,1;CLA Y+3,1;LDI Y;STI Y;"
                          "PAI;PIA;OAI;RIA;IIA;OSI Y;RIS Y;IIS Y;ONT Y;OFT Y;SIR 1;RIL 7;RNT 6";
    const char *floating = "FAD Y;UFA Y;FSB Y;UFS Y;FAM Y;FSM Y;FMP Y;UFM Y;FDP Y;FRN";
    CHECK_EQUAL(results(fixed, 0012345670123, 0234567012345, 0345670123456), 0x12643533);
    CHECK_EQUAL(results(fixed, IBM709_AC_SIGN | 0123456701, 0634567012345, 0701234567012),
                0x501FE262);
    CHECK_EQUAL(results(control, 0012345670123, 0234567012345, 0345670123456), 0x2695816B);
    CHECK_EQUAL(results(control, IBM709_AC_SIGN, 0634567012345, 0701000000012), 0x0D053624);
    CHECK_EQUAL(results(floating, 0202622077325, 0147654321012, 0605552023632), 0xC78BFED0);
}

static void the_console_is_in_the_fields(void) {
    load(" ENK\n SWT 3\n HTR 0\n SLN 2\n CLA =O377777777777\n ADD =1\n DVP =0\n AXT 5,4\n HPR\n "
         "HPR");
    machine.keys = 0123;
    machine.switches = 1 << 2;
    CHECK(run() == IBM709_HALTED && machine.stop == IBM709_HALTED && machine.stopped_at == 8);
    CHECK(machine.mq == 0123 && machine.lights == 1 << 1 && machine.xr[4] == 5);
    CHECK(machine.overflow && machine.divide_check && machine.instructions > 0);
    CHECK(run() == IBM709_HALTED && machine.stopped_at == 9);
    CHECK(machine.core == core && machine.last_address == COUNT(core) - 1);
    CHECK_EQUAL(ibm709_power_on(&machine, core, 100), IBM709_INVALID);
}

static void each_stop_has_its_cause(void) {
    load(" TRA *");
    CHECK_EQUAL(ibm709_run(&machine, 0, NULL), IBM709_STEPS_SPENT);
    CHECK_EQUAL(ibm709_run(&machine, 100, NULL), IBM709_STEPS_SPENT);
    load(" OCT 077600000000");
    CHECK_EQUAL(run(), IBM709_ILLEGAL_INSTRUCTION);
    load(" RCHA 0\n HPR");
    machine.stops_at_io_check = true;
    CHECK(run() == IBM709_IO_CHECK && machine.io_check);
    load(" TCNA *");
    CHECK_EQUAL(run(), IBM709_ENDLESS_WAIT);
    load(stored("list-tape.fap"));
    CHECK_EQUAL(run(), IBM709_NOT_ATTACHED);
    attach_printer();
    attach(IBM709_TAPE('A', 1), IBM709_SIMH, "cards.tap")->length = 20;
    CHECK_EQUAL(run(), IBM709_BAD_MEDIUM);
}

static void points_stop_the_machine(void) {
    load(" NOP\n STL 9\n HPR");
    CHECK(ibm709_set_point(&machine, IBM709_BREAKPOINT, 1, true));
    CHECK(ibm709_set_point(&machine, IBM709_BREAKPOINT, 2, true));
    CHECK(ibm709_set_point(&machine, IBM709_BREAKPOINT, 2, false));
    CHECK(ibm709_set_point(&machine, IBM709_WATCHPOINT, 9, true));
    CHECK(run() == IBM709_BREAKPOINT && machine.ic == 1 && core[9] == 0);
    CHECK(run() == IBM709_WATCHPOINT && machine.stopped_at == 1 && core[9] == 2);
    CHECK_EQUAL(run(), IBM709_HALTED);
    power_on(64);
    for (unsigned i = 0; i < IBM709_MOST_POINTS; i++)
        CHECK(ibm709_set_point(&machine, IBM709_BREAKPOINT, i, true));
}

static const char cards[] = "FIRST CARD\nSECOND, 2 + (3)\nTHIRD $*.\n";

static void tapes_are_written_and_read_as_stored(void) {
    for (int is_simh = 0; is_simh < 2; is_simh++) {
        ibm709_format format = is_simh ? IBM709_SIMH : IBM709_P7B;
        const char *name = is_simh ? "cards.tap" : "cards.p7b";
        load(stored("cards-to-tape.fap"));
        attach(IBM709_READER('A'), IBM709_TEXT, "cards.txt");
        attach_printer();
        const ibm709_unit *tape = attach(IBM709_TAPE('A', 1), format, NULL);
        CHECK(run() == IBM709_HALTED && is_as_stored(tape, name));

        load(stored("list-tape.fap"));
        attach(IBM709_TAPE('A', 1), format, name);
        const ibm709_unit *printer = attach_printer();
        CHECK_EQUAL(run(), IBM709_HALTED);
        CHECK_TEXT(text_on(printer), cards);
    }
}

static void the_punch_the_drum_and_the_crt_write_their_media(void) {
    static char card[] = "PUNCH ME\n";
    load(stored("units.fap"));
    const ibm709_unit *punch = attach(IBM709_PUNCH('A'), IBM709_BINARY_DECK, NULL);
    const ibm709_unit *drum = attach(IBM709_DRUM(1), IBM709_TEXT, NULL);
    const ibm709_unit *crt = attach(IBM709_CRT, IBM709_TEXT, NULL);
    const ibm709_unit reader = {.address = IBM709_READER('A'),
                                .format = IBM709_TEXT,
                                .read = NULL,
                                .write = NULL,
                                .context = card,
                                .length = sizeof card - 1};
    units[machine.unit_count++] = reader;
    CHECK_EQUAL(run(), IBM709_HALTED);
    CHECK(units[3].position == sizeof card - 1 && units[3].record == 1);
    CHECK_EQUAL(punch->length, 160);
    CHECK_EQUAL(add_bytes(EMPTY_SUM, text_on(punch), punch->length), 0xC0EF683E);
    CHECK(memcmp(text_on(drum), "\0\0\0\0\1", 5) == 0);
    CHECK_TEXT(text_on(crt), "1023 3 1\nframe\n");
}

static const char *printed_after_loading_cards(void) {
    const ibm709_unit *printer = attach_printer();
    CHECK(ibm709_boot(&machine, IBM709_READER('A'), &error) == IBM709_OK && run() == IBM709_HALTED);
    return text_on(printer);
}

static void a_stored_deck_and_a_new_one_load_themselves(void) {
    power_on(COUNT(core));
    attach(IBM709_READER('A'), IBM709_BINARY_DECK, "primes.dck");
    CHECK_EQUAL(sum_of(printed_after_loading_cards()), 0x5BB1F21B);

    load(stored("primes.fap"));
    power_on(COUNT(core));
    ibm709_unit *reader = attach(IBM709_READER('A'), IBM709_BINARY_DECK, NULL);
    CHECK_EQUAL(ibm709_write_deck(program, check_capture, &media[0], &error), IBM709_OK);
    reader->length = (uint32_t)media[0].length;
    CHECK_EQUAL(sum_of(printed_after_loading_cards()), 0x5BB1F21B);
}

static ibm709_status restore(const char *name) {
    read_stored(name, &out);
    return ibm709_restore(&machine, out.text, out.length, &error);
}

static void check_stored_console(void) {
    CHECK_EQUAL(machine.ac, IBM709_AC_SIGN | 01123456701234);
    CHECK(machine.mq == 0765432107654 && machine.indicators == 0525252525252);
    CHECK(machine.keys == 0400000000017 && machine.switches == 025 && machine.lights == 011);
    CHECK(machine.xr[1] == 1 && machine.xr[2] == 022 && machine.xr[4] == 077774);
    CHECK(machine.overflow && !machine.mq_overflow && machine.divide_check && !machine.io_check);
    CHECK(machine.traps_transfers && !machine.traps_floating && machine.traps_selects);
    CHECK(!machine.traps_copies && machine.nullifies && !machine.stops_at_io_check);
    CHECK(machine.ic == 041 && machine.stop == IBM709_WATCHPOINT && machine.stopped_at == 040);
    CHECK_EQUAL(machine.instructions, 5000000000);
    CHECK(units[0].position == 700 && units[0].record == 9);
    for (uint64_t i = 0; i < 64; i++) CHECK_EQUAL(core[i], 01234567 * i * i);
}

static void a_stored_state_gives_each_field_and_can_be_saved_again(void) {
    power_on(64);
    attach(IBM709_TAPE('B', 3), IBM709_P7B, NULL)->length = 1000;
    CHECK_EQUAL(restore("console.state"), IBM709_OK);
    check_stored_console();
    CHECK_EQUAL(ibm709_save(&machine, TO_OUT, &error), IBM709_OK);
    power_on(64);
    attach(IBM709_TAPE('B', 3), IBM709_P7B, NULL)->length = 1000;
    CHECK_EQUAL(ibm709_restore(&machine, out.text, out.length, &error), IBM709_OK);
    check_stored_console();
    CHECK_EQUAL(ibm709_restore(&machine, out.text, out.length - 1, &error), IBM709_INVALID);
    CHECK_EQUAL(ibm709_save(&machine, refuse_output, NULL, &error), IBM709_IO_FAILED);
}

// list-tape.fap was saved half way through reading the second card, and through printing it.
static void stored_states_go_on_in_mid_record(void) {
    for (int is_printing = 0; is_printing < 2; is_printing++) {
        power_on(64);
        attach(IBM709_TAPE('A', 1), IBM709_P7B, "cards.p7b");
        const ibm709_unit *printer = attach_printer();
        CHECK_EQUAL(restore(is_printing ? "printing.state" : "reading.state"), IBM709_OK);
        CHECK(run() == IBM709_HALTED && machine.stopped_at == 7);
        CHECK_TEXT(text_on(printer) + strspn(text_on(printer), "\n"), strstr(cards, "SECOND"));
    }
}

int main(void) {
    RUN(each_operation_assembles_to_its_word);
    RUN(free_form_assembles_and_runs);
    RUN(each_fault_of_a_source_is_reported);
    RUN(a_word_is_shown_in_five_views);
    RUN(instructions_give_their_results);
    RUN(the_console_is_in_the_fields);
    RUN(each_stop_has_its_cause);
    RUN(points_stop_the_machine);
    RUN(tapes_are_written_and_read_as_stored);
    RUN(the_punch_the_drum_and_the_crt_write_their_media);
    RUN(a_stored_deck_and_a_new_one_load_themselves);
    RUN(a_stored_state_gives_each_field_and_can_be_saved_again);
    RUN(stored_states_go_on_in_mid_record);
    return check_status();
}
