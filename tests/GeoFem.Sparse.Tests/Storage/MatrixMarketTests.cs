using System.Text;

namespace GeoFem.Sparse;

public sealed class MatrixMarketTests : IDisposable
{
    private const string Symmetric = "%%MatrixMarket matrix coordinate real symmetric\n", General = "%%MatrixMarket matrix coordinate integer general\n";

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Reads_back_exactly_what_it_wrote_with_its_kind_and_nodes(int kind)
    {
        TestMesh mesh = TestMesh.Mapped(12, 9);
        using BlockMatrix matrix = kind == 0 ? TestMatrices.Elasticity(mesh) : TestMatrices.SaddlePoint(mesh, unsymmetric: kind == 2);
        using BlockMatrix read = RoundTrip(matrix, []);
        Assert.Equal((MatrixKind)kind, read.Kind);
        Assert.Equal(Entries(matrix), Entries(read));

        // Only the nodes that lie in a single corner element look alike, and merge.
        Assert.InRange(read.Pattern.NodeCount, mesh.NodeCount - 4, mesh.NodeCount + 2);
    }

    [Fact]
    public void Leaves_out_omitted_unknowns()
    {
        using BlockMatrix matrix = Read(Symmetric + "3 3 6\n1 1 1\n2 1 2\n3 1 3\n2 2 4\n3 2 5\n3 3 6\n");
        using BlockMatrix read = RoundTrip(matrix, [false, true, false]);
        Assert.Equal(Symmetric + "2 2 3\n1 1 1\n2 1 3\n2 2 6\n", File.ReadAllText(path));
    }

    [Fact]
    public void Matches_the_dense_sum_of_random_entries()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            int size = random.Next(1, 9), count = random.Next(size, 2 * size * size);
            double[] dense = new double[size * size];
            var text = new StringBuilder($"{General}{size} {size} {count}\n");
            for (int entry = 0; entry < count; entry++)
            {
                int row = random.Next(size), column = random.Next(size), value = random.Next(-9, 10);
                dense[row + (column * size)] += value;
                text.AppendJoin(' ', row + 1, column + 1, value).Append('\n');
            }

            using BlockMatrix matrix = Read(text.ToString());
            Assert.Equal(dense, Dense(matrix));
        }
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", false, "\r\n")]
    [InlineData("iso-8859-1", false, "\n")]
    public void Reads_any_encoding_and_line_end(string name, bool hasMark, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string text = (Symmetric + "% kN/m²\n\n 2\t2 3 \n1 1 4.0D0\n1 2 -1e0 % upper\n2 2 +3").Replace("\n", lineEnd);
        File.WriteAllBytes(path, [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        using BlockMatrix matrix = MatrixMarket.Read(path);
        Assert.Equal([4, -1, -1, 3], Dense(matrix));
    }

    [Theory]
    [InlineData("", 1, "not a Matrix Market file")]
    [InlineData("%%MatrixMarket matrix array real general\n", 1, "not supported")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n", 1, "no values")]
    [InlineData(Symmetric + "2 2\n", 2, "size line")]
    [InlineData(General + "2 3 1\n1 1 1\n", 2, "square")]
    [InlineData(Symmetric + "9 9 400000000\n1 1 1\n", 2, "more than a file")]
    [InlineData(Symmetric + "2000000000 2000000000 1\n1 1 1\n", 2, "empty")]
    [InlineData(Symmetric + "2 2 2\r\n\r\n1 1 1\r\n0 1 1\r\n", 5, "from 1 to 2")]
    [InlineData(Symmetric + "1 1 1\n1 1 1,5\n", 3, "decimal point")]
    [InlineData(Symmetric + "1 1 1\n1 1 NaN\n", 3, "finite")]
    [InlineData(Symmetric + "1 1 1\n1 1\n", 3, "missing")]
    [InlineData(Symmetric + "1 1 1\n1 1 1 0\n", 3, "follows the value")]
    [InlineData(Symmetric + "2 2 2\n1 1 1\n", 3, "ends after 1 of its 2")]
    [InlineData(Symmetric + "2 2 1\n1 1 1\n2 2 1\n", 4, "more entries")]
    [InlineData(Symmetric + "2 2 2\n2 1 1\n1 2 1\n", 4, "both sides")]
    public void Names_the_line_and_the_cause(string text, int line, string cause)
    {
        string message = Assert.Throws<InvalidDataException>(() => Read(text)).Message;
        Assert.StartsWith($"{path}:{line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Refuses_a_missing_file_and_an_endless_line()
    {
        Assert.Contains("no such file", Assert.Throws<InvalidDataException>(() => MatrixMarket.Read(path + ".absent")).Message);
        Assert.Contains("longer than", Assert.Throws<InvalidDataException>(() => Read(new string('x', 100_000))).Message);
    }

    internal static double[] Dense(BlockMatrix matrix)
    {
        int size = matrix.Pattern.UnknownCount;
        double[] dense = new double[size * size];
        for (int column = 0; column < size; column++)
        {
            double[] unit = new double[size];
            unit[column] = 1;
            matrix.Multiply(unit, dense.AsSpan(column * size, size));
        }

        return dense;
    }

    private static (int, double)[] Entries(BlockMatrix matrix)
    {
        var columns = new CompressedColumns(matrix.Pattern, matrix.Kind == MatrixKind.Unsymmetric ? MatrixPart.Full : MatrixPart.Lower);
        columns.Refresh(matrix);
        return [.. columns.Rows.Zip(columns.Values)];
    }

    private BlockMatrix Read(string text)
    {
        File.WriteAllText(path, text);
        return MatrixMarket.Read(path);
    }

    private BlockMatrix RoundTrip(BlockMatrix matrix, bool[] omitted)
    {
        using (FileStream file = File.Create(path))
        {
            MatrixMarket.Write(file, matrix, omitted);
        }

        return MatrixMarket.Read(path);
    }
}
