#include "run/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* More buckets than any plot has pixels across, but fewer where the rows are wide. */
enum { MOST_BUCKETS = 8192, FEWEST_BUCKETS = 16, MOST_VALUES = 1 << 18 };
/* From one bucket to the next. Ordinary growth is far slower, as there are thousands of them. */
static const double runaway_growth = 1.2;

const double *block_before(const struct block *block, long index)
{
    if (!block->before)
        return NULL;
    const double *before = block->before + index * block->width;
    size_t size = (size_t)block->width * sizeof *before;
    return memcmp(before, block->values + index * block->width, size) != 0 ? before : NULL;
}

struct trace *trace_create(int width)
{
    struct trace *trace = memory_alloc(1, sizeof *trace);
    *trace = (struct trace){.width = width, .bucket_rows = 1, .most = MOST_BUCKETS};
    while (trace->most > FEWEST_BUCKETS && trace->most * (size_t)width > MOST_VALUES)
        trace->most /= 2;
    trace->last = memory_alloc((size_t)width, sizeof *trace->last);
    return trace;
}

void trace_free(struct trace *trace)
{
    if (!trace)
        return;
    free(trace->buckets);
    free(trace->last);
    free(trace->before);
    free(trace);
}

static double *values_of(const struct trace *trace, size_t index)
{
    return trace->buckets + 3 * index * (size_t)trace->width;
}

static double *before_of(const struct trace *trace, size_t index)
{
    return trace->before + index * (size_t)trace->width;
}

struct bucket trace_bucket(const struct trace *trace, size_t index)
{
    const double *first = values_of(trace, index), *low = first + trace->width;
    return (struct bucket){first, low, low + trace->width,
                           trace->before ? before_of(trace, index) : first};
}

struct bucket trace_next(const struct trace *trace, size_t index)
{
    if (index + 1 < trace->count)
        return trace_bucket(trace, index + 1);
    return (struct bucket){trace->last, trace->last, trace->last, trace->last};
}

static void widen(struct trace *trace, size_t index, const double *rows, long count)
{
    long width = trace->width;
    double *lows = values_of(trace, index) + width, *highs = lows + width;
    for (long column = 0; column < width; column++) {
        /* A bucket may open on an empty cell, and is NaN only while it has nothing else. */
        bool empty = isnan(lows[column]);
        double low = empty ? INFINITY : lows[column], high = empty ? -INFINITY : highs[column];
        for (long row = 0; row < count; row++) {
            double value = rows[row * width + column];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        lows[column] = low <= high ? low : NAN;
        highs[column] = low <= high ? high : NAN;
    }
}

static void merge_pairs(struct trace *trace)
{
    for (size_t i = 0; i < trace->count / 2; i++) {
        memmove(values_of(trace, i), values_of(trace, 2 * i),
                3 * (size_t)trace->width * sizeof(double));
        widen(trace, i, trace_bucket(trace, 2 * i + 1).low, 2);
        if (trace->before)
            memmove(before_of(trace, i), before_of(trace, 2 * i),
                    (size_t)trace->width * sizeof(double));
    }
    trace->count /= 2;
    trace->bucket_rows *= 2;
}

static void open_bucket(struct trace *trace, const double *row)
{
    size_t size = (size_t)trace->width * sizeof *row;
    if (trace->count == trace->most)
        merge_pairs(trace);
    else if (trace->bucket_rows == 1)
        trace->buckets = memory_grow(trace->buckets, trace->count, 3 * size);
    double *values = values_of(trace, trace->count++);
    for (int part = 0; part < 3; part++, values += trace->width)
        memcpy(values, row, size);
}

static void keep_before(struct trace *trace, const double *before)
{
    size_t size = (size_t)trace->width * sizeof *before;
    if (trace->bucket_rows == 1)
        trace->before = memory_grow(trace->before, trace->count - 1, size);
    memcpy(before_of(trace, trace->count - 1), before, size);
}

void trace_add(struct trace *trace, const struct block *block)
{
    for (long done = 0; done < block->count;) {
        const double *row = block->values + done * block->width;
        const double *before = block->before ? block->before + done * block->width : NULL;
        if (trace->rows % trace->bucket_rows == 0) {
            open_bucket(trace, row);
            if (before)
                keep_before(trace, before);
        }
        long room = trace->bucket_rows - trace->rows % trace->bucket_rows;
        long count = room < block->count - done ? room : block->count - done;
        widen(trace, trace->count - 1, row, count);
        if (before)
            widen(trace, trace->count - 1, before, count);
        memcpy(trace->last, row + (count - 1) * block->width, (size_t)block->width * sizeof *row);
        trace->rows += count;
        done += count;
    }
    trace->tame = trace->count;
}

static double size_of(const struct trace *trace, size_t index)
{
    struct bucket bucket = trace_bucket(trace, index);
    double size = 0;
    for (int column = 1; column < trace->width; column++)
        size = fmax(size, fmax(-bucket.low[column], bucket.high[column]));
    return size;
}

void trace_cut_runaway(struct trace *trace)
{
    while (trace->tame > 2 &&
           size_of(trace, trace->tame - 1) > runaway_growth * size_of(trace, trace->tame - 2))
        trace->tame--;
}

bool trace_ends_in_leap(const struct trace *trace)
{
    /* No event or honest growth multiplies a value so, and none that a model means is so large. */
    const double leap = 1e3, huge = 1e9;
    double last = size_of(trace, trace->count - 1);
    return trace->count > 2 && last > huge && last > leap * size_of(trace, trace->count - 2);
}

double trace_tame_until(const struct trace *trace)
{
    struct bucket last = trace_bucket(trace, trace->tame - 1);
    return last.first[0] == last.low[0] ? last.high[0] : last.low[0];
}

static struct range range_of(const struct trace *trace, size_t count, int column, double above)
{
    struct range range = range_empty();
    for (size_t i = 0; i < count; i++) {
        struct bucket bucket = trace_bucket(trace, i);
        range_include(&range, bucket.low[column] > above ? bucket.low[column] : NAN);
        range_include(&range, bucket.high[column] > above ? bucket.high[column] : NAN);
    }
    return range;
}

void trace_cut_after(struct trace *trace, double time)
{
    size_t tame = trace->count;
    double direction = tame ? trace->last[0] - values_of(trace, 0)[0] : 0;
    while (tame > 2 && (values_of(trace, tame - 1)[0] - time) * direction > 0)
        tame--;
    for (int column = 1; tame < trace->tame && column < trace->width; column++) {
        struct range whole = trace_range(trace, column),
                     part = range_of(trace, tame, column, -INFINITY);
        if (whole.high - whole.low > TRACE_DWARFING * (part.high - part.low))
            trace->tame = tame;
    }
}

struct range trace_range(const struct trace *trace, int column)
{
    return range_of(trace, trace->count, column, -INFINITY);
}

struct range trace_scale(const struct trace *trace, int column, bool positive)
{
    return range_of(trace, column ? trace->tame : trace->count, column, positive ? 0 : -INFINITY);
}
