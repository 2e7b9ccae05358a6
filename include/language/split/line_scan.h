/* Finds the places in one line of a model's text where statements and their parts end. It borrows
 * all that it points to. */
#ifndef LANGUAGE_SPLIT_LINE_SCAN_H
#define LANGUAGE_SPLIT_LINE_SCAN_H

#include "language/expr/statement.h"
#include "language/lex/normalize.h"

/* One line being split. Positions count glyphs. */
struct line_scan {
    const char *text;
    struct arena *arena;
    struct statements *out;
    struct error *error;
    int section;
    struct span line;
    const struct glyph *glyphs;
    size_t count;
    bool concentrations; /* some line plainly defines one, as d[A]/dt = .. does */
};

/* The bytes of these glyphs, without the spaces, or the $ or & of LaTeX, around them. */
struct span line_span(const struct line_scan *scan, size_t first, size_t last);
const char *line_keep(const struct line_scan *scan, struct span span);
struct statement *line_add_statement(struct line_scan *scan, enum statement_kind kind);
size_t line_skip_spaces(const struct line_scan *scan, size_t at);
bool line_has_word(const struct line_scan *scan, size_t at, const char *word);
/* In free text only a # that stands alone opens a comment, so "Problem #3" is a title. */
bool line_opens_comment_in_text(const struct glyph *at);
bool line_is_separator(const struct glyph *at);
/* A : or an =, but not the = of a comparison. */
bool line_is_assignment(const struct glyph *at);
/* The first separator, comment or assignment outside brackets after glyph `from`. */
size_t line_find_stop(const struct line_scan *scan, size_t from);
/* Steps back over spaces and then one word, with whatever is in its brackets. */
size_t line_word_before(const struct line_scan *scan, size_t limit, size_t at);
/* Past the "t =" of "at t = 30", if that is what stands here. */
size_t line_skip_name_and_equals(const struct line_scan *scan, size_t at);
bool line_starts_name(const struct line_scan *scan, size_t at);
/* As in "y' = ky with k = 2". */
bool line_is_joining_word(const struct line_scan *scan, size_t at);

#endif
