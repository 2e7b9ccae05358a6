/* How GSL is to treat its errors. */
#ifndef RUN_STEPPING_GSL_ERRORS_H
#define RUN_STEPPING_GSL_ERRORS_H

/* Has GSL return them instead of aborting, except that running out of memory ends the program as it
 * does everywhere else. Call it before any use of GSL. */
void gsl_errors_return(void);

#endif
