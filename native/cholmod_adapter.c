/* SuiteSparse with 64-bit indices: CHOLMOD's supernodal Cholesky for a definite matrix, given as its upper
 * triangle (which CHOLMOD permutes in one pass, against two for the lower), and UMFPACK's LU for any other,
 * given in full. */
#include "adapter.h"

#include <cholmod.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

#define TEXT(number) #number
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

typedef SuiteSparse_long index_t;

typedef struct {
    index_t *starts, *rows, *order;

    cholmod_common common;
    cholmod_sparse matrix;
    cholmod_factor *cholesky;
    cholmod_dense *solution, *work[2];

    void *symbolic, *numeric;
    double control[UMFPACK_CONTROL], info[UMFPACK_INFO];
    double *scratch;
} state;

int32_t geofem_interface(void) { return GEOFEM_INTERFACE; }

const char *geofem_version(void)
{
    return "CHOLMOD " VERSION(CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION)
           " and UMFPACK " VERSION(UMFPACK_MAIN_VERSION, UMFPACK_SUB_VERSION, UMFPACK_SUBSUB_VERSION);
}

static index_t *widen(const int32_t *source, size_t count)
{
    index_t *target = malloc(count * sizeof *target);
    for (size_t i = 0; target && i < count; i++) target[i] = source[i];
    return target;
}

/* In both libraries errors are negative and warnings positive. */
static int32_t outcome(geofem_factor *factor, index_t code)
{
    factor->code = (int32_t)code;
    index_t no_memory = factor->kind == GEOFEM_DEFINITE ? CHOLMOD_OUT_OF_MEMORY : UMFPACK_ERROR_out_of_memory;
    return code >= 0 ? GEOFEM_OK : code == no_memory ? GEOFEM_OUT_OF_MEMORY : GEOFEM_FAILED;
}

static int32_t singular(geofem_factor *factor, index_t unknown)
{
    factor->unknown = (int32_t)unknown;
    return GEOFEM_SINGULAR;
}

/* The symbolic Cholesky factor. It also gives LU its ordering and its estimate, far closer than UMFPACK's bound. */
static int32_t analyse_cholesky(geofem_factor *factor, state *s)
{
    size_t size = factor->size;
    s->matrix = (cholmod_sparse){
        .nrow = size, .ncol = size, .nzmax = s->starts[size], .p = s->starts, .i = s->rows, .x = factor->values,
        .stype = 1, .itype = CHOLMOD_LONG, .xtype = CHOLMOD_REAL, .dtype = CHOLMOD_DOUBLE, .sorted = 1, .packed = 1};
    s->common.print = 0;
    s->common.supernodal = factor->kind == GEOFEM_DEFINITE ? CHOLMOD_SUPERNODAL : CHOLMOD_SIMPLICIAL;
    s->common.quick_return_if_not_posdef = 1;
    s->common.nmethods = 1;
    s->common.method[0].ordering = factor->is_ordered ? CHOLMOD_GIVEN : CHOLMOD_METIS;
    s->cholesky = cholmod_l_analyze_p(&s->matrix, factor->is_ordered ? s->order : NULL, NULL, 0, &s->common);
    if (!s->cholesky) {
        factor->code = s->common.status;
        return factor->code == CHOLMOD_OUT_OF_MEMORY ? GEOFEM_OUT_OF_MEMORY : GEOFEM_FAILED;
    }

    memcpy(s->order, s->cholesky->Perm, size * sizeof *s->order);
    for (size_t k = 0; !factor->is_ordered && k < size; k++) factor->order[k] = (int32_t)s->order[k];
    factor->nonzeros = (int64_t)s->common.lnz;
    factor->flops = s->common.fl;

    /* The factor, the largest update, the permuted matrix, and the wide indices. */
    factor->bytes = 8 * (s->cholesky->xsize + s->cholesky->ssize + s->cholesky->maxcsize + 3 * s->matrix.nzmax);
    return GEOFEM_OK;
}

static int32_t analyse_lu(geofem_factor *factor, state *s)
{
    factor->nonzeros = 2 * factor->nonzeros - factor->size;
    factor->flops *= 2;
    factor->bytes = 10 * factor->nonzeros + 24 * s->starts[factor->size];
    cholmod_l_free_factor(&s->cholesky, &s->common);
    s->scratch = malloc(5 * (size_t)factor->size * sizeof *s->scratch);
    if (!s->scratch) return GEOFEM_OUT_OF_MEMORY;

    umfpack_dl_defaults(s->control);
    s->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    s->control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;

    /* Left to guess its first allocation from a given ordering, UMFPACK takes most of its loose bound. */
    s->control[UMFPACK_ALLOC_INIT] = -(double)factor->bytes / 16;
    return outcome(factor, umfpack_dl_qsymbolic(factor->size, factor->size, s->starts, s->rows, NULL, s->order,
                                                &s->symbolic, s->control, s->info));
}

