using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// One PARDISO handle, after Intel's oneMKL Developer Reference for C, whose zero-based iparm numbers are used here.
/// PARDISO takes compressed rows with ascending columns; for a symmetric matrix, the upper triangle with every
/// diagonal stored. Those are the columns of the transpose.
/// </summary>
internal sealed unsafe class PardisoFactor : NativeFactor
{
    private const long ZeroPivot = -4, SingularDiagonal = -7, NoMemory = -2, NoMemoryOutOfCore = -9;

    private readonly MklLibrary library;
    private readonly SolverOptions options;
    private readonly NativeBuffer<nint> handle = new(64);
    private readonly NativeBuffer<long> iparm = new(64), starts, columns, permutation;
    private bool isOpen;

    public PardisoFactor(MklLibrary library, SolverOptions options, BlockPattern pattern, MatrixKind kind)
        : base(new CompressedColumns(pattern, kind == MatrixKind.Unsymmetric ? MatrixPart.Full : MatrixPart.Lower), kind)
    {
        (this.library, this.options) = (library, options);
        (starts, columns, permutation) = (Widen(Columns.Starts), Widen(Columns.Rows), new(Columns.Size));
    }

    private enum Phase : long
    {
        Release = -1,
        Analysis = 11,
        Factorisation = 22,
        Solution = 33,
    }

    /// <summary>Whether the matching and scaling of the analysis came from earlier values than the present ones.</summary>
    public bool HasStaleMatching { get; private set; }

    public override void Refresh(BlockMatrix matrix)
    {
        Columns.Refresh(matrix, transpose: true);
        HasStaleMatching = IsAnalysed && Kind != MatrixKind.Definite;
    }

    /// <remarks>Unless the matrix is definite, the matching reads its values, which must be in place.</remarks>
    public override void Analyse()
    {
        Release();
        bool pivots = Kind != MatrixKind.Definite;
        Span<long> setting = iparm.Span;
        setting.Clear();
        setting[0] = 1; // Every setting is ours; those not named are zero.
        setting[1] = options.Ordering == "amd" ? 0 : 2; // Minimum degree, or METIS.
        setting[7] = pivots ? 8 : 0; // Most steps of iterative refinement.
        setting[9] = Kind == MatrixKind.Unsymmetric ? 13 : 8; // Pivots below 10^-this are perturbed: Intel's defaults.
        setting[10] = setting[12] = pivots ? 1 : 0; // Scaling and weighted matching.
        setting[17] = setting[18] = -1; // Report the factor's entries and operations.
        setting[20] = Kind == MatrixKind.Indefinite ? 1 : 0; // Bunch-Kaufman pivots.
        setting[26] = 1; // Check the index arrays.
        setting[34] = 1; // Indices start at zero.
        isOpen = true;
        Check(Call(Phase.Analysis), "analysis");
        (IsAnalysed, HasStaleMatching) = (true, false);

        // Operations come in millions, and the permanent and the numerical memory in kilobytes.
        Statistics = new FactorStatistics(setting[17], 1e6 * setting[18], (1024 * (setting[15] + setting[16])) + (8 * columns.Length));
    }

    public override bool TryFactor(out int unknown)
    {
        // iparm[29] has an equation number, but the reference does not say in which ordering.
        unknown = -1;
        long error = Call(Phase.Factorisation);
        return error is not (ZeroPivot or SingularDiagonal) && Check(error, "factorisation");
    }

    /// <remarks>Where refinement breaks down the solution is NaN, which the caller's residual check sees.</remarks>
    public override void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        fixed (double* load = b, solution = x)
        {
            long error = Call(Phase.Solution, load, solution);
            if (error is ZeroPivot or SingularDiagonal || !Check(error, "solution"))
            {
                x.Fill(double.NaN);
            }
        }
    }

    public override void Dispose()
    {
        Release();
        foreach (IDisposable buffer in (IDisposable[])[handle, iparm, starts, columns, permutation])
        {
            buffer.Dispose();
        }
    }

    private static NativeBuffer<long> Widen(int[] source)
    {
        var target = new NativeBuffer<long>(source.Length);
        for (int i = 0; i < source.Length; i++)
        {
            target.Pointer[i] = source[i];
        }

        return target;
    }

    private void Release()
    {
        if (isOpen)
        {
            Call(Phase.Release);
            handle.Span.Clear();
            (isOpen, IsAnalysed) = (false, false);
        }
    }

    private long Call(Phase phase, double* b = null, double* x = null)
    {
        long one = 1, silent = 0, size = Columns.Size, error = 0;
        long type = Kind switch { MatrixKind.Definite => 2, MatrixKind.Indefinite => -2, _ => 11 };
        double unused = 0;
        var pardiso = (delegate* unmanaged<nint*, long*, long*, long*, Phase*, long*, double*, long*, long*, long*, long*, long*, long*, double*, double*, long*, void>)library.Pardiso;
        int former = library.SetLocalThreads(options.Team.Count);
        fixed (double* values = Columns.Values)
        {
            // pt, maxfct, mnum, mtype, phase, n, a, ia, ja, perm, nrhs, iparm, msglvl, b, x, error
            pardiso(
                handle.Pointer, &one, &one, &type, &phase, &size, values, starts.Pointer, columns.Pointer, permutation.Pointer,
                &one, iparm.Pointer, &silent, b is null ? &unused : b, x is null ? &unused : x, &error);
        }

        library.SetLocalThreads(former);
        return error;
    }

    private bool Check(long error, string phase)
    {
        string? cause = error switch
        {
            0 => null,
            NoMemory or NoMemoryOutOfCore => throw SystemMemory.Exhausted(Statistics.Bytes, $"The {phase} by 'pardiso'"),
            -1 => "it found its input inconsistent",
            -3 or -6 => "the reordering failed",
            ZeroPivot or SingularDiagonal => "it met a zero pivot",
            -8 => "a 32-bit integer overflowed",
            -10 or -11 => "it could not use its out-of-core files",
            -12 => "the library is a 32-bit one",
            -13 => "it was interrupted",
            _ => "an internal error",
        };
        return cause is null
            ? true
            : throw new SolverException($"The solver 'pardiso' failed in its {phase}: {cause} (MKL error {error}). Try the solver '{SolverCatalog.Default}'.");
    }
}
