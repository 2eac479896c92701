using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The working arrays of one batch of solid elements, cut from a thread's workspace. Each item is eight lanes.</summary>
internal readonly unsafe struct SolidScratch
{
    /// <summary>The items of a slot in <see cref="Gradients"/>: dN/dx, dN/dy, N/r, and what B-bar adds to each normal strain for x and for y.</summary>
    public const int Dx = 0, Dy = Lanes, Hoop = 2 * Lanes, VolumeX = 3 * Lanes, VolumeY = 4 * Lanes, SlotStride = 5 * Lanes;

    private const int Lanes = PointBatch.Lanes;

    /// <summary>[point][slot][5].</summary>
    public readonly double* Gradients;

    /// <summary>[point]: the volume that it stands for.</summary>
    public readonly double* Volumes;

    /// <summary>[point][4]: strains, or any other four values a point.</summary>
    public readonly double* Strain;

    /// <summary>[point][16] each.</summary>
    public readonly double* Elastic, Tangent;

    /// <summary>[point][10], for a kernel's own use.</summary>
    public readonly double* Spare;

    /// <summary>[point][history]: an update that is thrown away.</summary>
    public readonly double* History;

    public SolidScratch(double* memory, SolidFormulation formulation)
    {
        int points = formulation.PointCount * Lanes;
        Gradients = memory;
        Volumes = Gradients + (points * formulation.SlotCount * 5);
        Strain = Volumes + points;
        Elastic = Strain + (4 * points);
        Tangent = Elastic + (16 * points);
        Spare = Tangent + (16 * points);
        History = Spare + (10 * points);
    }

    public static int SizeOf(SolidFormulation formulation, int historyCount) =>
        formulation.PointCount * Lanes * ((formulation.SlotCount * 5) + 47 + historyCount);
}
