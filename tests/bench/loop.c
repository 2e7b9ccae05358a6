/* The limit: each benchmark's Euler steps as a hand-written loop. Usage: loop MODEL STEPS STEP,
 * or loop sweep VALUES STEP */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RING = 20 };

static double rabbits(long steps, double h)
{
    double r = 100, f = 1000;
    for (long n = 0; n < steps; n++) {
        double dr = 0.2 * r - 0.001 * r * f, df = 0.001 * r * f - 0.5 * f;
        r += h * dr;
        f += h * df;
    }
    return r;
}

/* Lorenz's 1996 ring. */
static double ring(long steps, double h)
{
    double x[RING + 3], rate[RING];
    for (int i = 0; i < RING; i++)
        x[i + 2] = i ? 8 : 8.01;
    for (long n = 0; n < steps; n++) {
        x[0] = x[RING];
        x[1] = x[RING + 1];
        x[RING + 2] = x[2];
        for (int i = 0; i < RING; i++)
            rate[i] = (x[i + 3] - x[i]) * x[i + 1] - x[i + 2] + 8;
        for (int i = 0; i < RING; i++)
            x[i + 2] += h * rate[i];
    }
    return x[2];
}

static double waves(long steps, double h)
{
    double x = 1, y = 0, per_unit = round(1 / h);
    for (long n = 0; n < steps; n++) {
        double t = (double)n / per_unit; /* the decimal time, as the table has it */
        double dx = sin(y) * exp(-x * x) + cos(t), dy = exp(sin(x)) - y - sin(t * y);
        x += h * dx;
        y += h * dy;
    }
    return x;
}

/* The rabbits to t = 80, for each growth rate from 0.1 to 0.3. */
static void sweep(long values, double h)
{
    long steps = lround(80 / h);
    puts("a_R,R,F");
    for (long i = 0; i < values; i++) {
        double fraction = (double)i / (double)(values - 1), r = 100, f = 1000;
        double a =
            round((0.1 * (1 - fraction) + 0.3 * fraction) * 1e15) / 1e15; /* as --vary rounds */
        for (long n = 0; n < steps; n++) {
            double dr = a * r - 0.001 * r * f, df = 0.001 * r * f - 0.5 * f;
            r += h * dr;
            f += h * df;
        }
        printf("%.15g,%.17g,%.17g\n", a, r, f);
    }
}

int main(int count, char **arguments)
{
    if (count != 4)
        return 2;
    if (strcmp(arguments[1], "sweep") == 0) {
        sweep(strtol(arguments[2], NULL, 10), strtod(arguments[3], NULL));
        return 0;
    }
    double (*model)(long, double) = strcmp(arguments[1], "usf") == 0    ? rabbits
                                    : strcmp(arguments[1], "ring") == 0 ? ring
                                                                        : waves;
    printf("%.17g\n", model(strtol(arguments[2], NULL, 10), strtod(arguments[3], NULL)));
    return 0;
}
