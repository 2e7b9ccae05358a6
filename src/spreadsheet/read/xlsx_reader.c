#include "spreadsheet/read/xlsx_reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "spreadsheet/cells/formula_parser.h"
#include "spreadsheet/cells/formula_reference.h"
#include "spreadsheet/read/xlsx_styles.h"

enum { MOST_TEXT_BYTES = 1 << 17 };

enum cell_type { TYPE_NUMBER, TYPE_SHARED_TEXT, TYPE_TEXT, TYPE_ERROR };

/* Things by their identifiers, which are the pool's. */
struct directory {
    struct names numbers;
    const void **items;
};

/* Its texts are the pool's. */
struct xlsx_reader {
    struct xml_archive *archive;
    struct spreadsheet_builder *builder;
    const char *folder; /* of the part whose relationships are being read */
    const char *book_part, *strings_part, *styles_part;
    struct xlsx_styles styles;
    struct directory worksheet_parts, shared_formulas;
    const char **sheet_parts; /* NULL for a chart's or a macro's sheet */
    const char **strings;
    size_t string_count;

    /* The element that is being read. */
    const char *name;
    int name_sheet;
    struct spreadsheet_cell cell;
    enum cell_type type;
    bool in_cells, in_phonetics, has_value, is_array;
    struct buffer text, shared_index;
};

static const char *keep(struct xlsx_reader *reader, const char *text)
{
    return formula_pool_text(&reader->builder->scope.pool, text);
}

static void directory_put(struct directory *directory, const char *key, const void *item)
{
    int number = names_find(&directory->numbers, key);
    if (number < 0) {
        number = (int)directory->numbers.count;
        directory->items = memory_grow(directory->items, (size_t)number, sizeof(const void *));
        names_put(&directory->numbers, key, number);
    }
    directory->items[number] = item;
}

static const void *directory_find(const struct directory *directory, const char *key)
{
    int number = names_find(&directory->numbers, key);
    return number < 0 ? NULL : directory->items[number];
}

static void directory_free(struct directory *directory)
{
    names_free(&directory->numbers);
    free(directory->items);
    *directory = (struct directory){0};
}

static bool start_relationship(void *context, const char *name, const char **attributes)
{
    struct xlsx_reader *reader = context;
    if (strcmp(name, "Relationship") != 0)
        return true;
    const char *type = xml_attribute(attributes, "Type");
    const char *target = xml_attribute(attributes, "Target");
    struct buffer path = {0};
    buffer_format(&path, "%s%s", *target == '/' ? "" : reader->folder, target + (*target == '/'));
    const char *part = keep(reader, buffer_text(&path));
    buffer_free(&path);
    if (text_ends_with(type, "/officeDocument"))
        reader->book_part = part;
    else if (text_ends_with(type, "/sharedStrings"))
        reader->strings_part = part;
    else if (text_ends_with(type, "/styles"))
        reader->styles_part = part;
    else if (text_ends_with(type, "/worksheet"))
        directory_put(&reader->worksheet_parts, keep(reader, xml_attribute(attributes, "Id")),
                      part);
    return spreadsheet_builder_has_room(reader->builder, 0);
}

/* Those of a/b.xml are in a/_rels/b.xml.rels. */
static bool read_relationships(struct xlsx_reader *reader, const char *part)
{
    const char *slash = strrchr(part, '/'), *file = slash ? slash + 1 : part;
    struct buffer path = {0};
    buffer_add_bytes(&path, part, (size_t)(file - part));
    reader->folder = keep(reader, buffer_text(&path));
    buffer_format(&path, "_rels/%s.rels", file);
    bool read = xml_archive_read(reader->archive, path.data,
                                 &(struct xml_handlers){.start = start_relationship}, reader);
    buffer_free(&path);
    return read;
}

static bool start_in_book(void *context, const char *name, const char **attributes)
{
    struct xlsx_reader *reader = context;
    if (strcmp(name, "definedName") == 0) {
        reader->name = keep(reader, xml_attribute(attributes, "name"));
        reader->name_sheet = xml_count(xml_attribute(attributes, "localSheetId"), EVERY_SHEET);
    } else if (strcmp(name, "sheet") == 0) {
        size_t count = (size_t)reader->builder->book->sheet_count;
        reader->sheet_parts = memory_grow(reader->sheet_parts, count, sizeof *reader->sheet_parts);
        reader->sheet_parts[count] =
            directory_find(&reader->worksheet_parts, xml_attribute(attributes, "id"));
        return spreadsheet_builder_add_sheet(reader->builder, xml_attribute(attributes, "name"));
    }
    return true;
}

