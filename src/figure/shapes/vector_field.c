#include "figure/shapes/vector_field.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/ode_system.h"

/* The machine's instructions for one search for nullclines, which a screen repeats each frame. */
enum { MOST_WORK = 2000000 };

/* The grid starts this many dots outside, so that a nullcline along an edge is found too. */
static const double overhang = 0.3;

struct field_probe {
    struct ode_system *system;
    struct viewport viewport;
    int x, y;
    double *row, *rates; /* by column, so time's own rate is 1 */
};

struct sample {
    struct spot spot;
    double rates[NULLCLINE_COUNT];
};

struct field_probe *field_probe_create(const struct vector_field *field,
                                       const struct viewport *viewport)
{
    struct ode_system *system = ode_system_create(field->problem);
    size_t width = 1 + (size_t)system->count;
    struct field_probe *probe = memory_alloc(1, sizeof *probe);
    *probe = (struct field_probe){.system = system,
                                  .viewport = *viewport,
                                  .x = field->x,
                                  .y = field->y,
                                  .row = memory_alloc(width, sizeof(double)),
                                  .rates = memory_alloc(width, sizeof(double))};
    memcpy(probe->row, field->held, width * sizeof(double));
    probe->rates[0] = 1;
    ode_system_hold(system, field->held + width);
    return probe;
}

void field_probe_free(struct field_probe *probe)
{
    ode_system_free(probe->system);
    free(probe->row);
    free(probe->rates);
    free(probe);
}

static struct sample sample_at(struct field_probe *probe, struct spot spot)
{
    struct figure_point point = viewport_point(&probe->viewport, spot);
    probe->row[probe->x] = point.x;
    probe->row[probe->y] = point.y;
    ode_system_rates(probe->system, probe->row[0], probe->row + 1, probe->rates + 1);
    return (struct sample){spot, {probe->rates[probe->x], probe->rates[probe->y]}};
}

static double speed_along(const struct scale *scale, double value, double rate)
{
    return (scale->logarithmic ? rate / value / M_LN10 : rate) / (scale->high - scale->low);
}

struct velocity field_probe_velocity(struct field_probe *probe, struct spot spot)
{
    sample_at(probe, spot);
    return (struct velocity){
        speed_along(&probe->viewport.x, probe->row[probe->x], probe->rates[probe->x]),
        speed_along(&probe->viewport.y, probe->row[probe->y], probe->rates[probe->y])};
}

/* Whether a rate passes through zero between two samples, and where. */
static bool find_zero(struct field_probe *probe, enum nullcline which, const struct sample *from,
                      const struct sample *to, struct spot *zero)
{
    double before = from->rates[which], after = to->rates[which];
    if (!((before < 0 && after > 0) || (before > 0 && after < 0)))
        return false;
    double fraction = before / (before - after);
    *zero = (struct spot){from->spot.across + fraction * (to->spot.across - from->spot.across),
                          from->spot.down + fraction * (to->spot.down - from->spot.down)};
    /* The sign also changes at a pole, but there the rate grows between the samples. */
    return fabs(sample_at(probe, *zero).rates[which]) <= fmax(fabs(before), fabs(after));
}

void field_probe_nullclines(struct field_probe *probe, int spacing,
                            void (*found)(void *context, enum nullcline which, struct spot spot),
                            void *context)
{
    const struct viewport *viewport = &probe->viewport;
    double work = (double)viewport->across * viewport->down * probe->system->machine->length;
    spacing = (int)fmax(spacing, ceil(sqrt(work / MOST_WORK)));
    int columns = viewport->across / spacing + 2, rows = viewport->down / spacing + 2;
    /* The latest in each column: this row's to the left of `here`, and the row above's from it. */
    struct sample *latest = memory_alloc((size_t)columns, sizeof *latest);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            struct spot spot = {column * spacing - overhang, row * spacing - overhang}, zero;
            struct sample here = sample_at(probe, spot);
            for (enum nullcline which = 0; which < NULLCLINE_COUNT; which++) {
                if (column > 0 && find_zero(probe, which, &latest[column - 1], &here, &zero))
                    found(context, which, zero);
                if (row > 0 && find_zero(probe, which, &latest[column], &here, &zero))
                    found(context, which, zero);
            }
            latest[column] = here;
        }
    }
    free(latest);
}
