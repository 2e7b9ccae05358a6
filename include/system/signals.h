/* Signals as flags, so that the program can finish what it must before it acts on one. */
#ifndef SYSTEM_SIGNALS_H
#define SYSTEM_SIGNALS_H

#include <stdbool.h>

/* Catches the signals that end a program, and makes a closed pipe or a size limit a write error. */
void signals_start(void);
/* The signal that has asked the program to end, or 0. */
int signals_ending(void);
/* Ends the program by that signal, if there is one. */
void signals_obey(void);

/* The rest is for the modules of this folder. */

/* Catches one more, such as SIGWINCH. */
void signals_catch(int number);
/* Whether it has arrived since the last call. */
bool signals_take(int number);
/* Readable after a signal or signals_wake, until signals_drain. */
int signals_descriptor(void);
void signals_wake(void);
void signals_drain(void);

#endif
