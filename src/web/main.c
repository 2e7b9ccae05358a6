/* The program as the page starts it: the screen, on the default model, with no command line. */
#include <locale.h>
#include <stdlib.h>

#include "source/catalog.h"
#include "system/mailbox.h"
#include "tui/tui.h"

int main(void)
{
    setenv("TERM", "xterm-256color", 1);
    setlocale(LC_CTYPE, "C.UTF-8");
    struct source source = {0};
    struct tui_start start = {.source = &source, .text = catalog[0].text, .decimals = -1};
    struct lines notes = {0};
    struct error error;
    /* The page has no key that quits, so the screen returns only if it fails. */
    if (source_from_text(&source, catalog[0].name, start.text, &error))
        tui_run(&start, &notes, &error);
    mailbox_send("failed", error.message, NULL, 0);
    return EXIT_FAILURE;
}
