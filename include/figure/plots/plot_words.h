/* What a plot says besides its axes: its title, the names of its runs, and its remarks. The figure
 * owns each text. */
#ifndef FIGURE_PLOTS_PLOT_WORDS_H
#define FIGURE_PLOTS_PLOT_WORDS_H

#include "figure/plots/plot_sources.h"

/* "Rabbits and foxes, Case 1" */
void plot_words_title_case(struct figure *figure, const struct problem *problem);
/* The title, and the method and step where all the runs share them. */
void plot_words_add_heading(struct figure *figure, const struct plot_sources *sources);
/* For the legend: its case where there are several, and else its method and step. */
const char *plot_words_run_name(struct figure *figure, const struct plot_sources *sources, int run);
/* As little of that as tells it from the others. */
const char *plot_words_run_tag(struct figure *figure, const struct plot_sources *sources, int run);
/* On runs that end early or leave the axes, and on true curves that end early. */
void plot_words_add_remarks(struct figure *figure, const struct plot_sources *sources);

#endif
