#include "report/characters/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BRAILLE_COLUMNS = 2, BRAILLE_ROWS = 4, NO_ROOM = 1000 };

static const struct paint plain = {.role = PAINT_PLAIN};

struct canvas_cell {
    unsigned char dots;
    char letter;
    struct paint paint;
    char *word; /* starts here, and covers the dots */
    bool taken; /* by a word */
};

static int at_least_one(int value)
{
    return value < 1 ? 1 : value;
}

/* The cell that a dot at this fraction of the way falls in. */
static int cell_of(double fraction, int dots, int cells)
{
    return (int)lround(fraction * (dots - 1)) / (dots / cells);
}

static void draw_axes(const struct canvas *canvas, int margin, bool labelled)
{
    const struct text_device *device = canvas->device;
    struct area area = canvas->area;
    int bottom = area.y + area.height, free_from = 0;
    struct numeral label;
    double fraction;
    text_device_fill(device, (struct area){area.y, area.x - 1, area.height, 1}, plain,
                     text_device_glyph(device, "│", "|"));
    text_device_fill(device, (struct area){bottom, area.x, 1, area.width}, plain,
                     text_device_glyph(device, "─", "-"));
    text_device_put(device, bottom, area.x - 1, 1, plain, text_device_glyph(device, "└", "+"));
    for (int i = 0; scale_tick(&canvas->viewport.y, i, &fraction, &label); i++) {
        int y = area.y + cell_of(1 - fraction, canvas->viewport.down, area.height);
        text_device_fill(device, (struct area){y, area.x - 1 - margin, 1, margin}, plain, " ");
        text_device_put_right(device, y, area.x - 1 - margin, margin, plain, label.text);
        text_device_put(device, y, area.x - 1, 1, plain, text_device_glyph(device, "┤", "+"));
    }
    for (int i = 0; scale_tick(&canvas->viewport.x, i, &fraction, &label); i++) {
        int x = area.x + cell_of(fraction, canvas->viewport.across, area.width),
            width = (int)label.length;
        int start = (int)fmin(x - (width >> 1), area.x + area.width + 1 - width);
        text_device_put(device, bottom, x, 1, plain, text_device_glyph(device, "┬", "+"));
        if (labelled && start >= free_from)
            free_from =
                start + 1 + text_device_put(device, bottom + 1, start, width, plain, label.text);
    }
}

void canvas_open(struct canvas *canvas, const struct text_device *device, struct area area,
                 struct scale x, struct scale y, int margin, bool labelled)
{
    area = (struct area){area.y, area.x + margin + 1, at_least_one(area.height - 1 - labelled),
                         at_least_one(area.width - margin - 1)};
    struct viewport viewport = {x, y, area.width, area.height};
    if (!device->ascii) {
        viewport.across *= BRAILLE_COLUMNS;
        viewport.down *= BRAILLE_ROWS;
    }
    *canvas = (struct canvas){.device = device, .area = area, .viewport = viewport, .last_dot = -1};
    canvas->cells = memory_alloc((size_t)area.width * (size_t)area.height, sizeof *canvas->cells);
    draw_axes(canvas, margin, labelled);
}

void canvas_close(struct canvas *canvas)
{
    struct area area = canvas->area;
    struct buffer glyph = {0};
    for (int i = 0; i < area.width * area.height; i++) {
        struct canvas_cell *cell = &canvas->cells[i];
        buffer_cut(&glyph, 0);
        if (cell->word)
            buffer_add(&glyph, cell->word);
        else if (cell->dots && !cell->taken)
            text_add_code(&glyph,
                          canvas->device->ascii ? (uint32_t)cell->letter : U'⠀' + cell->dots);
        if (glyph.length)
            text_device_put(canvas->device, area.y + i / area.width, area.x + i % area.width,
                            area.width - i % area.width, cell->paint, glyph.data);
        free(cell->word);
    }
    buffer_free(&glyph);
    free(canvas->cells);
}

