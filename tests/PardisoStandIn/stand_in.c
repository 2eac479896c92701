/* A stand-in for Intel's mkl_rt, for tests only. It exports the entry points that the binding uses, refuses with
 * error -1 any call that breaks the contract in Intel's oneMKL Developer Reference for C, and solves by banded
 * elimination. Like the real library it stops at a pivot that is not positive in a definite matrix, and silently
 * perturbs a small one in any other. The stand_in_ functions let a test watch it and make it fail. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#define PER_THREAD __declspec(thread)
#else
#define EXPORT __attribute__((visibility("default")))
#define PER_THREAD _Thread_local
#endif

#define REQUIRE(condition, rule) do { if (!(condition)) { violation = rule; return -1; } } while (0)

typedef long long integer;

typedef struct {
    integer type, n, count, band;
    integer *ia, *ja, *pivots; /* The indices as analysed, from zero. */
    double *a, *lu;
    int is_factored;
} problem;

static PER_THREAD const char *violation;
static PER_THREAD int threads, threads_seen, open_handles, calls[4], failing_phase, failure;

EXPORT const char *stand_in_violation(void) { const char *rule = violation; violation = NULL; return rule; }
EXPORT int stand_in_open_handles(void) { return open_handles; }
EXPORT int stand_in_threads_seen(void) { return threads_seen; }
EXPORT int stand_in_calls(int phase) { return calls[phase / 11]; }

/* The next call of this phase returns this error; error zero in phase 33 spoils the solution instead. */
EXPORT void stand_in_fail(int phase, int error) { failing_phase = phase; failure = error; }

EXPORT int MKL_Set_Num_Threads_Local(int count) { int former = threads; threads = count; return former; }
EXPORT int MKL_Set_Threading_Layer(int layer) { return layer >= 0 && layer <= 4 ? layer : -1; }
EXPORT void MKL_Get_Version_String(char *text, int length) { snprintf(text, length, "PARDISO stand-in for tests  "); }

/* Row i keeps columns i - band to i + 2 band, which leaves room for the fill of row exchanges. */
static double *row(const problem *p, integer i) { return p->lu + i * 3 * p->band + p->band; }
static integer least(integer a, integer b) { return a < b ? a : b; }

static int check_settings(integer type, const integer *iparm)
{
    static const int reserved[] = {2, 25, 28, 31, 32, 37, 39, 40, 41, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 56, 57, 58, 60, 61, 63};
    static const int not_modelled[] = {3, 4, 5, 11, 23, 24, 27, 30, 33, 35, 36, 38, 42, 55, 59};
    static const int switches[] = {10, 12, 26, 34};
    REQUIRE(type == 2 || type == -2 || type == 11, "mtype is a real matrix type");
    REQUIRE(iparm[0] != 0, "iparm[0] = 0 would discard every setting");
    for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++) REQUIRE(!iparm[reserved[i]], "reserved iparm entries are zero");
    for (size_t i = 0; i < sizeof not_modelled / sizeof *not_modelled; i++) REQUIRE(!iparm[not_modelled[i]], "the stand-in does not model this setting");
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) REQUIRE(iparm[switches[i]] == 0 || iparm[switches[i]] == 1, "a switch is 0 or 1");
    REQUIRE(iparm[1] == 0 || iparm[1] == 2 || iparm[1] == 3, "iparm[1] is 0, 2 or 3");
    REQUIRE(iparm[9] > 0 && iparm[20] >= 0 && iparm[20] <= 3, "the pivoting settings are in range");
    REQUIRE(type != -2 || !iparm[10] || iparm[12], "symmetric scaling needs matching");
    return 0;
}

