/* This process, and the one other program that it runs: the user's editor. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <stdbool.h>

/* A shell's exit statuses. Those above KILLED_BY_SIGNAL add the signal's number to it. */
enum { COMMAND_NOT_FOUND = 127, KILLED_BY_SIGNAL = 128 };

long process_id(void);
/* Raises the limit, if need be, so that this many more files can be open. False if it cannot. */
bool process_allow_open_files(int count);
/* The editor is a shell command, which may have options; the path is an argument, never code.
 * Waits for it, and returns its status as a shell would, or -1 if it could not be started. */
int process_run_editor(const char *editor, const char *path);

#endif
