// The command-line tool for vwg.h.
//
//     cc -O2 -o vwg examples/vwg.c
#define VWG_IMPLEMENTATION
#include "../vwg.h"
#include "tool.h"
#include <limits.h>

static const char help[] =
    "vwg: parses with van Wijngaarden's two-level grammars (.vwg).\n"
    "\n"
    "  vwg check GRAMMAR         each rule's type, the restrictions R1 to R4, and faults\n"
    "  vwg parse GRAMMAR INPUT   is the input a sentence?\n"
    "      --tree, --json, --dot   print its tree; with --trees N, the first N\n"
    "      --count                 print the number of trees\n"
    "      --trace                 show each state, on standard error\n"
    "  vwg generate GRAMMAR      list sentences, shortest first\n"
    "      --count N               so many (default: 10)\n"
    "      --length N              of at most N terminals (default: 100)\n"
    "      --seed N                draw them at random\n"
    "\n"
    "A grammar with hints in its comments, such as {! lexical TAG}, goes to the clause solver.\n"
    "--start NOTION starts from any protonotion; on empty input that decides a predicate.\n"
    "A file named - is standard input. --memory BYTES and --steps N set the limits.\n"
    "Exit status: 0 done, 1 rejected or faults found, 2 bad usage or grammar, 3 no verdict.\n"
    "\n"
    "Example:\n"
    "  echo aabbcc | vwg parse examples/grammars/abc.vwg - --tree\n";

static vwg_error error;
static tool_file rules;
static const vwg_grammar *grammar;

static uint64_t steps;

// By default the budget grows with the input.
static uint64_t step_budget(size_t input_length) {
    return steps != UINT64_MAX ? steps : 300000000 + 100000 * (uint64_t)input_length;
}

// Takes the remaining options, so the command must have taken its own.
static vwg_parser *open_parser(void) {
    size_t size = tool_memory_option_for(3); // for the grammar, its clauses and the parser
    steps = tool_number_option("--steps", UINT64_MAX);
    const char *start = tool_option("--start");
    rules = tool_read_text(tool_word("the grammar"));
    size_t room = rules.length < size / 400 ? 400 * rules.length + (1 << 20) : size;
    grammar = vwg_load(tool_allocate(room), room, rules.text, rules.length, &error);
    if (grammar && vwg_has_hints(grammar))
        grammar = vwg_compile(tool_allocate(size), size, grammar, step_budget(0), &error);
    vwg_parser *parser = grammar ? vwg_open(tool_allocate(size), size, grammar, &error) : NULL;
    if (!parser) exit((int)TOOL_REPORT(&rules, &error));
    vwg_set_steps(parser, step_budget(0));
    vwg_set_start(parser, start);
    return parser;
}

static tool_exit check(void) {
    vwg_parser *parser = open_parser();
    tool_no_more();
    return vwg_check(parser, tool_write, stdout, &error) ? TOOL_REPORT(&rules, &error) : TOOL_DONE;
}

static tool_exit parse(void) {
    bool json = tool_flag("--json"), dot = tool_flag("--dot"), tree = tool_flag("--tree");
    bool counts = tool_flag("--count"), traces = tool_flag("--trace");
    uint64_t trees = tool_number_option("--trees", json || dot || tree), parses = 0;
    vwg_parser *parser = open_parser();
    tool_file input = tool_read_text(tool_word("the input"));
    tool_no_more();
    vwg_set_steps(parser, step_budget(input.length));
    if (traces) vwg_set_trace(parser, tool_write, stderr);
    if (vwg_parse(parser, input.text, input.length, &error) ||
        (counts && !vwg_forest(parser, &parses, &error)))
        return TOOL_REPORT(error.status == VWG_INVALID ? &rules : &input, &error);
    if (counts && parses == VWG_INFINITE) puts("infinite");
    if (counts && parses != VWG_INFINITE)
        printf("%s%llu\n", parses == VWG_INFINITE - 1 || error.status ? "at least " : "",
               (unsigned long long)parses);
    if (!counts && !trees) puts("accepted");
    for (uint64_t i = 0; i < trees; i++) {
        vwg_status status = vwg_write_tree(parser, i,
                                           json  ? VWG_JSON
                                           : dot ? VWG_DOT
                                                 : VWG_TEXT,
                                           tool_write, stdout, &error);
        if (status) return status == VWG_REJECTED ? TOOL_DONE : TOOL_REPORT(&input, &error);
    }
    return TOOL_DONE;
}

// Sentences are found by extending a prefix with the terminals that may follow it.
typedef struct generator {
    vwg_parser *parser;
    vwg_token *tokens;
    size_t terminal_count, longest;
    uint64_t wanted, seed, effort; // the effort is that since the last sentence
    bool has_doubts;
} generator;

static size_t random_below(generator *it, size_t bound) {
    it->seed = it->seed * 6364136223846793005u + 1442695040888963407u;
    return (size_t)((it->seed >> 33) % bound);
}

// Blanks part the terminals only if one has several characters, and none is itself a blank.
static void print_sentence(generator *it, size_t length) {
    bool has_words = false, has_blank = false;
    for (size_t i = 0; i < it->terminal_count; i++) {
        has_words |= vwg_terminal(grammar, i)[1] != 0;
        has_blank |= *vwg_terminal(grammar, i) == ' ';
    }
    for (size_t i = 0; i < length; i++)
        printf("%s%s", i && has_words && !has_blank ? " " : "",
               vwg_terminal(grammar, it->tokens[i].terminal));
    putchar('\n');
    tool_finish(TOOL_DONE);
    it->wanted--;
    it->effort = 0;
}

