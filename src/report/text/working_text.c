#include "report/text/working_text.h"

#include "reference/judgement.h"
#include "report/text/latex.h"
#include "report/text/passage_text.h"
#include "run/notes.h"
#include "run/problem/exact.h"
#include "table/rows/table.h"
#include "table/working/problem_passage.h"
#include "table/working/working.h"

struct writer {
    const struct working_request *request;
    struct output *output;
    struct working_outcome *outcome;
    struct passage passage;
    int decimals;
    uint32_t unset; /* the first character that pdfLaTeX cannot set */
};

/* Writes the passage and empties it. False once there is no point in going on. */
static bool send(struct writer *self)
{
    struct buffer *text = &self->output->text;
    size_t start = text->length;
    passage_add_text(text, &self->passage, &self->request->style);
    passage_free(&self->passage);
    if (self->request->style.format == FORMAT_LATEX && !self->unset) {
        self->unset = latex_find_unset(buffer_text(text) + start);
        if (self->unset)
            latex_name_engine(text, self->unset, "working", &self->outcome->notes);
    }
    return output_flush(self->output);
}

static void add_problem(struct writer *self, const struct problem *problem)
{
    struct buffer title = {0};
    table_add_caption(problem, &title);
    passage_say(&self->passage, PARAGRAPH_TITLE, "%s", buffer_text(&title));
    buffer_free(&title);
    problem_add_equations(problem->model, &self->passage);
    problem_add_parameters(problem, NULL, self->decimals, &self->passage);
    problem_add_start(problem, self->decimals, &self->passage);
}

static void gather_notes(struct writer *self, const struct run *run)
{
    struct lines notes = {0};
    problem_note_draws(run->problem, &notes);
    exact_check_all(run->problem, &notes);
    run_add_notes(run, &notes);
    lines_note_all(&self->outcome->notes, self->request->cases.all ? run->problem->name : NULL,
                   &notes);
    lines_free(&notes);
}

static void write_run(struct writer *self, struct run *run)
{
    const struct working_request *request = self->request;
    if (!run_reach(run, 0, request->progress))
        return;
    add_problem(self, run->problem);
    if (run->rows > 0)
        working_add_start(run, self->decimals, &self->passage);
    for (long row = 1; row <= request->steps && send(self); row++) {
        if (!run_reach(run, row, request->progress) ||
            !progress_continue(request->progress, "Writing", (double)row / (double)request->steps))
            return;
        if (row >= run->rows)
            break;
        working_add_step(run, row, self->decimals, &self->passage);
    }
    bool is_short = run->rows <= request->steps;
    if (run->finished && (is_short || (run->stopped && run->rows == request->steps + 1)))
        working_add_end(run, self->decimals, &self->passage);
    self->outcome->run_failed |= is_short && run->failed;
    send(self);
    if (run_judge(run, request->progress))
        gather_notes(self, run);
}

void working_write(const struct working_request *request, struct output *output,
                   struct working_outcome *outcome)
{
    int decimals = request->style.decimals;
    struct writer self = {.request = request,
                          .output = output,
                          .outcome = outcome,
                          .decimals = decimals < 0 ? NUMBER_DEFAULT_DECIMALS : decimals};
    passage_add_opening(&output->text, &request->style);
    for (int i = 0;
         i < request->cases.count && !progress_is_cancelled(request->progress) && !output->failure;
         i++) {
        struct problem *problem =
            problem_create(request->model, request->cases.first + i, NULL, NULL);
        struct run *run = run_create(problem, &problem->plan, false);
        buffer_add(&output->text, i ? "\n" : "");
        write_run(&self, run);
        passage_free(&self.passage);
        run_free(run);
        problem_free(problem);
    }
}
