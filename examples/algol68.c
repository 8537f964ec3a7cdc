// Checks ALGOL 68 programs with the Revised Report's own grammar. See docs/algol68.md.
//
//     cc -O2 -o algol68 examples/algol68.c
#define VWG_IMPLEMENTATION
#include "../vwg.h"
#include "algol68/explain.h"
#include "algol68/extract.h"
#include "algol68/messages.h"
#include "tool.h"

#define HOW_TO_GET_RULES                                                                       \
    "The Report's text is not ours to ship. Fetch doc/report_1.html to doc/report_5.html of\n" \
    "https://github.com/NevilleDNZ/algol68g at commit 9f4433b, and make the rules file with\n" \
    "  algol68 extract report_[1-5].html > report.vwg"

static const char help[] =
    "algol68: checks ALGOL 68 programs with the Revised Report's own two-level grammar.\n"
    "\n"
    "  algol68 check --report FILE PROGRAM...              accepted, rejected or no verdict\n"
    "  algol68 explain --report FILE PROGRAM LINE:COLUMN   the rules that derive that place\n"
    "  algol68 extract PAGE...                             the rules FILE, from HTML pages\n"
    "\n" HOW_TO_GET_RULES "\n"
    "\n"
    "Programs have their bold words in capitals. A file named - is standard input.\n"
    "--memory BYTES and --steps N set the limits.\n"
    "Exit status: 0 accepted, 1 rejected, 2 bad usage, file or rules, 3 no verdict.\n"
    "\n"
    "Example:\n"
    "  echo 'BEGIN INT i := 1.5; print(i) END' | algol68 check --report report.vwg -\n";

static vwg_error error;
static tool_file rules;
static a68_checker checker;
static a68_memory scratch; // for messages and explanations

// ---- Files

// Reads a program into a buffer that the next one reuses. Says so, and returns false, if it cannot.
static bool read_program(const char *path, tool_file *file) {
    static char *buffer;
    static size_t capacity;
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    size_t length = 0;
    while (stream && !ferror(stream) && !feof(stream) && length <= INT32_MAX) {
        if (length == capacity) {
            capacity = capacity ? 2 * capacity : 65536;
            char *larger = (char *)tool_allocate(capacity);
            if (length) memcpy(larger, buffer, length);
            buffer = larger;
        }
        length += fread(buffer + length, 1, capacity - length, stream);
    }

    bool is_read = stream && !ferror(stream);
    if (!is_read) {
        const char *cause = strerror(errno);
        tool_finish(TOOL_DONE);
        fprintf(stderr, "%s: cannot read %s: %s\n", tool.name, path, cause);
    }
    if (stream && !is_stdin) fclose(stream);
    size_t mark = a68_bom_length(buffer, length);
    *file = (tool_file){is_stdin ? "<stdin>" : path, mark ? buffer + mark : buffer, length - mark};
    return is_read;
}

// Takes the options, and returns the name of the rules file.
static const char *take_options(size_t *size, uint64_t *steps) {
    *size = tool_memory_option();
    *steps = tool_number_option("--steps", 0);
    const char *path = tool_option("--report");
    if (!path)
        tool_die(TOOL_BAD_USAGE, "--report FILE is missing: it names the Report's rules.\n%s",
                 HOW_TO_GET_RULES);
    return path;
}

// Why the rules file is something else than rules, where the notation's own error would not say.
static const char *foreign_rules(void) {
    size_t first = strspn(rules.text, " \t\r\n"), place = 0;
    if (first == rules.length) return "the rules file is empty";
    if (rules.text[first] == '<') return "this is HTML, and no rules file";
    const char *fault = a68_encoding_fault(rules.text, rules.length, &place);
    return !fault || strstr(fault, "UTF-16") ? fault : "this is a binary file, and no rules file";
}

// Returns false, and says why, if a limit is reached before the rules are loaded.
static bool open_checker(const char *path, size_t size, uint64_t steps) {
    const size_t scratch_share = 16, least_scratch = (size_t)2 * A68_NEST_SIZE;
    rules = tool_read_text(path);
    const char *cause = foreign_rules();
    if (cause) tool_die(TOOL_BAD_USAGE, "%s: %s.\n%s", rules.name, cause, HOW_TO_GET_RULES);

    size_t scratch_size = size / scratch_share + least_scratch;
    if (scratch_size > size / 2) scratch_size = size / 2;
    scratch.next = (unsigned char *)tool_allocate(size);
    scratch.end = scratch.next + scratch_size;
    if (a68_open(&checker, scratch.end, size - scratch_size, rules.text, rules.length, &error)) {
        tool_exit outcome = TOOL_REPORT(&rules, &error);
        if (outcome != TOOL_LIMIT) exit((int)outcome);
        return false;
    }
    checker.steps = steps;
    return true;
}

// ---- Verdicts

static void print_verdict(const tool_file *program, const char *verdict) {
    tool_clear_progress();
    printf("%s: %s\n", program->name, verdict);
    tool_finish(TOOL_DONE);
}

