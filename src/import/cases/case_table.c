#include "import/cases/case_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "import/cases/case_headings.h"
#include "language/edit/sections.h"
#include "language/lex/glyph.h"
#include "language/lex/literal.h"
#include "spreadsheet/read/text_cell.h"

enum { MOST_ROWS_ABOVE_HEADER = 30, MOST_COLUMNS_JUDGED = 300 };

/* The table being read. Its strings are in the reader's arena. */
struct case_table {
    const struct model *model;
    bool (*is_method)(const char *name);
    struct case_headings headings;
    struct delimited reader;
    struct delimited_row header;
    struct heading *columns;
    size_t column_count; /* of the longest row */
    struct delimited_row *rows;
    size_t row_count;
    struct decimal_evidence evidence;
    struct names case_names; /* those written so far */
    struct lines *notes;
    struct error *error;
};

/* Known headings count most, and then having several cells at all. */
static size_t header_score(const struct case_table *cases, const struct delimited_row *row)
{
    static const size_t weights[] = {
        [HEADING_NAME] = 1, [HEADING_VALUE] = 3, [HEADING_AMBIGUOUS] = 3, [HEADING_REMARKS] = 0};
    size_t score = row->count > 1 ? 2 : 0;
    for (size_t i = 0; i < row->count && i < MOST_COLUMNS_JUDGED; i++)
        score += weights[case_headings_find(&cases->headings, row->cells[i].text).kind];
    return score;
}

/* The header and the delimiter are those under which the most headings are known: a row of cases
 * may hold one number or none, so the values cannot tell. Leaves the reader at the header. */
static long find_header(struct delimited *trial, const void *context)
{
    const struct case_table *cases = context;
    size_t best_score = 0, header = 0;
    for (int i = 0; i < MOST_ROWS_ABOVE_HEADER; i++) {
        size_t at = trial->at;
        struct delimited_row row;
        if (!delimited_next(trial, &row, cases->error) || !row.count)
            break;
        size_t score = header_score(cases, &row);
        if (score > best_score) {
            header = at;
            best_score = score;
        }
    }
    trial->at = header;
    return (long)best_score;
}

static bool read_header(struct case_table *cases, const char *table)
{
    cases->reader = delimited_guess(table, false, find_header, cases);
    if (!delimited_next(&cases->reader, &cases->header, cases->error))
        return false;
    if (!cases->header.count)
        return error_set(cases->error, STATUS_USAGE,
                         "this is empty; it needs a header, and a row for each case");
    cases->column_count = cases->header.count;
    return true;
}

/* A comment, or the fence round a table copied from Markdown. */
static bool is_remark(const struct delimited_row *row)
{
    const char *text = row->cells[0].text;
    return row->count == 1 && (strncmp(text, "# ", 2) == 0 || strncmp(text, "```", 3) == 0);
}

static bool read_rows(struct case_table *cases)
{
    for (;;) {
        struct delimited_row row;
        if (!delimited_next(&cases->reader, &row, cases->error))
            return false;
        if (!row.count)
            break;
        if (is_remark(&row))
            continue;
        if (cases->row_count == MODEL_MOST_CASES)
            return error_at(cases->error, row.cells[0].span, "this is over the limit of %s cases",
                            number_count(MODEL_MOST_CASES).text);
        cases->rows = memory_grow(cases->rows, cases->row_count, sizeof row);
        cases->rows[cases->row_count++] = row;
        if (row.count > cases->column_count)
            cases->column_count = row.count;
    }
    return true;
}

/* What the cells of a column look like. */
struct cell_counts {
    size_t filled, numbers, methods;
    size_t number_like; /* these start with a number, as 5 kg and 1/2 do */
};

static struct cell_counts count_cells(const struct case_table *cases, size_t column)
{
    struct cell_counts counts = {0};
    for (size_t i = 0; i < cases->row_count; i++) {
        const struct delimited_row *row = &cases->rows[i];
        if (column >= row->count || !row->cells[column].text[0])
            continue;
        const char *text = row->cells[column].text;
        bool is_number = literal_read_cell(text).status != LITERAL_MALFORMED;
        counts.filled++;
        counts.numbers += is_number;
        counts.number_like +=
            is_number || glyph_is_digit((unsigned char)text[strspn(text, "+-.,")]);
        counts.methods += cases->is_method(text);
    }
    return counts;
}

/* Skipping values would give a wrong table, so a column is remarks only if it is mostly text. Under
 * no heading, or one that is nearly a known one, a single cell like a value is enough to keep it.
 */
static bool holds_remarks(const struct case_table *cases, const char *heading,
                          struct cell_counts counts)
{
    const char *meant = heading[0] ? case_headings_suggest(&cases->headings, heading) : NULL;
    if (meant && strcmp(meant, setting_name(SETTING_METHOD)) == 0)
        return false;
    if (meant || !heading[0])
        return counts.number_like + counts.methods == 0;
    return !counts.filled || 2 * (counts.numbers + counts.methods) < counts.filled;
}

