using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// L D Lᵀ and L D U in skyline storage (Jennings 1966), without pivoting. Row i of L and column i of U run from
/// the first entry of row i of the matrix to just before the diagonal.
/// </summary>
/// <remarks>
/// The classic method takes a dot product for each entry. Here a panel of rows is copied with one row in each SIMD
/// lane, so that every earlier row is read once for the whole panel and no sum runs across lanes.
/// </remarks>
internal sealed unsafe class SkylineSolver(SolverOptions options) : ProfileSolver(options)
{
    // Row i of L is at offsets[i] to offsets[i + 1] - 1, and column i of U at the same place in the second triangle.
    private long[] offsets = [];
    private double[] inversePivots = [];
    private NativeBuffer<double>? storage;
    private double* lower, upper, rowPanel, columnPanel;
    private int firstReplaced;

    protected override bool Pivots => false;

    private bool IsUnsymmetric => Matrix.Kind == MatrixKind.Unsymmetric;

    public override void Dispose()
    {
        storage?.Dispose();
        base.Dispose();
    }

    // Sloan's order often has the smaller profile, but its rows are so ragged that panels gain little on them.
    protected override int[] OrderUnknowns(BlockPattern pattern) => UnknownOrdering.Compute(Options.Ordering ?? "rcm", pattern, Options.Team);

    protected override void Plan()
    {
        (offsets, inversePivots) = (new long[Matrix.Size + 1], new double[Matrix.Size]);
        Measure();
    }

