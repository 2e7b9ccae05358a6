#include "report/text/passage_text.h"

#include <string.h>

#include "base/text.h"
#include "report/text/escape.h"
#include "report/text/mathematics.h"

enum { LINE_WIDTH = 79, MOST_HANG = 16 };

static void add_wrapped(struct buffer *out, const char *lead, const char *text, int hang)
{
    struct lines lines = {0};
    struct buffer indent = {0};
    buffer_repeat(&indent, " ", hang);
    text_wrap(text, LINE_WIDTH - text_width(lead), buffer_text(&indent), &lines);
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(out, "%s%s\n", lead, lines.items[i]);
    buffer_free(&indent);
    lines_free(&lines);
}

/* One side to a line, with the equals signs above each other. */
static void add_stacked(struct buffer *out, const struct passage *passage,
                        const struct paragraph *paragraph, enum script script)
{
    struct buffer line = {0}, lead = {0};
    math_add_side(&line, passage, paragraph, 0, script);
    int hang = text_width(buffer_text(&line)) + 1;
    hang = hang < MOST_HANG ? hang : MOST_HANG;
    buffer_add(&lead, "  ");
    for (int i = 1; i < paragraph->side_count; i++) {
        buffer_add(&line, i == 1 ? " = " : "= ");
        math_add_side(&line, passage, paragraph, i, script);
        if (i + 1 == paragraph->side_count)
            math_add_remark(&line, paragraph, script);
        add_wrapped(out, buffer_text(&lead), buffer_text(&line), 4 + (i == 1 ? hang : 0));
        buffer_repeat(&lead, " ", i == 1 ? hang : 0);
        buffer_cut(&line, 0);
    }
    buffer_free(&line);
    buffer_free(&lead);
}

static void add_plain(struct buffer *out, const struct passage *passage,
                      const struct paragraph *paragraph, enum script script)
{
    struct buffer line = {0};
    if (paragraph->side_count) {
        math_add_sides(&line, passage, paragraph, script);
        math_add_remark(&line, paragraph, script);
    } else {
        math_add_text(&line, paragraph->text, script);
    }
    if (paragraph->kind == PARAGRAPH_EQUATION && paragraph->side_count > 2 &&
        text_width(buffer_text(&line)) + 2 > LINE_WIDTH)
        add_stacked(out, passage, paragraph, script);
    else if (paragraph->side_count)
        add_wrapped(out, "  ", buffer_text(&line), 4);
    else
        add_wrapped(out, "", buffer_text(&line), 0);
    buffer_free(&line);
}

static void add_markdown(struct buffer *out, const struct passage *passage,
                         const struct paragraph *paragraph)
{
    struct buffer line = {0};
    if (paragraph->side_count) {
        buffer_add(out, "- ");
        math_add_sides(&line, passage, paragraph, SCRIPT_UNICODE);
        math_add_remark(&line, paragraph, SCRIPT_UNICODE);
    } else {
        buffer_add(out, paragraph->kind == PARAGRAPH_TITLE ? "## " : "");
        buffer_add(out, paragraph->kind == PARAGRAPH_HEADING ? "### " : "");
        /* A stop's condition may open a sentence, and must not open a list. */
        buffer_add(out, paragraph->text[0] && strchr("+-#", paragraph->text[0]) ? "\\" : "");
        buffer_add(&line, paragraph->text);
    }
    escape_markdown(out, buffer_text(&line));
    buffer_add_char(out, '\n');
    buffer_free(&line);
}

static void add_latex(struct buffer *out, const struct passage *passage,
                      const struct paragraph *paragraph)
{
    if (paragraph->side_count) {
        buffer_add(out, "\\worked{");
        math_add_sides(out, passage, paragraph, SCRIPT_LATEX);
        buffer_add(out, "}{");
        math_add_remark(out, paragraph, SCRIPT_LATEX);
    } else {
        if (paragraph->kind == PARAGRAPH_PROSE)
            buffer_add(out, "\\remarked{");
        else
            buffer_format(out, "\\%ssection*{\\raggedright ",
                          paragraph->kind == PARAGRAPH_TITLE ? "sub" : "subsub");
        math_add_text(out, paragraph->text, SCRIPT_LATEX);
    }
    buffer_add(out, "}\n");
}

bool passage_has_format(enum format format)
{
    return format == FORMAT_TEXT || format == FORMAT_MARKDOWN || format == FORMAT_LATEX;
}

/* Mathematics within a paragraph, unlike a display, is broken by TeX to fit any page. */
void passage_add_opening(struct buffer *out, const struct report_style *style)
{
    if (style->format == FORMAT_LATEX)
        buffer_add(out, "% To \\input in a document. It needs no package.\n"
                        "\\providecommand{\\worked}[2]{\\par{\\raggedright\\leftskip=1em "
                        "\\hangindent=2em\n  \\lineskiplimit=2pt \\lineskip=4pt \\relpenalty=9999 "
                        "\\noindent$\\displaystyle #1$#2\\par}\\smallskip}\n"
                        "\\providecommand{\\remarked}[1]{\\par{\\raggedright\\noindent #1\\par}"
                        "\\smallskip}\n");
}

void passage_add_text(struct buffer *out, const struct passage *passage,
                      const struct report_style *style)
{
    for (size_t i = 0; i < passage->count; i++) {
        const struct paragraph *paragraph = &passage->paragraphs[i];
        bool continues_list = i > 0 && paragraph->side_count && paragraph[-1].side_count;
        if (paragraph->kind == PARAGRAPH_HEADING ||
            (style->format == FORMAT_MARKDOWN && i > 0 && !continues_list))
            buffer_add_char(out, '\n');
        if (style->format == FORMAT_LATEX)
            add_latex(out, passage, paragraph);
        else if (style->format == FORMAT_MARKDOWN)
            add_markdown(out, passage, paragraph);
        else
            add_plain(out, passage, paragraph, style->ascii ? SCRIPT_ASCII : SCRIPT_UNICODE);
    }
}
