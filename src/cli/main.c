#include <locale.h>

#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/ignored_options.h"
#include "cli/load.h"
#include "system/signals.h"
#include "system/tty.h"

/* With no terminal, or an option that only printing has, the bare command is `table`. */
static bool is_interactive(const struct options *options)
{
    static const enum option_id printing[] = {OPTION_OUTPUT, OPTION_FORMAT, OPTION_EVERY,
                                              OPTION_LAST};
    for (size_t i = 0; i < COUNT_OF(printing); i++) {
        if (options->given[printing[i]])
            return false;
    }
    return tty_is_terminal(STANDARD_OUTPUT);
}

static int inform(struct invocation *call, const struct command *command)
{
    struct buffer text = {0};
    if (call->options.given[OPTION_HELP])
        help_write(command, &text);
    else
        buffer_add(&text, "eulertab " EULERTAB_VERSION "\n");
    call->options.given[OPTION_OUTPUT] = NULL;
    return invocation_print(call, &text);
}

static int carry_out(struct invocation *call, int count, char **arguments)
{
    struct options *options = &call->options;
    struct error error;
    const struct command *command = arguments_read(count, arguments, options, &error);
    if (!command)
        return invocation_fail(call, &error);
    if (options->given[OPTION_HELP] || options->given[OPTION_VERSION])
        return inform(call, command);
    if (command == command_bare() && !is_interactive(options))
        command = command_find("table");
    if (command->takes_files ? options->model != NULL : command->model != MODEL_UNUSED) {
        int status = load_model(call, command);
        if (status != STATUS_DONE)
            return status;
    }
    ignored_options_note(call, command);
    console_notes(&call->console, &options->notes);
    /* The screen shows these itself. */
    if (call->model && command != command_bare()) {
        console_notes(&call->console, &call->source.notes);
        console_notes(&call->console, &call->model->notes);
    }
    signals_start();
    return command->run(call);
}

int main(int count, char **arguments)
{
    /* Numbers stay in the C locale, so output is the same everywhere. */
    setlocale(LC_CTYPE, "");
    struct invocation call = {0};
    console_start(&call.console);
    int status = carry_out(&call, count, arguments);
    invocation_free(&call);
    signals_obey();
    return status;
}
