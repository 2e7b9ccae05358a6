#include "report/text/aligned.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/range.h"
#include "language/model/print.h"
#include "report/text/escape.h"
#include "report/text/latex.h"

/* A LaTeX tabular cannot break across pages, so more rows than this get a longtable. */
enum { MOST_TABULAR_ROWS = 40 };

struct layout;

/* All that differs from one aligned format to another. */
struct dialect {
    const char *open, *between, *close; /* of a row */
    int least_width;
    bool shows_remarks;
    void (*add_text)(struct buffer *out, const char *text);
    void (*add_heading)(struct buffer *out, const char *name);
    /* NULL where numbers are written as they are, lined up on their points. */
    void (*add_number)(struct buffer *out, const struct numeral *numeral);
    void (*write_head)(struct layout *layout, struct buffer *out);
    void (*write_foot)(const struct layout *layout, struct buffer *out); /* may be NULL */
    /* The first character of a written cell that the format's usual reader lacks. May be NULL. */
    uint32_t (*find_unset)(const char *written);
};

struct layout {
    struct row_source *source;
    const struct report_style *style;
    const struct dialect *dialect;
    struct number_format *notations;
    struct alignment *alignments;
    int *widths;
    long rows;
    struct buffer cell;
    uint32_t unset; /* the first that find_unset found, or 0 */
};

/* What a pass over the rows learns of one column's numbers. */
struct survey {
    struct decades decades;
    struct range positive, negative; /* whose ends are the widest in any notation */
    bool has_zero;
    bool has_exponent; /* among given values */
};

static struct numeral numeral_of(const struct layout *layout, int column, double value)
{
    return column_write(&layout->source->columns[column], value, layout->notations[column]);
}

/* A heading, where `cells` is NULL. The text is valid until the next call. */
static const char *render(struct layout *layout, const struct cell *cells, int column)
{
    const struct dialect *dialect = layout->dialect;
    struct buffer *out = &layout->cell;
    buffer_cut(out, 0);
    if (!cells) {
        dialect->add_heading(out, layout->source->columns[column].name);
    } else if (cells[column].text) {
        dialect->add_text(out, cells[column].text);
    } else {
        struct numeral numeral = numeral_of(layout, column, cells[column].number);
        if (dialect->add_number) {
            dialect->add_number(out, &numeral);
        } else {
            int after_point = (int)numeral.length - numeral_point(&numeral);
            buffer_add(out, numeral.text);
            buffer_repeat(out, " ", layout->alignments[column].right - after_point);
        }
    }
    if (dialect->find_unset && !layout->unset)
        layout->unset = dialect->find_unset(buffer_text(out));
    return buffer_text(out);
}

static void widen(struct layout *layout, int column, int width)
{
    if (width > layout->widths[column])
        layout->widths[column] = width;
}

static struct numeral measure_number(struct layout *layout, int column, double value)
{
    struct numeral numeral = numeral_of(layout, column, value);
    if (layout->dialect->add_number) {
        buffer_cut(&layout->cell, 0);
        layout->dialect->add_number(&layout->cell, &numeral);
        widen(layout, column, text_width(buffer_text(&layout->cell)));
    } else {
        alignment_include(&layout->alignments[column], &numeral);
    }
    return numeral;
}

/* A computed value cannot be measured until its column's notation is known. */
static void survey_number(struct layout *layout, int column, double value, struct survey *survey)
{
    enum style style = layout->source->columns[column].style;
    if (style == STYLE_VALUE) {
        decades_include(&survey->decades, value);
        range_include(value < 0 ? &survey->negative : &survey->positive, value == 0 ? NAN : value);
        survey->has_zero |= value == 0;
        return;
    }
    struct numeral numeral = measure_number(layout, column, value);
    if (style == STYLE_GIVEN && strchr(numeral.text, 'e'))
        survey->has_exponent = true;
}

