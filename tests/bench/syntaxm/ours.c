// ours PROGRAM INPUT: matches the input five times.
#define SYNTAXM_IMPLEMENTATION
#include "../../../syntaxm.h"
#include "../../../examples/tool.h"

int main(int argc, char **argv) {
    const size_t size = (size_t)1 << 28;
    if (argc != 3) return 2;
    tool_file program = tool_read_text(argv[1]), input = tool_read_text(argv[2]);
    sxm_machine *machine = sxm_load(tool_allocate(size), size, program.text, program.length, NULL);
    for (int i = 0; i < 5; i++) {
        if (!machine || sxm_match(machine, input.text, input.length, NULL)) return 1;
    }
    puts("matches");
}
