#include "reference/accuracy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

/* A gap passes through zero now and then, so one record alone could flatter. */
enum { WINDOW = 4 };

static const double *record_at(const struct accuracy *accuracy, size_t index)
{
    return accuracy->records + index * (size_t)(1 + accuracy->count);
}

void accuracy_add(struct accuracy *accuracy, double time, const double *gaps)
{
    size_t width = 1 + (size_t)accuracy->count;
    accuracy->records = memory_grow(accuracy->records, accuracy->record_count, width * sizeof time);
    double *record = accuracy->records + width * accuracy->record_count++;
    record[0] = time;
    memcpy(record + 1, gaps, (width - 1) * sizeof *gaps);
}

double accuracy_gap(const struct accuracy *accuracy, double time, int variable)
{
    if (!accuracy->record_count)
        return 0;
    size_t low = 0, high = accuracy->record_count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if ((record_at(accuracy, middle)[0] - time) * accuracy->direction < 0)
            low = middle + 1;
        else
            high = middle;
    }
    double gap = 0;
    for (size_t back = 0; back < WINDOW && back <= low; back++)
        gap = fmax(gap, record_at(accuracy, low - back)[1 + variable]);
    return gap;
}

void accuracy_free(struct accuracy *accuracy)
{
    free(accuracy->records);
}

double accuracy_resolution(double error)
{
    return error > 0 ? pow(10, ceil(log10(error))) : 0;
}

double accuracy_round(double value, double resolution)
{
    if (resolution == 0 || !isfinite(value))
        return value;
    /* The product is a rounding off the decimal, which printing to 15 digits mends. */
    return number_snap(round(value / resolution) * resolution, 0);
}
