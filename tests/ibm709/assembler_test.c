// The assembler, the disassembler, and the other ways to show a word.
#include "rig.h"
#include <math.h>

static check_buffer output;

static const char *words_of(const char *source) {
    rig_power_on();
    memset(core, 0xFF, sizeof core);
    rig_load(source);
    check_clear(&output);
    for (unsigned address = 0, next = 0; address < 32768; address++) {
        if (core[address] >> 36) continue;
        if (address != next)
            output.length += (size_t)sprintf(output.text + output.length, "%o: ", address);
        output.length += (size_t)sprintf(output.text + output.length, "%012llo ",
                                         (unsigned long long)core[address]);
        next = address + 1;
    }
    return output.text;
}

static void lines_give_their_words(void) {
    static const char *const cases[][2] = {
        {" CLA 100,2\n TXI *-1,4,-2\n cla* 5\n STO **",
         "050000200144 177776400000 050060000005 060100000000 "},
        {" PZE 1,2,3\n MZE ,,-1\n SVN 0\n IORTN 7,,9\n IOCD* 1\n TCH 2",
         "000003200001 477777000000 700000000000 300011200007 000000400001 100000000002 "},
        {" RTBB 3\n WPRA\n SPRC 2\n TCNF 1\n TRCD 1\n RCHE 1\n ETTB",
         "076200002223 076600001361 076000003362 406500000001 402400000001 054200000001 "
         "476000002000 "},
        {" REW 1\n REWA 1\n SWT 3\n SLT 1\n SIL 262143\n VLM 1,,35\n CVR 1,1,200",
         "077200000201 077200001201 076000000163 476000000141 405500777777 020443000001 "
         "011710100001 "},
        {" DEC 1,-2,-0,34359738367,1.5B3,1B17,5E1B35",
         "000000000001 400000000002 400000000000 377777777777 060000000000 000001000000 "
         "000000000062 "},
        {" DEC 1.,-.5,0.0,3.14159265,1E3,.1,.99999999999",
         "201400000000 600400000000 000000000000 202622077325 212764000000 175631463146 "
         "201400000000 "},
        {" OCT 777777777777,-1,,7", "777777777777 400000000001 000000000000 000000000007 "},
        {" BCD 2HELLO, world\n BCI 1,A=1", "302543434673 606646514324 211301606060 "},
        {" CLA =1\n ADD =1.0\n SUB =O1\n LDQ =HA B  C,1",
         "050000000004 040000000005 040200000004 056000100006 000000000001 201400000000 "
         "216022606023 "},
        {" ORG 8\nA BSS 2\nB BES 3\n PZE A,,B\n ORG -1\n PZE *",
         "15: 000015000010 77777: 000000077777 "},
        {" PZE A\nA EQU B+1\nB SYN C*2\nC BOOL 10", "000000000021 "},
        {" PZE 2+3*4-9/2\n PZE -(1+(2))*3\n PZE 1 + 2\n PZE 1 - the first\n PZE **+1",
         "000000000012 000000077767 000000000003 000000000001 000000000001 "},
        {" CLA 5\xE2\x88\x92"
         "1\n DEC \xE2\x88\x92"
         "2\n BCI 1,\xE2\x80\x9C"
         "A\xE2\x80\x99",
         "050000000004 400000000002 772114606060 "},
        // Exact halves go to the even word: 2^27 + 1, 2^27 + 3, and then two fixed numbers.
        {" DEC 134217729.,134217731.,.5B35,1.5B35",
         "234400000000 234400000002 000000000000 000000000002 "},
        {" DEC 1.7E38,1.5E-39,0E999", "377777446362 000405254361 000000000000 "},
        {"1A PZE 1A\n END\n nonsense", "000000000000 "}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK_TEXT(words_of(cases[i][0]), cases[i][1]);
    }
}

static void cards_and_free_form_are_one_program(void) {
    static const char *const sources[] = {
        "* A COMMENT\n       ORG 8\n ADD   CLA X,1        COMMENT                                  "
        "         PROG0010\n"
        "       XCA SWAP THEM\n       TRA            X IS SET LATER\n       REM X\n"
        "X      BCD 1AB                                                          PROG0020\n"
        "                                                                        PROG0030\n       "
        "END ADD\n",
        "\xEF\xBB\xBF\torg\t8\r\nadd:\r\n\tcla\tx, 1 ; comment\r\n\r\n\txca\t# "
        "swap\r\n\ttra\r\nx\xC2\xA0"
        "bci 1,ab\r\n\tend\tadd",
        "ORG 8\rADD CLA                X,1\rXCA\rTRA 0 // later\r  X: OCT 212260606060\rEND ADD\r"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        CHECK_TEXT(words_of(sources[i]),
                   "10: 050000100013 013100000000 002000000000 212260606060 ");
        CHECK_EQUAL(machine.ic, 8);
    }
    const ibm709_program *program = rig_load(sources[0]);
    CHECK(ibm709_symbol(program, "x") == 11 && ibm709_symbol(program, "Y") == -1);
    ibm709_write_listing(rig_load("* a\n\n DEC 1,2\n CLA =5"), check_capture, check_clear(&output),
                         NULL);
    CHECK_TEXT(
        output.text,
        "                        * a\n\n00000 000000000001       DEC 1,2\n00001 000000000002\n"
        "00002 050000000003       CLA =5\n00003 000000000005\n");
}

