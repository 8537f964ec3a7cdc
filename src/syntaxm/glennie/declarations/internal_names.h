// Internal names (3.2), and the kinds of item that stand for them while declarations are evaluated.
#pragma once
#include "../../../common/table.h"
#include "../machine/tape.h"

// Its spelling follows it in memory, and is the `data` of its items.
typedef struct sxm_name {
    lib_table_key key;
    uint32_t parameter_count;
    uint32_t parameter_of, parameter; // the temporary table of 3.4: which macro, which parameter
    const sxm_item *formula;          // what it stands for in the output (3.3), or NULL
    const struct sxm_symbol *body;    // or in the input (3.4)
    size_t length;
    struct sxm_name *outer; // while it is being substituted: whose string holds it, and where
    const sxm_item *resume;
    const char *type; // its class; "" until it is declared. It is last, for sxm_name_class
} sxm_name;

static sxm_name *sxm_name_of(const sxm_item *item) {
    sxm_name *name = (sxm_name *)(uintptr_t)item->data - 1;
    LIB_ASSERT((const char *)(&name->type + 1) == item->data);
    return name;
}

enum {
    SXM_FORMULA_HEAD = SXM_FIRST_FREE_KIND, // the result of j
    SXM_STATEMENT_HEAD,                     // of n
    SXM_MACRO_HEAD,                         // of p
    SXM_PARAMETER                           // of r
};
