// A parse shown as its tree or as its steps. The text is parsed twice: first to measure.
#pragma once
#include "../parser/lexer.h"
#include "report.h"

// ---- The tree

typedef struct wwe_node {
    struct wwe_node *parent, *child, *sibling;
    uint32_t start, end;
    uint16_t symbol, rule;
} wwe_node;

typedef struct wwe_viewer {
    const wwe_tables *tables;
    const char *text;
    size_t length;
    lib_output out;
    wwe_node *nodes, *latest; // until it has a parent, a node's sibling is the one below it
    size_t node_count;
    size_t stack_width, input_width;
} wwe_viewer;

static void wwe_watch_tree(wwe_parser *parser, size_t depth, unsigned top, bool reduces) {
    wwe_viewer *viewer = (wwe_viewer *)parser->context;
    const wwe_phrase *phrase = &viewer->tables->phrases[top];
    (void)depth;
    viewer->node_count++;
    if (!viewer->nodes) return;
    wwe_node *node = viewer->nodes++;
    node->symbol = reduces ? phrase->left : parser->next[0];
    node->rule = reduces ? phrase->rule : 0;
    node->start = parser->next_slots[0].start;
    node->end = reduces ? viewer->latest->end : parser->next_slots[0].end;
    for (unsigned i = 0; reduces && i < phrase->length; i++) {
        wwe_node *child = viewer->latest;
        viewer->latest = child->sibling;
        child->sibling = node->child;
        child->parent = node;
        node->child = child;
        node->start = child->start;
    }
    node->sibling = viewer->latest;
    viewer->latest = node;
}

static void wwe_put_label(wwe_viewer *viewer, const wwe_node *node, lib_escape escape) {
    const char *name = viewer->tables->names[node->symbol], *text = viewer->text + node->start;
    size_t length = (size_t)(node->end - node->start);
    lib_put_escaped(&viewer->out, name, lib_string_length(name), escape);
    if (node->child) return;
    if (escape == LIB_ESCAPE_JSON) {
        lib_put_string(&viewer->out, "\",\"text\":\"");
    } else if (length && !wwe_spells(text, length, name)) {
        lib_put_string(&viewer->out, " ");
    } else {
        return;
    }
    lib_put_escaped(&viewer->out, text, length, escape);
}

static void wwe_put_node(wwe_viewer *viewer, const wwe_node *node, size_t depth, wwe_view view) {
    lib_output *out = &viewer->out;
    const size_t deepest_indent = 200; // or a long list would take quadratic space
    if (view == WWE_VIEW_TREE) {
        lib_put_repeated(out, ' ', 2 * (depth < deepest_indent ? depth : deepest_indent));
        if (depth > deepest_indent) lib_print(out, "(%lu) ", (unsigned long)depth);
        wwe_put_label(viewer, node, LIB_ESCAPE_MESSAGE);
        lib_put_string(out, "\n");
    } else if (view == WWE_VIEW_DOT) {
        unsigned long number = (unsigned long)(viewer->latest - node);
        lib_print(out, "  n%lu [label=\"", number);
        wwe_put_label(viewer, node, LIB_ESCAPE_DOT);
        lib_put_string(out, node->child ? "\"];\n" : "\", shape=box];\n");
        if (node->parent)
            lib_print(out, "  n%lu -> n%lu;\n", (unsigned long)(viewer->latest - node->parent),
                      number);
    } else {
        lib_put_string(out, "{\"symbol\":\"");
        wwe_put_label(viewer, node, LIB_ESCAPE_JSON);
        lib_print(out, "\",\"start\":%lu,\"end\":%lu", (unsigned long)node->start,
                  (unsigned long)node->end);
        if (node->child) lib_print(out, ",\"rule\":%u,\"children\":[", node->rule);
    }
}

static void wwe_put_tree(wwe_viewer *viewer, wwe_view view) {
    lib_output *out = &viewer->out;
    if (view == WWE_VIEW_DOT)
        lib_put_string(out, "digraph tree {\n  ordering=out;\n  node [shape=plaintext];\n");
    size_t depth = 0;
    for (const wwe_node *node = viewer->latest; node && !out->failed;) {
        wwe_put_node(viewer, node, depth, view);
        if (node->child) {
            node = node->child;
            depth++;
            continue;
        }
        for (; !node->sibling && node->parent; node = node->parent, depth--) {
            if (view == WWE_VIEW_JSON) lib_put_string(out, "}]");
        }
        node = node->sibling;
        if (view == WWE_VIEW_JSON) lib_put_string(out, node ? "}," : "}\n");
    }
    if (view == WWE_VIEW_DOT) lib_put_string(out, "}\n");
}

// ---- The steps

static const char *wwe_name_at(const wwe_parser *parser, size_t at, size_t depth, unsigned top) {
    const wwe_tables *tables = parser->tables;
    return tables->names[tables->phrases[at == depth ? top : *wwe_stack_at(parser, at)].symbol];
}

// The stack with its relations, or the top of a deep one.
static void wwe_put_stack(lib_output *out, const wwe_parser *parser, size_t depth, unsigned top) {
    const size_t most_shown = 12;
    size_t first = parser->tables->marks & WWE_OPENING_MARK && depth ? 1 : 0;
    if (depth > most_shown) first = depth - most_shown;
    lib_put_string(out, depth > most_shown ? "..." : wwe_name_at(parser, first, depth, top));
    for (size_t at = first + 1; at <= depth; at++) {
        unsigned phrase = at == depth ? top : *wwe_stack_at(parser, at);
        lib_print(out, " %c %s", phrase < parser->tables->symbol_count ? '<' : '=',
                  wwe_name_at(parser, at, depth, top));
    }
}

