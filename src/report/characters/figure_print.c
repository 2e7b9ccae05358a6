#include "report/characters/figure_print.h"

#include <stdlib.h>

#include "report/characters/figure_text.h"

/* A figure of one panel fits a terminal of 24 rows, with its heading. */
enum { FIRST_PANEL_ROWS = 20, FURTHER_PANEL_ROWS = 7, KEYS_PER_ROW = 3 };

struct page {
    struct text_device device;
    int height, width;
    struct buffer *cells; /* the second cell of a wide character is empty */
};

static struct buffer *cell_at(const struct page *page, int y, int x)
{
    return &page->cells[y * page->width + x];
}

static void set_cell(const struct page *page, int y, int x, const char *text)
{
    buffer_cut(cell_at(page, y, x), 0);
    buffer_add(cell_at(page, y, x), text);
}

static int put(void *context, int y, int x, int width, struct paint paint, const char *text)
{
    const struct page *page = context;
    (void)paint;
    if (width > page->width - x)
        width = page->width - x;
    if (y < 0 || y >= page->height || x < 0 || width <= 0)
        return 0;
    struct buffer form = {0};
    text_device_add_form(&page->device, text, &form);
    bool is_cut = text_width(buffer_text(&form)) > width;
    int used = 0, last = 0; /* a combining mark joins the cell of its letter */
    for (size_t at = 0; at < form.length;) {
        uint32_t code = text_next(form.data, &at);
        int columns = text_code_width(code);
        if (used + columns > width - is_cut)
            break;
        if (columns > 0)
            last = used;
        for (int i = 0; i < columns; i++)
            set_cell(page, y, x + used++, "");
        text_add_code(cell_at(page, y, x + last), code);
    }
    if (is_cut)
        set_cell(page, y, x + used++, text_device_glyph(&page->device, "…", "~"));
    buffer_free(&form);
    return used;
}

static void add_paragraph(const struct page *page, const char *text, struct buffer *out)
{
    struct buffer form = {0};
    struct lines lines = {0};
    text_device_add_form(&page->device, text, &form);
    text_wrap(buffer_text(&form), page->width, "", &lines);
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(out, "%s\n", lines.items[i]);
    lines_free(&lines);
    buffer_free(&form);
}

/* Frees the cells. */
static void add_rows(const struct page *page, struct buffer *out)
{
    for (int y = 0; y < page->height; y++) {
        size_t start = out->length;
        for (int x = 0; x < page->width; x++) {
            buffer_add(out, buffer_text(cell_at(page, y, x)));
            buffer_free(cell_at(page, y, x));
        }
        while (out->length > start && out->data[out->length - 1] == ' ')
            buffer_cut(out, out->length - 1);
        buffer_add_char(out, '\n');
    }
    free(page->cells);
}

void figure_print(const struct figure *figure, int width, bool ascii, struct buffer *out)
{
    /* The remarks are set below, where they have room for whole sentences. */
    struct figure keyed = *figure;
    keyed.legend = memory_alloc(figure->legend_count + 1, sizeof *keyed.legend);
    keyed.legend_count = 0;
    for (size_t i = 0; i < figure->legend_count; i++) {
        if (!legend_entry_is_remark(&figure->legend[i]))
            keyed.legend[keyed.legend_count++] = figure->legend[i];
    }
    struct page page = {.device = {ascii, true, put, &page},
                        .height = FIRST_PANEL_ROWS +
                                  FURTHER_PANEL_ROWS * (figure->panel_count - 1) +
                                  (int)keyed.legend_count / KEYS_PER_ROW,
                        .width = width};
    struct area whole = {0, 0, page.height, width};
    page.cells = memory_alloc((size_t)page.height * (size_t)width, sizeof *page.cells);
    text_device_fill(&page.device, whole, (struct paint){0}, " ");
    whole.width--; /* the last tick's label may stand out by a column */
    figure_text_draw(&page.device, &keyed, whole, NULL);
    free(keyed.legend);

    if (figure_title(figure)[0])
        add_paragraph(&page, figure_title(figure), out);
    if (figure->subtitle)
        add_paragraph(&page, figure->subtitle, out);
    add_rows(&page, out);
    for (size_t i = 0; i < figure->legend_count; i++) {
        if (legend_entry_is_remark(&figure->legend[i]))
            add_paragraph(&page, figure->legend[i].text, out);
    }
}
