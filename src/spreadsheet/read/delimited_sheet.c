#include "spreadsheet/read/delimited_sheet.h"

#include <math.h>
#include <string.h>

#include "base/delimited.h"
#include "spreadsheet/cells/formula_text.h"
#include "spreadsheet/read/text_cell.h"
#include "system/file.h"

enum { ROWS_JUDGED = 200 };

/* They differ after a quoted cell that runs over several lines. */
enum row_numbers { ROWS_AS_IN_SPREADSHEET, ROWS_AS_LINES };

/* Rows count, and not cells, since splitting 0,5;1,5 at its commas gives numbers too. A row with no
 * text left over counts for more, and headings that split, or a lone value among words, break a
 * tie. */
static long score_values(struct delimited *trial, const void *context)
{
    enum { HINT = 1, VALUES = 2 * ROWS_JUDGED, ONLY_VALUES = 3 * ROWS_JUDGED };
    struct delimited_row row;
    long score = 0;
    (void)context;
    /* An error is reported when the file is read. */
    for (int i = 0; i < ROWS_JUDGED && delimited_next(trial, &row, NULL) && row.count; i++) {
        size_t values = 0, texts = 0;
        for (size_t j = 0; j < row.count; j++) {
            enum data_kind kind = text_cell_kind(row.cells[j].text);
            values += kind >= DATA_NUMBER;
            texts += kind == DATA_TEXT;
        }
        if (values >= 2 && !texts)
            score += ONLY_VALUES;
        else if (values >= 2)
            score += VALUES;
        else if (values == 1 || (row.count >= 2 && trial->delimiter != ' '))
            score += HINT;
    }
    return score;
}

/* Between spaces, "# Time (min)" would be three cells; as "#Time(min)" it stands over its column. A
 * line of units alone stays apart. */
static void join_headings(const char *text, struct buffer *out)
{
    for (size_t at = 0; text[at];) {
        size_t end = text_after_line(text, text_line_at(text, at));
        size_t first = at + strspn(text + at, " ");
        bool has_words = !strchr("([0123456789+-.", text[first]);
        for (; at < end; at++) {
            bool joins =
                text[at] == ' ' && at > first &&
                (strchr("#/", text[at - 1]) || (text[at + 1] && strchr("([/", text[at + 1])));
            if (!(has_words && joins))
                buffer_add_char(out, text[at]);
        }
    }
}

static int count_lines(const char *text, size_t from, size_t to)
{
    int lines = 0;
    for (size_t at = from; at < to; at++)
        lines += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
    return lines;
}

static bool read_cells(const char *text, char delimiter, enum row_numbers rows,
                       struct spreadsheet *book, struct error *error)
{
    struct delimited reader = {.text = text, .delimiter = delimiter};
    struct spreadsheet_cell *cells = NULL;
    struct delimited_row row;
    size_t count = 0, after = 0;
    bool read;
    for (int number = 0; (read = delimited_next(&reader, &row, error)) && row.count; number++) {
        number += count_lines(text, after, row.cells[0].span.start);
        after = rows == ROWS_AS_LINES
                    ? text_after_line(text, text_line_at(text, row.cells[0].span.start))
                    : reader.at;
        for (size_t i = 0; i < row.count; i++) {
            const char *typed = row.cells[i].text;
            if (!typed[0])
                continue;
            cells = memory_grow(cells, count, sizeof *cells);
            cells[count++] =
                (struct spreadsheet_cell){.at = {0, number, (int)i},
                                          .value = NAN,
                                          .text = arena_copy_text(&book->arena, typed)};
        }
    }
    book->sheets->cells = cells;
    book->sheets->cell_count = count;
    arena_free(&reader.arena);
    return read;
}

static struct spreadsheet *split_text(const char *text, enum row_numbers rows, char *delimiter,
                                      struct error *error)
{
    struct buffer joined = {0};
    *delimiter = delimited_guess(text, true, score_values, NULL).delimiter;
    /* Only data need their headings: a printout such as "y = 1.21 (Euler)" must stay apart. */
    if (*delimiter == ' ' && rows == ROWS_AS_LINES) {
        join_headings(text, &joined);
        text = buffer_text(&joined);
    }
    struct spreadsheet *book = memory_alloc(1, sizeof *book);
    book->sheets = memory_alloc(1, sizeof *book->sheets);
    book->sheet_count = 1;
    book->sheets->name = "";
    if (!read_cells(text, *delimiter, rows, book, error)) {
        error_blame_line(error, text);
        spreadsheet_free(book);
        book = NULL;
    }
    buffer_free(&joined);
    return book;
}

static struct spreadsheet *split_file(const char *path, enum row_numbers rows, char *delimiter,
                                      struct error *error)
{
    struct spreadsheet *book = NULL;
    struct buffer text = {0};
    struct encoding encoding;
    if (file_read_text(path, &text, &encoding, error))
        book = split_text(buffer_text(&text), rows, delimiter, error);
    else
        error_blame_line(error, buffer_text(&text));
    buffer_free(&text);
    return book;
}

struct spreadsheet *delimited_sheet_read(const char *path, bool other_guess, struct lines *notes,
                                         struct error *error)
{
    struct decimal_evidence evidence = {.other_guess = other_guess};
    struct spreadsheet *book = split_file(path, ROWS_AS_IN_SPREADSHEET, &evidence.delimiter, error);
    if (!book)
        return NULL;
    struct spreadsheet_sheet *sheet = book->sheets;
    sheet->name = arena_copy_text(&book->arena, file_base_name(path));
    for (size_t i = 0; i < sheet->cell_count; i++)
        decimal_evidence_add(&evidence, sheet->cells[i].text);
    for (size_t i = 0; i < sheet->cell_count; i++) {
        struct spreadsheet_cell *cell = &sheet->cells[i];
        struct cell_number number = text_cell_number(&evidence, cell->text);
        if (number.needs_warning)
            text_cell_warn(
                cell->text, number.value,
                arena_format(&book->arena, "cell %s of %s", address_text(cell->at).text, path),
                notes);
        cell->value = number.value;
        if (!isnan(number.value))
            cell->text = NULL;
    }
    return book;
}

struct spreadsheet *delimited_sheet_read_texts(const char *path, char *delimiter,
                                               struct error *error)
{
    return split_file(path, ROWS_AS_LINES, delimiter, error);
}

struct spreadsheet *delimited_sheet_parse_texts(const char *text, char *delimiter,
                                                struct error *error)
{
    return split_text(text, ROWS_AS_LINES, delimiter, error);
}
