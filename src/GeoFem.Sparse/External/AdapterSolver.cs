using System.Runtime.InteropServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>CHOLMOD or MUMPS, through its adapter. The ordering of the first analysis serves every kind of matrix.</summary>
internal sealed unsafe class AdapterSolver(AdapterLibrary library, SolverOptions options) : NativeSolver
{
    private int[] order = [];

    private enum Status
    {
        Success,
        Singular,
        OutOfMemory,
        Failed,
    }

    public override void Analyse(BlockPattern pattern)
    {
        order = GC.AllocateArray<int>(pattern.UnknownCount, pinned: true);
        if (options.Ordering is { } name)
        {
            UnknownOrdering.Compute(name, pattern, options.Team).CopyTo(order, 0);
        }

        base.Analyse(pattern);
    }

    protected override NativeFactor NewFactor(BlockPattern pattern, MatrixKind kind) =>
        new AdapterFactor(library, new CompressedColumns(pattern, library.PartFor(kind)), kind, order, options.Ordering is not null || kind != MatrixKind.Definite, options.Team.Count);

    protected override FactorResult Factor(NativeFactor factor)
    {
        if (factor.TryFactor(out int unknown))
        {
            return FactorResult.Success;
        }

        if (unknown < 0)
        {
            var mode = new SoftestMode(factor.Columns.Size);
            mode.Start(factor);
            mode.Step(factor);
            unknown = mode.Peak;
        }

        return new FactorResult(unknown);
    }

    /// <summary>geofem_factor of native/adapter.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Shared
    {
        public nint Starts, Rows, Values, Order;
        public double Tolerance;
        public int Size, Kind, IsOrdered, Threads;
        public nint State;
        public long Nonzeros, Bytes;
        public double Flops;
        public int Unknown, Code;
    }

    private sealed class AdapterFactor : NativeFactor
    {
        private readonly AdapterLibrary library;
        private readonly NativeBuffer<Shared> shared = new(1);
        private readonly nint factorise, solve;

        public AdapterFactor(AdapterLibrary library, CompressedColumns columns, MatrixKind kind, int[] order, bool isOrdered, int threads)
            : base(columns, kind)
        {
            this.library = library;
            (factorise, solve) = (library.Export("geofem_factorise"), library.Export("geofem_solve"));
            *shared.Pointer = new Shared
            {
                Starts = Marshal.UnsafeAddrOfPinnedArrayElement(columns.Starts, 0),
                Rows = Marshal.UnsafeAddrOfPinnedArrayElement(columns.Rows, 0),
                Values = Marshal.UnsafeAddrOfPinnedArrayElement(columns.Values, 0),
                Order = Marshal.UnsafeAddrOfPinnedArrayElement(order, 0),
                Tolerance = Equilibration.PivotTolerance(columns.Size),
                Size = columns.Size,
                Kind = (int)kind,
                IsOrdered = isOrdered ? 1 : 0,
                Threads = threads,
            };
        }

        public override void Analyse()
        {
            Free();
            IsAnalysed = Call(library.Export("geofem_analyse"), "analysis");
        }

        public override bool TryFactor(out int unknown)
        {
            bool succeeded = Call(factorise, "factorisation");
            unknown = shared.Pointer->Unknown;
            return succeeded;
        }

        public override void Solve(ReadOnlySpan<double> b, Span<double> x)
        {
            fixed (double* load = b, solution = x)
            {
                lock (AdapterLibrary.Gate)
                {
                    Check(((delegate* unmanaged<Shared*, double*, double*, Status>)solve)(shared.Pointer, load, solution), "solution");
                }
            }
        }

        public override void Dispose()
        {
            Free();
            shared.Dispose();
        }

        private void Free()
        {
            lock (AdapterLibrary.Gate)
            {
                ((delegate* unmanaged<Shared*, void>)library.Export("geofem_free"))(shared.Pointer);
            }
        }

        private bool Call(nint function, string phase)
        {
            lock (AdapterLibrary.Gate)
            {
                return Check(((delegate* unmanaged<Shared*, Status>)function)(shared.Pointer), phase);
            }
        }

        private bool Check(Status status, string phase)
        {
            Shared* result = shared.Pointer;
            Statistics = new FactorStatistics(result->Nonzeros, result->Flops, result->Bytes);
            return status switch
            {
                Status.OutOfMemory => throw SystemMemory.Exhausted(result->Bytes, $"The {phase} by '{library.Name}'"),
                Status.Failed => throw new SolverException(
                    $"The solver '{library.Name}' failed in its {phase}, with its library's error code {result->Code}. Try the solver '{SolverCatalog.Default}'."),
                _ => status == Status.Success,
            };
        }
    }
}
