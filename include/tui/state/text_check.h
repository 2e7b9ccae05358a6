/* Reads a model's text and checks all its cases on a second thread, since for a very large text
 * that takes longer than a key may. It starts as {0}, and owns a copy of the text meanwhile. */
#ifndef TUI_STATE_TEXT_CHECK_H
#define TUI_STATE_TEXT_CHECK_H

#include "language/model/model.h"
#include "system/worker.h"

struct text_check {
    struct worker worker;
    char *text;
    struct error error;
    bool outdated; /* the text has changed again since the check began */
};

/* A model all of whose cases are sound, for the caller to free; or NULL. On this thread. */
struct model *text_check_now(const char *text, struct progress *progress, struct error *error);

/* Starts on the text; or, if an older one is still being read, marks that as outdated. False if no
 * thread could be started. */
bool text_check_start(struct text_check *check, const char *text);
bool text_check_is_running(const struct text_check *check);
/* Waits for the end, and gives what text_check_now would. An outdated check gives nothing. */
struct model *text_check_finish(struct text_check *check, struct error *error);
/* Ends any check, and throws its result away. */
void text_check_drop(struct text_check *check);

#endif
