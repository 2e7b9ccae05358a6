/* Reads the sheets, names and cells of an OpenDocument spreadsheet, and no other part of it. */
#ifndef SPREADSHEET_READ_ODS_READER_H
#define SPREADSHEET_READ_ODS_READER_H

#include "spreadsheet/cells/builder.h"
#include "spreadsheet/read/xml_archive.h"

bool ods_reader_read(struct xml_archive *archive, struct spreadsheet_builder *builder);

#endif
