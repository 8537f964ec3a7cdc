// generate SIZE [DEFINITION]: makes 50 MB of JSON in texts of about that size. Without a definition
// it uses functions that follow examples/grammars/json.dyn and its weights.
#define SYNTAXM_IMPLEMENTATION
#include "../../../syntaxm.h"
#include "../../../examples/tool.h"

static uint64_t state;
static char text[1 << 20], *next, *limit;

static uint32_t below(uint32_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((state >> 32) * bound >> 32);
}

static void put(const char *literal) {
    while (*literal) *next++ = *literal++;
}

static void digits(void) {
    while (below(2)) *next++ = (char)('0' + below(10));
}

static void number(void) {
    if (below(2)) put("-");
    *next++ = (char)(below(10) ? '1' + below(9) : '0');
    if (next[-1] != '0') digits();
    if (below(3)) return;
    put(".");
    *next++ = (char)('0' + below(10));
    digits();
}

static void string(void) {
    put("\"");
    while (below(6)) {
        uint32_t kind = below(23);
        if (kind < 20) *next++ = (char)('a' + below(26));
        if (kind >= 20) put(kind == 20 ? " " : kind == 21 ? "\\n" : "\xC3\xA9");
    }
    put("\"");
}

// The outermost value is a list that goes on to the limit.
static void value(bool is_outermost) {
    uint32_t kind = is_outermost ? below(4) : next < limit ? below(13) : 4 + below(9);
    if (kind >= 10) put(kind == 10 ? "true" : kind == 11 ? "false" : "null");
    if (kind >= 7 && kind < 10) number();
    if (kind >= 4 && kind < 7) string();
    if (kind >= 4) return;
    put(kind < 2 ? "{" : "[");
    for (bool goes_on = is_outermost || below(4); goes_on;) {
        if (kind < 2) string(), put(":");
        value(false);
        goes_on = next < limit && (is_outermost || below(2));
        if (goes_on) put(",");
    }
    put(kind < 2 ? "}" : "]");
}

int main(int argc, char **argv) {
    static char memory[1 << 24];
    sxm_request request = {.size = argc > 1 ? (size_t)atol(argv[1]) : 1000};
    sxm_generator *generator = NULL;
    if (argc > 2) {
        tool_file file = tool_read_text(argv[2]);
        if ((generator = sxm_define(memory, sizeof memory, file.text, file.length, NULL)) == NULL)
            return 1;
    }
    size_t total = 0;
    for (limit = text + request.size; total < 50000000; request.seed++) {
        const sxm_text *made = generator ? sxm_generate(generator, &request, NULL) : NULL;
        if (generator && !made) return 1;
        next = text;
        if (!made) value(true);
        total += made ? made->length : (size_t)(next - text);
    }
    printf("%zu MB\n", total / 1000000);
}
