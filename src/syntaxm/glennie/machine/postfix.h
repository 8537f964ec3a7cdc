// The output string, and its evaluation with a push-down list (1.8).
#pragma once
#include "buffer.h"

LIB_API const sxm_item *sxm_postfix(const sxm_machine *machine, size_t *count) {
    *count = machine->stage == SXM_NO_OUTPUT ? 0 : machine->output.count;
    return machine->output.items;
}

LIB_API const char *sxm_type(const sxm_item *item) {
    if (item->kind == SXM_NAME) return sxm_name_class(item);
    return item->kind == SXM_OPERATOR ? sxm_operator_type(item) : "";
}

// The report's list L, zeroed, with room for every value that the output string will put there.
static void *sxm_take_push_down_list(sxm_machine *machine, size_t value_size) {
    size_t height = 0, highest = 1;
    for (size_t i = 0; i < machine->output.count; i++) {
        size_t order = (size_t)sxm_operand_count(&machine->output.items[i]);
        LIB_ASSERT(order <= height);
        height = height - order + 1;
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

    // An operator of order r finds its operands in the last r positions, and leaves its result in
    // the first of them. Anything else goes to the next position.
    lib_first_fault fault = {error, machine->text, LIB_OK};
    size_t height = 0;
    for (size_t i = 0; i < machine->output.count && !fault.status; i++) {
        const sxm_item *item = &machine->output.items[i];
        size_t order = (size_t)sxm_operand_count(item);
        sxm_value *values = &list[height - order];
        height = height - order + 1;
        if (order == 0) values->integer = item->value;
        if (item->kind == SXM_CHARACTER) continue;
        const char *refusal = apply(context, item, values);
        if (refusal) lib_fail_at(&fault, LIB_REJECTED, (size_t)item->start, "%s", refusal);
    }

    // An empty string has the value zero, which is what the list starts with.
    if (result && !fault.status) *result = list[height ? height - 1 : 0];
    lib_release_scratch(&machine->arena, top);
    return fault.status;
}
