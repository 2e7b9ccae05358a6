#include "spreadsheet/cells/formula_reference.h"

#include <string.h>

enum { ABSENT = -1 };

static bool is_letter(char character)
{
    return (character >= 'A' && character <= 'Z') || (character >= 'a' && character <= 'z');
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

bool formula_is_name_character(char character)
{
    return is_letter(character) || is_digit(character) || (unsigned char)character >= 0x80 ||
           character == '_' || character == '.' || character == '\\' || character == '?';
}

bool formula_read_quoted(const char **text, struct buffer *out)
{
    char quote = **text;
    for (const char *at = *text + 1; *at; at++) {
        if (*at == quote && *++at != quote) {
            *text = at;
            return true;
        }
        buffer_add_char(out, *at);
    }
    return false;
}

/* The column, the row or both; the other is ABSENT. */
static bool read_corner(const char **text, struct cell_reference *corner)
{
    const char *at = *text;
    int column = 0, row = 0;
    *corner = (struct cell_reference){.fixed_column = *at == '$' && is_letter(at[1])};
    for (at += corner->fixed_column; is_letter(*at) && column <= SPREADSHEET_COLUMNS; at++)
        column = 26 * column + (*at | ('a' - 'A')) - 'a' + 1;
    corner->fixed_row = *at == '$' && is_digit(at[1]);
    for (at += corner->fixed_row; is_digit(*at) && row <= SPREADSHEET_ROWS; at++)
        row = 10 * row + *at - '0';
    if (column > SPREADSHEET_COLUMNS || row > SPREADSHEET_ROWS || column + row == 0)
        return false;
    if (formula_is_name_character(*at) || *at == '(' || *at == '[')
        return false;
    corner->column = column - 1;
    corner->row = row - 1;
    *text = at;
    return true;
}

static bool is_cell(const struct cell_reference *corner)
{
    return corner->row != ABSENT && corner->column != ABSENT;
}

/* Gives whole columns their rows, and whole rows their columns. */
static bool complete_range(struct cell_reference *from, struct cell_reference *to)
{
    if ((from->row == ABSENT) != (to->row == ABSENT) ||
        (from->column == ABSENT) != (to->column == ABSENT))
        return false;
    if (from->row == ABSENT) {
        from->row = 0;
        to->row = SPREADSHEET_ROWS - 1;
        from->fixed_row = to->fixed_row = true;
    }
    if (from->column == ABSENT) {
        from->column = 0;
        to->column = SPREADSHEET_COLUMNS - 1;
        from->fixed_column = to->fixed_column = true;
    }
    return true;
}

bool reference_read_sheet(const char **text, struct written_reference *reference)
{
    const char *at = *text;
    bool quoted = *at == '\'';
    if (quoted && !formula_read_quoted(&at, &reference->sheet))
        return false;
    while (!quoted && formula_is_name_character(*at))
        at++;
    if (*at != '!')
        return false;
    if (!quoted)
        buffer_add_bytes(&reference->sheet, *text, (size_t)(at - *text));
    *text = at + 1;
    return true;
}

bool reference_read_cells(const char **text, struct written_reference *reference)
{
    const char *at = *text;
    if (!read_corner(&at, &reference->from))
        return false;
    const char *second = *at == ':' ? at + 1 : NULL;
    reference->is_range = second && read_corner(&second, &reference->to) &&
                          complete_range(&reference->from, &reference->to);
    if (!reference->is_range && !is_cell(&reference->from))
        return false;
    *text = reference->is_range ? second : at;
    return true;
}

static bool read_open_corner(const char **text, struct buffer *sheet, struct cell_reference *corner)
{
    const char *at = *text + (**text == '$');
    if (*at != '\'') {
        size_t length = strcspn(at, ".]");
        buffer_add_bytes(sheet, at, length);
        at += length;
    } else if (!formula_read_quoted(&at, sheet)) {
        return false;
    }
    if (*at++ != '.' || !read_corner(&at, corner))
        return false;
    *text = at;
    return true;
}

bool reference_read_open(const char **text, struct written_reference *reference)
{
    const char *at = *text;
    if (!read_open_corner(&at, &reference->sheet, &reference->from))
        return false;
    reference->is_range = *at == ':';
    bool read = is_cell(&reference->from);
    if (reference->is_range) {
        struct buffer last_sheet = {0};
        at++;
        read = read_open_corner(&at, &last_sheet, &reference->to) &&
               complete_range(&reference->from, &reference->to) &&
               (!last_sheet.length || strcmp(last_sheet.data, buffer_text(&reference->sheet)) == 0);
        buffer_free(&last_sheet);
    }
    if (read)
        *text = at;
    return read;
}

bool address_read(const char *text, struct address *at)
{
    struct cell_reference corner;
    if (!read_corner(&text, &corner) || *text || !is_cell(&corner))
        return false;
    at->row = corner.row;
    at->column = corner.column;
    return true;
}
