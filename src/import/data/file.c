#include "import/data/file.h"

#include <string.h>

#include "base/delimited.h"
#include "import/data/grid.h"
#include "spreadsheet/read/delimited_sheet.h"
#include "spreadsheet/read/spreadsheet_file.h"
#include "system/file.h"

enum { ROWS_JUDGED = 200 };

/* Rows count, and not cells, since splitting 0,5;1,5 at its commas gives numbers too. A row with no
 * text left over counts for more, and headings that split break a tie. */
static long score_delimiter(const char *text, char delimiter)
{
    enum { HEADINGS = 1, VALUES = 2 * ROWS_JUDGED, ONLY_VALUES = 3 * ROWS_JUDGED };
    struct delimited reader = {.text = text, .delimiter = delimiter};
    struct delimited_row row;
    struct error unused; /* it is reported when the file is read */
    long score = 0;
    for (int i = 0; i < ROWS_JUDGED && delimited_next(&reader, &row, &unused) && row.count; i++) {
        size_t values = 0, texts = 0;
        for (size_t j = 0; j < row.count; j++) {
            enum data_kind kind = data_kind_of(row.cells[j].text);
            values += kind >= DATA_NUMBER;
            texts += kind == DATA_TEXT;
        }
        if (values >= 2 && !texts)
            score += ONLY_VALUES;
        else if (values >= 2)
            score += VALUES;
        else if (row.count >= 2 && delimiter != ' ')
            score += HEADINGS;
    }
    arena_free(&reader.arena);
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

struct data_file data_file_of_text(const char *name, const char *text, struct error *error)
{
    struct data_file file = {.name = name};
    long best = -1;
    for (const char *delimiter = "\t;|, "; *delimiter; delimiter++) {
        long score = score_delimiter(text, *delimiter);
        if (score > best) {
            best = score;
            file.delimiter = *delimiter;
        }
    }
    struct buffer joined = {0};
    if (file.delimiter == ' ') {
        join_headings(text, &joined);
        text = buffer_text(&joined);
    }
    file.book = delimited_sheet_of_texts(text, file.delimiter, error);
    buffer_free(&joined);
    return file;
}

struct data_file data_file_read(const char *path, struct error *error)
{
    bool is_input = strcmp(path, "-") == 0;
    struct data_file file = {.name = is_input ? "standard input" : file_base_name(path)};
    if (!is_input && spreadsheet_is_file(path)) {
        file.book = spreadsheet_read(path, error);
        return file;
    }
    struct buffer text = {0};
    struct encoding encoding;
    if (file_read_text(path, &text, &encoding, error))
        file = data_file_of_text(file.name, buffer_text(&text), error);
    else if (error->located)
        error_blame(error, "line %d", text_line_number(buffer_text(&text), error->span.start));
    buffer_free(&text);
    return file;
}
