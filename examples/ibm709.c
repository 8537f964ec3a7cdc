// Assembles, runs, boots and debugs programs for the IBM 709.
//
//     cc -O2 -o ibm709 examples/ibm709.c
#include "tool_output.h"
#define IBM709_IMPLEMENTATION
#include "ibm709_debugger.h"
#include "ibm709_files.h"
#include "ibm709_media.h"
#include "ibm709_running.h"

static const char help[] =
    "usage: ibm709 run SOURCE            assemble a program and run it\n"
    "       ibm709 boot --reader DECK    press Load Cards; with --from A1, Load Tape\n"
    "       ibm709 restore STATE         go on from a state that --save wrote\n"
    "       ibm709 assemble SOURCE       the listing; --deck FILE writes a deck that loads itself\n"
    "       ibm709 disassemble FILE      lines of \"AAAAA WWWWWWWWWWWW\", or of words, as source\n"
    "\n"
    "Units; the printer is standard output, and the format of a file that exists is seen in it:\n"
    "  --reader FILE      a binary deck or text\n"
    "  --punch FILE       a binary deck, or text if FILE ends in .txt\n"
    "  --tape A1=FILE     a tape to read, from A1 to F10: P7B, SIMH or text\n"
    "  --write A2[=FILE]  a tape to read and write; a new one is P7B, or as .tap and .txt say\n"
    "  --drum FILE        keep drum 1 there    --crt FILE  the points, as lines of text\n"
    "The console:\n"
    "  --switches 35      these sense switches are on    --keys OCTAL  the entry keys\n"
    "  --resume N         press Start at the first N halts\n"
    "  --pass-illegal     go on after an illegal instruction, such as the 7090's SDN\n"
    "  --core WORDS       a power of two (default: 32K)  --steps N     stop after N steps\n"
    "  --dump LO-HI       at the stop, show these words; the addresses are octal or symbols\n"
    "  --as VIEW          octal (the default), integer, float, bcd or instruction\n"
    "  --trace            each instruction, on standard error\n"
    "  --debug            take commands from standard input; \"help\" lists them\n"
    "  --count            say how many instructions ran  --save FILE   keep the state at the stop\n"
    "\n"
    "A FILE of - is standard input or output. Ctrl-C stops the machine, and keeps its files.\n"
    "Exit status: 0 a halt, 1 any other stop or a faulty source, 2 bad usage, 3 a limit.\n"
    "\n"
    "example: ibm709 run examples/programs/primes.fap\n";

static session work;

static void exit_unless_ok(const tool_file *file, ibm709_status status) {
    if (status != IBM709_OK) exit((int)TOOL_REPORT(file, &work.error));
}

static void report_fault(void *file, const ibm709_error *error) {
    TOOL_REPORT((const tool_file *)file, error);
}

// Sets work.program, or ends the tool.
static tool_file assemble(const char *path, size_t size) {
    tool_file source = tool_read_text(path);
    work.program = ibm709_assemble(tool_allocate(size), size, source.text, source.length,
                                   report_fault, &source, &work.error);
    if (work.program) return source;
    if (work.error.status == IBM709_REJECTED) exit(TOOL_REJECTED); // each fault has been reported
    exit((int)TOOL_REPORT(&source, &work.error));
}

// ---- ibm709 assemble

static tool_exit list(size_t size) {
    const char *deck_path = name_file("--deck", tool_option("--deck"), CREATES, OTHER_MEDIUM);
    const char *path = name_file("the source", tool_word("the source"), READS, A_SOURCE);
    tool_no_more();
    check_files();

    // A listing that is lost is reported at the end, so that the deck is still written.
    tool_file source = assemble(path, size);
    ibm709_write_listing(work.program, tool_write, paper, NULL);
    if (!deck_path) return TOOL_DONE;

    static gathered deck;
    exit_unless_ok(&source, ibm709_write_deck(work.program, gather, &deck, &work.error));
    return tool_write_file(deck_path, deck.bytes, deck.length) ? TOOL_DONE : TOOL_BAD_USAGE;
}

// ---- ibm709 disassemble

// Reads the octal numbers of a line, and returns how many: up to two, or -1 if there is more.
static int read_numbers(const char *line, const char *end, unsigned long long numbers[2]) {
    const char *blanks = " \t\xC2\xA0"; // with the bytes of a no-break space
    int count = 0;
    for (line += strspn(line, blanks); line < end; line += strspn(line, blanks)) {
        if (count == 2 || *line < '0' || *line > '7') return -1;
        char *after = NULL;
        numbers[count++] = strtoull(line, &after, 8);
        line = after;
    }
    return count;
}

