/* Sequential MUMPS. A symmetric matrix comes as one triangle, an unsymmetric one in full. MUMPS keeps state in
 * Fortran modules, so the caller makes one call at a time in the whole process. */
#include "adapter.h"

#include <dmumps_c.h>
#include <stdlib.h>
#include <string.h>

/* Numbered from one, as in the MUMPS users' guide. */
#define ICNTL(i) icntl[(i) - 1]
#define CNTL(i) cntl[(i) - 1]
#define INFOG(i) infog[(i) - 1]
#define RINFOG(i) rinfog[(i) - 1]

enum { INITIALISE = -1, TERMINATE = -2, ANALYSE = 1, FACTORISE = 2, SOLVE = 3 };
enum { WORLD_COMMUNICATOR = -987654, MOST_RETRIES = 8 };

int32_t geofem_interface(void) { return GEOFEM_INTERFACE; }

const char *geofem_version(void) { return "MUMPS " MUMPS_VERSION; }

static int32_t run(geofem_factor *factor, int job)
{
    DMUMPS_STRUC_C *id = factor->state;
    id->job = job;
    dmumps_c(id);
    int code = factor->code = id->INFOG(1);
    return code >= 0 ? GEOFEM_OK : code == -5 || code == -7 || code == -13 ? GEOFEM_OUT_OF_MEMORY : GEOFEM_FAILED;
}

/* A count too large for an integer is given negated, in millions. */
static int64_t count(MUMPS_INT value) { return value >= 0 ? value : -1000000 * (int64_t)value; }

static int64_t bytes(const DMUMPS_STRUC_C *id, MUMPS_INT megabytes)
{
    return 1000000 * (int64_t)megabytes + 2 * id->nnz * (int64_t)sizeof(MUMPS_INT);
}

int32_t geofem_analyse(geofem_factor *factor)
{
    DMUMPS_STRUC_C *id = factor->state = calloc(1, sizeof *id);
    if (!id) return GEOFEM_OUT_OF_MEMORY;
    id->par = 1;
    id->sym = factor->kind == GEOFEM_DEFINITE ? 1 : factor->kind == GEOFEM_INDEFINITE ? 2 : 0;
    id->comm_fortran = WORLD_COMMUNICATOR;
    int32_t status = run(factor, INITIALISE);
    if (status != GEOFEM_OK) return status;

    id->ICNTL(1) = id->ICNTL(2) = id->ICNTL(3) = -1; /* No output streams. */
    id->ICNTL(4) = 0;
    id->ICNTL(6) = 0; /* No matching and no compressed ordering: one analysis must serve changing values. */
    id->ICNTL(12) = 1;
    id->ICNTL(7) = factor->is_ordered ? 1 : 7; /* The given ordering, or its own choice. */
    id->ICNTL(8) = 0; /* Already scaled. */
    if (factor->kind == GEOFEM_DEFINITE) {
        id->CNTL(4) = factor->tolerance; /* Replace and count tiny pivots: this mode has no search for null ones. */
    } else {
        id->ICNTL(24) = 1; /* List the null pivots, by an absolute threshold. */
        id->CNTL(3) = -factor->tolerance;
    }

    id->n = factor->size;
    id->nnz = factor->starts[factor->size];
    id->a = factor->values;
    id->irn = malloc(id->nnz * sizeof *id->irn);
    id->jcn = malloc(id->nnz * sizeof *id->jcn);
    id->perm_in = malloc(id->n * sizeof *id->perm_in);
    if (!id->irn || !id->jcn || !id->perm_in) return GEOFEM_OUT_OF_MEMORY;
    for (int32_t column = 0; column < factor->size; column++) {
        for (int32_t entry = factor->starts[column]; entry < factor->starts[column + 1]; entry++) {
            id->irn[entry] = factor->rows[entry] + 1;
            id->jcn[entry] = column + 1;
        }
    }

    /* MUMPS gives and takes the place of each unknown, the inverse of our order. */
    for (int32_t k = 0; factor->is_ordered && k < factor->size; k++) id->perm_in[factor->order[k]] = k + 1;
    status = run(factor, ANALYSE);
    if (status != GEOFEM_OK) return status;
    for (int32_t i = 0; !factor->is_ordered && i < factor->size; i++) factor->order[id->sym_perm[i] - 1] = i;
    factor->nonzeros = count(id->INFOG(20));
    factor->flops = id->RINFOG(1);
    factor->bytes = bytes(id, id->INFOG(17));
    return GEOFEM_OK;
}

int32_t geofem_factorise(geofem_factor *factor)
{
    DMUMPS_STRUC_C *id = factor->state;
    use_threads(factor->threads);
    int32_t status = run(factor, FACTORISE);

    /* Delayed pivots can outgrow the workspace; ICNTL(14) is its margin in per cent. */
    for (int retry = 0; retry < MOST_RETRIES && (factor->code == -8 || factor->code == -9); retry++) {
        id->ICNTL(14) = 2 * id->ICNTL(14) + 20;
        status = run(factor, FACTORISE);
    }
    if (status != GEOFEM_OK) return status;

    factor->nonzeros = count(id->INFOG(29));
    factor->flops = id->RINFOG(3);
    factor->bytes = bytes(id, id->INFOG(19));
    if (factor->kind == GEOFEM_DEFINITE) {
        factor->unknown = -1;
        return id->INFOG(12) > 0 || id->INFOG(25) > 0 ? GEOFEM_SINGULAR : GEOFEM_OK; /* Negative or tiny pivots. */
    }
    if (id->INFOG(28) == 0) return GEOFEM_OK;
    factor->unknown = id->pivnul_list[0] - 1;
    return GEOFEM_SINGULAR;
}

int32_t geofem_solve(geofem_factor *factor, const double *b, double *x)
{
    DMUMPS_STRUC_C *id = factor->state;
    use_threads(factor->threads);
    id->rhs = memcpy(x, b, factor->size * sizeof *x);
    id->nrhs = 1;
    id->lrhs = id->n;
    int32_t status = run(factor, SOLVE);
    id->rhs = NULL;
    return status;
}

void geofem_free(geofem_factor *factor)
{
    DMUMPS_STRUC_C *id = factor->state;
    if (!id) return;
    MUMPS_INT *irn = id->irn, *jcn = id->jcn, *perm_in = id->perm_in;
    run(factor, TERMINATE);
    free(irn);
    free(jcn);
    free(perm_in);
    free(id);
    factor->state = NULL;
}
