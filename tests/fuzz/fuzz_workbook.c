/* The input is XML, put into a zip archive here since no mutation would get past its checksums. An
 * input that starts like an archive is taken as the file itself. */
#include "exercise.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "import/data/table.h"
#include "spreadsheet/cells/formula_evaluation.h"
#include "spreadsheet/cells/formula_text.h"
#include "spreadsheet/read/spreadsheet_file.h"

static const char relationships[] =
    "<Relationships><Relationship Id='1' Type='/worksheet' Target='sheet.xml'/>"
    "<Relationship Id='3' Type='/styles' Target='strings.xml'/>"
    "<Relationship Id='2' Type='/sharedStrings' Target='strings.xml'/></Relationships>";

static void add_part(zipFile zip, const char *name, const void *bytes, size_t size)
{
    zipOpenNewFileInZip(zip, name, NULL, NULL, 0, NULL, 0, NULL, 0, 0);
    zipWriteInFileInZip(zip, bytes, (unsigned)size);
    zipCloseFileInZip(zip);
}

/* One text serves as each part of an .xlsx file, since each reader passes over the others' tags. */
static void write_archive(const char *path, const uint8_t *data, size_t size)
{
    zipFile zip = zipOpen(path, APPEND_STATUS_CREATE);
    if (memmem(data, size, "spreadsheet", strlen("spreadsheet"))) {
        add_part(zip, "content.xml", data, size);
    } else {
        add_part(zip, "xl/_rels/workbook.xml.rels", relationships, strlen(relationships));
        add_part(zip, "xl/workbook.xml", data, size);
        add_part(zip, "xl/strings.xml", data, size);
        add_part(zip, "xl/sheet.xml", data, size);
    }
    zipClose(zip, NULL);
}

static void exercise_sheet(const struct spreadsheet *book, const struct spreadsheet_sheet *sheet)
{
    enum { MOST_CELLS = 200 };
    struct buffer text = {0};
    for (size_t i = 0; i < sheet->cell_count && i < MOST_CELLS; i++) {
        const struct spreadsheet_cell *cell = &sheet->cells[i];
        if (spreadsheet_cell(book, cell->at) != cell)
            abort();
        if (cell->formula) {
            formula_add_text(book, cell->formula, cell->at, &text);
            formula_value(book, cell->formula, cell->at);
        }
    }
    buffer_free(&text);
}

static void exercise_as_data(struct spreadsheet *book)
{
    struct lines notes = {0};
    struct error error;
    struct data_file file = {.name = "fuzz.xlsx", .book = book};
    free(data_table_apply_file("y' = -y\ny(0) = 1\n", SECTION_SHARED, &file, &notes, &error));
    lines_free(&notes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[] = "/tmp/eulertab-fuzz-XXXXXX";
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        abort();
    if (size < 2 || memcmp(data, "PK", 2) != 0)
        write_archive(path, data, size);
    else if (write(descriptor, data, size) < 0)
        abort();
    close(descriptor);
    struct error error;
    struct spreadsheet *book = spreadsheet_read(path, &error);
    unlink(path);
    for (int i = 0; book && i < book->sheet_count; i++)
        exercise_sheet(book, &book->sheets[i]);
    if (book)
        exercise_as_data(book);
    spreadsheet_free(book);
    return 0;
}
