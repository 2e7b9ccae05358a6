/* Makes switches give what a person gets in decimals. In doubles 3*0.1 is above 0.3, and 0.3/0.1 is
 * below 3; so a switch takes a difference for zero when it is within a margin, a tiny fraction of
 * the terms that made it. The margin is written into the tree (expr.computed) in plain operations,
 * so the table and every spreadsheet decide alike. */
#ifndef LANGUAGE_MODEL_SWITCH_MARGINS_H
#define LANGUAGE_MODEL_SWITCH_MARGINS_H

#include "language/model/model.h"

/* The last stage in building a model. */
void switch_margins_add(struct model *model);
/* For a variable that meets zero: makes a step `to` from the value `from` give exactly zero where
 * only rounding would be left, as after taking 0.1 from 1 ten times. */
void switch_margins_snap_step(struct arena *arena, struct expr *to, const struct expr *from);

#endif
