using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The columns of a triangular factor that belong to one front: a lower triangle, and a rectangle below it.
/// </summary>
/// <remarks>
/// Rows are grouped in strips of <see cref="Tile"/>, and a strip holds its columns one after another. This is the
/// packed form that a multiplication kernel wants of both its operands (Goto and van de Geijn 2008), so nothing is
/// ever repacked, and a triangular solve reads the factor as one stream. The rows of the triangle and of the rectangle
/// are each padded with zeros to whole strips. A strip of the triangle ends with its whole diagonal tile, which holds
/// the reciprocals of the diagonal.
/// </remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Panel<TLanes>(double* data, int columns)
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The height of a strip: eight where there are 32 vector registers to fill, else four.</summary>
    public static int Tile
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TLanes.Count == 8 || (TLanes.Count == 2 && RuntimeInformation.ProcessArchitecture == Architecture.Arm64) ? 8 : 4;
    }

    public double* Data { get; } = data;

    public int Columns { get; } = columns;

    /// <summary>The padded height of the triangle, which is the first row of the rectangle.</summary>
    public int Triangle { get; } = (columns + Tile - 1) & -Tile;

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Row(row)[column * Tile];
    }

    /// <summary>The entry of a row in column zero. Those of the later columns follow at intervals of <see cref="Tile"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Row(int row)
    {
        nint strip = row & -Tile, above = Triangle + ((strip - Triangle) & ((strip - Triangle) >> 31));
        return Data + ((above * (above + Tile)) >> 1) + ((strip - above) * Columns) + (row - strip);
    }
}
