#include "tui/views/compare_runs.h"

#include <string.h>

_Static_assert((int)COMPARE_RUNS_MOST <= (int)COMPARE_MOST_RUNS,
               "a list of choices must hold them");

static bool comes_before(struct choice one, struct choice other)
{
    return one.method == other.method ? one.step > other.step : one.method < other.method;
}

/* Returns its place, or -1 if there is no room. */
static int insert(struct choices *runs, struct choice choice)
{
    if (runs->count >= COMPARE_RUNS_MOST)
        return -1;
    int place = runs->count++;
    for (; place > 0 && !comes_before(runs->items[place - 1], choice); place--)
        runs->items[place] = runs->items[place - 1];
    runs->items[place] = choice;
    return place;
}

int compare_runs_add(struct choices *runs, const struct problem *problem, struct choice choice,
                     struct error *error)
{
    struct plan plan;
    if (choices_find(runs, choice) >= 0)
        error_set(error, STATUS_USAGE, "That run is here already.");
    else if (runs->count >= COMPARE_RUNS_MOST)
        error_set(error, STATUS_USAGE, "Six runs are the most; d drops one.");
    else if (problem_plan(problem, choice.method, choice.step, &plan, error))
        return insert(runs, choice);
    return -1;
}

void compare_runs_set_classic(struct choices *runs, double step)
{
    static const char *const names[] = {"euler", "heun", "midpoint", "rk4"};
    runs->count = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        insert(runs, (struct choice){method_find(names[i], NULL), step});
}

void compare_runs_drop(struct choices *runs, int place)
{
    runs->count--;
    memmove(&runs->items[place], &runs->items[place + 1],
            (size_t)(runs->count - place) * sizeof *runs->items);
}
