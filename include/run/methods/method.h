/* The one table of methods: their names, their words in help, and how each builds a step. The rows
 * are constant, and nobody frees them. */
#ifndef RUN_METHODS_METHOD_H
#define RUN_METHODS_METHOD_H

#include "base/error.h"
#include "run/methods/runge_kutta.h"

enum { METHOD_MOST_ALIASES = 3 };

struct method {
    const char *name;
    const char *aliases[METHOD_MOST_ALIASES];
    const char *title;
    const char *in_prose; /* "Heun's method"; NULL where the title serves */
    const char *also_called;
    const char *rule;    /* in a sentence */
    const char *formula; /* the same in a line, with k = f(t, y) and the step h */
    int order;
    int stages; /* points at which a step takes the rates */
    /* An explicit Runge-Kutta method has a tableau, and needs nothing outside its row. Any other
     * has a function that builds its step, and check/recover/step_method.c must be taught its rule.
     */
    const struct tableau *tableau;
    void (*build)(struct scheme *scheme);
    bool adaptive; /* it chooses its own steps, from the scheme's estimates of their error */
    double implicit_weight; /* of the slope at the new values; 0 for an explicit method */
    /* Each of these may be NULL. */
    int (*count_stages)(const struct model *model); /* where its scheme needs more than `stages` */
    bool (*applies)(const struct model *model, struct error *error);
    void (*add_note)(const struct model *model, struct lines *notes);
};

/* NULL past the last. */
const struct method *method_at(int index);
/* By its name or an alias; NULL if there is none. */
const struct method *method_named(const char *word);
/* The same for a name as it was typed. NULL, with an error that lists the methods, for an unknown
 * name. */
const struct method *method_find(const char *name, struct error *error);
/* The next in the table, going round. */
const struct method *method_after(const struct method *method);
/* The fixed-step method of the highest order. */
const struct method *method_most_accurate(void);
bool method_is_adaptive(const struct method *method);
/* Defines every slot of one step. */
void method_build(const struct method *method, struct scheme *scheme);

#endif
