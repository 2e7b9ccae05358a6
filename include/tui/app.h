/* The interactive program between keys: it owns the context, the views and the file flows, routes
 * each key to the prompt or a view, and carries out the actions that every view shares. Only the
 * event loop uses it. */
#ifndef TUI_APP_H
#define TUI_APP_H

#include "tui/state/context.h"
#include "tui/terminal/keys.h"

struct app;

/* Borrows the terminal. A model must be opened in its context, and app_update called, before any
 * key. */
struct app *app_create(struct terminal *terminal, int decimals);
void app_free(struct app *app);
struct context *app_context(struct app *app);

void app_key(struct app *app, const struct key *input);
/* Takes in what the worker has finished, and acts on it. True if the screen needs drawing. */
bool app_update(struct app *app);
/* Lets the view start the work that it needs. Call it before each app_draw. */
void app_prepare(struct app *app);
/* With `slow`, the foot says how far the work is. */
void app_draw(const struct app *app, bool slow);

/* Whether any work is going on: stepping, a result, or an export. */
bool app_is_busy(const struct app *app);
/* -1 unless a file is being exported. When it is readable, call app_hear_export. */
int app_export_channel(const struct app *app);
void app_hear_export(struct app *app);

#endif
