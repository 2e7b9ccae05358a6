#include "check/slips/table_model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/number.h"
#include "base/word_list.h"
#include "check/recover/graph_text.h"
#include "import/data/sheet_words.h"
#include "language/build.h"
#include "language/expr/builtin.h"
#include "language/model/model.h"
#include "spreadsheet/cells/formula_text.h"

struct author {
    const struct table_layout *layout;
    const struct table_step *step;
    struct arena *arena;
    struct names taken;
    const char **names; /* by place */
    struct buffer text;
};

static bool is_model(const char *text)
{
    struct model *model = model_parse(text, NULL);
    model_free(model);
    return model != NULL;
}

/* A parameter called h or dt would set the step. */
static bool is_free(struct author *self, const char *name)
{
    if (!name[0] || names_find(&self->taken, name) >= 0 ||
        (builtin_find(name) && strcmp(name, "gamma") != 0) ||
        word_list_has("dt dx Δt Δx d step steps until method and or if else for when", name))
        return false;
    return is_model(arena_format(self->arena, "%s' = %s\n%s(0) = 1", name, name, name));
}

static const char *take_name(struct author *self, int place, const char *wanted,
                             const char *fallback)
{
    const char *name = arena_copy_text(self->arena, is_free(self, wanted) ? wanted : fallback);
    for (int number = 2; !is_free(self, name); number++)
        name = arena_format(self->arena, "%s_%d", fallback, number);
    names_put(&self->taken, name, place);
    return self->names[place] = name;
}

/* Of two rows of headings, the symbol is the shorter. A row of units is in brackets. */
static struct sheet_name heading_name(const struct table_layout *layout, int column)
{
    struct sheet_name best = {{0}};
    for (int up = 1; up <= 2; up++) {
        const char *heading = table_layout_heading(layout, column, up);
        struct sheet_name name = sheet_words_name(heading);
        if (name.text[0] && heading[0] != '(' && heading[0] != '[' &&
            (!best.text[0] || (strlen(best.text) > 3 && strlen(name.text) <= 3 &&
                               strlen(heading) < 2 * strlen(name.text) + 4)))
            best = name;
    }
    return best;
}

static void name_variables(struct author *self)
{
    const struct table_layout *layout = self->layout;
    bool by_x = layout->time_column >= 0 &&
                strcmp(heading_name(layout, layout->time_column).text, "x") == 0;
    self->names[PLACE_TIME] = by_x ? "x" : "t";
    names_put(&self->taken, "t", PLACE_TIME);
    names_put(&self->taken, self->names[PLACE_TIME], PLACE_TIME);
    for (int i = 0; i < layout->count; i++) {
        const char *fallback =
            layout->count == 1
                ? "y"
                : arena_format(self->arena, "y_%s", column_letters(layout->columns[i]).text);
        take_name(self, PLACE_VARIABLES + i, heading_name(layout, layout->columns[i]).text,
                  fallback);
    }
    names_put(&self->taken, "h", PLACE_STEP);
}

static void add_parameter(struct author *self, int place)
{
    const struct term *term = &self->step->graph.terms[place];
    const char *label =
        term->kind == TERM_PARAMETER ? table_layout_label(self->layout, term->at) : "";
    const char *name =
        take_name(self, place, sheet_words_name(term->name ? term->name : label).text,
                  arena_format(self->arena, "k_%s", address_text(term->at).text));
    buffer_format(&self->text, "%s = %s\n", name, number_exact(term->value).text);
}

static void add_parameters(struct author *self, const struct table_remarks *remarks)
{
    const struct step_graph *graph = &self->step->graph;
    bool *used = graph_reach(graph, self->step->rates.places, self->layout->count);
    for (int place = 0; place < self->step->own; place++) {
        bool changes = false;
        for (size_t i = 0; i < remarks->change_count; i++)
            changes |= remarks->changes[i].place == place;
        if (used[place] && (changes || graph->terms[place].kind == TERM_PARAMETER))
            add_parameter(self, place);
    }
    free(used);
}

static bool add_equations(struct author *self)
{
    const struct table_step *step = self->step;
    struct graph_writer writer = {&step->graph, false, self->names, &self->text};
    bool written = true;
    for (int turn = 0; turn < self->layout->count; turn++) {
        int i = step->order[turn];
        const char *name = self->names[PLACE_VARIABLES + i];
        if (self->names[PLACE_TIME][0] == 'x')
            buffer_format(&self->text, "d%s/dx = ", name);
        else
            buffer_format(&self->text, "%s' = ", name);
        written &= graph_text_add(&writer, step->rates.places[i]);
        buffer_add(&self->text, "\n");
    }
    return written;
}

static void add_events(struct author *self, const struct table_remarks *remarks)
{
    for (int i = 0; i < self->layout->count; i++) {
        const char *name = self->names[PLACE_VARIABLES + i];
        struct numeral floor = number_exact(self->step->graph.floors[i]);
        if (floor.length)
            buffer_format(&self->text, "when %s < %s: %s = %s\n", name, floor.text, name,
                          floor.text);
    }
    for (const struct table_change *change = remarks->changes;
         change < remarks->changes + remarks->change_count; change++) {
        struct numeral time = number_exact(table_layout_time(self->layout, change->row));
        if (change->variable >= 0) {
            const char *name = self->names[PLACE_VARIABLES + change->variable];
            buffer_format(&self->text, "at %s: %s = %s %c %s\n", time.text, name, name,
                          change->value < 0 ? '-' : '+', number_exact(fabs(change->value)).text);
        } else if (self->names[change->place]) {
            buffer_format(&self->text, "at %s: %s = %s\n", time.text, self->names[change->place],
                          number_exact(change->value).text);
        }
    }
}

static void add_run(struct author *self, const char *method)
{
    const struct table_layout *layout = self->layout;
    for (int turn = 0; turn < layout->count; turn++) {
        int i = self->step->order[turn];
        buffer_format(
            &self->text, "%s(%s) = %s\n", self->names[PLACE_VARIABLES + i],
            number_exact(layout->start).text,
            number_exact(table_layout_value(layout, layout->first_row, layout->columns[i])).text);
    }
    if (method)
        buffer_format(&self->text, "method: %s\n", method);
    buffer_format(&self->text, "step: %s\nuntil: %s\n", number_exact(fabs(layout->step)).text,
                  number_exact(table_layout_time(layout, layout->last_row)).text);
}

bool table_model_write(const struct table_layout *layout, const struct table_step *step,
                       const struct table_remarks *remarks, struct stepping_table *table)
{
    struct author self = {layout, step, remarks->arena,
                          .names = memory_alloc((size_t)step->graph.count, sizeof *self.names)};
    name_variables(&self);
    add_parameters(&self, remarks);
    struct buffer parameters = self.text;
    self.text = (struct buffer){0};
    bool written = add_equations(&self);
    buffer_add(&self.text, buffer_text(&parameters));
    add_events(&self, remarks);
    add_run(&self, table->method);
    table->model = arena_take(self.arena, &self.text);
    table->variable_count = layout->count;
    table->variables = arena_alloc(self.arena, (size_t)layout->count, sizeof *table->variables);
    for (int turn = 0; turn < layout->count; turn++)
        table->variables[turn] = (struct table_variable){
            self.names[PLACE_VARIABLES + step->order[turn]], layout->columns[step->order[turn]]};
    buffer_free(&parameters);
    names_free(&self.taken);
    free(self.names);
    return written && is_model(table->model);
}
