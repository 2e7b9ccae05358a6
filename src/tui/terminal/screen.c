#include "tui/terminal/screen.h"

#include <curses.h>
#include <string.h>

#include "base/spelling.h"

void screen_begin(struct terminal *terminal)
{
    terminal->caret_y = -1;
    erase();
}

void screen_end(struct terminal *terminal)
{
    curs_set(terminal->caret_y >= 0);
    if (terminal->caret_y >= 0)
        move(terminal->caret_y, terminal->caret_x);
    refresh();
}

const char *screen_glyph(const struct terminal *terminal, const char *unicode, const char *ascii)
{
    return terminal->ascii ? ascii : unicode;
}

enum ink ink_of_series(int series)
{
    return (enum ink)(INK_SERIES + series % (INK_COUNT - INK_SERIES));
}

const char *screen_form(struct terminal *terminal, const char *text)
{
    buffer_cut(&terminal->shown, 0);
    text_add_visible(&terminal->shown, text, strlen(text));
    if (terminal->ascii) {
        struct buffer plain = {0};
        text_add_ascii(&plain, buffer_text(&terminal->shown));
        buffer_free(&terminal->shown);
        terminal->shown = plain;
    }
    return buffer_text(&terminal->shown);
}

int screen_width(struct terminal *terminal, const char *text)
{
    return text_width(screen_form(terminal, text));
}

int screen_put(struct terminal *terminal, int y, int x, int width, enum ink ink, const char *text)
{
    width = width < terminal->width - x ? width : terminal->width - x;
    if (y < 0 || y >= terminal->height || x < 0 || width <= 0)
        return 0;
    int used = screen_width(terminal, text);
    struct buffer *shown = &terminal->shown;
    if (used > width) {
        size_t end = 0;
        used = 1;
        for (size_t next = 0;; end = next) {
            int letter = text_code_width(text_next(shown->data, &next));
            if (used + letter > width)
                break;
            used += letter;
        }
        buffer_cut(shown, end);
        buffer_add(shown, screen_glyph(terminal, "…", "~"));
    }
    attrset((int)terminal->attributes[ink]);
    mvaddstr(y, x, buffer_text(shown));
    return used;
}

void screen_put_right(struct terminal *terminal, int y, int x, int width, enum ink ink,
                      const char *text)
{
    int spare = width - screen_width(terminal, text);
    spare = spare < 0 ? 0 : spare;
    screen_put(terminal, y, x + spare, width - spare, ink, text);
}

void screen_fill(struct terminal *terminal, struct area area, enum ink ink, const char *glyph)
{
    struct buffer row = {0};
    buffer_repeat(&row, glyph, area.width);
    for (int y = area.y; y < area.y + area.height; y++)
        screen_put(terminal, y, area.x, area.width, ink, buffer_text(&row));
    buffer_free(&row);
}

void screen_wrap(struct terminal *terminal, const char *text, int width, const char *indent,
                 struct lines *out)
{
    text_wrap(screen_form(terminal, text), width, indent, out);
}

int screen_paragraph(struct terminal *terminal, struct area area, enum ink ink, const char *text)
{
    struct lines lines = {0};
    screen_wrap(terminal, text, area.width, "", &lines);
    int rows = (int)lines.count < area.height ? (int)lines.count : area.height;
    for (int i = 0; i < rows; i++) {
        /* The last row takes a little of the next, so that it ends in an ellipsis. */
        struct buffer row = {0};
        buffer_format(&row, "%s %s", lines.items[i],
                      i + 1 == rows && rows < (int)lines.count ? lines.items[i + 1] : "");
        buffer_cut(&row, text_trim(row.data, (struct span){0, row.length}).end);
        screen_put(terminal, area.y + i, area.x, area.width, ink, row.data);
        buffer_free(&row);
    }
    lines_free(&lines);
    return rows;
}

int screen_paragraph_rows(struct terminal *terminal, int width, const char *text)
{
    struct lines lines = {0};
    screen_wrap(terminal, text, width, "", &lines);
    int rows = (int)lines.count;
    lines_free(&lines);
    return rows;
}

struct area screen_footnote(struct terminal *terminal, struct area *area, int most_rows,
                            enum ink ink, const char *text)
{
    int rows = screen_paragraph_rows(terminal, area->width - 2, text);
    struct area foot = area_take_bottom(area, rows < most_rows ? rows : most_rows);
    foot = area_inset(foot, 1);
    screen_paragraph(terminal, foot, ink, text);
    return foot;
}

void screen_rule(struct terminal *terminal, struct area line)
{
    screen_fill(terminal, line, INK_QUIET, screen_glyph(terminal, "─", "-"));
}