static bool end_in_book(void *context, const char *name, const char *text)
{
    struct xlsx_reader *reader = context;
    if (strcmp(name, "definedName") == 0 &&
        reader->name_sheet < reader->builder->book->sheet_count) {
        struct address base = {.sheet = reader->name_sheet};
        formula_scope_define(&reader->builder->scope, reader->name_sheet, reader->name,
                             text + (*text == '='), base);
    }
    return spreadsheet_builder_has_room(reader->builder, 0);
}

/* A character that XML cannot hold is written as _x000D_. */
static void add_unescaped(struct buffer *out, const char *text)
{
    while (*text && out->length < MOST_TEXT_BYTES) {
        if (text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789ABCDEFabcdef") == 4 &&
            text[6] == '_') {
            uint32_t code = (uint32_t)strtoul(text + 2, NULL, 16);
            bool is_surrogate = code >= 0xD800 && code < 0xE000;
            text_add_code(out, code == 0 || is_surrogate ? TEXT_INVALID : code);
            text += 7;
        } else {
            buffer_add_char(out, *text++);
        }
    }
}

/* A text comes in runs, and may be followed by its pronunciation. */
static bool start_in_text(void *context, const char *name, const char **attributes)
{
    struct xlsx_reader *reader = context;
    (void)attributes;
    if (strcmp(name, "rPh") == 0)
        reader->in_phonetics = true;
    return true;
}

static void end_in_text(struct xlsx_reader *reader, const char *name, const char *text)
{
    if (strcmp(name, "rPh") == 0)
        reader->in_phonetics = false;
    else if (strcmp(name, "t") == 0 && !reader->in_phonetics)
        add_unescaped(&reader->text, text);
}

static const char *take_text(struct xlsx_reader *reader)
{
    const char *text = keep(reader, buffer_text(&reader->text));
    buffer_cut(&reader->text, 0);
    return text;
}

static bool end_in_strings(void *context, const char *name, const char *text)
{
    struct xlsx_reader *reader = context;
    end_in_text(reader, name, text);
    if (strcmp(name, "si") != 0)
        return true;
    reader->strings = memory_grow(reader->strings, reader->string_count, sizeof *reader->strings);
    reader->strings[reader->string_count++] = take_text(reader);
    return spreadsheet_builder_has_room(reader->builder, (double)reader->string_count);
}

static enum cell_type type_named(const char *name)
{
    if (strcmp(name, "s") == 0)
        return TYPE_SHARED_TEXT;
    if (strcmp(name, "e") == 0)
        return TYPE_ERROR;
    bool is_text = strcmp(name, "str") == 0 || strcmp(name, "inlineStr") == 0 || *name == 'd';
    return is_text ? TYPE_TEXT : TYPE_NUMBER;
}

/* A row or a cell that does not say where it is follows the last. */
static bool start_in_sheet(void *context, const char *name, const char **attributes)
{
    struct xlsx_reader *reader = context;
    struct address at = reader->cell.at;
    if (!reader->in_cells) {
        reader->in_cells = strcmp(name, "sheetData") == 0;
    } else if (strcmp(name, "c") == 0) {
        if (!address_read(xml_attribute(attributes, "r"), &at))
            at.column++;
        reader->cell = (struct spreadsheet_cell){.at = at, .value = NAN};
        reader->cell.shown_as = (unsigned char)xlsx_styles_find(
            &reader->styles, xml_count(xml_attribute(attributes, "s"), 0));
        reader->type = type_named(xml_attribute(attributes, "t"));
        reader->has_value = false;
    } else if (strcmp(name, "f") == 0) {
        const char *type = xml_attribute(attributes, "t");
        reader->is_array =
            strcmp(type, "array") == 0 && strchr(xml_attribute(attributes, "ref"), ':');
        buffer_cut(&reader->shared_index, 0);
        if (strcmp(type, "shared") == 0)
            buffer_add(&reader->shared_index, xml_attribute(attributes, "si"));
    } else if (strcmp(name, "row") == 0) {
        int number = xml_count(xml_attribute(attributes, "r"), at.row + 2);
        reader->cell.at.row = number <= SPREADSHEET_ROWS ? number - 1 : SPREADSHEET_ROWS;
        reader->cell.at.column = -1;
    }
    return start_in_text(reader, name, attributes);
}

