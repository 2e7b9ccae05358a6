#include "base/delimited.h"

#include <stdlib.h>

static bool ends_cell(const struct delimited *reader)
{
    char next = reader->text[reader->at];
    return !next || next == reader->delimiter || next == '\r' || next == '\n';
}

/* Within quotes, "" is a quote and a line break becomes one space. */
static bool read_quoted(struct delimited *reader, struct buffer *cell, struct error *error)
{
    const char *text = reader->text;
    size_t open = reader->at++;
    while (text[reader->at]) {
        char byte = text[reader->at++], next = text[reader->at];
        if (byte == '"' && next != '"')
            return true;
        if (byte == '"' || (byte == '\r' && next == '\n'))
            reader->at++;
        if (byte == '\r' || byte == '\n')
            byte = ' ';
        buffer_add_char(cell, byte);
    }
    return error_at(error, (struct span){open, open + 1}, "this quote is never closed");
}

static bool read_cell(struct delimited *reader, struct delimited_cell *cell, struct error *error)
{
    struct buffer text = {0};
    while (reader->text[reader->at] == ' ')
        reader->at++;
    cell->span.start = reader->at;
    bool read = reader->text[reader->at] != '"' || read_quoted(reader, &text, error);
    for (; read && !ends_cell(reader); reader->at++)
        buffer_add_char(&text, reader->text[reader->at]);
    cell->span.end = reader->at;
    struct span kept = text_trim(buffer_text(&text), (struct span){0, text.length});
    cell->text = kept.end > kept.start
                     ? arena_text(&reader->arena, text.data + kept.start, kept.end - kept.start)
                     : "";
    buffer_free(&text);
    return read;
}

/* One line of cells. The row's count stays 0 if they are all empty. */
static bool read_row(struct delimited *reader, struct delimited_row *row, struct error *error)
{
    struct delimited_cell *cells = NULL;
    bool read = true;
    for (size_t i = 0; read && reader->text[reader->at]; i++) {
        cells = memory_grow(cells, i, sizeof *cells);
        read = read_cell(reader, &cells[i], error);
        if (cells[i].text[0])
            row->count = i + 1;
        if (reader->text[reader->at] != reader->delimiter) {
            reader->at = text_after_line(reader->text, (struct span){reader->at, reader->at});
            break;
        }
        reader->at++;
    }
    row->cells = arena_copy(&reader->arena, cells, row->count, sizeof *cells);
    free(cells);
    return read;
}

bool delimited_next(struct delimited *reader, struct delimited_row *row, struct error *error)
{
    *row = (struct delimited_row){0};
    while (!row->count && reader->text[reader->at]) {
        if (!read_row(reader, row, error))
            return false;
    }
    return true;
}

struct delimited delimited_guess(const char *text, bool allow_space, delimiter_score *score,
                                 const void *context)
{
    struct delimited best = {0};
    long best_score = -1;
    for (const char *delimiter = allow_space ? "\t;|, " : "\t;|,"; *delimiter; delimiter++) {
        struct delimited trial = {.text = text, .delimiter = *delimiter};
        long trial_score = score(&trial, context);
        arena_free(&trial.arena);
        if (trial_score > best_score) {
            best = (struct delimited){.text = text, .delimiter = *delimiter, .at = trial.at};
            best_score = trial_score;
        }
    }
    return best;
}
