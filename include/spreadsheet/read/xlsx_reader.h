/* Reads the sheets, names and cells of an .xlsx or .xlsm file, and no other part of it. */
#ifndef SPREADSHEET_READ_XLSX_READER_H
#define SPREADSHEET_READ_XLSX_READER_H

#include "spreadsheet/cells/builder.h"
#include "spreadsheet/read/xml_archive.h"

bool xlsx_reader_read(struct xml_archive *archive, struct spreadsheet_builder *builder);

#endif
