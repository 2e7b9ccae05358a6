#include "check/mark/departures.h"

#include <math.h>

#include "check/mark/assignment.h"

void departures_add(struct departures *departures, int distance, struct sheet_remark remark,
                    const char *format, ...)
{
    departures->distance += distance;
    if (!departures->checked)
        return;
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    if (departures->excused && remark.kind == REMARK_SLIP) {
        remark.kind = REMARK_NOTE;
        buffer_add(&message, " Another table is nearer to the problem, so this may be meant.");
    }
    checked_table_remark(departures->checked, remark, "%s", buffer_text(&message));
    departures->checked->verified = false;
    buffer_free(&message);
}

void departures_add_number(struct departures *departures, struct sheet_remark remark,
                           const char *what)
{
    departures_add(departures, remark.kind == REMARK_SLIP ? DISTANCE_NUMBER : 1, remark,
                   "%s is %s, but the problem has %s.", what, remark_number(remark.found).text,
                   remark_number(remark.expected).text);
}

static void note_early_end(const struct departures *departures, double step, double span)
{
    const struct problem *set = departures->set;
    const struct stepping_table *table = &departures->checked->table;
    bool has_end = set->settings[SETTING_UNTIL] || set->settings[SETTING_STEPS];
    /* A table may give its last value in a column of next values, one row early. */
    if (!has_end || set->stop || fabs(set->until - set->start) - fabs(span) < 1.5 * fabs(step))
        return;
    struct address last = {table->sheet, table->last_row, table->variables[0].column};
    checked_table_remark(departures->checked, remark_at(REMARK_NOTE, last, NAN, NAN),
                         "The table ends at %s = %s, but the problem goes on to %s.",
                         model_time(set->model), remark_number(set->start + span).text,
                         remark_number(set->until).text);
}

void departures_measure(const struct departures *departures, const struct method *method,
                        double step, double span, const int *places, struct progress *progress)
{
    const struct problem *set = departures->set;
    struct checked_table *checked = departures->checked;
    struct replay right;
    note_early_end(departures, step, span);
    checked->held_to =
        arena_copy_text(&checked->arena, set->model->case_count > 1 ? set->name : "");
    checked->time_name = arena_copy_text(&checked->arena, model_time(set->model));
    if (assignment_method(set))
        method = assignment_method(set);
    if (!isnan(assignment_step(set)))
        step = assignment_step(set);
    if (!replay_until(set, method ? method : method_at(0), set->start, step, set->start + span,
                      &right))
        return;
    checked_table_measure(checked, &right, places, progress);
    for (int i = 0; !method && i < checked->table.variable_count; i++)
        checked->finals[i].right = NAN;
}
