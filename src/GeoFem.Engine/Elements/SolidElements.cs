using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The elements of one shape in one region, in an order that keeps neighbours together, with their coordinates by batch.</summary>
internal sealed unsafe class SolidElements : IDisposable
{
    private const int Lanes = ElementBlock.Lanes;

    private readonly NativeBuffer<double> coordinates;
    private readonly int batchStride;

    public SolidElements(Mesh mesh, int region, int[] elements, SolidFormulation formulation, WorkerTeam team)
    {
        (Mesh, Region, Formulation) = (mesh, region, formulation);
        var corners = new Point[elements.Length];
        for (int i = 0; i < elements.Length; i++)
        {
            corners[i] = mesh.Points[mesh.ElementNodes[mesh.ElementStarts[elements[i]]]];
        }

        InMesh = HilbertCurve.Order(corners);
        for (int i = 0; i < elements.Length; i++)
        {
            InMesh[i] = elements[InMesh[i]];
        }

        batchStride = (formulation.NodeCount + 1) * 2 * Lanes;
        coordinates = new NativeBuffer<double>((long)BatchCount * batchStride);
        team.ForRanges(BatchCount, 256, (first, end, _) => CopyCoordinates(first, end));
    }

    public Mesh Mesh { get; }

    public int Region { get; }

    public SolidFormulation Formulation { get; }

    /// <summary>The index in the mesh of each element.</summary>
    public int[] InMesh { get; }

    public int BatchCount => (InMesh.Length + Lanes - 1) / Lanes;

    /// <summary>The first node, then every node relative to it, which keeps the digits of survey coordinates.</summary>
    public double* Coordinates(int batch) => coordinates.Pointer + ((long)batch * batchStride);

    /// <summary>Where an integration point is. The element may be one of those that fill up the last batch.</summary>
    public Point PositionOf(int element, int point)
    {
        int n = Formulation.NodeCount;
        double* at = Coordinates(element / Lanes) + (element % Lanes);
        ReadOnlySpan<double> shape = Formulation.Shapes.AsSpan(point * 3 * n, n);
        double x = 0, y = 0;
        for (int a = 1; a < shape.Length; a++)
        {
            x += shape[a] * at[(a + 1) * 2 * Lanes];
            y += shape[a] * at[((a + 1) * 2 * Lanes) + Lanes];
        }

        return new Point(at[0] + x, at[Lanes] + y);
    }

    public void Dispose() => coordinates.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyCoordinates(int firstBatch, int endBatch)
    {
        for (int element = firstBatch * Lanes; element < endBatch * Lanes; element++)
        {
            ReadOnlySpan<int> nodes = Mesh.NodesOf(InMesh[Math.Min(element, InMesh.Length - 1)]);
            double* at = Coordinates(element / Lanes) + (element % Lanes);
            Point origin = Mesh.Points[nodes[0]];
            (at[0], at[Lanes]) = (origin.X, origin.Y);
            foreach (int node in nodes)
            {
                at += 2 * Lanes;
                (at[0], at[Lanes]) = (Mesh.Points[node].X - origin.X, Mesh.Points[node].Y - origin.Y);
            }
        }
    }
}
