/* A sheet's cells as lines of measurements, whether the table runs down or across. The grid owns
 * its list of cells, and borrows from the workbook. For src/import only. */
#ifndef IMPORT_DATA_GRID_H
#define IMPORT_DATA_GRID_H

#include "spreadsheet/cells/spreadsheet.h"
#include "spreadsheet/read/text_cell.h"

struct data_cell {
    int place; /* along its line */
    int line;  /* a row of the sheet, or a column if the table runs across */
    enum data_kind kind;
    const char *text; /* NULL where a workbook holds a number */
    const struct spreadsheet_cell *source;
};

/* Never empty. */
struct data_line {
    const struct data_cell *cells;
    size_t count;
};

struct data_grid {
    const struct spreadsheet *book;
    char delimiter; /* of a text file; 0 for a workbook */
    bool across;
    struct arena arena;
    struct data_line *lines;
    size_t count;
};

struct data_grid data_grid_init(const struct spreadsheet *book, int sheet, char delimiter,
                                bool across);
void data_grid_free(struct data_grid *grid);
/* A gap where the line has nothing. */
const struct data_cell *data_line_cell(const struct data_line *line, int place);
/* A number, a date or a clock time. */
bool data_cell_is_value(const struct data_cell *cell);
size_t data_line_count_values(const struct data_line *line);
bool data_line_is_comment(const struct data_line *line);
/* "line 7", "cell B7" or "cell Lab!B7" */
const char *data_grid_where(struct data_grid *grid, const struct data_cell *cell);
/* Sets an error that opens with where the cell is. Returns false. */
bool data_grid_refuse(struct data_grid *grid, const struct data_cell *cell, struct error *error,
                      const char *format, ...) PRINTF_LIKE(4, 5);

#endif