static bool is_sentence(generator *it, size_t length) {
    if (it->effort > 200000)
        tool_die(TOOL_LIMIT, "the search for the next sentence has reached its limit");
    vwg_status status = vwg_parse_tokens(it->parser, it->tokens, length, &error);
    if (status == VWG_INVALID) exit((int)TOOL_REPORT(&rules, &error));
    if (status > VWG_REJECTED && !it->has_doubts) TOOL_REPORT(&rules, &error);
    it->has_doubts |= status > VWG_REJECTED;
    it->effort += status > VWG_REJECTED ? 5000 : 1 + length / 8;
    tool_progress("terminals in the prefix", length);
    return status == VWG_OK;
}

// Lists the sentences of one length, depth first. True if there may be longer ones.
static bool list_sentences(generator *it, size_t wanted_length, bool *untried) {
    size_t count = it->terminal_count;
    bool goes_on = false;
    for (size_t length = 0; it->wanted; length++) {
        if (is_sentence(it, length) && length == wanted_length) print_sentence(it, length);
        for (size_t i = 0; i < count; i++) {
            untried[length * count + i] = length < wanted_length && vwg_may_follow(it->parser, i);
            goes_on |= length == wanted_length && vwg_may_follow(it->parser, i);
        }
        const bool *next;
        while ((next = (const bool *)memchr(&untried[length * count], true, count)) == NULL) {
            if (!length--) return goes_on;
        }
        it->tokens[length].terminal = (uint32_t)(next - &untried[length * count]);
        untried[next - untried] = false;
    }
    return false;
}

// The number of terminals that may follow at this distance, or up to it.
static size_t count_follows(const generator *it, unsigned distance, bool up_to) {
    size_t count = 0;
    for (size_t i = 0; i < it->terminal_count; i++) {
        unsigned own = vwg_may_follow(it->parser, i);
        count += own && (own == distance || (up_to && own < distance));
    }
    return count;
}

// Terminals at the same distance, such as the letters, share one chance. Those in use are
// favoured, so that names recur. Returns terminal_count if none may follow.
static size_t draw_terminal(generator *it, size_t length, bool is_closing) {
    size_t choice = it->terminal_count, total = 0;
    for (size_t i = 0; i < it->terminal_count; i++) {
        unsigned distance = vwg_may_follow(it->parser, i);
        if (!distance) continue;
        size_t alike = count_follows(it, distance, false), uses = 0;
        bool nearer = count_follows(it, distance, true) > alike;
        for (size_t k = 0; k < length; k++) uses += it->tokens[k].terminal == i;
        size_t weight =
            1 + (is_closing && nearer ? 50u : 1000u) / (uses && alike > 4 ? 4 : alike + !alike);
        if (random_below(it, total += weight) < weight) choice = i;
    }
    return choice;
}

// A random walk that heads for the end once it is long enough, and backs off where it is lost.
static void draw_sentence(generator *it) {
    size_t target = random_below(it, (it->longest < 30 ? it->longest : 30) + 1);
    for (size_t length = 0, in_name = 0;;) {
        bool is_whole = is_sentence(it, length);
        size_t next = draw_terminal(it, length, length >= target);
        bool is_lost = next == it->terminal_count || length == it->longest ||
                       length > 2 * target + 10 + it->effort / 1000;
        if (is_whole && (length >= target || is_lost)) {
            print_sentence(it, length);
            return;
        }
        if (is_lost && !length) tool_die(TOOL_REJECTED, "there is no sentence so short");
        // A name that is not declared can be extended for ever, but never ended.
        size_t alike = count_follows(it, vwg_may_follow(it->parser, next), false);
        in_name =
            !is_whole && alike > 1 && alike == count_follows(it, UINT_MAX, true) ? in_name + 1 : 0;
        if (!is_lost && in_name > 2 && length > in_name && random_below(it, 3) == 0) {
            length -= in_name + random_below(it, 2);
            in_name = 0;
            target -= target && random_below(it, 32) == 0;
        } else if (is_lost) {
            in_name = 0;
            length = random_below(it, 4) ? random_below(it, length) : 0;
            target -= target && random_below(it, 4) == 0;
        } else {
            it->tokens[length++].terminal = (uint32_t)next;
        }
    }
}

static tool_exit generate(void) {
    generator it = {NULL, NULL, 0, 0, 0, 0, 0, false};
    it.wanted = tool_number_option("--count", 10);
    it.seed = tool_number_option("--seed", UINT64_MAX);
    uint64_t longest = tool_number_option("--length", 100);
    if (longest > 100000) tool_die(TOOL_BAD_USAGE, "--length is at most 100000");
    it.longest = (size_t)longest;
    it.parser = open_parser();
    tool_no_more();
    while (vwg_terminal(grammar, it.terminal_count)) it.terminal_count++;
    it.tokens = (vwg_token *)tool_allocate((it.longest + 1) * sizeof *it.tokens);
    memset(it.tokens, 0, (it.longest + 1) * sizeof *it.tokens);
    if (it.seed != UINT64_MAX) {
        while (it.wanted) draw_sentence(&it);
        return TOOL_DONE;
    }
    bool *untried = (bool *)tool_allocate((it.longest + 1) * it.terminal_count);
    for (size_t length = 0; length <= it.longest && list_sentences(&it, length, untried);) length++;
    return it.has_doubts ? TOOL_LIMIT : TOOL_DONE;
}

int main(int argc, char **argv) {
    tool_start(argc, argv, "vwg", help);
    const char *command = tool_word("the command");
    if (strcmp(command, "check") == 0) return tool_finish(check());
    if (strcmp(command, "parse") == 0) return tool_finish(parse());
    if (strcmp(command, "generate") == 0) return tool_finish(generate());
    tool_die(TOOL_BAD_USAGE, "there is no command %s; try --help", command);
}
