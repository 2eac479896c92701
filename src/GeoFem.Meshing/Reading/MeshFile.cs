namespace GeoFem.Meshing;

/// <summary>A mesh, and what its file held.</summary>
/// <param name="Mesh">The area elements and the nodes that they use, both in the file's order.</param>
/// <param name="Format">Such as "Gmsh 4.1 binary".</param>
internal sealed record MeshFileContents(Mesh Mesh, string Format)
{
    /// <summary>The nodes in the file, used or not.</summary>
    public required int FileNodeCount { get; init; }

    /// <summary>The counts of line and point elements: line2, line3 and so on by their nodes, then point.</summary>
    public required IReadOnlyList<(string Type, int Count)> OtherElements { get; init; }

    /// <summary>How many elements were clockwise in the file.</summary>
    public required int Turned { get; init; }

    /// <summary>How many repeats of an area element were merged with it.</summary>
    public required int Merged { get; init; }

    /// <summary>The file's own number for each element of the mesh.</summary>
    public required long[] ElementTags { get; init; }

    /// <summary>Sentences about things that are allowed but seldom meant.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>Reads Gmsh and Abaqus meshes, telling them apart by their content.</summary>
internal static class MeshFile
{
    /// <exception cref="MeshException">The file is absent or damaged, or its mesh is not a sound plane one.</exception>
    public static MeshFileContents Read(string path) => Read(MeshSource.Open(path));

    public static MeshFileContents Read(MeshSource source)
    {
        var scanner = new ByteScanner(source);
        if (!scanner.SkipSpace())
        {
            throw source.Error("The mesh file is empty.", "Export the mesh again.");
        }

        // Either format may follow a title, which the programs that own them pass over too.
        for (; scanner.SkipSpace(); scanner.RestOfLine())
        {
            ReadOnlySpan<byte> rest = source.Bytes.AsSpan(scanner.Position);
            if (rest.StartsWith("$MeshFormat"u8) || rest.StartsWith("$NOD"u8))
            {
                return MeshAssembler.Assemble(new GmshReader(scanner).Read());
            }

            if (rest is [(byte)'*', var letter, ..] && char.IsAsciiLetter((char)letter))
            {
                return MeshAssembler.Assemble(new AbaqusReader(scanner).Read());
            }
        }

        throw source.Error(
            "The file is neither a Gmsh mesh, which starts with $MeshFormat, nor an Abaqus input file, which has *NODE.",
            "Export the mesh as .msh (version 4.1 or 2.2) or as .inp; a .geo file must be meshed first, with gmsh -2.");
    }
}
