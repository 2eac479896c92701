/* The BLAS is whichever one the solver's library was linked to, so its controls are looked up at run time. */
#define _GNU_SOURCE
#include "adapter.h"

#ifdef _WIN32
#include <windows.h>

static void *find(const char *name)
{
    HMODULE blas = GetModuleHandleA("libopenblas.dll");
    blas = blas ? blas : GetModuleHandleA("openblas.dll");
    return blas ? (void *)GetProcAddress(blas, name) : NULL;
}
#else
#include <dlfcn.h>

static void *find(const char *name) { return dlsym(RTLD_DEFAULT, name); }
#endif

static void set(const char *name, int value)
{
    void (*setter)(int) = (void (*)(int))find(name);
    if (setter) setter(value);
}

void use_threads(int count)
{
    set("openblas_set_num_threads", count);
    set("omp_set_num_threads", count);

    /* CHOLMOD's scatter loops take four threads whatever they are told. With fewer to spare they run serially. */
    set("omp_set_max_active_levels", count >= 4);
}