static bool read_columns(struct case_table *cases)
{
    const struct delimited_row *header = &cases->header;
    cases->columns = arena_alloc(&cases->reader.arena, cases->column_count, sizeof *cases->columns);
    /* With no known heading at all, this is some other table, and nothing in it is skipped. */
    bool recognised = false;
    for (size_t i = 0; i < cases->column_count; i++) {
        cases->columns[i] =
            case_headings_find(&cases->headings, i < header->count ? header->cells[i].text : "");
        recognised |=
            cases->columns[i].kind == HEADING_VALUE || cases->columns[i].kind == HEADING_NAME;
    }
    for (size_t i = 0; recognised && i < cases->column_count; i++) {
        const char *heading = i < header->count ? header->cells[i].text : "";
        if (cases->columns[i].kind != HEADING_UNKNOWN && (heading[0] || i == 0))
            continue;
        struct cell_counts counts = count_cells(cases, i);
        if (!holds_remarks(cases, heading, counts))
            continue;
        cases->columns[i].kind = HEADING_REMARKS;
        if (heading[0])
            lines_note(cases->notes, "the column '%s' of the cases is skipped, as remarks",
                       heading);
        else if (counts.filled)
            lines_note(cases->notes,
                       "column %zu of the cases has no heading, and is skipped as remarks", i + 1);
    }
    if (!case_headings_check(&cases->headings, header, cases->columns, cases->error))
        return false;
    if (!cases->row_count)
        return error_at(cases->error, header->cells[0].span, "there is no case under this header");
    return true;
}

static void find_decimal_mark(struct case_table *cases)
{
    cases->evidence.delimiter = cases->reader.delimiter;
    for (size_t i = 0; i < cases->row_count; i++) {
        const struct delimited_row *row = &cases->rows[i];
        for (size_t column = 0; column < row->count; column++) {
            if (cases->columns[column].kind == HEADING_VALUE)
                decimal_evidence_add(&cases->evidence, row->cells[column].text);
        }
    }
}

static bool add_number(struct case_table *cases, size_t column, const struct delimited_cell *cell,
                       struct buffer *out)
{
    struct cell_number number = text_cell_number(&cases->evidence, cell->text);
    if (isnan(number.value))
        return error_at(cases->error, cell->span, "'%s', in the column %s, is not a number",
                        cell->text, cases->header.cells[column].text);
    if (number.is_blind) {
        text_cell_refuse(cell->text, cases->error);
        return error_move(cases->error, &cell->span);
    }
    if (number.needs_warning) {
        int line = text_line_number(cases->reader.text, cell->span.start);
        text_cell_warn(cell->text, number.value,
                       arena_format(&cases->reader.arena, "line %d of the cases", line),
                       cases->notes);
    }
    edit_add_number(cases->model, number.value, out);
    return true;
}

/* A first column without a heading holds the names. */
static bool is_name_column(const struct case_table *cases, size_t column)
{
    return cases->columns[column].kind == HEADING_NAME ||
           (column == 0 && cases->columns[0].kind == HEADING_BLANK);
}

const char *case_table_plain_name(const char *name, struct arena *arena)
{
    struct buffer plain = {0};
    for (size_t at = 0; name[at];) {
        uint32_t code = text_next(name, &at);
        text_add_code(&plain, text_is_space(code) ? ' ' : code);
    }
    return arena_take(arena, &plain);
}

static bool add_section(struct case_table *cases, size_t index, struct buffer *out)
{
    const struct delimited_row *row = &cases->rows[index];
    const char *name = arena_format(&cases->reader.arena, "Case %zu", index + 1);
    struct span span = row->cells[0].span;
    for (size_t i = 0; i < row->count; i++) {
        const char *text = row->cells[i].text;
        if (is_name_column(cases, i) && text[0]) {
            /* The apostrophe is what keeps =1+1 from being a formula. */
            name = text + (text[0] == '\'' && text[1] && strchr("=+-@", text[1]));
            name = case_table_plain_name(name, &cases->reader.arena);
            span = row->cells[i].span;
        }
    }
    static const char *const footers[] = {"total", "totals", "sum", "grand total"};
    for (size_t i = 0; index > 0 && index + 1 == cases->row_count && i < COUNT_OF(footers); i++) {
        if (text_same_ignoring_case(name, footers[i]))
            return error_at(cases->error, span,
                            "'%s' looks like a row of totals, not a case; delete or rename it",
                            name);
    }
    /* That would end the section's header early, and open a comment. */
    if (strstr(name, "] # "))
        return error_at(cases->error, span, "a case's name cannot hold \"] # \"");
    if (names_find(&cases->case_names, name) >= 0)
        return error_at(cases->error, span, "two cases are named '%s'; give each a name of its own",
                        name);
    names_put(&cases->case_names, name, 1);
    buffer_format(out, "[%s]%s", name, text_line_end(cases->model->text));
    return true;
}

