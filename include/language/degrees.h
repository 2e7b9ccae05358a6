/* Tells which values are angles in degrees, and when a new value from outside the model's text, in
 * an option, looks as if it has lost its °. */
#ifndef LANGUAGE_DEGREES_H
#define LANGUAGE_DEGREES_H

#include "language/model/model.h"

/* Whether a constant expression is written as 45°, 45 deg or 45*pi/180. */
bool degrees_are_written(const char *value);
/* Adds a warning, and is true, if this value for a parameter or start may be meant in degrees. */
bool degrees_warn_of_radians(const struct model *model, int symbol, const char *value,
                             struct lines *notes);

#endif
