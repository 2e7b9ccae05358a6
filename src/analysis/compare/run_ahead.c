#include "analysis/compare/run_ahead.h"

#include <stdlib.h>
#include <string.h>

#include "system/parallel.h"

/* Numbers in a load, 4 MB: a few milliseconds' work, to be worth the starting of a thread. A run of
 * fewer than LEAST_LOADS is read as it goes. */
enum { LOAD_VALUES = 1 << 19, LEAST_LOADS = 8 };
enum { STEPPING, READING, JOBS };
static const char task[] = "Comparing";

/* Blocks that are stepped, and then read, in one go. Each has room for a whole block of the run. */
struct load {
    struct block *blocks;
    unsigned char *events;
    long count;
};

struct relay {
    struct run *run;
    long most_blocks;
    struct load loads[JOBS];
    block_reader *reader;
    void *context;
    bool reading;
};

static void fill(struct relay *relay, struct load *load)
{
    struct run *run = relay->run;
    for (load->count = 0; load->count < relay->most_blocks && run_advance(run); load->count++) {
        struct block *block = &load->blocks[load->count];
        double *spare = block->values;
        *block = run->block;
        memcpy(load->events + load->count * run->block_rows, run->block_events,
               (size_t)block->count);
        /* The run is given other room to fill, which saves a copy; but it keeps its last block. */
        run->block.values = spare;
        if (run->finished)
            memcpy(spare, block->values, (size_t)(block->count * block->width) * sizeof *spare);
    }
}

static void do_job(void *context, size_t job, int thread, struct progress *progress)
{
    struct relay *relay = context;
    struct load *load = &relay->loads[job];
    (void)thread, (void)progress;
    if (job == STEPPING) {
        fill(relay, load);
        return;
    }
    for (long i = 0; relay->reading && i < load->count; i++)
        relay->reading = relay->reader(relay->context, &load->blocks[i],
                                       load->events + i * relay->run->block_rows);
}

static bool read_in_relay(struct relay *relay, struct progress *progress)
{
    struct run *run = relay->run;
    size_t blocks = (size_t)relay->most_blocks, rows = (size_t)run->block_rows;
    for (struct load *load = relay->loads; load < relay->loads + JOBS; load++) {
        load->blocks = memory_alloc(blocks, sizeof *load->blocks);
        load->events = memory_alloc(blocks, rows);
        for (size_t i = 0; i < blocks; i++)
            load->blocks[i].values = memory_alloc(rows * (size_t)run->block.width, sizeof(double));
    }
    bool going;
    do {
        parallel_for(JOBS, do_job, relay, task, NULL);
        struct load filled = relay->loads[STEPPING];
        relay->loads[STEPPING] = relay->loads[READING];
        relay->loads[READING] = filled;
        going = relay->reading && progress_continue(progress, task, run_fraction(run));
    } while (going && relay->loads[READING].count);
    for (struct load *load = relay->loads; load < relay->loads + JOBS; load++) {
        for (size_t i = 0; i < blocks; i++)
            free(load->blocks[i].values);
        free(load->blocks);
        free(load->events);
    }
    return going;
}

/* Only the steps of a plain explicit scheme are so quick that reading is a fair part of the work.
 */
static bool is_worth_a_relay(const struct run *run)
{
    return scheme_is_plain(run->scheme) && run->block_rows * run->block.width <= LOAD_VALUES &&
           (double)run->plan.steps * run->block.width >= LEAST_LOADS * LOAD_VALUES &&
           parallel_threads() > 1;
}

bool run_ahead_read(struct run *run, block_reader *reader, void *context, struct progress *progress)
{
    if (is_worth_a_relay(run)) {
        struct relay relay = {.run = run,
                              .most_blocks = LOAD_VALUES / (run->block_rows * run->block.width),
                              .reader = reader,
                              .context = context,
                              .reading = true};
        return read_in_relay(&relay, progress);
    }
    bool going = true;
    while (going && run_advance(run))
        going = reader(context, &run->block, run->block_events) &&
                progress_continue(progress, task, run_fraction(run));
    return going;
}
