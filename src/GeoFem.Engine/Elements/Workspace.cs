using GeoFem.Compute;

namespace GeoFem.Engine;

/// <summary>One thread's local arrays for a batch of elements. Every item is eight lanes.</summary>
internal sealed unsafe class Workspace : IDisposable
{
    private readonly NativeBuffer<double> memory;

    public Workspace(int unknowns, int scratchSize)
    {
        int vector = unknowns * ElementBlock.Lanes;
        memory = new NativeBuffer<double>((vector * (2 + unknowns)) + scratchSize);
        Values = memory.Pointer;
        Force = Values + vector;
        Matrix = Force + vector;
        Scratch = Matrix + (vector * unknowns);
    }

    /// <summary>The increments of the element's unknowns, slot by slot.</summary>
    public double* Values { get; }

    public double* Force { get; }

    /// <summary>For each row slot, its block with each column slot in turn; a block is column-major.</summary>
    public double* Matrix { get; }

    public double* Scratch { get; }

    public void Dispose() => memory.Dispose();
}
