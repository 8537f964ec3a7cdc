// IBM's diagnostics and LISP 1.5. They are not ours to ship: set IBM709_DECKS to the folder
// I7000/tests/i7090 of github.com/rcornwell/sims, and IBM709_LISP_TAPE to s709/LISPTAPE.BIN of
// github.com/pittsdave/IBM7000.
//
// A diagnostic that has finished loads the next deck. Ours is one card with a halt at 1, and with
// sense switch 3 any error halts before that. With that switch 9T02B starts again for ever.
#include "rig.h"

enum { CARD = 160 };
static check_buffer file;

typedef struct {
    const char *name;
    int dropped_card, last_card; // 0 for none; the program leaves these unread
    uint64_t keys;
    int normal_stops[3]; // as the write-up lists them, up to a -1
    const char *verdict; // for one that must be judged by what it prints
} diagnostic;

#define TAPE_KEYS 0411111105117 // the next deck is on cards; tapes on channels A and B

static const diagnostic diagnostics[] = {
    {"9m01b", 0, 0, 0, {-1}, NULL},
    {"9m02a", 163, 0, 0, {-1}, NULL},
    {"9m03a", 0, 0, 0, {0, -1}, NULL},
    {"9m04a", 0, 0, 0, {-1}, NULL},
    {"9m05b", 188, 189, 0, {-1}, NULL},
    {"9m21a", 343, 0, 0, {-1}, NULL},
    {"9s04la", 0, 0, 0, {-1}, NULL},
    {"9s04ha", 0, 0, 0, {-1}, NULL},
    {"9s05la", 0, 0, 0, {-1}, NULL},
    {"9s05ha", 0, 0, 0, {-1}, NULL},
    {"9comb", 0, 0, 0, {017, -1}, NULL},
    {"9c01a", 0, 0, 0100017, {05517, 01146, -1}, NULL},
    {"9p01c", 0, 0, 0400000100017, {07561, -1}, "9P01 PASS COMPLETE ON ALL CHANNELS"},
    {"9t01a", 0, 0, TAPE_KEYS, {05517, -1}, NULL},
    {"9t02b", 0, 0, TAPE_KEYS, {05517, -1}, "9T02   PASS COMPLETE - ALL UNITS"},
    {"9t03a", 0, 0, TAPE_KEYS, {05517, -1}, NULL}};
static const diagnostic *chosen;

static bool is_blank(const char *card) {
    for (int i = 0; i < 2 * 72; i++) {
        if (card[i] & 077) return false;
    }
    return true;
}

static size_t prepare_deck(void) {
    char *deck = file.text;
    size_t cards = chosen->last_card ? (size_t)chosen->last_card + 1 : file.length / CARD;
    if (chosen->dropped_card) {
        char *dropped = deck + (size_t)chosen->dropped_card * CARD;
        memmove(dropped, dropped + CARD, (size_t)(deck + --cards * CARD - dropped));
    }
    while (is_blank(deck + (cards - 1) * CARD)) cards--;
    char *card = deck + cards * CARD;
    memset(card, 0100, CARD);
    card[0] = (char)0300;
    card[2 * 39 + 1] = card[2 * 43 + 1] = 1; // HPR in the right half of row 9
    return (cards + 1) * CARD;
}

// The deck of 9P01C has two slips: it lacks the loader for its second part, and the transfer that
// chooses the reader for that part goes back where it should go on.
static void mend_printer_test(void) {
    units[0].position -= CARD;
    rig_write(units[0].context, units[0].position, (const uint8_t *)file.text, CARD);
    core[07760] += 4;
}

static int count_of(const char *part, const char *text) {
    int count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) count++;
    return count;
}

static void passes(void) {
    char path[1000];
    const char *folder = getenv("IBM709_DECKS");
    if (!folder) {
        check_skip("IBM709_DECKS is not set");
        return;
    }
    snprintf(path, sizeof path, "%s/%s.dck", folder, chosen->name);
    REQUIRE(check_read(path, &file));
    rig_power_on();
    rig_attach(IBM709_READER('A'), IBM709_BINARY_DECK, file.text, prepare_deck());
    rig_attach(IBM709_PRINTER('A'), IBM709_TEXT, "", 0);
    rig_attach(IBM709_DRUM(1), IBM709_TEXT, "", 0);
    for (int i = 0; i < 6; i++)
        rig_attach((unsigned)IBM709_TAPE('A' + i / 4, 1 + i % 4), i % 2 ? IBM709_SIMH : IBM709_P7B,
                   "", 0);
    machine.switches = chosen->verdict ? 0 : 1 << 2;
    machine.keys = chosen->keys;
    CHECK_EQUAL(ibm709_boot(&machine, IBM709_READER('A'), &error), IBM709_OK);
    for (const int *stop = chosen->normal_stops;; stop++) {
        ibm709_run(&machine, 500000000, &error);
        CHECK_TEXT(error.message, "halt");
        if (!CHECK_EQUAL(machine.stopped_at, *stop < 0 ? 1 : *stop) || *stop < 0) break;
        if (strcmp(chosen->name, "9p01c") == 0) mend_printer_test();
    }
    CHECK_EQUAL(core[1], 042000000000);
    const char *printed = rig_text(&units[1]);
    CHECK(!strstr(printed, "TEST LOC"));
    if (chosen->verdict) CHECK_CONTAINS(printed, chosen->verdict);
    // Our paper has no end of page, and 9P01C says so twice.
    CHECK_EQUAL(count_of("PROGRAM EXIT AT", printed),
                count_of("OVERFLOW INDICATION HAS NOT", printed));
}

static void lisp_computes_a_factorial(void) {
    static const char job[] =
        "       TAPE    SYSTMP,B3\n       TAPE    SYSTAP,A4\n       TAPE    SYSPOT,A3\n"
        "       TEST\n"
        "DEFINE (((FACTORIAL (LAMBDA (N)\n"
        "  (COND ((ZEROP N) 1) (T (TIMES N (FACTORIAL (SUB1 N)))))))))\n"
        "FACTORIAL (10)\nSTOP)))   )))   )))   )))\n       FIN\n";
    const char *path = getenv("IBM709_LISP_TAPE");
    if (!path) {
        check_skip("IBM709_LISP_TAPE is not set");
        return;
    }
    REQUIRE(check_read(path, &file));
    rig_power_on();
    const ibm709_unit *output = rig_attach(IBM709_TAPE('A', 3), IBM709_TEXT, "", 0);
    rig_attach(IBM709_TAPE('A', 4), IBM709_P7B, file.text, file.length)->write = NULL;
    rig_attach(IBM709_TAPE('A', 1), IBM709_TEXT, job, strlen(job));
    rig_attach(IBM709_TAPE('B', 3), IBM709_P7B, "", 0);
    rig_attach(IBM709_READER('A'), IBM709_TEXT, "", 0);
    rig_attach(IBM709_PUNCH('A'), IBM709_BINARY_DECK, "", 0);
    rig_attach(IBM709_PRINTER('A'), IBM709_TEXT, "", 0);
    CHECK_EQUAL(ibm709_boot(&machine, IBM709_TAPE('A', 4), &error), IBM709_OK);
    CHECK_EQUAL(ibm709_run(&machine, 100000000, &error), IBM709_HALTED);
    CHECK_CONTAINS(rig_text(output), " 3628800\n");
}

int main(void) {
    for (chosen = diagnostics; chosen < diagnostics + sizeof diagnostics / sizeof *diagnostics;
         chosen++)
        check_run(chosen->name, passes);
    RUN(lisp_computes_a_factorial);
    return check_status();
}