static int analyse(problem *p, const double *a, const integer *ia, const integer *ja, integer *iparm)
{
    integer n = p->n, base = !iparm[34];
    REQUIRE(ia[0] == base, "ia[0] is the index base");
    for (integer i = 0; i < n; i++) {
        REQUIRE(ia[i + 1] > ia[i], "no row is empty");
        REQUIRE(p->type == 11 || ja[ia[i] - base] - base == i, "a symmetric row starts at its diagonal");
        for (integer k = ia[i] - base; k < ia[i + 1] - base; k++) {
            REQUIRE(ja[k] >= base && ja[k] < n + base, "columns are in range");
            REQUIRE(k == ia[i] - base || ja[k] > ja[k - 1], "columns ascend");
            if (llabs(ja[k] - base - i) > p->band) p->band = llabs(ja[k] - base - i);
        }
    }

    p->count = ia[n] - base;
    double sum = 0;
    for (integer k = 0; (iparm[10] || iparm[12]) && a && k < p->count; k++) sum += fabs(a[k]);
    REQUIRE(!(iparm[10] || iparm[12]) || (sum > 0 && isfinite(sum)), "scaling and matching need the values at analysis");

    integer entries = n * (3 * p->band + 1);
    p->ia = malloc((n + 1) * sizeof(integer));
    p->ja = malloc(p->count * sizeof(integer));
    p->pivots = malloc(n * sizeof(integer));
    p->a = malloc(p->count * sizeof(double));
    p->lu = malloc(entries * sizeof(double));
    if (!p->ia || !p->ja || !p->pivots || !p->a || !p->lu) return -2;
    for (integer i = 0; i <= n; i++) p->ia[i] = ia[i] - base;
    for (integer k = 0; k < p->count; k++) p->ja[k] = ja[k] - base;
    iparm[14] = iparm[15] = p->count / 64 + 1;
    iparm[16] = entries / 128 + 1;
    if (iparm[17] < 0) iparm[17] = entries;
    if (iparm[18] < 0) iparm[18] = 2 * n * p->band * p->band / 1000000;
    return 0;
}

static int factorise(problem *p, const double *a, integer *iparm)
{
    integer n = p->n;
    double norm = 0;
    p->is_factored = 0;
    memcpy(p->a, a, p->count * sizeof *a);
    memset(p->lu, 0, n * (3 * p->band + 1) * sizeof(double));
    for (integer i = 0; i < n; i++) {
        for (integer k = p->ia[i]; k < p->ia[i + 1]; k++) {
            REQUIRE(isfinite(a[k]), "values are finite");
            row(p, i)[p->ja[k]] = a[k];
            if (p->type != 11) row(p, p->ja[k])[i] = a[k];
            norm = fmax(norm, fabs(a[k]));
        }
    }

    double small = pow(10, -(double)iparm[9]) * norm;
    iparm[13] = 0;
    for (integer k = 0; k < n; k++) {
        integer bottom = least(n, k + p->band + 1), end = least(n, k + 2 * p->band + 1), best = k;
        for (integer i = k + 1; p->type != 2 && i < bottom; i++) {
            if (fabs(row(p, i)[k]) > fabs(row(p, best)[k])) best = i;
        }
        double *top = row(p, k), *other = row(p, p->pivots[k] = best);
        for (integer j = k; best != k && j < end; j++) {
            double kept = top[j];
            top[j] = other[j];
            other[j] = kept;
        }
        if (p->type == 2 && !(top[k] > 0)) {
            iparm[29] = k + 1;
            return -4;
        }
        if (p->type != 2 && fabs(top[k]) < small) {
            top[k] = copysign(small, top[k]);
            iparm[13]++;
        }
        while (end > k + 1 && top[end - 1] == 0) end--;
        for (integer i = k + 1; i < bottom; i++) {
            double *target = row(p, i), multiplier = target[k] /= top[k];
            for (integer j = k + 1; multiplier != 0 && j < end; j++) target[j] -= multiplier * top[j];
        }
    }
    p->is_factored = 1;
    return 0;
}

static void substitute(const problem *p, double *x)
{
    for (integer k = 0; k < p->n; k++) {
        double value = x[p->pivots[k]];
        x[p->pivots[k]] = x[k];
        x[k] = value;
        for (integer i = k + 1; i < least(p->n, k + p->band + 1); i++) x[i] -= row(p, i)[k] * value;
    }
    for (integer k = p->n - 1; k >= 0; k--) {
        for (integer j = k + 1; j < least(p->n, k + 2 * p->band + 1); j++) x[k] -= row(p, k)[j] * x[j];
        x[k] /= row(p, k)[k];
    }
}