// `*location` is the address that needs no ORG. False unless the line is blank or has a word.
static bool disassemble_line(const char *line, const char *end, unsigned long long *location) {
    unsigned long long numbers[2] = {0, 0};
    int count = read_numbers(line, end, numbers);
    if (count <= 0) return count == 0;
    unsigned long long word = numbers[count - 1];
    bool has_address = count == 2;
    if (word >> WORD_BITS || (has_address && numbers[0] > LAST_ADDRESS)) return false;

    if (has_address && numbers[0] != *location) {
        *location = numbers[0];
        printf("       ORG %llu\n", *location);
    }
    char text[IBM709_TEXT_SIZE];
    printf("       %-24s %05llo\n", ibm709_show(word, IBM709_AS_INSTRUCTION, text), *location);
    ++*location;
    return true;
}

static tool_exit disassemble(void) {
    tool_file file = tool_read_text(tool_word("the file of words"));
    tool_no_more();
    unsigned long long location = 0;
    const char *line = file.text;
    for (unsigned number = 1; *line; number++) {
        const char *end = line + strcspn(line, "\r\n");
        if (!disassemble_line(line, end, &location)) {
            return tool_report(&file, IBM709_INVALID, number, 1, (size_t)(line - file.text),
                               "expected an octal word, perhaps after its address");
        }
        line = end;
        if (*line == '\r') line++;
        if (*line == '\n') line++;
    }
    return TOOL_DONE;
}

// ---- ibm709 run, boot and restore

enum { MOST_DUMPS = 32 };

typedef enum beginning { FROM_SOURCE, FROM_UNIT, FROM_STATE } beginning;

typedef struct options {
    const char *input; // the source or the state
    const char *from, *save, *switches, *keys;
    const char *dumps[MOST_DUMPS + 1]; // up to a NULL
    ibm709_view view;
    uint64_t resumes;
    bool debugs, counts;
} options;

static ibm709_view view_option(void) {
    const char *name = tool_option("--as");
    if (!name || strcmp(name, "octal") == 0) return IBM709_AS_OCTAL;
    if (strcmp(name, "integer") == 0) return IBM709_AS_INTEGER;
    if (strcmp(name, "float") == 0) return IBM709_AS_FLOATING;
    if (strcmp(name, "bcd") == 0) return IBM709_AS_BCD;
    if (strcmp(name, "instruction") == 0) return IBM709_AS_INSTRUCTION;
    tool_die(TOOL_BAD_USAGE, "--as needs octal, integer, float, bcd or instruction");
}

// Takes the whole command line. The machine is then powered on, and has its units.
static void take_options(options *given, beginning start) {
    static uint64_t core[CORE_WORDS];
    uint64_t words = tool_number_option("--core", CORE_WORDS);
    if (words > CORE_WORDS || ibm709_power_on(&work.machine, core, (size_t)words) != IBM709_OK)
        tool_die(TOOL_BAD_USAGE, "--core needs a power of two up to 32K");
    attach_units(&work.machine);

    given->from = tool_option("--from");
    given->save = name_file("--save", tool_option("--save"), CREATES, A_STATE);
    given->switches = tool_option("--switches");
    given->keys = tool_option("--keys");
    for (size_t i = 0; i < MOST_DUMPS; i++) given->dumps[i] = tool_option("--dump");
    given->view = view_option();
    given->resumes = tool_number_option("--resume", 0);
    given->debugs = tool_flag("--debug");
    given->counts = tool_flag("--count");
    work.traces = tool_flag("--trace");
    work.passes_illegal = tool_flag("--pass-illegal");
    work.steps = tool_number_option("--steps", IBM709_NO_LIMIT);

    if (start == FROM_SOURCE)
        given->input = name_file("the source", tool_word("the source"), READS, A_SOURCE);
    if (start == FROM_STATE)
        given->input = name_file("the state", tool_word("the state"), READS, A_STATE);
    tool_no_more();
}

static uint8_t read_switches(const char *digits) {
    unsigned switches = 0;
    for (; *digits; digits++) {
        if (*digits < '1' || *digits > '6')
            tool_die(TOOL_BAD_USAGE, "--switches needs digits from 1 to 6");
        switches |= 1u << (*digits - '1');
    }
    return (uint8_t)switches;
}

static uint64_t read_keys(const char *digits) {
    char *end = NULL;
    uint64_t keys = strtoull(digits, &end, 8);
    if (end == digits || *end || keys >> WORD_BITS)
        tool_die(TOOL_BAD_USAGE, "--keys needs up to 12 octal digits");
    return keys;
}

static range range_to_dump(const char *text) {
    range addresses;
    if (read_range(&work, text, &addresses)) return addresses;
    tool_die(TOOL_BAD_USAGE, "--dump needs octal addresses or symbols, as in 100-107, not \"%s\"",
             text);
}

// A program that never tests the I/O check light would not notice it, so there it stops the run.
static void load_source(const char *path, size_t size) {
    const uint64_t iot = 076000000005;
    ibm709_machine *machine = &work.machine;
    tool_file source = assemble(path, size);
    exit_unless_ok(&source, ibm709_load(machine, work.program, &work.error));
    machine->stops_at_io_check = true;
    for (size_t i = 0; i <= machine->last_address; i++) {
        if (machine->core[i] == iot) machine->stops_at_io_check = false;
    }
}

