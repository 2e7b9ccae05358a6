/* What only some processors have: wide vectors, and flags for a result out of range. */
#ifndef SYSTEM_PROCESSOR_H
#define SYSTEM_PROCESSOR_H

#include <fenv.h>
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

/* Whether a result on this thread has underflowed or overflowed since the flags were cleared.
 * WebAssembly has no such flags, and never tells. */
#if defined FE_UNDERFLOW && defined FE_OVERFLOW
#define processor_clear_range_flags() feclearexcept(FE_UNDERFLOW | FE_OVERFLOW)
#define processor_went_out_of_range() (fetestexcept(FE_UNDERFLOW | FE_OVERFLOW) != 0)
#else
#define processor_clear_range_flags() ((void)0)
#define processor_went_out_of_range() false
#endif

#endif