static void survey_rows(struct layout *layout, struct survey *surveys)
{
    struct row_source *source = layout->source;
    layout->rows = 0;
    for (const struct cell *cells; (cells = source->next(source)); layout->rows++) {
        for (int i = 0; i < source->column_count; i++) {
            if (cells[i].text)
                widen(layout, i, text_width(render(layout, cells, i)));
            else
                survey_number(layout, i, cells[i].number, &surveys[i]);
        }
    }
}

/* Decimals that the user asked for are kept, whatever they hide. */
static void settle_values(struct layout *layout, int column, const struct survey *survey)
{
    int asked = layout->style->decimals;
    layout->notations[column] =
        asked < 0 ? number_format_choose(&survey->decades, NUMBER_DEFAULT_DECIMALS)
                  : (struct number_format){.decimals = asked};
    const double widest[] = {survey->negative.low, survey->negative.high, survey->positive.low,
                             survey->positive.high, survey->has_zero ? 0 : NAN};
    for (size_t i = 0; i < COUNT_OF(widest); i++) {
        /* Some are too large for any number of decimals. */
        if (strchr(numeral_of(layout, column, widest[i]).text, 'e'))
            layout->notations[column].scientific = true;
    }
    for (size_t i = 0; i < COUNT_OF(widest); i++)
        measure_number(layout, column, widest[i]);
}

static void measure(struct layout *layout)
{
    struct row_source *source = layout->source;
    struct survey *surveys = memory_alloc((size_t)source->column_count, sizeof *surveys);
    for (int i = 0; i < source->column_count; i++)
        surveys[i].positive = surveys[i].negative = range_empty();
    survey_rows(layout, surveys);

    /* Where one given value has an exponent all get one, and must be measured again. */
    bool again = false;
    for (int i = 0; i < source->column_count; i++) {
        if (!surveys[i].has_exponent)
            continue;
        layout->notations[i].scientific = again = true;
        layout->alignments[i] = (struct alignment){0};
    }
    if (again && !progress_is_cancelled(source->progress))
        survey_rows(layout, surveys);

    for (int i = 0; i < source->column_count; i++) {
        if (source->columns[i].style == STYLE_VALUE)
            settle_values(layout, i, &surveys[i]);
        widen(layout, i, text_width(render(layout, NULL, i)));
        widen(layout, i, layout->alignments[i].left + layout->alignments[i].right);
        widen(layout, i, layout->dialect->least_width);
    }
    free(surveys);
}

static bool is_left_aligned(const struct layout *layout, int column)
{
    return layout->source->columns[column].style == STYLE_TEXT;
}

static void write_row(struct layout *layout, const struct cell *cells, struct buffer *out)
{
    const struct dialect *dialect = layout->dialect;
    size_t start = out->length;
    for (int i = 0; i < layout->source->column_count; i++) {
        const char *text = render(layout, cells, i);
        int padding = layout->widths[i] - text_width(text);
        buffer_add(out, i ? dialect->between : dialect->open);
        buffer_repeat(out, " ", is_left_aligned(layout, i) ? 0 : padding);
        buffer_add(out, text);
        buffer_repeat(out, " ", is_left_aligned(layout, i) ? padding : 0);
    }
    buffer_add(out, dialect->close);
    if (cells && layout->source->remark && dialect->shows_remarks) {
        buffer_add(out, "  <- ");
        dialect->add_text(out, layout->source->remark);
    }
    while (out->length > start && out->data[out->length - 1] == ' ')
        buffer_cut(out, out->length - 1);
    buffer_add_char(out, '\n');
}

static void write_caption(const struct layout *layout, const char *lead, struct buffer *out)
{
    if (!layout->source->caption[0])
        return;
    buffer_add(out, lead);
    layout->dialect->add_text(out, layout->source->caption);
    buffer_add_char(out, '\n');
}

static void add_plain_text(struct buffer *out, const char *text)
{
    text_add_visible(out, text, strlen(text));
}

static void write_text_head(struct layout *layout, struct buffer *out)
{
    write_caption(layout, "", out);
    write_row(layout, NULL, out);
}