static const struct formula *read_formula(struct xlsx_reader *reader, const char *text)
{
    struct formula_scope *scope = &reader->builder->scope;
    const char *index = reader->shared_index.length ? reader->shared_index.data : NULL;
    if (index && !*text) {
        const struct formula *shared = directory_find(&reader->shared_formulas, index);
        return shared ? shared : formula_unknown(scope, "");
    }
    if (reader->is_array)
        return formula_unknown(scope, text);
    const struct formula *formula = formula_parse(scope, text + (*text == '='), reader->cell.at);
    if (index)
        directory_put(&reader->shared_formulas, keep(reader, index), formula);
    return formula;
}

static bool read_value(struct xlsx_reader *reader, const char *text)
{
    reader->has_value = *text;
    if (reader->type == TYPE_NUMBER) {
        reader->cell.value = xml_number(text);
    } else if (reader->type == TYPE_TEXT) {
        add_unescaped(&reader->text, text);
    } else if (reader->type == TYPE_SHARED_TEXT && *text) {
        int number = xml_count(text, -1);
        if (number < 0 || (size_t)number >= reader->string_count)
            return xml_archive_damaged(reader->archive, "a cell's text is missing");
        reader->cell.text = reader->strings[number];
    }
    return true;
}

static bool end_in_sheet(void *context, const char *name, const char *text)
{
    struct xlsx_reader *reader = context;
    if (!reader->in_cells)
        return true;
    if (strcmp(name, "v") == 0)
        return read_value(reader, text);
    if (strcmp(name, "c") == 0) {
        if (reader->text.length)
            reader->cell.text = take_text(reader);
        bool is_empty = !reader->has_value && !reader->cell.text && !reader->cell.formula;
        return is_empty || spreadsheet_builder_add_cell(reader->builder, reader->cell);
    }
    if (strcmp(name, "f") == 0) {
        reader->cell.formula = read_formula(reader, text);
        return spreadsheet_builder_has_room(reader->builder, 0);
    }
    reader->in_cells = strcmp(name, "sheetData") != 0;
    end_in_text(reader, name, text);
    return true;
}

static bool read_parts(struct xlsx_reader *reader)
{
    static const struct xml_handlers book = {.start = start_in_book, .end = end_in_book},
                                     strings = {.start = start_in_text, .end = end_in_strings},
                                     sheet = {.start = start_in_sheet, .end = end_in_sheet};
    struct xml_archive *archive = reader->archive;
    if (xml_archive_has(archive, "_rels/.rels") && !read_relationships(reader, ""))
        return false;
    const char *book_part = reader->book_part;
    if (!read_relationships(reader, book_part) ||
        !xml_archive_read(archive, book_part, &book, reader))
        return false;
    if (reader->strings_part && xml_archive_has(archive, reader->strings_part) &&
        !xml_archive_read(archive, reader->strings_part, &strings, reader))
        return false;
    if (reader->styles_part && xml_archive_has(archive, reader->styles_part))
        reader->styles = xlsx_styles_read(archive, reader->styles_part);
    for (int i = 0; i < reader->builder->book->sheet_count; i++) {
        reader->cell = (struct spreadsheet_cell){.at = {i, -1, -1}};
        directory_free(&reader->shared_formulas);
        if (reader->sheet_parts[i] &&
            !xml_archive_read(archive, reader->sheet_parts[i], &sheet, reader))
            return false;
    }
    return true;
}

bool xlsx_reader_read(struct xml_archive *archive, struct spreadsheet_builder *builder)
{
    struct xlsx_reader reader = {
        .archive = archive, .builder = builder, .book_part = "xl/workbook.xml"};
    bool read = read_parts(&reader);
    directory_free(&reader.worksheet_parts);
    directory_free(&reader.shared_formulas);
    free(reader.sheet_parts);
    free(reader.strings);
    free(reader.styles.shown_as);
    buffer_free(&reader.text);
    buffer_free(&reader.shared_index);
    return read;
}
