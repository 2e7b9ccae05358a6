#include "tui/state/session.h"

#include "run/problem/exact.h"

/* Long enough for any classroom run to be whole in its first frame. */
static const double opening_seconds = 0.004;
enum { LONG_RUN = 1000000 };

static void close_case(struct session *session)
{
    table_free(session->table);
    run_free(session->run);
    problem_free(session->problem);
    lines_free(&session->notes);
}

void session_show(struct session *session, struct model *model, int case_index)
{
    bool at_start = !session->problem || session->time == session->problem->start;
    close_case(session);
    if (!model || case_index != session->case_index)
        session->sum = (struct whole_sum){0};
    session->sum_before_edit = session->sum;
    if (model) {
        bool side_by_side = session->others != NULL;
        session_set_side_by_side(session, false);
        model_free(session->model);
        session->model = model;
        session_set_side_by_side(session, side_by_side && model->case_count > 1);
    }
    session->case_index =
        case_index < session->model->case_count ? case_index : session->model->case_count - 1;
    session->problem = problem_create(session->model, session->case_index, NULL, NULL);
    session->run = run_create(session->problem, &session->problem->plan, true);
    session->table = table_create(session->run, DETAIL_LATER_SLOPES);
    table_add_data(session->table, true);
    problem_note_draws(session->problem, &session->notes);
    exact_check_all(session->problem, &session->notes);
    for (size_t i = session->model->warning_count; i < session->model->notes.count; i++)
        lines_note(&session->notes, "%s", session->model->notes.items[i]);
    session->paused = false;
    session->peak_jumps = 0;
    if (session->column >= session->table->column_count)
        session->column = session->table->column_count - 1;
    run_advance(session->run);
    session_go_to_time(session, at_start ? session->problem->start : session->time);
    /* A run that cannot be whole by then would only hold the frame up. */
    bool is_long = run_length_is_known(session->run) && run_length(session->run) > LONG_RUN;
    session_work(session, is_long && !session->seeking ? 0 : opening_seconds);
}

void session_free(struct session *session)
{
    close_case(session);
    other_cases_free(session->others);
    model_free(session->model);
    *session = (struct session){0};
}

void session_set_side_by_side(struct session *session, bool on)
{
    other_cases_free(session->others);
    session->others = on ? other_cases_create(session->model) : NULL;
}

bool session_is_summing(const struct session *session)
{
    return session->table->data && !table_data_is_settled(session->table->data);
}

bool session_is_busy(const struct session *session)
{
    return !session->paused && (!session->run->finished || session_is_summing(session) ||
                                other_cases_are_busy(session->others));
}

static void follow(struct session *session)
{
    session->row = run_nearest(session->run, session->time);
    session->seeking = !session->run->finished && session->row == session->run->rows - 1;
}

void session_work(struct session *session, double seconds)
{
    double deadline = progress_clock() + seconds;
    /* The rows in sight come before the rest of the run. */
    if (!session->seeking)
        other_cases_work(session->others, deadline);
    struct table_data *data = session->table->data;
    while ((table_data_place_next(data) || run_advance(session->run)) &&
           progress_clock() < deadline)
        continue;
    if (data && table_data_is_whole(data))
        session->sum = (struct whole_sum){data->residuals.sum_of_squares, data->residuals.count};
    if (session->seeking)
        follow(session);
}

void session_go_to_row(struct session *session, long row)
{
    session->row = row < 0 ? 0 : row < session->run->rows ? row : session->run->rows - 1;
    session->time = run_row(session->run, session->row)[SLOT_TIME];
    session->seeking = false;
}

void session_go_to_time(struct session *session, double time)
{
    session->time = time;
    follow(session);
    session->paused &= !session->seeking && !other_cases_are_busy(session->others) &&
                       !(session->run->finished && session_is_summing(session));
}

/* Within a row: the variables, what is derived from them, their rates, then the step's slopes. The
 * data are no part of the computing, and come last. */
static long rank_of(const struct table *table, int column)
{
    const struct table_column *at = &table->columns[column];
    const struct model *model = table->run->problem->model;
    if (table_shows_data(table, column))
        return 3L * table->column_count + column;
    if (at->role == ROLE_DERIVED) {
        int turn = 0;
        while (model->derived_order[turn] != at->symbol)
            turn++;
        return table->column_count + turn;
    }
    return at->role <= ROLE_VARIABLE ? column : 2L * table->column_count + column;
}

bool session_go_to_next_cell(struct session *session)
{
    const struct table *table = session->table;
    long own = rank_of(table, session->column), best = -1;
    int next = -1;
    for (int i = 0; i < table->column_count; i++) {
        long rank = rank_of(table, i);
        if (rank > own && table->columns[i].role >= ROLE_VARIABLE && !table_shows_data(table, i) &&
            (next < 0 || rank < best)) {
            next = i;
            best = rank;
        }
    }
    if (next >= 0) {
        session->column = next;
    } else if (session->row + 1 < session->run->rows) {
        session_go_to_row(session, session->row + 1);
        session->column = table->column_of_slot[SLOT_TIME] + 1;
    } else {
        return false;
    }
    return true;
}

bool session_is_ahead(const struct session *session, long row, int column)
{
    if (row != session->row)
        return row > session->row;
    return rank_of(session->table, column) >= rank_of(session->table, session->column);
}

void session_rewind(struct session *session)
{
    session_set_side_by_side(session, false);
    session->sum = (struct whole_sum){0};
    session->column = FIRST_VALUE_COLUMN;
    session->time = session->problem ? session->problem->start : 0;
}

int session_series(const struct session *session)
{
    return table_series(session->table, session->column);
}

int session_variable(const struct session *session)
{
    const struct symbol *symbol =
        &session->model->symbols[session->table->columns[session->column].symbol];
    return symbol->kind == SYMBOL_VARIABLE ? symbol->position : 0;
}
