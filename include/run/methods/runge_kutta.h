/* The explicit Runge-Kutta methods. Each function fills in a scheme of as many stages as its
 * method has, with trees that the scheme owns. */
#ifndef RUN_METHODS_RUNGE_KUTTA_H
#define RUN_METHODS_RUNGE_KUTTA_H

#include "machine/scheme.h"

void runge_kutta_euler(struct scheme *scheme);
void runge_kutta_heun(struct scheme *scheme);
void runge_kutta_midpoint(struct scheme *scheme);
void runge_kutta_ralston(struct scheme *scheme);
void runge_kutta_classical(struct scheme *scheme);
/* Also defines the estimates of the step's error. */
void runge_kutta_dormand_prince(struct scheme *scheme);

#endif
