// Assembles, runs, boots and debugs programs for the IBM 709.
//
//     cc -O2 -o ibm709 examples/ibm709.c
#include "tool_output.h"
#define IBM709_IMPLEMENTATION
#include "ibm709_debugger.h"
#include "ibm709_media.h"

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
    "Exit status: 0 a halt, 1 any other stop or a faulty source, 2 bad usage, 3 a limit.\n"
    "\n"
    "example: ibm709 run examples/programs/primes.fap\n";

static session work;

static void report_fault(void *file, const ibm709_error *error) {
    TOOL_REPORT((const tool_file *)file, error);
}

static void check(const tool_file *file, ibm709_status status) {
    if (status != IBM709_OK) exit((int)TOOL_REPORT(file, &work.error));
}

static void assemble(tool_file *source, size_t size) {
    *source = tool_read_text(tool_word("the source"));
    work.program = ibm709_assemble(tool_allocate(size), size, source->text, source->length,
                                   report_fault, source, &work.error);
    if (!work.program && work.error.status == IBM709_REJECTED) exit(TOOL_REJECTED);
    if (!work.program) check(source, work.error.status);
}

typedef struct growing_file {
    medium bytes;
    uint32_t length;
} growing_file;

static bool write_to_file(void *context, const char *text, size_t length) {
    growing_file *file = (growing_file *)context;
    file->length += (uint32_t)length;
    return write_medium(&file->bytes, file->length - (uint32_t)length, (const uint8_t *)text,
                        length);
}

static tool_exit list(size_t size) {
    static growing_file deck;
    const char *path = tool_option("--deck");
    tool_file source;
    assemble(&source, size);
    tool_no_more();
    check(&source, ibm709_write_listing(work.program, tool_write, stdout, &work.error));
    if (path) check(&source, ibm709_write_deck(work.program, write_to_file, &deck, &work.error));
    return !path || replace_file(path, deck.bytes.bytes, deck.length) ? TOOL_DONE : TOOL_BAD_USAGE;
}

static tool_exit disassemble(void) {
    tool_file file = tool_read_text(tool_word("the file of words"));
    unsigned long long location = 0;
    unsigned number = 0;
    tool_no_more();
    for (char *line = file.text, *end = NULL; *line;
         line = end + (*end != 0) + (*end == '\r' && end[1] == '\n')) {
        char text[IBM709_TEXT_SIZE], *at = line;
        unsigned long long numbers[2] = {0, 0};
        int count = 0;
        number++;
        end = line + strcspn(line, "\r\n");
        while (at += strspn(at, " \t\xC2\xA0"), count < 2 && *at >= '0' && *at <= '7')
            numbers[count++] = strtoull(at, &at, 8);
        if (!count && at == end) continue;
        if (at != end || numbers[count - 1] >> 36 || (count == 2 && numbers[0] >> 15)) {
            return tool_report(&file, IBM709_INVALID, number, 1, (size_t)(line - file.text),
                               "expected an octal word, perhaps after its address");
        }
        if (count == 2 && numbers[0] != location)
            printf("       ORG %llu\n", location = numbers[0]);
        printf("       %-24s %05llo\n",
               ibm709_show(numbers[count - 1], IBM709_AS_INSTRUCTION, text), location++);
    }
    return TOOL_DONE;
}

static void set_console(ibm709_machine *machine) {
    const char *text = tool_option("--switches");
    char *end = NULL;
    if (text) machine->switches = 0;
    for (; text && *text; text++) {
        if (*text < '1' || *text > '6')
            tool_die(TOOL_BAD_USAGE, "--switches needs digits from 1 to 6");
        machine->switches = (uint8_t)(machine->switches | 1 << (*text - '1'));
    }
    if ((text = tool_option("--keys")) == NULL) return;
    machine->keys = strtoull(text, &end, 8);
    if (end == text || *end || machine->keys >> 36)
        tool_die(TOOL_BAD_USAGE, "--keys needs up to 12 octal digits");
}

static ibm709_view view_option(void) {
    static const char *const names[] = {"octal", "integer", "float", "bcd", "instruction"};
    const char *name = tool_option("--as");
    for (int view = 0; view < 5; view++) {
        if (!name || strcmp(name, names[view]) == 0) return (ibm709_view)view;
    }
    tool_die(TOOL_BAD_USAGE, "--as needs octal, integer, float, bcd or instruction");
}

// A program that never tests the I/O check light would not notice it, so there it stops the run.
static void load_source(size_t size) {
    const uint64_t iot = 076000000005;
    ibm709_machine *machine = &work.machine;
    tool_file source;
    assemble(&source, size);
    check(&source, ibm709_load(machine, work.program, &work.error));
    machine->stops_at_io_check = true;
    for (size_t i = 0; i <= machine->last_address; i++)
        machine->stops_at_io_check &= machine->core[i] != iot;
}

