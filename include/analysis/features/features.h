/* What can be read off a run's rows: extremes, peaks and troughs, and crossings. */
#ifndef ANALYSIS_FEATURES_FEATURES_H
#define ANALYSIS_FEATURES_FEATURES_H

#include "analysis/features/discontinuities.h"
#include "analysis/features/noise.h"
#include "run/run.h"

struct point {
    double time, value;
};

/* Of very many, only the first are kept, but all are counted. */
struct points {
    struct point *items;
    long kept, count;
    struct point last;
};

/* A peak or a trough, placed between the rows. */
struct turn {
    struct point row, top;
    struct point error; /* how far off the top may be, in time and in value */
    double noise;       /* of the series there */
    double reach;       /* the time to the farther row beside it */
    bool is_peak;
    bool at_event; /* it is on one side of an event, which gives it its time */
};

enum { FEATURES_APPROACH = 3 };

struct series {
    struct point first, least, most;
    struct points peaks, troughs; /* inside the run: its ends are neither */
    struct points zeros;          /* where it passes zero, between rows by a straight line */
    struct points jumps;          /* where it jumps across zero */
    struct points poles;          /* its own; for a variable, those of its rate */
    struct turn *turns;           /* the peaks and troughs that are kept, in order */
    long turn_count;
    int heading; /* 1 or -1; 0 while it has moved by no more than rounding */
    /* While it is being read: */
    int side;                                 /* of zero, when it was last clear of it */
    struct point recent[FEATURES_APPROACH];   /* the latest last */
    struct point approach[FEATURES_APPROACH]; /* up to the farthest point of this rise or fall */
    struct point departure;                   /* the point after that */
    bool farthest_at_event;
};

struct crossing {
    int first, second; /* variables */
    struct points points;
    struct points poles; /* where they change places in a step across a pole of their rates */
    int side;
};

struct features {
    struct series *series; /* the variables, then the derived quantities */
    int series_count;
    struct crossing *crossings;
    int crossing_count;
    long most_kept;
    long rows;
    /* While they are being read: */
    struct noise *noise;
    struct discontinuities *discontinuities;
    bool at_event;  /* the latest row is one side of an event */
    bool jumped;    /* it is the side after, so no line leads up to it */
    double *window; /* the last DISCONTINUITY_ROWS rows */
    double *before; /* room for a row */
};

/* The problem is borrowed until features_end. */
struct features *features_create(const struct problem *problem);
void features_free(struct features *features);
/* A row on which events act is read twice: before them, and after. */
void features_add(struct features *features, const struct block *block);
/* After the last block. */
void features_end(struct features *features);
/* Finishes a run that has not been advanced yet. NULL if it was cancelled. */
struct features *features_create_from_run(struct run *run, struct progress *progress);

#endif
