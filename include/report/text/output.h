/* Buffered output to standard output, or to a file that appears only once it is whole. */
#ifndef REPORT_TEXT_OUTPUT_H
#define REPORT_TEXT_OUTPUT_H

#include "system/draft.h"
#include "system/file.h"

struct output {
    struct buffer text; /* append here, and call output_flush now and then */
    struct draft draft;
    bool to_file;
    bool in_memory; /* flushing leaves the text alone, for a caller that never opens or closes it */
    void (*before_writing)(void *context); /* may be NULL */
    void *context;
    int failure; /* the errno of the first write that failed */
};

/* A NULL path is standard output. */
bool output_open(struct output *output, const char *path, bool replace, struct error *error);
/* Writes the text out once there is enough of it. False once a write has failed. */
bool output_flush(struct output *output);
/* Writes all of the text out now. */
bool output_drain(struct output *output);

enum output_outcome {
    OUTPUT_WRITTEN,
    OUTPUT_PIPE_CLOSED, /* the reader of standard output has gone */
    OUTPUT_FAILED,      /* or was cancelled; only this one sets the error */
};

/* Frees the text and ends the draft. With `keep` false, a file is thrown away. */
enum output_outcome output_close(struct output *output, bool keep, struct error *error);

#endif