static void a_symbol_may_have_any_length(void) {
    rig_power_on();
    const ibm709_program *program = rig_load("sixteen_letters_and_one PZE\n"
                                             "sixteen_letters_and_two PZE\n"
                                             "sixteen_letters_sixteen_letters_x PZE\n"
                                             "sixteen_letters_ PZE SIXTEEN_LETTERS_AND_TWO");
    CHECK_EQUAL(core[3], 1);
    CHECK_EQUAL(ibm709_symbol(program, "Sixteen_Letters_Sixteen_Letters_X"), 2);
    CHECK_EQUAL(ibm709_symbol(program, "sixteen_letters_"), 3);
    CHECK_EQUAL(ibm709_symbol(program, "sixteen_letters_sixteen_letters_"), -1);
    CHECK_EQUAL(ibm709_symbol(program, "sixteen_letters_and"), -1);
    CHECK_EQUAL(ibm709_symbol(program, ""), -1);
}

static void a_fraction_may_have_any_length(void) {
    static char source[1300];
    sprintf(source, " DEC 1.5%01200d", 0);
    CHECK_TEXT(words_of(source), "201600000000 ");
}

static void note_error(void *context, const ibm709_error *fault) {
    (void)context;
    output.length += (size_t)sprintf(output.text + output.length, "%u:%u: %s\n", fault->line,
                                     fault->column, fault->message);
}

static void every_error_is_reported_at_once(void) {
    static const char *const lines[][2] = {
        {"A CLA B", "7: the symbol B is not defined: no line has it for its label"},
        {"A NOP", "1: the symbol A is defined twice: here and on line 1"},
        {" CLX 1", "2: there is no operation CLX"},
        {"12 NOP", "1: the number 12 cannot be a symbol: add a letter"},
        {"\xC3\x89 NOP", "1: \xC3\x89 cannot be a symbol: use A to Z, digits, and . _ $"},
        {" CLA 32768", "6: 32768 is too large for its field, which holds at most 32767"},
        {" CLA 1,8", "8: 8 is too large for its field, which holds at most 7"},
        {" CLA 99999*99999*99999",
         "6: 99999*99999*99999 is too large for its field, which holds at most 32767"},
        {" CLA 1+", "8: expected a number, a symbol or *"},
        {" CLA (1", "8: expected )"},
        {" CLA 1)", "7: unexpected \")\" in the variable field: a comment needs a blank before it"},
        {" AXT* 1", "2: AXT cannot have an indirect address: leave out the *"},
        {" DEC 34359738368", "6: 34359738368 is out of the range of a word: that is 35 bits, or in "
                             "floating point 1.5E-39 to 1.7E38"},
        {" DEC 1E39", "6: 1E39 is out of the range of a word: that is 35 bits, or in floating "
                      "point 1.5E-39 to 1.7E38"},
        {" DEC 1E", "8: expected the digits of an exponent"},
        {" DEC X", "6: expected a number, such as 12, 1.5 or 1E6"},
        {" OCT 18", "7: expected an octal digit, from 0 to 7"},
        {" OCT 1000000000000", "6: 1000000000000 has more than 12 octal digits"},
        {" BCI 1,\xC3\xA9",
         "8: BCD has no character \"\xC3\xA9\": use A to Z, digits, and signs such as + - * /"},
        {" BCI X",
         "6: expected a count of words and a comma, as in BCI 2,TEXT; the count is at most 999"},
        {" EQU 1", "2: EQU needs a label, which is the symbol that it defines"},
        {"C EQU C", "7: the symbol C gets no value: its definition depends on itself, on an "
                    "undefined symbol, or on too long a chain of later ones"},
        {" BSS D", "6: here D must have its value from earlier lines: move its definition up"},
        {"D BSS -1", "7: -1 is negative, so it is no number of words"},
        {" BSS 32767", "1: the program runs past the end of the core, which has 32768 words"},
        {" PZE (((((((((1)))))))))", "14: brackets nest at most 8 deep: name a part with EQU"},
        {" CLA 1\xE2\x80\x8E",
         "7: unexpected \"\\u200E\" in the variable field: a comment needs a blank before it"}};
    static char source[2000], expected[4000], memory[4000];
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        sprintf(source + strlen(source), "%s\n", lines[i][0]);
        sprintf(expected + strlen(expected), "%d:%s\n", (int)i + 1, lines[i][1]);
    }
    check_clear(&output);
    CHECK(
        !ibm709_assemble(memory, sizeof memory, source, strlen(source), note_error, NULL, &error));
    CHECK_TEXT(output.text, expected);
    CHECK(error.status == IBM709_REJECTED && error.line == 1);
    CHECK(!ibm709_assemble(memory, sizeof memory, " ORG -1\n CLA =1", 15, NULL, NULL, &error));
    CHECK_CONTAINS(error.message, "no room for this literal");
    CHECK(!ibm709_assemble(memory, sizeof memory, "\xFF\xFE ", 3, NULL, NULL, &error));
    CHECK_CONTAINS(error.message, "UTF-16");
    const ibm709_program *program = rig_load(" BSS 64\n NOP");
    ibm709_power_on(&machine, core, 64);
    CHECK_EQUAL(ibm709_load(&machine, program, &error), IBM709_LIMIT);
    CHECK_TEXT(error.message, "the program needs a core of 65 words");
}

