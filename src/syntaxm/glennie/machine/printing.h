// The output string written out: as the report prints it, and as trees in JSON.
#pragma once
#include "../../../common/escape.h"
#include "postfix.h"

// A character, or the data of an operator or a name.
static void sxm_put_spelling(lib_output *out, const sxm_item *item, lib_escape escape) {
    char bytes[4];
    if (item->kind == SXM_CHARACTER) {
        lib_put_escaped(out, bytes, lib_encode(item->value, bytes), escape);
    } else {
        lib_put_escaped(out, item->data, lib_string_length(item->data), escape);
    }
}

// ---- As in the report

static void sxm_put_item(lib_output *out, const sxm_item *item) {
    if (item->kind == SXM_OPERATOR) {
        lib_print(out, "(%s:%s:%lu)", *item->data ? item->data : "0", sxm_type(item),
                  (unsigned long)item->value);
    } else {
        sxm_put_spelling(out, item, LIB_ESCAPE_MESSAGE);
    }
}

LIB_API lib_status sxm_write_postfix(const sxm_machine *machine, lib_write write, void *context,
                                     lib_error *error) {
    lib_output out = {write, context, false};
    size_t count;
    const sxm_item *items = sxm_postfix(machine, &count);
    for (size_t i = 0; i < count && !out.failed; i++) {
        if (i) lib_put_string(&out, ", ");
        sxm_put_item(&out, &items[i]);
    }
    lib_put_string(&out, "\n");
    return lib_finish_output(&out, error);
}

// ---- As JSON
//
// An operator comes after its operands in the string, but opens before them in JSON. So each leaf,
// which is an item with no operands, gets a list of the operators whose trees start with it:
//
//     A, (x:o:1), B, (y:o:2)        A: y, then x        B: none

typedef struct sxm_tree_links {
    union {
        size_t outermost;  // of a leaf: the head of its list, or the leaf itself
        size_t first_leaf; // of any other item: where its tree starts
    } is;
    size_t inner; // the rest of the list, which ends with the leaf
} sxm_tree_links;

static void sxm_link_trees(const sxm_item *items, size_t count, sxm_tree_links *links) {
    for (size_t i = 0; i < count; i++) {
        if (!sxm_operand_count(&items[i])) {
            links[i].is.outermost = i;
            continue;
        }

        // Step back over the tree of each operand.
        size_t first = i;
        for (uint32_t left = sxm_operand_count(&items[i]); left; left--) {
            LIB_ASSERT(first > 0);
            first--;
            if (sxm_operand_count(&items[first])) first = links[first].is.first_leaf;
        }
        links[i].is.first_leaf = first;
        links[i].inner = links[first].is.outermost;
        links[first].is.outermost = i;
    }
}

// The field of a JSON object that holds the item's spelling.
static const char *sxm_json_key(const sxm_item *item) {
    if (item->kind == SXM_CHARACTER) return "character";
    return item->kind == SXM_OPERATOR ? "data" : "name";
}

// Writes the item's object. That of an operator is left open for its operands.
static void sxm_open_json_item(lib_output *out, const sxm_item *item) {
    lib_print(out, "{\"%s\":\"", sxm_json_key(item));
    sxm_put_spelling(out, item, LIB_ESCAPE_JSON);
    if (item->kind != SXM_CHARACTER) {
        const char *type = sxm_type(item);
        lib_put_string(out, "\",\"type\":\"");
        lib_put_as_json(out, type, lib_string_length(type));
    }
    lib_print(out, "\",\"start\":%lu,\"end\":%lu", (unsigned long)item->start,
              (unsigned long)item->end);
    lib_put_string(out, item->kind == SXM_OPERATOR ? ",\"operands\":[" : "}");
}

LIB_API lib_status sxm_write_json(sxm_machine *machine, lib_write write, void *context,
                                  lib_error *error) {
    if (sxm_need_output(machine, error)) return LIB_INVALID;
    const sxm_item *items = machine->output.items;
    size_t count = machine->output.count;
    unsigned char *top = machine->arena.top;
    sxm_tree_links *links = LIB_TAKE_SCRATCH(&machine->arena, sxm_tree_links, count);
    if (!links) return lib_fail_memory(error);
    sxm_link_trees(items, count, links);

    lib_output out = {write, context, false};
    lib_put_string(&out, "[");
    for (size_t i = 0; i < count && !out.failed; i++) {
        if (!sxm_operand_count(&items[i])) {
            if (i) lib_put_string(&out, ",\n");
            for (size_t outer = links[i].is.outermost; outer != i; outer = links[outer].inner)
                sxm_open_json_item(&out, &items[outer]);
            sxm_open_json_item(&out, &items[i]);
        }
        if (items[i].kind == SXM_OPERATOR) lib_put_string(&out, "]}");
    }
    lib_put_string(&out, "]\n");

    lib_release_scratch(&machine->arena, top);
    return lib_finish_output(&out, error);
}
