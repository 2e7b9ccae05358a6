/* The methods of mechanics, which move positions by velocities that have already been updated. A
 * position is a variable whose rate is just another variable, its velocity. The schemes own the
 * trees that are made here. */
#ifndef RUN_METHODS_SYMPLECTIC_H
#define RUN_METHODS_SYMPLECTIC_H

#include "machine/scheme.h"

/* The variable that is this one's velocity, or -1 if it is no position. */
int symplectic_velocity(const struct model *model, int variable);
bool symplectic_has_positions(const struct model *model);

/* With no positions, every variable after the first takes its slope at a stage of its own. */
int symplectic_euler_stages(const struct model *model);
void symplectic_euler(struct scheme *scheme);

/* False, naming the variable, unless each is either a position or a velocity. */
bool symplectic_verlet_applies(const struct model *model, struct error *error);
/* A velocity that a force depends on, or -1; and a note of it, as that lowers the order. */
int symplectic_velocity_in_force(const struct model *model);
void symplectic_verlet_note(const struct model *model, struct lines *notes);
void symplectic_verlet(struct scheme *scheme);

#endif
