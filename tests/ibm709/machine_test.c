// The machine through small programs: arithmetic, channels, media, traps, stops and saved states.
#include "rig.h"

static const ibm709_program *program;
static check_buffer state;

static uint64_t word_at(const char *symbol, int offset) {
    return core[ibm709_symbol(program, symbol) + offset];
}

static void start(const char *source) {
    rig_power_on();
    program = rig_load(source);
}

static const char *run(void) {
    static char text[300];
    ibm709_run(&machine, 1000000, &error);
    snprintf(text, sizeof text, "%o: %s", machine.stopped_at, error.message);
    return text;
}

// These run everywhere; oracle_test.sh does far more where SIMH is installed.
static void arithmetic_is_in_sign_and_magnitude(void) {
    static const struct {
        const char *source;
        uint64_t ac, mq;
    } cases[] = {{" CLS =5\n ADD =5", IBM709_AC_SIGN, 0},
                 {" CLA =O377777777777\n ADD =1\n TNO 0\n ARS 1", 0200000000000, 0},
                 {" LDQ =O377777777777\n MPY =O-377777777777", IBM709_AC_SIGN | 0377777777776,
                  IBM709_SIGN | 1},
                 {" CLA =O377777777776\n LDQ =5\n DVP =O-377777777777", 4, 0777777777777},
                 {" LDQ =5\n VLM =3,,3\n LLS 3", 15, 0},
                 {" LDQ =O160000000000\n VDP =2,,5", 0, 7},
                 {" CLA =1.5\n FSB =2.\n XCA\n FMP =3.\n FDP =-.5\n PXD", 0, 0202600000000},
                 {" LDQ =O123456701234\n RQL 39\n LGL 9\n LGR 3", 023, 0456701234100},
                 {" AXT 5,1\n AXT 2,4\n PXA 0,5\n LDI =O70\n IIR 9\n OAI\n PIA", 067, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char source[200];
        snprintf(source, sizeof source, "%s\n HPR", cases[i].source);
        start(source);
        CHECK_CONTAINS(run(), "halt");
        if (!CHECK_EQUAL(machine.ac, cases[i].ac) || !CHECK_EQUAL(machine.mq, cases[i].mq))
            puts(source);
    }
}

static const char tape_program[] = "      ORG 64\n"
                                   "GO    WTDA 1\n"
                                   "      RCHA OUT\n"
                                   "      WEFA 1\n"
                                   "      WTDA 1\n"
                                   "      RCHA LAST\n"
                                   "      BSFA 1\n"
                                   "      BSRA 1\n"
                                   "      BSFA 1\n"
                                   "      BTTA\n"
                                   "      TRA *+2\n"
                                   "      HPR\n"
                                   "      RTDA 1\n"
                                   "      RCHA FIRST\n"
                                   "      LCHA REST\n"
                                   "      TCOA *\n"
                                   "      SCHA SEEN\n"
                                   "      TRCA *+2\n"
                                   "      TEFA *+2\n"
                                   "      HPR\n"
                                   "      RTBA 1\n"
                                   "      RCHA AGAIN\n"
                                   "      TCOA *\n"
                                   "      TRCA *+2\n"
                                   "      HPR\n"
                                   "DONE  HTR 0\n"
                                   "OUT   IOCP TEXT,,1\n"
                                   "      IORP TEXT+1,,1\n"
                                   "      TCH *+1\n"
                                   "      IOCD TEXT+2,,2\n"
                                   "LAST  IOCD TEXT,,1\n"
                                   "FIRST IORT IN,,1\n"
                                   "REST  IOSPN IN+1,,1\n"
                                   "      IORP* PLACE,,1\n"
                                   "      IOCD IN+3,,9\n"
                                   "AGAIN IOCD IN+4,,1\n"
                                   "PLACE PZE IN+2\n"
                                   "TEXT  BCI 4,ONE 0 TWO   THREE FOUR\n"
                                   "SEEN  BSS 1\n"
                                   "IN    BSS 5\n"
                                   "      END GO";

static void tapes_work_in_each_format(void) {
    static const ibm709_format formats[] = {IBM709_TEXT, IBM709_P7B, IBM709_SIMH};
    static const char *const starts[] = {"ONE 0 TWO\nTHREE FOUR\n~\nONE 0\n",
                                         "\xE6\x65\x35\x50\x0A\x50", "\x0C\0\0\0\x66\x65"};
    for (int i = 0; i < 3; i++) {
        start(tape_program);
        const ibm709_unit *tape = rig_attach(IBM709_TAPE('A', 1), formats[i], "", 0);
        CHECK_CONTAINS(run(), "halt");
        CHECK_EQUAL(machine.stopped_at, ibm709_symbol(program, "DONE"));
        CHECK(word_at("IN", 0) == word_at("TEXT", 0) && !word_at("IN", 1) &&
              word_at("IN", 2) == word_at("TEXT", 3));
        CHECK_EQUAL(word_at("SEEN", 0), (uint64_t)ibm709_symbol(program, "AGAIN") << 18 |
                                            (uint64_t)(ibm709_symbol(program, "IN") + 3));
        CHECK(!memcmp(rig_text(tape), starts[i], i ? 6 : strlen(starts[i]) + 1));
    }
}

static void card_machines_keep_the_text(void) {
    static const char copier[] = "L     RCDA\n"
                                 "      RCHA C\n"
                                 "      TCOA *\n"
                                 "      TEFA E\n"
                                 "      WPUA\n"
                                 "      RCHA C\n"
                                 "      WPRA\n"
                                 "      RCHA C\n"
                                 "      TRA L\n"
                                 "E     WPRA\n"
                                 "      SPRA 9\n"
                                 "      RCHA B\n"
                                 "      WPBA\n"
                                 "      SPRA 1\n"
                                 "      RCHA B\n"
                                 "      HPR\n"
                                 "C     IOCD 99,,24\n"
                                 "B     IOCD F,,1\n"
                                 "F     MZE";
    static const char deck[] = "\xEF\xBB\xBF"
                               "az 09=+-*/(),.$'\r\n\r\n\tX";
    start(copier);
    rig_attach(IBM709_READER('A'), IBM709_TEXT, deck, strlen(deck));
    const ibm709_unit *punch = rig_attach(IBM709_PUNCH('A'), IBM709_BINARY_DECK, "", 0);
    const ibm709_unit *printer = rig_attach(IBM709_PRINTER('A'), IBM709_TEXT, "", 0);
    CHECK_CONTAINS(run(), "halt");
    snprintf(state.text, 200, "AZ 09=+-*/(),.$'\n\n%-72s9\n\f1\n", "        X");
    CHECK_TEXT(rig_text(printer), state.text);
    CHECK(punch->length == 480 &&
          !memcmp(rig_text(punch), "\xE4\x40\x08\x01", 4)); // 12-1, then 0-9
    memcpy(state.text, rig_text(punch), 480);
    start(copier);
    rig_attach(IBM709_READER('A'), IBM709_BINARY_DECK, state.text, 480);
    punch = rig_attach(IBM709_PUNCH('A'), IBM709_TEXT, "", 0);
    rig_attach(IBM709_PRINTER('A'), IBM709_TEXT, "", 0);
    CHECK_CONTAINS(run(), "halt");
    CHECK_TEXT(rig_text(punch), "AZ 09=+-*/(),.$'\n\n        X\n");
}

static void the_printer_echoes(void) {
    start("      RPRC\n"
          "      RCHC C\n"
          "      HPR\n"
          "C     IOCP ROWS,,18\n"
          "      IOCP ECHO,,2\n"
          "      IOCP ROWS+18,,2\n"
          "      IOCP ECHO+2,,2\n"
          "      IOCP ROWS+20,,2\n"
          "      IOCP ECHO+4,,2\n"
          "      IOCP ROWS+22,,2\n"
          "      IOCD ECHO+6,,16\n"
          "ROWS  OCT 1,,16,,,,,,,,10,,4\n"
          "      BSS 11\n"
          "ECHO  BSS 22");
    const ibm709_unit *printer = rig_attach(IBM709_PRINTER('C'), IBM709_TEXT, "", 0);
    CHECK_CONTAINS(run(), "halt");
    CHECK_CONTAINS(rig_text(printer), " '=89\n");
    CHECK(word_at("ECHO", 0) == 010 && word_at("ECHO", 2) == 4 && word_at("ECHO", 4) == 1 &&
          word_at("ECHO", 6) == 2);
}

static void the_drum_and_the_crt_take_copies(void) {
    start("      WDR 2\n"
          "      LDA =5\n"
          "      CPY =7\n"
          "      CPY =O-1\n"
          "      RDR 2\n"
          "      LDA =5\n"
          "      CAD X\n"
          "      CAD X+1\n"
          "      CPY X+2\n"
          "      WTV\n"
          "      CPY P\n"
          "      CFF\n"
          "      HPR\n"
          "P     PON 3,,1023\n"
          "X     DEC 1,1,1");
    rig_attach(IBM709_DRUM(2), IBM709_TEXT, "", 0);
    const ibm709_unit *crt = rig_attach(IBM709_CRT, IBM709_TEXT, "", 0);
    CHECK_CONTAINS(run(), "halt");
    CHECK(word_at("X", 0) == 7 && word_at("X", 1) == IBM709_SIGN + 1 && !word_at("X", 2) &&
          machine.ac == IBM709_SIGN + 8);
    CHECK_TEXT(rig_text(crt), "1023 3 1\nframe\n");
}

static void traps_leave_their_marks(void) {
    start(" ORG 8\n HPR\n ORG 64\nGO LDQ =1E30\n FMP =1E30\n END GO");
    CHECK(!strcmp(run(), "10: halt") && core[0] == 07000102);
    start(" PZE\n HPR\nGO ETM\n TMI 9\n TTR *+1\n XEC X\nX TSX 9,4\n END GO");
    CHECK(!strcmp(run(), "1: halt") && core[0] == 5 && machine.xr[4] == 077773);
    start("GO    ESTM\n"
          "      ECTM\n"
          "      AXT -1,1\n"
          "      ESNT 16384+*+1\n"
          "      PXA 0,1\n"
          "      CPY 0\n"
          "      ORG 16386\n"
          "      HPR\n"
          "      END GO");
    CHECK(!strcmp(run(), "40002: halt") && core[040000] == 6 && machine.ac == 037777 &&
          !machine.nullifies);
    // A command, a tape check and an end of file, each while the machine waits at a halt.
    start("      ORG 12\n"
          "      PZE\n"
          "      TRA TRAP\n"
          "GO    AXT 3,1\n"
          "      ENB =O2000002\n"
          "NEXT  RTBB 1\n"
          "      RCHB C\n"
          "WAIT  HTR 0\n"
          "TRAP  CLA 12\n"
          "      STO SEEN+3,1\n"
          "      RCT\n"
          "      TIX NEXT,1,1\n"
          "      HPR\n"
          "C     IORT 99,,1\n"
          "SEEN  BSS 3\n"
          "      END GO");
    rig_attach(IBM709_TAPE('B', 1), IBM709_P7B, "\x81\xC1\x8F", 3);
    CHECK_CONTAINS(run(), "halt");
    for (int i = 0; i < 3; i++)
        CHECK_EQUAL(word_at("SEEN", i),
                    (uint64_t) "\1\3\4"[i] << 18 | (uint64_t)ibm709_symbol(program, "WAIT"));
}

static bool refuse(void *context, uint32_t position, const uint8_t *bytes, size_t count) {
    (void)context, (void)position, (void)bytes, (void)count;
    return false;
}

static void a_stop_says_why_and_where(void) {
    static const char *const cases[][2] = {
        {" NOP\n OCT 477600000000", "1: illegal instruction: the 709 has no operation -0776"},
        {" WRS 721", "0: illegal instruction for reader A"},
        {" RTBC 7", "0: tape C7 is not attached"},
        {" RDS 5", "0: unit 00005 is not attached"},
        {" WEFA 2", "0: tape A2 is protected against writing"},
        {" RCHA 0", "0: I/O check: this channel has no unit selected, or no longer"},
        {" RTBA 2\n AXT 9999,1\n TIX *,1,1\n RCHA 0",
         "3: I/O check: this channel has no unit selected, or no longer"},
        {" CPY 0", "0: I/O check: CPY with no drum or CRT selected"},
        {" TCNB *", "0: this waits for channel B to start, which nothing can make it do"},
        {" XEC *", "0: this chain of XEC instructions never ends"},
        {" RTBA 2\n RCHA *+2\n HPR\n TCH *", "2: the commands for tape A2 never end"},
        {" WEFA 3", "0: tape A3, record 1: the host could not write it"},
        {" DVH =0", "0: halt"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        start(cases[i][0]);
        machine.stops_at_io_check = true;
        rig_attach(IBM709_TAPE('A', 2), IBM709_P7B, "\x81", 1)->write = NULL;
        rig_attach(IBM709_TAPE('A', 3), IBM709_P7B, "", 0)->write = refuse;
        CHECK_TEXT(run(), cases[i][1]);
    }
}

static void damaged_media_name_their_record(void) {
    static const struct {
        ibm709_format format;
        const char *bytes;
        size_t length;
        const char *message;
    } cases[] = {
        {IBM709_P7B, "\x81\x81", 2, "tape A1, record 3: the tape has no more records"},
        {IBM709_P7B, "\x01", 1, "record 1: it lacks the mark of a P7B record"},
        {IBM709_SIMH, "\1\0\0\0x\1\0\0\0\1\0\0\0x\0\1\0\0\0\2\0\0\0xy\3\0\0\0", 29,
         "record 3: its two lengths differ"},
        {IBM709_SIMH, "\11\0\0\0xy", 6, "record 1: the medium ends within it"},
        {IBM709_TEXT, "A\nB\xC3\xA9", 5,
         "record 2: BCD lacks the character in column 2, which is '\xC3\xA9'"},
        {IBM709_BINARY_DECK, "\xC0\x40", 2, "reader A, card 1: the medium ends within it"},
        {IBM709_BINARY_DECK, "\x40\x40", 2, "card 1: this is not a binary card of 160 bytes"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bool is_deck = cases[i].format == IBM709_BINARY_DECK;
        start(is_deck ? " RCDA\n RCHA *+2\n HPR\n IOCD 99,,999"
                      : " RTBA 1\n RCHA *+2\n HPR\n IOCD 99,,999");
        rig_attach(is_deck ? IBM709_READER('A') : IBM709_TAPE('A', 1), cases[i].format,
                   cases[i].bytes, cases[i].length);
        CHECK_CONTAINS(run(), cases[i].message);
        CHECK_EQUAL(machine.stop, IBM709_BAD_MEDIUM);
    }
    memset(state.text, 0x40, 160);
    state.text[0] = (char)0xC0;
    state.text[9] = 0x41;
    for (int i = 0; i < 3; i++) {
        rig_power_on();
        rig_attach(IBM709_READER('A'), i ? IBM709_TEXT : IBM709_BINARY_DECK, state.text + i,
                   i == 2 ? 0 : 160 - (size_t)i);
        CHECK_EQUAL(ibm709_boot(&machine, IBM709_READER('A'), &error), IBM709_REJECTED);
        CHECK_CONTAINS(error.message, i == 2 ? "nothing to load"
                                      : i    ? "more than 80 columns"
                                             : "wrong parity in column 5");
    }
    CHECK_EQUAL(ibm709_boot(&machine, IBM709_DRUM(1), &error), IBM709_INVALID);
    CHECK_EQUAL(ibm709_power_on(&machine, core, 100), IBM709_INVALID);
}

static void points_stop_and_resume(void) {
    start(" AXT 2,1\nL SXA X,1\n TIX L,1,1\n HTR 0\nX PZE");
    CHECK(ibm709_set_point(&machine, IBM709_BREAKPOINT, 1, true) &&
          ibm709_set_point(&machine, IBM709_WATCHPOINT, 4, true));
    CHECK_TEXT(run(), "1: breakpoint");
    CHECK_TEXT(run(), "1: watchpoint: the word at 00004 has changed");
    CHECK_TEXT(run(), "1: breakpoint");
    ibm709_set_point(&machine, IBM709_WATCHPOINT, 4, false);
    CHECK_TEXT(run(), "3: halt");
    CHECK(machine.instructions == 6 && machine.ic == 0);
    for (unsigned i = 1; i <= IBM709_MOST_POINTS + 1; i++)
        CHECK_EQUAL(ibm709_set_point(&machine, IBM709_BREAKPOINT, i, true),
                    i <= IBM709_MOST_POINTS);
}

static void start_in_small_core(void) {
    start(tape_program);
    uint16_t entry = machine.ic;
    ibm709_power_on(&machine, core, 256);
    machine.ic = entry;
    machine.units = units;
    rig_attach(IBM709_TAPE('A', 1), IBM709_SIMH, "", 0);
}

static const char *saved(check_buffer *buffer) {
    CHECK_EQUAL(ibm709_save(&machine, check_capture, check_clear(buffer), &error), IBM709_OK);
    return buffer->text;
}

static void saving_between_any_two_steps_changes_nothing(void) {
    static check_buffer whole;
    start_in_small_core();
    run();
    saved(&whole);
    start_in_small_core();
    while (ibm709_run(&machine, 1, NULL) == IBM709_STEPS_SPENT) {
        saved(&state);
        memset(core, 0, sizeof core);
        ibm709_power_on(&machine, core, 256);
        machine.units = units;
        machine.unit_count = 1;
        units[0].position = units[0].record = 0;
        REQUIRE(ibm709_restore(&machine, state.text, state.length, &error) == IBM709_OK);
    }
    CHECK(!memcmp(saved(&state), whole.text, whole.length));
    for (size_t i = 0; i < state.length; i += 7) {
        state.text[i] ^= 4;
        CHECK_EQUAL(ibm709_restore(&machine, state.text, state.length, &error), IBM709_INVALID);
        state.text[i] ^= 4;
        CHECK_EQUAL(ibm709_restore(&machine, state.text, i, &error), IBM709_INVALID);
    }
    CHECK(!memcmp(saved(&state), whole.text, whole.length));
    rig_power_on();
    CHECK_EQUAL(ibm709_restore(&machine, state.text, state.length, &error), IBM709_INVALID);
    CHECK_TEXT(error.message, "this state needs a core of 256 words");
}

// The file is sort.fap after 40 steps, as format 1 has it. It must keep working, so never write it
// again.
static void a_state_in_format_1_goes_on(void) {
    REQUIRE(check_read("tests/ibm709/format-1.state", &state));
    ibm709_power_on(&machine, core, 32);
    CHECK_EQUAL(ibm709_restore(&machine, state.text, state.length, &error), IBM709_OK);
    CHECK_EQUAL(machine.instructions, 40);
    CHECK_TEXT(run(), "7: halt");
    CHECK(core[13] == IBM709_SIGN + 4 && core[14] == IBM709_SIGN && core[20] == 35);
}

int main(void) {
    RUN(arithmetic_is_in_sign_and_magnitude);
    RUN(tapes_work_in_each_format);
    RUN(card_machines_keep_the_text);
    RUN(the_printer_echoes);
    RUN(the_drum_and_the_crt_take_copies);
    RUN(traps_leave_their_marks);
    RUN(a_stop_says_why_and_where);
    RUN(damaged_media_name_their_record);
    RUN(points_stop_and_resume);
    RUN(saving_between_any_two_steps_changes_nothing);
    RUN(a_state_in_format_1_goes_on);
    return check_status();
}
