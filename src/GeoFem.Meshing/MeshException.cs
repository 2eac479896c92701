namespace GeoFem.Meshing;

/// <summary>Geometry that cannot be meshed, or a mesh file that cannot be read.</summary>
/// <param name="cause">What is wrong, as one sentence.</param>
/// <param name="remedy">What to do about it, as one sentence.</param>
internal sealed class MeshException(string cause, string remedy) : Exception($"{cause} {remedy}")
{
    public string Cause { get; } = cause;

    public string Remedy { get; } = remedy;

    /// <summary>The keys of the setting at fault, as a model nests them: regions, NAME, polygon.</summary>
    public IReadOnlyList<string> Path { get; init; } = [];

    /// <summary>The mesh file at fault, if one is.</summary>
    public string? File { get; init; }

    /// <summary>The line in that file, from 1; null where there are no lines, as in binary data.</summary>
    public int? Line { get; init; }
}
