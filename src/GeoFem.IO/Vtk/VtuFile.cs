using System.Runtime.InteropServices;
using System.Security;
using System.Text;
using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>
/// Writes the active part of a mesh and its fields as a VTK XML unstructured grid. Arrays are inline, zlib and
/// base64: raw appended data would be a quarter smaller, but is not XML, and some readers trip over it.
/// </summary>
internal static class VtuFile
{
    public const int Format = 1;

    private const string Opening = $"<?xml version=\"1.0\"?>\n<!-- {ResultNames.Product} results -->\n";

    /// <summary>Writes a bare mesh, with the position of each element's last group among the mesh's groups, or -1.</summary>
    public static void Write(Stream stream, Mesh mesh, int threads)
    {
        double[] groups = [.. Enumerable.Repeat(-1.0, mesh.ElementCount)];
        foreach (var (position, elements) in mesh.Groups.Values.Index())
        {
            foreach (int element in elements)
            {
                groups[element] = position;
            }
        }

        Write(stream, new StageFields(mesh, Enumerable.Range(0, mesh.ElementCount).ToArray(), [], [new Engine.Field("group", [], groups)]), threads);
    }

    public static void Write(Stream stream, StageFields fields, int threads)
    {
        var part = new ActivePart(fields.Mesh, fields.ActiveElements);
        Write(stream, new Grid(fields.Mesh.Points, part.Nodes, fields.ActiveElements, part.Connectivity, part.Offsets, part.Types, fields.NodeFields, fields.ElementFields), threads);
    }

    public static void Write(Stream stream, Grid grid, int threads)
    {
        using var encoder = new BlockEncoder(stream, threads, Math.Max(grid.PointRows.Length, grid.Connectivity.Length));
        void Text(string text) => stream.Write(Encoding.UTF8.GetBytes(text));
        void Array(string attributes, int tuples, int tupleBytes, BlockEncoder.Fill fill)
        {
            Text($"<DataArray {attributes} format=\"binary\">\n");
            encoder.Write(tuples, tupleBytes, fill);
            Text("\n</DataArray>\n");
        }

        void Integers(string name, ReadOnlyMemory<int> values) => Array($"type=\"Int32\" Name=\"{name}\"", values.Length, sizeof(int),
            (first, bytes) => MemoryMarshal.AsBytes(values.Span[first..])[..bytes.Length].CopyTo(bytes));

        void Fields(IReadOnlyList<Engine.Field> list, ReadOnlyMemory<int> rows)
        {
            foreach (Engine.Field field in list)
            {
                var (names, sources) = LayoutOf(field);
                bool wide = field.Name == "displacement";
                string components = string.Concat(names.Select((name, i) => $" ComponentName{i}=\"{SecurityElement.Escape(name)}\""));
                Array(
                    $"type=\"Float{(wide ? 64 : 32)}\" Name=\"{SecurityElement.Escape(field.Name)}\"{(names.Length > 0 ? $" NumberOfComponents=\"{names.Length}\"" : "")}{components}",
                    rows.Length,
                    sources.Length * (wide ? sizeof(double) : sizeof(float)),
                    (first, bytes) => Gather(field.Values.Span, Math.Max(1, field.Components.Count), rows.Span[first..], sources, wide, bytes));
            }
        }

        Text(Opening);
        Text($"<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{(BitConverter.IsLittleEndian ? "Little" : "Big")}Endian\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n");
        Text($"<UnstructuredGrid>\n<FieldData>\n<DataArray type=\"Int32\" Name=\"geofem_format\" NumberOfTuples=\"1\" format=\"ascii\">{Format}</DataArray>\n</FieldData>\n");
        Text($"<Piece NumberOfPoints=\"{grid.PointRows.Length}\" NumberOfCells=\"{grid.Types.Length}\">\n<Points>\n");
        Array("type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\"", grid.PointRows.Length, 3 * sizeof(double),
            (first, bytes) => Gather(MemoryMarshal.Cast<Point, double>(grid.Points.AsSpan()), 2, grid.PointRows.AsSpan(first), [0, 1, -1], wide: true, bytes));
        Text("</Points>\n<Cells>\n");
        Integers("connectivity", grid.Connectivity);
        Integers("offsets", grid.Offsets);
        Array("type=\"UInt8\" Name=\"types\"", grid.Types.Length, 1, (first, bytes) => grid.Types.AsSpan(first, bytes.Length).CopyTo(bytes));
        Text($"</Cells>\n<PointData{(grid.PointFields.Any(field => field.Name == "displacement") ? " Vectors=\"displacement\"" : "")}>\n");
        Fields(grid.PointFields, grid.PointRows);
        Text("</PointData>\n<CellData>\n");
        Fields(grid.CellFields, grid.CellRows);
        Text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /// <summary>Whether a file opens as those written here do.</summary>
    public static bool IsOurs(string path) => AtomicFile.StartsWith(path, Opening);

    /// <summary>The components as VTK wants them, and the component of the field that each takes, or -1 for zero.</summary>
    private static (string[] Names, int[] Sources) LayoutOf(Engine.Field field) => field.Components switch
    {
        [] => ([], [0]),
        [var x, var y] => ([x, y, "z"], [0, 1, -1]),
        ["xx", "yy", "zz", "xy"] => (["xx", "yy", "zz", "xy", "yz", "xz"], [0, 1, 2, 3, -1, -1]),
        var others => ([.. others], [.. Enumerable.Range(0, others.Count)]),
    };

    private static void Gather(ReadOnlySpan<double> values, int stride, ReadOnlySpan<int> rows, ReadOnlySpan<int> sources, bool wide, Span<byte> bytes)
    {
        Span<double> doubles = MemoryMarshal.Cast<byte, double>(bytes);
        Span<float> singles = MemoryMarshal.Cast<byte, float>(bytes);
        for (int row = 0, at = 0, end = wide ? doubles.Length : singles.Length; at < end; row++)
        {
            int start = rows[row] * stride;
            foreach (int source in sources)
            {
                double value = source < 0 ? 0 : values[start + source];
                if (wide)
                {
                    doubles[at++] = value;
                }
                else
                {
                    singles[at++] = (float)value;
                }
            }
        }
    }
}