static void restore(const char *path) {
    tool_file file = tool_read_bytes(path);
    exit_unless_ok(&file, ibm709_restore(&work.machine, file.text, file.length, &work.error));
}

static void boot(const char *from) {
    const char *rest = "";
    unsigned unit = from ? tape_address(from, &rest) : (unsigned)IBM709_READER('A');
    if (!unit || *rest) tool_die(TOOL_BAD_USAGE, "--from needs a tape, such as A1");
    if (ibm709_boot(&work.machine, unit, &work.error) == IBM709_OK) return;

    bool has_reader = units[0].address == IBM709_READER('A'); // it is attached first
    if (!from && !has_reader) tool_die(TOOL_BAD_USAGE, "boot needs --reader or --from");
    fprintf(stderr, "stopped at 00000: %s\n", work.error.message);
    exit(TOOL_REJECTED);
}

// Makes the machine ready to run, or ends the tool with nothing written.
static void prepare(const options *given, beginning start, size_t size) {
    uint8_t switches = given->switches ? read_switches(given->switches) : 0;
    uint64_t keys = given->keys ? read_keys(given->keys) : 0;
    check_files();
    load_media(&work.machine);
    if (start == FROM_SOURCE) load_source(given->input, size);
    if (start == FROM_STATE) restore(given->input);

    // A state has its own settings, unless these are given.
    if (given->switches) work.machine.switches = switches;
    if (given->keys) work.machine.keys = keys;
    for (size_t i = 0; given->dumps[i]; i++) range_to_dump(given->dumps[i]); // to fail early
    if (start == FROM_UNIT) boot(given->from);
}

// Presses Start at so many halts.
static void run(uint64_t resumes) {
    FILE *trace = work.traces ? stderr : NULL;
    for (; run_for(&work, UINT64_MAX, trace) == IBM709_HALTED && resumes; resumes--) {
        show_stop(stderr, &work);
        if (!interruption) continue;
        ibm709_run(&work.machine, 0, &work.error); // so that the stop is not that halt
        return;
    }
}

static void dump(const options *given) {
    for (size_t i = 0; given->dumps[i]; i++) {
        range addresses = range_to_dump(given->dumps[i]);
        for (long address = addresses.low; address <= addresses.high; address++) {
            char text[IBM709_TEXT_SIZE];
            ibm709_show(*word_at(&work, address), given->view, text);
            fprintf(paper, "%05lo %s\n", address, text);
        }
    }
}

static bool save_state(const char *path) {
    static gathered state;
    if (ibm709_save(&work.machine, gather, &state, NULL) != IBM709_OK)
        return tool_cannot_write(path);
    return tool_write_file(path, state.bytes, state.length);
}

static void warn_of_tape_checks(const ibm709_machine *machine) {
    for (size_t i = 0; i < sizeof machine->channels / sizeof *machine->channels; i++) {
        if (!machine->channels[i].tape_check) continue;
        fprintf(stderr, "channel %c has read a faulty record, and no TRC has tested that\n",
                'A' + (int)i);
    }
}

static tool_exit exit_status_of_stop(ibm709_stop stop) {
    if (stop == IBM709_HALTED) return TOOL_DONE;
    return stop == IBM709_STEPS_SPENT && !interruption ? TOOL_LIMIT : TOOL_REJECTED;
}

static tool_exit operate(beginning start, size_t size) {
    static options given;
    const ibm709_machine *machine = &work.machine;
    take_options(&given, start);
    prepare(&given, start, size);

    handle_interruptions(NOTE_AND_GO_ON);
    if (given.debugs) {
        debug(&work);
    } else {
        run(given.resumes);
    }
    handle_interruptions(END_THE_TOOL); // a FIFO that nobody reads must not hold it for ever
    tool_clear_progress();

    // The files come first, and each is written whatever became of the others.
    bool is_kept = keep_media(machine, given.save != NULL);
    if (given.save && !save_state(given.save)) is_kept = false;
    dump(&given);
    tool_finish(TOOL_DONE);

    if (work.program) warn_of_tape_checks(machine);
    if (given.counts) fprintf(stderr, "%.0f instructions\n", (double)machine->instructions);
    if (!given.debugs) show_stop(stderr, &work);
    if (!is_kept) return TOOL_BAD_USAGE;
    if (given.debugs) return interruption ? TOOL_REJECTED : TOOL_DONE;
    return exit_status_of_stop((ibm709_stop)machine->stop);
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "ibm709", help);
    size_t size = tool_memory_option();
    const char *command = tool_word("the command");
    if (strcmp(command, "assemble") == 0) return tool_finish(list(size));
    if (strcmp(command, "disassemble") == 0) return tool_finish(disassemble());
    if (strcmp(command, "run") == 0) return tool_finish(operate(FROM_SOURCE, size));
    if (strcmp(command, "boot") == 0) return tool_finish(operate(FROM_UNIT, size));
    if (strcmp(command, "restore") == 0) return tool_finish(operate(FROM_STATE, size));
    tool_die(TOOL_BAD_USAGE, "there is no command \"%s\"; try --help", command);
}