static void write_markdown_head(struct layout *layout, struct buffer *out)
{
    write_row(layout, NULL, out);
    for (int i = 0; i < layout->source->column_count; i++) {
        buffer_add(out, "| ");
        buffer_repeat(out, "-", layout->widths[i] - 1);
        buffer_add(out, is_left_aligned(layout, i) ? "- " : ": ");
    }
    buffer_add(out, "|\n");
}

static void add_latex_number(struct buffer *out, const struct numeral *numeral)
{
    const char *mark = strchr(numeral->text, 'e');
    if (mark)
        buffer_format(out, "$%.*s\\times10^{%ld}$", (int)(mark - numeral->text), numeral->text,
                      strtol(mark + 1, NULL, 10));
    else
        buffer_format(out, numeral->text[0] == '-' ? "$%s$" : "%s", numeral->text);
}

static const char *latex_environment(const struct layout *layout)
{
    return layout->rows > MOST_TABULAR_ROWS ? "longtable" : "tabular";
}

static void write_latex_head(struct layout *layout, struct buffer *out)
{
    bool is_long = layout->rows > MOST_TABULAR_ROWS;
    write_caption(layout, "% ", out);
    if (layout->unset)
        latex_name_engine(out, layout->unset, "table", &layout->source->notes);
    if (is_long)
        buffer_add(out, "% Needs the package longtable.\n");
    buffer_format(out, "\\begin{%s}{", latex_environment(layout));
    for (int i = 0; i < layout->source->column_count; i++)
        buffer_add_char(out, is_left_aligned(layout, i) ? 'l' : 'r');
    buffer_add(out, "}\n\\hline\n");
    write_row(layout, NULL, out);
    buffer_add(out, is_long ? "\\hline\n\\endhead\n" : "\\hline\n");
}

static void write_latex_foot(const struct layout *layout, struct buffer *out)
{
    buffer_format(out, "\\hline\n\\end{%s}\n", latex_environment(layout));
}

static const struct dialect dialects[] = {
    [FORMAT_TEXT] = {.open = "",
                     .between = "  ",
                     .close = "",
                     .shows_remarks = true,
                     .add_text = add_plain_text,
                     .add_heading = expr_add_typeset,
                     .write_head = write_text_head},
    [FORMAT_MARKDOWN] = {.open = "| ",
                         .between = " | ",
                         .close = " |",
                         .least_width = 4, /* for "---:", as some readers want three hyphens */
                         .add_text = escape_markdown,
                         .add_heading = escape_markdown,
                         .write_head = write_markdown_head},
    [FORMAT_LATEX] = {.open = "",
                      .between = " & ",
                      .close = " \\\\",
                      .add_text = latex_add_text,
                      .add_heading = latex_add_name,
                      .add_number = add_latex_number,
                      .write_head = write_latex_head,
                      .write_foot = write_latex_foot,
                      .find_unset = latex_find_unset},
};

void aligned_write(struct row_source *source, const struct report_style *style,
                   struct output *output)
{
    struct dialect dialect = dialects[style->format];
    if (style->format == FORMAT_TEXT && style->ascii)
        dialect.add_heading = add_plain_text;
    size_t columns = (size_t)source->column_count;
    struct layout layout = {.source = source,
                            .style = style,
                            .dialect = &dialect,
                            .notations = memory_alloc(columns, sizeof(struct number_format)),
                            .alignments = memory_alloc(columns, sizeof(struct alignment)),
                            .widths = memory_alloc(columns, sizeof(int))};
    measure(&layout);
    dialect.write_head(&layout, &output->text);
    for (const struct cell *cells; !progress_is_cancelled(source->progress) &&
                                   output_flush(output) && (cells = source->next(source));)
        write_row(&layout, cells, &output->text);
    if (dialect.write_foot)
        dialect.write_foot(&layout, &output->text);
    buffer_free(&layout.cell);
    free(layout.notations);
    free(layout.alignments);
    free(layout.widths);
}