static void boot(const char *from) {
    const char *rest = "";
    unsigned unit = from ? tape_address(from, &rest) : (unsigned)IBM709_READER('A');
    if (!unit || *rest) tool_die(TOOL_BAD_USAGE, "--from needs a tape, such as A1");
    if (ibm709_boot(&work.machine, unit, &work.error) == IBM709_OK) return;
    if (!from && units[0].address != unit)
        tool_die(TOOL_BAD_USAGE, "boot needs --reader or --from");
    fprintf(stderr, "stopped at 00000: %s\n", work.error.message);
    exit(TOOL_REJECTED);
}

static tool_exit operate(const char *command, size_t size) {
    static uint64_t core[32768];
    static growing_file state;
    ibm709_machine *machine = &work.machine;
    uint64_t words = tool_number_option("--core", 32768),
             resumes = tool_number_option("--resume", 0);
    if (words > 32768 || ibm709_power_on(machine, core, (size_t)words) != IBM709_OK)
        tool_die(TOOL_BAD_USAGE, "--core needs a power of two up to 32K");
    attach_units(machine);
    const char *dumps[32], *from = tool_option("--from"), *save = tool_option("--save");
    size_t dump_count = 0;
    while (dump_count < 32 && (dumps[dump_count] = tool_option("--dump")) != NULL) dump_count++;
    ibm709_view view = view_option();
    bool debugs = tool_flag("--debug"), counts = tool_flag("--count");
    work.traces = tool_flag("--trace");
    work.passes_illegal = tool_flag("--pass-illegal");
    work.steps = tool_number_option("--steps", IBM709_NO_LIMIT);
    ibm709_machine console = {0};
    console.switches = 0xFF;
    console.keys = UINT64_MAX;
    set_console(&console);

    if (strcmp(command, "run") == 0) load_source(size);
    if (strcmp(command, "restore") == 0) {
        tool_file file = tool_read_bytes(tool_word("the state"));
        check(&file, ibm709_restore(machine, file.text, file.length, &work.error));
    }
    tool_no_more();
    if (console.switches != 0xFF) machine->switches = console.switches;
    if (console.keys != UINT64_MAX) machine->keys = console.keys;
    long low = 0, high = 0;
    for (size_t i = 0; i < dump_count; i++) {
        if (!read_range(&work, dumps[i], &low, &high))
            tool_die(TOOL_BAD_USAGE, "--dump needs octal addresses, as in 100-107");
    }
    if (strcmp(command, "boot") == 0) boot(from);

    if (debugs) debug(&work);
    while (!debugs && run_for(&work, UINT64_MAX, work.traces ? stderr : NULL) == IBM709_HALTED &&
           resumes--) {
        tool_finish(TOOL_DONE);
        show_stop(stderr, &work);
    }

    char text[IBM709_TEXT_SIZE];
    for (size_t i = 0; i < dump_count && read_range(&work, dumps[i], &low, &high); i++) {
        for (; low <= high; low++)
            printf("%05lo %s\n", low, ibm709_show(core[low & machine->last_address], view, text));
    }
    bool is_kept = keep_media(machine, save != NULL);
    for (int i = 0; i < (int)IBM709_CHANNELS && work.program; i++) {
        if (machine->channels[i].tape_check)
            fprintf(stderr, "channel %c has read a faulty record, and no TRC has tested that\n",
                    'A' + i);
    }
    if (save)
        is_kept &= !ibm709_save(machine, write_to_file, &state, NULL) &&
                   replace_file(save, state.bytes.bytes, state.length);
    tool_finish(TOOL_DONE);
    if (counts) fprintf(stderr, "%.0f instructions\n", (double)machine->instructions);
    if (!debugs) show_stop(stderr, &work);
    if (!is_kept) return TOOL_BAD_USAGE;
    return debugs || machine->stop == IBM709_HALTED ? TOOL_DONE
           : machine->stop == IBM709_STEPS_SPENT    ? TOOL_LIMIT
                                                    : TOOL_REJECTED;
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "ibm709", help);
    size_t size = tool_memory_option();
    const char *command = tool_word("the command");
    if (strcmp(command, "assemble") == 0) return tool_finish(list(size));
    if (strcmp(command, "disassemble") == 0) return tool_finish(disassemble());
    if (strcmp(command, "run") != 0 && strcmp(command, "boot") != 0 &&
        strcmp(command, "restore") != 0)
        tool_die(TOOL_BAD_USAGE, "there is no command \"%s\"; try --help", command);
    return tool_finish(operate(command, size));
}