static int solve(const problem *p, const double *a, const double *b, double *x, integer *iparm)
{
    REQUIRE(p->is_factored, "phase 33 follows a successful phase 22");
    REQUIRE(!memcmp(a, p->a, p->count * sizeof *a), "refinement needs the values that were factored");
    REQUIRE(b && x && (b + p->n <= x || x + p->n <= b), "b and x are separate arrays");
    double *r = malloc(p->n * sizeof *r);
    if (!r) return -2;
    memset(x, 0, p->n * sizeof *x);
    iparm[6] = iparm[13] ? (iparm[7] ? llabs(iparm[7]) : 2) : iparm[7] != 0;
    for (integer step = 0; step <= iparm[6]; step++) {
        memcpy(r, b, p->n * sizeof *r);
        for (integer i = 0; i < p->n; i++) {
            for (integer k = p->ia[i]; k < p->ia[i + 1]; k++) {
                r[i] -= a[k] * x[p->ja[k]];
                if (p->type != 11 && p->ja[k] != i) r[p->ja[k]] -= a[k] * x[i];
            }
        }
        substitute(p, r);
        for (integer i = 0; i < p->n; i++) x[i] += r[i];
    }
    free(r);
    return 0;
}

static int release(void **pt)
{
    problem *p = pt[0];
    if (!p) return 0;
    void *blocks[] = {p->ia, p->ja, p->pivots, p->a, p->lu, p};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) free(blocks[i]);
    pt[0] = pt[63] = NULL;
    open_handles--;
    return 0;
}

static int run(void **pt, integer type, integer phase, integer n, const double *a, const integer *ia, const integer *ja,
               integer *iparm, const double *b, double *x)
{
    REQUIRE(pt[0] == pt[63], "pt has 64 entries, which only PARDISO changes");
    for (int i = 1; i < 63; i++) REQUIRE(!pt[i], "pt starts as zeros");
    if (phase == -1) return release(pt);
    REQUIRE(phase == 11 || phase == 22 || phase == 33, "the stand-in models phases 11, 22, 33 and -1");
    REQUIRE(n > 0 && ia && ja, "there is a matrix");
    if (check_settings(type, iparm)) return -1;
    calls[phase / 11]++;
    threads_seen = threads;
    int sabotage = phase == failing_phase;
    if (sabotage) failing_phase = 0;
    if (sabotage && failure) return failure;

    problem *p = pt[0];
    if (phase == 11) {
        REQUIRE(!p, "a handle is released before another analysis");
        if (!(p = pt[0] = pt[63] = calloc(1, sizeof *p))) return -2;
        open_handles++;
        p->type = type;
        p->n = n;
        return analyse(p, a, ia, ja, iparm);
    }

    REQUIRE(p && p->lu && a, "phase 11 comes first");
    REQUIRE(p->type == type && p->n == n, "mtype and n stay as analysed");
    for (integer i = 0; i <= n; i++) REQUIRE(ia[i] - !iparm[34] == p->ia[i], "ia stays as analysed");
    for (integer k = 0; k < p->count; k++) REQUIRE(ja[k] - !iparm[34] == p->ja[k], "ja stays as analysed");
    int error = phase == 22 ? factorise(p, a, iparm) : solve(p, a, b, x, iparm);
    if (sabotage && phase == 33 && !error) x[n / 2] *= 1.0001;
    return error;
}

EXPORT void pardiso_64(void **pt, const integer *maxfct, const integer *mnum, const integer *mtype, const integer *phase,
                       const integer *n, const double *a, const integer *ia, const integer *ja, integer *perm,
                       const integer *nrhs, integer *iparm, const integer *msglvl, double *b, double *x, integer *error)
{
    (void)perm; /* Read or written only under settings that are refused. */
    if (*maxfct == 1 && *mnum == 1 && *nrhs == 1 && *msglvl == 0) {
        *error = run(pt, *mtype, *phase, *n, a, ia, ja, iparm, b, x);
    } else {
        violation = "maxfct, mnum and nrhs are 1 and msglvl is 0, as 64-bit integers";
        *error = -1;
    }
}
