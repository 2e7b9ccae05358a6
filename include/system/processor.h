/* What only some processors have: wide vectors. */
#ifndef SYSTEM_PROCESSOR_H
#define SYSTEM_PROCESSOR_H

#include <stdbool.h>

/* A function marked WIDE_VECTORS may be called only if processor_has_wide_vectors(). It gives the
 * same bits, since AVX2 has no fused multiply-add to change a rounding. */
#ifdef __x86_64__
#define WIDE_VECTORS __attribute__((target("avx2")))
#define processor_has_wide_vectors() __builtin_cpu_supports("avx2")
#else
#define WIDE_VECTORS
#define processor_has_wide_vectors() false
#endif

#endif
