#include "report/text/output.h"

#include <errno.h>
#include <string.h>

enum { FLUSH_BYTES = 1 << 16 };

bool output_open(struct output *output, const char *path, bool replace, struct error *error)
{
    *output = (struct output){.to_file = path != NULL};
    return !path || draft_open(&output->draft, path, replace, error);
}

bool output_drain(struct output *output)
{
    if (output->before_writing && !output->to_file)
        output->before_writing(output->context);
    if (!output->failure && !file_send(output->to_file ? output->draft.descriptor : STANDARD_OUTPUT,
                                       output->text.data, output->text.length))
        output->failure = errno;
    buffer_cut(&output->text, 0);
    return !output->failure;
}

bool output_flush(struct output *output)
{
    return output->text.length >= FLUSH_BYTES && !output->in_memory ? output_drain(output)
                                                                    : !output->failure;
}

enum output_outcome output_close(struct output *output, bool keep, struct error *error)
{
    if (keep)
        output_drain(output);
    buffer_free(&output->text);
    if (keep && !output->failure) {
        if (output->to_file && !draft_commit(&output->draft, error))
            return OUTPUT_FAILED;
        return OUTPUT_WRITTEN;
    }
    if (output->to_file)
        draft_discard(&output->draft);
    if (output->failure == EPIPE && !output->to_file)
        return OUTPUT_PIPE_CLOSED;
    if (!output->failure || output->failure == EINTR)
        error_set_cancelled(error);
    else
        error_set(error, STATUS_FAILED, "cannot write %s: %s",
                  output->to_file ? output->draft.shown : "the output", strerror(output->failure));
    return OUTPUT_FAILED;
}
