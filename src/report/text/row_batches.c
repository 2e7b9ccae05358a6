#include "report/text/row_batches.h"

#include <stdlib.h>
#include <string.h>

#include "system/parallel.h"

/* A batch must be worth the starting of threads. The first are smaller, so that rows which are slow
 * to compute still begin to appear soon. */
enum { CELLS_IN_PART = 4096, MOST_PARTS = 32 };

struct batch {
    row_writer *write;
    const void *context;
    size_t width, part_rows;
    size_t first_row, rows;
    struct cell *cells;
    struct arena texts; /* a row source keeps a row's own only until the next */
    struct buffer parts[MOST_PARTS];
};

/* False at the row source's end. */
static bool gather(struct batch *batch, struct row_source *source, size_t parts)
{
    batch->first_row += batch->rows;
    arena_free(&batch->texts);
    for (batch->rows = 0; batch->rows < parts * batch->part_rows; batch->rows++) {
        const struct cell *cells = source->next(source);
        struct cell *kept = batch->cells + batch->rows * batch->width;
        if (!cells)
            return false;
        for (size_t i = 0; i < batch->width; i++) {
            const char *text = cells[i].text;
            kept[i].number = cells[i].number;
            kept[i].text = text ? arena_copy_text(&batch->texts, text) : NULL;
        }
    }
    return true;
}

static void write_part(void *context, size_t part, int thread, struct progress *progress)
{
    struct batch *batch = context;
    /* A copy, as the buffers of other threads lie in the same line of the cache. */
    struct buffer text = batch->parts[part];
    (void)thread, (void)progress;
    buffer_cut(&text, 0);
    for (size_t row = part * batch->part_rows;
         row < (part + 1) * batch->part_rows && row < batch->rows; row++)
        batch->write(batch->context, batch->first_row + row, batch->cells + row * batch->width,
                     &text);
    batch->parts[part] = text;
}

void row_batches_write(struct row_source *source, row_writer *write, const void *context,
                       struct output *output)
{
    size_t width = (size_t)source->column_count;
    struct batch batch = {
        .write = write, .context = context, .width = width, .part_rows = 1 + CELLS_IN_PART / width};
    batch.cells = memory_alloc(MOST_PARTS * batch.part_rows * width, sizeof *batch.cells);
    bool going = true;
    for (size_t wanted = 1; going; wanted += wanted < MOST_PARTS ? wanted : 0) {
        going = gather(&batch, source, wanted);
        size_t parts = (batch.rows + batch.part_rows - 1) / batch.part_rows;
        parallel_for(parts, write_part, &batch, "Writing", NULL);
        for (size_t i = 0; i < parts && !output->failure; i++) {
            buffer_add_bytes(&output->text, batch.parts[i].data, batch.parts[i].length);
            going &= output_flush(output);
        }
    }
    for (size_t i = 0; i < MOST_PARTS; i++)
        buffer_free(&batch.parts[i]);
    arena_free(&batch.texts);
    free(batch.cells);
}
