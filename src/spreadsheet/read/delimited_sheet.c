#include "spreadsheet/read/delimited_sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/delimited.h"
#include "language/lex/literal.h"
#include "system/file.h"

enum { ROWS_JUDGED = 200 };

static bool is_number(struct literal literal)
{
    return literal.status != LITERAL_MALFORMED && literal.status != LITERAL_TOO_LARGE;
}

/* How a delimiter reads the first rows. */
struct reading {
    char delimiter;
    long score;
    bool points, commas; /* as decimal marks */
    bool as_texts;       /* numbers are left as typed, and a row has the number of its line */
};

/* Rows count, and not cells, since splitting 0,5;1,5 at its commas gives numbers too. */
static struct reading try_delimiter(const char *text, char delimiter)
{
    struct delimited reader = {.text = text, .delimiter = delimiter};
    struct reading reading = {.delimiter = delimiter};
    struct delimited_row row;
    struct error unused; /* it is reported when the file is read */
    for (int i = 0; i < ROWS_JUDGED && delimited_next(&reader, &row, &unused) && row.count; i++) {
        int numbers = 0;
        for (size_t j = 0; j < row.count; j++) {
            struct literal literal = literal_read_cell(row.cells[j].text);
            numbers += is_number(literal);
            reading.points |= is_number(literal) && literal.decimal_mark == '.';
            reading.commas |= is_number(literal) && literal.decimal_mark == ',';
        }
        reading.score += numbers < 2 ? numbers : 2;
        /* A heading that splits shows the delimiter of a table in whole numbers. */
        reading.score += numbers == 0 && row.count > 1;
    }
    arena_free(&reader.arena);
    return reading;
}

static struct reading choose_reading(const char *text)
{
    struct reading best = try_delimiter(text, '\t');
    for (const char *delimiter = ";|, "; *delimiter; delimiter++) {
        struct reading trial = try_delimiter(text, *delimiter);
        if (trial.score > best.score)
            best = trial;
    }
    return best;
}

/* 1,000 and 1.000 go the way that the file's other numbers point. */
static double value_of(struct literal literal, struct reading reading)
{
    if (literal.status == LITERAL_COMMA_OR_GROUP && reading.points && !reading.commas)
        return literal.grouped;
    if (literal.status == LITERAL_POINT_OR_GROUP && reading.commas && !reading.points)
        return literal.grouped;
    return is_number(literal) ? literal.value : NAN;
}

static int count_lines(const char *text, size_t from, size_t to)
{
    int lines = 0;
    for (size_t at = from; at < to; at++)
        lines += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
    return lines;
}

static bool read_cells(const char *text, struct reading reading, struct spreadsheet *book,
                       struct error *error)
{
    struct delimited reader = {.text = text, .delimiter = reading.delimiter};
    struct spreadsheet_cell *cells = NULL;
    struct delimited_row row;
    size_t count = 0, after = 0;
    bool read;
    for (int number = 0; (read = delimited_next(&reader, &row, error)) && row.count; number++) {
        number += count_lines(text, after, row.cells[0].span.start);
        after = reading.as_texts
                    ? text_after_line(text, text_line_at(text, row.cells[0].span.start))
                    : reader.at;
        for (size_t i = 0; i < row.count; i++) {
            const char *typed = row.cells[i].text;
            if (!typed[0])
                continue;
            double value = reading.as_texts ? NAN : value_of(literal_read_cell(typed), reading);
            cells = memory_grow(cells, count, sizeof *cells);
            cells[count++] = (struct spreadsheet_cell){
                .at = {0, number, (int)i},
                .value = value,
                .text = isnan(value) ? arena_text(&book->arena, typed, strlen(typed)) : NULL};
        }
    }
    book->sheets->cells = cells;
    book->sheets->cell_count = count;
    arena_free(&reader.arena);
    return read;
}

static struct spreadsheet *read_sheet(const char *name, const char *text, struct reading reading,
                                      struct error *error)
{
    struct spreadsheet *book = memory_alloc(1, sizeof *book);
    book->sheets = memory_alloc(1, sizeof *book->sheets);
    book->sheet_count = 1;
    book->sheets->name = arena_format(&book->arena, "%s", name);
    if (read_cells(text, reading, book, error))
        return book;
    error_blame(error, "line %d", text_line_number(text, error->span.start));
    spreadsheet_free(book);
    return NULL;
}

struct spreadsheet *delimited_sheet_read(const char *path, struct error *error)
{
    struct spreadsheet *book = NULL;
    struct buffer text = {0};
    struct encoding encoding;
    if (file_read_text(path, &text, &encoding, error))
        book = read_sheet(file_base_name(path), buffer_text(&text),
                          choose_reading(buffer_text(&text)), error);
    else if (error->located)
        error_blame(error, "line %d", text_line_number(buffer_text(&text), error->span.start));
    buffer_free(&text);
    return book;
}

struct spreadsheet *delimited_sheet_of_texts(const char *text, char delimiter, struct error *error)
{
    return read_sheet("", text, (struct reading){.delimiter = delimiter, .as_texts = true}, error);
}
