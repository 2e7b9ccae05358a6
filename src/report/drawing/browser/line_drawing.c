#include "report/drawing/browser/line_drawing.h"

#include <stdlib.h>

#include "base/text.h"
#include "report/drawing/browser/shaping.h"

/* The tangent of 11 degrees, by which DejaVu Sans Oblique leans. */
static const double italic_slant = 0.194;
/* In ems: the height about which an italic leans. Lower, it touches a prime after it; higher, it
 * leaves a gap that is copied from a PDF as a space. */
static const double italic_pivot = 0.12;

static double slant_of(const struct letter *letter)
{
    return letter->italic ? italic_slant : 0;
}

static void set_font(cairo_t *cairo, const struct letter *letter)
{
    double size = letter->size;
    cairo_set_font_face(cairo, glyph_face(letter->glyph));
    cairo_set_font_matrix(
        cairo, &(cairo_matrix_t){.xx = size, .xy = -slant_of(letter) * size, .yy = size});
}

static void reverse(cairo_glyph_t *glyphs, int count)
{
    for (int left = 0, right = count - 1; left < right; left++, right--) {
        cairo_glyph_t kept = glyphs[left];
        glyphs[left] = glyphs[right];
        glyphs[right] = kept;
    }
}

/* A run is letters of one font, size and direction. `origins` has the x of each one's cluster. */
static void draw_run(cairo_t *cairo, struct letters run, const double *origins, double baseline)
{
    cairo_glyph_t *glyphs = memory_alloc(run.count, sizeof *glyphs);
    cairo_text_cluster_t *clusters = memory_alloc(run.count, sizeof *clusters);
    int glyph_count = 0, cluster_count = 0;
    struct buffer text = {0};
    for (size_t i = 0; i < run.count; i++) {
        const struct letter *letter = &run.items[i];
        cluster_count += i == 0 || !letter->attached;
        cairo_text_cluster_t *cluster = &clusters[cluster_count - 1];
        size_t start = text.length;
        /* A search would have to spell it too. */
        if (!shaping_is_invisible(letter->code))
            text_add_code(&text, letter->code);
        cluster->num_bytes += (int)(text.length - start);
        if (!letter->glyph.font)
            continue;
        cluster->num_glyphs++;
        double lean = slant_of(letter) * (letter->up - italic_pivot * letter->size);
        glyphs[glyph_count++] = (cairo_glyph_t){.index = letter->glyph.index,
                                                .x = origins[i] + letter->right + lean,
                                                .y = baseline - letter->rise - letter->up};
    }
    bool backward = run.items->level % 2;
    if (backward)
        reverse(glyphs, glyph_count);
    set_font(cairo, run.items);
    cairo_show_text_glyphs(cairo, buffer_text(&text), (int)text.length, glyphs, glyph_count,
                           clusters, cluster_count,
                           backward ? CAIRO_TEXT_CLUSTER_FLAG_BACKWARD : 0);
    buffer_free(&text);
    free(clusters);
    free(glyphs);
}

static bool continues_run(const struct letter *first, const struct letter *letter)
{
    if (!letter->glyph.font)
        return letter->attached;
    return letter->glyph.font == first->glyph.font && letter->size == first->size &&
           letter->italic == first->italic && letter->level == first->level;
}

/* At the index of the first letter of each run, its length; 0 elsewhere. */
static size_t *find_runs(struct letters line)
{
    size_t *lengths = memory_alloc(line.count, sizeof *lengths);
    for (size_t start = 0, end = 1; start < line.count; start = end++) {
        if (!line.items[start].glyph.font)
            continue;
        while (end < line.count && continues_run(&line.items[start], &line.items[end]))
            end++;
        lengths[start] = end - start;
    }
    return lengths;
}

void line_draw(cairo_t *cairo, struct letters line, bool from_right, double x, double baseline)
{
    int *order = shaping_visual_order(line, from_right);
    double *origins = memory_alloc(line.count, sizeof *origins);
    for (size_t i = 0; i < line.count; i++) {
        origins[order[i]] = x;
        x += line.items[order[i]].advance;
    }
    for (size_t i = 1; i < line.count; i++) {
        if (line.items[i].attached)
            origins[i] = origins[i - 1];
    }
    /* From the left, which is the order that readers of a PDF expect. */
    size_t *lengths = find_runs(line);
    for (size_t i = 0; i < line.count; i++) {
        int at = order[i];
        if (lengths[at])
            draw_run(cairo, (struct letters){line.items + at, lengths[at]}, origins + at, baseline);
    }
    free(lengths);
    free(origins);
    free(order);
}