int32_t geofem_analyse(geofem_factor *factor)
{
    state *s = factor->state = calloc(1, sizeof *s);
    if (!s) return GEOFEM_OUT_OF_MEMORY;
    cholmod_l_start(&s->common);
    s->starts = widen(factor->starts, (size_t)factor->size + 1);
    s->rows = widen(factor->rows, factor->starts[factor->size]);
    s->order = widen(factor->order, factor->size);
    if (!s->starts || !s->rows || !s->order) return GEOFEM_OUT_OF_MEMORY;

    int32_t status = analyse_cholesky(factor, s);
    return status != GEOFEM_OK || factor->kind == GEOFEM_DEFINITE ? status : analyse_lu(factor, s);
}

static int32_t factorise_cholesky(geofem_factor *factor, state *s)
{
    cholmod_factor *l = s->cholesky;
    cholmod_l_factorize(&s->matrix, l, &s->common);
    if (s->common.status < 0) return outcome(factor, s->common.status);
    if (l->minor < l->n) return singular(factor, s->order[l->minor]);

    /* CHOLMOD accepts any positive pivot, however small. A supernode is a dense column-major block. */
    const index_t *first = l->super, *row_starts = l->pi, *value_starts = l->px;
    for (size_t node = 0; node < l->nsuper; node++) {
        const double *diagonal = (const double *)l->x + value_starts[node];
        for (index_t k = first[node]; k < first[node + 1]; k++) {
            if (!(*diagonal * *diagonal > factor->tolerance)) return singular(factor, s->order[k]);
            diagonal += row_starts[node + 1] - row_starts[node] + 1;
        }
    }
    return GEOFEM_OK;
}

static int32_t factorise_lu(geofem_factor *factor, state *s)
{
    umfpack_dl_free_numeric(&s->numeric);
    index_t code = umfpack_dl_numeric(s->starts, s->rows, factor->values, s->symbolic, &s->numeric, s->control, s->info);
    if (code < 0) return outcome(factor, code);

    factor->nonzeros = (int64_t)(s->info[UMFPACK_LNZ] + s->info[UMFPACK_UNZ]) - factor->size;
    factor->flops = s->info[UMFPACK_FLOPS];
    factor->bytes = (int64_t)(s->info[UMFPACK_PEAK_MEMORY] * s->info[UMFPACK_SIZE_OF_UNIT]) + 8 * s->starts[factor->size];
    code = umfpack_dl_get_numeric(NULL, NULL, NULL, NULL, NULL, NULL, NULL, s->order, s->scratch, NULL, NULL, s->numeric);
    for (int32_t k = 0; code >= 0 && k < factor->size; k++) {
        if (!(fabs(s->scratch[k]) > factor->tolerance)) return singular(factor, s->order[k]);
    }
    return outcome(factor, code);
}

int32_t geofem_factorise(geofem_factor *factor)
{
    use_threads(factor->threads);
    return factor->kind == GEOFEM_DEFINITE ? factorise_cholesky(factor, factor->state) : factorise_lu(factor, factor->state);
}

int32_t geofem_solve(geofem_factor *factor, const double *b, double *x)
{
    state *s = factor->state;
    size_t size = factor->size;
    use_threads(factor->threads);
    if (factor->kind != GEOFEM_DEFINITE) {
        /* The symbolic object has its own copy of the ordering, so ours is free to be workspace. */
        return outcome(factor, umfpack_dl_wsolve(UMFPACK_A, s->starts, s->rows, factor->values, x, b, s->numeric,
                                                 s->control, s->info, s->order, s->scratch));
    }

    cholmod_dense load = {
        .nrow = size, .ncol = 1, .nzmax = size, .d = size, .x = (void *)b, .xtype = CHOLMOD_REAL, .dtype = CHOLMOD_DOUBLE};
    if (cholmod_l_solve2(CHOLMOD_A, s->cholesky, &load, NULL, &s->solution, NULL, &s->work[0], &s->work[1], &s->common)) {
        memcpy(x, s->solution->x, size * sizeof *x);
    }
    return outcome(factor, s->common.status);
}

void geofem_free(geofem_factor *factor)
{
    state *s = factor->state;
    if (!s) return;
    umfpack_dl_free_numeric(&s->numeric);
    umfpack_dl_free_symbolic(&s->symbolic);
    cholmod_l_free_factor(&s->cholesky, &s->common);
    cholmod_l_free_dense(&s->solution, &s->common);
    cholmod_l_free_dense(&s->work[0], &s->common);
    cholmod_l_free_dense(&s->work[1], &s->common);
    cholmod_l_finish(&s->common);
    free(s->starts);
    free(s->rows);
    free(s->order);
    free(s->scratch);
    free(s);
    factor->state = NULL;
}
