/* Preloaded into the program by the slow_model fixture. It makes erf take real time, so that a
 * model which calls it is slow however fast the machine is. */
#include <math.h>
#include <time.h>

/* At least 10 microseconds a call, slept off in a lump since short sleeps overshoot. */
enum { CALLS_PER_SLEEP = 100, SLEEP_NANOSECONDS = 1000000 };

/* The result is x itself, by which the fixture knows that this is the erf in use. */
double erf(double x)
{
    static _Thread_local unsigned calls;
    if (++calls % CALLS_PER_SLEEP == 0)
        nanosleep(&(struct timespec){.tv_nsec = SLEEP_NANOSECONDS}, NULL);
    return x;
}