static void the_disassembly_assembles_to_the_same_word(void) {
    uint64_t seed = 1;
    char text[IBM709_TEXT_SIZE];
    rig_power_on();
    for (uint32_t i = 0; i < 010000 + (uint32_t)check_cases(26000); i++) {
        uint64_t code = i < 010000 ? i
                        : i % 2    ? (0760 + check_random(&seed, 11)) | (i & 2) << 10
                                   : check_random(&seed, 01000) | (i & 2) << 10;
        uint64_t word = code << 24 | check_random(&seed, i % 3 ? 1u << 24 : i % 4 ? 07000 : 0200);
        rig_load(ibm709_show(word, IBM709_AS_INSTRUCTION, text));
        if (!CHECK_EQUAL(core[0], word)) printf("  %s\n", text);
    }
    CHECK_TEXT(ibm709_show(050060200144, IBM709_AS_INSTRUCTION, text), "CLA* 100,2");
    CHECK_TEXT(ibm709_show(076200002223, IBM709_AS_INSTRUCTION, text), "RTBB 3");
    CHECK_TEXT(ibm709_show(077600000000, IBM709_AS_INSTRUCTION, text), "OCT 077600000000");
}

static void numbers_agree_with_libc(void) {
    uint64_t seed = 2;
    char text[IBM709_TEXT_SIZE], expected[60];
    for (int i = 0; i < check_cases(3000); i++) {
        uint64_t fraction = i % 7 ? 1u << 26 | check_random(&seed, 1u << 26) : 1u << 26;
        uint64_t word = (uint64_t)(i % 2 ? check_random(&seed, 256) : 110 + check_random(&seed, 50))
                            << 27 |
                        fraction;
        double number = ldexp((double)fraction, (int)(word >> 27) - 155);
        snprintf(expected, sizeof expected, "%.8g", number);
        CHECK_TEXT(ibm709_show(word, IBM709_AS_FLOATING, text), expected);
        snprintf(expected, sizeof expected, " DEC %.10e", number);
        rig_load(expected);
        CHECK_EQUAL(core[0], word);
        snprintf(expected, sizeof expected, "-%llu", (unsigned long long)word);
        CHECK_TEXT(ibm709_show(word | IBM709_SIGN, IBM709_AS_INTEGER, text), expected);
    }
    CHECK_TEXT(ibm709_show(IBM709_SIGN, IBM709_AS_FLOATING, text), "-0");
    CHECK_TEXT(ibm709_show(0302543434673, IBM709_AS_BCD, text), "HELLO,");
}

static void a_deck_loads_itself(void) {
    static uint64_t loaded[32768];
    rig_power_on();
    const ibm709_program *program = rig_load(
        " DEC 1,2,3\n ORG -3\nGO HPR\n ORG 100\n BCI 99,X\n CLA =7\n ORG 50\n NOP\n END GO\n");
    memcpy(loaded, core, sizeof core);
    CHECK_EQUAL(ibm709_write_deck(program, check_capture, check_clear(&output), &error), IBM709_OK);
    for (size_t missing = 0; missing <= 160; missing += 160) {
        rig_power_on();
        rig_attach(IBM709_READER('A'), IBM709_BINARY_DECK, output.text, output.length - missing);
        CHECK_EQUAL(ibm709_boot(&machine, IBM709_READER('A'), &error), IBM709_OK);
        CHECK_EQUAL(ibm709_run(&machine, 10000, &error),
                    missing ? IBM709_ENDLESS_WAIT : IBM709_HALTED);
        if (missing) continue;
        CHECK(machine.stopped_at == 077775 && !memcmp(core, loaded, 077760 * sizeof *core) &&
              core[077776] == 7);
    }
}

int main(void) {
    RUN(lines_give_their_words);
    RUN(cards_and_free_form_are_one_program);
    RUN(a_symbol_may_have_any_length);
    RUN(a_fraction_may_have_any_length);
    RUN(every_error_is_reported_at_once);
    RUN(the_disassembly_assembles_to_the_same_word);
    RUN(numbers_agree_with_libc);
    RUN(a_deck_loads_itself);
    return check_status();
}
