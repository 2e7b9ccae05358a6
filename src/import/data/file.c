#include "import/data/file.h"

#include <string.h>

#include "spreadsheet/read/delimited_sheet.h"
#include "spreadsheet/read/spreadsheet_file.h"
#include "system/file.h"

struct data_file data_file_parse(const char *name, const char *text, struct error *error)
{
    struct data_file file = {.name = name};
    file.book = delimited_sheet_parse_texts(text, &file.delimiter, error);
    return file;
}

struct data_file data_file_read(const char *path, struct error *error)
{
    struct data_file file = {.name =
                                 strcmp(path, "-") == 0 ? "standard input" : file_base_name(path)};
    file.book = spreadsheet_is_file(path)
                    ? spreadsheet_read(path, error)
                    : delimited_sheet_read_texts(path, &file.delimiter, error);
    return file;
}