static void set_dot(struct canvas *canvas, struct pen pen, int x, int y)
{
    /* Unicode's numbering of the dots. */
    static const unsigned char bits[BRAILLE_ROWS][BRAILLE_COLUMNS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    bool ascii = canvas->device->ascii;
    int row = ascii ? y : y / BRAILLE_ROWS, column = ascii ? x : x / BRAILLE_COLUMNS;
    struct canvas_cell *cell = &canvas->cells[row * canvas->area.width + column];
    cell->dots |= bits[y % BRAILLE_ROWS][x % BRAILLE_COLUMNS];
    cell->letter = pen.letter;
    if (!cell->taken)
        cell->paint = pen.paint;
}

/* Narrows [*from, *to] to the part of a segment that lies between 0 and `limit` (Liang-Barsky). */
static void clip(double start, double change, double limit, double *from, double *to)
{
    /* Whatever rounds to the first or the last dot is inside. */
    double low = -0.49, high = limit + 0.49;
    if (change == 0) {
        if (start < low || start > high)
            *to = -1;
        return;
    }
    double a = (low - start) / change, b = (high - start) / change;
    *from = fmax(*from, fmin(a, b));
    *to = fmin(*to, fmax(a, b));
}

void canvas_line(struct canvas *canvas, struct pen pen, struct spot from, struct spot to)
{
    double dx = to.across - from.across, dy = to.down - from.down, first = 0, last = 1;
    if (!isfinite(dx) || !isfinite(dy))
        return;
    clip(from.across, dx, canvas->viewport.across - 1, &first, &last);
    clip(from.down, dy, canvas->viewport.down - 1, &first, &last);
    if (first > last)
        return;
    int count = (int)fmin(ceil(fmax(fabs(dx), fabs(dy)) * (last - first)),
                          canvas->viewport.across + canvas->viewport.down);
    for (int i = 0; i <= count; i++) {
        double fraction = first + (count ? (last - first) * i / count : 0);
        double x = round(from.across + fraction * dx), y = round(from.down + fraction * dy);
        if (!(x >= 0 && x < canvas->viewport.across && y >= 0 && y < canvas->viewport.down))
            continue;
        int place = (int)y * canvas->viewport.across + (int)x;
        canvas->travelled += place != canvas->last_dot;
        canvas->last_dot = place;
        if (canvas->device->ascii || canvas->travelled % (pen.gap + 1) == 0)
            set_dot(canvas, pen, (int)x, (int)y);
    }
}

/* A point on an edge may be rounded to just outside it. */
static bool is_inside(double fraction)
{
    return fraction >= -1e-9 && fraction <= 1 + 1e-9;
}

static bool find_cell(const struct canvas *canvas, struct figure_point at, int *column, int *row)
{
    double across = scale_fraction(&canvas->viewport.x, at.x),
           down = 1 - scale_fraction(&canvas->viewport.y, at.y);
    if (!is_inside(across) || !is_inside(down))
        return false;
    *column = cell_of(across, canvas->viewport.across, canvas->area.width);
    *row = cell_of(down, canvas->viewport.down, canvas->area.height);
    return true;
}

static void put_word(struct canvas *canvas, struct paint paint, int column, int row,
                     const char *word, int width)
{
    struct canvas_cell *cell = &canvas->cells[row * canvas->area.width + column];
    free(cell->word);
    cell->word = memory_text(word);
    cell->paint = paint;
    for (int i = 0; i < width; i++) {
        cell[i].taken = true;
        if (i > 0) {
            free(cell[i].word);
            cell[i].word = NULL;
        }
    }
}

void canvas_mark(struct canvas *canvas, struct paint paint, struct figure_point at,
                 const char *glyph)
{
    int column, row;
    if (find_cell(canvas, at, &column, &row))
        put_word(canvas, paint, column, row, glyph, 1);
}

void canvas_hint(struct canvas *canvas, struct paint paint, struct figure_point at,
                 const char *glyph)
{
    int column, row;
    if (!find_cell(canvas, at, &column, &row))
        return;
    const struct canvas_cell *cell = &canvas->cells[row * canvas->area.width + column];
    if (!cell->dots && !cell->taken)
        put_word(canvas, paint, column, row, glyph, 0);
}

/* How much a word there would hide; NO_ROOM or more if it cannot go there. */
static int cost_of(const struct canvas *canvas, int column, int row, int width)
{
    if (row < 0 || row >= canvas->area.height || column < 0 || column + width > canvas->area.width)
        return NO_ROOM;
    int cost = 0;
    for (int i = 0; i < width; i++) {
        const struct canvas_cell *cell = &canvas->cells[row * canvas->area.width + column + i];
        cost += cell->taken ? NO_ROOM : cell->dots != 0;
    }
    return cost;
}

void canvas_label(struct canvas *canvas, struct paint paint, struct figure_point at,
                  const char *text)
{
    int column, row, width = text_device_width(canvas->device, text), best = -1, least = NO_ROOM;
    if (!find_cell(canvas, at, &column, &row))
        return;
    const int places[][2] = {{2, 0}, {-1 - width, 0}, {1, -1}, {-width, -1}, {1, 1}, {-width, 1}};
    for (int i = 0; i < (int)COUNT_OF(places); i++) {
        int cost = cost_of(canvas, column + places[i][0], row + places[i][1], width);
        if (cost < least) {
            best = i;
            least = cost;
        }
    }
    if (best >= 0)
        put_word(canvas, paint, column + places[best][0], row + places[best][1], text, width);
}

void canvas_tag(struct canvas *canvas, struct paint paint, struct figure_point at, const char *text)
{
    int column, row, width = text_device_width(canvas->device, text);
    if (!find_cell(canvas, at, &column, &row))
        return;
    if (cost_of(canvas, column - width / 2, row, width) < NO_ROOM)
        put_word(canvas, paint, column - width / 2, row, text, width);
    else
        canvas_label(canvas, paint, at, text);
}
