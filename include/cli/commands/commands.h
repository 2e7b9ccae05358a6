/* The one table of commands, from which parsing, help and dispatch are made. It is constant. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/invocation/invocation.h"

enum model_use {
    MODEL_UNUSED,
    MODEL_AS_TEXT, /* it must parse, but need not be able to run */
    MODEL_TO_RUN,
};

struct command {
    const char *name;
    const char *alias; /* may be NULL */
    const char *usage;
    const char *summary;
    const char *examples;
    uint64_t options; /* those that it takes */
    enum model_use model;
    bool takes_files;     /* its plain words are files; it has a model only with --against */
    bool every_case;      /* unless --case picks one */
    bool writes_report;   /* to a name that ends in .pdf */
    bool draws;           /* its files are pictures or plain text */
    bool omits_run_notes; /* so loading gives the advice on data that start late */
    int (*run)(struct invocation *call);
};

/* NULL past the last. */
const struct command *command_at(int index);
/* NULL for an unknown name. */
const struct command *command_find(const char *name);
/* The one that runs when none is named. It is not among those of command_at. */
const struct command *command_bare(void);
bool command_takes(const struct command *command, enum option_id option);

#endif