// The rest of the input on one line, or the start of a long one.
static void wwe_put_input(lib_output *out, const wwe_viewer *viewer, const wwe_parser *parser) {
    size_t at = (size_t)parser->next_slots[0].start, shown = 0;
    if (!wwe_is_token(viewer->tables, parser->next[0])) at = viewer->length;
    for (; at < viewer->length && shown < 32; shown++) {
        size_t start = at;
        lib_decode(viewer->text, viewer->length, &at);
        if (viewer->text[start] == '$' &&
            wwe_gap_end(viewer->text, viewer->length, at) == viewer->length &&
            wwe_terminal(viewer->tables, "$") == WWE_UNKNOWN) {
            at = viewer->length;
            break;
        }
        lib_put_escaped(out, viewer->text + start, at - start, LIB_ESCAPE_MESSAGE);
        start = at;
        at = wwe_gap_end(viewer->text, viewer->length, at);
        if (at > start || at == viewer->length) lib_put_string(out, " ");
    }
    lib_put_string(out, at < viewer->length ? "..." : "$");
}

// Fills a column up to its width, which grows while the viewer is only measuring.
static void wwe_end_column(lib_output *out, size_t used, size_t *width) {
    if (used > *width) *width = used;
    lib_put_repeated(out, ' ', *width - used + 2);
}

static void wwe_put_step(wwe_viewer *viewer, const wwe_parser *parser, size_t depth, unsigned top,
                         char relation) {
    size_t used = 0;
    lib_output counter = {wwe_write_to_count, &used, false};
    wwe_put_stack(&counter, parser, depth, top);
    wwe_put_stack(&viewer->out, parser, depth, top);
    wwe_end_column(&viewer->out, used, &viewer->stack_width);
    lib_print(&viewer->out, "%c         ", relation);
    used = 0;
    wwe_put_input(&counter, viewer, parser);
    wwe_put_input(&viewer->out, viewer, parser);
    wwe_end_column(&viewer->out, used, &viewer->input_width);
}

static void wwe_watch_steps(wwe_parser *parser, size_t depth, unsigned top, bool reduces) {
    wwe_viewer *viewer = (wwe_viewer *)parser->context;
    const wwe_tables *tables = viewer->tables;
    const wwe_phrase *phrase = &tables->phrases[top];
    if (depth == 0 && tables->marks & WWE_OPENING_MARK) return;
    unsigned cell = wwe_matrix_cell(tables, phrase->symbol, parser->next[0]);
    if (!cell) cell = wwe_cell_in_context(parser, depth, top, parser->next[0], 1);
    wwe_put_step(viewer, parser, depth, top, " <=>"[cell & 3]);
    if (reduces) {
        lib_print(&viewer->out, "reduce %s ->", tables->names[phrase->left]);
        for (size_t at = depth + 1 - phrase->length; at <= depth; at++)
            lib_print(&viewer->out, " %s", wwe_name_at(parser, at, depth, top));
    }
    lib_put_string(&viewer->out, reduces ? "\n" : "shift\n");
}

static lib_status wwe_write_steps(wwe_viewer *viewer, wwe_parser *parser, lib_error *error) {
    lib_output *out = &viewer->out;
    lib_write write = out->write;
    lib_status status = LIB_OK;
    parser->watch = wwe_watch_steps;
    viewer->stack_width = viewer->input_width = 5;
    for (int pass = 0; pass < 2 && status != LIB_OUT_OF_MEMORY; pass++) {
        out->write = pass ? write : NULL;
        lib_put_string(out, "stack");
        wwe_end_column(out, 5, &viewer->stack_width);
        lib_put_string(out, "relation  input");
        wwe_end_column(out, 5, &viewer->input_width);
        lib_put_string(out, "action\n");
        status = wwe_parse(parser, viewer->text, viewer->length, NULL, NULL, error);
        if (status == LIB_OK) wwe_put_step(viewer, parser, 1, viewer->tables->start, ' ');
        lib_put_string(out, status == LIB_OK ? "accept\n" : "reject\n");
    }
    return status;
}

static lib_status wwe_write_tree(wwe_viewer *viewer, wwe_parser *parser, lib_arena *arena,
                                 wwe_view view, lib_error *error) {
    parser->watch = wwe_watch_tree;
    lib_status status = wwe_parse(parser, viewer->text, viewer->length, NULL, NULL, error);
    if (status) return status;
    size_t size = wwe_parser_peak(parser);
    void *memory = lib_take(arena, size, 1);
    viewer->nodes = LIB_TAKE(arena, wwe_node, viewer->node_count);
    parser = wwe_open_parser(memory, size, viewer->tables, NULL, viewer, error);
    if (!parser || !viewer->nodes) return lib_fail_memory(error);
    parser->watch = wwe_watch_tree;
    status = wwe_parse(parser, viewer->text, viewer->length, NULL, NULL, error);
    if (!status) wwe_put_tree(viewer, view);
    return status;
}

LIB_API lib_status wwe_write_parse(const wwe_tables *tables, void *memory, size_t size,
                                   const char *text, size_t length, wwe_view view, lib_write write,
                                   void *context, lib_error *error) {
    wwe_viewer viewer = {tables, text, length, {write, context, false}, NULL, NULL, 0, 0, 0};
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    wwe_parser *parser = wwe_open_parser(memory, size, tables, NULL, &viewer, error);
    if (!parser)
        return tables && tables->version == WWE_TABLES_VERSION ? LIB_OUT_OF_MEMORY : LIB_INVALID;
    lib_status status = view == WWE_VIEW_STEPS
                            ? wwe_write_steps(&viewer, parser, error)
                            : wwe_write_tree(&viewer, parser, &arena, view, error);
    return viewer.out.failed ? lib_finish_output(&viewer.out, error) : status;
}
