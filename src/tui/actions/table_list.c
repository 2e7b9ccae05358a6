#include "tui/actions/table_list.h"

#include <stdlib.h>

#include "tui/actions/prompt_list.h"

struct table_list {
    struct prompt_list list;
    table_chosen *chosen;
};

static long row_of(const char *text)
{
    char *end;
    long number = strtol(text, &end, 10);
    return *end || number < 1 ? -1 : number - 1;
}

static void add_name(long row, struct buffer *out)
{
    buffer_format(out, "%ld", row + 1);
}

static bool accept_table(struct context *context, void *data, const char *text, struct error *error)
{
    const struct table_list *tables = data;
    const struct prompt_list *list = &tables->list;
    long row = row_of(text);
    if (row < 0 || row >= list->count)
        return error_set(error, STATUS_USAGE, "Type a number from 1 to %ld.", list->count);
    tables->chosen(context, (int)row);
    return true;
}

/* The margin marks a slip too, since a long line loses its end. */
static void draw_table(const struct context *context, struct area line, long index, bool selected)
{
    struct terminal *terminal = context->terminal;
    struct buffer text = {0};
    enum ink ink = selected ? INK_CURSOR : INK_PLAIN;
    buffer_format(&text, "%s%2ld%s ", selected ? screen_glyph(terminal, "▸", ">") : " ", index + 1,
                  stepping_table_slips(&context->source.tables.items[index]) ? "!" : " ");
    source_describe_table(&context->source, (int)index, &text);
    screen_fill(terminal, line, ink, " ");
    screen_put(terminal, line.y, line.x, line.width, ink, text.data);
    buffer_free(&text);
}

void table_list_open(struct context *context, table_chosen *chosen)
{
    const struct source *source = &context->source;
    if (!source->book) {
        context_say(context, "This model is not from a workbook; o opens one.");
        return;
    }
    struct table_list *tables = memory_alloc(1, sizeof *tables);
    tables->chosen = chosen;
    tables->list = (struct prompt_list){
        .count = source->tables.count,
        .row_of = row_of,
        .add_name = add_name,
        .draw_row = draw_table,
        .legend = "The workbook's tables; ! marks a slip ",
        .scrolling_legend = "Tables; ! marks a slip (the list scrolls) ",
        .guide = "Choose with ↑↓ or a click, or type a number. Enter accepts, Esc cancels."};
    prompt_list_open(context, &tables->list, source->table - source->tables.items, accept_table,
                     "Table:");
}
