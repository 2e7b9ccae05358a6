#include "report/pdf/page_passage.h"

#include <math.h>
#include <string.h>

#include "report/text/mathematics.h"

enum { INDENT = 14, HANG = 24, MOST_HANG = 90, LINE_GAP = 2 };
/* Markup longer than this is wider than a page, and need not be measured. */
enum { MOST_LINE_BYTES = 2000 };

static struct lettering math_style(double width)
{
    struct lettering style = pages_style(TEXT_BODY);
    style.markup = true;
    style.width = width;
    return style;
}

static double width_of(const char *markup)
{
    return strlen(markup) > MOST_LINE_BYTES ? INFINITY
                                            : lettering_measure(math_style(0), markup).width;
}

static void add_line(struct pages *pages, double x, const char *markup)
{
    struct lettering style = math_style(PAGES_WIDTH - x);
    double height = lettering_measure(style, markup).height;
    pages->lacks_glyphs |= !lettering_has_glyphs(markup);
    pages_reserve(pages, height);
    lettering_draw(pages->cairo, style, markup, x, pages->y);
    pages->y += height + LINE_GAP;
}

/* The length of a word: up to and with the first space that is outside every tag. */
static size_t word_length(const char *markup)
{
    size_t at = 0;
    for (int depth = 0; markup[at]; at++) {
        if (markup[at] == '<')
            depth += markup[at + 1] == '/' ? -1 : 1;
        if (markup[at] == ' ' && depth == 0)
            return at + 1;
    }
    return at;
}

/* Line by line, since a formula may be longer than a page. */
static void add_wrapped(struct pages *pages, double x, const char *markup)
{
    struct buffer line = {0}, word = {0};
    double at = x, hung = x + HANG;
    for (; *markup; markup += word.length) {
        buffer_cut(&word, 0);
        buffer_add_bytes(&word, markup, word_length(markup));
        double width = width_of(buffer_text(&word));
        if (line.length && at + width > PAGES_WIDTH) {
            add_line(pages, x, buffer_text(&line));
            buffer_cut(&line, 0);
            at = x = hung;
        }
        buffer_add(&line, buffer_text(&word));
        at += width;
    }
    add_line(pages, x, buffer_text(&line));
    buffer_free(&line);
    buffer_free(&word);
}

/* One side to a line, with the equals signs above each other. */
static void add_stacked(struct pages *pages, const struct passage *passage,
                        const struct paragraph *paragraph)
{
    struct buffer line = {0};
    math_add_side(&line, passage, paragraph, 0, SCRIPT_MARKUP);
    double hang = fmin(width_of(buffer_text(&line)), MOST_HANG);
    for (int i = 1; i < paragraph->side_count; i++) {
        buffer_add(&line, " = ");
        math_add_side(&line, passage, paragraph, i, SCRIPT_MARKUP);
        /* The result stays with the numbers that give it. */
        if (i > 1 && i + 2 == paragraph->side_count)
            continue;
        if (i + 1 == paragraph->side_count)
            math_add_remark(&line, paragraph, SCRIPT_MARKUP);
        add_wrapped(pages, i == 1 ? INDENT : INDENT + hang, buffer_text(&line));
        buffer_cut(&line, 0);
    }
    buffer_free(&line);
}

static void add_mathematics(struct pages *pages, const struct passage *passage,
                            const struct paragraph *paragraph)
{
    struct buffer line = {0};
    math_add_sides(&line, passage, paragraph, SCRIPT_MARKUP);
    math_add_remark(&line, paragraph, SCRIPT_MARKUP);
    if (INDENT + width_of(buffer_text(&line)) <= PAGES_WIDTH)
        add_line(pages, INDENT, buffer_text(&line));
    else if (paragraph->kind == PARAGRAPH_EQUATION)
        add_stacked(pages, passage, paragraph);
    else
        add_wrapped(pages, INDENT, buffer_text(&line));
    buffer_free(&line);
}

void pages_add_passage(struct pages *pages, const struct passage *passage, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct paragraph *paragraph = &passage->paragraphs[i];
        if (paragraph->side_count)
            add_mathematics(pages, passage, paragraph);
        else
            pages_say(pages, paragraph->kind == PARAGRAPH_PROSE ? TEXT_BODY : TEXT_HEADING, "%s",
                      paragraph->text);
    }
}
