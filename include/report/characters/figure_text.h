/* Draws any figure in character cells: its legend, its titles and its panels. */
#ifndef REPORT_CHARACTERS_FIGURE_TEXT_H
#define REPORT_CHARACTERS_FIGURE_TEXT_H

#include "report/characters/text_device.h"

enum { PLOT_LEAST_HEIGHT = 5 };

/* Unless `insides` is NULL, it gets the area within the axes of each panel. */
void figure_text_draw(const struct text_device *device, const struct figure *figure,
                      struct area area, struct area *insides);

#endif
