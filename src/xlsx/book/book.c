#include "xlsx/book/book.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "system/process.h"

enum {
    ROWS_PER_REPORT = 256,
    /* A fixed date (1 January 2000) makes the same model give the same bytes. */
    CREATED = 946684800,
};

bool book_open(struct book *book, const char *path, int sheets)
{
    /* Writing row by row holds a file open for each sheet. */
    lxw_workbook_options options = {.constant_memory = process_allow_open_files(sheets),
                                    .tmpdir = getenv("TMPDIR")};
    book->workbook = workbook_new_opt(path, &options);
    if (!book->workbook) {
        book_check(book, LXW_ERROR_MEMORY_MALLOC_FAILED);
        return false;
    }
    lxw_doc_properties properties = {.created = CREATED};
    book_check(book, workbook_set_properties(book->workbook, &properties));
    cell_formats_set(&book->formats, book->workbook, book->request->decimals);
    return !book->failed;
}

struct error *book_fail(struct book *book)
{
    struct error *error = book->failed ? NULL : &book->result->error;
    book->failed = true;
    return error;
}

void book_check(struct book *book, lxw_error code)
{
    if (code == LXW_NO_ERROR)
        return;
    /* The library's codes do not tell a full disk from any other failure to write. */
    bool on_disk = errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO;
    error_set(book_fail(book), STATUS_FAILED, "%s", on_disk ? strerror(errno) : lxw_strerror(code));
}

bool book_count_row(struct book *book)
{
    book->rows_written++;
    if (fmod(book->rows_written, ROWS_PER_REPORT) != 0)
        return !book->failed;
    /* Compressing the file at the end takes longer than writing the rows, and reports nothing. */
    double fraction = fmin(book->rows_written / book->rows_expected, 1) / 3;
    if (!progress_continue(book->progress, "", fraction))
        error_set_cancelled(book_fail(book));
    return !book->failed;
}
