// The command-line tool for syntaxm.h.
//
//     cc -O2 -o syntaxm examples/syntaxm.c
#include "tool_output.h"
#define SYNTAXM_IMPLEMENTATION
#include "../syntaxm.h"
#include "syntaxm_dynamic.h"

static const char help[] =
    "syntaxm: runs Glennie's syntax programs (.sxm), and Hanford and Jones's definitions (.dyn).\n"
    "\n"
    "  syntaxm match PROGRAM INPUT       does the program match the whole input?\n"
    "  syntaxm translate PROGRAM INPUT   print the output string\n"
    "      --declare                     after its declarations have been carried out\n"
    "      --json                        as trees, with their places in the input\n"
    "  syntaxm assemble PROGRAM INPUT    print the instructions that the output string makes\n"
    "      --octal                       with their IBM 709 words, and the cells\n"
    "  These three take --trace, which shows each step, and --steps N, a budget.\n"
    "\n"
    "  syntaxm check PROGRAM             load it; exit 1 if there are warnings\n"
    "  syntaxm list PROGRAM              print it as label, function, AT and AF\n"
    "  syntaxm diagram PROGRAM           print its flow diagram for Graphviz\n"
    "  syntaxm tables PROGRAM            print it as const C data; --name NAME names that\n"
    "\n"
    "  syntaxm generate DEFINITION       print a text of the language\n"
    "      --seed N, --count N           the first seed (default: 1), and how many seeds\n"
    "      --size BYTES                  within a factor of two of that\n"
    "      --faulty                      break one context condition, and say which and where\n"
    "      --out FOLDER                  write each text to a file there, named SEED.txt\n"
    "      --choices FILE                make the choices by these bytes\n"
    "      --unused                      then report the alternatives never used\n"
    "  syntaxm shrink DEFINITION --test COMMAND\n"
    "                                    find the first text for which COMMAND FILE fails, and "
    "print\n"
    "                                    a small one that fails alike; takes --seed, --count, "
    "--size\n"
    "  syntaxm enumerate DEFINITION --length BYTES    list all texts up to that length\n"
    "  syntaxm contains DEFINITION INPUT              is the input one of the texts?\n"
    "  These four take --steps N, a budget. --zero ends each text with NUL, not a line end.\n"
    "\n"
    "A file named - is standard input. --memory BYTES sets the buffer; --peak reports its use.\n"
    "Exit status: 0 done, 1 rejected, 2 bad usage or a faulty program, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  echo 'X=A+B-C' | syntaxm assemble examples/grammars/example2.sxm -\n";

typedef enum command { MATCH, TRANSLATE, ASSEMBLE, CHECK, LIST, DIAGRAM, TABLES, UNKNOWN } command;

typedef struct request {
    command command;
    bool declare, json, octal, trace, peak;
    uint64_t steps;
    size_t memory;
    const char *name, *program_path, *input_path;
} request;

static command find_command(const char *word) {
    static const char *const names[] = {"match", "translate", "assemble", "check",
                                        "list",  "diagram",   "tables"};
    int i = 0;
    while (i < UNKNOWN && strcmp(word, names[i]) != 0) i++;
    return (command)i;
}

static request read_request(command chosen) {
    request wish = {.command = chosen};
    bool has_input = chosen <= ASSEMBLE;
    wish.declare = chosen == TRANSLATE && tool_flag("--declare");
    wish.json = chosen == TRANSLATE && tool_flag("--json");
    wish.octal = chosen == ASSEMBLE && tool_flag("--octal");
    wish.trace = has_input && tool_flag("--trace");
    wish.steps = has_input ? tool_number_option("--steps", 0) : 0;
    wish.name = chosen == TABLES ? tool_option("--name") : NULL;
    wish.peak = tool_flag("--peak");
    wish.memory = tool_memory_option();
    wish.program_path = tool_word("the syntax program");
    wish.input_path = has_input ? tool_word("the input") : NULL;
    tool_no_more();
    if (has_input && strcmp(wish.program_path, "-") == 0 && strcmp(wish.input_path, "-") == 0)
        tool_die(TOOL_BAD_USAGE, "only one file can be standard input");
    return wish;
}

static sxm_status run(sxm_machine *machine, const request *wish, const tool_file *input,
                      sxm_error *error) {
    sxm_set_steps(machine, wish->steps);
    if (wish->trace) sxm_set_trace(machine, tool_write, stdout);
    if (wish->command == MATCH) return sxm_match(machine, input->text, input->length, error);
    if (sxm_translate(machine, input->text, input->length, error)) return error->status;
    if (wish->command == ASSEMBLE) {
        const sxm_code *code = sxm_assemble(machine, NULL, error);
        return code ? sxm_write_code(code, wish->octal, tool_write, stdout, error) : error->status;
    }
    if (wish->declare && sxm_declare(machine, error)) return error->status;
    if (wish->json) return sxm_write_json(machine, tool_write, stdout, error);
    return sxm_write_postfix(machine, tool_write, stdout, error);
}

static sxm_status show(const sxm_program *program, const request *wish, sxm_error *error) {
    if (wish->command == LIST) return sxm_write_steps(program, tool_write, stdout, error);
    if (wish->command == DIAGRAM) return sxm_write_diagram(program, tool_write, stdout, error);
    if (wish->command == CHECK) return SXM_OK;
    return sxm_write_tables(program, wish->name ? wish->name : "syntax", tool_write, stdout, error);
}

static tool_exit carry_out(const request *wish) {
    tool_file file = tool_read_text(wish->program_path);
    sxm_error error;
    sxm_machine *machine =
        sxm_load(tool_allocate(wish->memory), wish->memory, file.text, file.length, &error);
    if (!machine) return TOOL_REPORT(&file, &error);
    size_t warnings = 0;
    for (; sxm_warning(machine, warnings, &error); warnings++) TOOL_REPORT(&file, &error);
    if (wish->input_path) file = tool_read_text(wish->input_path);
    sxm_status status = wish->input_path ? run(machine, wish, &file, &error)
                                         : show(sxm_program_of(machine), wish, &error);
    if (wish->peak) fprintf(stderr, "peak: %.0f bytes\n", (double)sxm_peak(machine));
    if (status) return TOOL_REPORT(&file, &error);
    return wish->command == CHECK && warnings ? TOOL_REJECTED : TOOL_DONE;
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "syntaxm", help);
    const char *word = tool_word("the command");
    dynamic_command other = find_dynamic_command(word);
    if (other) return tool_finish(other());
    command chosen = find_command(word);
    if (chosen == UNKNOWN) tool_die(TOOL_BAD_USAGE, "there is no command %s; try --help", word);
    request wish = read_request(chosen);
    return tool_finish(carry_out(&wish));
}
