#include "spreadsheet/read/spreadsheet_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/spelling.h"
#include "spreadsheet/read/ods_reader.h"
#include "spreadsheet/read/xlsx_reader.h"
#include "system/file.h"

enum container {
    CONTAINER_UNREADABLE, /* errno says why */
    CONTAINER_OTHER,
    CONTAINER_ZIP,
    CONTAINER_COMPOUND, /* Microsoft's older one, which also wraps an encrypted .xlsx */
};

static const char encrypted[] =
    "the workbook is encrypted. Open it, and save a copy without a password";

static enum container container_of(const char *path)
{
    /* What is read from a pipe is gone, and opening one may wait for ever. */
    if (file_exists(path) && !file_is_regular(path))
        return CONTAINER_OTHER;
    FILE *file = fopen(path, "rb");
    if (!file)
        return CONTAINER_UNREADABLE;
    char start[4];
    size_t length = fread(start, 1, sizeof start, file);
    fclose(file);
    if (length < sizeof start)
        return CONTAINER_OTHER;
    if (memcmp(start, "PK\3\4", sizeof start) == 0)
        return CONTAINER_ZIP;
    return memcmp(start, "\xD0\xCF\x11\xE0", sizeof start) == 0 ? CONTAINER_COMPOUND
                                                                : CONTAINER_OTHER;
}

bool spreadsheet_is_file(const char *path)
{
    static const char *const endings[] = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (text_ends_with(path, endings[i]))
            return true;
    }
    return strcmp(path, "-") != 0 && container_of(path) >= CONTAINER_ZIP;
}

/* Whether a compound file names the stream of an encrypted workbook. Its directory's entries are
 * 128 bytes long and aligned so, and each starts with its name in UTF-16. */
static bool holds_encrypted_package(const char *path)
{
    enum { ENTRY_BYTES = 128, MOST_ENTRIES = 1 << 20 };
    static const char name[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char entry[ENTRY_BYTES];
    bool found = false;
    for (int i = 0; !found && i < MOST_ENTRIES && fread(entry, sizeof entry, 1, file) == 1; i++)
        found = memcmp(entry, name, sizeof name) == 0;
    fclose(file);
    return found;
}

static bool note_encryption(void *found, const char *name, const char **attributes)
{
    (void)attributes;
    if (strcmp(name, "encryption-data") == 0)
        *(bool *)found = true;
    return true;
}

static bool is_encrypted_document(struct xml_archive *archive)
{
    bool found = false;
    if (xml_archive_has(archive, "META-INF/manifest.xml"))
        xml_archive_read(archive, "META-INF/manifest.xml",
                         &(struct xml_handlers){.start = note_encryption}, &found);
    return found;
}

static bool read_archive(struct xml_archive *archive, struct spreadsheet_builder *builder)
{
    struct error *error = builder->error;
    if (is_encrypted_document(archive))
        return error_set(error, STATUS_USAGE, "%s", encrypted);
    if (xml_archive_has(archive, "Index/Document.iwa") || xml_archive_has(archive, "Index.zip"))
        return error_set(error, STATUS_USAGE,
                         "this is in the format of Apple's Numbers. There, choose File > Export To "
                         "> Excel, and use the .xlsx file");
    if (xml_archive_has(archive, "xl/workbook.bin"))
        return error_set(error, STATUS_USAGE,
                         "this is a binary .xlsb workbook. Open it, and save it as .xlsx");
    if (xml_archive_has(archive, "content.xml")) {
        if (!ods_reader_read(archive, builder))
            return false;
    } else if (xml_archive_has(archive, "_rels/.rels") ||
               xml_archive_has(archive, "xl/workbook.xml")) {
        if (!xlsx_reader_read(archive, builder))
            return false;
    }
    if (builder->book->sheet_count == 0)
        return error_set(error, STATUS_USAGE,
                         "this is a zip archive or a document, but not a workbook. Unpack it, or "
                         "save the table as .xlsx or .ods");
    return true;
}

static struct spreadsheet *read_zip(const char *path, struct error *error)
{
    struct xml_archive *archive = xml_archive_open(path, error);
    if (!archive)
        return NULL;
    struct spreadsheet_builder builder = spreadsheet_builder_init(error);
    bool whole = read_archive(archive, &builder);
    xml_archive_close(archive);
    return spreadsheet_builder_end(&builder, whole);
}

struct spreadsheet *spreadsheet_read(const char *path, struct error *error)
{
    switch (container_of(path)) {
    case CONTAINER_ZIP:
        return read_zip(path, error);
    case CONTAINER_UNREADABLE:
        error_set(error, STATUS_USAGE, "%s", strerror(errno));
        break;
    case CONTAINER_COMPOUND:
        error_set(error, STATUS_USAGE, "%s",
                  holds_encrypted_package(path)
                      ? encrypted
                      : "this is in an old format, such as .xls. Open it, and save it as .xlsx");
        break;
    case CONTAINER_OTHER:
        error_set(error, STATUS_USAGE,
                  "this is not a workbook. Open it in a spreadsheet program, and save it as .xlsx "
                  "or .ods");
        break;
    }
    return NULL;
}