static bool is_condition(struct target target, const char *text)
{
    if (target.symbol >= 0)
        return false;
    return target.setting == SETTING_STOP ||
           (target.setting == SETTING_UNTIL && strpbrk(text, "<>"));
}

static bool add_condition(const struct case_table *cases, const struct delimited_cell *cell,
                          struct buffer *out)
{
    /* Each of these would end the statement, and let the cell begin another. */
    if (strpbrk(cell->text, ";#:\r\n") || literal_read_cell(cell->text).status != LITERAL_MALFORMED)
        return error_at(cases->error, cell->span,
                        "'%s' is not one condition to stop on, such as y < 0", cell->text);
    buffer_add(out, cell->text);
    return true;
}

static bool add_cell(struct case_table *cases, size_t column, const struct delimited_cell *cell,
                     struct buffer *out)
{
    struct heading heading = cases->columns[column];
    if (heading.kind == HEADING_BLANK)
        return error_at(
            cases->error, cell->span, "'%s' is in a column that has no heading%s", cell->text,
            cases->reader.delimiter == ',' ? "; a number with a comma in it needs quotes" : "");
    edit_add_head(cases->model, 0, heading.target, out);
    /* A method's name is cut short of anything that would begin another statement. */
    if (heading.target.symbol < 0 && heading.target.setting == SETTING_METHOD) {
        buffer_format(out, "%.*s", (int)strcspn(cell->text, ";,#=:"), cell->text);
    } else if (is_condition(heading.target, cell->text)) {
        if (!add_condition(cases, cell, out))
            return false;
    } else if (!add_number(cases, column, cell, out)) {
        return false;
    }
    buffer_add(out, text_line_end(cases->model->text));
    return true;
}

/* Where the model has a value only in its cases, and the row has none, its first case's stands in.
 */
static void add_missing_values(const struct model *model, const bool *given, struct buffer *out)
{
    for (int i = 0; i < model->cases[0].count; i++) {
        const struct statement *at = &model->cases[0].statements[i];
        if (at->kind == STATEMENT_DEFINITION && !given[at->symbol] &&
            !model->symbols[at->symbol].definition)
            buffer_format(out, "%.*s%s", (int)(at->whole.end - at->whole.start),
                          model->text + at->whole.start, text_line_end(model->text));
    }
}

static bool add_case(struct case_table *cases, size_t index, struct buffer *out)
{
    const struct model *model = cases->model;
    const struct delimited_row *row = &cases->rows[index];
    bool *given = memory_alloc((size_t)model->symbol_count, sizeof *given);
    bool added = add_section(cases, index, out);
    for (size_t i = 0; added && i < row->count; i++) {
        if (!row->cells[i].text[0] || is_name_column(cases, i) ||
            cases->columns[i].kind == HEADING_REMARKS)
            continue;
        added = add_cell(cases, i, &row->cells[i], out);
        int symbol = cases->columns[i].target.symbol;
        if (symbol >= 0)
            given[symbol] = true;
    }
    add_missing_values(model, given, out);
    buffer_add(out, text_line_end(model->text));
    free(given);
    if (added && out->length > MODEL_MOST_TEXT)
        return error_set(cases->error, STATUS_USAGE,
                         "with these cases, the model is over the limit of 1 MiB of text");
    return added;
}

static void note_lost_events(const struct model *model, struct lines *notes)
{
    for (int i = 0; model_has_sections(model) && i < model->case_count; i++) {
        for (int j = 0; j < model->cases[i].count; j++) {
            const struct statement *at = &model->cases[i].statements[j];
            bool is_stop = statement_is_setting(at, SETTING_STOP);
            if (at->kind != STATEMENT_ASSIGNMENT && !is_stop &&
                !statement_is_setting(at, SETTING_DATA))
                continue;
            lines_note(
                notes,
                "the cases that are replaced, such as '%s', take their own events, stops and "
                "data with them; to keep one, move it above the first case",
                model->cases[i].name);
            return;
        }
    }
}

char *case_table_apply(const struct model *model, const char *table,
                       bool (*is_method)(const char *name), struct lines *notes,
                       struct error *error)
{
    struct case_table cases = {.model = model,
                               .is_method = is_method,
                               .headings = case_headings_open(model),
                               .notes = notes,
                               .error = error};
    struct buffer text = {0};
    sections_add_shared(model, &text);
    note_lost_events(model, notes);
    bool read = read_header(&cases, table) && read_rows(&cases) && read_columns(&cases);
    if (read)
        find_decimal_mark(&cases);
    for (size_t i = 0; read && i < cases.row_count; i++)
        read = add_case(&cases, i, &text);
    free(cases.rows);
    names_free(&cases.case_names);
    arena_free(&cases.reader.arena);
    case_headings_close(&cases.headings);
    if (read)
        return buffer_take(&text);
    buffer_free(&text);
    return NULL;
}
