// Two threads, each with its own instances of all four headers, share what was built once.
#define WWEULER_IMPLEMENTATION
#define SYNTAXM_IMPLEMENTATION
#define VWG_IMPLEMENTATION
#define IBM709_IMPLEMENTATION
#include "../../ibm709.h"
#include "../../syntaxm.h"
#include "../../vwg.h"
#include "../../wweuler.h"
#include "../check.h"
#include <pthread.h>

enum { SIZE = 1 << 23 };

static const wwe_tables *arithmetic;
static const sxm_program *json;
static const sxm_generator *json_texts, *block_texts;
static const vwg_grammar *blocks, *records;
static const ibm709_program *product;

typedef struct {
    char texts[SIZE], work[SIZE];
    uint64_t core[256];
    int successes;
} worker;

static const sxm_text *generate(worker *it, const sxm_generator *shared, uint64_t seed,
                                size_t size) {
    sxm_request request = {.seed = seed, .size = size};
    return sxm_generate(sxm_open_generator(it->texts, SIZE, shared, NULL), &request, NULL);
}

static void *work(void *context) {
    static const char script[] = "begin new a; a <- (1, 2) & (3); length a end";
    static const char cells[] = "LET RECORD c (INT v, REF c n); REF c p = NEW c (1, p) IN p.n.v";
    worker *it = context;
    for (uint64_t seed = 0; seed < 5; seed++) {
        it->successes += !wwe_parse(wwe_open_parser(it->work, SIZE, arithmetic, NULL, NULL, NULL),
                                    "a*(b+1)", 7, NULL, NULL, NULL);
        it->successes += !wwe_run(wwe_load(it->work, SIZE, script, sizeof script - 1, NULL, NULL),
                                  100, NULL, NULL);
        const sxm_text *text = generate(it, json_texts, seed, 5000);
        it->successes +=
            !sxm_translate(sxm_open(it->work, SIZE, json, NULL), text->text, text->length, NULL);
        text = generate(it, block_texts, seed, 200);
        it->successes +=
            !vwg_parse(vwg_open(it->work, SIZE, blocks, NULL), text->text, text->length, NULL);
        it->successes +=
            !vwg_parse(vwg_open(it->work, SIZE, records, NULL), cells, sizeof cells - 1, NULL);
        ibm709_machine machine;
        ibm709_power_on(&machine, it->core, 256);
        ibm709_load(&machine, product, NULL);
        it->successes += ibm709_run(&machine, 100, NULL) == IBM709_HALTED && machine.mq == 42;
    }
    return NULL;
}

static void threads_share_what_is_built(void) {
    static const char *const names[] = {"arithmetic.bnf", "json.sxm",   "json.dyn",
                                        "blocks.dyn",     "blocks.vwg", "records.vwg"};
    static const char source[] = " LDQ =6\n MPY =7\n HPR\n";
    static check_buffer files[6];
    static char memory[7][SIZE / 8], clauses[SIZE];
    static worker workers[2];
    for (int i = 0; i < 6; i++) {
        char path[80];
        snprintf(path, sizeof path, "examples/grammars/%s", names[i]);
        REQUIRE(check_read(path, &files[i]));
    }
#define FROM_FILE(i) memory[i], sizeof memory[i], files[i].text, files[i].length, NULL
    arithmetic = wwe_tables_of(wwe_read_grammar(FROM_FILE(0)), NULL);
    json = sxm_program_of(sxm_load(FROM_FILE(1)));
    json_texts = sxm_define(FROM_FILE(2));
    block_texts = sxm_define(FROM_FILE(3));
    blocks = vwg_load(FROM_FILE(4));
    records = vwg_compile(clauses, sizeof clauses, vwg_load(FROM_FILE(5)), 0, NULL);
    product =
        ibm709_assemble(memory[6], sizeof memory[6], source, sizeof source - 1, NULL, NULL, NULL);
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) REQUIRE(pthread_create(&threads[i], NULL, work, &workers[i]) == 0);
    for (int i = 0; i < 2; i++)
        CHECK(pthread_join(threads[i], NULL) == 0 && workers[i].successes == 30);
}

int main(void) {
    RUN(threads_share_what_is_built);
    return check_status();
}
