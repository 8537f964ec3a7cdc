// The output string (1.8): printed, written as trees, and evaluated by the host's operators.
#pragma once
#include "../../../common/escape.h"
#include "running.h"

// A character, or the data of an operator or a name.
static void sxm_put_spelling(lib_output *out, const sxm_item *item, lib_escape escape) {
    char bytes[4];
    if (item->kind == SXM_CHARACTER) {
        lib_put_escaped(out, bytes, lib_encode(item->value, bytes), escape);
    } else {
        lib_put_escaped(out, item->data, lib_string_length(item->data), escape);
    }
}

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

static void sxm_put_json_fields(lib_output *out, const sxm_item *item) {
    static const char kinds[][10] = {"character", "data", "name"};
    const char *type = sxm_type(item);
    lib_print(out, "{\"%s\":\"", kinds[item->kind]);
    sxm_put_spelling(out, item, LIB_ESCAPE_JSON);
    if (item->kind != SXM_CHARACTER) lib_put_string(out, "\",\"type\":\"");
    lib_put_escaped(out, type, lib_string_length(type), LIB_ESCAPE_JSON);
    lib_print(out, "\",\"start\":%lu,\"end\":%lu%s", (unsigned long)item->start,
              (unsigned long)item->end, item->kind == SXM_OPERATOR ? ",\"operands\":[" : "}");
}

LIB_API lib_status sxm_write_json(sxm_machine *machine, lib_write write, void *context,
                                  lib_error *error) {
    if (sxm_need_output(machine, error)) return LIB_INVALID;
    const sxm_item *items = machine->output.items;
    size_t count = machine->output.count;
    unsigned char *top = machine->arena.top;
    // An operator opens before its first item. `links` of an operator with operands is that item,
    // and `links` of any other item is the outermost one that opens there; `inner` leads on
    // inwards.
    size_t *links = (size_t *)lib_take_scratch(&machine->arena, count, 2 * sizeof(size_t));
    if (!links) return lib_fail_memory(error);
    size_t *inner = links + count;
    for (size_t i = 0; i < count; i++) {
        size_t first = i;
        for (uint32_t n = sxm_operand_count(&items[i]); n; n--) {
            first--;
            if (sxm_operand_count(&items[first])) first = links[first];
        }
        links[i] = first;
        inner[i] = links[first];
        links[first] = i;
    }
    lib_output out = {write, context, false};
    lib_put_string(&out, "[");
    for (size_t i = 0; i < count && !out.failed; i++) {
        if (!sxm_operand_count(&items[i])) {
            if (i) lib_put_string(&out, ",\n");
            for (size_t j = links[i]; j != i; j = inner[j]) sxm_put_json_fields(&out, &items[j]);
            sxm_put_json_fields(&out, &items[i]);
        }
        if (items[i].kind == SXM_OPERATOR) lib_put_string(&out, "]}");
    }
    lib_put_string(&out, "]\n");
    machine->arena.top = top;
    return lib_finish_output(&out, error);
}

// The push-down list of 1.8, with room for every value that the output string will put there.
static void *sxm_take_push_down_list(sxm_machine *machine, size_t value_size) {
    size_t height = 0, highest = 1;
    for (size_t i = 0; i < machine->output.count; i++) {
        height = height + 1 - (size_t)sxm_operand_count(&machine->output.items[i]);
        if (height > highest) highest = height;
    }
    return lib_take_scratch(&machine->arena, highest, value_size);
}

LIB_API lib_status sxm_evaluate(sxm_machine *machine, sxm_operator apply, void *context,
                                sxm_value *result, lib_error *error) {
    if (sxm_need_output(machine, error)) return LIB_INVALID;
    unsigned char *top = machine->arena.top;
    sxm_value *list = (sxm_value *)sxm_take_push_down_list(machine, sizeof *list);
    if (!list) return lib_fail_memory(error);
    sxm_value *next = list;
    lib_first_fault rejection = {error, machine->text, LIB_OK};
    lib_status status = LIB_OK;
    for (size_t i = 0; i < machine->output.count && !status; i++, next++) {
        const sxm_item *item = &machine->output.items[i];
        next -= sxm_operand_count(item);
        if (!sxm_operand_count(item)) next->integer = item->value;
        const char *fault = item->kind == SXM_CHARACTER ? NULL : apply(context, item, next);
        if (fault) status = lib_fail_at(&rejection, LIB_REJECTED, (size_t)item->start, "%s", fault);
    }
    if (result && !status) *result = next[next == list ? 0 : -1];
    machine->arena.top = top;
    return status;
}
