#include "spreadsheet/read/ods_reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/datetime.h"
#include "spreadsheet/cells/formula_parser.h"
#include "spreadsheet/cells/formula_reference.h"

enum { MOST_TEXT_BYTES = 1 << 17 };

/* A formula may name a sheet or a range that the file has yet to give, so it is read twice: for its
 * names, and then for its cells. */
struct ods_reader {
    struct spreadsheet_builder *builder;
    bool wants_cells, in_spreadsheet, in_sheet;
    int skipped_depth; /* within a comment, a drawing or a link's copy of another file */
    struct address at;
    int row_repeats, column_repeats;
    size_t row_start; /* among the sheet's cells */

    /* The cell that is being read. */
    struct spreadsheet_cell cell;
    bool is_text, in_paragraph;
    int paragraphs;
    struct buffer text;
};

/* Passes over the "of:=" before a formula. */
static const char *formula_body(const char *text)
{
    size_t prefix = strspn(text, "abcdefghijklmnopqrstuvwxyz");
    if (text[prefix] == ':' && text[prefix + 1] == '=')
        return text + prefix + 2;
    return text + (*text == '=');
}

/* The base's sheet is left as the name's own: a name may come before the sheet that it refers to.
 */
static bool define_name(struct ods_reader *reader, const char **attributes)
{
    int sheet = reader->in_sheet ? reader->at.sheet : EVERY_SHEET;
    struct address base = {.sheet = sheet};
    struct written_reference written = {0};
    const char *base_text = xml_attribute(attributes, "base-cell-address");
    if (reference_read_open(&base_text, &written))
        base = (struct address){sheet, written.from.row, written.from.column};
    if (sheet == EVERY_SHEET)
        base.sheet = formula_scope_sheet(&reader->builder->scope, buffer_text(&written.sheet));
    buffer_free(&written.sheet);

    struct buffer text = {0};
    const char *range = xml_attribute(attributes, "cell-range-address");
    if (*range)
        buffer_format(&text, "[%s]", range);
    else
        buffer_add(&text, formula_body(xml_attribute(attributes, "expression")));
    formula_scope_define(&reader->builder->scope, sheet, xml_attribute(attributes, "name"),
                         buffer_text(&text), base);
    buffer_free(&text);
    return spreadsheet_builder_has_room(reader->builder, 0);
}

/* Held just beyond the sheet, so that sums of them cannot overflow. */
static int within_reach(int count)
{
    return count <= SPREADSHEET_ROWS ? count : SPREADSHEET_ROWS + 1;
}

static int repeats(const char **attributes, const char *name)
{
    int count = xml_count(xml_attribute(attributes, name), 1);
    return count ? within_reach(count) : 1;
}

/* As the number of days that formulas reckon with. A time is written as PT01H30M00S. */
static void read_datetime(struct spreadsheet_cell *cell, const char *type, const char **attributes)
{
    enum { DAYS_FROM_1899_TO_1970 = 25569 };
    const char *time = xml_attribute(attributes, "time-value");
    if (strcmp(type, "date") == 0) {
        double seconds = datetime_read(xml_attribute(attributes, "date-value")).seconds[0];
        cell->value = seconds / SECONDS_IN_DAY + DAYS_FROM_1899_TO_1970;
        cell->shown_as = SHOWN_AS_DATE;
    } else if (strcmp(type, "time") == 0 && strncmp(time, "PT", 2) == 0) {
        double seconds = 0;
        const char *at = time + 2;
        for (const char *unit = "HMS"; *unit; unit++) {
            char *end;
            double count = strtod(at, &end);
            seconds = 60 * seconds + (*end == *unit ? count : 0);
            at = *end == *unit ? end + 1 : at;
        }
        cell->value = *at || !isfinite(seconds) ? NAN : seconds / SECONDS_IN_DAY;
        cell->shown_as = SHOWN_AS_CLOCK;
    }
}

static bool start_cell(struct ods_reader *reader, const char **attributes)
{
    struct formula_scope *scope = &reader->builder->scope;
    const char *type = xml_attribute(attributes, "value-type");
    const char *formula = xml_attribute(attributes, "formula");
    reader->column_repeats = repeats(attributes, "number-columns-repeated");
    reader->cell =
        (struct spreadsheet_cell){.value = xml_number(xml_attribute(attributes, "value"))};
    if (strcmp(type, "boolean") == 0)
        reader->cell.value = strcmp(xml_attribute(attributes, "boolean-value"), "true") == 0;
    read_datetime(&reader->cell, type, attributes);
    reader->is_text = isnan(reader->cell.value) && (!*formula || strcmp(type, "string") == 0);
    reader->paragraphs = 0;
    buffer_cut(&reader->text, 0);
    bool is_array = repeats(attributes, "number-matrix-rows-spanned") > 1 ||
                    repeats(attributes, "number-matrix-columns-spanned") > 1;
    if (*formula && is_array)
        reader->cell.formula = formula_unknown(scope, formula_body(formula));
    else if (*formula)
        reader->cell.formula = formula_parse(scope, formula_body(formula), reader->at);
    return spreadsheet_builder_has_room(reader->builder, 0);
}