// Decides a program. Unless it is accepted, says why on standard error.
static tool_exit decide(const tool_file *program, bool prints_verdict) {
    vwg_status status = a68_decide(&checker, program->text, program->length, &error);
    if (status == VWG_INVALID) exit((int)TOOL_REPORT(&rules, &error));
    if (prints_verdict) {
        const char *verdict = status == VWG_REJECTED ? "rejected" : "no verdict";
        print_verdict(program, status ? verdict : "accepted");
    }
    if (!status) return TOOL_DONE;
    if (status != VWG_REJECTED) return TOOL_REPORT(program, &error);

    char bytes[A68_MESSAGE_SIZE];
    a68_text message = a68_open_text(bytes, sizeof bytes);
    a68_describe_rejection(&message, &checker, program->text, program->length, scratch, &error);
    return tool_report(program, VWG_REJECTED, error.line, error.column, error.offset, bytes);
}

static tool_exit check(void) {
    size_t size = 0, count = 0;
    uint64_t steps = 0;
    const char *report = take_options(&size, &steps);
    const char **paths = (const char **)tool_allocate(((size_t)tool.count + 1) * sizeof *paths);
    for (const char *path = tool_word("the program"); path; path = tool_optional_word())
        paths[count++] = path;
    bool has_rules = open_checker(report, size, steps);

    bool has_met[TOOL_LIMIT + 1] = {false};
    for (size_t i = 0; i < count; i++) {
        tool_file program;
        if (!read_program(paths[i], &program)) {
            has_met[TOOL_BAD_USAGE] = true;
        } else if (has_rules) {
            has_met[decide(&program, true)] = true;
        } else {
            print_verdict(&program, "no verdict");
            has_met[TOOL_LIMIT] = true;
        }
        tool_progress("programs checked", i + 1);
    }
    if (has_met[TOOL_BAD_USAGE]) return TOOL_BAD_USAGE;
    if (has_met[TOOL_REJECTED]) return TOOL_REJECTED;
    return has_met[TOOL_LIMIT] ? TOOL_LIMIT : TOOL_DONE;
}

// ---- Explanations

// Reads a number from 1 up, which this character must follow. Returns 0 if there is none.
static size_t read_coordinate(const char **at, char follower) {
    char *end = NULL;
    unsigned long number = strtoul(*at, &end, 10);
    if (**at < '0' || **at > '9' || *end != follower) return 0;
    *at = end + 1;
    return number;
}

static tool_exit explain(void) {
    size_t size = 0;
    uint64_t steps = 0;
    const char *report = take_options(&size, &steps);
    const char *path = tool_word("the program");
    const char *place = tool_word("the place, as LINE:COLUMN,"), *at = place;
    tool_no_more();
    size_t line = read_coordinate(&at, ':');
    size_t column = line ? read_coordinate(&at, '\0') : 0;
    if (!column)
        tool_die(TOOL_BAD_USAGE,
                 "the place must be LINE:COLUMN, both from 1, as in 3:14, not \"%s\"", place);

    tool_file program;
    if (!read_program(path, &program)) return TOOL_BAD_USAGE;
    size_t offset = a68_offset_of(program.text, program.length, line, column);
    if (offset == SIZE_MAX) {
        bool has_line = a68_offset_of(program.text, program.length, line, 1) != SIZE_MAX;
        tool_die(TOOL_BAD_USAGE, "%s has nothing at %s: %s", program.name, place,
                 has_line ? "that line is shorter" : "that line is empty, or beyond the end");
    }

    if (!open_checker(report, size, steps)) return TOOL_LIMIT;
    tool_exit verdict = decide(&program, false);
    if (verdict) tool_die(verdict, "only an accepted program has a derivation to explain");

    size_t capacity = (size_t)(scratch.end - scratch.next) / 4;
    a68_text out = a68_open_text((char *)a68_take_raw(&scratch, capacity), capacity);
    if (a68_explain(&out, &checker, program.text, program.length, offset, scratch, &error))
        return TOOL_REPORT(&program, &error);
    tool_write(stdout, out.bytes, out.length);
    return TOOL_DONE;
}

// ---- The rules file

static bool discard(void *context, const char *text, size_t length) {
    (void)context, (void)text, (void)length;
    return true;
}

// Every page is read through before any is written, so that a bad one leaves no half of a file.
static tool_exit extract(void) {
    size_t size = tool_memory_option(), count = 0, rule_count = 0;
    a68_memory memory = {(unsigned char *)tool_allocate(size), NULL};
    memory.end = memory.next + size;
    tool_file *pages = (tool_file *)tool_allocate(((size_t)tool.count + 1) * sizeof *pages);

    for (const char *path = tool_word("the page"); path; path = tool_optional_word()) {
        tool_file *page = &pages[count++];
        *page = tool_read_text(path);
        if (a68_extract(&memory, page->text, page->length, discard, NULL, &rule_count, &error))
            return TOOL_REPORT(page, &error);
        if (!rule_count)
            tool_die(TOOL_BAD_USAGE, "%s has no rules of the Report.\n%s", page->name,
                     HOW_TO_GET_RULES);
    }

    for (const tool_file *page = pages; page < pages + count; page++) {
        if (a68_extract(&memory, page->text, page->length, tool_write, stdout, &rule_count, &error))
            return TOOL_REPORT(page, &error);
    }
    return TOOL_DONE;
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "algol68", help);
    const char *command = tool_word("the command");
    if (strcmp(command, "check") == 0) return tool_finish(check());
    if (strcmp(command, "explain") == 0) return tool_finish(explain());
    if (strcmp(command, "extract") == 0) return tool_finish(extract());
    tool_die(TOOL_BAD_USAGE, "there is no command %s; try --help", command);
}
