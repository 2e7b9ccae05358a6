#include "report/text/streamed.h"

#include "report/text/escape.h"
#include "report/text/row_batches.h"

struct row_form {
    const struct row_source *source;
    const struct report_style *style;
    char delimiter;
    struct lines keys; /* of JSON, each with what stands around it */
};

/* Times, counts and given values are never rounded. */
static int decimals_for(const struct column *column, const struct report_style *style)
{
    return column->style == STYLE_VALUE ? style->decimals : -1;
}

static void add_delimited_row(const void *context, size_t row, const struct cell *cells,
                              struct buffer *out)
{
    const struct row_form *form = context;
    int count = form->source->column_count;
    (void)row;
    for (int i = 0; i < count; i++) {
        int decimals = decimals_for(&form->source->columns[i], form->style);
        if (cells[i].text)
            escape_delimited(out, cells[i].text, form->delimiter);
        else if (decimals < 0)
            number_add_exact(out, cells[i].number);
        else
            buffer_add(out, number_fixed(cells[i].number, decimals).text);
        buffer_add_char(out, (char)(i + 1 < count ? form->delimiter : '\n'));
    }
}

void streamed_write_delimited(struct row_source *source, const struct report_style *style,
                              struct output *output)
{
    char delimiter = style->format == FORMAT_TSV ? '\t' : ',';
    struct buffer *out = &output->text;
    for (int i = 0; i < source->column_count; i++) {
        escape_delimited(out, source->columns[i].name, delimiter);
        buffer_add_char(out, (char)(i + 1 < source->column_count ? delimiter : '\n'));
    }
    row_batches_write(source, add_delimited_row,
                      &(struct row_form){.source = source, .style = style, .delimiter = delimiter},
                      output);
}

static void add_json_row(const void *context, size_t row, const struct cell *cells,
                         struct buffer *out)
{
    const struct row_form *form = context;
    buffer_add(out, row ? ",\n  {" : "\n  {");
    for (size_t i = 0; i < form->keys.count; i++) {
        if (cells[i].text)
            escape_json(out, form->keys.items[i], cells[i].text);
        else
            escape_json_number(out, form->keys.items[i], cells[i].number,
                               decimals_for(&form->source->columns[i], form->style));
    }
    buffer_add_char(out, '}');
}

void streamed_write_json(struct row_source *source, const struct report_style *style,
                         struct output *output)
{
    struct row_form form = {.source = source, .style = style};
    for (int i = 0; i < source->column_count; i++) {
        struct buffer key = {0};
        escape_json(&key, i ? ", " : "", source->columns[i].name);
        lines_add(&form.keys, "%s: ", buffer_text(&key));
        buffer_free(&key);
    }
    buffer_add_char(&output->text, '[');
    row_batches_write(source, add_json_row, &form, output);
    buffer_add(&output->text, "\n]\n");
    lines_free(&form.keys);
}
