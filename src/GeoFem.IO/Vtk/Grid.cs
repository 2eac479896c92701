using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>What a VTU file holds: cells on points, and fields of which they take some rows.</summary>
/// <param name="Points">Positions, of which the grid has the rows <paramref name="PointRows"/>.</param>
/// <param name="PointRows">The row of each point in the positions and the point fields.</param>
/// <param name="CellRows">The row of each cell in the cell fields.</param>
/// <param name="Connectivity">The points of each cell in turn.</param>
/// <param name="Offsets">Where each cell ends in <paramref name="Connectivity"/>.</param>
/// <param name="Types">VTK's number for the shape of each cell.</param>
/// <param name="PointFields">Fields on points.</param>
/// <param name="CellFields">Fields on cells.</param>
internal sealed record Grid(
    Point[] Points, int[] PointRows, ReadOnlyMemory<int> CellRows, int[] Connectivity, int[] Offsets, byte[] Types, IReadOnlyList<Engine.Field> PointFields, IReadOnlyList<Engine.Field> CellFields);
