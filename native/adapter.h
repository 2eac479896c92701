/* The interface of every adapter. src/GeoFem.Sparse/External/AdapterLibrary.cs is its other half.
 *
 * A factor serves one pattern and one kind of matrix. Matrices come as compressed columns, indexed from zero,
 * finite, and scaled so that their largest entries are near one. Nothing here prints. */
#ifndef GEOFEM_ADAPTER_H
#define GEOFEM_ADAPTER_H

#include <stdint.h>

#ifdef _WIN32
#define GEOFEM_EXPORT __declspec(dllexport)
#else
#define GEOFEM_EXPORT __attribute__((visibility("default")))
#endif

enum { GEOFEM_DEFINITE, GEOFEM_INDEFINITE, GEOFEM_UNSYMMETRIC };
enum { GEOFEM_OK, GEOFEM_SINGULAR, GEOFEM_OUT_OF_MEMORY, GEOFEM_FAILED };

/* Shared with the caller, who keeps it and its arrays in place until geofem_free. */
typedef struct {
    /* From the caller. */
    const int32_t *starts, *rows;
    double *values;
    int32_t *order; /* The unknown eliminated k-th: read if is_ordered, and otherwise written by the analysis. */
    double tolerance; /* A pivot no larger than this has vanished. */
    int32_t size, kind, is_ordered, threads;

    /* From the adapter: estimates after the analysis, and true figures after a factorisation. */
    void *state;
    int64_t nonzeros, bytes;
    double flops;
    int32_t unknown; /* With GEOFEM_SINGULAR: whose pivot failed, or -1 if the library does not say but can solve. */
    int32_t code; /* With GEOFEM_FAILED: the library's own error code. */
} geofem_factor;

/* Raised whenever this file changes in a way that the caller must follow. */
#define GEOFEM_INTERFACE 1

GEOFEM_EXPORT int32_t geofem_interface(void);
GEOFEM_EXPORT const char *geofem_version(void);
GEOFEM_EXPORT int32_t geofem_analyse(geofem_factor *factor);
GEOFEM_EXPORT int32_t geofem_factorise(geofem_factor *factor);
GEOFEM_EXPORT int32_t geofem_solve(geofem_factor *factor, const double *b, double *x);
GEOFEM_EXPORT void geofem_free(geofem_factor *factor);

/* Gives the BLAS, and the library's own parallel loops, at most this many threads. */
void use_threads(int count);

#endif