static bool end_cell(struct ods_reader *reader)
{
    struct spreadsheet_cell cell = reader->cell;
    cell.at = reader->at;
    reader->at.column = within_reach(reader->at.column + reader->column_repeats);
    if (reader->text.length)
        cell.text = formula_pool_text(&reader->builder->scope.pool, reader->text.data);
    if (!cell.text && !cell.formula && isnan(cell.value))
        return true;
    for (int i = 0; i < reader->column_repeats; i++, cell.at.column++) {
        if (!spreadsheet_builder_add_cell(reader->builder, cell))
            return false;
    }
    return true;
}

static bool end_row(struct ods_reader *reader)
{
    const struct spreadsheet_sheet *sheet = &reader->builder->book->sheets[reader->at.sheet];
    size_t count = sheet->cell_count - reader->row_start;
    double copies = (double)count * (reader->row_repeats - 1); /* too many, maybe, for a size_t */
    if (!spreadsheet_builder_has_room(reader->builder, copies))
        return false;
    for (size_t i = 0; i < (size_t)copies; i++) {
        struct spreadsheet_cell cell = sheet->cells[reader->row_start + i];
        cell.at.row++;
        if (!spreadsheet_builder_add_cell(reader->builder, cell))
            return false;
    }
    reader->at.row = within_reach(reader->at.row + reader->row_repeats);
    return true;
}

static void add_text(void *context, const char *text, size_t length)
{
    struct ods_reader *reader = context;
    if (reader->in_paragraph && reader->is_text && !reader->skipped_depth &&
        reader->text.length < MOST_TEXT_BYTES)
        buffer_add_bytes(&reader->text, text, length);
}

static bool is_cell(const char *name)
{
    return strcmp(name, "table-cell") == 0 || strcmp(name, "covered-table-cell") == 0;
}

static bool start_in_sheet(struct ods_reader *reader, const char *name, const char **attributes)
{
    if (is_cell(name))
        return start_cell(reader, attributes);
    if (strcmp(name, "table-row") == 0) {
        reader->at.column = 0;
        reader->row_repeats = repeats(attributes, "number-rows-repeated");
        reader->row_start = reader->builder->book->sheets[reader->at.sheet].cell_count;
    } else if (strcmp(name, "p") == 0) {
        reader->in_paragraph = true;
        if (reader->paragraphs++)
            add_text(reader, "\n", 1);
    } else if (strcmp(name, "s") == 0) {
        enum { MOST_SPACES = 200 };
        int count = repeats(attributes, "c");
        for (int i = 0; i < count && i < MOST_SPACES; i++)
            add_text(reader, " ", 1);
    } else if (strcmp(name, "tab") == 0) {
        add_text(reader, "\t", 1);
    } else if (strcmp(name, "line-break") == 0) {
        add_text(reader, "\n", 1);
    }
    return true;
}

static bool is_skipped(const struct ods_reader *reader, const char *name, const char **attributes)
{
    if (strcmp(name, "table") == 0)
        return reader->in_sheet || !reader->in_spreadsheet;
    bool is_drawing = reader->wants_cells && *xml_attribute(attributes, "z-index");
    return is_drawing || strcmp(name, "annotation") == 0 || strcmp(name, "dde-links") == 0 ||
           strcmp(name, "tracked-changes") == 0;
}

static bool start_element(void *context, const char *name, const char **attributes)
{
    struct ods_reader *reader = context;
    if (reader->skipped_depth || is_skipped(reader, name, attributes)) {
        reader->skipped_depth++;
        return true;
    }
    if (strcmp(name, "spreadsheet") == 0)
        reader->in_spreadsheet = true;
    if (strcmp(name, "table") == 0) {
        reader->in_sheet = true;
        reader->at = (struct address){.sheet = reader->at.sheet + 1};
        return reader->wants_cells ||
               spreadsheet_builder_add_sheet(reader->builder, xml_attribute(attributes, "name"));
    }
    if (reader->wants_cells)
        return !reader->in_sheet || start_in_sheet(reader, name, attributes);
    if (strcmp(name, "named-range") == 0 || strcmp(name, "named-expression") == 0)
        return define_name(reader, attributes);
    return true;
}

static bool end_element(void *context, const char *name, const char *text)
{
    struct ods_reader *reader = context;
    (void)text;
    if (reader->skipped_depth) {
        reader->skipped_depth--;
        return true;
    }
    if (strcmp(name, "table") == 0)
        reader->in_sheet = false;
    if (strcmp(name, "p") == 0)
        reader->in_paragraph = false;
    if (!reader->wants_cells || !reader->in_sheet)
        return true;
    if (is_cell(name))
        return end_cell(reader);
    return strcmp(name, "table-row") != 0 || end_row(reader);
}

static bool read_content(struct xml_archive *archive, struct spreadsheet_builder *builder,
                         bool wants_cells)
{
    static const struct xml_handlers handlers = {start_element, end_element, add_text};
    struct ods_reader reader = {.builder = builder, .wants_cells = wants_cells, .at.sheet = -1};
    bool read = xml_archive_read(archive, "content.xml", &handlers, &reader);
    buffer_free(&reader.text);
    return read;
}

bool ods_reader_read(struct xml_archive *archive, struct spreadsheet_builder *builder)
{
    return read_content(archive, builder, false) && read_content(archive, builder, true);
}
