#include "tui/tui.h"

#include <string.h>

#include "system/fatal.h"
#include "system/file.h"
#include "system/signals.h"
#include "system/tty.h"
#include "tui/app.h"
#include "tui/files/arrival.h"
#include "tui/files/opening.h"
#include "tui/files/recovery.h"
#include "tui/prompt/prompt.h"

/* How often progress is redrawn; and how many wake-ups without a key show that the terminal is
 * dead. */
enum { PROGRESS_MILLISECONDS = 100, MOST_EMPTY_READS = 100 };
/* Stepping yields to the keys after each slice. A flood of keys still lets a frame through now and
 * then. Work that is quicker than `quiet_seconds` shows no progress, which would only flicker. */
static const double slice_seconds = 0.002, frame_seconds = 0.05, quiet_seconds = 0.3;

struct loop {
    struct app *app;
    struct context *context;
    struct buffer paste;
    bool stale; /* the screen needs drawing */
    double drawn_at;
    double busy_since; /* 0 while idle */
    int empty_reads;
    bool readable;
};

static void draw(struct loop *loop)
{
    bool slow = loop->busy_since > 0 && progress_clock() - loop->busy_since >= quiet_seconds;
    app_prepare(loop->app);
    app_draw(loop->app, slow);
}

static void read_keys(struct loop *loop)
{
    double deadline = progress_clock() + frame_seconds;
    struct key key;
    loop->empty_reads += loop->readable;
    loop->readable = false;
    while (!loop->context->quitting && keys_read(&key, &loop->paste)) {
        /* A click is on what the keys before it would have drawn. */
        if (loop->stale && (key.code == PRESS_CLICK || progress_clock() > deadline)) {
            draw(loop);
            deadline = progress_clock() + frame_seconds;
        }
        app_key(loop->app, &key);
        loop->stale = true;
        loop->empty_reads = 0;
    }
}

static void draw_if_due(struct loop *loop)
{
    double now = progress_clock();
    if (app_is_busy(loop->app)) {
        loop->stale |= now - loop->drawn_at >= PROGRESS_MILLISECONDS / 1000.0;
        if (loop->busy_since == 0)
            loop->busy_since = now;
    } else {
        loop->stale |= loop->busy_since > 0;
        loop->busy_since = 0;
    }
    if (!loop->stale)
        return;
    draw(loop);
    loop->stale = false;
    loop->drawn_at = now;
}

/* How long the loop may sleep: not at all while there are rows to step, and for ever when idle. */
static int patience(const struct loop *loop)
{
    if (session_is_busy(&loop->context->session))
        return 0;
    return app_is_busy(loop->app) ? PROGRESS_MILLISECONDS : -1;
}

/* False when the terminal has gone. */
static bool wait_for_news(struct loop *loop)
{
    struct tty_news news = tty_wait(app_export_channel(loop->app), patience(loop));
    loop->readable = news.keys;
    if (news.message)
        app_hear_export(loop->app);
    return !news.hung_up && loop->empty_reads < MOST_EMPTY_READS;
}

/* It sleeps unless there is work, and does work in short slices. */
static void run_loop(struct app *app)
{
    struct loop loop = {.app = app, .context = app_context(app), .stale = true};
    struct session *session = &loop.context->session;
    do {
        loop.stale |= terminal_follow_signals(loop.context->terminal);
        loop.stale |= arrival_follow(loop.context);
        loop.stale |= app_update(app);
        read_keys(&loop);
        if (loop.context->quitting)
            break;
        draw_if_due(&loop);
        if (session_is_busy(session)) {
            session_work(session, slice_seconds);
            loop.stale |= !session_is_busy(session);
            draw_if_due(&loop);
        }
    } while (!signals_ending() && wait_for_news(&loop) && !signals_ending());
    buffer_free(&loop.paste);
}

/* The edits come first, as a terminal that has gone may block. */
static void rescue(void *data)
{
    struct context *context = data;
    const char *notice = kept_edits_rescue(&context->kept);
    terminal_rescue(context->terminal);
    file_send(STANDARD_ERROR, notice, strlen(notice));
}

bool tui_run(const struct tui_start *start, struct lines *notes, struct error *error)
{
    struct terminal terminal;
    struct app *app =
        app_create(&terminal, start->decimals < 0 ? NUMBER_DEFAULT_DECIMALS : start->decimals);
    struct context *context = app_context(app);
    if (!terminal_open(&terminal, start->ascii, error)) {
        app_free(app);
        return false;
    }
    fatal_watch(rescue, context);
    opening_take(context, start->source, start->text, start->case_index);
    arrival_follow(context);
    recovery_offer(context);
    if (start->offer_tables && !prompt_is_open(context->prompt))
        opening_ask_for_table(context);
    run_loop(app);

    /* In the same order as the rescue. */
    bool safe = kept_edits_write(&context->kept, notes, error);
    if (!safe)
        error_blame(error, "the unsaved edits could not be kept");
    /* Once the worker has stopped, nothing is left to fail. */
    result_cache_cancel(&context->results);
    text_check_drop(&context->typed);
    fatal_unwatch();
    terminal_close(&terminal);
    app_free(app);
    return safe;
}