    protected override FactorResult Eliminate(double* scratch)
    {
        int size = Matrix.Size, width = Kernels.PanelWidth, triangles = IsUnsymmetric ? 2 : 1;
        long panelLength = (long)(Measure() + width) * width;
        rowPanel = Reserve(ref storage, triangles * (panelLength + offsets[size]));
        columnPanel = rowPanel + ((triangles - 1) * panelLength);
        lower = columnPanel + panelLength;
        upper = lower + ((triangles - 1) * offsets[size]);
        firstReplaced = -1;
        for (int top = 0; top < size; top += width)
        {
            if (EliminatePanel(top, Math.Min(size, top + width)) is >= 0 and int failed)
            {
                return new FactorResult(Matrix.UnknownAt(failed));
            }
        }

        if (firstReplaced < 0)
        {
            return FactorResult.Success;
        }

        // A pivot vanished and one was put in its place (Stewart 1974). If that unit spring alone carries a load
        // on its unknown, the matrix is singular; otherwise only a leading block of it is.
        new Span<double>(scratch, size).Clear();
        scratch[firstReplaced] = 1;
        Substitute(scratch);
        return Math.Abs(scratch[firstReplaced] - 1) > 1e-4 ? throw NeedsPivoting() : new FactorResult(Matrix.UnknownAt(firstReplaced));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Substitute(double* x)
    {
        int size = Matrix.Size;
        for (int row = 0; row < size; row++)
        {
            x[row] -= Kernels.Dot(lower + offsets[row], x + row - LengthOf(row), LengthOf(row));
        }

        for (int row = 0; row < size; row++)
        {
            x[row] *= inversePivots[row];
        }

        for (int column = size - 1; column > 0; column--)
        {
            double* above = x + column - LengthOf(column);
            Kernels.Add(above, above, -x[column], upper + offsets[column], LengthOf(column));
        }
    }

    private int LengthOf(int row) => (int)(offsets[row + 1] - offsets[row]);

    /// <summary>Lays out the skyline, which changes with the values when unknowns are delayed. Returns its longest row.</summary>
    private int Measure()
    {
        int size = Matrix.Size, longest = 0, triangles = IsUnsymmetric ? 2 : 1;
        Span<double> openings = inversePivots;
        openings.Clear();
        for (int row = 0; row < size; row++)
        {
            int first = Matrix.Columns[Matrix.Starts[row]];
            offsets[row + 1] = offsets[row] + row - first;
            longest = Math.Max(longest, row - first);
            openings[first]++;
        }

        double flops = 0, height = 0;
        for (int column = 0; column < size; column++)
        {
            height += openings[column];
            flops += triangles * height * height;
            height--;
        }

        long nonzeros = (triangles * offsets[size]) + size;
        Statistics = new FactorStatistics(nonzeros, flops, Matrix.Bytes + (8 * (nonzeros + (4L * size))));
        return longest;
    }

    /// <returns>The row whose pivot ends the factorisation, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EliminatePanel(int top, int bottom)
    {
        int left = top;
        long width = Kernels.PanelWidth;
        for (int row = top; row < bottom; row++)
        {
            left = Math.Min(left, row - LengthOf(row));
        }

        // Line k of the panels becomes column k of L D and row k of D U.
        double* rows = rowPanel - (left * width), columns = columnPanel - (left * width);
        Gather(rows, columns, left, top, bottom);
        for (int j = left; j < bottom; j++)
        {
            if (j >= top && !FinishRow(j, rows + j - top, columns + j - top))
            {
                return j;
            }

            // Two finished rows that start together, as those of one node do, share a pass over the panel.
            int length = Math.Min(LengthOf(j), j - left);
            bool pair = j + 1 < top && Math.Min(LengthOf(j + 1), j + 1 - left) == length + 1;
            Reduce(rows + ((j - length) * width), upper, j, length, pair);
            if (columns != rows)
            {
                Reduce(columns + ((j - length) * width), lower, j, length, pair);
            }

            j += pair ? 1 : 0;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reduce(double* panel, double* triangle, int j, int length, bool pair)
    {
        if (pair)
        {
            Kernels.ReducePanelTwice(panel, triangle + offsets[j + 1] - length, triangle + offsets[j + 2] - length - 1, length);
        }
        else
        {
            Kernels.ReducePanel(panel, triangle + offsets[j + 1] - length, length);
        }
    }

    private void Gather(double* rows, double* columns, int left, int top, int bottom)
    {
        long width = Kernels.PanelWidth;
        int[] indices = Matrix.Columns, starts = Matrix.Starts;
        new Span<double>(rowPanel, (int)((bottom - left) * width)).Clear();
        if (columns != rows)
        {
            new Span<double>(columnPanel, (int)((bottom - left) * width)).Clear();
        }

        for (int row = top; row < bottom; row++)
        {
            for (int entry = starts[row]; entry < Matrix.Diagonals[row]; entry++)
            {
                int k = indices[entry];
                rows[(k * width) + row - top] = Matrix.Values[entry];
                if (columns != rows)
                {
                    columns[(k * width) + row - top] = Matrix.Values[Array.BinarySearch(indices, starts[k], starts[k + 1] - starts[k], row)];
                }
            }
        }
    }

    /// <summary>Moves a finished lane of the panels into the factor, and judges its pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FinishRow(int row, double* rowLane, double* columnLane)
    {
        long width = Kernels.PanelWidth;
        double* l = lower + offsets[row + 1] - row, u = upper + offsets[row + 1] - row;
        double diagonal = Matrix.Values[Matrix.Diagonals[row]], pivot = diagonal;
        for (int k = row - LengthOf(row); k < row; k++)
        {
            l[k] = rowLane[k * width] * inversePivots[k];
            u[k] = columnLane[k * width] * inversePivots[k];
            pivot -= rowLane[k * width] * u[k];
        }

        bool definite = Matrix.Kind == MatrixKind.Definite;
        if (!definite && Math.Abs(pivot) <= PivotLimits.Vanished)
        {
            firstReplaced = firstReplaced < 0 ? row : firstReplaced;
            pivot += 1;
        }

        inversePivots[row] = 1 / pivot;
        return definite ? pivot > PivotLimits.Vanished * diagonal : double.IsFinite(pivot);
    }
}
